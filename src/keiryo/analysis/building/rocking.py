"""How shear walls rock on the beams under their ends, and how stiff that leaves them.

Walls that share a beam, or stand on one another, rock together. So they are solved together under
the earthquake, and each then has the stiffness that gives it the same shear at the same drift.
"""

from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from math import dist
from typing import TypeAlias

import numpy as np

from keiryo.analysis.beams import LineLoads, simple_beam
from keiryo.analysis.building import mixed
from keiryo.analysis.building.load_cases import DEAD, EARTHQUAKES
from keiryo.analysis.building.storeys import Rocking, WallStorey
from keiryo.analysis.building.transfers import DOWN
from keiryo.analysis.frame import Analysis, LoadSet, Structure, analyse
from keiryo.frame.along import Stations, displacements_at
from keiryo.frame.model import Floats
from keiryo.model import Bar, BuildingModel, Panel, Point

_Load: TypeAlias = tuple[Bar, Point, float]
"""On a member, and positive downwards."""
_Loads: TypeAlias = Mapping[Bar, Mapping[Point, Floats]]
"""The same, from a unit moment at the foot of each shear wall in turn."""

_NIL = 1e-4
"""The part of its stiffness that a wall keeps when it has none, since the solver needs some."""
_STILL = 1e-9
"""A drift in mm."""


class Sag(Enum):
    """How much of it counts. The boards of a wall stiffen its beam by an unknown amount."""

    WORSE = auto()
    """All of it, but no wall is designed for less than on rigid beams."""
    WHOLE = auto()
    NONE = auto()


def walls_on_beams(model: BuildingModel) -> dict[Panel, list[_Load]]:
    """Those whose end forces bend a beam on their way down, and the loads of a unit moment."""
    found, posts = {}, model.supports.posts
    for wall in (wall for wall in model.shear_walls if wall.level.index):
        ends = zip(wall.segment.ends, (-1, 1), strict=True)
        loads = [
            load
            for end, sign in ends
            for load in _down(model, posts[wall, end], end, sign / wall.segment.length)
        ]
        if any(not bar.is_upright for bar, _, _ in loads):
            found[wall] = loads
    return found


def rocked(
    model: BuildingModel,
    on_beams: Mapping[Panel, Sequence[_Load]],
    storeys: Sequence[WallStorey],
    bare: Analysis,
    shears: Floats,
    sag: Sag,
) -> Iterator[Rocking | None]:
    """For each of the storeys, from the analysis on rigid ground and its (walls, cases) shears."""
    walls = model.shear_walls
    turns, swayed = _rotations(model, _by_member(walls, on_beams), bare)
    solved, angles, flexibility = np.zeros(shears.shape), np.zeros(len(walls)), np.zeros(len(walls))
    for axis in {wall.segment.axis for wall in on_beams}:
        own = np.flatnonzero([wall.segment.axis == axis for wall in walls])
        quake = bare.cases.index(EARTHQUAKES[axis].name)
        together = _Together(storeys, axis, quake, turns[np.ix_(own, own)], swayed[axis, own])
        angles[own], flexibility[own] = together.equivalent()
        for case in np.flatnonzero(storeys[0].axes_of_cases == axis).tolist():
            solved[own, case] = together.solve(case)[0]
    for storey in storeys:
        own = np.flatnonzero([wall.level is storey.layout.level for wall in walls])
        beams = {
            wall: list(dict.fromkeys(bar for bar, _, _ in on_beams[wall] if not bar.is_upright))
            for wall in storey.walls
            if wall in on_beams
        }
        on_rigid = storey.unrelieved(shears[own]) * (storey.axes_of_cases >= 0) * (sag is Sag.WORSE)
        yield (
            Rocking(beams, solved[own], on_rigid, angles[own], flexibility[own]) if beams else None
        )


def _down(model: BuildingModel, bar: Bar | None, at: Point, force: float) -> Iterator[_Load]:
    """What a force on a part puts on each beam and on the frame, on its way to the ground."""
    if bar is None or not force:
        return
    if bar.joints:
        yield bar, at, force
    elif bar.is_upright:
        yield from _down(model, model.supports.feet.get(bar), bar.foot, force)
    else:
        if at not in bar.seats:
            yield bar, at, force
        near, far = bar.seats_along
        share = (bar.along(at) - near) / (far - near)
        for holder, seat, part in zip(
            model.supports.ends[bar], bar.seats, (1 - share, share), strict=True
        ):
            yield from _down(model, holder, seat, part * force)


def _by_member(walls: Sequence[Panel], on_beams: Mapping[Panel, Sequence[_Load]]) -> _Loads:
    found: dict[Bar, dict[Point, Floats]] = {}
    for index, wall in enumerate(walls):
        for bar, at, force in on_beams.get(wall, ()):
            found.setdefault(bar, {}).setdefault(at, np.zeros(len(walls)))[index] += force
    return found


