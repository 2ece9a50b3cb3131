"""Tries a section on the members of one mark, under the forces that they have now."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

import numpy as np

from keiryo.analysis.continuous_beam import Array
from keiryo.calc.check import Check
from keiryo.calc.errors import InputError
from keiryo.calc.term import Term
from keiryo.design.joints import check_joint_demands
from keiryo.design.members import check_demands
from keiryo.design.purlins.check import CheckedPurlin, check_loaded
from keiryo.design.purlins.deflection import check_deflection
from keiryo.design.purlins.forces import find_forces, size
from keiryo.design.sizing.candidates import Candidate
from keiryo.design.sizing.trial import Key, Placed, faults, strengths_of
from keiryo.design.trusses import plate_thickness
from keiryo.materials.material import Material
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.context import Context, Progress
from keiryo.rules.order.fasteners import SCREWS_APPROVED

_MARGIN = 1.15
"""No rule allows a stress on the gross section of more than 1.1 F."""


@dataclass(frozen=True, eq=False)
class Screen:
    context: Context
    placed: Placed
    excused: frozenset[Key]

    def passes(self, candidate: Candidate) -> bool:
        return bool(first_passing({"": (self, [candidate])}))

    def may_pass(self, candidate: Candidate) -> bool:
        """Cheap tests, none of which turns away a section that would pass."""
        if any(_is_hopeless(candidate, material, demand) for material, demand in self._demands):
            return False
        return all(self._may_span(candidate, checked) for checked in self.placed.purlins)

    def checks(self, candidate: Candidate) -> list[Check] | None:
        """None if the mark's other keys do not go with this section."""
        return _checks([(self, candidate)])[0]

    def is_stiff_enough(self, candidate: Candidate, now: Candidate) -> bool:
        """A forecast for the deflections of a frame, which only an analysis can confirm."""
        ratios = (check.ratio or 0 for check in self.placed.deflections)
        new, old = candidate.section.elastic, now.section.elastic
        return max(ratios, default=0) <= max(new.Ix / old.Ix, new.Iy / old.Iy)

    @cached_property
    def _demands(self) -> list[tuple[Material, list[float]]]:
        by_material: dict[Material, list[list[float]]] = {}
        for each in self.placed.members:
            if own := each.member.forces:
                forces = np.abs([own["N"], own["Mx"], own["My"]]).T
                demand = _as_short_term(forces, [case.term for case in own.cases])
                by_material.setdefault(each.batch.material, []).append(demand)
        return [(material, np.max(own, axis=0).tolist()) for material, own in by_material.items()]

    def _may_span(self, candidate: Candidate, checked: CheckedPurlin) -> bool:
        purlin, loading, material = checked.purlin, checked.loading, checked.member.batch.material
        section = self.context.section(candidate.name, material, purlin.design.thickness_factor)
        forces = find_forces(purlin, loading, section, material)
        greatest = np.column_stack(
            [forces.N, *(size(M).max(axis=1) for M in (forces.Mx, forces.My))]
        )
        demand = _as_short_term(greatest, [case.term for case in loading.combinations])
        return not _is_hopeless(candidate, material, demand) and not faults(
            check_deflection(self.context, purlin, loading, forces, section, material), self.excused
        )


def first_passing(
    marks: Mapping[str, tuple[Screen, Iterable[Candidate]]],
    progress: Progress = lambda done, total: None,
) -> dict[str, Candidate]:
    """For each mark that has one. All marks try their next candidate together, as arrays."""
    queues = {name: filter(screen.may_pass, own) for name, (screen, own) in marks.items()}
    found = {}
    while tried := {name: c for name, queue in queues.items() if (c := next(queue, None))}:
        progress(len(marks) - len(tried), len(marks))
        pairs = [(marks[name][0], candidate) for name, candidate in tried.items()]
        for name, (screen, candidate), checks in zip(tried, pairs, _checks(pairs), strict=True):
            if checks is not None and not faults(checks, screen.excused):
                found[name] = candidate
                del queues[name]
    return found


def _checks(pairs: Sequence[tuple[Screen, Candidate]]) -> list[list[Check] | None]:
    context = pairs[0][0].context
    members = [
        replace(each.member, design=_made_of(each.member.design, candidate))
        for screen, candidate in pairs
        for each in screen.placed.members
    ]
    try:
        checked = iter(check_demands(context, members).members)
        return [
            [
                *(c for each in islice(checked, len(screen.placed.members)) for c in each.checks),
                *(
                    c
                    for each in screen.placed.purlins
                    for c in _of_purlin(context, each, candidate)
                ),
                *_of_joints(context, screen.placed, candidate),
            ]
            for screen, candidate in pairs
        ]
    except InputError:
        return [None] if len(pairs) == 1 else [_checks([pair])[0] for pair in pairs]


def _of_purlin(context: Context, checked: CheckedPurlin, candidate: Candidate) -> list[Check]:
    purlin = replace(checked.purlin, design=_made_of(checked.purlin.design, candidate))
    loaded = [(purlin, checked.loading)]
    return check_loaded(context, loaded, context.project.route, brief=True)[0].checks


def _of_joints(context: Context, placed: Placed, candidate: Candidate) -> list[Check]:
    """As if it were the thinnest member in each."""
    if not placed.joints:
        return []
    t = plate_thickness(candidate.section, placed.members[0].member.design.thickness_factor)
    demands = (
        replace(each.joint, design=each.joint.design.model_copy(update={"t1": t, "t2": t}))
        for each in placed.joints
    )
    checks: list[Check] = []
    for old, new in zip(placed.joints, check_joint_demands(context, demands).joints, strict=True):
        checks += strengths_of(new)
        if old in placed.alone_in:
            checks += (check for check in new.checks if check.rule is SCREWS_APPROVED)
    return checks


def _made_of(design: MemberDesign, candidate: Candidate) -> MemberDesign:
    return design.model_copy(update={"section": candidate.name})


def _as_short_term(forces: Array, terms: Sequence[Term]) -> list[float]:
    """The greatest of each column."""
    factors = np.array([1.5 if term is Term.LONG else 1.0 for term in terms])
    greatest: list[float] = (forces * factors[:, None]).max(axis=0).tolist()
    return greatest


def _is_hopeless(candidate: Candidate, material: Material, demand: Sequence[float]) -> bool:
    """Whether N, Mx or My alone would yield the gross section."""
    p = candidate.section.elastic
    resisting = p.A, max(p.Zx_top, p.Zx_bottom), max(p.Zy_left, p.Zy_right)
    stress = _MARGIN * material.bands[0].F / candidate.section.thickness_factor
    return any(force > stress * each for force, each in zip(demand, resisting, strict=True))
