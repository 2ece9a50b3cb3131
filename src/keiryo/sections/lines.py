"""Free shapes, from the centre lines of their walls."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.sections.geometry import Moments, edges_of
from keiryo.sections.joining import TOLERANCE, CentreLine, in_frame, join
from keiryo.sections.names import GREATEST_SIZE, LEAST_SIZE, check_options
from keiryo.sections.outline import perimeter, polygon
from keiryo.sections.places import refusal_at
from keiryo.sections.section import Section, Shape
from keiryo.sections.walls import WallGraph, distances

__all__ = ["CentreLine", "from_lines"]

_FARTHEST = 1e6
_LEAST_ANGLE = math.radians(10)

_NO_LINES = Text("長さのある線が 1 本もありません。", "There is no line of any length.")
_BAD_LINE = Text(
    "線には異なる 2 点以上（座標は ±1,000,000 mm 以内）と、0.1 mm 以上の板厚が必要です。",
    "A line needs two or more different points, within ±1,000,000 mm, and t of 0.1 mm or more.",
)
_TOO_LARGE = Text(
    "断面の大きさが 10000 mm を超えています。座標の単位（mm）を確認してください。",
    "The section is more than 10000 mm across. Check that the coordinates are in mm.",
)
_TOO_THICK = Text(
    "板厚が線の長さに対して大きすぎ、薄肉断面として扱えません。"
    "座標と板厚の単位（mm）を確認してください。",
    "The walls are too thick for their lengths to be a thin-walled section. Check that the"
    " coordinates and thicknesses are in mm.",
)
_APART = Text(
    "{at} を通る線が他の部分とつながっていません。線の端を相手の板の中心線上に置いてください"
    "（外形線ではなく、板厚の中心線を入力します）。",
    "The line through {at} does not touch the rest. End it on the centre line of another wall"
    " (give the centre lines of the walls, not their outlines).",
)
_OVERLAP = Text(
    "{at} 付近で板どうしが重なっています。合計の板厚をもつ 1 本の中心線にしてください。",
    "Two walls overlap near {at}. Draw them as one centre line with their joint thickness.",
)
_OUTLINE = Text(
    "{at} を通る閉じた線の内側にほとんど空間がありません。"
    "外形線ではなく、板厚の中心線を入力してください。",
    "The closed line through {at} encloses almost nothing. Give the centre lines of the walls,"
    " not their outline.",
)
_NO_ROOM = Text(
    "{at} 付近の板が短く、内半径 {radius:g} mm の曲げが納まりません。"
    "板を長くするか、radius を小さくするか、sharp: true としてください。",
    "The wall near {at} is too short for bends of inner radius {radius:g} mm."
    " Lengthen it, give a smaller 'radius', or give 'sharp: true'.",
)


def from_lines(
    name: str,
    lines: Sequence[CentreLine],
    radius: float | None = None,
    *,
    sharp: bool = False,
    thickness_factor: float = 1.0,
) -> Section:
    """A section of any connected walls, which keeps the coordinates that it is given.

    Corners are bent to the inner `radius`, t by default, unless `sharp` and no radius is given.
    `thickness_factor` thins the walls about their centre lines.
    """
    check_options(radius, thickness_factor)
    _check_lines(lines)
    walls = join(lines)
    if not walls.segments:
        raise InputError(_NO_LINES)
    _check_connected(walls)
    _check_overlaps(walls)
    walls = replace(walls, thicknesses=tuple(t * thickness_factor for t in walls.thicknesses))
    if radius is None and not sharp:
        bent = replace(walls, radius=0.0).bends
        radius = max((walls.rays[ray].thickness for ray in bent), default=None)
    section = Section(name, Shape.FREE, replace(walls, radius=radius), (), thickness_factor)
    _check_bends(section.walls)
    _check_areas(section)
    return section


def _check_lines(lines: Sequence[CentreLine]) -> None:
    if not lines:
        raise InputError(_NO_LINES)
    for index, line in enumerate(lines):
        in_range = all(abs(value) <= _FARTHEST for point in line.points for value in point)
        if not (in_range and len(set(line.points)) > 1 and LEAST_SIZE <= line.t <= GREATEST_SIZE):
            raise InputError(Problem(_BAD_LINE, (index,)))
    if np.ptp([point for line in lines for point in line.points], axis=0).max() > GREATEST_SIZE:
        raise InputError(_TOO_LARGE)


def _check_connected(walls: WallGraph) -> None:
    reached = distances(walls, {0: 0.0}, math.inf, set())
    for node, point in enumerate(walls.nodes):
        if node not in reached:
            raise refusal_at(_APART, point)


def _check_overlaps(walls: WallGraph) -> None:
    """Refuse walls that lie in one another, whose area would be counted twice."""
    for index, ray in enumerate(walls.rays):
        other = walls.beside(index, 1)
        if other != index and (walls.rays[other].heading - ray.heading) % math.tau < _LEAST_ANGLE:
            raise refusal_at(_OVERLAP, walls.nodes[ray.tail])
    ends = np.array([complex(*node) for node in walls.nodes])[np.array(walls.segments)]
    t, length = np.array(walls.thicknesses), np.abs(ends[:, 1] - ends[:, 0])
    a, b = (in_frame(ends[:, end, None], ends) for end in (0, 1))
    shared = np.abs(np.clip(a.real, 0, length) - np.clip(b.real, 0, length))
    apart = np.maximum(np.abs(a.imag), np.abs(b.imag))
    touching = (t[:, None] + t) / 2
    inside = (apart < touching - TOLERANCE) & (shared > 2 * touching)
    np.fill_diagonal(inside, False)
    if inside.any():
        middle = ends[inside.any(axis=1).argmax()].mean()
        raise refusal_at(_OVERLAP, (middle.real, middle.imag))


def _check_bends(walls: WallGraph) -> None:
    for index, ray in enumerate(walls.rays):
        if walls.setback(index) + walls.setback(index ^ 1) > ray.length + 1e-7:
            raise refusal_at(_NO_ROOM, walls.nodes[ray.tail], radius=walls.radius or 0.0)


def _check_areas(section: Section) -> None:
    walls = section.walls
    strips = sum(ray.length * ray.thickness for ray in walls.rays) / 2
    span = float(np.ptp(walls.nodes, axis=0).max())
    if span < section.thickness or not 0.6 < Moments.of(section.edges).A / strips < 1.1:
        raise InputError(_TOO_THICK)
    polygons = [polygon(loop) for loop in section.outline]
    areas = [Moments.of(edges_of([points])).A for points in polygons]
    t = section.nominal_thickness
    for loop, points, area in zip(section.outline, polygons, areas, strict=True):
        # The outline of an open profile would otherwise pass as a tube of twice the area.
        length = perimeter(loop)
        if area < max(areas) and length > 20 * t and -area < t * length / 2:
            raise refusal_at(_OUTLINE, points[0])
