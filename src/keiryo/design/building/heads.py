"""What holds the heads of the walls across their plane, and so how far their studs span."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from keiryo.calc.check import Check, Status, declared, elsewhere, locate
from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text
from keiryo.model import BuildingModel, Panel, Point, Wall
from keiryo.project.blocks.building.walls import Walls
from keiryo.project.context import Context
from keiryo.rules.shear_walls import HELD_HEAD, WIND_BEAM

_BY_A_WIND_BEAM = Text("耐風ばりによる", "By a wind beam")
_FREE = Text(
    "床も耐風ばりも上階の壁もなく、頭部が支持されていません。",
    "No floor, wind beam or wall above holds its head.",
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

    def at(self, panel: Panel, point: Point, own: float) -> StudSpan:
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
        """Of the walls that need a wind beam, or are said to have one."""
        for panel in self.model.panels:
            said, index, axis = (
                panel.wall.blocks[0].wind_beam,
                panel.level.index,
                panel.segment.axis,
            )
            bare = [
                point for point in self._samples[panel] if not self._is_held(index, point, axis)
            ]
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
            panel: max(self.at(panel, point, panel.height) for point in points)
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
