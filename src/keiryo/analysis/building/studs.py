"""The load on one stud, which takes all of a joist, a truss or a stud that is wider apart.

It takes that through the walls between too, as each stud hands its load straight down.
"""

from collections.abc import Callable

import numpy as np

from keiryo.analysis.beams import LineLoads
from keiryo.analysis.building.takedown import Takedown
from keiryo.analysis.building.transfers import DESIGN, Node
from keiryo.frame.model import Floats
from keiryo.model import Bar, Deck, Lintel, Panel, Post, WallPart


class StudLoads:
    """For design, by load case. `spacing` is that of a deck's framing."""

    def __init__(self, takedown: Takedown, spacing: Callable[[Deck], float]) -> None:
        self._takedown, self._spacing = takedown, spacing
        self._found: dict[tuple[WallPart, float, bool], LineLoads] = {}

    def on_studs(self, wall: WallPart, *, at_head: bool = False) -> Floats:
        """Over their spacing, in N/mm: a row for each place where one may stand.

        At their head the wall's own weight does not yet act.
        """
        return self._on_one(wall, wall.type.spacing, at_head).extremes / wall.type.spacing

    def axial(self, upright: Bar) -> Floats:
        """Rows: with the line loads beside it even, with framing right over it, and lightest."""
        whole = self._takedown.point_load(upright)
        for panel in upright.panels if isinstance(upright, Post) else ():
            here, p = upright.foot[panel.segment.axis], panel.type.spacing
            whole = whole + self._on_one(panel, p).between(here - p / 2, here + p / 2) / p
        even, lightest = self._takedown.axial_bounds(upright)
        return np.array([even, whole, lightest])

    def _on_one(self, wall: WallPart, width: float, at_head: bool = False) -> LineLoads:
        """N along a wall, on a stud in it or below it that takes `width` at the least."""
        if (key := (wall, width, at_head)) not in self._found:
            loads, above = [], {}
            for source, extent, w in self._takedown.lines_on(wall):
                wide = max(self.apart(source), width)
                if isinstance(source, Panel) and source is not wall:
                    above[source] = wide
                else:
                    acts = not (at_head and source is wall)
                    loads.append((extent, acts * wide * w[:, DESIGN]))
            for panel, wide in above.items():
                loads += self._on_one(panel, wide).within(*wall.extent)
            self._found[key] = LineLoads.summed(wall.extent, loads)
        return self._found[key]

    def apart(self, source: Node) -> float:
        """The spacing of its studs or framing; 0 if it has none."""
        if isinstance(source, Panel | Lintel):
            return source.type.spacing
        return self._spacing(source) if isinstance(source, Deck) else 0.0
