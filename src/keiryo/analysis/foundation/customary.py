"""What the customary calculation of a foundation beam starts from. N and mm."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.foundation.arrivals import LoadRow
from keiryo.analysis.foundation.forces import BeamForces, Body
from keiryo.analysis.foundation.free_body import LEVER, Diagram, FreeBody
from keiryo.calc.term import Term
from keiryo.frame.model import Floats
from keiryo.model import (
    FoundationBeam,
    FoundationModel,
    Interval,
    Layout,
    Panel,
    crossings,
    gaps,
    middle,
    stations,
)


def clear_spans(beam: FoundationBeam, model: FoundationModel, storey: Layout) -> list[Interval]:
    """Between the walls, columns and cross beams that hold it down. An overhang is none."""
    run, walls = beam.segment, [panel.segment for panel in storey.panels]
    holds = [
        *crossings(run, (other.segment for other in model.beams)),
        *(column.foot[run.axis] for column in model.columns if run.contains(column.foot)),
        *(end for wall in walls if (shared := run.shared_with(wall)) for end in shared),
    ]
    spans = (span for clear in gaps(run, walls) for span in pairwise(stations(holds, clear.extent)))
    return [span for span in spans if holds and min(holds) <= span[0] and span[1] <= max(holds)]


class SoilLoad(NamedTuple):
    """On one span, by row. With wind or earthquake it is that of the long term."""

    sigma: Floats
    """The mean pressure under the body, or that along the span if it is more."""
    wo: Floats
    """What lies straight on the ground."""
    be: Floats
    """The even width that bends the span as its share of the ground does."""
    l: Floats
    start: Floats
    """Of the span, along its beam."""
    mean: Floats
    along: Floats
    """These two are the pressures of which `sigma` is the greater."""
    lasting: Floats
    """The long-term row that stands in for one with wind or earthquake."""


class WidthTerm(NamedTuple):
    """What a stretch of straight width adds to the even width of a span."""

    extent: Interval
    widths: Floats
    """At both its ends."""
    influences: Floats
    """There: 1 at midspan and 0 at the ends, as for the moment at midspan."""
    part: float


def width_terms(beam: BeamForces, span: Interval) -> Iterator[WidthTerm]:
    centre, half = middle(span), (span[1] - span[0]) / 2
    for extent, widths in (
        *beam.widths.within(span[0], centre),
        *beam.widths.within(centre, span[1]),
    ):
        influences = 1 - np.abs(np.array(extent) - centre) / half
        part = widths @ LEVER @ influences * (extent[1] - extent[0]) / half
        yield WidthTerm(extent, widths, influences, float(part))


def soil_load(body: Body, beam: BeamForces, span: Interval, rows: Sequence[LoadRow]) -> SoilLoad:
    length, mean = span[1] - span[0], body.total.N / body.plan.area * (not body.piles)
    along = beam.pressures_along(beam.beam.segment.part(span)).max(axis=0)
    sigma = np.maximum(along, mean)
    wo = body.on_base(surely=True)
    is_long = [row.combination.term is Term.LONG for row in rows]
    lasting = int(np.where(is_long, sigma - wo, -np.inf).argmax())
    taken = [lasting if row.combination.lateral else own for own, row in enumerate(rows)]
    width = sum(term.part for term in width_terms(beam, span))
    be, l, start, long_row = np.outer([width, length, span[0], lasting], np.ones(len(rows)))
    return SoilLoad(sigma[taken], wo[taken], be, l, start, mean[taken], along[taken], long_row)


class WallEnds(NamedTuple):
    wall: Panel
    extent: Interval
    force: float
    reaction: float
    """At each end of the beam."""


def wall_ends(beam: FoundationBeam, storey: Layout) -> Iterator[WallEnds]:
    """Of the shear walls on it, at their allowable shear."""
    run = beam.segment
    for wall in storey.shear_walls:
        if shared := run.shared_with(wall.segment):
            force = (wall.type.allowable_shear or 0) * wall.height
            yield WallEnds(wall, shared, force, force * (shared[1] - shared[0]) / run.length)


def walls_at_strength(beam: FoundationBeam, storey: Layout, places: Floats) -> Diagram:
    """One row: those on the beam as one simple span."""
    body = FreeBody(beam.segment.extent, 1)
    for _, extent, force, reaction in wall_ends(beam, storey):
        loads = np.array([[-force], [force], [reaction], [-reaction]])
        body.points += zip((*extent, *body.extent), loads, strict=True)
    return body.diagram(places)


class WallEffects(NamedTuple):
    """The greatest forces of `walls_at_strength`, as a hand finds them from the near end."""

    reaction: float
    x: float
    """From that end to the greatest moment, which is `reaction` x less each product of `passed`."""
    passed: list[tuple[float, float]]
    """The end force of each wall before that place, and its length up to there."""
    within: float
    """The end force of the wall under which the shear is greatest, or 0 if under none."""


def wall_effects(beam: FoundationBeam, storey: Layout, extents: Sequence[Interval]) -> WallEffects:
    """In those stretches of the beam."""
    walls, start = list(wall_ends(beam, storey)), beam.segment.extent[0]
    reaction, ends = sum(own.reaction for own in walls), [x for own in walls for x in own.extent]
    pieces = [piece for extent in extents for piece in pairwise(stations(ends, extent))]

    def passed(x: float) -> list[tuple[float, float]]:
        return [(T, min(x, high) - low) for _, (low, high), T, _ in walls if low < x]

    def moment(x: float) -> float:
        return abs(reaction * (x - start) - sum(T * length for T, length in passed(x)))

    x = max((end for piece in pieces for end in piece), key=moment)
    above = (sum(T for _, (a, b), T, _ in walls if a < middle(own) < b) for own in pieces)
    return WallEffects(reaction, x - start, passed(x), max(above, key=lambda T: abs(reaction - T)))
