"""The ink on a drawing as straight strokes, against which many places are tried at once."""

from collections.abc import Sequence
from copy import copy
from math import cos, radians, sin
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from keiryo.calc.text import Language
from keiryo.report.figures.shapes import Label, Polyline, Shape, Spots, on_paper

Floats: TypeAlias = NDArray[np.float64]

_CLEAR = np.array([0.35, 0.1])
"""In mm: what a label keeps free at its ends, and above and below."""
_BOX = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
_STARTS, _ENDS = [0, 1, 2, 3, 0, 1], [1, 2, 3, 0, 2, 3]
"""The sides and diagonals of a label: no other fits between them."""


def turning(angle: float) -> Floats:
    """The ways along and up of lettering at an angle in degrees, as rows."""
    c, s = cos(radians(angle)), sin(radians(angle))
    return np.array([(c, s), (-s, c)])


class Obstacles:
    """In mm on paper."""

    def __init__(
        self, shapes: Sequence[Shape], bare: Sequence[Spots], scale: float, language: Language
    ) -> None:
        rows = [np.zeros((0, 6))]
        for shape in shapes:
            if isinstance(shape, Label):
                if shape.words(language):
                    rows.append(_label_strokes(on_paper(shape.extent(language), scale)))
            elif shape.is_ink:
                rows += _line_strokes(shape, scale)
        rows += _line_strokes(Polyline(tuple(bare), None, closed=True), scale)
        self._strokes = np.vstack(rows)
        """Rows of the middle (2), half the run (2), half the pen's width, and 1 for lettering."""
        self._bare = shapely.union_all([shapely.Polygon(on_paper(own, scale)) for own in bare])

    def copy(self) -> "Obstacles":
        return copy(self)

    def bounds(self) -> Floats:
        """The lower left corner and the upper right."""
        if not len(self._strokes):
            return np.zeros((2, 2))
        middles, reach = self._strokes[:, :2], np.abs(self._strokes[:, 2:4]) + self._strokes[:, 4:5]
        return np.array([(middles - reach).min(axis=0), (middles + reach).max(axis=0)])

    def add_label(self, centre: Floats, half: Floats, angle: float) -> None:
        corners = centre + _BOX * half @ turning(angle)
        self._strokes = np.vstack([self._strokes, _label_strokes(corners)])

    def add_line(self, start: Floats, end: Floats) -> None:
        self._strokes = np.vstack([self._strokes, _strokes(start[None], end[None], 0.05, 0)])

    def are_clear(self, centres: Floats, half: Floats, angle: float) -> NDArray[np.bool_]:
        """Whether a label about each of `centres` meets nothing, by separating axes."""
        if not len(centres):
            return np.zeros(0, bool)
        half, turn = half + _CLEAR, turning(angle).T
        near = self._near(centres, np.abs(turn) @ half)
        (x, y), (u, v), pen = (near[:, :2] @ turn).T, (near[:, 2:4] @ turn).T, near[:, 4]
        own = centres @ turn
        dx, dy, wide, high = own[:, :1] - x, own[:, 1:] - y, half[0] + pen, half[1] + pen
        meets = (np.abs(dx) < wide + np.abs(u)) & (np.abs(dy) < high + np.abs(v))
        meets &= np.abs(dx * v - dy * u) <= wide * np.abs(v) + high * np.abs(u)
        clear: NDArray[np.bool_] = np.asarray(~meets.any(axis=1))
        if not self._bare.is_empty:
            clear &= ~shapely.contains_xy(self._bare, centres[:, 0], centres[:, 1])
        return clear

    def crossings(self, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
        """For each leader, how many lines it crosses, and 1 if it crosses any lettering."""
        near = self._near(np.vstack([starts, ends]), np.zeros(2))
        (x, y, u, v), is_label = near[:, :4].T, near[:, 5] > 0
        du, dv = (ends - starts).T[..., None]
        dx, dy = x - starts[:, :1], y - starts[:, 1:]
        with np.errstate(all="ignore"):
            area = du * v - dv * u
            on_leader, on_stroke = (dx * v - dy * u) / area, (dx * dv - dy * du) / area
        crosses = (on_leader > 0.01) & (on_leader <= 1) & (np.abs(on_stroke) <= 1)
        return crosses[:, ~is_label].sum(axis=1), crosses[:, is_label].any(axis=1).astype(float)

    def width_with(self, centres: Floats, half: Floats) -> Floats:
        """Of the drawing with a level label at each place; 0 where that adds nothing."""
        (left, _), (right, _) = self.bounds()
        x = centres[:, 0]
        widths = np.maximum(right, x + half[0]) - np.minimum(left, x - half[0])
        return np.where(widths > right - left, widths, 0)

    def _near(self, points: Floats, margin: Floats) -> Floats:
        low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
        (x, y), (wide, tall) = (low + high) / 2, (high - low) / 2
        own = self._strokes.T
        across = np.abs(own[0] - x) <= wide + np.abs(own[2]) + own[4]
        return np.asarray(
            self._strokes[across & (np.abs(own[1] - y) <= tall + np.abs(own[3]) + own[4])]
        )


def _line_strokes(shape: Polyline, scale: float) -> list[Floats]:
    reach = shape.pen.width / 2 if shape.pen else 0.0
    runs = (on_paper(run, scale) for run in shape.runs)
    paths = (np.concatenate([run, run[:1]]) if shape.closed else run for run in runs)
    return [_strokes(path[:-1], path[1:], reach, 0) for path in paths]


def _label_strokes(corners: Floats) -> Floats:
    return _strokes(corners[_STARTS], corners[_ENDS], 0, 1)


def _strokes(starts: Floats, ends: Floats, reach: float, is_label: int) -> Floats:
    rows = np.empty((len(starts), 6))
    rows[:, :2], rows[:, 2:4] = (starts + ends) / 2, (ends - starts) / 2
    rows[:, 4:] = reach, is_label
    return rows
