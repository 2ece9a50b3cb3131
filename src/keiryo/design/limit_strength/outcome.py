"""What the limit strength calculation yields."""

from collections.abc import Sequence
from dataclasses import dataclass

from keiryo.calc.check import Check
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.design.limit_strength.curve import CapacityCurve, Level
from keiryo.design.limit_strength.demand import Demand
from keiryo.design.outcome import Outcome


@dataclass(frozen=True, slots=True)
class LimitState:
    """The damage limit or the safety limit of one direction."""

    position: float
    """On the capacity curve."""
    cause: Text
    sheet: Sheet
    """From `Demand`."""
    checks: Sequence[Check]
    """One a storey, lowest first."""


@dataclass(frozen=True, slots=True)
class DirectionResult:
    curve: CapacityCurve
    damage: LimitState
    drifts: Sequence[Check]
    safety: LimitState
    path: Sequence[Sheet]
    """The very rare earthquake at points along the curve, up to the safety limit."""
    response: Sheet | None
    """Where that earthquake's base shear first equals the curve's, if it ever does."""
    p_delta: Sequence[Check] = ()
    """At the safety limit."""


@dataclass(frozen=True, kw_only=True, eq=False)
class LimitStrengthOutcome(Outcome):
    levels: Sequence[Level]
    demand: Demand
    directions: Sequence[DirectionResult]
    """Those whose curves could be used."""
    extreme: Sequence[Check]
    """Under 1.4 S and 1.6 W, for the report. They count among the building's own checks."""
