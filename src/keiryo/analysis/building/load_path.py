"""A building's loads, from its faces to the ground."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from keiryo.analysis.building.actions import Actions, lay_actions
from keiryo.analysis.building.bearing import Bearing
from keiryo.analysis.building.concrete import BuildingShears, building_shears
from keiryo.analysis.building.lateral import LateralSolve, shaking_forces
from keiryo.analysis.building.load_cases import EARTHQUAKES, require_site
from keiryo.analysis.building.masses import Lump, Mass, lumps_of
from keiryo.analysis.building.projections import find_projections
from keiryo.analysis.building.rocking import Sag
from keiryo.analysis.building.spans import DeckSpans
from keiryo.analysis.building.sway import StoreySway, storey_sways
from keiryo.analysis.building.takedown import Takedown
from keiryo.analysis.building.transfers import DESIGN, STATICS, Transfer, resultant, wrench
from keiryo.analysis.frame import Lengths, find_lengths
from keiryo.calc.errors import InputError, KeyPath, Problem, at
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import METRE
from keiryo.frame.model import Floats
from keiryo.model import BuildingModel, Panel
from keiryo.project.context import Context
from keiryo.rules.loads.cases import LoadCase
from keiryo.rules.loads.combinations import Combination
from keiryo.rules.routes import Route, Statements
from keiryo.rules.storey_measures import eccentricity_sheet

BALANCE = 1e-6
"""Of the loads' own size: by how much any of the six components may fail to reach the ground."""

_NO_ROUTE = Text(
    "建物には計算ルートが必要です。`route: 1` のように、small、1、1-2、2、3、limit-strength の"
    "いずれかを入力してください。",
    "A building needs its route. Write `route: 1`, or small, 1-2, 2, 3 or limit-strength.",
)
_NOT_WITH_CONCRETE = Text(
    "コンクリートの階のある建物は、ルート1またはルート3で計算します。",
    "A building with concrete storeys takes route 1 or route 3.",
)
_NOT_ON_A_WALL = Text(
    "既存壁に支持される架構は、small またはルート1で計算します。他のルートには既存の建築物を含めた"
    "計算が必要です。",
    "A frame that bears on an existing wall takes the route small or 1. The others need the "
    "existing building in the calculation.",
)


class LostLoadError(RuntimeError):
    """What reaches the ground is not what was applied: a fault of the program, not of its input."""


@dataclass(frozen=True, eq=False)
class LoadPath:
    """Sequences have one entry a storey, lowest first."""

    context: Context
    model: BuildingModel
    route: Route
    Co: float
    actions: Actions
    bearing: Bearing
    lumps: Sequence[Lump]
    """Every weight that the earthquake shakes, at whatever level."""
    masses: Sequence[Mass]
    """What is lumped at the top of each storey."""
    carried: Sequence[Mass]
    """That and all above it."""
    grounded: Mass
    """What moves with the ground: the lower half of the lowest storey."""
    earthquake: BuildingShears
    lateral: LateralSolve
    lengths: Lengths | None
    """The buckling lengths of its frame."""
    sways: Sequence[tuple[StoreySway, StoreySway]]
    wall_shears: Mapping[Panel, Floats]
    """For design, by load case."""
    takedown: Takedown

    @property
    def transfers(self) -> list[Transfer]:
        """Every edge of the support graph, but for those within a frame."""
        return [*self.bearing.transfers, *self.lateral.transfers, *self.takedown.transfers]

    @cached_property
    def loads(self) -> Floats:
        """(loads, cases, 6): each as it is applied, with its moment about the origin."""
        shaking = shaking_forces(self.actions, self.earthquake.forces)
        quakes = [wrench(mass.centre, own) for mass, own in zip(self.masses, shaking, strict=True)]
        return np.concatenate([self.actions.wrenches(), quakes])

    @cached_property
    def balances(self) -> list[Sheet]:
        """The centres of mass and stiffness of each storey, and its eccentricity ratios.

        They are NaN where an existing wall holds the building.
        """
        pairs = zip(self.sways, self.carried, strict=True)
        if self.model.holds:
            return [eccentricity_sheet((), (), mass.centre[:2]) for mass in self.carried]
        return [eccentricity_sheet(x.lines, y.lines, mass.centre[:2]) for (x, y), mass in pairs]

    @property
    def on_rigid_beams(self) -> "LoadPath | None":
        """With the stiffness that the storeys would have then, if some wall stands on a beam."""
        if (bare := self.lateral.on_rigid) is None:
            return None
        return replace(self, sways=storey_sways(self.model, bare, bare, None, {}))

    @property
    def declarations(self) -> Statements:
        return Statements(dict(self.model.block.declarations))

    @property
    def bracing_entry(self) -> KeyPath:
        """What to edit for a storey's stiffness, strength or balance."""
        block = self.model.block
        return *block.entry, "walls" if block.walls else "braces" if block.braces else "columns"

    def applied(self, case: LoadCase) -> Floats:
        """The force of all its loads along X, Y and Z."""
        force: Floats = self.loads[:, self.actions.cases.index(case), :3].sum(axis=0)
        return force

    def under(self, combinations: Sequence[Combination]) -> "LoadPath":
        return replace(self, actions=self.actions.under(combinations))

    def with_sag(self, sag: Sag) -> "LoadPath":
        """Solved again under the same loads. Not of one that is `pushed`."""
        return _solve(self.context, self.model, self.route, self.actions, self.bearing, sag)

    def pushed(self, states: Mapping[str, Floats]) -> "LoadPath":
        """With further load cases, each given as the shear of every shear wall."""
        actions = replace(self.actions, pushes=list(states))
        solved = dict(zip(self.model.shear_walls, np.transpose([*states.values()]), strict=True))
        shears, moments, like = {}, {}, actions.cases.index(EARTHQUAKES[0])
        for storey in (storey for storey in self.lateral.storeys if storey.walls):
            own = storey.pushed_moments(np.array([solved[wall] for wall in storey.walls]), like)
            for wall, moment in zip(storey.walls, own, strict=True):
                shears[wall] = np.append(self.lateral.shears[wall][DESIGN], solved[wall])
                moments[wall] = np.hstack([self.lateral.moments[wall], moment])
        takedown = Takedown(self.model, actions, self.bearing.transfers, moments)
        return replace(self, actions=actions, wall_shears=shears, takedown=takedown)


