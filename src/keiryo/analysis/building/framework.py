"""A building as the frame solver sees it: nodes, members, shear panels and rigid floors."""

from collections.abc import Iterator, Sequence

from keiryo.analysis.building import mixed
from keiryo.analysis.building.masses import Mass
from keiryo.analysis.frame import (
    FIXED_BASE,
    PINNED,
    PINNED_BASE,
    RIGID,
    ROLLER,
    Diaphragm,
    Framework,
    Member3D,
    NodalSupport,
    ShearPanel,
)
from keiryo.calc.units import KN, KN_M, METRE
from keiryo.model import (
    TOLERANCE,
    Bar,
    BuildingModel,
    EndJoint,
    Level,
    Panel,
    Plan,
    Point,
    Point3,
    ResolvedMark,
)
from keiryo.model.foundation import depth_axis
from keiryo.project.blocks.building.framing import Ends
from keiryo.project.blocks.frame import Direction, GridLines
from keiryo.rules.members import Role
from keiryo.rules.shear_walls import rocking_stiffness

_BASE = "0"
"""The name of the level of the feet."""
_ON_A_WALL = NodalSupport(ROLLER.held, (1e6, 1e6, 0, 0, 0, 0))
"""Stiff springs, in N/mm, so that it can hold a rigid floor too."""


def rigid_levels(model: BuildingModel) -> list[Level]:
    """Those on top of stud walls, and that under the lowest."""
    return model.levels[max(model.anchored.level.index - 1, 0) :] if model.anchored else []


class Nodes:
    """The name of the node at each end of a member and each corner of a shear wall.

    A wall has nodes of its own, which meet the frame's only through the rigid floors.
    """

    def __init__(self, model: BuildingModel, masses: Sequence[Mass]) -> None:
        self._model = model
        self.points: dict[str, Point3] = {}
        self.of_frame: dict[Point3, str] = {}
        self._by_place: dict[tuple[float, float, int, bool], str] = {}
        for bar in model.frame:
            self.of_frame[bar.start] = self._add(bar.start, bar.level.index - bar.is_upright)
            self.of_frame[bar.end] = self._add(bar.end, bar.level.index)
        for hold in model.holds:
            self.of_frame[hold.point] = self._add(hold.point, hold.bar.level.index)
        self.corners = {
            wall: [
                self._add(at, wall.level.index - (at[2] == wall.level.bottom), apart=True)
                for at in _corners(wall)
            ]
            for wall in model.shear_walls
        }
        self.props = {
            level.index: [self._prop(level, at) for at in mixed.prop_places(level, mass.centre[:2])]
            for level, mass in zip(model.levels, masses, strict=True)
            if model.is_mixed and level not in model.framed_levels
        }
        """By storey, the feet and heads of what stands for the weight on its studs."""
        self.apart = frozenset(self.points).difference(self.of_frame.values())

    def __getitem__(self, point: Point3) -> str:
        return self.of_frame[point]

    def _prop(self, level: Level, at: Point) -> tuple[str, str]:
        foot = self._add((*at, level.bottom), level.index - 1, apart=True)
        return foot, self._add((*at, level.top), level.index, apart=True)

    def _add(self, point: Point3, level: int, *, apart: bool = False) -> str:
        """Points whose heights differ only by round-off are one node."""
        place = *point[:2], round(point[2] / TOLERANCE), apart
        if place not in self._by_place:
            top = self._model.levels[level].id if level >= 0 else _BASE
            name = f"{self._model.grid.point_name(point[:2])}/{top}"
            while name in self.points:
                name += "'" if apart else f"/{point[2]:.0f}"
            self._by_place[place], self.points[name] = name, point
        return self._by_place[place]


