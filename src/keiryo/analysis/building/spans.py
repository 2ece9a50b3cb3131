"""Which bearers each line of a floor, a roof or a facade spans between."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from keiryo.analysis.beams import continuity_factors
from keiryo.analysis.tributary import Carrier, Strip, UnsupportedError, one_way, s_at, under
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.model import (
    SEAT,
    TOLERANCE,
    Bar,
    Bearer,
    BuildingModel,
    Deck,
    Interval,
    Level,
    Plan,
    Point,
    Segment,
    Side,
    WallFace,
    middle,
    overlap,
    stations,
    within,
)
from keiryo.project.blocks.building.decks import Direction
from keiryo.rules.members import Role

_EXACT = 1e-6

_UNSUPPORTED = Text(
    "{place} 付近で、{axis} 方向に架かる床・屋根を両側で受けるはりや壁がありません。"
    "`span` の向きを確かめるか、はり・壁を加えてください。",
    "Near {place} this surface spans along {axis} without two beams or walls to carry it. "
    "Check `span`, or add a beam or a wall.",
)
_NO_TAIL = Text(
    "{place} 付近で、この長さの範囲に控えの端を押さえる壁やはりがありません。"
    "その位置に `beams` を加えてください。",
    "Near {place} no wall or beam within this length holds the tail of the cantilever. Add one to "
    "`beams` there.",
)
_BARE_WALL = Text(
    "{storey} の {place} の外壁を受ける柱やはりがありません。`span` の向きを確かめるか、"
    "外周に柱・はりを加えてください。",
    "No columns or beams carry the wall of {storey} at {place}. Check `span`, or add members on "
    "that line.",
)


@dataclass(frozen=True, slots=True)
class FramingLine:
    """A joist, rafter, purlin or truss that stands for those beside it."""

    bay: Segment
    """Its part within the deck's bay."""
    extent: Interval
    """That with the deck's overhangs."""
    supports: tuple[float, ...]
    """One alone, if it is a cantilever whose back span is not known."""
    bearers: tuple[Bearer, ...]

    def needs_struts(self, deck: Deck) -> bool:
        """Whether a bearer lies above or below it, with no stud wall or truss to close the gap."""
        for bearer, point in zip(self.bearers, map(self.bay.point, self.supports), strict=True):
            gap = deck.height(point) - bearer.head(point)
            in_frame = isinstance(bearer, Bar) and bearer.joints
            is_closed = deck.has_trusses or (not in_frame and bearer.level.built_on.contains(point))
            if (gap > SEAT and not is_closed) or (gap < -SEAT and not bearer.wall):
                return True
        return False


