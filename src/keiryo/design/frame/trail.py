"""A frame's results taken apart by load case and by term. Only a report asks for them. N and mm."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from keiryo.analysis.frame import Analysis, Diagrams
from keiryo.calc.check import Check, Status
from keiryo.calc.grouping import grouped
from keiryo.calc.term import Term
from keiryo.design.frame.check import FrameOutcome
from keiryo.design.frame.deflection import deepest_sags
from keiryo.design.frame.forces import with_strut_forces
from keiryo.design.members import CheckedMember
from keiryo.frame.along import Stations, forces_at, turning_points
from keiryo.frame.model import MX, Floats, Q
from keiryo.frame.solver import Response
from keiryo.rules.loads.combinations import Combination, name_of

_DIVISIONS = 48
_NEAR_END = 0.02
"""Of a member's length."""


@dataclass(frozen=True, eq=False)
class MemberTrail:
    """A row for each term of some combinations, such as 0.35 S."""

    terms: Sequence[str]
    w: Floats
    """(terms, 2): the mean line load towards −y and towards −x."""
    w_peak: Floats
    """Likewise the greatest in size."""
    P: Floats
    """Likewise the sum of the point loads."""
    inner: float
    """Where, between its ends, the first combination's Mx peaks; or else the middle."""
    forces: Floats
    """(terms, 3, 6): N, Q, Qx, T, Mx and My at its start, at `inner` and at its end."""
    summed: Floats
    """(3, 6): of the first combination's terms."""
    solved: Floats
    """(3, 6): of that combination as one state, with P-Δ and slack braces."""


class SagTrail(NamedTuple):
    """Where a deflection is greatest, and each term's share in it."""

    x: float
    terms: Sequence[str]
    shares: Sequence[float]
    rest: float
    """What P-Δ and slack braces add to their sum."""


class Usage(NamedTuple):
    ratio: float | None
    status: Status


def member_trail(outcome: FrameOutcome, member: str, cases: Sequence[str]) -> MemberTrail:
    """Of the combinations so named, the governing one first."""
    combinations = [outcome.combination(name) for name in cases]
    analysis, index = outcome.analysis, outcome.analysis.structure.members[member]
    terms, apart = terms_apart(analysis, combinations)
    whole = analysis.respond([combinations[0].factors])
    apart, whole = (
        with_strut_forces(replace(analysis, response=own), outcome.lengths).response
        for own in (apart, whole)
    )
    own = analysis.structure.member_of == index
    along = Diagrams(analysis, whole, Stations.of(analysis.solution, _DIVISIONS * own))
    sections, inner = _sections(along)
    forces = forces_at(analysis.solution, apart, sections)
    summed = forces[: len(_terms(combinations[:1]))].sum(axis=0)
    solved = forces_at(analysis.solution, whole, sections)[0]
    return MemberTrail(terms, *_loads(along, apart.factors), inner, forces, summed, solved)


def sag_trails(outcome: FrameOutcome, checks: Sequence[Check]) -> list[SagTrail]:
    """One for each check of deflection, in its own combination."""
    analysis, found = outcome.analysis, {}
    for case, own in grouped(checks, lambda check: check.case or "").items():
        combination = outcome.combination(case)
        terms, apart = terms_apart(analysis, [combination])
        members = [analysis.structure.members[check.subject] for check in own]
        responses = analysis.respond([combination.factors]), apart
        for check, (x, sags) in zip(
            own, deepest_sags(analysis, outcome.lengths, members, responses), strict=True
        ):
            found[check] = SagTrail(x, terms, sags[1:].tolist(), sags[0] - sags[1:].sum())
    return [found[check] for check in checks]


def usage_by_term(outcome: FrameOutcome) -> dict[Term, dict[str, Usage]]:
    """The greatest ratio of each member and wall, by its id, in each term that has a combination.

    A verdict that rests on no combination stands in all of them.
    """
    terms = {each.name: each.term for each in (*outcome.analysis.combinations, *outcome.raised)}
    subjects = grouped([*outcome.members.checks, *outcome.walls], lambda check: check.subject)
    members = {checked.member.id: checked for checked in outcome.members.members}
    return {
        term: {
            name: _usage(
                checks,
                [check for check in checks if terms.get(check.case or "", term) is term],
                _row_ratios(members[name], term) if name in members else [],
            )
            for name, checks in subjects.items()
        }
        for term in Term
        if term in terms.values()
    }


