"""A truss in elevation, with its dimensions and the names of its bars."""

from collections.abc import Sequence

import numpy as np

from keiryo.calc.notation import figures
from keiryo.design.trusses import TrussPart, TrussShape
from keiryo.report.figures.drawing import TYPE_SIZE, Drawing
from keiryo.report.figures.style import NORMAL, THIN, WHITE, Pen

_SUPPORT = np.array([(0, 0), (-1.4, -2.3), (1.4, -2.3)])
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
        drawing.label_along(
            nodes[[bar.start, bar.end]], bar.name, side=-1 if bar.part is TrussPart.BOTTOM else 1
        )
    for node, name, inwards in zip(shape.supports, "AB", (1, -1), strict=True):
        drawing.glyph(nodes[node], _SUPPORT, NORMAL, WHITE)
        drawing.label(nodes[node], name, shift=(0, -2), toward=(inwards, 0), size=TYPE_SIZE)
    for node in (*shape.heels, *shape.bends):
        drawing.dot(nodes[node], 0.6, WHITE, THIN)
    return drawing


def _dimension(drawing: Drawing, shape: TrussShape) -> None:
    def joints(part: TrussPart) -> list[float]:
        return [shape.nodes[node][0] for bar in shape.of(part) for node in shape.ends(bar)]

    top, bottom = joints(TrussPart.TOP), joints(TrussPart.BOTTOM)
    rows = [top, *[bottom] * (not {*bottom} <= {*top})]
    rows = [row for row in rows if 2 < len({*row}) <= _MOST_DIMENSIONED + 1]
    rows.append([top[0], bottom[0], bottom[-1], top[-1]])
    for number, row in enumerate(rows):
        drawing.chain([(x, 0) for x in sorted({*row})], -10 - 5.5 * number, is_outer=number > 0)
    drawing.dimension((top[-1], 0), (top[-1], shape.depth), -7, figures(round(shape.depth)))
    if 0 < (end := max(z for x, z in shape.nodes if x == bottom[0])) < shape.depth:
        drawing.dimension((top[0], 0), (top[0], end), 7, figures(round(end)))
