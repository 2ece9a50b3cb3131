"""The one lateral solve: a building's frame, braces and shear walls, in the frame solver."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import dist

import numpy as np

from keiryo.analysis.building.actions import Actions
from keiryo.analysis.building.load_cases import DEAD, EARTHQUAKES
from keiryo.analysis.building.masses import Lump, Mass
from keiryo.analysis.building.storeys import WallStorey
from keiryo.analysis.building.transfers import DESIGN, STATICS, Transfer, both, resultant
from keiryo.analysis.frame import (
    FIXED_BASE,
    PINNED,
    PINNED_BASE,
    RIGID,
    ROLLER,
    Analysis,
    Diaphragm,
    Framework,
    LoadSet,
    Member3D,
    NodalSupport,
    ShearPanel,
    analyse,
    build_structure,
)
from keiryo.calc.errors import InputError
from keiryo.calc.units import KN, KN_M, METRE
from keiryo.frame.model import Floats, ImbalanceError
from keiryo.frame.solver import Response
from keiryo.model import TOLERANCE, Bar, BuildingModel, EndJoint, Level, Panel, Plan, Point3
from keiryo.project.blocks.building.framing import Base, Ends
from keiryo.project.blocks.frame import Direction, GridLines
from keiryo.project.context import Context
from keiryo.rules.loads.cases import AXES
from keiryo.rules.members import Role

_BASE = "0"
"""The name of the level of the feet."""


class LateralSolve:
    """Shear walls stand under rigid floors and take shear alone; the takedown overturns them."""

    def __init__(
        self,
        context: Context,
        model: BuildingModel,
        actions: Actions,
        borne: Sequence[Transfer],
        lumps: Sequence[Lump],
        masses: Sequence[Mass],
        shaking: Floats,
    ) -> None:
        """`shaking` is (levels, cases, XYZ): the earthquake's force at each."""
        self._model, self._actions, self._masses = model, actions, masses
        self._nodes = _Nodes(model)
        self._structure = build_structure(context, _framework(model, self._nodes, masses))
        self._on_frame = {
            t: t.target for t in borne if isinstance(t.target, Bar) and t.target.joints
        }
        self._on_nodes = [
            (lump.point, shaking[lump.level] * lump.weight / masses[lump.level].weight)
            for lump in (lumps if model.frame else ())
            if lump.level >= 0
        ]
        self.transfers = [
            Transfer(level, level, mass.centre, mass.centre, both(force))
            for level, mass, force in zip(model.levels, masses, shaking, strict=True)
            if not model.frame
        ]
        """Those that it adds to `borne`."""
        on_floors = [t for t in (*borne, *self.transfers) if isinstance(t.target, Level)]
        self._on_floors = {
            level: resultant((t for t in on_floors if t.target is level), (0, 0, level.top))[
                STATICS
            ]
            for level in (model.levels if on_floors else ())
        }

        self.analysis = analyse(self._loads(DESIGN), actions.combinations if model.frame else ())
        """Under the loads for design."""
        differs = any((t.force[STATICS] != t.force[DESIGN]).any() for t in self._on_frame)
        design = _each_case(self.analysis)
        statics = _each_case(analyse(self._loads(STATICS))) if differs else design
        self.transfers += self._at_bases(np.stack([statics.reactions, design.reactions]))

        self.storeys = list(self._wall_storeys())
        self.shears: dict[Panel, Floats] = {}
        self.moments: dict[Panel, Floats] = {}
        """(sets, cases): of each shear wall, and at its foot."""
        solved = dict(zip(model.shear_walls, statics.wall_shears.T, strict=True))
        for storey in self.storeys:
            shears, moments = storey.wall_forces(np.array([solved[wall] for wall in storey.walls]))
            self.shears.update(zip(storey.walls, shears, strict=True))
            self.moments.update(zip(storey.walls, moments, strict=True))
        self.transfers += (each for wall in model.shear_walls for each in self._through(wall))

    def _loads(self, which: int) -> LoadSet:
        loads = LoadSet(self._structure, self._actions.cases)
        if self._model.frame:
            loads.own_weight(self._actions.unit(DEAD))
        for bar, drag in self._actions.drags.items():
            loads.line(bar.id, drag / bar.length)
        for each, bar in self._on_frame.items():
            force, start = each.force[which], dist(bar.start, each.start)
            if each.couple is not None:
                loads.node(self._nodes[each.start], np.hstack([force, each.couple[which]]))
            elif each.is_point:
                loads.point(bar.id, start, force)
            else:
                length = dist(each.start, each.end)
                first, last = each.ends[:, which] / length
                loads.line(bar.id, first, last, start, start + length)
        for point, force in self._on_nodes:
            loads.node(self._nodes[point], np.hstack([force, 0 * force]))
        for level, wrench in self._on_floors.items():
            (x, y, _), (Fx, Fy, *_, Mz) = self._masses[level.index].centre, wrench.T
            loads.floor(level.id, np.column_stack([Fx, Fy, Mz - x * Fy + y * Fx]))
        return loads

    def _at_bases(self, reactions: Floats) -> Iterator[Transfer]:
        for bar in (bar for bar in self._model.frame if bar.is_on_base):
            held = -reactions[:, :, self._structure.nodes[self._nodes[bar.start]]]
            yield Transfer(bar, None, bar.start, bar.start, held[..., :3], couple=held[..., 3:])

    def _wall_storeys(self) -> Iterator[WallStorey]:
        axes = np.array(
            [AXES.index(case.axis) if case.axis in AXES[:2] else -1 for case in self._actions.cases]
        )
        for level, (*_, Mx, My, _) in ((level, own.T) for level, own in self._on_floors.items()):
            above = np.sum(list(self._on_floors.values())[level.index :], axis=0)
            layout = self._model.layouts[level.index]
            yield WallStorey(layout, above[:, [0, 1, 5]], np.column_stack([My, -Mx]), axes)

    def _through(self, wall: Panel) -> Iterator[Transfer]:
        """From the floor above to the wall, with its share of the roof's couple; and on down."""
        level, way = wall.level, np.eye(3)[wall.segment.axis]
        force = np.multiply.outer(self.shears[wall], way)
        couple = self.moments[wall] - level.height * self.shears[wall]
        head, foot = ([(*end, z) for end in wall.segment.ends] for z in (level.top, level.bottom))
        about = np.array([-way[1], way[0], 0])
        yield Transfer(
            level, wall, head[0], head[1], force, couple=np.multiply.outer(couple, about)
        )
        below = self._model.levels[level.index - 1] if level.index else None
        yield Transfer(wall, below, foot[0], foot[1], force)


