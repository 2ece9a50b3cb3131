"""The weight that the earthquake shakes at each level."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from keiryo.analysis.building.own_weights import OwnWeight
from keiryo.analysis.building.patches import Patch
from keiryo.calc.choice import Choice
from keiryo.model import Bar, Fixture, Point3, Segment

Weighed: TypeAlias = Patch | OwnWeight | Fixture[Any]


class MassKind(Choice):
    ROOFS = "roofs", "屋根"
    FLOORS = "floors", "床"
    WALLS = "walls", "壁"
    FRAME = "frame", "柱・はり"


class Lump(NamedTuple):
    """A weight in N that moves with the top of a storey, or with the ground at level -1."""

    source: Weighed
    kind: MassKind
    level: int
    point: Point3
    weight: float
    line: Segment | None = None
    """Along which it lies evenly, about `point`."""


@dataclass(frozen=True, slots=True)
class Mass:
    """Weights in N, and where their sum acts."""

    parts: Mapping[MassKind, float]
    centre: Point3

    @property
    def weight(self) -> float:
        return sum(self.parts.values())

    @staticmethod
    def of(lumps: Iterable[Lump]) -> "Mass":
        parts, x, y, z = dict.fromkeys(MassKind, 0.0), 0.0, 0.0, 0.0
        for _, kind, _, point, weight, _ in lumps:
            parts[kind] += weight
            x, y, z = x + weight * point[0], y + weight * point[1], z + weight * point[2]
        total = sum(parts.values()) or 1
        return Mass(parts, (x / total, y / total, z / total))


def lumps_at_ends(
    source: Weighed, bar: Bar, kind: MassKind, at_start: float, at_end: float
) -> list[Lump]:
    level, stands = bar.level.index, bar.is_upright and bar.start[2] == bar.level.bottom
    return [
        Lump(source, kind, level - stands, bar.start, at_start),
        Lump(source, kind, level, bar.end, at_end),
    ]


def lumps_of(weight: OwnWeight) -> Iterator[Lump]:
    """A level takes the upper half of the storey below it and the lower half of that above."""
    part, level, force = weight.part, weight.part.level, weight.force
    if isinstance(part, Bar) and not weight.wall_height:
        yield from lumps_at_ends(weight, part, MassKind.FRAME, force / 2, force / 2)
        return
    lower, centre = force * weight.lower_share, part.segment.centre
    gable = 0.0
    for own, tops in level.wall_tops(part.segment):
        near, far = (max(top - level.top, 0) for top in tops)
        gable += own.length * (near**2 + near * far + far**2) / 6
    rise = gable / part.segment.length / (weight.wall_height - level.height / 2)
    yield Lump(weight, MassKind.WALLS, level.index - 1, (*centre, level.bottom), lower)
    yield Lump(weight, MassKind.WALLS, level.index, (*centre, level.top + rise), force - lower)
