"""Posts and blocks that the ground holds by their sides, in kN and m.

`Q` and `M` are sizes at ground level, `b` is the width that faces the load, and `Df` the depth.
"""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, maximum, minimum, pi, sqrt, tan, where
from keiryo.calc.limits import Limit
from keiryo.calc.text import Text
from keiryo.rules.foundations import construction
from keiryo.rules.foundations.documents import FOUNDATIONS
from keiryo.rules.foundations.stability import SAFETY

BROMS = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "根入れ部の水平抵抗（Broms の方法）",
    "Side resistance by Broms' method",
    Text(
        "根入れが幅の 3 倍以上のものは頭部自由の短いくいとし、極限値の 1/3 を長期、1/2 を短期の"
        "許容値とする。内部摩擦角が 20° 以上の地盤を砂質土、粘着力のある地盤を粘性土とし、"
        "両方に当たれば有利な方による。液状化のおそれのある地盤の抵抗は考慮しない。",
        "What is at least three widths deep is a short pile with a free head, and is allowed 1/3 "
        "of its ultimate load in the long term and 1/2 in the short. Ground with a friction angle "
        "from 20° is sand, and ground with cohesion is clay; if it is both, the better counts. "
        "Ground that may liquefy gives no side resistance.",
    ),
)
SIDE_LOADS = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "根入れ部に作用する水平力とモーメント",
    "Side loads on what is embedded",
    Text(
        "せん断力とモーメントは常に同じ向きに回すものとする。偏心による軸力のモーメントは、"
        "有利に働くとき 1.5 で除す。円形は二方向の合力で、長方形は各方向の検定比の二乗和の平方根で"
        "検定する。",
        "The shear and the moment are always taken to turn it the same way. Where an offset "
        "axial force relieves it, that moment is divided by 1.5. A round one takes the resultant "
        "of both directions, and a rectangular one the root of the sum of their squared ratios.",
    ),
)
TOE = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "埋込み基礎の転倒と滑動",
    "Overturning and sliding of an embedded block",
    Text(
        "底面の先端を中心に回るものとし、底面の反力は長期許容応力度の 3 倍まで、前面の受働土圧は"
        "水平力のつり合いの範囲まで考慮して、水平力とモーメントに対する安全率を 1.5 とする。"
        "引抜き力は割り増さずに自重から差し引き、浮上りは別に検定する。底面が負担するモーメントは、"
        "縁の接地圧が許容応力度に達する値までとする。円形は一辺が直径の 0.84 倍の"
        "正方形とする。Broms の方法も使えるときは有利な方による。",
        "The block turns on its toe, on up to three times the long-term allowable bearing, with "
        "as much passive pressure in front as horizontal equilibrium admits, and a safety factor "
        "of 1.5 on the side loads. A pull comes off its weight unfactored, and uplift is checked "
        "apart. The base takes no more moment than presses its toe to the allowable bearing. A "
        "round one is a square of 0.84 diameters. Where Broms' method holds too, the better "
        "counts.",
    ),
)
SLAB = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "埋込み基礎と一体の土間コンクリート",
    "A floor slab tied to an embedded block",
    Text(
        "鉄筋で緊結した土間は、その重量による摩擦と鉄筋の許容引張力の範囲で基礎の頭部を水平に"
        "支える。浮上りには考慮しない。",
        "A slab that bars tie to the block holds its head sideways, up to the friction of its own "
        "weight and the allowable tension of the bars. It does not count against uplift.",
    ),
)
TESTED = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "試験による埋込み基礎の許容転倒モーメント",
    "Tested moment of an embedded block",
    Text(
        "試験値は地盤面と底面の両方のモーメントについて超えないものとし、長期は 1.5 で除す。"
        "引抜きと浮力で底面の鉛直力が自重を下回るときは、その比で低減する。",
        "The tested moment is exceeded neither at ground level nor about the underside, and is "
        "divided by 1.5 in the long term. Where uplift or water leaves less than the block's "
        "weight on its base, it falls in proportion.",
    ),
)
WEIGHT = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "埋込み基礎の支持と浮上り",
    "Bearing and uplift of an embedded block",
    Text(
        "側面の摩擦は考慮しない。鉛直力は底面全体で支え、浮上りには浮力を差し引いた自重で抵抗して、"
        "安全率を 1.5 とする。",
        "Friction on its sides does not count. The whole base bears the vertical force, and the "
        "buoyant weight resists uplift with a safety factor of 1.5.",
    ),
)

