"""Analyses a frame and checks it."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from keiryo.analysis.frame import (
    FRAME,
    NO_FRAME,
    NO_LOADS,
    Analysis,
    Lengths,
    Structure,
    analyse_frame,
    ends_at,
    find_lengths,
    held_nodes,
)
from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.frame.capacities import ask_uplift, check_uplift, check_walls
from keiryo.design.frame.deflection import check_deflections, check_shallow_trusses
from keiryo.design.frame.forces import with_strut_forces
from keiryo.design.frame.loads import check_cases, check_site, refuse_upward_weights
from keiryo.design.frame.members import check_frame_members, unchecked_members
from keiryo.design.frame.storeys import check_drift, check_sway, raised_for_braces
from keiryo.design.members.check import MembersOutcome
from keiryo.design.needs import unused
from keiryo.design.outcome import Outcome
from keiryo.project.blocks.frame import Direction, Frame, Plane
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.rules.loads.combinations import COMBINATIONS, WITHOUT_LIVE_LOAD, Combination
from keiryo.rules.routes import Route

_ACROSS = {Plane.XZ: Direction.Y, Plane.YZ: Direction.X}
_MAY_FALL = Text(
    "面外に拘束されなければ、この平面架構は倒れます。筋かい等がすべての交点を拘束するのであれば "
    "`held_out_of_plane: true` としてください。",
    "Unless it is held, this plane frame falls over sideways. If bracing holds every joint, give "
    "`held_out_of_plane: true`.",
)
_FALLS = Text(
    "面外に拘束されなければ、この平面架構は倒れます。`plane` を外し、筋かいを含めて立体で入力して"
    "ください。",
    "Unless it is held, this plane frame falls over sideways. Leave out `plane`, and give it in "
    "three dimensions with its bracing.",
)

_NO_PUSHOVER = Text(
    "`{key}` は建物の増分解析に用いる項目で、架構の検定には用いません。",
    "`{key}` is for the pushover of a building; a frame's checks do not use it.",
)
_UNLOADED = Text("この荷重面には荷重がありません。", "No load acts on this surface.")
_NOT_PLANE = Text(
    "`held_out_of_plane` は平面架構（`plane`）の項目です。立体の架構では、支点か筋かいを入力して"
    "ください。",
    "`held_out_of_plane` is for a `plane` frame. In a space frame, give the supports or braces.",
)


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
    raised: Sequence[Combination] = ()
    """Those under which some members are checked instead."""
    for_bases: Sequence[Combination] = ()
    """Those under which base plates are checked as well."""

    def combination(self, name: str) -> Combination:
        every = *self.analysis.combinations, *self.raised, *self.for_bases
        return next(each for each in every if each.name == name)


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
        inputs = [*check_cases(context, analysis), *_unused(frame), *check_site(context, analysis)]
        if not analysis.combinations:  # while every case is asked for its kind
            analysis = analysis.with_combinations([Combination("-", {}, Term.LONG)])
        factors = None
        if context.project.route is Route.TWO:
            analysis, factors = raised_for_braces(context, analysis)
        lengths, unheld = _lengths_in_space(context, analysis)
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
    walls = [] if frame.apart else check_walls(context, analysis)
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
    raised = [*outcome.raised, *combinations]
    return replace(
        outcome, members=members, checks=[*checks, *others], parts=[members], raised=raised
    )


def _lengths_in_space(context: Context, analysis: Analysis) -> tuple[Lengths, list[Check]]:
    """Bracing may or may not hold a plane frame out of its plane.

    With the question that remains if one that is not said to be held cannot stand free.
    """
    structure, frame = analysis.structure, analysis.structure.block
    if not (frame.plane and _rests_on_bracing(structure)):
        return find_lengths(analysis), []
    if context.assume(frames.HELD_OUT_OF_PLANE, frame):
        return find_lengths(analysis), []
    supports = {
        name: support.model_copy(update={"fix": (*support.fix, _ACROSS[frame.plane])})
        for name, support in frame.supports_in_detail.items()
    }
    free = frame.model_copy(update={"plane": None, "supports": supports})
    try:
        return find_lengths(analyse_frame(context, free, analysis.combinations)), []
    except InputError:
        if frame.held_out_of_plane is not None:
            raise InputError(Problem(_FALLS, ("held_out_of_plane",))) from None
    check = unchecked(FRAME, frames.OUT_OF_PLANE, _MAY_FALL, keys=["held_out_of_plane"])
    return find_lengths(analysis), locate([check], frame.entry)


def _rests_on_bracing(structure: Structure) -> bool:
    """Whether a member takes a length from a joint that only the plane holds."""
    restraints, ends = structure.restraints, ends_at(structure)
    supported = (restraints.supported | (restraints.springs > 0)).any(axis=1)
    (across,) = np.flatnonzero(np.array(Direction) == _ACROSS[structure.block.plane or Plane.XZ])
    for node in np.flatnonzero(held_nodes(structure, ends)[:, across] & ~supported):
        for index in structure.member_of[[element for element, _ in ends[node]]]:
            member, is_turned = (
                structure.framework.members[index],
                abs(structure.axes[index, 1, across]),
            )
            given = member.design.lkx if is_turned > 0.7 else member.design.lky
            if not (member.tension_only or (given and (member.design.lb or member.is_truss))):
                return True
    return False


def _unused(frame: Frame) -> Iterator[Check]:
    """What the block holds and none of its checks would use."""
    for parts, key in ((frame.members, "plastic_moment"), (frame.walls, "skeleton")):
        for part in parts:
            if getattr(part, key):
                yield unused(part.id, (*part.entry, key), _NO_PUSHOVER.format(key=key))
    loaded = {load.surface for load in frame.loads}
    for surface in frame.surfaces:
        if surface.id not in loaded:
            yield unused(surface.id, surface.entry, _UNLOADED)
    if frame.held_out_of_plane is not None and not frame.plane:
        yield unused(FRAME, (*frame.entry, "held_out_of_plane"), _NOT_PLANE)
