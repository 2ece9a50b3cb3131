"""Reads cells that were copied from a spreadsheet, with the reader of CSV files.

They are put into the members that are there, and the answer tells what that would lose.
"""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice, takewhile
from typing import Any, Self

from pydantic import BaseModel, Field

from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Language, Text, Words, say
from keiryo.project.export import as_plain
from keiryo.project.model import Project
from keiryo.project.shapes import record_of
from keiryo.project.spelling import name_of
from keiryo.project.tables.body import DITTOS
from keiryo.project.tables.columns import Column, Layout
from keiryo.project.tables.grid import Grid, Row, column_letters
from keiryo.project.tables.header import SEARCHED_ROWS, locate_header
from keiryo.project.tables.layout import table_layout
from keiryo.project.tables.records import Table, read_tables
from keiryo.report.selection import some_of
from keiryo.web.checking import Plain
from keiryo.web.files import unreadable_cells

_LOST_FORCE = Text(
    "応力「{name}」は貼り付けた表にないため、なくなります（{members}）。",
    "The force {name} is not in the pasted table, and is lost ({members}).",
)
_LOST_CASE = Text(
    "荷重ケース「{name}」がなくなります（{members}）。", "The case {name} is lost ({members})."
)
_LOST_MEMBER = Text(
    "部材「{name}」は「{members}」で上書きされます。", "Member {name} is overwritten by {members}."
)
_LOST_KEY = Text(
    "「{name}」は貼り付けた表にないため、消去されます（{members}）。",
    "{name} is not in the pasted table, and is cleared ({members}).",
)
_BY_GRAVITY = (_LOST_FORCE, _LOST_CASE, _LOST_MEMBER, _LOST_KEY)

_LEAST_HEADINGS = 2
_STAND_INS = {"case": "G", "term": "long"}
"""A load case must have these to be read. They are not taken over."""

_UNREADABLE = Text("表として読めません（{reason}）。", "Not a readable table ({reason}).")
_NO_ROWS = Text("見出しの下にデータの行がありません。", "There are no rows below the header.")
_TOO_WIDE = Text(
    "貼り付ける列が表の列より多いため、貼り付けていません。",
    "Nothing was pasted: there are more columns than the table has.",
)
_NO_MEMBER = Text(
    "この行を入れる部材がありません。符号の列から貼り付けてください。",
    "There is no member for this row. Paste from the column of ids.",
)


