"""Floors and roofs. Entries that are built alike and touch are one deck."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise
from math import dist

from keiryo.calc.errors import Problems, at, spell
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.model.creases import Crease, find_creases
from keiryo.model.fields import Field, truss_fields
from keiryo.model.grid import GridLines, look_up
from keiryo.model.hips import Hip
from keiryo.model.outlines import bay_of
from keiryo.model.plan import (
    TOLERANCE,
    Interval,
    Plan,
    Point,
    Segment,
    Side,
    middle,
    stations,
)
from keiryo.model.roofs import Face, Pitch
from keiryo.project.blocks.building.decks import Floor, Roof
from keiryo.project.blocks.building.model import Building
from keiryo.rules.loads.wind import RoofForm

_PLACE_KEYS = {"id", "storey", "x", "y", "outline", "voids", "ridge", "ridge_at", "high_side"}

_OVERLAP = Text(
    "{other} と重なっています。荷重を二重に数えないよう、範囲を分けてください。",
    "It overlaps {other}. Divide them, so that no load counts twice.",
)
_SAME_NAME = Text("名称「{name}」が重複しています。", "The name '{name}' is used twice.")


@dataclass(frozen=True, eq=False)
class Deck:
    """A floor or a roof."""

    blocks: tuple[Floor | Roof, ...]
    """Its entries, which differ only in name and place."""
    names: tuple[str, ...]
    level: int
    z: float
    """Of the top of its storey."""
    pitch: Pitch | Hip
    bay: Plan
    """Between wall lines."""
    outline: Plan
    """With its overhangs."""
    layout: Sequence[Field] = ()
    """That of a hipped roof's trusses."""

    @property
    def id(self) -> str:
        return self.names[0]

    @property
    def block(self) -> Floor | Roof:
        return self.blocks[0]

    @cached_property
    def roof(self) -> Roof | None:
        return self.block if isinstance(self.block, Roof) else None

    @cached_property
    def fields(self) -> Sequence[Field]:
        """Its parts, in each of which the framing runs one way."""
        if self.block.span is not None:
            return [Field(self.block.span.number, self.bay, self.outline)]
        return self.layout or [Field(f.fall, f.plan & self.bay, f.plan) for f in self.faces]

    @property
    def slope(self) -> float:
        return self.pitch.slope

    @property
    def form(self) -> RoofForm:
        return self.pitch.form(self.bay)

    @cached_property
    def top(self) -> float:
        """Z of its ridge or high side."""
        ends = (crease.end for crease in self.creases)
        return max(map(self.height, (*ends, *self.bay.rings[0])))

    @property
    def eaves_height(self) -> float:
        """Z of its highest edge along a wall; a mono-pitch roof's is on its high side."""
        if isinstance(self.pitch, Hip):
            return self.z
        level = (side.segment for side in self.bay.sides if side.segment.axis != self.pitch.fall)
        return max(self.height(edge.centre) for edge in level)

    @cached_property
    def faces(self) -> list[Face]:
        return self.pitch.faces(self.bay, self.outline, self.z)

    @cached_property
    def creases(self) -> list[Crease]:
        return find_creases(self.faces)

    @cached_property
    def ridges(self) -> list[Segment]:
        return [Segment.between(own.start, own.end) for own in self.creases if own.is_ridge]

    @cached_property
    def hip_feet(self) -> list[Point]:
        """The corners from which its hip rafters rise."""
        if not (self.roof and self.roof.hip_rafter):
            return []
        rings = (
            zip(ring, ring[1:] + ring[:1], ring[2:] + ring[:2], strict=True)
            for ring in self.bay.rings
        )
        turns = (trio for ring in rings for trio in ring)
        convex = (
            b for a, b, c in turns if (b[0] - a[0]) * (c[1] - b[1]) > (b[1] - a[1]) * (c[0] - b[0])
        )
        return [corner for corner in convex if sum(f.plan.contains(corner) for f in self.faces) > 1]

    def low_eaves(self, field: Field) -> list[Side]:
        """The edges along a field's framing to which the roof falls. No truss fits there."""
        if not self.falls(1 - field.span):
            return []
        shared = (
            replace(side, segment=part)
            for side in self.bay.sides
            for own in field.bay.sides
            if own.segment.axis == field.span and (extent := side.segment.shared_with(own.segment))
            for part in side.segment.part(extent).divided(self.bends(side.segment))
        )
        return [side for side in shared if self.height(side.segment.centre) - self.z <= TOLERANCE]

    def cuts(self, axis: int) -> list[float]:
        """Where along `axis` the way in which it is carried changes."""
        corners = (
            foot[axis] + way * self.overhang(axis) for foot in self.hip_feet for way in (1, -1)
        )
        return [*corners, *(at for field in self.layout for at in field.outline.lines(axis))]

    @property
    def encloses(self) -> bool:
        return not (self.block.outside if isinstance(self.block, Floor) else self.is_free)

    @property
    def is_free(self) -> bool:
        return self.roof is not None and self.roof.free_standing

    @property
    def is_balcony(self) -> bool:
        return not (self.roof or self.encloses)

    @property
    def has_trusses(self) -> bool:
        return self.roof is not None and bool(self.roof.trusses)

    @property
    def has_rafters(self) -> bool:
        """Whether its framing runs up the slope."""
        up_the_slope = not self.slope or self.block.span is None or self.falls(self.fields[0].span)
        return bool(self.roof and self.block.framing) and up_the_slope

    @property
    def snow_run(self) -> float:
        """From the top to the drip, in plan. Nothing says which way a flat deck drains."""
        runs = ((face, axis) for face in self.faces for axis in (0, 1))
        return max(
            face.plan.size(axis) for face, axis in runs if axis == face.fall or not face.slope
        )

    def falls(self, axis: int) -> bool:
        """Whether some face slopes along `axis`."""
        return bool(self.slope) and self.pitch.has_eaves(axis)

    def height(self, point: Point) -> float:
        """Z of its surface, or of the nearest face's plane."""
        if not self.slope:
            return self.z
        face = next((face for face in self.faces if face.plan.contains(point)), None)
        face = face or min(self.faces, key=lambda face: dist(face.plan.nearest(point), point))
        return face.height(point)

    def profile(self, segment: Segment) -> list[Point]:
        """(along, z) of its surface at both ends of `segment`, and wherever it bends between."""
        places = stations(self.bends(segment), segment.extent)
        return [(at, self.height(segment.point(at))) for at in places]

    def bends(self, line: Segment) -> list[float]:
        """Where along a line it passes from one face to another."""
        return [at for crease in self.creases if (at := crease.crossing(line)) is not None]

    def overhang(self, axis: int) -> float:
        """How far it projects along `axis`, where it can."""
        if self.roof is None:
            return 0.0
        return self.roof.eaves if self.pitch.has_eaves(axis) else self.roof.verge

    def chord(self, point: Point, axis: int) -> Segment:
        """The line along `axis` across its bay through `point`, or that which it overhangs."""
        return self.bay.chord(point, axis, self.overhang(axis))

    def field_at(self, point: Point) -> Field:
        *others, last = self.fields
        return next((field for field in others if field.outline.contains(point)), last)

    def among(self, neighbours: Plan, walls_above: Plan, grid: GridLines) -> "Deck":
        """With the overhangs, slopes and framing that what lies round it allows."""
        deck = replace(self, outline=self._overhanging(neighbours, walls_above, grid))
        if not (isinstance(self.pitch, Hip) and self.roof):
            return deck
        hip = self.pitch.against(self.bay, walls_above)
        is_laid_out = self.has_trusses and self.roof.span is None
        layout = truss_fields(self.roof, hip, self.bay, deck.outline, grid) if is_laid_out else ()
        return replace(deck, pitch=hip, layout=layout)

    def _overhanging(self, neighbours: Plan, walls_above: Plan, grid: GridLines) -> Plan:
        """None on a side that meets `neighbours` all along, and none past a wall that rises."""

        def edge(side: Side) -> float:
            across, own = 1 - side.segment.axis, side.segment
            beside = replace(own, at=side.beside(middle(own.extent))[across])
            reach = 0 if neighbours.covers(beside) else self.overhang(across)
            return grid.snap(own.at + side.outward * reach, across)

        if not (self.overhang(0) or self.overhang(1)):
            return self.bay
        edges, boxes = {side.segment: edge(side) for side in self.bay.sides}, []
        for ring in self.bay.rings:
            sides = [Segment.between(*ends) for ends in pairwise([*ring, *ring[:2]])]
            for own, following in pairwise(sides):
                reach, further = ((side.at, edges[side]) for side in (own, following))
                boxes += [Plan.along(own.axis, extent, reach) for extent in (own.extent, further)]
        outline = Plan.union([self.bay, *(box - walls_above for box in boxes if box)])
        return next(part for part in outline.parts if part & self.bay)


