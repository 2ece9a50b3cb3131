"""The load cases of a building and their combinations, laid on its faces and parts in N and mm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.transfers import DOWN, wrench
from keiryo.analysis.building.unit_loads import UnitLoads, unit_loads
from keiryo.analysis.building.wind import Cell, WindLoads, WindZones, enclosure_of
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.analysis.loads.wind import frame_wind
from keiryo.calc.term import Term
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Bar, BuildingModel, Deck, Face, Panel, Plan, Point3, WallFace
from keiryo.project.context import Context
from keiryo.rules.building_loads import EXPOSED_DRAG
from keiryo.rules.loads.cases import AXES, Kind, LoadCase
from keiryo.rules.loads.combinations import COMPANION_SNOW, Combination, combinations
from keiryo.rules.members import Role
from keiryo.rules.routes import Route

DEAD, LIVE, SNOW = (LoadCase(kind.value, kind) for kind in (Kind.DEAD, Kind.LIVE, Kind.SNOW))
EARTHQUAKES = tuple(LoadCase(f"K{axis}", Kind.EARTHQUAKE, axis) for axis in AXES[:2])


@dataclass(frozen=True, eq=False)
class DeckPatch:
    """Its loads are on a mm² of plan."""

    deck: Deck
    face: Face
    plan: Plan
    loads: Floats
    """(cases, XYZ)"""
    weight: float
    """What the earthquake shakes."""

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

    @property
    def area(self) -> float:
        return self.face.area

    @property
    def centre(self) -> Point3:
        return self.face.centre


class OwnWeight(NamedTuple):
    """Of a member, or of the wall that a panel or a lintel is part of; even along it."""

    part: Bar | Panel
    force: float
    wall_height: float = 0.0
    """Of that wall, on average. Openings take nothing off its weight."""

    @property
    def centre(self) -> Point3:
        (x0, y0, z0), (x1, y1, z1), *_ = self.part.corners
        return (x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2

    @property
    def lower_share(self) -> float:
        """Of a wall: what lies below the middle of its storey."""
        return self.part.level.height / 2 / self.wall_height


class Extremes(NamedTuple):
    least: float
    most: float

    @property
    def size(self) -> float:
        return max(-self.least, self.most)


@dataclass(frozen=True, eq=False)
class Actions:
    """The earthquake cases are empty here: their forces follow from the masses."""

    cases: Sequence[LoadCase]
    combinations: Sequence[Combination]
    unit_loads: UnitLoads
    wind: WindLoads
    decks: Sequence[DeckPatch]
    walls: Sequence[WallPatch]
    weights: Sequence[OwnWeight]
    drags: dict[Bar, Floats]
    """(cases, XYZ): the wind on each member of a frame that stands in the open."""
    pushes: Sequence[str] = ()
    """Further cases after those, which are states of a pushover and load no face."""

    @property
    def names(self) -> list[str]:
        return [*(case.name for case in self.cases), *self.pushes]

    @property
    def gravity(self) -> dict[str, float]:
        """The factors of the cases that act with an earthquake."""
        quake = EARTHQUAKES[0].name
        factors = next(each.factors for each in self.combinations if quake in each.factors)
        return {case: factor for case, factor in factors.items() if case != quake}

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

    def on_surfaces(self, case: LoadCase) -> Floats:
        """The force along X, Y and Z on all the floors, roofs and walls."""
        force: Floats = self.on_faces[:, self.cases.index(case), :3].sum(axis=0)
        return force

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
        return float(np.abs(self.wind.on_walls).max(initial=0)) / SQUARE_METRE

    @cached_property
    def on_faces(self) -> Floats:
        """(patches, cases, 6): the loads of each patch, with their moments about the origin."""
        patches: list[DeckPatch | WallPatch] = [*self.decks, *self.walls]
        return np.array([wrench(patch.centre, patch.area * patch.loads) for patch in patches])

    def wrenches(self) -> Floats:
        """(loads, cases, 6): those, the wind on members, and every part's own weight."""
        drags = [wrench(np.mean(bar.corners, axis=0), drag) for bar, drag in self.drags.items()]
        centres = np.array([weight.centre for weight in self.weights])
        forces = np.outer([weight.force for weight in self.weights], DOWN)
        own = np.hstack([forces, np.cross(centres, forces)]).sum(axis=0)
        return np.array([*self.on_faces, *drags, np.outer(self.unit(DEAD), own)])


