"""The parts of a foundation's forces, set out so that a reader can add them up. N and mm."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building import DESIGN, Transfer
from keiryo.analysis.foundation.customary import SoilLoad, WidthTerm, width_terms
from keiryo.analysis.foundation.forces import BeamForces, Body, FoundationForces
from keiryo.analysis.foundation.free_body import FreeBody
from keiryo.analysis.foundation.horizontal import Push, worst_push
from keiryo.analysis.foundation.weights import Part, Weight
from keiryo.calc.grouping import grouped
from keiryo.calc.term import Term
from keiryo.calc.units import KN_M3
from keiryo.frame.model import Floats
from keiryo.materials.bars import Bars
from keiryo.model import BeamSection, Interval, Plan, Point, Segment
from keiryo.project.blocks.building.foundation import Stem
from keiryo.rules.foundations.concrete import LAP, UNIT_WEIGHT

_NOISE = 1.0
"""In N: less is what a solver leaves."""


class StandingLoad(NamedTuple):
    """Downwards: N at a point, or the mean N/mm along a line."""

    place: Segment
    long: float
    most: float
    least: float
    """These two are of the short term."""


class ListedWeight(NamedTuple):
    weight: Weight
    arm: Point
    """From the centroid of the underside."""
    layer: tuple[float, float] | None
    """The N/mm³ and the mean height of concrete or soil, whose product is its load."""


class Contact(NamedTuple):
    """A plane of pressure, in N/mm²."""

    corners: dict[Point, float]
    bands: list[Plan]
    """Where it presses at all, and then where it passes each further share of its greatest."""
    resultant: Point


class EdgePressure(NamedTuple):
    """The least and the most along an edge, in N/mm²."""

    rigid: Interval
    grillage: Interval | None


class Statics(NamedTuple):
    """A beam in one row. Line loads are (stretches, 2), at both ends of each between `x`."""

    x: Floats
    above: Floats
    own: Floats
    ground: Floats
    """Upwards."""
    points: Floats
    couples: Floats
    crossings: Floats
    """Upwards, from cross beams and piles."""
    Q: Floats
    M: Floats
    """These two are (places, 2): just before and just after each."""


class SpanGround(NamedTuple):
    """What lies behind a `SoilLoad`."""

    span: Interval
    row: int
    """That whose pressures it takes."""
    mean: float
    along: float
    """The greatest pressure of the grillage there."""
    terms: list[WidthTerm]


def standing_loads(forces: FoundationForces) -> list[StandingLoad]:
    """What the beams and the footings are designed for."""
    landing = forces.landing
    landed = [t for own in (*landing.on_beams.values(), *landing.on_footings.values()) for t in own]
    is_long = np.array([row.combination.term is Term.LONG for row in forces.arrivals.rows])

    def run(transfer: Transfer) -> Segment:
        return Segment.between(transfer.start, transfer.end)

    found = []
    for own in grouped(
        landed, lambda t: (t.source, run(t).line) if run(t).length else run(t)
    ).values():
        ends = [end for each in own for end in run(each).extent]
        place = run(own[0]).part((min(ends), max(ends)))
        down = -np.sum([each.force[DESIGN, :, 2] for each in own], axis=0)
        if np.abs(down).max() > _NOISE:
            down /= place.length or 1
            short = down if is_long.all() else down[~is_long]
            found.append(StandingLoad(place, down[is_long].max(), short.max(), short.min()))
    return found


def listed_weights(forces: FoundationForces, body: Body) -> Iterator[ListedWeight]:
    block, (x, y) = forces.model.block, body.plan.centre
    concrete = forces.arrivals.path.context.value(UNIT_WEIGHT) * KN_M3
    for weight in body.weights:
        layer: tuple[float, float] | None = concrete, weight.load / concrete
        if weight.part is Part.BACKFILL:
            height = (block.depth or 0) - (block.thickness or 0)
            layer = weight.load / height, height
        elif weight.part in (Part.FLOOR, Part.LIVE):
            layer = None
        yield ListedWeight(weight, (weight.centre[0] - x, weight.centre[1] - y), layer)


def stem_sums(body: Body) -> tuple[float, float]:
    """Between axes: the plan area of its stems, and their volume without the base."""
    parts = [part for own in body.beams for part in own.beam.parts]
    areas = np.array([part.segment.length * part.section.stem.width for part in parts])
    heights = [part.section.depth - part.section.thickness for part in parts]
    return float(areas.sum()), float(areas @ heights)


def stem_push(
    forces: FoundationForces, body: Body, section: BeamSection, row: int
) -> tuple[Segment, Push]:
    """The metre of that section which is pushed most."""
    found = [
        (part.segment, worst_push(forces.landing.sideways[own.beam], [part.segment.extent], row))
        for own in body.beams
        for part in own.beam.parts
        if part.section == section and not part.opening
    ]
    run, push = max(found, key=lambda pair: round(pair[1].force))
    return run.part(push.extent), push


def shaken_parts(body: Body) -> tuple[float, float]:
    """Its own weights, and its share of the lower half of the lowest storey."""
    own = sum(weight.force for weight in body.weights)
    return own, body.shaken - own


def lying_on_base(body: Body, row: int, *, surely: bool) -> list[Weight]:
    """The weights whose loads add up to `Body.on_base`."""
    alone = (
        replace(body, weights=[weight], factors=factors[None])
        for weight, factors in zip(body.weights, body.factors, strict=True)
    )
    return [own.weights[0] for own in alone if own.on_base(surely=surely)[row]]


def contact(body: Body, plane: Floats, row: int, bands: int) -> Contact:
    """`plane` is that of `row` under the rigid body. Where that is NaN, nothing presses."""
    centre, N = np.array(body.plan.centre), body.total.N[row]
    x, y = (centre + (body.total.M[row] / N if N > 0 else 0)).tolist()
    if np.isnan(plane).any():
        return Contact({}, [], (x, y))
    corners = [corner for ring in body.plan.rings for corner in ring]
    pressures = _on_plane(body, plane, corners)
    levels = np.linspace(0, pressures.max(), bands, endpoint=False)
    above = [_above(body.plan, plane, level) for level in levels]
    return Contact(dict(zip(corners, pressures.tolist(), strict=True)), above, (x, y))


def spring_pressures(body: Body, row: int) -> dict[Point, float]:
    """At the ends and crossings of the beams, and where the ground presses most."""
    found: dict[Point, float] = {}
    held: set[Point] = set()
    for own in body.beams:
        run = own.beam.segment
        found |= dict(zip(map(run.point, own.nodes), own.support.pressure[:, row], strict=True))
        held |= {*run.ends, *(run.point(at) for at, _ in own.support.crossings.points)}
    held.add(max(found, key=found.__getitem__))
    return {point: max(float(found[point]), 0) for point in sorted(held)}


def edge_pressure(body: Body, plane: Floats, row: int, edge: Segment) -> EdgePressure:
    rigid = _on_plane(body, np.nan_to_num(plane), edge.ends)
    springs = np.concatenate([own.pressures_along(edge)[:, row] for own in body.beams]).clip(0)
    grillage = (springs.min(), springs.max()) if springs.size else None
    return EdgePressure((rigid.min(), rigid.max()), grillage)


def statics(own: BeamForces, row: int, places: Sequence[float] = ()) -> Statics:
    """Wherever a load starts or ends, at `places`, and where the moment is greatest either way."""
    applied, support, fine = own.applied, own.support, own.diagram
    moments = fine.M[..., row]
    peaks = fine.x[[moments.max(axis=1).argmax(), moments.min(axis=1).argmin()]]
    whole = applied + own.weights + support.ground + support.crossings
    x, M, Q = whole.diagram([*peaks, *places])

    def at_places(loads: Sequence[tuple[float, Floats]]) -> Floats:
        found = np.zeros(len(x))
        for at, load in loads:
            found[np.searchsorted(x, at)] += load[row]
        return found

    above, weight, ground = (_along(b, x, row) for b in (applied, own.weights, support.ground))
    singles = at_places(applied.points), at_places(applied.couples)
    crossings = -at_places(support.crossings.points)
    return Statics(x, above, weight, -ground, *singles, crossings, Q[..., row], M[..., row])


def span_ground(forces: FoundationForces, own: BeamForces, row: int, load: SoilLoad) -> SpanGround:
    """Of the load that a check in `row` has recorded."""
    span = float(load.start), float(load.start + load.l)
    taken = int(load.lasting) if forces.arrivals.rows[row].combination.lateral else row
    return SpanGround(
        span, taken, float(load.mean), float(load.along), list(width_terms(own, span))
    )


def section_lengths(forces: FoundationForces) -> dict[BeamSection, float]:
    parts = grouped(forces.model.parts, lambda part: part.section)
    return {section: sum(part.segment.length for part in own) for section, own in parts.items()}


def lap_length(stem: Stem) -> float:
    """By which the bars under an opening run past each side."""
    return LAP * max(Bars.parse(bars).diameter for bars in (stem.top, stem.bottom))


def _on_plane(body: Body, plane: Floats, points: Sequence[Point]) -> Floats:
    return np.asarray(plane[0] + (np.array(points) - body.plan.centre) @ plane[1:]).clip(0)


def _above(plan: Plan, plane: Floats, level: float) -> Plan:
    """The part of it where the plane is over `level`."""
    size, slope = plan.size(0) + plan.size(1), float(np.hypot(*plane[1:]))
    if plane[0] - slope * size >= level:
        return plan
    up = plane[1:] / slope
    start, side = plan.centre + up * (level - plane[0]) / slope, size * up[::-1] * (-1, 1)
    far = plan.centre + up * size
    corners = np.array([start - side, start + side, far + side, far - side])
    return plan & Plan.polygon(corners.tolist())


def _along(body: FreeBody, x: Floats, row: int) -> Floats:
    ends = np.column_stack([x[:-1], x[1:]])
    found, middles = np.zeros_like(ends), ends.mean(axis=1)
    for (low, high), w in body.lines:
        inside = (low < middles) & (middles < high)
        found[inside] += np.interp(ends[inside], (low, high), w[:, row])
    return found
