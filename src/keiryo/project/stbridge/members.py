"""The columns, posts, girders, beams and braces of a model, and how their ends are joined."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from math import atan2, degrees, dist
from typing import Any

import numpy as np

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.frame.model import PLUMB, SLOPING, local_axes
from keiryo.project import limits
from keiryo.project.stbridge.calculation import SPLICED, StbCalculation, spring_of
from keiryo.project.stbridge.elements import StbDocument, StbElement
from keiryo.project.stbridge.nodes import Nodes, Point, end_ids, is_corner, rounded
from keiryo.project.stbridge.notes import Names, Notes
from keiryo.project.stbridge.schema import unread
from keiryo.project.stbridge.sections import Make, Sections

_BOTH = ("Mx", "My")
_ENDS = {(True, True): "pinned", (True, False): "pinned-from", (False, True): "pinned-to"}

_NO_SPRING = Text(
    "値のない材端ばねは剛接合としました。ばねを入力してください。",
    "An end spring without a value is taken as rigid. Give the spring.",
)
_CONFLICT = Text(
    "材端条件が、部材と StbCalData で異なるため、ピンとしました。`ends` を確認してください。",
    "An end is pinned on the member but not in StbCalData, and is taken as pinned. Confirm `ends`.",
)

KINDS = {
    "column": ("column", "column"),
    "post": ("column", "post"),
    "girder": ("beam", "beam"),
    "beam": ("beam", "beam"),
    "brace": ("brace", "brace"),
}
"""The family of each kind's sections, and its role in the project."""

_NO_NODE = Text(
    "節点がファイルにない、またはその位置が決まらない部材を除外しました。",
    "Members whose nodes are not in the file, or have no certain position, are left out.",
)
_NO_LENGTH = Text("長さのない部材を除外しました。", "Members of no length are left out.")
_REPEATED = Text(
    "同じ位置に同じ断面で重複している部材を除外しました。",
    "Members that repeat another, in the same place with the same section, are left out.",
)
_OVERLAPS = Text(
    "同じ節点の間に別の部材があります。誤りなら一方を削除してください。",
    "Another member joins the same two nodes. Remove one if it is a mistake.",
)
_SAME_ID = Text(
    "ID が重複している部材は、別の符号で取り込みました。",
    "Members that share an id are each kept under a name of their own.",
)
_BENT = Text(
    "中間節点で折れる部材は、直線の部材に分けました。",
    "Members that bend at their inner nodes are split there.",
)
_OFFSET = Text(
    "寄りやレベルのオフセットを無視し、節点どうしを結びました。偏心の影響を検討してください。",
    "Its offsets are ignored, so it runs from node to node. Allow for the eccentricity.",
)
_SIDE = Text(
    "断面の向き（開いている側）をファイルに合わせていません。`angle` を確認してください。",
    "The side to which its section faces is not matched to the file. Confirm `angle`.",
)
_TENSION_ONLY = Text(
    "`feature_brace` のないブレースは、ST-Bridge の既定値どおり引張専用としました。",
    "Braces without `feature_brace` are tension-only, which is ST-Bridge's default.",
)
_PINNED_BRACE = Text(
    "材端条件の指定がないためピンとしました。ST-Bridge の既定値は剛接合です。",
    "It states no end conditions, and is pinned, although ST-Bridge's default is rigid.",
)
_RIGID_POST = Text(
    "ST-Bridge 2.1 の間柱には材端条件がないため、剛接合としました。`ends` を確認してください。",
    "A post has no end conditions in ST-Bridge 2.1, and is rigid. Confirm `ends`.",
)
_ALL_RIGID = Text(
    "ST-Bridge 2.1 は材端条件を StbCalData に持ちますが、このファイルにはありません。"
    "柱と大梁はすべて剛接合としました。ピン接合があれば `ends` を入力してください。",
    "ST-Bridge 2.1 keeps end conditions in StbCalData, and this file has none, so every column and "
    "girder is rigid. Give `ends` where there are pins.",
)
_MANY_MEMBERS = limits.exceeded("部材の数", "the number of members", limits.MODEL_PARTS)


@dataclass(frozen=True, slots=True)
class End:
    is_stated: bool = True
    released: tuple[str, ...] = ()
    springs: tuple[float, float] = (0.0, 0.0)
    """About x and y, in kN·m/rad."""

    @property
    def is_pinned(self) -> bool:
        return self.released == _BOTH

    @property
    def is_flexible(self) -> bool:
        """Pinned or sprung about both axes."""
        return len(self.released) + sum(map(bool, self.springs)) == len(_BOTH)


RIGID, PINNED, UNSTATED = End(), End(released=_BOTH), End(is_stated=False)