def shaking_forces(actions: Actions, forces: Floats) -> Floats:
    """(levels, cases, XYZ), from the earthquake's force at each level."""
    pattern = np.column_stack([*map(actions.unit, EARTHQUAKES), np.zeros(len(actions.cases))])
    return np.asarray(np.multiply.outer(forces, pattern))


def _each_case(analysis: Analysis) -> Response:
    """Alone. If a rod that only the weight keeps taut would go slack, no rod does."""
    try:
        return analysis.respond([{case: 1.0} for case in analysis.cases])
    except InputError:
        with suppress(ImbalanceError):
            return analysis.solution.linear(np.eye(len(analysis.cases)))
        raise


class _Nodes:
    """The name of the node at each end of a member and each corner of a shear wall."""

    def __init__(self, model: BuildingModel) -> None:
        self._model = model
        self.points: dict[str, Point3] = {}
        self._names: dict[Point3, str] = {}
        self._by_place: dict[tuple[float, float, int], str] = {}
        for bar in model.frame:
            self._add(bar.start, bar.level.index - bar.is_upright)
            self._add(bar.end, bar.level.index)
        for wall in model.shear_walls:
            for corner in _corners(wall):
                self._add(corner, wall.level.index - (corner[2] == wall.level.bottom))

    def __getitem__(self, point: Point3) -> str:
        return self._names[point]

    def _add(self, point: Point3, level: int) -> None:
        """Points whose heights differ only by round-off are one node."""
        place = *point[:2], round(point[2] / TOLERANCE)
        if place not in self._by_place:
            top = self._model.levels[level].id if level >= 0 else _BASE
            name = f"{self._model.grid.point_name(point[:2])}/{top}"
            name += f"/{point[2]:.0f}" * (name in self.points)
            self._by_place[place], self.points[name] = name, point
        self._names[point] = self._by_place[place]


