"""A storey in plan: its walls and posts, the framing on top of it, and its anchor bolts."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words, join
from keiryo.model import (
    SQUARE_METRE,
    Bar,
    BuildingModel,
    Deck,
    Field,
    Interval,
    Layout,
    Level,
    Panel,
    Plan,
    Point,
    Post,
    Segment,
    bolt_places,
    headers,
    middle,
    stations,
)
from keiryo.report.figures.building import keys
from keiryo.report.figures.building.grid import ROW, bounds, draw_chain, draw_grid, inner_side
from keiryo.report.figures.building.names import name_and_mark, short
from keiryo.report.figures.drawing import SMALL, TYPE_SIZE, Drawing, caption_width
from keiryo.report.figures.fixtures import draw_fixtures
from keiryo.report.figures.style import BLUE, HIDDEN, INK, LIGHT, NORMAL, PALE, RED, Layer, Pen
from keiryo.rules.members import Role

if TYPE_CHECKING:
    from keiryo.design.building import StoreyResult

_RIM = 3.5, 5.5
"""In mm on paper: the room for names between the dimensions and the outer walls along X and Y."""
_INSET = 1.1
"""How far a post is drawn inside the end of its wall, so that both at a corner are seen."""
_TRUSSES = Text("トラス", "trusses")
_END_STUDS = Text("端部たて枠：{marks}", "End studs: {marks}")
_OF_WALLS = Text("{walls} は {mark}", "{mark} in {walls}")
_ROOM = {1: (172, 90), 2: (84, 75)}
"""In mm on paper, by the number of plans in a row."""
_LONGEST_OF_A_PAIR = 22_000.0


def wall_plan(model: BuildingModel, layout: Layout, scale: float) -> Drawing:
    """With the lengths of the outer walls and their openings."""
    drawing, centre = Drawing(scale=scale), _centre(model)
    outer = [
        (side, panel)
        for side in layout.level.enclosed.sides
        for panel in layout.panels
        if panel.segment.shared_with(side.segment)
    ]
    chains: dict[tuple[int, int], list[float]] = {}
    for side, panel in outer:
        chains.setdefault((side.segment.axis, side.outward), []).extend(panel.extent)
    _draw_surroundings(drawing, model, bounds(model, with_overhangs=False), chains)
    with drawing.layer(Layer.OPENING):
        drawing.lines([bar.line for bar in layout.beams if bar.wall], Pen(INK, 0.13))
    for wall in layout.panels:
        draw_wall(drawing, wall)
    _draw_posts(drawing, model, layout.posts)
    for wall in sorted(layout.panels, key=lambda wall: wall.segment.length):
        with drawing.layer(wall_layer(wall)):
            _name_along(drawing, wall.segment, name_and_mark(wall), centre)
    _note_end_studs(drawing, model, layout.panels)
    _draw_columns(drawing, layout.columns.values())
    return drawing


def framing_plan(model: BuildingModel, layout: Layout, scale: float) -> Drawing:
    """The floors and roofs on top of a storey, and what carries them."""
    drawing, decks, centre = Drawing(scale=scale), layout.level.decks, _centre(model)
    with drawing.layer(Layer.DECK):
        _tint(drawing, layout.level)
        edges = (edge for deck in decks for face in deck.faces for edge in face.plan.edges)
        # Once each, or the dashes of two faces would fill one another's gaps.
        drawing.lines(sorted({tuple(sorted(edge)) for edge in edges}), HIDDEN)
    _draw_surroundings(drawing, model, bounds(model), _off_the_grid(model, layout))
    for wall in layout.panels:
        draw_wall(drawing, wall)
    _draw_columns(drawing, layout.columns.values())
    for bar in sorted(layout.beams, key=lambda bar: bar.length):
        with drawing.layer(Layer.BEAM):
            drawing.line(bar.line, keys.BEAM)
            _name_along(drawing, bar.segment, name_and_mark(bar), centre)
    for header in headers(layout.members):
        with drawing.layer(Layer.OPENING):
            drawing.line(header.line, keys.OPENING)
            drawing.label_along(header.line, header.mark, side=-1, colour=RED)
    for bar in layout.roof:
        _draw_roof_member(drawing, bar)
    _draw_deck_braces(drawing, layout)
    with drawing.layer(Layer.DECK):
        for deck in decks:
            _draw_spans(drawing, model, layout, deck)
    with drawing.layer(Layer.LOAD):
        draw_fixtures(drawing, model, layout.level)
    return drawing


def anchor_bolt_plan(model: BuildingModel, layout: Layout, scale: float) -> Drawing | None:
    """The bolts at the foot of a storey, where the checks take them. None if it has none."""
    places, hardware = bolt_places(model, layout), keys.Hardware(model)
    bases = {own: model.marks[own.mark].design.base for own in _on_bases(model, layout)}
    bolted = {column: base.anchors for column, base in bases.items() if base.anchors}
    if not (places or bolted):
        return None
    drawing, centre = Drawing(scale=scale), _centre(model)
    _draw_surroundings(drawing, model, bounds(model, with_overhangs=False), {})
    for wall in layout.panels:
        with drawing.layer(wall_layer(wall)):
            drawing.line(wall.line, Pen(LIGHT, keys.SHEAR_WALL.width))
    for part, points in places.items():
        if isinstance(part, Panel) and part.type.anchors:
            for point in points:
                hardware.of_bolts(part.type.anchors).draw(drawing, point)
        elif isinstance(part, Post) and (sign := hardware.on_post(part)):
            with drawing.layer(Layer.HOLD_DOWN):
                sign.draw(drawing, points[0])
                drawing.label(points[0], short(part.id), toward=_outwards(part, centre))
    for column, anchors in bolted.items():
        with drawing.layer(Layer.ANCHOR):
            _draw_column(drawing, column)
            drawing.label(column.foot, column.mark, f"{anchors.count}-M{anchors.d:g}")
    return drawing


def balance_plan(model: BuildingModel, storey: "StoreyResult", across: int = 2) -> Drawing:
    """The centres of mass and stiffness, and in a house the parts between wall lines."""
    drawing, layout = start_plan(model, storey.level, across), model.layouts[storey.level.index]
    drawing.lines([line.ends for line in layout.wall_lines], NORMAL)
    for wall in layout.panels:
        draw_wall(drawing, wall)
    for bar in layout.members:
        if bar.role is Role.COLUMN:
            keys.COLUMN.draw(drawing, bar.foot)
        elif bar.is_upright:
            drawing.line(bar.line, Pen(BLUE, 0.7))
    balance = storey.balance
    for names, letter, colour, side in ((("xg", "yg"), "G", RED, 1), (("xs", "ys"), "S", BLUE, -1)):
        at = [balance.value(name) for name in names]
        drawing.dot(at, 1.1 if side > 0 else 0.6, None if side > 0 else colour, Pen(colour, 0.3))
        drawing.label(at, letter, toward=(side, side), colour=colour, size=TYPE_SIZE)
    for room, _ in layout.rooms:
        area, near = f"{room.area / SQUARE_METRE:.1f} m²", _largest_bay(room, model).centre
        drawing.label_inside(room.rings[0], area, near=near)
    return drawing


def plans_across(model: BuildingModel) -> int:
    """How many plans with a few labels can be read in a row of the page."""
    return 2 if model.outline.size(0) <= _LONGEST_OF_A_PAIR else 1


def start_plan(model: BuildingModel, level: Level, across: int) -> Drawing:
    """The grid, with the floors and roofs on top of a storey tinted, for so many in a row."""
    drawing = Drawing(*_ROOM[across])
    _tint(drawing, level)
    for axis, lines in enumerate(model.grid.lines):
        draw_grid(drawing, lines, axis, model.outline.bounds[1 - axis])
    return drawing


def wall_layer(wall: Panel) -> Layer:
    return Layer.SHEAR_WALL if wall.resists_shear else Layer.WALL


def draw_wall(drawing: Drawing, wall: Panel) -> None:
    with drawing.layer(wall_layer(wall)):
        drawing.line(wall.line, keys.SHEAR_WALL if wall.resists_shear else keys.BEARING_WALL)


def _tint(drawing: Drawing, level: Level) -> None:
    for part in (part for deck in level.decks for part in deck.bay.parts):
        drawing.polygon(part.rings[0], None, PALE, holes=part.rings[1:])


def _draw_surroundings(
    drawing: Drawing,
    model: BuildingModel,
    whole: tuple[Interval, Interval],
    chains: dict[tuple[int, int], list[float]],
) -> None:
    """The grid, and inside its dimensions the `chains`, by their axis and side."""
    for axis, lines in enumerate(model.grid.lines):
        reach = _RIM[axis] / (drawing.scale or 1)
        low, high = whole[1 - axis][0] - reach, whole[1 - axis][1] + reach
        ends = min(lines.values()), max(lines.values())
        for side, at in ((-1, low), (1, high)):
            if places := chains.get((axis, side)):
                draw_chain(drawing, [*places, *ends], axis, at, side * ROW)
        draw_grid(drawing, lines, axis, (low, high), 1 + ((axis, -1) in chains))


def _off_the_grid(model: BuildingModel, layout: Layout) -> dict[tuple[int, int], list[float]]:
    """Chains that place the beams, columns and overhangs which no grid line does."""
    points = [*layout.columns, *(end for bar in layout.beams if not bar.wall for end in bar.line)]
    points += (end for bar in layout.roof for end in bar.line)
    outlines = (deck.outline.bounds for deck in layout.level.decks)
    points += (corner for x, y in outlines for corner in zip(x, y, strict=True))
    chains = {}
    for axis, lines in enumerate(model.grid.lines):
        places = stations([*lines.values(), *(point[axis] for point in points)])
        if len(places) > len(stations(lines.values())):
            chains[axis, 1] = places
    return chains


def _centre(model: BuildingModel) -> Point:
    x, y = bounds(model)
    return middle(x), middle(y)


def _outwards(post: Post, centre: Point) -> Point:
    """Away from the plan's middle, and a little along its own wall, lest it pass for another's."""
    run = post.panels[0].segment
    away = 1 if run.at >= centre[1 - run.axis] else -1
    along = 0.4 * float(np.sign(middle(run.extent) - post.foot[run.axis]))
    return (away, along) if run.axis else (along, away)


def _name_along(drawing: Drawing, run: Segment, words: Sequence[str], centre: Point) -> None:
    """On the side towards the middle of the plan, and in two lines if one would overhang."""
    line = "".join(words)
    fits = SMALL * caption_width(line, "ja") <= run.length * (drawing.scale or 1)
    drawing.label_along(run.ends, *([line] if fits else words), side=inner_side(run, centre))


def _draw_posts(drawing: Drawing, model: BuildingModel, posts: Sequence[Post]) -> None:
    hardware, centre = keys.Hardware(model), _centre(model)
    for post in posts:
        run, sign = post.panels[0].segment, hardware.on_post(post)
        is_end = len(post.panels) == 1 and not post.is_within_panel
        shift = _INSET * is_end * np.sign(np.subtract(run.centre, post.foot))
        (sign or keys.POST).draw(drawing, post.foot, shift)
        with drawing.layer(Layer.POST):
            is_plain = all(panel.type.end_stud == post.mark for panel in post.panels)
            words = name_and_mark(post)[: 1 if is_plain else None]
            drawing.label(post.foot, *words, shift=shift, toward=_outwards(post, centre))


def _note_end_studs(drawing: Drawing, model: BuildingModel, walls: Sequence[Panel]) -> None:
    """A post has its own mark only where it differs from that of a wall which it ends."""
    by_mark = grouped(walls, lambda wall: wall.type.end_stud).items()
    marks = [
        _OF_WALLS.format(mark=mark, walls="・".join(sorted({wall.mark for wall in own})))
        for mark, own in by_mark
    ]
    (left, _), (low, _) = bounds(model, with_overhangs=False)
    with drawing.layer(Layer.TITLE):
        note, shift = _END_STUDS.format(marks=join(marks)), (0, -_RIM[0] - 2 * ROW - 6.5)
        drawing.text((left, low), note, shift=shift, anchor="start", size=SMALL)


def _on_bases(model: BuildingModel, layout: Layout) -> list[Bar]:
    return [own for own in layout.columns.values() if own.is_on_base and own.mark in model.marks]


def _draw_column(drawing: Drawing, column: Bar) -> None:
    drawing.glyph(
        column.foot, keys.COLUMN.outline * (0.9 + 0.5 * np.abs(column.depth[:2])), None, INK
    )


def _draw_columns(drawing: Drawing, columns: Iterable[Bar]) -> None:
    with drawing.layer(Layer.POST):
        for column in columns:
            _draw_column(drawing, column)
            drawing.label(column.foot, "".join(name_and_mark(column)), toward=(1, -1))


def _draw_roof_member(drawing: Drawing, bar: Bar) -> None:
    name = "".join(name_and_mark(bar))
    with drawing.layer(Layer.POST if bar.is_upright else Layer.BEAM):
        if bar.is_upright:
            keys.STRUT.draw(drawing, bar.foot)
            drawing.label(bar.foot, name)
        else:
            drawing.line(bar.line, keys.ROOF_BEAM)
            drawing.label_along(bar.line, name, colour=keys.ROOF_BEAM.colour)


def _draw_deck_braces(drawing: Drawing, layout: Layout) -> None:
    """One mark serves a crossed pair."""
    braces = [bar for bar in layout.members if bar.role is Role.BRACE and not bar.is_upright]
    with drawing.layer(Layer.BRACE):
        drawing.lines([bar.line for bar in braces], keys.BRACE)
        for bar in {(bar.mark, *np.mean(bar.line, axis=0)): bar for bar in braces}.values():
            drawing.label_along(bar.line, bar.mark, share=0.3, colour=BLUE)


def _draw_spans(drawing: Drawing, model: BuildingModel, layout: Layout, deck: Deck) -> None:
    """An arrow in each field, and the name of the deck at that of the largest."""
    fields = [field for field in deck.fields if field.bay]
    largest = max(fields, key=lambda field: field.bay.area, default=None)
    for field in fields:
        cell = _clear_bay(field, layout, model)
        reach = min(5.0, 0.4 * cell.size(field.span) * (drawing.scale or 1))
        arrow = reach * keys.SPAN_ARROW[:, :: -1 if field.span else 1]
        drawing.glyph(cell.centre, arrow, keys.SPAN, closed=False)
        if field is largest:
            words = deck.id, _framing(deck)
            drawing.label(cell.centre, *words, toward=(field.span, 1 - field.span), colour=BLUE)


def _framing(deck: Deck) -> Words:
    if framing := deck.block.framing:
        return f"{framing.mark} @{framing.spacing:g}"
    return _TRUSSES if deck.has_trusses else ""


def _largest_bay(plan: Plan, model: BuildingModel) -> Plan:
    cells = plan.divided(*(lines.values() for lines in model.grid.lines))
    return max(cells, key=lambda cell: cell.area)


def _clear_bay(field: Field, layout: Layout, model: BuildingModel) -> Plan:
    """The largest between grid lines and beams, and without braces if there is such."""
    braced = Plan.union(
        Plan.box(*zip(*bar.line, strict=True)) for bar in layout.frame if bar.is_skew
    )
    cuts = [[*lines.values()] for lines in model.grid.lines]
    for bar in layout.beams:
        cuts[1 - bar.segment.axis].append(bar.segment.at)
    return max(((field.bay - braced) or field.bay).divided(*cuts), key=lambda cell: cell.area)
