"""The rows below a table's header, without what people add: notes, totals and ditto marks."""

import re
from collections.abc import Sequence
from itertools import islice, zip_longest
from operator import itemgetter

from keiryo.calc.errors import Problem
from keiryo.calc.text import Text
from keiryo.project.tables.captions import (
    NOTE_MARKS,
    is_note,
    speaks_of_the_table,
    stated_case,
)
from keiryo.project.tables.cells import DASHES
from keiryo.project.tables.columns import Layout
from keiryo.project.tables.grid import Grid, Row, cell_at, unmerged
from keiryo.project.tables.header import Header, contradictions, is_number, is_remark

_NUMBER = re.compile(r"\s*[-+−▲△]?\.?\d[\d.,]*([eE][-+]?\d+)?\s*")
DITTOS = frozenset(("〃", "同上", "々", "″", "↑"))
_TOTALS = frozenset(("計", "合計", "小計", "総計", "Total", "TOTAL", "total", "Sum", "SUM"))

_NO_HEADING = Text(
    "見出しのない列に値「{text}」があります。列名を付けるか、削除してください。"
    "CSV で桁区切りのカンマを使うときは、数値を引用符で囲みます。",
    "'{text}' is in a column with no heading. Name the column or clear it. In CSV, a number with "
    "a thousands separator needs quotes.",
)
_UNHEADED = Text(
    "見出しのない列の「{text}」は検定に使っていません。列名を付けてください（メモなら「備考」）。",
    "'{text}' is in a column with no heading, so no check uses it. Name the column; for notes, "
    "'remarks'.",
)
_ABOVE = Text(
    "見出しより上にあるこの行は、検定に使っていません。見出しの下に移すか、削除してください。",
    "This row is above the header, so no check uses it. Move it below, or remove it.",
)
_TOTAL = Text("合計の行は読み込みません。", "A row of totals is not read.")


class Body:
    def __init__(self, grid: Grid, header: Header, layout: Layout, titles: Sequence[Row]) -> None:
        self.grid, self.header, self.layout = grid, header, layout
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        stray = [number for number, cells in titles if self._looks_like_data(cells)]
        self.unused = [Problem(_ABOVE, place=grid.place(number)) for number in stray[:1]]
        self.captions = list(titles)
        """Its titles, subheadings and notes."""
        self._spans = grid.spans()
        self._above: dict[int, str] = {}
        self._settled = self._named_columns()
        self._check_remarks([[heading] for heading in header.headings], [header.row])

    def _looks_like_data(self, cells: list[str]) -> bool:
        columns = self.header.columns
        filled = [index for index in columns if cell_at(cells, index).strip()]
        numbers = (is_number(cells[index]) for index in filled if columns[index].unit is not None)
        required = sum(column.required for column in columns.values())
        return len(filled) >= max(required, 2) and any(numbers)

    def _named_columns(self) -> set[int]:
        """Those that are read or set aside, with all that a merged heading of notes covers."""
        headings = self.header.headings
        named = {i for i, name in enumerate(headings) if name and i not in self.header.unknown}
        spans = self._spans.get(self.header.row, ())
        return named.union(*(s for s in spans if is_remark(cell_at(headings, s.start))))

    def columns_of(self, rows: Sequence[Row]) -> tuple[list[int], dict[int, Sequence[str]]]:
        """The numbers of the next rows that hold data, and their cells in each known column."""
        columns = _transposed(rows)
        if not self._is_all_data(rows, columns):
            rows = [row for row in rows if self._is_data(*row)]
            columns = _transposed(rows)
        numbers = list(map(itemgetter(0), rows))
        self._check_unread(columns, numbers)
        self._check_remarks(columns, numbers)
        if self._spans:
            columns = _transposed([(n, unmerged(c, self._spans.get(n, ()))) for n, c in rows])
        return numbers, {
            index: self._without_dittos(index, columns[index])
            if index < len(columns)
            else [""] * len(rows)
            for index in self.header.columns
        }

    def _is_all_data(self, rows: Sequence[Row], columns: Sequence[Sequence[str]]) -> bool:
        """The usual case, found without a step in Python for each row."""
        full = islice(filter(all, columns), 3)
        cells = list(map(itemgetter(1), rows))
        return (
            len(list(full)) == 3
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
        if cells in self.header.own_rows:
            return False
        count = len(cells) - cells.count("")
        is_caption = count <= 2 and bool(
            stated_case(cells) or is_note(cells) or (count == 1 and self._is_banner(number, cells))
        )
        if count == 1 or is_caption:
            self._contradict(number, cells)
        if is_caption:
            self.captions.append((number, cells))
        return not is_caption

    def _is_banner(self, number: int, cells: list[str]) -> bool:
        """Words in a cell that is merged from the first column over others."""
        covered = sorted(self.header.columns)[:2]
        spans = (s for s in self._spans.get(number, ()) if _has_letters(cell_at(cells, s.start)))
        return any(covered[0] in s and covered[-1] in s for s in spans)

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

    def _check_unread(self, columns: Sequence[Sequence[str]], numbers: Sequence[int]) -> None:
        for index, cells in enumerate(columns):
            if index in self._settled:
                continue
            pairs = zip(numbers, map(str.strip, cells), strict=True)
            filled = [(number, cell) for number, cell in pairs if cell and cell not in DASHES]
            if index not in self.header.unknown:
                self._check_unheaded(index, filled)
            elif filled:
                place = self.grid.place(self.header.row, index)
                self.unused.append(Problem(self.header.unknown[index], place=place))
                self._settled.add(index)

    def _check_remarks(self, columns: Sequence[Sequence[str]], numbers: Sequence[int]) -> None:
        """A note beside the table may contradict its reading, just as a title may."""
        for index, cells in enumerate(columns):
            if index not in self.header.columns and speaks_of_the_table("\n".join(set(cells))):
                for cell in filter(speaks_of_the_table, dict.fromkeys(cells)):
                    self._contradict(numbers[cells.index(cell)], [cell])

    def _contradict(self, number: int, cells: list[str]) -> None:
        self.problems += contradictions((number, cells), self.header, self.grid, self.layout)

    def _check_unheaded(self, index: int, filled: list[tuple[int, str]]) -> None:
        """A number under no heading is a force without a name, or a sign that cells slid.

        To the left of the table, whole numbers count its rows.
        """
        is_left = index < min(self.header.columns)
        numeric = [] if is_left else [pair for pair in filled if _NUMBER.fullmatch(pair[1])]
        others = [(n, c) for n, c in filled if not (c.isdigit() or c.startswith(NOTE_MARKS))]
        for number, cell in (numeric or others)[:1]:
            message = (_NO_HEADING if numeric else _UNHEADED).format(text=cell[:40])
            problem = Problem(message, place=self.grid.place(number, index))
            (self.problems if numeric else self.unused).append(problem)
            self._settled.add(index)


def _transposed(rows: Sequence[Row]) -> list[tuple[str, ...]]:
    return list(zip_longest(*map(itemgetter(1), rows), fillvalue=""))


def _has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))
