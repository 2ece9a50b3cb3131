"""What lies in one upright plane of a building, with its names, levels and dimensions."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from keiryo.calc.text import join
from keiryo.model import (
    Bar,
    BuildingModel,
    Header,
    Interval,
    Level,
    Lintel,
    Panel,
    Point,
    Point3,
    Post,
    Segment,
    headers,
    middle,
    stations,
)
from keiryo.report.figures.building.grid import ROW, bounds, draw_chain, draw_grid
from keiryo.report.figures.building.names import level_names, name_and_mark
from keiryo.report.figures.building.plans import wall_layer
from keiryo.report.figures.drawing import SMALL, Drawing, caption_width
from keiryo.report.figures.style import (
    CENTRE_LINE,
    GREY,
    HIDDEN,
    INK,
    PALE,
    PALE_BLUE,
    THICK,
    THIN,
    WHITE,
    Layer,
    Pen,
)
from keiryo.rules.members import Role

_LAYERS = {Role.STUD: Layer.POST, Role.COLUMN: Layer.POST, Role.BRACE: Layer.BRACE}
_RIM = 2.0
"""In mm on paper: the room for a post's name before the dimensions of the levels."""


@dataclass(frozen=True, slots=True)
class Line:
    """An upright plane along `axis`, with what lies in it."""

    name: str
    axis: int
    at: float
    bars: Sequence[Bar]
    walls: Sequence[Panel]

    @property
    def stands(self) -> bool:
        """It has more than beams, which a plan shows."""
        return bool(self.walls) or any(bar.role is not Role.BEAM or bar.wall for bar in self.bars)

    def flat(self, points: Sequence[Point3]) -> list[Point]:
        return [(point[self.axis], point[2]) for point in points]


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


def elevation(model: BuildingModel, line: Line, scale: float) -> Drawing:
    drawing = Drawing(scale=scale)
    _draw_surroundings(drawing, model, line)
    for wall in line.walls:
        with drawing.layer(wall_layer(wall)):
            corners = line.flat(wall.corners)
            drawing.polygon(corners, THIN, PALE_BLUE if wall.resists_shear else PALE)
            near = middle(wall.extent), wall.level.bottom + 0.7 * wall.level.height
            drawing.label_inside(corners, *name_and_mark(wall), near=near)
    for bar in line.bars:
        if isinstance(bar, Lintel | Header):
            _draw_opening(drawing, bar, line)
    for bar in sorted(line.bars, key=lambda bar: bar.is_upright):
        with drawing.layer(_LAYERS.get(bar.role, Layer.BEAM)):
            _draw_bar(drawing, bar, line)
    return drawing


def extent(model: BuildingModel) -> tuple[tuple[float, float], float]:
    """The widths of the elevations along X and along Y, and their height."""
    (left, right), (low, high) = bounds(model)
    levels = level_names(model)
    return (right - left, high - low), max(levels) - min(levels)


def draw_levels(drawing: Drawing, model: BuildingModel, across: Interval) -> None:
    """Their lines over a stretch, with their names and heights to its left."""
    levels = level_names(model)
    with drawing.layer(Layer.GRID):
        drawing.lines([[(x, z) for x in across] for z in levels], CENTRE_LINE)
        for z, own in levels.items():
            drawing.label((across[0], z), *own, shift=(-ROW / 2 - 1, 0), toward=(-1, 0))
    draw_chain(drawing, levels, 1, across[0], -ROW / 2, is_outer=False)


def _shows(bar: Bar, axis: int, at: float) -> bool:
    """A stud belongs to the line of its own wall."""
    in_own_wall = bar.role is not Role.STUD or not bar.depth[axis]
    return in_own_wall and bar.start[1 - axis] == at == bar.end[1 - axis]


