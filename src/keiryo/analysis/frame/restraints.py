"""Supports, rigid floors, and the movements that the model leaves out."""

from dataclasses import dataclass

import numpy as np

from keiryo.analysis.frame.framework import NODE, Diaphragm, Framework, look_up
from keiryo.calc.errors import InputError, Problems, at
from keiryo.calc.text import Text
from keiryo.frame.geometry import NEAR
from keiryo.frame.model import Flags, Floats, Floor, Indices
from keiryo.project.blocks.frame import Direction, Plane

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


@dataclass(frozen=True, eq=False)
class Restraints:
    supported: Flags
    """(nodes, 6)"""
    idle: Flags
    """(nodes, 6): out of a plane frame's plane, or of a node that nothing joins."""
    springs: Floats
    floors: tuple[Floor, ...]


def restrain(frame: Framework, nodes: dict[str, int], xyz: Floats, joined: Flags) -> Restraints:
    problems = Problems()
    supported, springs = np.zeros((len(xyz), 6), bool), np.zeros((len(xyz), 6))
    for name, support in frame.supports.items():
        with problems.at(*frame.blame("supports", name)):
            node, held = look_up(nodes, name, NODE), support.held
            supported[node] = [direction in held for direction in Direction]
            springs[node] = support.springs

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
            floors.append(Floor(own, (float(x), float(y))))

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
        own = np.unique([look_up(nodes, name, NODE) for name in floor.nodes])
    else:
        own = np.flatnonzero(joined & (np.abs(xyz[:, 2] - floor.z) <= NEAR))
    if not len(own):
        raise InputError(_NO_NODES)
    # Ties between different heights would carry a moment that no member receives.
    if np.ptp(xyz[own, 2]) > 2 * NEAR:
        raise InputError(_NOT_LEVEL)
    return own


def _in_plane(floor: Floor, xyz: Floats, axis: int) -> Floor:
    centre = list(floor.centre)
    centre[axis] = float(xyz[floor.nodes[0], axis])
    return Floor(floor.nodes, (centre[0], centre[1]))