def build_framework(model: BuildingModel, nodes: Nodes, masses: Sequence[Mass]) -> Framework:
    corners = (name for own in nodes.corners.values() for name in own)
    supports = {name: ROLLER if nodes.points[name][2] else PINNED_BASE for name in corners}
    for bar in (bar for bar in model.frame if bar.is_on_base):
        supports[nodes[bar.start]] = _support(model.marks[bar.mark], bar)
    supports |= {nodes[hold.point]: _ON_A_WALL for hold in model.holds}
    floors = [
        Diaphragm(name, tied, centre=mass.centre[:2])
        for level, mass in zip(model.levels, masses, strict=True)
        for name, tied in _rigid_floors(model, nodes, level)
    ]
    return Framework(
        nodes=nodes.points,
        supports=supports,
        members=[_member(model, bar, nodes) for bar in model.frame],
        walls=[shear_panel(wall, corners) for wall, corners in nodes.corners.items()],
        rigid_floors=floors,
        apart=nodes.apart if model.frame else frozenset(),
        storeys={_BASE: 0.0} | {level.id: level.top for level in model.levels},
        grid=GridLines(x=model.block.grid.x, y=model.block.grid.y),
        entry=model.block.entry,
    )


def _rigid_floors(
    model: BuildingModel, nodes: Nodes, level: Level
) -> Iterator[tuple[str, list[str]]]:
    """The name and the nodes of each. Decks that lie apart move apart, and a void holds nothing.

    That of the stud walls comes first: all the decks on top of them, or those that they stand on.
    """
    here = {name: at for name, at in nodes.points.items() if abs(at[2] - level.top) <= TOLERANCE}
    free = {name: at for name, at in here.items() if name not in nodes.apart}
    rigid = Plan.union(deck.bay for deck in level.decks if deck.block.rigid)
    parts: list[tuple[Plan, list[str]]] = []
    if level in rigid_levels(model):
        whole = decked = level.decked
        if level in model.framed_levels:
            above = model.levels[level.index + 1].covered
            decked = Plan.union(
                [rigid, *(d.bay for d in level.decks if d.bay & above and not d.slope)]
            )
            whole = Plan.union(part for part in decked.parts if part & above)
        parts.append((whole, [name for name in here if name in nodes.apart]))
        rigid = decked - whole
    parts += [(part, []) for part in rigid.parts]
    for index, (part, of_walls) in enumerate(parts):
        if tied := [*of_walls, *(name for name, at in free.items() if part.contains(at))]:
            yield f"{level.id}/{index + 1}" if index else level.id, tied
            free = {name: at for name, at in free.items() if not part.contains(at)}


def _member(model: BuildingModel, bar: Bar, nodes: Nodes) -> Member3D:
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


def shear_panel(wall: Panel, corners: Sequence[str], f: float = 0.0) -> ShearPanel:
    """A wall that rises above its storey moves as far as its own height lets it.

    `f` is the flexibility of the beams under it, which stay elastic.
    """
    scale, taller = KN * wall.segment.length / METRE, wall.height / wall.level.height
    curve = [(angle * taller, shear * scale) for angle, shear in wall.type.skeleton]
    return ShearPanel(
        id=wall.id,
        mark=wall.mark,
        nodes=corners,
        stiffness=float(rocking_stiffness(wall.stiffness, f)),
        allowable_shear=(wall.type.allowable_shear or 0) * scale,
        skeleton=tuple((angle + f * shear / wall.level.height, shear) for angle, shear in curve),
    )


def _support(mark: ResolvedMark, column: Bar) -> NodalSupport:
    """The springs that follow from a plate and its bolts come before one that is typed."""
    base = mark.design.base
    if base.fixity is Ends.PINNED:
        return PINNED_BASE
    if springs := mark.springs:
        about_x, about_y = map(springs.value, ("Kx", "Ky") if depth_axis(column) else ("Ky", "Kx"))
    elif base.stiffness:
        about_x = about_y = KN_M * base.stiffness
    else:
        return FIXED_BASE
    return NodalSupport(PINNED_BASE.held | {Direction.RZ}, (0, 0, 0, about_x, about_y, 0))
