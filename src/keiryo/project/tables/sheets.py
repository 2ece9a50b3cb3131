"""What a worksheet is, by its name and by its look."""

import re
from collections.abc import Sequence
from itertools import islice, pairwise, zip_longest

from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import narrow
from keiryo.project.shapes import fold
from keiryo.project.tables.columns import Layout
from keiryo.project.tables.grid import Grid, Row
from keiryo.project.tables.header import (
    SEARCHED_ROWS,
    is_number,
    is_structural,
    locate_header,
    resolve,
)
from keiryo.project.tables.layout import find_layout

_NOTES = re.compile(
    r"(説明|メモ|備考|注記|使い方|表紙|目次|(改訂|変更|更新)?履歴|notes?|readme|help|cover)\W*\d*\W*"
)
_COPY = re.compile(r"(?i)^copy of | *(\(\d+\)|_\d+|のコピー *\d*|- *(コピー|copy))$")
"""What Excel, LibreOffice and Google Sheets add to the name of a copy."""

_TERMS = frozenset(word for term in Term for word in (term.value, term.label.ja))
_SECTION = re.compile(r"\d[x×*]\d")

RENAME = Text(
    "読み込まないシートは、名前の先頭に # を付けてください。",
    " To leave a sheet out, put # before its name.",
)


def sheet_layout(known: Sequence[Layout], name: str) -> Layout | None:
    """A copy of a table, such as 部材 (2), holds more of its rows."""
    if layout := find_layout(known, name):
        return layout
    original = _COPY.sub("", narrow(name).strip())
    layout = sheet_layout(known, original) if original != narrow(name).strip() else None
    return layout if layout and layout.kind != "form" else None


def is_set_aside(grid: Grid) -> bool:
    return fold(grid.sheet or "").startswith("#") or not any(grid.rows())


def is_for_notes(grid: Grid) -> bool:
    return bool(_NOTES.fullmatch(fold(grid.sheet or "")))


def holds(grid: Grid, layout: Layout, least: int = 3) -> bool:
    """Whether it has the header of that table."""
    return locate_header(_first_rows(grid), layout)[2] >= least


def looks_like_input(grid: Grid, known: Sequence[Layout]) -> bool:
    """A sheet of notes may name any key, as the one that `keiryo init` writes does."""
    rows, name = _first_rows(grid), fold(grid.sheet or "")
    has_table = any(_has_table(rows, layout) for layout in known if layout.kind != "form")
    if is_for_notes(grid):
        return has_table and any(is_number(cell) for _, cells in rows for cell in cells)
    return (
        has_table
        or any(name.startswith(fold(each)) for layout in known for each in layout.spellings[:2])
        or any(_has_form(rows, layout) for layout in known if layout.kind == "form")
        or _has_forces(rows)
        or any(_has_table(_transposed(rows), each) for each in known if each.nested)
        or any(_is_a_load_case(cells) for _, cells in rows)
    )


def _first_rows(grid: Grid) -> list[Row]:
    return list(islice((row for row in grid.rows() if any(row[1])), SEARCHED_ROWS))


def _transposed(rows: Sequence[Row]) -> list[Row]:
    columns = zip_longest(*(cells for _, cells in rows), fillvalue="")
    return list(enumerate(map(list, islice(filter(any, columns), SEARCHED_ROWS))))


def _is_a_load_case(cells: Sequence[str]) -> bool:
    """A member's row on a sheet that carries on from another, without the header."""
    has_term = any(cell.strip() in _TERMS for cell in cells)
    return has_term and any(map(_SECTION.search, cells)) and any(map(is_number, cells))


def _has_table(rows: Sequence[Row], layout: Layout) -> bool:
    position, _, count = locate_header(rows, layout)
    return count >= 3 and position + 1 < len(rows)


def _has_form(rows: Sequence[Row], layout: Layout) -> bool:
    """Two keys beside numbers or choices. A cover's title and client bear on no check."""
    pairs = (pair for _, cells in rows for pair in pairwise(filter(None, cells)))
    keys = {resolve(name, layout)[0] for name, _ in pairs}
    return sum(not all(s.kind == "prose" for s in key.scalars) for key in keys if key) >= 2


def _has_forces(rows: Sequence[Row]) -> bool:
    """Numbers under headings such as Axial and M3."""
    headed: set[int] = set()
    for _, cells in rows:
        if sum(is_number(cell) for index, cell in enumerate(cells) if index in headed) >= 2:
            return True
        if len(found := {index for index, cell in enumerate(cells) if is_structural(cell)}) >= 2:
            headed = found
    return False
