"""The member's end, and the load cases, behind the forces on a connection. Only a report asks."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check
from keiryo.design.building.connections.site import End, connection_name
from keiryo.design.building.frames import connected_ends, end_forces_of
from keiryo.frame.model import Floats
from keiryo.frame.solver import Response
from keiryo.model import Bar, BuildingModel, EndJoint
from keiryo.rules import connections as law

if TYPE_CHECKING:
    from keiryo.design.frame import FrameOutcome

_AS_END_FORCES = [2, 1, 0, 5, 3, 4]
"""FZ, FY, FX, MZ, MX and MY of a reaction."""


class EndTrail(NamedTuple):
    """Forces are N, Q, Qx, T, Mx and My, in N and mm; at a base, those of the reaction."""

    member: Bar
    side: int
    case: str
    terms: Sequence[str]
    forces: Floats
    """(terms, 6)"""
    solved: Floats
    """Of the combination as one state, which is what was checked."""

    @property
    def is_base(self) -> bool:
        return _is_base(self.member, self.side)


def end_trails(
    model: BuildingModel, frame: "FrameOutcome", checks: Sequence[Check]
) -> list[EndTrail]:
    """One for each end and combination that decides any of one connection's checks."""
    from keiryo.design.frame import terms_apart  # a steel house has no use for it

    trails = []
    for end, case in dict.fromkeys(
        own for check in checks for own in _deciding(model, frame, check)
    ):
        analysis, combination = frame.analysis, frame.combination(case)
        terms, apart = terms_apart(analysis, [combination])
        states = apart, analysis.respond([combination.factors])
        forces, (solved,) = (_forces_at(model, analysis, end, own) for own in states)
        trails.append(EndTrail(model.frame[end.member], end.side, case, terms, forces, solved))
    return trails


def _deciding(
    model: BuildingModel, frame: "FrameOutcome", check: Check
) -> Iterator[tuple[End, str]]:
    at, case = check.working, check.case
    if at is None or case is None:
        return
    if "member" in at.sheet:
        end = End(*(int(at.sheet.value(name, at.row)) for name in End._fields))
        if end.member >= 0:
            yield end, case
    elif any(each.name == case for each in frame.analysis.combinations):
        yield from ((end, case) for end in _worst_on_fasteners(model, frame, check.subject, case))


def _worst_on_fasteners(
    model: BuildingModel, frame: "FrameOutcome", subject: str, case: str
) -> Iterator[End]:
    """A group of fasteners takes the greatest shear with the greatest pull, from whichever end."""
    analysis = frame.analysis
    for (mark, _, ridge), ends in connected_ends(model).items():
        design = model.marks[mark].design
        connection = (design.splice if ridge else None) or design.connection
        if connection and connection_name(mark, "ridge" if ridge else "end") == subject:
            state = analysis.with_combinations([frame.combination(case)])
            forces, r = (
                end_forces_of(state, state.end_forces(state.response), ends),
                connection.lever or inf,
            )
            yield ends[np.argmax(law.group_shear(forces.N, forces.Q, forces.Mx, r))]
            if np.any(pulls := law.group_pull(forces.My, r)):
                yield ends[np.argmax(pulls)]


def _is_base(member: Bar, side: int) -> bool:
    return member.joints is not None and member.joints[side] is EndJoint.BASE


def _forces_at(model: BuildingModel, analysis: Analysis, end: End, response: Response) -> Floats:
    if _is_base(model.frame[end.member], end.side):
        return response.reactions[:, analysis.structure.ends[end]][:, _AS_END_FORCES]
    return analysis.end_forces(response)[:, end.member, end.side]
