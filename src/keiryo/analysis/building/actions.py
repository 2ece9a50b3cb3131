"""The load cases of a building and their combinations, laid on its faces and parts in N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.drags import Drag, drags
from keiryo.analysis.building.load_cases import DEAD, EARTHQUAKES, LIVE, SNOW, LoadCases, find_cases
from keiryo.analysis.building.own_weights import OwnWeight, own_weights, shaken_weights
from keiryo.analysis.building.patches import (
    DeckPatch,
    Patch,
    WallPatch,
    cells_of,
    deck_patches,
    wall_faces,
    wall_patches,
)
from keiryo.analysis.building.placed import FixtureLoads, PlacedLoad, fixture_loads
from keiryo.analysis.building.projections import Projection
from keiryo.analysis.building.transfers import DOWN, STATICS, Transfer, resultant, wrench
from keiryo.analysis.building.unit_loads import UnitLoads, unit_loads
from keiryo.analysis.building.wind import WindLoads, WindZones, enclosure_of
from keiryo.analysis.loads.grades import companion_snow
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.analysis.loads.wind import frame_wind
from keiryo.calc.term import Term
from keiryo.frame.model import Floats
from keiryo.model import (
    SQUARE_METRE,
    BuildingModel,
)
from keiryo.project.context import Context
from keiryo.rules.loads.cases import Kind, LoadCase
from keiryo.rules.loads.combinations import Combination, combinations
from keiryo.rules.placed_loads import with_push
from keiryo.rules.routes import Route


class Extremes(NamedTuple):
    least: float
    most: float

    @property
    def size(self) -> float:
        return max(-self.least, self.most)


@dataclass(frozen=True, eq=False)
class Actions:
    """The horizontal earthquakes are empty here: their forces follow from the masses."""

    load_cases: LoadCases
    combinations: Sequence[Combination]
    unit_loads: UnitLoads
    wind: WindLoads | None
    """None indoors."""
    decks: Sequence[DeckPatch]
    walls: Sequence[WallPatch]
    weights: Sequence[OwnWeight]
    drags: Sequence[Drag]
    shaken: Sequence[Transfer]
    """The vertical shaking of the own weight of walls and members, each on itself."""
    fixtures: FixtureLoads
    placed: Sequence[PlacedLoad]
    pushes: Sequence[str] = ()
    """Further cases after those, which are states of a pushover and load no face."""

    @property
    def cases(self) -> Sequence[LoadCase]:
        return self.load_cases.all

    @property
    def names(self) -> list[str]:
        return [*(case.name for case in self.cases), *self.pushes]

    @property
    def gravity(self) -> dict[str, float]:
        """The factors of the whole cases that act with an earthquake."""
        return self.gravities[0]

    @property
    def gravities(self) -> list[dict[str, float]]:
        """Those, then the same in each pattern and without the live load."""
        quake = EARTHQUAKES[0].name
        shaken = (each.factors for each in self.combinations if each.factors.get(quake, 0) > 0)
        return [{case: f for case, f in factors.items() if case != quake} for factors in shaken]

    def floor_excess(self, patch: DeckPatch) -> Floats:
        """By case: the live load for floors less that for frames, on a mm² of the patch."""
        live = self.unit_loads.live.get(patch.deck)
        acting = self.load_cases.acting(LIVE, patch.deck.level, patch.plan.centre)
        return acting * ((live.floor - live.frame) / SQUARE_METRE if live else 0.0)

    def unit(self, case: LoadCase) -> Floats:
        """1 in that load case, and 0 in the others."""
        return np.array([own == case for own in self.cases], dtype=float)

    def of_kind(self, kind: Kind) -> list[int]:
        return [index for index, case in enumerate(self.cases) if case.kind is kind]

    def under(self, combinations: Sequence[Combination]) -> "Actions":
        return replace(self, combinations=combinations)

    def extremes(self, by_case: Floats, term: Term) -> Extremes:
        """Over the combinations of one term, and over any other axes."""
        combined = self.combine(by_case, term)
        return Extremes(float(combined.min()), float(combined.max()))

    def combine(self, by_case: Floats, term: Term | None = None) -> Floats:
        """Turns the last axis from load cases into combinations: all, or those of one term."""
        if term is None:
            return by_case @ self.factors
        return by_case @ self.factors[:, [each.term is term for each in self.combinations]]

    @cached_property
    def factors(self) -> Floats:
        """(cases, combinations)"""
        return np.array(
            [[c.factors.get(name, 0) for c in self.combinations] for name in self.names]
        )

    @cached_property
    def wall_pressure(self) -> float:
        """The greatest on any wall, inwards or outwards."""
        return float(np.abs(self.wind.on_walls).max(initial=0)) / SQUARE_METRE if self.wind else 0.0

    @cached_property
    def on_faces(self) -> Floats:
        """(patches, cases, 6): the loads of each patch, with their moments about the origin."""
        patches: list[Patch] = [*self.decks, *self.walls]
        return np.array([wrench(patch.centre, patch.area * patch.loads) for patch in patches])

    def wrenches(self) -> Floats:
        """(loads, cases, 6): those, the wind on members, placed loads, and the parts' weight."""
        blown = [wrench(np.mean(each.bar.corners, axis=0), each.force) for each in self.drags]
        centres = np.array([weight.centre for weight in self.weights])
        forces = np.outer([weight.force for weight in self.weights], DOWN)
        own = np.hstack([forces, np.cross(centres, forces)]).sum(axis=0)
        shaken = (resultant([each])[STATICS] for each in self.shaken)
        placed = (load.wrench for load in self.placed)
        return np.array([*self.on_faces, *blown, *shaken, *placed, np.outer(self.unit(DEAD), own)])


