"""The plans of a building and its elevations, each set to one scale."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from keiryo.calc.text import Text, Words, join
from keiryo.model import BuildingModel, Interval, stations
from keiryo.report.figures.building import names, plans
from keiryo.report.figures.building.elevations import Line, draw_levels, elevation, extent, lines_of
from keiryo.report.figures.building.grid import bounds, draw_grid
from keiryo.report.figures.drawing import Drawing

_DENOMINATORS = np.outer([1, 10, 100], [50, 60, 75, 100, 120, 150, 200, 250, 300, 400]).ravel()
_USUAL = 1 / 100
"""A small building is drawn larger only to be legible."""
_PAGE = 172.0
_ROUND_A_PLAN, _BESIDE_AN_ELEVATION, _TALLEST, _TALLEST_OF_A_PAIR = 34.0, 19.0, 190.0, 75.0
_BETWEEN_BEAMS, _ALONG_A_BAR, _ALONG_A_WALL = 10.0, 18.0, 6.0
"""In mm on paper: the room that names need."""
_MOST_SHRUNK = 1.5
"""A drawing that would have to be smaller than is legible by more than this is cut into parts."""
_BESIDE_A_CUT = 6.0
_LINES = Text("{names} 通り軸組図", "Elevation on {names}")
_PART = Text("{title}（{first}～{last}）", "{title}, {first} to {last}")
_TO_SCALE = Text("{title}　1/{denominator:.0f}", "{title}, 1:{denominator:.0f}")


class View(NamedTuple):
    title: Words
    drawing: Drawing

    @property
    def caption(self) -> Text:
        return _TO_SCALE.format(title=self.title, denominator=1 / (self.drawing.scale or 1))


def plan_views(model: BuildingModel, scale: float, page: float = _PAGE) -> Iterator[View]:
    """From the lowest up, in the order of building. One that is wider than `page` is in parts."""
    for view in _whole_plans(model, scale):
        yield from plan_parts(model, view, page)


def plan_parts(model: BuildingModel, plan: View, page: float = _PAGE) -> Iterator[View]:
    """Any figure on the building's plan: whole if it fits `page`, or else cut at grid lines."""

    def furnish(part: Drawing, across: Interval) -> None:
        draw_grid(part, model.grid.lines[1], 1, across)

    is_whole = plan.drawing.least_width() <= page + 2
    room = inf if is_whole else (page - _ROUND_A_PLAN) / (plan.drawing.scale or 1)
    return _in_parts(plan, _cuts(model, 0, room), furnish)


def elevation_views(model: BuildingModel, scale: float, page: float = _PAGE) -> Iterator[View]:
    """One serves the lines that are drawn alike."""
    alike: dict[object, tuple[Drawing, list[Line]]] = {}
    for line in (line for line in lines_of(model) if line.stands):
        drawing = elevation(model, line, scale)
        alike.setdefault(drawing.signature(), (drawing, []))[1].append(line)
    for drawing, lines in alike.values():
        view = View(_LINES.format(names=join(line.name for line in lines)), drawing)
        cuts = _cuts(model, lines[0].axis, (page - _BESIDE_AN_ELEVATION) / scale)
        yield from _in_parts(view, cuts, lambda part, across: draw_levels(part, model, across))


def _whole_plans(model: BuildingModel, scale: float) -> Iterator[View]:
    for layout in model.layouts:
        level = layout.level
        has_feet = level.index == 0 or layout is model.anchored
        if has_feet and (bolts := plans.anchor_bolt_plan(model, layout, scale)):
            yield View(names.anchor_plan_title(level), bolts)
        if layout.panels:
            yield View(names.wall_plan_title(level), plans.wall_plan(model, layout, scale))
        yield View(names.framing_plan_title(model, level), plans.framing_plan(model, layout, scale))


