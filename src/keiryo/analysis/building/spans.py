"""Which bearers each line of a floor, a roof or a facade spans between."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from keiryo.analysis.beams import continuity_factors
from keiryo.analysis.tributary import NEAR, Carrier, Strip, UnsupportedError, one_way, s_at, under
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.model import (
    SEAT,
    TOLERANCE,
    Bar,
    Bearer,
    BuildingModel,
    Deck,
    Field,
    Header,
    Interval,
    Layout,
    Level,
    Plan,
    Point,
    Segment,
    Side,
    WallFace,
    gaps,
    headers,
    middle,
    overlap,
    stations,
    within,
)
from keiryo.project.blocks.building.decks import Direction
from keiryo.rules.members import Role

_EXACT = 1e-6
Cuts: TypeAlias = Sequence[Sequence[float]]
"""Places along X, and along Y."""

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
    """Those of each of a deck's fields."""

    def __init__(self, model: BuildingModel, deck: Deck) -> None:
        self.deck = deck
        self._fields = {field: FieldSpans(model, deck, field) for field in deck.fields}

    def of(self, field: Field) -> "FieldSpans":
        return self._fields[field]

    def at(self, point: Point) -> "FieldSpans":
        return self._fields[self.deck.field_at(point)]

    def bands(self, cuts: Cuts = ((), ())) -> list[tuple[FramingLine, Interval]]:
        """Each in which neither the bearers change nor any of `cuts` lies, with its middle line."""
        return [
            (line, band)
            for field in self._fields.values()
            for band in field.bands(cuts[1 - field.span])
            for line in field.lines_at(middle(band))
        ]

    def lines(self, cuts: Cuts = ((), ())) -> list[FramingLine]:
        """Those that stand for all the others."""
        if not (self.deck.roof and self.deck.roof.hip_rafter):
            return [line for line, _ in self.bands(cuts)]
        bands = (
            (own, band) for own in self._fields.values() for band in own.bands(cuts[1 - own.span])
        )
        return [line for field, band in bands for line in field.jacks(band)]

    def line_through(self, point: Point) -> FramingLine:
        """That which carries a point of the deck."""
        return self.at(point).line_through(point)


