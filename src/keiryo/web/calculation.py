"""One subject in full: its checks, its drawing and its working, all from the report's code."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from pydantic import BaseModel, Field

from keiryo.calc.check import Check, governing
from keiryo.calc.errors import InputError
from keiryo.calc.text import Language, Text
from keiryo.design import Outcome, Results, Verdict, verdict
from keiryo.design.fire import FireOutcome
from keiryo.design.footings import CheckedFooting, FootingsOutcome
from keiryo.design.members import CheckedMember, MembersOutcome
from keiryo.design.purlins import PurlinsOutcome
from keiryo.design.storeys import StoreysOutcome
from keiryo.design.trusses import TrussesOutcome
from keiryo.project.context import Context
from keiryo.report.build import outcome_chapters
from keiryo.report.chapters.footings import footing_blocks, footing_figures
from keiryo.report.chapters.members import member_data
from keiryo.report.chapters.purlins import purlin_sections
from keiryo.report.chapters.sections import effective_figure
from keiryo.report.chapters.storeys import storey_blocks
from keiryo.report.chapters.trusses import truss_figure, truss_sections
from keiryo.report.document import Block, Figure, Subsection
from keiryo.report.figures.section import section_drawing
from keiryo.report.formats.html import fragment
from keiryo.report.selection import governing_cases
from keiryo.report.subjects import check_blocks
from keiryo.web.checking import outcome_of
from keiryo.web.overview import Gauge, Remark, by_subject, gauge, remarks, storey_checks
from keiryo.web.parts import checked_pieces

_WIDTH, _HEIGHT = 60, 64
_GIVEN = Text("設計条件と応力", "Conditions and forces")
_NO_SUBJECT = Text("「{name}」の検定はありません。", "There are no checks of '{name}'.")
_FORM_IS_THE_DATA = ("members", "joints")
"""Their chapters add nothing to the checks but what the form beside them shows."""


class SubjectView(BaseModel):
    subject: str
    status: Verdict
    governing: Gauge
    checks: list[Gauge]
    figure: str = Field(description="HTML with its drawings, or empty")
    working: str = Field(description="HTML of the formulas, for the style sheet /report.css")
    notices: list[Remark]


@dataclass(frozen=True, slots=True)
class _Shown:
    name: str
    checks: Sequence[Check]
    blocks: Sequence[Block]


def calculation(
    results: Results, block: str, subject: str | None, entry: int, language: Language
) -> SubjectView:
    """Of the `subject` of a model; or else of the block's only entry, or of a storey's `entry`."""
    outcome = outcome_of(results, block)
    shown = _entry(outcome, entry) if subject is None else _part(outcome, subject)
    checks = governing_cases(shown.checks)
    if footing := _footing(outcome, shown.name):
        figures = footing_figures(footing, _WIDTH)
    else:
        figures = list(filter(None, [_figure(results, outcome, checks[0].subject)]))
    subjects = {check.subject for check in checks}
    notices = [
        replace(notice, subjects=())
        for notice in results.notices
        if subjects.intersection(notice.subjects) or (subject is None and not notice.subjects)
    ]
    return SubjectView(
        subject=shown.name,
        status=verdict(checks),
        governing=gauge(governing(checks), language),
        checks=[gauge(check, language) for check in checks],
        figure=fragment(figures, language) if figures else "",
        working=fragment(shown.blocks, language),
        notices=remarks(notices, language),
    )


def _entry(outcome: Outcome, index: int) -> _Shown:
    if isinstance(outcome, StoreysOutcome) and index < len(outcome.storeys):
        result = outcome.storeys[index]
        return _Shown(*storey_checks(result), storey_blocks(replace(outcome, storeys=[result])))
    if index or not outcome.checks:
        raise InputError(_NO_SUBJECT.format(name=f"{outcome.block}[{index}]"))
    name = governing(outcome.checks).subject
    if isinstance(outcome, PurlinsOutcome):
        return _Shown(name, outcome.checks, purlin_sections(outcome.purlins[0]))
    if isinstance(outcome, TrussesOutcome):
        truss = outcome.trusses[0]
        checks = sorted(governing_cases(truss.checks), key=lambda check: check.subject)
        return _Shown(truss.truss.id, checks, truss_sections(truss))
    if isinstance(outcome, FootingsOutcome) and outcome.footings:
        footing = outcome.footings[0]
        blocks = [*footing_blocks(footing), *check_blocks(outcome.soil)]
        return _Shown(footing.demand.id, [*footing.checks, *outcome.soil], blocks)
    if outcome.block in _FORM_IS_THE_DATA:
        return _Shown(name, outcome.checks, check_blocks(outcome.checks))
    blocks = [block for chapter in outcome_chapters(outcome) for block in chapter.blocks]
    return _Shown(name, outcome.checks, blocks)


def _part(outcome: Outcome, subject: str) -> _Shown:
    pieces = (piece for piece in checked_pieces(outcome) if piece.id == subject)
    held = next((piece.checks for piece in pieces), None)
    checks = sorted(
        held or by_subject(outcome).get(subject, []), key=lambda c: c.subject != subject
    )
    if not checks:
        raise InputError(_NO_SUBJECT.format(name=subject[:200]))
    if footing := _footing(outcome, subject):
        others = [check for check in checks if check not in footing.checks]
        return _Shown(subject, checks, [*footing_blocks(footing), *check_blocks(others)])
    member = _member(outcome, subject)
    data = [Subsection(_GIVEN, member_data(member))] if member else []
    return _Shown(subject, checks, [*check_blocks(checks), *data])


def _figure(results: Results, outcome: Outcome, subject: str) -> Figure | None:
    if isinstance(outcome, TrussesOutcome):
        return truss_figure(outcome.trusses[0], _WIDTH)
    if member := _member(outcome, subject):
        return effective_figure(member.batch, _WIDTH, _HEIGHT)
    heated = (
        (result.member for result in outcome.members) if isinstance(outcome, FireOutcome) else ()
    )
    for each in heated:
        if each.id == subject and each.section and each.material:
            with suppress(InputError):  # its construction may have no use for a section
                context = Context(results.source)
                section = context.section(each.section, context.material(each.material))
                return Figure(section_drawing(section, width=_WIDTH, height=_HEIGHT - 10))
    return None


def _footing(outcome: Outcome, subject: str) -> CheckedFooting | None:
    parts = (part for part in outcome.walk() if isinstance(part, FootingsOutcome))
    return next((f for part in parts for f in part.footings if f.demand.id == subject), None)


def _member(outcome: Outcome, subject: str) -> CheckedMember | None:
    parts = (part for part in outcome.walk() if isinstance(part, MembersOutcome))
    return next((m for part in parts for m in part.members if m.member.id == subject), None)
