"""The cells of a worksheet, from the events of its XML."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, Protocol, TypeAlias

from keiryo.calc.errors import InputError
from keiryo.project import limits
from keiryo.project.tables.grid import Cause, Row, Spans, Suspect, cell_at, clipped, column_letters
from keiryo.project.tables.number_formats import NumberFormat

Attributes: TypeAlias = dict[str, str]
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7})")


class Styles(NamedTuple):
    cells: list[NumberFormat]
    conditional: list[NumberFormat]
    centred_across: set[int]
    """Those of `cells` with 選択範囲内で中央, which looks just like a merged cell."""


class Book(Protocol):
    """What a sheet needs of its workbook."""

    may_be_stale: bool

    @property
    def strings(self) -> list[str]: ...

    @property
    def styles(self) -> "Styles": ...

    def spend(self, cells: int) -> None: ...


def local(tag: str) -> str:
    return tag.rpartition(":")[2]


def is_set(flag: str | None) -> bool:
    return flag in ("1", "true")


def unescaped(text: str) -> str:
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


class SheetReader:
    """Handles the XML events of a worksheet, or of the shared strings."""

    def __init__(self, book: Book) -> None:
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
        tag = local(tag) if ":" in tag else tag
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
            self._may_be_stale |= is_set(attributes.get("fullCalcOnLoad"))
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
        tag = local(tag) if ":" in tag else tag
        self._depth -= 1
        self._in_text = False
        if tag == "c":
            self._end_cell()
        elif tag == "si":
            self._book.spend(1)
            self.strings.append(unescaped("".join(self._pieces)))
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
        return shown.text(unescaped(stored))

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
