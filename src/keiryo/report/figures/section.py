"""A dimensioned drawing of a cross-section."""

import math
from collections.abc import Mapping, Sequence
from itertools import count

import numpy as np

from keiryo.calc.notation import figures
from keiryo.calc.text import Text, Words
from keiryo.report.figures.drawing import TYPE_SIZE, Caption, Drawing
from keiryo.report.figures.style import (
    BLUE,
    CENTRE_LINE,
    CHAIN,
    GREEN,
    GREY,
    INK,
    RED,
    THIN,
    WHITE,
    Pen,
)
from keiryo.sections.geometry import Point, along
from keiryo.sections.outline import polygon
from keiryo.sections.plates import Plate
from keiryo.sections.reduction import Void, void_polygons
from keiryo.sections.section import Section, Shape

INEFFECTIVE = Text("無効部分", "Ineffective")
SOFTENED = Text("溶接軟化域", "Softened by welding")

_METAL = "#b9c6d8"
_EDGE = Pen(width=0.18)
_PRINCIPAL = Pen(BLUE, 0.13, CHAIN)
_WALL = Pen(GREEN, 0.15)
_PLATE_END = Pen(GREEN, 0.35)
_CLEAR = 4.0  # mm on paper, from the section to the end of an axis
_ROW = 1.55 * TYPE_SIZE


def section_drawing(
    section: Section,
    voids: Sequence[Void] = (),
    *,
    shading: Text = INEFFECTIVE,
    width: float = 80,
    height: float = 70,
    numbers: Mapping[int, Plate] | None = None,
    keyed: bool = True,
) -> Drawing:
    """The section within `width` by `height` mm, with `voids` in red and named `shading`.

    The plates of `numbers` are marked. Walls that were found are drawn over their outline.
    """
    drawing = Drawing(width, height)
    outer, *others = (polygon(loop) for loop in section.outline)
    drawing.polygon(outer, _EDGE, _METAL, holes=others)
    shaded = void_polygons(section, voids)
    for piece in shaded:
        drawing.polygon(piece, Pen(RED, 0.35), RED)
    if section.from_outline:
        _walls(drawing, section)
    _axes(drawing, section)
    _dimensions(drawing, section)
    _numbers(drawing, section, numbers or {})
    p = section.properties
    _shear_centre(drawing, (p.cx + p.x0, p.cy + p.y0))
    drawing.dot((p.cx, p.cy), 0.5)
    if keyed:
        _legend(drawing, section, shading if shaded else None)
    return drawing


def _shear_centre(drawing: Drawing, at: Point, shift: Point = (0, 0)) -> None:
    diamond = np.array([(1.1, 0), (0, 1.1), (-1.1, 0), (0, -1.1)])
    drawing.glyph(at, diamond + shift, Pen(BLUE, 0.22), WHITE)


def _walls(drawing: Drawing, section: Section) -> None:
    """The centre lines, with a tick across each end of each plate."""
    walls = section.walls
    drawing.lines([[walls.nodes[i], walls.nodes[j]] for i, j in walls.segments], _WALL)
    for plate in section.listed_plates:
        for at, ray in ((plate.start, plate.rays[0]), (plate.end, plate.rays[-1])):
            heading, half = walls.rays[ray].heading, walls.rays[ray].thickness / 2
            drawing.line([along(at, heading, 0, side * half) for side in (-1, 1)], _PLATE_END)


def _axes(drawing: Drawing, section: Section) -> None:
    p = section.properties
    _axis(drawing, section, 0.0, "x", CENTRE_LINE)
    _axis(drawing, section, math.pi / 2, "y", CENTRE_LINE)
    if _is_inclined(section):
        _axis(drawing, section, p.theta, "u", _PRINCIPAL)
        _axis(drawing, section, p.theta + math.pi / 2, "v", _PRINCIPAL)


def _is_inclined(section: Section) -> bool:
    """Principal axes within a few degrees of x and y would only blot them out."""
    return abs(math.sin(2 * section.properties.theta)) > 0.1


