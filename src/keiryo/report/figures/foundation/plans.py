"""A foundation in plan: its parts, the loads on it, and the pressure under it."""

from collections.abc import Mapping, Sequence

from keiryo.analysis.foundation import Body, Contact, StandingLoad
from keiryo.calc.units import KN, KN_M2
from keiryo.model import BuildingModel, FoundationModel, Interval, Plan, Point, middle, within
from keiryo.report.figures.building.grid import draw_grid, inner_side
from keiryo.report.figures.building.sets import fitting_scale, scale_in_parts
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import (
    BLUE,
    GREY,
    INK,
    LIGHT,
    NORMAL,
    PALE,
    PALE_RED,
    RED,
    THIN,
    WHITE,
    Layer,
    Pen,
)

BANDS = ("#eef3fa", "#d6e2f2", "#b9cdea", "#9ab8e0")
"""From the least pressure to the greatest."""

_ROUND_A_PLAN = 19.0
"""The width in mm of the names and dimensions of the grid."""
_SMALLER = 52.0, 55.0
"""The room in mm for one body, without its dimensions."""
_LARGEST, _LEAST_PAIRED = 1 / 50, 1 / 300
_NAMED, _SHORT_WALL = 12.0, 10.0
"""In mm: the room for a line's name, and a wall with little room."""
_RIM = 3.0
"""The room in mm for labels round it."""
_COLUMN = [(-0.6, -0.6), (0.6, -0.6), (0.6, 0.6), (-0.6, 0.6)]


def foundation_scale(
    building: BuildingModel, model: FoundationModel, legible: float = 1 / 150
) -> float:
    """Footings alone need little room, so that their three plans may stand in one row."""
    width, depth = (high - low for low, high in _bounds(building, model))
    if not model.beams:
        return fitting_scale((width, depth), _ROUND_A_PLAN, 1 / 250, abreast=3)
    return scale_in_parts((width, depth), _ROUND_A_PLAN, legible)


def foundation_plan(building: BuildingModel, model: FoundationModel, scale: float) -> Drawing:
    drawing = _start(building, model, scale)
    with drawing.layer(Layer.FOUNDATION):
        _draw_parts(drawing, model)
        _letter_parts(drawing, model)
    return drawing


def _draw_parts(drawing: Drawing, model: FoundationModel) -> None:
    draw_region(drawing, model.bearing, THIN, PALE)
    for footing in model.footings:
        _draw_footing(drawing, model, footing.plan, footing.column.foot, footing.design.diameter)
    stems = Plan.union([model.stems(model.parts), *model.pedestals.values()])
    draw_region(drawing, stems, NORMAL, LIGHT)
    reach = max((section.stem.width for section in model.sections), default=0) / 2
    for _, run, block in model.gaps:
        half = block.stem.width / 2 if block.stem else reach
        hole = Plan.along(run.axis, run.extent, (run.at - half, run.at + half))
        draw_region(drawing, hole, Pen(RED, 0.25), PALE_RED if block.stem else WHITE)
    _draw_piles(drawing, model.piles)
    with drawing.layer(Layer.POST):
        for column in (*model.columns, *model.bare, *(own.column for own in model.footings)):
            drawing.glyph(column.foot, _COLUMN, None, INK)


def reaction_plan(
    building: BuildingModel, model: FoundationModel, loads: Sequence[StandingLoad], *, long: bool
) -> Drawing:
    """Those of the long term, or the extremes of the short."""
    scale = foundation_scale(building, model, 1 / 100 if building.layouts[0].panels else 1 / 150)
    drawing = _start(building, model, scale)
    drawing.lines([beam.segment.ends for beam in model.beams], Pen(GREY, 0.2))
    lines = [load for load in loads if load.place.length]
    points = [load for load in loads if not load.place.length]
    drawing.lines([load.place.ends for load in lines], Pen(BLUE, 0.6))
    for end in {end for load in lines for end in load.place.ends}:
        drawing.dot(end, 0.45, BLUE)
    for load in points:
        drawing.dot(load.place.centre, 0.55)

    def written(load: StandingLoad, unit: float) -> list[str]:
        values = [load.long] if long else [load.most, load.least]
        return list(dict.fromkeys(f"{value / unit:z.1f}" for value in values))

    # Point loads stand outside a wall and line loads inside it, so that neither is misread.
    centre = [middle(own) for own in _bounds(building, model)]
    for load in points:
        at, values = load.place.centre, written(load, KN)
        axes = {own.place.axis for own in lines if own.place.contains(at)}
        away = [
            (1 - axis in axes or not axes) * (1 if at[axis] >= centre[axis] else -1)
            for axis in (0, 1)
        ]
        drawing.label(at, *values, toward=away, colour=RED if values[-1].startswith("-") else INK)
    for load in sorted(lines, key=lambda load: load.place.length):
        run, values = load.place, written(load, 1)
        words = values if run.length * scale < _SHORT_WALL else ["/".join(values)]
        drawing.label_along(run.ends, *words, side=inner_side(run, centre), colour=BLUE)
    return drawing


def contact_plan(building: BuildingModel, body: Body, contact: Contact) -> Drawing:
    drawing = _round_body(building, body)
    for band, colour in zip(contact.bands, BANDS, strict=False):
        draw_region(drawing, band, None, colour)
    draw_region(drawing, body.plan, NORMAL, None)
    drawing.dot(body.plan.centre, 0.9, WHITE, THIN)
    at = contact.resultant
    if all(within(at[axis], body.plan.bounds[axis], body.plan.size(axis) / 8) for axis in (0, 1)):
        drawing.dot(at, 0.55, RED)
    outer = {corner for part in body.plan.parts for corner in part.rings[0]}
    _letter_values(drawing, {p: q for p, q in contact.corners.items() if p in outer}, KN_M2)
    return drawing


