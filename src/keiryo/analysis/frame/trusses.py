"""The spans of pin-jointed trusses, whose bars stay straight while the whole sags."""

from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from keiryo.analysis.frame.chains import FLAT, KINK, End
from keiryo.analysis.frame.framework import Member3D
from keiryo.analysis.frame.holding import Holding
from keiryo.analysis.frame.structure import Structure
from keiryo.frame.model import Floats
from keiryo.project.blocks.frame import EndForce
from keiryo.rules.members import Role

_SHORTEST = 100.0
"""mm. Supports that are closer on plan are one, such as the two of a bracket."""


class TrussSpan(NamedTuple):
    element: int
    supports: tuple[int, int]
    """The same node twice for a cantilever."""
    length: float
    """On plan."""
    depth: float
    """Of the truss between those supports; 0 in a cantilever."""


def truss_spans(structure: Structure, holding: Holding) -> Iterator[TrussSpan]:
    """One for each flat, pin-ended element that has an end between its truss's supports."""
    model, nodes = structure.model, structure.model.elements.nodes.tolist()
    is_bar = np.array(list(map(_is_bar, structure.framework.members)))[structure.member_of]
    bars = np.flatnonzero(is_bar & (np.abs(model.axes[:, 2, 2]) < FLAT)).tolist()
    left = dict.fromkeys(bar for bar in bars if not holding.grounded.issuperset(nodes[bar]))
    while left:
        seed = next(iter(left))
        way = model.spans[seed, :2] / np.linalg.norm(model.spans[seed, :2])
        ends = _in_its_plane(holding, seed, way)
        place = dict(zip(ends, (model.xyz[list(ends), :2] @ way).tolist(), strict=True))
        borne = {n for n, own in ends.items() if n in holding.grounded or holding.is_borne(own)}
        supports = sorted(borne, key=lambda node: (place[node], node))
        places, least, most = [place[n] for n in supports], min(place.values()), max(place.values())
        for element in sorted({e for own in ends.values() for e, _ in own} & left.keys()):
            del left[element]
            if not supports or borne.issuperset(nodes[element]):
                continue
            after = bisect(places, sum(place[node] for node in nodes[element]) / 2)
            first, last = supports[max(after - 1, 0)], supports[min(after, len(supports) - 1)]
            start = place[first] if after else least
            stop = place[last] if after < len(supports) else most
            if stop - start > _SHORTEST:
                within = [node for node in place if start <= place[node] <= stop]
                depth = _depth(model.xyz[within], *model.xyz[[first, last]]) if first != last else 0
                yield TrussSpan(element, (first, last), stop - start, depth)


def _depth(points: Floats, first: Floats, last: Floats) -> float:
    run = last[:2] - first[:2]
    shares = (points[:, :2] - first[:2]) @ run / (run @ run)
    return float(np.ptp(points[:, 2] - shares * (last[2] - first[2])))


def _is_bar(member: Member3D) -> bool:
    is_brace = member.tension_only or member.role is Role.BRACE
    return not is_brace and all(EndForce.MX in r for r in member.releases)


def _in_its_plane(holding: Holding, seed: int, way: Floats) -> dict[int, list[End]]:
    """By node, the ends of what is joined to `seed` in its upright plane, but for the columns."""
    model = holding.model
    across = np.array([-way[1], way[0], 0.0])
    ends: dict[int, list[End]] = {}
    seen, pending = {seed}, [seed]
    while pending:
        element = pending.pop()
        for side, node in enumerate(model.elements.nodes[element].tolist()):
            is_new = node not in ends
            ends.setdefault(node, []).append((element, side))
            for other, _ in holding.ends[node] if is_new else ():
                is_column = holding.stands[other] and node in holding.grounded
                if (
                    other not in seen
                    and not is_column
                    and abs(model.axes[other, 2] @ across) < KINK
                ):
                    seen.add(other)
                    pending.append(other)
    return ends
