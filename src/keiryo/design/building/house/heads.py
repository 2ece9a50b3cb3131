"""What holds the heads of the walls across their plane, and so how far their studs span."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from keiryo.calc.check import Check, Status, declared, elsewhere, locate
from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text
from keiryo.design.building.house.layout import Layout, Panel, Piece
from keiryo.design.building.job import Job
from keiryo.design.building.plan import Point, stations
from keiryo.project.blocks.building.walls import Walls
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
    job: Job
    layouts: Sequence[Layout]

    def of_studs(self, panel: Panel) -> StudSpan:
        """That of the longest."""
        return self._of_panels[panel]

    def at(self, panel: Panel, point: Point, own: float) -> StudSpan:
        """A stud, of length `own` within its storey, runs on through each level that is loose."""
        axis, first = panel.run.axis, panel.level.index
        last, loose = first, []
        while first and (wall := self._loose_wall(first - 1, point, axis)):
            first -= 1
            loose.append(wall.entry)
        while (wall := self._loose_wall(last, point, axis)) and self._wall_at(
            last + 1, point, axis
        ):
            last += 1
            loose.append(wall.entry)
        foot, top = self.layouts[first].level, self.layouts[last].level
        head = panel.level.bottom + own if top is panel.level else top.head(point)
        return StudSpan(head - foot.bottom, tuple(loose))

    def checks(self) -> Iterator[Check]:
        """Of the walls that need a wind beam, or are said to have one."""
        for layout in self.layouts:
            for panel in layout.panels:
                wall, index, axis = self._entry(panel), layout.level.index, panel.run.axis
                bare = [p for p in self._samples(panel) if not self._is_held(index, p, axis)]
                if bare and wall.wind_beam:
                    yield from locate([elsewhere(panel.id, HELD_HEAD, _BY_A_WIND_BEAM)], wall.entry)
                elif not all(self._wall_at(index + 1, point, axis) for point in bare):
                    check = declared(panel.id, HELD_HEAD, wall.wind_beam, WIND_BEAM.key, _FREE)
                    if check.status is Status.UNCHECKED:
                        check.note = _FREE + Text("", " ") + check.note
                    yield from locate([check], wall.entry)

    @cached_property
    def _of_panels(self) -> dict[Panel, StudSpan]:
        return {
            panel: max(self.at(panel, point, panel.height) for point in self._samples(panel))
            for layout in self.layouts
            for panel in layout.panels
        }

    def _loose_wall(self, level: int, point: Point, axis: int) -> Walls | None:
        """The wall whose head is there, if nothing holds it."""
        piece = None if self._is_held(level, point, axis) else self._wall_at(level, point, axis)
        wall = self._entry(piece) if piece else None
        return wall if wall and not self.job.context.assume(WIND_BEAM, wall) else None

    def _is_held(self, level: int, point: Point, axis: int) -> bool:
        """By a floor, a roof or a cross wall."""
        layout = self.layouts[level]
        if any(deck.bay.contains(point) for deck in layout.level.decks):
            return True
        return any(p.run.axis != axis and p.run.contains(point) for p in layout.panels)

    def _wall_at(self, level: int, point: Point, axis: int) -> Piece | None:
        pieces = self.layouts[level].pieces if level < len(self.layouts) else ()
        walls = (piece for piece in pieces if piece.wall and piece.run.axis == axis)
        return next((wall for wall in walls if wall.run.contains(point)), None)

    def _entry(self, piece: Piece) -> Walls:
        return self.job.building.walls[int(piece.path[1])]

    def _samples(self, piece: Piece) -> list[Point]:
        """One in each stretch along which the floors and walls of all storeys stay the same."""
        run = piece.run
        stretches = pairwise(stations(self._changes[run.axis], run.extent))
        return [run.part(stretch).centre for stretch in stretches]

    @cached_property
    def _changes(self) -> list[list[float]]:
        corners = [corner for deck in self.job.geometry.decks for corner in deck.bay.corners]
        corners += [end for own in self.layouts for panel in own.panels for end in panel.line.ends]
        return [stations(corner[axis] for corner in corners) for axis in (0, 1)]
