"""An Excel workbook as grids.

The XML is read directly, because a safe reading needs at once what the libraries give only apart
or not at all: stored results, formulas that lack one, number formats and merged cells.
"""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import Any
from xml.parsers import expat

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project import limits
from keiryo.project.formats import OLE_SIGNATURE
from keiryo.project.tables.grid import Grid, Row, Spans
from keiryo.project.tables.number_formats import NumberFormat
from keiryo.project.tables.xlsx_sheet import (
    Attributes,
    SheetReader,
    Styles,
    is_set,
    local,
    unescaped,
)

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
        self._from_1904 = is_set(settings.get("date1904"))
        # Libraries that cannot calculate ask Excel to do so on loading.
        self.may_be_stale = (
            is_set(settings.get("fullCalcOnLoad"))
            or settings.get("calcMode") == "manual"
            or not is_set(settings.get("calcCompleted", "1"))
        )

    def grids(self) -> list[Grid]:
        grids = []
        for sheet in (attributes for tag, attributes in self._elements if tag == "sheet"):
            kind, part = self._related[{local(k): v for k, v in sheet.items()}["id"]]
            if kind == "worksheet":
                hidden = sheet.get("state", "visible") != "visible"
                name = unescaped(sheet["name"])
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
        reader = SheetReader(self)
        for kind, part in self._related.values():
            if kind == "sharedStrings":
                self._parse(part, reader.start, reader.end, reader.text)
        return reader.strings

    @cached_property
    def styles(self) -> Styles:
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
        return Styles([made[number] for number in numbers or ["0"]], conditional, centred_across)

    def _format(self, number: str, code: str | None) -> NumberFormat:
        return NumberFormat.numbered(int(number), code, self._from_1904)

    def _rows(self, part: str) -> Iterator[Row]:
        return iter(self._sheet(part)[0])

    def _spans(self, part: str) -> Spans:
        return self._sheet(part)[1]

    def _sheet(self, part: str) -> tuple[list[Row], Spans]:
        if part not in self._sheets:
            reader = SheetReader(self)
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
            elements.append((local(tag), attributes))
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
