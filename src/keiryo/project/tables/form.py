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
from keiryo.project.tables.grid import Grid, Row
from keiryo.project.tables.header import SEARCHED_ROWS, resolve
from keiryo.project.tables.header_units import TWO_UNITS, UNIT_LABELS
from keiryo.project.tables.heading import unbracketed

_KEY_LABELS = ("項目", "キー", "key", "item")
_VALUE_LABELS = ("値", "入力値", "内容", "value")
_NO_KEY = Text("値に対応する項目名がありません。", "This value has no key beside it.")
_MISPLACED = Text(
    "値は項目名の右隣のセルに入力してください。", "Put the value in the cell next to its key."
)


class Form:
    """Keys in one column and values in another; a header row and a column of units may be there."""

    def __init__(self, grid: Grid, layout: Layout) -> None:
        self.grid, self.layout = grid, layout
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        self._data: dict[str, Any] = {}
        self._rows: dict[KeyPath, int] = {}
        rows = list(grid.rows())
        start, self._key, self._value, self._unit = self._find_columns(rows[:SEARCHED_ROWS])
        self._has_header = start > 0
        for number, cells in rows[start:]:
            if len(self.problems) <= limits.PROBLEMS:
                self._read(number, cells)

    def _find_columns(self, rows: Sequence[Row]) -> tuple[int, int, int, int | None]:
        for position, (_, cells) in enumerate(rows):
            key, value, unit = (
                next((i for i, cell in enumerate(cells) if fold(cell) in labels), None)
                for labels in (_KEY_LABELS, _VALUE_LABELS, UNIT_LABELS)
            )
            if key is not None and value is not None:
                return position + 1, key, value, unit
        keys = (i for _, cells in rows for i, c in enumerate(cells) if resolve(c, self.layout)[0])
        first = next(keys, 0)
        return 0, first, first + 1, first + 2

    def _read(self, number: int, cells: list[str]) -> None:
        name, cell, unit = (
            cells[index] if index is not None and index < len(cells) else ""
            for index in (self._key, self._value, self._unit)
        )
        name = name.strip()
        column, own_unit = resolve(name, self.layout)
        if column is not None:
            self._rows.setdefault(column.path, number)
            if cell.strip():
                self._put(column, cell, [own_unit, unbracketed(unit)])
            elif not self._has_header and any(map(str.isdigit, unit[:1])):
                self.problems.append(Problem(_MISPLACED, place=self.grid.place(number, self._unit)))
        elif cell.strip() and not name.startswith("#") and not is_retired(self.layout.path, name):
            known = [spelling for each in self.layout.columns for spelling in each.spellings]
            message = unknown_key(name, known) if name else _NO_KEY
            self.problems.append(Problem(message, place=self.grid.place(number, self._key)))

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
        return self.grid.place(self._rows[path], self._value) if path else self.grid.place()
