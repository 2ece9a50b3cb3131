"""One foundation beam with the loads on it. They are positive downwards, with a row a case."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from keiryo.analysis.beams import LineLoads
from keiryo.frame.model import Floats
from keiryo.model import Interval

LEVER = np.array([[2, 1], [1, 2]]) / 6
"""From a line load at both ends to the forces there, on a unit length."""


class Diagram(NamedTuple):
    """`M` and `Q` are (places, 2, rows): just before and just after each of `x`."""

    x: Floats
    M: Floats
    """Positive where the bottom is in tension."""
    Q: Floats

    def within(self, extents: Iterable[Interval]) -> tuple[Floats, Floats]:
        """(values, rows) of `M` and of `Q`, in stretches that end at some of its places."""
        x, inside = self.x, np.zeros((len(self.x), 2), bool)
        for low, high in extents:
            inside |= np.column_stack([(low < x) & (x <= high), (low <= x) & (x < high)])
        return self.M[inside], self.Q[inside]


@dataclass(eq=False)
class FreeBody:
    extent: Interval
    rows: int
    lines: list[tuple[Interval, Floats]] = field(default_factory=list)
    """N/mm at both ends of each extent."""
    points: list[tuple[float, Floats]] = field(default_factory=list)
    couples: list[tuple[float, Floats]] = field(default_factory=list)
    """A positive one presses the far end down."""

    def __add__(self, other: "FreeBody") -> "FreeBody":
        loads = self.lines + other.lines, self.points + other.points, self.couples + other.couples
        return FreeBody(self.extent, self.rows, *loads)

    def diagram(self, places: ArrayLike) -> Diagram:
        """By statics from its near end, at `places` and wherever a load starts or ends."""
        lines = LineLoads.summed(
            self.extent, self.lines or [(self.extent, np.zeros((2, self.rows)))]
        )
        singles = [at for at, _ in (*self.points, *self.couples)]
        x = np.unique(np.concatenate([lines.x, singles, np.asarray(places, float)]))
        h = np.diff(x)[:, None]
        stretch = np.searchsorted(lines.x[1:-1], x[:-1] + h[:, 0] / 2)
        slopes = (np.diff(lines.w, axis=1)[:, 0] / np.diff(lines.x)[:, None])[stretch]
        w = lines.w[stretch, 0] + slopes * (x[:-1] - lines.x[stretch])[:, None]
        # A step at each place and then along the stretch after it, in turn.
        dQ, dM = np.zeros((2, len(x), 2, self.rows))
        for at, load in self.points:
            dQ[np.searchsorted(x, at), 1] -= load
        for at, couple in self.couples:
            dM[np.searchsorted(x, at), 1] += couple
        dQ[1:, 0] = -h * (w + slopes * h / 2)
        Q = _accumulated(dQ)
        dM[1:, 0] = h * (Q[:-1, 1] - h * (w / 2 + slopes * h / 6))
        return Diagram(x, _accumulated(dM), Q)

    def on_nodes(self, nodes: Floats) -> Floats:
        """(nodes, rows): its loads shared by the lever rule among nodes from end to end."""
        x, M, Q = self.diagram(nodes)
        moments = M[np.searchsorted(x, nodes), 1]
        moments[0] = 0
        shears = np.diff(moments, axis=0) / np.diff(nodes)[:, None]
        return np.asarray(-np.diff(shears, axis=0, prepend=0, append=Q[-1:, 1]))


def _accumulated(steps: Floats) -> Floats:
    return np.cumsum(steps.reshape(-1, steps.shape[-1]), axis=0).reshape(steps.shape)
