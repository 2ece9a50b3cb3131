"""Rows as CSV in which a spreadsheet finds no formula."""

import csv
import io
import re
from collections.abc import Iterable

_FORMULA = re.compile(r"'*[-=+@－＝＋＠\t\r]")
_INERT = re.compile(r'[-+]?[\d.,]+([eE][-+]?\d+)?|-+|="[^"]*"')
"""Numbers, dashes, and the ``="01"`` with which people keep an id as text."""


def csv_text(rows: Iterable[Iterable[object]], delimiter: str = ",", ending: str = "\r\n") -> str:
    """Text such as ``=1+1`` gets an apostrophe before it, which `unguarded` takes off."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator=ending)
    writer.writerows(map(_guarded, row) for row in rows)
    return text.getvalue()


def _guarded(cell: object) -> object:
    is_formula = isinstance(cell, str) and _FORMULA.match(cell) and not _INERT.fullmatch(cell)
    return f"'{cell}" if is_formula else cell


def unguarded(cell: str) -> str:
    return cell.removeprefix("'") if _FORMULA.match(cell) else cell
