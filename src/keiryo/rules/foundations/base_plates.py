"""Exposed column bases, in N and mm. The ultimate term counts as short."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Publication
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, absolute, maximum, minimum, sqrt, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.connections import EMBEDMENT
from keiryo.rules.order.fasteners import TEAR_OUT, WELDS
from keiryo.rules.routes import Route

COMMENTARY = Publication(
    "技術基準解説書",
    Text(
        "建築物の構造関係技術基準解説書",
        "Commentary on the structural provisions of the Building Standard Law",
    ),
    Basis.RECONSTRUCTED,
)
EXPOSED = COMMENTARY.clause(
    "付録1-2.6",
    "露出柱脚の設計",
    "Design of exposed bases",
)
SPRING = EXPOSED.reading(
    Basis.PRACTICE,
    "回転剛性に用いるボルトの長さ",
    "Length of the bolts in a base's spring",
    Text(
        "ボルトの伸びる長さは、埋込み長さとベースプレートの厚さの和とする。",
        "A bolt stretches over its embedment and the thickness of the plate.",
    ),
)
PLANE = EXPOSED.reading(
    Basis.PRACTICE,
    "二軸曲げと引抜きを受ける柱脚",
    "Bases under two moments, or pulled up",
    Text(
        "解説書の一軸曲げの式と同じ仮定（平面保持、引張を負担しないコンクリート、引張だけを負担する"
        "ボルト）で、軸力と二軸の曲げモーメントにつり合う応力度の平面を数値的に解く。"
        "一軸曲げでは、中立軸の三次方程式の解と一致する。",
        "The Commentary's assumptions for one moment are kept: plane sections, concrete without "
        "tension, and bolts without compression. The plane of stress that balances the axial "
        "force and both moments is found numerically. Under one moment it is the root of the "
        "cubic for the neutral axis.",
    ),
)
PLATE = EXPOSED.reading(
    Basis.PRACTICE,
    "ベースプレートの曲げの検定",
    "Bending of a base plate",
    Text(
        "許容曲げ応力度は F/1.3 に代えて F/1.5（短期は F）とし、リブは見込まない。"
        "圧縮側は、最大の支圧応力度を受ける片持ち板とする。その出は柱の外形から測り"
        "（円形等は径の 0.8 倍の正方形から、溝形等の開断面は柱の中心から）、柱の内側の板のために "
        "√(せい × 幅)/4 以上とする。引張側は、ボルトの力が 45° で広がり、その幅は 1 本当たりの"
        "板幅以下とする。",
        "The allowable stress is F/1.5 in place of F/1.3, and F in the short term. Ribs do not "
        "count. In compression the plate is a cantilever under the greatest bearing stress. It "
        "reaches from the column's outline (0.8 of a round one; the centre of a channel or the "
        "like), and at least √(depth × width)/4, for the plate within the column. In tension a "
        "bolt's force spreads at 45°, over no more than its share of the plate's width.",
    ),
)
FOOT_WELD = WELDS.reading(
    Basis.PRACTICE,
    "柱とベースプレートの隅肉溶接",
    "Fillet between a column and its plate",
    Text(
        "全周の隅肉溶接（H形は板の両側、他は片側）が柱の縁応力度を圧縮も含めて伝え、"
        "せん断力は柱の短辺の長さの溶接が負担する。",
        "A fillet all round, on both sides of an H section's plates and on one side of any other, "
        "carries the column's extreme stress, even in compression. A length equal to the "
        "column's lesser side takes the shear.",
    ),
)
RAISED = EXPOSED.reading(
    Basis.PRACTICE,
    "地震力を割り増した柱脚の検定",
    "Bases under raised seismic forces",
    Text(
        "小規模とルート1以外では、地震力を 2 倍（ルート1-2は 1.67 倍）した応力に対しても、"
        "終局耐力に代えて短期許容耐力で検定する。柱脚の塑性変形能力は見込まない。",
        "Beyond small buildings and route 1, a base also takes twice the seismic forces, or 1.67 "
        "times on route 1-2, within its short-term values in place of its ultimate strength. It "
        "is not taken to yield.",
    ),
)

BEARING = Rule(
    "base_bearing",
    EXPOSED,
    Text("ベースプレート下の支圧", "Bearing under the plate"),
    ("N", "Mx", "My", "sigma_c", "fc"),
)
BOLTS = Rule("anchor_bolts", EXPOSED, TERMS["アンカーボルト"], ("T", "sigma", "tau", "ft"))
BENDING = Rule(
    "base_plate_bending",
    PLATE,
    Text("ベースプレートの曲げ", "Plate in bending"),
    ("mc", "mt", "fb"),
)
HOLES = Rule("base_plate_edge", TEAR_OUT, Text("ベースプレートのはしぬけ", "Plate at its holes"))
WELD = Rule("base_weld", FOOT_WELD, Text("柱脚の溶接", "Weld at the base"), ("tau_w", "fw"))
FITS = Rule("base_fit", EXPOSED, Text("ベースプレートの納まり", "Fit of the plate"), detailing=True)
STIFFNESS = Rule(
    "base_spring", EXPOSED, Text("柱脚の回転ばね", "Spring of the base"), ("Kx", "Ky"), True
)
SOCKET = Rule(
    "embedded_fit",
    EMBEDMENT,
    Text("埋込み部の納まり", "Room for the embedded column"),
    ("d", "h"),
    detailing=True,
)


def seismic_factor(route: Route) -> float:
    if route in (Route.SMALL, Route.ONE):
        return 1.0
    return 1.67 if route is Route.ONE_TWO else 2.0


@formula("K", "N·mm/rad", EXPOSED, "露出柱脚の回転ばね定数", "Rotational spring")
def rotational_spring(E: Value, nt: Value, Ab: Value, dt: Value, dc: Value, lb: Value) -> Value:
    return E * nt * Ab * (dt + dc) ** 2 / (2 * lb)


@formula("lb", "mm", SPRING, "ボルトの伸びる長さ", "Free length of a bolt")
def free_length(le: Value, t: Value) -> Value:
    return le + t


@formula("sigma_c", "N/mm²", EXPOSED, "隅の支圧応力度", "Bearing stress at the corner")
def corner_bearing(sigma_0: Value, kx: Value, L: Value, ky: Value, B: Value) -> Value:
    return maximum(sigma_0 + kx * L / 2 + ky * B / 2, 0)


@formula("T", "N", EXPOSED, "1本の引張力")
def bolt_tension(
    n: Value, Ab: Value, sigma_0: Value, kx: Value, gL: Value, ky: Value, gB: Value
) -> Value:
    return n * Ab * maximum(kx * gL / 2 + ky * gB / 2 - sigma_0, 0)


@formula("Qf", "N", EXPOSED, "摩擦で伝わるせん断力", "Shear that friction can take")
def friction(N: Value, T_sum: Value) -> Value:
    return 0.4 * maximum(N + T_sum, 0)


@formula("Qd", "N", None, "ねじりを含むせん断力", "Shear, with that of the torque")
def twisted_shear(Q: Value, Mz: Value, r: Value) -> Value:
    return where(Mz > 0, Q + Mz / r, Q)


@formula("V", "N", EXPOSED, "ボルト1本のせん断力", "Shear on one bolt")
def bolt_shear(Qd: Value, Qf: Value, nb: Value) -> Value:
    return where(Qd > Qf, Qd / nb, 0)


@formula("tau", "N/mm²", None, "せん断応力度")
def thread_shear(V: Value, a: Value) -> Value:
    return V / a


@formula("ratio", "", EXPOSED, "検定比")
def bolt_ratio(sigma: Value, tau: Value, ft: Value) -> Value:
    """τ ≤ ft/√3 and σ ≤ min(ft, 1.4 ft − 1.6 τ), so written that it grows as the load does."""
    return maximum(sigma, sqrt(3) * tau, (sigma + 1.6 * tau) / 1.4) / ft


@formula("u", "mm", PLATE, "ベースプレートの出", "Overhang of the plate")
def overhang(L: Value, B: Value, hc: Value, bc: Value, ks: Value) -> Value:
    return maximum((L - ks * hc) / 2, (B - ks * bc) / 2, sqrt(hc * bc) / 4)


@formula("mc", "N·mm/mm", PLATE, "支圧による板の曲げモーメント", "Moment from the bearing")
def bearing_moment(sigma_c: Value, u: Value) -> Value:
    return sigma_c * u**2 / 2


@formula("mt", "N·mm/mm", PLATE, "ボルトによる板の曲げモーメント", "Moment from a bolt")
def bolt_moment(T: Value, g: Value, da: Value, w: Value) -> Value:
    return T * g / minimum(2 * g + da, w)


@formula("ratio", "", PLATE, "検定比")
def plate_ratio(mc: Value, mt: Value, t: Value, fb: Value) -> Value:
    return 6 * maximum(mc, mt) / (t**2 * fb)


@formula("ratio", "", TEAR_OUT, "検定比")
def hole_ratio(V: Value, e: Value, da: Value, t: Value, fb: Value) -> Value:
    """The plate tears out, or crushes at 1.25 F long term."""
    return V / (minimum(e, 1.875 * da) * t * fb)


@formula("sigma_s", "N/mm²", None, "柱の縁応力度", "Extreme stress in the column")
def column_stress(N: Value, A: Value, Mx: Value, Zx: Value, My: Value, Zy: Value) -> Value:
    return absolute(N) / A + Mx / Zx + My / Zy


@formula("tau_w", "N/mm²", FOOT_WELD, "柱脚の溶接の応力度", "Stress in the fillet")
def weld_stress(
    sigma_s: Value, tc: Value, nw: Value, aw: Value, Qd: Value, hc: Value, bc: Value
) -> Value:
    return sqrt((sigma_s * tc / nw) ** 2 + (Qd / minimum(hc, bc)) ** 2) / aw
