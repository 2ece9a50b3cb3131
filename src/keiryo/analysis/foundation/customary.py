"""What the customary calculation of a foundation beam starts from. N and mm."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.foundation.arrivals import LoadRow
from keiryo.analysis.foundation.forces import BeamForces, Body
from keiryo.analysis.foundation.free_body import Diagram, FreeBody
from keiryo.calc.term import Term
from keiryo.frame.model import Floats
from keiryo.model import (
    FoundationBeam,
    FoundationModel,
    Interval,
    Layout,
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


def soil_load(body: Body, beam: BeamForces, span: Interval, rows: Sequence[LoadRow]) -> SoilLoad:
    length, mean = span[1] - span[0], body.total.N / body.plan.area * (not body.piles)
    sigma = np.maximum(beam.pressures_along(beam.beam.segment.part(span)).max(axis=0), mean)
    wo = body.on_base(surely=True)
    is_long = [row.combination.term is Term.LONG for row in rows]
    lasting = int(np.where(is_long, sigma - wo, -np.inf).argmax())
    taken = [lasting if row.combination.lateral else own for own, row in enumerate(rows)]
    # Each element counts by its part of the influence line of the moment at midspan.
    reach = (beam.nodes.clip(*span) - middle(span)) / length
    width = np.diff(2 * reach * (1 - np.abs(reach))) @ beam.widths
    return SoilLoad(sigma[taken], wo[taken], *np.outer([width, length], np.ones(len(rows))))


def walls_at_strength(beam: FoundationBeam, storey: Layout, places: Floats) -> Diagram:
    """One row: its shear walls at their allowable shear, on the beam as one simple span."""
    run, body = beam.segment, FreeBody(beam.segment.extent, 1)
    for wall in storey.shear_walls:
        if shared := run.shared_with(wall.segment):
            force = np.array([(wall.type.allowable_shear or 0) * wall.height])
            reaction = force * (shared[1] - shared[0]) / run.length
            loads = -force, force, reaction, -reaction
            body.points += zip((*shared, *run.extent), loads, strict=True)
    return body.diagram(places)
