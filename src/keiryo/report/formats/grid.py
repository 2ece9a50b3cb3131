"""A table in one language with every cell placed, and widths that fit its columns to a page."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import groupby
from math import ceil

from keiryo.calc.check import Status
from keiryo.calc.notation import Math
from keiryo.calc.text import Language, Name
from keiryo.report.document import Align, Cell, Column, Fill, Inline, Number, Ratio, Table
from keiryo.report.formats.outline import NOWHERE, Places
from keiryo.report.formats.runs import TextRun, runs, runs_ems
from keiryo.report.lettering import ems

PADDING = 1.0
"""Of both sides of a cell together, in multiples of the type size."""
_WRAPPED = 7.0
"""Words are not squeezed narrower than this; the type is made smaller instead."""
_LONGEST_NAME = 9.0
"""A shorter one, such as a load case's, is never broken."""
_WORD = re.compile("[A-Za-z]{5,}")
_LEAST_IN_A_FOLD = 5
_SQUEEZED = 0.92
"""A table is folded even if its parts must give up so much of their width."""
_MARGIN = 1.1
"""On the estimated width of text."""


@dataclass(frozen=True)
class Slot:
    content: Inline
    runs: list[TextRun | Math]
    column: int
    align: Align
    fill: Fill | None = None
    columns: int = 1
    rows: int = 1

    @cached_property
    def ems(self) -> float:
        """The width of its content on one line."""
        return runs_ems(self.runs)

    def room(self, widths: Sequence[float]) -> float:
        """The width left for its content, given those of the table's columns."""
        return sum(widths[self.column :][: self.columns]) - PADDING