class Merger:
    """Pasted rows are numbered from 1, and the first lands on row `start` of the member table."""

    def __init__(self, members: Sequence[Plain], start: int) -> None:
        self.members = list(members)
        self.added = self.changed = 0
        self._indexes = {name_of(member.get("id")): m for m, member in enumerate(self.members)}
        self._lost: dict[tuple[Text, Words], dict[str, None]] = {}
        rows = [
            (m, c) for m, each in enumerate(self.members) for c in range(len(_cases(each)) or 1)
        ]
        self._landings = dict(enumerate(rows[start:], 1))
        self._above = rows[:start][-1:]

    @property
    def losses(self) -> list[Text]:
        lost = sorted(self._lost.items(), key=lambda item: _BY_GRAVITY.index(item[0][0]))
        return [text.format(name=name, members=some_of(list(ids))) for (text, name), ids in lost]

    def is_in_table(self, row: int) -> bool:
        return row in self._landings

    def number_at(self, row: int) -> str:
        """Stands for an id, which may be blank or used twice. A further row has none."""
        m, c = self._landings.get(row, (len(self.members) - 1, 1))
        return str(m) if row == 1 or c == 0 else ""

    def id_above(self, row: int) -> str:
        """For a first row without an id: that of the member on which, or under which, it lands."""
        m, _ = self._landings.get(row) or next(iter(self._above), (None, 0))
        return "" if m is None else str(self.members[m].get("id", ""))

    def replace(self, table: Table) -> None:
        """A table with headings gives each of its members whole."""
        given = {(column.repeats, column.path[0]) for column in table.header.columns.values()}
        labels = {(c.repeats, c.path[0]): _named(c) for c in reversed(table.layout.columns)}
        for new in as_plain(table.content()):
            m = self._indexes.get(new.get("id"))
            old = {} if m is None else self.members[m]
            names = {name_of(case.get("case")) for case in _cases(new)}
            for case in _cases(old):
                if name_of(case.get("case")) not in names:
                    self._lose(_LOST_CASE, str(case.get("case", "")), new)
                    continue
                for key in (key for key in case if case[key] and (True, key) not in given):
                    self._lose(_LOST_FORCE, labels.get((True, key), key), new)
            for key in (key for key in old if key not in new and key != "forces"):
                self._lose(_LOST_KEY, labels.get((False, key), key), new)
            self._put(m, new)

    def overlay(self, table: Table, columns: Sequence[Column]) -> None:
        """Cells without headings set their own columns. The other keys stay with their member."""
        own, nested = ([c.path[0] for c in columns if c.repeats is r] for r in (False, True))
        named = {entry.data.get("id") for entry in table.entries}
        for entry in table.entries:
            new: Plain = as_plain(entry.data)
            landing, c = self._landings.get(entry.row, (None, 1))
            m = self._indexes.get(new.get("id")) if "id" in own else int(new["id"])
            if m is None and landing is not None and c == 0:
                name = name_of(self.members[landing].get("id"))
                m = None if name in named else landing
                if m is not None and name and len(columns) > 1:
                    self._lose(_LOST_MEMBER, name, new)
            old = {} if m is None else self.members[m]
            goes_on = entry.row == 1 and c > 0  # its blank cells are those of a further row
            member = _with(old, new, [key for key in own if key in new or not goes_on])
            if _cases(new):
                rows = dict(zip(entry.nested_rows, _cases(new), strict=True))
                member["forces"] = self._overlaid_cases(m, member, rows, nested, "id" in own)
            self._put(m, member)

    def _overlaid_cases(
        self, m: int | None, member: Plain, rows: dict[int, Plain], keys: list[Any], by_name: bool
    ) -> list[Plain]:
        """A pasted case takes the place of that of its name, or else of the one under it."""
        cases = _cases(member)
        places = grouped(
            range(len(cases) if by_name else 0), lambda i: name_of(cases[i].get("case"))
        )
        named = {
            row: left.pop(0) for row, new in rows.items() if (left := places.get(new.get("case")))
        }
        free = set(range(len(cases))) - set(named.values())
        for row, new in rows.items():
            c = named.get(row)
            landing, under = self._landings.get(row, (None, -1))
            if c is None and landing == m and under in free:
                c = under
                if by_name and "case" in cases[c]:
                    self._lose(_LOST_CASE, str(cases[c]["case"]), member)
            if c is None:
                cases.append(_with({}, new, keys))
            else:
                cases[c] = _with(cases[c], new, keys)
        return cases

    def _put(self, m: int | None, member: Plain) -> None:
        if m is None:
            self._indexes[name_of(member.get("id"))] = len(self.members)
            self.members.append(member)
            self.added += 1
        else:
            self.members[m] = member
            self.changed += 1

    def _lose(self, kind: Text, name: Words, member: Plain) -> None:
        self._lost.setdefault((kind, name), {})[str(member.get("id", ""))] = None


class Cursor(BaseModel):
    """Where cells without headings go."""

    row: int = Field(ge=0, description="In a table with a row for each load case")
    columns: list[KeyPath] = Field(description="From there on; a load case's start with `forces`")


class CellFault(BaseModel):
    message: str
    row: int | None = Field(description="From 0, in the pasted text")
    column: int | None


class Pasted(BaseModel):
    faults: list[CellFault] = Field([], description="If there are any, nothing else is given")
    members: list[Plain] = Field([], description="All of them, after the paste")
    added: int = 0
    changed: int = 0
    losses: list[str] = Field([], description="What would be lost, forces first")
    warnings: list[str] = []


class _Place(str):
    """A place that can still be told apart into its row and column."""

    row: int | None
    column: int | None

    def __new__(cls, row: int | None, column: int | None) -> Self:
        letters = "" if column is None else column_letters(column)
        place = super().__new__(cls, f"{letters}{row or ''}")
        place.row, place.column = row, column
        return place


@dataclass(frozen=True, slots=True)
class _Clipboard(Grid):
    def place(self, row: int | None = None, column: int | None = None) -> _Place:
        return _Place(row, column)