def _row_ratios(checked: CheckedMember, term: Term) -> list[float]:
    rows = enumerate(checked.member.forces.cases, checked.first_row)
    return [float(checked.batch.verdicts.usage[row]) for row, case in rows if case.term is term]


def _usage(every: Sequence[Check], own: Sequence[Check], rows: Sequence[float]) -> Usage:
    """The checks hold only the governing case of each rule, so the `rows` give the other term."""

    def greatest(checks: Iterable[Check]) -> float:
        judged = (c for c in checks if c.case and c.status in (Status.OK, Status.NG))
        return max((c.ratio or 0 for c in judged if not c.rule.detailing), default=0)

    # A rule that is waived may leave a row with more than any verdict has.
    ratio = max(greatest(own), min(max(rows, default=0), greatest(every)))
    if ratio > 1 or any(check.status is Status.NG for check in own):
        return Usage(ratio if ratio > 1 else None, Status.NG)
    # An open question on the member may bear on either term.
    if any(check.status is Status.UNCHECKED for check in every):
        return Usage(None, Status.UNCHECKED)
    return Usage(ratio or None, Status.OK)


def _terms(combinations: Iterable[Combination]) -> list[tuple[str, float]]:
    every = (term for each in combinations for term in each.factors.items() if term[1])
    return list(dict.fromkeys(every))


def terms_apart(
    analysis: Analysis, combinations: Sequence[Combination]
) -> tuple[list[str], Response]:
    """Each term alone, in the sense in which it acts, since a brace may go slack in one."""
    states = [{case: factor} for case, factor in _terms(combinations)]
    weight = next(iter(combinations[0].factors))
    return list(map(name_of, states)), analysis.added_by(states, weight)


def _sections(along: Diagrams) -> tuple[Stations, float]:
    """The ends of the one member in the diagrams, and the section between them that tells most."""
    stations, (forces,), x = along.stations, along.forces, along.position
    places, peaks = turning_points(forces[None, :, MX], forces[None, :, Q], stations)
    rows = np.tile(np.arange(len(x)), 3)
    local = np.append(stations.position, places)
    moments, shares = np.append(forces[:, MX], peaks), (x - stations.position)[rows] + local
    shares /= x[-1]
    bulge = np.nan_to_num(moments - np.interp(shares, (0, 1), forces[[0, -1], MX]))
    at = int(np.nanargmax(np.sign(bulge[np.abs(bulge).argmax()]) * moments))
    if not _NEAR_END < shares[at] < 1 - _NEAR_END:
        at = int(np.abs(x - x[-1] / 2).argmin())
    chosen = [0, rows[at], len(x) - 1]
    positions = np.array([stations.position[0], local[at], stations.position[-1]])
    sections = Stations(stations.element[chosen], positions, stations.after[chosen])
    return sections, float(shares[at] * x[-1])


def _loads(along: Diagrams, factors: Floats) -> tuple[Floats, Floats, Floats]:
    """`w`, `w_peak` and `P`, from the slope and the jumps of the loads' integral."""
    stations, loads = along.stations, along.analysis.solution.loads
    (sums,) = loads.integrals((1,), stations.element, stations.position, stations.after)
    steps = -np.tensordot(factors[:, loads.spanning], np.diff(sums[..., 1::-1], axis=1), 1)
    gaps, within = np.diff(stations.position), np.diff(stations.element) == 0
    spread, point = within & (gaps > 0), within & (gaps == 0)
    w = steps[:, spread] / gaps[spread, None]
    peaks = np.take_along_axis(w, np.abs(w).argmax(axis=1)[:, None], axis=1)[:, 0]
    return steps[:, spread].sum(axis=1) / along.position[-1], peaks, steps[:, point].sum(axis=1)
