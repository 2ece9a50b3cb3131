"""The areas of a building that the wind meets, and those that each bearer carries."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from keiryo.analysis.building import Tributary
from keiryo.calc.text import Text, Words, join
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
from keiryo.report.figures.building import draw_grid
from keiryo.report.figures.building.names import level_names, name_and_mark
from keiryo.report.figures.building.sets import scale_in_parts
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
_GRID_ROOM = 20
"""In mm, for the names and dimensions of the grid."""
_CUT = Pen(BLUE, 0.25, DASHED)
_BORDER = Pen(BLUE, 0.13)
_LEAST_PAIRED_SCALE, _LEAST_SCALE = 1 / 170, 1 / 200


def silhouettes(model: BuildingModel, exposed: Sequence[Bar]) -> list[Drawing]:
    """As seen along X and along Y, to one scale, with the members that stand in the open."""
    breadth = max(model.outline.size(0), model.outline.size(1))
    scale = min(54 / breadth, 46 / (model.height - model.concrete_height), 1 / 130)
    return [_silhouette(model, exposed, 1 - axis, scale) for axis in (0, 1)]


def _silhouette(model: BuildingModel, exposed: Sequence[Bar], across: int, scale: float) -> Drawing:
    drawing = Drawing(_HALF_PAGE, scale=scale)

    def flat(points: Iterable[Point3]) -> list[Point]:
        return [(point[across], point[2]) for point in points]

    faces = [face for deck in model.decks if deck.roof for face in deck.faces]
    roofs = [flat(tile) for face in faces for tile in face.tiles]
    for outlines, fill in ((map(flat, _walls(model, across)), PALE), (roofs, PALE_BLUE)):
        for part in Plan.union(filter(None, map(Plan.around, outlines))).parts:
            drawing.polygon(part.rings[0], THIN, fill, holes=part.rings[1:])
    drawing.lines([edge_on for edge_on in roofs if not Plan.around(edge_on)], THIN)
    drawing.lines([flat(bar.corners) for bar in exposed], THICK)
    _measure(drawing, model, across)
    return drawing


def _measure(drawing: Drawing, model: BuildingModel, across: int) -> None:
    left, right = model.outline.bounds[across]
    middles = [level.bottom + level.height / 2 for level in model.levels]
    drawing.lines([[(left, z), (right, z)] for z in middles], _CUT)
    names = level_names(model)
    heights = stations((0, *middles, *(level.top for level in model.levels), *names))
    drawing.lines([[(left, z), (right, z)] for z in {heights[0], 0}], THIN)
    drawing.chain([(left, z) for z in heights], 3, size=SMALL)
    widths = stations((left, *model.footprint.bounds[across], right))
    drawing.chain([(at, heights[0]) for at in widths], -4, size=SMALL)
    for z, own in names.items():
        drawing.glyph((right, z), [(0.5, 0), (2, 0)], THIN, closed=False)
        drawing.label((right, z), join(own), toward=(1, 0), shift=(2, 0))


def _walls(model: BuildingModel, across: int) -> Iterator[list[Point3]]:
    for face in (face for level in model.levels for face in level.wall_faces()):
        if face.segment.axis == across:
            yield [(*face.segment.point(along), z) for along, z in face.polygon]
    for fixture in model.fixtures:
        if isinstance(fixture, Barrier) and fixture.outdoors and fixture.solidity:
            yield fixture.corners


def tributary_plans(
    model: BuildingModel, shares: Mapping[Level, Sequence[Tributary]]
) -> tuple[list[Drawing], bool]:
    """To one scale, and whether each takes half the page's width."""
    width, depth = model.outline.size(0), model.outline.size(1)
    are_small = (_HALF_PAGE - _GRID_ROOM) / width >= _LEAST_PAIRED_SCALE
    room, is_simple = _HALF_PAGE if are_small else _WHOLE_PAGE, max(map(len, shares.values())) < 5
    scale = min((room - _GRID_ROOM) / width, (28 if is_simple else 80) / depth, 1 / 100)
    if are_small or scale >= _LEAST_SCALE:
        return [_plan(model, *own, Drawing(room, scale=scale)) for own in shares.items()], are_small
    scale = scale_in_parts((width, depth), _GRID_ROOM, 1 / 100 if model.panels else _LEAST_SCALE)
    return [_plan(model, *own, Drawing(scale=scale)) for own in shares.items()], False


def _plan(
    model: BuildingModel, level: Level, shares: Sequence[Tributary], drawing: Drawing
) -> Drawing:
    layout, loaded = model.layouts[level.index], [each.bearer for each in shares]
    for each in shares:
        for piece in each.plan.parts:
            fill = PALE_BLUE if isinstance(each.bearer, Panel) else PALE
            drawing.polygon(piece.rings[0], _BORDER, fill, holes=piece.rings[1:])
    for axis, lines in enumerate(model.grid.lines):
        draw_grid(drawing, lines, axis, model.outline.bounds[1 - axis])
    for bearer in dict.fromkeys([*layout.bearers, *loaded]):
        colour = INK if bearer in loaded else GREY
        drawing.line(bearer.line, Pen(colour, 0.7 if isinstance(bearer, Panel) else 0.4))
    for upright in (*layout.posts, *layout.columns.values()):
        drawing.dot(upright.foot, 0.4, WHITE, Pen(INK, 0.15))
    for each in (each for each in shares if each.plan):
        largest = max(each.plan.parts, key=lambda piece: piece.area)
        drawing.label_inside(largest.rings[0], _caption(model, each))
    return drawing


def _caption(model: BuildingModel, share: Tributary) -> Words:
    """Among stud walls, the mark of a frame's beam could be taken for the number of a lintel."""
    part, area = share.bearer, f"{share.area / SQUARE_METRE:.2f}".replace("-", "−")
    caption = f"{name_and_mark(part)[0]}: {area}"
    is_framed = isinstance(part, Bar) and part.joints
    return Text("骨組 ", "frame ") + caption if is_framed and model.is_mixed else caption
