"""Bolts, rivets and welds in steel (令第67条, 第68条, 第90条 to 第98条)."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Publication
from keiryo.calc.formula import Formula, formula
from keiryo.calc.functions import Value, absolute, minimum, pi, sqrt, where
from keiryo.calc.limits import Limit
from keiryo.calc.text import TERMS, Text
from keiryo.materials.material import Metal
from keiryo.materials.steel import NOTIFICATION_2464, BoltClass
from keiryo.rules.documents import ORDER
from keiryo.rules.mechanics import STRESS
from keiryo.rules.order.steel import ALLOWABLE, long_term_shear

_NOTIFICATION_1451 = Publication(
    "平12建告1451",
    Text(
        "平成12年建設省告示第1451号（炭素鋼のボルトのせん断）",
        "Notification 1451 of 2000 (shear of carbon steel bolts)",
    ),
)

WELDS = ORDER.clause("第92条", "溶接継目の許容応力度", "Allowable stresses of welds")
WELD_STRENGTH = NOTIFICATION_2464.clause("第二", "溶接部の基準強度", "Design strength of welds")
LAYOUT = ORDER.clause("第68条", "ボルト等の間隔と孔径", "Pitch and holes of bolts")
STRONG_BOLT_SHEAR = _NOTIFICATION_1451.clause(
    "第一", "F が 240 を超えるボルトのせん断", "Shear of bolts above F = 240"
)
METHODS = ORDER.clause("第67条 第1項", "鋼材の接合方法", "Methods of joining steel")
INTERACTION = STRESS.reading(
    Basis.PRACTICE,
    "接合具のせん断と引張の組合せ",
    "Shear with tension in a fastener",
    Text("検定比の和で検定する。", "The two ratios are added."),
    why=Text(
        "条文に式がないため、用いられている式のうち最も安全側のものとした。",
        "The texts give no formula, and this is the safest in use.",
    ),
)
TEAR_OUT = STRESS.reading(
    Basis.PRACTICE,
    "はしぬけ",
    "Tear-out at an edge",
    Text(
        "力の向きによらず、最小の縁端距離 e と板厚 t の積で引張の許容応力度を受けるものとした。",
        "Whichever way the force acts, the area e t at the least edge distance carries it at the "
        "allowable tensile stress.",
    ),
)
WELD_AREA = WELDS.reading(
    Basis.PRACTICE,
    "溶接継目の有効断面",
    "Effective area of a weld",
    Text(
        "隅肉溶接ののど厚は 0.7 s で薄い方の板厚以下、有効長さは全長から 2 s を引いた長さとした。"
        "応力はベクトル和で合成する。",
        "A fillet's throat is 0.7 s, at most the thinner plate, and its length is reduced by 2 s. "
        "Forces on it add as vectors.",
    ),
)

BOLT_SHEAR = Rule("bolt_shear", ALLOWABLE, Text("ボルトのせん断", "Bolt shear"), ("fs", "tau"))
BOLT_TENSION = Rule(
    "bolt_tension", ALLOWABLE, Text("ボルトの引張", "Bolt tension"), ("ft", "sigma")
)
BOLT_COMBINED = Rule("bolt_combined", INTERACTION, TERMS["せん断と引張の組合せ"])
EDGE_TEAR_OUT = Rule("tear_out", TEAR_OUT, Text("はしぬけ", "Tear-out"), {"ft": "fe"})
FILLET_WELD = Rule("fillet_weld", WELDS, TERMS["隅肉溶接"], ("fs", "tau", "a", "le"))
WELDED_PLATE = Rule(
    "welded_plate", WELD_AREA, Text("隅肉溶接を受ける板", "Plate at a fillet"), {"tau": "tau_p"}
)
SCREWS_APPROVED = Rule(
    "joint_method", METHODS, Text("普通鋼のねじ接合", "Screws in ordinary steel"), detailing=True
)
BUTT_WELD = Rule("butt_weld", WELDS, TERMS["突合せ溶接"], ("ft", "sigma"))
PITCH = Limit(
    Rule("bolt_pitch", LAYOUT, Text("ボルトの間隔", "Pitch"), detailing=True), "p", key="pitch"
)
HOLE = Limit(Rule("bolt_hole", LAYOUT, Text("孔径", "Hole"), detailing=True), "d_h", key="hole")

LEAST_PITCH = 2.5
"""In diameters."""


def greatest_hole(d: float, *, friction: bool) -> float:
    if friction:
        return d + (3 if d >= 27 else 2)
    return d + (1.5 if d >= 20 else 1)


@formula("Ab", "mm²", None, "軸断面積", "Shank area")
def shank_area(d: Value) -> Value:
    return pi * d**2 / 4


@formula("tau", "N/mm²", None, "せん断応力度")
def fastener_shear(Q: Value, n: Value, m: Value, A: Value) -> Value:
    return absolute(Q) / (n * m * A)


@formula("sigma", "N/mm²", None, "引張応力度")
def fastener_tension(T: Value, n: Value, A: Value) -> Value:
    return T / (n * A)


@formula("sigma_l", "N/mm²", None, "支圧応力度")
def fastener_bearing(Q: Value, n: Value, d: Value, t: Value) -> Value:
    return absolute(Q) / (n * d * t)


@formula("sigma_e", "N/mm²", TEAR_OUT, "縁端部の応力度", "Stress at the edge")
def edge_stress(Q: Value, n: Value, e: Value, t: Value) -> Value:
    return absolute(Q) / (n * e * t)


@formula("fs_L", "N/mm²", ALLOWABLE, "長期許容せん断応力度")
def carbon_bolt_shear(F: Value) -> Value:
    return F / 2


@formula("fs_L", "N/mm²", STRONG_BOLT_SHEAR, "長期許容せん断応力度")
def strong_bolt_shear(F: Value) -> Value:
    return where(F <= 180 * sqrt(3), 120, F / (1.5 * sqrt(3)))


def bolt_shear(bolt: BoltClass) -> Formula[...]:
    """The formula for the long-term allowable shear stress of that class."""
    if bolt.metal is not Metal.STEEL:
        return long_term_shear
    return strong_bolt_shear if bolt.F > 240 else carbon_bolt_shear


@formula("a", "mm", WELD_AREA, "のど厚")
def throat(s: Value) -> Value:
    return 0.7 * s


@formula("a", "mm", WELD_AREA, "のど厚")
def throat_in_plate(s: Value, t: Value) -> Value:
    return minimum(0.7 * s, t)


@formula("le", "mm", WELD_AREA, "有効長さ", "Effective length")
def fillet_length(l: Value, s: Value) -> Value:
    return where(l > 2 * s, l - 2 * s, 0)


@formula("tau", "N/mm²", WELD_AREA, "のど断面の応力度", "Stress on the throat")
def fillet_stress(Q: Value, T: Value, n: Value, a: Value, le: Value) -> Value:
    return sqrt(Q**2 + T**2) / (n * a * le)


@formula("sigma", "N/mm²", WELDS, "相当応力度", "Equivalent stress")
def butt_stress(Q: Value, T: Value, n: Value, t: Value, l: Value) -> Value:
    return sqrt(T**2 + 3 * Q**2) / (n * t * l)
