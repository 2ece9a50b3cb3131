"""A framework as a model for the solver, with the way back to its names. Units are N and mm.

Members are joined to the nodes that lie on them, and what was probably not meant is noted.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.frame.framework import (
    NODE,
    RIGID,
    Diaphragm,
    Framework,
    Member3D,
    NodalSupport,
    doubt,
    indexed,
    look_up,
)
from keiryo.analysis.frame.profiles import MemberSection, find_profiles
from keiryo.calc.check import Check, Status
from keiryo.calc.errors import InputError, Problem, Problems, at
from keiryo.calc.text import Text
from keiryo.frame.geometry import NEAR, nodes_on, twin_nodes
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
    Model,
    Panels,
    TiedFloor,
    local_axes,
)
from keiryo.frame.solver import Solver, solver_for
from keiryo.project.blocks.frame import Direction, EndForce, Frame, Plane
from keiryo.project.context import Context
from keiryo.rules.mechanics import UNUSED
from keiryo.rules.members import Role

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

_DUPLICATE = Text(
    "節点「{other}」と同じ位置にありますが、接続されていません。1 つの節点にまとめるか、別の節点で"
    "あれば 2 mm 以上離してください。",
    "It is at the same place as node '{other}', but not joined to it. Make them one node, or move "
    "them 2 mm apart if they are two.",
)
_OVERLAP = Text(
    "ほかの部材と重なっており、剛性と耐力を二重に算入しています。一方を削除するか、1 つの組立断面に"
    "してください。",
    "It overlaps another member, so both count. Delete one, or give them as one built-up section.",
)
_PASSED = Text(
    "トラス材の途中に節点「{node}」があります。接続するかどうかを `connect` に入力してください。",
    "This truss member passes node '{node}'. Give `connect` to say whether it is joined there.",
)

IN_FLOOR = [0, 1, 5]
"""The directions in which a rigid floor carries its nodes."""
_OUT_OF = {Plane.XZ: [1, 3, 5], Plane.YZ: [0, 4, 5]}

_OFF_PLANE = Text(
    "節点「{node}」がこの平面上にありません。", "Node '{node}' does not lie in this plane."
)
_NO_NODES = Text("この高さに節点がありません。", "No member has a node at this height.")
_NOT_LEVEL = Text("剛床の節点は同じ高さにしてください。", "Its nodes must be at one height.")
_TWO_FLOORS = Text(
    "節点「{node}」は別の剛床に含まれています。", "Node '{node}' belongs to another rigid floor."
)
_FLOOR_HELD = Text(
    "節点「{node}」は支点で水平方向か Z 軸まわりに固定されているため、剛床に含められません。"
    "`nodes` から外すか、支点をばねにしてください。",
    "A support fixes node '{node}' along X or Y or about Z, so it cannot move with the floor. "
    "Leave it out of `nodes`, or make the support a spring.",
)


class Restraints(NamedTuple):
    supported: Flags
    """(nodes, 6)"""
    idle: Flags
    """(nodes, 6): out of a plane frame's plane, or of a node that nothing joins."""
    springs: Floats
    floors: tuple[TiedFloor, ...]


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
    profiles: list[MemberSection]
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
        """Of the members."""
        frame = self.framework
        return {name: own for name, own in frame.supports.items() if name not in frame.apart}

    @cached_property
    def solver(self) -> Solver:
        """Factorised once, for any number of load sets."""
        return solver_for(self.model)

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

    def weight(self, members: Iterable[int]) -> float:
        return float(sum(self.profiles[index].weight * self.lengths[index] for index in members))

    @cached_property
    def offsets(self) -> Floats:
        """How far along its member each element starts."""
        before = np.cumsum(self.model.lengths) - self.model.lengths
        offsets: Floats = before - before[self.first_elements[self.member_of]]
        return offsets

    def member_ids(self, elements: Indices) -> tuple[str, ...]:
        return tuple(self.framework.members[i].id for i in np.unique(self.member_of[elements]))


class _Pieces(NamedTuple):
    """The elements that the members are cut into, in order along each."""

    member: Indices
    nodes: Indices
    doubts: list[Check]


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

    pieces = _cut(frame, xyz, ends)
    joined = np.zeros(len(xyz), bool)
    joined[pieces.nodes] = joined[panels.corners] = True
    restraints = _restrain(frame, nodes, xyz, joined)
    spans = xyz[ends[:, 1]] - xyz[ends[:, 0]]
    angles = _angles(frame, spans)
    model = Model(
        xyz=xyz,
        elements=_elements(frame, profiles, pieces, _piece_angles(pieces, xyz, spans, angles)),
        fixed=restraints.supported | restraints.idle,
        springs=restraints.springs,
        panels=panels,
        floors=restraints.floors,
    )
    axes = model.axes if len(pieces.member) == len(ends) else local_axes(spans, angles)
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
    found = [nodes.get(name, -1) for m in frame.members for name in (m.start, m.end)]
    ends = np.array(found, np.intp).reshape(-1, 2)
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


