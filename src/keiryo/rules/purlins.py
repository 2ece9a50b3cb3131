"""Evenly spaced members under a surface: purlins, rafters, joists, girts and studs.

y is normal to the surface. x lies in it: across a purlin or girt, and along a rafter or stud.
"""

from keiryo.calc.check import Rule
from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis
from keiryo.calc.fact import Fact
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, absolute, cos, maximum, sin, sqrt
from keiryo.calc.text import TERMS, Text
from keiryo.rules.building_loads import CLADDING, FORCES
from keiryo.rules.loads.deflection import OTHER_MEMBER
from keiryo.rules.loads.wind import Enclosure
from keiryo.rules.mechanics import STRESS


class WindRule(Choice):
    CLADDING = "cladding", "外装材用", "告示1458", "1458", "ピーク"
    FRAME = "frame", "構造骨組用", "告示1454", "1454", "骨組用"
    NONE = "none", "なし", "無", "無し"


class Through(Choice):
    """The plate of a member that its fixing passes through."""

    WEB = "web", "ウェブ", "ネコ", "cleat"
    FLANGE = "flange", "フランジ"


CONTINUOUS_BEAM = FORCES.reading(
    Basis.PRACTICE,
    "母屋・胴縁等の応力",
    "Forces in purlins, girts and the like",
    Text(
        "等分布荷重を受ける等断面の連続ばりとする。荷重の偏心によるねじりは部材の検定で扱う。"
        "積載荷重はスパンごとに、はね出し部の積雪荷重と風圧力は不利な"
        "場合に限って載せる。継手の重なりによる剛性と耐力の増加は見込まない。",
        "A continuous beam of one section under even loads; twist from the line of the load is "
        "checked with the member. Live load is placed span by span, and snow and wind "
        "on an overhang, only where they are adverse. Laps add no stiffness or strength.",
    ),
)
SAG_RODS = CONTINUOUS_BEAM.reading(
    Basis.PRACTICE,
    "つなぎ材による支持と横補剛",
    "Sag rods as supports and braces",
    Text(
        "つなぎ材はスパンを等分する位置で面内方向の支点となり、横移動を拘束する。"
        "ねじれも拘束するものに限り、横座屈とねじり座屈の補剛点とする。つなぎ材自体は検定しない。",
        "Sag rods divide a span evenly, support it in the plane of the surface, and hold it "
        "against sway. They brace it against lateral and torsional buckling only where they are "
        "stated to stop twist. The rods themselves are not checked.",
    ),
)
PEAK_WIND = CLADDING.reading(
    Basis.PRACTICE,
    "下地材に用いる風圧力",
    "Wind on the members behind cladding",
    Text(
        "屋根ふき材・外装材と同じピーク風圧力を、各部位について部材の全長に加える。",
        "They take the peak pressures of the cladding, that of each zone over the whole length.",
    ),
    why=Text(
        "負担面積が小さいため、構造骨組用の値は用いない。全長に加えるのは安全側である。",
        "Their tributary area is too small for the wind on a frame. The whole length is on the "
        "safe side.",
    ),
)
OVERHANG_WIND = PEAK_WIND.reading(
    Basis.PRACTICE,
    "はね出し部の裏面の風圧力",
    "Wind behind an overhang",
    Text(
        "はね出し部は裏面も屋外にあるため、閉鎖型の壁面の風圧力を不利な向きに加える。",
        "The back of an overhang is outdoors too, so the pressure on the wall of a closed "
        "building is added in the adverse sense.",
    ),
)
SHAKEN_OVERHANG = FORCES.reading(
    Basis.PRACTICE,
    "突出部分の下地材の鉛直震度",
    "Vertical shaking of framing that projects",
    Text(
        "下地材のうち 2 m を超える突出部分にあるスパンとはね出し部には、その地震用重量に鉛直震度を"
        "乗じた力 KZ を、短期荷重として上下両方向に、不利となる区間ごとに加える"
        "（平19国交告594 第2）。",
        "On each span or overhang of framing that lies in a part that projects over 2 m, its "
        "seismic weight times the vertical seismic coefficient acts up and down as the short-term "
        "load KZ, where that is adverse (Notification 594 第2).",
    ),
)
STIFFNESS = OTHER_MEMBER.reading(
    Basis.PRACTICE,
    "母屋・胴縁等のたわみの算定",
    "Deflection of purlins, girts and the like",
    Text(
        "全断面の剛性で求めた二方向のたわみを合成する。はね出し部は、はね出し部自体の荷重"
        "（風圧力を載せない状態では固定荷重）の向きのたわみを、床でははね出し長さ、その他では"
        "その 2 倍に対して検定する。隣のスパンの回転による逆向きの動きは、そのスパンの検定による。",
        "The deflections in both directions, from the gross section, are added as vectors. An "
        "overhang's deflection in the sense of its own load, which is the dead load while the wind "
        "is off it, is set against its length in a floor, and against twice that elsewhere. A tip "
        "that only swings back as the next span turns is covered by the check of that span.",
    ),
)

