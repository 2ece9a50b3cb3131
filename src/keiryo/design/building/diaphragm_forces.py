"""The forces in a level's floors and roofs under the combinations, and where they are greatest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building import EARTHQUAKES, DeckForces, LoadPath, Strip, deck_forces
from keiryo.calc.grouping import grouped
from keiryo.design.verdicts import Case
from keiryo.frame.model import Flags, Floats
from keiryo.model import Level, Segment
from keiryo.rules import diaphragms as law
from keiryo.rules.loads.cases import AXES

_NO_FORCE = 1e-3
"""In N."""


class Slice(NamedTuple):
    """A strip of a level, or a line between strips, in one combination. N and mm."""

    place: Segment
    """A strip's runs across the force, and a line's along it."""
    weight: float
    """What the earthquake shakes in it."""
    load: float
    tie: float | None
    """The greater force in a strip's chords, or that in a line's collector."""
    held: float | None = None
    """Of a line: the shear of the walls below less that of the walls above."""
    strip: Strip | None = None
    shears: tuple[float, float] | None = None
    """At both ends of a strip."""
    flow: float | None = None
    moment: float | None = None


@dataclass(frozen=True, eq=False)
class CheckedLevel:
    """A level under force along one axis. The last axis of each array is one of `cases`."""

    forces: DeckForces
    cases: Sequence[Case]
    factors: Floats
    """(load cases, cases)"""
    is_along: Flags
    """Whether each case pushes along the axis. In the others, the chords are collectors."""
    quake: int
    """The load case of the earthquake along the axis."""
    coefficient: float
    """The earthquake's force at the level over its weight."""

    @cached_property
    def shear(self) -> Floats:
        """(strips, 3, cases)"""
        return np.asarray(self.forces.shear @ self.factors)

    @cached_property
    def flow(self) -> Floats:
        """(strips, cases): the greatest shear a mm; 0 where no deck has a strength."""
        depths = np.array([[strip.depth or np.inf] for strip in self.forces.strips])
        return np.asarray(law.shear_flow(np.abs(self.shear).max(axis=1), depths))

    @cached_property
    def bending(self) -> Floats:
        """(3, strips, 2, cases): M, B and N where each chord's force is greatest."""
        levers = np.diff([strip.chords for strip in self.forces.strips])[:, :, None, None]
        factors, signs = self.factors * self.is_along, np.array([-1, 1])[:, None, None]
        M = signs * (self.forces.moment @ factors)[:, None]
        N = np.broadcast_to((self.forces.thrust @ factors)[:, None], M.shape)
        weights = _at_greatest(M / levers + N / 2)
        M, N = (weights * M).sum(axis=2), (weights * N).sum(axis=2)
        return np.array(np.broadcast_arrays(M, levers[..., 0], N))

    @cached_property
    def chords(self) -> Floats:
        """(strips, 2, cases)"""
        return np.asarray(law.chord_force(*self.bending))

    @cached_property
    def collectors(self) -> Floats:
        """(collectors, cases)"""
        return np.array([np.abs(c.forces @ self.factors).max(0) for c in self.forces.collectors])

    @cached_property
    def held(self) -> Floats:
        """(collectors, cases)"""
        return np.asarray(np.array([each.held for each in self.forces.collectors]) @ self.factors)

    @property
    def governing(self) -> list[int]:
        """The cases with the greatest shear a mm, chord force or collector force of each term."""
        found = []
        for own in grouped(range(len(self.cases)), lambda n: self.cases[n].term).values():
            for values in (self.flow, self.chords, self.collectors):
                sizes = values.reshape(-1, len(self.cases)).max(axis=0).round(6)
                found += [max(own, key=sizes.__getitem__)] * bool(sizes[own].any())
        return list(dict.fromkeys(found))

    def is_shaken(self, case: int) -> bool:
        return bool(self.factors[self.quake, case])

    def slices(self, case: int) -> list[Slice]:
        """In order across the force."""
        lines = [(own.place.at, 0, own) for own in self._lines(case)]
        strips = [(own.place.extent[0], 1, own) for own in self._strips(case)]
        return [own for *_, own in sorted([*lines, *strips], key=lambda each: each[:2])]

    def _lines(self, case: int) -> Iterator[Slice]:
        for n, line in enumerate(self.forces.collectors):
            weight, load = self._applied(line.applied, case)
            yield Slice(line.segment, weight, load, self.collectors[n, case], self.held[n, case])

    def _strips(self, case: int) -> Iterator[Slice]:
        for n, strip in enumerate(self.forces.strips):
            weight, load = self._applied(self.forces.shear[n, 2] - self.forces.shear[n, 0], case)
            place = Segment(1 - self.forces.axis, strip.chords[0], strip.along)
            start, _, end = self.shear[n, :, case].tolist()
            own = Slice(place, weight, load, None, strip=strip, shears=(start, end))
            if strip.bands:
                side = self.chords[n, :, case].argmax()
                tie, moment = self.chords[n, side, case], abs(self.bending[0, n, side, case])
                own = own._replace(tie=tie, flow=self.flow[n, case], moment=moment)
            yield own

    def _applied(self, by_case: Floats, case: int) -> tuple[float, float]:
        return by_case[self.quake] / self.coefficient, float(by_case @ self.factors[:, case])


def combine_level(path: LoadPath, level: Level) -> list[CheckedLevel]:
    """Under each combination that loads it, and of those that load it alike the first."""
    actions, forces = path.actions, deck_forces(path, level)
    sizes = np.array([np.abs([c.held for c in own.collectors]).sum(axis=0) for own in forces])
    acts = np.max([np.abs(own.shear).max(axis=(0, 1)) for own in forces], axis=0) > _NO_FORCE
    factors = actions.factors * (acts | (sizes.max(axis=0) > _NO_FORCE))[:, None]
    firsts: dict[object, int] = {}
    for index, (each, column) in enumerate(zip(actions.combinations, factors.T, strict=True)):
        if column.any():
            firsts.setdefault((each.term, *column.tolist()), index)
    if not (chosen := list(firsts.values())):
        return []
    cases = [Case(actions.combinations[n].name, actions.combinations[n].term) for n in chosen]
    axes = [case.axis for case in actions.cases]
    axes += (AXES[axis] for axis in sizes[:, len(axes) :].argmax(axis=0))
    factors = factors[:, chosen]
    coefficient = float(path.earthquake.forces[level.index] / path.masses[level.index].weight)

    def along(own: DeckForces) -> CheckedLevel:
        is_across = factors[[axis == AXES[1 - own.axis] for axis in axes]].any(0)
        quake = actions.cases.index(EARTHQUAKES[own.axis])
        return CheckedLevel(own, cases, factors, ~is_across, quake, coefficient)

    return list(map(along, forces))


def _at_greatest(values: Floats) -> Floats:
    """The weights on three even places (axis -2) that give their parabola at its greatest size."""
    start, centre, end = np.moveaxis(values, -2, 0)
    bend = start + end - 2 * centre
    vertex = np.divide(start - end, 2 * bend, out=np.zeros(bend.shape), where=bend != 0).clip(-1, 1)
    t = np.array([0 * vertex - 1, vertex, 0 * vertex + 1])
    sizes = np.abs(centre + t * (end - start) / 2 + t**2 * bend / 2)
    t = np.take_along_axis(t, sizes.argmax(axis=0)[None], axis=0)[0]
    return np.stack([t * (t - 1) / 2, 1 - t**2, t * (t + 1) / 2], axis=-2)
