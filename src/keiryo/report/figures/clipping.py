"""Cuts what is drawn to a stretch of the model's x, for a drawing that is printed in parts."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeAlias

import numpy as np
import shapely

from keiryo.report.figures.placing import Along, Inside, Near, Tag
from keiryo.report.figures.shapes import Label, Shape, Spots

Window: TypeAlias = tuple[float, float]


def clipped_shape(shape: Shape, window: Window) -> Shape | None:
    if isinstance(shape, Label):
        return shape if _lies_in(shape.spot, window) else None
    runs = tuple(own for run in shape.runs for own in _cut(run, window, closed=shape.closed))
    return replace(shape, runs=runs) if runs else None


def clipped_tag(tag: Tag, window: Window) -> Tag | None:
    """What is cut through is named in both parts."""
    match place := tag.place:
        case Near(spot):
            return tag if _lies_in(spot, window) else None
        case Along(ends):
            places = (replace(place, ends=own) for own in _cut(ends, window, closed=False))
            return next((replace(tag, place=own) for own in places), None)
        case Inside(outline):
            if _lies_in(outline, window):
                return tag
            parts = _cut(outline, window, closed=True)
            return next((replace(tag, place=Inside(own, None)) for own in parts), None)


def _lies_in(spots: Spots, window: Window) -> bool:
    return bool(((window[0] <= spots[:, 0]) & (spots[:, 0] <= window[1])).all())


def _cut(run: Spots, window: Window, *, closed: bool) -> Iterator[Spots]:
    """Only a sign has shifts that differ, and it lies at one point."""
    if _lies_in(run, window):
        yield run
    elif run[:, 0].min() < window[1] and run[:, 0].max() > window[0]:
        whole = shapely.Polygon(run[:, :2]) if closed else shapely.LineString(run[:, :2])
        (left, low), (right, high) = run[:, :2].min(axis=0) - 1, run[:, :2].max(axis=0) + 1
        box = max(window[0], left), low, min(window[1], right), high
        for part in shapely.get_parts(shapely.clip_by_rect(whole, *box)):
            points = shapely.get_coordinates(part)[: -1 if closed else None]
            yield np.hstack([points, np.broadcast_to(run[0, 2:], points.shape)])
