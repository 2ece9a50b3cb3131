"""The forces and displacements of a frame or a steel house under one load case."""

from itertools import pairwise
from typing import TypeAlias

import numpy as np
from pydantic import BaseModel, Field, computed_field

from keiryo.analysis.frame import FORCES, TO_FILE_UNITS, Analysis, Factors, diagrams
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design import Outcome
from keiryo.design.building import BuildingOutcome
from keiryo.design.frame import FrameOutcome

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


def solved(outcome: Outcome) -> Analysis | None:
    """With P-Δ, if it has a frame."""
    frames = (part.analysis for part in outcome.walk() if isinstance(part, FrameOutcome))
    walls = outcome.path.lateral.analysis if isinstance(outcome, BuildingOutcome) else None
    return next(frames, walls)


def cases_of(analysis: Analysis) -> dict[str, Factors]:
    """Its combinations and then its cases. Walls alone are moved by the horizontal ones."""
    combined = {combination.name: combination.factors for combination in analysis.combinations}
    cases = (case for case in analysis.cases if combined or analysis.resultant(case).any())
    return {**combined, **{case: {case: 1.0} for case in cases if case not in combined}}


def state(outcome: Outcome, case: str) -> State:
    analysis = solved(outcome)
    if analysis is None or (factors := cases_of(analysis).get(case)) is None:
        raise InputError(_NO_CASE.format(name=case[:200]))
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
