"""Which members among stud walls belong to a frame. All others bear simply."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from keiryo.calc.errors import InputError
from keiryo.model.grid import GridLines
from keiryo.model.levels import Level
from keiryo.model.plan import Point, Segment
from keiryo.project.blocks.building.framing import Ends, Mark
from keiryo.project.blocks.building.model import Building


@dataclass(eq=False)
class Framed:
    """The places of one storey's frame."""

    is_whole: bool = False
    """The storey has no stud walls, and every member belongs to it."""
    columns: set[Point] = field(default_factory=set)
    beams: set[Segment] = field(default_factory=set)
    """Each from column to column, or as it is typed if it is rigid or continuous."""


def find_framed(building: Building, grid: GridLines, levels: Sequence[Level]) -> list[Framed]:
    """One a storey: braces, what is rigid or fixed, and all that these need in order to stand."""
    podium, count = _storeys_below_walls(building), len(building.storeys)
    found = [Framed(is_whole=index < podium) for index in range(count)]
    marks = building.marks.values()
    if building.braces or any(is_stiff(mark) or mark.base.fixity is Ends.RIGID for mark in marks):
        feet: list[Point] = []
        for index in reversed(range(podium, count)):
            # A place that cannot be read is reported when the members are placed.
            with suppress(InputError):
                feet = _Storey(building, grid, levels[index], found[index]).close(feet)
    return found


def is_stiff(mark: Mark | None) -> bool:
    """Whether its members hand a moment on."""
    return mark is not None and (mark.ends is Ends.RIGID or mark.continuous)


def _storeys_below_walls(building: Building) -> int:
    """A storey with neither walls nor columns more likely lacks its walls."""
    for index, storey in enumerate(building.storeys if building.walls else ()):
        walls, columns = (
            any(storey.id in (block.storey or [storey.id]) for block in blocks)
            for blocks in (building.walls, building.columns)
        )
        if walls or not columns:
            return index
    return 0 if building.walls else len(building.storeys)


class _Storey:
    def __init__(self, building: Building, grid: GridLines, level: Level, framed: Framed) -> None:
        self._framed, self._level, index, marks = framed, level, level.index, building.marks
        self._columns = {
            point: marks.get(block.mark)
            for block in building.columns
            if grid.has(block.storey, index)
            for point in grid.points(block)
        }
        self._beams = {
            span: marks.get(block.mark)
            for block in building.beams
            if grid.has(block.storey, index)
            for segment in grid.segments(block)
            for span in self._spans(segment, marks.get(block.mark))
        }
        own = (block for block in building.braces if grid.has(block.storey, index))
        self._bays = [segment for block in own for segment in grid.segments(block)]

    def close(self, loaded: Sequence[Point]) -> list[Point]:
        """`loaded` is where the frame above stands. Returns where this one does."""
        braced = [end for bay in self._bays for end in bay.ends]
        for point in (*loaded, *braced, *self._stiff_columns()):
            self._hold(point)
        for span, mark in self._beams.items():
            if is_stiff(mark) or any(span.shared_with(bay) for bay in self._bays):
                self._add_beam(span)
        return [*self._framed.columns, *braced]

    def _spans(self, segment: Segment, mark: Mark | None) -> Sequence[Segment]:
        on_it = [foot[segment.axis] for foot in self._columns if segment.contains(foot)]
        return [segment] if is_stiff(mark) else segment.divided(on_it)

    def _stiff_columns(self) -> Iterator[Point]:
        for point, mark in self._columns.items():
            is_fixed = mark and mark.base.fixity is Ends.RIGID and not self._level.index
            if is_fixed or (mark and mark.ends is Ends.RIGID):
                yield point

    def _hold(self, point: Point) -> None:
        """By the column there, or else by the beams that pass."""
        if point in self._columns:
            self._add_column(point)
            return
        for span in self._beams:
            if span.contains(point) and point not in span.ends:
                self._add_beam(span)

    def _add_column(self, point: Point) -> None:
        """Where no deck holds its head, the beams from it to other columns do."""
        self._framed.columns.add(point)
        for span in () if self._level.decked.contains(point) else self._beams:
            if point in span.ends and all(end in self._columns for end in span.ends):
                self._add_beam(span)

    def _add_beam(self, span: Segment) -> None:
        if span not in self._framed.beams:
            self._framed.beams.add(span)
            for point in (*span.ends, *filter(span.contains, self._columns)):
                self._hold(point)
