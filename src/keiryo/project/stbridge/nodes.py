"""The nodes of a model, with those that share a position made one; its storeys and grid lines."""

from dataclasses import dataclass
from math import dist, hypot
from operator import sub
from statistics import fmean
from typing import TypeAlias

import numpy as np
from scipy.spatial import KDTree

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.frame.geometry import NEAR
from keiryo.project import limits
from keiryo.project.stbridge.elements import StbDocument, StbElement
from keiryo.project.stbridge.notes import Names, Notes

Point: TypeAlias = tuple[float, float, float]

_LARGEST_MISS = 500.0
_FARTHEST = 1e9

_NO_POSITION = Text(
    "座標を読めない節点を除外しました。", "Nodes without readable coordinates are left out."
)
_TWO_POSITIONS = Text(
    "同じ ID で座標が異なる節点は、位置が決まらないため除外しました。"
    "元のプログラムで節点番号を付け直してください。",
    "Nodes whose id is given to two positions are left out. Renumber them in the model's program.",
)
_MERGED = Text(
    "同じ位置にある節点を 1 つにまとめました。", "Nodes at the same position are made one."
)
_JOINED = Text(
    "同じ位置にある別々の節点に柱や大梁がつながっており、1 つの節点にまとめました。"
    "エキスパンションジョイントなら分けてください。",
    "Columns or girders end at different nodes in one place, and are joined there. Part them again "
    "at an expansion joint.",
)
_SEATED = Text(
    "部材上にあるとされながら材軸から外れている節点を、材軸上に移しました。",
    "Nodes that are said to be on a member, but miss its axis, are moved onto it.",
)
_MANY_NODES = limits.exceeded("節点の数", "the number of nodes", limits.MODEL_PARTS)


@dataclass(frozen=True, slots=True)
class Nodes:
    points: dict[str, Point]
    """By the project's name for the node."""
    names: dict[str, str]
    """The project's name for each id of the file."""


def rounded(value: float, digits: int = 2) -> float:
    """Without noise, and whole if it can be, so that the project reads well."""
    value = round(float(value), digits)
    return int(value) if value.is_integer() else value


def read_nodes(document: StbDocument, notes: Notes) -> Nodes:
    elements = document.all("node")
    if len(elements) > limits.MODEL_PARTS:
        raise InputError(Problem(_MANY_NODES, place=document.file))
    found: dict[str, list[Point]] = {}
    for element in elements:
        id, point = element.reference("id"), _position(element)
        if point is None or not id:
            notes.add(_NO_POSITION, f"N{id}")
        else:
            found.setdefault(id, []).append(point)
    points = {}
    for id, (first, *others) in found.items():
        if any(dist(first, other) > NEAR for other in others):
            notes.add(_TWO_POSITIONS, f"N{id}")
        else:
            points[id] = first
    _seat(points, document, notes)
    nodes = _merged(points, notes)
    _list_joined(nodes, document, notes)
    return nodes


def _list_joined(nodes: Nodes, document: StbDocument, notes: Notes) -> None:
    """Beams often end on a copy of a girder's node; two frames that do so may be meant to part."""
    first: dict[str, str] = {}
    for member in document.all("column", "girder"):
        for id in filter(nodes.names.__contains__, end_ids(member)):
            if first.setdefault(nodes.names[id], id) != id:
                notes.ask(_JOINED, nodes.names[id])


def _seat(points: dict[str, Point], document: StbDocument, notes: Notes) -> None:
    """Move each node that says which member it is on, but misses its axis, onto that axis."""
    for kind in ("column", "post", "girder", "beam"):
        hosts = {e.reference("id"): e for e in document.all(kind) if not e.listed_nodes()}
        for node in document.all("node"):
            id, host = node.reference("id"), hosts.get(node.reference("idmember"))
            if host is None or node.word("kind") != f"ON_{kind.upper()}":
                continue
            if all(each in points for each in (id, *end_ids(host))):
                point, start, end = np.array([points[each] for each in (id, *end_ids(host))], float)
                span = end - start
                share = (point - start) @ span / (span @ span or 1.0)
                seat = start + share * span
                if 0 < share < 1 and NEAR < np.linalg.norm(seat - point) <= _LARGEST_MISS:
                    points[id] = rounded(seat[0]), rounded(seat[1]), rounded(seat[2])
                    notes.ask(_SEATED, f"N{id}")


