"""The members and connections of a building's frame."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from keiryo.analysis.building import EARTHQUAKES, LoadPath
from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check, locate, missing
from keiryo.calc.grouping import grouped
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.design.building.connections import (
    Connections,
    End,
    EndForces,
    Reactions,
    connection_name,
)
from keiryo.design.verdicts import Case
from keiryo.frame.model import Floats
from keiryo.model import (
    TOLERANCE,
    Bar,
    BuildingModel,
    EndJoint,
    JambPost,
    ResolvedMark,
    middle,
    within,
)
from keiryo.project.blocks.building.framing import Ends
from keiryo.rules import steel_structures
from keiryo.rules.foundations.base_plates import seismic_factor
from keiryo.rules.frames import BASE_STIFFNESS
from keiryo.rules.loads.combinations import Combination, name_of
from keiryo.rules.members import Role
from keiryo.rules.routes import Route, brace_share_factor

if TYPE_CHECKING:
    from keiryo.design.frame import FrameOutcome

_PLAY = 10.0
"""A torque is negligible up to that of the connection's greatest shear this far off, in mm."""


def check_frame_of(path: LoadPath, connections: Connections) -> "FrameOutcome":
    """Under the path's combinations, with the seismic forces that its route raises."""
    # A steel house would wait for this import and not use it.
    from keiryo.design.frame import check_analysis, with_members_under

    pushes, factors = set(path.actions.pushes), brace_factors(path)
    combinations = [each for each in path.actions.combinations if pushes.isdisjoint(each.factors)]
    alphas = factors["alpha_b"].tolist() if factors else [1.0, 1.0]
    for_bases = _for_bases(path, combinations, alphas)
    combinations = [_shaken(each, alphas) for each in combinations]
    analysis = path.lateral.analysis.with_combinations(combinations)
    frame = check_analysis(path.context, analysis, path.route, path.lengths)
    marks = path.model.marks
    columns = (bar for bar in path.model.frame if bar.role is Role.COLUMN)
    boxes = (bar for bar in columns if path.route.is_one and marks[bar.mark].is_thick_box)
    for factor, own in grouped(boxes, lambda bar: box_factor(path, marks[bar.mark])).items():
        raised, ids = (
            [_shaken(each, (factor, factor)) for each in combinations],
            {b.id for b in own},
        )
        frame = with_members_under(path.context, frame, raised, ids, path.route)
    _add_connections(path.model, frame.analysis, connections)
    every = [*combinations, *for_bases]
    on_plates = frame.analysis.with_combinations(every) if for_bases else frame.analysis
    for mark, reactions in _reactions(path.model, on_plates):
        connections.add_plates(mark, replace(reactions, is_raised=bool(for_bases)))
    return replace(frame, brace_factors=factors, for_bases=for_bases)


def connections_in(path: LoadPath, states: Analysis) -> list[Check]:
    """Their checks in some states of a push."""
    connections = Connections(path.context, path.model, path.route)
    numbered = [replace(each, name=str(n)) for n, each in enumerate(states.combinations)]
    states = replace(states, combinations=numbered)
    _add_connections(path.model, states, connections)
    for mark, reactions in _reactions(path.model, states):
        connections.add_plates(mark, reactions)
    return [*connections.checks, *connections.joints().checks]


def brace_factors(path: LoadPath) -> Sheet | None:
    """On route 2: `beta` and `alpha_b` along X and Y, from the storey most braced."""
    if path.route is not Route.TWO:
        return None
    shares = [[sway.brace_share for sway in pair] for pair in path.sways]
    sheet = Sheet().give(beta=np.clip(np.max(shares, axis=0), 0, 1))
    sheet.derive(brace_share_factor)
    return sheet


def box_factor(path: LoadPath, mark: ResolvedMark) -> float:
    """By which route 1 raises the seismic forces of a cold-formed column."""
    inner = path.context.assume(steel_structures.INNER_DIAPHRAGMS, mark.design)
    return steel_structures.box_column_factor(mark.material.name, inner_diaphragms=inner)


def frame_questions(model: BuildingModel) -> Iterator[Check]:
    """Neither fixed nor pinned is on the safe side for both a column and an exposed base."""
    for name in dict.fromkeys(bar.mark for bar in model.frame if bar.is_on_base):
        mark = model.marks[name]
        base = mark.design.base
        if base.is_exposed and base.fixity is Ends.RIGID and not (base.stiffness or mark.springs):
            key = "anchors.embedment" if base.plate else "stiffness"
            subject = connection_name(name, "base")
            yield from locate([missing(subject, BASE_STIFFNESS, key)], base.entry)


