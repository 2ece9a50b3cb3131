"""The one lateral solve: a building's frame, braces and shear walls, in the frame solver."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise, starmap
from math import dist

import numpy as np

from keiryo.analysis.building import mixed
from keiryo.analysis.building.actions import Actions
from keiryo.analysis.building.framework import Nodes, build_framework, rigid_levels, shear_panel
from keiryo.analysis.building.load_cases import DEAD, EARTHQUAKES
from keiryo.analysis.building.masses import Lump, Mass
from keiryo.analysis.building.rocking import Sag, rocked, walls_on_beams
from keiryo.analysis.building.storeys import WallStorey
from keiryo.analysis.building.sway import frame_stiffness
from keiryo.analysis.building.takedown import Takedown
from keiryo.analysis.building.transfers import DESIGN, STATICS, Node, Transfer, both, resultant
from keiryo.analysis.frame import (
    Analysis,
    Leaning,
    LoadSet,
    analyse,
    build_structure,
    find_lengths,
)
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.frame.model import Floats
from keiryo.frame.solver import Response
from keiryo.model import TOLERANCE, Bar, BuildingModel, Level, Panel, Point3
from keiryo.project.context import Context
from keiryo.rules.loads.cases import AXES

_SETTLED = 1e-10
_MOST_ROUNDS = 60

_UNSETTLED = Text(
    "骨組に載る耐力壁のせん断力が収束しません。壁の下のはりを剛くするか、壁の端部の下に柱を"
    "加えてください。",
    "The shears of the walls that stand on the frame do not settle. Stiffen the beams under them, "
    "or put columns under their ends.",
)


class LateralSolve:
    """Shear walls stand under rigid floors and take shear alone; the takedown overturns them.

    What the takedown lands on the frame may make that sway, so both are repeated until they agree.
    """

    def __init__(
        self,
        context: Context,
        model: BuildingModel,
        actions: Actions,
        borne: Sequence[Transfer],
        lumps: Sequence[Lump],
        masses: Sequence[Mass],
        shaking: Floats,
        take_down: Callable[[Mapping[Panel, Floats]], Takedown],
        sag: Sag,
    ) -> None:
        """`shaking` is (levels, cases, XYZ): the earthquake's force at each."""
        self._model, self._actions, self._masses = model, actions, masses
        self._nodes, self._take_down = Nodes(model, masses), take_down
        self._structure = build_structure(context, build_framework(model, self._nodes, masses))
        self._on_frame = {
            t: t.target for t in borne if isinstance(t.target, Bar) and t.target.joints
        }
        self._on_nodes = [
            (lump.point, shaking[lump.level] * lump.weight / masses[lump.level].weight)
            for lump in lumps
            if lump.level >= 0 and lump.point in self._nodes.of_frame
        ]
        self.transfers = list(self._shake_floors(lumps, shaking))
        """Those that it adds to `borne`."""
        on_floors = [t for t in (*borne, *self.transfers) if isinstance(t.target, Level)]
        self._on_floors = {
            level: resultant((t for t in on_floors if t.target is level), (0, 0, level.top))[
                STATICS
            ]
            for level in rigid_levels(model)
        }

        self.bare = self.analysis = self._solve(DESIGN)
        """Without what the takedown lands on the frame, and with it; under the loads for design."""
        self.storeys = list(self._wall_storeys())
        self.on_rigid: Analysis | None = None
        """`bare` if no beam sagged, where some wall stands on one."""
        self._rock(context, sag)
        self.transfers += self._tip_frame()
        self.shears: dict[Panel, Floats] = {}
        self.moments: dict[Panel, Floats] = {}
        """(sets, cases): of each shear wall, and at its foot."""
        if model.is_mixed:
            statics = self._settle()
            self.analysis = self.overturned(self.moments)
            design = _each_case(self.analysis)
        else:
            differs = any((t.force[STATICS] != t.force[DESIGN]).any() for t in self._on_frame)
            design = _each_case(self.analysis)
            statics = _each_case(self._solve(STATICS)) if differs else design
            self._share(statics)
        self.transfers += self._at_bases(np.stack([statics.reactions, design.reactions]))
        self.transfers += (each for wall in model.shear_walls for each in self._through(wall))

    def overturned(self, moments: Mapping[Panel, Floats], which: int = DESIGN) -> Analysis:
        """With all that the walls, posts and simple beams put on the frame under those moments."""
        taken = self._take_down(moments).transfers
        levels, props = self._model.levels, self._nodes.props
        nodes = [
            [self._structure.nodes[name] for name in ends] for own in props.values() for ends in own
        ]
        thrusts = [
            mixed.simply_borne(levels[index], taken) / len(own)
            for index, own in props.items()
            for _ in own
        ]
        leaning = Leaning(np.array(nodes), np.array(thrusts))
        return replace(self._solve(which, mixed.landed(taken)), leaning=leaning)

    def node_at(self, point: Point3) -> int:
        """The frame's node there."""
        return self._structure.nodes[self._nodes[point]]

    def _rock(self, context: Context, sag: Sag) -> None:
        """Solves again, with the walls that stand on beams as soft as those make them."""
        if sag is Sag.NONE or not (on_beams := walls_on_beams(self._model)):
            return
        self.on_rigid, shears = self.bare, _each_case(self.bare).wall_shears.T
        found = rocked(self._model, on_beams, self.storeys, self.bare, shears, sag)
        self.storeys = [replace(s, rocking=own) for s, own in zip(self.storeys, found, strict=True)]
        walls = [
            shear_panel(wall, self._nodes.corners[wall], f)
            for storey in self.storeys
            for wall, f in zip(storey.walls, storey.flexibility.tolist(), strict=True)
        ]
        self._structure = build_structure(context, replace(self._structure.framework, walls=walls))
        self.bare = self.analysis = self._solve(DESIGN)
        pairs = zip(self._wall_storeys(), self.storeys, strict=True)
        self.storeys = [replace(storey, rocking=before.rocking) for storey, before in pairs]

    def _settle(self) -> Response:
        """The statics in which the walls' moments are those that the frame was solved under."""
        self._share(_each_case(self.bare))
        for _ in range(_MOST_ROUNDS):
            before = np.array([own[STATICS] for own in self.moments.values()])
            self._share(statics := _each_case(self.overturned(self.moments, STATICS)))
            after = np.array([own[STATICS] for own in self.moments.values()])
            if np.abs(after - before).max(initial=0) <= _SETTLED * np.abs(after).max(initial=0):
                break
        else:
            raise InputError(_UNSETTLED)
        analysis = self.overturned(self.moments)
        combined = analysis.with_p_delta(find_lengths(analysis).chords)
        shears, lasting = mixed.greatest_shears(combined, statics.wall_shears.T)
        self.storeys = [
            replace(storey, with_frame=(shears[rows], lasting[rows]))
            for storey, rows in self._rows()
        ]
        self._share(statics)
        return statics

    def _share(self, statics: Response) -> None:
        for storey, rows in self._rows():
            if storey.walls:
                shears, moments = storey.wall_forces(statics.wall_shears.T[rows])
                self.shears.update(zip(storey.walls, shears, strict=True))
                self.moments.update(zip(storey.walls, moments, strict=True))

    def _rows(self) -> Iterator[tuple[WallStorey, slice]]:
        """Each storey, and where its walls stand among all."""
        edges = pairwise(accumulate((len(storey.walls) for storey in self.storeys), initial=0))
        return zip(self.storeys, starmap(slice, edges), strict=True)

    def _shake_floors(self, lumps: Sequence[Lump], shaking: Floats) -> Iterator[Transfer]:
        """A rigid level takes the earthquake on all that is not lumped at a node of the frame."""
        loose = [lump for lump in lumps if lump.point not in self._nodes.of_frame]
        for level in rigid_levels(self._model):
            mass = Mass.of(lump for lump in loose if lump.level == level.index)
            force = shaking[level.index] * (mass.weight / self._masses[level.index].weight)
            yield Transfer(level, level, mass.centre, mass.centre, both(force))

    def _tip_frame(self) -> list[Transfer]:
        """The frame's part of the couple of what acts above each rigid level."""
        parts = {storey.layout.level: storey.frame_leaning for storey in self.storeys}
        found = [
            each
            for level, wrench in (self._on_floors.items() if self._model.frame else ())
            for axis, moment in enumerate(parts.get(level, _leaning(wrench)).T)
            for each in mixed.couple_on_columns(self._model.layouts[level.index], axis, moment)
        ]
        self._on_frame |= mixed.landed(found)
        return found

    def _solve(self, which: int, landed: Mapping[Transfer, Bar] | None = None) -> Analysis:
        """A frame is also solved for design under the combinations, once all its loads are on."""
        is_loaded = landed is not None or not self._model.panels
        combinations = self._actions.combinations if is_loaded and which == DESIGN else ()
        return analyse(self._loads(which, landed or {}), combinations)

    def _loads(self, which: int, landed: Mapping[Transfer, Bar]) -> LoadSet:
        loads = LoadSet(self._structure, self._actions.cases)
        if self._model.frame:
            loads.own_weight(self._actions.unit(DEAD))
        for drag in self._actions.drags:
            loads.line(drag.bar.id, drag.force / drag.bar.length)
        for each, bar in (*self._on_frame.items(), *landed.items()):
            force, start = each.force[which], dist(bar.start, each.start)
            if each.couple is not None:
                loads.node(self._nodes[each.start], np.hstack([force, each.couple[which]]))
            elif each.is_point:
                loads.point(bar.id, start, force)
            else:
                length = dist(each.start, each.end)
                first, last = each.ends[:, which] / length
                loads.line(bar.id, first, last, start, start + length)
        # The floors have this wind already, so it only bends the column.
        for bar, w in mixed.jamb_winds(self._model, self._actions) if which == DESIGN else ():
            loads.line(bar.id, w)
            for at in (0, bar.length):
                loads.point(bar.id, at, -w * bar.length / 2)
        for point, force in self._on_nodes:
            loads.node(self._nodes[point], np.hstack([force, 0 * force]))
        for level, wrench in self._on_floors.items():
            (x, y, _), (Fx, Fy, *_, Mz) = self._masses[level.index].centre, wrench.T
            loads.floor(level.id, np.column_stack([Fx, Fy, Mz - x * Fy + y * Fx]))
        return loads

    def _at_bases(self, reactions: Floats) -> Iterator[Transfer]:
        model = self._model
        held: list[tuple[Node, Point3]] = [(b, b.start) for b in model.frame if b.is_on_base]
        for source, at in (*held, *((hold, hold.point) for hold in model.holds)):
            force = -reactions[:, :, self.node_at(at)]
            yield Transfer(source, None, at, at, force[..., :3], couple=force[..., 3:])

    def _wall_storeys(self) -> Iterator[WallStorey]:
        model, (x, y, z) = self._model, self._structure.xyz.T
        axes = np.array(
            [AXES.index(case.axis) if case.axis in AXES[:2] else -1 for case in self._actions.cases]
        )
        stiffness = np.zeros((len(model.levels), 2))
        if model.is_mixed:
            stiffness = frame_stiffness(model, self.bare)
        Fx, Fy, *_, Mz = self.bare.solution.applied.reshape(len(z), 6, -1).transpose(1, 2, 0)
        on_nodes = np.stack([Fx, Fy, Mz + x * Fy - y * Fx], axis=1)
        for layout in (layout for layout in model.layouts if not layout.is_framed):
            level = layout.level
            above = [own for upper, own in self._on_floors.items() if upper.index >= level.index]
            loads = np.sum(above, axis=0)[:, [0, 1, 5]]
            loads += on_nodes[..., z > level.bottom + TOLERANCE].sum(axis=2)
            leaning, (kx, ky) = _leaning(self._on_floors[level]), stiffness[level.index].tolist()
            yield WallStorey(layout, loads, leaning, axes, (kx, ky))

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
    return analysis.added_by([{case: 1.0} for case in analysis.cases], DEAD.name)


def _leaning(wrench: Floats) -> Floats:
    """(cases, 2): the moments that tip towards X and towards Y."""
    return np.column_stack([wrench[:, 4], -wrench[:, 3]])