def _cuts(model: BuildingModel, axis: int, room: float) -> list[tuple[str, float]]:
    """The ends of parts no longer than `room`, with their names: grid lines where there are any."""
    (at, end), lines = bounds(model)[axis], stations(model.grid.lines[axis].values())
    found = [lines[0]]
    while (left := end - at) > room * (1 + 1e-9):
        even = at + left / ceil(left / room)
        near = (line for line in lines if at + room / 2 <= line <= min(at + room, lines[-1] - 1))
        found.append(at := min(near, key=lambda line: abs(line - even), default=even))
    return [(model.grid.name(own, axis), own) for own in (*found, lines[-1])]


def _in_parts(
    view: View, cuts: Sequence[tuple[str, float]], furnish: Callable[[Drawing, Interval], None]
) -> Iterator[View]:
    """`furnish` names the lines that run across a part, over a stretch to its left."""
    if len(cuts) == 2:
        yield view
        return
    edges = pairwise([-inf, *(at for _, at in cuts[1:-1]), inf])
    for ((first, _), (last, _)), (start, end) in zip(pairwise(cuts), edges, strict=True):
        part = view.drawing.part((start, end))
        if start > -inf:
            furnish(part, (start - _BESIDE_A_CUT / (part.scale or 1), start))
        yield View(_PART.format(title=view.title, first=first, last=last), part)


def plan_scale(model: BuildingModel) -> float:
    if model.panels:
        legible = 1.5 * _for_walls(model)
    else:
        beams = [bar.segment for layout in model.layouts for bar in layout.beams]
        lines = (stations(own.at for own in beams if own.axis == axis) for axis in (0, 1))
        legible = _leaving(_BETWEEN_BEAMS, [gap for own in lines for gap in np.diff(own)])
        legible = max(legible, _leaving(_ALONG_A_BAR, [own.length for own in beams]))
    return scale_in_parts(extent(model)[0], _ROUND_A_PLAN, legible)


def elevation_scale(model: BuildingModel) -> float:
    (widths, height), lengths = extent(model), [bar.length for bar in model.bars]
    legible = _for_walls(model) if model.panels else _leaving(_ALONG_A_BAR, lengths)
    return scale_in_parts((max(widths), height), _BESIDE_AN_ELEVATION, legible)


def _for_walls(model: BuildingModel) -> float:
    """Of an elevation. A plan names the same parts in less room, and needs half as much again."""
    parts = (part for layout in model.layouts for part in layout.bearers if part.wall)
    wanted = _leaving(_ALONG_A_WALL, [part.segment.length for part in parts])
    return 1 / 150 if wanted <= 1 / 150 else 1 / 100


def scale_in_parts(size: tuple[float, float], margin: float, legible: float) -> float:
    """`fitting_scale`, unless that is too small to read: then one for `plan_parts` to cut."""
    legible = min(legible, 1 / 75)
    whole = fitting_scale(size, margin, legible)
    if whole * _MOST_SHRUNK >= legible * (1 - 1e-9):
        return whole
    return fitting_scale(((_PAGE - margin) / legible - 1, size[1]), margin, legible)


def fitting_scale(
    size: tuple[float, float], margin: float, legible: float, abreast: int = 2
) -> float:
    """A customary one: for so many abreast if that is `legible`, or else the least that is.

    In any case it fits the page. `margin` is the width in mm of the names and dimensions.
    """
    scales, (width, height) = 1 / _DENOMINATORS, np.maximum(size, 1)
    fitting = scales[scales <= min((_PAGE - margin) / width, _TALLEST / height)]
    if not len(fitting):
        return float(scales[-1])
    readable = fitting[fitting >= min(legible, fitting[0]) * (1 - 1e-9)]
    most = min((_PAGE / abreast - 2 - margin) / width, _TALLEST_OF_A_PAIR / height, _USUAL)
    paired = readable[readable <= most]
    return float(paired[0] if len(paired) else readable[-1])


def _leaving(room: float, lengths: Sequence[float]) -> float:
    """The scale at which four in five of `lengths` have so much room on paper."""
    return room / float(np.quantile(lengths, 0.2)) if lengths else 0.0
