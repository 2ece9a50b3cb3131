"""The frame of a chapter on many like things, such as members: a list, then each in full.

Those of one mark are printed together, and so are those of one design when there are many.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from keiryo.calc.check import Check, Status, governing, gravity
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Step
from keiryo.calc.text import GAP, Text, Words
from keiryo.report.document import (
    Block,
    Calculation,
    Cell,
    Column,
    Inline,
    Number,
    Paragraph,
    Ratio,
    Subsection,
    Table,
    walk,
)
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    detailing_table,
    verdict_cells,
    workings,
)
from keiryo.report.selection import governing_cases, is_working, representatives, worst
from keiryo.report.twins import join_twins

MOST_APART = 50
"""Groups; past that, those of one design share a table."""
MOST_LINES = 5000
"""Of working: up to 90 pages, which the PDF sets within 600 MB."""

_MOST_COLUMNS = 7
"""Of ratios in a table. The lower ones share one more, or the type would be too small."""

_OTHERS, _DETAILING = Text("その他の最大", "Others, at most"), Text("仕様規定", "Detailing")
_GOVERNS = Text("決定項目", "Governed by")
_GROUP = Text("{name}（{count} 件）", "{name} ({count})")
_AND_OTHERS = Text("{name} ほか", "{name} and others")
_GROUP_TABLE = Text(
    "決定した荷重ケースの応力と、各項目の最大の検定比を示す。最も厳しいものの計算を続けて示す。",
    "The forces in the governing case, and the greatest ratio of each check. The working of the "
    "worst follows.",
)
_CASE_TABLE = Text("荷重ケースごとの検定比", "Ratios in each load case")
_NOT_ALL_IN_FULL = Text(
    "数が多いため、計算の内容は厳しい順に {count} 組について示す。検定はすべてについて行っている。",
    "There are too many to print in full, so the working is shown for the worst {count} groups. "
    "All were checked.",
)


@dataclass(frozen=True, eq=False)
class Subject:
    id: str
    mark: str | None
    design: Hashable
    """Equal for those that are made alike."""
    description: Sequence[Words]
    """Its cells in the list. The first also stands in its heading."""
    checks: Sequence[Check]
    data: Callable[[], list[Block]]
    """What is printed above its checks."""
    shown: Callable[[], Iterable[Step]] = tuple
    """Lines of its working that stand elsewhere in the report."""

    @cached_property
    def governing(self) -> Check:
        return governing(self.checks)

    def blocks(self) -> list[Block]:
        return [*self.data(), *_cases(self.checks), *check_blocks(self.checks, self.shown())]


@dataclass(frozen=True, eq=False)
class _Group:
    subjects: Sequence[Subject]

    @cached_property
    def worst(self) -> Subject:
        (subject,) = worst(self.subjects, lambda subject: subject.governing, 1)
        return subject

    @property
    def name(self) -> Words:
        first, count = self.subjects[0], len(self.subjects)
        if count == 1:
            return first.id
        return _GROUP.format(name=first.mark or _AND_OTHERS.format(name=first.id), count=count)


class Quantity(NamedTuple):
    """A value on a subject's sheet, as the table of a group shows it."""

    name: str
    unit: str
    scale: float = 1
    decimals: int = 0


def subject_blocks(
    subjects: Sequence[Subject], titles: Sequence[Words], quantities: Sequence[Quantity]
) -> list[Block]:
    """`titles` head the columns of the subjects' descriptions."""
    groups = _groups([subject for subject in subjects if subject.checks])
    in_full = dict(_worst_sections(groups, quantities))
    rows = [
        row
        for group in groups
        for row in (
            [_row(group.name, group.worst)]
            if group in in_full
            else (_row(subject.id, subject) for subject in group.subjects)
        )
    ]
    listing: list[Block] = [Table([SUBJECT, *titles, _GOVERNS, CASE, RATIO, VERDICT], rows)]
    if len(in_full) < len(groups):
        listing.insert(0, Paragraph(_NOT_ALL_IN_FULL.format(count=len(in_full))))
    sections = (in_full[group] for group in groups if group in in_full)
    return [Subsection(Text("検定結果の一覧", "List of results"), listing), *sections]


def check_blocks(checks: Sequence[Check], shown: Iterable[Step] = ()) -> list[Block]:
    """One subject's checks in their governing cases: the workings, then the detailing rules."""
    checks = governing_cases(checks)
    blocks: list[Block] = [*workings(filter(is_working, checks), shown, named=True)]
    if detailing := [check for check in checks if not is_working(check)]:
        blocks.append(detailing_table(detailing))
    return blocks


