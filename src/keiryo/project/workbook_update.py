"""Writes an edited project into the user's own workbook, and keeps all else that it holds.

Only the cells that differ are set. A removed entry leaves its rows blank, and a new row or column
goes after the last, so that remarks, comments and formulas stay beside what they are about.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from math import isclose
from typing import Any, TypeAlias

from keiryo.calc.errors import InputError, KeyPath
from keiryo.calc.text import Language, say
from keiryo.calc.units import convert
from keiryo.project.draft import Draft
from keiryo.project.export import as_plain, to_workbook
from keiryo.project.model import Project
from keiryo.project.pairing import Listed, paired
from keiryo.project.shapes import record_of
from keiryo.project.tables.columns import Column, Layout
from keiryo.project.tables.form import Form
from keiryo.project.tables.grid import Grid, Position
from keiryo.project.tables.header import resolve, unbracketed
from keiryo.project.tables.layout import layouts
from keiryo.project.tables.plan import SheetPlan, plan_sheets
from keiryo.project.tables.records import read_tables
from keiryo.project.tables.sheets import sheet_layout
from keiryo.project.tables.workbook import workbook_draft
from keiryo.project.tables.xlsx_reader import read_xlsx
from keiryo.project.xlsx_patch import Package, Value

_Values: TypeAlias = dict[Column, Value]
"""The cells of a row that are not blank."""

_PASSES = 4
"""A ditto mark or a merged cell carries a change to the rows below; a further pass sets it back."""


def updated_workbook(content: bytes, data: Mapping[str, Any], language: Language) -> bytes | None:
    """The workbook with the valid `data`; None if its layout cannot be made to hold just those."""
    wanted = _EditedBook(to_workbook(data, language), language).plans
    with suppress(InputError, LookupError, UnicodeError):
        for _ in range(_PASSES):
            book = _EditedBook(content, language)
            if book.draft.problems or "forces_from" in book.draft.data:
                break
            for layout in book.plans | wanted:
                book.update(layout, wanted.get(layout))
            if not any(sheet.cells for sheet in book.sheets.values()):
                return content if book.is_in_order else None
            content = book.content()
    return None


@dataclass(slots=True)
class _Entry:
    own: _Values
    nested: list[_Values]

    def item(self, layout: Layout) -> Listed:
        name = tuple(v for column, v in self.own.items() if _is_identity(column, layout))
        rest = {column: v for column, v in self.own.items() if not _is_identity(column, layout)}
        return Listed(name, [rest, self.nested]) if name else _unnamed(rest)


def _unnamed(values: _Values) -> Listed:
    return Listed(frozenset(values.items()), values, is_named=False)


def _is_identity(column: Column, layout: Layout) -> bool:
    return not column.repeats and len(column.path) == 1 and column.path[0] in layout.identity


def _identity(values: _Values, layout: Layout) -> _Values:
    return {column: value for column, value in values.items() if _is_identity(column, layout)}


def _entries(plan: SheetPlan | None) -> list[_Entry]:
    if plan is None:
        return []
    entries: list[_Entry] = []
    for row in plan.rows:
        given = {c: v for c, v in zip(plan.columns, row, strict=True) if v not in (None, "")}
        own = {column: value for column, value in given.items() if not column.repeats}
        nested = {column: value for column, value in given.items() if column.repeats}
        if not (nested and entries and own == _identity(entries[-1].own, plan.layout)):
            entries.append(_Entry(own, []))
        entries[-1].nested += [nested] if nested else []
    return entries


class _Sheet:
    """A sheet of the file, or one to add to it, with the cells to set."""

    def __init__(self, grid: Grid, layout: Layout, language: Language) -> None:
        self.grid, self.layout, self.language = grid, layout, language
        self.rows = dict(grid.rows())
        self.last_row = max(self.rows, default=0)
        self.cells: dict[tuple[int, int], Value] = {}

    def new_row(self) -> int:
        self.last_row += 1
        return self.last_row

    def heading(self, column: Column) -> str:
        name = say(self.layout.heading(column), self.language)
        return f"{name} ({column.unit})" if column.unit else name


class _FormSheet(_Sheet):
    def change(self, before: _Values, after: _Values) -> None:
        form = Form(self.grid, self.layout)
        key, value, unit = form.key_column, form.value_column, form.unit_column
        places = {}
        for number, row in self.rows.items():
            texts: dict[int | None, str] = dict(enumerate(row))
            column, own_unit = resolve(texts.get(key, "").strip(), self.layout)
            places[column] = number, own_unit or unbracketed(texts.get(unit, ""))
        for column in _differing(before, after):
            if column not in places:
                places[column] = self.new_row(), ""
                self.cells[self.last_row, key] = self.heading(column)
            number, given_unit = places[column]
            self.cells[number, value] = _in_unit(after.get(column), column, given_unit)


@dataclass(slots=True)
class _Columns:
    """Those of one table of a sheet."""

    row: int
    indexes: dict[Column, int] = field(default_factory=dict)
    units: Mapping[int, str] = field(default_factory=dict)
    added: list[Column] = field(default_factory=list)


class _TableSheet(_Sheet):
    def __init__(self, grid: Grid, layout: Layout, language: Language) -> None:
        super().__init__(grid, layout, language)
        headers = [table.header for table in read_tables(grid, layout)] if self.rows else []
        self._tables = [
            _Columns(header.row, {c: i for i, c in header.columns.items()}, header.units)
            for header in headers
        ] or [_Columns(self.new_row())]
        self._width = max(map(len, self.rows.values()), default=0)
        self._nested_rows: list[int] = []

    def change(self, row: int, before: _Values, after: _Values) -> None:
        table = self._table_of(row)
        for column in _differing(before, after):
            if column not in table.indexes:
                if column not in after or (column.is_force and after[column] == 0):
                    continue
                table.indexes[column] = index = self._width + len(table.added)
                table.added.append(column)
                self.cells[table.row, index] = self.heading(column)
            index = table.indexes[column]
            self.cells[row, index] = _in_unit(after.get(column), column, table.units.get(index))

    def change_nested(self, row: int, before: _Values, after: _Values) -> None:
        self.change(row, before, after)
        self._nested_rows.append(row)

    def repeat(self, row: int, before: _Values, after: _Values) -> None:
        """An entry's own cells may be repeated on the row of each of its load cases."""
        texts = dict(enumerate(self.rows[row]))
        filled = [
            column for column, index in self._table_of(row).indexes.items() if texts.get(index)
        ]
        self.change(row, *({c: side[c] for c in filled if c in side} for side in (before, after)))

    def clear(self, row: int) -> None:
        self.cells |= {(row, index): None for index, text in enumerate(self.rows[row]) if text}

    def fill_new_forces(self) -> None:
        """A column of forces may have no blank."""
        for row in self._nested_rows:
            table = self._table_of(row)
            for column in (column for column in table.added if column.is_force):
                self.cells.setdefault((row, table.indexes[column]), 0)

    def _table_of(self, row: int) -> _Columns:
        return next(table for table in reversed(self._tables) if table.row < row)


