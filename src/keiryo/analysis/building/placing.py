"""Hands the loads that are placed on a level to its bearers, with their force and their moment."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, product
from math import dist
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.masses import Lump, MassKind, lumps_at_ends
from keiryo.analysis.building.placed import PlacedLoad
from keiryo.analysis.building.spans import DeckSpans, FramingLine
from keiryo.analysis.building.transfers import Node, Transfer, both, cross
from keiryo.analysis.continuous_beam import UnitLoad, continuous_beam
from keiryo.analysis.tributary import Strip
from keiryo.calc.errors import InputError, Problem, Problems
from keiryo.calc.text import Text
from keiryo.frame.model import Floats
from keiryo.model import (
    TOLERANCE,
    Bar,
    Barrier,
    Bearer,
    BuildingModel,
    Deck,
    Level,
    Panel,
    Point,
    Point3,
    Segment,
    middle,
    within,
)
from keiryo.project.blocks.building.loads import Partition

_UP = np.array([0, 0, 1.0])
_ROUND_OFF = 1e-6

_NOTHING_UNDER = Text(
    "{place} の荷重を受ける床・屋根・はり・壁が {storey} の上にありません。"
    "位置と `storey` を確かめるか、`beams` を加えてください。",
    "No floor, roof, beam or wall on top of {storey} carries the load at {place}. Check the place "
    "and `storey`, or add to `beams`.",
)
_ON_HIPS = Text(
    "寄棟のたるきには載せられません。壁かはりの直上に置くか、`added_loads` に入力してください。",
    "It cannot stand on the rafters of a hipped roof. Put it right over a wall or a beam, or enter "
    "it under `added_loads`.",
)


class FramingLoad(NamedTuple):
    """What the framing of a deck takes of a load."""

    load: PlacedLoad
    is_couple: bool
    """Of the load's horizontal force about its foot; or else its vertical force."""


