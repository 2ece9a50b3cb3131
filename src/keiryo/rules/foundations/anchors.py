"""Anchor bolts in concrete, in N and mm. The ultimate term counts as short."""

from keiryo.calc.check import Rule
from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis, Publication
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, maximum, minimum, pi, sqrt, where
from keiryo.calc.text import Text
from keiryo.rules.foundations.concrete import CONCRETE


class AnchorKind(Choice):
    HEADED = "headed", "頭付き", "定着板", "定着板付き", "plate"
    HOOKED = "hooked", "フック付き", "フック", "hook"
    CAPSULE = "capsule", "接着系（有機系カプセル）", "有機系カプセル"
    INJECTED = "injected", "接着系（有機系注入）", "有機系注入"
    INORGANIC = "inorganic", "接着系（無機系カプセル）", "無機系カプセル"
    EXPANSION = "expansion", "金属拡張", "金属系"

    @property
    def is_cast_in(self) -> bool:
        return self in (AnchorKind.HEADED, AnchorKind.HOOKED)


BASIC_BOND = {AnchorKind.CAPSULE: 10, AnchorKind.INJECTED: 7, AnchorKind.INORGANIC: 5}
"""τ0 of the bonded kinds, in N/mm²."""

_PITCHES = {6: 1, 8: 1.25, 10: 1.5, 12: 1.75, 16: 2, 22: 2.5, 27: 3, 33: 3.5, 39: 4, 45: 4.5, 52: 5}
"""Of a coarse metric thread, up to each diameter."""

HOLD_DOWN_INSET = 75.0
"""From the end of a wall panel to the bolt of its hold-down."""

AIJ_COMPOSITE = Publication(
    "各種合成構造設計指針",
    Text(
        "日本建築学会 各種合成構造設計指針・同解説（2010）",
        "AIJ design recommendations for composite constructions (2010)",
    ),
    Basis.RECONSTRUCTED,
)
ANCHORS = AIJ_COMPOSITE.clause(
    "第4編",
    "アンカーボルトの許容耐力",
    "Allowable forces of anchors in concrete",
    why=Text("指針の原典とは照合していない。", "The formulas are not confirmed in the original."),
)
REDUCTION = ANCHORS.reading(
    Basis.PRACTICE,
    "コンクリートで決まる耐力の低減係数",
    "Reduction of what the concrete decides",
    Text(
        "短期は指針の 2/3 に代えて 0.6 とする。コンクリートの破壊は脆性的であるため、"
        "終局時も短期の値を用いる。基礎の鉄筋の効果は見込まない。",
        "The short-term factor is 0.6 in place of the AIJ's 2/3. Concrete fails without warning, "
        "so that holds at the ultimate state too. The foundation's bars do not count.",
    ),
)
CONES = ANCHORS.reading(
    Basis.PRACTICE,
    "コーンの有効水平投影面積",
    "Projected area of a cone",
    Text(
        "コーンは基礎の天端の縁、端部、開口で切る。重なる部分は 1 度だけ数え、同じケースで"
        "引張を受けるボルトに、その平均応力度の比で配分する。柱と他の柱や壁との重なりは等分する。"
        "接着系アンカーは、付着に加えてコーンも検定する。",
        "A cone is cut at the edges, ends and openings of the concrete's top. An overlap counts "
        "once, and is shared among the bolts that are pulled in that case, in proportion to their "
        "mean stresses. One between a column and another column or a wall is shared equally. A "
        "bonded anchor is checked for its cone as well as its bond.",
    ),
)
PLACES = ANCHORS.reading(
    Basis.PRACTICE,
    "壁のアンカーボルトの位置",
    "Places of a wall's bolts",
    Text(
        "ボルトは壁の芯上にあるものとする。ホールダウンは壁端から 75 mm 内側に置く。"
        "土台のボルトは、基礎の開口を除く壁の長さを指定の間隔以下に等分した各区間の中央に置き、"
        "ホールダウンのないたて枠の引抜き力は最も近いものが受ける。",
        "The bolts lie on the wall's axis. That of a hold-down stands 75 mm inside the panel's "
        "end. Sill bolts stand in the middles of equal lengths, no longer than their spacing, "
        "clear of openings in the foundation. The nearest takes the pull of a stud that has no "
        "hold-down.",
    ),
)
PULL_OUT = ANCHORS.reading(
    Basis.PRACTICE,
    "頭部の支圧とフックの付着",
    "Bearing under a head, and the bond of a hook",
    Text(
        "頭部の支圧強度は Fc √(Ac/Ah)（6 Fc 以下）とし、コーンと同じ低減係数を乗じる。"
        "フック付きは頭部の径を 0 とし、フックの効果を見込まずに直線部の付着でも検定する。",
        "A head bears at Fc √(Ac/Ah), at most 6 Fc, reduced as a cone is. A hooked bolt has no "
        "head, and must also hold by the bond of its straight part alone.",
    ),
)
ROUND_BOND = CONCRETE.reading(
    Basis.PRACTICE,
    "丸鋼の付着",
    "Bond of a plain bar",
    Text(
        "長期は 0.7 N/mm² である。短期は条文の 2 倍に代えて、安全側に 1.5 倍とする。",
        "It is 0.7 N/mm² long term. The text doubles that; on the safe side it is raised by 1.5.",
    ),
)
EDGES = ANCHORS.reading(
    Basis.PRACTICE,
    "せん断力による側面の破壊",
    "Breaking of an edge in shear",
    Text(
        "側面の半円は、コンクリートの幅とせいで切り、重なりを 1 度だけ数える。"
        "縁に平行なせん断力に対する耐力は、縁に向かう場合の 2 倍までとし、"
        "2 方向の検定比は二乗和の平方根で合成する。",
        "The half circle on the side is cut to the concrete's width and depth, and an overlap "
        "counts once. Along an edge a bolt takes at most twice what it takes towards it. The two "
        "directions combine as the root of the sum of squares.",
    ),
)
FIT = ANCHORS.reading(
    Basis.PRACTICE,
    "アンカーボルトの納まり",
    "Room for an anchor",
    Text(
        "埋込み長さは径の 4 倍以上とし、基礎の底面のかぶりに入らないものとする。"
        "軸と頭部には、側面に 30 mm 以上のコンクリートを要するものとする。",
        "It is set at least 4 diameters deep, and stays out of the cover at the underside. Its "
        "shank and head have at least 30 mm of concrete beside them.",
    ),
)
CERTIFIED = ANCHORS.reading(
    Basis.PRACTICE,
    "アンカーの認定耐力",
    "Certified forces of an anchor",
    Text(
        "製造者の値は、その基礎の強度、へりあき、間隔に対するものとして計算値に代える。"
        "長期は短期の 1/2 とする。",
        "The maker's values are taken to hold for this concrete, edge distance and spacing, and "
        "replace the calculated ones. The long-term value is half the short-term one.",
    ),
)

