"""A workbook: a sheet for each chapter, and every check as a row to filter. Text stays text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from io import BytesIO
from itertools import chain, zip_longest
from math import ceil, isfinite
from typing import Any, Literal, TypeAlias
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.page import PageMargins
from openpyxl.writer.excel import ExcelWriter

from keiryo.calc.check import Check, Status
from keiryo.calc.excel import escaped, require_fits_a_cell
from keiryo.calc.notation import figures, plain, ratio_text, symbol
from keiryo.calc.text import TERMS, Language, Text, Words
from keiryo.report.document import (
    Align,
    Block,
    Bullets,
    Calculation,
    Document,
    Facts,
    Inline,
    Note,
    Number,
    Paragraph,
    Ratio,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.formats.grid import Slot, grid
from keiryo.report.formats.outline import TABLE, Outline, Places, places_of
from keiryo.report.formats.output import Output, midnight
from keiryo.report.formats.runs import as_text
from keiryo.report.lettering import ems
from keiryo.report.parts import CASE, CLAUSE, ITEM, RATIO, REMARK, SUBJECT, VERDICT
from keiryo.report.voice import remark

Look: TypeAlias = Literal[
    "title", "heading", "text", "note", "header", "cell", "alert", "caution", "marked"
]

_CHECKS = Text("検定一覧", "Checks")
_CHECK_COLUMNS = (
    *(SUBJECT, ITEM, CASE, RATIO, VERDICT, CLAUSE),
    Text("根拠の区分", "Basis"),
    Text("識別名", "Name"),
    Text("検定比（丸めなし）", "Exact ratio"),
    REMARK,
)
_STEP_COLUMNS = (
    TERMS["項目"],
    TERMS["記号"],
    Text("式", "Formula"),
    Text("数値の代入", "With the numbers"),
    Text("結果", "Result"),
    TERMS["単位"],
    CLAUSE,
    Text("条件・備考", "Conditions and remarks"),
)
_LOOKS: dict[Status, Look] = {Status.NG: "alert", Status.UNCHECKED: "caution"}
_ONLY_FIGURES = Text(
    "図は PDF・HTML の計算書に示す。", "The figures are in the PDF and HTML reports."
)
_MOST_ROWS = 1_000_000
"""A little under what a worksheet can hold."""
_NOT_IN_NAMES = re.compile(r"[\[\]:*?/\\'\n]")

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


Rows = Iterator[Sequence[SheetCell | None]]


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


def xlsx(document: Document, language: Language) -> Output:
    writer = _XlsxWriter(language, Outline(document.is_numbered), places_of(document))
    sheets = [writer.chapter(c.title or document.title, c.blocks) for c in document.chapters]
    sheets = sheets or [writer.chapter(document.title, ())]
    if document.cover or sheets[0].rows[0] != [writer.entry(document.title, "title")]:
        sheets[0].rows[:0] = writer.front(document)
    if form := document.certificate:
        unnumbered = replace(writer, outline=Outline(numbered=False))
        sheets.append(unnumbered.chapter(form.title, form.blocks))
    if document.checks:
        sheets.insert(1, writer.checks(document.checks))
    workbook = Workbook(write_only=True)
    for sheet in [sheet.spread() for sheet in sheets]:
        for start in range(0, len(sheet.rows), _MOST_ROWS):
            header = sheet.rows[:1] if start and sheet.filtered else []
            replace(sheet, rows=header + sheet.rows[start : start + _MOST_ROWS]).write(workbook)
    workbook.properties.creator = None
    workbook.properties.title = as_text(document.title, language)
    moment = midnight(document.date).replace(tzinfo=None)
    workbook.properties.created = workbook.properties.modified = moment
    return Output(packed(workbook))


def packed(workbook: Workbook) -> bytes:
    """Without the times that openpyxl and zip would record, so that the bytes repeat."""
    loose, tight = BytesIO(), BytesIO()
    ExcelWriter(workbook, ZipFile(loose, "w")).save()
    with ZipFile(loose) as source, ZipFile(tight, "w") as target:
        for name in source.namelist():
            member = ZipInfo(name)
            member.create_system = 0
            target.writestr(member, source.read(name), ZIP_DEFLATED)
    return tight.getvalue()


@dataclass(frozen=True, slots=True)
class _XlsxWriter:
    language: Language
    outline: Outline
    places: Places

    def entry(self, content: Inline, look: Look = "cell") -> SheetCell:
        match content:
            case int() | float():
                return self.entry(Number(content), look)
            case Ratio(int() | float() as value) if 0 <= value < 1e4:
                # Excel's own rounding would show 1.004 as 1.00.
                return SheetCell(float(ratio_text(value)), look, "right", "0.00")
            case Number(int() | float() as value, decimals, unit) if isfinite(value):
                places = len(figures(value).partition(".")[2]) if decimals is None else decimals
                shown = f"{0:.{places}f}" + (f'" {unit}"' if unit else "")
                return SheetCell(float(value), look, "right", shown)
            case Status():
                return SheetCell(
                    as_text(content, self.language), _LOOKS.get(content, look), "center"
                )
        return SheetCell(as_text(content, self.language, self.places), look)

    def front(self, document: Document) -> Rows:
        yield [self.entry(document.title, "title")]
        if cover := document.cover:
            yield [self.entry(cover.subject, "heading")]
            yield from self._block(Facts([*cover.facts, *cover.signatory, *cover.provenance]), 1)
        yield []

    def chapter(self, title: Words, blocks: Sequence[Block]) -> Worksheet:
        heading = self._heading(1, title)
        name = _NOT_IN_NAMES.sub(" ", heading)[:28].strip() or "Sheet"
        return Worksheet(name, [[SheetCell(heading, "title")], *self._blocks(blocks, 2)])

    def checks(self, checks: Sequence[Check]) -> Worksheet:
        header = [self.entry(title, "header") for title in _CHECK_COLUMNS]
        return Worksheet(as_text(_CHECKS, self.language), [header, *map(self._check, checks)], True)

    def _check(self, check: Check) -> list[SheetCell]:
        ratio = ("", "") if check.ratio is None else (Ratio(check.ratio), Number(check.ratio, 4))
        cells: list[Inline] = [check.subject, check.rule.label, check.case or "", ratio[0]]
        cells += [
            check.shown,
            check.clause,
            check.basis.label,
            check.check,
            ratio[1],
            remark(check),
        ]
        return [self.entry(cell) for cell in cells]

    def _heading(self, level: int, title: Words) -> str:
        heading = as_text(self.outline.heading(level, title).heading, self.language)
        return " ".join(heading.split())

    def _blocks(self, blocks: Sequence[Block], level: int) -> Rows:
        for block in blocks:
            yield from self._block(block, level)

    def _block(self, block: Block, level: int) -> Rows:
        """Figures are left out."""
        match block:
            case Subsection(title, blocks):
                yield from ([], [SheetCell(self._heading(level, title), "heading")])
                rows = list(self._blocks(blocks, level + 1))
                yield from rows or [[self.entry(_ONLY_FIGURES, "text")]]
            case SideBySide(columns):
                yield from self._blocks([inner for column in columns for inner in column], level)
            case Paragraph(content):
                yield [self.entry(content, "text")]
            case Bullets(items):
                yield from ([self.entry(("・", item), "text")] for item in items)
            case Note(content, title):
                yield [self.entry((title, "\n" if title else "", content), "note")]
            case Facts(items):
                for name, value in items:
                    wide = replace(self.entry(value), align="left", columns=3)
                    yield [self.entry(name, "header"), wide, None, None]
            case Table():
                yield from self._table(block)
            case Calculation():
                yield from self._calculation(block)

    def _table(self, table: Table) -> Rows:
        placed = grid(table, self.language, self.places)

        def row(slots: Sequence[Slot], look: Look) -> list[SheetCell | None]:
            entries: list[SheetCell | None] = [None] * len(placed.columns)
            for slot in slots:
                entry = self.entry(slot.content, slot.fill or look)
                spans = replace(entry, align=slot.align, columns=slot.columns, rows=slot.rows)
                entries[slot.column] = spans
            return entries

        yield []
        if table.caption:
            yield [self.entry(self.outline.caption(TABLE, table.caption).heading, "heading")]
        yield from (row(slots, "header") for slots in placed.header)
        yield from (row(slots, "cell") for slots in placed.body)

    def _calculation(self, block: Calculation) -> Rows:
        yield []
        if block.title:
            yield [self.entry((block.title, "　", block.clause or ""), "heading")]
        if block.steps:
            yield [self.entry(title, "header") for title in _STEP_COLUMNS]
        for step in block.steps:
            conditions = ", ".join(map(plain, step.conditions))
            cells: list[Inline] = [step.label, "" if step.is_ratio else symbol(step.name)]
            cells += [step.symbols or "", step.numbers or ""]
            cells += [Ratio(step.value) if step.is_ratio else step.value, step.unit]
            cells += [
                step.clause or "",
                (conditions, "　" * bool(conditions and step.note), step.note),
            ]
            yield [self.entry(cell) for cell in cells]
        if block.status:
            yield [self.entry(VERDICT, "header"), self.entry(block.status)]
        if block.note:
            yield [self.entry(block.note, "text")]
