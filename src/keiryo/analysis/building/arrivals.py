"""What arrives on each wall, beam and upright from above and from the faces, in N and mm.

The overturning of shear walls is left out. Loads add up, so it comes on top of these.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.load_cases import DEAD
from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.own_weights import OwnWeight
from keiryo.analysis.building.patches import Patch
from keiryo.analysis.building.takedown import Takedown
from keiryo.analysis.building.transfers import DOWN, Node, Transfer, both
from keiryo.calc.grouping import grouped
from keiryo.frame.model import Floats
from keiryo.model import Bar, Bearer, Interval, Panel, Point3


class Arrival(NamedTuple):
    """A point load if the ends of its `extent` are one, and otherwise a line load."""

    source: Node
    extent: Interval
    """Along the part in plan, or up an upright."""
    forces: Floats
    """(2, sets, cases, XYZ) at both ends, in N or N/mm."""
    origin: Patch | OwnWeight | None = None
    """What it is the load of, unless a fixture or another part hands it over."""
    at: Point3 | None = None
    """Where it is handed over, if at a point."""

    @property
    def is_point(self) -> bool:
        return self.extent[0] == self.extent[1]

    @property
    def loads(self) -> Floats:
        """(2, sets, cases), downwards."""
        return -self.forces[..., 2]

    def within(self, extent: Interval) -> "Arrival":
        """That part of a line load."""
        (start, end), (near, far) = self.extent, self.forces
        along = (np.array(extent) - start) / (end - start)
        return self._replace(extent=extent, forces=near + np.multiply.outer(along, far - near))


class LoadsOnParts:
    def __init__(self, path: LoadPath) -> None:
        self._path, actions = path, replace(path.actions, pushes=())
        self._dead = both(np.outer(actions.unit(DEAD), DOWN))
        down = Takedown(path.model, actions, path.bearing.transfers, {}).transfers
        # A panel only passes its point loads on to a post, which is given them directly here.
        handed = [each for each in down if not (each.is_point and isinstance(each.source, Panel))]
        self._onto = grouped([*path.bearing.transfers, *handed], self._receiver)
        self._from = grouped(handed, lambda each: each.source)
        self._weights = grouped(actions.weights, lambda weight: weight.part)

    def on(self, part: Bearer) -> list[Arrival]:
        handed = (self._arrival(part, each) for each in self._onto.get(part, ()))
        return [*handed, *self._own_weights(part)]

    def under(self, lintel: Bar) -> list[Arrival]:
        """The wall that stands on the floor of its opening."""
        walls = (weight for weight in self._weights[lintel] if weight.wall_height)
        return [self._even(lintel, weight, weight.lower_share) for weight in walls]

    def reactions(self, beam: Bar) -> list[Transfer]:
        """What one that bears simply hands to each of its seats."""
        return [each for each in self._from[beam] if each.is_point]

    def _receiver(self, transfer: Transfer) -> Node | None:
        target = transfer.target
        if isinstance(target, Panel) and transfer.is_point:
            return self._path.model.supports.posts[target, transfer.start[:2]]
        return target

    def _arrival(self, part: Bearer, transfer: Transfer) -> Arrival:
        origin = self._path.bearing.origins.get(transfer)
        if not is_upright(part):
            start, end = map(part.along, (transfer.start, transfer.end))
        elif transfer.is_point and origin is None:
            start = end = extent_of(part)[1]
        else:
            start, end = transfer.start[2], transfer.end[2]
        if start == end:
            forces = np.array([transfer.force] * 2)
            return Arrival(transfer.source, (start, end), forces, origin, transfer.start)
        forces = transfer.ends[:: 1 if start < end else -1] / abs(end - start)
        return Arrival(transfer.source, (min(start, end), max(start, end)), forces, origin)

    def _own_weights(self, part: Bearer) -> Iterator[Arrival]:
        for weight in self._weights.get(part, ()):
            if isinstance(part, Bar) and part.is_upright and not part.joints:
                forces = np.array([weight.force * self._dead] * 2)
                yield Arrival(part, (part.end[2],) * 2, forces, weight)
            else:
                hangs = isinstance(part, Bar) and weight.wall_height
                yield self._even(part, weight, 1 - weight.lower_share if hangs else 1)

    def _even(self, part: Bearer, weight: OwnWeight, share: float) -> Arrival:
        start, end = extent = extent_of(part)
        load = share * weight.force / (end - start) * self._dead
        return Arrival(part, extent, np.array([load, load]), weight)


def is_upright(part: Bearer) -> bool:
    return isinstance(part, Bar) and part.is_upright


def extent_of(part: Bearer) -> Interval:
    ends = (part.corners[0][2], part.corners[1][2]) if is_upright(part) else part.extent
    return min(ends), max(ends)
