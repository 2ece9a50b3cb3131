"""What the point loads on a foundation beam are made of. Only a report asks. N and mm."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from keiryo.analysis.building import Cause, LoadShares, LoadsOnParts, StudLoads
from keiryo.analysis.building.transfers import Node
from keiryo.analysis.foundation import FoundationForces
from keiryo.design.building.wall_loads import framing_spacing
from keiryo.model import Bar, FoundationBeam

_NOTHING = 5.0
"""Less does not show in kN to two places."""


class PointTerm(NamedTuple):
    """Downwards. It is what `source` carries, unless it is one of these two."""

    x: float
    source: Node
    load: float
    overturned: Node | None = None
    """The shear wall, on any storey, whose end force comes down through `source`."""
    tipping: tuple[float, float, float] | None = None
    """The shear of `source`, its height above the underside, and its length."""


def point_terms(forces: FoundationForces, beam: FoundationBeam, row: int) -> list[PointTerm]:
    """In one row, along the beam. Those at one place add up to its point load."""
    terms = (term for term in _terms(forces, beam, row) if abs(term.load) >= _NOTHING)
    return sorted(terms, key=lambda term: term.x)


def _terms(forces: FoundationForces, beam: FoundationBeam, row: int) -> Iterator[PointTerm]:
    path, factors = forces.arrivals.path, forces.arrivals.factors[row]
    studs = StudLoads(path.takedown, partial(framing_spacing, path.context))
    shares = LoadShares(path, LoadsOnParts(path), studs, range(len(factors)))
    for x, source, loads, length in forces.landing.pressings[beam]:
        load, height = float(loads[row]), forces.landing.height
        if length:
            yield PointTerm(x, source, load, tipping=(abs(load) * length / height, height, length))
            continue
        above = shares.points(source) if isinstance(source, Bar) and not source.joints else []
        ends = [
            PointTerm(x, source, float(share.force @ factors), overturned=share.source)
            for _, share in above
            if share.cause is Cause.OVERTURNING
        ]
        yield PointTerm(x, source, load - sum(end.load for end in ends))
        yield from ends
