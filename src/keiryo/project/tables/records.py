"""The rows of a table as blocks, each with its nested list."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import is_dataclass
from functools import cache
from itertools import accumulate, chain, groupby, islice, pairwise, repeat
from typing import Any

from pydantic import TypeAdapter, ValidationError

from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.text import Text, Words
from keiryo.calc.units import factor
from keiryo.project import limits
from keiryo.project.draft import Refused
from keiryo.project.fields import rows_from_columns
from keiryo.project.migrations import is_retired
from keiryo.project.shapes import Listing, Record
from keiryo.project.spelling import DUPLICATE_ID
from keiryo.project.tables.body import Body
from keiryo.project.tables.cells import NULL, CellReader
from keiryo.project.tables.columns import Layout
from keiryo.project.tables.entries import Entry, assembled, nested_entry
from keiryo.project.tables.grid import Grid, Row
from keiryo.project.tables.header import SEARCHED_ROWS, read_header
from keiryo.project.tables.layout import NAME, VALUE
from keiryo.project.tables.parts import parts

_BATCH = 512


_DIFFERS = Text(
    "「{id}」の {name} が {row}行目と異なります。別のものなら、重複しない符号を付けてください。",
    "The {name} of '{id}' differs from row {row}. If this is another one, give it its own id "
    "(a duplicate id is not allowed).",
)

_NO_NAME = Text("名前が空欄です。", "The name is blank.")
_NO_UNIT = Text(
    "上の表はこの列の単位を {unit} としていますが、この表には単位がありません。"
    "単位を書いてください。",
    "A table above gives this column in {unit}, and this one gives no unit. State it.",
)


def read_tables(
    grid: Grid,
    layout: Layout,
    units: Mapping[str, str] | None = None,
    rows: Iterable[Row] | None = None,
) -> list["Table"]:
    """Every table of the grid, or of these of its `rows`."""
    tables: list[Table] = []
    earlier: dict[str | int, str] = {}
    for part in parts(grid.rows() if rows is None else rows, layout):
        tables.append(table := Table(grid, layout, units, part))
        for index, column in table.header.columns.items():
            if own := table.header.units.get(index):
                earlier[column.path[0]] = own if factor(own, column.unit or "") != 1 else ""
            elif unit := earlier.get(column.path[0]):
                place = grid.place(table.header.row, index)
                table.problems.append(Problem(_NO_UNIT.format(unit=unit), place=place))
        if sum(len(each.entries) for each in tables) > limits.RECORDS or tables[limits.TABLES :]:
            raise InputError(Problem(limits.TOO_MANY_ENTRIES, place=grid.place()))
        if table.is_cut:
            break
    return tables


class Table:
    """A table that has been read. `units` are those declared outside it."""

    def __init__(
        self,
        grid: Grid,
        layout: Layout,
        units: Mapping[str, str] | None = None,
        rows: Iterator[Row] | None = None,
    ) -> None:
        self.grid, self.layout = grid, layout
        rows = grid.rows() if rows is None else rows
        first = list(islice((row for row in rows if any(row[1])), SEARCHED_ROWS))
        self.header = read_header(grid, first, layout, units or {})
        self.entries: list[Entry] = []
        titles = [row for row in first if row[0] < self.header.row]
        self._body = body = Body(grid, self.header, layout, titles)
        self.problems, self.warnings, self.unused = body.problems, body.warnings, body.unused
        self.captions = body.captions
        self.is_cut = False
        forces = (column for column in self.header.columns.values() if column.is_force)
        self.force_units = {str(column.path[0]): column.unit for column in forces}
        self._readers = {
            index: CellReader(column, grid, self.header.units.get(index))
            for index, column in self.header.columns.items()
        }
        self._own = [i for i, column in self.header.columns.items() if not column.repeats]
        self._repeating = [i for i, column in self.header.columns.items() if column.repeats]
        self._own_columns = [self.header.columns[index] for index in self._own]
        paths = [column.path for column in self._own_columns]
        self._identity = [paths.index((name,)) for name in layout.identity if (name,) in paths]
        self.by_identity: dict[tuple[Any, ...], Entry] = {}
        self._current: Entry | None = None
        self._faults = 0
        self._row = _nested_row(layout) if layout.is_final else None
        self._read(chain((row for row in first if row[0] > self.header.last_row), rows))

    def _read(self, rows: Iterator[Row]) -> None:
        while batch := list(islice(rows, _BATCH)):
            self._read_batch(batch)
            if len(self.entries) > limits.RECORDS:
                raise InputError(Problem(limits.TOO_MANY_ENTRIES, place=self.grid.place()))
            refusals = sum(reader.refusals for reader in self._readers.values())
            if max(refusals, self._faults, len(self.problems)) > limits.PROBLEMS:
                self.problems.append(Problem(limits.TOO_MANY_PROBLEMS, place=self.grid.place()))
                self.is_cut = True
                break
        for entry in self.entries:
            if entry.nested and self.layout.nested:
                entry.data[self.layout.nested.name] = entry.nested

    def _read_batch(self, batch: list[Row]) -> None:
        """Column by column, since a column's cells are alike and convert in one pass."""
        numbers, columns = self._body.columns_of(batch)
        values = {index: self._readers[index].read_all(columns[index]) for index in self._repeating}
        items = self._nested(values) or [None] * len(numbers)
        own = [columns[index] for index in self._own]
        # Rows that repeat one block's cells beside their nested entries are read as one.
        are_runs = self._identity and all(items) and not any(map(self.grid.has_suspects, own))
        edges = _run_edges(own) if are_runs else range(len(numbers) + 1)
        heads = [
            self._readers[index].read_all([columns[index][start] for start in edges[:-1]])
            for index in self._own
        ]
        rows = zip(*heads, strict=True) if heads else repeat(())
        for (start, end), cells in zip(pairwise(edges), rows, strict=False):
            self._turn_to(cells, numbers[start], has_nested=items[start] is not None)
            if items[start] is not None and self._current:
                self._current.nested += items[start:end]
                self._current.nested_rows.extend(numbers[start:end])

    def _nested(self, values: Mapping[int, list[Any]]) -> list[Any]:
        """The nested entry of each row, or None; nothing if no row has one."""
        columns = self.header.columns
        used = [i for i in self._repeating if columns[i].is_force or any(map(_given, values[i]))]
        if not used:
            return []
        plain = {columns[i].path[0]: values[i] for i in used if len(columns[i].path) == 1}
        is_plain = len(plain) == len(used) and all(map(_is_full, plain.values()))
        # A validated row no longer shows that a cell had a unit of its own.
        model = None if any(self._readers[index].has_kept_unit for index in used) else self._row
        if is_plain and model:
            with suppress(ValidationError):
                return rows_from_columns(model, plain)
        rows = zip(*(values[index] for index in used), strict=True)
        if is_plain:
            items: list[Any] = list(map(dict, map(zip, repeat(plain), rows)))
        else:
            items = [nested_entry([columns[index] for index in used], row) for row in rows]
        if self._row:
            try:
                validated = _adapter(self._row).validate_python(items)
                items = validated if model else items
            except ValidationError as error:  # the project's validation will report these
                self._faults += error.error_count()
        return items

    def _turn_to(self, values: tuple[Any, ...], row: int, *, has_nested: bool) -> None:
        """Make the entry that this row starts or continues the current one."""
        if not any(map(_given, values)) and (self._current or not has_nested):
            return
        identity = tuple(values[position] for position in self._identity)
        if self._current and identity and identity[0] is None:
            if self.layout.nested and not any(map(_given, identity)):
                self._compare(self._current, values, row)
                return
            if len(identity) > 1:  # as for a storey, named once for both of its directions
                first = self._identity[0]
                values = (*values[:first], self._current.values[first], *values[first + 1 :])
                identity = (values[first], *identity[1:])
        is_named = bool(identity) and isinstance(identity[0], str)
        if is_named and (earlier := self.by_identity.get(identity)):
            self._current = earlier
            if has_nested:
                self._compare(earlier, values, row)
            else:
                self._complain(DUPLICATE_ID.format(id=identity[0]), row, self._identity[0])
            return
        self._current = Entry(assembled(self._own_columns, values), values, row)
        self.entries.append(self._current)
        if is_named:
            self.by_identity[identity] = self._current

    def _compare(self, entry: Entry, values: tuple[Any, ...], row: int) -> None:
        for position, (first, value) in enumerate(zip(entry.values, values, strict=True)):
            if value is None or value == first or isinstance(first, Refused):
                continue
            name, label = entry.values[self._identity[0]], self._own_columns[position].label
            differs = _DIFFERS.format(
                id=name if isinstance(name, str) else "", name=label, row=entry.row
            )
            self._complain(value.message if isinstance(value, Refused) else differs, row, position)

    def _complain(self, message: Text, row: int, position: int) -> None:
        self.problems.append(Problem(message, place=self.grid.place(row, self._own[position])))

    def content(self) -> Any:
        """The list or mapping that the table stands for."""
        if self.layout.kind == "list":
            return [entry.data for entry in self.entries]
        content = {}
        for entry in self.entries:
            data = dict(entry.data)
            name = data.pop(NAME, None)
            if not isinstance(name, str):
                message = name.message if isinstance(name, Refused) else _NO_NAME
                self._complain(message, entry.row, self._identity[0])
            elif not is_retired(self.layout.path, name):
                content[name] = data.get(VALUE, data)
        return content

    def place(self, path: KeyPath) -> Words:
        """Of a path that starts with an entry's index or name."""
        if not path:
            return self.grid.place()
        is_list = self.layout.kind == "list"
        entry = self._at(path[0]) if is_list else self.by_identity.get(path[:1])
        if entry is None:
            return self.grid.place()
        rest, nested = path[1:], self.layout.nested
        if nested and rest[:1] == (nested.name,) and rest[1:] and isinstance(rest[1], int):
            row = entry.nested_rows[rest[1]] if rest[1] < len(entry.nested_rows) else entry.row
            return self.nested_place(row, rest[2:])
        return self._cell(entry.row, rest, self._own)

    def nested_place(self, row: int, path: KeyPath) -> Words:
        """Of a path inside the nested entry of that row."""
        return self._cell(row, path, self._repeating)

    def _cell(self, row: int, rest: KeyPath, indexes: Sequence[int]) -> Words:
        for index in indexes:
            own = tuple(part for part in self.header.columns[index].path if part != VALUE)
            if (rest or not own) and own[: len(rest)] == rest[: len(own)]:
                return self.grid.place(row, index)
        return self.grid.place(row)

    def _at(self, index: str | int) -> Entry | None:
        return self.entries[index] if isinstance(index, int) and index < len(self.entries) else None


def _run_edges(columns: Sequence[Sequence[str]]) -> Sequence[int]:
    """Where each run of equal rows starts, and where the last one ends."""
    return [0, *accumulate(len(list(run)) for _, run in groupby(zip(*columns, strict=True)))]


def _given(value: Any) -> bool:
    return value is not None


def _is_full(values: list[Any]) -> bool:
    return set(map(type, values)).isdisjoint((type(None), type(NULL)))


def _nested_row(layout: Layout) -> Any:
    """Nested `row`s are validated as they come, so that their mappings need not all be kept."""
    shape = layout.nested.shape if layout.nested else None
    item = shape.item if isinstance(shape, Listing) else None
    return item.model if isinstance(item, Record) and is_dataclass(item.model) else None


@cache
def _adapter(model: Any) -> TypeAdapter[Any]:
    return TypeAdapter(list[model | None])
