"""A drawing in model coordinates, scaled to fit a size on paper.

Points are in the model's units, with y up. Pens, type sizes, shifts and arrowheads are in mm on
paper, so they stay the same at any scale. `text` is written where it is told. A `label` is given
its place when the drawing is printed, clear of all lines and other lettering.
"""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from math import hypot
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from keiryo.calc.notation import figures
from keiryo.calc.text import Language
from keiryo.report.figures.clipping import Window, clipped_shape, clipped_tag
from keiryo.report.figures.placing import Along, Inside, Near, Place, Tag, placed
from keiryo.report.figures.shapes import (
    Anchor,
    Caption,
    Label,
    Point,
    Polyline,
    Shape,
    Spots,
    caption_width,
    on_paper,
)
from keiryo.report.figures.style import INK, NORMAL, THIN, Layer, Pen
from keiryo.report.lettering import SANS

__all__ = ["SMALL", "TYPE_SIZE", "Caption", "Drawing", "Point", "Printed", "caption_width"]

TYPE_SIZE = 2.5
SMALL = 2.0
"""Of labels. Nothing smaller can be read in print."""
_MARGIN, _TICK = 0.8, 0.65
_FONTS = f"'{SANS}', 'Yu Gothic', 'Hiragino Sans', Meiryo, sans-serif"
_TURN = np.linspace(0, 2 * np.pi, 48, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_TURN), np.sin(_TURN)])
_DOT = np.hstack([0 * _CIRCLE, 0.33 * _CIRCLE])[::6]
_LANGUAGES: tuple[Language, ...] = "ja", "en"


class Printed(NamedTuple):
    """A drawing with its scale settled and every label in its place."""

    scale: float
    shapes: list[Shape]
    corner: NDArray[np.float64]
    """The lower left one, in mm on paper."""
    size: NDArray[np.float64]


