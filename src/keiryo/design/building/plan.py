"""Plan geometry on a rectangular grid: outlines, areas, and the parts between wall lines."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, product
from typing import TypeAlias

TOLERANCE = 1.0
"""Positions closer than this, in mm, are the same."""
SQUARE_METRE = 1e6

Point: TypeAlias = tuple[float, float]
Interval: TypeAlias = tuple[float, float]
_Cell: TypeAlias = tuple[int, int]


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


@dataclass(frozen=True, slots=True)
class Rectangle:
    x: Interval
    y: Interval

    def __getitem__(self, axis: int) -> Interval:
        return self.y if axis else self.x

    def size(self, axis: int) -> float:
        return self[axis][1] - self[axis][0]

    @property
    def area(self) -> float:
        return self.size(0) * self.size(1)

    @property
    def centre(self) -> Point:
        return middle(self.x), middle(self.y)

    @property
    def corners(self) -> tuple[Point, ...]:
        (x0, x1), (y0, y1) = self.x, self.y
        return (x0, y0), (x1, y0), (x1, y1), (x0, y1)

    def contains(self, point: Sequence[float], margin: float = TOLERANCE) -> bool:
        return within(point[0], self.x, margin) and within(point[1], self.y, margin)

    def overlaps(self, other: "Rectangle") -> bool:
        return bool(overlap(self.x, other.x) and overlap(self.y, other.y))

    def divided(self, xs: Iterable[float], ys: Iterable[float]) -> list["Rectangle"]:
        columns, rows = pairwise(stations(xs, self.x)), pairwise(stations(ys, self.y))
        return [Rectangle(x, y) for x, y in product(columns, rows)]


@dataclass(frozen=True, slots=True)
class Run:
    """A straight line in plan along `axis` (0 for X, 1 for Y), whose other coordinate is `at`."""

    axis: int
    at: float
    extent: Interval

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

    def inside(self, point: Point) -> Point:
        """`point`, moved in from an end so that it lies within the run alone."""
        low, high = self.extent
        margin = min(2 * TOLERANCE, self.length / 2)
        return self.point(min(max(point[self.axis], low + margin), high - margin))

    def part(self, extent: Interval) -> "Run":
        return Run(self.axis, self.at, extent)

    def is_in_line(self, point: Sequence[float]) -> bool:
        return abs(point[1 - self.axis] - self.at) <= TOLERANCE

    def contains(self, point: Sequence[float]) -> bool:
        return self.is_in_line(point) and within(point[self.axis], self.extent)

    def shared_with(self, other: "Run", apart: float = TOLERANCE) -> Interval | None:
        """Where the two run together, no further than `apart`."""
        collinear = self.axis == other.axis and abs(self.at - other.at) <= apart
        return overlap(self.extent, other.extent) if collinear else None


@dataclass(frozen=True, slots=True)
class Side:
    """A straight piece of an outline; `outward` is +1 if the outside lies at greater values."""

    run: Run
    outward: int


@dataclass(frozen=True, slots=True)
class Region:
    """A part of a plan between wall lines. It is not `closed` if some side has no wall."""

    cells: tuple[Rectangle, ...]
    closed: bool

    @property
    def area(self) -> float:
        return sum(cell.area for cell in self.cells)

    @property
    def longest_run(self) -> float:
        """The greatest distance straight across it, along X or Y."""
        return max(
            high - low
            for axis in (0, 1)
            for row in {cell[1 - axis] for cell in self.cells}
            for low, high in _merged(c[axis] for c in self.cells if c[1 - axis] == row)
        )


@dataclass(frozen=True, slots=True)
class Plan:
    """The union of some rectangles."""

    rectangles: tuple[Rectangle, ...]

    def contains(self, point: Sequence[float], margin: float = TOLERANCE) -> bool:
        return any(rectangle.contains(point, margin) for rectangle in self.rectangles)

    @property
    def bounds(self) -> Rectangle:
        xs, ys = self.lines(0), self.lines(1)
        return Rectangle((xs[0], xs[-1]), (ys[0], ys[-1]))

    @property
    def area(self) -> float:
        return sum(cell.area for cell in self.cells())

    def lines(self, axis: int) -> list[float]:
        return stations(value for rectangle in self.rectangles for value in rectangle[axis])

    def cells(self) -> list[Rectangle]:
        return list(self._grid(()).values())

    def sides(self) -> list[Side]:
        """The outline, courtyards included, in the longest straight pieces."""
        cells = self._grid(())
        pieces = sorted(
            (run.axis, run.at, outward, run.extent)
            for index, cell in cells.items()
            for neighbour, run, outward in _borders(index, cell)
            if neighbour not in cells
        )
        return [
            Side(Run(axis, at, extent), outward)
            for (axis, at, outward), group in groupby(pieces, lambda piece: piece[:3])
            for extent in _merged(piece[3] for piece in group)
        ]

    def regions(self, walls: Sequence[Run]) -> list[Region]:
        """The parts into which `walls` divide the plan."""
        cells = self._grid(walls)
        unvisited = dict.fromkeys(cells)
        regions = []
        while unvisited:
            found, closed = [unvisited.popitem()[0]], True
            for index in found:
                for neighbour, border, _ in _borders(index, cells[index]):
                    if any(wall.contains(border.centre) for wall in walls):
                        continue
                    closed = closed and neighbour in cells
                    if neighbour in unvisited:
                        del unvisited[neighbour]
                        found.append(neighbour)
            regions.append(Region(tuple(cells[index] for index in sorted(found)), closed))
        return regions[::-1]

    def _grid(self, walls: Sequence[Run]) -> dict[_Cell, Rectangle]:
        if not self.rectangles:
            return {}
        ends = [end for wall in walls for end in wall.ends]
        xs, ys = (
            stations([*self.lines(axis), *(end[axis] for end in ends)], self.bounds[axis])
            for axis in (0, 1)
        )
        return {
            (i, j): cell
            for (i, x), (j, y) in product(enumerate(pairwise(xs)), enumerate(pairwise(ys)))
            if self.contains((cell := Rectangle(x, y)).centre, 0)
        }


def _borders(index: _Cell, cell: Rectangle) -> Iterator[tuple[_Cell, Run, int]]:
    i, j = index
    yield (i - 1, j), Run(1, cell.x[0], cell.y), -1
    yield (i + 1, j), Run(1, cell.x[1], cell.y), 1
    yield (i, j - 1), Run(0, cell.y[0], cell.x), -1
    yield (i, j + 1), Run(0, cell.y[1], cell.x), 1


def _merged(intervals: Iterable[Interval]) -> list[Interval]:
    merged: list[Interval] = []
    for low, high in sorted(intervals):
        if merged and low - merged[-1][1] <= TOLERANCE:
            merged[-1] = merged[-1][0], max(high, merged[-1][1])
        else:
            merged.append((low, high))
    return merged
