"""The areas of a building that the wind meets, and those that each bearer carries."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from keiryo.analysis.building import Tributary
from keiryo.calc.grouping import grouped
from keiryo.model import (
    SQUARE_METRE,
    Bar,
    Barrier,
    BuildingModel,
    Level,
    Panel,
    Plan,
    Point,
    Point3,
    stations,
)
from keiryo.report.figures.building import draw_grid, short
from keiryo.report.figures.drawing import SMALL, Drawing
from keiryo.report.figures.style import (
    BLUE,
    DASHED,
    GREY,
    INK,
    PALE,
    PALE_BLUE,
    THICK,
    THIN,
    WHITE,
    Pen,
)

_HALF_PAGE, _WHOLE_PAGE = 84, 172
_CUT = Pen(BLUE, 0.25, DASHED)
_BORDER = Pen(GREY, 0.13)
_LEAST_PAIRED_SCALE = 1 / 170


def silhouettes(model: BuildingModel, exposed: Sequence[Bar]) -> list[Drawing]:
    """As seen along X and along Y, to one scale."""
    top = model.height - model.base_height
    scale = min(62 / max(model.outline.size(0), model.outline.size(1)), 46 / top, 1 / 110)
    return [_silhouette(model, exposed, 1 - axis, scale) for axis in (0, 1)]


def _silhouette(model: BuildingModel, exposed: Sequence[Bar], across: int, scale: float) -> Drawing:
    drawing = Drawing(_HALF_PAGE, scale=scale)

    def flat(point: Point3) -> Point:
        return point[across], point[2]

    walls, roofs = (
        Plan.union(Plan.around(map(flat, corners)) for corners in own)
        for own in (_walls(model, across), _roofs(model))
    )
    for plan, fill in ((walls, PALE), (roofs, PALE_BLUE)):
        for part in plan.parts:
            drawing.polygon(part.rings[0], THIN, fill, holes=part.rings[1:])
    drawing.lines(
        [
            list(map(flat, [*tile, tile[0]]))
            for deck in model.decks
            if deck.roof
            for face in deck.faces
            if face.fall == across or not face.slope
            for tile in face.tiles
        ],
        THIN,
    )
    drawing.lines([list(map(flat, bar.corners)) for bar in exposed], THICK)
    (left, right), (start, end) = model.outline.bounds[across], model.footprint.bounds[across]
    middles = [level.bottom + level.height / 2 for level in model.levels]
    drawing.line([(left, 0), (right, 0)], THICK)
    drawing.lines([[(left, z), (right, z)] for z in middles], _CUT)
    heights = (
        0,
        *middles,
        *(level.top for level in model.levels),
        model.height - model.base_height,
    )
    for low, high in pairwise(stations(heights)):
        drawing.dimension((left, low), (left, high), 3, f"{high - low:.0f}", SMALL)
    for near, far in pairwise(stations((left, start, end, right))):
        drawing.dimension((near, 0), (far, 0), -5, f"{far - near:.0f}", SMALL)
    for level in model.levels:
        drawing.label((right, level.top), level.id, toward=(1, 0), shift=(1, 0))
    return drawing


def _walls(model: BuildingModel, across: int) -> Iterator[list[Point3]]:
    for face in (face for level in model.levels for face in level.wall_faces()):
        if face.segment.axis == across:
            yield [(*face.segment.point(along), z) for along, z in face.polygon]
    for fixture in model.fixtures:
        if isinstance(fixture, Barrier) and fixture.outdoors and fixture.solidity:
            yield fixture.corners


def _roofs(model: BuildingModel) -> Iterator[list[Point3]]:
    return (tile for deck in model.decks for face in deck.faces for tile in face.tiles)


def tributary_plans(
    model: BuildingModel, shares: Mapping[Level, Sequence[Tributary]]
) -> tuple[list[Drawing], int]:
    """To one scale, with how many of them stand side by side."""
    width, depth = model.outline.size(0), model.outline.size(1)
    across = 2 if len(shares) > 1 and 64 / width >= _LEAST_PAIRED_SCALE else 1
    room = _HALF_PAGE if across > 1 else _WHOLE_PAGE
    scale = min((room - 20) / width, 70 / depth, 1 / 100)
    return [
        _plan(model, level, own, Drawing(room, scale=scale)) for level, own in shares.items()
    ], across


def _plan(
    model: BuildingModel, level: Level, shares: Sequence[Tributary], drawing: Drawing
) -> Drawing:
    layout, by_bearer = model.layouts[level.index], grouped(shares, lambda each: each.bearer)
    for each in shares:
        for part in each.plan.parts:
            fill = PALE_BLUE if isinstance(each.bearer, Panel) else PALE
            drawing.polygon(part.rings[0], _BORDER, fill, holes=part.rings[1:])
    for axis, lines in enumerate(model.grid.lines):
        draw_grid(drawing, lines, axis, model.outline.bounds[1 - axis])
    for bearer in dict.fromkeys([*layout.bearers, *by_bearer]):
        colour = INK if bearer in by_bearer else GREY
        drawing.line(bearer.line, Pen(colour, 0.7 if isinstance(bearer, Panel) else 0.3))
    for upright in (*layout.posts, *layout.columns.values()):
        drawing.dot(upright.foot, 0.4, WHITE, Pen(INK, 0.15))
    for each in shares:
        name = f"{short(each.bearer.id)} {each.area / SQUARE_METRE:.2f}".replace("-", "−")
        if each.plan:
            drawing.label_inside(max(each.plan.parts, key=lambda p: p.area).rings[0], name)
    return drawing
