"""The concrete of an isolated footing, in N and mm; its weight in kN and m.

The subscripts 1 and 2 are along B and along L.
"""

from typing import NamedTuple

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Clause
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, maximum, minimum, sqrt, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import ORDER
from keiryo.rules.foundations import concrete
from keiryo.rules.foundations.concrete import UNIT_WEIGHT
from keiryo.rules.foundations.construction import FROST
from keiryo.rules.foundations.documents import AIJ_CONCRETE

FOOTING = AIJ_CONCRETE.clause(
    "20条",
    "独立フーチング基礎",
    "Isolated footings",
)
OVERHANG = FOOTING.reading(
    Basis.PRACTICE,
    "基礎スラブの応力",
    "Forces in the base of a footing",
    Text(
        "柱の面から先を片持ち版とし、接地圧から基礎と土の重量を引いた正味の圧力のうち、上向きの"
        "部分を載せる。浮力の有無は不利な方による。有効せいは両方向とも内側の鉄筋による。"
        "出が厚さの 1/2 以下の側は、定着を検定しない。",
        "Beyond the column's face the base is a cantilever. It takes the contact pressure less the "
        "weight of the base and soil, where that is upward, with or without buoyancy, whichever "
        "is worse. The inner layer of bars sets the depth both ways. Anchorage is not checked in "
        "an overhang of half the thickness or less.",
    ),
)
TOP_FACE = FOOTING.reading(
    Basis.PRACTICE,
    "基礎スラブ上面の引張",
    "Tension in the top of a footing",
    Text(
        "基礎と土の重量から出の範囲の最小の接地圧を引いた圧力を、出の全体に下向きに載せる。"
        "上端筋がなければコンクリートの許容引張応力度（せん断と同じ値）で検定する。"
        "柱に引抜きが生じる基礎には上端筋を要する。",
        "The weight of the base and soil, less the least contact pressure under an overhang, "
        "bears down on all of it. Without top bars the concrete takes the tension, at the stress "
        "allowed in shear. A footing whose column pulls needs top bars.",
    ),
)
PUNCHING_MOMENT = FOOTING.reading(
    Basis.PRACTICE,
    "パンチングに対するモーメントの影響",
    "The moment's share in punching",
    Text(
        "算定断面の外側の圧力によるモーメントのうち、断面の辺長比で定まる割合が、断面に沿って"
        "直線分布するせん断力で伝わるものとする。底面の外に出る断面は数えない。"
        "断面が底面の全幅にわたるときは、一方向のせん断の検定による。",
        "Of the moment of the pressure outside the critical section, a share that follows the "
        "section's sides passes as shear that varies linearly along it. What lies beyond the "
        "base does not count. Where the section spans the whole base, one-way shear governs.",
    ),
)
PEDESTAL = concrete.BENDING.reading(
    Basis.PRACTICE,
    "柱型の断面",
    "The section of a pedestal",
    Text(
        "主筋は四隅と各辺に均等にあり、帯筋の内側に置かれ、下端で径の 8 倍以上折り曲げる"
        "ものとする。軸力と二方向の曲げは検定比の和とし、せん断力はコンクリートだけで負担する。",
        "The bars stand at the corners and evenly along the sides, inside the hoops, and end in a "
        "bend of 8 diameters or more. The ratios of the axial force and both moments are added, "
        "and the concrete alone takes shear.",
    ),
)
AS_A_COLUMN = ORDER.clause("第77条", "柱の構造", "Construction of columns").reading(
    Basis.PRACTICE,
    "柱型の配筋と寸法",
    "Bars and size of a pedestal",
    Text(
        "柱型には柱の規定を準用する。主筋は必要な断面積の 0.8 % 以上とし、必要な断面積は全断面積に"
        "検定比（0.5 以上、1 以下）を乗じた値とする。帯筋は 0.2 % 以上で、間隔は 150 mm 以下かつ"
        "最も細い主筋の径の 15 倍以下とする。片持ちであるため、支点間の距離は高さの 2 倍とする。",
        "The rules on columns are applied to a pedestal. Its bars are at least 0.8 % of the "
        "section that it needs, which is the whole times its ratio, taken from 0.5 to 1. Its hoops "
        "are at least 0.2 %, and no further apart than 150 mm or 15 diameters of the thinnest "
        "bar. As a cantilever, it spans twice its height.",
    ),
)
HOOP = 10.0
LEAST_PEDESTAL_BARS = 4


