"""The forces on a footing or a raft as sums of their load cases. Only a report asks. N and mm."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building import DEAD, DESIGN, EARTHQUAKES, STATICS
from keiryo.analysis.foundation.forces import Body, FoundationForces, Resultant, resultant_of
from keiryo.analysis.foundation.landing import Landing, tipping_of
from keiryo.analysis.frame import Analysis
from keiryo.calc.text import Text, Words
from keiryo.frame.model import Floats
from keiryo.model import Bar, PlacedFooting
from keiryo.rules.loads.combinations import name_of

_SHAKING = Text("基礎の地震力（{case} とともに）", "Shaking of the foundation, with {case}")
_SURE, _HEAVY = Text("基礎の重量", "Weights"), Text("基礎の重量 ※", "Weights ※")


class Addend(NamedTuple):
    name: Words
    forces: Floats
    """N, then H and M along the two axes."""
    factors: Floats
    """1 in each row in which it acts, else 0: its sense and factor are in its name and forces."""


class BuildUp(NamedTuple):
    """Of some rows, in the order in which they were asked for."""

    addends: Sequence[Addend]
    """Those that act in any of them."""
    rests: Floats
    """(rows, 5): what is not in their sum, since a frame is solved for a row as a whole."""
    totals: Floats


class ByCase:
    """Lands each load case on the foundation by itself."""

    def __init__(self, forces: FoundationForces) -> None:
        self._forces, cases = forces, forces.arrivals.by_case
        self._landing = Landing(forces.model, cases, len(forces.arrivals.path.actions.cases))

    def on_footing(self, footing: PlacedFooting, rows: Sequence[int]) -> BuildUp:
        """At ground level, along its sides B and L."""
        forces, order = self._forces, [1 - footing.axis, footing.axis]
        column, frame = footing.column, forces.arrivals.frame
        if frame and column.joints:
            addends = list(self._reactions(frame, column, rows))
        else:
            about = *column.foot, -forces.model.base_height
            addends = self._cases(resultant_of(self._landing.on_footings[column], about, DESIGN))
        addends += self._shaking(forces.shaken(footing).weight, 0)
        turned = [0, *(1 + axis for axis in order), *(3 + axis for axis in order)]
        addends = [each._replace(forces=each.forces[turned]) for each in addends]
        return _summed(addends, _stacked(forces.on_footing(footing))[:, turned], rows)

    def on_body(self, body: Body, rows: Sequence[int]) -> BuildUp:
        """At the centroid of its underside, along X and Y."""
        model, centre = self._forces.model, body.plan.centre
        height = model.base_height + (model.block.depth or 0)
        standing = [each for own in body.beams for each in self._landing.on_beams[own.beam]]
        addends = (
            self._cases(resultant_of(standing, (*centre, -height), STATICS)) if standing else []
        )
        for name, is_sure in ((_SURE, True), (_HEAVY, False)):
            own = [n for n, weight in enumerate(body.weights) if weight.is_sure == is_sure]
            sizes = np.array([body.weights[n].force for n in own])
            arms = np.reshape([body.weights[n].centre for n in own], (-1, 2)) - centre
            whole = np.array([sizes.sum(), 0, 0, *sizes @ arms])
            addends += [Addend(name, whole, body.factors[own[0]])] if own else []
        addends += self._shaking(body.shaken, height / 2)
        return _summed(addends, _stacked(body.total), rows)

    def _cases(self, cases: Resultant) -> list[Addend]:
        arrivals, forces = self._forces.arrivals, _stacked(cases)
        return [
            Addend(name_of({case.name: factor}), factor * forces[index], acts)
            for index, case in enumerate(arrivals.path.actions.cases)
            for factor, acts in _each_factor(arrivals.factors[:, index])
        ]

    def _reactions(self, frame: Analysis, column: Bar, rows: Sequence[int]) -> Iterator[Addend]:
        """Each case is solved as it acts, since it pulls other braces when reversed."""
        arrivals, height = self._forces.arrivals, self._forces.model.base_height
        node = arrivals.path.lateral.node_at(self._landing.on_footings[column][0].start)
        for case, factors in zip(arrivals.path.actions.cases, arrivals.factors.T, strict=True):
            for factor, acts in _each_factor(factors):
                if acts[list(rows)].any():
                    term = {case.name: factor}
                    held = frame.added_by([term], DEAD.name).reactions[0, node]
                    M = tipping_of(-held[None, 3:])[0] - held[:2] * height
                    yield Addend(name_of(term), np.array([held[2], *-held[:2], *M]), acts)

    def _shaking(self, weight: float, arm: float) -> list[Addend]:
        H, factors = self._forces.shaking.value("k") * weight, self._forces.arrivals.shaking
        return [
            Addend(
                _SHAKING.format(case=name_of({case.name: factor})),
                factor * np.array([0, *way, *arm * way]),
                acts,
            )
            for case, way, own in zip(EARTHQUAKES, H * np.eye(2), factors.T, strict=True)
            for factor, acts in _each_factor(own)
        ]


def _each_factor(factors: Floats) -> Iterator[tuple[float, Floats]]:
    """Each factor by which a case acts, with the rows in which it has that one."""
    for factor in dict.fromkeys(factors[factors != 0].tolist()):
        yield factor, np.where(factors == factor, 1.0, 0.0)


def _stacked(forces: Resultant) -> Floats:
    return np.column_stack(forces)


def _summed(addends: Iterable[Addend], totals: Floats, rows: Sequence[int]) -> BuildUp:
    chosen = list(rows)
    own = (each._replace(factors=each.factors[chosen]) for each in addends)
    acting = [each for each in own if each.factors.any() and each.forces.any()]
    sums = sum(np.outer(each.factors, each.forces) for each in acting)
    return BuildUp(acting, totals[chosen] - sums, totals[chosen])
