"""The dead, live and snow loads of each floor, roof and wall, in N/m²."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import cos, radians
from typing import NamedTuple

from keiryo.analysis.loads.snow import Snow, snow_on
from keiryo.analysis.loads.weights import Dead, Item, Live, dead_load, live_load
from keiryo.calc.errors import InputError, Problems
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.calc.units import METRE
from keiryo.model import BuildingModel, Deck, Plan
from keiryo.model.trusses import truss_lengths
from keiryo.project.blocks.building.decks import DeckBlock, Facade
from keiryo.project.context import Context
from keiryo.rules.loads.weights import DEAD
from keiryo.rules.trusses import OWN_WEIGHT

_FRAMING = Text(
    "{mark} の自重（{own:.1f} N/m @{spacing:g}）", "Weight of {mark}, {own:.1f} N/m at {spacing:g}"
)
_WALL = Text("壁 {name}", "Wall {name}")
_OUTDOORS = Text("（屋外）", " (outdoors)")
FACADE = TERMS["外壁"]
_OFF_THE_DECKS = Text(
    "範囲の一部が {storey} の上の床・屋根からはみ出しています。",
    "Part of it lies outside the floors and roofs on top of {storey}.",
)


@dataclass(frozen=True, eq=False)
class AddedDead:
    name: str
    level: int
    plan: Plan
    dead: Dead


class DeckLoad(NamedTuple):
    """On a m² of plan, over a part of a floor or a roof."""

    deck: Deck
    added: tuple[AddedDead, ...]
    slope: float
    on_slope: float
    """The dead load on a m² of the surface itself."""
    live: Live | None
    snow: float
    snow_share: float
    """What the earthquake shakes of the snow."""

    @property
    def name(self) -> Words:
        name = join([self.deck.id, *(each.name for each in self.added)], Text("＋", " + "))
        return name + _OUTDOORS if self.snow and not self.deck.roof else name

    @property
    def dead(self) -> float:
        return self.on_slope / cos(radians(self.slope))

    @property
    def seismic(self) -> float:
        return self.dead + (self.live.seismic if self.live else 0) + self.snow_share * self.snow


@dataclass(frozen=True, eq=False)
class UnitLoads:
    dead: Mapping[Deck, Dead]
    live: Mapping[Deck, Live]
    snow: Mapping[Deck, Snow]
    """Of each deck that is open to the sky."""
    added: Sequence[AddedDead]
    walls: Mapping[str, Dead]
    """By wall type."""
    facade: Dead | None

    def added_on(self, deck: Deck) -> list[AddedDead]:
        return [a for a in self.added if a.level == deck.level and a.plan & deck.outline]


def wall_name(type_name: str) -> Text:
    return _WALL.format(name=type_name)


def unit_loads(context: Context, model: BuildingModel) -> UnitLoads:
    decks, facade = model.decks, model.block.facade
    return UnitLoads(
        {deck: _with_trusses(_with_framing(deck.block, model), deck, model) for deck in decks},
        {deck: live_load(deck.block.live) for deck in decks if deck.block.live is not None},
        {
            deck: snow_on(context, deck.roof, deck.slope, deck.snow_run, deck.block.snow_depth)
            for deck in decks
            if model.is_exposed(deck)
        },
        _added(model),
        {name: dead_load(kind.dead) for name, kind in model.block.wall_types.items()},
        _with_framing(facade, model) if facade else None,
    )


def _with_framing(surface: DeckBlock | Facade, model: BuildingModel) -> Dead:
    dead, framing = dead_load(surface.dead), surface.framing
    if framing is None:
        return dead
    own = model.marks[framing.mark].weight
    name = _FRAMING.format(mark=framing.mark, own=own * METRE, spacing=framing.spacing)
    return Dead((*dead.items, Item(name, own / framing.spacing * METRE**2, DEAD)))


def _with_trusses(dead: Dead, deck: Deck, model: BuildingModel) -> Dead:
    on_plan = sum(model.marks[mark].weight * each for mark, each in truss_lengths(deck).items())
    weight = on_plan * METRE**2 * cos(radians(deck.slope))
    return Dead((*dead.items, Item(OWN_WEIGHT, weight, DEAD))) if weight else dead


def _added(model: BuildingModel) -> list[AddedDead]:
    problems, found = Problems(), []
    for load in model.block.added_loads:
        with problems.at(*load.entry):
            (level,) = model.grid.levels([load.storey])
            plan = model.grid.rectangle(load.x, load.y)
            if plan - Plan.union(deck.outline for deck in model.levels[level].decks):
                raise InputError(_OFF_THE_DECKS.format(storey=load.storey))
            found.append(AddedDead(load.name, level, plan, dead_load(load.dead)))
    problems.raise_any()
    return found
