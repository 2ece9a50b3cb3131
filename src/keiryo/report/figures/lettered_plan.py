"""A storey's walls, posts and simple beams in plan, each with its name and its numbers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.model import Bar, Bearer, BuildingModel, Layout, Point, Post, middle
from keiryo.report.figures.building import draw_grid, draw_wall, extent, keys, short
from keiryo.report.figures.building.grid import bounds, inner_side
from keiryo.report.figures.building.sets import scale_in_parts
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import BLUE, GREEN, INK

_RIM, _MARGIN, _INSET = 7.5, 32.0, 1.1
"""In mm on paper: between the walls and the dimensions, round the plan, and within a wall's end."""


class Lettered(NamedTuple):
    lines: Sequence[str]
    colour: str | None = None
    """By default that of its kind of part."""


def lettered_plan(
    model: BuildingModel,
    layout: Layout,
    legible: float,
    letter: Callable[[Bearer], Lettered | None],
) -> Drawing:
    """Walls and beams are lettered towards the middle of the plan, and posts away from it."""
    scale = scale_in_parts(extent(model)[0], _MARGIN, legible)
    drawing, whole = Drawing(scale=scale), bounds(model, with_overhangs=False)
    centre = middle(whole[0]), middle(whole[1])
    for axis, lines in enumerate(model.grid.lines):
        low, high = whole[1 - axis]
        draw_grid(drawing, lines, axis, (low - _RIM / scale, high))
    simple = [bar for bar in (*layout.beams, *layout.roof) if bar.mark and not bar.joints]
    beams = [bar for bar in simple if not bar.is_upright]
    drawing.lines([bar.line for bar in beams], keys.BEAM)
    for wall in layout.panels:
        draw_wall(drawing, wall)
    bearers: list[Bearer] = [*layout.panels, *beams]
    for part in sorted(bearers, key=lambda part: np.ptp(part.extent)):
        if own := letter(part):
            colour = own.colour or (GREEN if isinstance(part, Bar) else INK)
            side = inner_side(part.segment, centre)
            drawing.label_along(part.line, short(part.id), *own.lines, side=side, colour=colour)
    for bar in (*layout.uprights, *(bar for bar in simple if bar.is_upright)):
        _draw_upright(drawing, bar, letter(bar), centre)
    return drawing


def _draw_upright(drawing: Drawing, bar: Bar, own: Lettered | None, centre: Point) -> None:
    shift, toward = np.zeros(2), np.ones(2)
    if isinstance(bar, Post):
        run = bar.panels[0].segment
        is_end = len(bar.panels) == 1 and not bar.is_within_panel
        shift = _INSET * is_end * np.sign(np.subtract(run.centre, bar.foot))
        toward = np.eye(2)[1 - run.axis] * (1 if run.at >= centre[1 - run.axis] else -1)
    (keys.POST if isinstance(bar, Post) else keys.COLUMN).draw(drawing, bar.foot, shift)
    if own:
        lines, colour = (short(bar.id), *own.lines), own.colour or BLUE
        drawing.label(bar.foot, *lines, shift=shift, toward=toward, colour=colour)
