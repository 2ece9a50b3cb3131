"""What is read into the Order to check a frame: its model, buckling lengths, torsion and sway."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.fact import Fact
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, absolute, maximum, minimum, pi, sqrt, where
from keiryo.calc.text import TERMS, Text
from keiryo.rules.documents import ORDER
from keiryo.rules.loads.combinations import COMBINATIONS
from keiryo.rules.mechanics import STRESS

FORCES = ORDER.clause("第82条 第一号", "構造耐力上主要な部分に生ずる力", "Forces in the structure")
MODEL = FORCES.reading(
    Basis.PRACTICE,
    "架構のモデル化",
    "Model of the frame",
    Text(
        "部材は図心を通る線材とし、弾性解析による。せん断変形、剛域、そり拘束、"
        "せん断中心の偏心は考慮しない。",
        "Members are lines through their centroids, in an elastic analysis without shear "
        "deformation, rigid zones, warping or the offset of the shear centre.",
    ),
    why=Text("条文は解析法を定めない。", "The Order names no method."),
)
PAIRING = STRESS.reading(
    Basis.PRACTICE,
    "部材に沿った応力の組合せ方",
    "Pairing of forces along a member",
    Text(
        "Mx と Q は同じ位置の値を、材端、荷重の変化点、曲げの極値の位置で組み合わせる。"
        "N、My、Qx は安全側に部材内の最大値を用いる。"
        "剛床内で筋かいが取り付くはりには、筋かいの水平成分を軸力として加える。",
        "Mx and Q are taken together at the ends, at each change of load and at each peak of "
        "moment. On the safe side, N, My and Qx are the greatest anywhere in the member. "
        "In a rigid floor, the beam of a braced bay also takes its braces' level force.",
    ),
)
BRACED_LENGTH = STRESS.reading(
    Basis.PRACTICE,
    "座屈長さ",
    "Buckling lengths",
    Text(
        "全節点をピンとしても動かない点、または柱やはりに支持される点の間の距離とし、"
        "片持ち材はその 2 倍とする。平面架構の交点は、面外の拘束がある場合に限り支点とする。"
        "各部材の最大軸力による架構全体の座屈モード（低次の 24 次まで）がこれより低い荷重で生ずる"
        "ときは、その部材の座屈長さを割り増す。",
        "They are the distances between points that stay put with every joint pinned, or that a "
        "column or beam supports; twice that for a cantilever. A plane frame is held out of its "
        "plane at its joints only if that is stated. Where one of the frame's first 24 buckling "
        "modes, under each member's greatest thrust, comes sooner than the lengths imply, those "
        "of its members are raised to match.",
    ),
    why=Text("条文に座屈長さの求め方がない。", "The texts do not say how to find them."),
)
SWAY = STRESS.reading(
    Basis.PRACTICE,
    "横移動する柱の座屈長さ",
    "Buckling length of a column that sways",
    Text(
        "鉛直荷重を水平に加えたときの部材角から各層の弾性座屈荷重を求め、架構全体の座屈固有値で"
        "補正して座屈長さに換算する。"
        "はりと柱脚の変形、水平力を負担しない柱の軸力が含まれる。"
        "軸応力度が 5 N/mm² 未満の柱は 5 N/mm² として換算するが、全柱が同時に座屈するときの長さを"
        "下回らない。",
        "The storey's elastic buckling load follows from its drift under the vertical load turned "
        "sideways, is corrected by the frame's least buckling eigenvalue, and gives the length. "
        "So it allows for flexible beams and bases, and for "
        "columns that lean on the others. A column under less than 5 N/mm² is converted at that "
        "stress, but is never shorter than if all the columns buckled together.",
    ),
)
P_DELTA = FORCES.reading(
    Basis.PRACTICE,
    "P-Δ 効果",
    "P-Δ",
    Text(
        "柱の軸力とその部材角による付加水平力を、組合せごとに収束するまで加える。水平変位とそれに伴う"
        "応力は 1/(1 − 1/αcr) 倍になる。"
        "どの柱でも部材角の増分が 2 % 未満の組合せでは省略する。",
        "Each column's thrust times its drift angle pushes the frame further, which is repeated "
        "for each combination until it settles. Sway and its forces grow by 1/(1 − 1/αcr). It is "
        "left out where no column's drift grows by 2 %.",
    ),
)
SITE_LOADS = FORCES.reading(
    Basis.PRACTICE,
    "入力された荷重と敷地の条件の照合",
    "The given loads against the site",
    Text(
        "架構の荷重は入力値による。敷地の条件から求まる下限として、荷重面の積雪荷重は令第86条の値、"
        "最大の風圧は速度圧の 1/2、地震力の合計は固定荷重と積載荷重の 1/4 に対する令第88条の値と"
        "照合する。",
        "A frame takes the loads that are given. They are held against the least that the site "
        "allows: snow on a surface against Article 86, the greatest wind pressure against half the "
        "velocity pressure, and the base shear against Article 88 on the dead load and a quarter "
        "of the live.",
    ),
)
ROUTE = ORDER.clause("第81条", "計算ルートの条件", "Conditions of the route")
TORSION = STRESS.reading(
    Basis.PRACTICE,
    "ねじり",
    "Torsion",
    Text(
        "サンブナンねじりによるせん断応力度の比を、せん断の検定比に加える。",
        "The ratio of the St Venant shear stress is added to that of the shear force.",
    ),
    why=Text("条文にねじりの検定式がない。", "The texts give no check."),
)
GIVEN_CAPACITY = STRESS.reading(
    Basis.PRACTICE,
    "入力された許容耐力",
    "Capacities that are given",
    Text(
        "壁と支点の許容耐力は短期の値とし、長期はその 2/3、終局は短期と同じとする。",
        "The capacity of a wall or support is given as short-term. Two thirds of it is long-term, "
        "and it also stands for the material strength.",
    ),
)
EXPOSED_BASE = FORCES.reading(
    Basis.PRACTICE,
    "露出柱脚の回転剛性",
    "Rotational stiffness of an exposed base",
    Text(
        "露出柱脚はアンカーボルトの伸びにより回転するため、固定とせず、回転ばねで支持する。",
        "An exposed base turns as its anchor bolts stretch, so it stands on a spring and is not "
        "taken as fixed.",
    ),
)
SWAY_SAFETY = Constant(
    2.17,
    "frame.sway_safety",
    SWAY,
    "弾性座屈に対する長期の安全率",
    "Long-term factor of safety against elastic buckling",
)
LIGHT_THRUST = 5.0
"""N/mm²"""

TORSION_RULE = Rule("torsion", TORSION, Text("ねじり", "Torsion"), ("tau_T", "fs"))
STABILITY = Rule("sway_stability", SWAY, Text("層の座屈", "Sway buckling"), ("alpha_cr",))
PANEL_SHEAR = Rule("wall_shear", GIVEN_CAPACITY, Text("壁のせん断", "Shear of a wall"), ("Q", "Qa"))
UPLIFT = Rule("uplift", GIVEN_CAPACITY, Text("引抜き", "Uplift"), ("T", "Ta"))
UNSETTLED = Rule("unsettled", FORCES, Text("モデルの未確定事項", "Unsettled in the model"))
BASE_STIFFNESS = Rule("base_stiffness", EXPOSED_BASE, EXPOSED_BASE.topic)
OUT_OF_PLANE = Rule("out_of_plane", BRACED_LENGTH, Text("面外の安定", "Stability out of plane"))
SNAP = Rule("snap_through", MODEL, Text("飛移り座屈", "Snap-through"))
LOAD_CASES = Rule("load_cases", COMBINATIONS, TERMS["荷重ケース"])
COMBINED = Rule("load_combinations", COMBINATIONS, COMBINATIONS.topic)
SITE_SNOW = Rule("site_snow", SITE_LOADS, Text("積雪荷重の照合", "Snow against the site"))
SITE_WIND = Rule("site_wind", SITE_LOADS, Text("風圧力の照合", "Wind against the site"))
SITE_SHEAR = Rule("site_shear", SITE_LOADS, Text("地震力の照合", "Earthquake against the site"))
ROUTE_CONDITIONS = Rule("route_conditions", ROUTE, ROUTE.topic, detailing=True)

HELD_OUT_OF_PLANE = Fact(
    "held_out_of_plane",
    Text("平面架構の面外拘束", "Restraint of a plane frame"),
    False,
    True,
    Text("交点は面外に拘束されない", "no joint is held out of the plane"),
)
CARRIES_FLOOR = Fact(
    "carries_floor",
    Text("床の支持", "Whether it carries a floor"),
    True,
    False,
    Text("床のはり", "a floor beam"),
)


@formula("l1", "mm", SWAY, "換算した座屈長さ", "Length that buckles with its storey")
def storey_length(EI: Value, alpha_cr: Value, P: Value) -> Value:
    return pi * sqrt(EI / (alpha_cr * P))


@formula("lk", "mm", SWAY, "座屈長さ")
def sway_length(h: Value, l1: Value, l2: Value, l3: Value) -> Value:
    """A column with next to no thrust would be endless, though it buckles only with the rest.

    `l1` is under its thrust, `l2` under `LIGHT_THRUST`, and `l3` if all buckled together.
    """
    return maximum(h, minimum(l1, maximum(l2, l3)))


@formula("ratio", "", SWAY, "検定比")
def sway_ratio(is_long: Flag, is_ultimate: Flag, alpha_cr: Value, nu: Value = SWAY_SAFETY) -> Value:
    return where(is_long, nu, where(is_ultimate, 1, nu / 1.5)) / alpha_cr


@formula("B", "", P_DELTA, "水平変位の増大率", "Growth of the sway")
def sway_growth(alpha_cr: Value) -> Value:
    return 1 / (1 - 1 / alpha_cr)


@formula("Zt", "mm³", TORSION, "ねじりの断面係数（閉断面）", "Torsional modulus of a tube")
def closed_modulus(J: Value, A: Value, t_min: Value, t: Value) -> Value:
    """Bredt's 2 Am t, with Am found from J."""
    return sqrt(J * A) * t_min / t


@formula("Zt", "mm³", TORSION, "ねじりの断面係数（中空部）", "Torsional modulus of its cell")
def finned_modulus(J: Value, t_min: Value, t: Value) -> Value:
    """Bredt's 2 Am t for a cell with fins. No cell of that J has less Am than a circle."""
    return 2 * t_min * (J * sqrt(pi) / (2 * t)) ** (2 / 3)


@formula("Zt", "mm³", TORSION, "ねじりの断面係数", "Torsional modulus")
def open_modulus(J: Value, t: Value) -> Value:
    return J / t


@formula("tau_T", "N/mm²", TORSION, "ねじりによるせん断応力度")
def torsional_stress(T: Value, Zt: Value) -> Value:
    return absolute(T) / Zt


@formula("ratio", "", TORSION, "検定比")
def torsion_with_shear(tau_T: Value, fs: Value, r_Q: Value) -> Value:
    return tau_T / fs + r_Q


@formula("Ra", "N", GIVEN_CAPACITY, "許容耐力")
def capacity_for_term(is_long: Flag, R_S: Value) -> Value:
    return where(is_long, 2 / 3 * R_S, R_S)
