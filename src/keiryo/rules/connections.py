"""Connections in a building: rated hardware, column bases, and brace ends that must not break."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, maximum, minimum, sqrt, tan, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import ORDER
from keiryo.rules.routes import ROUTE_1, provision

STRESSES = ORDER.clause("第82条 第三号", "許容耐力による検定", "Checks against allowable forces")
RATED = STRESSES.reading(
    Basis.PRACTICE,
    "金物等の長期許容耐力と組合せ",
    "Long-term and combined forces on rated hardware",
    Text(
        "長期の許容耐力は短期の 1/1.5 とし、同時に作用する力は検定比の和で検定する。",
        "The long-term allowable force is 1/1.5 of the short-term one, and the ratios of forces "
        "that act together are added.",
    ),
)
FASTENER_GROUP = STRESSES.reading(
    Basis.PRACTICE,
    "材端の接合具に作用する力",
    "Force on the fasteners at a member's end",
    Text(
        "軸力とせん断力の合力に、曲げモーメントを有効半径で除した力を向きによらず加える。"
        "弱軸まわりの曲げモーメントは、同じ半径で除して引張力とする。",
        "The moment over the group's effective radius is added to the resultant of axial force "
        "and shear, whatever their directions. The moment about the weak axis, over the "
        "same radius, pulls on the fasteners.",
    ),
)
ANCHORAGE = STRESSES.reading(
    Basis.PRACTICE,
    "アンカーボルトの応力",
    "Stress in anchor bolts",
    Text(
        "ねじ部で検定し、せん断力はすべてボルトが負担する"
        "（摩擦は見込まない）。"
        "引張とせん断は √(σ² + 3τ²) で合成する。",
        "The bolts are checked at the thread, and carry all the shear, with no "
        "friction. Tension and shear combine as √(σ² + 3τ²).",
    ),
)
EMBEDMENT = ORDER.clause(
    "第91条",
    "埋込み柱脚のコンクリートの支圧",
    "Bearing on the concrete around an embedded column",
    Basis.PRACTICE,
    Text(
        "支圧応力は埋込み深さに沿って直線分布とし、圧縮の許容応力度"
        "（長期 Fc/3、短期はその 2 倍）と比べる。",
        "The bearing stress is linear over the depth, and is compared with the allowable "
        "compression: Fc/3 long term and twice that short term.",
    ),
)
BRACE_END = ROUTE_1.reading(
    Basis.PRACTICE,
    "筋かい端部の保有耐力接合",
    "Brace ends that outlast the brace",
    Text(
        "降伏軸力の 1.2 倍（ステンレス鋼は 1.5 倍）に対し、有効断面、はしぬけ、支圧、"
        "ガセットは引張強さで、接合具は安全側に材料強度で検定する。",
        "Against 1.2 times the yield force (1.5 in stainless steel), the net section, tear-out, "
        "bearing and the gusset are taken at the tensile strength, and the fasteners, on the safe "
        "side, at their material strength.",
    ),
    why=Text(
        "条文は、軸部の降伏時に端部と接合部が破断しないことを求め、方法を定めない。",
        "The text asks that the ends do not break when the brace yields, and gives no method.",
    ),
)
OUTSTANDING_LEGS = BRACE_END.reading(
    Basis.PRACTICE,
    "筋かいの突出脚の無効部分",
    "Outstanding legs of a brace",
    Text(
        "力の方向のボルトが 1、2、3、4、5 本以上のとき、突出脚の 1.0、0.7、0.5、0.33、0.25 を"
        "無効とする。山形鋼で慣用される値を、他の開断面にも用いる。",
        "With 1, 2, 3, 4, and 5 or more bolts in line, 1.0, 0.7, 0.5, 0.33 and 0.25 of the "
        "outstanding legs is left out. These are customary for angles, and serve any open section.",
    ),
)
HOLE_FRACTURE = BRACE_END.reading(
    Basis.PRACTICE,
    "ボルト孔の支圧による破断",
    "Fracture by bearing at a hole",
    Text(
        "AISI S100 の座金のない場合の式 0.75 C d t Fu による。C は 3 で、d/t が 10 を超えると "
        "1.8 まで下がる。",
        "By AISI S100 without washers, 0.75 C d t Fu. C is 3, and falls to 1.8 beyond d/t = 10.",
    ),
)
BASE_DETAILS = ORDER.clause(
    "第38条", "ベースプレートと基礎への定着", "Base plates and the anchorage in concrete"
)

OVERSTRENGTH = Constant(1.2, "brace_overstrength", BRACE_END, "安全率", "Overstrength of a brace")
STAINLESS_OVERSTRENGTH = Constant(
    1.5, "stainless_brace_overstrength", BRACE_END, "安全率", "Overstrength of a stainless brace"
)

_IDLE_SHARES = (1.0, 0.7, 0.5, 0.33, 0.25)


def idle_share(bolts_in_line: int) -> float:
    """Of the outstanding legs."""
    return _IDLE_SHARES[min(bolts_in_line, len(_IDLE_SHARES)) - 1]


CONNECTION = Rule("connection", STRESSES, TERMS["接合部"], ("N", "Q", "M"))
ANCHORS = Rule("anchor_bolts", ANCHORAGE, TERMS["アンカーボルト"], ("T", "sigma", "tau", "ft"))
EMBEDDED = Rule(
    "embedded_base", EMBEDMENT, Text("埋込み部の支圧", "Embedded base"), ("sigma", "fc")
)
BRACE_FRACTURE = Rule("brace_end", BRACE_END, BRACE_END.topic, ("Ny", "Pu"))
BRACE_PLATES = Rule("brace_plates", BRACE_END, Text("筋かい端部の板", "Plates at a brace end"))
BASE_DETAILS_RULE = provision("base_details", BASE_DETAILS)


@formula("Ra", "N", RATED, "許容耐力")
def rated_force(R: Value, is_long: Flag) -> Value:
    return where(is_long, R / 1.5, R)


@formula("Ra", "N", RATED, "許容耐力")
def rated_strength(R: Value, Ru: Value, is_long: Flag, is_ultimate: Flag) -> Value:
    return where(is_ultimate, Ru, where(is_long, R / 1.5, R))


@formula("Ma", "N·mm", RATED, "許容曲げモーメント", "Allowable moment")
def rated_moment(R: Value, is_long: Flag) -> Value:
    return where(is_long, R / 1.5, R)


@formula("ratio", "", RATED, "検定比")
def two_forces(N: Value, Na: Value, Q: Value, Qa: Value) -> Value:
    return absolute(N) / Na + Q / Qa


@formula("ratio", "", RATED, "検定比")
def three_forces(N: Value, Na: Value, Q: Value, Qa: Value, M: Value, Ma: Value) -> Value:
    return absolute(N) / Na + Q / Qa + M / Ma


@formula("V", "N", FASTENER_GROUP, "接合具群のせん断力", "Shear on the fastener group")
def group_shear(N: Value, Q: Value, Mx: Value, r: Value) -> Value:
    return sqrt(N**2 + Q**2) + absolute(Mx) / r


@formula("T", "N", FASTENER_GROUP, "接合具群の引張力", "Pull on the fastener group")
def group_pull(My: Value, r: Value) -> Value:
    return absolute(My) / r


@formula("T", "N", ANCHORAGE, "1本の引張力")
def pinned_anchor_tension(N: Value, n: Value) -> Value:
    return maximum(-N / n, 0)


@formula("T", "N", ANCHORAGE, "1本の引張力")
def fixed_anchor_tension(N: Value, n: Value, M: Value, j: Value, nt: Value) -> Value:
    return maximum(M / (j * nt) - N / n, 0)


@formula("sigma", "N/mm²", None, "引張応力度")
def anchor_stress(T: Value, As: Value) -> Value:
    return T / As


@formula("tau", "N/mm²", None, "せん断応力度")
def anchor_shear_stress(Q: Value, n: Value, As: Value) -> Value:
    return Q / (n * As)


@formula("ft", "N/mm²", ANCHORAGE, "許容引張応力度")
def anchor_allowable(F: Value, is_long: Flag) -> Value:
    return where(is_long, F / 1.5, F)


@formula("ratio", "", ANCHORAGE, "検定比")
def anchor_ratio(sigma: Value, tau: Value, ft: Value) -> Value:
    return sqrt(sigma**2 + 3 * tau**2) / ft


@formula("sigma", "N/mm²", EMBEDMENT, "支圧応力度")
def embedded_bearing(Q: Value, M: Value, b: Value, d: Value) -> Value:
    return Q / (b * d) + 6 * (M + Q * d / 2) / (b * d**2)


@formula("Ny", "N", BRACE_END, "接合部に求める耐力", "Force that the ends must outlast")
def brace_demand(Ag: Value, F: Value, alpha: Value = OVERSTRENGTH) -> Value:
    return alpha * Ag * F


@formula("Ae", "mm²", OUTSTANDING_LEGS, "有効断面積")
def effective_area(Ag: Value, Ah: Value, k_n: Value, Ao: Value) -> Value:
    return maximum(Ag - Ah - k_n * Ao, 0)


@formula("Pu_n", "N", BRACE_END, "有効断面の破断耐力", "Fracture of the net section")
def net_fracture(Ae: Value, sigma_u: Value) -> Value:
    return Ae * sigma_u


@formula("Pu_e", "N", BRACE_END, "はしぬけの破断耐力", "Tear-out")
def tear_out(n: Value, e: Value, l: Value, g_n: Value, t: Value, Fu: Value) -> Value:
    """Of each bolt, or of the whole group as a block."""
    return minimum(n * e, e + l + g_n) * t * Fu


@formula("Pu_b", "N", HOLE_FRACTURE, "支圧による破断耐力", "Fracture by bearing")
def hole_fracture(n: Value, d: Value, t_1: Value, t: Value, Fu: Value) -> Value:
    """`t_1` is the thickness of one of the plates that make up `t`."""
    return 0.75 * maximum(minimum(4 - 0.1 * d / t_1, 3), 1.8) * n * d * t * Fu


@formula("b", "mm", BRACE_END, "ガセットの有効幅")
def gusset_width(g: Value, l: Value, e: Value, n_h: Value, d_h: Value) -> Value:
    """The force spreads at 30°, and the plate reaches at least its edge distance."""
    return maximum(g + 2 * maximum(l * tan(30), e) - n_h * d_h, 0)


@formula("b", "mm", BRACE_END, "ガセットの有効幅")
def narrow_gusset_width(b_s: Value, B: Value, n_h: Value, d_h: Value) -> Value:
    return maximum(minimum(b_s, B - n_h * d_h), 0)


@formula("Pu_w", "N", BRACE_END, "突合せ溶接の破断耐力", "Fracture of the butt weld")
def butt_fracture(n: Value, l: Value, t: Value, Fu: Value) -> Value:
    return n * l * t * Fu


@formula("Pu_g", "N", BRACE_END, "ガセットの破断耐力", "Fracture of the gusset")
def gusset_fracture(b: Value, t: Value, Fu: Value) -> Value:
    return b * t * Fu