def _rotations(model: BuildingModel, loads: _Loads, bare: Analysis) -> tuple[Floats, Floats]:
    """Of each wall's foot, by virtual work.

    (walls, walls) under a unit moment in each; (2, walls) as each earthquake sways the frame.
    """
    count = len(model.shear_walls)
    turns, swayed = np.zeros((count, count)), np.zeros((2, count))
    if on_frame := {bar: own for bar, own in loads.items() if bar.joints}:
        turns, swayed = _on_frame(on_frame, bare)
    for beam in (bar for bar in loads if not bar.joints):
        places, forces = list(map(beam.along, loads[beam])), np.array([*loads[beam].values()])
        unloaded = LineLoads(np.array(beam.extent), np.zeros((1, 2, count)))
        solved = simple_beam(unloaded, list(zip(places, forces, strict=True)), beam.seats_along)
        mark, sags = model.marks[beam.mark], solved.curve[np.searchsorted(solved.x, places)]
        turns += forces.T @ sags / (mark.material.E * mark.section.properties.Ix)
    return turns, swayed


def _on_frame(loads: _Loads, bare: Analysis) -> tuple[Floats, Floats]:
    structure = bare.structure
    places = sorted(
        ((bar, at) for bar in loads for at in loads[bar]),
        key=lambda each: _station(structure, *each),
    )
    forces = np.array([loads[bar][at] for bar, at in places])
    moments = LoadSet(structure, [str(index) for index in range(forces.shape[1])])
    for (bar, at), force in zip(places, forces, strict=True):
        moments.point(bar.id, dist(bar.start, mixed.landing(bar, at)), np.outer(force, DOWN))
    elements, along = zip(*(_station(structure, *each) for each in places), strict=True)
    stations = Stations(np.array(elements), np.array(along), np.zeros(len(places), bool))
    solution = analyse(moments).solution
    bent = displacements_at(solution, solution.linear(np.eye(forces.shape[1])), stations)
    # Rods that go slack make the two senses differ.
    states = [{case.name: sense} for sense in (1, -1) for case in EARTHQUAKES]
    shaken = bare.added_by(states, DEAD.name)
    forth, back = np.split(displacements_at(bare.solution, shaken, stations), 2)
    return bent @ DOWN @ forces, (forth - back) / 2 @ DOWN @ forces


def _station(structure: Structure, bar: Bar, at: Point) -> tuple[int, float]:
    """The element that takes a load from above that point, and how far along it."""
    first, end = structure.first_elements[structure.members[bar.id] :][:2]
    along = dist(bar.start, mixed.landing(bar, at))
    element = int(first + np.searchsorted(structure.offsets[first + 1 : end], along))
    return element, along - float(structure.offsets[element])


class _Together:
    """The walls along one axis, under floors that move but do not turn.

    Each wall drifts as its storey does, by its own shear and by the rotation of its foot.
    """

    def __init__(
        self, storeys: Sequence[WallStorey], axis: int, quake: int, turns: Floats, swayed: Floats
    ) -> None:
        storeys = [storey for storey in storeys if axis in storey.axes]
        walls = [wall for storey in storeys for wall in storey.walls if wall.segment.axis == axis]
        self._quake, self._turns, self._swayed = quake, turns, swayed
        self._own, self._h = np.transpose([(wall.stiffness, wall.height) for wall in walls])
        self._within = np.array(
            [[w.level is s.layout.level for s in storeys] for w in walls], float
        )
        self._frames = np.diag([storey.frame_stiffness[axis] for storey in storeys])
        self._totals = np.array([storey.loads[:, axis] for storey in storeys])
        self._levers = np.maximum((self._within @ [s.heights for s in storeys]).T, self._h)

    def solve(self, case: int) -> tuple[Floats, Floats]:
        """The shear and the drift of each wall. A frame under them sways as their shear grows."""
        within, totals = self._within, self._totals[:, case]
        swayed = self._swayed * totals[0] / self._totals[0, self._quake]
        system = np.block([[self._flexibility(case), -within], [within.T, self._frames]])
        found = np.linalg.solve(system, np.append(-self._h * swayed, totals))
        return found[: len(within)], within @ found[len(within) :]

    def equivalent(self) -> tuple[Floats, Floats]:
        """Under the earthquake: the rotation of each foot, and the flexibility that it adds."""
        (shears, drifts), within = self.solve(self._quake), self._within
        secants = shears / drifts.clip(_STILL)
        K = secants.clip(_NIL / self._flexibility(self._quake).diagonal(), self._own)
        # A wall that is rocked past its storey's drift pushes on the others, so all drift more.
        K *= within @ (secants @ within / (K @ within)).clip(_NIL, 1)
        angles = self._turns @ (self._levers[self._quake] * shears) + self._swayed
        return angles, (self._own / K - 1).round(9) / self._own

    def _flexibility(self, case: int) -> Floats:
        """The drift of each wall under a unit shear in each."""
        rocking = np.outer(self._h, self._levers[case]) * self._turns
        return np.asarray(np.diag(1 / self._own) + rocking)
