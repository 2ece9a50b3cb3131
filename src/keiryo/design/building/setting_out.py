"""Sets out the levels, floors and roofs of a building on its grid."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, combinations

from keiryo.calc.errors import InputError, KeyPath, Problems, at
from keiryo.calc.text import Text
from keiryo.design.building.geometry import Deck, Geometry, Level
from keiryo.design.building.grid import GridLines, look_up
from keiryo.design.building.plan import TOLERANCE, Plan, Rectangle, Run
from keiryo.project.blocks.building.decks import Floor, Roof
from keiryo.project.blocks.building.model import Building

_LOWEST_STOREY = 200
"""In mm. Less leaves no room for a beam."""

_TOO_LOW = Text("階高は {least} mm 以上としてください。", "A storey is at least {least} mm high.")
_HIGH_SIDE = Text(
    "水上側の通りは屋根の外周の一辺としてください。", "The high side must be one edge of the roof."
)
_OVERLAP = Text(
    "{other} と重なっています。荷重を二重に数えないよう、範囲を分けてください。",
    "It overlaps {other}. Divide them, so that no load counts twice.",
)
_SAME_NAME = Text("名称「{name}」が重複しています。", "The name '{name}' is used twice.")
_BARE = Text(
    "{storey} の上に床も屋根もありません。floors または roofs に加えてください。",
    "Nothing covers the storey {storey}. Add to `floors` or `roofs`.",
)
_BELOW_THE_FLOOR = Text(
    "軒先が {storey} の脚部より低くなります。軒の出と勾配を確かめてください。",
    "The eaves would reach below the foot of {storey}. Check the overhang and the slope.",
)
_ROOF_INSIDE = Text(
    "この屋根の上に {storey} があります。屋根の範囲を直すか、床としてください。",
    "The storey {storey} stands on this roof. Change its extent, or make it a floor.",
)


def set_out(building: Building, base_height: float) -> Geometry:
    names = {storey.id: index for index, storey in enumerate(building.storeys)}
    grid = GridLines((building.grid.x, building.grid.y), names)
    tops = list(accumulate(storey.height for storey in building.storeys))
    problems = Problems()
    for index, storey in enumerate(building.storeys):
        if storey.height < _LOWEST_STOREY:
            problems.add(_TOO_LOW.format(least=_LOWEST_STOREY), "storeys", index, "height")
    decks = []
    for key, letter in (("floors", "S"), ("roofs", "R")):
        for index, block in enumerate(getattr(building, key)):
            with problems.at(key, index):
                decks.append(_deck(block, (key, index), f"{letter}{index + 1}", grid, tops))
    for first, second in combinations(decks, 2):
        if first.name == second.name:
            problems.add(_SAME_NAME.format(name=first.name), *second.path, "id")
    problems.raise_any()

    levels: list[Level] = []
    for index, storey in reversed(list(enumerate(building.storeys))):
        on_top = [deck for deck in decks if deck.level == index]
        own = tuple(_with_overhangs(deck, on_top) for deck in on_top)
        above = levels[-1] if levels else None
        _check_decks(own, storey.id, above, problems)
        # A void in a floor is still inside the walls of both storeys.
        carried = above.enclosed.rectangles if above else ()
        plan = Plan((*(d.bay for d in own if d.roof or d.encloses), *carried))
        enclosed = Plan((*(d.bay for d in own if d.encloses), *carried))
        bottom = tops[index] - storey.height
        for deck in own:
            if min(map(deck.height, deck.outline.corners)) < bottom:
                problems.add(_BELOW_THE_FLOOR.format(storey=storey.id), *deck.path, "eaves")
        levels.append(Level(storey.id, index, bottom, tops[index], own, plan, enclosed))
    problems.raise_any()
    return Geometry(grid, tuple(reversed(levels)), base_height)


def _deck(
    block: Floor | Roof, path: KeyPath, name: str, grid: GridLines, tops: Sequence[float]
) -> Deck:
    with at("storey"):
        level = look_up(block.storey, grid.storeys, "storeys") if block.storey else len(tops) - 1
    bay = grid.rectangle(block.x, block.y)
    slope, fall, top = 0.0, 1, bay.y[0]
    if isinstance(block, Roof) and block.ridge is not None:
        slope, fall = block.slope, 1 - block.ridge.number
        top = bay.centre[fall]
    elif isinstance(block, Roof) and block.high_side is not None:
        with at("high_side"):
            slope, fall = block.slope, grid.axis_of(block.high_side)
            top = grid.position(block.high_side, fall)
            if all(abs(top - edge) > TOLERANCE for edge in bay[fall]):
                raise InputError(_HIGH_SIDE)
    return Deck(block, path, block.id or name, level, bay, bay, tops[level], slope, fall, top)


def _with_overhangs(deck: Deck, neighbours: Sequence[Deck]) -> Deck:
    """A roof does not overhang on a side where it meets other floors or roofs all along."""
    if deck.roof is None:
        return deck
    outer = Plan(tuple(other.bay for other in neighbours if other.roof or other.encloses)).sides()
    extents = []
    for axis in (0, 1):
        reach = deck.roof.eaves if axis == deck.fall else deck.roof.verge
        low, high = deck.bay[axis]
        edges = (Run(1 - axis, at, deck.bay[1 - axis]) for at in (low, high))
        before, after = (reach * any(s.run.shared_with(edge) for s in outer) for edge in edges)
        extents.append((low - before, high + after))
    return replace(deck, outline=Rectangle(*extents))


def _check_decks(
    decks: Sequence[Deck], storey: str, above: Level | None, problems: Problems
) -> None:
    if not any(deck.roof or deck.encloses for deck in decks):
        problems.add(_BARE.format(storey=storey), "storeys")
    for first, second in combinations(decks, 2):
        if first.bay.overlaps(second.bay):
            other = f"{first.path[0]}[{first.path[1]}]"
            problems.add(_OVERLAP.format(other=other), *second.path)
    for deck in decks:
        if above and deck.roof and any(map(deck.bay.overlaps, above.enclosed.rectangles)):
            problems.add(_ROOF_INSIDE.format(storey=above.id), *deck.path)
