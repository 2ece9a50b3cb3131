"""What holds the heads of the walls across their plane, and so how far their studs span."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from keiryo.calc.check import Check, Status, declared, elsewhere, locate
from keiryo.calc.text import Text
from keiryo.design.building.house.layout import Layout, Piece
from keiryo.design.building.job import Job
from keiryo.design.building.plan import Point, stations
from keiryo.project.blocks.building.walls import Walls
from keiryo.rules.shear_walls import HELD_HEAD, WIND_BEAM

_BY_A_WIND_BEAM = Text("耐風ばりによる", "By a wind beam")
_FREE = Text(
    "床も耐風ばりも上階の壁もなく、頭部が支持されていません。",
    "No floor, wind beam or wall above holds its head.",
)


@dataclass(frozen=True, eq=False)
class Heads:
    job: Job
    layouts: Sequence[Layout]

    def stud_length(self, piece: Piece, own: float) -> float:
        """Between supports, for its longest stud; `own` is its length within the storey."""
        return max(self.length_at(piece, point, own) for point in self._samples(piece))

    def length_at(self, piece: Piece, point: Point, own: float) -> float:
        """A stud runs on through each level that does not hold it."""
        axis, first = piece.run.axis, piece.level.index
        last = first
        while first and self._is_loose(first - 1, point, axis):
            first -= 1
        while self._is_loose(last, point, axis) and self._wall_at(last + 1, point, axis):
            last += 1
        foot, top = self.layouts[first].level, self.layouts[last].level
        head = piece.level.bottom + own if top is piece.level else top.head(point)
        return head - foot.bottom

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

    def _is_loose(self, level: int, point: Point, axis: int) -> bool:
        """Whether the head of a wall is there, and nothing holds it."""
        piece = None if self._is_held(level, point, axis) else self._wall_at(level, point, axis)
        return piece is not None and not self.job.context.assume(WIND_BEAM, self._entry(piece))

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
