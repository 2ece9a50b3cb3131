"""Which load cases a building has, and what a load at any place of it is in each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from keiryo.analysis.building.patterns import (
    Pattern,
    live_patterns,
    loaded_among,
    region_of,
    shaking_patterns,
    snow_patterns,
)
from keiryo.analysis.building.projections import Projection
from keiryo.analysis.building.transfers import DOWN
from keiryo.analysis.building.unit_loads import UnitLoads
from keiryo.analysis.loads.grades import derive_graded
from keiryo.analysis.loads.site import required
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.frame.model import Floats
from keiryo.model import BuildingModel, Deck, Plan, Point
from keiryo.project.context import Context
from keiryo.rules.loads.cases import AXES, Kind, LoadCase
from keiryo.rules.loads.earthquake import ZONE
from keiryo.rules.loads.patterns import DEEP_EAVES, VERTICAL_EARTHQUAKE, vertical_coefficient

DEAD, LIVE, SNOW = (LoadCase(kind.value, kind) for kind in (Kind.DEAD, Kind.LIVE, Kind.SNOW))
EARTHQUAKES = tuple(LoadCase(f"K{axis}", Kind.EARTHQUAKE, axis) for axis in AXES[:2])
"""The horizontal ones, which every building has."""

_BUILDING = Text("建物の荷重", "building's")
_OR_INDOORS = Text(
    "他の建物の屋内にある構造物であれば、代わりに `building.indoor: true` としてください。",
    " For a structure inside another building, give `building.indoor: true` instead.",
)


@dataclass(frozen=True, eq=False)
class LoadCases:
    """Every load is laid through `loads`, so that the patterns and the vertical shaking see it."""

    gravity: Sequence[LoadCase]
    patterns: Sequence[Pattern]
    projections: Sequence[Projection]
    lived_on: Sequence[Projection]
    """Those of them that bear live load."""
    shaking: Sheet | None
    """`k_v`, if some part is shaken vertically."""
    winds: Sequence[LoadCase] = ()
    pushes: Sequence[LoadCase] = ()
    """On handrails."""

    @cached_property
    def all(self) -> list[LoadCase]:
        parts = (each.case for each in self.patterns)
        return [*self.gravity, *self.winds, *EARTHQUAKES, *self.pushes, *parts]

    def cuts(self, level: int, axis: int) -> list[float]:
        """Where along `axis` a pattern may start or end. A load is to be divided there."""
        regions = (each.region[level] for each in self.patterns if level in each.region)
        return [line for region in regions for line in region.lines(axis)]

    @property
    def has_cantilevers(self) -> bool:
        """Whether more than ordinary eaves project."""
        return any(each.reach > DEEP_EAVES for each in self.projections) or bool(self.lived_on)

    def shaken_plans(self, level: int) -> list[Plan]:
        """What is shaken vertically there."""
        regions = (each.region for each in self.patterns if each.case == VERTICAL_EARTHQUAKE)
        return [region[level] for region in regions if level in region]

    def is_shaken(self, level: int, point: Point) -> bool:
        return any(plan.contains(point) for plan in self.shaken_plans(level))

    def acting(self, whole: LoadCase, level: int, point: Point) -> Floats:
        """1 in that case and in each part of it that acts at a place, and 0 in the others."""
        parts = (p for p in self.patterns if p.case.part_of == whole.name)
        own = [whole, *(part.case for part in parts if part.covers(level, point))]
        return np.array([case in own for case in self.all], dtype=float)

    def loads(
        self,
        level: int,
        point: Point,
        downwards: Mapping[LoadCase, float],
        weight: float,
        winds: Floats | None = None,
    ) -> Floats:
        """(cases, XYZ) of what lies at a place. `weight` is what the earthquake shakes."""
        sizes = {case.name: size for case, size in downwards.items()}
        column = [sizes.get(case.name, 0.0) for case in self.all]
        for row, pattern in enumerate(self.patterns, len(column) - len(self.patterns)):
            if pattern.covers(level, point):
                is_shaking = pattern.case.kind is Kind.EARTHQUAKE
                whole = pattern.case.part_of or ""
                column[row] = -self.coefficient * weight if is_shaking else sizes.get(whole, 0.0)
        loads = np.outer(column, DOWN)
        return loads if winds is None else loads + self.of_winds(winds)

    def of_winds(self, winds: Floats) -> Floats:
        """(cases, XYZ), from one row a wind case."""
        loads = np.zeros((len(self.all), 3))
        loads[len(self.gravity) :][: len(self.winds)] = winds
        return loads

    @cached_property
    def coefficient(self) -> float:
        """Of the vertical shaking, which acts upwards in its case."""
        return self.shaking.value("k_v") if self.shaking else 0.0


def require_site(context: Context, model: BuildingModel) -> None:
    """Raises an input error for each key of the site that the building's loads lack."""
    weather = () if model.block.indoor else ("V0", "terrain", "snow_depth")
    try:
        required(context.project.site, _BUILDING, *weather, "Z")
    except InputError as error:
        raise InputError(*map(_or_indoors, error.problems)) from None


def find_cases(
    context: Context,
    model: BuildingModel,
    unit: UnitLoads,
    projections: Sequence[Projection],
    live_loads: Sequence[tuple[int, Plan]],
    snow_loads: Sequence[tuple[int, Plan]],
) -> LoadCases:
    """As yet without the wind's, which follow from where these divide the faces.

    `live_loads` and `snow_loads` are where fixtures bring those, with their levels.
    """
    floors = [deck for deck, live in unit.live.items() if live.frame or live.floor]
    occupied = region_of([*live_loads, *((deck.level, deck.outline) for deck in floors)])
    lived_on = loaded_among(projections, occupied)
    roofs = [deck for deck, snow in unit.snow.items() if snow.load]
    snowed_on = [*snow_loads, *_under_snow(model, roofs)]
    present = {DEAD: True, LIVE: bool(occupied), SNOW: bool(snowed_on)}
    shaken = shaking_patterns(projections)
    patterns = [
        *live_patterns(LIVE, occupied, lived_on),
        *snow_patterns(SNOW, model, region_of(snowed_on), projections),
        *shaken,
    ]
    gravity = [case for case, acts in present.items() if acts]
    shaking = _shaking(context) if shaken else None
    return LoadCases(gravity, patterns, projections, lived_on, shaking)


def _or_indoors(problem: Problem) -> Problem:
    is_wind = problem.path[-1] == "V0"
    return replace(problem, message=problem.message + _OR_INDOORS) if is_wind else problem


def _under_snow(model: BuildingModel, decks: Sequence[Deck]) -> Iterator[tuple[int, Plan]]:
    for deck in decks:
        sheltered = model.levels[deck.level].sheltered
        yield deck.level, deck.outline if deck.roof else deck.outline - sheltered


def _shaking(context: Context) -> Sheet:
    (Z,) = required(context.project.site, _BUILDING, "Z")
    sheet = context.sheet()
    sheet.state("Z", Z, "", ZONE, ZONE.topic)
    derive_graded(sheet, Kind.EARTHQUAKE, vertical_coefficient)
    return sheet