@dataclass(frozen=True, slots=True)
class StbBar:
    """A straight member."""

    id: str
    kind: str
    element: StbElement
    start: str
    end: str
    make: Make
    ends: tuple[End, End]
    angle: float = 0.0
    depth_along: str = ""
    tension_only: bool = False
    doubts: tuple[Text, ...] = ()

    @property
    def is_upright(self) -> bool:
        return self.kind in ("column", "post")

    @property
    def is_truss(self) -> bool:
        return self.tension_only or (self.kind == "brace" and self.ends == (PINNED, PINNED))

    def far_end(self, node: str) -> str:
        return self.end if node == self.start else self.start

    def turns_at(self, node: str) -> bool:
        """Whether it is free to, about either axis."""
        return node in (self.start, self.end) and bool(self.ends[node == self.end].released)

    def doubting(self, *doubts: Text) -> "StbBar":
        return replace(self, doubts=tuple(dict.fromkeys((*self.doubts, *doubts))))

    def entry(self) -> dict[str, Any]:
        """As `frame.members` lists it."""
        entry = {
            "id": self.id,
            "mark": self.element.label("name"),
            "role": KINDS[self.kind][1],
            "from": self.start,
            "to": self.end,
            "section": self.make.profile.name,
            "material": self.make.material,
            "depth_along": self.depth_along,
            "angle": self.angle,
            **({} if self.is_truss else end_keys(self.ends)),
            "truss": self.is_truss and not self.tension_only,
            "tension_only": self.tension_only,
            "unsettled": list(self.doubts),
        }
        return {key: value for key, value in entry.items() if value}


def read_members(
    document: StbDocument, nodes: Nodes, calculation: StbCalculation, notes: Notes
) -> list[StbBar]:
    elements = document.all(*KINDS)
    if len(elements) > limits.MODEL_PARTS:
        raise InputError(Problem(_MANY_MEMBERS, place=document.file))
    sections, names = Sections(document, nodes, calculation), Names()
    seen: set[tuple[str, str]] = set()
    placed: dict[frozenset[str], set[str]] = {}
    bars: list[StbBar] = []
    for element in elements:
        number = element.reference("id")
        id = names.unique(f"{element.label('name') or element.tag}-{number}")
        if (element.tag, number) in seen:
            notes.add(_SAME_ID, id)
        seen.add((element.tag, number))
        if not (path := _path(element, id, nodes, notes)):
            continue
        make = sections.of(element, KINDS[element.tag][0])
        others = placed.setdefault(frozenset(path), set())
        if make.profile.name in others:
            notes.ask(_REPEATED, id)
            continue
        others.add(make.profile.name)
        bar = _bar(element, id, path, make, calculation)
        bar = _with_defaults(bar, not document.version.startswith("2.1"), notes)
        bar = bar.doubting(*[_SIDE] * (make.profile.has_side and not bar.is_truss))
        bars += _pieces(bar, path, nodes, names)
        for note in filter(None, (make.profile.note, *make.notes)):
            notes.add(note, id)
    if document.version.startswith("2.1") and not document.parts("calmemberconditions"):
        notes.ask(_ALL_RIGID)
    doubled = {path for path, profiles in placed.items() if len(profiles) > 1}
    return [b.doubting(_OVERLAPS) if frozenset((b.start, b.end)) in doubled else b for b in bars]


def _path(element: StbElement, id: str, nodes: Nodes, notes: Notes) -> list[str]:
    """Its ends, and the nodes between at which it bends; nothing if it cannot be placed."""
    first, last = end_ids(element)
    ids = (first, *element.listed_nodes(), last)
    if any(each not in nodes.names for each in ids):
        notes.ask(_NO_NODE, id)
        return []
    given = list(dict.fromkeys(nodes.names[each] for each in ids))
    if nodes.names[first] == nodes.names[last]:
        notes.add(_NO_LENGTH, id)
        return []
    path = given[:1]
    for node, following in pairwise(given[1:]):
        if is_corner(*(nodes.points[each] for each in (path[-1], node, following))):
            path.append(node)
            notes.add(_BENT, id)
    return [*path, given[-1]]


def _bar(
    element: StbElement, id: str, path: list[str], make: Make, calculation: StbCalculation
) -> StbBar:
    target = element.tag, element.reference("id")
    ends, doubts = _read_ends(element, calculation.conditions.get(target), make.is_turned)
    doubts += [*make.doubts, *unread(element), *calculation.doubts.get(target, ())]
    doubts += [_OFFSET] * (element.has_offset() or make.has_offset)
    doubts += [SPLICED] * (not make.is_concrete and (make.is_spliced or _is_bolted(element)))
    return StbBar(id, element.tag, element, path[0], path[-1], make, ends).doubting(*doubts)


