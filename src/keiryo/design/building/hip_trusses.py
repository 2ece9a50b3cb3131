"""Where the trusses of a hipped roof stand, and what its girder trusses carry."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from keiryo.analysis.building import FramingLine, LoadPath
from keiryo.design.trusses import ChordLoad, PointLoad, TrussPart
from keiryo.frame.model import Floats
from keiryo.model import TOLERANCE, Bar, Deck, Segment


def set_out(path: LoadPath, deck: Deck, spacing: float) -> Iterator[FramingLine]:
    """Evenly across each field, from edge to edge. None stands on a girder or along any eaves."""
    girders = [bar.segment for bar in _girders(path, deck)]
    for field in deck.fields:
        taken = [*girders, *(side.segment for side in deck.low_eaves(field))]
        low, high = field.bay.bounds[1 - field.span]
        places = np.linspace(low, high, ceil((high - low - TOLERANCE) / spacing) + 1)
        for at in places.clip(low + TOLERANCE / 2, high - TOLERANCE / 2).tolist():
            for line in path.bearing.spans[deck].of(field).lines_at(at):
                if not any(own.shared_with(line.bay, TOLERANCE) for own in taken):
                    yield line


def girder_lines(
    path: LoadPath, deck: Deck
) -> Iterator[tuple[FramingLine, list[ChordLoad | PointLoad]]]:
    """Each, with the trusses that hang from its bottom chord."""

    def upwards(load: Floats) -> Floats:
        return np.outer(load[: len(path.actions.cases)], (0, -1))

    for girder in _girders(path, deck):
        span, (spread, points) = girder.segment, path.takedown.loads_on(girder)
        holders = tuple(path.model.supports.ends[girder])
        carried: list[ChordLoad | PointLoad] = [
            ChordLoad(TrussPart.BOTTOM, extent, *map(upwards, ends))
            for extent, ends in spread.within(*span.extent)
        ]
        carried += (PointLoad(TrussPart.BOTTOM, at, upwards(P)) for at, P in points)
        yield FramingLine(span, _with_eaves(deck, span), span.extent, holders), carried


def _girders(path: LoadPath, deck: Deck) -> list[Bar]:
    return [bar for bar in path.model.layouts[deck.level].roof if bar.entry == deck.block.entry]


def _with_eaves(deck: Deck, span: Segment) -> tuple[float, float]:
    def tip(end: float, way: int) -> float:
        beyond = span.point(end + way * deck.overhang(span.axis) / 2)
        overhangs = deck.outline.contains(beyond) and not deck.bay.contains(beyond)
        return end + way * deck.overhang(span.axis) * overhangs

    return tip(span.extent[0], -1), tip(span.extent[1], 1)
