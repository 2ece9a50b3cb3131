"""The parts of a building that project past their last support."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from keiryo.analysis.building.cantilevers import Cantilevers, Root, Roots
from keiryo.analysis.building.spans import DeckSpans, FramingLine
from keiryo.calc.grouping import grouped
from keiryo.model import (
    SEAT,
    TOLERANCE,
    Bearer,
    BuildingModel,
    Deck,
    Interval,
    Plan,
    Segment,
    middle,
    overlap,
    within,
)
from keiryo.rules.building_loads import LONG_OVERHANG


@dataclass(frozen=True, eq=False)
class Projection:
    """One connected part that projects past one line, with all that stands on it."""

    root: Root
    reach: float
    """In plan."""
    plans: Mapping[int, Plan]
    """Its floors and roofs, by level."""
    members: Sequence[tuple[Bearer, Segment]]
    """Its walls and members, and which stretch of each."""
    place: Segment
    """Its stretch of the root line."""

    @property
    def way(self) -> str:
        """Such as ``X+``."""
        return towards(self.root.axis, self.root.sense)

    @property
    def is_long(self) -> bool:
        """Whether it is shaken vertically."""
        return self.reach > LONG_OVERHANG


def towards(axis: int, sense: int) -> str:
    return "XY"[axis] + ("+" if sense > 0 else "-")


class _Piece(NamedTuple):
    """A rectangle of a deck, or a stretch of a `part`."""

    root: Root
    level: int
    bounds: tuple[Interval, Interval]
    part: tuple[Bearer, Segment] | None = None

    @property
    def reach(self) -> float:
        return max(self.root.sense * (edge - self.root.at) for edge in self.bounds[self.root.axis])


def find_projections(model: BuildingModel, spans: Mapping[Deck, DeckSpans]) -> list[Projection]:
    """What reaches no further than the seat on a bearer does not project."""
    cantilevers = Cantilevers(model)
    pieces = [p for deck, own in spans.items() for p in _of_deck(deck, own, cantilevers)]
    pieces += _of_members(model, cantilevers) if cantilevers.roots else ()
    by_root = sorted(grouped(pieces, lambda piece: piece.root).items())
    found = (_projection(root, own) for root, all_ in by_root for own in _connected(all_))
    return [projection for projection in found if projection.reach > SEAT]


def _of_deck(deck: Deck, spans: DeckSpans, cantilevers: Cantilevers) -> Iterator[_Piece]:
    cuts = [[root.at for root in cantilevers.roots if root.axis == axis] for axis in (0, 1)]
    for line, band in spans.bands(cuts):
        axis, across = line.bay.axis, 1 - line.bay.axis
        low, high = _with_overhangs(deck, line, band)
        for extent, roots in _along(deck, line, cantilevers):
            bounds = _bounds(axis, extent, (low, high))
            yield from (_Piece(root, deck.level, bounds) for root in roots)
        for sense, edge, verge in ((-1, band[0], (low, band[0])), (1, band[1], (band[1], high))):
            if verge[0] < verge[1]:
                root = Root(deck.level, across, sense, edge)
                yield _Piece(root, deck.level, _bounds(axis, line.extent, verge))


def _with_overhangs(deck: Deck, line: FramingLine, band: Interval) -> Interval:
    """A band at the edge of its bay, with what overhangs that edge."""
    across, along = 1 - line.bay.axis, middle(line.bay.extent)
    bay, outline = (
        next((chord for chord in plan.chords(across, along) if within(line.bay.at, chord, 0)), band)
        for plan in (deck.bay, deck.outline)
    )
    low, high = (outline[end] if band[end] == bay[end] else band[end] for end in (0, 1))
    return low, high


def _along(
    deck: Deck, line: FramingLine, cantilevers: Cantilevers
) -> Iterator[tuple[Interval, Roots]]:
    """Its spans rest on what their bearers rest on, and its ends are cantilevers themselves."""
    supports, axis = line.supports, line.bay.axis
    points = map(line.bay.point, supports)
    under = [cantilevers.under(*each) for each in zip(line.bearers, points, strict=True)]
    stretches = [
        ((line.extent[0], supports[0]), under[0] | {Root(deck.level, axis, -1, supports[0])}),
        *zip(pairwise(supports), (near | far for near, far in pairwise(under)), strict=True),
        ((supports[-1], line.extent[1]), under[-1] | {Root(deck.level, axis, 1, supports[-1])}),
    ]
    for stretch, roots in stretches:
        if roots and (extent := overlap(stretch, line.extent)):
            yield extent, roots


def _of_members(model: BuildingModel, cantilevers: Cantilevers) -> Iterator[_Piece]:
    parts: list[Bearer] = [*model.panels, *model.bars]
    for part in parts:
        whole, level = part.segment, part.level.index
        is_divided = part in model.layouts[level].lines.at(whole.centre)
        cuts = [root.at for root in cantilevers.roots if root.axis == whole.axis]
        for own in whole.divided(cuts) if is_divided else [whole]:
            bounds = _bounds(own.axis, own.extent, (own.at, own.at))
            roots = cantilevers.under(part, own.centre)
            yield from (_Piece(root, level, bounds, (part, own)) for root in roots)


def _bounds(axis: int, along: Interval, across: Interval) -> tuple[Interval, Interval]:
    return (across, along) if axis else (along, across)


def _connected(pieces: Sequence[_Piece]) -> list[list[_Piece]]:
    """Those that touch in plan."""

    def grown(piece: _Piece) -> Plan:
        return Plan.box(*((low - TOLERANCE, high + TOLERANCE) for low, high in piece.bounds))

    return [
        [piece for piece in pieces if part.contains([middle(own) for own in piece.bounds])]
        for part in Plan.union(map(grown, pieces)).parts
    ]


def _projection(root: Root, pieces: Sequence[_Piece]) -> Projection:
    def plan(piece: _Piece) -> Plan:
        return Plan.beside(piece.part[1], TOLERANCE / 4) if piece.part else Plan.box(*piece.bounds)

    def is_bare(part: Bearer, own: Segment) -> bool:
        """Where a beam has no deck over it, it may still have a load placed on it."""
        return bool(own.length) and not any(d.outline.covers(own) for d in part.level.decks)

    lying = (piece for piece in pieces if not piece.part or is_bare(*piece.part))
    surfaces = grouped(lying, lambda piece: piece.level)
    edges = [edge for piece in pieces for edge in piece.bounds[1 - root.axis]]
    return Projection(
        root,
        max(piece.reach for piece in pieces),
        {level: Plan.union(map(plan, own)) for level, own in surfaces.items()},
        [piece.part for piece in pieces if piece.part],
        Segment(1 - root.axis, root.at, (min(edges), max(edges))),
    )
