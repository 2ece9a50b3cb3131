"""A CSV file or a worksheet as rows of text."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Self, TypeAlias

from keiryo.calc.text import Text, Words
from keiryo.project import limits

Row: TypeAlias = tuple[int, list[str]]
"""The row's number as a spreadsheet shows it, and its cells."""
Spans: TypeAlias = Mapping[int, Sequence[range]]
"""For a row's number, the columns of each cell that is merged across. Its text is in the first."""

_SHEET = Text("{file} シート「{sheet}」", "{file}, sheet '{sheet}'")
_ROW = Text(" {row}行目", ", row {row}")
_CELL = Text("（セル {cell}）", " (cell {cell})")


class Cause(Enum):
    NO_RESULT = auto()
    STALE = auto()
    ERROR = auto()
    DATE = auto()
    EXPONENT = auto()
    HIDDEN_SIGN = auto()
    CONDITIONAL = auto()


class Suspect(str):
    """A cell whose text may not be what its author meant."""

    cause: Cause

    def __new__(cls, text: str, cause: Cause) -> Self:
        cell = super().__new__(cls, text)
        cell.cause = cause
        return cell


class Decimal(Enum):
    """Which sign a file puts before decimals."""

    POINT = auto()
    COMMA = auto()
    UNKNOWN = auto()


@dataclass(frozen=True, slots=True)
class Grid:
    file: str
    sheet: str | None
    """None for a text file."""
    rows: Callable[[], Iterator[Row]]
    decimal: Decimal = Decimal.POINT
    hidden: bool = False
    part: str = ""
    """The worksheet's file inside the workbook."""
    delimiter: str = ""
    spans: Callable[[], Spans] = dict

    def has_suspects(self, cells: Iterable[str]) -> bool:
        return self.sheet is not None and Suspect in set(map(type, cells))

    def place(self, row: int | None = None, column: int | None = None) -> Words:
        place = self.file if self.sheet is None else _SHEET.format(file=self.file, sheet=self.sheet)
        if row is None:
            return place
        cell = "" if column is None else _CELL.format(cell=f"{column_letters(column)}{row}")
        text = place + _ROW.format(row=row) + cell
        return Position(text.ja, text.en, self, row, column)


@dataclass(frozen=True, slots=True)
class Position(Text):
    """A place in a grid, as words and as numbers."""

    grid: Grid = field(compare=False, repr=False)
    row: int
    column: int | None


def clipped(cells: list[str]) -> list[str]:
    """Of the cells beyond the limit, one that is not blank is enough to refuse the table."""
    if len(cells) <= limits.COLUMNS:
        return cells
    return [*cells[: limits.COLUMNS], next(filter(None, cells[limits.COLUMNS :]), "")]


def unmerged(cells: list[str], spans: Iterable[range]) -> list[str]:
    """With the text of each merged cell in all of its columns."""
    cells = cells.copy()
    for span in spans:
        if cell := cell_at(cells, span.start):
            cells += [""] * (span.stop - len(cells))
            cells[span.start : span.stop] = [cell] * len(span)
    return cells


def cell_at(cells: Sequence[str], index: int | None) -> str:
    return cells[index] if index is not None and index < len(cells) else ""


def column_letters(index: int) -> str:
    """A for 0, AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
