"""Checks the members of a frame for the forces of its analysis."""

from collections.abc import Sequence
from dataclasses import replace
from math import sqrt

import numpy as np

from keiryo.analysis.frame import FORCES, Analysis, Diagrams, Lengths, Structure
from keiryo.calc.check import Check, governing, locate, unchecked
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.frame.forces import Pairs, bearing_forces, decisive, pair_forces
from keiryo.design.members import Demand, InternalForces, MembersOutcome, check_demands
from keiryo.design.members.batch import Batch
from keiryo.design.members.check import CheckedMember
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.along import Stations
from keiryo.frame.model import Floats, T
from keiryo.project.context import Context
from keiryo.rules import frames, mechanics
from keiryo.rules.members import BearingPosition
from keiryo.rules.routes import Route
from keiryo.sections.section import Section, Shape

_AT_ONCE = 150_000
"""Stations times states, which bounds the memory."""
_SWAYS = 1 / 2000
"""A drift angle that shows the model to carry load by the column's own sway."""

_PLAIN = Text(
    "断面性能だけで与えた部材（{section}）は応力のみ求めます。別途検定してください。",
    "{section} is given by plain properties, so it is only analysed. Check it elsewhere.",
)

_NEGLIGIBLE = 0.005
"""Of the allowable stress: the twist that any space frame leaves in its members."""
_ALLOWABLE = Text("許容せん断応力度", "Allowable shear stress")
_SHEAR = Text("せん断の検定比", "Ratio of the shear force")


def check_frame_members(
    context: Context,
    analysis: Analysis,
    lengths: Lengths,
    route: Route | None = None,
    among: Sequence[int] | None = None,
) -> MembersOutcome:
    """Under the analysis's combinations: those `among` the members, or all that have a section."""
    structure = analysis.structure
    if among is None:
        among = [index for index, profile in enumerate(structure.profiles) if profile.section]
    if not among:
        return MembersOutcome(members=())
    pairs, at_end = _paired(context, analysis, lengths, among)
    first = np.searchsorted(pairs.member, np.arange(len(structure.ends) + 1)).tolist()
    rows = [slice(first[index], first[index + 1]) for index in among]
    forces, swaying = _forces(analysis, pairs), _swaying(analysis, lengths)
    members = [
        designed_member(
            structure, index, lengths, forces.rows(own), swaying[index], at_end=at_end[index]
        )
        for index, own in zip(among, rows, strict=True)
    ]
    outcome = check_demands(context, members, route)
    twisted = _check_torsion(context, outcome.members, [pairs.forces[own, T] for own in rows])
    checked = [
        replace(member, checks=_once_a_case([*member.checks, *more], context.all_cases))
        for member, more in zip(outcome.members, twisted, strict=True)
    ]
    return replace(outcome, members=checked, checks=[c for m in checked for c in m.checks])


def unchecked_members(structure: Structure) -> list[Check]:
    """One for each member that is known only by its properties."""
    return [
        replace(
            unchecked(member.id, mechanics.SCOPE, _PLAIN.format(section=member.design.section)),
            entry=member.entry,
        )
        for member, profile in zip(structure.framework.members, structure.profiles, strict=True)
        if profile.section is None
    ]


def designed_member(
    structure: Structure,
    index: int,
    lengths: Lengths,
    forces: InternalForces,
    sways: Sequence[bool] = (False, False),
    *,
    at_end: bool = False,
) -> Demand:
    """With the buckling lengths that it gives, or else those of the model.

    A given length stands for bracing that is not modelled, so it shortens no column that `sways`
    under the loads about that axis.
    """
    member, length = structure.framework.members[index], float(structure.lengths[index])
    given = member.design
    factor = given.buckling_ends.length_factor
    least = factor * length if factor > 1 else 0.0
    lkx, lky = (
        max(typed, found * moves) if typed else max(found, least)
        for typed, found, moves in zip(
            (given.lkx, given.lky), lengths.buckling[index].tolist(), sways, strict=True
        )
    )
    about_x, about_y = lengths.unbraced[index].tolist()
    return Demand(
        given,
        member.id,
        member.role,
        length,
        forces,
        member.mark,
        lkx=lkx,
        lky=lky,
        lt=given.lt or max(about_x, about_y, least),
        lb=given.lb or max(about_y, least),
        bearing_position=BearingPosition.END if at_end else None,
    )


