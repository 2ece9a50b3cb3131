"""An Excel workbook as grids.

The XML is read directly, because a safe reading needs at once what the libraries give only apart
or not at all: stored results, formulas that lack one, number formats and merged cells.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import Any, NamedTuple, TypeAlias
from xml.parsers import expat

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project import limits
from keiryo.project.formats import OLE_SIGNATURE
from keiryo.project.tables.grid import (
    Cause,
    Grid,
    Row,
    Spans,
    Suspect,
    cell_at,
    clipped,
    column_letters,
)
from keiryo.project.tables.number_formats import NumberFormat

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    expat.ExpatError,
    EOFError,
    LookupError,
    ValueError,
    OSError,
    RuntimeError,
    OverflowError,
)
_MOST_ELEMENTS = 2_000_000
_LARGE_PART = 20_000_000
_BLOCK = 1 << 22

_DAMAGED = Text(
    "Excel ブック（.xlsx）として読めません。Excel で開き、.xlsx 形式で保存し直してください。",
    "Not a readable Excel workbook. Open it in Excel and save it again as .xlsx.",
)
_OLD_OR_LOCKED = Text(
    "旧形式（.xls）またはパスワード付きのブックです。パスワードなしの .xlsx で保存してください。",
    "This is an old (.xls) or password-protected workbook. Save it as .xlsx with no password.",
)
_ENTITIES = Text(
    "XML の DTD や実体宣言を含むブックは読めません。",
    "A workbook with an XML DTD or entities is not read.",
)
_UNPACKED = limits.exceeded("展開後のバイト数", "the unpacked size in bytes", limits.UNPACKED_BYTES)
_MANY_CELLS = limits.exceeded("セルの数", "the number of cells", limits.CELLS)

Attributes: TypeAlias = dict[str, str]
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7})")


def read_xlsx(content: bytes, file: str) -> list[Grid]:
    """A sheet is parsed only when its rows are asked for."""
    if content.startswith(OLE_SIGNATURE):
        raise InputError(Problem(_OLD_OR_LOCKED, place=file))
    grids: list[Grid] = _guarded(file, lambda: _Book(content, file).grids())
    return grids


def _guarded(file: str, read: Callable[[], Any]) -> Any:
    try:
        return read()
    except InputError as error:
        raise InputError(Problem(error.problems[0].message, place=file)) from None
    except _DAMAGE:
        raise InputError(Problem(_DAMAGED, place=file)) from None


def _refuse_dtd(*_: object) -> None:
    raise InputError(_ENTITIES)


class _Styles(NamedTuple):
    cells: list[NumberFormat]
    conditional: list[NumberFormat]
    centred_across: set[int]
    """Those of `cells` with 選択範囲内で中央, which looks just like a merged cell."""


class _Book:
    def __init__(self, content: bytes, file: str) -> None:
        self._file = file
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        self._parts = {i.filename.replace("\\", "/").lower(): i for i in self._zip.infolist()}
        xml = (info for name, info in self._parts.items() if name.endswith((".xml", ".rels")))
        self._unpacked = 0
        if sum(info.file_size for info in xml) > limits.UNPACKED_BYTES:
            raise InputError(_UNPACKED)
        self._cells_left = limits.CELLS
        self._sheets: dict[str, tuple[list[Row], Spans]] = {}
        self._main = next(p for kind, p in self._links("").values() if kind == "officeDocument")
        self._related = self._links(self._main)
        self._elements = self._list(self._main)
        settings = {k: v for tag, a in self._elements if tag.endswith("Pr") for k, v in a.items()}
        self._from_1904 = _is_set(settings.get("date1904"))
        # Libraries that cannot calculate ask Excel to do so on loading.
        self.may_be_stale = (
            _is_set(settings.get("fullCalcOnLoad"))
            or settings.get("calcMode") == "manual"
            or not _is_set(settings.get("calcCompleted", "1"))
        )

    def grids(self) -> list[Grid]:
        grids = []
        for sheet in (attributes for tag, attributes in self._elements if tag == "sheet"):
            kind, part = self._related[{_local(k): v for k, v in sheet.items()}["id"]]
            if kind == "worksheet":
                hidden = sheet.get("state", "visible") != "visible"
                name = _unescaped(sheet["name"])
                rows, stored = partial(self._rows, part), self._parts[part.lower()].filename
                spans = partial(self._spans, part)
                grids.append(Grid(self._file, name, rows, hidden=hidden, part=stored, spans=spans))
        return grids

    def spend(self, cells: int) -> None:
        self._cells_left -= cells
        if self._cells_left < 0:
            raise InputError(_MANY_CELLS)

    @cached_property
    def strings(self) -> list[str]:
        reader = _SheetReader(self)
        for kind, part in self._related.values():
            if kind == "sharedStrings":
                self._parse(part, reader.start, reader.end, reader.text)
        return reader.strings

    @cached_property
    def styles(self) -> _Styles:
        part = next((part for kind, part in self._related.values() if kind == "styles"), None)
        codes: dict[str, str] = {}
        numbers: list[str] = []
        conditional: list[NumberFormat] = []
        centred_across: set[int] = set()
        section = ""
        for tag, attributes in self._list(part) if part else ():
            section = tag if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs") else section
            number, code = attributes.get("numFmtId", "0"), attributes.get("formatCode", "")
            match section, tag:
                case "numFmts", "numFmt":
                    codes[number] = code
                case "cellXfs", "xf":
                    numbers.append(number)
                case "cellXfs", "alignment" if attributes.get("horizontal") == "centerContinuous":
                    centred_across.add(len(numbers) - 1)
                case "dxfs", "dxf":
                    conditional.append(NumberFormat(""))
                case "dxfs", "numFmt":
                    conditional[-1] = self._format(number, code)
        made = {number: self._format(number, codes.get(number)) for number in {"0", *numbers}}
        return _Styles([made[number] for number in numbers or ["0"]], conditional, centred_across)

    def _format(self, number: str, code: str | None) -> NumberFormat:
        return NumberFormat.numbered(int(number), code, self._from_1904)

    def _rows(self, part: str) -> Iterator[Row]:
        return iter(self._sheet(part)[0])

    def _spans(self, part: str) -> Spans:
        return self._sheet(part)[1]

    def _sheet(self, part: str) -> tuple[list[Row], Spans]:
        if part not in self._sheets:
            reader = _SheetReader(self)
            _guarded(self._file, lambda: self._parse(part, reader.start, reader.end, reader.text))
            self._sheets[part] = _guarded(self._file, reader.finished)
        return self._sheets[part]

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `part` refers to."""
        folder, name = posixpath.split(part)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for tag, link in self._list(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def _list(self, part: str) -> list[tuple[str, Attributes]]:
        elements: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            elements.append((_local(tag), attributes))
            if len(elements) > _MOST_ELEMENTS:
                raise InputError(_MANY_CELLS)

        self._parse(part, start, None, None)
        return elements

    def _parse(self, part: str, start: Any, end: Any, text: Any) -> None:
        info = self._parts[part.lower()]
        self._unpacked += info.file_size
        if self._unpacked > limits.UNPACKED_BYTES:
            raise InputError(_UNPACKED)
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(_DAMAGED)
        if info.file_size > _LARGE_PART:  # counting is far quicker than parsing
            with self._zip.open(info) as stream:
                blocks = iter(partial(stream.read, _BLOCK), b"")
                if sum(block.count(b"</c>") for block in blocks) > self._cells_left:
                    raise InputError(_MANY_CELLS)
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_dtd
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text
        with self._zip.open(info) as stream:
            while block := stream.read(_BLOCK):
                parser.Parse(block)
        parser.Parse(b"", True)


def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _is_set(flag: str | None) -> bool:
    return flag in ("1", "true")


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _position(reference: str) -> tuple[int, int]:
    match = _REFERENCE.fullmatch(reference.upper())
    if match is None:
        raise ValueError(reference)
    column = 0
    for letter in match[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2]), column - 1