class Placing:
    """`land` takes a share to its bearer as it does that of a face."""

    def __init__(
        self,
        model: BuildingModel,
        loads: Sequence[PlacedLoad],
        spans: Mapping[Deck, DeckSpans],
        land: Callable[[Transfer, Bearer, Strip], None],
    ) -> None:
        self._model, self._spans, self._land = model, spans, land
        self.transfers: list[Transfer] = []
        """Those to a deck, a diaphragm or the ground."""
        self.lumps: list[Lump] = []
        self.on_framing: dict[Deck, list[FramingLoad]] = {}
        problems, refused = Problems(), set()
        for load in (part for whole in loads for part in self._with_upper_weight(whole)):
            with problems.at():
                if (block := load.source.block).entry not in refused:
                    refused.add(block.entry)  # one error an entry is enough
                    self._carry(load)
                    refused.remove(block.entry)
        problems.raise_any()

    def _with_upper_weight(self, load: PlacedLoad) -> Iterator[PlacedLoad]:
        """The level above shakes part of a partition, unless a frame has nothing there."""
        if not isinstance(load.source.block, Partition):
            yield load
            return
        above = self._model.levels[load.on.index + 1 if load.on else 0]
        share, held = min(load.source.height / above.height / 2, 1), 0.0
        for part in map(load.part, self._stretches(above, load.segment)):
            if above not in self._model.framed_levels or any(self._under(above, part.segment)):
                held += share * part.weight
                yield replace(part, on=above, force=0 * part.force, weight=share * part.weight)
        yield replace(load, weight=load.weight - held)

    def _carry(self, load: PlacedLoad) -> None:
        if load.on is None:
            start, end = ((*point, 0.0) for point in load.segment.ends)
            self.transfers.append(Transfer(load.source, None, start, end, both(load.force)))
            self.lumps.append(Lump(load.source, _kind(load), -1, load.centre, load.weight))
        elif not (load.force.any() or load.on in self._model.framed_levels):
            self._weigh(load, load.on)
        else:
            for segment in self._stretches(load.on, load.segment):
                self._carry_part(load.part(segment), load.on)

    def _carry_part(self, load: PlacedLoad, level: Level) -> None:
        bearer, deck = self._under(level, load.segment)
        couple = cross(load.rise * _UP, load.force)
        if deck is None:
            if bearer is None:
                place = self._model.grid.segment_name(load.segment)
                message = _NOTHING_UNDER.format(place=place, storey=level.id)
                raise InputError(Problem(message, load.source.block.entry, is_full=True))
            self._onto_bearer(load, level, bearer, couple)
            return
        if bearer and not couple.any():
            self._onto_bearer(load, level, bearer, couple)
            return
        if deck.hip_feet:
            raise InputError(Problem(_ON_HIPS, load.source.block.entry, is_full=True))
        lines = lines_beside(self._spans[deck], load.segment.centre)
        if couple.any() and lines[0].bay.axis != load.segment.axis:
            self._note(deck, load, is_couple=True)
        elif couple.any() and (pair := _as_pair(load, deck, couple)):
            couple = 0 * couple
            for each in pair:
                self._carry(each)
        if bearer:
            self._onto_bearer(load, level, bearer, 0 * couple)
            load = replace(load, force=0 * load.force, weight=0.0)
        elif load.force[:, 2].any():
            self._note(deck, load, is_couple=False)
        if len({line.bearers for line in lines}) == 1:
            del lines[1:]
        each = replace(load, force=load.force / len(lines), weight=load.weight / len(lines))
        for line in lines:
            self._through_framing(each, level, deck, line, couple / len(lines))

    def _stretches(self, level: Level, segment: Segment) -> list[Segment]:
        """Along each, the same parts lie under it and at the ends of its framing."""
        if not segment.length:
            return [segment]
        axis, layout = segment.axis, self._model.layouts[level.index]
        cuts = [end[axis] for bearer in layout.bearers for end in bearer.segment.ends]
        cuts += (at for d in level.decks for plan in (d.bay, d.outline) for at in plan.lines(axis))
        cuts += (at for deck in level.decks for at in deck.cuts(axis))
        return segment.divided(cuts)

    def _under(self, level: Level, segment: Segment) -> tuple[Bearer | None, Deck | None]:
        """The wall or beam in its line, and the deck there. Trusses pass over inner walls."""
        point, lines = segment.centre, self._model.layouts[level.index].lines
        deck = level.deck_at(point)
        if deck and deck.has_trusses and all(map(deck.bay.contains, _around(point, TOLERANCE))):
            return None, deck

        def preference(part: Bearer) -> tuple[bool, bool, float, str]:
            own = part.segment
            return isinstance(part, Bar), point in own.ends, -own.length, part.mark

        found = lines.at(point, segment.axis) if segment.length else lines.at(point)
        return min(found, key=preference, default=None), deck

    def _note(self, deck: Deck, load: PlacedLoad, *, is_couple: bool) -> None:
        """Stretches of one load that follow one another are one."""
        noted = self.on_framing.setdefault(deck, [])
        for index, own in enumerate(noted):
            if own.is_couple == is_couple and (joined := own.load.followed_by(load)):
                noted[index] = FramingLoad(joined, is_couple)
                return
        noted.append(FramingLoad(load, is_couple))

    def _onto_bearer(self, load: PlacedLoad, level: Level, bearer: Bearer, couple: Floats) -> None:
        force = self._for(load, level, [bearer])
        self._hand(load.source, bearer, load.segment, both(force), both(couple), load.foot)
        self._weigh_on(load, bearer, load.segment.centre, 1.0)

    def _through_framing(
        self, load: PlacedLoad, level: Level, deck: Deck, line: FramingLine, couple: Floats
    ) -> None:
        """By the lever rule. A couple about the bearers' direction is a pair of forces on them."""
        span, segment = line.bay.axis, load.segment
        force, is_across = self._for(load, level, line.bearers), segment.axis != span
        extent = (segment.centre[span],) * 2 if is_across else segment.extent
        across = segment.extent if is_across else (segment.at,) * 2
        runs_on = bool(deck.block.framing and deck.block.framing.continuous)
        shares, pairs = _influences(line.supports, extent, runs_on)
        edges = [Segment(1 - span, at, across) for at in line.supports]
        seats = np.array(
            [_seat(*own) for own in zip(line.bearers, (e.centre for e in edges), strict=True)]
        )
        seats[:, 1 - span] = middle(across)
        couple = couple + cross(load.foot - shares[0] @ seats, force)
        twist = couple[:, 1 - span] * pairs.any()
        couple[:, 1 - span] -= twist
        # Takedown knows by a deck's name that one stud may take a whole joist.
        source: Node = deck if is_across and segment.length else load.source
        if source is deck:
            start, end = ((*point, load.foot[2]) for point in segment.ends)
            self.transfers.append(Transfer(load.source, deck, start, end, both(force)))
        lift = np.outer(twist if span else -twist, _UP)
        for index in np.flatnonzero(shares[0].astype(bool) | pairs[0].astype(bool)):
            bearer, share, pair = line.bearers[index], shares[:, index], pairs[:, index]
            own = np.multiply.outer(share, force) + np.multiply.outer(pair, lift)
            self._hand(source, bearer, edges[index], own, both(share[0] * couple), seats[index])
            self._weigh_on(load, bearer, edges[index].centre, share[0])

    def _for(self, load: PlacedLoad, level: Level, bearers: Sequence[Bearer]) -> Floats:
        """What they take. A frame takes all; elsewhere the diaphragm takes what is horizontal."""
        if all(map(_is_framed, bearers)):
            return load.force
        if (sideways := load.force * (1, 1, 0)).any():
            start, end = ((*point, load.foot[2]) for point in load.segment.ends)
            self.transfers.append(Transfer(load.source, level, start, end, both(sideways)))
        return load.force - sideways

    def _hand(
        self,
        source: Node,
        bearer: Bearer,
        segment: Segment,
        force: Floats,
        couple: Floats,
        acts_at: Point3 | Floats,
    ) -> None:
        """To where `segment` lies on the bearer, or to its nearest end."""
        start, end = (_seat(bearer, point) for point in _on_a_stud(bearer, segment).ends)
        couple = couple + cross(acts_at - np.add(start, end) / 2, force)
        couple[np.abs(couple) < _ROUND_OFF] = 0
        if force.any() or couple.any():
            near, far = (_fraction(bearer, point) for point in (start, end))
            share = Transfer(source, bearer, start, end, force, couple=couple)
            self._land(share, bearer, Strip(0, near, far, 0, 0))

    def _weigh_on(self, load: PlacedLoad, bearer: Bearer, point: Point, share: float) -> None:
        """A frame has its masses at its nodes."""
        weight = share * load.weight
        if isinstance(bearer, Bar) and bearer.joints:
            far = weight * _fraction(bearer, _seat(bearer, point))
            self.lumps += lumps_at_ends(load.source, bearer, _kind(load), weight - far, far)
        else:
            self._weigh(replace(load, weight=weight), bearer.level)

    def _weigh(self, load: PlacedLoad, level: Level) -> None:
        where = level.index, load.centre
        self.lumps.append(Lump(load.source, _kind(load), *where, load.weight, load.segment))


