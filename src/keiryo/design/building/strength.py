"""The checks of every member, wall and connection of a building under its combinations."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check
from keiryo.calc.grouping import grouped
from keiryo.design.building.connections import Connections, Reactions
from keiryo.design.building.diaphragms import Diaphragms, check_diaphragms
from keiryo.design.building.existing import WallForces, check_fixings, wall_forces
from keiryo.design.building.frames import check_frame_of
from keiryo.design.building.heads import Heads
from keiryo.design.building.members import SimpleMembers
from keiryo.design.building.wall_loads import WallLoads
from keiryo.design.building.walls import WallChecks
from keiryo.design.joints import JointsOutcome
from keiryo.design.members import MembersOutcome
from keiryo.design.outcome import Outcome
from keiryo.design.verdicts import Verdicts

if TYPE_CHECKING:
    from keiryo.design.frame import FrameOutcome


@dataclass(frozen=True, kw_only=True, eq=False)
class Strength(Outcome):
    members: MembersOutcome
    """The studs and all that bears simply; with no stud walls, the members of the frame."""
    joints: JointsOutcome
    connections: Sequence[Check]
    """Those that are rated as a whole, bases, and what lacks input."""
    walls: Mapping[str, Sequence[Check]]
    """Wall shear, hold-downs and anchors, by the id of the storey."""
    deflections: Sequence[Check]
    """Of simple beams. Those of a frame are in `frame`."""
    frame: "FrameOutcome | None"
    diaphragms: Diaphragms
    wall_loads: WallLoads
    simple: SimpleMembers
    wall_verdicts: Sequence[Verdicts]
    """Those behind `walls`, with the ratio of every case."""
    on_existing_walls: Sequence[WallForces]

    @property
    def resistances(self) -> list[Check]:
        """The checks of force against strength, without those of stiffness."""
        frame = self.frame
        others = {*self.deflections, *((*frame.deflections, *frame.stability) if frame else ())}
        return [check for check in self.checks if check not in others]


def check_strength(path: LoadPath, heads: Heads, *, with_frame: bool = True) -> Strength:
    """A push judges the frame itself, and asks only for the rest."""
    model, connections = path.model, Connections(path.context, path.model, path.route)
    loads = WallLoads(path, heads)
    stud_walls, simple = WallChecks(loads), SimpleMembers(loads)
    with connections.pooled() if model.is_mixed else nullcontext():
        frame = check_frame_of(path, connections) if model.frame and with_frame else None
        walls = stud_walls.by_storey()
        members = frame.members if frame and not model.panels else simple.check()
        stud_walls.add_tracks(connections)
        simple.add_ends(connections)
    for mark, reactions in _under_simple_columns(loads):
        connections.add_plates(mark, reactions)
    on_walls = wall_forces(path, frame.analysis) if frame else []
    connections.checks += check_fixings(path, on_walls)
    deflections, joints = list(simple.deflections()), connections.joints()
    diaphragms = check_diaphragms(path)
    parts: list[Outcome] = [
        *([members] if model.panels else []),
        *([frame] if frame else []),
        joints,
        diaphragms,
    ]
    return Strength(
        members=members,
        joints=joints,
        connections=connections.checks,
        walls=walls,
        deflections=deflections,
        frame=frame,
        diaphragms=diaphragms,
        on_existing_walls=on_walls,
        checks=[
            *(check for checks in walls.values() for check in checks),
            *(check for part in parts for check in part.checks),
            *connections.checks,
            *deflections,
        ],
        notices=[notice for part in parts for notice in part.notices],
        parts=parts,
        sheets=connections.sheets,
        wall_loads=loads,
        simple=simple,
        wall_verdicts=stud_walls.verdicts,
        clauses=list(loads.clauses),
    )


def _under_simple_columns(loads: WallLoads) -> Iterator[tuple[str, Reactions]]:
    """Those among stud walls: each case at their greatest force, and again at their least."""
    standing = (bar for bar in loads.path.model.layouts[0].uprights if bar.is_on_base)
    cases = loads.cases * 2
    for mark, columns in grouped(standing, lambda bar: bar.mark).items():
        forces = np.zeros((len(columns), len(cases), 6))
        for own, column in zip(forces, columns, strict=True):
            own[:, 2] = np.r_[loads.axial[column].max(axis=0), loads.axial[column].min(axis=0)]
            if loads.has_wind:
                own[:, 0] = (
                    np.tile(loads.pressures, 2) * loads.wind.on_uprights[column].bending.shear
                )
        yield mark, Reactions(columns, cases, forces, any_way=True)
