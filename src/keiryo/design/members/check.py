"""Checks members: those of one design together, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter

from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.errors import Problems, within
from keiryo.design.members.aluminium.check import check_aluminium
from keiryo.design.members.batch import Batch
from keiryo.design.members.demand import LENGTHS, PLACEMENT, Demand
from keiryo.design.members.ignored import check_ignored, ignored_keys
from keiryo.design.members.steel.check import check_steel
from keiryo.design.members.typed import check_forces, typed_demands
from keiryo.design.outcome import Outcome
from keiryo.materials.aluminium import CAVEAT
from keiryo.project.blocks.members import Member, MemberDesign
from keiryo.project.context import Context
from keiryo.project.materials import too_thick
from keiryo.rules import mechanics
from keiryo.rules.routes import Route

_design_of = attrgetter(*(MemberDesign.model_fields.keys() - {*LENGTHS, *PLACEMENT}))


@dataclass(frozen=True, slots=True, eq=False)
class CheckedMember:
    member: Demand
    batch: Batch
    """Holds its section, material, rules and sheet."""
    first_row: int
    """Where its cases start on that sheet."""
    checks: Sequence[Check]


@dataclass(frozen=True, kw_only=True, eq=False)
class MembersOutcome(Outcome):
    members: Sequence[CheckedMember]
    """In the order given."""


def check_members(context: Context, members: Sequence[Member]) -> MembersOutcome:
    """Those of the `members` block."""
    return check_demands(context, typed_demands(members))


def check_demands(
    context: Context, members: Sequence[Demand], route: Route | None = None
) -> MembersOutcome:
    """Every check of each member. `route` decides what is waived; by default the project's."""
    alike: dict[object, list[int]] = {}
    for index, member in enumerate(members):
        alike.setdefault((_design_of(member.design), *map(member.given, PLACEMENT)), []).append(
            index
        )

    problems = Problems()
    checked: dict[int, CheckedMember] = {}
    batches = []
    for indices in alike.values():
        with problems.at(), within(members[indices[0]].entry):
            batch = _check(context, [members[index] for index in indices], route)
            batches.append(batch)
            checked.update(zip(indices, _members(batch), strict=True))
            context.progress(len(checked), len(members))
    problems.raise_any()
    in_order = [checked[index] for index in range(len(members))]
    return MembersOutcome(
        members=in_order,
        checks=[check for member in in_order for check in member.checks],
        marks={member.id: member.mark for member in members if member.mark},
        notices=[notice for batch in batches for notice in batch.notices],
    )


def _check(context: Context, members: list[Demand], route: Route | None) -> Batch:
    section, material = context.section_and_material(members[0].design)
    batch = Batch(context, members, section, material, route or context.project.route)
    if material.is_aluminium:
        batch.notices.append(CAVEAT)
    if section.nominal_thickness > material.greatest_thickness:
        batch.add(unchecked("", mechanics.SCOPE, too_thick(material)))
    elif material.is_aluminium:
        check_aluminium(batch)
    else:
        check_steel(batch)
    return batch


def _members(batch: Batch) -> list[CheckedMember]:
    verdicts = batch.verdicts
    ignored = ignored_keys(batch)
    usage, checked = verdicts.usage.tolist(), []
    for member, first, checks in zip(
        batch.members, verdicts.first_rows.tolist(), verdicts.checks, strict=True
    ):
        if own := check_forces(member, usage[first : first + len(member.forces)]):
            checks.insert(0, own)
        locate(checks, member.entry)
        checks += check_ignored(member, ignored)
        for check in checks if member.rests_on else ():
            check.rests_on = member.rests_on
        checked.append(CheckedMember(member, batch, first, checks))
    return checked
