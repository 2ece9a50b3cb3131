"""The shape of an isolated footing, in mm from the centre of its base, with x along B."""

from dataclasses import dataclass
from functools import cached_property

from keiryo.calc.errors import InputError, within
from keiryo.calc.text import Text
from keiryo.design.footings.demand import FootingDemand
from keiryo.design.needs import need
from keiryo.model.plan import TOLERANCE, Interval, Plan

_COLUMN_OFF = Text(
    "柱（{b:g} × {l:g} mm）が基礎からはみ出します。"
    "`pedestal`、`B`、`L`、`offset` を見直してください。",
    "The column, {b:g} × {l:g} mm, does not fit on the footing. Look again at `pedestal`, `B`, `L` "
    "and `offset`.",
)


@dataclass(frozen=True, eq=False)
class Pad:
    """Pairs are along B and along L."""

    sides: tuple[float, float]
    depth: float
    thickness: float
    at: tuple[float, float]
    """The column's axis."""
    face: tuple[float, float]
    """The size of the pedestal, or else of the column; a point if neither is known."""
    neck: float
    """From the top of the base up to the column's foot, or to ground level if that is unknown."""
    has_pedestal: bool
    """Whether the face is that of a pedestal."""

    @staticmethod
    def of(demand: FootingDemand) -> "Pad":
        """Raises `Uncheckable` if a size is missing."""
        design = demand.design
        B, L, depth, thickness = need(design, "B", "L", "depth", "thickness")
        at = (0 - design.offset[0], 0 - design.offset[1])
        column = demand.column or (0.0, 0.0)
        room = design.pedestal or (B - 2 * abs(at[0]), L - 2 * abs(at[1]))
        if any(size > most + TOLERANCE for size, most in zip(column, room, strict=True)):
            with within(design.entry):
                raise InputError(_COLUMN_OFF.format(b=column[0], l=column[1]))
        neck = max(depth - thickness + (demand.rise or 0), 0)
        pedestal = design.pedestal if demand.rise is None or neck > TOLERANCE else None
        return Pad((B, L), depth, thickness, at, pedestal or column, neck, bool(pedestal))

    @cached_property
    def plan(self) -> Plan:
        B, L = self.sides
        return Plan.box((-B / 2, B / 2), (-L / 2, L / 2))

    @property
    def backfill(self) -> float:
        return max(self.depth - self.thickness, 0)

    def faces(self, axis: int) -> Interval:
        return self.at[axis] - self.face[axis] / 2, self.at[axis] + self.face[axis] / 2

    def overhangs(self, axis: int) -> list[tuple[float, float]]:
        """Where along `axis` each has its face and its tip."""
        ends = zip(self.faces(axis), self.plan.bounds[axis], (-1, 1), strict=True)
        return [(face, tip) for face, tip, sense in ends if sense * (tip - face) > TOLERANCE]
