"""The pieces of floors, roofs and walls on which every load is even, in N and mm."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from keiryo.analysis.building.load_cases import DEAD, LIVE, SNOW, LoadCases
from keiryo.analysis.building.transfers import DOWN
from keiryo.analysis.building.unit_loads import FACADE, DeckLoad, UnitLoads
from keiryo.analysis.building.wind import Cell, WindLoads, WindZones
from keiryo.calc.text import Text, Words
from keiryo.frame.model import Floats
from keiryo.model import (
    SQUARE_METRE,
    TOLERANCE,
    BuildingModel,
    Deck,
    Face,
    Header,
    Interval,
    Plan,
    Point3,
    WallFace,
    cut_at_openings,
    headers,
    merged,
    middle,
    opening_at,
)

_OPENING = Text("建具（{weight:g} N/m²）", "Opening ({weight:g} N/m²)")


@dataclass(frozen=True, eq=False)
class DeckPatch:
    """Its loads are on a mm² of plan."""

    deck: Deck
    face: Face
    plan: Plan
    loads: Floats
    """(cases, XYZ)"""
    unit: DeckLoad

    @property
    def name(self) -> Words:
        return self.unit.name

    @property
    def weight(self) -> float:
        """What the earthquake shakes."""
        return self.unit.seismic / SQUARE_METRE

    @property
    def area(self) -> float:
        return self.plan.area

    @property
    def centre(self) -> Point3:
        return *self.plan.centre, self.face.height(self.plan.centre)


@dataclass(frozen=True, eq=False)
class WallPatch:
    """Its loads are on a mm² of wall. A stud wall's weight is that of its panels instead."""

    face: WallFace
    loads: Floats
    weight: float
    opening: Header | None = None
    """That which it fills, if it is a shutter or a window."""

    @property
    def name(self) -> Words:
        return _OPENING.format(weight=self.opening.block.weight) if self.opening else FACADE

    @property
    def area(self) -> float:
        return self.face.area

    @property
    def centre(self) -> Point3:
        return self.face.centre


Patch: TypeAlias = DeckPatch | WallPatch


def total_length(extents: Iterable[Interval]) -> float:
    """Of pieces in one line, which may overlap."""
    return sum(end - start for start, end in merged(extents))


def cells_of(
    model: BuildingModel, deck: Deck, zones: WindZones | None, unit: UnitLoads, cases: LoadCases
) -> Iterator[Cell]:
    sheltered, is_exposed = model.levels[deck.level].sheltered, model.is_exposed(deck)
    plans = [deck.bay, sheltered, *(load.plan for load in unit.added_on(deck))]
    xs, ys = (
        [
            *(zones.deck_cuts(deck, axis) if zones else ()),
            *deck.cuts(axis),
            *cases.cuts(deck.level, axis),
            *(line for plan in plans for line in plan.lines(axis)),
        ]
        for axis in (0, 1)
    )
    for face in deck.faces:
        for part in face.plan.divided(xs, ys):
            is_open = bool(deck.roof) or not sheltered.contains(part.centre)
            yield Cell(deck, face, part, is_exposed and is_open)


def wall_faces(
    model: BuildingModel, zones: WindZones | None, cases: LoadCases
) -> Iterator[WallFace]:
    """Those that take wind, or the weight of a facade."""
    facade = model.block.facade
    for level in model.levels if zones or facade else ():
        cuts = [zones.wall_cuts(axis) if zones else [] for axis in (0, 1)]
        for axis in (0, 1) if facade and cases.shaking else ():
            cuts[axis] += cases.cuts(level.index, axis)
        openings = headers(model.layouts[level.index].members)
        for face in level.wall_faces(cuts):
            yield from cut_at_openings(face, openings) if openings else [face]


def deck_patches(
    cells: Sequence[Cell],
    unit: UnitLoads,
    cases: LoadCases,
    wind: WindLoads | None,
    snow_share: float,
) -> Iterator[DeckPatch]:
    """`snow_share` is what the earthquake shakes of the snow."""
    for index, (deck, face, plan, is_exposed) in enumerate(cells):
        added = [a for a in unit.added if a.level == deck.level and a.plan.contains(plan.centre)]
        dead = sum(part.total for part in (unit.dead[deck], *(a.dead for a in added)))
        live, snow = unit.live.get(deck), unit.snow[deck].load if is_exposed else 0.0
        load, winds = DeckLoad(deck, tuple(added), face.slope, dead, live, snow, snow_share), None
        if wind:
            winds = np.outer(wind.on_decks[index], DOWN)
            winds[:, face.fall] = wind.sideways[index] * face.gradient
        downwards = {DEAD: load.dead, LIVE: live.frame if live else 0.0, SNOW: snow}
        own = cases.loads(deck.level, plan.centre, downwards, load.seismic, winds)
        yield DeckPatch(deck, face, plan, own / SQUARE_METRE, load)


def wall_patches(
    model: BuildingModel,
    faces: Sequence[WallFace],
    unit: UnitLoads,
    cases: LoadCases,
    wind: WindLoads | None,
) -> Iterator[WallPatch]:
    openings = [headers(layout.members) for layout in model.layouts]
    for index, face in enumerate(faces):
        inwards = -face.side.outward * np.eye(3)[1 - face.segment.axis]
        winds = np.outer(wind.on_walls[index], inwards) if wind else None
        dead = unit.facade.total if unit.facade and face.level in model.framed_levels else 0.0
        if opening := opening_at(face, openings[face.level.index]):
            dead = opening.block.weight
        inside = face.side.beside(middle(face.segment.extent), -TOLERANCE / 2)
        own = cases.loads(face.level.index, inside, {DEAD: dead}, dead, winds)
        yield WallPatch(face, own / SQUARE_METRE, dead / SQUARE_METRE, opening)