def _rectangle(reference: str) -> tuple[range, range]:
    """Its rows and columns, as far as a table may reach."""
    first, _, last = reference.partition(":")
    (top, left), (bottom, right) = _position(first), _position(last or first)
    return range(top, bottom + 1), range(left, min(right, limits.COLUMNS - 1) + 1)


class _SheetReader:
    """Handles the XML events of a worksheet, or of the shared strings."""

    def __init__(self, book: _Book) -> None:
        self._book = book
        self.strings: list[str] = []
        self._rows: dict[int, list[str]] = {}
        self._merged: list[str] = []
        self._centred: list[tuple[int, int]] = []
        self._formulas: list[str] = []
        self._conditional: list[str] = []
        self._ruled = ""
        self._may_be_stale = book.may_be_stale
        self._columns: dict[str, int] = {}
        self._row, self._column, self._depth = 0, -1, 0
        self._cell: Attributes = {}
        self._pieces: list[str] = []
        self._in_text = self._in_reading = self._has_formula = False

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = _local(tag) if ":" in tag else tag
        self._depth += 1
        if tag in ("c", "si"):
            self._cell, self._pieces, self._has_formula = attributes, [], False
        elif tag in ("v", "t"):
            self._in_text = not self._in_reading
        elif self._depth > limits.DEPTH:
            raise InputError(limits.TOO_DEEP)
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), -1
        elif tag == "rPh":  # the furigana that Japanese Excel keeps beside typed text
            self._in_reading = True
        elif tag == "f":
            self._has_formula = True
            is_array = attributes.get("t") in ("array", "dataTable")  # one formula, many cells
            self._formulas.append(attributes["ref"] if is_array else self._reference())
        else:
            self._note_range(tag, attributes)

    def _reference(self) -> str:
        return self._cell.get("r") or f"{column_letters(self._column + 1)}{self._row}"

    def _note_range(self, tag: str, attributes: Attributes) -> None:
        if tag == "mergeCell":
            self._book.spend(10)
            self._merged.append(attributes["ref"])
        elif tag == "sheetCalcPr":
            self._may_be_stale |= _is_set(attributes.get("fullCalcOnLoad"))
        elif tag == "conditionalFormatting":
            self._ruled = attributes.get("sqref", "")
        elif tag == "cfRule" and "dxfId" in attributes:
            formats = self._book.styles.conditional[int(attributes["dxfId"]) :][:1]
            if formats and not formats[0].is_plain:
                self._conditional += self._ruled.split()

    def text(self, data: str) -> None:
        if self._in_text:
            self._pieces.append(data)

    def end(self, tag: str) -> None:
        tag = _local(tag) if ":" in tag else tag
        self._depth -= 1
        self._in_text = False
        if tag == "c":
            self._end_cell()
        elif tag == "si":
            self._book.spend(1)
            self.strings.append(_unescaped("".join(self._pieces)))
        elif tag == "rPh":
            self._in_reading = False

    def _end_cell(self) -> None:
        letters = self._cell.get("r", "").rstrip("0123456789")
        if letters and letters not in self._columns:
            self._columns[letters] = _position(letters + "1")[1]
        self._column = self._columns[letters] if letters else self._column + 1
        if value := self._value("".join(self._pieces), self._cell.get("t", "n")):
            self._put(self._row, self._column, value)
        if "s" in self._cell and int(self._cell["s"]) in self._book.styles.centred_across:
            self._book.spend(1)
            self._centred.append((self._row, self._column))

    def _value(self, stored: str, kind: str) -> str:
        if self._has_formula and not stored and kind != "str":
            return Suspect("=", Cause.NO_RESULT)
        if not stored:
            return ""
        formats, style = self._book.styles.cells, int(self._cell.get("s", 0))
        shown = formats[style if style < len(formats) else 0]
        if kind == "n":
            return shown.number(stored)
        if kind == "s":
            return shown.text(self._book.strings[int(stored)])
        if kind == "b":
            return "false" if stored == "0" else "true"
        if kind in ("e", "d"):
            return Suspect(stored, Cause.ERROR) if kind == "e" else Suspect(stored[:10], Cause.DATE)
        return shown.text(_unescaped(stored))

    def _put(self, row: int, column: int, value: str) -> None:
        cells = self._rows.get(row)
        if cells is None:
            self._book.spend(2)
            cells = self._rows[row] = []
        if column == len(cells):
            self._book.spend(1)
            cells.append(value)
            return
        self._book.spend(max(column + 1 - len(cells), 1))
        cells += [""] * (column + 1 - len(cells))
        cells[column] = value

    def finished(self) -> tuple[list[Row], Spans]:
        for row, column, text in self._cells_in(self._conditional):
            if text.lstrip("-")[:1].isdigit() and not isinstance(text, Suspect):
                self._put(row, column, Suspect(text, Cause.CONDITIONAL))
        for row, column, text in self._cells_in(self._formulas if self._may_be_stale else ()):
            if getattr(text, "cause", None) is not Cause.NO_RESULT:
                self._put(row, column, Suspect(text or '""', Cause.STALE))
        spans = self._merge()
        return [(n, clipped(cells)) for n, cells in sorted(self._rows.items())], spans

    def _rows_in(self, rows: range) -> list[int]:
        """Those that have anything in them. A range may be a whole column."""
        self._book.spend(min(len(rows), len(self._rows)))
        if len(rows) <= len(self._rows):
            return [row for row in rows if row in self._rows]
        return [row for row in self._rows if row in rows]

    def _cells_in(self, references: Iterable[str]) -> Iterator[tuple[int, int, str]]:
        for rows, columns in map(_rectangle, references):
            for row in self._rows_in(rows):
                self._book.spend(len(columns))
                yield from ((row, x, cell_at(self._rows[row], x)) for x in columns)

    def _centred_runs(self) -> Iterator[tuple[range, range]]:
        """A value is centred over the blank cells to its right that have the same alignment."""
        centred = set(self._centred)
        for row, start in self._centred:
            cells, end = self._rows.get(row, []), start + 1
            while cell_at(cells, start) and (row, end) in centred and not cell_at(cells, end):
                end += 1
            if end > start + 1:
                yield range(row, row + 1), range(start, min(end, limits.COLUMNS))

    def _merge(self) -> Spans:
        """A merged cell's value holds for each of its rows that has anything else in it.

        What LibreOffice keeps in the cells that it covers is not seen, and so is not read.
        """
        spans: dict[int, list[range]] = {}
        for rows, columns in [*self._centred_runs(), *map(_rectangle, self._merged)]:
            value = cell_at(self._rows.get(rows.start, []), columns.start)
            for row in self._rows_in(rows) if columns else ():
                cells = self._rows[row]
                covered = slice(columns.start, columns.stop)
                cells[covered] = [""] * len(cells[covered])
                if value:
                    self._put(row, columns.start, value)
                if len(columns) > 1:
                    spans.setdefault(row, []).append(columns)
        return spans
