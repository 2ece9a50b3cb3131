"""Deflection of floor beams (平12建告1459), and of members that the law leaves to the engineer."""

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis, Constant, Publication
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, absolute
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text

NOTIFICATION_1459 = Publication(
    "平12建告1459",
    Text(
        "平成12年建設省告示第1459号（建築物の使用上の支障が起こらないことの確認）",
        "MOC Notification 1459 of 2000 (serviceability)",
    ),
)
FLOOR_BEAM = NOTIFICATION_1459.clause("第二", "床のはりのたわみ", "Deflection of floor beams")
OTHER_MEMBER = FLOOR_BEAM.reading(
    Basis.PRACTICE,
    "床以外の部材のたわみ",
    "Deflection of members other than floor beams",
    Text(
        "母屋、胴縁などは設計者が定める制限値による。",
        "Purlins, girts and the like take the engineer's own limit.",
    ),
    why=Text("告示は床に用いるはりだけを定める。", "The notification covers floor beams alone."),
)

FLOOR_LIMIT = 1 / 250
DEFAULT_LIMIT = Constant(
    1 / 200, "deflection_limit", OTHER_MEMBER, "たわみの制限値（スパン比）", "Deflection limit"
)

_VALUES = ("delta", "delta_max", "l")
FLOOR_DEFLECTION = Rule("deflection", FLOOR_BEAM, TERMS["たわみ"], _VALUES)
DEFLECTION = Rule("deflection", OTHER_MEMBER, TERMS["たわみ"], _VALUES)


@formula("delta_max", "mm", FLOOR_BEAM, "許容たわみ")
def floor_allowance(l: Value) -> Value:
    """The factor for creep is 1 for steel and aluminium."""
    return l / 250


@formula("delta_max", "mm", OTHER_MEMBER, "許容たわみ")
def allowance(l: Value, r: Value = DEFAULT_LIMIT) -> Value:
    return r * l


@formula("ratio", "", None, "検定比")
def deflection_ratio(delta: Value, delta_max: Value) -> Value:
    return absolute(delta) / delta_max


def is_deep_enough(depth: float, span: float, *, aluminium: bool = False) -> bool:
    """Whether a floor beam needs no check: depth over span exceeds 1/15, or 1/10 in aluminium."""
    return depth * (10 if aluminium else 15) > span


def limit_floor(sheet: Sheet, length: str = "l") -> Sheet:
    """Add `delta_max` and `ratio` for `FLOOR_DEFLECTION` to a sheet with `delta` and `l`.

    `delta` is that under dead and live load; the seismic column of live load is allowed.
    """
    sheet.derive(floor_allowance, l=length)
    sheet.derive(deflection_ratio)
    return sheet


def limit_other(sheet: Sheet, limit: float | None = None, length: str = "l") -> Sheet:
    """Likewise for `DEFLECTION`. `limit` is a share of the span, by default 1/200."""
    if limit is not None:
        sheet.state("r", limit, "", OTHER_MEMBER, DEFAULT_LIMIT.label, note=f"1/{1 / limit:.4g}")
    sheet.derive(allowance, l=length)
    sheet.derive(deflection_ratio)
    return sheet
