"""Delimited text as a grid."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain

from keiryo.calc.decode import decode, line_place
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project import limits
from keiryo.project.documents import EMPTY
from keiryo.project.tables.grid import Decimal, Grid, Row, clipped

_DELIMITERS = ",\t;|"
_SAMPLE = 500_000
_LONGEST_LINE = 1_000_000
_BLOCK = 1 << 16
_DECLARED = re.compile(r'"?sep=([,\t;|])"?[,\t;]*\n', re.IGNORECASE)
_ALONE = r'(?<![^;\t\n"]) *[-+−▲△]?(?:{})(?:[eE][-+]?\d+)?(?![^;\t\n" ])'
_DECIMAL_COMMA = re.compile(
    _ALONE.format(r"\d+,(?:\d\d?|\d{4,})|(?:0|\d{4,}|\d{1,3}(?:[. \xa0\u202f]\d{3})+),\d+")
)
_DECIMAL_POINT = re.compile(
    _ALONE.format(r"\d+\.(?:\d\d?|\d{4,})|(?:0|\d{4,}|\d{1,3}(?:,\d{3})+)\.\d+")
)
_BROKEN = Text(
    '表として読めません（{reason}）。引用符（"）の閉じ忘れがないか確認してください。',
    'Not a readable table ({reason}). Look for a quote (") that is not closed.',
)
_LONG_LINE = limits.exceeded("1行の文字数", "the length of a line", _LONGEST_LINE)
_MANY_ROWS = limits.exceeded("行数", "the number of rows", limits.ROWS)


def read_csv(content: bytes, file: str, is_heading: Callable[[str], bool]) -> Grid:
    """The delimiter is the one that splits some line into the most known headings."""
    text = decode(content, file)
    if not text or text.isspace():
        raise InputError(Problem(EMPTY, place=file))
    if text.count("\n") > limits.ROWS:
        raise InputError(Problem(_MANY_ROWS, place=file))
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], "\n" + text[declared.end() :]
    else:
        lines = [line[:5000] for line in text[:_SAMPLE].lstrip().split("\n", 60)[:60]]
        delimiter = max(_DELIMITERS, key=lambda each: _headings(lines, each, is_heading))
    decimal = _decimal_sign(text[:_SAMPLE], delimiter)
    return Grid(file, None, lambda: _rows(text, delimiter, file), decimal, delimiter=delimiter)


def _headings(lines: list[str], delimiter: str, is_heading: Callable[[str], bool]) -> int:
    most = 0
    with suppress(csv.Error):
        for cells in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            most = max(most, sum(map(is_heading, cells[: limits.COLUMNS])))
    return most


def _decimal_sign(sample: str, delimiter: str) -> Decimal:
    """Semicolons often mean a European Excel, where 2,700 is less than three."""
    if delimiter == "," or _DECIMAL_POINT.search(sample):
        return Decimal.POINT
    if _DECIMAL_COMMA.search(sample):
        return Decimal.COMMA
    return Decimal.UNKNOWN if delimiter == ";" else Decimal.POINT


def _blocks(text: str, file: str) -> Iterator[list[str]]:
    """The lines, a block at a time: all those of a large file at once would double its memory."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        end = len(text) if end < 0 else end
        if end - text.rfind("\n", 0, end) - 1 > _LONGEST_LINE:
            raise InputError(Problem(_LONG_LINE, place=file))
        yield text[start:end].split("\n")
        start = end + 1


def _rows(text: str, delimiter: str, file: str) -> Iterator[Row]:
    """Without quotes or padded cells a line is simply split, in half the time."""
    blocks = _blocks(text, file)
    is_padded = " " in text and (text[0] == " " or "\n " in text or f"{delimiter} " in text)
    if is_padded or '"' in text:
        return _parsed(chain.from_iterable(blocks), delimiter, file)
    return enumerate(chain.from_iterable(_split(lines, delimiter) for lines in blocks), 1)


def _split(lines: list[str], delimiter: str) -> Iterable[list[str]]:
    rows = [line.split(delimiter) if line else [] for line in lines]
    return rows if max(map(len, rows)) <= limits.COLUMNS else map(clipped, rows)


_END = "\x00"
"""Follows the last line. If it is not a row of its own, an open quote has swallowed the rest."""


def _parsed(lines: Iterable[str], delimiter: str, file: str) -> Iterator[Row]:
    ended = (line + "\n" for line in chain(lines, [_END]))
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    number, held = 0, None
    try:
        for cells in reader:
            if held is not None:
                yield number, held
            number, held = number + 1, clipped(cells)
        if held != [_END]:
            raise csv.Error("unexpected end of data")
    except csv.Error as error:
        problem = Problem(_BROKEN.format(reason=error), place=line_place(file, max(number, 1)))
        raise InputError(problem) from None
