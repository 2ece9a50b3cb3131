"""The loads of a building's fixtures, each at a point or along a line of a level. N and mm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import cos, radians, sin
from typing import Any, NamedTuple

import numpy as np

from keiryo.analysis.building.load_cases import LoadCases
from keiryo.analysis.building.transfers import DOWN, wrench
from keiryo.analysis.loads.cladding import Envelope, wall_peaks
from keiryo.analysis.loads.snow import snow_on
from keiryo.analysis.loads.weights import dead_load, live_load
from keiryo.analysis.loads.wind import FrameWind, WindFace
from keiryo.calc.sheet import Sheet
from keiryo.calc.units import KN, METRE
from keiryo.frame.model import Floats
from keiryo.model import (
    SQUARE_METRE,
    Barrier,
    BuildingModel,
    Fixture,
    Flight,
    Level,
    Plan,
    Point3,
    Segment,
)
from keiryo.project.blocks.building.loads import LineLoad, Parapet, Partition, PointLoad
from keiryo.project.context import Context
from keiryo.rules import placed_loads as law
from keiryo.rules.building_loads import EXPOSED_DRAG
from keiryo.rules.loads.cases import AXES, Kind, LoadCase
from keiryo.rules.loads.cladding import Zone
from keiryo.rules.loads.wind import WindSurface

_AXES = np.eye(3)
_FOOTPRINT = 10.0
"""In mm: how far a point or a line is taken to reach, so that it has an area."""


@dataclass(frozen=True, eq=False)
class PlacedLoad:
    """Even along its segment, over which the surface is straight."""

    source: Fixture[Any]
    on: Level | None
    """None for the ground."""
    segment: Segment
    force: Floats
    """(cases, XYZ), in all."""
    weight: float = 0.0
    """What the earthquake shakes."""
    rise: float = 0.0
    """How far above the surface both act."""
    gust: float = 1.0
    """The wind for framing, over that in `force`."""

    @property
    def foot(self) -> Point3:
        centre = self.segment.centre
        return *centre, self.on.surface(centre) if self.on else 0.0

    @property
    def centre(self) -> Point3:
        x, y, z = self.foot
        return x, y, z + self.rise

    @property
    def wrench(self) -> Floats:
        return wrench(self.centre, self.force)

    def part(self, segment: Segment) -> "PlacedLoad":
        share = segment.length / self.segment.length if self.segment.length else 1
        return replace(self, segment=segment, force=share * self.force, weight=share * self.weight)

    def followed_by(self, other: "PlacedLoad") -> "PlacedLoad | None":
        """Both as one, if the other is the same load and starts where this ends."""
        own, theirs = self.segment, other.segment
        meets = own.length and own.line == theirs.line and own.extent[1] == theirs.extent[0]
        if not (meets and (self.source, self.rise) == (other.source, other.rise)):
            return None
        is_even = np.allclose(self.force * theirs.length, other.force * own.length, 1e-9, 0)
        return self.part(own.part((own.extent[0], theirs.extent[1]))) if is_even else None


class Weights(NamedTuple):
    """Of a fixture in all, with its posts or stringers."""

    dead: float
    live: float = 0.0
    seismic_live: float = 0.0
    snow: float = 0.0


class FixtureAmount(NamedTuple):
    """So many m, m² or pieces of a fixture, and the loads of each in N."""

    each: Weights
    amount: float = 1.0
    unit: str = ""
    mark: str | None = None
    """That of its own members."""


@dataclass(frozen=True, eq=False)
class FixtureLoads:
    """What each fixture weighs, and the wind on it, before they are laid in load cases."""

    quantities: dict[Fixture[Any], list[FixtureAmount]] = field(default_factory=dict)
    weights: dict[Fixture[Any], Weights] = field(default_factory=dict)
    """The sums of those."""
    pressures: dict[Fixture[Any], float] = field(default_factory=dict)
    """For the frame, in N/m² of the whole face of a barrier or a flight."""
    peaks: dict[Fixture[Any], Sheet] = field(default_factory=dict)
    """With `W_p`, the same for its posts and the framing under them."""
    drags: dict[Flight, float] = field(default_factory=dict)
    """The wind across a flight."""

    def push_on(self, fixture: Fixture[Any]) -> float | None:
        """In N/mm."""
        return fixture.block.push if isinstance(fixture, Barrier) else None

    def peak_on(self, fixture: Fixture[Any]) -> float:
        return self.peaks[fixture].value("W_p") if fixture in self.peaks else 0.0

    @property
    def occupied(self) -> list[tuple[int, Plan]]:
        """Where they bring live load, by level."""
        return [at for fixture, own in self.weights.items() if own.live for at in _places(fixture)]

    @property
    def snowed_on(self) -> list[tuple[int, Plan]]:
        return [at for fixture, own in self.weights.items() if own.snow for at in _places(fixture)]

    @property
    def pushes(self) -> list[LoadCase]:
        barriers = filter(self.push_on, self.weights)
        return [law.PUSHES[axis] for axis in sorted({1 - own.segment.axis for own in barriers})]

    def laid(self, load_cases: LoadCases, snow_share: float) -> list[PlacedLoad]:
        """`snow_share` is what the earthquake shakes of the snow."""
        found, cases = list[PlacedLoad](), load_cases.all
        for fixture, own in self.weights.items():
            gravity = {"G": own.dead, "P": own.live, "S": own.snow}
            force = np.outer([gravity.get(case.name, 0.0) for case in cases], DOWN)
            weight = own.dead + own.seismic_live + snow_share * own.snow
            load = PlacedLoad(fixture, fixture.on, fixture.segment, force, weight)
            if isinstance(fixture, Barrier):
                found += self._on_barrier(fixture, load, cases)
            elif isinstance(fixture, Flight):
                found += _at_ends(fixture, force + self._on_flight(fixture, cases), weight)
            else:
                found.append(load)
        return [part for load in found for part in _patterned(load, load_cases)]

    def _on_barrier(
        self, barrier: Barrier, load: PlacedLoad, cases: Sequence[LoadCase]
    ) -> Iterator[PlacedLoad]:
        axis, height = 1 - barrier.segment.axis, barrier.height
        yield replace(load, rise=height / 2)
        if push := barrier.block.push:
            sizes = [push * barrier.segment.length * (case == law.PUSHES[axis]) for case in cases]
            yield replace(load, force=np.outer(sizes, _AXES[axis]), weight=0.0, rise=height)
        if pressure := self.pressures.get(barrier):
            gust = self.peak_on(barrier) / pressure
            for part in barrier.outdoors:
                size = pressure * height * part.length / SQUARE_METRE
                force = np.outer(size * _blowing(cases, axis), _AXES[axis])
                yield PlacedLoad(barrier, barrier.on, part, force, 0.0, height / 2, gust)

    def _on_flight(self, flight: Flight, cases: Sequence[LoadCase]) -> Floats:
        """Wind that blows up the stair presses it, and wind from behind lifts it."""
        across, slope = flight.segment.axis, radians(flight.slope)
        upstairs = np.sign(flight.head.at - flight.segment.at)
        normal = sin(slope) * _AXES[1 - across] + upstairs * cos(slope) * DOWN
        size = self.pressures.get(flight, 0) * flight.length * flight.segment.length / SQUARE_METRE
        sideways = np.outer(self.drags.get(flight, 0) * _blowing(cases, across), _AXES[across])
        return np.outer(size * _blowing(cases, 1 - across), normal) + sideways


def fixture_loads(context: Context, model: BuildingModel, wind: FrameWind | None) -> FixtureLoads:
    """Without `wind`, no weather reaches the building."""
    found = FixtureLoads()
    for fixture in model.fixtures:
        snow = 0.0
        if wind and isinstance(fixture, Barrier) and fixture.solidity:
            z = model.base_height + fixture.top
            faces = WindFace(WindSurface.WINDWARD_WALL, z=z), WindFace(WindSurface.LEEWARD_WALL)
            (front,), (back,) = map(wind.outer, faces)
            found.pressures[fixture] = fixture.solidity * wind.q * (front - back)
            found.peaks[fixture] = _peak(context, model, fixture.solidity, z)
        elif wind and isinstance(fixture, Flight) and fixture.is_outdoors:
            snow = snow_on(context, None, 0, fixture.run).load
            found.pressures[fixture] = wind.q * context.value(law.FLIGHT_WIND)
            if fixture.mark:
                seen = model.marks[fixture.mark].section.depth * fixture.member_length
                found.drags[fixture] = wind.q * context.value(EXPOSED_DRAG) * seen / SQUARE_METRE
        own = found.quantities[fixture] = list(_quantities(model, fixture, snow))
        sums = np.dot([quantity.amount for quantity in own], [quantity.each for quantity in own])
        found.weights[fixture] = Weights(*sums.tolist())
    return found


def _quantities(
    model: BuildingModel, fixture: Fixture[Any], snow: float
) -> Iterator[FixtureAmount]:
    block, length = fixture.block, fixture.segment.length / METRE
    if isinstance(block, LineLoad | PointLoad):
        seismic = block.live if block.seismic is None else block.seismic
        each = Weights(KN * block.dead, KN * block.live, KN * seismic)
        yield FixtureAmount(each, length, "m") if length else FixtureAmount(each)
    elif isinstance(fixture, Flight):
        live = live_load(block.live)
        each = Weights(dead_load(block.dead).total, live.floor, live.seismic, snow)
        yield FixtureAmount(each, length * fixture.run / METRE, "m²")
    elif isinstance(block, Partition | Parapet):
        yield FixtureAmount(
            Weights(dead_load(block.dead).total), length * fixture.height / METRE, "m²"
        )
    else:
        yield FixtureAmount(Weights(KN * block.dead), length, "m")
    if mark := fixture.mark:
        each = Weights(model.marks[mark].weight * METRE)
        yield FixtureAmount(each, fixture.member_length / METRE, "m", mark)


def _peak(context: Context, model: BuildingModel, solidity: float, z: float) -> Sheet:
    building = Envelope(model.height, model.eaves, None)
    wind = wall_peaks(context.sheet(), context.project.site, building, z)
    (suction,) = next(peak.outer for peak in wind.peaks if peak.zone is Zone.CORNER)
    wind.sheet.state("phi", solidity, "", None, law.SOLIDITY.label)
    wind.sheet.derive(law.peak_on_two_faces, Ce=suction)
    return wind.sheet


def _blowing(cases: Sequence[LoadCase], axis: int) -> Floats:
    """The sense of the wind along that axis in each case, or 0."""
    return np.array(
        [c.sense * (c.kind is Kind.WIND and c.axis == AXES[axis]) for c in cases], float
    )


def _at_ends(flight: Flight, force: Floats, weight: float) -> Iterator[PlacedLoad]:
    """Under each stringer; or, if they are not known, all along both edges."""
    stringers = flight.block.stringers
    for level, edge in ((flight.on, flight.segment), (flight.to, flight.head)):
        if stringers is None:
            yield PlacedLoad(flight, level, edge, force / 2, weight / 2)
            continue
        last = stringers.count - 1
        for number, at in enumerate(np.linspace(*edge.extent, stringers.count).tolist()):
            share = (0.5 if number in (0, last) else 1) / last / 2
            yield PlacedLoad(flight, level, edge.part((at, at)), share * force, share * weight)


def _index(level: Level | None) -> int:
    return level.index if level else -1


def _places(fixture: Fixture[Any]) -> Iterator[tuple[int, Plan]]:
    ends = [(fixture.on, fixture.segment)]
    ends += [(fixture.to, fixture.head)] if isinstance(fixture, Flight) else []
    for level, segment in ends:
        yield _index(level), Plan.beside(segment, _FOOTPRINT)


def _patterned(load: PlacedLoad, cases: LoadCases) -> Iterator[PlacedLoad]:
    """In parts over each of which the surface is straight, and the same patterns act."""
    level, segments = load.on, [load.segment]
    if level and load.segment.length:
        cuts = cases.cuts(level.index, load.segment.axis)
        segments = [
            part for own in level.surfaces(load.segment) for part in own.segment.divided(cuts)
        ]
    for part in map(load.part, segments):
        wholes = {case: -part.force[row, 2] for row, case in enumerate(cases.gravity)}
        force = part.force + cases.loads(_index(level), part.segment.centre, wholes, part.weight)
        force[: len(wholes)] = part.force[: len(wholes)]
        yield replace(part, force=force)
