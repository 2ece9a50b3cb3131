"""The plan of a floor, a roof or a void: a rectangle, or a square-cornered outline."""

from collections.abc import Sequence
from itertools import combinations, pairwise

from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines
from keiryo.model.plan import Plan, Point, Segment
from keiryo.project.blocks.building.decks import DeckBlock, Region

_SKEW = Text(
    "{start} から {end} への辺が斜めです。隣り合う頂点は X か Y の一方をそろえ、"
    "外周を一周する順に並べてください。",
    "The edge from {start} to {end} is skew. List the corners in order round the outline, each "
    "with the X or the Y of the one before.",
)
_CROSSES = Text(
    "外形が {place} で自身と交差または接触しています。頂点を、外周を一周する順に並べてください。"
    "内側の開口は `voids` に入力します。",
    "The outline crosses or touches itself at {place}. List the corners in order round it, and "
    "give a hole under `voids`.",
)
_NO_AREA = Text("異なる頂点を 4 つ以上入力してください。", "Give at least four different corners.")
_VOID_OUTSIDE = Text(
    "開口が {place} 付近で床・屋根の外に出ています。その範囲の中に収めてください。",
    "Near {place} the void runs outside its floor or roof. Keep it within that.",
)
_IN_PIECES = Text(
    "開口を除くと床・屋根が残らないか、離れた部分に分かれます。残る部分を別々に入力してください。",
    "The voids leave nothing of it, or parts that lie apart. Give each part as an entry of its "
    "own.",
)


def plan_of(region: Region, grid: GridLines) -> Plan:
    if not region.outline:
        return grid.rectangle(region.x, region.y)
    corners: list[Point] = []
    for index, (x, y) in enumerate(region.outline):
        with at("outline", index):
            corners.append((grid.position(x, 0), grid.position(y, 1)))
    with at("outline"):
        _require_simple(corners, grid)
    return Plan.polygon(corners)


def bay_of(block: DeckBlock, grid: GridLines) -> Plan:
    """Its plan without its voids."""
    bay = whole = plan_of(block, grid)
    for index, void in enumerate(block.voids):
        with at("voids", index):
            hole = plan_of(void, grid)
            if beyond := hole - whole:
                raise InputError(_VOID_OUTSIDE.format(place=grid.point_name(beyond.centre)))
        bay -= hole
    if len(bay.parts) != 1:
        raise InputError(Problem(_IN_PIECES, ("voids",)))
    return bay


def _require_simple(corners: Sequence[Point], grid: GridLines) -> None:
    """A corner may be repeated, as the first often is at the end."""
    steps = [(a, b) for a, b in pairwise([*corners, corners[0]]) if a != b]
    for start, end in steps:
        if start[0] != end[0] and start[1] != end[1]:
            raise InputError(_SKEW.format(start=grid.point_name(start), end=grid.point_name(end)))
    if len(steps) < 4:
        raise InputError(_NO_AREA)
    edges = [Segment.between(*step) for step in steps]
    for (first, one), (second, other) in combinations(enumerate(edges), 2):
        x0, y0 = map(max, one.ends[0], other.ends[0])
        x1, y1 = map(min, one.ends[1], other.ends[1])
        are_neighbours = second - first in (1, len(edges) - 1)
        if x0 <= x1 and y0 <= y1 and not (are_neighbours and (x0, y0) == (x1, y1)):
            raise InputError(_CROSSES.format(place=grid.point_name((x0, y0))))
