"""Elements that continue one another, however the input divides them into members."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from keiryo.analysis.frame.structure import Structure
from keiryo.frame.model import Flags

UPRIGHT = 0.8
"""The sine of the least slope of a column."""
FLAT = 0.7
"""The sine of the greatest slope of a beam."""
KINK = 0.02
"""The sine of the greatest turn in what is meant to be straight."""
_ONWARD = 0.45
"""The cosine of the sharpest turn, as at the ridge of a roof of about 30°."""

End = tuple[int, int]
"""An element, and 0 or 1 for its first or second node."""


@dataclass(frozen=True, slots=True)
class Chain:
    entries: list[End]
    """The end by which each element is entered."""
    nodes: list[int]
    """One more than there are elements."""


def upright(structure: Structure) -> Flags:
    """The elements that stand as columns."""
    truss = np.array([member.is_truss for member in structure.framework.members], bool)
    stands: Flags = (np.abs(structure.model.axes[:, 2, 2]) > UPRIGHT) & ~truss[structure.member_of]
    return stands


def ends_at(structure: Structure) -> list[list[End]]:
    """For each node."""
    ends: list[list[End]] = [[] for _ in structure.xyz]
    for element, nodes in enumerate(structure.model.elements.nodes.tolist()):
        for side, node in enumerate(nodes):
            ends[node].append((element, side))
    return ends


def find_chains(structure: Structure, ends: list[list[End]]) -> Iterator[Chain]:
    """Every element is in exactly one. A ring is opened at an arbitrary node."""
    onward = _links(structure, ends)
    nodes = structure.model.elements.nodes.tolist()
    every = [(element, side) for element in range(len(nodes)) for side in (0, 1)]
    seen: set[int] = set()
    for start in [end for end in every if end not in onward] + every:
        chain, entry = Chain([], [nodes[start[0]][start[1]]]), start
        while entry[0] not in seen:
            element, side = entry
            seen.add(element)
            chain.entries.append(entry)
            chain.nodes.append(nodes[element][1 - side])
            entry = onward.get((element, 1 - side), entry)
        if chain.entries:
            yield chain


def _links(structure: Structure, ends: list[list[End]]) -> dict[End, End]:
    """At each node the straightest pairs are linked first."""
    along, owner = structure.model.axes[:, 2].tolist(), structure.member_of.tolist()
    stands = upright(structure).tolist()
    truss = [member.is_truss for member in structure.framework.members]

    def straightness(first: End, second: End) -> float:
        (a, a_side), (b, b_side) = first, second
        if owner[a] == owner[b]:
            return 2.0
        if truss[owner[a]] or truss[owner[b]] or stands[a] != stands[b]:
            return -1.0
        (ax, ay, az), (bx, by, bz) = along[a], along[b]
        return float(ax * bx + ay * by + az * bz) * (-1 if a_side == b_side else 1)

    links: dict[End, End] = {}
    for meeting in ends:
        pairs = [
            (cosine, p) for p in combinations(meeting, 2) if (cosine := straightness(*p)) > _ONWARD
        ]
        for _, (first, second) in sorted(pairs, reverse=True):
            if first not in links and second not in links:
                links[first], links[second] = second, first
    return links
