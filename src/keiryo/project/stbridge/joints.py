"""How the members meet, and what must change for them to stand.

A girder runs on past the nodes of the beams that it carries. Members that could not stand as the
file has them, and would stop the analysis of the rest, are joined or left out.

A steel beam (小梁) between girders that states no end conditions is taken as simply supported,
which is how it is built and gives its greatest moment, although the schema would have it rigid. It
stays rigid wherever pins could make a mechanism.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import dist

import numpy as np

from keiryo.calc.text import Text
from keiryo.frame.geometry import nodes_on
from keiryo.frame.model import Floats
from keiryo.project.stbridge.members import PINNED, RIGID, UNSTATED, StbBar
from keiryo.project.stbridge.nodes import Point
from keiryo.project.stbridge.notes import Notes

_IN_LINE = 0.999
"""The cosine of 2.5°."""


class Joints:
    def __init__(self, bars: Sequence[StbBar], points: Mapping[str, Point]) -> None:
        self.bars, self.points = bars, points
        self.ending: dict[str, list[StbBar]] = defaultdict(list)
        self.passing: dict[str, list[StbBar]] = defaultdict(list)
        self.inner: dict[str, list[str]] = defaultdict(list)
        """The nodes between the ends of each member."""
        for bar in bars:
            self.ending[bar.start].append(bar)
            self.ending[bar.end].append(bar)
        names = list(points)
        index = {name: position for position, name in enumerate(names)}
        xyz = np.array([points[name] for name in names], float)
        ends = np.array([(index[bar.start], index[bar.end]) for bar in bars])
        for position, passed in nodes_on(xyz, ends).items():
            if not (bar := bars[position]).is_truss:
                self.inner[bar.id] = [names[node] for node in passed]
                for node in self.inner[bar.id]:
                    self.passing[node].append(bar)

    def at(self, node: str) -> list[StbBar]:
        return self.ending[node] + self.passing[node]

    def nodes_of(self, bar: StbBar) -> list[str]:
        return [bar.start, *self.inner[bar.id], bar.end]

    def onward(self, bar: StbBar, node: str) -> Iterator[StbBar]:
        """The members that continue `bar` in a straight line beyond its end `node`."""
        back = self._heading(bar, node)
        return (o for o in self.ending[node] if -back @ self._heading(o, node) > _IN_LINE)

    def _heading(self, bar: StbBar, node: str) -> Floats:
        start, end = self.points[node], self.points[bar.far_end(node)]
        span: Floats = np.subtract(end, start, dtype=float)
        return span / dist(start, end)

    def reached_from(
        self, nodes: Iterable[str], leads: Callable[[StbBar], bool] = bool
    ) -> set[str]:
        """The ids of the members that are connected to these nodes, through those that `leads`."""
        pending, reached = list(nodes), set()
        visited = set(pending)
        while pending:
            for bar in self.at(pending.pop()):
                if bar.id not in reached and leads(bar):
                    reached.add(bar.id)
                    new = set(self.nodes_of(bar)) - visited
                    visited |= new
                    pending += new
        return reached


_JOINED = Text(
    "交点で分割されているブレースは、1 本の部材にまとめました。",
    "Braces that are cut where they cross are joined into whole members.",
)
_FLOATING = Text(
    "支点までつながっていない部材を除外しました。",
    "Members that are not connected to any support are left out.",
)
_DANGLING = Text(
    "一端がピンで、他端がどこにもつながっていない部材を除外しました。",
    "Members that are pinned at one end and joined to nothing at the other are left out.",
)


def with_whole_braces(
    bars: Sequence[StbBar], points: Mapping[str, Point], notes: Notes
) -> list[StbBar]:
    """A pin in the middle of a cross would have nothing to hold it out of their plane."""
    if not any(bar.is_truss for bar in bars):
        return list(bars)
    joints, whole = Joints(bars, points), {bar.id: bar for bar in bars}
    done: set[str] = set()
    for node in list(joints.ending):
        if not all(bar.is_truss for bar in joints.at(node)):
            continue
        for bar in joints.ending[node]:
            other = next(joints.onward(bar, node), None)
            if other is None or {bar.id, other.id} & done or not _are_alike(bar, other):
                continue
            joined = replace(bar, start=bar.far_end(node), end=other.far_end(node))
            whole[bar.id] = joined.doubting(*other.doubts)
            del whole[other.id]
            done |= {bar.id, other.id}
            notes.add(_JOINED, f"{other.id}→{bar.id}")
    return list(whole.values())


def _are_alike(one: StbBar, other: StbBar) -> bool:
    return (one.make, one.tension_only) == (other.make, other.tension_only)


def standing(
    bars: Sequence[StbBar], joints: Joints, supports: Collection[str], notes: Notes
) -> list[StbBar]:
    """All of them if there are no supports yet."""
    if not supports:
        return list(bars)
    reached = joints.reached_from(supports)
    kept = []
    for bar in bars:
        held = [n for n in joints.nodes_of(bar) if n in supports or len(joints.at(n)) > 1]
        if bar.id not in reached:
            notes.ask(_FLOATING, bar.id)
        elif len(held) == 1 and (bar.is_truss or bar.turns_at(held[0])):
            notes.ask(_DANGLING, bar.id)
        else:
            kept.append(bar)
    return kept


_MOST_PIECES = 50
_MOST_TIERS = 10

_PINNED = Text(
    "材端条件の指定がないため、単純梁としました。連続梁や剛接合なら `ends` を直してください。",
    "It states no end conditions, and is simply supported. If it is continuous, change `ends`.",
)
_RIGID = Text(
    "材端条件がなく、ピンでは不安定になりうるため剛接合としました。`ends` を確認してください。",
    "It states no end conditions, and is rigid because pins might not stand. Confirm `ends`.",
)


@dataclass(frozen=True, slots=True)
class _Span:
    """A straight run of beams from one carried node to the next."""

    pieces: list[StbBar]
    ends: list[str]


def with_pins(bars: Sequence[StbBar], joints: Joints, supports: Iterable[str]) -> list[StbBar]:
    main = joints.reached_from(supports, lambda bar: not (_is_open(bar) or bar.is_truss))
    carried = {node for bar in bars if bar.id in main for node in joints.nodes_of(bar)}
    spans = _simple_spans([bar for bar in bars if _is_open(bar)], joints, carried)
    result = []
    for bar in bars:
        span = spans.get(bar.id)
        if span and not _holds_another(span, joints, spans):
            start, end = (PINNED if n in span.ends else RIGID for n in (bar.start, bar.end))
            bar = replace(bar, ends=(start, end)).doubting(_PINNED)
        elif _is_open(bar) and not _is_cantilever(bar, joints):
            bar = bar.doubting(_RIGID)
        result.append(bar)
    return result


def _is_open(bar: StbBar) -> bool:
    return bar.kind == "beam" and bar.ends == (UNSTATED, UNSTATED) and not bar.make.is_concrete


def _is_cantilever(bar: StbBar, joints: Joints) -> bool:
    return sum(len(joints.at(node)) > 1 for node in joints.nodes_of(bar)) == 1


def _simple_spans(beams: Sequence[StbBar], joints: Joints, carried: set[str]) -> dict[str, _Span]:
    """First those that the main frame carries, then those that they carry in turn."""
    spans: dict[str, _Span] = {}
    for _ in range(_MOST_TIERS):
        found = {b.id: s for b in beams if b.id not in spans and (s := _span(b, joints, carried))}
        if not found:
            break
        spans |= found
        carried = carried.union(*(joints.nodes_of(bar) for bar in beams if bar.id in found))
    return spans


def _span(bar: StbBar, joints: Joints, carried: set[str]) -> _Span | None:
    pieces, ends = [bar], []
    for node in (bar.start, bar.end):
        piece = bar
        while node not in carried:
            following = next(filter(_is_open, joints.onward(piece, node)), None)
            if following is None or joints.passing[node] or len(pieces) > _MOST_PIECES:
                return None
            pieces.append(piece := following)
            node = piece.far_end(node)
        ends.append(node)
    return _Span(pieces, ends)


def _holds_another(span: _Span, joints: Joints, simple: Container[str]) -> bool:
    """Whether a member that cannot stand on pins continues the span, or grows out of it."""
    others: list[StbBar] = []
    for bar in span.pieces:
        for node in joints.nodes_of(bar):
            if node in span.ends:
                others += filter(_is_open, joints.onward(bar, node))
            else:
                others += (other for other in joints.ending[node] if not other.is_truss)
    return any(other.id not in simple and other.ends != (PINNED, PINNED) for other in others)
