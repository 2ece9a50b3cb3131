"""The unit of each column: from its heading, or from a row of units."""

import re
from collections.abc import Iterator, Sequence

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.calc.units import factor, find_unit, narrow
from keiryo.project.shapes import Scalar, fold
from keiryo.project.tables.captions import is_note
from keiryo.project.tables.columns import Column
from keiryo.project.tables.grid import Grid, Row, cell_at, unmerged
from keiryo.project.tables.heading import Header, split_heading, unbracketed

UNIT_LABELS = ("単位", "unit", "units")

_NUMERIC = re.compile(r"\W*\d")

TWO_UNITS = Text(
    "単位が「{first}」と「{second}」の2通りに指定されています。",
    "Two units are given: '{first}' and '{second}'.",
)
_SYMBOL_OR_UNIT = Text(
    "「{heading}」の N が記号か単位か判別できません。N(kN) または N(N) と書いてください。",
    "In '{heading}', N may be the symbol or the unit. Write N(kN) or N(N).",
)


def set_unit(header: Header, grid: Grid, index: int, unit: str, row: int) -> Iterator[Problem]:
    expected = header.columns[index].unit
    if not unit or expected is None:
        return
    try:
        first = header.units.setdefault(index, unit) if factor(unit, expected) else unit
        if factor(first, expected) != factor(unit, expected):
            raise InputError(TWO_UNITS.format(first=first, second=unit))
    except InputError as error:
        yield Problem(error.problems[0].message, place=grid.place(row, index))


def _not_headings(header: Header, cells: Sequence[str]) -> list[int]:
    """A merged cell repeats its heading in the next row, but N under N may be the newton."""
    filled = [index for index in header.columns if "".join(cells[index : index + 1]).strip()]
    repeated = [index for index in filled if cells[index].strip() == header.headings[index]]
    others = [index for index in filled if index not in repeated]
    own = header.own_rows[0]
    newtons = [i for i in repeated if [c.strip() for c in own[i : i + 1]] == ["N"]]
    in_newtons = any(unbracketed(cells[index]).startswith("N") for index in others)
    return others + newtons if in_newtons or newtons == repeated else others


def read_units_row(header: Header, grid: Grid, row: Row) -> Iterator[Problem]:
    """A row under the header is one of units if it has words, or nothing, in place of numbers."""
    number, written = row
    spans = grid.spans().get(number, ())
    cells = unmerged(
        written, (s for s in spans if find_unit(unbracketed(cell_at(written, s.start))))
    )
    given = {index: unbracketed(cells[index]) for index in _not_headings(header, cells)}
    given = {index: text for index, text in given.items() if fold(text) not in ("-", *UNIT_LABELS)}
    units = {i: text for i, text in given.items() if header.columns[i].unit is not None}
    if number < header.row:
        is_units = all(map(find_unit, given.values()))
    else:
        names = {i for i in given if i not in units and given[i] == narrow(cells[i]).strip()}
        has_words = any(_is_word(text, header.columns[i]) for i, text in units.items())
        is_units = (has_words or not names) and not any(map(_NUMERIC.match, units.values()))
        is_other = is_note(cells) or any(cells[i].lstrip()[0] in "[{" for i in given)
        if is_units and (units or not is_other):
            header.own_rows.append(written)
            header.last_row = number
    is_only_n = [unit for unit in units.values() if unit] == ["N"]
    for index, unit in units.items() if is_units else ():
        heading, symbol = header.headings[index], header.columns[index].label.en
        if is_only_n and unit == symbol != split_heading(heading)[0]:
            yield Problem(_SYMBOL_OR_UNIT.format(heading=heading), place=grid.place(number, index))
        else:
            yield from set_unit(header, grid, index, unit, number)


def _is_word(text: str, column: Column) -> bool:
    """Also an unknown unit, which must be refused, not taken for a member that nobody lists."""
    takes_only_numbers = isinstance(column.shape, Scalar) and not column.shape.has_reader
    return bool(text and find_unit(text)) or (
        takes_only_numbers and text[:1].isalpha() and text != "null"
    )


def doubtful_units(header: Header, grid: Grid) -> Iterator[Problem]:
    bare = {i: c for i, c in header.columns.items() if c.unit and i not in header.units}
    for index, column in bare.items():
        heading = header.headings[index]
        if split_heading(heading)[1] == "N" == column.label.en:
            if any(unit.startswith("N") for unit in header.units.values()):
                header.units[index] = "N"
            else:
                place = grid.place(header.row, index)
                yield Problem(_SYMBOL_OR_UNIT.format(heading=heading), place=place)
