"""Which parts of the stud walls the wind bends, how far they span, and how much wall they take.

Forces here are those under a pressure of 1 N/mm².
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from keiryo.analysis.beams import LineLoads, simple_beam
from keiryo.calc.errors import KeyPath
from keiryo.calc.grouping import grouped
from keiryo.design.building.heads import Heads, StudSpan
from keiryo.model import (
    TOLERANCE,
    Bar,
    Bearer,
    Layout,
    Lintel,
    Panel,
    Point,
    Post,
    Segment,
    WallPart,
    within,
)


class Bending(NamedTuple):
    """The greatest moment and end reaction of a simple span."""

    moment: float = 0.0
    shear: float = 0.0

    @staticmethod
    def even(width: float, length: float) -> "Bending":
        return Bending(width * length**2 / 8, width * length / 2)


@dataclass(frozen=True, eq=False)
class WindSpan:
    """A header, a sill, a wind beam or a gable stud."""

    id: str
    mark: str | None
    """None if the input names none."""
    part: WallPart
    """The wall that it is in, or on."""
    place: Segment
    length: float
    width: float
    bending: Bending
    sag: float
    """Its deflection times EI."""
    loose: tuple[KeyPath, ...] = ()

    @staticmethod
    def even(
        name: str, mark: str | None, part: WallPart, length: float, width: float
    ) -> "WindSpan":
        bending, sag = Bending.even(width, length), 5 * width * length**4 / 384
        return WindSpan(name, mark, part, part.segment, length, width, bending, sag)

    def forces(self, pressure: float) -> tuple[float, float, float]:
        """Its line load, moment and end reaction."""
        return pressure * self.width, pressure * self.bending.moment, pressure * self.bending.shear


class WallWind:
    def __init__(self, heads: Heads) -> None:
        self._heads, self._model = heads, heads.model
        self._exposure: dict[Bearer, bool] = {}

    def is_exposed(self, part: Bearer) -> bool:
        if part not in self._exposure:
            self._exposure[part] = self._layout(part).is_exposed(part.segment)
        return self._exposure[part]

    def height_of(self, part: WallPart) -> float:
        """Between what holds it below and above."""
        return self._heads.of_studs(part).length

    def on_studs(self, panel: Panel) -> Bending:
        width = panel.type.spacing * self.is_exposed(panel)
        return Bending.even(width, self.height_of(panel))

    @cached_property
    def on_uprights(self) -> dict[Bar, Bending]:
        uprights = (bar for layout in self._model.layouts for bar in layout.uprights)
        return {bar: self._on_upright(bar) for bar in uprights}

    @cached_property
    def end_shears(self) -> dict[str, float]:
        """The greatest at an end of each mark that the wind bends."""
        ends = [(panel.type.stud, self.on_studs(panel)) for panel in self._model.panels]
        ends += ((bar.mark, bending) for bar, bending in self.on_uprights.items())
        ends += ((span.mark, span.bending) for span in self.spans if span.mark)
        ends += ((lintel.mark, span.bending) for lintel, span in self.in_lintels.items())
        by_mark = grouped((end for end in ends if end[1].shear), lambda end: end[0])
        return {mark: max(each.shear for _, each in own) for mark, own in by_mark.items()}

    def _on_upright(self, upright: Bar) -> Bending:
        """Half a stud spacing on each side with wall, and half of each opening beside it."""
        span, studs = self._heads.of_upright(upright), 0.0
        if isinstance(upright, Post):
            studs = sum(panel.type.spacing for panel in upright.panels if self.is_exposed(panel))
            studs *= 1 if upright.is_within_panel else 0.5
        shares = [Bending.even(studs, span.length)]
        shares += (_on_jamb(bar, span) for bar in self._openings_at(upright, upright.foot))
        return Bending(*map(sum, zip(*shares, strict=True)))

    def width_on_fixing(self, panel: Panel, spacing: float) -> float:
        """Of wall, on the worst of the fixings along a panel: that beside an opening."""
        if not self.is_exposed(panel):
            return 0.0
        axis, length = panel.segment.axis, panel.segment.length
        halves = [
            sum(bar.segment.length / 2 for bar in self._openings_at(panel, end, axis))
            for end in panel.segment.ends
        ]
        return min(spacing, length) + (sum(halves) if length < 2 * spacing else max(halves))

    @cached_property
    def lintels(self) -> list[Lintel]:
        """Those whose openings the wind reaches."""
        return [bar for bar in self._model.bars if isinstance(bar, Lintel) and self.is_exposed(bar)]

    @cached_property
    def headers(self) -> list[WindSpan]:
        """Where no floor holds the head. With no mark of its own, the lintel is the header."""
        found = []
        for lintel in self.lintels:
            span = self._heads.of_studs(lintel)
            if lintel.has_wall_above or not self._heads.holds_head(lintel):
                mark, width = lintel.type.header, (span.top - lintel.sill_z) / 2
                name = f"{lintel.id}/header" if mark else lintel.id
                header = WindSpan.even(name, mark, lintel, lintel.segment.length, width)
                found.append(replace(header, loose=span.loose))
        return found

    @cached_property
    def in_lintels(self) -> dict[Bar, WindSpan]:
        """Those of the `headers` that are the lintel itself."""
        bare = (header for header in self.headers if header.mark is None)
        return {header.part: header for header in bare if isinstance(header.part, Lintel)}

    @cached_property
    def sills(self) -> list[WindSpan]:
        """Beside a void, even the threshold of a door is one."""
        found = []
        for lintel in self.lintels:
            span = self._heads.of_studs(lintel)
            if lintel.sill_z > span.foot:
                size = lintel.segment.length, (lintel.head_z - span.foot) / 2
                sill = WindSpan.even(f"{lintel.id}/sill", lintel.type.sill, lintel, *size)
                found.append(replace(sill, loose=span.loose))
        return found

    @cached_property
    def gables(self) -> dict[WindSpan, list[WallPart]]:
        """The tallest stud over each wall, with all the parts of that wall under the gable."""
        found = {}
        for layout, sides in self._raised_sides.items():
            rises: dict[WallPart, float] = {}
            for side in sides:
                for part, shared in layout.lines.along(side):
                    if isinstance(part, Panel | Lintel) and (rise := _rise(layout, shared)):
                        rises[part] = max(rise, rises.get(part, 0))
            for wall, parts in grouped(rises, lambda part: part.wall).items():
                part, kind = max(parts, key=rises.__getitem__), wall.type
                name, mark = f"{part.id}/gable", kind.gable_stud or kind.stud
                found[WindSpan.even(name, mark, part, rises[part], kind.spacing)] = parts
        return found

    @property
    def bare_gables(self) -> Iterator[tuple[Layout, Segment]]:
        """Those over a beam or over nothing, for which no wall type names the studs."""
        for layout, sides in self._raised_sides.items():
            for side in sides:
                beams = (own for part, own in layout.lines.along(side) if not part.wall)
                bare = (*beams, *layout.lines.gaps(side))
                yield from ((layout, own) for own in bare if _rise(layout, own))

    @cached_property
    def wind_beams(self) -> list[WindSpan]:
        spans = []
        for layout in self._model.layouts:
            for number, (mark, span) in enumerate(self._heads.wind_beams(layout), 1):
                spans.append(self._wind_beam(f"{layout.level.id}-WB{number}", mark, layout, span))
        return spans

    @property
    def spans(self) -> list[WindSpan]:
        return [*self.headers, *self.sills, *self.gables, *self.wind_beams]

    def _wind_beam(self, name: str, mark: str, layout: Layout, span: Segment) -> WindSpan:
        index, widths, jambs = layout.level.index, [], []
        storeys = [_wall_parts(own, span) for own in self._model.layouts[index : index + 2]]
        for parts in storeys:
            heights = {part: self.height_of(part) for part in parts if self.is_exposed(part)}
            widths.append(max(heights.values(), default=0) / 2)
            for part, height in heights.items():
                inside = [at for at in part.segment.extent if within(at, span.extent, -TOLERANCE)]
                if isinstance(part, Lintel) and len(inside) == 1:
                    jambs.append((inside[0], np.array([part.segment.length * height / 4])))
        width = sum(widths)
        beam = simple_beam(LineLoads.summed(span.extent, [(span.extent, [[width]] * 2)]), jambs)
        bending = Bending(float(beam.moments.max()), float(beam.reactions.max()))
        sag = float(beam.curve.max())
        return WindSpan(name, mark, storeys[0][0], span, span.length, width, bending, sag)

    def _openings_at(self, beside: Bearer, point: Point, *axes: int) -> list[Bar]:
        """Those that the wind reaches."""
        return list(filter(self.is_exposed, self._layout(beside).openings_at(point, *axes)))

    def _layout(self, part: Bearer) -> Layout:
        return self._model.layouts[part.level.index]

    @cached_property
    def _raised_sides(self) -> dict[Layout, list[Segment]]:
        """Where the outside of a storey with stud walls rises above its eaves."""
        return {
            layout: [
                face.segment
                for face in layout.level.wall_faces()
                if max(face.tops) > layout.level.top + TOLERANCE
            ]
            for layout in self._model.layouts
            if layout.panels and any(deck.slope for deck in layout.level.decks)
        }


def _on_jamb(beam: Bar, span: StudSpan) -> Bending:
    """Between the sill and the head the moment is that of an even load, and beyond them straight.

    A jamb that runs through a void may have the openings of other storeys beside it too.
    """
    half, h = beam.segment.length / 2, span.length
    if span.loose or not isinstance(beam, Lintel):
        return Bending.even(half, h)
    sill, head = min(beam.opening.sill, h), min(beam.opening.head or h, h)
    z = min(max(h / 2, sill), head)
    return Bending(half * z * (h - z) / 2, half * max(h - sill, head) / 2)


def _rise(layout: Layout, segment: Segment) -> float:
    """How far the roof lies above the heads of the studs, at most."""
    pairs = zip(layout.level.surfaces(segment), layout.level.heads(segment), strict=True)
    rise = max(roof.tops[end] - head.tops[end] for roof, head in pairs for end in (0, 1))
    return rise if rise > TOLERANCE else 0.0


def _wall_parts(layout: Layout, span: Segment) -> Sequence[WallPart]:
    return [part for part, _ in layout.lines.along(span) if isinstance(part, Panel | Lintel)]
