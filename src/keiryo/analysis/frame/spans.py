"""The stretches between the points that hold a member, for buckling and for deflection.

A member is held differently in its two planes of bending, so each has its own spans.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from keiryo.analysis.frame.chains import Chain, End
from keiryo.analysis.frame.holding import Holding, Joint
from keiryo.frame.model import Floats, Model


@dataclass(frozen=True, slots=True)
class Span:
    entries: list[End]
    planes: list[int]
    """For each element: 0 if it bends about x in this span, 1 if about y."""
    nodes: tuple[int, int]
    length: float
    free: tuple[bool, bool]
    """The end that nothing supports, in a cantilever."""
    sways: bool
    """A column whose ends can move past each other but for the frame's bending stiffness."""
    kneed: bool
    """A sloping member props it between its ends."""

    @property
    def elements(self) -> list[int]:
        return [element for element, _ in self.entries]

    def way(self, model: Model) -> Floats:
        """In which its bending moves it."""
        way: Floats = model.axes[self.entries[0][0], 1 - self.planes[0]]
        return way


def find_spans(holding: Holding) -> tuple[list[Span], list[Span]]:
    """Those between any points that hold, and those between the points that carry the weight."""
    lines = [
        (chain, _planes(holding, chain, plane)) for chain in holding.chains for plane in (0, 1)
    ]
    joints = [
        [Joint(chain, place, pair) for place, pair in enumerate(pairwise(planes), 1)]
        for chain, planes in lines
    ]
    spans: list[Span] = []
    bays: list[Span] = []
    for (chain, planes), own, holds in zip(lines, joints, holding.holds(joints), strict=True):
        carry = list(filter(holding.carries, holds))
        found = list(_spans(holding, chain, planes, own, holds))
        spans += found
        bays += found if len(carry) == len(holds) else _spans(holding, chain, planes, own, carry)
    return spans, bays


def _planes(holding: Holding, chain: Chain, first: int) -> list[int]:
    """The plane of each element that continues the first one's, however its section is turned."""
    planes = [first]
    for (before, _), (element, _) in pairwise(chain.entries):
        likeness = np.abs(holding.across[element] @ holding.across[before, planes[-1]])
        planes.append(int(likeness[1] > likeness[0]))
    return planes


def _spans(
    holding: Holding, chain: Chain, planes: list[int], joints: list[Joint], cuts: list[Joint]
) -> Iterator[Span]:
    for start, stop in pairwise([0, *(cut.place for cut in cuts), len(planes)]):
        entries, first, last = chain.entries[start:stop], chain.nodes[start], chain.nodes[stop]
        length = float(sum(holding.model.lengths[element] for element, _ in entries))
        way = holding.across[entries[0][0], planes[start]]
        leaving = entries[-1][0], 1 - entries[-1][1]
        free = (
            start == 0 and holding.is_free(first, entries[0], way, length),
            stop == len(planes) and holding.is_free(last, leaving, way, length),
        )
        sways = holding.stands[entries[0][0]] and holding.sways(first, last, way)
        kneed = sways and any(map(holding.is_knee, joints[start : stop - 1]))
        yield Span(entries, planes[start:stop], (first, last), length, free, sways, kneed)
