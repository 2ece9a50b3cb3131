"""Roof forms. Each turns a bay and its outline into plane faces, which is all that loads need."""

from dataclasses import dataclass
from functools import cached_property
from math import radians, tan

from keiryo.calc.errors import InputError, at
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines
from keiryo.model.plan import Plan, Point, Point3, middle
from keiryo.project.blocks.building.decks import Floor, Roof
from keiryo.rules.loads.wind import RoofForm

_HIGH_SIDE = Text(
    "水上側の通りは屋根の外周の一辺としてください。", "The high side must be one edge of the roof."
)
_RIDGE_OUTSIDE = Text(
    "棟は屋根の両端の間としてください。端にあれば `high_side` の片流れとします。",
    "The ridge must lie between the roof's edges. If it is on one, give `high_side` instead.",
)


@dataclass(frozen=True, eq=False)
class Face:
    """A floor, or one slope of a roof, with its overhangs."""

    plan: Plan
    eaves: Point3
    """A point of its plane."""
    slope: float = 0.0
    """Degrees."""
    fall: int = 1
    """The axis along which it slopes."""
    downhill: int = 1
    """+1 if it falls towards greater values of that axis, else -1."""

    @cached_property
    def gradient(self) -> float:
        return -self.downhill * tan(radians(self.slope))

    @property
    def tiles(self) -> list[list[Point3]]:
        """The corners of convex parts that cover it."""
        return [[(*at, self.height(at)) for at in cell.rings[0]] for cell in self.plan.divided()]

    def height(self, point: Point) -> float:
        return self.eaves[2] + self.gradient * (point[self.fall] - self.eaves[self.fall])


@dataclass(frozen=True, slots=True)
class Pitch:
    """A roof that falls along one axis from a straight top; or, with no slope, any flat deck."""

    slope: float = 0.0
    fall: int = 1
    top: float = 0.0
    """Where on the axis `fall` it is highest."""
    run: float = 0.0
    """In plan, from there to the lowest eaves line."""

    @staticmethod
    def of(block: Floor | Roof, bay: Plan, grid: GridLines) -> "Pitch":
        if isinstance(block, Roof) and block.ridge is not None:
            fall = 1 - block.ridge.number
            (low, high), top = bay.bounds[fall], grid.snap(middle(bay.bounds[fall]), fall)
            with at("ridge_at"):
                top = grid.position(block.ridge_at, fall) if block.ridge_at else top
                if not low < top < high:
                    raise InputError(_RIDGE_OUTSIDE)
            return Pitch(block.slope, fall, top, max(top - low, high - top))
        if isinstance(block, Roof) and block.high_side is not None:
            with at("high_side"):
                fall = grid.axis_of(block.high_side)
                top = grid.position(block.high_side, fall)
                if top not in bay.bounds[fall]:
                    raise InputError(_HIGH_SIDE)
            return Pitch(block.slope, fall, top, bay.size(fall))
        return Pitch()

    def form(self, bay: Plan) -> RoofForm:
        if not self.slope:
            return RoofForm.FLAT
        return RoofForm.MONO_PITCH if self.top in bay.bounds[self.fall] else RoofForm.GABLE

    def has_eaves(self, axis: int) -> bool:
        """Whether its edges across `axis` are eaves, and not verges."""
        return axis == self.fall

    def faces(self, bay: Plan, outline: Plan, z: float) -> list[Face]:
        """`z` is that of the eaves line."""
        if not self.slope:
            return [Face(outline, (0, 0, z))]
        (low, high), along = outline.bounds[self.fall], outline.bounds[1 - self.fall]
        extents = {1 if self.top == bay.bounds[self.fall][0] else -1: (low, high)}
        if self.form(bay) is RoofForm.GABLE:
            extents = {-1: (low, self.top), 1: (self.top, high)}
        found = []
        for downhill, extent in extents.items():
            half, eaves = Plan.along(self.fall, extent, along), self.top + downhill * self.run
            plane = (eaves, eaves, z), self.slope, self.fall, downhill
            found += [Face(part, *plane) for part in (outline & half).parts]
        return found
