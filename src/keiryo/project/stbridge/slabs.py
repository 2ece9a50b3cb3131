"""Slabs as surfaces, with the weight of each that the members round it can take."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import dist
from typing import Any

import numpy as np

from keiryo.calc.text import Text
from keiryo.frame.geometry import NEAR
from keiryo.project.stbridge.elements import StbDocument, StbElement
from keiryo.project.stbridge.joints import Joints
from keiryo.project.stbridge.nodes import Nodes, is_corner
from keiryo.project.stbridge.notes import Names, Notes
from keiryo.project.stbridge.schema import unread

_SPANS = {0: "x", 90: "y"}
_UNIT_WEIGHT = 24
"""N/m² for each mm of reinforced concrete."""
_DEPTHS = (
    *("depth", "depthbase", "depthcenter", "depthtip", "basedepth", "tipdepth", "thickness"),
    *("depthconcrete", "topconcrete", "depthtopconcrete"),
)
_THINNEST, _DEEPEST = 20, 3000

_NO_OUTLINE = Text(
    "節点がファイルにない床と、節点が 3 つ未満の床を除外しました。",
    "Slabs whose nodes are not in the file, or are fewer than three, are left out.",
)
_NO_STIFFNESS = Text(
    "床の面内剛性は考慮していません。剛床なら `rigid_floors` を入力してください。",
    "Slabs have no stiffness in their plane. Give `rigid_floors` where they make a floor rigid.",
)
_ONE_WAY = Text(
    "一方向版は、荷重の伝達方向を全体座標の X 軸からの角度として読みました。"
    "`span` を確認してください。",
    "The direction of one-way slabs is read as an angle from global X. Confirm `span`.",
)
_SKEW = Text(
    "伝達方向が斜め、または指定のない一方向版は、二方向版としました。`span` を確認してください。",
    "One-way slabs that span askew, or give no direction, are made two-way. Confirm `span`.",
)
_TOPPING = Text(
    "デッキスラブと既製スラブの重量は、上のコンクリートの分だけです。"
    "デッキ・溝のコンクリート・版の重量を加えてください。",
    "Deck and precast slabs weigh only their topping. Add the deck, its ribs or the planks.",
)
_NO_DEPTH = Text(
    "厚さのない床の重量は入力していません。", "Slabs that have no depth are given no weight."
)
_NOT_CARRIED = Text(
    "片持ち床と、凹形・平面でない・梁のない辺がある床の重量は入力していません。"
    "支える部材への荷重として入力してください。",
    "The weight of a slab that is a cantilever, concave or warped, or has an edge without a "
    "member, is not applied. Give it as loads on the members that carry it.",
)


@dataclass(frozen=True, slots=True)
class Slabs:
    """As `frame.surfaces` and `frame.loads` list them."""

    surfaces: list[dict[str, Any]] = field(default_factory=list)
    loads: list[dict[str, Any]] = field(default_factory=list)


def read_slabs(document: StbDocument, nodes: Nodes, joints: Joints, notes: Notes) -> Slabs:
    names, slabs = Names(), Slabs()
    sections = {
        (section.tag.removeprefix("secslab").upper(), section.reference("id")): section
        for section in document.parts("sections")
    }
    for slab in document.all("slab"):
        id = names.unique(f"{slab.label('name') or slab.tag}-{slab.reference('id')}")
        corners = list(dict.fromkeys(nodes.names.get(each, "") for each in slab.listed_nodes()))
        if "" in corners or len(corners) < 3:
            notes.ask(_NO_OUTLINE, id)
            continue
        slabs.surfaces.append({"id": id, "nodes": corners} | _span(slab, id, notes))
        section = sections.get((slab.word("kindstructure"), slab.reference("idsection")))
        if section and section.flag("isearthen"):
            continue  # It lies on the ground.
        notes.ask(_NO_STIFFNESS)
        for doubt in unread(slab):
            notes.ask(doubt, id)
        if not (weight := _weight(slab, section)):
            notes.ask(_NO_DEPTH, id)
        elif slab.word("kindslab") == "CANTI" or not _is_framed(corners, joints):
            notes.ask(_NOT_CARRIED, f"{id} {weight} N/m²")
        else:
            slabs.loads.append({"case": "G", "surface": id, "p": [0, 0, -weight]})
        if weight and slab.word("kindstructure") != "RC":
            notes.ask(_TOPPING, id)
    return slabs


def _span(slab: StbElement, id: str, notes: Notes) -> dict[str, str]:
    direction = slab.word("directionload", "dirload")
    if not direction.startswith("1WAY") and (direction or slab.word("kindstructure") == "RC"):
        return {}
    angle = slab.number("angleload") if direction else None
    span = None if angle is None else _SPANS.get(round(angle) % 180)
    notes.ask(_ONE_WAY if span else _SKEW, id)
    return {"span": span} if span else {}


def _weight(slab: StbElement, section: StbElement | None) -> int:
    """In N/m², where deepest. Exporters write a depth of 1 or 2 for a roof that has no slab."""
    parts = section.descendants() if section else ()
    depth = max((part.number(name) or 0 for part in parts for name in _DEPTHS), default=0)
    added = (
        slab.number("thicknessaddtop", "thicknessexupper"),
        slab.number("thicknessaddbottom", "thicknessexbottom"),
    )
    whole = depth + sum(max(each or 0, 0) for each in added)
    return round(_UNIT_WEIGHT * whole) if depth >= _THINNEST and whole < _DEEPEST else 0


def _is_framed(outline: Sequence[str], joints: Joints) -> bool:
    """Flat and convex, with members along all of its edges."""
    points = [joints.points[node] for node in outline]
    corners = [
        node
        for index, node in enumerate(outline)
        if is_corner(points[index - 1], points[index], points[(index + 1) % len(points)])
    ]
    if len(corners) < 3:
        return False
    xyz = np.array([joints.points[node] for node in corners], float)
    edges = np.roll(xyz, -1, axis=0) - xyz
    turns = np.cross(np.roll(edges, 1, axis=0), edges)
    normal = turns[0] / np.linalg.norm(turns[0])
    is_flat = np.abs((xyz - xyz[0]) @ normal).max() <= NEAR
    is_convex = (turns @ normal > 0).all()
    sides = zip(corners, [*corners[1:], corners[0]], strict=True)
    return bool(is_flat and is_convex) and all(_is_spanned(*side, joints) for side in sides)


def _is_spanned(node: str, goal: str, joints: Joints) -> bool:
    """Whether members run straight from one node to the other."""
    start, end = joints.points[node], joints.points[goal]

    def remaining(name: str) -> float:
        return dist(joints.points[name], end)

    while node != goal:
        beams = (bar for bar in joints.at(node) if bar.kind != "brace")
        reached = (each for bar in beams for each in joints.nodes_of(bar))
        in_line = (each for each in reached if not is_corner(start, joints.points[each], end))
        following = min(in_line, key=remaining, default=node)
        if remaining(following) >= remaining(node):
            return False
        node = following
    return True
