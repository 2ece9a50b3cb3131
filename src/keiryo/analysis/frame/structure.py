"""A framework as a model for the solver, with the way back to its names. Units are N and mm."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from keiryo.analysis.frame import refusals
from keiryo.analysis.frame.framework import (
    NODE,
    Framework,
    Member3D,
    NodalSupport,
    doubt,
    indexed,
    look_up,
)
from keiryo.analysis.frame.joining import Pieces, cut
from keiryo.analysis.frame.profiles import Profile, find_profiles
from keiryo.analysis.frame.restraints import Restraints, restrain
from keiryo.calc.check import Check, Status
from keiryo.calc.errors import InputError, Problem, Problems
from keiryo.calc.text import Text
from keiryo.frame.geometry import NEAR
from keiryo.frame.model import (
    MX_FROM,
    MY_FROM,
    PLUMB,
    SLOPING,
    TORQUE,
    Elements,
    Flags,
    Floats,
    Indices,
    MechanismError,
    Model,
    Panels,
    local_axes,
)
from keiryo.frame.solver import Solver, solver_for
from keiryo.project.blocks.frame import EndForce, Frame
from keiryo.project.context import Context
from keiryo.rules.mechanics import UNUSED

_EMPTY = Text("部材（`members`）を入力してください。", "Give the frame's `members`.")
_NO_LENGTH = Text(
    "始端と終端が同じ位置です（座標の単位は mm）。",
    "Both ends are at the same place (coordinates are in mm).",
)
_NOT_A_PANEL = Text(
    "4 隅の節点を、下辺の 2 点から外周に沿って順に入力してください（同一平面上の凸四角形）。",
    "Give the four corners of a flat, convex panel in order round it, the bottom two first.",
)
_ALONG_ITSELF = Text(
    "部材がこの軸に沿っているため、せいの方向になりません。",
    "The member runs along this axis, so its depth cannot.",
)
_TINY = Text(
    "架構全体の大きさが {size:g} mm しかありません。座標の単位は mm です。",
    "The whole frame measures only {size:g} mm. Coordinates are in mm.",
)
_HALF_TURNED = Text(
    "傾きが小さいため、断面のせいが X 方向か傾きの方向かを決められません。`depth_along` を入力して"
    "ください。",
    "At this slight lean, its depth may be meant along X or along the lean. Give `depth_along`.",
)
_HOLDS_NOTHING = Text("この支点には部材がつながっていません。", "No member joins this support.")
_SAME_WALL = Text(
    "壁「{other}」と同じ位置にあり、両方を算入しています。1 枚の壁として入力してください。",
    "It stands where wall '{other}' does, so both count. Give them as one wall.",
)
_LEAST_SIZE = 100.0
_WARP = 0.01


@dataclass(frozen=True, eq=False, kw_only=True)
class Structure:
    """A member is one element of the model, or several where nodes lie on it."""

    framework: Framework
    model: Model
    nodes: dict[str, int]
    ends: Indices
    """(members, 2)"""
    axes: Floats
    """(members, 3, 3): x and y of the section, and the direction from `from` to `to`."""
    profiles: list[Profile]
    member_of: Indices
    """For each element."""
    restraints: Restraints
    doubts: list[Check]

    @property
    def block(self) -> Frame:
        """The `frame` block, for what only a frame that is given as one has."""
        assert self.framework.block is not None
        return self.framework.block

    @property
    def xyz(self) -> Floats:
        return self.model.xyz

    @property
    def supports(self) -> Mapping[str, NodalSupport]:
        return self.framework.supports

    @cached_property
    def solver(self) -> Solver:
        """Factorised once, for any number of load sets."""
        try:
            return solver_for(self.model)
        except MechanismError as error:
            raise refusals.mechanism(self, error) from None

    @property
    def wall_corners(self) -> Indices:
        return self.model.panels.corners

    @cached_property
    def node_names(self) -> list[str]:
        return list(self.nodes)

    @cached_property
    def members(self) -> dict[str, int]:
        return indexed(member.id for member in self.framework.members)

    @cached_property
    def walls(self) -> dict[str, int]:
        return indexed(wall.id for wall in self.framework.walls)

    @cached_property
    def floors(self) -> dict[str, int]:
        return indexed(floor.id for floor in self.framework.rigid_floors)

    @cached_property
    def first_elements(self) -> Indices:
        """Member i is elements [i] up to [i + 1], so there is one more than there are members."""
        return np.searchsorted(self.member_of, np.arange(len(self.ends) + 1))

    @cached_property
    def lengths(self) -> Floats:
        return np.bincount(self.member_of, self.model.lengths, len(self.ends)).astype(float)

    @cached_property
    def offsets(self) -> Floats:
        """How far along its member each element starts."""
        before = np.cumsum(self.model.lengths) - self.model.lengths
        offsets: Floats = before - before[self.first_elements[self.member_of]]
        return offsets

    def member_ids(self, elements: Indices) -> tuple[str, ...]:
        return tuple(self.framework.members[i].id for i in np.unique(self.member_of[elements]))


def build_structure(context: Context, frame: Framework) -> Structure:
    """Nothing is solved yet, so a mechanism can be built and drawn."""
    if not frame.members and not frame.walls:
        raise InputError(Problem(_EMPTY, frame.blame("members")))
    nodes = indexed(frame.nodes)
    xyz = np.array(list(frame.nodes.values()), float).reshape(-1, 3)
    if len(xyz) > 1 and 0 < (size := np.ptp(xyz, axis=0).max()) < _LEAST_SIZE:
        raise InputError(Problem(_TINY.format(size=size), frame.blame("nodes")))
    problems = Problems()
    with problems.at():
        ends = _ends(frame, nodes, xyz)
    with problems.at():
        panels = _panels(frame, nodes, xyz)
    with problems.at():
        profiles = find_profiles(context, frame)
    problems.raise_any()

    pieces = cut(frame, xyz, ends)
    joined = np.zeros(len(xyz), bool)
    joined[pieces.nodes] = joined[panels.corners] = True
    restraints = restrain(frame, nodes, xyz, joined)
    axes = _axes(frame, xyz[ends[:, 1]] - xyz[ends[:, 0]])
    model = Model(
        xyz=xyz,
        elements=_elements(frame, profiles, pieces, xyz, axes),
        fixed=restraints.supported | restraints.idle,
        springs=restraints.springs,
        panels=panels,
        floors=restraints.floors,
    )
    return Structure(
        framework=frame,
        model=model,
        nodes=nodes,
        ends=ends,
        axes=axes,
        profiles=profiles,
        member_of=pieces.member,
        restraints=restraints,
        doubts=[
            *pieces.doubts,
            *_twin_walls(frame, panels),
            *_half_turned(frame, axes),
            *(
                Check(name, UNUSED, Status.UNCHECKED, note=_HOLDS_NOTHING, entry=support.entry)
                for name, support in frame.supports.items()
                if not joined[nodes[name]]
            ),
        ],
    )


def _ends(frame: Framework, nodes: dict[str, int], xyz: Floats) -> Indices:
    pairs = [(nodes.get(m.start, -1), nodes.get(m.end, -1)) for m in frame.members]
    ends = np.array(pairs, np.intp).reshape(-1, 2)
    problems = Problems()
    for index, side in np.argwhere(ends < 0).tolist():
        member = frame.members[index]
        with problems.at(*member.blame(("from", "to")[side])):
            look_up(nodes, (member.start, member.end)[side], NODE)
    problems.raise_any()
    lengths = np.linalg.norm(xyz[ends[:, 1]] - xyz[ends[:, 0]], axis=1)
    for index in np.flatnonzero(lengths <= NEAR).tolist():
        problems.add(_NO_LENGTH, *frame.members[index].blame("to"))
    problems.raise_any()
    return ends


def _axes(frame: Framework, spans: Floats) -> Floats:
    angles = np.radians([member.angle for member in frame.members])
    unturned, problems = local_axes(spans, np.zeros(len(spans))), Problems()
    for index, member in enumerate(frame.members):
        if member.depth_along:
            x, y, _ = unturned[index, :, "xyz".index(member.depth_along)]
            if np.hypot(x, y) <= PLUMB:
                problems.add(_ALONG_ITSELF, *member.blame("depth_along"))
            angles[index] += np.arctan2(-x, y)
    problems.raise_any()
    return local_axes(spans, angles)


def _half_turned(frame: Framework, axes: Floats) -> list[Check]:
    """The members that are neither posts nor slopes, and that lean so that it matters."""
    along = axes[:, 2]
    lean = np.hypot(along[:, 0], along[:, 1])
    between = (lean > PLUMB) & (lean < SLOPING) & (np.abs(along[:, 1]) > 0.05 * lean)
    members = (frame.members[index] for index in np.flatnonzero(between).tolist())
    open_ = (member for member in members if not (member.depth_along or member.is_truss))
    return [doubt(member.id, member.entry, _HALF_TURNED, "depth_along") for member in open_]


def _panels(frame: Framework, nodes: dict[str, int], xyz: Floats) -> Panels:
    problems = Problems()
    corners = np.zeros((len(frame.walls), 4), np.intp)
    for index, wall in enumerate(frame.walls):
        with problems.at(*frame.blame("walls", index, "nodes")):
            corners[index] = [look_up(nodes, name, NODE) for name in wall.nodes]
    problems.raise_any()
    edges = np.roll(xyz[corners], -1, axis=1) - xyz[corners]
    turns = np.cross(edges, np.roll(edges, -1, axis=1))
    sizes = np.linalg.norm(turns, axis=2)
    flat = np.sum(turns * turns[:, :1], axis=2) >= (1 - _WARP) * sizes * sizes[:, :1]
    for index in np.flatnonzero(~(flat & (sizes > NEAR)).all(axis=1)).tolist():
        problems.add(_NOT_A_PANEL, *frame.blame("walls", index, "nodes"))
    problems.raise_any()
    return Panels(corners, np.array([wall.stiffness for wall in frame.walls], float))


def _twin_walls(frame: Framework, panels: Panels) -> list[Check]:
    first: dict[frozenset[int], str] = {}
    return [
        doubt(wall.id, wall.entry, _SAME_WALL.format(other=other))
        for wall, corners in zip(frame.walls, panels.corners.tolist(), strict=True)
        if (other := first.setdefault(frozenset(corners), wall.id)) != wall.id
    ]


def _elements(
    frame: Framework, profiles: list[Profile], pieces: Pieces, xyz: Floats, axes: Floats
) -> Elements:
    owner = pieces.member
    kinds = {profile: index for index, profile in enumerate(dict.fromkeys(profiles))}
    table = np.array([(p.E * p.A, p.G * p.J, p.E * p.Ix, p.E * p.Iy, p.E * p.Ixy) for p in kinds])
    stiffness = table.reshape(-1, 5)[[kinds[profile] for profile in profiles]][owner]
    released, compliance = np.zeros((len(owner), 6), bool), np.zeros((len(owner), 6))
    first = np.searchsorted(owner, np.arange(len(profiles) + 1)).tolist()
    for member, start, stop in zip(frame.members, first, first[1:], strict=False):
        if member.springs or any(member.releases):
            _release(member, released[start:stop], compliance[start:stop])
    # Each piece keeps its member's y, even where rounded coordinates tilt it off the vertical.
    unturned = local_axes(xyz[pieces.nodes[:, 1]] - xyz[pieces.nodes[:, 0]], np.zeros(len(owner)))
    towards = np.einsum("eij,ej->ei", unturned, axes[owner, 1])
    return Elements(
        nodes=pieces.nodes,
        angles=np.arctan2(-towards[:, 0], towards[:, 1]),
        EA=stiffness[:, 0],
        GJ=stiffness[:, 1],
        EI=stiffness[:, 2:],
        released=released,
        compliance=compliance,
        tension_only=np.array([member.tension_only for member in frame.members], bool)[owner],
    )


def _release(member: Member3D, released: Flags, compliance: Floats) -> None:
    """Mark the ends of one member's elements."""
    for side, moments in enumerate(member.releases):
        released[-side, TORQUE] |= EndForce.T in moments
        released[-side, MX_FROM + side] = EndForce.MX in moments
        released[-side, MY_FROM + side] = EndForce.MY in moments
    for force, spring in enumerate(member.springs, MX_FROM):
        released[-(force % 2), force] |= spring == 0
        compliance[-(force % 2), force] = 1 / spring if spring else 0.0
    # A pin-ended bar passes no torque. One that carries other members needs it to stand.
    released[0, TORQUE] |= released[0, MX_FROM:].all()
