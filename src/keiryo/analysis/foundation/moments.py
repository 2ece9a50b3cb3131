"""The moment that each load case of a stud building puts on its foundation. N and mm."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building import STATICS
from keiryo.analysis.foundation.forces import Body, FoundationForces, resultant_of
from keiryo.rules.loads.cases import LoadCase

_NO_MOMENT = 5e3
"""Less does not show in kN·m to two places."""


class CaseMoment(NamedTuple):
    """About the centroid of the underside, tipping along one axis."""

    case: LoadCase
    axis: int
    pushes: list[tuple[float, float]]
    """Each storey's shear with its height, from the top down; then all of it with the base's."""
    N: float
    M: float

    @property
    def eccentric(self) -> float:
        """The part that the vertical forces make."""
        return self.M - sum(shear * height for shear, height in self.pushes)

    @property
    def eccentricity(self) -> float | None:
        return self.eccentric / self.N if round(self.N) else None


def case_moments(forces: FoundationForces, body: Body, rows: Sequence[int]) -> Iterator[CaseMoment]:
    """Of the cases in those rows, if all the building stands on that body by walls and posts."""
    path, height = forces.arrivals.path, forces.landing.height
    if path.model.frame or forces.bodies[1:] or forces.model.footings or forces.model.bare:
        return
    N, H, M = resultant_of(forces.arrivals.by_case, (*body.plan.centre, -height), STATICS)
    for index in np.flatnonzero(forces.arrivals.factors[list(rows)].any(axis=0)).tolist():
        for axis in (axis for axis in (0, 1) if abs(M[index, axis]) >= _NO_MOMENT):
            pushes = [
                (shear, storey.layout.level.height + storey.leaning[index, axis] / shear)
                for storey in reversed(path.lateral.storeys)
                if round(shear := storey.loads[index, axis])
            ]
            pushes += [(H[index, axis], height)] * bool(round(H[index, axis]))
            yield CaseMoment(path.actions.cases[index], axis, pushes, N[index], M[index, axis])
