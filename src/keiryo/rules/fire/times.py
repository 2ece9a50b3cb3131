"""The verdict, and the times that need no member calculation. Times are minutes."""

from keiryo.calc.check import Rule
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, maximum
from keiryo.calc.text import Text
from keiryo.rules.fire import clauses

LEAST_TIMBER = 200.0
"""The least side of a timber column or beam, in mm."""
OUTSIDE_TIMES = {True: 60.0, False: 30.0}
"""What an outer wall needs, by whether fire may spread to it."""

RESISTANCE = Text("屋内火災保有耐火時間", "Fire resistance time")
RULES = {
    clause: Rule("fire", clause, clause.topic, ("Tcr", "tfr", "tf", "alpha"))
    for clause in (
        clauses.BEARING_WALL,
        clauses.PARTITION,
        clauses.COLUMN,
        clauses.FLOOR,
        clauses.BEAM,
        clauses.ROOF,
        clauses.STAIR,
        clauses.DOOR,
        clauses.ALUMINIUM_COLUMN,
        clauses.ALUMINIUM_BEAM,
        clauses.CONCRETE_ROOF,
    )
}
JOINTS_RULE = Rule(
    "fire_joints",
    clauses.ALUMINIUM_COLUMN,
    Text("部材の接合方法", "How it is joined"),
    detailing=True,
)
OUTSIDE_RULE = Rule("fire_outside", clauses.OUTSIDE, clauses.OUTSIDE.topic, ("tfr", "tf"))


@formula("tfr", "min", None, RESISTANCE.ja, RESISTANCE.en)
def rated_time(tA: Value, alpha: Value) -> Value:
    return tA * (460 / alpha) ** 1.5


@formula("tfr", "min", None, RESISTANCE.ja, RESISTANCE.en)
def timber_time(alpha: Value, alpha_l: Value) -> Value:
    return (240 / maximum(alpha, alpha_l)) ** 6


@formula("ratio", "", None, "検定比")
def time_ratio(tf: Value, tfr: Value) -> Value:
    return tf / tfr
