"""Divides foundation beams into elements, and shares the bays between the beams among those."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from math import ceil

import numpy as np

from keiryo.analysis.tributary import UnsupportedError, two_way
from keiryo.frame.model import Floats
from keiryo.model import BeamSection, FoundationBeam, Plan, Point, crossings, middle, stations

_ELEMENT = 910.0
"""The longest, in mm, unless that would make more than `_MOST_ELEMENTS`."""
_MOST_ELEMENTS = 600
_FEWEST_IN_A_SPAN = 2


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


def share(bay: Plan, nodes: Mapping[FoundationBeam, Floats]) -> dict[FoundationBeam, Floats]:
    """The part of a bay that each element of the beams round it takes, by 45° lines."""
    edges = [side.segment for side in bay.sides]
    beams = [beam for beam in nodes if any(map(beam.segment.shared_with, edges))]
    ends = np.array([beam.segment.ends for beam in beams])
    areas = {beam: np.zeros(len(nodes[beam]) - 1) for beam in beams}
    for cell in bay.divided():
        # What has no beam beside it is shared out with the rest.
        with suppress(UnsupportedError):
            for strip in two_way(np.array(cell.rings[0]), ends):
                beam, run = beams[strip.bearer], beams[strip.bearer].segment
                start, end = (run.extent[0] + run.length * at for at in (strip.start, strip.end))
                x = nodes[beam].clip(start, end)
                widths = np.interp(x, (start, end), (strip.first_width, strip.last_width))
                areas[beam] += np.diff(x) * (widths[:-1] + widths[1:]) / 2
    if not any(own.any() for own in areas.values()):
        areas = {beam: np.diff(nodes[beam]) for beam in beams}
    total = sum(own.sum() for own in areas.values())
    return {beam: own / total for beam, own in areas.items()}
