"""The plans and elevations of a building, lettered with marks, forces or ratios."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import atan2, degrees

import numpy as np

from keiryo.calc.text import Text, Words
from keiryo.design.building import StoreyResult
from keiryo.model import (
    SQUARE_METRE,
    Bar,
    BuildingModel,
    Deck,
    Field,
    Header,
    Interval,
    Layout,
    Level,
    Lintel,
    Panel,
    Plan,
    Point,
    Point3,
    Segment,
    headers,
    stations,
)
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.drawing import Point as Spot
from keiryo.report.figures.fixtures import draw_fixtures
from keiryo.report.figures.style import (
    BLUE,
    CENTRE_LINE,
    DASHED,
    GREY,
    HIDDEN,
    INK,
    NORMAL,
    PALE,
    PALE_BLUE,
    RED,
    THICK,
    THIN,
    WHITE,
    Pen,
)
from keiryo.rules.members import Role

_BRACE = Pen(BLUE, 0.2, DASHED)
_OPENING = Pen(RED, 0.6, DASHED)
_SPAN = Pen(BLUE, 0.2)
_SQUARE = 0.9 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
_TRUSSES = Text("トラス", "trusses")

_SMALL = 2.0
"""The size of the lettering on members."""
_DIMENSION = 9
_NAME = 13


def framing_plan(model: BuildingModel, layout: Layout) -> Drawing:
    drawing, decks = start_plan(model, layout.level, 165, 100), layout.level.decks
    for ring in (ring for deck in decks for face in deck.faces for ring in face.plan.rings):
        drawing.polygon(ring, HIDDEN)
    for wall in layout.panels:
        draw_wall(drawing, wall)
    for wall in layout.panels:  # afterwards, or a wall would cover the name of one that it crosses
        _beside(drawing, wall.segment.ends, short(wall.id), 1)
        _beside(drawing, wall.segment.ends, wall.mark, -1)
    for bar in (*reversed(layout.members), *layout.posts):
        _draw_bar_in_plan(drawing, bar)
    for header in headers(layout.members):
        _draw_opening_in_plan(drawing, header)
    for deck in decks:
        if len(deck.fields) == 1:
            _draw_span(drawing, deck, deck.fields[0], _clear_bay(deck, layout, model))
    draw_fixtures(drawing, model, layout.level)
    return drawing


def roof_plan(model: BuildingModel, layout: Layout) -> Drawing:
    """The way that the trusses or rafters run in each part, and what carries them."""
    drawing = start_plan(model, layout.level, 165, 100)
    roofs = [deck for deck in layout.level.decks if deck.roof]
    for wall in layout.bearers:
        drawing.line(wall.line, Pen(GREY, 0.7 if isinstance(wall, Panel) else 0.2))
    for ring in (ring for deck in roofs for face in deck.faces for ring in face.plan.rings):
        drawing.polygon(ring, HIDDEN)
    for bar in layout.roof:
        name = f"{short(bar.id)} {bar.mark}"
        if bar.is_upright:
            drawing.glyph(bar.foot, 0.7 * _SQUARE, Pen(INK, 0.15), WHITE)
            drawing.text(bar.foot, name, shift=(0, -3), size=_SMALL, halo=True)
        else:
            drawing.line(bar.line, Pen(INK, 0.5))
            _beside(drawing, bar.line, name, 1)
    for deck in roofs:
        largest = max(deck.fields, key=lambda field: field.bay.area)
        for field in deck.fields:
            _draw_span(drawing, deck if field is largest else None, field, field.bay)
    return drawing


def balance_plan(model: BuildingModel, storey: StoreyResult) -> Drawing:
    """The centres of mass and stiffness, and in a house the parts between wall lines."""
    drawing, layout = start_plan(model, storey.level, 84, 80), model.layouts[storey.level.index]
    if layout.wall_lines:
        drawing.lines([line.ends for line in layout.wall_lines], NORMAL)
    for room, _ in layout.rooms:
        drawing.text(
            _largest_bay(room, model).centre, f"{room.area / SQUARE_METRE:.1f} m²", size=_SMALL
        )
    for wall in layout.panels:
        draw_wall(drawing, wall)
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


def start_plan(model: BuildingModel, level: Level, width: float, height: float) -> Drawing:
    drawing = Drawing(width, height)
    for cell in (cell for deck in level.decks for cell in deck.bay.divided()):
        drawing.polygon(cell.rings[0], None, PALE)
    for axis, lines in enumerate(model.grid.lines):
        draw_grid(drawing, lines, axis, model.outline.bounds[1 - axis])
    return drawing


def _largest_bay(plan: Plan, model: BuildingModel) -> Plan:
    cells = plan.divided(*(lines.values() for lines in model.grid.lines))
    return max(cells, key=lambda cell: cell.area)


def _clear_bay(deck: Deck, layout: Layout, model: BuildingModel) -> Plan:
    """Among deck braces: half of a bay that has none, beside the marks of its beams."""
    braces = [bar for bar in layout.frame if bar.is_skew]
    unbraced = deck.bay - Plan.union(Plan.box(*zip(*bar.line, strict=True)) for bar in braces)
    if not (braces and unbraced):
        return _largest_bay(deck.bay, model)
    bay = _largest_bay(unbraced, model)
    return bay & Plan.box((bay.bounds[0][0], bay.centre[0]), bay.bounds[1])


def draw_wall(drawing: Drawing, wall: Panel) -> None:
    drawing.line(wall.segment.ends, Pen(INK, 1.2) if wall.resists_shear else Pen(GREY, 0.7))


def _draw_span(drawing: Drawing, named: Deck | None, field: Field, cell: Plan) -> None:
    # Off the middle, where braces cross and ridges run; sideways, so that its label fits the cell.
    at = list(cell.centre)
    if len(cell.rings[0]) == 4:
        at[1 - field.span] += 0.2 * cell.size(1 - field.span)
    reach = np.array([0, 5.0] if field.span else [5.0, 0])
    way, side = reach / 5, reach[::-1] / 5
    hooks = [-reach + 1.5 * way - side, -reach, reach, reach - 1.5 * way + side]
    drawing.glyph(at, hooks, _SPAN, closed=False)
    if named:
        shift = 0, reach[1] + 2.5
        drawing.text(at, _framing_label(named), shift=shift, size=_SMALL, colour=BLUE, halo=True)


def _framing_label(deck: Deck) -> Words:
    if framing := deck.block.framing:
        return f"{deck.id}  {framing.mark} @{framing.spacing:g}"
    return f"{deck.id}  " + _TRUSSES if deck.has_trusses else deck.id


def _draw_bar_in_plan(drawing: Drawing, bar: Bar) -> None:
    ends, named = [bar.start[:2], bar.end[:2]], not bar.joints
    if bar.role is Role.STUD:
        drawing.dot(ends[0], 0.45, WHITE, Pen(INK, 0.15))
    elif bar.role is Role.COLUMN:
        drawing.glyph(ends[0], _SQUARE * (0.7 + 0.4 * np.abs(bar.depth[:2])), None, INK)
        label = f"{short(bar.id)} {bar.mark}" if named else bar.mark
        drawing.text(ends[0], label, shift=(1.5, -2.4), anchor="start", size=_SMALL, halo=True)
    elif bar.role is Role.BEAM:
        drawing.line(ends, NORMAL)
        _beside(drawing, ends, short(bar.id) if named else bar.mark, 1)
        if named:
            _beside(drawing, ends, bar.mark, -1)
    elif bar.role is Role.BRACE and not bar.is_upright:
        drawing.line(ends, _BRACE)
        if bar.end[1] > bar.start[1]:
            _beside(drawing, [ends[0], np.mean(ends, axis=0)], bar.mark, 1, BLUE)


def _draw_opening_in_plan(drawing: Drawing, header: Header) -> None:
    drawing.line(header.line, _OPENING)
    _beside(drawing, header.line, header.mark, -1, RED)


def _beside(
    drawing: Drawing, ends: Sequence[Sequence[float]], label: str, side: int, colour: str = INK
) -> None:
    way = np.subtract(ends[1], ends[0])
    shift = 2 * side * np.array([-way[1], way[0]]) / np.hypot(*way)
    angle = degrees(atan2(way[1], way[0]))
    at = np.mean(ends, axis=0)
    drawing.text(at, label, shift=shift, size=_SMALL, angle=angle, colour=colour, halo=True)


@dataclass(frozen=True, slots=True)
class Lettering:
    lines: Sequence[str]
    colour: str = INK


@dataclass(frozen=True, slots=True)
class Line:
    """An upright plane along `axis`, with what lies in it."""

    name: str
    axis: int
    at: float
    bars: Sequence[Bar]
    walls: Sequence[Panel]

    def flat(self, point: Point3) -> Point:
        return point[self.axis], point[2]


def lines_of(model: BuildingModel) -> list[Line]:
    """Every grid line that has anything on it, and any other line with a wall or a beam."""
    bearers = [part.segment for layout in model.layouts for part in layout.bearers]
    bearers += (header.segment for header in headers(model.bars))
    found = []
    for axis in (0, 1):
        others = (segment.at for segment in bearers if segment.axis == axis)
        for at in stations([*model.grid.lines[1 - axis].values(), *others]):
            bars = [bar for bar in model.bars if _shows(bar, axis, at)]
            walls = [wall for wall in model.panels if wall.segment.line == (axis, at)]
            if bars or walls:
                found.append(Line(model.grid.name(at, 1 - axis), axis, at, bars, walls))
    return found


def elevation(
    model: BuildingModel, line: Line, letter: Callable[[Bar | Panel], Lettering], scale: float
) -> Drawing:
    drawing = Drawing(scale=scale)
    _draw_surroundings(drawing, model, line)
    for wall in line.walls:
        fill = PALE_BLUE if wall.resists_shear else PALE
        drawing.polygon(list(map(line.flat, wall.corners)), THIN, fill)
    for infill in (own for bar in line.bars if isinstance(bar, Lintel) for own in bar.infill):
        drawing.polygon(list(map(line.flat, infill)), THIN, PALE)
    for header in headers(line.bars):
        corners = list(map(line.flat, header.opening))
        drawing.polygon(corners, None, PALE)
        drawing.lines([corners[::2], corners[1::2]], HIDDEN)
    for bar in line.bars:
        _draw_bar(drawing, bar, line, letter(bar).colour)
    for wall in line.walls:
        (left, bottom), (right, _) = map(line.flat, wall.corners[:2])
        at = (left + right) / 2, bottom + 0.66 * wall.level.height
        lettering, angle = letter(wall), 90.0 if (right - left) * scale < 9 else 0.0
        if angle:
            lettering = Lettering([" / ".join(lettering.lines)], lettering.colour)
        _write(drawing, at, lettering, angle, (len(lettering.lines) - 1) / 2, 1)
    for bar in line.bars:
        start, end = (np.array(line.flat(point)) for point in (bar.start, bar.end))
        angle = degrees(atan2(*(end - start)[::-1]))
        along = 0.5 if bar.role in (Role.BEAM, Role.GIRT) else 0.3
        angle = angle if angle <= 90 else angle - 180
        first = -0.7 if _has_wall_on_left_only(bar, line) else 0.7
        _write(drawing, start + along * (end - start), letter(bar), angle, first, 1.4)
    return drawing


def extent(model: BuildingModel) -> tuple[tuple[float, float], float]:
    """The widths of the elevations along X and along Y, and their height."""
    return (model.outline.size(0), model.outline.size(1)), max(deck.top for deck in model.decks)


def _shows(bar: Bar, axis: int, at: float) -> bool:
    """A stud belongs to the line of its own wall."""
    in_own_wall = bar.role is not Role.STUD or not bar.depth[axis]
    return in_own_wall and bar.start[1 - axis] == at == bar.end[1 - axis]


def _draw_surroundings(drawing: Drawing, model: BuildingModel, line: Line) -> None:
    axis, places = line.axis, model.grid.lines[line.axis]
    draw_grid(drawing, places, 0, (0, model.levels[-1].top))
    left, right = min(places.values()), max(places.values())
    drawing.line([(left, 0), (right, 0)], THICK)
    for level in model.levels:
        label = f"{level.id}  {level.height:.0f}"
        drawing.dimension((left, level.bottom), (left, level.top), 6, label)
    for face in (face for deck in model.decks for face in deck.faces):
        chords = (chord for aside in (0, -1) for chord in face.plan.chords(axis, line.at + aside))
        for chord in dict.fromkeys(chords):
            ends = Segment(axis, line.at, chord).ends
            drawing.line([(point[axis], face.height(point)) for point in ends], HIDDEN)


def _draw_bar(drawing: Drawing, bar: Bar, line: Line, colour: str) -> None:
    start, end = (np.array(line.flat(point)) for point in (bar.start, bar.end))
    drawing.line([start, end], Pen(colour, 0.2 if bar.role is Role.BRACE else 0.45))
    way = 1.4 * (end - start) / np.hypot(*(end - start))
    for at, inwards, pinned in zip((start, end), (way, -way), bar.pinned, strict=True):
        if pinned:
            drawing.dot(at, 0.5, WHITE, Pen(INK, 0.15), shift=inwards)


def _has_wall_on_left_only(bar: Bar, line: Line) -> bool:
    """An upright is then lettered on its right, clear of the wall's own lettering."""
    ends = [wall.segment.ends for wall in line.walls if wall.level is bar.level]
    starts, stops = (any(feet[side] == bar.foot for feet in ends) for side in (0, 1))
    return bar.role is not Role.BEAM and stops and not starts


