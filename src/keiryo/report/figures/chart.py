"""An x-y chart."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np
from numpy.typing import ArrayLike, NDArray

from keiryo.calc.notation import figures
from keiryo.report.figures.drawing import TYPE_SIZE, Caption, Drawing, caption_width
from keiryo.report.figures.style import GRID, HIDDEN, INK, SERIES, WHITE, Pen

_LEFT, _BELOW, _RIGHT = 15.0, 12.0, 5.0
_KEY = 8.0
"""The length of a line in the legend."""


@dataclass(frozen=True, slots=True)
class ChartAxis:
    """An end that is not given is a round number just beyond the data."""

    title: Caption
    low: float | None = None
    high: float | None = None
    log: bool = False


@dataclass(frozen=True, slots=True)
class Ruler:
    """An axis fitted to its data. `ticks` are numbered; `minor` ones only get a grid line."""

    low: float
    high: float
    log: bool
    ticks: tuple[float, ...]
    minor: tuple[float, ...] = ()

    def share(self, values: ArrayLike) -> NDArray[np.float64]:
        """0 at the low end and 1 at the high end; NaN where a log axis has no place."""
        array, low, high = np.asarray(values, dtype=float), self.low, self.high
        if self.log:
            array, low, high = np.log10(np.where(array > 0, array, np.nan)), log10(low), log10(high)
        return np.asarray((array - low) / (high - low), dtype=float)


@dataclass(frozen=True, slots=True)
class Series:
    """A curve, broken at NaN. With a label it is in the legend."""

    x: ArrayLike
    y: ArrayLike
    label: Caption = ""
    pen: Pen | None = None
    dots: bool = False
    line: bool = True


@dataclass(frozen=True, slots=True)
class Marker:
    """A labelled point. The label lies `toward` that side of it if there is room."""

    x: float
    y: float
    label: Caption = ""
    toward: tuple[float, float] = (0, 1)
    colour: str = INK


@dataclass(frozen=True, slots=True)
class Guide:
    """A labelled line across the chart: upright at `x`, or level at `y`."""

    label: Caption = ""
    x: float | None = None
    y: float | None = None
    pen: Pen = HIDDEN


def chart(
    x: ChartAxis,
    y: ChartAxis,
    series: Sequence[Series],
    marks: Sequence[Marker] = (),
    guides: Sequence[Guide] = (),
    *,
    width: float = 140,
    height: float = 80,
) -> Drawing:
    """About `width` by `height` mm, with the legend below. Curves are cut off at the frame."""
    items: list[Series | Marker | Guide] = [*series, *marks, *guides]
    plot = _Plot(
        Drawing(width, height, scale=1),
        fit(x, _gathered([item.x for item in items])),
        fit(y, _gathered([item.y for item in items])),
        width - _LEFT - _RIGHT,
        height - _BELOW,
    )
    pens = [curve.pen or SERIES[index % len(SERIES)] for index, curve in enumerate(series)]
    plot.frame(x.title, y.title)
    for guide in guides:
        plot.guide(guide)
    for curve, pen in zip(series, pens, strict=True):
        plot.curve(curve, pen)
    for mark in marks:
        plot.mark(mark)
    plot.legend([(curve, pen) for curve, pen in zip(series, pens, strict=True) if curve.label])
    return plot.drawing


@dataclass(frozen=True, slots=True)
class _Plot:
    """The framed area, in mm from its lower left corner."""

    drawing: Drawing
    x: Ruler
    y: Ruler
    width: float
    height: float

    def frame(self, x_title: Caption, y_title: Caption) -> None:
        draw, w, h = self.drawing, self.width, self.height
        draw.lines([[(u, 0), (u, h)] for u in w * self.x.share(self.x.ticks + self.x.minor)], GRID)
        draw.lines([[(0, v), (w, v)] for v in h * self.y.share(self.y.ticks + self.y.minor)], GRID)
        draw.rectangle((0, 0), (w, h))
        for tick, u in zip(self.x.ticks, w * self.x.share(self.x.ticks), strict=True):
            draw.text((u, -2.6), _tick_text(tick))
        for tick, v in zip(self.y.ticks, h * self.y.share(self.y.ticks), strict=True):
            draw.text((-1.2, v), _tick_text(tick), anchor="end")
        numbers = max((_width(_tick_text(tick)) for tick in self.y.ticks), default=0)
        draw.text((w / 2, -7), x_title, size=2.8)
        draw.text((-numbers - 4.5, h / 2), y_title, size=2.8, angle=90)

    def curve(self, series: Series, pen: Pen) -> None:
        shares = np.column_stack([self.x.share(series.x), self.y.share(series.y)])
        size = (self.width, self.height)
        if series.line:
            self.drawing.lines([run * size for run in _clipped(shares)], pen)
        if series.dots:
            for point in shares[_inside(shares)] * size:
                self.drawing.dot(point, 0.55, pen.colour)

    def mark(self, mark: Marker) -> None:
        shares = np.array([self.x.share(mark.x), self.y.share(mark.y)])
        if not _inside(shares):
            return
        point = shares * (self.width, self.height)
        self.drawing.dot(point, 0.8, WHITE, Pen(mark.colour, 0.35))
        self.drawing.label(
            point, mark.label, toward=mark.toward, colour=mark.colour, size=TYPE_SIZE
        )

    def guide(self, guide: Guide) -> None:
        draw, w, h = self.drawing, self.width, self.height
        if guide.x is not None and 0 <= (u := w * float(self.x.share(guide.x))) <= w:
            draw.line([(u, 0), (u, h)], guide.pen)
            draw.label_along(
                [(u, 0), (u, h)], guide.label, share=_near_end(guide, h), size=TYPE_SIZE
            )
        if guide.y is not None and 0 <= (v := h * float(self.y.share(guide.y))) <= h:
            draw.line([(0, v), (w, v)], guide.pen)
            draw.label_along(
                [(0, v), (w, v)], guide.label, share=_near_end(guide, w), size=TYPE_SIZE
            )

    def legend(self, entries: Sequence[tuple[Series, Pen]]) -> None:
        u, v = 0.0, -_BELOW
        for series, pen in entries:
            length = _KEY + 1.5 + _width(series.label)
            if u and u + length > self.width:
                u, v = 0.0, v - 4
            if series.line:
                self.drawing.line([(u, v), (u + _KEY, v)], pen)
            if series.dots:
                self.drawing.dot((u + _KEY / 2, v), 0.55, pen.colour)
            self.drawing.text((u + _KEY + 1.5, v), series.label, anchor="start")
            u += length + 5


def _gathered(values: Sequence[ArrayLike | None]) -> NDArray[np.float64]:
    return np.concatenate([np.empty(0), *(np.ravel(v) for v in values if v is not None)])


def _tick_text(value: float) -> str:
    return figures(value, 6).replace("-", "−")


def _width(caption: Caption) -> float:
    return TYPE_SIZE * max(caption_width(caption, "ja"), caption_width(caption, "en"))


def _near_end(guide: Guide, length: float) -> float:
    """The share of its length at which its label ends just short of the frame."""
    return max(1 - (_width(guide.label) / 2 + 1.5) / length, 0.5)


def _inside(shares: NDArray[np.float64]) -> NDArray[np.bool_]:
    return np.asarray((np.abs(shares - 0.5) <= 0.5 + 1e-9).all(axis=-1))


def _clipped(points: NDArray[np.float64]) -> list[NDArray[np.float64]]:
    """The runs of a line that lie in the unit square (Liang–Barsky)."""
    with np.errstate(all="ignore"):
        start, step = points[:-1], np.diff(points, axis=0)
        bounds = np.stack([(-1e-9 - start) / step, (1 + 1e-9 - start) / step])
    enter = np.maximum(bounds.min(axis=0).max(axis=1), 0)
    leave = np.minimum(bounds.max(axis=0).min(axis=1), 1)
    runs: list[list[NDArray[np.float64]]] = []
    previous = -2
    for index in np.flatnonzero((enter < leave) & np.isfinite(step).all(axis=1)):
        if index != previous + 1 or enter[index] > 0:
            runs.append([start[index] + enter[index] * step[index]])
        runs[-1].append(start[index] + leave[index] * step[index])
        previous = int(index)
    return [np.array(run) for run in runs]


def fit(axis: ChartAxis, values: NDArray[np.float64]) -> Ruler:
    values = values[np.isfinite(values) & ((values > 0) | (not axis.log))]
    least, most = (float(values.min()), float(values.max())) if len(values) else (1.0, 1.0)
    low = least if axis.low is None else axis.low
    high = most if axis.high is None else axis.high
    return _logarithmic(axis, low, high) if axis.log else _linear(axis, low, high)


def _linear(axis: ChartAxis, low: float, high: float) -> Ruler:
    if high <= low:
        high = low + (abs(low) or 1.0)
    rough = (high - low) / 7
    decade = 10.0 ** floor(log10(rough))
    step = next(m * decade for m in (1, 2, 5, 10) if m * decade >= rough)
    if axis.low is None:
        low = floor(round(low / step, 9)) * step
    if axis.high is None:
        high = ceil(round(high / step, 9)) * step
    counts = range(ceil(round(low / step, 9)), floor(round(high / step, 9)) + 1)
    return Ruler(low, high, False, tuple(count * step for count in counts))


def _logarithmic(axis: ChartAxis, low: float, high: float) -> Ruler:
    if high <= low:
        high = 10 * low
    exponents = range(floor(log10(low)), ceil(log10(high)) + 1)

    def multiples(*factors: int) -> list[float]:
        return [factor * 10.0**exponent for exponent in exponents for factor in factors]

    def within(values: list[float]) -> tuple[float, ...]:
        return tuple(value for value in values if low <= value <= high)

    if axis.low is None:
        low = max((value for value in multiples(1, 2, 5) if value <= low), default=low)
    if axis.high is None:
        high = min((value for value in multiples(1, 2, 5) if value >= high), default=high)
    ticks = multiples(1, 2, 5) if high / low <= 2000 else multiples(1)
    return Ruler(low, high, True, within(ticks), within(multiples(*range(2, 10))))