def _paired(
    context: Context, analysis: Analysis, lengths: Lengths, among: Sequence[int]
) -> tuple[Pairs, list[bool]]:
    """With whether each member's web is pressed at an end."""
    states = list(range(len(analysis.combinations)))
    terms = np.array([list(Term).index(each.term) for each in analysis.combinations])
    stations = Stations.of(analysis.solution)
    step = max(_AT_ONCE // len(stations), 1)
    parts, at_end = [], np.zeros(len(analysis.structure.ends), bool)
    for start in states[::step]:
        drawn = Diagrams(analysis, analysis.response.only(states[start : start + step]), stations)
        bearing = bearing_forces(drawn)
        at_end |= bearing.at_end
        pairs = pair_forces(drawn, lengths, bearing.force)
        pairs = pairs.select(np.flatnonzero(np.isin(pairs.member, among)))
        parts.append(replace(pairs, state=pairs.state + start))
    pairs = Pairs.joined(parts)
    return pairs if context.all_cases else decisive(pairs, terms), at_end.tolist()


def _swaying(analysis: Analysis, lengths: Lengths) -> list[list[bool]]:
    """For each member, about x and about y."""
    structure, moved = analysis.structure, analysis.response.displacements[:, :, :3]
    sways = np.zeros((len(structure.ends), 2), bool)
    for sway in lengths.columns:
        span, given = sway.span, structure.framework.members[sway.member].design
        if (given.lkx or given.lky) and not sway.leans:
            drift = (moved[:, span.nodes[1]] - moved[:, span.nodes[0]]) @ span.way(structure.model)
            own = structure.member_of[span.elements], span.planes
            sways[own] |= np.abs(drift).max() > _SWAYS * span.length
    return list(sways.tolist())


def _forces(analysis: Analysis, pairs: Pairs) -> InternalForces:
    cases = [Case(each.name, each.term) for each in analysis.combinations]
    return InternalForces.of(
        [cases[state] for state in pairs.state.tolist()],
        **{
            name: column for name, column in zip(FORCES, pairs.forces.T, strict=True) if name != "T"
        },
        R=np.round(pairs.bearing, 3),
        moment_ratio=pairs.moment_ratio,
    )


def _once_a_case(checks: list[Check], all_cases: bool) -> list[Check]:
    """A combination has several rows, of which the worst stands for it."""
    if not all_cases:
        return checks
    alike: dict[object, list[Check]] = {}
    for check in checks:
        kind = (
            (check.rule, check.case, check.working.name) if check.case and check.working else check
        )
        alike.setdefault(kind, []).append(check)
    return [governing(rows) for rows in alike.values()]


def _check_torsion(
    context: Context, members: Sequence[CheckedMember], torques: Sequence[Floats]
) -> list[list[Check]]:
    """For each member, from the torque in each of its rows; given forces have none."""
    batches: dict[Batch, list[int]] = {}
    for index, member in enumerate(members):
        batches.setdefault(member.batch, []).append(index)
    checks: list[list[Check]] = [[] for _ in members]
    for batch, indices in batches.items():
        T = np.concatenate([torques[index] for index in indices])
        if not T.any() or "ft" not in batch.sheet:
            continue
        sheet = context.sheet().give(T=T)
        ids, cases = [m.id for m in batch.members], [m.forces.cases for m in batch.members]
        verdicts = Verdicts(sheet, ids, cases, all_cases=context.all_cases)
        _state_modulus(sheet, batch.section)
        _state_shear(sheet, batch.sheet)
        stress = sheet.derive(frames.torsional_stress)
        sheet.derive(frames.torsion_with_shear)
        verdicts.judge(frames.TORSION_RULE, applies=~(stress <= _NEGLIGIBLE * sheet["fs"]))
        for index, own in zip(indices, verdicts.checks, strict=True):
            checks[index] = locate(own, members[index].member.entry)
    return checks


def _state_modulus(sheet: Sheet, section: Section) -> None:
    properties = section.properties
    t = section.depth / 2 if section.shape is Shape.ROUND_BAR else section.thickness
    sheet.give(J=properties.J, A=properties.A, t=t, t_min=section.least_thickness)
    if section.closed:
        sheet.derive(frames.closed_modulus)
    else:
        sheet.derive(frames.finned_modulus if section.cells else frames.open_modulus)


def _state_shear(sheet: Sheet, member: Sheet) -> None:
    """What the member's own shear checks found, row by row."""
    fs, used = member["ft"] / sqrt(3), np.zeros(len(sheet["T"]))
    for direction in "yx":
        if f"fs{direction}" in member:
            fs = np.minimum(fs, member[f"fs{direction}"])
            used = np.maximum(used, member[f"tau_{direction}"] / member[f"fs{direction}"])
    sheet.state("fs", fs, "N/mm²", None, _ALLOWABLE)
    sheet.state("r_Q", used, "", None, _SHEAR)
