"""Where one table of a file or sheet ends, and the next begins with its titles."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, groupby, islice
from operator import itemgetter

from keiryo.calc.units import find_unit
from keiryo.project.tables.captions import is_note
from keiryo.project.tables.columns import Layout
from keiryo.project.tables.grid import Row
from keiryo.project.tables.header import (
    SEARCHED_ROWS,
    is_number,
    locate_header,
    resolve,
    unbracketed,
)

_BATCH = 512
_PLAIN_NUMBERS = re.compile(r"(?:-?[0-9][0-9.eE+-]*+\n)*+")


def parts(rows: Iterable[Row], layout: Layout) -> Iterator[Iterator[Row]]:
    """The rows of each table, which must be read in turn. A repeated header starts no new one.

    Only tables with forces are told apart: there every row of data has a number, and no header.
    """
    if not any(column.is_force for column in layout.columns):
        yield iter(rows)
        return
    for _, runs in groupby(_Splitter(layout).runs(iter(rows)), itemgetter(0)):
        yield chain.from_iterable(map(itemgetter(1), runs))


class _Splitter:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._part = 0
        self._headings: list[str] | None = None
        self._numeric_column = 0

    def runs(self, rows: Iterator[Row]) -> Iterator[tuple[int, list[Row]]]:
        """Runs of rows, each with the number of its table."""
        words: list[Row] = []
        yield self._part, []
        while batch := list(islice(rows, _BATCH)):
            if not words and self._are_numbers(batch):
                yield self._part, batch
                continue
            for row in batch:
                if self._has_number(row[1]):
                    yield from self._divided(words)
                    yield self._part, [row]
                    words = []
                elif any(map(str.strip, row[1])):
                    words.append(row)
            yield self._part, words[:-SEARCHED_ROWS]
            words = words[-SEARCHED_ROWS:]
        yield from self._divided(words)

    def _are_numbers(self, batch: list[Row]) -> bool:
        """The usual case, found without a step in Python for each row."""
        with suppress(IndexError):
            cells = map(itemgetter(self._numeric_column), map(itemgetter(1), batch))
            return bool(_PLAIN_NUMBERS.fullmatch("\n".join(cells) + "\n"))
        return False

    def _has_number(self, cells: list[str]) -> bool:
        for index in reversed(range(len(cells))):
            if cells[index] and is_number(cells[index]):
                self._numeric_column = index
                return True
        return False

    def _divided(self, words: list[Row]) -> Iterator[tuple[int, list[Row]]]:
        """`words` are the rows between two that have numbers."""
        if not words:
            return
        position, headings, count = locate_header(words, self._layout)
        columns = filter(None, (resolve(heading, self._layout)[0] for heading in headings))
        if count >= 2 and any(column.path == self._layout.identity for column in columns):
            own = [cell.strip() for cell in words[position][1]]
            top = start = position - (headings != own)
            while start and _is_title(words[start - 1][1]):
                start -= 1
            is_titled = not all(is_note(cells) or _is_units(cells) for _, cells in words[start:top])
            if self._headings is not None and (is_titled or headings != self._headings):
                yield self._part, words[:start]
                self._part, words = self._part + 1, words[start:]
            self._headings = headings
        yield self._part, words


def _is_title(cells: list[str]) -> bool:
    return sum(map(bool, cells)) <= 2 or _is_units(cells)


def _is_units(cells: list[str]) -> bool:
    return all(find_unit(unbracketed(cell)) for cell in cells)
