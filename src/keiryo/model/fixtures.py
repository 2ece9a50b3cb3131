"""What stands on the floors and roofs and is no part of the structure that holds them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product
from math import atan2, degrees, hypot
from typing import Generic, TypeAlias, TypeVar

from keiryo.calc.errors import InputError, Problem, Problems, at
from keiryo.calc.text import Text
from keiryo.model.decks import Deck
from keiryo.model.grid import GridLines
from keiryo.model.levels import Level
from keiryo.model.plan import TOLERANCE, Plan, Point, Point3, Segment, merged, middle
from keiryo.project.blocks.building.loads import (
    Handrail,
    LineLoad,
    Parapet,
    Partition,
    PointLoad,
    Stair,
)
from keiryo.project.blocks.building.model import Building
from keiryo.project.blocks.building.places import OnLines
from keiryo.project.context import Context
from keiryo.project.fields import Block
from keiryo.rules.members import Role
from keiryo.rules.placed_loads import SOLIDITY, WALL_LIKE

_Given = TypeVar("_Given", bound=Block, covariant=True)
_InStoreys: TypeAlias = LineLoad | PointLoad | Partition | Handrail | Stair
_KINDS: dict[type[Block], tuple[str, Text]] = {
    LineLoad: ("LL", Text("線荷重", "Line load")),
    PointLoad: ("PL", Text("集中荷重", "Point load")),
    Partition: ("PT", Text("間仕切壁", "Partition")),
    Handrail: ("HR", Text("手すり", "Handrail")),
    Parapet: ("PP", Text("パラペット", "Parapet")),
    Stair: ("ST", Text("階段", "Stair")),
}
"""The letters in their names, and what they are called."""
_STEEPEST_STAIR = 75.0
_DRAWN_HEIGHT = 200.0
MOST_FIXTURES = 500

_TOO_MANY = Text(
    "荷重、間仕切壁、手すり、階段は、合わせて {most} 箇所までです。密に並ぶものは、"
    "`line_loads` か `added_loads` にまとめてください。",
    "Loads, partitions, handrails and stairs can stand in {most} places in all. Give those that "
    "lie close together as `line_loads` or `added_loads`.",
)
_OUTSIDE = Text(
    "{place} は {storey} の範囲の外にあります。", "{place} lies outside the storey {storey}."
)
_NO_FREE_EDGE = Text(
    "この面は全周が他の床・屋根か上の階に接していて、パラペットの立つ縁がありません。",
    "This surface meets another, or the storey above, all round, so it has no edge for a parapet.",
)
_HIGH_SIDE = Text(
    "上端の通りは、`x` と `y` で囲む範囲の一辺としてください。",
    "The high side must be one edge of the rectangle of `x` and `y`.",
)
_LADDER = Text(
    "勾配が {slope:.0f}° になります。`x`、`y` と `high_side` を確かめてください。",
    "The flight would rise at {slope:.0f}°. Check `x`, `y` and `high_side`.",
)


@dataclass(frozen=True, eq=False)
class Fixture(Generic[_Given]):
    """A point load, a line load or a partition; or the base of what follows."""

    id: str
    block: _Given
    on: Level | None
    """That on top of which it stands; None for the ground."""
    segment: Segment
    """Of no length for a point."""
    height: float

    @property
    def name(self) -> str:
        return getattr(self.block, "name", "")

    @property
    def kind(self) -> Text:
        return _KINDS[type(self.block)][1]

    @property
    def shared_by(self) -> int:
        return getattr(self.block, "shared_by", 1)

    @property
    def mark(self) -> str | None:
        """That of its own members."""
        return None

    @property
    def member_length(self) -> float:
        """Of all those."""
        return 0.0

    def foot(self, point: Point) -> Point3:
        return *point, self.on.surface(point) if self.on else 0.0

    @property
    def corners(self) -> list[Point3]:
        """For a drawing, in which a mere load has a height too."""
        feet = [self.foot(end) for end in dict.fromkeys(self.segment.ends)]
        return feet + [(x, y, z + (self.height or _DRAWN_HEIGHT)) for x, y, z in reversed(feet)]


@dataclass(frozen=True, eq=False)
class Barrier(Fixture[Handrail | Parapet]):
    """One straight length of a handrail or a parapet."""

    outdoors: Sequence[Segment]
    solidity: float
    is_guard: bool
    """People can reach it."""

    @property
    def mark(self) -> str | None:
        return self.block.post

    @property
    def member_length(self) -> float:
        return self.height * self.segment.length / self.block.spacing if self.block.spacing else 0.0

    @property
    def role(self) -> Role:
        return Role.STUD if isinstance(self.block, Parapet) else Role.POST

    @property
    def top(self) -> float:
        stretches = self.on.surfaces(self.segment) if self.on else ()
        return max(z for stretch in stretches for z in stretch.tops) + self.height

    @property
    def adds_height(self) -> bool:
        return self.solidity > WALL_LIKE


@dataclass(frozen=True, eq=False)
class Flight(Fixture[Stair]):
    """Its `segment` is the edge at which it starts."""

    to: Level
    head: Segment
    """The edge at which it arrives."""

    @property
    def mark(self) -> str | None:
        return self.block.stringers.mark if self.block.stringers else None

    @property
    def member_length(self) -> float:
        return self.length * self.block.stringers.count if self.block.stringers else 0.0

    @property
    def run(self) -> float:
        return abs(self.head.at - self.segment.at)

    @property
    def length(self) -> float:
        return hypot(self.run, self.height)

    @property
    def slope(self) -> float:
        return degrees(atan2(self.height, self.run))

    @property
    def corners(self) -> list[Point3]:
        low, high = self.segment.ends, self.head.ends[::-1]
        return [*((*at, self.to.bottom) for at in low), *((*at, self.to.top) for at in high)]

    @property
    def is_outdoors(self) -> bool:
        return bool(Plan.around(at[:2] for at in self.corners) - self.to.enclosed)


def place_fixtures(
    context: Context,
    building: Building,
    grid: GridLines,
    levels: Sequence[Level],
    problems: Problems,
) -> list[Fixture[Block]]:
    """Whether anything carries them is found with the load path."""
    placer = _Placer(context, grid, levels)
    found: list[Fixture[Block]] = []
    blocks: list[_InStoreys] = [*building.line_loads, *building.point_loads, *building.partitions]
    for block in (*blocks, *building.handrails, *building.stairs):
        with problems.at(*block.entry):
            for index in grid.levels(block.storey):
                found += islice(placer.of(block, levels[index]), MOST_FIXTURES + 1)
        if len(found) > MOST_FIXTURES:
            problems.add(_TOO_MANY.format(most=MOST_FIXTURES), *block.entry)
            return []
    for deck in (deck for level in levels for deck in level.decks):
        if parapet := deck.block.parapet:
            with problems.at(*parapet.entry):
                found += placer.parapets(deck, parapet)
    return found


class _Placer:
    def __init__(self, context: Context, grid: GridLines, levels: Sequence[Level]) -> None:
        self._context, self._grid, self._levels = context, grid, levels
        self._counts: Counter[str] = Counter()

    def of(self, block: _InStoreys, level: Level) -> Iterator[Fixture[Block]]:
        if isinstance(block, Stair):
            yield self._flight(block, level)
            return
        for segment in self._places(block):
            name = self._name(block, level)
            if isinstance(block, Handrail):
                outdoors = _outdoors(level, segment)
                solidity = self._context.assume(SOLIDITY, block) if outdoors else 0.0
                yield Barrier(name, block, level, segment, block.height, outdoors, solidity, True)
            elif isinstance(block, Partition):
                if not level.covered.covers(segment):
                    place = self._grid.segment_name(segment)
                    raise InputError(_OUTSIDE.format(place=place, storey=level.id))
                yield Fixture(
                    name, block, self._below(level), segment, block.height or level.height
                )
            else:
                yield Fixture(name, block, level, segment, 0.0)

    def parapets(self, deck: Deck, block: Parapet) -> Iterator[Barrier]:
        level, is_guard = self._levels[deck.level], deck.block.live is not None
        if not (edges := list(_free_edges(level, deck))):
            raise InputError(_NO_FREE_EDGE)
        for edge in edges:
            name = self._name(block, level)
            yield Barrier(name, block, level, edge, block.height, [edge], 1.0, is_guard)

    def _flight(self, block: Stair, level: Level) -> Flight:
        bounds = self._grid.rectangle(block.x, block.y).bounds
        with at("high_side"):
            axis = self._grid.axis_of(block.high_side)
            if (top := self._grid.position(block.high_side, axis)) not in bounds[axis]:
                raise InputError(_HIGH_SIDE)
        (start,) = set(bounds[axis]) - {top}
        foot, head = (Segment(1 - axis, line, bounds[1 - axis]) for line in (start, top))
        name, below = self._name(block, level), self._below(level)
        flight = Flight(name, block, below, foot, level.height, level, head)
        if flight.slope > _STEEPEST_STAIR:
            raise InputError(Problem(_LADDER.format(slope=flight.slope), ("high_side",)))
        return flight

    def _places(self, block: OnLines | PointLoad) -> list[Segment]:
        if isinstance(block, OnLines):
            return self._grid.segments(block)
        with at("x"):
            xs = self._grid.positions(block.x, 0)
        with at("y"):
            ys = self._grid.positions(block.y, 1)
        return [Segment(0, y, (x, x)) for y, x in product(ys, xs)]

    def _below(self, level: Level) -> Level | None:
        return self._levels[level.index - 1] if level.index else None

    def _name(self, block: Block, level: Level) -> str:
        stem = f"{level.id}-{_KINDS[type(block)][0]}"
        self._counts[stem] += 1
        return f"{stem}{self._counts[stem]}"


def _outdoors(level: Level, segment: Segment) -> list[Segment]:
    """The parts of it that lack the storey above on either side."""
    inside = level.built_on

    def is_inside(part: Segment) -> bool:
        sides = (part.point(middle(part.extent), way * TOLERANCE / 2) for way in (1, -1))
        return all(map(inside.contains, sides))

    return [part for part in segment.divided(inside.lines(segment.axis)) if not is_inside(part)]


def _free_edges(level: Level, deck: Deck) -> Iterator[Segment]:
    """Those that meet no other deck, and not the storey above."""
    beyond = Plan.union([level.decked, level.built_on])
    for side in (deck.outline - level.built_on).sides:
        parts = side.segment.divided(beyond.lines(side.segment.axis))
        free = (own.extent for own in parts if not beyond.contains(side.beside(middle(own.extent))))
        yield from map(side.segment.part, merged(free))
