"""The weight of the walls and members themselves, in N."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.load_cases import LoadCases
from keiryo.analysis.building.transfers import DOWN, Transfer, both
from keiryo.analysis.building.unit_loads import UnitLoads
from keiryo.frame.model import Floats
from keiryo.model import (
    SQUARE_METRE,
    Bar,
    BuildingModel,
    Panel,
    Point3,
    Segment,
)
from keiryo.rules.members import Role


class OwnWeight(NamedTuple):
    """Of a member, or of the wall that a panel or a lintel is part of; even along it."""

    part: Bar | Panel
    force: float
    wall_height: float = 0.0
    """Of that wall, on average. Openings take nothing off its weight."""

    @property
    def centre(self) -> Point3:
        (x0, y0, z0), (x1, y1, z1), *_ = self.part.corners
        return (x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2

    @property
    def lower_share(self) -> float:
        """Of a wall: what lies below the middle of its storey."""
        return self.part.level.height / 2 / self.wall_height


def shaken_weights(cases: LoadCases, weights: Sequence[OwnWeight]) -> Iterator[Transfer]:
    """A brace takes no load along it, and an upright that bears simply takes it at its foot."""
    forces = {weight.part: weight.force for weight in weights}
    stretches: dict[tuple[Bar | Panel, Segment], Floats] = {}
    for pattern in cases.patterns:
        acts = np.array([case == pattern.case for case in cases.all], dtype=float)
        for member in (member for member in pattern.members if member[0] in forces):
            stretches[member] = stretches.get(member, 0) + acts
    for (part, stretch), acts in stretches.items():
        force = both(np.outer(acts, -DOWN)) * cases.coefficient * forces[part]
        if isinstance(part, Bar) and part.role is Role.BRACE:
            yield from (
                Transfer(part, part, e, e, force / 2, couple=0 * force) for e in part.corners
            )
        elif isinstance(part, Bar) and part.is_upright:
            yield Transfer(part, part, part.start, part.end if part.joints else part.start, force)
        else:
            ends = part.line if stretch == part.segment else stretch.ends
            start, end = ((*point, part.head(point)) for point in ends)
            yield Transfer(part, part, start, end, force * stretch.length / part.segment.length)


def own_weights(model: BuildingModel, unit: UnitLoads) -> Iterator[OwnWeight]:
    """A post's is part of its wall's."""
    for layout in model.layouts:
        for part in layout.bearers:
            if wall := part.wall:
                height = wall.mean_height(part.segment)
                area = height * part.segment.length / SQUARE_METRE
                yield OwnWeight(part, unit.walls[wall.type_name].total * area, height)
        for bar in (*layout.members, *(bar for bar in layout.roof if bar.mark)):
            length = (
                bar.length if bar.joints or bar.is_upright or bar.is_skew else bar.segment.length
            )
            yield OwnWeight(bar, model.marks[bar.mark].weight * length)
