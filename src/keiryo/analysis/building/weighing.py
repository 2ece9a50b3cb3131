"""The seismic weight of each level, item by item, in N and mm."""

from collections.abc import Hashable, Iterable, Sequence
from math import isclose
from typing import NamedTuple

from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.masses import Lump, Mass, Weighed
from keiryo.analysis.building.own_weights import OwnWeight
from keiryo.analysis.building.patches import DeckPatch, WallPatch, total_length
from keiryo.analysis.building.unit_loads import wall_name
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Words
from keiryo.calc.units import METRE
from keiryo.model import SQUARE_METRE, Level, Plan, Point, Segment


class WeightItem(NamedTuple):
    """A surface has an `area`, a member a `length`, a wall both, and a fixture neither."""

    name: Words
    weight: float
    centre: Point
    unit: float | None = None
    """N/m², or for a member N/m."""
    length: float | None = None
    area: float | None = None
    storey: Level | None = None
    """That of a wall."""
    lines: Sequence[tuple[int, float]] = ()
    """On which a wall stands. Those that are alike on parallel lines are one item."""
    sides: tuple[float, float] | None = None
    """Of a floor or roof that is a rectangle."""

    @property
    def height(self) -> float | None:
        """Of the part of a wall that this level takes, on average."""
        return self.area / self.length if self.area and self.length else None


class _Sort(NamedTuple):
    """What the lumps of one item share."""

    name: Words
    unit: float | None = None
    is_member: bool = False
    storey: Level | None = None


def weight_items(path: LoadPath, level: int) -> list[WeightItem]:
    """They add up to the mass of that level; -1 is the ground."""
    lumps = (lump for lump in path.lumps if lump.level == level and lump.weight)
    items = []
    for sort, own in grouped(lumps, lambda lump: _sort(path, lump.source)).items():
        items += [_item(sort, each) for each in (_twin_walls(own) if sort.storey else [own])]
    return sorted(items, key=_order)


def _sort(path: LoadPath, source: Weighed) -> _Sort:
    match source:
        case DeckPatch():
            return _Sort(source.name, source.unit.seismic)
        case WallPatch():
            return _Sort(source.name, source.weight * SQUARE_METRE, storey=source.face.level)
        case OwnWeight(part, _, wall_height) if wall_height and part.wall:
            unit = path.actions.unit_loads.walls[part.wall.type_name].total
            return _Sort(wall_name(part.wall.type_name), unit, storey=part.level)
        case OwnWeight(part):
            return _Sort(part.mark, path.model.marks[part.mark].weight * METRE, is_member=True)
    return _Sort(source.id)


def _twin_walls(lumps: Iterable[Lump]) -> list[list[Lump]]:
    def likeness(own: Sequence[Lump]) -> Hashable:
        return _segment(own[0]).axis, round(_length(own)), round(sum(lump.weight for lump in own))

    by_line = grouped(lumps, lambda lump: _segment(lump).line)
    twins = grouped((by_line[line] for line in sorted(by_line)), likeness).values()
    return [[lump for own in lines for lump in own] for lines in twins]


def _item(sort: _Sort, lumps: Sequence[Lump]) -> WeightItem:
    mass = Mass.of(lumps)
    item = WeightItem(sort.name, mass.weight, mass.centre[:2], sort.unit)
    if sort.unit is None:
        return item
    if sort.is_member:
        return item._replace(length=mass.weight / sort.unit * METRE)
    item = item._replace(area=mass.weight / sort.unit * SQUARE_METRE)
    if sort.storey is None:
        return item._replace(sides=_sides(lumps))
    lines = grouped(lumps, lambda lump: _segment(lump).line)
    length = sum(map(_length, lines.values()))
    return item._replace(length=length, storey=sort.storey, lines=list(lines))


def _sides(lumps: Iterable[Lump]) -> tuple[float, float] | None:
    plan = Plan.union(lump.source.plan for lump in lumps if isinstance(lump.source, DeckPatch))
    x, y = plan.size(0), plan.size(1)
    return (x, y) if isclose(x * y, plan.area) else None


def _segment(lump: Lump) -> Segment:
    """Of a wall."""
    source = lump.source
    assert isinstance(source, WallPatch | OwnWeight)
    return source.face.segment if isinstance(source, WallPatch) else source.part.segment


def _length(in_line: Iterable[Lump]) -> float:
    return total_length(_segment(lump).extent for lump in in_line)


def _order(item: WeightItem) -> tuple[bool, bool, int]:
    """Floors and roofs, walls from the top down, members, fixtures."""
    storey = -item.storey.index if item.storey else 0
    return not item.area, bool(item.length) == bool(item.area), storey
