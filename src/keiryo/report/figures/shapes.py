"""What a drawing is made of: lines and lettering, each tied to a point of the model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from math import cos, radians, sin
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.notation import Symbol
from keiryo.calc.text import Language, Words, say
from keiryo.report.figures.style import WHITE, Layer, Pen
from keiryo.report.lettering import ems, printable

Spots: TypeAlias = NDArray[np.float64]
"""Rows of (x, y, dx, dy): a point of the model, then a shift in mm on paper. y is up."""
Anchor: TypeAlias = Literal["start", "middle", "end"]
Caption: TypeAlias = Words | Symbol | tuple[Words | Symbol, ...]
Point: TypeAlias = Sequence[float] | NDArray[np.float64]

LINE_HEIGHT = 1.2
"""In multiples of the type size."""
_SUBSCRIPT = 0.72
_CENTRE_TO_BASELINE = 0.36
_BEFORE_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}


@dataclass(frozen=True, slots=True, eq=False)
class Polyline:
    """One or more runs of points. Of closed ones, an inner run is a hole."""

    runs: tuple[Spots, ...]
    pen: Pen | None
    fill: str | None = None
    closed: bool = False
    opacity: float = 1.0
    layer: Layer = Layer.OTHER

    @property
    def is_sign(self) -> bool:
        """A closed figure of fixed size at one point, such as a dot or an arrowhead."""
        return self.closed and all((run[:, :2] == run[:1, :2]).all() for run in self.runs)

    @property
    def is_ink(self) -> bool:
        """Whether lettering must keep off it: a tint or a chart's ruling may lie behind."""
        return not self.pen.is_ruling if self.pen else self.is_sign

    def extent(self, language: Language) -> Spots:
        return np.vstack(self.runs)

    def svg(self, scale: float, language: Language) -> str:
        runs = (in_svg(run, scale).tolist() for run in self.runs if len(run))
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
    layer: Layer = Layer.OTHER

    def words(self, language: Language) -> str:
        return "".join(text for text, _ in _runs(self.caption, language))

    def extent(self, language: Language) -> Spots:
        width = self.size * caption_width(self.caption, language)
        left = -width * _BEFORE_ANCHOR[self.anchor]
        c, s = cos(radians(self.angle)), sin(radians(self.angle))
        right, top = left + width, self.size * LINE_HEIGHT / 2
        corners = (left, -top), (right, -top), (right, top), (left, top)
        shifts: Spots = np.array([(0, 0, u * c - v * s, u * s + v * c) for u, v in corners])
        return self.spot + shifts

    def svg(self, scale: float, language: Language) -> str:
        x, y = in_svg(self.spot, scale)[0]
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


Shape: TypeAlias = Polyline | Label


def on_paper(spots: Spots, scale: float) -> NDArray[np.float64]:
    """Points in mm, with y up."""
    return spots[:, :2] * scale + spots[:, 2:]


def in_svg(spots: Spots, scale: float) -> NDArray[np.float64]:
    """Points in mm, with y down."""
    return on_paper(spots, scale) * (1, -1)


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
