"""A cross-section cut into strips."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from math import ceil, sqrt, tau

import numpy as np

from keiryo.buckling.arrays import Floats, Integers
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections.geometry import Arc, Point, along
from keiryo.sections.plates import PlateKind, is_round
from keiryo.sections.section import Section, Shape
from keiryo.sections.walls import WallGraph, strip

SCREW_ROW = 10.0
"""The slip stiffness of a row of screws in N/mm for each mm of length: 3 kN/mm every 300 mm."""

_CHORDS = 6  # in a bend
_PIPE_FACETS = 128
_SOLID = Text(
    "断面「{name}」は中実の丸棒のため、有限帯板法では解析できません。",
    "Section '{name}' is a solid round bar, which the finite strip method cannot model.",
)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Make one with `numbered`, which keeps the matrices narrow."""

    nodes: Floats
    """The centre-line points, one row of x and y each."""
    ends: Integers
    """The two nodes of each strip."""
    t: Floats
    t_bending: Floats
    """The same as t, except in a strip that stands for a row of fasteners."""

    @cached_property
    def widths(self) -> Floats:
        spans = self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]
        return np.hypot(spans[:, 0], spans[:, 1])

    @cached_property
    def areas(self) -> Floats:
        return self.widths * self.t

    @cached_property
    def centred(self) -> Floats:
        """The nodes, measured from the centroid."""
        doubled = self.nodes[self.ends[:, 0]] + self.nodes[self.ends[:, 1]]
        return np.asarray(self.nodes - self.areas @ doubled / (2 * self.areas.sum()))

    @cached_property
    def size(self) -> float:
        """The greater of the overall width and depth."""
        return float(np.ptp(self.nodes, axis=0).max())

    def integral(self, f: Floats, g: Floats) -> float:
        """∫ f g dA of two quantities that are given at the nodes and linear between them."""
        (f0, f1), (g0, g1) = f[self.ends.T], g[self.ends.T]
        return float(self.areas @ (f0 * (2 * g0 + g1) + f1 * (g0 + 2 * g1))) / 6

    def nearest(self, point: Sequence[float] | Floats) -> int:
        return int(np.argmin(np.hypot(*(self.nodes - np.asarray(point)).T)))


def numbered(nodes: Floats, ends: Integers, t: Floats, t_bending: Floats | None = None) -> Mesh:
    """A mesh with its nodes numbered breadth first from a far end (Cuthill and McKee).

    A chain is numbered along its length, and a ring from side to side in turn.
    """
    neighbours: list[list[int]] = [[] for _ in nodes]
    for first, second in ends.tolist():
        neighbours[first].append(second)
        neighbours[second].append(first)
    order = _breadth_first(neighbours, _breadth_first(neighbours, 0)[-1])
    if len(order) < len(nodes):
        raise ValueError("the strips do not form one piece")
    number = np.empty(len(nodes), dtype=np.int64)
    number[order] = np.arange(len(nodes))
    return Mesh(nodes[order], number[ends], t, t if t_bending is None else t_bending)


def _breadth_first(neighbours: list[list[int]], start: int) -> list[int]:
    order, seen = [start], {start}
    for node in order:
        for other in neighbours[node]:
            if other not in seen:
                seen.add(other)
                order.append(other)
    return order


def default_strips(width: float, t: float, widest: float) -> int:
    """Strips enough for a flat to be within 0.3 % of converged.

    A flat that bends in its own plane is too stiff by about 10 % / n², so even a lip needs several;
    but nothing is gained from strips much narrower than they are thick.
    """
    return min(max(6, ceil(16 * sqrt(width / widest))), ceil(2 * width / t))