def lines_beside(spans: DeckSpans, point: Point) -> list[FramingLine]:
    """The framing just beside a point of its deck, each way: a bearer may end right there."""
    inside = filter(spans.deck.outline.contains, _around(point, TOLERANCE / 4))
    return list({line.bay: line for line in map(spans.line_through, inside)}.values())


def _kind(load: PlacedLoad) -> MassKind:
    if isinstance(load.source, Barrier) or isinstance(load.source.block, Partition):
        return MassKind.WALLS
    deck = load.on and load.on.deck_at(load.segment.centre)
    return MassKind.ROOFS if deck and deck.roof else MassKind.FLOORS


def _is_framed(bearer: Bearer) -> bool:
    return isinstance(bearer, Bar) and bool(bearer.joints)


def _around(point: Point, reach: float) -> Iterator[Point]:
    return ((point[0] + x, point[1] + y) for x, y in product((-reach, reach), repeat=2))


def _seat(bearer: Bearer, point: Point) -> Point3:
    """The nearest point of the line on which it bears."""
    own = bearer.segment
    at = own.point(min(max(point[own.axis], own.extent[0]), own.extent[1]))
    return *at, bearer.head(at) if _is_framed(bearer) else bearer.level.top


def _fraction(bearer: Bearer, seat: Point3) -> float:
    first = bearer.corners[0][:2] if _is_framed(bearer) else bearer.segment.ends[0]
    return dist(first, seat[:2]) / bearer.segment.length


def _on_a_stud(bearer: Bearer, segment: Segment) -> Segment:
    """A point within a panel loads one stud, so it is spread over one spacing."""
    own = bearer.segment
    at, (low, high) = segment.centre[own.axis], own.extent
    if segment.length or not (isinstance(bearer, Panel) and low < at < high):
        return segment
    width = min(bearer.type.spacing, own.length)
    start = min(max(at - width / 2, low), high - width)
    return own.part((start, start + width))


def _as_pair(load: PlacedLoad, deck: Deck, couple: Floats) -> list[PlacedLoad]:
    """A couple about the framing, as two loads a spacing apart; none if there is no room."""
    if deck.block.framing is None:
        return []
    segment, spacing = load.segment, deck.block.framing.spacing
    lift = np.outer(couple[:, segment.axis] * (-1 if segment.axis else 1) / spacing, _UP)
    for shift in (0.5, 0, 1):
        lines = [replace(segment, at=segment.at + (side - shift) * spacing) for side in (0, 1)]
        if all(map(deck.outline.covers, lines)):
            pair = zip(lines, (-lift, lift), strict=True)
            return [replace(load, segment=at, force=f, weight=0.0, rise=0.0) for at, f in pair]
    return []


def _influences(
    supports: Sequence[float], extent: tuple[float, float], is_continuous: bool
) -> tuple[Floats, Floats]:
    """(sets, supports): their shares of a force over `extent`, and of a couple there.

    For design, no support takes less than it would of a continuous beam.
    """
    simple = np.zeros((2, len(supports)))
    at, last = middle(extent), len(supports) - 2
    if last < 0:
        return np.ones((2, 1)), simple
    # Over a support, both spans take half of a couple.
    limits = pairwise([-np.inf, *supports[1:-1], np.inf])
    spans = [index for index, limit in enumerate(limits) if within(at, limit, 0)]
    for index in spans:
        near, far = supports[index : index + 2]
        own = np.array([[far - at, at - near], [-1, 1]]) / (far - near)
        simple[:, index : index + 2] += own / len(spans)
    design = simple
    if is_continuous and last:
        start, end = min(extent[0], supports[0]), max(extent[1], supports[-1])
        placed = (
            UnitLoad(extent[0] - start, extent[1] - start),
            UnitLoad(at - start, at - start, True),
        )
        overhangs = supports[0] - start, end - supports[-1]
        beam = continuous_beam(tuple(np.diff(supports).tolist()), overhangs, 0, placed)
        reactions = beam.normal.R[:, -2:].T
        design = np.where(reactions * np.sign(simple) > np.abs(simple), reactions, simple)
    return np.array([simple[0], design[0]]), np.array([simple[1], design[1]])
