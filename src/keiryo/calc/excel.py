"""Text for a cell. What Excel cannot hold is refused, since the libraries cut it in silence."""

import re

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text

CELL_CHARACTERS = 32_767

_TOO_LONG = Text(
    "「{start}…」は Excel の1セルの上限（{most:,} 文字）を超えるため、xlsx には書き出せません。"
    "短くするか、別の形式にしてください。",
    "'{start}…' is longer than the {most:,} characters of an Excel cell, so xlsx cannot hold it. "
    "Shorten it, or use another format.",
)


def escaped(text: str) -> str:
    """A workbook reads _x0041_ as A."""
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)


def require_fits_a_cell(text: str) -> None:
    """Excel counts a character such as 𠮷 as two."""
    if len(text.encode("utf-16-le", "surrogatepass")) > 2 * CELL_CHARACTERS:
        raise InputError(_TOO_LONG.format(start=text[:30], most=CELL_CHARACTERS))
