"""Sheeting that spans by itself, against its maker's table. Lengths are mm and loads N/m²."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, cos, minimum
from keiryo.calc.text import TERMS, Text
from keiryo.rules.building_loads import CLADDING, FORCES

TABLE = CLADDING.reading(
    Basis.PRACTICE,
    "折板・パネルの許容荷重表の用い方",
    "How a table for sheeting is read",
    Text(
        "最も長いスパン以上で最も近い行の値を用い、補間も外挿もしない。風圧力は最も不利な部位の"
        "ピーク風圧力を全長に加え、負圧から自重を差し引かない。鉛直荷重は分解せずに用いる。"
        "長期の値がないものは短期の 2/3 とし、極めて稀な積雪・暴風は短期の値で検定する。",
        "The nearest row at or above the longest span is read, with no interpolation or "
        "extrapolation. The peak wind of the worst zone acts all along, and no weight relieves "
        "the suction. Vertical loads are taken unresolved. A long-term value that is not given "
        "is two thirds of the short-term one, which also meets the extreme snow and wind.",
    ),
)
IMPLIED = FORCES.reading(
    Basis.PRACTICE,
    "折板・パネルの支点とはね出し部",
    "Supports and overhangs of sheeting",
    Text(
        "表の行が示す耐力を、曲げは w l²/8、支点反力は単純支持で 0.5 w l、連続支持で 1.25 w l "
        "とし、不等スパンとはね出しによる実際の値をこれと比べる。荷重は不利な区間だけに載せ、"
        "はね出し部には裏面の風圧力として閉鎖型の壁面の値を加える。150 mm 以内に並ぶ支持材は "
        "1 つとする。",
        "A row of the table is taken to prove a moment of w l²/8, and a reaction of 0.5 w l in a "
        "single span or 1.25 w l in continuous ones. Those of the real spans and overhangs are "
        "held to them. Loads lie only where they are adverse, and an overhang also takes the "
        "pressure of a closed wall on its back. Bearers within 150 mm count as one.",
    ),
)

SINGLE_REACTION, CONTINUOUS_REACTION = 0.5, 1.25
LONG_TERM_SHARE = 2 / 3

_LOAD, _REACTION = ("W", "Wa", "l", "l_t"), ("R", "Ra")
SPAN_RULE = Rule("sheeting_span", TABLE, Text("表の適用範囲", "Range of the table"))
PRESSURE_RULE = Rule(
    "sheeting_pressure", TABLE, Text("正圧（短期）", "Pressure, short term"), _LOAD
)
LASTING_RULE = Rule("sheeting_lasting", TABLE, Text("正圧（長期）", "Pressure, long term"), _LOAD)
SUCTION_RULE = Rule("sheeting_suction", TABLE, TERMS["負圧"], _LOAD)
BEARING_RULE = Rule("sheeting_bearing", IMPLIED, Text("支点の圧縮", "Push on a support"), _REACTION)
FIXING_RULE = Rule(
    "sheeting_fixing", IMPLIED, Text("固定部の引張", "Pull on the fixings"), (*_REACTION, "T", "Ta")
)
OVERHANG_RULE = Rule(
    "sheeting_overhang",
    TABLE,
    Text("はね出し長さ", "Length of an overhang"),
    ("a", "a_max"),
    detailing=True,
)
OVERHANG_BENDING_RULE = Rule(
    "sheeting_overhang_bending",
    IMPLIED,
    Text("はね出し部の曲げ", "Bending of an overhang"),
    ("M", "Ma"),
)
PLACED_RULE = Rule(
    "load_on_sheeting",
    TABLE,
    Text("折板・パネルに載る線荷重・集中荷重", "Line and point loads on sheeting"),
)
RULES = (
    *(SPAN_RULE, PRESSURE_RULE, LASTING_RULE, SUCTION_RULE, BEARING_RULE),
    *(OVERHANG_RULE, OVERHANG_BENDING_RULE, FIXING_RULE),
)
"""In the order of the report."""


@formula("W", "N/m²", TABLE, "面材の荷重", "Load on the sheeting")
def roof_load(G: Value, P: Value, S: Value, theta: Value, Wp: Value) -> Value:
    return G + (P + S) * cos(theta) + Wp


@formula("W_o", "N/m²", IMPLIED, "はね出し部の荷重", "Load on an overhang")
def overhang_load(W: Value, Wb: Value) -> Value:
    return W + Wb


@formula("R", "N/m", IMPLIED, "幅 1 m あたりの支点反力", "Reaction on a metre of width")
def reaction(W: Value, b: Value) -> Value:
    return W * b / 1000


@formula("R", "N/m", IMPLIED, "はね出し部を含む支点反力", "Reaction with the overhang's")
def reaction_with_overhang(W: Value, b: Value, W_o: Value, b_o: Value) -> Value:
    return (W * b + W_o * b_o) / 1000


@formula("Ra", "N/m", IMPLIED, "表が示す支点反力", "Reaction that the table proves")
def proven_reaction(c: Value, Wa: Value, l_t: Value) -> Value:
    return c * Wa * l_t / 1000


@formula("T", "N", None, "固定部 1 か所の引張力", "Pull on one fixing")
def fixing_pull(R: Value, p: Value) -> Value:
    return R * p / 1000


@formula("M", "N·m/m", None, "はね出し部の曲げモーメント", "Moment at the root of the overhang")
def overhang_moment(W_o: Value, a: Value) -> Value:
    return W_o * (a / 1000) ** 2 / 2


@formula("Ma", "N·m/m", IMPLIED, "表が示す曲げモーメント", "Moment that the table proves")
def proven_moment(Wa: Value, Wa_n: Value, l_t: Value) -> Value:
    """The lesser of both senses, since the table does not say which face fails."""
    return minimum(Wa, Wa_n) * (l_t / 1000) ** 2 / 8
