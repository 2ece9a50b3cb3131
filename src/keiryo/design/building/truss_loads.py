"""What a roof, and all that stands on it, lays on one of its trusses."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import cos, radians
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building import DEAD, FramingLine, LoadPath, lines_beside
from keiryo.analysis.building.patches import DeckPatch
from keiryo.analysis.loads.weights import dead_load
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.design.trusses import ChordLoad, PointLoad, TrussPart
from keiryo.frame.model import Floats
from keiryo.model import (
    SQUARE_METRE,
    TOLERANCE,
    Deck,
    Interval,
    Segment,
    gaps,
    middle,
    overlap,
    stations,
    within,
)
from keiryo.project.blocks.trusses import RoofTrusses
from keiryo.rules.trusses import OWN_WEIGHT

_HEAVY_CEILING = Text(
    "屋根の `dead`（{dead:g} N/m²）は天井を含みます。それ以下にしてください。",
    "The roof's `dead` ({dead:g} N/m²) includes the ceiling, so this cannot exceed it.",
)


class Verge(NamedTuple):
    """The roof beside the outermost truss, which levers on it."""

    extent: Interval
    """Along the truss."""
    edge: float
    tip: float


class Standing(NamedTuple):
    """A load at a point, along a line or on an area, over trusses that run along `axis`."""

    axis: int
    extent: Interval
    band: Interval
    """Where it lies across them."""
    force: Floats
    """(cases,): in all, upwards."""
    is_area: bool = False


@dataclass(frozen=True, eq=False)
class TrussLoads:
    """Those of the truss on one line."""

    path: LoadPath
    deck: Deck
    design: RoofTrusses
    line: FramingLine
    verge: Verge | None = None

    @property
    def whole(self) -> Segment:
        """From tip to tip. It may run on under another deck to reach a support."""
        (low, high), supports = self.line.extent, self.line.supports
        return self.line.bay.part((min(low, supports[0]), max(high, supports[-1])))

    @property
    def width(self) -> float:
        spacing, verge = self.design.spacing, self.verge
        return (spacing + abs(verge.tip - verge.edge)) ** 2 / (2 * spacing) if verge else spacing

    def of_roof(self) -> Iterator[ChordLoad]:
        """The ceiling between the supports moves from the top chord to the bottom one."""
        design, line = self.design, self.line
        if design.ceiling_load > (dead := dead_load(self.deck.block.dead).total):
            key = (*design.entry, "ceiling_load")
            raise InputError(Problem(_HEAVY_CEILING.format(dead=dead), key, is_full=True))
        for (patch, extent), width in sorted(self._widths().items(), key=lambda item: item[0][1]):
            loads = _on_framing(self.path, patch)[:, [line.bay.axis, 2]]
            yield ChordLoad.even(TrussPart.TOP, extent, width * loads)
        inner = overlap((line.supports[0], line.supports[-1]), line.extent)
        if design.ceiling_load and inner:
            ceiling = design.ceiling_load * self.width / SQUARE_METRE
            lifted = np.outer(self.path.actions.unit(DEAD), (0, ceiling))
            yield ChordLoad.even(TrussPart.TOP, inner, lifted)
            yield ChordLoad.even(TrussPart.BOTTOM, inner, -lifted)

    def of_standing(
        self, loads: Sequence[Standing], slack: float
    ) -> Iterator[ChordLoad | PointLoad]:
        """By the lever rule, for a truss that may stand `slack` nearer to each."""
        whole = self.whole
        for load in (load for load in loads if load.axis == whole.axis):
            # An area that the truss crosses is part of its roof already.
            if load.is_area and within(whole.at, load.band, 0):
                continue
            at = float(np.clip(middle(load.band), whole.at - slack, whole.at + slack))
            force = np.outer(load.force, (0, self._share(load.band, at)))
            low, high = load.extent
            if force.any() and low == high and within(low, whole.extent, 0):
                yield PointLoad(TrussPart.TOP, low, force)
            elif force.any() and (extent := overlap(load.extent, whole.extent)):
                yield ChordLoad.even(TrussPart.TOP, extent, force / (high - low))

    def _share(self, band: Interval, at: float) -> float:
        """The mean of its influence line over a band."""
        spacing, verge = self.design.spacing, self.verge
        places, values = [at - spacing, at, at + spacing], [0.0, 1.0, 0.0]
        if verge:
            outer = 2 * (verge.tip > verge.edge)
            places[outer] = verge.tip + (outer - 1) * TOLERANCE
            values[outer] = 1 + abs(places[outer] - at) / spacing
        parts = list(pairwise(stations(places, band))) if band[1] > band[0] else [band]
        shares = np.interp(list(map(middle, parts)), places, values, 0, 0)
        return float(np.average(shares, weights=[(high - low) or 1 for low, high in parts]))

    def _strips(self, patches: Sequence[DeckPatch]) -> Iterator[tuple[Segment, float]]:
        """Lines of the roof, and the width that each stands for.

        There is one on each side of the truss, which may be the edge between two patches.
        """
        whole, verge, half = self.whole, self.verge, self.design.spacing / 2
        if verge is None:
            for aside in (-TOLERANCE / 4, TOLERANCE / 4):
                yield Segment(whole.axis, whole.at + aside, whole.extent), half
            return
        yield whole, half
        yield from ((part, half) for part in gaps(whole, [whole.part(verge.extent)]))
        cuts = (at for patch in patches for at in patch.plan.bounds[1 - whole.axis])
        low, high = sorted((verge.edge, verge.tip))
        for near, far in pairwise(stations(cuts, (low, high))):
            lever = 1 + abs((at := middle((near, far))) - verge.edge) / self.design.spacing
            yield Segment(whole.axis, at, verge.extent), (far - near) * lever

    def _widths(self) -> dict[tuple[DeckPatch, Interval], float]:
        """Another deck counts where the truss runs on under it, and not under its own eaves."""
        deck, axis = self.deck, self.line.bay.axis
        patches = [patch for patch in self.path.actions.decks if patch.deck.level == deck.level]
        edges = [*self.whole.extent, *(at for own in deck.fields for at in own.bay.lines(axis))]
        edges += deck.bends(self.whole)
        widths: dict[tuple[DeckPatch, Interval], float] = {}

        def snapped(at: float) -> float:
            """Both sides meet a hip at the same place."""
            if abs((nearest := min(edges, key=lambda edge: abs(edge - at))) - at) <= TOLERANCE:
                return nearest
            edges.append(at)
            return at

        for strip, width in self._strips(patches):
            beyond = gaps(strip, [strip.part(self.line.extent)])
            for patch in (own for own in patches if within(strip.at, own.plan.bounds[1 - axis])):
                for low, high in patch.plan.chords(*strip.line):
                    for part in [strip] if patch.deck is deck else beyond:
                        if extent := overlap((snapped(low), snapped(high)), part.extent):
                            widths[patch, extent] = widths.get((patch, extent), 0) + width
        return widths


def placed_on(path: LoadPath, deck: Deck) -> Iterator[Standing]:
    """The vertical forces of its fixtures. Two fields share what lies on their border."""
    spans, taken = path.bearing.spans[deck], path.bearing.placing.on_framing.get(deck, ())
    for load in (own.load for own in taken if not own.is_couple):
        for segment in load.segment.divided(deck.cuts(load.segment.axis)):
            axes = [line.bay.axis for line in lines_beside(spans, segment.centre)]
            xs, ys = zip(*segment.ends, strict=True)
            for axis in sorted({*axes}):
                extent, band = (ys, xs) if axis else (xs, ys)
                sharing = load.source.shared_by if band[0] == band[1] else 1
                share = axes.count(axis) / len(axes) / sharing
                yield Standing(axis, extent, band, share * load.part(segment).force[:, 2])


def added_on(path: LoadPath, deck: Deck) -> Iterator[Standing]:
    """Its added loads, which may lie between two trusses whose places are set."""
    for load in path.actions.unit_loads.added_on(deck):
        weight = load.dead.total / cos(radians(deck.slope)) / SQUARE_METRE
        for field in deck.fields:
            for part in (load.plan & field.outline).parts:
                extent, band = part.bounds[field.span], part.bounds[1 - field.span]
                force = -weight * part.area * path.actions.unit(DEAD)
                yield Standing(field.span, extent, band, force, is_area=True)


def _on_framing(path: LoadPath, patch: DeckPatch) -> Floats:
    """With the live load for floors, and without the trusses, each of which adds its own weight."""
    actions, loads = path.actions, patch.loads.copy()
    own = sum(i.load for i in actions.unit_loads.dead[patch.deck].items if i.name is OWN_WEIGHT)
    loads[:, 2] += actions.unit(DEAD) * own / cos(radians(patch.face.slope)) / SQUARE_METRE
    if patch.deck in actions.unit_loads.live:
        loads[:, 2] -= actions.floor_excess(patch).clip(min=0)
    return loads
