"""A thin plate that pulls over the head of a fastener, for which the law has no formula."""

from dataclasses import replace

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Flag, Value, where
from keiryo.calc.text import Text
from keiryo.materials.material import Band, Material
from keiryo.materials.steel import steel
from keiryo.rules.mechanics import STRESS

PULL_OVER = STRESS.reading(
    Basis.PRACTICE,
    "頭抜け",
    "Pull-over",
    Text(
        "AISI S100 の 1.5 t dw Fu を長期は 3、短期は 2 で除す。"
        "dw は 19 mm と呼び径の 2 倍の大きい方を上限とし、引張強さのない材料は F を用いる。",
        "AISI S100's 1.5 t dw Fu is divided by 3 long term and 2 short term. dw counts up to 19 "
        "mm or twice the diameter, and F stands in for an unknown Fu.",
    ),
    why=Text("条文に式がない。", "The texts have no formula."),
)
PLAIN_SHEETS = STRESS.reading(
    Basis.PRACTICE,
    "一般用のめっき鋼板",
    "Coated sheet of commercial quality",
    Text(
        "屋根材・壁材の SGCC、SGLCC などは F = 205、Fu = 270 N/mm² とする。",
        "Sheeting of SGCC, SGLCC and the like takes F = 205 and Fu = 270 N/mm².",
    ),
    why=Text("これらの材料には基準強度がない。", "These grades have no design strength."),
)
FACTOR = Constant(1.5, "pull_over_factor", PULL_OVER, "頭抜けの係数", "Pull-over factor")
RULE = Rule("pull_over", PULL_OVER, PULL_OVER.topic, {"Ta": "Ta_o", "T": "T_o", "dw": "dw"})

THICKEST = 4.76
"""In mm. AISI S100 gives thicker plates to the rules for rolled steel."""
PLAIN_SHEET_GRADES = ("SGCC", "SGHC", "SGLCC", "SGLHC", "CGCC", "CGLCC")


def plain_sheet(name: str) -> Material:
    """Such a grade is no structural steel, so only sheeting may be made of it."""
    return replace(steel(name, (Band(205),), PLAIN_SHEETS), Fu=270, Fw=None)


def narrowest_head(d: float) -> float:
    return 1.5 * d


def widest_head(d: float) -> float:
    """A wider washer bends before the plate tears."""
    return max(19, 2 * d)


@formula("P_o", "N", PULL_OVER, "頭抜けの最大耐力", "Pull-over strength")
def strength(t_o: Value, dw: Value, Fu: Value, k_o: Value = FACTOR) -> Value:
    return k_o * t_o * dw * Fu


@formula("Ta_o", "N", PULL_OVER, "頭抜けの許容耐力")
def allowable(is_long: Flag, is_ultimate: Flag, P_o: Value) -> Value:
    return where(is_long, P_o / 3, where(is_ultimate, P_o, P_o / 2))


@formula("Ta_o", "N", None, "頭抜けの許容耐力")
def tested(is_long: Flag, Ta_L: Value) -> Value:
    return where(is_long, Ta_L, 1.5 * Ta_L)


@formula("T_o", "N", None, "1本の引張力")
def pull(T: Value, n: Value) -> Value:
    return T / n