def end_ids(member: StbElement) -> tuple[str, str]:
    """Columns and posts have a bottom and a top."""
    start = member.reference("idnodestart", "idnodebottom")
    return start, member.reference("idnodeend", "idnodetop")


def is_corner(before: Point, point: Point, after: Point) -> bool:
    """Without NumPy, which is slow on three numbers."""
    (a, b, c), (x, y, z) = (map(sub, each, before) for each in (after, point))
    return hypot(b * z - c * y, c * x - a * z, a * y - b * x) > NEAR * hypot(a, b, c)


def _position(element: StbElement) -> Point | None:
    x, y, z = (element.number(axis) for axis in "xyz")
    if x is None or y is None or z is None or max(map(abs, (x, y, z))) > _FARTHEST:
        return None
    return rounded(x), rounded(y), rounded(z)


def _merged(points: dict[str, Point], notes: Notes) -> Nodes:
    """Each node takes the name of the first that stands within `NEAR` of it."""
    positions = list(dict.fromkeys(points.values()))
    tree = KDTree(np.reshape(positions, (-1, 3)))
    nodes = Nodes({}, {})
    named: dict[Point, str] = {}
    for id, point in points.items():
        if point not in named:
            nodes.points[f"N{id}"] = point
            for index in tree.query_ball_point(point, NEAR):
                named.setdefault(positions[index], f"N{id}")
        nodes.names[id] = named[point]
        if named[point] != f"N{id}":
            notes.add(_MERGED, f"N{id}→{named[point]}")
    return nodes


_ACROSS = {0: ("y", 1), 90: ("x", -1), 180: ("y", -1), 270: ("x", 1)}
"""For lines that run at each angle: the coordinate that their distance gives, and its sign."""

_NO_HEIGHT = Text("高さのない階を除外しました。", "Storeys without a height are left out.")
_OTHER_AXES = Text(
    "X・Y に平行でない通り芯と、位置のない通り芯は取り込みません。",
    "Grid lines that are not along X or Y, or have no position, are left out.",
)


def read_storeys(document: StbDocument, notes: Notes) -> dict[str, float]:
    names, levels = Names(), {}
    for storey in document.all("story"):
        name = names.unique(storey.label("name", "id") or storey.tag)
        if (height := storey.number("height")) is None:
            notes.add(_NO_HEIGHT, name)
        else:
            levels[name] = rounded(height)
    return _ascending(levels)


def _ascending(positions: dict[str, float]) -> dict[str, float]:
    return dict(sorted(positions.items(), key=lambda item: item[1]))


def read_grid(document: StbDocument, nodes: Nodes, notes: Notes) -> dict[str, dict[str, float]]:
    found: list[tuple[StbElement, tuple[str, float] | None]] = []
    for axis in document.all("xaxis", "yaxis"):
        distance = axis.number("distance")
        found.append((axis, None if distance is None else (axis.tag[0], distance)))
    for group in document.all("parallelaxes"):
        found += [(axis, _parallel(group, axis, nodes)) for axis in group.children]
    found += [(axis, None) for axis in document.all("arcaxis", "radialaxis")]
    names = {"x": Names(), "y": Names()}
    grid: dict[str, dict[str, float]] = {"x": {}, "y": {}}
    for axis, place in found:
        name = axis.label("name", "id") or axis.tag
        if place is None:
            notes.add(_OTHER_AXES, name)
        else:
            grid[place[0]][names[place[0]].unique(name)] = rounded(place[1])
    return {direction: _ascending(lines) for direction, lines in grid.items() if lines}


def _parallel(group: StbElement, axis: StbElement, nodes: Nodes) -> tuple[str, float] | None:
    """Exporters differ on the side to which a distance counts, so the line's own nodes decide."""
    angle, distance = rounded(group.number("angle") or 0) % 360, axis.number("distance")
    if angle not in _ACROSS or distance is None:
        return None
    direction, sign = _ACROSS[int(angle)]
    origin = group.number(direction) or 0.0
    sides = (origin + sign * distance, origin - sign * distance)
    own = [nodes.points[nodes.names[id]] for id in axis.listed_nodes() if id in nodes.names]
    near = fmean(point["xy".index(direction)] for point in own) if own else sides[0]
    return direction, min(sides, key=lambda side: abs(side - near))