def column_gaps(model: BuildingModel) -> Iterator[float]:
    """Between neighbouring columns that beams join, unless those rest on other beams on the way."""
    for layout in model.layouts:
        on_walls = (h for h in model.holds if h.bar.level is layout.level and not h.is_fixing)
        columns = (foot for foot, bar in layout.columns.items() if not isinstance(bar, JambPost))
        feet = [*columns, *(hold.point[:2] for hold in on_walls)]
        for (axis, at), beams in grouped(layout.beams, lambda beam: beam.segment.line).items():
            yield from (beam.segment.length for beam in beams if not beam.joints)
            framed = [beam for beam in beams if beam.joints]
            for gap in pairwise(sorted(foot[axis] for foot in feet if foot[1 - axis] == at)):
                own = [beam for beam in framed if within(middle(beam.segment.extent), gap, 0)]
                inner = (beam for beam in own if within(beam.start[axis], gap, -TOLERANCE))
                if own and not any(beam.pinned[0] for beam in inner):
                    yield gap[1] - gap[0]


def _shaken(combination: Combination, factors: Sequence[float]) -> Combination:
    """With its earthquake along X or Y times that axis's factor."""
    for case, factor in zip((each.name for each in EARTHQUAKES), factors, strict=True):
        if case in combination.factors and factor > 1 + 1e-9:
            raised = {**combination.factors, case: factor * combination.factors[case]}
            return replace(combination, name=name_of(raised), factors=raised)
    return combination


def _for_bases(
    path: LoadPath, combinations: Sequence[Combination], alphas: Sequence[float]
) -> list[Combination]:
    """The earthquakes once more, as the route raises them for bases on plates."""
    factor = seismic_factor(path.route)
    if factor == 1 or not any(mark.exposed_base for mark in path.model.marks.values()):
        return []
    shaken = (each for each in combinations if any(q.name in each.factors for q in EARTHQUAKES))
    factors = [factor * alpha for alpha in alphas]
    return [replace(_shaken(each, factors), term=Term.ULTIMATE) for each in shaken]


def _reactions(model: BuildingModel, analysis: Analysis) -> Iterator[tuple[str, Reactions]]:
    cases = [Case(each.name, each.term) for each in analysis.combinations]
    feet = {
        bar: End(index, 0)
        for index, bar in enumerate(model.frame)
        if EndJoint.BASE in (bar.joints or ())
    }
    for mark, columns in grouped(feet, lambda bar: bar.mark).items():
        own, reactions = [feet[bar] for bar in columns], analysis.response.reactions
        forces = np.array([reactions[:, analysis.structure.ends[end]] for end in own])
        yield mark, Reactions(columns, cases, forces, feet=own)


def connected_ends(model: BuildingModel) -> dict[tuple[str, Role, bool], list[End]]:
    """Those that have a connection, by mark and role, and by whether they are at a ridge."""
    ends: dict[tuple[str, Role, bool], list[End]] = {}
    for index, bar in enumerate(model.frame):
        for side, joint in enumerate(bar.joints or ()):
            if joint is not EndJoint.BASE and _is_connected(model, bar, side, joint):
                kind = bar.mark, bar.role, joint is EndJoint.RIDGE
                ends.setdefault(kind, []).append(End(index, side))
    return ends


def end_forces_of(analysis: Analysis, at_ends: Floats, ends: Sequence[End]) -> EndForces:
    """`at_ends` are those of all its members."""
    cases = [Case(each.name, each.term) for each in analysis.combinations]
    N, Q, Qx, T, Mx, My = np.concatenate([at_ends[:, *end] for end in ends]).T
    shear = np.hypot(Q, Qx)
    # A torque prises at the fasteners as a moment about y does.
    prising = np.abs(My) + np.abs(T) * (np.abs(T).max() > _PLAY * shear.max())
    by_row = [end for end in ends for _ in cases]
    return EndForces(cases * len(ends), N, shear, Mx, prising, ends=by_row)


def _add_connections(model: BuildingModel, analysis: Analysis, connections: Connections) -> None:
    """The forces at the ends and bases of the members, mark by mark."""
    at_ends = analysis.end_forces(analysis.response)
    for (mark, role, ridge), ends in connected_ends(model).items():
        forces = end_forces_of(analysis, at_ends, ends)
        if role is Role.BRACE:
            connections.add_brace(mark, forces)
        else:
            connections.add_end(mark, forces, ridge=ridge)
    for mark, reactions in _reactions(model, analysis):
        connections.add_base(mark, reactions.at_ends)


def _is_connected(model: BuildingModel, bar: Bar, side: int, joint: EndJoint) -> bool:
    """Where beams end on a column the connection is theirs; under one that runs on, its own."""
    point = bar.corners[side]
    meeting = [other for other in model.meetings[point] if other is not bar]
    if bar.role is not Role.COLUMN:
        # The end of a ledger has its fixing, unless it also meets a column or runs on.
        is_fixed = any(h.is_fixing and (h.bar, h.point) == (bar, point) for h in model.holds)
        is_alone = all(o.role is Role.BEAM and o.segment.axis != bar.segment.axis for o in meeting)
        return joint is not EndJoint.THROUGH and not (is_fixed and is_alone)
    if joint is EndJoint.PINNED or model.marks[bar.mark].design.connection:
        return True
    if any(other.role is Role.COLUMN for other in meeting):
        return False
    return side == 0 or any(beam.joint_at(point) is EndJoint.THROUGH for beam in meeting)
