"""Changes single cells of a user's workbook or CSV file, and keeps all the rest of it."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import reduce
from operator import getitem
from typing import Any, TypeAlias

from keiryo.calc.decode import decode_with_encoding
from keiryo.calc.errors import InputError, KeyPath
from keiryo.project.draft import Draft
from keiryo.project.export import as_plain
from keiryo.project.reading import Reading
from keiryo.project.tables.csv_writer import csv_text
from keiryo.project.tables.grid import Grid, Position
from keiryo.project.xlsx_patch import Package

_Cells: TypeAlias = dict[tuple[int, int], str]
"""The new text for each row and column."""


def with_cells_changed(content: bytes, name: str, changes: Mapping[KeyPath, str]) -> bytes | None:
    """The file with this text under each path, or None if that would change anything else.

    That is so when a value has no cell of its own: a default, a formula, or a merged cell.
    """
    with suppress(InputError, LookupError, UnicodeError):
        draft = Reading(None).project(content, name)
        wanted = as_plain(draft.data)
        edits: dict[Grid, _Cells] = {}
        for path, text in changes.items():
            owner = reduce(getitem, path[:-1], wanted)
            for grid, row, column in _cells(draft, path, owner):
                edits.setdefault(grid, {})[row, column] = text
            owner[path[-1]] = text
        for grid, cells in edits.items():
            content = (_in_workbook if grid.part else _in_text)(content, grid, cells)
        if as_plain(Reading(None).project(content, name).data) == wanted:
            return content
    return None


def _cells(draft: Draft, path: KeyPath, owner: dict[str, Any]) -> Iterator[tuple[Grid, int, int]]:
    """A member's section may be repeated on the row of each of its load cases."""
    lists = {key: value for key, value in owner.items() if isinstance(value, list)}
    nested = [(*path[:-1], key, i) for key, items in lists.items() for i in range(len(items))]
    own, *others = draft.places([path, *nested])
    if isinstance(own, Position) and own.column is not None:
        for place in (own, *others):
            if isinstance(place, Position) and place.grid is own.grid:
                yield own.grid, place.row, own.column


def _in_workbook(content: bytes, grid: Grid, cells: _Cells) -> bytes:
    book, rows = Package(content), dict(grid.rows())
    filled = {(r, c): text for (r, c), text in cells.items() if "".join(rows[r][c : c + 1])}
    book.set_cells(grid.part, filled, over_formulas=False)
    return book.content()


def _in_text(content: bytes, grid: Grid, cells: _Cells) -> bytes:
    rows = dict(grid.rows())
    for (row, column), text in cells.items():
        if "".join(rows[row][column : column + 1]).strip():
            rows[row][column] = text
    while not rows[len(rows)]:
        rows.popitem()
    ending = "\r\n" if b"\r" in content else "\n"
    text = csv_text(rows.values(), grid.delimiter, ending)
    return text.encode(decode_with_encoding(content, grid.file)[1])