class OverhangRules(NamedTuple):
    """For the bars of one face that run one way."""

    bending: Rule
    shear: Rule
    bond: Rule
    anchorage: Rule


def _overhang_rules(face: str, place: Text, axis: str) -> OverhangRules:
    def rule(name: str, clause: Clause, what: Text, *values: str) -> Rule:
        label = Text("{place}の{what}（{axis} 方向）", "{what} along {axis}, {place}")
        words = label.format(place=place, what=what, axis=axis)
        return Rule(f"footing_{face}{name}_{axis}", clause, words, values)

    return OverhangRules(
        rule("bending", FOOTING, TERMS["曲げ"], "M", "Ma"),
        rule("shear", FOOTING, TERMS["せん断"], "Q", "Qa"),
        rule("bond", concrete.BOND, Text("付着", "Bond"), "tau_a", "fa"),
        rule("anchorage", concrete.BOND, Text("定着", "Anchorage"), "la", "lb"),
    )


AXES = ("B", "L")
BOTTOM = tuple(_overhang_rules("", Text("底盤", "base"), axis) for axis in AXES)
TOP = tuple(_overhang_rules("top_", Text("底盤上端", "top of the base"), axis) for axis in AXES)
CENTRAL_BAND = Rule(
    "footing_central_band",
    FOOTING,
    Text("短辺方向の中央部の鉄筋", "Short bars in the central band"),
)
PUNCHING = Rule("punching", FOOTING, Text("パンチング", "Punching"), ("Qp", "Qa"))
TOP_BARS = Rule("footing_top_bars", TOP_FACE, Text("底盤の上端筋", "Top bars of the base"))
PEDESTAL_BENDING = Rule(
    "pedestal_bending", PEDESTAL, Text("柱型の軸力と曲げ", "Pedestal, axial force and bending")
)
PEDESTAL_SHEAR = Rule("pedestal_shear", PEDESTAL, Text("柱型のせん断", "Pedestal, shear"))
PEDESTAL_ANCHORAGE = Rule(
    "pedestal_anchorage", PEDESTAL, Text("柱型主筋の定着", "Pedestal, anchorage"), ("la", "lb")
)
PEDESTAL_STEEL = Rule(
    "pedestal_least_bars",
    AS_A_COLUMN,
    Text("柱型の主筋量", "Pedestal, least bars"),
    ("ag", "ag_min"),
    detailing=True,
)
PEDESTAL_HOOPS = Rule(
    "pedestal_hoops",
    AS_A_COLUMN,
    Text("柱型の帯筋の間隔", "Pedestal, pitch of the hoops"),
    ("s", "s_max"),
    detailing=True,
)
PEDESTAL_SIDE = Rule(
    "pedestal_slenderness", AS_A_COLUMN, Text("柱型の小径", "Pedestal, least side"), detailing=True
)
COVER = Rule(
    "footing_cover",
    concrete.COVER,
    Text("独立基礎のかぶり厚さ", "Cover in the footing"),
    ("cover", "cover_min"),
    detailing=True,
)
FROST_DEPTH = Rule(
    "footing_frost_depth",
    FROST,
    Text("凍結深度に対する根入れ", "Depth against frost"),
    ("depth", "depth_min"),
    detailing=True,
)


@formula(
    "w", "kN/m²", None, "底面積あたりの基礎と土の重量", "Weight of base and soil on a unit area"
)
def mean_weight(gamma_m: Value, Df: Value, t: Value) -> Value:
    return gamma_m * maximum(Df, t)


