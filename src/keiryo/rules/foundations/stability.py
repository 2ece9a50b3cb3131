"""A rigid base on the ground: its pressure and its stability, in kN and m.

The subscripts 1 and 2 are the two directions in plan. M1 moves the resultant along direction 1.
"""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import UNDEFINED, Flag, Value, absolute, maximum, minimum, sqrt, where
from keiryo.calc.text import Text
from keiryo.rules.foundations.bearing import BEARING
from keiryo.rules.foundations.documents import FOUNDATIONS

PRESSURE = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "接地圧の分布",
    "How the ground presses on a base",
    Text(
        "基礎を剛体とし、接地圧は平面分布で引張を負担しないものとする。浮力は差し引かない。",
        "The base is rigid, and the pressure is a plane with no tension. Buoyancy is not deducted.",
    ),
)
KERN = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "偏心の限度",
    "Limit of the eccentricity",
    Text(
        "合力は、長期には底面の核（長方形の一方向では e ≤ L/6）の中に、"
        "短期には核を図心から 2 倍に広げた範囲（同 e ≤ L/3）の中にあるものとする。",
        "The resultant lies within the kern of the base in the long term (e ≤ L/6 along a "
        "rectangle), and within twice the kern in the short term (e ≤ L/3).",
    ),
)
STABILITY = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "基礎の浮上り・滑動・転倒",
    "Uplift, sliding and overturning of a base",
    Text(
        "地下水位より下では浮力を差し引き、側面の土の抵抗は見込まない。"
        "転倒は底面を囲む凸多角形の各辺について検定し、引抜き力は作用に含める。",
        "Buoyancy is deducted below the water table, and the soil at the sides does not count. "
        "Overturning is about each edge of the base's convex hull, and a pull counts as an action.",
    ),
)
MARGIN = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "基礎の安定の安全率",
    "Safety factor for the stability of a foundation",
    Text(
        "抵抗は作用の 1.5 倍以上（材料強度による検定では 1 倍以上）とする。",
        "Resistance is at least 1.5 times the action, or equal to it at the ultimate state.",
    ),
)
SAFETY = Constant(1.5, "stability_factor", MARGIN, "安定の安全率", "Safety factor for stability")

CONTACT_PRESSURE = Rule(
    "contact_pressure", BEARING, Text("接地圧", "Contact pressure"), ("sigma_max", "qa", "e")
)
ECCENTRICITY = Rule(
    "base_eccentricity", KERN, Text("合力の偏心", "Eccentricity of the resultant"), ("e", "kappa")
)
UPLIFT = Rule("base_uplift", STABILITY, Text("基礎の浮上り", "Uplift of the base"), ("T", "R"))
SLIDING = Rule("sliding", STABILITY, Text("基礎の滑動", "Sliding of the base"), ("H", "Hr", "mu"))
OVERTURNING = Rule(
    "overturning", STABILITY, Text("基礎の転倒", "Overturning of the base"), ("Mo", "Mr")
)


@formula("A", "m²", None, "底面積", "Area of the base")
def area(l1: Value, l2: Value) -> Value:
    return l1 * l2


@formula("e1", "m", None, "偏心距離")
def eccentricity(M: Value, N: Value) -> Value:
    return where(N > 0, absolute(M) / N, UNDEFINED)


@formula("e", "mm", None, "図心から合力までの距離", "From the centroid to the resultant")
def distance(e1: Value, e2: Value) -> Value:
    return 1000 * sqrt(e1**2 + e2**2)


@formula("kappa", "", None, "核に対する偏心の比", "Eccentricity over that of the kern")
def kern_share(e1: Value, l1: Value, e2: Value, l2: Value) -> Value:
    return 6 * e1 / l1 + 6 * e2 / l2


