"""The runs of continuous framing whose inner supports draw more than simple spans would give."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from keiryo.analysis.beams import continuity_factors
from keiryo.analysis.building.load_path import LoadPath
from keiryo.model import Deck


class ContinuousRun(NamedTuple):
    deck: Deck
    spans: tuple[float, ...]
    """On plan, in mm."""
    factors: tuple[float, ...]
    """At each support."""
    is_cut: bool
    """At a ridge."""


def continuous_runs(path: LoadPath) -> Iterator[ContinuousRun]:
    """Each different one."""
    for deck, spans in path.bearing.spans.items():
        if not (deck.block.spanning and deck.block.spanning.continuous):
            continue
        found = {}
        for line in spans.lines():
            ridges = [ridge.at for ridge in deck.ridges if ridge.axis != line.bay.axis]
            lengths = tuple(np.diff(line.supports).round().tolist())
            factors = tuple(continuity_factors(line.supports, ridges))
            found[lengths] = ContinuousRun(deck, lengths, factors, bool(ridges))
        yield from (run for run in found.values() if max(run.factors) > 1)