BEARING = Rule(
    "block_bearing", WEIGHT, Text("埋込み基礎の鉛直支持", "Bearing of the block"), ("sigma", "qa")
)
UPLIFT = Rule(
    "block_uplift", WEIGHT, Text("埋込み基礎の浮上り", "Uplift of the block"), ("N", "Wb")
)
OVERTURNING = Rule(
    "block_overturning", TOE, Text("埋込み基礎の転倒", "Overturning of the block"), ("Nv",)
)
SLIDING = Rule("block_sliding", TOE, Text("埋込み基礎の滑動", "Sliding of the block"), ("Nv",))
FROST = Limit(
    Rule(
        "block_frost_depth",
        construction.FROST,
        Text("埋込み基礎の凍結深度", "Block below the frost"),
        ("Df", "Df_min"),
        detailing=True,
    ),
    "Df",
)

PLAIN_WEIGHT = Constant(
    23, "plain_concrete_weight", WEIGHT, "無筋コンクリートの単位重量", "Plain concrete", "kN/m³"
)
SLENDER = 3
"""The least depth for Broms' method, in widths."""
LEAST_SAND_ANGLE = 20


@formula("M", "kN·m", SIDE_LOADS, "基礎の図心でのモーメント", "Moment about the footing's centre")
def centred_moment(M0: Value, N: Value, e: Value) -> Value:
    """`e` runs from the column to the centre, in the sense in which `M0` tips the footing."""
    return maximum(absolute(M0 - N * e), absolute(M0 - N * e / 1.5))


@formula("Q", "kN", SIDE_LOADS, "地盤面のせん断力の合力", "Resultant shear at ground level")
def resultant_shear(Q_B: Value, Q_L: Value) -> Value:
    return sqrt(Q_B**2 + Q_L**2)


@formula("M", "kN·m", SIDE_LOADS, "地盤面のモーメントの合力", "Resultant moment at ground level")
def resultant_moment(M_B: Value, M_L: Value) -> Value:
    return sqrt(M_B**2 + M_L**2)


@formula("eta", "", SIDE_LOADS, "二方向の比の合成", "Shares of both directions together")
def root_sum(x: Value, y: Value) -> Value:
    return sqrt(x**2 + y**2)


@formula("Kp", "", BROMS, "受働土圧係数", "Coefficient of passive pressure")
def passive_coefficient(phi: Value) -> Value:
    return tan(45 + phi / 2) ** 2


@formula("Fb", "", BROMS, "水平抵抗の安全率", "Safety factor on side resistance")
def side_safety(is_long: Flag) -> Value:
    return where(is_long, 3, 2)


@formula("Mu", "kN·m", BROMS, "先端まわりの極限抵抗モーメント", "Ultimate moment about the foot")
def sand_moment(gamma_2e: Value, b: Value, Df: Value, Kp: Value) -> Value:
    return gamma_2e * b * Df**3 * Kp / 2


@formula("eta_s", "", BROMS, "砂質土の許容水平抵抗に対する比", "Share of what sand allows")
def sand_usage(Fb: Value, M: Value, Q: Value, Df: Value, Mu: Value) -> Value:
    return where(M + Q > 0, Fb * (M + Q * Df) / Mu, 0)


@formula("p", "kN/m", BROMS, "粘性土の極限地盤反力", "Ultimate reaction of clay")
def clay_reaction(c: Value, b: Value) -> Value:
    return 9 * c * b


@formula("Lc", "m", BROMS, "地盤反力の働く長さ", "Length on which clay bears")
def clay_length(Df: Value, b: Value) -> Value:
    return Df - 1.5 * b


@formula("Mc", "kN·m", BROMS, "その中央まわりのモーメント", "Moment about its middle")
def clay_moment(M: Value, Q: Value, b: Value, Lc: Value) -> Value:
    return M + Q * (1.5 * b + Lc / 2)


