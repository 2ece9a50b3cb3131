"""A truss in elevation, with its dimensions and the names of its bars."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from keiryo.calc.notation import figures
from keiryo.design.trusses import TrussPart, TrussShape
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import NORMAL, THIN, WHITE, Pen

_SUPPORT = np.array([(0, 0), (-1.4, -2.3), (1.4, -2.3)])
_ASIDE = {TrussPart.TOP: 2.4, TrussPart.BOTTOM: -2.4, TrussPart.WEB: 0.0}
"""Of a bar's name, in mm on paper."""
_NARROWEST_DIMENSIONED = 100
_MOST_DIMENSIONED = 14
"""With more panels, their lengths would not fit between their lines."""


def truss_drawing(shape: TrussShape, colours: Sequence[str], width: float) -> Drawing:
    """`colours` are those of its bars. A ring is a pin between two chords."""
    drawing, nodes = Drawing(width, 85), np.array(shape.nodes)
    if width >= _NARROWEST_DIMENSIONED:
        _dimension(drawing, shape)
    for bar, colour in zip(shape.bars, colours, strict=True):
        pen = Pen(colour, 0.35 if bar.part is TrussPart.WEB else 0.7)
        drawing.line(nodes[[bar.start, bar.end]], pen)
    for bar, length in zip(shape.bars, shape.lengths, strict=True):
        start, end = nodes[[bar.start, bar.end]]
        x, z = (end - start) / length * _ASIDE[bar.part]
        drawing.text((start + end) / 2, bar.name, shift=(-z, x), size=2.2, halo=True)
    for node, name, inwards in zip(shape.supports, "AB", (3, -3), strict=True):
        drawing.glyph(nodes[node], _SUPPORT, NORMAL, WHITE)
        drawing.text(nodes[node], name, shift=(inwards, -2.6), halo=True)
    for node in (*shape.heels, *shape.bends):
        drawing.dot(nodes[node], 0.6, WHITE, THIN)
    return drawing


def _dimension(drawing: Drawing, shape: TrussShape) -> None:
    def across(places: Sequence[float], offset: float) -> None:
        for start, end in pairwise(sorted(set(places))):
            drawing.dimension((start, 0), (end, 0), offset, figures(round(end - start)))

    def joints(part: TrussPart) -> list[float]:
        return [shape.nodes[node][0] for bar in shape.of(part) for node in shape.ends(bar)]

    top, bottom = joints(TrussPart.TOP), joints(TrussPart.BOTTOM)
    rows = [top, *[bottom] * (not {*bottom} <= {*top})]
    rows = [row for row in rows if 2 < len({*row}) <= _MOST_DIMENSIONED + 1]
    rows.append([top[0], bottom[0], bottom[-1], top[-1]])
    for number, row in enumerate(rows):
        across(row, -10 - 5.5 * number)
    drawing.dimension((top[-1], 0), (top[-1], shape.depth), -7, figures(round(shape.depth)))
    if 0 < (end := max(z for x, z in shape.nodes if x == bottom[0])) < shape.depth:
        drawing.dimension((top[0], 0), (top[0], end), 7, figures(round(end)))