@formula("w", "kN/m²", None, "底盤と埋戻し土の重量", "Weight of the base and the backfill")
def layered_weight(t: Value, Df: Value, gamma_2: Value, gamma_c: Value = UNIT_WEIGHT) -> Value:
    return where(Df > t, gamma_c * t + gamma_2 * (Df - t), gamma_c * t)


@formula("Wp", "kN", None, "柱型の地上部分の重量", "Weight of the pedestal above ground")
def risen_weight(Ap: Value, hg: Value, gamma_c: Value = UNIT_WEIGHT) -> Value:
    return gamma_c * Ap * hg


@formula("Wp", "kN", None, "柱型による重量の増分", "Weight that the pedestal adds")
def pedestal_weight(
    Ap: Value, hg: Value, Df: Value, t: Value, gamma_2: Value, gamma_c: Value = UNIT_WEIGHT
) -> Value:
    return Ap * where(Df > t, gamma_c * hg + (gamma_c - gamma_2) * (Df - t), gamma_c * hg)


@formula("W", "kN", None, "基礎と上の土の重量", "Weight of the base and the soil on it")
def weight(w: Value, A: Value, Wp: Value) -> Value:
    return w * A + Wp


@formula("V", "m³", None, "地盤面下の体積", "Volume below ground level")
def volume(A: Value, Df: Value) -> Value:
    return A * Df


@formula("N", "kN", None, "底面の鉛直力", "Vertical force at the underside")
def thrust(N0: Value, W: Value) -> Value:
    return N0 + W


@formula("M", "kN·m", None, "底面の図心まわりのモーメント", "Moment about the base's centroid")
def moment(M0: Value, H: Value, Df: Value, N0: Value, Wp: Value, x: Value) -> Value:
    return where(x == 0, M0 + H * Df, M0 + H * Df + (N0 + Wp) * x)


@formula("p", "N/mm²", OVERHANG, "正味の圧力", "Net pressure")
def net_pressure(sigma_0: Value, g: Value, s: Value, w: Value) -> Value:
    """At `s` from the centre of the base, from kN and m."""
    return (sigma_0 + g * s - w) / 1000


@formula("Q", "N", OVERHANG, "柱の面のせん断力", "Shear at the column's face")
def face_shear(
    b: Value, u: Value, pe: Value, pf: Value, Qs: Value, is_whole: Flag, is_wedge: Flag
) -> Value:
    """A wedge of pressure starts at the tip and ends short of the face."""
    return where(
        is_whole, b * u * (pe + pf) / 2, where(is_wedge, b * u * pe**2 / (2 * (pe - pf)), Qs)
    )


@formula("M", "N·mm", OVERHANG, "柱の面の曲げモーメント", "Moment at the column's face")
def face_moment(
    b: Value, u: Value, pe: Value, pf: Value, Q: Value, Ms: Value, is_whole: Flag, is_wedge: Flag
) -> Value:
    return where(
        is_whole,
        b * u**2 * (2 * pe + pf) / 6,
        where(is_wedge, Q * u * (1 - pe / (3 * (pe - pf))), Ms),
    )


@formula("Q", "N", TOP_FACE, "下向きの圧力によるせん断力", "Shear from the downward pressure")
def hanging_shear(w: Value, sigma_min: Value, b: Value, u: Value) -> Value:
    return (w - sigma_min) * b * u


@formula("M", "N·mm", TOP_FACE, "下向きの圧力による曲げモーメント", "Moment from that pressure")
def hanging_moment(Q: Value, u: Value) -> Value:
    return Q * u / 2


@formula(
    "Ma", "N·mm", TOP_FACE, "無筋の断面の許容曲げモーメント", "Moment that plain concrete takes"
)
def plain_moment(fs: Value, b: Value, t: Value) -> Value:
    return fs * b * t**2 / 6


@formula("Qa", "N", TOP_FACE, "無筋の断面の許容せん断力", "Shear that plain concrete takes")
def plain_shear(fs: Value, b: Value, t: Value) -> Value:
    return 2 * fs * b * t / 3