@formula("eta_c", "", BROMS, "粘性土の許容水平抵抗に対する比", "Share of what clay allows")
def clay_usage(Fb: Value, Mc: Value, Q: Value, Lc: Value, p: Value) -> Value:
    """Broms' three equations, solved for the factor on both loads so that `Q` may be 0."""
    return Fb * (2 * Mc + sqrt(4 * Mc**2 + (Q * Lc) ** 2)) / (p * Lc**2)


@formula("zs", "m", BROMS, "最大曲げモーメントの腕（砂質土）", "Arm of the peak moment, in sand")
def sand_arm(Q: Value, gamma_2e: Value, b: Value, Kp: Value, Df: Value) -> Value:
    return where(Q > 0, minimum(2 / 3 * sqrt(2 * Q / (3 * gamma_2e * b * Kp)), Df), 0)


@formula("zc", "m", BROMS, "最大曲げモーメントの腕（粘性土）", "Arm of the peak moment, in clay")
def clay_arm(Q: Value, p: Value, b: Value, Df: Value) -> Value:
    return minimum(1.5 * b + Q / (2 * p), Df)


@formula("z", "m", None, "最大曲げモーメントの腕", "Arm of the peak moment")
def only_arm(x: Value) -> Value:
    return x


@formula("z", "m", None, "採用する腕", "The arm that counts")
def chosen_arm(is_first: Flag, x: Value, y: Value) -> Value:
    return where(is_first, x, y)


@formula("eta", "", None, "採用する比", "The share that counts")
def chosen_share(is_first: Flag, x: Value, y: Value) -> Value:
    return where(is_first, x, y)


@formula("Mmax", "kN·m", None, "地中の最大曲げモーメント", "Greatest moment in the ground")
def peak_moment(M: Value, Q: Value, z: Value) -> Value:
    return M + Q * z


@formula("Qmax", "kN", BROMS, "地中の設計用せん断力", "Design shear in the ground")
def peak_shear(Q: Value, Mmax: Value, Df: Value) -> Value:
    """The foot kicks back with more than the load at the head; this bounds it in any ground."""
    return maximum(Q, 4 * Mmax / Df)


@formula("A", "m²", None, "円形の底面積", "Area of the round base")
def round_area(D: Value) -> Value:
    return pi * D**2 / 4


@formula("A", "m²", None, "長方形の底面積", "Area of the rectangular base")
def rectangular_area(B: Value, L: Value) -> Value:
    return B * L


@formula("a", "m", TOE, "等価な正方形の一辺", "Side of the equivalent square")
def equivalent_side(D: Value) -> Value:
    """Of equal section modulus. It holds less than the circle under any vertical force."""
    return 0.84 * D


@formula("W", "kN", None, "埋込み基礎の自重", "Weight of the block")
def block_weight(gamma_c: Value, A: Value, Df: Value, h: Value) -> Value:
    return gamma_c * A * (Df + h)


@formula("Wb", "kN", WEIGHT, "浮力を引いた自重", "Buoyant weight of the block")
def buoyant_weight(W: Value, U: Value) -> Value:
    return W - U


@formula("sigma", "kN/m²", WEIGHT, "底面の平均接地圧", "Mean pressure under the block")
def mean_pressure(N: Value, W: Value, A: Value) -> Value:
    return maximum(N + W, 0) / A


@formula("Fs", "", WEIGHT, "このケースの安全率", "Safety factor in this case")
def stability_safety(is_ultimate: Flag, F0: Value = SAFETY) -> Value:
    return where(is_ultimate, 1, F0)


@formula("ratio_uplift", "", WEIGHT, "検定比")
def uplift_ratio(Fs: Value, N: Value, Wb: Value) -> Value:
    return Fs * absolute(N) / Wb


@formula("Nv", "kN", TOE, "底面に残る鉛直力", "Vertical force left on the base")
def base_force(N: Value, Wb: Value) -> Value:
    return maximum(N + Wb, 0)


