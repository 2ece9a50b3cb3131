"""The areas that a wind case loads, level by level, in N and mm."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.patches import DeckPatch, total_length
from keiryo.analysis.building.wind import RoofZone, WindCase, WindLoads
from keiryo.analysis.loads.wind import WindFace
from keiryo.calc.grouping import grouped
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Fixture, Flight, Level, WallFace
from keiryo.rules.building_loads import EXPOSED_DRAG
from keiryo.rules.loads.wind import WindSurface

_ALIKE = 1e-6
"""In N: shears that differ by less are the same."""


class WindArea(NamedTuple):
    """`force` is q `Cf` `area`: along the wind, or upwards if the area is one in plan."""

    level: int
    """That which takes it; -1 is the ground."""
    part: WindFace | RoofZone | Fixture[Any] | str
    """A wall, a roof, a fixture, or the mark of members in the open."""
    Cf: float
    area: float
    force: float
    length: float = 0.0
    """Across the wind, or of the members."""
    storey: Level | None = None
    """That of a wall."""

    @property
    def depth(self) -> float | None:
        """The mean height of a face, its mean depth in plan, or the width of a member."""
        return self.area / self.length if self.length else None


@dataclass(frozen=True, eq=False)
class WindAreas:
    """A level takes what lies between the middles of the storeys below and above it."""

    wind: WindCase
    facing: Sequence[WindArea]
    in_plan: Sequence[WindArea]

    def force(self, level: int) -> float:
        return sum(each.force for each in self.facing if each.level == level)

    def shear(self, storey: int) -> float:
        """At its middle. That of storey -1 is all that the wind applies."""
        return sum(each.force for each in self.facing if each.level >= storey)

    @property
    def uplift(self) -> float:
        return sum(each.force for each in self.in_plan)


def governing_winds(path: LoadPath) -> list[WindAreas]:
    """Along each axis, the cases that give some storey its greatest shear."""
    found: dict[WindAreas, None] = {}
    cases = path.actions.wind.cases if path.actions.wind else ()
    for along in grouped(cases, lambda wind: wind.axis).values():
        every = [wind_areas(path, wind) for wind in along]
        for level in path.model.levels:
            least = max(each.shear(level.index) for each in every) - _ALIKE
            worst = [each for each in every if each.shear(level.index) >= least]
            found[next((each for each in worst if each in found), worst[0])] = None
    return list(found)


def wind_areas(path: LoadPath, wind: WindCase) -> WindAreas:
    case = _Case(path, wind)
    walls = sorted(case.walls(), key=lambda each: (each.level - _index(each.storey), -each.Cf))
    facing = _summed([*case.roofs(), *walls, *case.members(), *case.fixtures(wind.axis)])
    return WindAreas(wind, facing, _summed([*case.roofs_in_plan(), *case.fixtures(2)]))


class _Case:
    def __init__(self, path: LoadPath, wind: WindCase) -> None:
        assert path.actions.wind is not None
        self._path, self._actions, self._wind = path, path.actions, wind
        self._loads: WindLoads = path.actions.wind
        self._row, self._column = path.actions.cases.index(wind.case), self._loads.cases.index(wind)
        self._q = self._loads.frame.q

    def walls(self) -> Iterator[WindArea]:
        """A side wall pushes across the wind, and is left out."""
        axis, pressures = self._wind.axis, self._loads.on_walls[:, self._column]
        pieces = zip(self._actions.walls, self._wind.on_walls, pressures, strict=True)
        facing = (piece for piece in pieces if piece[0].face.segment.axis != axis)
        sides = grouped(facing, lambda piece: (piece[0].face.level, piece[0].face.side, piece[1]))
        for (storey, _, zone), own in sides.items():
            faces, (patch, _, W) = [piece[0].face for piece in own], own[0]
            push = patch.loads[self._row, axis] * self._wind.case.sense
            length = total_length(face.segment.extent for face in faces)
            lower = sum(map(self._lower_half, faces))
            halves = (storey.index, sum(f.area for f in faces) - lower), (storey.index - 1, lower)
            for level, area in halves:
                yield WindArea(level, zone, W / self._q, area, area * push, length, storey)

    def roofs(self) -> Iterator[WindArea]:
        """Only a face that slopes along the wind is pushed along it."""
        axis, sense = self._wind.axis, self._wind.case.sense
        for each, W, patches in self._on_roofs(self._loads.sideways, eaves_apart=False):
            own = [patch for patch in patches if patch.face.fall == axis]
            area = sum(patch.area * abs(patch.face.gradient) for patch in own)
            force = sum(patch.area * patch.loads[self._row, axis] * sense for patch in own)
            yield WindArea(patches[0].deck.level, each, W / self._q, area, force, self._across(own))

    def roofs_in_plan(self) -> Iterator[WindArea]:
        for each, W, own in self._on_roofs(self._loads.on_decks, eaves_apart=True):
            area = sum(patch.area for patch in own)
            force = sum(patch.area * patch.loads[self._row, 2] for patch in own)
            yield WindArea(own[0].deck.level, each, W / self._q, area, force, self._across(own))

    def _on_roofs(
        self, pressures: Floats, *, eaves_apart: bool
    ) -> Iterator[tuple[RoofZone, float, list[DeckPatch]]]:
        """The patches of each zone and pressure of a level."""
        zones: dict[tuple[int, RoofZone, float], list[DeckPatch]] = {}
        column = pressures[:, self._column].tolist()
        for patch, each, W in zip(self._actions.decks, self._wind.on_decks, column, strict=True):
            if each:
                is_apart = eaves_apart or each.zone.surface is not WindSurface.WINDWARD_ROOF
                zone = each if is_apart else RoofZone(each.zone)
                zones.setdefault((patch.deck.level, zone, W), []).append(patch)
        return ((each, W, own) for (_, each, W), own in zones.items())

    def _across(self, patches: Iterable[DeckPatch]) -> float:
        return total_length(patch.plan.bounds[1 - self._wind.axis] for patch in patches)

    def members(self) -> Iterator[WindArea]:
        axis, Cf = self._wind.axis, self._path.context.value(EXPOSED_DRAG)
        for bar, mark, seen, drag in self._actions.drags:
            force = drag[self._row, axis] * self._wind.case.sense
            low, high = sorted(end[2] for end in bar.corners)
            below = min(max(_middle(bar.level) - low, 0) / (high - low or 1), 1)
            for level, share in ((bar.level.index, 1 - below), (bar.level.index - 1, below)):
                area = self._area(share * force, Cf)
                yield WindArea(level, mark, Cf, area, share * force, share * seen[axis])

    def fixtures(self, axis: int) -> Iterator[WindArea]:
        """Along the wind; or upwards, with both ends of a flight together."""
        sense = 1 if axis == 2 else self._wind.case.sense
        for load in self._actions.placed:
            if force := load.force[self._row, axis] * sense:
                fixture = load.source
                level = _index(fixture.on if axis == 2 else load.on)
                is_flight = isinstance(fixture, Flight)
                Cf = self._actions.fixtures.pressures[fixture] / self._q
                if is_flight and axis == fixture.segment.axis:
                    Cf = self._path.context.value(EXPOSED_DRAG)
                Cf = -Cf if axis == 2 and force > 0 else Cf
                length = 0.0 if is_flight else load.segment.length
                yield WindArea(level, fixture, Cf, self._area(force, Cf), force, length)

    def _area(self, force: float, Cf: float) -> float:
        return abs(force / (self._q * Cf)) * SQUARE_METRE if force else 0.0

    def _lower_half(self, face: WallFace) -> float:
        """Studs hand half the storey's height to the floor below, however high they are."""
        area = face.segment.length * max(_middle(face.level) - face.bottom, 0)
        return min(area, face.area) if face.level in self._path.model.framed_levels else area


def _index(level: Level | None) -> int:
    return level.index if level else -1


def _middle(storey: Level) -> float:
    return storey.bottom + storey.height / 2


def _summed(areas: Iterable[WindArea]) -> list[WindArea]:
    present = (each for each in areas if round(each.area))
    alike = grouped(present, lambda a: (a.level, a.part, round(a.Cf, 9), a.storey)).values()
    return [
        own[0]._replace(
            area=sum(each.area for each in own),
            force=sum(each.force for each in own),
            length=sum(each.length for each in own),
        )
        for own in alike
    ]