@formula("lb", "mm", OVERHANG, "柱の面から先の鉄筋の長さ", "Length of the bars past the face")
def bar_length(u: Value, tc: Value) -> Value:
    return maximum(u - tc, 0)


@formula("a_req", "mm²", FOOTING, "中央部に必要な鉄筋の断面積", "Bars that the central band needs")
def band_bars(M: Value, ft: Value, j: Value, b: Value, bs: Value) -> Value:
    return 2 / (b / bs + 1) * M / (ft * j)


@formula("gamma_v", "", PUNCHING_MOMENT, "せん断で伝わるモーメントの割合", "Share passed as shear")
def shear_share(along: Value, across: Value) -> Value:
    return 1 - 1 / (1 + 2 * sqrt(along / across) / 3)


@formula("Qp", "N", PUNCHING_MOMENT, "パンチングの設計用せん断力", "Punching force")
def punching_force(
    Q0: Value,
    b0: Value,
    gamma_v1: Value,
    M1: Value,
    Z1: Value,
    gamma_v2: Value,
    M2: Value,
    Z2: Value,
) -> Value:
    return absolute(Q0) + b0 * (gamma_v1 * absolute(M1) / Z1 + gamma_v2 * absolute(M2) / Z2)


@formula("Qa", "N", FOOTING, "パンチングの許容せん断力", "Allowable punching force")
def punching_strength(b0: Value, j: Value, fs: Value) -> Value:
    return 1.5 * b0 * j * fs


@formula("ratio_NM", "", PEDESTAL, "検定比")
def pedestal_bending(
    N: Value, fc: Value, D1: Value, D2: Value, ag: Value, ft: Value,
    M1: Value, Ma1: Value, M2: Value, Ma2: Value,
) -> Value:  # fmt: skip
    return where(N >= 0, N / (fc * D1 * D2), absolute(N) / (ag * ft)) + M1 / Ma1 + M2 / Ma2


@formula("ratio_Q", "", PEDESTAL, "検定比")
def pedestal_shear(Q1: Value, Qa1: Value, Q2: Value, Qa2: Value) -> Value:
    return sqrt((Q1 / Qa1) ** 2 + (Q2 / Qa2) ** 2)


@formula("sigma_t", "N/mm²", PEDESTAL, "柱型の隅の主筋の応力度", "Stress in a corner bar")
def corner_bar_stress(
    N: Value, ag: Value, M1: Value, M2: Value, at: Value, j1: Value, j2: Value
) -> Value:
    return absolute(minimum(N, 0)) / ag + M1 / (at * j1) + M2 / (at * j2)


@formula("la", "mm", concrete.BOND, "柱型主筋の必要定着長さ", "Anchorage that it needs")
def pedestal_anchorage(sigma_t: Value, db: Value, fa: Value) -> Value:
    return sigma_t * db / (4 * fa)


@formula("lb", "mm", PEDESTAL, "底盤の中の主筋の長さ", "Length of the bars in the base")
def embedded_length(t: Value, tc: Value, db: Value) -> Value:
    return t - tc + 8 * db


@formula("ag_min", "mm²", AS_A_COLUMN, "柱型の主筋の最小断面積", "Least area of its bars")
def least_pedestal_bars(D1: Value, D2: Value, eta: Value) -> Value:
    return 0.008 * D1 * D2 * minimum(maximum(eta, 0.5), 1)


@formula("s_max", "mm", AS_A_COLUMN, "帯筋の間隔の上限", "Widest pitch of the hoops")
def widest_hoop_pitch(d_min: Value, aw: Value, D1: Value, D2: Value) -> Value:
    return minimum(150, 15 * d_min, aw / (0.002 * maximum(D1, D2)))


@formula("ratio_D", "", AS_A_COLUMN, "検定比")
def pedestal_slenderness(hp: Value, D1: Value, D2: Value) -> Value:
    return 2 * hp / (15 * minimum(D1, D2))
