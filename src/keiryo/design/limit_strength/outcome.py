"""What the limit strength calculation yields."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from keiryo.calc.check import Check
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.design.limit_strength.curve import Array, CapacityCurve, StoreyMass
from keiryo.design.limit_strength.demand import Earthquake
from keiryo.design.outcome import Outcome
from keiryo.rules.limit_strength.formulas import damage_spectrum, safety_spectrum


@dataclass(frozen=True, slots=True)
class LimitState:
    """The damage limit or the safety limit of one direction."""

    position: float
    """On the capacity curve."""
    cause: Text
    sheet: Sheet
    """From `Earthquake`."""
    checks: Sequence[Check]
    """One a storey, lowest first."""


@dataclass(frozen=True, slots=True, eq=False)
class Spectra:
    """Displacements in mm against accelerations in m/s²: a line from the origin is one period."""

    rare: tuple[Array, Array]
    undamped: tuple[Array, Array]
    """The very rare earthquake, at 5 % damping."""
    damped: tuple[Array, Array]
    """With the damping at the safety limit."""
    capacity: Array
    """A row a point, from the origin to the safety limit."""
    needed: Array
    """The very rare earthquake at the period and damping of each point but the origin."""
    damage: tuple[float, float]
    safety: tuple[float, float]
    response: tuple[float, float] | None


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

    @property
    def checks(self) -> list[Check]:
        return [*self.damage.checks, *self.drifts, *self.safety.checks, *self.p_delta]


@dataclass(frozen=True, kw_only=True, eq=False)
class LimitStrengthOutcome(Outcome):
    levels: Sequence[StoreyMass]
    demand: Earthquake
    directions: Sequence[DirectionResult]
    """Those whose curves could be used."""
    extreme: Sequence[Check]
    """Under 1.4 S and 1.6 W, for the report. They count among the building's own checks."""

    def spectra(self, result: DirectionResult) -> Spectra:
        """One direction's capacity spectrum, and the demand spectra that it meets."""
        damage, safety = result.damage.sheet, result.safety.sheet
        curve, q = self.demand.demand_curve, safety.value("q")
        capacity = np.array([(0, 0), *(_point(sheet, "s") for sheet in result.path)])
        return Spectra(
            rare=curve(damage_spectrum, damage.value("q")),
            undamped=curve(safety_spectrum, q),
            damped=curve(safety_spectrum, q * safety.value("Fh")),
            capacity=capacity,
            needed=capacity[1:] * [[sheet.value("ratio")] for sheet in result.path],
            damage=_point(damage, "d"),
            safety=_point(safety, "s"),
            response=None if result.response is None else _point(result.response, "s"),
        )


def _point(sheet: Sheet, x: str) -> tuple[float, float]:
    return sheet.value(f"Delta_{x}"), sheet.value(f"Q{x}") / sheet.value(f"Mu{x}")
