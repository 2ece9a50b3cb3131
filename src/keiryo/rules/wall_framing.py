"""The parts of a stud wall under wind across it, and its tracks under the studs and framing."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, sqrt
from keiryo.calc.text import TERMS, Text
from keiryo.rules.connections import STRESSES

OPENINGS = STRESSES.reading(
    Basis.PRACTICE,
    "開口まわりの面外風圧力",
    "Wind round an opening",
    Text(
        "開口上枠と窓台は、それぞれ上下の支点までの距離の半分の風圧力を受ける単純ばりとし、"
        "開口上枠がなければまぐさが弱軸の曲げで受ける。開口脇のたて枠は、垂れ壁・腰壁の分を"
        "開口の上下端の集中荷重として受け、建具の分は、建具が横に架かる場合に備えて開口の高さに"
        "分布させて受ける。垂れ壁・腰壁のたて枠は一般部より短いため、一般部の検定で代表させる。",
        "A header or a sill is a simple beam under the wind on half of what lies between it and "
        "the next support above and below. With no header the lintel takes that about its weak "
        "axis. A jamb takes the wall above and below the opening as point loads at the head and "
        "the sill, and the window or door spread over its height, since that may span sideways. "
        "Cripple studs are shorter than the wall's own, whose check stands for them.",
    ),
)
JOINTS = STRESSES.reading(
    Basis.PRACTICE,
    "面外風圧力を受ける壁の接合部",
    "Joints of a wall under wind across it",
    Text(
        "材端の接合具は向きを問わず、面外の反力をせん断力としても引張力としても受けるものとし、"
        "たて枠の引抜き力を同時に作用させる。アンカーボルトと上下枠のねじは、壁面の最大の風圧力に"
        "よる反力と各風向の面内せん断力の合力を受け、開口の分は隣り合うものが受ける。"
        "アンカーボルトの許容せん断力は向きによらないものとする。",
        "The fasteners at a member's end may lie either way, so they take its reaction both as "
        "shear and as pull, together with the uplift of a stud. Anchors and the screws of tracks "
        "take the resultant of the greatest wind across any wall and each wind's shear along it. "
        "Those next to an opening take its share. An anchor allows the same shear in any "
        "direction.",
    ),
)
GABLES = STRESSES.reading(
    Basis.PRACTICE,
    "天井面・トラスより上の妻壁",
    "Gables above a ceiling or trusses",
    Text(
        "妻壁と屋根の段差部のたて枠は、軒の高さから屋根面までの両端ピンの材とし、下の壁の軸力を"
        "同時に作用させる。軒の高さの振れ止めは、妻壁と下の壁のそれぞれ半分の風圧力を受ける。",
        "The studs of a gable, or of a step between roofs, are pinned at the level of the eaves "
        "and at the roof, and take the axial force of the wall below. The ties at that level take "
        "the wind on half of the gable and half of that wall.",
    ),
)
WIND_BEAMS = STRESSES.reading(
    Basis.PRACTICE,
    "耐風ばり",
    "Wind beams",
    Text(
        "床または直交する壁の間の単純ばりとし、上下の壁のそれぞれ半分の風圧力を受ける。"
        "支点をまたぐ開口は、その半分を開口脇の集中荷重として加える。鉛直荷重はたて枠が受ける。",
        "A wind beam spans simply between floors or cross walls, under the wind on half of the "
        "walls below and above. An opening that runs past a support adds its half at the jamb. "
        "The studs carry the vertical load.",
    ),
)
TRACKS = STRESSES.reading(
    Basis.PRACTICE,
    "上下枠の支圧と曲げ",
    "Tracks in bearing and in bending",
    Text(
        "たて枠の圧縮力は、上下枠とそれに接する材で決まる入力値と比べる。根太・たるき・トラスと"
        "上階のたて枠がたて枠の直上にないときは、上枠をたて枠間の単純ばりとし、その 1 本分と"
        "たて枠 1 本分の大きい方の荷重を中央に作用させる。",
        "The thrust of a stud is compared with the given strength of the tracks and what they "
        "bear on. Unless joists, rafters, trusses and the studs above stand over the studs, the "
        "top track spans simply between two, with the load of one of those, or of one stud if "
        "that is more, at its middle.",
    ),
)

SILL = Rule("window_sill", OPENINGS, Text("窓台", "Window sill"), detailing=True)
JAMB = Rule("jamb", OPENINGS, Text("開口脇のたて枠", "Jamb of an opening"), detailing=True)
END_JOINT = Rule(
    "wall_joint", JOINTS, Text("材端の接合（面外）", "End joint, across the wall"), detailing=True
)
ANCHOR = Rule(
    "anchor_across",
    JOINTS,
    TERMS["アンカーボルト"] + Text("（面外）", ", across the wall"),
    detailing=True,
)
TRACK_SCREWS = Rule(
    "track_across",
    JOINTS,
    Text("枠材の接合（面外）", "Track screws, across the wall"),
    detailing=True,
)
GABLE = Rule("gable", GABLES, Text("妻壁のたて枠", "Studs of a gable"), detailing=True)
GABLE_TIES = Rule(
    "gable_ties", GABLES, Text("妻壁脚部の振れ止め", "Ties at the foot of a gable"), ("w", "wa")
)
WIND_BEAM_ENDS = Rule(
    "wind_beam", WIND_BEAMS, Text("耐風ばりの支点", "Supports of a wind beam"), detailing=True
)
BEARING = Rule("track_bearing", TRACKS, Text("上下枠の支圧", "Bearing on the tracks"), ("N", "Na"))
TOP_TRACK = Rule(
    "top_track", TRACKS, Text("たて枠間の上枠", "Top track between the studs"), detailing=True
)


@formula("Vo", "N", JOINTS, "面外のせん断力", "Shear across the wall")
def shear_across(W: Value, b: Value, h: Value) -> Value:
    return W * b * h / (2 * 10**6)


@formula("V", "N", JOINTS, "せん断力の合力", "Resultant shear")
def resultant_shear(Vi: Value, Vo: Value) -> Value:
    return sqrt(Vi**2 + Vo**2)


@formula("w", "N/mm", GABLES, "妻壁脚部の水平力", "Force at the foot of the gable")
def gable_thrust(W: Value, h: Value, hg: Value) -> Value:
    return W * (h + hg) / (2 * 10**6)
