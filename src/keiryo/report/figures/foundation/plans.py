"""A foundation in plan: its parts, the loads on it, and the pressure under it."""

from collections.abc import Mapping, Sequence
from math import dist

from keiryo.analysis.foundation import Body, Contact, StandingLoad
from keiryo.calc.units import KN, KN_M2
from keiryo.model import BuildingModel, FoundationModel, Plan, Point, Segment, within
from keiryo.report.figures.building import draw_grid
from keiryo.report.figures.drawing import TYPE_SIZE, Drawing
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
    Pen,
)
from keiryo.report.lettering import ems

BANDS = ("#eef3fa", "#d6e2f2", "#b9cdea", "#9ab8e0")
"""From the least pressure to the greatest."""

_WHOLE, _CROWDED, _HALF = (135.0, 80.0), (135.0, 100.0), (52.0, 55.0)
"""The room in mm for a foundation, without its dimensions."""
_NARROW, _NAMED, _SHORT_WALL = 55.0, 12.0, 6.0
"""In mm: the widest plan of a pair, the room for a line's name, and a wall with little room."""
_LARGEST = 1 / 50
_RIM = 4.0
"""The room in mm for labels round it."""
_APART = 3.0
"""The least distance in mm between two points that both get their value."""
_COLUMN = [(-0.6, -0.6), (0.6, -0.6), (0.6, 0.6), (-0.6, 0.6)]


def foundation_plan(building: BuildingModel, model: FoundationModel) -> Drawing:
    drawing = _start(building, model)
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
    for column in (*model.columns, *model.bare, *(own.column for own in model.footings)):
        drawing.glyph(column.foot, _COLUMN, None, INK)
    _letter_parts(drawing, model)
    return drawing


def reaction_plan(
    building: BuildingModel, model: FoundationModel, loads: Sequence[StandingLoad], *, long: bool
) -> Drawing:
    """Those of the long term, or the extremes of the short."""
    drawing = _start(building, model, _WHOLE if long else _CROWDED)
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

    def turn(load: StandingLoad) -> int:
        """A short wall goes first, before the figures of its posts shut it in."""
        length = load.place.length * (drawing.scale or 1)
        return 1 if not length else 0 if length < _SHORT_WALL else 2

    for load in sorted(loads, key=turn):
        if load.place.length:
            drawing.label_along(load.place.ends, "/".join(written(load, 1)), colour=BLUE)
        else:
            is_pulled = written(load, KN)[-1].startswith("-")
            drawing.label(load.place.centre, *written(load, KN), colour=RED if is_pulled else INK)
    return drawing


def contact_plan(building: BuildingModel, body: Body, contact: Contact) -> Drawing:
    drawing = _with_grid(building, body.plan, _HALF)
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
    drawing = _with_grid(building, body.plan, _WHOLE if body.piles else _HALF)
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


def is_narrow(building: BuildingModel, plan: Drawing) -> bool:
    """Whether two such fit side by side."""
    places = building.grid.lines[0].values()
    return (max(places) - min(places)) * (plan.scale or 1) <= _NARROW


def _start(building: BuildingModel, model: FoundationModel, room: Point = _WHOLE) -> Drawing:
    """Beams off the grid get a line too, where there is room for its name."""
    pads = (footing.plan for footing in model.footings if footing.plan)
    runs = [beam.segment for beam in model.beams]
    return _with_grid(building, Plan.union([model.bearing, *pads]), room, runs)


def _with_grid(
    building: BuildingModel, plan: Plan, room: Point, runs: Sequence[Segment] = ()
) -> Drawing:
    lines = [dict(own) for own in building.grid.lines]
    places = [[*lines[axis].values(), *(plan.bounds[axis] if plan else ())] for axis in (0, 1)]
    sizes = (max(max(own) - min(own), 1) for own in places)
    scale = min(_LARGEST, *(side / size for side, size in zip(room, sizes, strict=True)))
    for run in runs:
        across = lines[1 - run.axis]
        if all(abs(run.at - at) * scale >= _NAMED for at in across.values()):
            across[building.grid.name(run.at, 1 - run.axis)] = run.at
    drawing, rim = Drawing(scale=scale), _RIM / scale
    for axis, own in enumerate(reversed(places)):
        draw_grid(drawing, _legible(lines[axis], scale), axis, (min(own) - rim, max(own) + rim / 2))
    return drawing


def _legible(lines: Mapping[str, float], scale: float) -> dict[str, float]:
    """Without those so near the one before that the dimension between would not fit."""
    kept: list[tuple[str, float]] = []
    for name, at in sorted(lines.items(), key=lambda line: line[1]):
        gap = at - kept[-1][1] if kept else 0
        if not kept or gap * scale >= TYPE_SIZE * ems(f"{gap:.0f}"):
            kept.append((name, at))
    return dict(kept)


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
    """The greatest first, and none that stands hard by a greater one."""
    most = max(values.values(), default=0)
    lettered: list[Point] = []
    for point, value in sorted(values.items(), key=lambda item: -item[1]):
        if any(dist(point, other) * (drawing.scale or 1) < _APART for other in lettered):
            continue
        lettered.append(point)
        drawing.label(point, f"{value / unit:z.1f}", colour=RED if value == most else INK)
