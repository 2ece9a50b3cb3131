"""The foundation of a building: beams, the slabs between them, piles and footings.

Heights here count from the ground.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import dist
from typing import NamedTuple

from keiryo.calc.grouping import grouped
from keiryo.model.parts import Bar, Lines
from keiryo.model.plan import Plan, Point, Segment
from keiryo.project.blocks.building.foundation import (
    ColumnFootings,
    Foundation,
    FoundationOpenings,
    FoundationType,
    Stem,
)
from keiryo.project.blocks.footings import FootingType


@dataclass(frozen=True)
class BeamSection:
    """A stem on its slab or strip."""

    mark: str
    stem: Stem
    underside: float
    """How far below the ground the slab or the strip's base ends."""
    thickness: float
    """Of that."""
    base_width: float
    """Of the strip; in a raft, of the stem."""

    @property
    def name(self) -> str:
        """A stem may stand on strips of several widths."""
        return self.mark + f"/{self.base_width:g}" * (self.base_width != self.stem.width)

    @property
    def embedment(self) -> float:
        return self.underside + self.stem.downstand

    @property
    def depth(self) -> float:
        return self.embedment + self.stem.height


class BeamPart(NamedTuple):
    """A stretch of one section."""

    segment: Segment
    section: BeamSection
    opening: FoundationOpenings | None = None


@dataclass(frozen=True, eq=False)
class FoundationBeam:
    """From end to end, through its crossings."""

    id: str
    parts: Sequence[BeamPart]

    @cached_property
    def segment(self) -> Segment:
        first, last = self.parts[0].segment, self.parts[-1].segment
        return first.part((first.extent[0], last.extent[1]))

    def part_at(self, along: float) -> BeamPart:
        return next((p for p in self.parts if along < p.segment.extent[1]), self.parts[-1])


class Gap(NamedTuple):
    """An opening, whether or not it leaves some of the beam."""

    id: str
    segment: Segment
    block: FoundationOpenings


@dataclass(frozen=True, eq=False)
class Bay:
    """What beams enclose, between their axes. In a raft it is a panel of the slab."""

    id: str
    plan: Plan
    fixed: tuple[int, int] | None
    """How many of its edges along X and along Y run on into a neighbour, if it is a rectangle."""
    unheld: frozenset[int]
    """The axes of the edges along which a beam is cut."""


@dataclass(frozen=True, eq=False)
class PlacedFooting:
    id: str
    design: ColumnFootings
    column: Bar

    @property
    def axis(self) -> int:
        """That along which L lies."""
        return depth_axis(self.column)

    @cached_property
    def plan(self) -> Plan | None:
        """Of a round one, the square about it. None for a pile, or while it has no size."""
        if self.design.type is FootingType.PILE or not self.design.sides:
            return None
        return box_about(self.column, self.design.sides, self.design.offset)


class Seat(NamedTuple):
    """The concrete in which something is anchored."""

    top: Plan
    """Its upper face."""
    depth: float
    """From there to its underside."""
    Fc: float
    cover: float
    """At the underside."""


