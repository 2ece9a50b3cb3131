"""The rows of spans that sheeting crosses, and the width of load that each support takes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import hypot

import numpy as np

from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.spans import FramingLine
from keiryo.analysis.continuous_beam import continuous_beam
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.frame.model import Floats
from keiryo.model import SEAT, TOLERANCE, Deck, Interval, within

_NO_RIDGE = Text(
    "{place} 付近の棟で切れる折板・パネルを、棟の下とその両側で受けるはりや壁がありません。"
    "加えるか、`span` の向きを確かめてください。",
    "The sheeting ends at the ridge near {place}, and needs a beam or wall under it there and on "
    "each side. Add them, or check `span`.",
)


@dataclass(frozen=True, slots=True, order=True)
class SheetingRun:
    """From one end of the sheeting to the other. Lengths are along it, in whole mm."""

    spans: tuple[float, ...]
    """None at all, if it has one bearer."""
    overhangs: tuple[float, float]

    @staticmethod
    def over(supports: Sequence[float], extent: Interval, stretch: float = 1.0) -> "SheetingRun":
        """The same for its mirror image."""
        gaps = [far - near for near, far in pairwise(supports)]
        spans = tuple(round(stretch * gap) for gap in gaps if gap > SEAT)
        ends = supports[0] - extent[0], extent[1] - supports[-1]
        first, last = (max(round(stretch * end), 0) for end in ends)
        return max(SheetingRun(spans, (first, last)), SheetingRun(spans[::-1], (last, first)))

    def sheets(self, *, continuous: bool) -> list["SheetingRun"]:
        """Each length that is one piece, in order."""
        if continuous:
            return [self]
        (before, after), last = self.overhangs, len(self.spans) - 1
        return [
            SheetingRun((span,), (before * (index == 0), after * (index == last)))
            for index, span in enumerate(self.spans)
        ]

    def widths(self, sense: int, *, continuous: bool = True) -> Floats:
        """(supports, 2): the reaction to a unit load on its spans, and to one on its overhangs.

        The load lies only where it gives a reaction of that `sense`: 1 against it, or −1 with it.
        """
        widths, first = np.zeros((len(self.spans) + 1, 2)), 0
        for sheet in self.sheets(continuous=continuous):
            beam = continuous_beam(sheet.spans, sheet.overhangs)
            adverse = np.maximum(sense * beam.normal.R, 0)
            bays = np.column_stack([~beam.is_overhang, beam.is_overhang])
            widths[first : first + len(adverse)] += adverse @ bays
            first += len(sheet.spans)
        return widths


def roof_runs(path: LoadPath, deck: Deck) -> list[SheetingRun]:
    lines = path.bearing.spans[deck].lines()
    return sorted({run for line in lines for run in _on_each_slope(path, deck, line)}, reverse=True)


def facade_runs(path: LoadPath) -> list[SheetingRun]:
    sides = ((level, side) for level in path.model.levels for side in level.enclosed.sides)
    rows = (row for level, side in sides for row in path.bearing.facade(level, side).rows())
    runs = (SheetingRun.over(*row) for row in rows)
    # The tip of a gable has no span to speak of.
    return sorted({run for run in runs if run.spans or any(run.overhangs)}, reverse=True)


def _on_each_slope(path: LoadPath, deck: Deck, line: FramingLine) -> Iterator[SheetingRun]:
    """Sheeting cannot bend over a ridge."""
    profile = deck.profile(line.bay.part(line.extent))
    ridges = [at for at, _ in profile[1:-1]]
    limits = pairwise([-np.inf, *ridges, np.inf])
    for ((start, low), (end, high)), limit in zip(pairwise(profile), limits, strict=True):
        own = [at for at in line.supports if within(at, limit)]
        for ridge in (at for at in limit if at in ridges):
            if len(own) < 2 or min(abs(at - ridge) for at in own) > TOLERANCE:
                place = path.model.grid.point_name(line.bay.point(ridge))
                entry = (*deck.block.entry, "sheeting")
                raise InputError(Problem(_NO_RIDGE.format(place=place), entry, is_full=True))
        yield SheetingRun.over(own, (start, end), hypot(1, (high - low) / (end - start)))
