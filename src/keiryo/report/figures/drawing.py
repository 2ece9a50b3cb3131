"""A drawing in model coordinates, scaled to fit a size on paper.

Points are in the model's units, with y up. Pens, type sizes, shifts and arrowheads are in mm on
paper, so they stay the same at any scale.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from math import atan2, cos, degrees, hypot, radians, sin
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from keiryo.calc.notation import Symbol, figures
from keiryo.calc.text import Language, Words, say
from keiryo.report.figures.style import INK, NORMAL, THIN, WHITE, Pen
from keiryo.report.lettering import SANS, ems, printable

Spots: TypeAlias = NDArray[np.float64]
"""Rows of (x, y, dx, dy): a point of the model, then a shift in mm on paper. y is up."""
Anchor: TypeAlias = Literal["start", "middle", "end"]
Caption: TypeAlias = Words | Symbol | tuple[Words | Symbol, ...]

_SUBSCRIPT = 0.72
_CENTRE_TO_BASELINE = 0.36
_BEFORE_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}

Point: TypeAlias = Sequence[float] | NDArray[np.float64]

TYPE_SIZE = 2.5
_MARGIN = 0.8
_FONTS = f"'{SANS}', 'Yu Gothic', 'Hiragino Sans', Meiryo, sans-serif"
_TURN = np.linspace(0, 2 * np.pi, 48, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_TURN), np.sin(_TURN)])


@dataclass(frozen=True, slots=True, eq=False)
class Polyline:
    """One or more runs of points. Of closed ones, an inner run is a hole."""

    runs: tuple[Spots, ...]
    pen: Pen | None
    fill: str | None = None
    closed: bool = False
    opacity: float = 1.0

    def extent(self, language: Language) -> Spots:
        return np.vstack(self.runs)

    def svg(self, scale: float, language: Language) -> str:
        runs = (_on_paper(run, scale).tolist() for run in self.runs if len(run))
        end = "Z" if self.closed else ""
        data = "".join("M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in run) + end for run in runs)
        opacity = f' fill-opacity="{self.opacity:g}"' if self.opacity < 1 else ""
        return f'<path d="{data}" fill="{escape(self.fill or "none")}"{opacity}{_ink(self.pen)}/>'


@dataclass(frozen=True, slots=True, eq=False)
class Label:
    spot: Spots
    caption: Caption
    size: float
    anchor: Anchor
    angle: float
    colour: str
    halo: bool

    def extent(self, language: Language) -> Spots:
        width = self.size * caption_width(self.caption, language)
        left = -width * _BEFORE_ANCHOR[self.anchor]
        c, s = cos(radians(self.angle)), sin(radians(self.angle))
        corners = [(u, v * self.size) for u in (left, left + width) for v in (-0.6, 0.6)]
        shifts: Spots = np.array([(0, 0, u * c - v * s, u * s + v * c) for u, v in corners])
        return self.spot + shifts

    def svg(self, scale: float, language: Language) -> str:
        x, y = _on_paper(self.spot, scale)[0]
        turn = f' transform="rotate({-self.angle:.1f} {x:.2f} {y:.2f})"' if self.angle else ""
        start = (
            f'<text x="{x:.2f}" y="{y + _CENTRE_TO_BASELINE * self.size:.2f}" '
            f'font-size="{self.size:g}" text-anchor="{self.anchor}"{turn}'
        )
        body = "".join(self._spans(language))
        text = f'{start} fill="{escape(self.colour)}">{body}</text>'
        if not self.halo:
            return text
        return f'{start} fill="{WHITE}"{_ink(Pen(WHITE, 0.3 * self.size))}>{body}</text>{text}'

    def _spans(self, language: Language) -> Iterator[str]:
        drop = 0.0
        for text, is_subscript in _runs(self.caption, language):
            wanted = 0.2 * self.size * is_subscript
            if wanted == drop == 0:
                yield escape(text)
                continue
            size = self.size * (_SUBSCRIPT if is_subscript else 1)
            yield f'<tspan dy="{wanted - drop:.2f}" font-size="{size:.2f}">{escape(text)}</tspan>'
            drop = wanted


@dataclass(eq=False)
class Drawing:
    """It is made as large as fits `width` by `height` mm, lettering included.

    With a `scale`, in mm on paper for a unit of the model, it takes the room that it needs.
    """

    width: float = 160
    height: float = 110
    scale: float | None = None
    shapes: list[Polyline | Label] = field(default_factory=list, repr=False)

    def line(self, points: ArrayLike, pen: Pen = NORMAL) -> None:
        """A line through two or more points."""
        self.lines([np.asarray(points)], pen)

    def lines(self, runs: Sequence[ArrayLike] | NDArray[np.float64], pen: Pen = NORMAL) -> None:
        """Many lines of one pen, which is much lighter than drawing each."""
        if spots := tuple(s for s in map(_spots, runs) if len(s)):
            self.shapes.append(Polyline(spots, pen))

    def polygon(
        self,
        points: ArrayLike,
        pen: Pen | None = NORMAL,
        fill: str | None = None,
        *,
        holes: Sequence[ArrayLike] = (),
        opacity: float = 1.0,
    ) -> None:
        self.shapes.append(Polyline(tuple(map(_spots, (points, *holes))), pen, fill, True, opacity))

    def rectangle(self, corner: Point, opposite: Point) -> None:
        (x0, y0), (x1, y1) = corner, opposite
        self.polygon([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])

    def dot(
        self,
        at: Point,
        radius: float = 0.6,
        fill: str | None = INK,
        pen: Pen | None = None,
        *,
        shift: Point = (0, 0),
    ) -> None:
        """A circle whose radius is in mm on paper."""
        self.glyph(at, radius * _CIRCLE[:: 1 if radius > 1 else 3] + shift, pen, fill)

    def glyph(
        self,
        at: Point,
        outline: ArrayLike,
        pen: Pen | None = NORMAL,
        fill: str | None = None,
        *,
        closed: bool = True,
    ) -> None:
        """A sign of fixed size, such as a support: `outline` is in mm on paper from `at`."""
        self.shapes.append(Polyline((_spots(at, outline),), pen, fill, closed))

    def arrow(self, tail: Point, tip: Point, pen: Pen = NORMAL, head: float = 1.8) -> None:
        along = _direction(tail, tip)
        shaft = _spots([tail, tip], np.outer((0, -0.8 * head), along))
        self.shapes.append(Polyline((shaft,), pen))
        self._arrowhead(tip, along, pen, head)

    def pointer(self, tip: Point, shift: Point, pen: Pen = NORMAL, head: float = 1.8) -> None:
        """An arrow of fixed size, such as a load, whose tail is `shift` mm from its tip."""
        along = _direction(shift, (0, 0))
        self.glyph(tip, np.array([shift, -0.8 * head * along]), pen, closed=False)
        self._arrowhead(tip, along, pen, head)

    def text(
        self,
        at: Point,
        caption: Caption,
        *,
        shift: Point = (0, 0),
        anchor: Anchor = "middle",
        size: float = TYPE_SIZE,
        angle: float = 0,
        colour: str = INK,
        halo: bool = False,
    ) -> None:
        """One line, centred in height on `at` + `shift`. A `halo` keeps it legible over lines."""
        if len(spot := _spots(at, shift)):
            self.shapes.append(Label(spot, caption, size, anchor, angle, colour, halo))

    def dimension(
        self, start: Point, end: Point, offset: float = 6, caption: Caption | None = None
    ) -> None:
        """A dimension line `offset` mm to the left of the way from `start` to `end`."""
        along = _direction(start, end)
        left = np.array([-along[1], along[0]])
        out, gap = offset * left, np.sign(offset) * left
        witnesses = (_spots(point, np.array([gap, out + gap])) for point in (start, end))
        self.shapes.append(Polyline((_spots([start, end], out), *witnesses), THIN))
        for point in (start, end):
            self.dot(point, 0.35, shift=out)
        angle = degrees(atan2(along[1], along[0]))
        upright = -89.9 < angle <= 90.1
        self.text(
            (np.asarray(start) + end) / 2,
            figures(hypot(*np.subtract(end, start))) if caption is None else caption,
            shift=out + 0.7 * TYPE_SIZE * (left if upright else -left),
            angle=angle if upright else angle + 180,
        )

    def svg(self, language: Language) -> str:
        """A whole SVG element, sized in mm. It has no ids, so many can share one HTML page."""
        extents = [shape.extent(language) for shape in self.shapes]
        spots = np.vstack(extents) if any(map(len, extents)) else np.zeros((1, 4))
        scale = self.scale or self._fit(spots)
        points = _on_paper(spots, scale)
        x, y = points.min(axis=0) - _MARGIN
        width, height = np.ptp(points, axis=0) + 2 * _MARGIN
        body = "".join(shape.svg(scale, language) for shape in self.shapes)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}mm" '
            f'height="{height:.2f}mm" viewBox="{x:.2f} {y:.2f} {width:.2f} {height:.2f}" '
            f'font-family="{_FONTS}" fill-rule="evenodd" stroke-linejoin="round">{body}</svg>'
        )

    def _fit(self, spots: Spots) -> float:
        """The greatest scale that fits, by bisection, since lettering does not scale."""
        room = np.array([self.width, self.height]) - 2 * _MARGIN
        fullness = float((np.ptp(spots[:, :2], axis=0) / room).max())
        if fullness == 0:
            return 1.0
        # However long the lettering, the model keeps a quarter of the room.
        low, high = 0.25 / fullness, 1 / fullness
        for _ in range(10):
            middle = (low + high) / 2
            fits = (np.ptp(_on_paper(spots, middle), axis=0) <= room).all()
            low, high = (middle, high) if fits else (low, middle)
        return low

    def _arrowhead(self, tip: Point, along: NDArray[np.float64], pen: Pen, size: float) -> None:
        back, side = -size * along, 0.28 * size * np.array([-along[1], along[0]])
        self.glyph(tip, np.array([(0, 0), back + side, back - side]), None, pen.colour)


def _spots(
    points: ArrayLike | Sequence[Point], shifts: ArrayLike | Sequence[Point] = (0, 0)
) -> Spots:
    """Pair points with shifts, leaving out any that is not finite."""
    pairs = (np.asarray(part, dtype=float).reshape(-1, 2) for part in (points, shifts))
    spots: Spots = np.hstack(np.broadcast_arrays(*pairs))
    return spots.compress(np.isfinite(spots).all(axis=1), axis=0)


def _direction(start: Point, end: Point) -> NDArray[np.float64]:
    step = np.asarray(end, dtype=float) - start
    length = hypot(*step)
    return step / length if length else np.array([1.0, 0.0])


def _on_paper(spots: Spots, scale: float) -> NDArray[np.float64]:
    """Points in mm, with y down as SVG has it."""
    return (spots[:, :2] * scale + spots[:, 2:]) * (1, -1)


def caption_width(caption: Caption, language: Language) -> float:
    """In multiples of the type size."""
    return sum(ems(text) * (_SUBSCRIPT if low else 1) for text, low in _runs(caption, language))


def _runs(caption: Caption, language: Language) -> list[tuple[str, bool]]:
    """The pieces of a caption, and whether each is a subscript."""
    runs = []
    for part in caption if isinstance(caption, tuple) else (caption,):
        if isinstance(part, Symbol):
            runs += [(part.base, False), (part.subscript, True)]
        else:
            runs.append((printable(say(part, language)).replace("\n", " "), False))
    return [run for run in runs if run[0]]


def _ink(pen: Pen | None) -> str:
    if pen is None:
        return ""
    dash = f' stroke-dasharray="{" ".join(map(str, pen.dash))}"' if pen.dash else ""
    return f' stroke="{escape(pen.colour)}" stroke-width="{pen.width:g}"{dash}'
