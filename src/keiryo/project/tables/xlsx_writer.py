"""Planned sheets as a workbook that is pleasant to edit, and tells how to fill it in."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any
from unicodedata import east_asian_width

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties

from keiryo.calc.excel import escaped, require_fits_a_cell
from keiryo.calc.text import Language, Text, say
from keiryo.project.descriptions import description
from keiryo.project.shapes import Scalar, plain
from keiryo.project.tables.columns import Column
from keiryo.project.tables.grid import column_letters
from keiryo.project.tables.plan import SheetPlan, shown

_FONT = "Yu Gothic"
_LINE = Side(style="thin", color="C8CDD3")
_BOX = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
_STYLE = "Keiryo"
"""A named style is set far quicker than a font and a border."""
_PRINTED_COLUMNS = 15
"""So many are still readable across one page."""
_LAST_ROW = 1_048_576
_LONGEST_HINT = 255
_EPOCH = (1980, 1, 1, 0, 0, 0)
_FORM_HEADER = (
    Text("項目", "key"),
    Text("値", "value"),
    Text("単位", "unit"),
    Text("説明", "note"),
)

_REQUIRED = Text("必須", "Required")
_DEFAULT = Text("空欄なら {value}", "Blank means {value}")
_ZERO = Text("作用しないなら 0", "0 if there is none")
_KEYS_HEADER = (
    Text("シート", "sheet"),
    Text("列", "column"),
    Text("単位", "unit"),
    Text("説明", "note"),
)
_CHOICES_NAME = Text("#選択肢", "#choices")
_NOTES_NAME = Text("説明", "notes")
_NOTES = (
    Text("入力のしかた", "How to fill in this workbook"),
    Text(
        "見出しが濃い色の列は必須です。それ以外は、空欄なら既定値を使います。",
        "Columns with a dark heading are required. Elsewhere a blank cell takes the default.",
    ),
    Text(
        "数値は2行目の単位で読みます。「2.7 m」「500 kgf」のように単位を付けて書くこともできます。",
        "Numbers are in the unit of row 2. A cell may name its own, as in 2.7 m or 500 kgf.",
    ),
    Text(
        "荷重ケースは1行に1つです。同じ部材の2行目からは、符号と緑色の列だけを入力します。",
        "Each load case takes a row. After a member's first row, give its id and the green "
        "columns.",
    ),
    Text(
        "軸力は圧縮が正です。作用しない応力は 0 とします（空欄はエラーになります）。",
        "Compression is positive. Type 0 for a force that does not act; a blank is an error.",
    ),
    Text(
        "使わない列は削除できます。名前が # で始まる列とシートは読み込みません。",
        "Unused columns may be deleted. A column or sheet whose name starts with # is not read.",
    ),
    Text(
        "表にない項目は、下の一覧の名前で列を追加します。複数の値は「X1, X2」と区切ります。",
        "For a key that a table lacks, add a column named as in the list below. Separate several "
        "values as in X1, X2.",
    ),
    Text(
        "保存したら「keiryo check ファイル名.xlsx --report 計算書.pdf」で検定します。",
        "Save, then run: keiryo check FILE.xlsx --report report.pdf",
    ),
)


def write_xlsx(plans: Iterable[SheetPlan], language: Language) -> bytes:
    book = Workbook()
    book.remove(book.active)
    book.add_named_style(NamedStyle(_STYLE, font=Font(name=_FONT, size=10), border=_BOX))
    sheets = {plan.name: (plan, book.create_sheet(plan.name)) for plan in plans}
    tables = [plan for plan, _ in sheets.values() if plan.layout.kind != "form"]
    _write_notes(book.create_sheet(say(_NOTES_NAME, language)), tables, language)
    for plan, sheet in sheets.values():
        (_write_form if plan.layout.kind == "form" else _write_table)(sheet, plan, language)
    for sheet in book:
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(
            fitToPage=sheet.max_column <= _PRINTED_COLUMNS
        )
        sheet.page_setup.fitToHeight = 0
    buffer = io.BytesIO()
    book.save(buffer)
    return _without_times(buffer)


def _write_notes(sheet: Any, tables: Sequence[SheetPlan], language: Language) -> None:
    for row, note in enumerate(_NOTES, 1):
        sheet.cell(row, 1, say(note, language)).font = Font(name=_FONT, bold=row == 1)
    first = len(_NOTES) + 2
    for index, label in enumerate(_KEYS_HEADER):
        _heading(_set(sheet, first, index, say(label, language)), None)
    rows = [
        (plan.name, say(plan.layout.heading(c), language), c.unit or None, hint(c, language))
        for plan in tables
        for c in plan.layout.columns
        if not c.spare
    ]
    for number, values in enumerate(rows, first + 1):
        for index, value in enumerate(values):
            _set(sheet, number, index, value)
    for letters, width in zip("ABCD", (20, 36, 11, 100), strict=True):
        sheet.column_dimensions[letters].width = width
    sheet.auto_filter.ref = f"A{first}:D{first + len(rows)}"
    sheet.sheet_view.showGridLines = False


def _write_table(sheet: Any, plan: SheetPlan, language: Language) -> None:
    for index, column in enumerate(plan.columns):
        letters = column_letters(index)
        heading = say(plan.layout.heading(column), language)
        values = [row[index] for row in plan.rows]
        _heading(_set(sheet, 1, index, heading.replace(".", ".\n")), column)
        _remark(_set(sheet, 2, index, column.unit or None), "center")
        for number, value in enumerate(values, 3):
            _set(sheet, number, index, value).number_format = _format(column)
        dimension = sheet.column_dimensions[letters]
        dimension.width = _width([*heading.split("."), *values[:200]])
        dimension.number_format, dimension.font = _format(column), Font(name=_FONT, size=10)
        _guide(sheet, f"{letters}3:{letters}{_LAST_ROW}", column, language)
    tiers = max(len(column.label.en.split(".")) for column in plan.columns)
    sheet.row_dimensions[1].height = 4 + 16 * tiers
    sheet.freeze_panes = "B3"
    sheet.print_title_rows = "1:2"


def _write_form(sheet: Any, plan: SheetPlan, language: Language) -> None:
    for index, label in enumerate(_FORM_HEADER):
        _heading(_set(sheet, 1, index, say(label, language)), None)
    names = [say(plan.layout.heading(column), language) for column in plan.columns]
    notes = [hint(column, language) for column in plan.columns]
    for number, (column, value) in enumerate(zip(plan.columns, plan.rows[0], strict=True), 2):
        _heading(_set(sheet, number, 0, names[number - 2]), column, "left")
        cell = _set(sheet, number, 1, value)
        cell.number_format = _format(column)
        cell.alignment = Alignment(horizontal="left", vertical="center", wrap_text=True)
        _remark(_set(sheet, number, 2, column.unit or None), "center")
        _remark(_set(sheet, number, 3, notes[number - 2]), "left")
        _guide(sheet, f"B{number}", column, language)
    for letters, width in zip("ABCD", (_width(names), 44, 10, _width(notes, 110)), strict=True):
        sheet.column_dimensions[letters].width = width
    sheet.freeze_panes = "A2"


def _set(sheet: Any, row: int, index: int, value: Any) -> Any:
    if isinstance(value, str):
        require_fits_a_cell(value := escaped(value))
    cell = sheet.cell(row, index + 1, value)
    if isinstance(value, str):
        cell.data_type = "s"  # =1+1 is text here, never a formula
    cell.style = _STYLE
    return cell


def _heading(cell: Any, column: Column | None, side: str = "center") -> None:
    is_dark = column is None or column.required or column.is_force
    colours = ("E2EFDA", "38704A") if column and column.repeats else ("DDE6F0", "2F4B6E")
    cell.fill = PatternFill("solid", fgColor=colours[is_dark])
    cell.font = Font(name=_FONT, size=10, bold=is_dark, color="FFFFFF" if is_dark else "000000")
    cell.alignment = Alignment(horizontal=side, vertical="center", wrap_text=True)


def _remark(cell: Any, side: str) -> None:
    cell.fill = PatternFill("solid", fgColor="F5F6F7")
    cell.font = Font(name=_FONT, size=9, color="595959")
    cell.alignment = Alignment(horizontal=side, vertical="center")


def _format(column: Column) -> str:
    """Text wherever Excel would make a date of 1-2 or 1/200, or a number of 01."""
    shape = column.shape
    if not isinstance(shape, Scalar) or shape.has_reader:
        return "@"
    return "General" if shape.kind == "count" or shape.unit else "@"


def _width(values: Sequence[Any], most: int = 40) -> int:
    texts = (str(value) for value in values if value is not None)
    widths = (sum(2 if east_asian_width(c) in "WFA" else 1 for c in text) for text in texts)
    return min(max(max(widths, default=0) + 3, 8), most)


def _guide(sheet: Any, cells: str, column: Column, language: Language) -> None:
    """A hint that shows when the cell is selected, and a drop-down list if there are choices."""
    guide = DataValidation(prompt=hint(column, language)[:_LONGEST_HINT], showInputMessage=True)
    if choices := _choices_of(column, language):
        guide.type, guide.allow_blank = "list", True
        guide.formula1 = _list_source(sheet.parent, choices, language)
    guide.add(cells)
    sheet.add_data_validation(guide)


def _list_source(book: Any, choices: Sequence[str], language: Language) -> str:
    """Excel takes a short list as it is, and a long one from a row of a hidden sheet."""
    if len(listed := ",".join(choices)) <= _LONGEST_HINT and listed.count(",") < len(choices):
        return f'"{listed}"'
    name = say(_CHOICES_NAME, language)
    sheet = book[name] if name in book else book.create_sheet(name)
    sheet.sheet_state = "hidden"
    sheet.append(choices)
    return f"'{name}'!$A${sheet.max_row}:${column_letters(len(choices) - 1)}${sheet.max_row}"


def _without_times(buffer: io.BytesIO) -> bytes:
    """So that the same project always gives the same bytes."""
    result = io.BytesIO()
    with zipfile.ZipFile(buffer) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if name == "docProps/core.xml":
                part = re.sub(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>", b"", part)
            target.writestr(zipfile.ZipInfo(name, _EPOCH), part, zipfile.ZIP_DEFLATED)
    return result.getvalue()


def hint(column: Column, language: Language) -> str:
    key, shape = column.key, column.shape
    parts = [description(key)] if key else []
    if column.required:
        parts.append(_REQUIRED)
    if column.is_force:
        parts.append(_ZERO)
    elif key and isinstance(shape, Scalar) and key.default not in (None, ""):
        value = shown(plain(key.default), shape, language)
        parts.append(_DEFAULT.format(value=f"{value:g}" if isinstance(value, float) else value))
    return say(Text("。", ". "), language).join(say(part, language) for part in parts)


def _choices_of(column: Column, language: Language) -> list[str]:
    return [
        str(shown(plain(choice), shape, language))
        for shape in column.scalars
        for choice in ((True, False) if shape.kind == "flag" else shape.choices)
    ]
