"""What holds the heads of a house's walls and columns sideways, and so how far they span."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from keiryo.calc.check import Check, Status, declared, elsewhere, locate, unchecked
from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text
from keiryo.model import Bar, BuildingModel, Layout, Panel, Point, Post, Wall
from keiryo.project.blocks.building.walls import Walls
from keiryo.project.context import Context
from keiryo.rules.members import Role
from keiryo.rules.shear_walls import HELD_HEAD, WIND_BEAM

_BY_A_WIND_BEAM = Text("耐風ばりによる", "By a wind beam")
_FREE = Text(
    "床も耐風ばりも上階の壁もなく、頭部が支持されていません。",
    "No floor, wind beam or wall above holds its head.",
)
_FREE_FOOT = Text(
    "吹抜けのはりの上にあり、脚部が面外に支持されていません。床を加えるか、そのはりを下階の壁の"
    "開口のまぐさとして入力してください。",
    "It stands on a beam in a void, where nothing holds its foot sideways. Add a floor, or give "
    "that beam as the lintel of an opening in a wall below.",
)
_FREE_COLUMN = Text(
    "頭部が横に支持されていません。床か、床に届く両方向のはりを加えてください。",
    "Nothing holds its head sideways. Add a floor, or beams to a floor in both directions.",
)


@dataclass(frozen=True, order=True, slots=True)
class StudSpan:
    length: float
    """Between supports."""
    loose: tuple[KeyPath, ...] = ()
    """The entries of the walls past whose heads it runs."""


@dataclass(frozen=True, eq=False)
class Heads:
    context: Context
    model: BuildingModel

    def of_studs(self, panel: Panel) -> StudSpan:
        """That of the longest."""
        return self._of_panels[panel]

    def of_upright(self, bar: Bar) -> StudSpan:
        """A column too runs on through each level at which nothing holds it."""
        if isinstance(bar, Post):
            return self._of_stud(bar.panels[0], bar.foot, bar.length)
        below = above = bar
        while (other := self._column(below, -1)) and not self._is_column_held(other):
            below = other
        while not self._is_column_held(above) and (other := self._column(above, 1)):
            above = other
        passed = product(range(below.level.index, above.level.index), (0, 1))
        walls = filter(None, (self._wall_at(level, bar.foot, axis) for level, axis in passed))
        loose = tuple(block.entry for wall in walls for block in wall.blocks)
        return StudSpan(above.end[2] - below.start[2], loose)

    def _of_stud(self, panel: Panel, point: Point, own: float) -> StudSpan:
        """A stud, of length `own` within its storey, runs on through each level that is loose."""
        axis, first = panel.segment.axis, panel.level.index
        last = first
        loose: list[Walls] = []
        while first and (wall := self._loose_wall(first - 1, point, axis)):
            first -= 1
            loose += wall.blocks
        while (wall := self._loose_wall(last, point, axis)) and self._wall_at(
            last + 1, point, axis
        ):
            last += 1
            loose += wall.blocks
        foot, top = self.model.levels[first], self.model.levels[last]
        head = panel.level.bottom + own if top is panel.level else top.head(point)
        return StudSpan(head - foot.bottom, tuple(block.entry for block in loose))

    def checks(self) -> Iterator[Check]:
        """Of the walls that need a wind beam, or are said to have one; and of free columns."""
        for column in (bar for bar in self.model.bars if bar.role is Role.COLUMN):
            if not (column.joints or self._is_column_held(column) or self._column(column, 1)):
                yield from locate([unchecked(column.id, HELD_HEAD, _FREE_COLUMN)], column.entry)
        for panel in self.model.panels:
            said, index, axis = (
                panel.wall.blocks[0].wind_beam,
                panel.level.index,
                panel.segment.axis,
            )
            bare = [
                point for point in self._samples[panel] if not self._is_held(index, point, axis)
            ]
            if index and any(self._stands_free(index, at, axis) for at in self._samples[panel]):
                yield from locate([unchecked(panel.id, HELD_HEAD, _FREE_FOOT)], panel.entry)
            if bare and said:
                yield from locate([elsewhere(panel.id, HELD_HEAD, _BY_A_WIND_BEAM)], panel.entry)
            elif not all(self._wall_at(index + 1, point, axis) for point in bare):
                check = declared(panel.id, HELD_HEAD, said, WIND_BEAM.key, _FREE)
                if check.status is Status.UNCHECKED:
                    check.note = _FREE + Text("", " ") + check.note
                yield from locate([check], panel.entry)

    @cached_property
    def _of_panels(self) -> dict[Panel, StudSpan]:
        return {
            panel: max(self._of_stud(panel, point, panel.height) for point in points)
            for panel, points in self._samples.items()
        }

    def _loose_wall(self, level: int, point: Point, axis: int) -> Wall | None:
        """The wall whose head is there, if nothing holds it."""
        wall = None if self._is_held(level, point, axis) else self._wall_at(level, point, axis)
        return wall if wall and not self.context.assume(WIND_BEAM, *wall.blocks) else None

    def _is_held(self, level: int, point: Point, axis: int) -> bool:
        """By a floor, a roof or a cross wall."""
        layout = self.model.layouts[level]
        return layout.level.decked.contains(point) or bool(layout.panels_at(point, 1 - axis))

    def _stands_free(self, level: int, point: Point, axis: int) -> bool:
        """On a beam in a void, which is checked under gravity alone."""
        return not (self._is_held(level - 1, point, axis) or self._wall_at(level - 1, point, axis))

    def _is_column_held(self, column: Bar) -> bool:
        """By a floor or a roof, by walls or beams both ways, or by a wall and its wind beam."""
        layout, point = self.model.layouts[column.level.index], column.foot
        if any(deck.outline.contains(point) for deck in layout.level.decks):
            return True
        walls = filter(None, (self._wall_at(layout.level.index, point, axis) for axis in (0, 1)))
        return all(_is_strutted(layout, point, axis) for axis in (0, 1)) or any(
            self.context.assume(WIND_BEAM, *wall.blocks) for wall in walls
        )

    def _column(self, column: Bar, storeys_up: int) -> Bar | None:
        index, layouts = column.level.index + storeys_up, self.model.layouts
        return layouts[index].columns.get(column.foot) if 0 <= index < len(layouts) else None

    def _wall_at(self, level: int, point: Point, axis: int) -> Wall | None:
        parts = (
            part
            for own in self.model.layouts[level : level + 1]
            for part in own.lines.at(point, axis)
        )
        return next((part.wall for part in parts if part.wall), None)

    @cached_property
    def _samples(self) -> dict[Panel, list[Point]]:
        """One in each stretch along which the floors and walls of all storeys stay the same."""
        model = self.model
        edges = [
            {at for level in model.levels for at in level.decked.lines(axis)} for axis in (0, 1)
        ]
        for panel in model.panels:
            edges[1 - panel.segment.axis].add(panel.segment.at)

        def samples(panel: Panel) -> list[Point]:
            own = panel.segment
            parts = (shared for layout in model.layouts for shared in layout.lines.along(own))
            ends = (end for part, _ in parts if part.wall for end in part.wall.segment.extent)
            return [part.centre for part in own.divided([*edges[own.axis], *ends])]

        return {panel: samples(panel) for panel in model.panels}


def _is_strutted(layout: Layout, point: Point, axis: int) -> bool:
    """Whether the beams in line along `axis` lead from there to a floor, or to a wall in line."""
    reached = pending = set(layout.lines.at(point, axis))
    while pending:
        ends = [end for part in pending for end in part.segment.ends]
        if any(isinstance(p, Panel) for p in pending) or any(
            map(layout.level.decked.contains, ends)
        ):
            return True
        pending = {part for end in ends for part in layout.lines.at(end, axis)} - reached
        reached = reached | pending
    return False
