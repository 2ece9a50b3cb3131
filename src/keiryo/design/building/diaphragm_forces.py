"""The forces in a level's floors and roofs under the combinations, and where they are greatest."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building import DeckForces, LoadPath, deck_forces
from keiryo.calc.term import Term
from keiryo.design.verdicts import Case
from keiryo.frame.model import Flags, Floats
from keiryo.model import Level
from keiryo.rules import diaphragms as law
from keiryo.rules.loads.cases import AXES

_NO_FORCE = 1e-3
"""In N."""


class Peak(NamedTuple):
    """The greatest in size of some force, and the combination in which it is."""

    size: float
    case: str


@dataclass(frozen=True, eq=False)
class CheckedLevel:
    """A level under force along one axis. The last axis of each array is one of `cases`."""

    forces: DeckForces
    cases: Sequence[Case]
    factors: Floats
    """(load cases, cases)"""
    is_along: Flags
    """Whether each case pushes along the axis. In the others, the chords are collectors."""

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

    def peak(self, values: Floats, term: Term) -> Peak:
        """Of one term, over any other axes."""
        sizes = np.abs(values).reshape(-1, len(self.cases)).max(axis=0)
        worst = int(np.where([case.term is term for case in self.cases], sizes, -1).argmax())
        return Peak(float(sizes[worst]), self.cases[worst].name)

    def diagram(self, term: Term) -> tuple[str, Floats]:
        """The case of that term with the greatest shear a mm, and the shear (strips, 3) in it."""
        name = self.peak(self.flow, term).case
        return name, self.shear[..., [case.name for case in self.cases].index(name)]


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
    return [
        CheckedLevel(own, cases, factors, ~factors[[a == AXES[1 - own.axis] for a in axes]].any(0))
        for own in forces
    ]


def _at_greatest(values: Floats) -> Floats:
    """The weights on three even places (axis -2) that give their parabola at its greatest size."""
    start, centre, end = np.moveaxis(values, -2, 0)
    bend = start + end - 2 * centre
    vertex = np.divide(start - end, 2 * bend, out=np.zeros(bend.shape), where=bend != 0).clip(-1, 1)
    t = np.array([0 * vertex - 1, vertex, 0 * vertex + 1])
    sizes = np.abs(centre + t * (end - start) / 2 + t**2 * bend / 2)
    t = np.take_along_axis(t, sizes.argmax(axis=0)[None], axis=0)[0]
    return np.stack([t * (t - 1) / 2, 1 - t**2, t * (t + 1) / 2], axis=-2)
