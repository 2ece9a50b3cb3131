"""The dead, live and snow loads of each floor, roof and wall, in N/m²."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from keiryo.analysis.loads.snow import Snow, snow_on
from keiryo.analysis.loads.weights import Dead, Item, Live, dead_load, live_load
from keiryo.calc.errors import InputError, Problems
from keiryo.calc.text import Text
from keiryo.calc.units import METRE
from keiryo.design.building.geometry import Deck, Geometry
from keiryo.design.building.marks import Marks
from keiryo.design.building.plan import Plan, Rectangle
from keiryo.project.blocks.building.decks import DeckBlock, Facade
from keiryo.project.blocks.building.model import Building
from keiryo.project.context import Context
from keiryo.rules.loads.weights import DEAD

_FRAMING = Text("{mark} の自重（@{spacing:g}）", "Weight of {mark} at {spacing:g}")
_OFF_THE_DECKS = Text(
    "範囲の一部が {storey} の上の床・屋根からはみ出しています。",
    "Part of it lies outside the floors and roofs on top of {storey}.",
)


@dataclass(frozen=True, eq=False)
class AddedDead:
    name: str
    level: int
    rectangle: Rectangle
    dead: Dead


@dataclass(frozen=True, eq=False)
class SurfaceLoads:
    dead: Mapping[Deck, Dead]
    live: Mapping[Deck, Live]
    snow: Mapping[Deck, Snow]
    """Of each deck that is open to the sky."""
    added: Sequence[AddedDead]
    walls: Mapping[str, Dead]
    """By wall type."""
    facade: Dead | None

    def added_on(self, deck: Deck) -> list[AddedDead]:
        return [
            a for a in self.added if a.level == deck.level and a.rectangle.overlaps(deck.outline)
        ]

    def heaviest_on(self, deck: Deck) -> list[AddedDead]:
        """The added loads at the place on the deck where they weigh most."""
        own = self.added_on(deck)
        edges = ([edge for load in own for edge in load.rectangle[axis]] for axis in (0, 1))
        stacks = (
            [load for load in own if load.rectangle.contains(part.centre, 0)]
            for part in deck.outline.divided(*edges)
        )
        return max(stacks, key=lambda stack: sum(load.dead.total for load in stack))


def surface_loads(
    context: Context, building: Building, geometry: Geometry, marks: Marks
) -> SurfaceLoads:
    decks = geometry.decks
    return SurfaceLoads(
        {deck: _with_framing(deck.block, marks) for deck in decks},
        {deck: live_load(deck.block.live) for deck in decks if deck.block.live is not None},
        {
            deck: snow_on(context, deck.roof, deck.slope, deck.snow_run)
            for deck in decks
            if geometry.is_exposed(deck)
        },
        _added(building, geometry),
        {name: dead_load(kind.dead) for name, kind in building.wall_types.items()},
        _with_framing(building.facade, marks) if building.facade else None,
    )


def _with_framing(surface: DeckBlock | Facade, marks: Marks) -> Dead:
    dead, framing = dead_load(surface.dead), surface.framing
    if framing is None:
        return dead
    weight = marks[framing.mark].weight / framing.spacing * METRE**2
    name = _FRAMING.format(mark=framing.mark, spacing=framing.spacing)
    return Dead((*dead.items, Item(name, weight, DEAD)))


def _added(building: Building, geometry: Geometry) -> list[AddedDead]:
    problems, grid, found = Problems(), geometry.grid, []
    for index, load in enumerate(building.added_loads):
        with problems.at("added_loads", index):
            (level,) = grid.levels([load.storey])
            rectangle = grid.rectangle(load.x, load.y)
            decks = tuple(deck.outline for deck in geometry.levels[level].decks)
            if Plan((*decks, rectangle)).area > Plan(decks).area + METRE:
                raise InputError(_OFF_THE_DECKS.format(storey=load.storey))
            found.append(AddedDead(load.name, level, rectangle, dead_load(load.dead)))
    problems.raise_any()
    return found