def lay_actions(
    context: Context, model: BuildingModel, projections: Sequence[Projection] = ()
) -> Actions:
    """Without `projections`, nothing is patterned on them or shaken vertically."""
    unit, zones = unit_loads(context, model), _wind_zones(context, model)
    fixtures = fixture_loads(context, model, zones.frame if zones else None)
    cases = find_cases(context, model, unit, projections, fixtures.occupied, fixtures.snowed_on)
    cells = [cell for deck in model.decks for cell in cells_of(model, deck, zones, unit, cases)]
    walls = list(wall_faces(model, zones, cases))
    wind = zones.loads(cells, walls) if zones else None
    cases = replace(
        cases, winds=[each.case for each in wind.cases] if wind else [], pushes=fixtures.pushes
    )
    heavy_snow = SNOW in cases.gravity and in_heavy_snow(context)
    snow_share, weights = companion_snow(context) * heavy_snow, list(own_weights(model, unit))
    return Actions(
        cases,
        _combinations(context, cases, heavy_snow),
        unit,
        wind,
        list(deck_patches(cells, unit, cases, wind, snow_share)),
        list(wall_patches(model, walls, unit, cases, wind)),
        weights,
        drags(context, model, cases, wind) if wind else [],
        list(shaken_weights(cases, weights)),
        fixtures,
        fixtures.laid(cases, snow_share),
    )


def _combinations(context: Context, cases: LoadCases, heavy_snow: bool) -> list[Combination]:
    legal = combinations(
        (case for case in cases.all if case not in cases.pushes),
        heavy_snow=heavy_snow,
        extreme=context.project.route is Route.LIMIT_STRENGTH,
        cantilevers=cases.has_cantilevers,
        companion_snow=companion_snow(context),
    )
    return [*legal, *(each for push in cases.pushes for each in with_push(legal, push))]


def _wind_zones(context: Context, model: BuildingModel) -> WindZones | None:
    if model.block.indoor:
        return None
    frame = frame_wind(context.sheet(), context.project.site, model.height, model.eaves)
    return WindZones(frame, model, enclosure_of(context, model))