def _axis(drawing: Drawing, section: Section, heading: float, name: str, pen: Pen) -> None:
    """A line through the centroid, a little beyond the section and its shear centre."""
    p = section.properties
    ends = []
    for way in (heading + math.pi, heading):
        cos, sin = math.cos(way), math.sin(way)
        across = max(p.c_right, p.x0) if cos > 0 else max(p.c_left, -p.x0)
        up = max(p.c_top, p.y0) if sin > 0 else max(p.c_bottom, -p.y0)
        reach = min(across / max(abs(cos), 1e-9), up / max(abs(sin), 1e-9))
        ends.append(along((p.cx, p.cy), way, reach))
        drawing.glyph(ends[-1], [(0, 0), along((0, 0), way, _CLEAR - 1.5)], pen, closed=False)
    drawing.line(ends, pen)
    # Beside the line, where no witness line runs.
    shift = along((0, 0), heading, _CLEAR - 1, 1.4)
    if _is_inclined(section):  # four axes leave no place that is always free
        drawing.label(
            ends[1], name, toward=shift, shift=along((0, 0), heading, _CLEAR), colour=pen.colour
        )
    else:
        drawing.text(ends[1], name, shift=shift, colour=pen.colour)


def _dimensions(drawing: Drawing, section: Section) -> None:
    b, p, sizes = section.bounds, section.properties, section.dimensions
    below = (b.left, b.bottom), (b.right, b.bottom)
    if section.shape in (Shape.PIPE, Shape.ROUND_BAR):
        drawing.dimension(*below, -7, f"φ{figures(section.width)}")
        return
    drawing.dimension(*below, -7)
    # The depth goes on the side that the shear centre leaves free.
    on_right = p.cx + p.x0 < b.left
    edge = b.right if on_right else b.left
    drawing.dimension((edge, b.bottom), (edge, b.top), -11 if on_right else 6)
    if section.shape is Shape.HAT:
        top = max(b.top, p.cy + p.y0)
        drawing.dimension((sizes["C"], top), (b.right - sizes["C"], top), 6)
        drawing.dimension((b.right - sizes["C"], top), (b.right, top), 6)
    elif "C" in sizes:
        drawing.dimension((b.right, b.top - sizes["C"]), (b.right, b.top), -5)
    if {"H", "A"} <= sizes.keys() and section.shape is not Shape.HAT and sizes["A"] < section.width:
        drawing.dimension((0, b.top), (sizes["A"], b.top), 7)


def _numbers(drawing: Drawing, section: Section, plates: Mapping[int, Plate]) -> None:
    centroid = complex(section.properties.cx, section.properties.cy)
    for number, plate in plates.items():
        ray = max((section.walls.rays[r] for r in plate.rays), key=lambda ray: ray.length)
        # Off the middle, where an axis often passes; and on the side that faces the centroid.
        at = along(section.walls.nodes[ray.tail], ray.heading, 0.62 * ray.length)
        inward = (centroid - complex(*at)) * np.exp(-1j * ray.heading)
        side = 1 if inward.imag >= 0 else -1
        face = along(at, ray.heading, 0, side * ray.thickness / 2)
        drawing.label(face, str(number), toward=along((0, 0), ray.heading, 0, side), colour=BLUE)


def _legend(drawing: Drawing, section: Section, shading: Text | None) -> None:
    numbers = count()
    b, p = section.bounds, section.properties
    corner = min(b.left, p.cx + p.x0), min(b.bottom, p.cy + p.y0)

    def row(caption: Caption, indent: float = 3.5, colour: str = INK) -> Point:
        drop = -11 - next(numbers) * _ROW
        drawing.text(corner, caption, shift=(indent, drop), anchor="start", colour=colour)
        return 1.1, drop

    drawing.dot(corner, 0.5, shift=row(Text("図心", "Centroid")))
    _shear_centre(drawing, corner, row(Text("せん断中心", "Shear centre")))
    if shading:
        swatch = np.array([(-1.1, -0.6), (1.1, -0.6), (1.1, 0.6), (-1.1, 0.6)])
        drawing.glyph(corner, swatch + row(shading), THIN, RED)
    if section.from_outline:
        shift = row(Text("板の中心線と板要素の端", "Walls, and the ends of the plates"))
        drawing.glyph(corner, np.array([(-1.1, 0), (1.1, 0)]) + shift, _WALL, closed=False)
        drawing.glyph(corner, np.array([(1.1, -0.6), (1.1, 0.6)]) + shift, _PLATE_END, closed=False)
    if not section.solid:
        row(_thicknesses(section), 0, GREY)


def _thicknesses(section: Section) -> Words:
    values = sorted(set(section.walls.thicknesses))
    shown = ", ".join(f"{t:.4g}" for t in values)
    if len(values) > 4:
        shown = f"{values[0]:.4g}–{values[-1]:.4g}"
    if section.sharp:
        return f"t = {shown}"
    caption = Text("t = {t}、内半径 {r:.4g}", "t = {t}, inner radius {r:.4g}")
    return caption.format(t=shown, r=section.inner_radius)