def _framework(model: BuildingModel, nodes: _Nodes, masses: Sequence[Mass]) -> Framework:
    corners = {nodes[point]: point for wall in model.shear_walls for point in _corners(wall)}
    supports = {name: ROLLER if z else PINNED_BASE for name, (_, _, z) in corners.items()}
    for bar in (bar for bar in model.frame if bar.is_on_base):
        supports[nodes[bar.start]] = _support(model.marks[bar.mark].design.base)
    floors = [
        Diaphragm(name, tied, centre=mass.centre[:2])
        for level, mass in zip(model.levels, masses, strict=True)
        for name, tied in _rigid_floors(model, nodes, level)
    ]
    return Framework(
        nodes=nodes.points,
        supports=supports,
        members=[_member(model, bar, nodes) for bar in model.frame],
        walls=[_panel(wall, nodes) for wall in model.shear_walls],
        rigid_floors=floors,
        storeys={_BASE: 0.0} | {level.id: level.top for level in model.levels},
        grid=GridLines(x=model.block.grid.x, y=model.block.grid.y),
        entry=model.block.entry,
    )


def _rigid_floors(
    model: BuildingModel, nodes: _Nodes, level: Level
) -> Iterator[tuple[str, list[str]]]:
    """The name and the nodes of each. Decks that lie apart move apart."""
    free = {name: at for name, at in nodes.points.items() if abs(at[2] - level.top) <= TOLERANCE}
    rigid = Plan.union(deck.bay for deck in level.decks if deck.block.rigid)
    for index, part in enumerate((rigid if model.frame else level.covered).parts):
        if tied := [name for name, at in free.items() if part.contains(at)]:
            yield f"{level.id}/{index + 1}" if index else level.id, tied
            free = {name: at for name, at in free.items() if not part.contains(at)}


def _member(model: BuildingModel, bar: Bar, nodes: _Nodes) -> Member3D:
    mark, is_brace = model.marks[bar.mark], bar.role is Role.BRACE
    start, end = (PINNED if joint is EndJoint.PINNED else RIGID for joint in bar.joints or ())
    centre = (bar.start[0] + bar.end[0]) / 2, (bar.start[1] + bar.end[1]) / 2
    return Member3D(
        bar.id,
        nodes[bar.start],
        nodes[bar.end],
        mark.design,
        mark.role_as(bar.role),
        mark=bar.mark,
        angle=90.0 * bar.depth[1],
        releases=(start, end),
        is_truss=is_brace,
        tension_only=is_brace and mark.design.tension_only,
        deflection_limit=mark.design.deflection_limit,
        carries_floor=any(not d.roof and d.bay.contains(centre) for d in bar.level.decks),
        path=bar.entry[1:],
    )


def _corners(wall: Panel) -> list[Point3]:
    (near, far), level = wall.segment.ends, wall.level
    return [(*near, level.bottom), (*far, level.bottom), (*far, level.top), (*near, level.top)]


def _panel(wall: Panel, nodes: _Nodes) -> ShearPanel:
    """A wall that rises above its storey moves as far as its own height lets it."""
    scale, taller = KN * wall.segment.length / METRE, wall.height / wall.level.height
    return ShearPanel(
        id=wall.id,
        mark=wall.mark,
        nodes=[nodes[corner] for corner in _corners(wall)],
        stiffness=wall.stiffness,
        allowable_shear=(wall.type.allowable_shear or 0) * scale,
        skeleton=tuple((angle * taller, shear * scale) for angle, shear in wall.type.skeleton),
    )


def _support(base: Base) -> NodalSupport:
    if base.fixity is Ends.PINNED:
        return PINNED_BASE
    if base.stiffness is None:
        return FIXED_BASE
    spring = KN_M * base.stiffness
    return NodalSupport(PINNED_BASE.held | {Direction.RZ}, (0, 0, 0, spring, spring, 0))