class FieldSpans:
    """Framing runs on into the decks beside it that are framed alike, whatever their loads."""

    def __init__(self, model: BuildingModel, deck: Deck, field: Field) -> None:
        self.deck, self.span, self._field = deck, field.span, field
        self._grid, self._level = model.grid, model.levels[deck.level]
        self._others = [other for other in self._level.decks if _runs_into(deck, other)]
        self._reach = Plan.union([field.outline, *(other.bay for other in self._others)])
        uncut = (other.bay for other in self._others if _is_continuous(deck, other))
        self._run = Plan.union([field.bay, *uncut])
        self.bearers = list(_bearers(model.layouts[deck.level], deck, field))
        ends = [bearer.line for bearer in self.bearers]
        self._lines = np.array(ends, float).reshape(-1, 2, 2)[..., self._order]
        self._rows: dict[tuple[float, Segment], list[Carrier]] = {}

    def strips(self, plan: Plan) -> list[Strip]:
        """The shares of a convex part of the field."""
        polygon = np.array(plan.rings[0])[:, self._order]
        return one_way(polygon, self._lines, self._carriers, _EXACT)

    def bands(self, cuts: Iterable[float]) -> list[Interval]:
        across, bay = 1 - self.span, self._field.bay
        changes = [*self._lines[..., 0].ravel().tolist(), *self.deck.cuts(across), *cuts]
        for plan in (self._reach, bay, *(other.bay for other in self._others)):
            changes += plan.lines(across)
        return list(pairwise(stations(changes, bay.bounds[across])))

    def lines_at(self, u: float) -> list[FramingLine]:
        chords = (Segment(self.span, u, own) for own in self._field.bay.chords(self.span, u))
        return list(map(self._line, chords))

    def jacks(self, band: Interval) -> list[FramingLine]:
        """The longest and the shortest rafters of a band that tapers, if they hold themselves."""
        sides = band[0] + TOLERANCE / 2, band[1] - TOLERANCE / 2
        chords = (
            Segment(self.span, u, c) for u in sides for c in self._field.bay.chords(self.span, u)
        )
        return [self._line(c) for c in chords if c.length > SEAT and not self._corner(c.at, c)]

    def line_through(self, point: Point) -> FramingLine:
        return self._line(self._chord(point))

    def decks_on(self, span: Segment) -> list[Deck]:
        """Those that a span of its framing carries: its own, or else those that it runs under."""

        def lies_on(deck: Deck) -> bool:
            shared = (overlap(chord, span.extent) for chord in deck.bay.chords(*span.line))
            length = sum(end - start for start, end in filter(None, shared))
            return length > min(SEAT, span.length / 2)

        found = list(filter(lies_on, (self.deck, *self._others)))
        return [self.deck] if self.deck in found or self.deck.outline.covers(span) else found

    def _line(self, chord: Segment) -> FramingLine:
        row = self._carriers(chord.at, middle(chord.extent))
        return FramingLine(
            chord,
            _around(self._field.outline, chord),
            tuple(s_at(carrier.line, chord.at) for carrier in row),
            tuple(self.bearers[carrier.bearer] for carrier in row),
        )

    @property
    def _order(self) -> list[int]:
        """That of x and y as (u, s)."""
        return [1 - self.span, self.span]

    def _chord(self, point: Point) -> Segment:
        return self._field.bay.chord(point, self.span, self.deck.overhang(self.span))

    def _corner(self, u: float, chord: Segment) -> Point | None:
        """That of a hipped roof, so near which a rafter is too short to hold its own eaves."""
        feet = (foot for foot in self.deck.hip_feet if self._field.bay.contains(foot))
        near = (foot for foot in feet if abs(u - foot[1 - self.span]) < self.deck.overhang(0))
        return next((foot for foot in near if foot[self.span] in chord.extent), None)

    def _carriers(self, u: float, s: float) -> list[Carrier]:
        deck = self.deck
        chord = self._chord(point := Segment(self.span, u, (s, s)).centre)
        if not within(s, chord.extent, 0) and (corner := self._corner(u, chord)):
            on_eaves = np.flatnonzero((self._lines[..., 1] == corner[self.span]).all(axis=1))
            wall = under(self._lines[on_eaves], chord.at, chord.extent)
            return [own._replace(bearer=on_eaves[own.bearer]) for own in wall]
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
                ridges = [ridge.at for ridge in deck.ridges if ridge.axis != self.span]
                row = _continuous(row, u, ridges)
            self._rows[u, chord] = row
        return self._rows[u, chord]

    def _row(self, chord: Segment) -> list[Carrier]:
        """From the last bearer before the chord to the first after it, and two if there are."""
        low, high = _around(self._reach, chord)
        (start, end), reach = _around(self._run, chord), max(self.deck.block.back_span or 0, SEAT)
        found = under(self._lines, chord.at, (min(low, start - reach), max(high, end + reach)))
        places = [s_at(carrier.line, chord.at) for carrier in found]
        first = max(bisect_right(places, start + NEAR) - 1, 0)
        last = min(bisect_left(places, end - NEAR), len(found) - 1)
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
            message = _UNSUPPORTED.format(place=place, axis="XY"[self.span])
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
        self.is_upright = is_step or self._facade.span is Direction.VERTICAL
        (axis, at), from_below = side.segment.line, self.is_upright and not is_step
        below = model.layouts[level.index - 1].beams if from_below and level.index else ()

        def in_line(bars: Iterable[Bar]) -> list[Bar]:
            held = (bar for bar in bars if bar.joints and bar.role is not Role.BRACE)
            return [bar for bar in held if bar.start[1 - axis] == at == bar.end[1 - axis]]

        bars = in_line((*below, *model.layouts[level.index].members))
        top = max((end[2] for bar in bars for end in bar.corners), default=level.top)
        # The wall under a lean-to rises beside the storey above, and spans to its columns.
        for above in model.layouts[level.index + 1 :] if not self.is_upright else ():
            bars += in_line(above.columns.values()) if above.level.bottom < top else ()
        own = (header for header in headers(bars) if header.segment.shared_with(side.segment))
        self.openings = [] if is_step else list(own)
        self.bearers: list[Bar | None] = [*bars]
        """None stands for the foundation."""
        self.ends = [bar.corners for bar in bars]
        if from_below and level.index == 0:
            self.bearers.append(None)
            self.ends.append([(*end, 0.0) for end in side.segment.ends])
        order = [axis, 2] if self.is_upright else [2, axis]
        self._lines = np.array(self.ends, float).reshape(-1, 2, 3)[..., order]
        heights, extent = (level.bottom, top), side.segment.extent
        self._across: Interval = extent if self.is_upright else heights
        self._along: Interval = heights if self.is_upright else extent

    def strips(self, face: WallFace) -> list[Strip]:
        polygon = np.array(face.polygon)[:, :: 1 if self.is_upright else -1]
        try:
            return one_way(polygon, self._lines, self._carriers, _EXACT)
        except UnsupportedError:
            place = self._grid.segment_name(face.segment)
            message = _BARE_WALL.format(storey=face.level.id, place=place)
            raise InputError(Problem(message, self._facade.entry)) from None

    def to_jambs(self, face: WallFace, opening: Header) -> list[Strip]:
        """A shutter or a window spans sideways, whichever way the girts run."""
        lines = np.array([jamb.corners for jamb in opening.jambs])[..., [2, face.segment.axis]]
        row = list(map(Carrier, map(self.bearers.index, opening.jambs), lines.tolist()))
        return one_way(np.array(face.polygon)[:, ::-1], lines, lambda *_: row, _EXACT)

    def rows(self) -> list[tuple[tuple[float, ...], Interval]]:
        """Each different row of supports that the girts cross, and how far those girts run.

        Only those like the lowest of a storey run on to the corners; others may end at rafters.
        """
        bands = pairwise(stations(self._lines[..., 0].ravel().tolist(), self._across))
        edges = (u for low, high in bands for u in (low + TOLERANCE / 2, high - TOLERANCE / 2))
        crossed = {u: tuple(s_at(c.line, u) for c in self._row(u, self._along)) for u in edges}
        lowest, found = next(filter(None, crossed.values()), None), []
        for u, every in crossed.items():
            for stretch in self._stretches(u):
                if row := tuple(s_at(carrier.line, u) for carrier in self._row(u, stretch)):
                    runs_on = every == lowest and not self.is_upright
                    found.append((row, stretch if runs_on else (row[0], row[-1])))
        return list(dict.fromkeys(found))

    def _stretches(self, u: float) -> list[Interval]:
        """Of one line of girts, between the openings."""
        sizes = ((own.extent, own.heights) for own in self.openings)
        holes = (size if self.is_upright else size[::-1] for size in sizes)
        crossed = (Segment(0, u, along) for across, along in holes if within(u, across, 0))
        return [part.extent for part in gaps(Segment(0, u, self._along), crossed)]

    def _carriers(self, u: float, s: float) -> list[Carrier]:
        """Those of the nearest stretch: a wall may rise above its top beam."""
        stretches = self._stretches(u) if self.openings else ()
        nearest = min(stretches, key=lambda own: max(own[0] - s, s - own[1]), default=self._along)
        return self._row(u, nearest)

    def _row(self, u: float, stretch: Interval) -> list[Carrier]:
        """A wall that rises above every member hangs from the highest row."""
        at = u if u < self._across[1] else self._across[1] - TOLERANCE
        row, framing = under(self._lines, at, stretch), self._facade.spanning
        if len(row) < 2:
            return row if self._is_step else []
        return _continuous(row, at) if framing and framing.continuous else row


