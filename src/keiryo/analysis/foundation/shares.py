"""Divides foundation beams into elements, and shares the bays between the beams among those."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from math import ceil
from typing import NamedTuple, TypeAlias

import numpy as np

from keiryo.analysis.tributary import Strip, UnsupportedError, two_way
from keiryo.frame.model import Floats
from keiryo.model import (
    BeamSection,
    FoundationBeam,
    Interval,
    Plan,
    Point,
    Segment,
    crossings,
    middle,
    stations,
)

_ELEMENT = 455.0
"""The longest, in mm, unless that would make more than `_MOST_ELEMENTS`."""
_MOST_ELEMENTS = 600
_FEWEST_IN_A_SPAN = 2


class Width(NamedTuple):
    """Of ground or floor that belongs to a stretch of a beam."""

    beam: FoundationBeam
    extent: Interval
    ends: Floats
    """At both ends of that."""


Widths: TypeAlias = Sequence[Width]


def divide(beams: Sequence[FoundationBeam], piles: Iterable[Point]) -> dict[FoundationBeam, Floats]:
    """The nodes along each."""
    runs, piles = [beam.segment for beam in beams], list(piles)
    longest = max(_ELEMENT, sum(run.length for run in runs) / _MOST_ELEMENTS)
    found = {}
    for beam, run in zip(beams, runs, strict=True):
        held = {
            *run.extent,
            *crossings(run, runs),
            *(p[run.axis] for p in piles if run.contains(p)),
        }
        cuts = [part.segment.extent[0] for part in beam.parts]
        nodes = [run.extent[1]]
        spans = (stations(cuts, span) for span in pairwise(sorted(held)))
        for low, high in (own for span in spans for own in pairwise(span)):
            count = max(ceil((high - low) / longest), _FEWEST_IN_A_SPAN)
            nodes += np.linspace(low, high, count, endpoint=False).tolist()
        found[beam] = np.sort(nodes)
    return found


def middles(nodes: Floats) -> list[float]:
    return list(map(middle, pairwise(nodes.tolist())))


def sections_of(beam: FoundationBeam, nodes: Floats) -> list[BeamSection]:
    """That of each element."""
    return [beam.part_at(at).section for at in middles(nodes)]


def share(bay: Plan, beams: Sequence[FoundationBeam], cuts: Sequence[Segment]) -> Widths:
    """The width of a bay that each beam in and round it takes, by 45° lines.

    What is left of a beam that is cut keeps the ground beside it, which its walls stand on.
    """
    lines = [*(beam.segment for beam in beams), *cuts]
    rooms = [room for room, _ in bay.rooms(lines)] if cuts else [bay]
    found = [
        Width(beam, extent, np.interp(extent, edge.extent, widths))
        for edge, widths in (strip for room in rooms for strip in _strips(room))
        for beam in beams
        if (extent := beam.segment.shared_with(edge))
    ]
    # What has no beam beside it is shared out with the rest.
    return scaled(found, bay.area)


def scaled(widths: Widths, area: float) -> Widths:
    """So that they cover that area."""
    total = sum(own.ends.mean() * (own.extent[1] - own.extent[0]) for own in widths)
    return [own._replace(ends=own.ends * area / total) for own in widths]


def areas(widths: Widths, nodes: Mapping[FoundationBeam, Floats]) -> dict[FoundationBeam, Floats]:
    """Of each element between those nodes."""
    found = {beam: np.zeros(len(own) - 1) for beam, own in nodes.items()}
    for beam, extent, ends in (own for own in widths if own.beam in nodes):
        x = nodes[beam].clip(*extent)
        at_nodes = np.interp(x, extent, ends)
        found[beam] += (x[1:] - x[:-1]) * (at_nodes[:-1] + at_nodes[1:]) / 2
    return found


def _strips(room: Plan) -> Iterator[tuple[Segment, tuple[float, float]]]:
    """Stretches of its edges, with the width of it that belongs to each of their ends."""
    edges, corner = [side.segment for side in room.sides], np.min(room.bounds, axis=1)
    ends = tuple(map(tuple, (np.array([edge.ends for edge in edges]) - corner).reshape(-1, 4)))
    for cell in room.divided():
        for strip in _shared(tuple(map(tuple, cell.rings[0] - corner)), ends):
            edge = edges[strip.bearer]
            start, end = (edge.extent[0] + edge.length * at for at in (strip.start, strip.end))
            yield edge.part((start, end)), (strip.first_width, strip.last_width)


@lru_cache(maxsize=256)
def _shared(
    cell: tuple[tuple[float, ...], ...], edges: tuple[tuple[float, ...], ...]
) -> list[Strip]:
    """Most bays of a building have the shape of another."""
    try:
        return list(two_way(np.array(cell), np.reshape(edges, (-1, 2, 2))))
    except UnsupportedError:
        return []
