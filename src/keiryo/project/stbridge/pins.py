"""End conditions for the beams (小梁) that state none.

A steel beam between girders is taken as simply supported, which is how it is built and gives its
greatest moment, although the schema would have it rigid. It stays rigid wherever pins could make a
mechanism.
"""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, replace

from keiryo.calc.text import Text
from keiryo.project.stbridge.ends import PINNED, RIGID, UNSTATED
from keiryo.project.stbridge.joints import Joints
from keiryo.project.stbridge.members import StbBar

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
