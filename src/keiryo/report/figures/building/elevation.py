"""The elevation of one line of a building, lettered with marks, forces or ratios."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import atan2, degrees

import numpy as np

from keiryo.model import Bar, BuildingModel, Panel, Point, Point3, Segment, stations
from keiryo.report.figures.building.grid import SMALL, draw_lines
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.drawing import Point as Spot
from keiryo.report.figures.style import HIDDEN, INK, PALE, PALE_BLUE, THICK, THIN, WHITE, Pen
from keiryo.rules.members import Role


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
        along = 0.5 if bar.role is Role.BEAM else 0.3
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
    draw_lines(drawing, places, 0, (0, model.levels[-1].top))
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
    up = 1.15 * SMALL * np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))])
    for number, text in enumerate(lettering.lines):
        shift, colour = up * (first - number * pitch), lettering.colour
        drawing.text(at, text, shift=shift, size=SMALL, angle=angle, colour=colour, halo=True)
