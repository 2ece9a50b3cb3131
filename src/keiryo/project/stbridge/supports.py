"""Supports: those that StbCalData states, and else under columns and footings, never mere beams."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from keiryo.calc.text import Text
from keiryo.frame.geometry import NEAR
from keiryo.project.stbridge.calculation import StbCalculation, spring_of
from keiryo.project.stbridge.elements import StbDocument, StbElement
from keiryo.project.stbridge.joints import Joints
from keiryo.project.stbridge.members import StbBar
from keiryo.project.stbridge.nodes import Nodes
from keiryo.project.stbridge.notes import Notes
from keiryo.project.stbridge.sections import StbBase

_DIRECTIONS = ("x", "y", "z", "rx", "ry", "rz")
_KINDS = {_DIRECTIONS: "fixed", _DIRECTIONS[:3]: "pinned", ("z",): "roller"}

_ASSUMED = Text(
    "支点の指定がないため、基礎の節点と最下の柱脚を、基礎梁があればピン、なければ固定としました。",
    "The file states no supports. Footings and the lowest column bases are pinned where there "
    "are foundation girders, and fixed elsewhere.",
)
_NONE = Text(
    "柱も基礎もないため、支点を設けていません。`supports` を入力してください。",
    "There is no column or footing, so there are no supports. Give `supports`.",
)
_RAISED = Text(
    "最下の柱脚より高い位置にあり基礎もありませんが、柱脚なので支点としました。",
    "This column's foot is above the lowest and has no footing, but is taken as a support.",
)
_NO_SPRING = Text(
    "値のない支点ばねは固定としました。ばねを入力してください。",
    "A support's spring has no value, and is taken as fixed. Give the spring.",
)
_UNKNOWN_FIXITY = Text(
    "柱脚の形式がないため固定としました。露出柱脚なら `exposed: true` としてください。",
    "The kind of base is not stated, so it is fixed. If it is exposed, set `exposed: true`.",
)
_UNKNOWN_BASE = Text(
    "柱脚の形式がないため剛接合としました。露出柱脚なら `spring_from`、`spring_y_from` を"
    "入力してください。",
    "The kind of base is not stated, so it is rigid. If it is exposed, give `spring_from` and "
    "`spring_y_from`.",
)
_EXPOSED = Text(
    "露出柱脚です。回転剛性（`krx`、`kry`）を入力するまでは固定として解析します。",
    "Exposed bases are analysed as fixed until their springs (`krx`, `kry`) are given.",
)
_EXPOSED_ON_BEAM = Text(
    "露出柱脚ですが剛接合としています。`spring_from`、`spring_y_from` を入力してください。",
    "Its base is exposed, but is taken as rigid. Give `spring_from` and `spring_y_from`.",
)


@dataclass(frozen=True, slots=True)
class Restraint:
    held: tuple[str, ...]
    springs: tuple[tuple[str, float], ...] = ()
    is_stated: bool = False
    is_exposed: bool = False
    doubts: tuple[Text, ...] = ()

    def entry(self) -> str | dict[str, Any]:
        """As `frame.supports` has it."""
        kind = _KINDS.get(self.held)
        keys: dict[str, Any] = {"type": kind} if kind else {"fix": list(self.held)}
        keys |= {f"k{direction}": spring for direction, spring in self.springs}
        keys |= {"exposed": self.is_exposed, "unsettled": list(self.doubts)}
        given = {key: value for key, value in keys.items() if value}
        return kind if kind and len(given) == 1 else given


def find_supports(
    document: StbDocument, nodes: Nodes, joints: Joints, calculation: StbCalculation, notes: Notes
) -> dict[str, Restraint]:
    stated = {
        node: _stated(condition, calculation.doubts[tag, id])
        for (tag, id), condition in calculation.conditions.items()
        if tag == "node" and joints.at(node := nodes.names.get(id, ""))
    }
    footings = document.all("footing", "pile", "foundationcolumn")
    founded = {nodes.names.get(footing.reference("idnode"), "") for footing in footings}
    founded = {node for node in founded if joints.ending[node]}
    bases, raised = _column_bases(joints)
    held = founded | bases | set(stated)
    if not held:
        notes.ask(_NONE)
    elif held - set(stated):
        notes.add(_ASSUMED)
    # Pins in one line would let the whole frame topple.
    plan = np.reshape([joints.points[node][:2] for node in sorted(held)], (-1, 2))
    is_spread = np.linalg.matrix_rank(plan - plan[:1], tol=100) == 2 if held else False
    supports = {}
    for node in filter(held.__contains__, nodes.points):
        count = 3 if is_spread and _has_rigid_beam(node, joints) else 6
        doubts = (_RAISED,) * (node in raised and node not in founded)
        support = stated.get(node) or Restraint(_DIRECTIONS[:count], doubts=doubts)
        if support.held or support.springs:
            supports[node] = support
    return supports


def _stated(restriction: StbElement, doubts: Sequence[Text]) -> Restraint:
    """A direction that it does not name is fixed."""
    held, springs, doubts = [], [], list(doubts)
    for direction in _DIRECTIONS:
        kind, axis = ("r" if len(direction) == 2 else "e"), direction[-1]
        word = restriction.word(kind + axis)
        spring = spring_of(restriction, f"{kind}spring{axis}", per=1e6 if kind == "r" else 1e3)
        if word == "SPRING" and spring is not None:
            springs += [(direction, spring)] * bool(spring)
        elif word != "FREE":
            held.append(direction)
            doubts += [_NO_SPRING] * (word == "SPRING")
    return Restraint(tuple(held), tuple(springs), True, doubts=tuple(dict.fromkeys(doubts)))


def _foot(bar: StbBar, joints: Joints) -> str:
    return min(bar.start, bar.end, key=lambda node: joints.points[node][2])


def _column_bases(joints: Joints) -> tuple[set[str], set[str]]:
    """All of them, and those that stand on nothing above the lowest."""

    def height(node: str) -> float:
        return joints.points[node][2]

    feet = [(bar, _foot(bar, joints)) for bar in joints.bars if bar.is_upright]
    columns = [foot for foot in feet if foot[0].kind == "column"] or feet
    lowest = min((height(node) for _, node in columns), default=0) + NEAR
    bases, raised = set(), set()
    for bar, node in feet:
        others = [other for other in joints.at(node) if other.kind != "brace"]
        below = (n for other in others if other.is_upright for n in (other.start, other.end))
        if min(map(height, below)) < height(node):
            continue
        beams = [other for other in others if not other.is_upright]
        is_low = height(node) <= lowest or any(b.element.flag("isfoundation") for b in beams)
        # A post stands on its beam, and a column on an upper girder is carried by that girder.
        if (is_low or not beams) if bar.kind == columns[0][0].kind else (is_low and not beams):
            bases.add(node)
            if not is_low:
                raised.add(node)
    return bases, raised


def _has_rigid_beam(node: str, joints: Joints) -> bool:
    beams = (bar for bar in joints.at(node) if bar.kind in ("girder", "beam"))
    return any(not bar.turns_at(node) for bar in beams)


def with_bases(
    bars: Sequence[StbBar], joints: Joints, supports: Mapping[str, Restraint], notes: Notes
) -> tuple[list[StbBar], dict[str, Restraint]]:
    """A steel column's base is rigid only if the file says so.

    The spring of any other is asked of its support or, where it joins concrete, of the column.
    """
    columns, restraints = [], dict(supports)
    for bar in bars:
        node, is_exposed = _foot(bar, joints), bar.make.base is StbBase.EXPOSED
        support = restraints.get(node)
        if not _has_open_base(bar, node, joints, supports):
            pass
        elif support is None or _has_rigid_beam(node, joints):
            bar = bar.doubting(_EXPOSED_ON_BEAM if is_exposed else _UNKNOWN_BASE)
        elif is_exposed and {"rx", "ry"} & set(support.held):
            restraints[node] = replace(support, is_exposed=True)
            notes.add(_EXPOSED, node)
        elif not support.is_stated and _UNKNOWN_FIXITY not in support.doubts:
            restraints[node] = replace(support, doubts=(*support.doubts, _UNKNOWN_FIXITY))
        columns.append(bar)
    return columns, restraints


def _has_open_base(bar: StbBar, foot: str, joints: Joints, supports: Collection[str]) -> bool:
    if not bar.is_upright or bar.make.is_concrete or bar.make.base is StbBase.RIGID:
        return False
    is_base = foot in supports or any(other.make.is_concrete for other in joints.at(foot))
    return is_base and not bar.ends[foot == bar.end].is_flexible
