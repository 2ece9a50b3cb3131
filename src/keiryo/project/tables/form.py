"""A sheet of keys and values."""

from collections.abc import Sequence
from typing import Any

from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.text import Text, Words
from keiryo.calc.units import factor
from keiryo.project import limits
from keiryo.project.draft import Refused
from keiryo.project.migrations import is_retired
from keiryo.project.shapes import fold
from keiryo.project.spelling import unknown_key
from keiryo.project.tables.cells import CellReader
from keiryo.project.tables.columns import Column, Layout
from keiryo.project.tables.entries import put, with_vectors
from keiryo.project.tables.grid import Grid, Row, cell_at
from keiryo.project.tables.header import (
    SEARCHED_ROWS,
    TWO_UNITS,
    UNIT_LABELS,
    is_number,
    is_remark,
    resolve,
    unbracketed,
)

_KEY_LABELS = ("項目", "キー", "key", "item")
_VALUE_LABELS = ("値", "入力値", "内容", "value")
_NO_KEY = Text("値に対応する項目名がありません。", "This value has no key beside it.")
_MISPLACED = Text(
    "値は項目名の右隣のセルに入力してください。", "Put the value in the cell next to its key."
)
_BESIDE = Text(
    "値の列の外にある「{text}」は検定に使っていません。項目は1行に1つとし、"
    "メモの列には「備考」の見出しを付けてください。",
    "'{text}' is outside the column of values, so no check uses it. Give one key in a row, and "
    "head a column of notes 'remarks'.",
)


class Form:
    """Keys in one column and values in another; a header row and a column of units may be there."""

    def __init__(self, grid: Grid, layout: Layout) -> None:
        self.grid, self.layout = grid, layout
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        self.unused: list[Problem] = []
        self._data: dict[str, Any] = {}
        self._rows: dict[KeyPath, int] = {}
        self._notes: set[int] = set()
        rows = list(grid.rows())
        found = self._find_columns(rows[:SEARCHED_ROWS])
        start, self.key_column, self.value_column, self.unit_column = found
        self._has_header = start > 0
        above = rows[: max(start - 1, 0)]
        keyed = [row for row in above if resolve(cell_at(row[1], self.key_column), layout)[0]]
        for number, cells in keyed + rows[start:]:
            if len(self.problems) <= limits.PROBLEMS:
                self._read(number, cells)
                self._check_the_rest(number, cells)

    def _find_columns(self, rows: Sequence[Row]) -> tuple[int, int, int, int | None]:
        for position, (_, cells) in enumerate(rows):
            key, value, unit = (
                next((i for i, cell in enumerate(cells) if fold(cell) in labels), None)
                for labels in (_KEY_LABELS, _VALUE_LABELS, UNIT_LABELS)
            )
            if key is not None and value is not None:
                self._notes = {index for index, cell in enumerate(cells) if is_remark(cell)}
                return position + 1, key, value, unit
        cells_of = ((n, i, cell) for n, cells in rows for i, cell in enumerate(cells))
        keys = ((n, i) for n, i, cell in cells_of if resolve(cell, self.layout)[0])
        number, key = next(keys, (0, 0))
        value = self._after(number, key)
        return 0, key, value, self._after(number, value)

    def _after(self, number: int, index: int) -> int:
        """The column of the next cell, if this one is merged."""
        spans = self.grid.spans().get(number, ())
        return next((span.stop for span in spans if index in span), index + 1)

    def _check_the_rest(self, number: int, cells: list[str]) -> None:
        """A second value, or a second key, to the right of the first."""
        name = cell_at(cells, self.key_column).strip()
        if name.startswith("#") or self.unused:
            return
        for index in range(self.value_column + 1, len(cells)):
            cell = cells[index].strip()
            if not cell or index in self._notes:
                continue
            is_pair = resolve(cell, self.layout)[0] and cell_at(cells, self._after(number, index))
            if is_pair or is_number(cell):
                place = self.grid.place(number, index)
                self.unused.append(Problem(_BESIDE.format(text=cell[:40]), place=place))
                return

    def _read(self, number: int, cells: list[str]) -> None:
        indexes = self.key_column, self.value_column, self.unit_column
        name, cell, unit = (cell_at(cells, index) for index in indexes)
        name = name.strip()
        column, own_unit = resolve(name, self.layout)
        if column is not None:
            self._rows.setdefault(column.path, number)
            if cell.strip():
                self._put(column, cell, [own_unit, unbracketed(unit)])
            elif not self._has_header and any(map(str.isdigit, unit[:1])):
                self.problems.append(
                    Problem(_MISPLACED, place=self.grid.place(number, self.unit_column))
                )
        elif cell.strip() and not name.startswith("#") and not is_retired(self.layout.path, name):
            known = [spelling for each in self.layout.columns for spelling in each.spellings]
            message = unknown_key(name, known) if name else _NO_KEY
            self.problems.append(Problem(message, place=self.grid.place(number, self.key_column)))

    def _put(self, column: Column, cell: str, units: list[str]) -> None:
        units = [unit for unit in units if unit and column.unit is not None]
        try:
            if len({factor(unit, column.unit or "") for unit in units}) > 1:
                raise InputError(TWO_UNITS.format(first=units[0], second=units[1]))
            value = CellReader(column, self.grid, units[0] if units else None).read(cell)
        except InputError as error:
            value = Refused(error.problems[0].message)
        if value is not None:
            put(self._data, column.path, value)

    def content(self) -> dict[str, Any]:
        content: dict[str, Any] = with_vectors(self._data)
        return content

    def place(self, path: KeyPath) -> Words:
        while path and path not in self._rows:
            path = path[:-1]
        return self.grid.place(self._rows[path], self.value_column) if path else self.grid.place()
