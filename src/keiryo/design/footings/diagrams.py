"""What the drawings of a footing show: mm from the centre of its base, and kN/m²."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from keiryo.calc.units import KN, KN_M2, METRE
from keiryo.design.footings.demand import CheckedFooting
from keiryo.design.footings.isolated import CheckedIsolated
from keiryo.model.plan import Plan, Point

_LEVEL = 1e-6
"""In kN/m²: a pressure that differs less across the base is even."""


@dataclass(frozen=True)
class PressureDiagram:
    """One case. Pairs are along B and along L."""

    case: str
    sides: Point
    N: float
    """In kN, at the underside."""
    resultant: Point | None
    """None if it does not press."""
    plane: tuple[float, float, float] | None
    """The pressure at the centre, and its rise in a metre each way; None if the base cannot stand.

    Where it is negative, the base has lifted.
    """

    @property
    def corners(self) -> list[Point]:
        B, L = (side / 2 for side in self.sides)
        return [(-B, -L), (B, -L), (B, L), (-B, L)]

    @property
    def kern(self) -> list[Point]:
        """While the resultant is in it, all the base presses."""
        B, L = (side / 6 for side in self.sides)
        return [(B, 0), (0, L), (-B, 0), (0, -L)]

    @property
    def peak(self) -> float:
        return max(map(self.pressure, self.corners))

    @property
    def contact(self) -> list[Point]:
        """The outline of what presses."""
        edges = pairwise([*self.corners, self.corners[0]])
        points = (point for edge in edges for point in self._along(*edge)[:-1])
        return [point for point in points if self._height(point) > -_LEVEL]

    @property
    def contact_area(self) -> float:
        """In m²."""
        return Plan.polygon(self.contact).area / METRE**2

    @property
    def neutral_line(self) -> list[Point]:
        """Its ends, where it leaves the base; empty unless a part has lifted."""
        edges = pairwise([*self.corners, self.corners[0]])
        return [point for edge in edges for point in self._along(*edge)[1:-1]]

    def pressure(self, point: Point) -> float:
        return max(self._height(point), 0)

    def varies(self, axis: int) -> bool:
        return self.plane is not None and abs(self.plane[1 + axis]) > _LEVEL

    def profile(self, axis: int) -> list[tuple[float, float]]:
        """Places and their pressures, on the more loaded of the two edges along `axis`."""
        peak = max(self.corners, key=self._height)
        edge = sorted(corner for corner in self.corners if corner[1 - axis] == peak[1 - axis])
        return [(point[axis], self.pressure(point)) for point in self._along(*edge)]

    def _height(self, point: Point) -> float:
        if self.plane is None:
            return -1.0
        return self.plane[0] + (self.plane[1] * point[0] + self.plane[2] * point[1]) / METRE

    def _along(self, start: Point, end: Point) -> Sequence[Point]:
        """The ends of an edge, and between them any point at which it lifts."""
        first, last = self._height(start), self._height(end)
        if min(first, last) > -_LEVEL or max(first, last) < _LEVEL:
            return start, end
        x, y = (a + (b - a) * first / (first - last) for a, b in zip(start, end, strict=True))
        return start, (x, y), end


def pressure_diagram(footing: CheckedIsolated, row: int | None) -> PressureDiagram:
    """Of a row of its forces; without one, of that with the greatest pressure."""
    base = footing.base
    if row is None:
        row = int(np.nan_to_num(footing.ground.sheet["sigma_max"], nan=np.inf).argmax())
    N, (x, y) = float(base.N[row]), base.M[row].tolist()
    centre, *slopes = (footing.ground.planes[row] / KN_M2).tolist()
    return PressureDiagram(
        case=base.cases[row].name,
        sides=footing.pad.sides,
        N=N / KN,
        resultant=(x / N, y / N) if N > 0 else None,
        plane=None if np.isnan(centre) else (centre, slopes[0] * METRE, slopes[1] * METRE),
    )


def pile_diameter(footing: CheckedFooting) -> float | None:
    """That of its pipe, or as given."""
    sheets = (check.working.sheet for check in footing.checks if check.working)
    return next((METRE * sheet.value("D") for sheet in sheets if "D" in sheet), None)
