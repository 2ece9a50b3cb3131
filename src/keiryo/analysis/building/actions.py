"""The load cases of a building and their combinations, laid on its faces and parts in N and mm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import starmap
from math import cos, radians
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.load_cases import DEAD, EARTHQUAKES, LIVE, SNOW, LoadCases, find_cases
from keiryo.analysis.building.placed import FixtureLoads, PlacedLoad, fixture_loads
from keiryo.analysis.building.projections import Projection
from keiryo.analysis.building.transfers import DOWN, STATICS, Transfer, both, resultant, wrench
from keiryo.analysis.building.unit_loads import UnitLoads, unit_loads
from keiryo.analysis.building.wind import Cell, WindLoads, WindZones, enclosure_of
from keiryo.analysis.loads.grades import companion_snow
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.analysis.loads.wind import frame_wind
from keiryo.calc.term import Term
from keiryo.frame.model import Floats
from keiryo.model import (
    SQUARE_METRE,
    TOLERANCE,
    Bar,
    BuildingModel,
    Deck,
    Face,
    Header,
    Panel,
    Plan,
    Point3,
    Segment,
    WallFace,
    cut_at_openings,
    headers,
    middle,
    opening_at,
)
from keiryo.project.context import Context
from keiryo.rules.building_loads import EXPOSED_DRAG
from keiryo.rules.loads.cases import Kind, LoadCase
from keiryo.rules.loads.combinations import Combination, combinations
from keiryo.rules.members import Role
from keiryo.rules.placed_loads import with_push
from keiryo.rules.routes import Route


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
    opening: Header | None = None
    """That which it fills, if it is a shutter or a window."""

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
    """The horizontal earthquakes are empty here: their forces follow from the masses."""

    load_cases: LoadCases
    combinations: Sequence[Combination]
    unit_loads: UnitLoads
    wind: WindLoads | None
    """None indoors."""
    decks: Sequence[DeckPatch]
    walls: Sequence[WallPatch]
    weights: Sequence[OwnWeight]
    drags: dict[Bar, Floats]
    """(cases, XYZ): the wind on each member of a frame that stands in the open."""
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
        return float(np.abs(self.wind.on_walls).max(initial=0)) / SQUARE_METRE if self.wind else 0.0

    @cached_property
    def on_faces(self) -> Floats:
        """(patches, cases, 6): the loads of each patch, with their moments about the origin."""
        patches: list[DeckPatch | WallPatch] = [*self.decks, *self.walls]
        return np.array([wrench(patch.centre, patch.area * patch.loads) for patch in patches])

    def wrenches(self) -> Floats:
        """(loads, cases, 6): those, the wind on members, placed loads, and the parts' weight."""
        drags = [wrench(np.mean(bar.corners, axis=0), drag) for bar, drag in self.drags.items()]
        centres = np.array([weight.centre for weight in self.weights])
        forces = np.outer([weight.force for weight in self.weights], DOWN)
        own = np.hstack([forces, np.cross(centres, forces)]).sum(axis=0)
        shaken = (resultant([each])[STATICS] for each in self.shaken)
        placed = (load.wrench for load in self.placed)
        return np.array([*self.on_faces, *drags, *shaken, *placed, np.outer(self.unit(DEAD), own)])