@formula("qe", "kN/m²", TOE, "底面の縁に許す接地圧", "Pressure allowed at the toe")
def toe_bearing(qa: Value, qa_0: Value, is_long: Flag) -> Value:
    """`qa` has the row's tilt, and `qa_0` the worst water."""
    return minimum(qa, where(is_long, qa_0, 2 * qa_0))


@formula("Me", "kN·m", TOE, "縁が qe となるモーメント", "Moment that presses the toe to qe")
def edge_moment(sigma: Value, qe: Value, a: Value, b: Value) -> Value:
    return (
        b * a**2 * where(2 * sigma > qe, (qe - sigma) / 6, sigma * (1 / 2 - 2 * sigma / (3 * qe)))
    )


@formula("Mb", "kN·m", TOE, "底面の抵抗モーメント", "Moment that the base resists")
def base_moment(Nv: Value, a: Value, b: Value, qa_0: Value, Fs: Value, Me: Value) -> Value:
    """`a` is the side along the load, and `qa_0` is for the long term."""
    return maximum(minimum(Nv * (a / 2 - Nv / (6 * b * qa_0)), Fs * Me), 0)


@formula("Pu", "kN", TOE, "受働土圧の上限", "Full passive force")
def full_passive(gamma_2e: Value, Kp: Value, b: Value, Df: Value) -> Value:
    return gamma_2e * Kp * b * Df**2 / 2


@formula("Ha", "kN", SLAB, "土間が支えうる水平力", "Side force that the slab can take")
def slab_hold(mu: Value, gamma_s: Value, ts: Value, As: Value, a_s: Value, fr: Value) -> Value:
    return minimum(mu * gamma_s * ts * As, a_s * fr / 1000)


@formula("Hs", "kN", SLAB, "土間の反力", "Reaction of the slab")
def slab_reaction(Ha: Value, Q: Value, mu: Value, Nv: Value, Pu: Value) -> Value:
    return minimum(Ha, Q + mu * Nv + Pu)


@formula("Pp", "kN", TOE, "前面の受働土圧", "Passive force in front")
def passive_force(Pu: Value, Q: Value, mu: Value, Nv: Value, Hs: Value, has_slab: Flag) -> Value:
    """Negative where the slab makes the foot kick back against the soil behind."""
    return minimum(Pu, where(has_slab, Q + mu * Nv - Hs, Q + mu * Nv))


@formula("Mr", "kN·m", TOE, "抵抗モーメント", "Resistance about the underside")
def toe_moment(Mb: Value, Pp: Value, Df: Value, Hs: Value, ts: Value, has_slab: Flag) -> Value:
    return where(has_slab, Mb + Pp * Df / 3 + Hs * (Df - ts / 2), Mb + Pp * Df / 3)


@formula("eta_t", "", TOE, "転倒の比", "Share of the allowable overturning")
def toe_usage(Fs: Value, M: Value, Q: Value, Df: Value, Mr: Value) -> Value:
    return where(M + Q > 0, Fs * (M + Q * Df) / Mr, 0)


@formula("eta_h", "", TOE, "滑動の比", "Share of the allowable sliding force")
def sliding_usage(
    Fs: Value, Q: Value, mu: Value, Nv: Value, Pu: Value, Ha: Value, has_slab: Flag
) -> Value:
    return where(Q > 0, Fs * Q / where(has_slab, mu * Nv + Pu + Ha, mu * Nv + Pu), 0)


@formula("Mta", "kN·m", TESTED, "低減した許容転倒モーメント", "Tested moment, as reduced")
def tested_moment(Mt: Value, Nv: Value, W: Value, is_long: Flag) -> Value:
    return where(is_long, Mt / 1.5, Mt) * minimum(Nv / W, 1)


@formula("eta_t", "", TESTED, "試験値に対する比", "Share of the tested moment")
def tested_usage(M: Value, Q: Value, Df: Value, Mta: Value, ht: Value) -> Value:
    """A test whose height `ht` is not known, and so 0, is taken as one by a pure moment."""
    return where(
        M + Q > 0,
        where(ht > 0, maximum(M, (M + Q * Df) * ht / (ht + Df)), M + Q * Df) / Mta,
        0,
    )


@formula("ratio", "", None, "検定比")
def ratio_of(eta: Value) -> Value:
    return eta
