"""Joins members to the nodes that lie on them, and finds what was probably not meant."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from keiryo.analysis.frame.framework import Framework, Member3D, doubt
from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.frame.geometry import nodes_on, twin_nodes
from keiryo.frame.model import Floats, Indices
from keiryo.rules.members import Role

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


@dataclass(frozen=True, eq=False)
class Pieces:
    """The elements that the members are cut into, in order along each."""

    member: Indices
    nodes: Indices
    doubts: list[Check]


def cut(frame: Framework, xyz: Floats, ends: Indices) -> Pieces:
    names, members, twins = list(frame.nodes), frame.members, twin_nodes(xyz)
    place = np.arange(len(xyz))
    np.minimum.at(place, twins[:, 1], twins[:, 0])
    passed = nodes_on(xyz, ends)
    joins = {index: _joins(members[index]) for index in passed}
    member, nodes = _split(ends, {index: on for index, on in passed.items() if joins[index]})

    owner, stretches = _split(ends, passed)
    keys = np.sort(place[stretches], axis=1) @ (len(xyz), 1)
    _, which, counts = np.unique(keys, return_inverse=True, return_counts=True)
    used = {names[node] for node in np.unique(nodes)} | frame.supports.keys()
    used.update(name for wall in frame.walls for name in wall.nodes)
    doubts = [
        doubt(names[b], (*frame.entry, "nodes", names[b]), _DUPLICATE.format(other=names[a]))
        for a, b in twins.tolist()
        if {names[a], names[b]} <= used
    ]
    overlapping = (members[index] for index in np.unique(owner[counts[which] > 1]))
    doubts += [doubt(member.id, member.entry, _OVERLAP) for member in overlapping]
    for index, on in passed.items():
        bar, met = members[index], [names[node] for node in on if names[node] in used]
        # Braces cross what lies in their way as a matter of course.
        is_brace = bar.tension_only or bar.role is Role.BRACE
        if met and bar.connect is None and not (joins[index] or is_brace):
            doubts.append(doubt(bar.id, bar.entry, _PASSED.format(node=met[0]), "connect"))
    return Pieces(member, nodes, doubts)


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