def _is_bolted(member: StbElement) -> bool:
    """A splice that names no kind is welded. Exporters name a kind where there is no splice."""
    return any(
        (member.number(f"jointid{side}") or 0) > 0
        or ((member.number(f"joint{side}") or 0) > 0 and "BOLT" in member.word(f"kindjoint{side}"))
        for side in ("start", "end", "bottom", "top")
    )


def _with_defaults(bar: StbBar, can_state_ends: bool, notes: Notes) -> StbBar:
    """For what braces and posts leave unsaid."""
    if bar.kind == "post" and bar.ends == (UNSTATED, UNSTATED) and not can_state_ends:
        return bar.doubting(_RIGID_POST)
    if bar.kind != "brace":
        return bar
    action = bar.element.word("featurebrace", "futurebrace")  # version 1 spells it so
    if not action:
        notes.add(_TENSION_ONLY, bar.id)
    start, end = (each if each.is_stated else PINNED for each in bar.ends)
    brace = replace(bar, ends=(start, end), tension_only=action != "TENSIONANDCOMPRESSION")
    is_guess = can_state_ends and UNSTATED in bar.ends and not brace.tension_only
    return brace.doubting(_PINNED_BRACE) if is_guess else brace


def _pieces(bar: StbBar, path: list[str], nodes: Nodes, names: Names) -> Iterator[StbBar]:
    for start, end in pairwise(path):
        ends = bar.ends[0] if start == path[0] else RIGID, bar.ends[1] if end == path[-1] else RIGID
        id = bar.id if start == path[0] else names.unique(bar.id)
        angle, axis = _turn(bar, nodes.points[start], nodes.points[end])
        yield replace(bar, id=id, start=start, end=end, ends=ends, angle=angle, depth_along=axis)


def _turn(bar: StbBar, start: Point, end: Point) -> tuple[float, str]:
    """Its `angle`, and its `depth_along` if it leans so that the project would ask for one.

    Both turn right-handed about the member, but at 0 a column's depth lies along Y in the file.
    """
    angle, axis = (bar.element.number("rotate") or 0.0) % 360, ""
    if bar.is_upright:
        angle -= 90 * bar.make.is_turned
        if PLUMB < dist(start[:2], end[:2]) / dist(start, end) < SLOPING:
            axis = "y"
        else:
            x, y, _ = local_axes(np.subtract([end], [start], dtype=float), np.zeros(1))[0]
            angle += degrees(atan2(-x[1], y[1]))
    return rounded(rounded(angle) % 360), axis


def _read_ends(
    member: StbElement, condition: StbElement | None, is_turned: bool
) -> tuple[tuple[End, End], list[Text]]:
    """With the doubts about them. The strong axis is a girder's Y, and an unturned column's X."""
    is_upright = member.tag in ("column", "post")
    sides = ("bottom", "top") if is_upright else ("start", "end")
    axes = ("yx" if is_turned else "xy") if is_upright else "yz"
    doubts: list[Text] = []
    first, last = (_end(member, condition, side, axes, doubts) for side in sides)
    return (first, last), doubts


def _end(
    member: StbElement, condition: StbElement | None, side: str, axes: str, doubts: list[Text]
) -> End:
    own = {"PIN": PINNED, "FIX": RIGID}.get(member.word(f"condition{side}"), UNSTATED)
    if condition is None:
        return own
    if own.is_pinned:
        words = {condition.word(side + axis, side) for axis in axes}
        doubts += [_CONFLICT] * bool(words - {"", "PIN"})
        return own
    strong, weak = (_stiffness(condition, side, axis, doubts) for axis in axes)
    released = tuple(moment for moment, k in zip(_BOTH, (strong, weak), strict=True) if k == 0)
    return End(released=released, springs=(strong or 0.0, weak or 0.0))


def _stiffness(condition: StbElement, side: str, axis: str, doubts: list[Text]) -> float | None:
    """None if it is rigid. In 2.0 a girder's end names no axis: its spring is about Y alone."""
    word = condition.word(side + axis, side)
    if word == "PIN":
        return 0.0
    if word != "SPRING" or (axis == "z" and not condition.get(side + axis)):
        return None
    spring = spring_of(condition, f"{side}spring{axis}", f"{side}spring", per=1e6)
    doubts += [_NO_SPRING] * (spring is None)
    return spring


def end_keys(ends: tuple[End, End]) -> dict[str, Any]:
    """As an entry of `frame.members` has them."""
    keys: dict[str, Any] = {"ends": _ENDS.get((ends[0].is_pinned, ends[1].is_pinned))}
    for side, end in zip(("from", "to"), ends, strict=True):
        keys[f"release_{side}"] = [] if end.is_pinned else list(end.released)
        keys[f"spring_{side}"], keys[f"spring_y_{side}"] = end.springs
    return keys
