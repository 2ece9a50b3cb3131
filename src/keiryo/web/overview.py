"""Verdicts as the page shows them, rounded and coloured by the report's own rules."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import isfinite

from pydantic import BaseModel, Field

from keiryo.calc.check import Check, Status, governing
from keiryo.calc.errors import KeyPath
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import ratio_text
from keiryo.calc.notice import Notice
from keiryo.calc.text import Language, Text, say
from keiryo.design import Outcome, Results, Verdict
from keiryo.design.purlins import PurlinsOutcome
from keiryo.design.storeys import StoreysOutcome, StoreyStrength
from keiryo.design.trusses import TrussesOutcome
from keiryo.project.model import Project
from keiryo.report.figures.style import PURPLE, RATIO_BANDS, RED, ratio_colour
from keiryo.report.reliance import reliance
from keiryo.report.selection import some_of

_MOST_NOTICES = 200
_CONCERNING = Text("（{subjects}）", " ({subjects})")


class Gauge(BaseModel):
    """One check."""

    subject: str
    label: str
    case: str | None
    case_label: str = Field(description="As the report names it")
    status: Status
    ratio: float | None = Field(description="None if it says nothing of spare strength")
    shown: str = Field(description="The ratio, rounded up as in the report")
    colour: str
    note: str
    detailing: bool
    entry: KeyPath = Field(description="The input to edit, to mend it")
    missing: list[KeyPath] = Field(description="The keys that it asks for")


class Remark(BaseModel):
    message: str
    prominent: bool


class SubjectGauge(BaseModel):
    block: str
    id: str
    entry: int | None = Field(description="Its index in the block's list, if it has one")
    gauge: Gauge = Field(description="The check that governs it")


class HeadlineRow(SubjectGauge):
    """A line of the summary that `keiryo check` prints, with its subject, if it has one."""

    title: str


class Overview(BaseModel):
    status: Verdict
    counts: dict[Status, int]
    subjects: list[SubjectGauge]
    headlines: list[HeadlineRow]
    notices: list[Remark]
    readings: int = Field(description="How many the designer must confirm; the notes list them")


class Swatch(BaseModel):
    label: str
    colour: str


def gauge(check: Check, language: Language) -> Gauge:
    ratio = None if check.rule.detailing else check.ratio
    special = {Status.NG: RED, Status.UNCHECKED: PURPLE}
    return Gauge(
        subject=check.subject,
        label=say(check.rule.label, language),
        case=check.case,
        case_label=say(check.case or "", language),
        status=check.shown,
        ratio=None if ratio is None else min(ratio, 1e12),
        shown=ratio_text(ratio),
        colour=special.get(check.status) or ratio_colour(ratio),
        note=say(check.note, language),
        detailing=check.rule.detailing,
        entry=check.entry,
        missing=check.missing,
    )


def legend(language: Language) -> list[Swatch]:
    bands = [(f"≦ {most:.1f}" if isfinite(most) else "NG", c) for most, c in RATIO_BANDS]
    bands.append((say(Status.UNCHECKED.label, language), PURPLE))
    return [Swatch(label=label, colour=colour) for label, colour in bands]


def remarks(notices: Iterable[Notice], language: Language) -> list[Remark]:
    def told(notice: Notice) -> Text:
        subjects = _CONCERNING.format(subjects=some_of(notice.subjects)) if notice.subjects else ""
        return notice.message + subjects

    shown = list(notices)[:_MOST_NOTICES]
    return [Remark(message=say(told(n), language), prominent=n.prominent) for n in shown]


def overview(results: Results, language: Language) -> Overview:
    counts = Counter(check.shown for check in results.checks)
    subjects: list[SubjectGauge] = []
    holders: dict[Check, SubjectGauge] = {}
    for outcome in results.outcomes:
        for name, entry, checks in _subjects(outcome, results.project):
            worst = gauge(governing(checks), language)
            subjects.append(SubjectGauge(block=outcome.block, id=name, entry=entry, gauge=worst))
            holders.update(dict.fromkeys(checks, subjects[-1]))
    rows = []
    for line in results.headlines:
        shown, holder = gauge(line.check, language), holders.get(line.check)
        block, name, index = (holder.block, holder.id, holder.entry) if holder else ("", "", None)
        title = say(line.subject, language)
        rows.append(HeadlineRow(title=title, block=block, id=name, entry=index, gauge=shown))
    return Overview(
        status=results.status,
        counts={status: counts[status] for status in Status},
        subjects=subjects,
        headlines=rows,
        notices=remarks(results.notices, language),
        readings=len(reliance(results.outcomes).to_confirm),
    )


def by_subject(outcome: Outcome) -> dict[str, list[Check]]:
    return grouped(outcome.checks, lambda check: check.subject)


def storey_checks(result: StoreyStrength) -> tuple[str, list[Check]]:
    """A storey is a subject of its own in each direction."""
    return f"{result.storey.id} {result.storey.direction}", list(result.checks)


def _subjects(
    outcome: Outcome, project: Project
) -> Iterator[tuple[str, int | None, Sequence[Check]]]:
    if isinstance(outcome, StoreysOutcome):
        for index, (name, own) in enumerate(map(storey_checks, outcome.storeys)):
            yield name, index, own
        return
    if isinstance(outcome, PurlinsOutcome):  # its screws and fixings count as part of a purlin
        yield from ((each.purlin.id, i, each.checks) for i, each in enumerate(outcome.purlins))
        return
    if isinstance(outcome, TrussesOutcome):
        yield from ((each.truss.id, i, each.checks) for i, each in enumerate(outcome.trusses))
        return
    block = getattr(project, outcome.block)
    entries = block if isinstance(block, tuple) else getattr(block, "members", ())
    indexes = {entry.id: index for index, entry in enumerate(entries)}
    for name, checks in by_subject(outcome).items():
        yield name, indexes.get(name), checks
