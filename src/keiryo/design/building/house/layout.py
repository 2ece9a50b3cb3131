"""The parts of a steel house that carry load: wall panels, lintels, beams and columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from keiryo.calc.errors import KeyPath
from keiryo.design.building.geometry import Level
from keiryo.design.building.plan import TOLERANCE, Plan, Point, Run, is_near, stations
from keiryo.project.blocks.building.walls import WallType
from keiryo.rules.shear_walls import wall_stiffness


@dataclass(frozen=True, slots=True)
class Wall:
    """The wall over one piece of a plan, gable included. Openings take nothing off its weight."""

    mean_height: float
    weight: float
    """N/mm"""


@dataclass(frozen=True, eq=False)
class Piece:
    """A length of one storey's plan that carries vertical load."""

    id: str
    path: KeyPath
    level: Level
    run: Run
    wall: Wall | None


@dataclass(frozen=True, eq=False)
class Panel(Piece):
    """A wall between two openings or ends."""

    type_name: str
    type: WallType
    line: Run
    """The whole wall, openings included."""

    @property
    def resists_shear(self) -> bool:
        long_enough = self.run.length >= self.type.least_length - TOLERANCE / 100
        return self.type.allowable_shear is not None and long_enough

    @cached_property
    def height(self) -> float:
        """Of its longest stud."""
        return max(z for _, z in self.level.profile(self.run)) - self.level.bottom

    @cached_property
    def stiffness(self) -> float:
        return float(wall_stiffness(self.type.stiffness or 0, self.run.length, self.height))

    def key(self, name: str) -> KeyPath:
        """The path of a dotted key of its wall type."""
        return *self.type.entry, *name.split(".")


@dataclass(frozen=True, eq=False)
class Span(Piece):
    """A beam, or a lintel if it is part of a `wall`."""

    mark: str


@dataclass(frozen=True, eq=False)
class Column:
    id: str
    path: KeyPath
    mark: str
    point: Point
    height: float


@dataclass(frozen=True, eq=False)
class Layout:
    """One storey."""

    level: Level
    panels: Sequence[Panel]
    spans: Sequence[Span]
    columns: Sequence[Column]

    @cached_property
    def pieces(self) -> list[Piece]:
        return [*self.panels, *self.spans]

    @cached_property
    def shear_walls(self) -> list[Panel]:
        return [panel for panel in self.panels if panel.resists_shear]

    @property
    def wall_lines(self) -> list[Run]:
        """Each wall that has a shear panel, with its openings."""
        return list(dict.fromkeys(panel.line for panel in self.shear_walls))

    def is_exposed(self, run: Run) -> bool:
        """Whether wind reaches it: on or past the outline, or behind a side that has no wall."""
        if self.stands_outside(run):
            return True
        outdoors = self._outdoors
        borders = any(side.run.shared_with(run) for side in outdoors.sides())
        return self.level.is_exterior(run) or borders or outdoors.contains(run.centre)

    def stands_outside(self, run: Run) -> bool:
        """Whether any of it is under a balcony or a free-standing roof, with wind on both faces."""
        enclosed = self.level.enclosed
        parts = pairwise(stations(enclosed.lines(run.axis), run.extent))
        return not all(enclosed.contains(run.part(part).centre) for part in parts)

    @cached_property
    def _outdoors(self) -> Plan:
        regions = self.level.enclosed.regions([piece.run for piece in self.pieces if piece.wall])
        return Plan(tuple(cell for part in regions if not part.closed for cell in part.cells))

    def stands_under(self, point: Point) -> bool:
        """Whether a wall or a column is there."""
        on_a_column = any(is_near(column.point, point) for column in self.columns)
        return on_a_column or any(panel.run.contains(point) for panel in self.panels)
