"""The faces of the walls: how they meet at corners and junctions, and the boundary they make."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from keiryo.sections.geometry import Arc, Point, along, heading_of, turn_between
from keiryo.sections.walls import WallGraph

Loop: TypeAlias = tuple[Point | Arc, ...]
"""Corners and arcs, joined by straight lines, with the material on the left."""

LEFT, RIGHT = 1, -1
_SPIKE = math.radians(330)


def face_start(walls: WallGraph, ray: int, side: int) -> float:
    """How far along a ray its left or right face begins, where it meets its neighbour's face.

    Sharing out each junction in this way counts the material there exactly once.
    """
    if ray in walls.bends:
        return walls.setback(ray)
    own, other = walls.rays[ray], walls.rays[walls.beside(ray, side)]
    gap = side * (other.heading - own.heading) % math.tau
    if own is other or gap > _SPIKE:
        return 0.0
    if own.thickness == other.thickness:
        return own.thickness / 2 / math.tan(gap / 2)
    if abs(gap - math.pi) < math.pi / 4:  # A step in thickness: the faces would meet far away.
        return 0.0
    return (other.thickness + own.thickness * math.cos(gap)) / 2 / math.sin(gap)


def face_point(walls: WallGraph, ray: int, side: int) -> Point:
    own = walls.rays[ray]
    forward = face_start(walls, ray, side)
    return along(walls.nodes[own.tail], own.heading, forward, side * own.thickness / 2)


def trace(walls: WallGraph) -> tuple[Loop, ...]:
    """The outer boundary and that of each cell, by keeping to the right-hand face."""
    loops: list[Loop] = []
    seen: set[int] = set()
    for ray in range(len(walls.rays)):
        loop: list[Point | Arc] = []
        while ray not in seen:
            seen.add(ray)
            if bend := walls.bends.get(ray):
                loop.append(bend.offset(-walls.rays[ray].thickness / 2))
            else:
                loop.append(face_point(walls, ray, RIGHT))
            if ray ^ 1 not in walls.bends:
                loop.append(face_point(walls, ray ^ 1, LEFT))
            ray = walls.beside(ray ^ 1, LEFT)
        if loop:
            loops.append(tuple(loop))
    return tuple(loops)


def round_corners(corners: Sequence[Point], radii: Sequence[float]) -> Loop:
    """A polygon with each corner rounded to its radius; 0 leaves it sharp."""
    items: list[Point | Arc] = []
    for point, radius, (before, turn) in zip(corners, radii, _turns(corners), strict=True):
        side = math.copysign(1.0, turn)
        centre = along(point, before, -radius * math.tan(abs(turn) / 2), side * radius)
        items.append(Arc(centre, radius, before - side * math.pi / 2, turn) if radius else point)
    return tuple(items)


def filleted(loop: Loop, radius: float) -> Loop:
    """A loop of straight sides, with each of its inner right angles rounded."""
    corners = list(dict.fromkeys((round(x, 9), round(y, 9)) for x, y in polygon(loop)))
    inner = (math.isclose(turn, -math.pi / 2) for _, turn in _turns(corners))
    return round_corners(corners, [radius * is_inner for is_inner in inner])


def _turns(corners: Sequence[Point]) -> Iterator[tuple[float, float]]:
    """The heading into each corner, and the turn there."""
    for index, point in enumerate(corners):
        before = heading_of(corners[index - 1], point)
        yield before, turn_between(before, heading_of(point, corners[(index + 1) % len(corners)]))


def mirrored(loop: Loop) -> Loop:
    """The image in x = 0, with the material still on the left."""
    return tuple(
        Arc(
            (-item.centre[0], item.centre[1]),
            item.radius,
            math.pi - item.start - item.sweep,
            item.sweep,
        )
        if isinstance(item, Arc)
        else (-item[0], item[1])
        for item in reversed(loop)
    )


def polygon(loop: Loop) -> list[Point]:
    return [p for item in loop for p in (item.polyline() if isinstance(item, Arc) else [item])]


def perimeter(loop: Loop) -> float:
    ends = [(item.at(0), item.at(1)) if isinstance(item, Arc) else (item, item) for item in loop]
    straight = sum(math.dist(ends[i - 1][1], start) for i, (start, _) in enumerate(ends))
    return straight + sum(item.radius * abs(item.sweep) for item in loop if isinstance(item, Arc))


@dataclass(frozen=True, slots=True)
class Bounds:
    left: float
    right: float
    bottom: float
    top: float

    @classmethod
    def of(cls, loops: tuple[Loop, ...]) -> "Bounds":
        xs, ys = zip(*(p for loop in loops for item in loop for p in _extremes(item)), strict=True)
        return cls(*(round(value, 9) + 0.0 for value in (min(xs), max(xs), min(ys), max(ys))))


def _extremes(item: Point | Arc) -> list[Point]:
    if not isinstance(item, Arc):
        return [item]
    low, high = sorted((item.start, item.start + item.sweep))
    quarter = math.pi / 2
    quarters = range(math.ceil(low / quarter), math.floor(high / quarter) + 1)
    return [
        along(item.centre, a, item.radius) for a in (low, high, *(q * quarter for q in quarters))
    ]