def _angles(frame: Framework, spans: Floats) -> Floats:
    angles, problems = np.radians([member.angle for member in frame.members]), Problems()
    if aimed := [index for index, member in enumerate(frame.members) if member.depth_along]:
        for index, axes in zip(aimed, local_axes(spans[aimed], np.zeros(len(aimed))), strict=True):
            member = frame.members[index]
            x, y, _ = axes[:, "xyz".index(member.depth_along or "")]
            if np.hypot(x, y) <= PLUMB:
                problems.add(_ALONG_ITSELF, *member.blame("depth_along"))
            angles[index] += np.arctan2(-x, y)
    problems.raise_any()
    return angles


def _piece_angles(pieces: _Pieces, xyz: Floats, spans: Floats, angles: Floats) -> Floats:
    """Each piece keeps its member's y, even where rounded coordinates tilt it off the vertical."""
    if len(owner := pieces.member) == len(spans):
        return angles
    unturned = local_axes(xyz[pieces.nodes[:, 1]] - xyz[pieces.nodes[:, 0]], np.zeros(len(owner)))
    towards = np.einsum("eij,ej->ei", unturned, local_axes(spans, angles)[owner, 1])
    turned: Floats = np.arctan2(-towards[:, 0], towards[:, 1])
    return turned


def _half_turned(frame: Framework, axes: Floats) -> list[Check]:
    """The members that are neither posts nor slopes, and that lean so that it matters."""
    along = axes[:, 2]
    lean = np.hypot(along[:, 0], along[:, 1])
    between = (lean > PLUMB) & (lean < SLOPING) & (np.abs(along[:, 1]) > 0.05 * lean)
    members = (frame.members[index] for index in np.flatnonzero(between).tolist())
    open_ = (member for member in members if not (member.depth_along or member.is_truss))
    return [doubt(member.id, member.entry, _HALF_TURNED, "depth_along") for member in open_]