class DeckSpans:
    """Framing runs on into the decks beside it that are framed alike, whatever their loads."""

    def __init__(self, model: BuildingModel, deck: Deck) -> None:
        self.deck, self._grid, self._level = deck, model.grid, model.levels[deck.level]
        self._alike = [other for other in self._level.decks if _runs_into(deck, other)]
        self._field = Plan.union([deck.outline, *(other.bay for other in self._alike)])
        uncut = (other.bay for other in self._alike if _is_continuous(deck, other))
        self._run = Plan.union([deck.bay, *uncut])
        across = deck.outline.bounds[1 - deck.span]
        self.bearers = [
            bearer
            for bearer in model.layouts[deck.level].bearers
            if bearer.segment.axis != deck.span and overlap(bearer.segment.extent, across)
        ]
        ends = [bearer.segment.ends for bearer in self.bearers]
        self._lines = np.array(ends, float).reshape(-1, 2, 2)[..., self._order]
        self._rows: dict[tuple[float, Segment], list[Carrier]] = {}

    def strips(self, plan: Plan) -> list[Strip]:
        """The shares of a convex part of the deck."""
        polygon = np.array(plan.rings[0])[:, self._order]
        return one_way(polygon, self._lines, self._carriers, _EXACT)

    def lines(self, cuts: Iterable[float] = ()) -> list[FramingLine]:
        """One for each band in which neither the bearers change nor any of `cuts` lies."""
        deck, span = self.deck, self.deck.span
        changes = [*self._lines[..., 0].ravel().tolist(), *self._field.lines(1 - span), *cuts]
        changes += (at for other in self._alike for at in other.bay.lines(1 - span))
        bands = pairwise(stations(changes, deck.bay.bounds[1 - span]))
        return [
            self._line(Segment(span, u, chord))
            for u in map(middle, bands)
            for chord in deck.bay.chords(span, u)
        ]

    def line_through(self, point: Point) -> FramingLine:
        """That which carries a point of the deck."""
        return self._line(self.deck.chord(point, self.deck.span))

    def decks_on(self, span: Segment) -> list[Deck]:
        """Those that a span of its framing carries: its own, or else those that it runs under."""

        def lies_on(deck: Deck) -> bool:
            shared = (overlap(chord, span.extent) for chord in deck.bay.chords(*span.line))
            length = sum(end - start for start, end in filter(None, shared))
            return length > min(SEAT, span.length / 2)

        found = list(filter(lies_on, self._alike))
        return [self.deck] if self.deck in found or self.deck.outline.covers(span) else found

    def _line(self, chord: Segment) -> FramingLine:
        row = self._carriers(chord.at, middle(chord.extent))
        return FramingLine(
            chord,
            _around(self.deck.outline, chord),
            tuple(s_at(carrier.line, chord.at) for carrier in row),
            tuple(self.bearers[carrier.bearer] for carrier in row),
        )

    @property
    def _order(self) -> list[int]:
        """That of x and y as (u, s)."""
        return [1 - self.deck.span, self.deck.span]

    def _carriers(self, u: float, s: float) -> list[Carrier]:
        deck = self.deck
        point = Segment(deck.span, u, (s, s)).centre
        chord = deck.chord(point, deck.span)
        if (u, chord) not in self._rows:
            row = self._row(chord)
            if len(row) < 2:
                self._refuse_unless_cantilever(row, chord, point)
            if u != chord.at:
                # Beside the bay it hangs from the ends of those bearers that do not run on.
                extent = s_at(row[0].line, u), s_at(row[-1].line, u)
                by_place = {s_at(c.line, u): c for c in (*row, *under(self._lines, u, extent))}
                row = [by_place[at] for at in sorted(by_place)]
            if deck.has_trusses and len(row) > 2:
                row = [row[0], row[-1]]
            if _is_continuous(deck):
                ridges = [ridge.at for ridge in deck.ridges if ridge.axis != deck.span]
                row = _continuous(row, u, ridges)
            self._rows[u, chord] = row
        return self._rows[u, chord]

    def _row(self, chord: Segment) -> list[Carrier]:
        """From the last bearer before the chord to the first after it, and two if there are."""
        low, high = _around(self._field, chord)
        (start, end), reach = _around(self._run, chord), max(self.deck.block.back_span or 0, SEAT)
        found = under(self._lines, chord.at, (min(low, start - reach), max(high, end + reach)))
        places = [s_at(carrier.line, chord.at) for carrier in found]
        first = max(bisect_right(places, start) - 1, 0)
        last = min(bisect_left(places, end), len(found) - 1)
        if first == last:
            first, last = (first - 1, last) if first else (first, last + 1)
        return found[first : last + 1]

    def _refuse_unless_cantilever(self, row: Sequence[Carrier], chord: Segment, at: Point) -> None:
        """One that projects from the edge of another deck may have a back span under that."""
        deck, place = self.deck, self._grid.point_name(at)
        roots = (s_at(carrier.line, chord.at) for carrier in row)
        behind = [
            chord.point(root + way * TOLERANCE)
            for root in roots
            for way, edge in zip((-1, 1), chord.extent, strict=True)
            if abs(root - edge) <= SEAT
        ]
        others = [other for other in self._level.decks if other is not deck]
        if not any(other.bay.contains(point) for other in others for point in behind):
            message = _UNSUPPORTED.format(place=place, axis=deck.block.span.name)
            raise InputError(Problem(message, deck.block.entry, is_full=True))
        if deck.block.back_span:
            raise InputError(
                Problem(
                    _NO_TAIL.format(place=place), (*deck.block.entry, "back_span"), is_full=True
                )
            )


