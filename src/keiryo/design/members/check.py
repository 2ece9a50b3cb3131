"""Checks members: those of one design together, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.errors import Problems
from keiryo.design.members.aluminium.check import check_aluminium
from keiryo.design.members.batch import LENGTHS, Batch
from keiryo.design.members.ignored import check_ignored, ignored_keys
from keiryo.design.members.steel.check import check_steel
from keiryo.design.members.typed import check_forces
from keiryo.design.outcome import Outcome
from keiryo.materials.aluminium import CAVEAT
from keiryo.project.blocks.members import Member, MemberDesign
from keiryo.project.context import Context
from keiryo.project.materials import too_thick
from keiryo.rules import mechanics
from keiryo.rules.routes import Route

_EVERY_KEY = set(Member.model_fields)
"""Shared, since a set of its own would double the size of each made-up member."""
_design_of = attrgetter(*(name for name in MemberDesign.model_fields if name not in LENGTHS))


@dataclass(frozen=True, slots=True, eq=False)
class CheckedMember:
    member: Member
    batch: Batch
    """Holds its section, material, rules and sheet."""
    first_row: int
    """Where its cases start on that sheet."""
    checks: Sequence[Check]


@dataclass(frozen=True, kw_only=True, eq=False)
class MembersOutcome(Outcome):
    members: Sequence[CheckedMember]
    """In the order given."""


def member_of(design: MemberDesign, **keys: Any) -> Member:
    """A member of that design. `keys` hold its id, length and forces, and may replace others."""
    shared = {name: getattr(design, name) for name in MemberDesign.model_fields}
    return Member.model_construct(_EVERY_KEY, **shared | keys).standing_for(design.entry)


def check_members(
    context: Context, members: Sequence[Member], route: Route | None = None
) -> MembersOutcome:
    """An input error's path starts with the member's index. `route` decides what is waived."""
    alike: dict[object, list[int]] = {}
    for index, member in enumerate(members):
        alike.setdefault(_design_of(member), []).append(index)

    problems = Problems()
    checked: dict[int, CheckedMember] = {}
    batches = []
    for indices in alike.values():
        with problems.at(indices[0]):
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


def _check(context: Context, members: list[Member], route: Route | None) -> Batch:
    design = members[0]
    section, material = context.section_and_material(design)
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
        checked.append(CheckedMember(member, batch, first, checks))
    return checked
