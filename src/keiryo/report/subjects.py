"""The frame of a chapter on many like things, such as members: a list, then each in full.

Those of one mark are printed together, and so are those of one design when there are many.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from keiryo.calc.check import Check, Rule, Status, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.sheet import Step
from keiryo.calc.text import Text, Words
from keiryo.report.document import Block, Cell, Column, Inline, Paragraph, Ratio, Subsection, Table
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    detailing_table,
    verdict_cells,
    workings,
)
from keiryo.report.selection import governing_cases, is_working, worst

MOST_IN_FULL = 200
"""Groups whose working is printed: some 500 pages."""

_GOVERNS = Text("決定項目", "Governed by")
_GROUP = Text("{name}（{count} 件）", "{name} ({count})")
_AND_OTHERS = Text("{name} ほか", "{name} and others")
_GROUP_TABLE = Text(
    "各項目の最大の検定比を示す。このうち最も厳しいものについて、以下に計算の内容を示す。",
    "The greatest ratio of each check. The working of the worst follows.",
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


def subject_blocks(subjects: Sequence[Subject], titles: Sequence[Words]) -> list[Block]:
    """`titles` head the columns of the subjects' descriptions."""
    groups = _groups([subject for subject in subjects if subject.checks])
    in_full = worst(groups, lambda group: group.worst.governing, MOST_IN_FULL)
    printed = set(in_full)
    rows = [
        row
        for group in groups
        for row in (
            [_row(group.name, group.worst)]
            if group in printed
            else (_row(subject.id, subject) for subject in group.subjects)
        )
    ]
    listing: list[Block] = [Table([SUBJECT, *titles, _GOVERNS, CASE, RATIO, VERDICT], rows)]
    if len(in_full) < len(groups):
        listing.insert(0, Paragraph(_NOT_ALL_IN_FULL.format(count=len(in_full))))
    return [Subsection(Text("検定結果の一覧", "List of results"), listing), *map(_section, in_full)]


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
    if len(groups) > MOST_IN_FULL:
        groups = grouped(subjects, lambda subject: by_mark(subject, subject.design))
    return [_Group(members) for members in groups.values()]


def _row(name: Words, subject: Subject) -> list[Cell | Inline]:
    check = subject.governing
    return [name, *subject.description, check.rule.label, check.case, *verdict_cells(check)]


def _section(group: _Group) -> Subsection:
    title = group.name + Text("　", "  ") + group.worst.description[0]
    if len(group.subjects) == 1:
        return Subsection(title, group.worst.blocks())
    table = _ratios(SUBJECT, [(subject.id, subject.checks) for subject in group.subjects])
    details = (Subsection(s.id, s.blocks()) for s in _representatives(group))
    return Subsection(title, [Paragraph(_GROUP_TABLE), table, *details])


def _representatives(group: _Group) -> Iterator[Subject]:
    """The worst, and one more for each way of failing that is not yet shown."""
    yield group.worst
    shown = _failures(group.worst)
    for subject in group.subjects:
        if unseen := _failures(subject) - shown:
            yield subject
            shown |= unseen


def _failures(subject: Subject) -> set[Rule]:
    return {check.rule for check in subject.checks if check.status is Status.NG}


def _cases(checks: Sequence[Check]) -> list[Block]:
    """Every load case, if the results hold more than the governing ones."""
    loaded = [check for check in checks if check.case and is_working(check)]
    if len(governing_cases(loaded)) == len(loaded):
        return []
    return [_ratios(CASE, list(grouped(loaded, lambda check: check.case).items()), _CASE_TABLE)]


def _ratios(
    heading: Words, named: Sequence[tuple[Inline, Sequence[Check]]], caption: Words = ""
) -> Table:
    """A row for each name, with the greatest ratio of each rule among its checks."""
    every = [check for _, checks in named for check in checks]
    rules = list(dict.fromkeys(check.rule for check in every if is_working(check)))
    has_detailing = not all(map(is_working, every))
    columns = [
        Column(heading),
        *(Column(rule.label, align="center") for rule in rules),
        *[Column(Text("仕様規定", "Detailing"))] * has_detailing,
        Column(VERDICT),
    ]
    rows = []
    for name, checks in named:
        kinds = grouped(checks, lambda check: check.rule if is_working(check) else None)
        cells = [_worst_of(kinds.get(rule)) for rule in [*rules, *[None] * has_detailing]]
        rows.append([name, *cells, verdict_cells(governing(checks))[1]])
    return Table(columns, rows, caption)


def _worst_of(checks: Sequence[Check] | None) -> Cell | Inline:
    if not checks:
        return None
    check = governing(checks)
    shown = Ratio(check.ratio) if is_working(check) and check.ratio is not None else check.shown
    return Cell(shown, check.status is Status.NG)
