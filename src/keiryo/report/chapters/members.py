"""The chapter on members, wherever their forces came from."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.members import LENGTHS, CheckedMember, MembersOutcome, solved_actions
from keiryo.project.blocks.members import MemberDesign, MemberForces
from keiryo.report.chapters.buckling import route_blocks
from keiryo.report.chapters.sections import width_steps
from keiryo.report.document import Block, Chapter, Facts, Inline, Number, Paragraph, See
from keiryo.report.given import facts_as, forces_table
from keiryo.report.subjects import Quantity, Subject, subject_blocks
from keiryo.report.twins import join_signs
from keiryo.rules.members import Buckling

Origin: TypeAlias = Callable[[CheckedMember], list[Block]]
"""Where a member's forces come from. It is asked only of those that are printed in full."""

TITLE = Text("部材の検定", "Members")

_ROLE, _SECTION, _MATERIAL = Text("部位", "Role"), Text("断面", "Section"), Text("材料", "Material")
_AS_GIVEN = Text(
    "応力は入力値による。たわみと二次効果はこの章では扱わない。"
    "座屈長さは、入力がなければ材端が移動しないものとして材長と支持条件から定めた。",
    "The forces are as given; deflection and second-order effects are outside this chapter. A "
    "buckling length that is not given follows from the length and the ends, without sway.",
)
_TABULATED = (
    Quantity("lkx", "mm"),
    Quantity("N", "kN", KN, 2),
    Quantity("Mx", "kN·m", KN_M, 3),
    Quantity("My", "kN·m", KN_M, 3),
    Quantity("Q", "kN", KN, 2),
)
_SHOWN_ALWAYS = ("role", "section", "material", "sheathing", "buckling", *LENGTHS)


def chapters(outcome: MembersOutcome) -> list[Chapter]:
    return [Chapter(TITLE, [Paragraph(_AS_GIVEN, small=True), *member_blocks(outcome)])]


def member_blocks(outcome: MembersOutcome, origin: Origin | None = None) -> list[Block]:
    """The list of results, and a section for each member or group of members."""
    subjects = [_subject(checked, origin) for checked in outcome.members]
    return subject_blocks(subjects, (_SECTION, _MATERIAL, _ROLE), _TABULATED)


def member_data(checked: CheckedMember, origin: Origin | None = None) -> list[Block]:
    """What it is, how it is held, and its forces."""
    data = Facts(_facts(checked), 2)
    forces = checked.member.forces
    table = forces_table(MemberForces, forces.cases, forces.__getitem__)
    table = replace(table, rows=join_signs(table.rows))
    derived = origin(checked) if origin else []
    return [data, *derived, table, *route_blocks(checked)] if forces else [data]


def _subject(checked: CheckedMember, origin: Origin | None) -> Subject:
    member, batch = checked.member, checked.batch
    description = (batch.section.name, batch.material.name, member.kind)
    data = partial(member_data, checked, origin)
    widths = partial(width_steps, batch)
    return Subject(member.id, member.mark, batch, description, checked.checks, data, widths)


def _route(checked: CheckedMember) -> Buckling:
    """The one taken, which the shape may have decided."""
    return Buckling.EIGEN if solved_actions(checked.batch) else checked.member.design.buckling


def _facts(checked: CheckedMember) -> list[tuple[Inline, Inline]]:
    member, batch = checked.member, checked.batch

    def values(unit: str, *names: str) -> Inline:
        found = ((", ", symbol(n), " = ", batch.sheet.value(n, checked.first_row)) for n in names)
        return (*[part for parts in found for part in parts][1:], f" {unit}")

    section = batch.section
    facts: list[tuple[Inline, Inline]] = [
        (_ROLE, member.kind),
        (_SECTION, section.name),
        (_MATERIAL, (batch.material.name, "　", values("N/mm²", "F"))),
        (Text("適用規準", "Rules"), batch.rules or None),
        (Text("部材長", "Length"), Number(member.length, unit="mm")),
        (Text("座屈長さ", "Buckling lengths"), values("mm", "lkx", "lky", "lt")),
        (Text("横補剛間隔", "Lateral braces"), values("mm", "lb")),
        (Text("面材", "Sheathing"), member.design.sheathing.label),
        (Text("座屈計算", "Buckling by"), _route(checked).label),
        (TERMS["断面性能"], See(TERMS["断面性能"])),
    ]
    if section.thickness_factor != 1:
        thickness = f"{figures(section.thickness)} mm (× {figures(section.thickness_factor)})"
        facts.insert(2, (Text("設計板厚", "Design thickness"), thickness))
    shown = (*_SHOWN_ALWAYS, "thickness_factor", "rules")
    return facts + facts_as(MemberDesign, [member, member.design], shown)
