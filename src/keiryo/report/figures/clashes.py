"""What cannot be read in a drawing, found by geometry apart from that which places its labels."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from keiryo.calc.text import Language
from keiryo.report.figures.drawing import SMALL, Drawing
from keiryo.report.figures.shapes import Label, Polyline, on_paper

_BLANK = 0.1
"""Of the type size: the rim of a label's box, which its letters do not reach."""
_SHRUNK = 0.95
"""A drawing that is a little too wide for its column is printed that much smaller."""


class Clash(NamedTuple):
    label: str
    fault: str


def clashes(drawing: Drawing, language: Language, room: float = 174) -> list[Clash]:
    """The labels that meet a line or each other, or are too small in a column `room` mm wide.

    A halo excuses nothing.
    """
    scale, shapes, _, (width, _) = drawing.printed(language)
    labels = [own for own in shapes if isinstance(own, Label) and own.words(language).strip()]
    if not labels:
        return []
    names, sizes = [own.words(language) for own in labels], np.array([own.size for own in labels])
    corners = [on_paper(own.extent(language), scale) for own in labels]
    boxes = shapely.buffer(shapely.polygons(corners), -_BLANK * sizes, join_style="mitre")
    tree = shapely.STRtree(boxes)
    found = [
        Clash(name, f"is {size:.1f} mm high")
        for name, size in zip(names, sizes * min(room / width, 1), strict=True)
        if size < _SHRUNK * SMALL
    ]
    lines = [own for own in shapes if isinstance(own, Polyline) and own.is_ink]
    if ink := [stroke for own in lines for stroke in _strokes(own, scale)]:
        strokes, reaches = zip(*ink, strict=True)
        _, crossed = tree.query(np.array(strokes), "dwithin", np.array(reaches))
        found += (Clash(names[index], "meets a line") for index in np.unique(crossed))
    pairs = tree.query(boxes, "intersects").T
    return found + [Clash(names[a], f"meets {names[b]}") for a, b in pairs if a < b]


def _strokes(shape: Polyline, scale: float) -> Iterator[tuple[shapely.LineString, float]]:
    """Each with half the width of its pen."""
    for run in (on_paper(run, scale) for run in shape.runs if len(run) > 1):
        path = np.vstack([run, run[:1]]) if shape.closed else run
        yield shapely.LineString(path), shape.pen.width / 2 if shape.pen else 0.0
