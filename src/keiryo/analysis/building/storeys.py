"""The shear of each storey, and the hand distribution of it that the report prints."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.frame.model import Floats, Indices
from keiryo.model import Layout, Panel
from keiryo.rules import shear_walls as law

_TORQUE = Text("剛心まわりのねじりモーメント", "Torque about the centre of stiffness")
_STOREY_SHEAR = Text("壁の方向の層せん断力", "Storey shear along the wall")
_ARM = Text("剛心からの距離", "Arm from the centre of stiffness")


@dataclass(frozen=True, eq=False)
class WallStorey:
    """The shear walls under one diaphragm. Their arrays have one row a wall."""

    layout: Layout
    loads: Floats
    """(cases, 3): Fx, Fy and their moment about the origin, from all above."""
    leaning: Floats
    """(cases, 2): the moment about the storey's top of the forces along X and Y on its roofs."""
    axes_of_cases: Indices
    """Along which each case pushes; -1 if it does not."""

    @property
    def walls(self) -> Sequence[Panel]:
        return self.layout.shear_walls

    @cached_property
    def axes(self) -> Indices:
        return np.array([wall.segment.axis for wall in self.walls], np.intp)

    @cached_property
    def shares(self) -> Floats:
        """Of the stiffness along each wall's axis."""
        stiffness = np.array([wall.stiffness for wall in self.walls])
        shares: Floats = stiffness / np.bincount(self.axes, stiffness)[self.axes]
        return shares

    @cached_property
    def heights(self) -> Floats:
        """By case: how high above the storey's foot its shear must act to overturn as much."""
        own = np.arange(len(self.loads)), self.axes_of_cases.clip(0)
        shear = self.loads[own] * (self.axes_of_cases >= 0)
        rise = np.divide(self.leaning[own], shear, out=np.zeros(len(shear)), where=shear != 0)
        return np.asarray(self.layout.level.height + rise.clip(0))

    def totals(self, axis: int) -> tuple[float, float, float]:
        """The length, stiffness and allowable shear of the walls along an axis."""
        walls = [wall for wall in self.walls if wall.segment.axis == axis]
        return (
            sum(wall.segment.length for wall in walls),
            sum(wall.stiffness for wall in walls),
            sum(wall.segment.length * (wall.type.allowable_shear or 0) for wall in walls),
        )

    def wall_forces(self, shears: Floats) -> tuple[Floats, Floats]:
        """(walls, sets, cases): the shear and the moment at the foot, from the solver's shears.

        For design, torsion relieves no wall, and none is lower than itself or the storey's shear.
        """
        direct, leaning = (
            self.shares[:, None] * v.T[self.axes] for v in (self.loads, self.leaning)
        )
        design = _greater(direct, shears)
        moments = shears * self.layout.level.height + leaning
        return np.stack([shears, design], 1), self._with_design(moments, design, self.heights)

    def pushed_moments(self, shears: Floats, like: int) -> Floats:
        """The moments in states of a pushover, whose shear acts as high as in the case `like`."""
        return self._with_design(shears * self.layout.level.height, shears, self.heights[like])

    def by_hand(self, loads: Floats, balance: Sheet) -> Sheet:
        """One row for each of `loads` on each wall in turn. It agrees with the solver."""
        xs, ys, KR = (balance.value(name) for name in ("xs", "ys", "KR"))
        lines = np.array([wall.segment.at for wall in self.walls])
        by_wall: dict[str, ArrayLike] = {
            # kN/m and N/mm are the same.
            "k": [wall.type.stiffness or 0 for wall in self.walls],
            "L": [wall.segment.length for wall in self.walls],
            "h": [wall.height for wall in self.walls],
            "K_sum": np.array([self.totals(axis)[1] for axis in (0, 1)])[self.axes],
        }
        sheet = Sheet().give(KR=KR)
        sheet.give(**{name: np.repeat(v, len(loads)) for name, v in by_wall.items()})
        # Rounded, so that the report of a symmetric plan prints 0.
        torque = np.round(loads[:, 2] - xs * loads[:, 1] + ys * loads[:, 0], 3)
        arms = np.where(self.axes == 0, ys - lines, lines - xs)
        sheet.state("Qs", loads[:, self.axes].T.ravel(), "N", None, _STOREY_SHEAR)
        sheet.state("Mt", np.tile(torque, len(self.walls)), "N·mm", None, _TORQUE)
        sheet.state("r", np.repeat(arms, len(loads)), "mm", None, _ARM)
        for step in (law.wall_stiffness, law.direct_shear, law.torsional_shear, law.design_shear):
            sheet.derive(step)
        return sheet

    def _with_design(self, moments: Floats, shears: Floats, heights: Floats) -> Floats:
        levers = np.maximum(heights, [[wall.height] for wall in self.walls])
        return np.stack([moments, _greater(shears * levers, moments)], 1)


def _greater(first: Floats, second: Floats) -> Floats:
    """In size, with its sign."""
    return np.where(np.abs(second) > np.abs(first), second, first)
