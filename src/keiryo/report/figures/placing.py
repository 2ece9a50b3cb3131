"""Finds each label of a crowded drawing a place that is clear of its lines and other labels."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

from keiryo.report.figures.drawing import Caption, Drawing, Label, Point, Polyline, caption_width
from keiryo.report.figures.style import GREY, INK, Pen

Boxes = NDArray[np.float64]
"""Rows of (left, bottom, right, top), in mm on paper."""

SMALL = 2.0
_CLEAR = 0.25
_NEAR = (0.5, 1.0, 1.5, 2.0, 2.6)
_FAR = (3.5, 5.0, 7.0, 9.0, 12.0, 16.0, 21.0)
"""Gaps between a point and its label. A far one has a leader."""
_WAYS = np.array(
    [(u * x, v * y) for u, v in ((1, 1), (0.4, 1), (1, 0.4)) for y in (1, -1) for x in (1, -1)]
    + [(0, 1), (0, -1), (1, 0), (-1, 0)]
)
_ALONG = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)
_PIECE = 1.5
"""A skew line is kept clear as the boxes round pieces of this length."""
_LEADER_STEPS = np.linspace(0, 1, 24)[:, None]
_LEADER = Pen(GREY, 0.1)


class Placer:
    """Draw the lines first, on a drawing that has a scale."""

    def __init__(self, drawing: Drawing) -> None:
        assert drawing.scale is not None
        self._drawing, self._scale = drawing, drawing.scale
        self._taken: Boxes = np.vstack([np.zeros((0, 4)), *map(self._boxes, drawing.shapes)])
        labels = (shape for shape in drawing.shapes if isinstance(shape, Label))
        self._labels: Boxes = np.vstack([np.zeros((0, 4)), *map(self._boxes, labels)])

    def keep_off(self, corner: Point, opposite: Point) -> None:
        """Leave a rectangle of the model bare."""
        self._take(_around(np.array([[corner, opposite]], float) * self._scale))

    def at(self, point: Point, *lines: Caption, colour: str = INK, led: bool = False) -> None:
        """Round a point, as near as there is room. If `led`, it always has a leader."""
        half = np.max([_half(line) for line in lines], axis=0) * (1, len(lines))
        gaps = np.repeat(_FAR if led else (*_NEAR, *_FAR), len(_WAYS))[:, None]
        ways = np.tile(_WAYS, (len(gaps) // len(_WAYS), 1))
        ends, shifts = ways * gaps, ways * gaps + np.sign(ways) * half
        start = np.asarray(point, float) * self._scale
        is_led = gaps[:, 0] >= _FAR[0]
        is_crossing = _hits(start + ends[:, None] * _LEADER_STEPS, _CLEAR, self._labels)
        is_clear = ~_hits(start + shifts, half + _CLEAR, self._taken)
        found = int((is_clear * (2 - (is_led & is_crossing.any(axis=1)))).argmax())
        for number, line in enumerate(lines):
            drop = (2 * number + 1 - len(lines)) * _half(line)[1]
            self._write(point, shifts[found] - (0, drop), line, colour, 0)
        if is_led[found]:
            self._drawing.glyph(point, [(0, 0), ends[found]], _LEADER, closed=False)
            self._take(self._boxes(self._drawing.shapes[-1]))

    def beside(
        self, ends: Sequence[Point], caption: Caption, colour: str = INK, reach: float = 0
    ) -> None:
        """Along a level or upright line that is `reach` wide each way, or else with a leader."""
        start, end = np.array(ends, float)
        is_upright = start[0] == end[0]
        half = _half(caption)[:: -1 if is_upright else 1]
        across = np.array((-1.0, 0) if is_upright else (0, 1.0))
        choices = list(product(_NEAR[:3], _ALONG, (1, -1)))
        points = np.array([start + along * (end - start) for _, along, _ in choices])
        shifts = np.array([s * across * (half + reach * self._scale + g) for g, _, s in choices])
        found = self._first_clear(points, shifts, half)
        if found is None:
            self.at((start + end) / 2, caption, colour=colour, led=True)
        else:
            self._write(points[found], shifts[found], caption, colour, 90 * is_upright)

    def inside(self, points: Iterable[Point], caption: Caption, colour: str = INK) -> None:
        """On the first of `points` that has room, or else near the first."""
        places = np.array(list(points), float)
        found = self._first_clear(places, 0 * places, _half(caption))
        if found is None:
            self.at(places[0], caption, colour=colour)
        else:
            self._write(places[found], (0, 0), caption, colour, 0)

    def _first_clear(self, points: Boxes, shifts: Boxes, half: Boxes) -> int | None:
        clear = np.flatnonzero(~_hits(points * self._scale + shifts, half + _CLEAR, self._taken))
        return int(clear[0]) if clear.size else None

    def _write(self, at: Point, shift: Point, caption: Caption, colour: str, angle: float) -> None:
        self._drawing.text(at, caption, shift=shift, size=SMALL, angle=angle, colour=colour)
        box = self._boxes(self._drawing.shapes[-1])
        self._labels = np.vstack([self._labels, box])
        self._take(box)

    def _take(self, boxes: Boxes) -> None:
        self._taken = np.vstack([self._taken, boxes])

    def _boxes(self, shape: Polyline | Label) -> Boxes:
        if isinstance(shape, Label):
            corners = np.vstack([shape.extent("ja"), shape.extent("en")])
            return _around(self._on_paper(corners)[None])
        runs = [self._on_paper(run) for run in shape.runs]
        is_sign = all((run[:, :2] == run[0, :2]).all() for run in shape.runs if len(run))
        if is_sign and shape.closed:
            return _around(np.vstack(runs)[None])
        pieces = [p for run in runs if shape.pen for p in _pieces(run, closed=shape.closed)]
        return _around(np.array(pieces).reshape(-1, 2, 2))

    def _on_paper(self, spots: Boxes) -> Boxes:
        return spots[:, :2] * self._scale + spots[:, 2:]


def _hits(centres: Boxes, half: Boxes | float, boxes: Boxes) -> NDArray[np.bool_]:
    """Whether a box about each of `centres` (..., 2) meets any of `boxes`."""
    low, high = centres - half, centres + half
    least, most = low.reshape(-1, 2).min(axis=0), high.reshape(-1, 2).max(axis=0)
    near = boxes[((boxes[:, :2] < most) & (boxes[:, 2:] > least)).all(axis=1)]
    meets = (low[..., None, :] < near[:, 2:]) & (high[..., None, :] > near[:, :2])
    return np.asarray(meets.all(axis=-1).any(axis=-1))


def _half(caption: Caption) -> Boxes:
    width = max(caption_width(caption, "ja"), caption_width(caption, "en"))
    return np.array([SMALL * width / 2, SMALL * 0.6])


def _pieces(run: Boxes, *, closed: bool) -> Iterator[Boxes]:
    ends = np.vstack([run, run[:1]]) if closed else run
    for start, end in pairwise(ends):
        count = int(np.abs(end - start).min() / _PIECE) + 1
        cuts = np.linspace(start, end, count + 1) if count > 1 else np.array([start, end])
        yield from (cuts[number : number + 2] for number in range(count))


def _around(groups: Boxes) -> Boxes:
    """(boxes, 4) from (boxes, points, 2)."""
    return np.hstack([groups.min(axis=1), groups.max(axis=1)])
