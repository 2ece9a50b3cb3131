"""The grid lines of a plan or an elevation, with their names and dimensions."""

from collections.abc import Iterable, Mapping, Sequence
from math import ceil

import numpy as np

from keiryo.model import Bearer, BuildingModel, Interval, Point, Segment, stations
from keiryo.report.figures.drawing import SMALL, TYPE_SIZE, Drawing
from keiryo.report.figures.style import CENTRE_LINE, GRID, Layer

_MODULE, _NAMED = 1000, 5.5
"""In mm: the widest spacing of a module, and the room on paper that a line's name needs."""
ROW = 4.2
"""In mm on paper, from one row of dimensions to the next."""


def bounds(model: BuildingModel, *, with_overhangs: bool = True) -> tuple[Interval, Interval]:
    """Of its grid and of all that is placed, which in an unfinished one may be nothing."""
    parts: list[Bearer] = [*model.panels, *model.bars]
    ends = [end for part in parts for end in part.line]
    if with_overhangs:
        ends += (corner for ring in model.outline.rings for corner in ring)
    x, y = ([*model.grid.lines[axis].values(), *(end[axis] for end in ends)] for axis in (0, 1))
    return (min(x), max(x)), (min(y), max(y))


def draw_grid(
    drawing: Drawing,
    lines: Mapping[str, float],
    axis: int,
    across: Interval,
    row: int = 1,
    *,
    is_faint: bool = False,
) -> None:
    """`lines` are measured along the paper's `axis`, and named below or to the left.

    Their dimensions stand in the `row`th row out. The lines of a module are mere ruling.
    """
    ends = [[_point(axis, at, end) for end in across] for at in lines.values()]
    named = _with_room(lines, drawing.scale or _likely_scale(drawing, lines, axis, across))
    with drawing.layer(Layer.GRID):
        drawing.lines(ends, GRID if is_faint or _is_module(lines) else CENTRE_LINE)
        for name, at in named.items():
            shift, toward = _point(axis, 0, -ROW * row - 1), _point(axis, 0, -1)
            start = _point(axis, at, across[0])
            drawing.label(start, name, shift=shift, toward=toward, size=TYPE_SIZE)
    draw_chain(drawing, named.values(), axis, across[0], -ROW * row, is_outer=row > 1)


def draw_chain(
    drawing: Drawing,
    places: Iterable[float],
    axis: int,
    at: float,
    out: float,
    *,
    is_outer: bool = True,
) -> None:
    """Dimensions in whole mm along the paper's `axis`, `out` mm above `at` or to its right."""
    points = [_point(axis, place, at) for place in stations(places)]
    drawing.chain(points, -out if axis else out, size=SMALL, is_outer=is_outer)


def inner_side(run: Segment, centre: Sequence[float]) -> int:
    """The `side` of a label that stands between a line and the middle of the plan."""
    return 1 if (run.at < centre[1 - run.axis]) != bool(run.axis) else -1


def _with_room(lines: Mapping[str, float], scale: float) -> Mapping[str, float]:
    """Of a module that is too fine for its names, every so many lines and the last."""
    if not _is_module(lines):
        return lines
    ordered = sorted(lines.items(), key=lambda line: line[1])
    step = ceil(_NAMED / (scale * np.median(np.diff(stations(lines.values())))))
    return dict([*ordered[: max(len(ordered) - step, 1) : step], ordered[-1]])


def _likely_scale(
    drawing: Drawing, lines: Mapping[str, float], axis: int, across: Interval
) -> float:
    """Of a drawing that is yet to be fitted to its size."""
    sizes = np.maximum(_point(axis, np.ptp([*lines.values()]), across[1] - across[0]), 1)
    return float((0.7 * np.array([drawing.width, drawing.height]) / sizes).min())


def _is_module(lines: Mapping[str, float]) -> bool:
    spacings = np.diff(stations(lines.values()))
    return len(spacings) > 2 and bool(np.median(spacings) <= _MODULE)


def _point(axis: int, along: float, across: float) -> Point:
    return (across, along) if axis else (along, across)
