"""The capacity curve of a building, whatever analysis it came from. N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.check import Check
from keiryo.calc.text import Text

Array: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True, slots=True)
class StoreyMass:
    """A storey, with the seismic weight at its top."""

    id: str
    height: float
    weight: float


@dataclass(frozen=True, slots=True, eq=False)
class CurvePoint:
    """One point of a curve. Each array has a value a storey, lowest first."""

    displacements: Array
    shears: Array
    drift_angles: Array


@dataclass(frozen=True, slots=True, eq=False)
class CapacityCurve:
    """Each array has a row a point and a column a storey, lowest first.

    The first row is the state under gravity, and is zero. The curve is straight between points,
    and values are positive in the sense of the push. A *position* counts points from 0, so 1.5
    lies midway between the second and the third.
    """

    direction: str
    displacements: Array
    """Of each floor's centre of mass, from the base."""
    shears: Array
    drift_angles: Array
    """The greatest in the plan."""
    ending: Text
    """Why the curve goes no further."""
    unknown: Sequence[Check] = ()
    """The parts that cannot be checked at its end."""
    slender_hinges: Sequence[str] = ()
    """The members of rank FB or FC that hinge on the way."""

    @property
    def end(self) -> float:
        return len(self.shears) - 1

    def at(self, position: float) -> CurvePoint:
        before = int(position)
        after, share = min(before + 1, len(self.shears) - 1), position - before
        arrays = (self.displacements, self.shears, self.drift_angles)
        return CurvePoint(*(rows[before] + share * (rows[after] - rows[before]) for rows in arrays))

    def reaching_shear(self, base_shear: float) -> float | None:
        """The first position with this shear in the lowest storey, if there is one."""
        return _first_reaching(self.shears[:, 0], base_shear)

    def reaching_drift(self, angle: float) -> float | None:
        """The first position at which any storey has this drift angle, if there is one."""
        positions = (_first_reaching(column, angle) for column in np.abs(self.drift_angles).T)
        return min((position for position in positions if position is not None), default=None)

    def peak_shear(self, until: float) -> float:
        """The greatest shear in the lowest storey up to a position."""
        return float(max(self.shears[: int(until) + 1, 0].max(), self.at(until).shears[0]))


def _first_reaching(values: Array, target: float) -> float | None:
    """For a positive target. A curve that ends on it, but for rounding, reaches it."""
    reached = np.flatnonzero(values >= target * (1 - 1e-9))
    if not len(reached):
        return None
    after = int(reached[0])
    share = (target - values[after - 1]) / (values[after] - values[after - 1])
    return after - 1 + min(float(share), 1.0)