_FORCES = ("T", "Ta", "V")
OF_HOLD_DOWN = Rule(
    "hold_down_anchorage",
    ANCHORS,
    Text("ホールダウンの基礎への定着", "Anchorage of a hold-down"),
    ("T", "Ac", "Ta"),
)
OF_SILL = Rule(
    "sill_anchorage", ANCHORS, Text("土台のボルトの定着", "Anchorage of sill bolts"), _FORCES
)
OF_COLUMN = Rule(
    "base_anchorage", ANCHORS, Text("柱脚のボルトの定着", "Anchorage of a base"), _FORCES
)
FITS = Rule("anchor_fit", FIT, FIT.topic, ("le", "h", "c"), detailing=True)


def thread_pitch(d: float) -> float:
    return next((pitch for size, pitch in _PITCHES.items() if d <= size), 6)


@formula("a", "mm²", ANCHORS, "メートルねじの有効断面積", "Stress area of the thread")
def stress_area(d: Value, P: Value) -> Value:
    return pi * (d - 0.9382 * P) ** 2 / 4


@formula("phi1", "", ANCHORS, "鋼材の低減係数", "Reduction for the steel")
def steel_factor(is_long: Flag) -> Value:
    return where(is_long, 2 / 3, 1)


@formula("phi2", "", REDUCTION, "コンクリートの低減係数", "Reduction for the concrete")
def concrete_factor(is_long: Flag) -> Value:
    return where(is_long, 1 / 3, 0.6)


@formula("Ta1", "N", ANCHORS, "ボルトの降伏で決まる許容引張力", "Pull that the steel takes")
def steel_tension(phi1: Value, F: Value, a: Value) -> Value:
    return phi1 * F * a


@formula("r", "mm", ANCHORS, "コーンの半径", "Radius of the cone")
def cone_radius(le: Value, D: Value) -> Value:
    return le + D / 2


@formula("A1", "mm²", CONES, "1本のコーンの水平投影面積", "Plan of one cone")
def cone_plan(r: Value, c: Value, theta: Value, Ap: Value, is_plain: Flag) -> Value:
    """`is_plain` in a straight stem 2 c wide, or clear of all edges. sin θ = c/r."""
    return where(is_plain, where(r > c, 2 * (c * sqrt(r**2 - c**2) + r**2 * theta), pi * r**2), Ap)


@formula("Ac", "mm²", CONES, "有効水平投影面積", "Effective area of the cone")
def cone_area(k: Value, A1: Value, D: Value) -> Value:
    return k * maximum(A1 - pi * D**2 / 4, 0)