def subdivided(corners: Floats, ends: Integers, t: Floats, counts: Integers) -> Mesh:
    """Cut each straight line between two corners into its count of equal strips."""
    points = corners.tolist()
    pairs: list[tuple[int, int]] = []
    for (first, last), count in zip(ends.tolist(), counts.tolist(), strict=True):
        (x0, y0), (x1, y1) = points[first], points[last]
        chain = [first, *range(len(points), len(points) + count - 1), last]
        points += [
            (x0 + (x1 - x0) * i / count, y0 + (y1 - y0) * i / count) for i in range(1, count)
        ]
        pairs += pairwise(chain)
    return numbered(np.array(points), np.array(pairs, dtype=np.int64), np.repeat(t, counts))


@lru_cache(maxsize=32)
def mesh_of(section: Section, fineness: int = 1, tie: float = SCREW_ROW / 205_000) -> Mesh:
    """Strips along the centre line, bends included; `fineness` multiplies their number.

    The webs of a built-up pair are joined by two rows of screws, each of stiffness `tie` × E.
    """
    if section.shape is Shape.ROUND_BAR:
        raise InputError(_SOLID.format(name=section.name))
    if section.part:
        return _pair(section.part, fineness, tie)
    if section.shape is Shape.PIPE:
        D, t = section.depth, section.thickness
        facets = fineness * max(_PIPE_FACETS, 4 * ceil(5 * (D / t) ** 0.5))
        circle = Arc((D / 2, D / 2), (D - t) / 2, 0.0, tau)
        ring = strip(circle.chords(facets)[:-1], t, None, closed=True)
        return _cut(ring, np.ones(facets, dtype=np.int64))
    if is_round(section.walls):
        count = len(section.walls.segments)
        return _cut(section.walls, np.full(count, fineness * ceil(2 * _PIPE_FACETS / count)))
    walls = section.walls.rounded(_CHORDS * fineness)
    widest = max(ray.length for ray in section.walls.rays)
    counts = np.ones(len(walls.segments), dtype=np.int64)
    flats = len(counts) - _CHORDS * fineness * len(section.walls.bends) // 2  # chords come last
    for index, ray in enumerate(walls.rays[: 2 * flats : 2]):
        counts[index] = fineness * default_strips(ray.length, ray.thickness, widest)
    return _cut(walls, counts)


def plate_edges(section: Section, mesh: Mesh) -> Integers:
    """The nodes at the two edges of each plate. A round tube has none."""
    walls = section.walls
    edges = [
        (
            mesh.nearest(_flat(walls, plate.rays[0])[0]),
            mesh.nearest(_flat(walls, plate.rays[-1])[1]),
        )
        for plate in section.panels
    ]
    return np.array([pair for pair in edges if pair[0] != pair[1]], dtype=np.int64).reshape(-1, 2)


def _flat(walls: WallGraph, ray: int) -> tuple[Point, Point]:
    """The ends of a segment's straight part."""
    start, end = (
        along(walls.nodes[walls.rays[r].tail], walls.rays[r].heading, walls.setback(r))
        for r in (ray, ray ^ 1)
    )
    return start, end


def _cut(walls: WallGraph, counts: Integers) -> Mesh:
    corners, ends = np.array(walls.nodes, dtype=float), np.array(walls.segments, dtype=np.int64)
    return subdivided(corners, ends, np.array(walls.thicknesses, dtype=float), counts)


def _pair(part: Section, fineness: int, tie: float) -> Mesh:
    """A channel and its mirror image in x = 0, tied at the quarter points of the web.

    A row of screws is a strip across the joint, as thin as gives it the stiffness of the row.
    """
    one = mesh_of(part, fineness)
    web = next(plate for plate in part.plates if plate.kind is PlateKind.WEB)
    rows = [one.nearest(point) for point in np.linspace(web.start, web.end, 5)[1::2]]
    count, gap = len(one.nodes), 2 * web.middle[0]
    return numbered(
        np.concatenate([one.nodes, one.nodes * (-1, 1)]),
        np.concatenate([one.ends, one.ends + count, [(row, row + count) for row in rows]]),
        np.concatenate([one.t, one.t, np.full(2, 2.6 * tie * gap)]),
        np.concatenate([one.t, one.t, np.full(2, tie ** (1 / 3) * gap)]),
    )
