"""Which parts of the stud walls the wind bends, how far they span, and how much wall they take.

Forces here are those under a pressure of 1 N/mm².
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from keiryo.analysis.beams import LineLoads, SimpleBeam, simple_beam
from keiryo.calc.errors import KeyPath
from keiryo.calc.grouping import grouped
from keiryo.calc.names import part_name
from keiryo.calc.text import Text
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
from keiryo.rules import simple_spans as statics

_HEADER, _SILL = Text("開口上枠", "header"), Text("窓台", "sill")
_GABLE = Text("妻壁たて枠", "gable stud")


class Bending(NamedTuple):
    """The greatest moment and end reaction of a simple span."""

    moment: float = 0.0
    shear: float = 0.0


class Jamb(NamedTuple):
    """Half of an opening, on the stud or column beside it. Heights are from that one's foot."""

    opening: Bar
    width: float
    sill: float
    head: float

    def bending(self, length: float) -> Bending:
        z = statics.jamb_section(length, self.sill, self.head)
        shear = statics.jamb_shear(self.width, length, self.sill, self.head)
        return Bending(float(statics.jamb_moment(self.width, z, length)), float(shear))


@dataclass(frozen=True)
class WindLoad:
    """The wall whose wind a simple span takes."""

    length: float
    width: float = 0.0
    jambs: Sequence[Jamb] = ()
    points: Sequence[tuple[float, float]] = ()
    """How far from its start a jamb stands on it, and the area that this brings."""

    @cached_property
    def bending(self) -> Bending:
        if self.points:
            return Bending(float(self.beam.moments.max()), float(self.beam.reactions.max()))
        even = (
            float(f(self.width, self.length)) for f in (statics.even_moment, statics.even_shear)
        )
        shares = [Bending(*even), *(jamb.bending(self.length) for jamb in self.jambs)]
        return Bending(*map(sum, zip(*shares, strict=True)))

    @property
    def sag(self) -> float:
        """Its deflection times EI, with no `jambs`."""
        if self.points:
            return float(self.beam.curve.max())
        return float(statics.even_deflection(self.width, self.length, 1, 1))

    @cached_property
    def beam(self) -> SimpleBeam:
        lines = LineLoads.summed((0, self.length), [((0, self.length), [[self.width]] * 2)])
        return simple_beam(lines, [(at, np.array([area])) for at, area in self.points])


@dataclass(frozen=True, eq=False)
class WindSpan:
    """A header, a sill, a wind beam or a gable stud."""

    id: str
    mark: str | None
    """None if the input names none."""
    part: WallPart
    """The wall that it is in, or on."""
    place: Segment
    load: WindLoad
    loose: tuple[KeyPath, ...] = ()

    def forces(self, pressure: float) -> tuple[float, float, float]:
        """Its line load, moment and end reaction."""
        moment, shear = self.load.bending
        return pressure * self.load.width, pressure * moment, pressure * shear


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

    def on_studs(self, panel: Panel) -> WindLoad:
        return WindLoad(self.height_of(panel), panel.type.spacing * self.is_exposed(panel))

    @cached_property
    def on_uprights(self) -> dict[Bar, WindLoad]:
        uprights = (bar for layout in self._model.layouts for bar in layout.uprights)
        return {bar: self._on_upright(bar) for bar in uprights}

    @cached_property
    def on_ends(self) -> dict[str, tuple[str, WindLoad]]:
        """Of each mark that the wind bends, the member with the greatest reaction."""
        ends = [(p.type.stud, p.id, self.on_studs(p)) for p in self._model.panels]
        ends += ((bar.mark, bar.id, load) for bar, load in self.on_uprights.items())
        ends += ((span.mark, span.id, span.load) for span in self.spans if span.mark)
        ends += ((bar.mark, bar.id, span.load) for bar, span in self.in_lintels.items())
        by_mark = grouped((end for end in ends if end[2].bending.shear), lambda end: end[0])
        return {
            mark: max(own, key=lambda end: end[2].bending.shear)[1:]
            for mark, own in by_mark.items()
        }

    def _on_upright(self, upright: Bar) -> WindLoad:
        """Half a stud spacing on each side with wall, and half of each opening beside it."""
        span, studs = self._heads.of_upright(upright), 0.0
        if isinstance(upright, Post):
            studs = sum(panel.type.spacing for panel in upright.panels if self.is_exposed(panel))
            studs *= 1 if upright.is_within_panel else 0.5
        jambs = [_jamb(bar, span) for bar in self._openings_at(upright, upright.foot)]
        return WindLoad(span.length, studs, jambs)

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
                name = part_name(lintel.id, "header", _HEADER) if mark else lintel.id
                load = WindLoad(lintel.segment.length, width)
                found.append(WindSpan(name, mark, lintel, lintel.segment, load, span.loose))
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
                name, mark = part_name(lintel.id, "sill", _SILL), lintel.type.sill
                load = WindLoad(lintel.segment.length, (lintel.head_z - span.foot) / 2)
                found.append(WindSpan(name, mark, lintel, lintel.segment, load, span.loose))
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
                name, mark = part_name(part.id, "gable", _GABLE), kind.gable_stud or kind.stud
                load = WindLoad(rises[part], kind.spacing)
                found[WindSpan(name, mark, part, part.segment, load)] = parts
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
                    jambs.append((inside[0] - span.extent[0], part.segment.length * height / 4))
        load = WindLoad(span.length, sum(widths), points=jambs)
        return WindSpan(name, mark, storeys[0][0], span, load)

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


def _jamb(beam: Bar, span: StudSpan) -> Jamb:
    """One that runs through a void may have the openings of other storeys beside it too."""
    half, h = beam.segment.length / 2, span.length
    if span.loose or not isinstance(beam, Lintel):
        return Jamb(beam, half, 0, h)
    return Jamb(beam, half, min(beam.opening.sill, h), min(beam.opening.head or h, h))


def _rise(layout: Layout, segment: Segment) -> float:
    """How far the roof lies above the heads of the studs, at most."""
    pairs = zip(layout.level.surfaces(segment), layout.level.heads(segment), strict=True)
    rise = max(roof.tops[end] - head.tops[end] for roof, head in pairs for end in (0, 1))
    return rise if rise > TOLERANCE else 0.0


def _wall_parts(layout: Layout, span: Segment) -> Sequence[WallPart]:
    return [part for part, _ in layout.lines.along(span) if isinstance(part, Panel | Lintel)]
