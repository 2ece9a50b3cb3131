"""Gathers the forces at the ends and bases of a framed building's members, mark by mark."""

import numpy as np

from keiryo.analysis.frame import Analysis
from keiryo.design.building.connections.collect import Connections
from keiryo.design.building.connections.site import EndForces
from keiryo.design.building.framed.model import Model
from keiryo.design.building.framed.sticks import Joint, Meetings, Stick
from keiryo.design.building.job import Job
from keiryo.design.building.simple_beam import Vector
from keiryo.rules.members import Role


def add_connections(job: Job, model: Model, analysis: Analysis, connections: Connections) -> None:
    cases, response = job.actions.combined_cases, analysis.response
    at_ends = analysis.end_forces(response)
    ends: dict[tuple[str, Role, bool], list[Vector]] = {}
    bases: dict[str, list[Vector]] = {}
    for index, stick in enumerate(model.sticks):
        for side, joint in enumerate(stick.joints):
            if joint is Joint.BASE:
                node = analysis.structure.ends[index, 0]
                bases.setdefault(stick.mark, []).append(response.reactions[:, node])
            elif _is_connected(job, stick, side, model.meetings):
                kind = stick.mark, stick.role, joint is Joint.RIDGE
                ends.setdefault(kind, []).append(at_ends[:, index, side])

    for (mark, role, ridge), found in ends.items():
        N, Q, Qx, _, Mx, My = np.concatenate(found).T
        forces = EndForces(cases * len(found), N, np.hypot(Q, Qx), Mx, My)
        if role is Role.BRACE:
            connections.add_brace(mark, forces)
        else:
            connections.add_end(mark, forces, ridge=ridge)
    for mark, found in bases.items():
        Fx, Fy, Fz, Mx, My, _ = np.concatenate(found).T
        connections.add_base(mark, EndForces(cases * len(found), Fz, np.hypot(Fx, Fy), Mx, My))


def _is_connected(job: Job, stick: Stick, side: int, met: Meetings) -> bool:
    """Where beams end on a column the connection is theirs; under one that runs on, its own."""
    joint = stick.joints[side]
    if stick.role is not Role.COLUMN:
        return joint is not Joint.THROUGH
    point = (stick.start, stick.end)[side]
    meeting = [other for other in met[point] if other is not stick]
    if joint is Joint.PINNED or job.marks[stick.mark].design.connection:
        return True
    if any(other.role is Role.COLUMN for other in meeting):
        return False
    return side == 0 or any(beam.joint_at(point) is Joint.THROUGH for beam in meeting)
