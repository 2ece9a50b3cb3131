"""What fixtures ask of the framing under them, their stringers, and the links that they leave."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise, starmap
from math import cos, radians
from typing import Any, NamedTuple

import numpy as np

from keiryo.analysis.beams import continuity_factors
from keiryo.analysis.building import FramingLine, FramingLoad, LoadPath, lines_beside
from keiryo.analysis.loads.grades import grade_factor
from keiryo.analysis.loads.weights import dead_load
from keiryo.calc.check import Check, locate, missing, unchecked
from keiryo.calc.clause import Clause
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, join
from keiryo.design.purlins import BeamDemand, BeamLoad, UnitLoad
from keiryo.frame.model import Floats
from keiryo.model import (
    TOLERANCE,
    Barrier,
    Deck,
    Fixture,
    Flight,
    Interval,
    middle,
    stations,
    within,
)
from keiryo.model.trusses import roof_trusses
from keiryo.rules import placed_loads as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.members import Role

_ON_TRUSSES = Text(
    "{loads} の脚部のモーメントは、トラスの計算に含まれていません。"
    "`trusses: true` としてトラスを別途検討してください。",
    "The calculation of the trusses leaves out the moment at the foot of {loads}. Give "
    "`trusses: true` and design them elsewhere.",
)
_STRINGER = Text("ささら桁", "stringers")
_BESIDE = 2 * TOLERANCE
"""Half the width of the band of framing that lies right under a load."""


class JoistLoad(NamedTuple):
    """What one joist takes of a fixture, where it lies in plan."""

    name: str
    extent: Interval
    is_couple: bool
    sizes: Floats
    """G, P, S, W and H, as a `BeamLoad` has them."""


class _Taken(NamedTuple):
    """All of a load on framing that runs along `axis`."""

    source: Fixture[Any]
    load: JoistLoad
    axis: int
    band: Interval
    """Where it lies across the framing."""

    def share(self, at: float, spacing: float) -> float:
        """Of a joist there."""
        low, high = self.band
        if high > low:
            posts = self.source.block.spacing if isinstance(self.source, Barrier) else None
            return max(spacing, posts or 0) / (high - low) * (low <= at < high)
        # The lever rule, for a joist that is placed only to within `_BESIDE`.
        near = (spacing - _BESIDE - abs(at - low)) / (spacing - 2 * _BESIDE)
        return min(max(near, 0), 1) / self.source.shared_by


def local_coefficient(path: LoadPath) -> float:
    """The seismic coefficient of a part that projects: 1.0 Z, with its grade."""
    site = path.context.project.site
    assert site is not None
    return (site.Z or 0.0) * grade_factor(path.context, Kind.EARTHQUAKE)


def loaded_lines(
    path: LoadPath, deck: Deck, cuts: Sequence[Sequence[float]]
) -> Iterator[tuple[FramingLine, list[JoistLoad]]]:
    """Its framing lines bare; then each that fixtures may load most, with those loads."""
    spans, framing = path.bearing.spans[deck], deck.block.framing
    yield from ((line, []) for line in spans.lines(cuts))
    if not (framing and (taken := list(_taken(path, deck)))):
        return
    finer = [list(own) for own in cuts]
    for own in taken:
        finer[1 - own.axis] += (at + way * _BESIDE for at in own.band for way in (1, -1))
    for line in spans.lines(finer):
        in_line = (own for own in taken if own.axis == line.bay.axis)
        shares = [(own, own.share(line.bay.at, framing.spacing)) for own in in_line]
        if any(within(line.bay.at, own.band, _BESIDE) for own, share in shares if share):
            yield line, [own.load._replace(sizes=k * own.load.sizes) for own, k in shares if k]


def _taken(path: LoadPath, deck: Deck) -> Iterator[_Taken]:
    """On it, and on the decks into which its framing may run."""

    def framed(deck: Deck) -> object:
        return deck.level, (own := deck.block.framing) and (own.mark, own.spacing)

    for other, loads in path.bearing.placing.on_framing.items():
        for own in loads if framed(other) == framed(deck) else ():
            source, segment = own.load.source, own.load.segment
            nearest = lines_beside(path.bearing.spans[other], segment.centre)[0].bay
            along, band = (
                [end[axis] for end in segment.ends] for axis in (nearest.axis, 1 - nearest.axis)
            )
            # What lies on a verge loads the outermost of the framing.
            shift = (
                0
                if within(nearest.at, (band[0], band[1]))
                else nearest.at - middle((band[0], band[1]))
            )
            load = JoistLoad(
                source.name or source.id, (along[0], along[1]), own.is_couple, _sizes(path, own)
            )
            yield _Taken(source, load, nearest.axis, (band[0] + shift, band[1] + shift))


def on_beam(
    loads: Sequence[JoistLoad],
    extent: Interval,
    supports: Sequence[float],
    spans: Sequence[float],
    overhangs: tuple[float, float],
) -> tuple[BeamLoad, ...]:
    """Those on a length of framing, which has these places in plan and these lengths along it."""
    in_plan = [extent[0], *supports, extent[1]]
    along = [0.0, *accumulate((overhangs[0], *spans, overhangs[1]))]
    found: dict[tuple[str, UnitLoad], Floats] = {}
    for name, (low, high), is_couple, sizes in loads:
        parts = [((low, high), 1.0)]
        if high > low:
            stretches = pairwise(stations(in_plan, (low, high)))
            parts = [(part, (part[1] - part[0]) / (high - low)) for part in stretches]
        for part, share in parts:
            if within(middle(part), extent, 0):
                start, end = np.interp(part, in_plan, along).round().tolist()
                key = name, UnitLoad(start, end, is_couple)
                found[key] = found.get(key, 0) + share * sizes
    return in_order(BeamLoad(*key, *sizes.round(6).tolist()) for key, sizes in found.items())


def in_order(loads: Iterable[BeamLoad]) -> tuple[BeamLoad, ...]:
    return tuple(sorted(loads, key=lambda load: (load.place, load.G, load.P, load.W, load.H)))


def _sizes(path: LoadPath, taken: FramingLoad) -> Floats:
    load, cases = taken.load, path.actions.cases
    by_case = -load.force[:, 2]
    if taken.is_couple:
        by_case = load.rise * load.force[:, 1 - load.segment.axis]
    named = dict(zip(path.actions.names, by_case.tolist(), strict=False))
    winds = (abs(named[case.name]) for case in cases if case.kind is Kind.WIND)
    push = max(abs(named.get(case.name, 0)) for case in law.PUSHES)
    return np.array([*(named.get(n, 0) for n in "GPS"), load.gust * max(winds, default=0), push])


def stringer_demands(path: LoadPath) -> Iterator[BeamDemand]:
    """The most loaded of each flight: an inner one, if there is one."""
    loads = path.actions.fixtures
    for flight in path.model.fixtures:
        if isinstance(flight, Flight) and (stringers := flight.block.stringers):
            design, wind = path.model.marks[stringers.mark].design, loads.pressures.get(flight)
            on_slope = dead_load(flight.block.dead).total * cos(radians(flight.slope))
            is_shaken = _rests_on_a_projection(path, flight)
            yield BeamDemand(
                design=design,
                framing=stringers,
                hangs=True,
                shaking=local_coefficient(path) * is_shaken,
                shaken=(False, is_shaken, False),
                title=_STRINGER,
                entry=flight.block.entry,
                id=flight.id,
                mark=stringers.mark,
                role=Role.RAFTER,
                lengths=(round(flight.length),),
                spacing=_tread_width(flight.segment.length, stringers.count),
                slope=flight.slope,
                deflection_limit=stringers.deflection_limit or design.deflection_limit,
                dead=on_slope,
                live=flight.block.live,
                snow=bool(loads.weights[flight].snow),
                snow_guards=True,
                roof_length=flight.run,
                wind_clause=law.FLIGHTS,
                pressure=wind,
                suction=wind,
            )


def _rests_on_a_projection(path: LoadPath, flight: Flight) -> bool:
    """On one that is shaken vertically, at any corner."""
    edges = ((flight.on, flight.segment), (flight.to, flight.head))
    corners = ((level.index, end) for level, edge in edges if level for end in edge.ends)
    return any(starmap(path.actions.load_cases.is_shaken, corners))


def _tread_width(width: float, count: int) -> float:
    """That which one stringer takes, if the treads run on over them."""
    places = np.linspace(0, width, count).tolist()
    return width / max(count - 1, 2) * max(continuity_factors(places))


def links_of_fixtures(path: LoadPath) -> Iterator[Check]:
    """What they need and is not calculated here. The first of each entry stands for all."""
    said = path.declarations
    for first, *_ in grouped(path.model.fixtures, lambda own: own.block.entry).values():
        if isinstance(first, Barrier):
            if first.is_guard and first.block.push is None:
                yield from locate([missing(first.id, law.PUSH_RULE, "push")], first.block.entry)
            if not first.mark:
                yield said.elsewhere(law.POST_RULE, "handrail_posts", first.id)
            yield said.elsewhere(law.TWIST_RULE, "twisted_edges", first.id)
        elif isinstance(first, Flight):
            if not first.mark:
                yield said.elsewhere(law.STRINGER_RULE, "stringers", first.id)
            yield said.elsewhere(law.TREAD_RULE, "stair_details", first.id)
    for deck in path.model.decks:
        if roof_trusses(deck):
            taken = path.bearing.placing.on_framing.get(deck, ())
            if names := dict.fromkeys(own.load.source.id for own in taken if own.is_couple):
                check = unchecked(deck.id, law.ON_TRUSS_RULE, _ON_TRUSSES.format(loads=join(names)))
                yield from locate([check], (*deck.block.entry, "trusses"))


def clauses_of_fixtures(path: LoadPath) -> Iterator[Clause]:
    loads = path.actions.fixtures
    for fixture in path.model.fixtures:
        yield law.PLACED
        yield from [law.FLIGHTS] * isinstance(fixture, Flight)
        yield from [law.POST_FEET] * isinstance(fixture, Barrier)
    yield from [law.TWO_FACES, law.PEAK_ON_TWO_FACES] * bool(loads.peaks)
    yield from [law.PUSH] * bool(loads.pushes)