RODS_STOP_TWIST = Fact(
    "rods_stop_twist",
    Text("つなぎ材のねじれ拘束", "Sag rods against twist"),
    unfavourable=False,
    favourable=True,
    meaning=Text("つなぎ材はねじれを拘束しない", "sag rods that do not stop twist"),
)
ENCLOSURE = Fact(
    "enclosure",
    Text("建築物の形式", "Enclosure"),
    unfavourable=Enclosure.OPEN,
    favourable=Enclosure.CLOSED,
    meaning=Text("開放型または独立上家", "an open building or a free-standing roof"),
)

SHEET_SCREWS = Rule("sheet_screws", CLADDING, Text("仕上げ材の留付け", "Screws of the sheeting"))
FIXING = Rule("fixing", STRESS, TERMS["支点の接合"])


@formula("w_0", "N/m", None, "部材の自重", "Own weight")
def own_weight(A_0: Value, rho: Value) -> Value:
    return A_0 * rho * 9.80665 / 10**6


@formula("w_v", "N/m", None, "鉛直方向の線荷重", "Vertical line load")
def vertical_load(
    G: Value, k_P: Value, P: Value, k_S: Value, S: Value, theta: Value, B: Value, w_0: Value
) -> Value:
    """`G` is on the surface; `P` and `S` are on plan."""
    return (G + (k_P * P + k_S * S) * cos(theta)) * B + w_0


@formula("w_K", "N/m", SHAKEN_OVERHANG, "鉛直震度による線荷重", "Line load from vertical shaking")
def shaking_load(
    k_v: Value,
    G: Value,
    k_P: Value,
    P_K: Value,
    k_S: Value,
    S: Value,
    theta: Value,
    B: Value,
    w_0: Value,
) -> Value:
    """`P_K` is the live load for earthquakes."""
    return k_v * ((G + (k_P * P_K + k_S * S) * cos(theta)) * B + w_0)


@formula("w_y", "N/m", None, "面に垂直な線荷重")
def normal_load(w_v: Value, theta: Value, W: Value, B: Value) -> Value:
    return w_v * cos(theta) + W * B


@formula("w_x", "N/m", None, "面に沿う線荷重")
def in_plane_load(w_v: Value, theta: Value) -> Value:
    return w_v * sin(theta)


@formula("delta_y", "mm", STIFFNESS, "たわみの成分", "Component of the deflection")
def sag(k: Value, w: Value, l: Value, E: Value, I: Value) -> Value:
    """`w` is in N/mm, and `k` comes from the analysis: 5/384 for a simple span."""
    return k * w * l**4 / (E * I)


@formula("delta", "mm", STIFFNESS, "たわみ")
def resultant(delta_y: Value, delta_x: Value) -> Value:
    return sqrt(delta_y**2 + delta_x**2)


@formula("delta", "mm", STIFFNESS, "たわみ（非対称曲げ）", "Deflection in unsymmetric bending")
def skew_resultant(delta_y: Value, delta_x: Value, Ix: Value, Iy: Value, Ixy: Value) -> Value:
    """The components are those about x and y alone; their coupling is taken to add."""
    return sqrt(
        (delta_y + absolute(Ixy) / Ix * delta_x) ** 2
        + (delta_x + absolute(Ixy) / Iy * delta_y) ** 2
    ) / (1 - Ixy**2 / (Ix * Iy))


@formula("W", "N/m²", None, "はね出し部の風圧力", "Wind on an overhang")
def on_both_faces(W_f: Value, W_b: Value) -> Value:
    return W_f + W_b


@formula("T", "N", None, "ねじ 1 本の引張力", "Pull on one screw")
def screw_pull(W: Value, B: Value, p: Value) -> Value:
    """The dead load does not relieve it: part of that may hang below the member."""
    return maximum(0, -W) * B * p


@formula("Q", "N", None, "ねじ 1 本のせん断力", "Shear on one screw")
def screw_shear(w_v: Value, theta: Value, p: Value) -> Value:
    return w_v * sin(theta) * p