@formula("sigma_max", "kN/m²", PRESSURE, "最大接地圧", "Greatest contact pressure")
def greatest_pressure(
    N: Value, A: Value, kappa: Value, e1: Value, l1: Value, e2: Value, l2: Value, sigma_s: Value
) -> Value:
    return where(
        kappa <= 1,
        N / A * (1 + kappa),
        where(
            (e2 == 0) & (e1 < l1 / 2),
            2 * N / (3 * l2 * (l1 / 2 - e1)),
            where((e1 == 0) & (e2 < l2 / 2), 2 * N / (3 * l1 * (l2 / 2 - e2)), sigma_s),
        ),
    )


@formula("g1", "kN/m³", None, "全面が接するときの接地圧の勾配", "Slope in full contact")
def slope(M1: Value, M2: Value, I1: Value, I2: Value, I12: Value) -> Value:
    return (M1 * I2 - M2 * I12) / (I1 * I2 - I12**2)


@formula("kappa", "", None, "核に対する偏心の比（任意形）", "Eccentricity over that of the kern")
def polygon_kern_share(N: Value, A: Value, g1: Value, g2: Value, u1: Value, u2: Value) -> Value:
    return where(N > 0, absolute(g1 * u1 + g2 * u2) * A / N, UNDEFINED)


@formula("sigma_max", "kN/m²", PRESSURE, "最大接地圧（任意形）", "Greatest contact pressure")
def polygon_pressure(
    N: Value, A: Value, kappa: Value, g1: Value, g2: Value, v1: Value, v2: Value, sigma_s: Value
) -> Value:
    return where(kappa <= 1, N / A + g1 * v1 + g2 * v2, sigma_s)


@formula("ratio_e", "", KERN, "検定比")
def eccentricity_ratio(kappa: Value, is_long: Flag) -> Value:
    return where(is_long, kappa, kappa / 2)


@formula("H", "kN", None, "底面の水平力", "Horizontal force on the base")
def horizontal_force(H1: Value, H2: Value) -> Value:
    return sqrt(H1**2 + H2**2)


@formula("U", "kN", STABILITY, "基礎に働く浮力", "Buoyancy of the base")
def buoyancy(V: Value, A: Value, Df: Value, zw: Value) -> Value:
    """Whatever its shape, no more of the volume than this lies under water."""
    return where(zw < Df, 9.8 * minimum(V, maximum(V - A * zw, A * (Df - zw))), 0)


@formula("T", "kN", None, "基礎を引き上げる力", "Pull on the base")
def pull(W: Value, N: Value) -> Value:
    return maximum(W - N, 0)


@formula("R", "kN", STABILITY, "基礎を押さえる重量", "Weight that holds the base down")
def holding_weight(N: Value, T: Value, U: Value) -> Value:
    return N + T - U


@formula("ratio_uplift", "", STABILITY, "検定比")
def uplift_ratio(
    T: Value, R: Value, U: Value, N: Value, is_ultimate: Flag, Fs: Value = SAFETY
) -> Value:
    """A base that floats unaided has no weight left to divide by."""
    return where(R > 0, where(is_ultimate, T, Fs * T) / R, (T + U) / (N + T))


@formula("Hr", "kN", STABILITY, "底面の摩擦抵抗", "Friction under the base")
def friction(mu: Value, N: Value, U: Value) -> Value:
    return mu * maximum(N - U, 0)


@formula("Mo", "kN·m", STABILITY, "基礎の転倒モーメント", "Moment that overturns the base")
def overturning_moment(Mn: Value, Mw: Value, T: Value, a: Value) -> Value:
    return Mn - Mw + T * a


@formula("Mr", "kN·m", STABILITY, "基礎の抵抗モーメント", "Moment that holds the base")
def resisting_moment(R: Value, a: Value, Mw: Value) -> Value:
    return maximum(R * a - Mw, 0)


@formula("ratio", "", STABILITY, "検定比")
def stability_ratio(
    action: Value, resistance: Value, is_ultimate: Flag, Fs: Value = SAFETY
) -> Value:
    return where(is_ultimate, action, Fs * action) / resistance