@dataclass(frozen=True, eq=False)
class FoundationModel:
    block: Foundation
    base_height: float
    beams: Sequence[FoundationBeam] = ()
    gaps: Sequence[Gap] = ()
    bays: Sequence[Bay] = ()
    piles: Sequence[Point] = ()
    footings: Sequence[PlacedFooting] = ()
    columns: Sequence[Bar] = ()
    """Those that stand on its beams."""
    bare: Sequence[Bar] = ()
    """The columns that have nothing under them."""

    @property
    def is_raft(self) -> bool:
        return self.block.type is FoundationType.RAFT

    @property
    def slabs(self) -> Sequence[Bay]:
        return self.bays if self.is_raft else ()

    @property
    def cuts(self) -> list[Segment]:
        """The openings that leave no beam."""
        return [gap.segment for gap in self.gaps if gap.block.stem is None]

    @cached_property
    def parts(self) -> list[BeamPart]:
        return [part for beam in self.beams for part in beam.parts]

    @cached_property
    def sections(self) -> list[BeamSection]:
        return list(dict.fromkeys(part.section for part in self.parts))

    @cached_property
    def lines(self) -> Lines[FoundationBeam]:
        return Lines(self.beams)

    @cached_property
    def bearing(self) -> Plan:
        """The underside of the raft or the strips."""
        bases = self._plan({part.segment: part.section.base_width for part in self.parts})
        return Plan.union([bases, *(slab.plan for slab in self.slabs)])

    def stems(self, parts: Iterable[BeamPart]) -> Plan:
        """Those in plan."""
        return self._plan({part.segment: part.section.stem.width for part in parts})

    def nearest(self, point: Point, *others: Point) -> tuple[FoundationBeam, float]:
        """The beam nearest to it, and the place along that. `others` settle a tie."""

        def place(beam: FoundationBeam, point: Point) -> float:
            low, high = beam.segment.extent
            return min(max(point[beam.segment.axis], low), high)

        def distances(beam: FoundationBeam) -> list[float]:
            return [round(dist(p, beam.segment.point(place(beam, p)))) for p in (point, *others)]

        beam = min(self.lines.at(point) or self.beams, key=distances)
        return beam, place(beam, point)

    @cached_property
    def pedestals(self) -> dict[Bar, Plan]:
        size = self.block.pedestal
        return {column: box_about(column, size) for column in self.columns} if size else {}

    def seat(self, point: Point) -> Seat | None:
        """That of a column or a wall there. None on a pile, and while its sizes are not given."""
        for footing in self.footings:
            if footing.column.foot == point:
                return self._on_footing(footing)
        here = [part.section for part in self.parts if part.segment.contains(point)]
        if not (here and self.block.Fc):
            return None
        height = max(section.stem.height for section in here)
        depth = height + min(s.embedment for s in here if s.stem.height == height)
        return Seat(self._tops[height], depth, self.block.Fc, self.block.cover)

    @cached_property
    def _tops(self) -> dict[float, Plan]:
        """By height: the concrete that rises so far."""
        found = {}
        for height in {section.stem.height for section in self.sections}:
            stems = self.stems(part for part in self.parts if part.section.stem.height >= height)
            found[height] = Plan.union([stems, *self.pedestals.values()])
        return found

    def _plan(self, widths: Mapping[Segment, float]) -> Plan:
        """Each runs on to the far face of one across its end, and half its width at a free end."""
        ends = {end for beam in self.beams for end in beam.segment.ends}
        free = ends - {end for cut in self.cuts for end in cut.ends}
        lines = grouped(widths, lambda run: run.line)

        def beyond(run: Segment, end: Point) -> float:
            across = (
                widths[o] for o in lines.get((1 - run.axis, end[run.axis]), ()) if o.contains(end)
            )
            return max(across, default=widths[run] * (end in free)) / 2

        boxes = []
        for run, width in widths.items():
            (low, high), (near, far) = run.extent, (beyond(run, end) for end in run.ends)
            boxes.append(
                Plan.along(
                    run.axis, (low - near, high + far), (run.at - width / 2, run.at + width / 2)
                )
            )
        return Plan.union(boxes)

    def _on_footing(self, footing: PlacedFooting) -> Seat | None:
        design, column = footing.design, footing.column
        if not (footing.plan and design.depth and design.Fc):
            return None
        top, depth = footing.plan, design.depth + self.base_height
        if design.type is FootingType.ISOLATED and design.pedestal:
            top = box_about(column, design.pedestal)
        elif design.type is FootingType.ISOLATED:
            depth = min(depth, design.thickness or 0)
        elif design.diameter:
            top = Plan.disc(top.centre, design.diameter / 2)
        return Seat(top, depth, design.Fc, design.cover)


def depth_axis(column: Bar) -> int:
    return int(abs(column.depth[1]) > abs(column.depth[0]))


def box_about(column: Bar, size: Point, offset: Point = (0, 0)) -> Plan:
    """`size` and `offset` are across the column's depth and along it."""
    axis = depth_axis(column)
    centre = column.foot[1 - axis] + offset[0], column.foot[axis] + offset[1]
    across, along = ((at - side / 2, at + side / 2) for at, side in zip(centre, size, strict=True))
    return Plan.along(axis, along, across)
