"""A table's header, and the name and unit that one heading holds."""

import re
from dataclasses import dataclass, field

from keiryo.calc.text import Text
from keiryo.calc.units import find_unit, narrow
from keiryo.project.tables.cells import DASHES
from keiryo.project.tables.columns import Column

_BRACKETED = re.compile(r"(.*?)\s*[(\[{<【〔]([^()\[\]]*)[)\]}>】〕]", re.DOTALL)
_NUMBER = re.compile(r"[-+−▲△]?\.?\d[\d.,]*(?:[eE][-+]?\d+)? *(.*)")


@dataclass(slots=True)
class Header:
    row: int
    headings: list[str]
    columns: dict[int, Column] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)
    own_rows: list[list[str]] = field(default_factory=list)
    """Its rows, which a printed table repeats on each page."""
    last_row: int = 0
    unknown: dict[int, Text] = field(default_factory=dict)
    """The columns that are neither read nor notes, each with the way to mend it."""


def is_number(cell: str) -> bool:
    """With or without a unit."""
    match = _NUMBER.fullmatch(narrow(cell[:100]).strip())
    return bool(match and find_unit(match[1]))


def unbracketed(text: str) -> str:
    text = narrow(text).strip()
    match = _BRACKETED.fullmatch(text)
    text = match[2].strip() if match and not match[1] else text
    return "" if text in DASHES else text


def split_heading(heading: str) -> tuple[str, str]:
    """The name, and the unit that follows it as in ``N(kN)``, ``N [kN]`` or ``N_kN``."""
    text = narrow(heading[:200]).strip().strip("*※\ufeff\u200b").strip()
    if match := _BRACKETED.fullmatch(text):
        return match[1], unbracketed(match[2])
    for gap in re.finditer(r"[\s_/,:]+", text):
        if gap.start() and text[gap.end() :] and find_unit(text[gap.end() :]):
            return text[: gap.start()], text[gap.end() :]
    return text, ""
