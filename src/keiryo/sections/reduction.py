"""Stretches of wall taken out of a section: ineffective widths, and zones softened by welding."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections.geometry import Arc, Moments, Point, along, edges_of, keep_ahead, local
from keiryo.sections.outline import LEFT, RIGHT, face_point
from keiryo.sections.plates import Plate
from keiryo.sections.section import Section, Shape
from keiryo.sections.walls import WallGraph, distances

_ROUNDING = 1e-9


@dataclass(frozen=True, slots=True)
class Void:
    """A stretch of one plate, in mm from the plate's `start`.

    Beyond the flat part it runs on into the plate's half of the bend or junction, and no further.
    Voids may overlap; nothing is taken twice.
    """

    plate_index: int
    start: float
    end: float


def void_moments(section: Section, voids: Iterable[Void]) -> Moments:
    """A, Ix, Iy and Ixy of the voids themselves, about the centroid of the gross section."""
    gross = section.properties
    return Moments.of(edges_of(void_polygons(section, voids))).about((gross.cx, gross.cy))


def void_polygons(section: Section, voids: Iterable[Void]) -> list[list[Point]]:
    polygons: list[list[Point]] = []
    for void in merge(voids):
        plate = section.plates[void.plate_index]
        if section.shape is Shape.PIPE:
            r = section.depth / 2
            circle = Arc((r, r), r - plate.thickness / 2, 0.0, math.tau)
            low, high = void.start / plate.flat_width, void.end / plate.flat_width
            polygons.append(_sector(circle, plate.thickness, low, high))
            continue
        for ray, at in _stations(section.walls, plate):
            polygons += _pieces(section.walls, ray, void.start - at, void.end - at)
    return [polygon for polygon in polygons if polygon]


def merge(voids: Iterable[Void]) -> tuple[Void, ...]:
    """The same stretches in order, without empty ones or overlaps."""
    merged: list[Void] = []
    for void in sorted(voids, key=lambda void: (void.plate_index, void.start)):
        if math.isnan(void.start) or math.isnan(void.end):
            raise ValueError(f"{void} has no position")
        if void.end <= void.start:
            continue
        last = merged[-1] if merged else None
        if last and last.plate_index == void.plate_index and void.start <= last.end + _ROUNDING:
            merged[-1] = replace(last, end=max(last.end, void.end))
        else:
            merged.append(void)
    return tuple(merged)


def zone(section: Section, points: Sequence[Point], reach: float) -> tuple[Void, ...]:
    """The wall within `reach` of each point, measured along the centre lines through junctions.

    A point may lie on a face or at an outer corner; one that is off the section is refused.
    """
    walls = section.walls
    stretches: list[tuple[int, float, float]] = []
    for point in points:
        for ray, at in _feet(section, point):
            own = walls.rays[ray]
            stretches += (
                (ray, at - reach, at + reach),
                (
                    ray ^ 1,
                    own.length - at - reach,
                    own.length - at + reach,
                ),
            )
            seeds = {own.tail: at, own.head: own.length - at}
            for node, distance in distances(walls, seeds, reach, set()).items():
                stretches += [(onward, 0.0, reach - distance) for onward in walls.fans[node]]
    return merge(_voids_of(section, stretches))


def _voids_of(section: Section, stretches: list[tuple[int, float, float]]) -> Iterator[Void]:
    place = {
        ray: (index, at)
        for index, plate in enumerate(section.plates)
        for ray, at in _stations(section.walls, plate)
    }
    for ray, low, high in stretches:
        length = section.walls.rays[ray].length
        if ray not in place:
            ray, low, high = ray ^ 1, length - high, length - low
        index, at = place[ray]
        yield Void(index, at + max(low, 0.0), at + min(high, length))


def _feet(section: Section, point: Point) -> list[tuple[int, float]]:
    """The nearest place on the centre lines, as a ray and a distance along it; all, if several."""
    walls, found = section.walls, []
    for index in range(0, len(walls.rays), 2):
        ray = walls.rays[index]
        forward, left = local(point, walls.nodes[ray.tail], ray.heading)
        at = min(max(forward, 0.0), ray.length)
        gap = math.hypot(forward - at, left)
        if gap <= ray.thickness + 1.0:
            found.append((gap, index, at))
    if not found:
        raise InputError(
            Text(
                "点 ({x:g}, {y:g}) は断面「{name}」の板の上にありません。"
                "断面の範囲は x = {b.left:g}〜{b.right:g}、y = {b.bottom:g}〜{b.top:g} です。",
                "The point ({x:g}, {y:g}) is not on a wall of section '{name}', which spans"
                " x = {b.left:g} to {b.right:g} and y = {b.bottom:g} to {b.top:g}.",
            ).format(x=point[0], y=point[1], name=section.name, b=section.bounds)
        )
    nearest = min(found)[0]
    return [(index, at) for gap, index, at in found if gap <= nearest + 1e-6]


def _stations(walls: WallGraph, plate: Plate) -> Iterator[tuple[int, float]]:
    """Each ray of a plate, with the position of its tail along the plate."""
    at = -plate.inset
    for ray in plate.rays:
        yield ray, at
        at += walls.rays[ray].length


def _pieces(walls: WallGraph, ray: int, low: float, high: float) -> list[list[Point]]:
    """The material of one segment between two distances from its tail."""
    own = walls.rays[ray]
    if high <= _ROUNDING or low >= own.length - _ROUNDING:
        return []
    flat = [*_end(walls, ray), *_end(walls, ray ^ 1)]
    tail = walls.nodes[own.tail]
    if low > _ROUNDING:
        flat = keep_ahead(flat, along(tail, own.heading, low), own.heading)
    if high < own.length - _ROUNDING:
        flat = keep_ahead(flat, along(tail, own.heading, high), own.heading + math.pi)
    pieces = [flat]
    for end, near, far in ((ray, low, high), (ray ^ 1, own.length - high, own.length - low)):
        if bend := walls.bends.get(end):
            half = Arc(bend.centre, bend.radius, bend.start + bend.sweep / 2, bend.sweep / 2)
            setback = walls.setback(end)
            pieces.append(_sector(half, own.thickness, near / setback, far / setback))
    return pieces


def _end(walls: WallGraph, ray: int) -> list[Point]:
    node = [] if ray in walls.bends else [walls.nodes[walls.rays[ray].tail]]
    return [face_point(walls, ray, LEFT), *node, face_point(walls, ray, RIGHT)]


def _sector(arc: Arc, t: float, low: float, high: float) -> list[Point]:
    """The curved wall between two fractions of an arc."""
    low, high = max(low, 0.0), min(high, 1.0)
    if high <= low + _ROUNDING:
        return []
    part = Arc(arc.centre, arc.radius, arc.start + low * arc.sweep, (high - low) * arc.sweep)
    return [*part.offset(-t / 2).polyline(), *part.offset(t / 2).reversed().polyline()]
