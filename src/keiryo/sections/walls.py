"""A thin-walled section as a graph of centre lines."""

import heapq
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from keiryo.sections.geometry import Arc, Point, along, heading_of, turn_between

LEAST_BEND = math.radians(15)
"""A smaller kink is a facet of a curve, and is not rounded again."""


@dataclass(frozen=True, slots=True)
class Ray:
    """A segment seen from one end. Rays 2k and 2k + 1 are the two directions of segment k."""

    tail: int
    head: int
    heading: float
    length: float
    thickness: float


@dataclass(frozen=True)
class WallGraph:
    """Straight centre lines that meet at sharp-cornered nodes.

    Where just two walls of one thickness meet, the real wall is bent to the inner `radius`.
    None means square corners, as in an extrusion; 0 is a bend whose outer radius is t.
    """

    nodes: tuple[Point, ...]
    segments: tuple[tuple[int, int], ...]
    thicknesses: tuple[float, ...]
    radius: float | None = None

    @cached_property
    def rays(self) -> tuple[Ray, ...]:
        rays: list[Ray] = []
        for (i, j), t in zip(self.segments, self.thicknesses, strict=True):
            a, b = self.nodes[i], self.nodes[j]
            length = math.dist(a, b)
            rays += Ray(i, j, heading_of(a, b), length, t), Ray(j, i, heading_of(b, a), length, t)
        return tuple(rays)

    @cached_property
    def fans(self) -> tuple[tuple[int, ...], ...]:
        """The rays that leave each node, in anticlockwise order."""
        fans: list[list[int]] = [[] for _ in self.nodes]
        for index, ray in sorted(enumerate(self.rays), key=lambda item: item[1].heading):
            fans[ray.tail].append(index)
        return tuple(map(tuple, fans))

    def beside(self, ray: int, step: int) -> int:
        """The next ray at the same node, anticlockwise (+1) or clockwise (−1)."""
        fan = self.fans[self.rays[ray].tail]
        return fan[(fan.index(ray) + step) % len(fan)]

    def turn(self, ray: int, onward: int) -> float:
        """The change of heading on arriving against `ray` and leaving by `onward`."""
        return turn_between(self.rays[ray ^ 1].heading, self.rays[onward].heading)

    @cached_property
    def bends(self) -> dict[int, Arc]:
        """For each ray that leaves a bend, the centre-line arc that leads into it."""
        bends: dict[int, Arc] = {}
        for fan in self.fans:
            if self.radius is None or len(fan) != 2:
                continue
            ray, turn = self.rays[fan[1]], self.turn(*fan)
            if abs(turn) < LEAST_BEND or ray.thickness != self.rays[fan[0]].thickness:
                continue
            r, side = self.radius + ray.thickness / 2, math.copysign(1.0, turn)
            centre = along(self.nodes[ray.tail], ray.heading, r * math.tan(abs(turn) / 2), side * r)
            arc = Arc(centre, r, ray.heading - side * math.pi / 2 - turn, turn)
            bends[fan[1]], bends[fan[0]] = arc, arc.reversed()
        return bends

    @property
    def has_corners(self) -> bool:
        """Whether a wall turns anywhere but at a junction: an H or a tee has nothing to bend."""
        return any(len(fan) == 2 and abs(self.turn(*fan)) >= LEAST_BEND for fan in self.fans)

    def setback(self, ray: int) -> float:
        """How much of a ray's length its bend takes up."""
        arc = self.bends.get(ray)
        return arc.radius * math.tan(abs(arc.sweep) / 2) if arc else 0.0

    def rounded(self, chords: int) -> "WallGraph":
        """The same graph with each bend replaced by straight chords.

        The original segments keep their indices, shortened to their flat parts, and the chords
        follow them. A flat part that its bends use up entirely is left out.
        """
        nodes, tails = list(self.nodes), [ray.tail for ray in self.rays]
        added: list[tuple[int, int, float]] = []
        for node, fan in enumerate(self.fans):
            if fan[0] in self.bends:
                nodes[node], *rest = self.bends[fan[1]].chords(chords)
                chain = [node, *range(len(nodes), len(nodes) + chords)]
                nodes += rest
                tails[fan[1]] = chain[-1]
                added += [(i, j, self.rays[fan[0]].thickness) for i, j in pairwise(chain)]
        walls = [*zip(tails[::2], tails[1::2], self.thicknesses, strict=True), *added]
        same = {j: i for i, j, _ in walls if math.dist(nodes[i], nodes[j]) < 1e-6}
        walls = [(same.get(i, i), same.get(j, j), t) for i, j, t in walls if same.get(j) != i]
        index = {old: new for new, old in enumerate(i for i in range(len(nodes)) if i not in same)}
        return WallGraph(
            tuple(nodes[i] for i in index),
            tuple((index[i], index[j]) for i, j, _ in walls),
            tuple(t for *_, t in walls),
        )

    @cached_property
    def cell_groups(self) -> tuple[frozenset[int], ...]:
        """The segments that bound closed cells, gathered by cells that share a wall."""
        arrival = {0: -1}  # The spanning tree: the ray by which each node was first reached.
        queue = [0] if self.nodes else []
        for node in queue:
            for ray in self.fans[node]:
                if (head := self.rays[ray].head) not in arrival:
                    arrival[head] = ray
                    queue.append(head)
        tree = {ray // 2 for ray in arrival.values()}
        groups: list[frozenset[int]] = []
        for segment, ends in enumerate(self.segments):
            if segment in tree or ends[0] not in arrival:
                continue
            loop = {segment}
            for node in ends:
                while (ray := arrival[node]) >= 0:
                    loop ^= {ray // 2}
                    node = self.rays[ray].tail
            joined = frozenset(loop).union(*(group for group in groups if group & loop))
            groups = [*(group for group in groups if not group & loop), joined]
        return tuple(groups)


def distances(
    walls: WallGraph, seeds: dict[int, float], reach: float, barred: set[int]
) -> dict[int, float]:
    """The distance along the walls to each node within reach, avoiding the barred segments."""
    found: dict[int, float] = {}
    queue = sorted((distance, node) for node, distance in seeds.items())
    while queue:
        distance, node = heapq.heappop(queue)
        if distance < reach and node not in found:
            found[node] = distance
            for ray in (walls.rays[r] for r in walls.fans[node] if r // 2 not in barred):
                heapq.heappush(queue, (distance + ray.length, ray.head))
    return found


def strip(
    points: list[Point], t: float, radius: float | None, *, closed: bool = False
) -> WallGraph:
    """One sheet through `points`."""
    count = len(points) if closed else len(points) - 1
    segments = tuple((i, (i + 1) % len(points)) for i in range(count))
    return WallGraph(tuple(points), segments, (t,) * count, radius)
