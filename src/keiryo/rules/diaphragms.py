"""Floors and roofs in their own plane (水平構面): their shear, chords and collectors."""

from dataclasses import replace

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, absolute, cos
from keiryo.calc.text import Text
from keiryo.rules.connections import STRESSES
from keiryo.rules.shear_walls import STRENGTHS

SHEAR_FLOW = STRESSES.reading(
    Basis.PRACTICE,
    "水平構面のせん断力",
    "Shear in floors and roofs",
    Text(
        "各層の地震力は質量の分布により、風圧力は受圧面の分布により平面に配り、"
        "各耐力壁線で下階と上階の壁のせん断力（ねじれを含む）の差で支える。せん断力は、吹抜け、"
        "軒の出、バルコニーおよび耐力を見込まない面を除いた奥行に一様に分布する。"
        "離れた部分はそれぞれ自身の力を負担し、吹抜けの両側は奥行に比例して分担する。"
        "勾配面の耐力は cos θ 倍とする。実験等による許容せん断耐力は変形の制限を含むものとし、"
        "これを満たす面は平13国交告1641 第四・第七第一号の剛性と耐力をもつものとする。",
        "A level's earthquake is spread over the plan by mass, and its wind by exposed area. Each "
        "wall line holds it with the shear of the walls below less that of the walls above, as "
        "they balance with torsion. The shear is even over the depth, without voids, overhangs, "
        "balconies and decks that have no stated strength. Wings that lie apart each carry their "
        "own force, and the two sides of a void share by a stiffness that goes with their depth. "
        "A sloping face counts cos θ of its strength. A tested allowable shear is taken to "
        "include a limit on deformation, so a deck within it has the stiffness and strength that "
        "Notification 1641 第四 and 第七 一 ask for.",
    ),
)
TIES = STRESSES.reading(
    Basis.PRACTICE,
    "水平構面の弦材と集力材",
    "Chords and collectors",
    Text(
        "水平構面の曲げモーメントは、各部分の両縁（吹抜けの縁を含む）の弦材が負担する。"
        "断面全体の軸力は根太・小屋組が奥行に一様に負担し、各部分の軸力のうちこれを超える分は弦材に"
        "加える。耐力壁線上、奥行の変わる位置および力の集中する位置には全奥行にわたる集力材があり、"
        "開口の上を通して壁までせん断力を集める。"
        "弦材は入隅と吹抜けの隅を越えて床・屋根の中に定着されているものとし、"
        "その局部のせん断力は計算しない。屋根面から壁の頭部までは小屋組が力を伝えるものとする。",
        "Chords on both edges of each part, those of a void included, carry its moment. The "
        "framing carries the axial force of a whole cut evenly, and what a part has beyond that "
        "goes to its chords. On each wall line, and wherever the depth changes or a force is "
        "concentrated, a collector runs the whole depth and takes the shear over the openings to "
        "the walls. A chord is taken to run on into the deck past an inner corner or a void, and "
        "the local shear there is not calculated. The roof framing is taken to carry the force "
        "from the boards down to the heads of the walls.",
    ),
)

SHEAR = Rule(
    "diaphragm_shear",
    SHEAR_FLOW,
    Text("水平構面のせん断", "Shear of a diaphragm"),
    ("q", "qa", "Q", "D"),
)
CHORD = Rule("diaphragm_chord", TIES, Text("水平構面の弦材", "Chord of a diaphragm"), ("T", "Ta"))
COLLECTOR = Rule(
    "diaphragm_collector", TIES, Text("水平構面の集力材", "Collector of a diaphragm"), ("T", "Ta")
)
STEP = Rule(
    "diaphragm_step",
    SHEAR_FLOW,
    Text("水平構面の段差でのせん断力の伝達", "Shear across a step between decks"),
)
DOWN_TO_WALLS = Rule(
    "roof_to_walls",
    TIES,
    Text(
        "屋根面から壁の頭部へのせん断力の伝達", "Shear from a roof down to the heads of the walls"
    ),
)
AT_ULTIMATE = {
    rule: replace(rule, clause=STRENGTHS, label=rule.label + Text("（終局）", " (ultimate)"))
    for rule in (SHEAR, CHORD, COLLECTOR)
}
"""The same rules at Qu, and under the extreme wind."""


@formula("q", "N/mm", SHEAR_FLOW, "単位長さ当たりのせん断力", "Shear per unit length")
def shear_flow(Q: Value, D: Value) -> Value:
    return Q / D


@formula("qa", "N/mm", SHEAR_FLOW, "水平面に換算した耐力", "Strength in plan")
def strength_in_plan(q0: Value, theta: Value) -> Value:
    return q0 * cos(theta)


@formula("T", "N", TIES, "弦材の軸力", "Force in the chord")
def chord_force(M: Value, B: Value, N: Value) -> Value:
    return absolute(M / B + N / 2)
