"""Geometry in plan: segments along the grid's axes, and the regions that they bound."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

TOLERANCE = 1.0
"""Positions closer than this, in mm, are the same. The grid snaps them, so all else is exact."""
SQUARE_METRE = 1e6

Point: TypeAlias = tuple[float, float]
Point3: TypeAlias = tuple[float, float, float]
Interval: TypeAlias = tuple[float, float]


def within(value: float, interval: Interval, margin: float = TOLERANCE) -> bool:
    return interval[0] - margin <= value <= interval[1] + margin


def is_near(first: Sequence[float], second: Sequence[float]) -> bool:
    return all(abs(a - b) <= TOLERANCE for a, b in zip(first, second, strict=True))


def overlap(first: Interval, second: Interval) -> Interval | None:
    low, high = max(first[0], second[0]), min(first[1], second[1])
    return (low, high) if high - low > TOLERANCE else None


def stations(values: Iterable[float], interval: Interval | None = None) -> list[float]:
    """The distinct values in order; with `interval`, its ends and the values between them."""
    if interval is not None:
        inside = (value for value in values if within(value, interval, -TOLERANCE))
        return [interval[0], *stations(inside), interval[1]]
    distinct: list[float] = []
    for value in sorted(values):
        if not distinct or value - distinct[-1] > TOLERANCE:
            distinct.append(value)
    return distinct


def middle(interval: Interval) -> float:
    return (interval[0] + interval[1]) / 2


def merged(intervals: Iterable[Interval]) -> list[Interval]:
    """In order, with those that touch made one."""
    found: list[Interval] = []
    for low, high in sorted(intervals):
        if found and low <= found[-1][1]:
            found[-1] = found[-1][0], max(high, found[-1][1])
        else:
            found.append((low, high))
    return found


@dataclass(frozen=True, slots=True, order=True)
class Segment:
    """A straight line along `axis` (0 for X, 1 for Y), whose other coordinate is `at`."""

    axis: int
    at: float
    extent: Interval

    @staticmethod
    def between(start: Sequence[float], end: Sequence[float]) -> "Segment":
        axis = int(start[1] != end[1])
        low, high = sorted((start[axis], end[axis]))
        return Segment(axis, start[1 - axis], (low, high))

    @property
    def line(self) -> tuple[int, float]:
        """What segments in line have in common."""
        return self.axis, self.at

    @property
    def length(self) -> float:
        return self.extent[1] - self.extent[0]

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.point(self.extent[0]), self.point(self.extent[1])

    @property
    def centre(self) -> Point:
        return self.point(middle(self.extent))

    def point(self, along: float, aside: float = 0) -> Point:
        return (self.at + aside, along) if self.axis else (along, self.at + aside)

    def part(self, extent: Interval) -> "Segment":
        return Segment(self.axis, self.at, extent)

    def divided(self, cuts: Iterable[float]) -> list["Segment"]:
        return [self.part(extent) for extent in pairwise(stations(cuts, self.extent))]

    def contains(self, point: Sequence[float]) -> bool:
        return point[1 - self.axis] == self.at and within(point[self.axis], self.extent, 0)

    def shared_with(self, other: "Segment", apart: float = 0) -> Interval | None:
        """Where the two run together, no further than `apart`."""
        collinear = self.axis == other.axis and abs(self.at - other.at) <= apart
        return overlap(self.extent, other.extent) if collinear else None


def gaps(segment: Segment, others: Iterable[Segment]) -> list[Segment]:
    """The stretches of it along which none of `others` runs."""
    filled = merged(filter(None, map(segment.shared_with, others)))
    ends = [segment.extent[0], *(end for part in filled for end in part), segment.extent[1]]
    pairs = zip(ends[::2], ends[1::2], strict=True)
    return [segment.part((start, end)) for start, end in pairs if start < end]


@dataclass(frozen=True, slots=True, order=True)
class Side:
    """A straight piece of an outline; `outward` is +1 if the outside lies at greater values."""

    segment: Segment
    outward: int

    def beside(self, along: float, distance: float = TOLERANCE / 2) -> Point:
        """A point outside it, or inside at a negative distance."""
        return self.segment.point(along, distance * self.outward)


@dataclass(frozen=True, eq=False)
class Plan:
    """A region in plan: any number of polygons, with their holes."""

    shape: BaseGeometry

    @staticmethod
    def box(x: Interval, y: Interval) -> "Plan":
        return Plan(shapely.box(x[0], y[0], x[1], y[1]))

    @staticmethod
    def polygon(corners: Sequence[Point]) -> "Plan":
        return Plan(shapely.Polygon(corners))

    @staticmethod
    def along(axis: int, extent: Interval, across: Interval) -> "Plan":
        """A box, with `extent` along `axis`."""
        return Plan.box(across, extent) if axis else Plan.box(extent, across)

    @staticmethod
    def beside(segment: Segment, reach: float) -> "Plan":
        """What lies within `reach` of it, along X and along Y."""
        (left, low), (right, high) = segment.ends
        return Plan.box((left - reach, right + reach), (low - reach, high + reach))

    @staticmethod
    def disc(centre: Point, radius: float) -> "Plan":
        return Plan(shapely.Point(centre).buffer(radius, quad_segs=64))

    @staticmethod
    def enclosed_by(segments: Iterable[Segment]) -> list["Plan"]:
        lines = shapely.union_all([shapely.linestrings(segment.ends) for segment in segments])
        return Plan(shapely.polygonize(list(shapely.get_parts(lines)))).parts

    @staticmethod
    def union(plans: Iterable["Plan"]) -> "Plan":
        return Plan(shapely.union_all([plan.shape for plan in plans]))

    @staticmethod
    def around(points: Iterable[Point]) -> "Plan":
        """Their convex hull."""
        return Plan(shapely.MultiPoint(list(points)).convex_hull)

    def __bool__(self) -> bool:
        return self.area > 0

    def __and__(self, other: "Plan") -> "Plan":
        return Plan(self.shape & other.shape)

    def __sub__(self, other: "Plan") -> "Plan":
        return Plan(self.shape - other.shape)

    def contains(self, point: Sequence[float]) -> bool:
        """Its edges included."""
        (left, right), (bottom, top) = self.bounds
        x, y = point[0], point[1]
        is_near = left <= x <= right and bottom <= y <= top
        return bool(is_near and shapely.intersects_xy(self._prepared, x, y))

    def covers(self, segment: Segment) -> bool:
        return bool(self._prepared.covers(shapely.linestrings(segment.ends)))

    def nearest(self, point: Point) -> Point:
        x, y = shapely.shortest_line(self.shape, shapely.points(point)).coords[0]
        return x, y

    @cached_property
    def area(self) -> float:
        return float(self.shape.area)

    @cached_property
    def centre(self) -> Point:
        x, y = self.shape.centroid.coords[0]
        return x, y

    @cached_property
    def bounds(self) -> tuple[Interval, Interval]:
        left, bottom, right, top = self.shape.bounds
        return (left, right), (bottom, top)

    def size(self, axis: int) -> float:
        return self.bounds[axis][1] - self.bounds[axis][0]

    @cached_property
    def parts(self) -> list["Plan"]:
        """Its polygons, from the lowest X and Y on."""
        found = (Plan(part) for part in shapely.get_parts(self.shape) if part.area)
        return sorted(found, key=lambda part: part.bounds)

    @cached_property
    def rings(self) -> list[list[Point]]:
        """The corners of each outline and hole, with the inside on their left."""
        polygons = shapely.orient_polygons([part.shape for part in self.parts])
        rings = shapely.get_rings(polygons) if self else ()
        return [_corners(list(ring.coords)[:-1]) for ring in rings]

    def lines(self, axis: int) -> list[float]:
        """Where along `axis` its corners are."""
        return sorted({corner[axis] for ring in self.rings for corner in ring})

    @cached_property
    def sides(self) -> list[Side]:
        """Of a square-cornered plan, its courtyards included."""
        found = []
        for start, end in self.edges:
            segment = Segment.between(start, end)
            is_forwards = start[segment.axis] < end[segment.axis]
            found.append(Side(segment, 1 if is_forwards == segment.axis else -1))
        return sorted(found)

    def chords(self, axis: int, at: float) -> list[Interval]:
        """Where the line along `axis` runs inside. At a corner, the line just beyond it."""
        across = 1 - axis
        crossings = sorted(
            a[axis] + (b[axis] - a[axis]) * (at - a[across]) / (b[across] - a[across])
            for a, b in self.edges
            if (a[across] <= at) != (b[across] <= at)
        )
        return list(zip(crossings[::2], crossings[1::2], strict=True))

    def all_chords(self, axis: int) -> set[Interval]:
        """Every different one, of a square-cornered plan."""
        return {chord for at in self.lines(1 - axis) for chord in self.chords(axis, at)}

    def chord(self, point: Point, axis: int, reach: float = 0) -> Segment:
        """The line along `axis` across it through `point`, or that within `reach` or nearest."""
        at, along = point[1 - axis], point[axis]
        gaps = {own: max(own[0] - along, along - own[1]) for own in self.chords(axis, at)}
        if gaps and gaps[extent := min(gaps, key=gaps.__getitem__)] <= reach + TOLERANCE:
            return Segment(axis, at, extent)
        edge = self.nearest(point)
        return next(
            Segment(axis, inside, extent)
            for inside in (edge[1 - axis] + aside * TOLERANCE / 2 for aside in (1, -1))
            for extent in self.chords(axis, inside)
            if within(edge[axis], extent)
        )

    def snapped(self, snap: Callable[[float, int], float]) -> "Plan":
        """With each coordinate where `snap` puts it on its axis, and no sliver or crack left."""

        def moved(points: NDArray[np.float64]) -> NDArray[np.float64]:
            return np.array([(snap(x, 0), snap(y, 1)) for x, y in points.tolist()]).reshape(-1, 2)

        shape = shapely.transform(self.shape, moved)
        return Plan(shapely.make_valid(shape, method="structure", keep_collapsed=False))

    def divided(self, xs: Iterable[float] = (), ys: Iterable[float] = ()) -> list["Plan"]:
        """Into convex cells, at those lines and at its own corners."""
        columns, rows = (
            [
                cut
                for stretch in pairwise(self.lines(axis))
                for cut in pairwise(stations(own, stretch))
            ]
            for axis, own in enumerate((list(xs), list(ys)))
        )
        bounds = [(x[0], y[0], x[1], y[1]) for x, y in product(columns, rows)]
        cells = shapely.intersection([shapely.box(*cell) for cell in bounds], self.shape)
        return [Plan(cell) for cell in shapely.get_parts(cells) if cell.area]

    def rooms(self, walls: Sequence[Segment]) -> Iterator[tuple["Plan", bool]]:
        """The parts into which `walls` divide it, and whether each has walls all round."""
        lines = shapely.union_all([shapely.linestrings(wall.ends) for wall in walls])
        edges = shapely.union(lines, self.shape.boundary)
        for room in Plan(shapely.polygonize(list(shapely.get_parts(edges)))).parts:
            if self.shape.covers(room.shape):
                yield room, bool(lines.covers(room.shape.boundary))

    @cached_property
    def edges(self) -> list[tuple[Point, Point]]:
        return [edge for ring in self.rings for edge in pairwise([*ring, ring[0]])]

    @cached_property
    def _prepared(self) -> BaseGeometry:
        shapely.prepare(self.shape)
        return self.shape


def _corners(ring: Sequence[Sequence[float]]) -> list[Point]:
    """Without the points on its straight edges."""
    trios = zip([ring[-1], *ring], ring, [*ring[1:], ring[0]], strict=False)
    return [
        (b[0], b[1])
        for a, b, c in trios
        if (b[0] - a[0]) * (c[1] - b[1]) != (b[1] - a[1]) * (c[0] - b[0])
    ]
