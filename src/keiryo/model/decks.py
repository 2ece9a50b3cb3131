"""Floors and roofs. Entries that are built alike and touch are one deck."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise
from math import dist

from keiryo.calc.errors import Problems, at, spell
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines, look_up
from keiryo.model.plan import (
    TOLERANCE,
    Interval,
    Plan,
    Point,
    Segment,
    Side,
    middle,
    stations,
    within,
)
from keiryo.model.roofs import Face, Pitch
from keiryo.project.blocks.building.decks import Floor, Roof
from keiryo.project.blocks.building.model import Building
from keiryo.rules.loads.wind import RoofForm

_PLACE_KEYS = {"id", "storey", "x", "y", "ridge", "high_side"}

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
    pitch: Pitch
    bay: Plan
    """Between wall lines."""
    outline: Plan
    """With its overhangs."""

    @property
    def id(self) -> str:
        return self.names[0]

    @property
    def block(self) -> Floor | Roof:
        return self.blocks[0]

    @cached_property
    def roof(self) -> Roof | None:
        return self.block if isinstance(self.block, Roof) else None

    @property
    def span(self) -> int:
        """The axis along which its framing runs."""
        return self.block.span.number

    @property
    def slope(self) -> float:
        return self.pitch.slope

    @property
    def form(self) -> RoofForm:
        return self.pitch.form(self.bay)

    @property
    def top(self) -> float:
        """Z of its ridge or high side."""
        return self.z + self.pitch.rise

    @cached_property
    def faces(self) -> list[Face]:
        return self.pitch.faces(self.bay, self.outline, self.z)

    @cached_property
    def ridges(self) -> list[Segment]:
        return self.pitch.ridges(self.bay, self.outline)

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
        up_the_slope = not self.slope or self.span == self.pitch.fall
        return bool(self.roof and self.block.framing) and up_the_slope

    @property
    def snow_run(self) -> float:
        """From the top to the drip, in plan. Nothing says which way a flat deck drains."""
        axes = (self.pitch.fall,) if self.slope else (0, 1)
        return max(face.plan.size(axis) for face in self.faces for axis in axes)

    def height(self, point: Point) -> float:
        """Z of its surface, or of the nearest face's plane."""
        if not self.slope:
            return self.z
        face = next((face for face in self.faces if face.plan.contains(point)), None)
        face = face or min(self.faces, key=lambda face: dist(face.plan.nearest(point), point))
        return face.height(point)

    def profile(self, segment: Segment) -> list[Point]:
        """(along, z) of its surface at both ends of `segment`, and wherever it bends between."""
        ridges = (ridge.at for ridge in self.ridges if ridge.axis != segment.axis)
        return [(at, self.height(segment.point(at))) for at in stations(ridges, segment.extent)]

    def overhang(self, axis: int) -> float:
        """How far it projects along `axis`, where it can."""
        if self.roof is None:
            return 0.0
        return self.roof.eaves if axis == self.pitch.fall else self.roof.verge

    def chord(self, point: Point, axis: int) -> Segment:
        """The line along `axis` across its bay through `point`, or that which it overhangs."""
        at, along = point[1 - axis], point[axis]
        for extent in self.bay.chords(axis, at):
            if within(along, extent, self.overhang(axis)):
                return Segment(axis, at, extent)
        edge = self.bay.nearest(point)
        return next(
            Segment(axis, inside, extent)
            for inside in (edge[1 - axis] + aside * TOLERANCE / 2 for aside in (1, -1))
            for extent in self.bay.chords(axis, inside)
            if within(edge[axis], extent)
        )

    def with_overhangs(self, neighbours: Plan, walls_above: Plan, grid: GridLines) -> "Deck":
        """None on a side that meets `neighbours` all along, and none past a wall that rises."""

        def edge(side: Side) -> float:
            across, own = 1 - side.segment.axis, side.segment
            beside = replace(own, at=side.beside(middle(own.extent))[across])
            reach = 0 if neighbours.covers(beside) else self.overhang(across)
            return grid.snap(own.at + side.outward * reach, across)

        if not (self.overhang(0) or self.overhang(1)):
            return self
        edges, boxes = {side.segment: edge(side) for side in self.bay.sides}, []
        for ring in self.bay.rings:
            sides = [Segment.between(*ends) for ends in pairwise([*ring, *ring[:2]])]
            for own, following in pairwise(sides):
                reach, further = ((side.at, edges[side]) for side in (own, following))
                boxes += [_box(own.axis, extent, reach) for extent in (own.extent, further)]
        outline = Plan.union([self.bay, *(box - walls_above for box in boxes if box)])
        return replace(self, outline=next(part for part in outline.parts if part & self.bay))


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
    bay = grid.rectangle(block.x, block.y)
    return Deck((block,), (name,), level, tops[level], Pitch.of(block, bay, grid), bay, bay)


def _construction(deck: Deck) -> object:
    """Trusses span from edge to edge of their own entry, so its length along them counts."""
    keys = repr([(key, value) for key, value in deck.block if key not in _PLACE_KEYS])
    return keys, deck.level, deck.pitch, deck.has_trusses and deck.bay.bounds[deck.span]


def _joined(decks: Sequence[Deck]) -> Iterator[Deck]:
    """Two slopes make a gable if they are equally long."""
    for bay in Plan.union(deck.bay for deck in decks).parts:
        own = [deck for deck in decks if deck.bay & bay]
        fall = own[0].pitch.fall
        if own[0].slope and len(bay.rings[0]) > 4:
            for extent in dict.fromkeys(deck.bay.bounds[fall] for deck in own):
                yield from _joined([deck for deck in own if deck.bay.bounds[fall] == extent])
        else:
            blocks, names = zip(*((deck.block, deck.id) for deck in own), strict=True)
            yield replace(own[0], blocks=blocks, names=names, bay=bay, outline=bay)


def _box(axis: int, along: Interval, across: Interval) -> Plan:
    return Plan.box(across, along) if axis else Plan.box(along, across)
