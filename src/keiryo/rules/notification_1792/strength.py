"""第七 and 令第82条の3: Fes, and the ultimate strength that a storey needs. Forces are kN."""

from keiryo.calc.check import Rule
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, where
from keiryo.calc.text import Text
from keiryo.rules.notification_1792.clauses import SHAPE_FACTOR, ULTIMATE_STRENGTH

ULTIMATE_STRENGTH_RULE = Rule(
    "ultimate_strength",
    ULTIMATE_STRENGTH,
    ULTIMATE_STRENGTH.topic,
    ("Ds", "Fs", "Fe", "Fes", "Qun", "Qu", "Rs", "Re", "beta_u"),
)
DIRECTIONS_RULE = Rule(
    "storey_directions", ULTIMATE_STRENGTH, Text("検討する方向", "Directions of the force")
)
MEMBERS_RULE = Rule(
    "storey_members", ULTIMATE_STRENGTH, Text("部材の入力漏れ", "Members that are not listed")
)


@formula("Fs", "", SHAPE_FACTOR, "剛性率に応じた数値", "Factor for the stiffness ratio")
def stiffness_factor(Rs: Value) -> Value:
    return where(Rs >= 0.6, 1, 2 - Rs / 0.6)


@formula("Fe", "", SHAPE_FACTOR, "偏心率に応じた数値", "Factor for the eccentricity ratio")
def eccentricity_factor(Re: Value) -> Value:
    return where(Re <= 0.15, 1, where(Re >= 0.3, 1.5, 1 + 0.5 * (Re - 0.15) / 0.15))


@formula("Fes", "", SHAPE_FACTOR, "形状特性係数", "Shape factor")
def shape_factor(Fs: Value, Fe: Value) -> Value:
    return Fs * Fe


@formula("Qun", "kN", ULTIMATE_STRENGTH, "必要保有水平耐力", "Required ultimate strength")
def required_strength(Ds: Value, Fes: Value, Qud: Value) -> Value:
    return Ds * Fes * Qud


@formula("ratio", "", ULTIMATE_STRENGTH, "検定比")
def strength_ratio(Qun: Value, Qu: Value) -> Value:
    return Qun / Qu
