"""The framing plan of one storey, with the floors and roofs on top of it."""

from collections.abc import Sequence
from math import atan2, degrees

import numpy as np

from keiryo.calc.text import Text, Words
from keiryo.design.building import StoreyResult
from keiryo.model import SQUARE_METRE, Bar, BuildingModel, Deck, Layout, Level, Panel, Plan
from keiryo.report.figures.building.grid import SMALL, draw_lines, short
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import (
    BLUE,
    DASHED,
    GREY,
    HIDDEN,
    INK,
    NORMAL,
    PALE,
    RED,
    WHITE,
    Pen,
)
from keiryo.rules.members import Role

_BRACE = Pen(BLUE, 0.2, DASHED)
_SPAN = Pen(BLUE, 0.2)
_SQUARE = 0.9 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
_TRUSSES = Text("トラス", "trusses")


def framing_plan(model: BuildingModel, layout: Layout) -> Drawing:
    drawing, decks = _start(model, layout.level, 165, 100), layout.level.decks
    for ring in (ring for deck in decks for face in deck.faces for ring in face.plan.rings):
        drawing.polygon(ring, HIDDEN)
    for wall in layout.panels:
        _draw_wall(drawing, wall)
        _beside(drawing, wall.segment.ends, short(wall.id), 1)
        _beside(drawing, wall.segment.ends, wall.mark, -1)
    for bar in (*reversed(layout.members), *layout.posts):
        _draw_bar(drawing, bar)
    for deck in decks:
        _draw_span(drawing, deck, model)
    return drawing


def balance_plan(model: BuildingModel, storey: StoreyResult) -> Drawing:
    """The centres of mass and stiffness, and in a house the parts between wall lines."""
    drawing, layout = _start(model, storey.level, 84, 80), model.layouts[storey.level.index]
    if layout.wall_lines:
        drawing.lines([line.ends for line in layout.wall_lines], NORMAL)
    for room, _ in layout.rooms:
        drawing.text(
            _largest_bay(room, model).centre, f"{room.area / SQUARE_METRE:.1f} m²", size=SMALL
        )
    for wall in layout.panels:
        _draw_wall(drawing, wall)
    for bar in layout.members:
        if bar.role is Role.COLUMN:
            drawing.glyph(bar.foot, 0.7 * _SQUARE, None, INK)
        elif bar.is_upright:
            drawing.line([bar.start[:2], bar.end[:2]], Pen(BLUE, 0.7))
    balance = storey.balance
    for names, letter, colour, side in ((("xg", "yg"), "G", RED, 1), (("xs", "ys"), "S", BLUE, -1)):
        at = [balance.value(name) for name in names]
        drawing.dot(at, 1.1 if side > 0 else 0.6, None if side > 0 else colour, Pen(colour, 0.3))
        drawing.text(at, letter, shift=(2.4 * side, 2.4 * side), colour=colour, halo=True)
    return drawing


def _start(model: BuildingModel, level: Level, width: float, height: float) -> Drawing:
    drawing = Drawing(width, height)
    for cell in (cell for deck in level.decks for cell in deck.bay.divided()):
        drawing.polygon(cell.rings[0], None, PALE)
    for axis, lines in enumerate(model.grid.lines):
        draw_lines(drawing, lines, axis, model.outline.bounds[1 - axis])
    return drawing


def _largest_bay(plan: Plan, model: BuildingModel) -> Plan:
    cells = plan.divided(*(lines.values() for lines in model.grid.lines))
    return max(cells, key=lambda cell: cell.area)


def _draw_wall(drawing: Drawing, wall: Panel) -> None:
    drawing.line(wall.segment.ends, Pen(INK, 1.2) if wall.resists_shear else Pen(GREY, 0.7))


def _draw_span(drawing: Drawing, deck: Deck, model: BuildingModel) -> None:
    framing, cell = deck.block.framing, _largest_bay(deck.bay, model)
    label: Words = f"{deck.id}  {framing.mark} @{framing.spacing:g}" if framing else deck.id
    if deck.has_trusses:
        label = f"{deck.id}  " + _TRUSSES
    # Above the middle of the largest bay, where braces cross.
    at = cell.centre[0], cell.centre[1] + 0.2 * cell.size(1)
    reach = np.array([0, 5.0] if deck.span else [5.0, 0])
    way, side = reach / 5, reach[::-1] / 5
    hooks = [-reach + 1.5 * way - side, -reach, reach, reach - 1.5 * way + side]
    drawing.glyph(at, hooks, _SPAN, closed=False)
    shift = 0, reach[1] + 2.5
    drawing.text(at, label, shift=shift, size=SMALL, colour=BLUE, halo=True)


def _draw_bar(drawing: Drawing, bar: Bar) -> None:
    ends, named = [bar.start[:2], bar.end[:2]], not bar.joints
    if bar.role is Role.STUD:
        drawing.dot(ends[0], 0.45, WHITE, Pen(INK, 0.15))
    elif bar.role is Role.COLUMN:
        drawing.glyph(ends[0], _SQUARE * (0.7 + 0.4 * np.abs(bar.depth[:2])), None, INK)
        label = f"{short(bar.id)} {bar.mark}" if named else bar.mark
        drawing.text(ends[0], label, shift=(1.5, -2.4), anchor="start", size=SMALL, halo=True)
    elif bar.role is Role.BEAM:
        drawing.line(ends, NORMAL)
        _beside(drawing, ends, short(bar.id) if named else bar.mark, 1)
        if named:
            _beside(drawing, ends, bar.mark, -1)
    elif not bar.is_upright:
        drawing.line(ends, _BRACE)
        if bar.end[1] > bar.start[1]:
            _beside(drawing, [ends[0], np.mean(ends, axis=0)], bar.mark, 1, BLUE)


def _beside(
    drawing: Drawing, ends: Sequence[Sequence[float]], label: str, side: int, colour: str = INK
) -> None:
    way = np.subtract(ends[1], ends[0])
    shift = 2 * side * np.array([-way[1], way[0]]) / np.hypot(*way)
    angle = degrees(atan2(way[1], way[0]))
    at = np.mean(ends, axis=0)
    drawing.text(at, label, shift=shift, size=SMALL, angle=angle, colour=colour, halo=True)
