"""Beams by statics, for all load cases at once. Loads are positive downwards."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from keiryo.analysis.continuous_beam import continuous_beam
from keiryo.analysis.tributary import NEAR, lever_rule
from keiryo.frame.model import Floats

_DIVISIONS = 48
_Extent: TypeAlias = tuple[float, float]
PointLoads: TypeAlias = Sequence[tuple[float, Floats]]


@dataclass(frozen=True, eq=False)
class LineLoads:
    """N/mm that vary straight within each stretch between two of `x`."""

    x: Floats
    w: Floats
    """(stretches, 2, ...): at the start and the end of each."""

    @staticmethod
    def summed(extent: _Extent, loads: Sequence[tuple[_Extent, ArrayLike]]) -> "LineLoads":
        """Of loads that each have an extent, and their values at both its ends."""
        parts, values = (np.array(each, float) for each in zip(*loads, strict=True))
        places = sorted({*extent, *parts.ravel().tolist()})
        apart = [at for before, at in pairwise([-np.inf, *places]) if at - before > 1e-6]
        x = np.array([*apart[:-1], places[-1]], float)
        ends = np.array([x[:-1], x[1:]]).T[:, :, None]
        centres = (ends[:, :1] + ends[:, 1:]) / 2
        acts = (parts[:, 0] < centres) & (centres < parts[:, 1])
        along = (ends - parts[:, 0]) / (parts[:, 1] - parts[:, 0])
        weights = np.stack([1 - along, along], axis=3) * acts[..., None]
        return LineLoads(x, np.tensordot(weights, values, 2))

    @property
    def extremes(self) -> Floats:
        """A row for each end of each stretch."""
        return self.w.reshape(-1, *self.w.shape[2:])

    def of(self, index: int) -> "LineLoads":
        """One of several sets of them."""
        return LineLoads(self.x, self.w[:, :, index])

    def within(self, low: float, high: float) -> Iterator[tuple[_Extent, Floats]]:
        """The stretches between two places, with the load at both ends of each."""
        for (start, end), w in zip(pairwise(self.x.tolist()), self.w, strict=True):
            part = max(start, low), min(end, high)
            if part == (start, end):
                yield part, w
            elif part[1] - part[0] > 1e-6:
                along = (np.array(part) - start) / (end - start)
                yield part, w[0] + np.multiply.outer(along, w[1] - w[0])

    def between(self, low: float, high: float) -> Floats:
        """Their sum."""
        forces = ((end - start) * (w[0] + w[1]) / 2 for (start, end), w in self.within(low, high))
        return np.asarray(sum(forces))

    def reactions(self, points: PointLoads = (), seats: _Extent | None = None) -> Floats:
        """(2, ...): of a beam under these and the `points`, on its ends or on two `seats`."""
        near, far = seats or self.x[[0, -1]]
        x, span = self.x - near, far - near
        steps = np.diff(x)[:, None]
        to_far = steps * np.column_stack([2 * x[:-1] + x[1:], x[:-1] + 2 * x[1:]]) / 6 / span
        found = np.tensordot([steps / 2 - to_far, to_far], self.w, 2)
        for at, load in points:
            share = (at - near) / span
            found += np.multiply.outer([1 - share, share], load)
        return found


@dataclass(frozen=True, slots=True)
class SimpleBeam:
    """One row of `moments` and `curve` a position in `x`; one column a load case."""

    x: Floats
    reactions: Floats
    point_loads: Floats
    """One row for each place off the supports that has one."""
    moments: Floats
    shears: Floats
    """Just before and just after each position, so twice as many rows less two."""
    curve: Floats
    """The deflection times EI."""
    seats: _Extent

    @property
    def bays(self) -> Floats:
        """The length of the span, or of the cantilever, in which each position lies."""
        near, far = self.seats
        beyond = [self.x < near, self.x > far]
        return np.asarray(np.select(beyond, [near - self.x[0], self.x[-1] - far], far - near))

    @property
    def unbraced(self) -> float:
        """The span, or twice a cantilever if that is more."""
        near, far = self.seats
        return float(max(far - near, 2 * (near - self.x[0]), 2 * (self.x[-1] - far)))

    def counted(self, curve: Floats) -> Floats:
        """The size of a deflection. A tip that merely rises as the span sags does not count."""
        on_span = (self.x >= self.seats[0]) & (self.x <= self.seats[1])
        return np.where(on_span[:, None], np.abs(curve), curve.clip(0))


def simple_beam(
    lines: LineLoads, points: PointLoads = (), seats: _Extent | None = None
) -> SimpleBeam:
    """On its ends, or on two `seats` past which it cantilevers."""
    start, end = seats = seats or (lines.x[0], lines.x[-1])
    x = np.unique([*np.linspace(start, end, _DIVISIONS + 1), *lines.x, *(at for at, _ in points)])
    h = np.diff(x)[:, None]
    stretch = np.searchsorted(lines.x, x[:-1], "right") - 1
    slopes = (np.diff(lines.w, axis=1)[:, 0] / np.diff(lines.x)[:, None])[stretch]
    w = lines.w[stretch, 0] + slopes * (x[:-1] - lines.x[stretch])[:, None]
    forces = np.zeros((len(x), w.shape[1]))
    for at, load in points:
        forces[np.searchsorted(x, at)] += load
    reactions, held = lines.reactions(points, seats), np.searchsorted(x, seats)
    free = np.delete(forces, held, axis=0)
    forces[held] -= reactions

    # Each step integrates a straight load exactly, from the values at its start.
    spread = h * (w + slopes * h / 2)
    Q = spread - np.cumsum(forces[:-1] + spread, axis=0)
    M = _integral(h * (Q - h * (w / 2 + slopes * h / 6)))
    turn = _integral(h * (M[:-1] + h * (Q / 2 - h * (w / 6 + slopes * h / 24))))
    sag = _integral(
        h * (turn[:-1] + h * (M[:-1] / 2 + h * (Q / 6 - h * (w / 24 + slopes * h / 120))))
    )
    near, far = sag[held]
    curve = near + np.outer((x - start) / (end - start), far - near) - sag
    shears = np.vstack([Q, Q - spread])
    return SimpleBeam(x, reactions, free[free.any(axis=1)], M, shears, curve, seats)


def continuity_factors(supports: Sequence[float], cuts: Sequence[float] = ()) -> list[float]:
    """Each reaction of a continuous beam under an even load, over that of simple spans.

    None is below 1, since a bearer that sags gives back to its neighbours what it drew from them.
    """
    ends = [i for i, s in enumerate(supports) if any(abs(s - cut) < NEAR for cut in cuts)]
    factors = np.ones(len(supports))
    for first, last in pairwise(sorted({0, *ends, len(supports) - 1})):
        run = supports[first : last + 1]
        reactions = continuous_beam(tuple(np.diff(run).tolist())).normal.R.sum(axis=1)
        ratios = reactions / [simple for simple, _ in lever_rule(run, run[0], run[-1])]
        factors[first + 1 : last] = np.maximum(ratios[1:-1], 1)
    return list(factors.tolist())


def _integral(increments: Floats) -> Floats:
    return np.vstack([np.zeros_like(increments[:1]), np.cumsum(increments, axis=0)])