def lay_actions(
    context: Context, model: BuildingModel, projections: Sequence[Projection] = ()
) -> Actions:
    """Without `projections`, nothing is patterned on them or shaken vertically."""
    unit, zones = unit_loads(context, model), _wind_zones(context, model)
    fixtures = fixture_loads(context, model, zones.frame if zones else None)
    cases = find_cases(context, model, unit, projections, fixtures.occupied, fixtures.snowed_on)
    cells = [cell for deck in model.decks for cell in _cells(model, deck, zones, unit, cases)]
    walls = list(_wall_faces(model, zones, cases))
    wind = zones.loads(cells, walls) if zones else None
    cases = replace(
        cases, winds=[each.case for each in wind.cases] if wind else [], pushes=fixtures.pushes
    )
    heavy_snow = SNOW in cases.gravity and in_heavy_snow(context)
    companion = companion_snow(context)

    openings = [headers(layout.members) for layout in model.layouts]

    def on_deck(index: int, cell: Cell) -> DeckPatch:
        deck, face, plan = cell.deck, cell.face, cell.plan
        added = (
            a.dead for a in unit.added if a.level == deck.level and a.plan.contains(plan.centre)
        )
        dead = sum(part.total for part in (unit.dead[deck], *added)) / cos(radians(face.slope))
        live, snow = unit.live.get(deck), unit.snow[deck].load if cell.is_exposed else 0.0
        winds = None
        if wind:
            winds = np.outer(wind.on_decks[index], DOWN)
            winds[:, face.fall] = wind.sideways[index] * face.gradient
        downwards = {DEAD: dead, LIVE: live.frame if live else 0.0, SNOW: snow}
        weight = dead + (live.seismic if live else 0) + companion * snow * heavy_snow
        own = cases.loads(deck.level, plan.centre, downwards, weight, winds)
        return DeckPatch(deck, face, plan, own / SQUARE_METRE, weight / SQUARE_METRE)

    def on_wall(index: int, face: WallFace) -> WallPatch:
        inwards = -face.side.outward * np.eye(3)[1 - face.segment.axis]
        winds = np.outer(wind.on_walls[index], inwards) if wind else None
        dead = unit.facade.total if unit.facade and face.level in model.framed_levels else 0.0
        if opening := opening_at(face, openings[face.level.index]):
            dead = opening.block.weight
        inside = face.side.beside(middle(face.segment.extent), -TOLERANCE / 2)
        own = cases.loads(face.level.index, inside, {DEAD: dead}, dead, winds)
        return WallPatch(face, own / SQUARE_METRE, dead / SQUARE_METRE, opening)

    def drag(bar: Bar, wind: WindLoads) -> Floats:
        section, way = model.marks[bar.mark].section, np.subtract(bar.end, bar.start)
        pressure = wind.frame.q * context.value(EXPOSED_DRAG) * max(section.depth, section.width)
        seen = np.diag(np.sqrt(way @ way - way**2))
        winds = np.array([pressure * w.case.sense * seen[w.axis] for w in wind.cases])
        return cases.of_winds(winds) / SQUARE_METRE

    extreme = context.project.route is Route.LIMIT_STRENGTH
    legal = combinations(
        (case for case in cases.all if case not in cases.pushes),
        heavy_snow=heavy_snow,
        extreme=extreme,
        cantilevers=cases.has_cantilevers,
        companion_snow=companion,
    )
    weights = list(_own_weights(model, unit))
    return Actions(
        cases,
        [*legal, *(each for push in cases.pushes for each in with_push(legal, push))],
        unit,
        wind,
        list(starmap(on_deck, enumerate(cells))),
        list(starmap(on_wall, enumerate(walls))),
        weights,
        {bar: drag(bar, wind) for bar in model.frame if wind and _is_in_the_open(bar)},
        list(_shaken(cases, weights)),
        fixtures,
        fixtures.laid(cases, companion * heavy_snow),
    )


def _wind_zones(context: Context, model: BuildingModel) -> WindZones | None:
    if model.block.indoor:
        return None
    frame = frame_wind(context.sheet(), context.project.site, model.height, model.eaves)
    return WindZones(frame, model, enclosure_of(context, model))


def _cells(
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


def _wall_faces(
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


def _shaken(cases: LoadCases, weights: Sequence[OwnWeight]) -> Iterator[Transfer]:
    """A brace takes no load along it, and an upright that bears simply takes it at its foot."""
    forces = {weight.part: weight.force for weight in weights}
    stretches: dict[tuple[Bar | Panel, Segment], Floats] = {}
    for pattern in cases.patterns:
        acts = np.array([case == pattern.case for case in cases.all], dtype=float)
        for member in (member for member in pattern.members if member[0] in forces):
            stretches[member] = stretches.get(member, 0) + acts
    for (part, stretch), acts in stretches.items():
        force = both(np.outer(acts, -DOWN)) * cases.coefficient * forces[part]
        if isinstance(part, Bar) and part.role is Role.BRACE:
            yield from (
                Transfer(part, part, e, e, force / 2, couple=0 * force) for e in part.corners
            )
        elif isinstance(part, Bar) and part.is_upright:
            yield Transfer(part, part, part.start, part.end if part.joints else part.start, force)
        else:
            ends = part.line if stretch == part.segment else stretch.ends
            start, end = ((*point, part.head(point)) for point in ends)
            yield Transfer(part, part, start, end, force * stretch.length / part.segment.length)


def _own_weights(model: BuildingModel, unit: UnitLoads) -> Iterator[OwnWeight]:
    """A post's is part of its wall's."""
    for layout in model.layouts:
        for part in layout.bearers:
            if wall := part.wall:
                height = wall.mean_height(part.segment)
                area = height * part.segment.length / SQUARE_METRE
                yield OwnWeight(part, unit.walls[wall.type_name].total * area, height)
        for bar in (*layout.members, *(bar for bar in layout.roof if bar.mark)):
            length = (
                bar.length if bar.joints or bar.is_upright or bar.is_skew else bar.segment.length
            )
            yield OwnWeight(bar, model.marks[bar.mark].weight * length)


def _is_in_the_open(bar: Bar) -> bool:
    return bar.role is not Role.BRACE and not all(map(bar.level.enclosed.contains, bar.corners))
