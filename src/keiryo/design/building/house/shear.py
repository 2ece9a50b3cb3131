"""Shares each storey's shear among its walls, with torsion about the centre of stiffness."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from keiryo.calc.check import Check, Rule, locate
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.house.layout import Layout, Panel
from keiryo.design.building.job import Job
from keiryo.design.building.plan import Point
from keiryo.design.building.simple_beam import Vector
from keiryo.design.building.storeys import Sway
from keiryo.design.verdicts import Verdicts
from keiryo.rules import shear_walls as law
from keiryo.rules.storey_measures import eccentricity_sheet

_NO_WALLS = Text(
    "{storey} に {axis} 方向の耐力壁がありません。`allowable_shear` と `stiffness` のある壁を"
    "加えてください。",
    "{storey} has no shear wall along {axis}. Add a wall whose type has `allowable_shear` and "
    "`stiffness`.",
)
_FREE_TO_TURN = Text(
    "{storey} の耐力壁はねじれに抵抗できません。離れた 2 つ以上の通りに配置してください。",
    "The shear walls of {storey} cannot resist torsion. Place them on two or more lines apart.",
)
_TORQUE = Text("剛心まわりのねじりモーメント", "Torque about the centre of stiffness")
_STOREY_SHEAR = Text("壁の方向の層せん断力", "Storey shear along the wall")
_ARM = Text("剛心からの距離", "Arm from the centre of stiffness")


def judge_states(verdicts: Verdicts, rule: Rule, note: str = "") -> list[Check]:
    """Against the allowable force, and apart from that against the ultimate one."""
    is_ultimate = verdicts.sheet["is_ultimate"]
    verdicts.judge(rule, applies=~is_ultimate, note=note)
    if is_ultimate.any():
        verdicts.judge(law.AT_ULTIMATE[rule], applies=is_ultimate, note=note)
    return [check for checks in verdicts.checks for check in checks]


@dataclass(frozen=True, eq=False)
class StoreyShear:
    """Arrays of the walls have one row a wall and one column a load case."""

    layout: Layout
    centre_of_mass: Point
    loads: Vector
    """One row a load case: Fx, Fy and their moment about the origin, from all above."""
    heights: Vector
    """By load case: where above the storey's foot the shear acts, for the overturning."""

    @cached_property
    def walls(self) -> Sequence[Panel]:
        return self.layout.shear_walls

    @cached_property
    def axes(self) -> NDArray[np.int_]:
        return np.array([wall.run.axis for wall in self.walls], dtype=int)

    @cached_property
    def stiffness(self) -> Vector:
        """N/mm"""
        return np.array([wall.stiffness for wall in self.walls])

    @cached_property
    def balance(self) -> Sheet:
        """The centres of mass and stiffness, and the eccentricity ratios."""
        storey, by_line = self.layout.level.id, []
        for axis, name in enumerate("XY"):
            lines: dict[float, float] = {}
            for wall in (wall for wall in self.walls if wall.run.axis == axis):
                lines[wall.run.at] = lines.get(wall.run.at, 0) + wall.stiffness
            if not lines:
                raise InputError(Problem(_NO_WALLS.format(storey=storey, axis=name), ("walls",)))
            by_line.append([(K, at) for at, K in sorted(lines.items())])
        if len(by_line[0]) == len(by_line[1]) == 1:
            raise InputError(Problem(_FREE_TO_TURN.format(storey=storey), ("walls",)))
        return eccentricity_sheet(by_line[0], by_line[1], self.centre_of_mass)

    @cached_property
    def shears(self) -> Vector:
        """In equilibrium with the loads."""
        return self._by_wall(self._cases["Qd"] + self._cases["Qt"])

    @cached_property
    def design_shears(self) -> Vector:
        """Never relieved by torsion, and with the sign of the shear."""
        direct = self._by_wall(self._cases["Qd"])
        return np.where(np.abs(self.shears) > np.abs(direct), self.shears, direct)

    def sway(self, axis: int, cases: Sequence[str]) -> Sway:
        case = EARTHQUAKES[axis]
        column, along = cases.index(case), np.flatnonzero(self.axes == axis)
        drifts = np.abs(self.shears[along, column]) / self.stiffness[along]
        heights = np.array([self.walls[index].height for index in along.tolist()])
        worst, shear = (drifts / heights).argmax(), float(self.loads[column, axis])
        mean = shear / self.stiffness[along].sum()
        return Sway(case, shear, mean, drifts[worst], heights[worst], self.balance)

    def check(self, job: Job) -> list[Check]:
        """Under the wind or the earthquake of each combination."""
        cases, factors = job.actions.lateral_parts
        if not cases:
            return []
        sheet = self._share(factors @ self.loads)
        subjects = [wall.id for wall in self.walls]
        verdicts = Verdicts(
            sheet, subjects, [cases] * len(subjects), all_cases=job.context.all_cases
        )
        sheet.give(
            qa=np.repeat([wall.type.allowable_shear or 0 for wall in self.walls], len(cases)),
            qu=np.repeat([wall.type.ultimate_shear for wall in self.walls], len(cases)),
        )
        sheet.derive(law.allowable_shear)
        sheet.derive(utilisation, demand="Q", capacity="Qa")
        checks = judge_states(verdicts, law.WALL_SHEAR)
        for wall, own in zip(self.walls, verdicts.checks, strict=True):
            locate(own, ("building", *wall.path))
        return checks

    @cached_property
    def _cases(self) -> Sheet:
        return self._share(self.loads)

    def _share(self, loads: Vector) -> Sheet:
        """One row for each of `loads` on each wall in turn."""
        xs, ys, KR = (self.balance.value(name) for name in ("xs", "ys", "KR"))
        lines = np.array([wall.run.at for wall in self.walls])
        by_wall: dict[str, ArrayLike] = {
            # kN/m and N/mm are the same.
            "k": [wall.type.stiffness or 0 for wall in self.walls],
            "L": [wall.run.length for wall in self.walls],
            "h": [wall.height for wall in self.walls],
            "K_sum": np.bincount(self.axes, self.stiffness)[self.axes],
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

    def _by_wall(self, rows: Vector) -> Vector:
        return rows.reshape(len(self.walls), -1)
