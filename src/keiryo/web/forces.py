"""The forces and displacements of a frame or a steel house under one load case."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from pydantic import BaseModel, Field, computed_field

from keiryo.analysis.frame import FORCES, TO_FILE_UNITS, Analysis, Factors, diagrams
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.building.house.house import House
from keiryo.design.building.house.shear import StoreyShear
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.design.frame.check import FrameOutcome
from keiryo.design.outcome import Outcome
from keiryo.frame.model import Floats

Point: TypeAlias = tuple[float, float, float]

_NO_CASE = Text("荷重ケース「{name}」の解析結果はありません。", "No case '{name}' was analysed.")


class Line(BaseModel):
    points: list[Point]
    displacements: list[Point] = Field(description="mm, in global axes")


class MemberLine(Line):
    axes: list[Point] = Field(description="x and y of the section")
    forces: dict[str, list[float]] = Field(description="kN and kN·m at each point")


class WallOutline(Line):
    shear: float = Field(description="kN")


class State(BaseModel):
    members: list[MemberLine]
    panels: list[WallOutline]

    @computed_field  # type: ignore[prop-decorator]
    @property
    def greatest_displacement(self) -> float:
        lines: list[Line] = [*self.members, *self.panels]
        moves = [move for line in lines for move in line.displacements]
        return float(np.linalg.norm(np.reshape(moves, (-1, 3)), axis=1).max(initial=0))


def solved(outcome: Outcome) -> Analysis | House | None:
    if isinstance(outcome, BuildingOutcome) and isinstance(outcome.structure, House):
        return outcome.structure
    return next((part.analysis for part in outcome.walk() if isinstance(part, FrameOutcome)), None)


def cases_of(model: Analysis | House) -> dict[str, Factors]:
    """A frame's combinations and then its cases; a house's horizontal cases."""
    if isinstance(model, House):
        pushes = zip(model.job.actions.cases, model.shears[0].loads[:, :2], strict=True)
        return {case: {case: 1.0} for case, push in pushes if push.any()}
    combined = {combination.name: combination.factors for combination in model.combinations}
    return {**combined, **{case: {case: 1.0} for case in model.cases if case not in combined}}


def state(outcome: Outcome, case: str) -> State:
    model = solved(outcome)
    if model is None or case not in cases_of(model):
        raise InputError(_NO_CASE.format(name=case[:200]))
    if isinstance(model, House):
        return State(members=[], panels=list(_walls(model, model.job.actions.cases.index(case))))
    return _frame_state(model, cases_of(model)[case])


def _frame_state(analysis: Analysis, factors: Factors) -> State:
    structure, response = analysis.structure, analysis.respond([factors])
    along = diagrams(analysis, response)
    forces = (along.forces[0] * TO_FILE_UNITS).round(4)
    points, moves = along.xyz.round(1), along.displacements[0].round(5)
    members = [
        MemberLine(
            points=points[start:end].tolist(),
            displacements=moves[start:end].tolist(),
            axes=axes[:2].round(4).tolist(),
            forces=dict(zip(FORCES, forces[start:end].T.tolist(), strict=True)),
        )
        for axes, (start, end) in zip(structure.axes, pairwise(along.first), strict=True)
    ]
    panels = [
        WallOutline(
            points=structure.xyz[corners].tolist(),
            displacements=response.displacements[0, corners, :3].tolist(),
            shear=shear / KN,
        )
        for corners, shear in zip(structure.wall_corners, response.wall_shears[0], strict=True)
    ]
    return State(members=members, panels=panels)


def _walls(house: House, column: int) -> Iterator[WallOutline]:
    """Each with its design shear, and moving with the floors below and above it."""
    corners = {plate.id: np.array(plate.corners) for plate in house.plates}
    below = np.zeros(3)
    for storey in house.shears:
        level, drift = storey.layout.level, _drift(storey, column)
        for wall, shear in zip(storey.walls, storey.design_shears[:, column], strict=True):
            x, y, z = corners[wall.id].T
            u, v, turn = (below + np.outer(z > level.bottom, drift)).T
            moves = np.column_stack([u - turn * y, v + turn * x, 0 * z])
            points = corners[wall.id].tolist()
            yield WallOutline(points=points, displacements=moves.tolist(), shear=shear / KN)
        below = below + drift


def _drift(storey: StoreyShear, column: int) -> Floats:
    """The slide along X and Y, and the turn about the origin, that strain the walls as found."""
    rows = [(0, 1, wall.run.at) if wall.run.axis else (1, 0, -wall.run.at) for wall in storey.walls]
    return np.asarray(
        np.linalg.lstsq(np.array(rows, float), storey.shears[:, column] / storey.stiffness)[0]
    )
