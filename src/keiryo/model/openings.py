"""The windows and doors of a stud wall, and the lintels over them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines
from keiryo.model.levels import Level, Stretch
from keiryo.model.parts import Bar, Panel, Wall
from keiryo.model.plan import TOLERANCE, Interval, Point3, Segment, within
from keiryo.project.blocks.building.walls import WallOpening, Walls, WallType

_BACKWARDS = Text(
    "開口の終点「{end}」が始点「{start}」より手前にあります。[始点, 終点] の順に、"
    "幅ではなく位置を入力してください。",
    "The opening ends at '{end}', before it starts at '{start}'. Give [start, end] as two "
    "positions, not a position and a width.",
)
_OUTSIDE_WALL = Text("開口が壁の範囲の外に出ています。", "The opening runs outside its wall.")
_OVERLAP = Text(
    "開口どうしが重なるか接しています。1 つの開口にまとめるか、間に端部たて枠の幅以上の壁を残して"
    "ください。",
    "Two openings overlap or touch. Make them one, or leave between them at least the width of an "
    "end stud.",
)
_TOO_NARROW = Text(
    "開口の幅が端部たて枠の幅より狭くなっています。単位を確かめてください。",
    "An opening is narrower than an end stud. Check the units.",
)
_TOO_HIGH = Text(
    "{storey} の壁は、この開口の位置で高さ {height:.0f} mm です。その階の床からの高さを、"
    "壁の高さの範囲で入力してください。",
    "At this opening the wall of {storey} is {height:.0f} mm high. Give a height above that "
    "storey's own floor, within the wall.",
)


@dataclass(frozen=True, slots=True)
class Opening:
    """Its heights are above the floor of its storey."""

    extent: Interval
    sill: float = 0.0
    head: float | None = None
    """None if it rises to the top of the wall."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Lintel(Bar):
    """It stands for the wall at its opening too. Loads reach it at the top of that wall."""

    wall: Wall
    opening: Opening

    @property
    def type(self) -> WallType:
        return self.wall.type

    @cached_property
    def heads(self) -> list[Stretch]:
        return self.level.heads(self.segment)

    @cached_property
    def height(self) -> float:
        """Of the wall, where it is tallest."""
        return max(max(stretch.tops) for stretch in self.heads) - self.level.bottom

    @property
    def sill_z(self) -> float:
        return self.level.bottom + self.opening.sill

    @property
    def head_height(self) -> float:
        return self.opening.head or self.height

    @property
    def head_z(self) -> float:
        return self.level.bottom + self.head_height

    @property
    def has_wall_above(self) -> bool:
        return self.head_height < self.height - TOLERANCE

    @property
    def infill(self) -> list[list[Point3]]:
        """The corners of the wall under the sill, and of that over the head."""

        def edge(z: float) -> list[Point3]:
            return [(*end, z) for end in self.segment.ends]

        top = [(*end, z) for own, tops in self.heads for end, z in zip(own.ends, tops, strict=True)]
        below = [*edge(self.level.bottom), *reversed(edge(self.sill_z))]
        above = [*edge(self.head_z), *dict.fromkeys(reversed(top))]
        return [below] * bool(self.opening.sill) + [above] * self.has_wall_above


WallPart: TypeAlias = Panel | Lintel
"""A length of stud wall, with or without an opening."""


def read_openings(
    block: Walls, wall: Segment, grid: GridLines, level: Level, stud: float
) -> list[Opening]:
    """In order. `stud` is the width of an end stud."""
    found = list(_as_given(block, wall.axis, grid))
    in_order = sorted(found, key=lambda opening: opening.extent)
    with at("openings"):
        _check_in_plan([opening.extent for opening in in_order], wall, stud)
        for index, opening in enumerate(found):
            with at(index):
                _check_heights(opening, wall, level)
    return in_order


def _as_given(block: Walls, axis: int, grid: GridLines) -> Iterator[Opening]:
    """They may be written backwards only in a wall that is."""
    is_forwards = grid.position(block.start, axis) < grid.position(block.end, axis)
    for index, given in enumerate(block.openings):
        start, end = (given.start, given.end) if isinstance(given, WallOpening) else given
        with at("openings", index):
            extent = grid.extent((start, end), axis)
            if is_forwards and grid.position(end, axis) < grid.position(start, axis):
                raise InputError(_BACKWARDS.format(start=start, end=end))
        heights = (given.sill, given.head) if isinstance(given, WallOpening) else ()
        yield Opening(extent, *heights)


def _check_in_plan(openings: Sequence[Interval], wall: Segment, stud: float) -> None:
    """One at an end of the wall may run on in the next entry."""
    if not all(within(end, wall.extent) for gap in openings for end in gap):
        raise InputError(_OUTSIDE_WALL)
    if any(gap[1] - gap[0] < stud and not {*gap} & {*wall.extent} for gap in openings):
        raise InputError(_TOO_NARROW)
    if any(second[0] - first[1] < stud for first, second in pairwise(openings)):
        raise InputError(_OVERLAP)


def _check_heights(opening: Opening, wall: Segment, level: Level) -> None:
    if not (opening.sill or opening.head):
        return
    height = min(min(tops) for _, tops in level.heads(wall.part(opening.extent))) - level.bottom
    message = _TOO_HIGH.format(storey=level.id, height=height)
    if opening.sill >= height:
        raise InputError(Problem(message, ("sill",)))
    if opening.head and opening.head > height + TOLERANCE:
        raise InputError(Problem(message, ("head",)))
