"""A continuous beam of one section, under a unit line load on each of its bays in turn.

Unit forces and couples may be placed on it too.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from math import ceil, factorial
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

_STEPS = 48
"""In each bay. A peak between two stations is missed by less than 0.1 %."""
_NOISE = 1e-9


class UnitLoad(NamedTuple):
    """A force of 1 spread from `start` to `end`, or at a point; or a couple of 1 at `start`.

    A positive couple presses down what lies beyond it.
    """

    start: float
    end: float
    is_couple: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Response:
    """A row for each station or support; a column for each loaded bay, then for each unit load.

    Sagging, and deflection with the load, are positive; so is a reaction against the load.
    """

    M: Array
    Q: Array
    EI_delta: Array
    R: Array


@dataclass(frozen=True, slots=True, eq=False)
class Beam:
    """A bay is a span or an overhang. A panel is the part of a bay between two braces.

    Without a span, it is clamped at its one support.
    """

    edges: Array
    """The ends of the bays."""
    is_overhang: NDArray[np.bool_]
    supports: Array
    braces: Array
    """The supports and the sag rods, in order."""
    x: Array
    """The stations. A brace or a unit load has one on each side, since the shear jumps there."""
    bay: NDArray[np.intp]
    panel: NDArray[np.intp]
    normal: Response
    """On the supports alone."""
    in_plane: Response
    """On all the braces."""

    @property
    def length(self) -> float:
        return float(self.edges[-1])

    @property
    def bays(self) -> Array:
        return np.diff(self.edges)

    @property
    def is_cantilever(self) -> bool:
        return len(self.supports) == 1

    def bay_of(self, span: int) -> int:
        return span + int(self.is_overhang[0])


@lru_cache(maxsize=256)
def continuous_beam(
    spans: tuple[float, ...],
    overhangs: tuple[float, float] = (0, 0),
    rods: int = 0,
    placed: tuple[UnitLoad, ...] = (),
) -> Beam:
    before, after = overhangs
    supports = before + np.cumsum((0.0, *spans))
    edges = np.unique((0.0, *supports, supports[-1] + after))
    braces = np.union1d(supports, [np.linspace(a, b, rods + 2) for a, b in pairwise(supports)])
    knots = np.union1d(edges, braces)
    is_overhang = (edges[:-1] < supports[0]) | (edges[1:] > supports[-1])

    # Under an even load the moment peaks where the shear is zero, so those points are stations.
    on_spans = _Solved(supports, edges).reactions[:, ~is_overhang].sum(axis=1)
    peaks = before + np.cumsum(on_spans)
    steps = 2 * ceil(_STEPS / (rods + 1) / 2)
    cuts = np.union1d(knots, [at for load in placed for at in (load.start, load.end)])
    runs = [
        np.union1d(np.linspace(a, b, steps + 1), peaks[(a < peaks) & (peaks < b)].round(6))
        for a, b in pairwise(cuts)
    ]
    x = np.concatenate(runs)
    start = np.repeat(cuts[:-1], [len(run) for run in runs])
    bay, panel = (np.searchsorted(ends, start, side="right") - 1 for ends in (edges, knots))
    normal, in_plane = (_Solved(held, edges, placed).at(x, start) for held in (supports, braces))
    return Beam(edges, is_overhang, supports, braces, x, bay, panel, normal, in_plane)


def envelope(effect: Array, least: Array, most: Array) -> tuple[Array, Array]:
    """The least and greatest effect, a row a case, when each bay's load is between its bounds."""
    adding, relieving = np.maximum(effect, 0).T, np.minimum(effect, 0).T
    return least @ adding + most @ relieving, most @ adding + least @ relieving


class _Solved:
    """Macaulay's method, on a beam scaled to the length of its longest bay."""

    def __init__(self, supports: Array, edges: Array, placed: tuple[UnitLoad, ...] = ()) -> None:
        self._unit = float(np.diff(edges).max())
        self._supports, self._edges = supports / self._unit, edges / self._unit
        self._placed = [UnitLoad(a / self._unit, b / self._unit, turns) for a, b, turns in placed]
        # A force has one power of length less than a line load, and a couple two.
        self._orders = np.array([0] * (len(edges) - 1) + [1 + load.is_couple for load in placed])
        s, end = self._supports, self._edges[-1:]
        self._clamps = c = s[: int(len(s) == 1)]
        # No deflection at a support, and no slope at a clamp; no moment or shear past the end.
        matrix = np.block(
            [
                [_ramp(s, s, 3), _ramp(s, c, 2), s[:, None], np.ones((len(s), 1))],
                [_ramp(c, s, 2), _ramp(c, c, 1), np.ones((len(c), 1)), np.zeros((len(c), 1))],
                [_ramp(end, s, 1), np.ones((1, len(c))), np.zeros((1, 2))],
                [np.ones((1, len(s))), np.zeros((1, len(c) + 2))],
            ]
        )
        loads = [self._load(s, 4), self._load(c, 3), self._load(end, 2), self._load(end, 1)]
        solution = np.linalg.solve(matrix, np.vstack(loads))
        self._R, self._couple = solution[: len(s)], solution[len(s) : -2]
        self._slope, self._shift = solution[-2:]

    @property
    def reactions(self) -> Array:
        return self._scaled(self._R, 1)

    def at(self, x: Array, start: Array) -> Response:
        """`start` is where each station's run begins, which tells the side of a jump."""
        x, start = x / self._unit, start / self._unit
        passed = start[:, None] >= self._supports
        bending = self._load(x, 4) - _ramp(x, self._supports, 3) @ self._R
        bending -= _ramp(x, self._clamps, 2) @ self._couple
        held = _ramp(x, self._supports, 1) @ self._R + passed[:, : len(self._clamps)] @ self._couple
        return Response(
            M=self._scaled(held - self._load(x, 2, start), 2),
            Q=self._scaled(passed @ self._R - self._load(x, 1, start), 1),
            EI_delta=self._scaled(bending - np.outer(x, self._slope) - self._shift, 4),
            R=self.reactions,
        )

    def _load(self, x: Array, power: int, start: Array | None = None) -> Array:
        """The loads before each of `x`, integrated `power` times."""
        placed = (_placed(load, x, power, x if start is None else start) for load in self._placed)
        return np.column_stack([-np.diff(_ramp(x, self._edges, power), axis=1), *placed])

    def _scaled(self, values: Array, power: int) -> Array:
        """Round-off must not pass for a moment of the other sign."""
        scale = self._unit ** (power - self._orders)
        return np.asarray(np.where(np.abs(values) < _NOISE, 0, values) * scale)


def _placed(load: UnitLoad, x: Array, power: int, start: Array) -> Array:
    if load.end > load.start:
        near, far = _ramp(x, np.array([load.start, load.end]), power).T
        return np.asarray((near - far) / (load.end - load.start))
    power -= 1 + load.is_couple
    if power < 0:
        return 0 * x
    sign = -1 if load.is_couple else 1
    return sign * _ramp(x, np.array([load.start]), power)[:, 0] * (start >= load.start)


def _ramp(x: Array, origins: Array, power: int) -> Array:
    ramp: Array = np.maximum(x[:, None] - origins, 0) ** power / factorial(power)
    return ramp