def _groups(subjects: Sequence[Subject]) -> list[_Group]:
    def by_mark(subject: Subject, otherwise: Hashable) -> Hashable:
        return (subject.mark, *subject.description) if subject.mark else otherwise

    groups = grouped(subjects, lambda subject: by_mark(subject, subject))
    if len(groups) > MOST_APART:
        groups = grouped(subjects, lambda subject: by_mark(subject, subject.design))
    return [_Group(members) for members in groups.values()]


def _row(name: Words, subject: Subject) -> list[Cell | Inline]:
    check = subject.governing
    return [name, *subject.description, check.rule.label, check.case, *verdict_cells(check)]


def _worst_sections(
    groups: Sequence[_Group], quantities: Sequence[Quantity]
) -> Iterator[tuple[_Group, Subsection]]:
    """The gravest first, until they fill `MOST_LINES`."""
    lines = 0
    for group in sorted(groups, key=lambda group: gravity(group.worst.governing), reverse=True):
        section = _section(group, quantities)
        yield group, section
        lines += sum(len(b.steps) for b in walk([section]) if isinstance(b, Calculation))
        if lines >= MOST_LINES:
            return


def _section(group: _Group, quantities: Sequence[Quantity]) -> Subsection:
    title = group.name + GAP + group.worst.description[0]
    if len(group.subjects) == 1:
        return Subsection(title, group.worst.blocks())
    table = _group_table(group.subjects, quantities)
    in_full = representatives([group.worst, *group.subjects], lambda subject: subject.checks)
    details = (Subsection(s.id, s.blocks()) for s in in_full)
    return Subsection(title, [table, Paragraph(_GROUP_TABLE, small=True), *details])


def _group_table(subjects: Sequence[Subject], quantities: Sequence[Quantity]) -> Table:
    values = [[_value(subject.governing, each) for subject in subjects] for each in quantities]
    shown = [(each, own) for each, own in zip(quantities, values, strict=True) if any(own)]
    columns, ratios = _ratios([subject.checks for subject in subjects])
    rows = (
        [
            subject.id,
            subject.governing.case,
            *(Number(own[index], each.decimals) for each, own in shown),
            *ratios[index],
        ]
        for index, subject in enumerate(subjects)
    )
    heads = [Column(symbol(each.name), each.unit) for each, _ in shown]
    return Table([SUBJECT, CASE, *heads, *columns], join_twins(rows))


def _value(check: Check, quantity: Quantity) -> float | None:
    at = check.working
    if at is None or quantity.name not in at.sheet:
        return None
    return round(at.sheet.value(quantity.name, at.row) / quantity.scale, quantity.decimals)


def _cases(checks: Sequence[Check]) -> list[Block]:
    """Every load case, if the results hold more than the governing ones."""
    loaded = [check for check in checks if check.case and is_working(check)]
    if len(governing_cases(loaded)) == len(loaded):
        return []
    cases = grouped(loaded, lambda check: check.case)
    columns, ratios = _ratios(list(cases.values()))
    rows = [[case, *cells] for case, cells in zip(cases, ratios, strict=True)]
    return [Table([CASE, *columns], rows, _CASE_TABLE)]


def _ratios(sets: Sequence[Sequence[Check]]) -> tuple[list[Column], list[list[Cell | Inline]]]:
    """The columns, and for each set of checks the greatest ratio of each rule and the verdict."""
    worked = grouped((c for checks in sets for c in checks if is_working(c)), lambda c: c.rule)
    apart = worst(list(worked), lambda rule: governing(worked[rule]), _MOST_COLUMNS)

    def heading(check: Check) -> Text:
        if not is_working(check):
            return _DETAILING
        return check.rule.label if check.rule in apart else _OTHERS

    kinds = [grouped(checks, heading) for checks in sets]
    rest = (title for title in (_OTHERS, _DETAILING) if any(title in own for own in kinds))
    titles = [*dict.fromkeys(rule.label for rule in apart), *rest]
    rows: list[list[Cell | Inline]] = [
        [*(_worst_of(own.get(title)) for title in titles), verdict_cells(governing(checks))[1]]
        for own, checks in zip(kinds, sets, strict=True)
    ]
    return [*(Column(title, align="center") for title in titles), Column(VERDICT)], rows


def _worst_of(checks: Sequence[Check] | None) -> Cell | Inline:
    if not checks:
        return None
    check = governing(checks)
    shown = Ratio(check.ratio) if is_working(check) and check.ratio is not None else check.shown
    return Cell(shown, check.status is Status.NG)