def set_out_decks(
    building: Building, grid: GridLines, tops: Sequence[float], problems: Problems
) -> list[Deck]:
    """As yet without overhangs."""
    decks = []
    lettered: dict[str, Sequence[Floor | Roof]] = {"S": building.floors, "R": building.roofs}
    for letter, blocks in lettered.items():
        for number, block in enumerate(blocks, 1):
            with problems.at(*block.entry):
                decks.append(_deck(block, block.id or f"{letter}{number}", grid, tops))
    for first, second in combinations(decks, 2):
        if first.id == second.id:
            problems.add(_SAME_NAME.format(name=first.id), *second.block.entry, "id")
        if first.level == second.level and first.bay & second.bay:
            other = spell(first.block.entry[1:])
            problems.add(_OVERLAP.format(other=other), *second.block.entry)
    alike: dict[object, list[Deck]] = {}
    for deck in decks:
        alike.setdefault(_construction(deck), []).append(deck)
    order = {deck.block.entry: index for index, deck in enumerate(decks)}
    joined = (deck for group in alike.values() for deck in _joined(group))
    return sorted(joined, key=lambda deck: order[deck.block.entry])


def _deck(block: Floor | Roof, name: str, grid: GridLines, tops: Sequence[float]) -> Deck:
    with at("storey"):
        level = look_up(block.storey, grid.storeys, "storeys") if block.storey else len(tops) - 1
    bay = bay_of(block, grid)
    hip = Hip(block.slope, grid.snap) if isinstance(block, Roof) and block.hip else None
    pitch = hip or Pitch.of(block, bay, grid)
    return Deck((block,), (name,), level, tops[level], pitch, bay, bay)


def _construction(deck: Deck) -> object:
    """Trusses span from edge to edge of their own entry, so its length along them counts."""
    keys = repr([(key, value) for key, value in deck.block if key not in _PLACE_KEYS])
    span = deck.block.span if deck.has_trusses else None
    return keys, deck.level, deck.pitch, span and deck.bay.bounds[span.number]


def _joined(decks: Sequence[Deck]) -> Iterator[Deck]:
    """Two slopes make a gable if they are equally long."""
    for bay in Plan.union(deck.bay for deck in decks).parts:
        own = [deck for deck in decks if deck.bay & bay]
        slopes = grouped(own, _slope_extent)
        if len(slopes) > 1 and len(bay.rings[0]) > 4:
            for alike in slopes.values():
                yield from _joined(alike)
        else:
            blocks, names = zip(*((deck.block, deck.id) for deck in own), strict=True)
            yield replace(own[0], blocks=blocks, names=names, bay=bay, outline=bay)


def _slope_extent(deck: Deck) -> Interval | None:
    pitch = deck.pitch
    return deck.bay.bounds[pitch.fall] if isinstance(pitch, Pitch) and pitch.slope else None