def paste(text: str, members: list[Plain], cursor: Cursor, language: Language) -> Pasted:
    try:
        rows = list(enumerate(csv.reader(io.StringIO(text, newline=None), "excel-tab"), 1))
    except csv.Error as error:
        raise InputError(_UNREADABLE.format(reason=error)) from None
    layout, merger = table_layout(record_of(Project), "members"), Merger(members, cursor.row)
    first = list(islice((row for row in rows if any(row[1])), SEARCHED_ROWS))
    has_headings = locate_header(first, layout)[2] >= _LEAST_HEADINGS
    columns = [] if has_headings else _columns_under(rows, cursor, layout)
    try:
        tables = (
            _read(*_with_headings(rows, columns, merger, layout))
            if columns
            else _read(rows, layout)
        )
    except InputError as error:
        return Pasted(faults=[_fault(problem, language) for problem in error.problems])
    for table in tables:
        if columns:
            merger.overlay(table, columns)
        else:
            merger.replace(table)
    told = (problem for table in tables for problem in (*table.unused, *table.warnings))
    return Pasted(
        members=[member for member in merger.members if member],
        added=merger.added,
        changed=merger.changed,
        losses=[say(loss, language) for loss in merger.losses],
        warnings=[problem.describe(language) for problem in told],
    )


def _read(rows: Sequence[Row], layout: Layout) -> list[Table]:
    tables = read_tables(_Clipboard("", None, lambda: iter(rows)), layout)
    problems = [problem for table in tables for problem in table.problems] + [
        Problem(text, place=table.place(path))
        for table in tables
        for path, text in unreadable_cells(table.content())
    ]
    if problems or not any(table.entries for table in tables):
        raise InputError(*problems or [Problem(_NO_ROWS)])
    return tables


def _columns_under(rows: Sequence[Row], cursor: Cursor, layout: Layout) -> list[Column]:
    known = {("forces",) * column.repeats + column.path: column for column in layout.columns}
    columns = [known[path] for path in takewhile(known.__contains__, cursor.columns)]
    if any(cell.strip() for _, cells in rows for cell in cells[len(columns) :]):
        raise InputError(_TOO_WIDE)
    return columns[: max((len(cells) for _, cells in rows), default=0)]


def _with_headings(
    rows: Sequence[Row], pasted: list[Column], merger: Merger, layout: Layout
) -> tuple[list[Row], Layout]:
    """A table that a CSV file could hold. Rows without ids get those of where they land."""
    keys = {str(column.path[0]): column for column in layout.columns if column.required}
    has_cases = any(column.repeats for column in pasted)
    lent = [name for name in _STAND_INS if has_cases and keys[name] not in pasted]
    columns = list(dict.fromkeys([*pasted, *(keys[name] for name in lent), keys["id"]]))
    table: list[Row] = [(0, [layout.heading(column).en for column in columns])]
    at_id = columns.index(keys["id"])
    for number, cells in rows:
        row = [*cells, *[""] * len(pasted)][: len(pasted)] + [_STAND_INS[name] for name in lent]
        if keys["id"] not in pasted:
            if not (merger.members and (has_cases or merger.is_in_table(number))):
                raise InputError(Problem(_NO_MEMBER, place=_Place(number, None)))
            row.append(merger.number_at(number))
        elif number == 1 and row[at_id].strip() in {"", *DITTOS}:
            row[at_id] = merger.id_above(number)
        table.append((number, row))
    return table, replace(layout, columns=tuple(columns))


def _fault(problem: Problem, language: Language) -> CellFault:
    place = problem.place if isinstance(problem.place, _Place) else _Place(None, None)
    row = place.row - 1 if place.row else None
    return CellFault(message=say(problem.message, language), row=row, column=place.column)


def _cases(member: Plain) -> list[Plain]:
    forces = member.get("forces")
    return [case for case in forces if isinstance(case, dict)] if isinstance(forces, list) else []


def _with(old: Plain, new: Plain, keys: Sequence[Any]) -> Plain:
    """`old`, with those keys as `new` gives them or leaves them out."""
    kept = {key: value for key, value in old.items() if key in new or key not in keys}
    return kept | {key: new[key] for key in keys if key in new}


def _named(column: Column) -> Text:
    ja, en = column.label.ja, column.label.en
    return Text(ja if ja == en or not column.repeats else f"{ja} {en}", en)
