"""Analyses a frame and checks it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from keiryo.analysis.frame import NO_FRAME, NO_LOADS, Analysis, Lengths, analyse_frame, find_lengths
from keiryo.calc.check import Check
from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.design.frame.cases import check_cases
from keiryo.design.frame.deflection import check_deflections
from keiryo.design.frame.doubts import ignored
from keiryo.design.frame.members import check_frame_members, unchecked_members
from keiryo.design.frame.overall import (
    ask_uplift,
    check_shallow_trusses,
    check_sway,
    check_uplift,
    check_walls,
)
from keiryo.design.frame.plane import lengths_in_space
from keiryo.design.frame.site import check_site, refuse_upward_weights
from keiryo.design.frame.storeys import check_drift, raised_for_braces
from keiryo.design.frame.struts import with_strut_forces
from keiryo.design.members.check import MembersOutcome
from keiryo.design.outcome import Outcome
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.rules.loads.combinations import COMBINATIONS, WITHOUT_LIVE_LOAD, Combination
from keiryo.rules.routes import Route


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameOutcome(Outcome):
    analysis: Analysis
    """With P-Δ."""
    lengths: Lengths
    members: MembersOutcome
    """Those that have a section; the subject of a check is the member's id."""
    unchecked: Sequence[Check]
    """For the members that have only properties."""
    inputs: Sequence[Check]
    """On the model and its loads, as they are given."""
    deflections: Sequence[Check]
    walls: Sequence[Check]
    uplifts: Sequence[Check]
    lifted: Mapping[str, float]
    """The greatest pull in N on each support that has no capacity."""
    stability: Sequence[Check]
    """Sway buckling and drift."""
    p_delta: Sheet
    """`alpha_cr` and `B`, one row a combination."""
    brace_factors: Sheet | None = None
    """On route 2: `beta` and `alpha_b`, one row an earthquake case."""


def check_frame(context: Context) -> FrameOutcome:
    """The `frame` block, which must also answer for its loads, its supports and its route."""
    frame = context.project.frame
    if frame is None:
        raise InputError(NO_FRAME)
    with at("frame"):
        analysis = analyse_frame(context, frame)
        if not analysis.cases:
            raise InputError(Problem(NO_LOADS, ("loads",)))
        refuse_upward_weights(analysis)
        inputs = [*check_cases(context, analysis), *ignored(frame), *check_site(context, analysis)]
        if not analysis.combinations:  # while every case is asked for its kind
            analysis = analysis.with_combinations([Combination("-", {}, Term.LONG)])
        factors = None
        if context.project.route is Route.TWO:
            analysis, factors = raised_for_braces(context, analysis)
        lengths, unheld = lengths_in_space(context, analysis)
        outcome = check_analysis(context, analysis, lengths=lengths)
        drifts = check_drift(context, outcome.analysis)
    inputs += unheld
    pulls = list(ask_uplift(analysis.structure, outcome.lifted))
    return replace(
        outcome,
        checks=[*inputs, *outcome.checks, *pulls, *drifts],
        inputs=[*inputs, *outcome.inputs],
        uplifts=[*outcome.uplifts, *pulls],
        stability=[*outcome.stability, *drifts],
        brace_factors=factors,
        sheets=[factors] if factors else [],
    )


def check_analysis(
    context: Context,
    analysis: Analysis,
    route: Route | None = None,
    lengths: Lengths | None = None,
) -> FrameOutcome:
    """What any frame is checked for, under its combinations and with P-Δ.

    To check one frame many times, pass the first outcome's `lengths`. The path of an input error
    starts inside the block.
    """
    frame = analysis.structure.framework
    lengths = lengths or find_lengths(analysis)
    analysis = analysis.with_p_delta(lengths.chords)
    members = check_frame_members(context, with_strut_forces(analysis, lengths), lengths, route)
    unchecked = unchecked_members(analysis.structure)
    deflections = check_deflections(context, analysis, lengths)
    walls = check_walls(context, analysis)
    uplifts, lifted = check_uplift(context, analysis)
    stability = [*check_sway(context, analysis, lengths), *check_shallow_trusses(analysis, lengths)]
    p_delta = context.sheet().give(alpha_cr=analysis.response.critical)
    p_delta.derive(frames.sway_growth)
    clauses = (
        (frames.MODEL, True),
        (COMBINATIONS, not (frame.block and frame.block.combinations)),
        (WITHOUT_LIVE_LOAD, any(each.uplift for each in analysis.combinations)),
        (frames.PAIRING, bool(members.members)),
        (frames.BRACED_LENGTH, bool(members.members)),
        (frames.SWAY, bool(lengths.columns)),
        (frames.P_DELTA, lengths.chords.angles.shape[0] > 0),
    )
    marks = [(m.id, m.mark or bool(m.plain) * m.design.section) for m in frame.members]
    marks += [(wall.id, wall.mark or "") for wall in frame.walls]
    parts = analysis.doubts, members.checks, unchecked, deflections, walls, uplifts, stability
    return FrameOutcome(
        checks=[check for part in parts for check in part],
        notices=members.notices,
        parts=[members],
        marks={name: mark for name, mark in marks if mark},
        clauses=[clause for clause, applies in clauses if applies],
        analysis=analysis,
        lengths=lengths,
        members=members,
        unchecked=unchecked,
        inputs=analysis.doubts,
        deflections=deflections,
        walls=walls,
        uplifts=uplifts,
        lifted=lifted,
        stability=stability,
        p_delta=p_delta,
    )


def with_members_under(
    context: Context,
    outcome: FrameOutcome,
    combinations: Sequence[Combination],
    ids: Collection[str],
    route: Route | None = None,
) -> FrameOutcome:
    """With those members checked under other combinations instead."""
    analysis, lengths = outcome.analysis.with_combinations(combinations), outcome.lengths
    among = sorted(analysis.structure.members[name] for name in ids)
    again = check_frame_members(
        context, with_strut_forces(analysis, lengths), lengths, route, among
    )
    renewed = {checked.member.id: checked for checked in again.members}
    checked = [renewed.get(old.member.id, old) for old in outcome.members.members]
    checks = [check for member in checked for check in member.checks]
    members, replaced = (
        replace(outcome.members, members=checked, checks=checks),
        set(outcome.members.checks),
    )
    others = (check for check in outcome.checks if check not in replaced)
    return replace(outcome, members=members, checks=[*checks, *others], parts=[members])
