"""What horizontal forces do to a foundation beam, besides bending it. N and mm, by row."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.foundation.free_body import FreeBody
from keiryo.analysis.foundation.landing import Landing
from keiryo.calc.units import METRE
from keiryo.frame.model import Floats
from keiryo.model import Interval, Segment, stations

_STEP = 250.0


def tension(thrusts: FreeBody, extents: Sequence[Interval]) -> Floats:
    """The greatest in those stretches. The ground takes what the columns leave over, evenly."""
    if not thrusts.points:
        return np.zeros(thrusts.rows)
    low, high = thrusts.extent
    held = -sum(force for _, force in thrusts.points) / (high - low) * np.ones((2, thrusts.rows))
    balanced = thrusts + FreeBody(thrusts.extent, thrusts.rows, [(thrusts.extent, held)])
    _, pulls = balanced.diagram(np.ravel(extents)).within(extents)
    return np.asarray(pulls.max(axis=0).clip(0))


def pull_across(landing: Landing, cut: Segment) -> float:
    """The most with which the columns on its two sides pull apart."""
    line = (own for beam, own in landing.thrusts.items() if beam.segment.line == cut.line)
    forces = [point for own in line for point in own.points]
    before = sum(force for at, force in forces if at <= cut.extent[0])
    after = sum(force for at, force in forces if at >= cut.extent[1])
    return max(float(np.minimum(-before, after).max()), 0)


def push_on_a_metre(sideways: FreeBody, extents: Sequence[Interval]) -> Floats:
    """The greatest on any metre whose middle is in those stretches."""
    return np.asarray(_on_metres(sideways, extents)[1].max(axis=0))


class Push(NamedTuple):
    """That on one metre in one row, positive the way that their sum acts."""

    force: float
    extent: Interval
    lines: list[tuple[float, float]]
    """Each line load, with its length there."""
    points: list[float]


def worst_push(sideways: FreeBody, extents: Sequence[Interval], row: int) -> Push:
    """The parts of `push_on_a_metre`. Of metres that agree to a newton, it is the first."""
    metres, forces = _on_metres(sideways, extents)
    low, high = metres[forces[:, row].round().argmax()].tolist()
    lengths: dict[float, float] = {}
    for (start, end), (q, _) in sideways.lines:
        if (length := min(end, high) - max(start, low)) > 0 and (load := round(q[row], 9)):
            lengths[load] = lengths.get(load, 0) + length
    points = [float(P[row]) for at, P in sideways.points if low <= at <= high and round(P[row])]
    total = sum(q * length for q, length in lengths.items()) + sum(points)
    sign = -1 if total < 0 else 1
    lines = [(sign * q, length) for q, length in lengths.items()]
    return Push(abs(total), (low, high), lines, [sign * P for P in points])


def _on_metres(sideways: FreeBody, extents: Sequence[Interval]) -> tuple[Floats, Floats]:
    """(metres, 2) of their ends, and (metres, rows) of the size of the force on each."""
    middles = np.concatenate([[*np.arange(*own, _STEP), own[1]] for own in extents])
    starts, ends = ((middles + side * METRE / 2).clip(*sideways.extent) for side in (-1, 1))
    x, _, Q = sideways.diagram([*starts, *ends])
    forces = Q[np.searchsorted(x, ends), 1] - Q[np.searchsorted(x, starts), 0]
    return np.column_stack([starts, ends]), np.abs(forces)


def pushes_between(
    sideways: FreeBody, holds: Sequence[float]
) -> Iterator[tuple[Interval, Floats, float]]:
    """Each stretch between cross beams, the most that it hands to one, and from what length."""
    diagram = sideways.diagram(holds)
    for low, high in pairwise(stations(holds, sideways.extent)) if holds else ():
        M, Q = diagram.within([(low, high)])
        if low in holds and high in holds:
            Q, length = Q - (M[-1] - M[0]) / (high - low), (high - low) / 2
        else:
            Q, length = Q - Q[-1 if low in holds else 0], high - low
        yield (low, high), np.abs(Q).max(axis=0), length