@dataclass(eq=False)
class Drawing:
    """It is made as large as fits `width` by `height` mm, lettering included.

    With a `scale`, in mm on paper for a unit of the model, it takes the room that it needs.
    """

    width: float = 160
    height: float = 110
    scale: float | None = None
    shapes: list[Shape] = field(default_factory=list, repr=False)
    tags: list[Tag] = field(default_factory=list, repr=False)
    """The labels that are yet to be placed. An earlier one has the better place."""
    bare: list[Spots] = field(default_factory=list, repr=False)

    @contextmanager
    def layer(self, layer: Layer) -> Iterator[None]:
        """Puts what is drawn within on a layer, unless an inner block has chosen another."""
        shapes, tags = len(self.shapes), len(self.tags)
        yield
        self.put_on(layer, shapes, tags)

    def part(self, window: Window) -> "Drawing":
        """What lies between two values of x."""
        shapes = filter(None, (clipped_shape(shape, window) for shape in self.shapes))
        tags = filter(None, (clipped_tag(tag, window) for tag in self.tags))
        return replace(self, shapes=list(shapes), tags=list(tags), bare=list(self.bare))

    def put_on(self, layer: Layer, shapes: int = 0, tags: int = 0) -> None:
        """All that has no layer yet, but for so many of the first `shapes` and `tags`."""
        self.shapes[shapes:] = (
            replace(own, layer=layer) if own.layer is Layer.OTHER else own
            for own in self.shapes[shapes:]
        )
        self.tags[tags:] = (
            replace(own, layer=layer) if own.layer is Layer.OTHER else own
            for own in self.tags[tags:]
        )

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
        """One line, centred in height on `at` + `shift`. A `halo` clears a chart's ruling."""
        if len(spot := _spots(at, shift)):
            self.shapes.append(Label(spot, caption, size, anchor, angle, colour, halo))

    def label(
        self,
        at: Point,
        *lines: Caption,
        toward: Point = (1, 1),
        shift: Point = (0, 0),
        led: bool = False,
        colour: str = INK,
        size: float = SMALL,
    ) -> None:
        """Level, and as near `at` + `shift` as there is room. If `led`, it always has a leader."""
        if len(spot := _spots(at, shift)):
            self._tag(Near(spot, _direction((0, 0), toward), led), lines, colour, size)

    def label_along(
        self,
        ends: ArrayLike | Sequence[Point],
        *lines: Caption,
        side: float = 1,
        share: float = 0.5,
        reach: float = 0,
        colour: str = INK,
        size: float = SMALL,
    ) -> None:
        """Parallel to a line that is `reach` wide each way, at about `share` of its length.

        For a `side` of 1 it is above the line as it is read, if there is room, and for −1 below.
        """
        if len(spots := _spots(ends)) == 2:
            self._tag(Along(spots, side, share, reach), lines, colour, size)

    def label_inside(
        self,
        outline: ArrayLike,
        *lines: Caption,
        near: Point | None = None,
        colour: str = INK,
        size: float = SMALL,
    ) -> None:
        """In a polygon: level or else upright, and as near its middle or `near` as may be."""
        if len(spots := _spots(outline)) > 2:
            self._tag(Inside(spots, None if near is None else _spots(near)), lines, colour, size)

    def keep_off(self, outline: ArrayLike) -> None:
        """No label is put in this polygon."""
        self.bare.append(_spots(outline))

    def dimension(
        self, start: Point, end: Point, offset: float = 6, caption: Caption | None = None
    ) -> None:
        """A dimension line `offset` mm to the left of the way from `start` to `end`."""
        length = figures(hypot(*np.subtract(end, start)))
        self.chain([start, end], offset, [length if caption is None else caption])

    def chain(
        self,
        points: Sequence[Point],
        offset: float,
        captions: Sequence[Caption] = (),
        *,
        size: float = TYPE_SIZE,
        colour: str = INK,
        is_outer: bool = False,
    ) -> None:
        """Dimensions between points in a row. Without `captions` they are in whole units.

        An outer row has ticks in place of witness lines, which would cut the rows within.
        """
        if len(spots := _spots(points)) < 2:
            return
        along = _direction(spots[0, :2], spots[-1, :2])
        left = np.array([0, 0, -along[1], along[0]])
        line, tick = spots + offset * left, _TICK * np.sign(offset) * left
        feet = line - tick if is_outer else spots + tick
        witnesses = np.stack([feet, line + tick], axis=1) if offset else ()
        dots = tuple(line[:, None] + _DOT)
        self.shapes += (
            Polyline(
                (line[[0, -1]], *witnesses), replace(THIN, colour=colour), layer=Layer.DIMENSION
            ),
            Polyline(dots, None, colour, closed=True, layer=Layer.DIMENSION),
        )
        lengths = [f"{length:.0f}" for length in np.hypot(*np.diff(spots[:, :2], axis=0).T)]
        for index, caption in enumerate(captions or lengths):
            place = Along(line[index : index + 2], 1, 0.5, 0, is_dimension=True)
            self._tag(place, [caption], colour, size, Layer.DIMENSION)

    def least_width(self) -> float:
        """In mm and in either language, if each label has its best place."""
        widths = []
        for language in _LANGUAGES:
            scale = self.scale or self._fit(language)
            widths.append(np.ptp(on_paper(self._wanted(language), scale)[:, 0]))
        return float(max(widths)) + 2 * _MARGIN

    def signature(self) -> Hashable:
        """Equal for drawings that print alike, and found without placing their labels."""
        tags = ((tag.lines, tag.colour, tag.extent("en").round(2).tobytes()) for tag in self.tags)
        return self.scale, *sorted(shape.svg(1, "en") for shape in self.shapes), frozenset(tags)

    def printed(self, language: Language) -> Printed:
        scale = self.scale or self._fit(language)
        labels = placed(
            self.tags, self.shapes, self.bare, scale, self.width - 2 * _MARGIN, language
        )
        shapes = [*self.shapes, *labels]
        points = on_paper(_extent(shapes, language), scale)
        corner, size = points.min(axis=0) - _MARGIN, np.ptp(points, axis=0) + 2 * _MARGIN
        return Printed(scale, shapes, corner, size)

    def svg(self, language: Language) -> str:
        """A whole SVG element, sized in mm. It has no ids, so many can share one HTML page."""
        scale, shapes, (x, y), (width, height) = self.printed(language)
        body = "".join(shape.svg(scale, language) for shape in shapes)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}mm" '
            f'height="{height:.2f}mm" viewBox="{x:.2f} {-y - height:.2f} {width:.2f} {height:.2f}" '
            f'font-family="{_FONTS}" fill-rule="evenodd" stroke-linejoin="round">{body}</svg>'
        )

    def _wanted(self, language: Language) -> Spots:
        tags = (tag.extent(language) for tag in self.tags)
        return np.vstack([_extent(self.shapes, language), *tags])

    def _tag(
        self,
        place: Place,
        lines: Sequence[Caption],
        colour: str,
        size: float,
        layer: Layer = Layer.OTHER,
    ) -> None:
        if written := tuple(line for line in lines if line):
            self.tags.append(Tag(place, written, colour, size, layer))

    def _fit(self, language: Language) -> float:
        """The greatest scale that fits, by bisection, since lettering does not scale."""
        spots = self._wanted(language)
        room = np.array([self.width, self.height]) - 2 * _MARGIN
        fullness = float((np.ptp(spots[:, :2], axis=0) / room).max())
        if fullness == 0:
            return 1.0
        # However long the lettering, the model keeps a quarter of the room.
        low, high = 0.25 / fullness, 1 / fullness
        for _ in range(10):
            middle = (low + high) / 2
            fits = (np.ptp(on_paper(spots, middle), axis=0) <= room).all()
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


def _extent(shapes: Sequence[Shape], language: Language) -> Spots:
    extents = [shape.extent(language) for shape in shapes]
    return np.vstack(extents) if any(map(len, extents)) else np.zeros((1, 4))
