"""The rows below a table's header, without what people add: notes, totals and ditto marks."""

import re
from collections.abc import Sequence
from itertools import islice, zip_longest
from operator import itemgetter

from keiryo.calc.errors import Problem
from keiryo.calc.text import Text
from keiryo.project.tables.captions import contradictions
from keiryo.project.tables.columns import Layout
from keiryo.project.tables.grid import Grid, Row
from keiryo.project.tables.heading import Header

_NUMBER = re.compile(r"\s*[-+−▲△]?\.?\d[\d.,]*([eE][-+]?\d+)?\s*")
DITTOS = frozenset(("〃", "同上", "々", "″", "↑"))
_TOTALS = frozenset(("計", "合計", "小計", "総計", "Total", "TOTAL", "total", "Sum", "SUM"))
_NOTE_MARKS = ("#", "※", "注", "*", "＊", "【", "■", "●", "◆", "以上", "以下余白", "Note")

_NO_HEADING = Text(
    "見出しのない列に値「{text}」があります。列名を付けるか、削除してください。"
    "CSV で桁区切りのカンマを使うときは、数値を引用符で囲みます。",
    "'{text}' is in a column with no heading. Name the column or clear it. In CSV, a number with "
    "a thousands separator needs quotes.",
)
_UNHEADED = Text("見出しのない列は読み込みません。", "A column with no heading is not read.")
_TOTAL = Text("合計の行は読み込みません。", "A row of totals is not read.")


class Body:
    def __init__(self, grid: Grid, header: Header, layout: Layout) -> None:
        self.grid, self.header, self.layout = grid, header, layout
        self.problems: list[Problem] = []
        self.warnings = list(header.warnings)
        self._above: dict[int, str] = {}
        self._unheaded: set[int] = set()

    def columns_of(self, rows: Sequence[Row]) -> tuple[list[int], dict[int, Sequence[str]]]:
        """The numbers of the next rows that hold data, and their cells in each known column."""
        columns = _transposed(rows)
        if not self._is_all_data(rows, columns):
            rows = [row for row in rows if self._is_data(*row)]
            columns = _transposed(rows)
        numbers = list(map(itemgetter(0), rows))
        self._check_unheaded(columns, numbers)
        return numbers, {
            index: self._without_dittos(index, columns[index])
            if index < len(columns)
            else [""] * len(rows)
            for index in self.header.columns
        }

    def _is_all_data(self, rows: Sequence[Row], columns: Sequence[Sequence[str]]) -> bool:
        """The usual case, found without a step in Python for each row."""
        full = islice(filter(all, columns), 2)
        cells = list(map(itemgetter(1), rows))
        return (
            len(list(full)) == 2
            and all(map(_TOTALS.isdisjoint, columns[:2]))
            and not any(row in cells for row in self.header.own_rows)
        )

    def _is_data(self, number: int, cells: list[str]) -> bool:
        if not any(cells):
            return False
        if not _TOTALS.isdisjoint(cells[:2]) and sum(map(_has_letters, cells)) == 1:
            if all(warning.message != _TOTAL for warning in self.warnings):
                self.warnings.append(Problem(_TOTAL, place=self.grid.place(number)))
            return False
        if cells.count("") == len(cells) - 1:
            self.problems += contradictions((number, cells), self.header, self.grid, self.layout)
            if "".join(cells).lstrip().startswith(_NOTE_MARKS):
                return "".join(cells).endswith(("!", "?", "N/A"))  # an Excel error is no note
        return cells not in self.header.own_rows

    def _without_dittos(self, index: int, cells: Sequence[str]) -> Sequence[str]:
        above = self._above.get(index, "")
        if not ("".join(cells).isascii() or DITTOS.isdisjoint(cells)):
            filled = []
            for cell in cells:
                filled.append(above or cell if cell in DITTOS else cell)
                above = filled[-1] or above
            cells = filled
        self._above[index] = next(filter(None, reversed(cells)), above)
        return cells

    def _check_unheaded(self, columns: Sequence[Sequence[str]], numbers: Sequence[int]) -> None:
        """A number under no heading is a force without a name, or a sign that cells slid."""
        headings = self.header.headings
        for index, cells in enumerate(columns):
            if index in self._unheaded or (index < len(headings) and headings[index]):
                continue
            filled = [(n, cell) for n, cell in zip(numbers, cells, strict=True) if cell.strip()]
            if not filled or index < min(self.header.columns):
                continue
            numeric = [(n, cell) for n, cell in filled if _NUMBER.fullmatch(cell)]
            number, cell = (numeric or filled)[0]
            message = _NO_HEADING.format(text=cell[:40]) if numeric else _UNHEADED
            problem = Problem(message, place=self.grid.place(number, index))
            if numeric:
                self._unheaded.add(index)
                self.problems.append(problem)
            elif all(warning.message != message for warning in self.warnings):
                self.warnings.append(problem)


def _transposed(rows: Sequence[Row]) -> list[tuple[str, ...]]:
    return list(zip_longest(*map(itemgetter(1), rows), fillvalue=""))


def _has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))
