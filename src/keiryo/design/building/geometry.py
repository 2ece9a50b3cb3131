"""The shape of a building: its levels, floors and roofs.

Z is measured from the feet of the lowest storey. A level is the top of a storey.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import radians, tan

from keiryo.calc.errors import KeyPath
from keiryo.design.building.grid import GridLines
from keiryo.design.building.plan import (
    SQUARE_METRE,
    Plan,
    Point,
    Rectangle,
    Run,
    Side,
    stations,
    within,
)
from keiryo.project.blocks.building.decks import Floor, Roof
from keiryo.rules.loads.wind import RoofForm


@dataclass(frozen=True, eq=False)
class Deck:
    """A floor or a roof. `bay` is its extent between wall lines, without any overhang."""

    block: Floor | Roof
    path: KeyPath
    name: str
    level: int
    bay: Rectangle
    outline: Rectangle
    """With its overhangs."""
    z: float
    slope: float = 0.0
    """Degrees."""
    fall: int = 1
    """The axis along which it slopes."""
    top: float = 0.0
    """Where on that axis it is highest."""

    @property
    def roof(self) -> Roof | None:
        return self.block if isinstance(self.block, Roof) else None

    @property
    def encloses(self) -> bool:
        return not (self.block.outside if isinstance(self.block, Floor) else self.is_free)

    @property
    def is_free(self) -> bool:
        return self.roof is not None and self.roof.free_standing

    @property
    def form(self) -> RoofForm:
        return self.roof.form if self.roof else RoofForm.FLAT

    @property
    def has_ridge(self) -> bool:
        return self.form is RoofForm.GABLE

    @property
    def has_rafters(self) -> bool:
        """Whether its framing runs up the slope."""
        up_the_slope = not self.slope or self.block.span.number == self.fall
        return bool(self.roof and self.block.framing) and up_the_slope

    @property
    def run(self) -> float:
        """The distance in plan from the top to the eaves line."""
        return max(abs(edge - self.top) for edge in self.bay[self.fall])

    @property
    def snow_run(self) -> float:
        """From the top to the drip, in plan. Nothing says which way a flat deck drains."""
        if not self.slope:
            return max(self.outline.size(0), self.outline.size(1))
        low, high = self.outline[self.fall]
        return (high - low) / 2 if self.has_ridge else high - low

    @property
    def rise(self) -> float:
        return self.run * tan(radians(self.slope))

    def downhill(self, point: Sequence[float]) -> int:
        """+1 if the surface falls towards greater values of the axis `fall`, else -1."""
        if self.has_ridge:
            return 1 if point[self.fall] > self.top else -1
        return 1 if self.top < self.bay.centre[self.fall] else -1

    def height(self, point: Sequence[float]) -> float:
        below_top = self.downhill(point) * (point[self.fall] - self.top)
        return self.z + (self.run - below_top) * tan(radians(self.slope))

    def ridge_lines(self, axis: int) -> list[float]:
        return [self.top] if self.has_ridge and axis == self.fall else []


@dataclass(frozen=True, eq=False)
class Level:
    """One storey and what lies on top of it."""

    id: str
    index: int
    bottom: float
    top: float
    decks: tuple[Deck, ...]
    plan: Plan
    """What counts as its floor area."""
    enclosed: Plan

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def floor_area(self) -> float:
        return self.plan.area / SQUARE_METRE

    def surface(self, point: Sequence[float]) -> float:
        """Z of the top of the storey."""
        deck = self.deck_at(point)
        return self.top if deck is None else deck.height(point)

    def head(self, point: Point, along: Run | None = None) -> float:
        """Z at which an upright is held: by trusses or a ceiling, or else by the surface.

        Where two surfaces meet, a wall follows the one that it runs `along`.
        """
        deck = self.deck_at(along.inside(point) if along else point)
        if deck is None or (deck.roof and (deck.roof.trusses or deck.roof.ceiling)):
            return self.top
        return deck.height(point)

    def deck_at(self, point: Sequence[float]) -> Deck | None:
        """Where several meet: a floor, or else the highest roof."""
        inside = [deck for deck in self.decks if deck.bay.contains(point)]
        found = inside or [deck for deck in self.decks if deck.outline.contains(point)]
        return max(found, key=lambda deck: (not deck.roof, deck.height(point)), default=None)

    def ridges(self, run: Run) -> list[float]:
        """Where `run` crosses them."""
        crossed = (d for d in self.decks if within(run.at, d.outline[1 - run.axis]))
        ridges = (at for deck in crossed for at in deck.ridge_lines(run.axis))
        return stations(ridges, run.extent)[1:-1]

    def stretches(self, run: Run) -> list[Run]:
        """The parts of `run` over each of which the top of the storey is straight."""
        edges = (edge for deck in self.decks if deck.slope for edge in deck.bay[run.axis])
        return [
            run.part(part) for part in pairwise(stations([*self.ridges(run), *edges], run.extent))
        ]

    def profile(self, run: Run) -> list[tuple[Point, float]]:
        """The `head` of a wall at both ends of each of its stretches."""
        return [(end, self.head(end, part)) for part in self.stretches(run) for end in part.ends]

    def is_exterior(self, run: Run) -> bool:
        return any(side.run.shared_with(run) for side in self.sides)

    @cached_property
    def sides(self) -> list[Side]:
        return self.enclosed.sides()


@dataclass(frozen=True, eq=False)
class Geometry:
    grid: GridLines
    levels: tuple[Level, ...]
    base_height: float
    """From the ground up to Z = 0."""

    @property
    def decks(self) -> list[Deck]:
        return [deck for level in self.levels for deck in level.decks]

    @property
    def roofs(self) -> list[Deck]:
        return [deck for deck in self.decks if deck.roof]

    @property
    def height(self) -> float:
        return self.base_height + max(deck.z + deck.rise for deck in self.decks)

    @property
    def eaves(self) -> float:
        """The eaves of a mono-pitch roof are on its high side."""
        tops = (deck.z + (0 if deck.has_ridge else deck.rise) for deck in self.decks)
        return self.base_height + max(tops)

    @property
    def floor_area(self) -> float:
        return sum(level.floor_area for level in self.levels)

    @property
    def bounds(self) -> Rectangle:
        """Of the walls, or of the roofs where there are none."""
        enclosing = [deck for deck in self.decks if deck.encloses]
        return Plan(tuple(deck.bay for deck in enclosing or self.decks)).bounds

    def plan_above(self, level: int) -> Plan:
        return self.levels[level + 1].plan if level + 1 < len(self.levels) else Plan(())

    def area_higher_than(self, height: float) -> float:
        """The most, in m², that any storey has under a floor or roof so far above its foot."""
        xs, ys = ([edge for deck in self.decks for edge in deck.bay[axis]] for axis in (0, 1))

        def clear_height(level: Level, point: Point) -> float:
            above = (upper.deck_at(point) for upper in self.levels[level.index :])
            deck = next(filter(None, above), None)
            return deck.z + deck.rise - level.bottom if deck else 0.0

        def area(level: Level) -> float:
            parts = (part for cell in level.plan.cells() for part in cell.divided(xs, ys))
            return sum(part.area for part in parts if clear_height(level, part.centre) > height)

        return max(map(area, self.levels)) / SQUARE_METRE

    def is_exposed(self, deck: Deck) -> bool:
        """Whether any of it is open to the sky."""
        above = self.plan_above(deck.level)
        parts = deck.bay.divided(above.lines(0), above.lines(1))
        return bool(deck.roof) or not all(above.contains(part.centre, 0) for part in parts)