def _differing(before: _Values, after: _Values) -> Iterator[Column]:
    return (column for column in after | before if not _same(before.get(column), after.get(column)))


def _same(one: Value, other: Value) -> bool:
    """A number that comes back from another unit may differ in its last digit."""
    if isinstance(one, float) and isinstance(other, float):
        return isclose(one, other, rel_tol=1e-12)
    return one == other


def _in_unit(value: Value, column: Column, unit: str | None) -> Value:
    """A value in the unit that the user's heading gives."""
    if isinstance(value, str) or value is None or not (unit and column.unit):
        return value
    return convert(value, column.unit, unit)


class _EditedBook:
    def __init__(self, content: bytes, language: Language) -> None:
        root = record_of(Project)
        self._content, self._language = content, language
        self._grids = read_xlsx(content, "")
        self._named = {sheet_layout(layouts(root), g.sheet or ""): g for g in self._grids}
        self.draft: Draft = workbook_draft(self._grids, "", root)
        data = {} if self.draft.problems else as_plain(self.draft.data)
        self.plans = {plan.layout: plan for plan in plan_sheets(data, root, language)}
        self.sheets: dict[Grid, _Sheet] = {}
        self.is_in_order = True

    def content(self) -> bytes:
        package = Package(self._content)
        for grid, sheet in self.sheets.items():
            if isinstance(sheet, _TableSheet):
                sheet.fill_new_forces()
            if sheet.cells:
                package.set_cells(grid.part or package.add_sheet(grid.sheet or ""), sheet.cells)
        return package.content()

    def update(self, layout: Layout, wanted: SheetPlan | None) -> None:
        before, after = _entries(self.plans.get(layout)), _entries(wanted)
        name = (wanted or self.plans[layout]).name
        grid = self._named.get(layout) or Grid("", name, lambda: iter(()))
        if layout.kind == "form":
            form = self.sheets[grid] = _FormSheet(grid, layout, self._language)
            form.change(before[0].own if before else {}, after[0].own if after else {})
            return
        pairs = paired(*([entry.item(layout) for entry in side] for side in (before, after)))
        self.is_in_order &= layout.kind == "lookup" or all(i == j for i, j in pairs.items())
        for i, old in enumerate(before):
            part = i if layout.kind == "list" else str(*_identity(old.own, layout).values())
            grid = self._update_entry(layout, part, old, after[pairs[i]] if i in pairs else None)
        for j in sorted(set(range(len(after))) - set(pairs.values())):
            sheet = self._table(grid, layout)
            sheet.change(row := sheet.new_row(), {}, after[j].own)
            self._add_nested(sheet, after[j], after[j].nested, row)

    def _update_entry(
        self, layout: Layout, part: str | int, old: _Entry, new: _Entry | None
    ) -> Grid:
        path: KeyPath = (*layout.path, part)
        key = layout.nested.name if layout.nested else ""
        places = self.draft.places([path, *((*path, key, n) for n in range(len(old.nested)))])
        first, *others = (place for place in places if isinstance(place, Position))
        if len(others) != len(old.nested):
            raise LookupError(path)
        sheet, rows = self._table(first.grid, layout), [place.row for place in others]
        if new is None:
            for row in {first.row, *rows}:
                sheet.clear(row)
            return first.grid
        sheet.change(first.row, old.own, new.own)
        pairs = paired(list(map(_unnamed, old.nested)), list(map(_unnamed, new.nested)))
        for n, row in enumerate(rows):
            if n in pairs:
                sheet.change_nested(row, old.nested[n], new.nested[pairs[n]])
                sheet.repeat(row, old.own, new.own)
            elif row == first.row:
                sheet.change(row, old.nested[n], {})
            else:
                sheet.clear(row)
        added = [values for n, values in enumerate(new.nested) if n not in pairs.values()]
        is_taken = any(rows[n] == first.row for n in pairs)
        self._add_nested(sheet, new, added, None if is_taken else first.row)
        return first.grid

    def _add_nested(
        self, sheet: _TableSheet, entry: _Entry, added: list[_Values], free_row: int | None
    ) -> None:
        for values in added:
            row, free_row = free_row or sheet.new_row(), None
            sheet.change_nested(row, {}, _identity(entry.own, sheet.layout) | values)

    def _table(self, grid: Grid, layout: Layout) -> _TableSheet:
        sheet = self.sheets.get(grid)
        if not isinstance(sheet, _TableSheet):
            sheet = self.sheets[grid] = _TableSheet(grid, layout, self._language)
        return sheet