class FacadeSpans:
    """The girts of one side of one storey, from column to column or from beam to beam.

    A step, the wall between two roofs, is low and stands on the beam along it alone.
    """

    def __init__(
        self, model: BuildingModel, level: Level, side: Side, is_step: bool = False
    ) -> None:
        assert model.block.facade is not None
        self._grid, self._facade, self._is_step = model.grid, model.block.facade, is_step
        self._is_upright = is_step or self._facade.span is Direction.VERTICAL
        (axis, at), from_below = side.segment.line, self._is_upright and not is_step
        below = model.layouts[level.index - 1].beams if from_below and level.index else ()

        def in_line(bars: Iterable[Bar]) -> list[Bar]:
            own = (bar for bar in bars if bar.joints and bar.role is not Role.BRACE)
            return [bar for bar in own if bar.start[1 - axis] == at == bar.end[1 - axis]]

        bars = in_line((*below, *model.layouts[level.index].members))
        top = max((end[2] for bar in bars for end in bar.corners), default=level.top)
        # The wall under a lean-to rises beside the storey above, and spans to its columns.
        for above in model.layouts[level.index + 1 :] if not self._is_upright else ():
            bars += in_line(above.columns.values()) if above.level.bottom < top else ()
        self.bearers: list[Bar | None] = [*bars]
        """None stands for the foundation."""
        self.ends = [bar.corners for bar in bars]
        if from_below and level.index == 0:
            self.bearers.append(None)
            self.ends.append([(*end, 0.0) for end in side.segment.ends])
        order = [axis, 2] if self._is_upright else [2, axis]
        self._lines = np.array(self.ends, float).reshape(-1, 2, 3)[..., order]
        heights, extent = (level.bottom, top), side.segment.extent
        self._across: Interval = extent if self._is_upright else heights
        self._along: Interval = heights if self._is_upright else extent

    def strips(self, face: WallFace) -> list[Strip]:
        polygon = np.array(face.polygon)[:, :: 1 if self._is_upright else -1]
        try:
            return one_way(polygon, self._lines, self._carriers, _EXACT)
        except UnsupportedError:
            place = self._grid.segment_name(face.segment)
            message = _BARE_WALL.format(storey=face.level.id, place=place)
            raise InputError(Problem(message, self._facade.entry)) from None

    def rows(self) -> list[tuple[tuple[float, ...], Interval]]:
        """Each different row of supports that the girts cross, and how far those girts run.

        Only the lowest of a storey runs on to the corners; higher ones may end at rafters.
        """
        bands = pairwise(stations(self._lines[..., 0].ravel().tolist(), self._across))
        edges = (u for low, high in bands for u in (low + TOLERANCE / 2, high - TOLERANCE / 2))
        found = (tuple(s_at(carrier.line, u) for carrier in self._carriers(u)) for u in edges)
        return [
            (row, (row[0], row[-1]) if number or self._is_upright else self._along)
            for number, row in enumerate(filter(None, dict.fromkeys(found)))
        ]

    def _carriers(self, u: float, _: float = 0.0) -> list[Carrier]:
        """A wall that rises above every member hangs from the highest row."""
        at = u if u < self._across[1] else self._across[1] - TOLERANCE
        row, framing = under(self._lines, at, self._along), self._facade.framing
        if len(row) < 2:
            return row if self._is_step else []
        return _continuous(row, at) if framing and framing.continuous else row


def _runs_into(deck: Deck, other: Deck) -> bool:
    own, theirs = deck.block.framing, other.block.framing
    is_alike = own is None or (
        theirs is not None and (theirs.mark, theirs.spacing) == (own.mark, own.spacing)
    )
    shape = other.span, other.pitch, other.has_trusses
    return is_alike and shape == (deck.span, deck.pitch, deck.has_trusses)


def _is_continuous(*decks: Deck) -> bool:
    return all(deck.block.framing and deck.block.framing.continuous for deck in decks)


def _around(plan: Plan, chord: Segment) -> Interval:
    """The chord of `plan` of which `chord` is a part."""
    return next(own for own in plan.chords(*chord.line) if within(middle(chord.extent), own))


def _continuous(row: Sequence[Carrier], u: float, cuts: Sequence[float] = ()) -> list[Carrier]:
    factors = continuity_factors([s_at(carrier.line, u) for carrier in row], cuts)
    return [own._replace(continuity=factor) for own, factor in zip(row, factors, strict=True)]
