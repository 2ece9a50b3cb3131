"""A simple span under its loads, each named as in its working."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from keiryo.calc.notation import symbol
from keiryo.design.building import Drawn, Sketch
from keiryo.model import Interval, Point, stations
from keiryo.report.figures.drawing import SMALL, TYPE_SIZE, Caption, Drawing
from keiryo.report.figures.style import BLUE, NORMAL, RED, THICK, WHITE, Pen

_WIDE, _NARROW = 56.0, 38.0
"""Of the whole figure, in mm on paper, as are the other sizes here."""
_LONG, _TALL, _DEEP, _ARROWS_APART = 46.0, 27.0, 4.5, 3.0
_SUPPORT = np.array([(0, 0), (-1.2, -2.0), (1.2, -2.0)])
_LINE, _POINT = Pen(BLUE, 0.15), Pen(RED, 0.3)


def load_diagram(sketch: Sketch) -> Drawing:
    """A stud stands upright with its loads on the left. Those that overlap are stacked."""
    pen = _Pen(sketch)
    lines = [load for load in sketch.loads if load.extent[0] < load.extent[1]]
    greatest = max((abs(size) for load in lines for size in load.sizes), default=0) or 1
    lanes = _lanes([load.extent for load in lines])
    for load, lane in zip(lines, lanes, strict=True):
        pen.line_load(load, lane * (_DEEP + 4), _DEEP / greatest, is_covered=lane < max(lanes))
    reach = (max(lanes, default=0) + 1) * (_DEEP + 4)
    for load in (load for load in sketch.loads if load not in lines):
        pen.point_load(load, reach)
    pen.member()
    return pen.drawing


class _Pen:
    """Draws at places along the member, and so many mm on paper towards its loads."""

    def __init__(self, sketch: Sketch) -> None:
        self._sketch, self._scale = sketch, (_TALL if sketch.is_upright else _LONG) / sketch.length
        self._along, self._out = np.array([(0, 1), (-1, 0)] if sketch.is_upright else np.eye(2))
        self.drawing = Drawing(_NARROW if sketch.is_upright else _WIDE, scale=self._scale)

    def member(self) -> None:
        sketch, drawing = self._sketch, self.drawing
        drawing.line([self._at(0), self._at(sketch.length)], THICK)
        for seat in sketch.seats:
            drawing.glyph(self._at(seat), _SUPPORT @ [self._along, self._out], NORMAL, WHITE)
        if sketch.is_upright:
            top = self._at(sketch.length)
            drawing.pointer(top, (0, 5), _POINT)
            drawing.label(top, symbol("N"), shift=(0, 4), toward=(1, 0), colour=RED, size=TYPE_SIZE)
        ends = (end for load in sketch.loads for end in load.extent)
        places, whole = stations([0, sketch.length, *sketch.seats, *ends]), (0, sketch.length)
        drawing.chain(list(map(self._at, places)), -6.5, size=SMALL)
        if len(places) > 2:
            drawing.chain(list(map(self._at, whole)), -11, size=SMALL, is_outer=True)

    def line_load(self, load: Drawn, base: float, scale: float, *, is_covered: bool) -> None:
        """A load that lifts points away from the member. One under another is named at its end."""
        (start, end), drawing = load.extent, self.drawing
        count = max(1, round((end - start) * self._scale / _ARROWS_APART))
        places, sizes = (np.linspace(*pair, count + 1) for pair in (load.extent, load.sizes))
        depths = base + np.maximum(np.abs(sizes) * scale, 1.5)
        for x, size, depth in zip(places, sizes, depths, strict=True):
            tail, tip = (self._at(x, out) for out in (depth, base)[:: 1 if size >= 0 else -1])
            drawing.arrow(tail, tip, _LINE, head=1.1)
        edge = [self._at(start, depths[0]), self._at(end, depths[-1])]
        drawing.lines([edge, [self._at(x, base) for x in load.extent]], _LINE)
        at, name = edge[1] if is_covered else np.mean(edge, axis=0), _caption(load.name)
        drawing.label(at, name, toward=self._out, colour=BLUE, size=TYPE_SIZE)

    def point_load(self, load: Drawn, reach: float) -> None:
        ends = self._at(load.extent[0], reach), self._at(load.extent[0])
        tail, tip = ends[:: 1 if load.sizes[0] >= 0 else -1]
        self.drawing.arrow(tail, tip, _POINT, head=1.6)
        if load.name:
            name = _caption(load.name)
            self.drawing.label(ends[0], name, toward=self._out, colour=RED, size=TYPE_SIZE)

    def _at(self, x: float, out: float = 0.0) -> Point:
        u, v = (x * self._along + out / self._scale * self._out).tolist()
        return u, v


def _lanes(extents: Sequence[Interval]) -> list[int]:
    lanes = [0] * bool(extents)
    for before, extent in pairwise(extents):
        lanes.append(lanes[-1] + (extent[0] < before[1] - 1))
    return lanes


def _caption(name: str) -> Caption:
    """A load that tapers is named after both its ends, as in w1~w2."""
    return tuple(part for own in name.split("~") for part in ("~", symbol(own)))[1:]
