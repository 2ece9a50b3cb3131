"""Sketches of a purlin: its spans, how it sits under its surface, and its force diagrams."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import Text, Words
from keiryo.design.purlins import Array, Beam, BeamDemand, Bounds
from keiryo.report.figures.drawing import Drawing, Point
from keiryo.report.figures.style import (
    BLUE,
    DASHED,
    GREY,
    INK,
    NORMAL,
    PALE,
    PALE_BLUE,
    PALE_RED,
    RED,
    THICK,
    THIN,
    WHITE,
    Pen,
)
from keiryo.sections.outline import polygon
from keiryo.sections.section import Section

_SUPPORT = np.array([(0, 0), (-1.4, -2.3), (1.4, -2.3)])
_CLAMP = np.array([(-0.7, -3), (0.7, -3), (0.7, 3), (-0.7, 3)])
_ROD = Pen(BLUE, 0.25, DASHED)
_LOAD = Pen(GREY, 0.15)
_SENSES = ((BLUE, PALE_BLUE), (RED, PALE_RED))
_AMPLITUDE = 6.0
"""mm on paper, of a diagram's greatest value."""
_MOST_LABELLED = 4
"""With more bays, only the greatest values are written."""


def span_sketch(
    beam: Beam, sheltered: Iterable[int], width: float = 105, *, thrust: bool = False
) -> Drawing:
    """The member under its load, with its supports, sag rods and spans."""
    drawing = Drawing(width, 60)
    top = beam.length * 4.5 / width
    for bay in map(beam.bay_of, sheltered):
        start, end = beam.edges[bay : bay + 2]
        drawing.polygon([(start, 0), (end, 0), (end, top), (start, top)], _LOAD, PALE)
        drawing.label_along([(start, top), (end, top)], Text("屋内", "Indoors"), colour=GREY)
    for x in np.linspace(0, beam.length, 25):
        drawing.arrow((x, top), (x, 0), _LOAD, head=1.2)
    drawing.line([(0, top), (beam.length, top)], _LOAD)
    drawing.line([(0, 0), (beam.length, 0)], THICK)
    for x in beam.supports:
        drawing.glyph((x, 0), _CLAMP if beam.is_cantilever else _SUPPORT, NORMAL, WHITE)
    rods = np.setdiff1d(beam.braces, beam.supports)
    for x in rods:
        drawing.glyph((x, 0), [(0, -3), (0, 6.5)], _ROD, closed=False)
        drawing.dot((x, 0), 0.6, BLUE)
    if len(rods):
        label = Text("つなぎ材", "Sag rod")
        drawing.label((rods[0], 0), label, toward=(0, 1), shift=(0, 6.5), colour=BLUE)
    if thrust:
        drawing.pointer((beam.length, 0), (7, 0), Pen(RED, 0.3))
        drawing.label((beam.length, 0), symbol("N"), toward=(0, 1), shift=(5, 0), colour=RED)
    for start, end in pairwise(beam.edges):
        drawing.dimension((start, 0), (end, 0), -7, f"{end - start:.0f}")
    return drawing


def surface_sketch(purlin: BeamDemand, section: Section, width: float = 60) -> Drawing:
    """Two neighbours in section under their finish, at a spacing that is not to scale."""
    angle = np.radians(0 if purlin.runs_up else purlin.angle)
    along, normal = np.array([(np.cos(angle), np.sin(angle)), (-np.sin(angle), np.cos(angle))])
    size = max(section.depth, section.width)
    gap, bounds = 2.4 * size, section.bounds

    def placed(points: Sequence[Point] | Array, offset: float = 0) -> Array:
        local = np.asarray(points, dtype=float) - (section.properties.cx - offset, bounds.top)
        return np.asarray(local[:, :1] * along + local[:, 1:] * normal)

    drawing = Drawing(width, 30)
    left, right, top = bounds.left - size / 2, bounds.right + gap + size / 2, bounds.top
    finish = [(left, top), (right, top), (right, top + size / 9), (left, top + size / 9)]
    drawing.polygon(placed(finish), THIN, PALE)
    for offset in (0, gap):
        outer, *holes = (placed(polygon(loop), offset) for loop in section.outline)
        drawing.polygon(outer, Pen(width=0.2), INK, holes=holes)
    feet = placed([(section.properties.cx + offset, bounds.bottom) for offset in (0, gap)])
    drawing.dimension(feet[0], feet[1], -5, f"B = {purlin.spacing:.0f}")

    (origin,) = placed([(section.properties.cx, top + size / 9)], gap / 2)
    drawing.pointer(origin, 6 * normal, Pen(BLUE, 0.3))
    drawing.label(origin, symbol("w_y"), toward=normal, shift=6 * normal, colour=BLUE)
    if angle:
        foot = origin + size / 5 * normal + size / 5 * along
        drawing.pointer(foot, 6 * along, Pen(RED, 0.3))
        drawing.label(foot, symbol("w_x"), toward=normal, shift=6 * along, colour=RED)
    return drawing


def diagram(
    beam: Beam, envelope: Bounds, unit: float, title: Words, width: float, *, down: bool
) -> Drawing:
    """In multiples of `unit`. If `down`, positive is drawn below."""
    drawing = Drawing(width, 40)
    least, most = envelope[0] / unit, envelope[1] / unit
    greatest = max(-least.min(), most.max())
    height = (-1 if down else 1) * _AMPLITUDE * beam.length / (width - 8) / greatest
    for sign, values, (ink, fill) in zip((1, -1), (most, least), _SENSES, strict=True):
        sizes = np.maximum(sign * values, 0)
        if not sizes.any():
            continue
        curve = np.column_stack([beam.x, sign * sizes * height])
        drawing.polygon([(0, 0), *curve, (beam.length, 0)], Pen(ink, 0.25), fill)
        for index in _peaks(beam, sizes, width):
            caption = figures(sign * sizes[index], 3).replace("-", "−")
            drawing.label(curve[index], caption, toward=(0, sign * height), colour=ink)
    drawing.line([(0, 0), (beam.length, 0)], NORMAL)
    for x in beam.supports:
        drawing.glyph((x, 0), 0.7 * (_CLAMP if beam.is_cantilever else _SUPPORT), THIN, WHITE)
    top = max(most.max() * height, least.min() * height, 0)
    drawing.text((beam.length / 2, top), title, shift=(0, 5.5), size=2.3)
    return drawing


def _peaks(beam: Beam, sizes: Array, width: float) -> list[int]:
    """The greatest station of each bay, greatest first, where its label has room."""
    bays = (np.flatnonzero(beam.bay == bay) for bay in range(len(beam.bays)))
    tops = sorted((int(bay[sizes[bay].round(9).argmax()]) for bay in bays), key=lambda i: -sizes[i])
    chosen: list[int] = []
    for index in tops[:_MOST_LABELLED]:
        is_clear = all(
            abs(beam.x[index] - beam.x[other]) > beam.length * 9 / width for other in chosen
        )
        if is_clear and sizes[index] > 0.02 * sizes.max():
            chosen.append(index)
    return chosen
