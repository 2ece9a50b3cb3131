"""Sets cells in a workbook's own XML.

A library would rewrite the file, and drop its drawings and the stored results of its formulas.
No row or column ever moves, so whatever refers to a cell stays true.
"""

import io
import re
import zipfile
from collections.abc import Mapping
from typing import TypeAlias
from xml.sax.saxutils import escape, quoteattr

from keiryo.calc.excel import escaped
from keiryo.project.tables.grid import column_letters

Value: TypeAlias = str | float | None
Cells: TypeAlias = Mapping[tuple[int, int], Value]
"""By the row's number and the column's index. None clears a cell."""

_TYPES, _BOOK, _LINKS = "[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_SHEET_DATA = re.compile(r"<((?:\w+:)?)sheetData\s*(?:/>|>(.*)</\1sheetData>)", re.DOTALL)
_ROW = re.compile(r"<((?:\w+:)?)row(\s[^>]*?)?(?:/>|>(.*?)</\1row>)", re.DOTALL)
_CELL = re.compile(r"<((?:\w+:)?)c(\s[^>]*?)?(?:/>|>(.*?)</\1c>)", re.DOTALL)
_FORMULA = re.compile(r"<(?:\w+:)?f\b([^>]*)")


class Package:
    """Raises a LookupError for a workbook that is not laid out as Excel's are."""

    def __init__(self, content: bytes) -> None:
        with zipfile.ZipFile(io.BytesIO(content)) as source:
            self._parts = {name: source.read(name) for name in source.namelist()}

    def content(self) -> bytes:
        result = io.BytesIO()
        with zipfile.ZipFile(result, "w") as target:
            for name, part in self._parts.items():
                target.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
        return result.getvalue()

    def add_sheet(self, name: str) -> str:
        """Returns the name of its part."""
        book = self._parts[_BOOK].decode()
        number = 1 + max(map(int, re.findall(r'sheetId="(\d+)"', book)))
        part, link = f"xl/worksheets/keiryo{number}.xml", f"keiryo{number}"
        # Strict files have namespaces of their own, so these are taken from the file.
        main = _found(r'"([^"]*spreadsheetml[^"]*/main)"', book)
        links = _found(r'"([^"]*officeDocument[^"]*/relationships)"', book)
        prefix = _found(r"</((?:\w+:)?)sheets>", book)
        kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
        self._parts[part] = f'<worksheet xmlns="{main}"><sheetData/></worksheet>'.encode()
        self._append(_TYPES, "Types", f'<Override PartName="/{part}" ContentType="{kind}"/>')
        self._append(
            _LINKS,
            "Relationships",
            f'<Relationship Id="{link}" Type="{links}/worksheet" Target="{part[3:]}"/>',
        )
        self._append(
            _BOOK,
            f"{prefix}sheets",
            f'<{prefix}sheet xmlns:r="{links}" name={quoteattr(name)} sheetId="{number}" '
            f'r:id="{link}"/>',
        )
        return part

    def set_cells(self, part: str, cells: Cells, *, over_formulas: bool = True) -> None:
        text = re.sub(r"<(\w+:)?dimension\b[^>]*/>", "", self._parts[part].decode(), count=1)
        if (data := _SHEET_DATA.search(text)) is None:
            raise LookupError(part)
        prefix = data[1]
        rows = {
            int(_found(r'\sr="(\d+)"', row[2] or "")): row for row in _ROW.finditer(data[2] or "")
        }
        edits: dict[int, dict[str, Value]] = {}
        for (number, index), value in cells.items():
            edits.setdefault(number, {})[column_letters(index)] = value
        made, above = [], ""
        for number in sorted(rows.keys() | edits.keys()):
            row = rows.get(number)
            if row and number not in edits:
                made.append(row[0])
            else:
                inside = _Row(prefix, number, (row and row[3]) or "", above)
                attributes = re.sub(r'\sspans="[^"]*"', "", row[2]) if row else f' r="{number}"'
                cell_text = inside.with_values(edits[number], over_formulas=over_formulas)
                made.append(f"<{prefix}row{attributes}>{cell_text}</{prefix}row>")
            above = made[-1]
        rewritten = f"<{prefix}sheetData>{''.join(made)}</{prefix}sheetData>"
        self._parts[part] = (text[: data.start()] + rewritten + text[data.end() :]).encode()
        self._have_excel_recalculate()

    def _have_excel_recalculate(self) -> None:
        """It does so for a file of an unknown version, and rebuilds the order of its formulas."""
        self._parts.pop("xl/calcChain.xml", None)
        for name in (_TYPES, _LINKS):
            self._parts[name] = re.sub(rb"<[^<>]*calcChain\.xml[^<>]*/>", b"", self._parts[name])
        self._parts[_BOOK] = re.sub(rb'\bcalcId="\d+"', b'calcId="1"', self._parts[_BOOK])

    def _append(self, name: str, parent: str, element: str) -> None:
        start, closing, rest = self._parts[name].decode().rpartition(f"</{parent}>")
        if not closing:
            raise LookupError(name)
        self._parts[name] = (start + element + closing + rest).encode()


class _Row:
    """A new row takes the formats of the one above, and a new text that of its row's last cell."""

    def __init__(self, prefix: str, number: int, inside: str, above: str) -> None:
        self._prefix, self._number = prefix, number
        self._cells, self._above = _by_letters(inside), _by_letters(above)

    def with_values(self, values: Mapping[str, Value], *, over_formulas: bool) -> str:
        cells = dict(self._cells)
        last = next(reversed(cells.values()), "")
        for letters, value in values.items():
            if formula := _FORMULA.search(cells.get(letters, "")):
                if not over_formulas:
                    continue
                if "ref=" in formula[1]:
                    raise LookupError("other cells share this formula")
            like = (self._cells or self._above).get(letters, last if isinstance(value, str) else "")
            cells[letters] = self._cell(letters, value, like)
        return "".join(cells[letters] for letters in sorted(cells, key=lambda x: (len(x), x)))

    def _cell(self, letters: str, value: Value, like: str) -> str:
        p, style = self._prefix, re.search(r'\ss="\d+"', like.partition(">")[0])
        start = f'<{p}c r="{letters}{self._number}"{style[0] if style else ""}'
        if value is None:
            return f"{start}/>"
        if isinstance(value, str):
            text = f'<{p}t xml:space="preserve">{escape(escaped(value))}</{p}t>'
            return f'{start} t="inlineStr"><{p}is>{text}</{p}is></{p}c>'
        return f"{start}><{p}v>{value!r}</{p}v></{p}c>"


def _by_letters(row: str) -> dict[str, str]:
    return {_found(r'\sr="([A-Z]+)', cell[2] or ""): cell[0] for cell in _CELL.finditer(row)}


def _found(pattern: str, text: str) -> str:
    if (match := re.search(pattern, text)) is None:
        raise LookupError(pattern)
    return match[1]
