"""Which members meet at each node. A girder runs on past the nodes of the beams that it carries."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from math import dist

import numpy as np

from keiryo.frame.geometry import nodes_on
from keiryo.frame.model import Floats
from keiryo.project.stbridge.members import StbBar
from keiryo.project.stbridge.nodes import Point

_IN_LINE = 0.999
"""The cosine of 2.5°."""


class Joints:
    def __init__(self, bars: Sequence[StbBar], points: Mapping[str, Point]) -> None:
        self.bars, self.points = bars, points
        self.ending: dict[str, list[StbBar]] = defaultdict(list)
        self.passing: dict[str, list[StbBar]] = defaultdict(list)
        self.inner: dict[str, list[str]] = defaultdict(list)
        """The nodes between the ends of each member."""
        for bar in bars:
            self.ending[bar.start].append(bar)
            self.ending[bar.end].append(bar)
        names = list(points)
        index = {name: position for position, name in enumerate(names)}
        xyz = np.array([points[name] for name in names], float)
        ends = np.array([(index[bar.start], index[bar.end]) for bar in bars])
        for position, passed in nodes_on(xyz, ends).items():
            if not (bar := bars[position]).is_truss:
                self.inner[bar.id] = [names[node] for node in passed]
                for node in self.inner[bar.id]:
                    self.passing[node].append(bar)

    def at(self, node: str) -> list[StbBar]:
        return self.ending[node] + self.passing[node]

    def nodes_of(self, bar: StbBar) -> list[str]:
        return [bar.start, *self.inner[bar.id], bar.end]

    def onward(self, bar: StbBar, node: str) -> Iterator[StbBar]:
        """The members that continue `bar` in a straight line beyond its end `node`."""
        back = self._heading(bar, node)
        return (o for o in self.ending[node] if -back @ self._heading(o, node) > _IN_LINE)

    def _heading(self, bar: StbBar, node: str) -> Floats:
        start, end = self.points[node], self.points[bar.far_end(node)]
        span: Floats = np.subtract(end, start, dtype=float)
        return span / dist(start, end)

    def reached_from(
        self, nodes: Iterable[str], leads: Callable[[StbBar], bool] = bool
    ) -> set[str]:
        """The ids of the members that are connected to these nodes, through those that `leads`."""
        pending, reached = list(nodes), set()
        visited = set(pending)
        while pending:
            for bar in self.at(pending.pop()):
                if bar.id not in reached and leads(bar):
                    reached.add(bar.id)
                    new = set(self.nodes_of(bar)) - visited
                    visited |= new
                    pending += new
        return reached