@dataclass(frozen=True)
class TableGrid:
    columns: list[Column]
    header: list[list[Slot]]
    body: list[list[Slot]]

    def widths(self, room: float) -> list[float]:
        """In ems. They add up to `room`, or to more if the table needs smaller type."""
        least, natural = self._needs
        if all(column.width for column in self.columns):
            shares = [column.width or 0 for column in self.columns]
            wanted = [room * share / sum(shares) for share in shares]
            return [max(pair) for pair in zip(wanted, least, strict=True)]
        if sum(natural) <= room:
            return [width + (room - sum(natural)) / len(natural) for width in natural]
        # By how many cells would wrap, so that one long remark does not starve the other columns.
        widths = least
        for _ in self.columns:
            pairs = zip(self._cells, widths, strict=True)
            wants = [sum(width > now for width in cells) ** 0.5 for cells, now in pairs]
            share = max(room - sum(widths), 0) / (sum(wants) or 1)
            triples = zip(widths, wants, natural, strict=True)
            widths = [min(now + share * want, most) for now, want, most in triples]
        return widths

    def folded(self, room: float, gutter: float, most: int) -> list[list["TableGrid"]]:
        """A long, narrow table as parts that stand side by side, `most` rows deep at a time."""
        natural = _SQUEEZED * sum(self._needs[1])
        across = min(int((room + gutter) / (natural + gutter)), len(self.body) // _LEAST_IN_A_FOLD)
        if across < 2 or self.spans_rows:
            return [[self]]
        columns = [replace(column, width=None) for column in self.columns]
        return [
            [TableGrid(columns, self.header, rows) for rows in _cut(page, ceil(len(page) / across))]
            for page in _cut(self.body, across * most)
        ]

    @property
    def spans_rows(self) -> bool:
        return any(slot.rows > 1 for row in self.body for slot in row)

    def is_flat(self, widths: Sequence[float]) -> bool:
        """Whether no cell of the body can take more than one line of plain text."""

        def fits(slot: Slot) -> bool:
            is_text = all(isinstance(run, TextRun) and "\n" not in run.text for run in slot.runs)
            return is_text and (_is_number(slot.content) or _MARGIN * slot.ems <= slot.room(widths))

        return all(fits(slot) for row in self.body for slot in row)

    def lines(self, widths: Sequence[float]) -> list[int]:
        """About how many lines of text each row of the body takes."""

        def of(slot: Slot) -> int:
            breaks = sum(run.text.count("\n") for run in slot.runs if isinstance(run, TextRun))
            return breaks + max(1, ceil(round(slot.ems / slot.room(widths), 3)))

        return [max(map(of, row), default=1) for row in self.body]

    def indents(self, widths: Sequence[float]) -> list[float]:
        """The room to leave on the right of numbers, so that they stand under their heading."""
        numeric = {slot.column for row in self.body for slot in row if slot.align == "right"}
        spare = (max(width - most, 0) for width, most in zip(widths, self._needs[1], strict=True))
        return [room / 2 * (column in numeric) for column, room in enumerate(spare)]

    @cached_property
    def _cells(self) -> list[list[float]]:
        """The width at which each cell of each column takes one line."""
        found: list[list[float]] = [[] for _ in self.columns]
        for slot in (slot for row in (*self.header, *self.body) for slot in row):
            if slot.columns == 1:
                found[slot.column].append(slot.ems + PADDING)
        return found

    @cached_property
    def _needs(self) -> tuple[list[float], list[float]]:
        """The least width of each column, and that at which nothing in it wraps."""
        least = [2.0] * len(self.columns)
        natural = least.copy()
        for rows, wrapped in ((self.header, 3.5), (self.body, _WRAPPED)):
            for slot in (slot for row in rows for slot in row if slot.columns == 1):
                width = slot.ems
                is_name = isinstance(slot.content, Name) and width < _LONGEST_NAME
                width *= _MARGIN if is_name else 1
                rigid = (
                    is_name or _is_number(slot.content) or isinstance(slot.content, Math | Status)
                )
                needed = width if rigid else min(width, max(wrapped, _longest_word(slot)))
                natural[slot.column] = max(natural[slot.column], width + PADDING)
                least[slot.column] = max(least[slot.column], needed + PADDING)
        return least, natural


def grid(table: Table, language: Language, places: Places = NOWHERE) -> TableGrid:
    columns = [c if isinstance(c, Column) else Column(c) for c in table.columns]
    read = partial(runs, language=language, places=places)
    header = list(_placed(_header(columns), [Column("", align="center")] * len(columns), read))
    return TableGrid(columns, header, list(_placed(table.rows, columns, read)))


def _cut(rows: list[list[Slot]], size: int) -> list[list[list[Slot]]]:
    return [rows[start : start + size] for start in range(0, len(rows), size)]


def _header(columns: Sequence[Column]) -> list[list[Cell]]:
    def title(column: Column, rows: int = 1) -> Cell:
        return Cell((column.title, f"\n({column.unit})" if column.unit else ""), rows=rows)

    if not any(column.group for column in columns):
        return [[title(column) for column in columns]]
    upper: list[Cell] = []
    for group, members in groupby(columns, lambda column: column.group):
        if group:
            upper.append(Cell(group, columns=len(list(members))))
        else:
            upper += [title(column, rows=2) for column in members]
    return [upper, [title(column) for column in columns if column.group]]


def _placed(
    rows: Sequence[Sequence[Cell | Inline]],
    columns: Sequence[Column],
    read: Callable[[Inline], list[TextRun | Math]],
) -> Iterator[list[Slot]]:
    """Give each cell its column. A short row is filled up with blank cells."""
    free_from = [0] * len(columns)
    for index, row in enumerate(rows):
        cells, slots = iter(row), []
        for x, column in enumerate(columns):
            if free_from[x] > index:
                continue
            item = next(cells, "")
            cell = item if isinstance(item, Cell) else Cell(item)
            free_from[x : x + cell.columns] = [index + cell.rows] * cell.columns
            align = cell.align or column.align or _natural_align(cell.content)
            parts = read(cell.content)
            slots.append(Slot(cell.content, parts, x, align, cell.fill, cell.columns, cell.rows))
        if list(cells) or len(free_from) > len(columns):
            raise ValueError(f"row {index} has more cells than the table has columns")
        yield slots


def _longest_word(slot: Slot) -> float:
    """Of Latin letters, which unlike Japanese cannot be broken anywhere."""
    words = (w for run in slot.runs if isinstance(run, TextRun) for w in _WORD.findall(run.text))
    return min(_MARGIN * max(map(ems, words), default=0), _WRAPPED)


def _is_number(content: Inline) -> bool:
    return isinstance(content, int | float | Number | Ratio)


def _natural_align(content: Inline) -> Align:
    if _is_number(content):
        return "right"
    return "center" if content is None or isinstance(content, Status) else "left"
