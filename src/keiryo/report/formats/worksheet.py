"""The rows of a worksheet, and how they are written so that text stays text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain, zip_longest
from math import ceil
from typing import Any, Literal, TypeAlias

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.page import PageMargins

from keiryo.calc.excel import escaped, require_fits_a_cell
from keiryo.report.document import Align
from keiryo.report.lettering import ems

Look: TypeAlias = Literal[
    "title", "heading", "text", "note", "header", "cell", "alert", "caution", "marked"
]

TYPEFACE = "Yu Gothic"
_FONTS = {
    "title": Font(TYPEFACE, 14, bold=True, color="1F3A5F"),
    "heading": Font(TYPEFACE, 11, bold=True),
    "header": Font(TYPEFACE, 10, bold=True),
    "alert": Font(TYPEFACE, 10, bold=True, color="C0261B"),
    "caution": Font(TYPEFACE, 10, bold=True, color="9A5B00"),
}
_FILLS = {
    "header": PatternFill("solid", "E9EDF2"),
    "alert": PatternFill("solid", "FBE6E2"),
    "caution": PatternFill("solid", "FFF8E8"),
    "note": PatternFill("solid", "FFF8E8"),
    "marked": PatternFill("solid", "CFE0F5"),
}
_BOX = Border(*[Side("thin", "B4B4B4")] * 4)
_DIGITS_AN_EM = 1.8
_NARROWEST, _WIDEST = 9.0, 50.0
_PAGE, _SQUEEZED = 180.0, 20.0
"""Columns of text give way, down to the second, until a sheet is as narrow as the first."""
_LINE_HEIGHT, _TALLEST = 17.0, 409.0
_MOST_LINES = int(_TALLEST / _LINE_HEIGHT)


@dataclass(frozen=True, slots=True)
class SheetCell:
    value: str | float
    look: Look = "cell"
    align: Align = "left"
    number_format: str = "General"
    columns: int = 1
    rows: int = 1


@dataclass(slots=True)
class Worksheet:
    """None stands for a cell that another one covers."""

    name: str
    rows: list[Sequence[SheetCell | None]] = field(default_factory=list)
    filtered: bool = False
    """The first row is a header that stays in view and filters the rest."""

    def spread(self) -> "Worksheet":
        """With long text over several rows. What no cell can hold even so is refused."""
        rows = self.rows
        if not self.filtered:
            widths = self._widths()
            rows = [part for row in rows for part in _spread(row, widths)]
        for entry in chain.from_iterable(rows):
            if entry and isinstance(entry.value, str):
                require_fits_a_cell(escaped(entry.value))
        return replace(self, rows=rows)

    def write(self, workbook: Any) -> None:
        sheet = workbook.create_sheet(self.name)
        widths = self._widths()
        self._set_up(sheet, widths)
        styles: dict[tuple[str, ...], Any] = {}
        for y, row in enumerate(self.rows, 1):
            _fit(sheet, y, row, widths)
            sheet.append([_cell(sheet, entry or SheetCell(""), styles) for entry in row])

    def _widths(self) -> list[float]:
        """In digits, as Excel counts. Running text wraps, so it has no say."""
        widths = [_NARROWEST] * max(6, *map(len, self.rows), 0)
        least = widths.copy()
        for row in self.rows:
            for x, entry in enumerate(row):
                if entry is None or entry.columns > 1 or not _is_boxed(entry):
                    continue
                if isinstance(entry.value, str):
                    widths[x] = max(widths[x], *(_digits(line) + 3 for line in _lines(entry)))
                else:  # a number that does not fit shows as ###
                    least[x] = max(least[x], len(f"{entry.value:.0f}{entry.number_format}") + 1)
        most = _WIDEST
        while not self.filtered and most > _SQUEEZED and sum(min(w, most) for w in widths) > _PAGE:
            most -= 1
        return [max(min(width, most), floor) for width, floor in zip(widths, least, strict=True)]

    def _set_up(self, sheet: Any, widths: Sequence[float]) -> None:
        for x, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(x)].width = round(width, 1)
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.paperSize, sheet.page_setup.orientation = 9, "landscape"  # 9 is A4
        sheet.page_setup.fitToHeight = 0
        sheet.page_margins = PageMargins(0.4, 0.4, 0.6, 0.7, 0.3, 0.3)  # inches
        sheet.oddFooter.center.text = "&P / &N"
        if self.filtered:
            sheet.freeze_panes = "B2"
            sheet.print_title_rows = "1:1"
            sheet.auto_filter.ref = f"A1:{get_column_letter(len(self.rows[0]))}{len(self.rows)}"


def _is_boxed(entry: SheetCell) -> bool:
    return entry.look in ("header", "cell", "alert", "caution", "marked")


def _wraps(entry: SheetCell) -> bool:
    return entry.look not in ("title", "heading")


def _lines(entry: SheetCell) -> list[str]:
    return str(entry.value).split("\n")


@lru_cache(4096)
def _digits(text: str) -> float:
    return _DIGITS_AN_EM * ems(text)


def _columns(entry: SheetCell, widths: Sequence[float]) -> int:
    return len(widths) if entry.look in ("text", "note") else entry.columns


def _spread(
    row: Sequence[SheetCell | None], widths: Sequence[float]
) -> list[Sequence[SheetCell | None]]:
    """Text that the tallest row would not show goes on in further rows, unless rows are joined."""
    entries = [entry for entry in row if entry]
    is_long = any(isinstance(e.value, str) and len(e.value) > _MOST_LINES for e in entries)
    if not is_long or sum(e.columns for e in entries if e.rows == 1) != len(row):
        return [row]
    parts: list[list[str | float]] = [
        list(_screenfuls(entry.value, sum(widths[x : x + _columns(entry, widths)]) - 2))
        if entry and isinstance(entry.value, str)
        else [entry.value if entry else ""]
        for x, entry in enumerate(row)
    ]
    return [
        [entry and replace(entry, value=value) for entry, value in zip(row, values, strict=True)]
        for values in zip_longest(*parts, fillvalue="")
    ]


def _screenfuls(text: str, room: float) -> Iterator[str]:
    """Pieces of `text` that each wrap to no more lines than a row can show."""
    start, lines, used = 0, 1, 0.0
    for index, character in enumerate(text if len(text) > _MOST_LINES else ""):
        used += _digits(character)
        if character == "\n" or used > room:
            lines, used = lines + 1, 0.0 if character == "\n" else _digits(character)
        if lines > _MOST_LINES:
            yield text[start:index]
            start, lines = index + (character == "\n"), 1
    yield text[start:]


def _fit(sheet: Any, y: int, row: Sequence[SheetCell | None], widths: Sequence[float]) -> None:
    """Join the cells that an entry spans, and make the row as tall as its wrapped text.

    Excel does not fit a row to joined cells by itself, nor LibreOffice to any.
    """
    tallest = 1
    for x, entry in enumerate(row):
        if entry is None:
            continue
        columns = _columns(entry, widths)
        if columns > 1 or entry.rows > 1:
            joined = CellRange(None, x + 1, y, x + columns, y + entry.rows - 1)
            sheet.merged_cells.ranges.add(joined)
        if isinstance(entry.value, str) and _wraps(entry):
            room = sum(widths[x : x + columns]) - 2
            count = sum(ceil(_digits(line) / room) or 1 for line in _lines(entry))
            tallest = max(tallest, count - entry.rows + 1)
    if tallest > 1:
        sheet.row_dimensions[y].height = min(tallest * _LINE_HEIGHT, _TALLEST)


def _cell(sheet: Any, entry: SheetCell, styles: dict[tuple[str, ...], Any]) -> Any:
    if isinstance(entry.value, str):
        cell = WriteOnlyCell(sheet, escaped(entry.value) or None)
        if entry.value:
            cell.data_type = "s"  # or =1+1 would be a formula, and #N/A an error
    else:
        cell = WriteOnlyCell(sheet, entry.value)
    key = (entry.look, entry.align, entry.number_format, cell.data_type)
    if key not in styles:
        styles[key] = _styled(cell, entry)._style
    # Looking each style up anew would take most of the time.
    cell._style = styles[key]
    return cell


def _styled(cell: Any, entry: SheetCell) -> Any:
    cell.font = _FONTS.get(entry.look, Font(TYPEFACE, 10))
    cell.fill = _FILLS.get(entry.look, PatternFill())
    cell.border = _BOX if _is_boxed(entry) else Border()
    cell.alignment = Alignment(entry.align, "center", wrap_text=_wraps(entry))
    cell.number_format = entry.number_format
    cell.quotePrefix = cell.data_type == "s"  # it stays text when the user edits the cell
    return cell