def _panels(frame: Framework, nodes: dict[str, int], xyz: Floats) -> Panels:
    if not frame.walls:
        return Panels()
    problems = Problems()
    found = [nodes.get(name, -1) for wall in frame.walls for name in wall.nodes]
    corners = np.array(found, np.intp).reshape(-1, 4)
    for index in np.flatnonzero((corners < 0).any(axis=1)).tolist():
        with problems.at(*frame.blame("walls", index, "nodes")):
            for name in frame.walls[index].nodes:
                look_up(nodes, name, NODE)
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
    frame: Framework, profiles: list[MemberSection], pieces: _Pieces, angles: Floats
) -> Elements:
    owner = pieces.member
    kinds = {profile: index for index, profile in enumerate(dict.fromkeys(profiles))}
    table = np.array([(p.E * p.A, p.G * p.J, p.E * p.Ix, p.E * p.Iy, p.E * p.Ixy) for p in kinds])
    stiffness = table.reshape(-1, 5)[[kinds[profile] for profile in profiles]][owner]
    released, compliance = np.zeros((len(owner), 6), bool), np.zeros((len(owner), 6))
    first = np.searchsorted(owner, np.arange(len(profiles) + 1)).tolist()
    for index, member in enumerate(frame.members):
        if member.springs or member.releases != (RIGID, RIGID):
            own = slice(first[index], first[index + 1])
            _release(member, released[own], compliance[own])
    return Elements(
        nodes=pieces.nodes,
        angles=angles,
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


def _cut(frame: Framework, xyz: Floats, ends: Indices) -> _Pieces:
    names, members, twins = list(frame.nodes), frame.members, twin_nodes(xyz)
    passed = nodes_on(xyz, ends)
    if frame.apart:
        is_joined = np.array([name not in frame.apart for name in names])
        twins = twins[is_joined[twins].all(axis=1)]
        joined = {index: [node for node in on if is_joined[node]] for index, on in passed.items()}
        passed = {index: on for index, on in joined.items() if on}
    place = np.arange(len(xyz))
    np.minimum.at(place, twins[:, 1], twins[:, 0])
    joins = {index: _joins(members[index]) for index in passed}
    member, nodes = _split(ends, {index: on for index, on in passed.items() if joins[index]})

    owner, stretches = _split(ends, passed)
    keys = np.sort(place[stretches], axis=1) @ (len(xyz), 1)
    _, which, counts = np.unique(keys, return_inverse=True, return_counts=True)
    used = {names[node] for node in np.flatnonzero(np.bincount(nodes.ravel())).tolist()}
    used.update(frame.supports)
    used.update(name for wall in frame.walls for name in wall.nodes)
    doubts = [
        doubt(names[b], (*frame.entry, "nodes", names[b]), _DUPLICATE.format(other=names[a]))
        for a, b in twins.tolist()
        if {names[a], names[b]} <= used
    ]
    overlapping = (members[index] for index in dict.fromkeys(owner[counts[which] > 1].tolist()))
    doubts += [doubt(member.id, member.entry, _OVERLAP) for member in overlapping]
    for index, on in passed.items():
        bar, met = members[index], [names[node] for node in on if names[node] in used]
        # Braces cross what lies in their way as a matter of course.
        is_brace = bar.tension_only or bar.role is Role.BRACE
        if met and bar.connect is None and not (joins[index] or is_brace):
            doubts.append(doubt(bar.id, bar.entry, _PASSED.format(node=met[0]), "connect"))
    return _Pieces(member, nodes, doubts)


def _joins(member: Member3D) -> bool:
    return not member.is_truss if member.connect is None else member.connect


def _split(ends: Indices, passed: dict[int, list[int]]) -> tuple[Indices, Indices]:
    counts = np.ones(len(ends), np.intp)
    counts[list(passed)] = [len(on) + 1 for on in passed.values()]
    member = np.repeat(np.arange(len(ends)), counts)
    nodes, first = ends[member], np.cumsum(counts) - counts
    for index, on in passed.items():
        way = [ends[index, 0], *on, ends[index, 1]]
        nodes[first[index] : first[index] + counts[index]] = list(pairwise(way))
    return member, nodes


def _restrain(frame: Framework, nodes: dict[str, int], xyz: Floats, joined: Flags) -> Restraints:
    problems = Problems()
    supported, springs = np.zeros((len(xyz), 6), bool), np.zeros((len(xyz), 6))
    for name in (name for name in frame.supports if name not in nodes):
        with problems.at(*frame.blame("supports", name)):
            look_up(nodes, name, NODE)
    if known := {nodes[name]: each for name, each in frame.supports.items() if name in nodes}:
        flags = {held: [d in held for d in Direction] for held in {s.held for s in known.values()}}
        supported[list(known)] = [flags[support.held] for support in known.values()]
        springs[list(known)] = [support.springs for support in known.values()]

    idle = ~joined[:, None] & (springs == 0)
    floors, carried = [], np.zeros(len(xyz), bool)
    for index, given in enumerate(frame.rigid_floors):
        with problems.at(*frame.blame("rigid_floors", index)):
            with at(*frame.blame("nodes" if given.z is None else "z")):
                own = _floor_nodes(given, nodes, xyz, joined)
            for message, wrong in ((_TWO_FLOORS, carried), (_FLOOR_HELD, supported[:, IN_FLOOR])):
                if len(found := own[np.nonzero(wrong[own])[0]]):
                    raise InputError(message.format(node=list(nodes)[found[0]]))
            carried[own] = True
            idle[own[:, None], IN_FLOOR] = False
            x, y = given.centre or xyz[own, :2].mean(axis=0)
            floors.append(TiedFloor(own, (float(x), float(y))))

    if frame.plane:
        out = _OUT_OF[frame.plane]
        across = xyz[:, out[0]] - np.median(xyz[joined, out[0]])
        for node in np.flatnonzero(joined & (np.abs(across) > NEAR))[:1]:
            problems.add(_OFF_PLANE.format(node=list(nodes)[node]), "plane")
        idle[:, out] = True
        floors = [_in_plane(floor, xyz, out[0]) for floor in floors]
    problems.raise_any()
    return Restraints(supported, idle & ~supported, springs, tuple(floors))


def _floor_nodes(floor: Diaphragm, nodes: dict[str, int], xyz: Floats, joined: Flags) -> Indices:
    if floor.z is None:
        own = np.array(sorted({look_up(nodes, name, NODE) for name in floor.nodes}), np.intp)
    else:
        own = np.flatnonzero(joined & (np.abs(xyz[:, 2] - floor.z) <= NEAR))
    if not len(own):
        raise InputError(_NO_NODES)
    # Ties between different heights would carry a moment that no member receives.
    if np.ptp(xyz[own, 2]) > 2 * NEAR:
        raise InputError(_NOT_LEVEL)
    return own


def _in_plane(floor: TiedFloor, xyz: Floats, axis: int) -> TiedFloor:
    centre = list(floor.centre)
    centre[axis] = float(xyz[floor.nodes[0], axis])
    return TiedFloor(floor.nodes, (centre[0], centre[1]))