def lay_actions(context: Context, model: BuildingModel) -> Actions:
    unit = unit_loads(context, model)
    frame = frame_wind(context.sheet(), context.project.site, model.height, model.eaves)
    zones = WindZones(frame, model, enclosure_of(context, model))
    cells = [cell for deck in model.decks for cell in _cells(model, deck, zones, unit)]
    cuts = zones.wall_cuts(0), zones.wall_cuts(1)
    walls = [face for level in model.levels for face in level.wall_faces(cuts)]
    wind = zones.loads(cells, walls)

    present = {
        DEAD: True,
        LIVE: any(live.frame or live.floor for live in unit.live.values()),
        SNOW: any(snow.load for snow in unit.snow.values()),
    }
    heavy_snow = present[SNOW] and in_heavy_snow(context)
    gravity = [case for case, acts in present.items() if acts]
    cases = [*gravity, *(each.case for each in wind.cases), *EARTHQUAKES]

    def loads(downwards: dict[LoadCase, float], winds: Floats) -> Floats:
        """Per mm², from N/m²."""
        own = np.outer([downwards.get(case, 0.0) for case in gravity], DOWN)
        return np.asarray(np.vstack([own, winds, np.zeros((len(EARTHQUAKES), 3))]) / SQUARE_METRE)

    def on_deck(cell: Cell, pressure: Floats, sideways: Floats) -> DeckPatch:
        deck, face, plan = cell.deck, cell.face, cell.plan
        added = (
            a.dead for a in unit.added if a.level == deck.level and a.plan.contains(plan.centre)
        )
        dead = sum(part.total for part in (unit.dead[deck], *added)) / cos(radians(face.slope))
        live, snow = unit.live.get(deck), unit.snow[deck].load if cell.is_exposed else 0.0
        winds = np.outer(pressure, DOWN)
        winds[:, face.fall] = sideways * face.gradient
        own = loads({DEAD: dead, LIVE: live.frame if live else 0.0, SNOW: snow}, winds)
        weight = dead + (live.seismic if live else 0) + COMPANION_SNOW * snow * heavy_snow
        return DeckPatch(deck, face, plan, own, weight / SQUARE_METRE)

    def on_wall(face: WallFace, pressure: Floats) -> WallPatch:
        inwards = -face.side.outward * np.eye(3)[1 - face.segment.axis]
        dead = unit.facade.total if unit.facade and face.level in model.framed_levels else 0.0
        return WallPatch(
            face, loads({DEAD: dead}, np.outer(pressure, inwards)), dead / SQUARE_METRE
        )

    def drag(bar: Bar) -> Floats:
        section, way = model.marks[bar.mark].section, np.subtract(bar.end, bar.start)
        pressure = frame.q * context.value(EXPOSED_DRAG) * max(section.depth, section.width)
        seen = np.diag(np.sqrt(way @ way - way**2))
        return loads({}, np.array([pressure * w.case.sense * seen[w.axis] for w in wind.cases]))

    extreme = context.project.route is Route.LIMIT_STRENGTH
    return Actions(
        cases,
        combinations(cases, heavy_snow=heavy_snow, extreme=extreme),
        unit,
        wind,
        list(map(on_deck, cells, wind.on_decks, wind.sideways)),
        list(map(on_wall, walls, wind.on_walls)),
        list(_own_weights(model, unit)),
        {bar: drag(bar) for bar in model.frame if _is_in_the_open(bar)},
    )


def _cells(model: BuildingModel, deck: Deck, zones: WindZones, unit: UnitLoads) -> Iterator[Cell]:
    sheltered = model.levels[deck.level].sheltered
    plans = [deck.bay, sheltered, *(load.plan for load in unit.added_on(deck))]
    xs, ys = (
        [*zones.deck_cuts(deck, axis), *(line for plan in plans for line in plan.lines(axis))]
        for axis in (0, 1)
    )
    for face in deck.faces:
        for part in face.plan.divided(xs, ys):
            yield Cell(deck, face, part, bool(deck.roof) or not sheltered.contains(part.centre))


def _own_weights(model: BuildingModel, unit: UnitLoads) -> Iterator[OwnWeight]:
    """A post's is part of its wall's."""
    for layout in model.layouts:
        for part in layout.bearers:
            if wall := part.wall:
                height = wall.mean_height(part.segment)
                area = height * part.segment.length / SQUARE_METRE
                yield OwnWeight(part, unit.walls[wall.type_name].total * area, height)
        for bar in layout.members:
            length = bar.length if bar.joints or bar.is_upright else bar.segment.length
            yield OwnWeight(bar, model.marks[bar.mark].weight * length)


def _is_in_the_open(bar: Bar) -> bool:
    return bar.role is not Role.BRACE and not all(map(bar.level.enclosed.contains, bar.corners))