@formula("Ta2", "N", ANCHORS, "コーン状破壊で決まる許容引張力", "Pull that the cone takes")
def cone_tension(phi2: Value, Fc: Value, Ac: Value, expands: Flag) -> Value:
    return where(expands, 0.75 * phi2, phi2) * 0.31 * sqrt(Fc) * Ac


@formula("Ah", "mm²", PULL_OUT, "頭部の支圧面積", "Bearing area of the head")
def head_area(D: Value, d: Value) -> Value:
    return pi * (D**2 - d**2) / 4


@formula("Ta3", "N", PULL_OUT, "頭部の支圧で決まる許容引張力", "Pull that the head takes")
def head_tension(phi2: Value, Fc: Value, Ac: Value, Ah: Value) -> Value:
    return phi2 * minimum(sqrt(Ac / Ah), 6) * Fc * Ah


@formula("fa", "N/mm²", ROUND_BOND, "丸鋼の許容付着応力度", "Allowable bond of a plain bar")
def plain_bond(is_long: Flag) -> Value:
    return where(is_long, 0.7, 1.5 * 0.7)


@formula("Ta3", "N", PULL_OUT, "直線部の付着で決まる許容引張力", "Pull that the shank's bond takes")
def hook_tension(fa: Value, d: Value, le: Value) -> Value:
    return fa * pi * d * le


@formula("alpha", "", ANCHORS, "へりあきと間隔による低減係数", "Reduction for an edge or a bolt")
def bond_reduction(c: Value, le: Value, d: Value) -> Value:
    return minimum(0.5 + 0.5 * c / minimum(le, 10 * d), 1)


@formula("tau_a", "N/mm²", ANCHORS, "接着系アンカーの付着強度", "Bond strength of the adhesive")
def adhesive_bond(alpha1: Value, alpha2: Value, alpha3: Value, tau0: Value, Fc: Value) -> Value:
    return alpha1 * alpha2 * alpha3 * tau0 * sqrt(Fc / 21)


@formula("Ta3", "N", ANCHORS, "接着剤の付着で決まる許容引張力", "Pull that the adhesive takes")
def bonded_tension(phi2: Value, tau_a: Value, d: Value, le: Value) -> Value:
    return phi2 * tau_a * pi * d * maximum(le - 2 * d, 0)


@formula("Ta", "N", ANCHORS, "アンカー1本の許容引張力", "Allowable pull of one anchor")
def allowable_tension(Ta1: Value, Ta2: Value, Ta3: Value, expands: Flag) -> Value:
    return where(expands, minimum(Ta1, Ta2), minimum(Ta1, Ta2, Ta3))


@formula("Qa1", "N", ANCHORS, "ボルトで決まる許容せん断力", "Shear that the steel takes")
def steel_shear(phi1: Value, F: Value, a: Value) -> Value:
    return phi1 * 0.7 * F * a


@formula("Ec", "N/mm²", ANCHORS, "コンクリートのヤング係数", "Modulus of the concrete")
def concrete_modulus(Fc: Value) -> Value:
    return 33500 * (23 / 24) ** 2 * (Fc / 60) ** (1 / 3)


@formula("Qa2", "N", ANCHORS, "支圧で決まる許容せん断力", "Shear that bearing takes")
def bearing_shear(phi2: Value, Fc: Value, Ec: Value, a: Value) -> Value:
    return phi2 * 0.5 * sqrt(Fc * Ec) * a


@formula("Aq", "mm²", EDGES, "側面の有効投影面積", "Effective area on the side")
def side_area(k: Value, c: Value) -> Value:
    return k * pi * c**2 / 2


@formula("Qa3", "N", EDGES, "側面の破壊で決まる許容せん断力", "Shear that the edge takes")
def edge_shear(phi2: Value, Fc: Value, ahead: Value, beside: Value) -> Value:
    return phi2 * 0.31 * sqrt(Fc) * minimum(ahead, 2 * beside)


@formula("gamma_Q", "", EDGES, "せん断の検定比")
def shear_ratio(
    V: Value, Qa1: Value, Qa2: Value, Vx: Value, Qax: Value, Vy: Value, Qay: Value
) -> Value:
    return maximum(V / minimum(Qa1, Qa2), sqrt((Vx / Qax) ** 2 + (Vy / Qay) ** 2))


@formula("Ra", "N", CERTIFIED, "認定された許容耐力", "Certified allowable force")
def certified_force(R: Value, is_long: Flag) -> Value:
    return where(is_long, R / 2, R)


@formula("ratio", "", ANCHORS, "検定比")
def together(T: Value, Ta: Value, gamma_Q: Value) -> Value:
    return sqrt((T / Ta) ** 2 + gamma_Q**2)


@formula("ratio", "", FIT, "検定比")
def fit_ratio(le: Value, h: Value, dc: Value, d: Value, D: Value, c: Value) -> Value:
    return maximum((le + dc) / h, 4 * d / le, (maximum(D, d) / 2 + 30) / c)