def analyse_building(context: Context, model: BuildingModel) -> LoadPath:
    """Raises the model's problems, and `LostLoadError` unless every case balances."""
    route = context.project.route
    if route is None:
        raise InputError(Problem(_NO_ROUTE, ("route",)))
    require_site(context, model)
    if model.problems:
        raise InputError(*model.problems)
    _refuse_unless_offered(model, route)
    spans = {deck: DeckSpans(model, deck) for deck in model.decks}
    actions = lay_actions(context, model, find_projections(model, spans))
    return _solve(context, model, route, actions, Bearing(model, actions, spans), Sag.WORSE)


def _solve(
    context: Context,
    model: BuildingModel,
    route: Route,
    actions: Actions,
    bearing: Bearing,
    sag: Sag,
) -> LoadPath:
    """From the loads on the bearers to the ground."""
    lumps = [*bearing.lumps, *(lump for weight in actions.weights for lump in lumps_of(weight))]
    indices = range(len(model.levels))
    masses = [Mass.of(lump for lump in lumps if lump.level == index) for index in indices]
    carried = [Mass.of(lump for lump in lumps if lump.level >= index) for index in indices]
    Co = model.block.Co or route.least_shear_coefficient
    quake = building_shears(context, model, masses, lumps, Co)

    take_down = partial(Takedown, model, actions, bearing.transfers)
    with at(*model.block.entry):
        shaking = shaking_forces(actions, quake.forces)
        lateral = LateralSolve(
            context, model, actions, bearing.transfers, lumps, masses, shaking, take_down, sag
        )
        lengths = find_lengths(lateral.analysis) if model.frame else None
        sways = storey_sways(model, lateral.bare, lateral.analysis, lengths, actions.gravity)
    shears = {wall: own[DESIGN] for wall, own in lateral.shears.items()}
    takedown = take_down(lateral.moments)
    grounded = Mass.of(lump for lump in lumps if lump.level < 0)
    solved = lumps, masses, carried, grounded, quake, lateral, lengths, sways, shears, takedown
    path = LoadPath(context, model, route, Co, actions, bearing, *solved)
    _require_balance(path)
    return path


def _refuse_unless_offered(model: BuildingModel, route: Route) -> None:
    """The other routes need more of the concrete storeys or of the existing building."""
    if model.concrete and route in (Route.ONE_TWO, Route.TWO, Route.LIMIT_STRENGTH):
        raise InputError(Problem(_NOT_WITH_CONCRETE, ("route",)))
    if model.holds and route not in (Route.SMALL, Route.ONE):
        raise InputError(Problem(_NOT_ON_A_WALL, ("route",)))


def _require_balance(path: LoadPath) -> None:
    arrived = resultant(each for each in path.transfers if each.target is None)[STATICS]
    forces, moments = np.abs(path.loads).sum(axis=0).reshape(-1, 2, 3).sum(axis=2).T
    sizes = np.repeat(np.column_stack([forces, moments + forces * METRE]), 3, axis=1)
    lost = path.loads.sum(axis=0) - arrived
    for case, own, size in zip(path.actions.cases, lost, sizes, strict=True):
        if not (np.abs(own) <= BALANCE * size).all():
            raise LostLoadError(f"case {case.name} does not balance: {own.tolist()} N and N·mm")
