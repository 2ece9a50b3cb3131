"""What every part of a building's calculation starts from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from keiryo.analysis.loads.earthquake import StoreyShears, storey_shears
from keiryo.analysis.loads.site import required
from keiryo.calc.errors import InputError, KeyPath, Problem, Problems, at
from keiryo.calc.text import Text
from keiryo.design.building.actions import EARTHQUAKES, Actions, lay_actions
from keiryo.design.building.framed.size import refuse_too_many_members
from keiryo.design.building.geometry import Geometry
from keiryo.design.building.marks import Marks, ResolvedMark, resolve_marks
from keiryo.design.building.setting_out import set_out
from keiryo.design.building.surfaces import SurfaceLoads, surface_loads
from keiryo.project.blocks.building.model import Building
from keiryo.project.context import Context
from keiryo.rules import steel_structures
from keiryo.rules.building_loads import BASE_HEIGHT, OPEN_SIDED, WIDEST_WINDOW
from keiryo.rules.loads.combinations import Combination
from keiryo.rules.loads.wind import Enclosure
from keiryo.rules.routes import Route, Statements

_NO_ROUTE = Text(
    "建物には計算ルートが必要です。`route: 1` のように、small、1、2、3、limit-strength の"
    "いずれかを入力してください。",
    "A building needs its route. Write `route: 1`, or small, 2, 3 or limit-strength.",
)


@dataclass(frozen=True, eq=False)
class Job:
    context: Context
    building: Building
    route: Route
    geometry: Geometry
    marks: Marks
    enclosure: Enclosure
    surfaces: SurfaceLoads
    actions: Actions

    @property
    def Co(self) -> float:
        return self.building.Co or self.route.least_shear_coefficient

    @property
    def declarations(self) -> Statements:
        return Statements(dict(self.building.declarations))

    @property
    def gravity(self) -> dict[str, float]:
        """The factors of the cases that act with an earthquake."""
        with_quake = next(c for c in self.actions.combinations if EARTHQUAKES[0] in c.factors)
        return {case: f for case, f in with_quake.factors.items() if case not in EARTHQUAKES}

    @property
    def bracing_entry(self) -> KeyPath:
        """What to edit for a storey's stiffness, strength or balance."""
        building = self.building
        return "building", "walls" if building.walls else "braces" if building.braces else "columns"

    def box_column_factor(self, mark: ResolvedMark) -> float:
        inner = self.context.assume(steel_structures.INNER_DIAPHRAGMS, mark.design)
        return steel_structures.box_column_factor(mark.material.name, inner_diaphragms=inner)

    def under(self, combinations: Sequence[Combination]) -> "Job":
        return replace(self, actions=replace(self.actions, combinations=combinations))

    def earthquake(self, weights: Sequence[float]) -> StoreyShears:
        context = self.context
        aluminium = any(mark.material.is_aluminium for mark in self.marks.values())
        site, height = context.project.site, self.geometry.height
        return storey_shears(context.sheet(), site, weights, height, self.Co, aluminium=aluminium)


def prepare(context: Context, building: Building) -> Job:
    route = context.project.route
    if route is None:
        raise InputError(Problem(_NO_ROUTE, ("route",)))
    required(
        context.project.site, Text("建物の荷重", "building's"), "V0", "terrain", "snow_depth", "Z"
    )
    with at("building"):
        geometry = set_out(building, context.assume(BASE_HEIGHT, building))
        refuse_too_many_members(building, geometry.grid)
        marks = resolve_marks(context, building)
        surfaces = surface_loads(context, building, geometry, marks)
        enclosure = _enclosure(context, building, geometry)
        actions = lay_actions(context, geometry, surfaces, enclosure, route)
    return Job(context, building, route, geometry, marks, enclosure, surfaces, actions)


def _enclosure(context: Context, building: Building, geometry: Geometry) -> Enclosure:
    if not any(deck.encloses for deck in geometry.decks):
        return Enclosure.FREE_STANDING
    is_open = building.open_sided
    if not building.walls or _widest_outer_opening(building, geometry) > WIDEST_WINDOW:
        is_open = context.assume(OPEN_SIDED, building)
    return Enclosure.OPEN if is_open else Enclosure.CLOSED


def _widest_outer_opening(building: Building, geometry: Geometry) -> float:
    problems, grid, widest = Problems(), geometry.grid, 0.0
    for index, wall in enumerate(building.walls):
        with problems.at("walls", index):
            levels = [geometry.levels[level] for level in grid.levels(wall.storey)]
            for line in grid.runs(wall):
                for opening in map(line.part, grid.openings(wall, line.axis)):
                    if any(level.is_exterior(opening) for level in levels):
                        widest = max(widest, opening.length)
    problems.raise_any()
    return widest
