"""What a drawing shows, in its own unit."""

import math
from dataclasses import dataclass
from unicodedata import normalize

from keiryo.sections.geometry import Point


@dataclass(frozen=True, slots=True)
class Stroke:
    """One line or curve. A `width` of 0 is none."""

    points: tuple[Point, ...]
    layer: str
    width: float = 0.0
    is_arc: bool = False
    broken: bool = False
    """A chain, dashed or dotted line."""
    shown: bool = True
    """False on a layer that is off or not plotted, or is for construction or annotation."""


@dataclass(frozen=True, slots=True)
class Annotation:
    at: Point
    height: float
    number: float | None
    """What it says, if that is just a number."""


@dataclass(frozen=True, slots=True)
class Dimension:
    at: Point
    scale: float
    """The length that it states over the length drawn."""


@dataclass(frozen=True, slots=True)
class Sketch:
    strokes: list[Stroke]
    labels: list[Annotation]
    marks: list[Point]
    """Points and arrowheads, such as end a dimension line."""
    dimensions: list[Dimension]
    header_unit: int
    """$INSUNITS; 0 if there is none."""

    def states_length_of(self, stroke: Stroke) -> bool:
        """Jw_cad and others save a dimension as plain lines, with its figure beside them."""
        (x1, y1), (x2, y2) = stroke.points[0], stroke.points[-1]
        length, middle = math.hypot(x2 - x1, y2 - y1), ((x1 + x2) / 2, (y1 + y2) / 2)
        return len(stroke.points) == 2 and any(
            label.number is not None
            and math.isclose(label.number, length, rel_tol=0.01)
            and math.dist(label.at, middle) < 3 * label.height
            for label in self.labels
        )


def fold(layer: str) -> str:
    return normalize("NFKC", layer).casefold()
