"""The shear of each storey, and the hand distribution of it that the report prints."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from keiryo.analysis.building.mixed import column_offsets
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.frame.model import Floats, Indices
from keiryo.model import Bar, Layout, Panel
from keiryo.rules import mixed
from keiryo.rules import shear_walls as law

_TORQUE = Text("剛心まわりのねじりモーメント", "Torque about the centre of stiffness")
_STOREY_SHEAR = Text("壁の方向の層せん断力", "Storey shear along the wall")
_ARM = Text("剛心からの距離", "Arm from the centre of stiffness")
_SOLVED = Text("骨組と一体に解いたせん断力", "Shear when solved with the frame")
_UNDER_GRAVITY = Text("鉛直荷重によるせん断力", "Shear under vertical load")
_FLEXIBILITY = Text("はりのたわみによる柔性", "Flexibility from the sag of beams")
_ON_RIGID = Text("はりを剛としたときのせん断力", "Shear if the beams were rigid")
_EXCESS = Text("連成解が剛性による分配を超える分", "Excess of the joint solution over the share")


@dataclass(frozen=True, eq=False)
class Rocking:
    """Of a storey with shear walls on beams. The arrays have a row for each of its shear walls."""

    beams: Mapping[Panel, Sequence[Bar]]
    """Those that the end forces of a wall bend."""
    shears: Floats
    """(walls, cases): with all the walls solved together, and no torsion."""
    on_rigid: Floats
    """(walls, cases): the shears for design, if no beam sagged."""
    angles: Floats
    """By which each foot turns in the earthquake along the wall."""
    flexibility: Floats
    """mm/N, in series with the wall's own."""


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
    frame_stiffness: tuple[float, float] = (0, 0)
    """Of the braces and columns beside the walls, along X and along Y."""
    with_frame: tuple[Floats, Floats] | None = None
    """In a building with a frame: the greatest shear in any combination, (walls, cases); and
    that of each wall under vertical load."""
    rocking: Rocking | None = None

    @property
    def walls(self) -> Sequence[Panel]:
        return self.layout.shear_walls

    @cached_property
    def axes(self) -> Indices:
        return np.array([wall.segment.axis for wall in self.walls], np.intp)

    @cached_property
    def flexibility(self) -> Floats:
        """What the beams under each wall add to its own."""
        return self.rocking.flexibility if self.rocking else np.zeros(len(self.walls))

    @cached_property
    def wall_stiffness(self) -> Floats:
        own = np.array([wall.stiffness for wall in self.walls])
        return np.asarray(law.rocking_stiffness(own, self.flexibility)) if self.rocking else own

    @cached_property
    def stiffness(self) -> Floats:
        """Of the whole storey, along X and along Y."""
        return np.add([self.totals(axis)[1] for axis in (0, 1)], self.frame_stiffness)

    @cached_property
    def shares(self) -> Floats:
        """Of the stiffness along each wall's axis."""
        shares: Floats = self.wall_stiffness / self.stiffness[self.axes]
        return shares

    @cached_property
    def direct(self) -> Floats:
        """(walls, cases): each wall's share of the storey shear."""
        return np.asarray(self.shares[:, None] * self.loads.T[self.axes])

    @cached_property
    def frame_leaning(self) -> Floats:
        """The part of `leaning` that the frame takes: its share, if its columns can take a pair."""
        parts = np.ones(2)
        for axis in np.unique(self.axes).tolist():
            is_spread = any(column_offsets(self.layout, axis).values())
            parts[axis] = is_spread * self.frame_stiffness[axis] / self.stiffness[axis]
        return self.leaning * parts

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
            sum(self.wall_stiffness[self.axes == axis].tolist()),
            sum(wall.segment.length * (wall.type.allowable_shear or 0) for wall in walls),
        )

    def unrelieved(self, shears: Floats) -> Floats:
        """(walls, cases): the solver's shears, but where torsion relieves a wall."""
        return _greater(self.direct, shears)

    def wall_forces(self, shears: Floats) -> tuple[Floats, Floats]:
        """(walls, sets, cases): the shear and the moment at the foot, from the solver's shears.

        For design, neither torsion nor the sag of a beam relieves a wall, and none is lower than
        itself or the storey's shear.
        """
        among_walls = self.shares / np.bincount(self.axes, self.shares)[self.axes]
        leaning = among_walls[:, None] * (self.leaning - self.frame_leaning).T[self.axes]
        design = self.unrelieved(self.with_frame[0] if self.with_frame else shears)
        if self.rocking:
            design += np.copysign(self._excess(self.rocking), design)
            design = _greater(design, self.rocking.on_rigid)
        moments = shears * self.layout.level.height + leaning
        return np.stack([shears, design], 1), self._with_design(moments, design, self.heights)

    def pushed_moments(self, shears: Floats, like: int) -> Floats:
        """The moments in states of a pushover, whose shear acts as high as in the case `like`."""
        return self._with_design(shears * self.layout.level.height, shears, self.heights[like])

    def design_shears(self, factors: Floats, balance: Sheet) -> Sheet:
        """`Q`, in one row for each row of `factors` on the cases, on each wall in turn."""
        name = "Qh" if self.with_frame or self.rocking else "Q"
        sheet = self.by_hand(factors @ self.loads, balance, name)
        if self.with_frame:
            (solved, lasting), name = self.with_frame, "Qf" if self.rocking else "Q"
            sheet.state("Qm", (solved @ factors.T).ravel(), "N", mixed.SHARING, _SOLVED)
            under_gravity = np.repeat(lasting.round(3), len(factors))
            sheet.state("Qg", under_gravity, "N", mixed.SHARING, _UNDER_GRAVITY)
            sheet.derive(mixed.shear_beside_a_frame, name)
        if self.rocking:
            excess = (self._excess(self.rocking) @ factors.T).ravel()
            on_rigid = np.abs(self.rocking.on_rigid @ factors.T).ravel()
            sheet.state("Qe", excess, "N", law.ROCKING, _EXCESS)
            sheet.state("Q0", on_rigid, "N", law.ROCKING, _ON_RIGID)
            if self.with_frame:
                sheet.derive(law.shear_on_a_frame)
            else:
                sheet.derive(law.shear_on_beams)
        return sheet

    def by_hand(self, loads: Floats, balance: Sheet, name: str = "Q") -> Sheet:
        """One row for each of `loads` on each wall in turn. Walls alone match the solver."""
        xs, ys, KR = (balance.value(name) for name in ("xs", "ys", "KR"))
        lines = np.array([wall.segment.at for wall in self.walls])
        by_wall: dict[str, ArrayLike] = {
            # kN/m and N/mm are the same.
            "k": [wall.type.stiffness or 0 for wall in self.walls],
            "L": [wall.segment.length for wall in self.walls],
            "H": [wall.height for wall in self.walls],
            "K_sum": self.stiffness[self.axes],
        }
        sheet = Sheet().give(KR=KR)
        sheet.give(**{name: np.repeat(v, len(loads)) for name, v in by_wall.items()})
        torque = self.torques(loads, balance)
        arms = np.where(self.axes == 0, ys - lines, lines - xs)
        sheet.state("Qs", loads[:, self.axes].T.ravel(), "N", None, _STOREY_SHEAR)
        sheet.state("Mt", np.tile(torque, len(self.walls)), "N·mm", None, _TORQUE)
        sheet.state("r", np.repeat(arms, len(loads)), "mm", None, _ARM)
        sheet.derive(law.wall_stiffness, "K0" if self.rocking else "K", h="H")
        if self.rocking:
            flexibility = np.repeat(self.flexibility, len(loads))
            sheet.state("f", flexibility, "mm/N", law.ROCKING, _FLEXIBILITY)
            sheet.derive(law.rocking_stiffness)
        for step in (law.direct_shear, law.torsional_shear):
            sheet.derive(step)
        sheet.derive(law.design_shear, name)
        return sheet

    @staticmethod
    def torques(loads: Floats, balance: Sheet) -> Floats:
        """About the centre of stiffness. Rounded, so that a symmetric plan prints 0."""
        xs, ys = balance.value("xs"), balance.value("ys")
        return np.round(loads[:, 2] - xs * loads[:, 1] + ys * loads[:, 0], 3)

    def arm(self, case: int, axis: int, balance: Sheet) -> float | None:
        """Of a case's shear along an axis, about the centre of stiffness."""
        shear = self.loads[case, axis]
        return float(self.torques(self.loads, balance)[case] / shear) if shear else None

    def _excess(self, rocking: Rocking) -> Floats:
        """(walls, cases): what one stiffness a wall cannot show of the joint solution."""
        return np.asarray((np.abs(rocking.shears) - np.abs(self.direct)).round(3).clip(0))

    def _with_design(self, moments: Floats, shears: Floats, heights: Floats) -> Floats:
        levers = np.maximum(heights, [[wall.height] for wall in self.walls])
        return np.stack([moments, _greater(shears * levers, moments)], 1)


def _greater(first: Floats, second: Floats) -> Floats:
    """In size, with its sign."""
    return np.where(np.abs(second) > np.abs(first), second, first)