def _draw_surroundings(drawing: Drawing, model: BuildingModel, line: Line) -> None:
    axis, lines = line.axis, model.grid.lines[line.axis]
    parts: list[Bar | Panel] = [*line.bars, *line.walls]
    places = [*lines.values(), *(end[axis] for part in parts for end in part.line)]
    ground, left, right = min(level_names(model)), min(places), max(places)
    out = min(left - _RIM / (drawing.scale or 1), bounds(model)[axis][0])
    draw_levels(drawing, model, (out, left))
    rows = _draw_lengths(drawing, model, line, ground)
    draw_grid(
        drawing, lines, 0, (ground, model.levels[-1].top), rows + 1, is_faint=bool(line.walls)
    )
    with drawing.layer(Layer.GRID):
        drawing.line([(out, ground), (right, ground)], THICK)
        drawing.line([(left, 0), (right, 0)], THIN)
    with drawing.layer(Layer.DECK):
        for face in (face for deck in model.decks for face in deck.faces):
            chords = (c for aside in (0, -1) for c in face.plan.chords(axis, line.at + aside))
            for ends in (Segment(axis, line.at, chord).ends for chord in dict.fromkeys(chords)):
                drawing.line([(point[axis], face.height(point)) for point in ends], HIDDEN)


def _draw_lengths(drawing: Drawing, model: BuildingModel, line: Line, ground: float) -> int:
    """Of the walls and openings, in a row for the storeys that are alike. Returns the rows."""
    grid = stations(model.grid.lines[line.axis].values())
    parts: list[Bar | Panel] = [*line.walls, *line.bars]
    rows: dict[tuple[float, ...], list[Level]] = {}
    for level in reversed(model.levels):
        ends = {end[line.axis] for part in parts if part.level is level for end in part.line}
        if not ends <= {*grid}:
            rows.setdefault(tuple(stations([*ends, grid[0], grid[-1]])), []).insert(0, level)
    for row, (places, levels) in enumerate(rows.items(), 1):
        draw_chain(drawing, places, 0, ground, -ROW * row)
        if len(model.levels) > 1:
            with drawing.layer(Layer.DIMENSION):
                at, storeys = (places[0], ground), join(level.id for level in levels)
                drawing.label(at, storeys, shift=(-0.5, -ROW * row), toward=(-1, 0), colour=GREY)
    return len(rows)


def _draw_opening(drawing: Drawing, bar: Lintel | Header, line: Line) -> None:
    """With the heights of its sill and its head."""
    (left, right), floor = bar.segment.extent, bar.level.bottom
    with drawing.layer(Layer.OPENING):
        if isinstance(bar, Lintel):
            heights = [floor, bar.sill_z, bar.head_z] if bar.infill else []
            for infill in bar.infill:
                drawing.polygon(line.flat(infill), THIN, PALE)
        else:
            heights, corners = [floor, *bar.heights], line.flat(bar.opening)
            drawing.polygon(corners, None, PALE)
            drawing.lines([corners[::2], corners[1::2]], HIDDEN)
    inset = min(0.9 / (drawing.scale or 1), (right - left) / 4)
    drawing.chain([(right - inset, z) for z in stations(heights)], 0, size=SMALL, colour=GREY)


def _draw_bar(drawing: Drawing, bar: Bar, line: Line) -> None:
    start, end = ends = np.array(line.flat(bar.corners))
    scale = drawing.scale or 1
    words = name_and_mark(bar)[: 1 if bar.role is Role.STUD else None]  # the plan marks end studs
    drawing.line(ends, Pen(INK, 0.2 if bar.role is Role.BRACE else 0.4))
    way = 1.4 * (end - start) / np.hypot(*(end - start))
    for at, inwards, pinned in zip(ends, (way, -way), bar.pinned, strict=True):
        if pinned:
            drawing.dot(at, 0.5, WHITE, Pen(INK, 0.15), shift=inwards)
    if isinstance(bar, Lintel):
        bay = [start, end, (end[0], bar.level.bottom), (start[0], bar.level.bottom)]
        whole = "".join(words)  # where it is narrow, the plan alone has its mark
        fits = SMALL * caption_width(whole, "ja") + 1 < bar.length * scale
        drawing.label_inside(bay, *([whole] if fits else words[:1]), near=ends.mean(axis=0))
    else:
        share = 0.25 if bar.role in (Role.STUD, Role.BRACE) else 0.5
        side = _side_of_name(bar, scale)
        drawing.label_along(ends, "".join(words), share=share, side=side)


def _side_of_name(bar: Bar, scale: float) -> int:
    """A post is named inside its own wall if there is room, to leave the opening to its height."""
    if not isinstance(bar, Post):
        return 1
    wall = bar.panels[0].segment
    return 1 if (wall.ends[0] == bar.foot) == (wall.length * scale < 3 * SMALL) else -1
