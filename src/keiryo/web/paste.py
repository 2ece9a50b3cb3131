"""Reads cells that were copied from a spreadsheet, with the reader of CSV files."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice, takewhile
from typing import Self

from pydantic import BaseModel, Field

from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.text import Language, Text, say
from keiryo.project.model import Project
from keiryo.project.shapes import record_of
from keiryo.project.tables.body import DITTOS
from keiryo.project.tables.columns import Column, Layout
from keiryo.project.tables.grid import Grid, Row, column_letters
from keiryo.project.tables.header import SEARCHED_ROWS, locate_header
from keiryo.project.tables.layout import table_layout
from keiryo.project.tables.records import Table, read_tables
from keiryo.web.checking import Plain
from keiryo.web.files import unreadable_cells
from keiryo.web.merging import Merger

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