def springs_plan(building: BuildingModel, body: Body, values: Mapping[Point, float]) -> Drawing:
    """`values` are the thrusts on its piles, or else pressures under its beams."""
    drawing = _round_body(building, body)
    drawing.lines([own.beam.segment.ends for own in body.beams], Pen(GREY, 0.4))
    _draw_piles(drawing, list(body.piles))
    for point in () if body.piles else values:
        drawing.dot(point, 0.45)
    _letter_values(drawing, values, KN if body.piles else KN_M2)
    return drawing


def draw_region(drawing: Drawing, plan: Plan, pen: Pen | None, fill: str | None) -> None:
    opacity = 0.6 if fill == PALE else 1.0  # the grid shows through a base
    for part in plan.parts:
        drawing.polygon(part.rings[0], pen, fill, holes=part.rings[1:], opacity=opacity)


def _start(building: BuildingModel, model: FoundationModel, scale: float) -> Drawing:
    """Beams off the grid get a line too, where there is room for its name."""
    lines = [dict(own) for own in building.grid.lines]
    for run in (beam.segment for beam in model.beams):
        across = lines[1 - run.axis]
        if all(abs(run.at - at) * scale >= _NAMED for at in across.values()):
            across[building.grid.name(run.at, 1 - run.axis)] = run.at
    return _with_grid(lines, _bounds(building, model), scale)


def is_small(building: BuildingModel, body: Body) -> bool:
    """Whether its pressures can be read in half the width of a page."""
    return _fitting(_reach(building, body.plan), _SMALLER) >= _LEAST_PAIRED


def _round_body(building: BuildingModel, body: Body) -> Drawing:
    whole = _reach(building, body.plan)
    if is_small(building, body) and not body.piles:
        drawing = _with_grid(building.grid.lines, whole, _fitting(whole, _SMALLER))
        drawing.width = _SMALLER[0] + 30
        return drawing
    (left, right), (low, high) = whole
    legible = 1 / 150 if body.piles else 1 / 200
    scale = scale_in_parts((right - left, high - low), _ROUND_A_PLAN + 2 * _RIM, legible)
    return _with_grid(building.grid.lines, whole, scale)


def _fitting(whole: Sequence[Interval], room: Point) -> float:
    scales = (side / max(high - low, 1) for side, (low, high) in zip(room, whole, strict=True))
    return min(_LARGEST, *scales)


def _bounds(building: BuildingModel, model: FoundationModel) -> list[Interval]:
    pads = (footing.plan for footing in model.footings if footing.plan)
    return _reach(building, Plan.union([model.bearing, *pads]))


def _reach(building: BuildingModel, plan: Plan) -> list[Interval]:
    """Of the grid and a plan together, along X and along Y."""
    places = [[*building.grid.lines[axis].values(), *plan.lines(axis)] for axis in (0, 1)]
    return [(min(own), max(own)) for own in places]


def _with_grid(
    lines: Sequence[Mapping[str, float]], whole: Sequence[Interval], scale: float
) -> Drawing:
    drawing, rim = Drawing(scale=scale), _RIM / scale
    for axis, (low, high) in enumerate(reversed(whole)):
        draw_grid(drawing, lines[axis], axis, (low - rim, high + rim / 2))
    return drawing


def _draw_footing(
    drawing: Drawing, model: FoundationModel, plan: Plan | None, foot: Point, diameter: float | None
) -> None:
    if plan is None:
        _draw_piles(drawing, [foot])
        return
    draw_region(drawing, Plan.disc(plan.centre, diameter / 2) if diameter else plan, NORMAL, PALE)
    if (seat := model.seat(foot)) and not diameter:
        draw_region(drawing, seat.top, THIN, LIGHT)


def _draw_piles(drawing: Drawing, piles: Sequence[Point]) -> None:
    with drawing.layer(Layer.PILE):
        for pile in piles:
            drawing.dot(pile, 1.1, WHITE, NORMAL)


def _letter_parts(drawing: Drawing, model: FoundationModel) -> None:
    for footing in model.footings:
        if footing.plan:
            (_, right), (_, high) = footing.plan.bounds
            drawing.keep_off(footing.plan.rings[0])
            drawing.label((right, high), footing.design.id)
        else:
            drawing.label(footing.column.foot, footing.design.id)
    for part in sorted(model.parts, key=lambda part: part.segment.length):
        colour, section = RED if part.opening else INK, part.section
        drawing.label_along(
            part.segment.ends, section.name, reach=section.base_width / 2, colour=colour
        )
    for slab in model.slabs:
        drawing.label_inside(slab.plan.rings[0], slab.id, colour=BLUE)
    if model.piles and model.block.piles:
        drawing.label(model.piles[0], model.block.piles.id, led=True)


def _letter_values(drawing: Drawing, values: Mapping[Point, float], unit: float) -> None:
    """The greatest first, and in red."""
    most = max(values.values(), default=0)
    for point, value in sorted(values.items(), key=lambda item: -item[1]):
        drawing.label(point, f"{value / unit:z.1f}", colour=RED if value == most else INK)