def _write(
    drawing: Drawing, at: Spot, lettering: Lettering, angle: float, first: float, pitch: float
) -> None:
    """The first line stands `first` lines above `at`, and each other `pitch` lines lower."""
    up = 1.15 * _SMALL * np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))])
    for number, text in enumerate(lettering.lines):
        shift, colour = up * (first - number * pitch), lettering.colour
        drawing.text(at, text, shift=shift, size=_SMALL, angle=angle, colour=colour, halo=True)


def draw_grid(drawing: Drawing, lines: Mapping[str, float], axis: int, across: Interval) -> None:
    """`lines` are measured along the paper's `axis`, and named below or to the left."""

    def point(at: float, other: float) -> tuple[float, float]:
        return (other, at) if axis else (at, other)

    for name, at in lines.items():
        start = point(at, across[0])
        drawing.line([start, point(at, across[1])], CENTRE_LINE)
        drawing.text(start, name, shift=point(0, -_NAME), anchor="end" if axis else "middle")
    for near, far in pairwise(sorted(set(lines.values()))):
        offset = _DIMENSION if axis else -_DIMENSION
        drawing.dimension(
            point(near, across[0]), point(far, across[0]), offset, f"{far - near:.0f}"
        )


def short(name: str) -> str:
    """An id such as 1F-W3 without its storey, which the figure shows."""
    return name.rpartition("-")[2]
