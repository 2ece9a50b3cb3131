"""The part of each floor and roof that every bearer takes, as a region in plan.

The lever rule gives widths, not regions. Laid side by side from the edge of the surface, the
widths make regions of the same area.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import dist
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.patches import DeckPatch
from keiryo.analysis.tributary import Strip, s_at
from keiryo.calc.grouping import grouped
from keiryo.frame.model import Floats
from keiryo.model import Bearer, Deck, Interval, Level, Plan, middle, stations, within

_GAP = 0.01
"""In mm: slices are widened by this, so that round-off leaves no crack between them."""


class Tributary(NamedTuple):
    bearer: Bearer
    deck: Deck
    area: float
    """In mm² of plan. The tail of a cantilever may take less than nothing."""
    plan: Plan


class _Share(NamedTuple):
    """A strip, measured across the span and not along its bearer."""

    bearer: Bearer
    patch: DeckPatch
    line: Sequence[Sequence[float]]
    extent: Interval
    widths: Interval

    def width(self, u: Floats) -> Floats:
        (low, high), (near, far) = self.extent, self.widths
        return near + (far - near) * (u - low) / (high - low)


def tributaries(path: LoadPath, level: Level) -> list[Tributary]:
    patches = (patch for patch in path.actions.decks if patch.deck.level == level.index)
    areas: dict[tuple[Bearer, Deck], float] = {}
    slices: dict[tuple[Bearer, Deck], list[Plan]] = {}
    for spans, own in grouped(
        patches, lambda p: path.bearing.spans[p.deck].at(p.plan.centre)
    ).items():
        shares = [
            _share(spans.bearers[strip.bearer], patch, strip, spans.span)
            for patch in own
            for strip in path.bearing.strips[patch]
        ]
        for each in shares:
            key, (low, high) = (each.bearer, spans.deck), each.extent
            areas[key] = areas.get(key, 0) + (high - low) * middle(each.widths)
        outline = spans.deck.field_at(own[0].plan.centre).outline
        for bearer, piece in _slices(shares, outline, spans.span):
            slices.setdefault((bearer, spans.deck), []).append(piece)
    return [Tributary(*key, area, Plan.union(slices.get(key, ()))) for key, area in areas.items()]


def _share(bearer: Bearer, patch: DeckPatch, strip: Strip, span: int) -> _Share:
    line = [(end[1 - span], end[span]) for end in bearer.line]
    (start, _), (end, _) = line
    scale = dist(*line) / abs(end - start)
    ends = [
        (start + strip.start * (end - start), scale * strip.first_width),
        (start + strip.end * (end - start), scale * strip.last_width),
    ]
    (low, near), (high, far) = sorted(ends)
    return _Share(bearer, patch, line, (low, high), (near, far))


def _slices(shares: Sequence[_Share], outline: Plan, span: int) -> Iterator[tuple[Bearer, Plan]]:
    for band in pairwise(stations(at for each in shares for at in each.extent)):
        u, sides = middle(band), np.array(band)
        inside = [np.array(outline.chords(span, at)) for at in (sides + u) / 2]
        if inside[0].shape != inside[1].shape:
            continue
        crossed = [each for each in shares if within(u, each.extent, 0)]
        for first, second in zip(*inside, strict=True):
            chord = (first + second) / 2
            low, high = chord[:, None] + np.outer(second - first, (-1, 1))
            own = [each for each in crossed if _lies_in(each, u, chord, span)]
            edge = total = low
            for bearer, alike in _by_bearer(own, u):
                total = total + np.sum([each.width(sides) for each in alike], axis=0)
                before, edge = edge, np.clip(total, edge, high)
                if (edge - before).max() > _GAP:
                    yield bearer, _trapezoid(band, before, edge, span)


def _lies_in(share: _Share, u: float, chord: Floats, span: int) -> bool:
    return any(chord[0] <= middle(own) <= chord[1] for own in share.patch.plan.chords(span, u))


def _by_bearer(shares: Sequence[_Share], u: float) -> list[tuple[Bearer, list[_Share]]]:
    in_order = sorted(shares, key=lambda each: s_at(each.line, u))
    return list(grouped(in_order, lambda each: each.bearer).items())


def _trapezoid(band: Interval, low: Floats, high: Floats, span: int) -> Plan:
    start, end = band[0] - _GAP, band[1] + _GAP
    corners = [(start, low[0]), (end, low[1]), (end, high[1]), (start, high[0])]
    return Plan.around((u, s) if span else (s, u) for u, s in corners)