def _runs_into(deck: Deck, other: Deck) -> bool:
    own, theirs = deck.block.framing, other.block.framing
    is_alike = own is None or (
        theirs is not None and (theirs.mark, theirs.spacing) == (own.mark, own.spacing)
    )
    if own is None and deck.block.spanning:
        is_alike = deck.block.spanning == other.block.spanning
    shape = other.block.span, other.pitch, other.has_trusses
    return (
        other is not deck and is_alike and shape == (deck.block.span, deck.pitch, deck.has_trusses)
    )


def _bearers(layout: Layout, deck: Deck, field: Field) -> Iterator[Bearer]:
    """Those that its framing crosses. The roof's own come first, and so win a tie."""
    axis, own = 1 - field.span, [bar for bar in layout.roof if bar.entry == deck.block.entry]

    def reaches_roof(part: Bearer) -> bool:
        line = part.segment
        if any(side.segment.shared_with(line) for side in deck.bay.sides):
            return True
        chords = (chord for aside in (-1, 1) for chord in field.bay.chords(axis, line.at + aside))
        under_it = filter(None, (overlap(chord, line.extent) for chord in chords))
        return any(
            deck.height(at) - part.head(at) <= SEAT for at in map(line.point, map(middle, under_it))
        )

    for part in (*own, *layout.bearers):
        low, high = sorted(end[axis] for end in part.line)
        # Rafters that have a ridge beam pass over the walls and beams that end below them.
        passes = deck.has_rafters and own and part not in own
        if overlap((low, high), field.outline.bounds[axis]) and (not passes or reaches_roof(part)):
            yield part


def _is_continuous(*decks: Deck) -> bool:
    return all(deck.block.spanning and deck.block.spanning.continuous for deck in decks)


def _around(plan: Plan, chord: Segment) -> Interval:
    """The chord of `plan` of which `chord` is a part."""
    return next(own for own in plan.chords(*chord.line) if within(middle(chord.extent), own))


def _continuous(row: Sequence[Carrier], u: float, cuts: Sequence[float] = ()) -> list[Carrier]:
    factors = continuity_factors([s_at(carrier.line, u) for carrier in row], cuts)
    return [own._replace(continuity=factor) for own, factor in zip(row, factors, strict=True)]
