"""The load cases that lie on part of a building, and where each lies."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from keiryo.analysis.building.projections import Projection, towards
from keiryo.calc.clause import Clause
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.model import Bearer, BuildingModel, Plan, Point, Segment
from keiryo.rules.loads import patterns as law
from keiryo.rules.loads.cases import LoadCase, directed

Region: TypeAlias = Mapping[int, Plan]
"""By level."""

_SLIVER = 1.0
"""mm²"""
_PROJECTING = Text("突出部分", "the projecting parts")
_POINTING = Text("{way} 向きの突出部分", "the parts that project towards {way}")
_LONG = Text("2 m を超える突出部分", "the parts that project over 2 m")
_ALONE = Text("{parts}のみ", "Only {parts}")
_ALL_BUT = Text("{parts}以外", "All but {parts}")
_FALLING = Text("{way} 向きに下る屋根面", "the roof faces that fall towards {way}")


@dataclass(frozen=True, eq=False)
class Pattern:
    """A load case that acts only in its `region`, or only outside it."""

    case: LoadCase
    where: Text
    clause: Clause
    region: Region
    members: Sequence[tuple[Bearer, Segment]] = ()
    """The stretches of walls and members that it shakes."""
    is_outside: bool = False

    def covers(self, level: int, point: Point) -> bool:
        return (level in self.region and self.region[level].contains(point)) != self.is_outside

    def part_of(self, loaded: Region) -> Region:
        if not self.is_outside:
            return _within(self.region, loaded)
        region = self.region
        return {n: plan - region[n] if n in region else plan for n, plan in loaded.items()}


def live_patterns(
    live: LoadCase, loaded: Region, projections: Sequence[Projection]
) -> list[Pattern]:
    return _distinct(_on_and_off(live, projections), loaded)


def snow_patterns(
    snow: LoadCase, model: BuildingModel, loaded: Region, projections: Sequence[Projection]
) -> list[Pattern]:
    """Snow on ordinary eaves is not patterned, unless the roof is little else."""
    are_most = 2 * _area(_within(_region_of(projections), loaded)) > _area(loaded)
    large = [each for each in projections if are_most or each.reach > law.DEEP_EAVES]
    found = [*_one_slope(snow, model), *_on_and_off(snow, loaded_among(large, loaded))]
    return _distinct(found, loaded)


def shaking_patterns(projections: Sequence[Projection]) -> list[Pattern]:
    """Parts that point different ways need not move together, and may then balance no longer."""

    def shaken(case: LoadCase, parts: Text, own: Sequence[Projection]) -> Pattern:
        members = list(dict.fromkeys(member for each in own for member in each.members))
        where = _ALONE.format(parts=parts)
        return Pattern(case, where, law.VERTICAL_SHAKING, _region_of(own), members)

    long = [each for each in projections if each.is_long]
    found = [shaken(law.VERTICAL_EARTHQUAKE, _LONG, long)] if long else []
    if len(ways := grouped(long, lambda each: each.way)) > 1:
        for way, own in sorted(ways.items()):
            parts = _POINTING.format(way=directed(way))
            found.append(shaken(law.VERTICAL_EARTHQUAKE.on_projections(way), parts, own))
    return found


def loaded_among(projections: Sequence[Projection], loaded: Region) -> list[Projection]:
    return [each for each in projections if _area(_within(each.plans, loaded)) > _SLIVER]


def region_of(plans: Iterable[tuple[int, Plan]]) -> Region:
    """From plans with their levels."""
    by_level = grouped(plans, lambda each: each[0])
    return {level: Plan.union(plan for _, plan in own) for level, own in by_level.items()}


def _on_and_off(whole: LoadCase, projections: Sequence[Projection]) -> Iterator[Pattern]:
    ways = sorted(grouped(projections, lambda each: each.way).items())
    groups = [("", _PROJECTING, projections)] if ways else []
    if len(ways) > 1:
        groups += [(way, _POINTING.format(way=directed(way)), own) for way, own in ways]
    for way, parts, own in groups:
        on, rest = _region_of(own), _ALL_BUT.format(parts=parts)
        yield Pattern(whole.on_projections(way), _ALONE.format(parts=parts), law.PATTERNED, on)
        yield Pattern(whole.behind_projections(way), rest, law.PATTERNED, on, is_outside=True)


def _one_slope(snow: LoadCase, model: BuildingModel) -> Iterator[Pattern]:
    """On walls and simple beams, snow that is missing from one side adds to nothing."""
    faces = ((deck.level, face) for deck in model.decks for face in deck.faces if face.slope)
    ways = grouped(faces, lambda each: towards(each[1].fall, each[1].downhill))
    for way, own in sorted(ways.items()) if model.frame and len(ways) > 1 else ():
        where = _ALONE.format(parts=_FALLING.format(way=directed(way)))
        region = region_of((level, face.plan) for level, face in own)
        yield Pattern(snow.on_slope(way), where, law.ONE_SLOPE, region)


def _distinct(patterns: Iterable[Pattern], loaded: Region) -> list[Pattern]:
    """Without those that take none of the load, all of it, or the same as an earlier one."""
    seen: list[Region] = [{}, loaded]
    kept = []
    for pattern in patterns:
        own = pattern.part_of(loaded)
        if not any(_are_alike(own, other) for other in seen):
            seen.append(own)
            kept.append(pattern)
    return kept


def _region_of(projections: Iterable[Projection]) -> Region:
    return region_of(item for each in projections for item in each.plans.items())


def _within(region: Region, other: Region) -> Region:
    return {level: plan & other[level] for level, plan in region.items() if level in other}


def _area(region: Region) -> float:
    return sum(plan.area for plan in region.values())


def _are_alike(one: Region, other: Region) -> bool:
    size = _area(one)
    return abs(size - _area(other)) <= _SLIVER and size - _area(_within(one, other)) <= _SLIVER
