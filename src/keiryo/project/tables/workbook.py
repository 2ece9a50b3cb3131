"""Drafts from a workbook or a CSV member table."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from keiryo.calc.errors import InputError, KeyPath, Problem, suggest
from keiryo.calc.text import Text, Words
from keiryo.project.draft import Draft
from keiryo.project.forces_from import KEY as FORCES_FROM
from keiryo.project.shapes import Record, fold
from keiryo.project.spelling import DUPLICATE_ID
from keiryo.project.tables.columns import Layout
from keiryo.project.tables.csv_reader import read_csv
from keiryo.project.tables.entries import put
from keiryo.project.tables.form import Form
from keiryo.project.tables.grid import Grid
from keiryo.project.tables.header import resolve
from keiryo.project.tables.layout import MEMBERS, find_layout, layouts, table_layout
from keiryo.project.tables.records import Table, read_tables
from keiryo.project.tables.sheets import (
    RENAME,
    holds,
    is_for_notes,
    is_set_aside,
    looks_like_input,
    sheet_layout,
)

_NOT_READ = Text(
    "このシートは入力ではないようなので、読み込みません。"
    "シート名の先頭に # を付けると、この警告は出ません。",
    "This sheet does not look like input, and is not read. Put # before its name to silence this.",
)
_UNUSED = Text(
    "入力のように見えますが、この名前のシートは読み込まないため、検定に使っていません。"
    "内容を所定のシートに移してください。",
    "This looks like input, but a sheet of this name is not read, so no check uses it. Move its "
    "content to the sheet where it belongs.",
)
_REPEATS = Text(
    "「{id}」が他のシートと重複するため、このシートは検定に使っていません。符号を変えてください。",
    "'{id}' is on another sheet too, so no check uses this one. Give each its own id.",
)
_UNKNOWN_SHEET = Text("このシート名は使えません。", "Unknown sheet name.")
_NO_ROWS = Text("見出しの下にデータの行がありません。", "There are no rows below the header.")
_NO_SHEETS = Text(
    "読み込めるシートがありません。`keiryo init workbook` でひな形を作成できます。",
    "No sheet holds a project or a member table. `keiryo init workbook` writes one to start from.",
)


def csv_grid(content: bytes, file: str, layout: Layout) -> Grid:
    return read_csv(content, file, lambda cell: resolve(cell, layout)[0] is not None)


def csv_draft(content: bytes, file: str, root: Record) -> Draft:
    layout = table_layout(root, MEMBERS)
    tables = read_tables(csv_grid(content, file, layout), layout)
    if not any(table.entries or table.problems for table in tables):
        raise InputError(Problem(_NO_ROWS, place=file))
    return _joined(tables, file, _Remarks())


@dataclass(slots=True)
class _Remarks:
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    unused: list[Problem] = field(default_factory=list)


def workbook_draft(grids: Sequence[Grid], file: str, root: Record) -> Draft:
    known, remarks = layouts(root), _Remarks()
    named = {grid: layout for grid in grids if (layout := find_layout(known, grid.sheet or ""))}
    sheets = [s for grid, layout in named.items() for s in _read(grid, layout, remarks)]
    settings = (sheet.content() for sheet in sheets if sheet.layout.path == (FORCES_FROM,))
    taken = [fold(str(each.get("sheet"))) for each in settings if "file" not in each]
    members = next(layout for layout in known if layout.path == (MEMBERS,))
    for grid in grids:
        if grid in named or fold(grid.sheet or "") in taken or is_set_aside(grid):
            continue
        if layout := sheet_layout(known, grid.sheet or ""):
            sheets += _read_copy(grid, layout, sheets, remarks)
        elif members not in named.values() and _is_a_member_table(grid, members):
            sheets += _read(grid, members, remarks)
        else:
            _account_for(grid, known, remarks)
    if not sheets:
        raise InputError(*remarks.problems or [Problem(_NO_SHEETS, place=file)])
    return _joined(sheets, file, remarks)


def _is_a_member_table(grid: Grid, members: Layout) -> bool:
    return not (grid.hidden or is_for_notes(grid)) and holds(grid, members)


def _read(grid: Grid, layout: Layout, remarks: _Remarks) -> Sequence[Table | Form]:
    try:
        if any(grid.rows()):
            return [Form(grid, layout)] if layout.kind == "form" else read_tables(grid, layout)
    except InputError as error:
        remarks.problems += error.problems
    return []


def _read_copy(
    grid: Grid, layout: Layout, earlier: Sequence[Table | Form], remarks: _Remarks
) -> Sequence[Table | Form]:
    """One that repeats an id is another version, and only its author knows which one holds."""
    tables = _read(grid, layout, remarks)
    taken = {name for sheet in earlier if sheet.layout is layout for name in _names(sheet)}
    for name in (name for table in tables for name in _names(table) if name in taken):
        remarks.unused.append(Problem(_REPEATS.format(id=name[0]) + RENAME, place=grid.place()))
        return []
    return tables


def _names(sheet: Table | Form) -> Iterable[tuple[Any, ...]]:
    return sheet.by_identity if isinstance(sheet, Table) else ()


def _account_for(grid: Grid, known: Sequence[Layout], remarks: _Remarks) -> None:
    """A sheet that is not read."""
    name, names = grid.sheet or "", [name for layout in known for name in layout.spellings]
    is_meant_to_be_read = not (grid.hidden or is_for_notes(grid))
    if looks_like_input(grid, known):
        remarks.unused.append(Problem(_UNUSED + RENAME, place=grid.place()))
    elif is_meant_to_be_read and get_close_matches(fold(name), map(fold, names), 1, 0.8):
        message = _UNKNOWN_SHEET + suggest(name, names) + RENAME
        remarks.problems.append(Problem(message, place=grid.place()))
    elif is_meant_to_be_read:
        remarks.warnings.append(Problem(_NOT_READ, place=grid.place()))


def _joined(sheets: Sequence[Table | Form], file: str, remarks: _Remarks) -> Draft:
    data: dict[str, Any] = {}
    tables: dict[KeyPath, Any] = {}
    finders: list[tuple[KeyPath, Callable[[KeyPath], Words | None]]] = []
    for sheet in sorted(sheets, key=lambda sheet: len(sheet.layout.path)):
        path, content = sheet.layout.path, sheet.content()
        if isinstance(sheet, Form):
            for name, value in content.items():
                put(data, (*path, name), value)
            finders.append((path, sheet.place))
        elif content:
            if path not in tables:
                put(data, path, tables.setdefault(path, type(content)()))
            finders.append((path, _within(sheet, len(tables[path]))))
            (tables[path].extend if isinstance(content, list) else tables[path].update)(content)
        elif isinstance(content, dict) and path not in tables:
            finders.append((path, sheet.place))
        remarks.problems += sheet.problems
        remarks.warnings += sheet.warnings
        remarks.unused += sheet.unused
    remarks.problems += _repeated_between([sheet for sheet in sheets if isinstance(sheet, Table)])

    def place(path: KeyPath) -> Words:
        found = (find(path[len(at) :]) for at, find in finders[::-1] if path[: len(at)] == at)
        return next(filter(None, found), file)

    found = remarks.problems, remarks.warnings, remarks.unused
    return Draft(data, lambda paths: list(map(place, paths)), *found)


def _within(table: Table, start: int) -> Callable[[KeyPath], Words | None]:
    """A list or mapping may run over several tables; this one's entries begin at `start`."""

    def place(path: KeyPath) -> Words | None:
        if not path or not isinstance(path[0], int):
            return table.place(path) if not start or path[:1] in table.by_identity else None
        return table.place((path[0] - start, *path[1:])) if path[0] >= start else None

    return place


def _repeated_between(tables: Sequence[Table]) -> list[Problem]:
    problems = []
    seen: set[tuple[Any, ...]] = set()
    for table in tables:
        for identity, entry in table.by_identity.items():
            if (table.layout.path, identity) in seen:
                message = DUPLICATE_ID.format(id=identity[0])
                problems.append(Problem(message, place=table.grid.place(entry.row)))
            seen.add((table.layout.path, identity))
    return problems
