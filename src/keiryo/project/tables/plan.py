"""A project's data as the rows of sheets: what a workbook or a CSV file will hold."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from keiryo.calc.errors import InputError, KeyPath
from keiryo.calc.text import Language, say
from keiryo.project.fields import read_quantity
from keiryo.project.shapes import Listing, Record, Scalar, spellings
from keiryo.project.tables.columns import Column, Layout
from keiryo.project.tables.layout import NAME, VALUE, find_layout, layouts, sheet_name
from keiryo.project.yaml_writer import flow

ABSENT = object()
_HANDY_COLUMNS = 60
_FLAGS = {"ja": ("いいえ", "はい"), "en": ("no", "yes")}


@dataclass(frozen=True, slots=True)
class SheetPlan:
    """A table's `rows` follow its `columns`; a form has one row, of each column's value."""

    name: str
    layout: Layout
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]


def plan_sheets(data: Mapping[str, Any], root: Record, language: Language) -> Iterator[SheetPlan]:
    """The sheets of the blocks that the plain `data` has. A blank cell is None."""
    known = layouts(root)
    filled = {name: value for name, value in data.items() if value != {}}  # a sheet to fill in
    for layout in known:
        if layout.path and data.get(str(layout.path[0])) is None:
            continue
        name = sheet_name(say(layout.label, language))
        name = name if find_layout(known, name) is layout else sheet_name(layout.label.en)
        content = _at(filled, layout.path)
        if layout.kind == "form":
            plan = _plan(name, layout, [(content, None)], language)
            yield from [plan] if plan.columns else ()
        elif isinstance(_at(data, layout.path[:-1]), Mapping):
            yield _plan(name, layout, list(rows_of(content, layout)), language)


def _at(data: Any, path: KeyPath) -> Any:
    for part in path:
        parts = range(len(data)) if isinstance(data, list) else data
        if not isinstance(parts, range | Mapping) or part not in parts:
            return ABSENT
        data = data[part]
    return data


def rows_of(content: Any, layout: Layout) -> Iterator[tuple[Any, Any]]:
    """Each row's block and nested entry."""
    if isinstance(content, Mapping):
        is_wrapped = any(column.path == (VALUE,) for column in layout.columns)
        content = [{NAME: k} | ({VALUE: v} if is_wrapped else v) for k, v in content.items()]
    for block in content if isinstance(content, list) else ():
        nested = (block.get(layout.nested.name) if layout.nested else None) or [None]
        # The id is repeated on every row, so that the rows can be filtered and sorted.
        identity = {name: block[name] for name in layout.identity if name in block}
        yield from zip([block, *[identity] * (len(nested) - 1)], nested, strict=True)


def _plan(
    name: str, layout: Layout, entries: Sequence[tuple[Any, Any]], language: Language
) -> SheetPlan:
    cells = {
        column: [
            cell_of(column, nested if column.repeats else block, language)
            for block, nested in entries
        ]
        for column in layout.columns
    }
    used = {column for column in cells if any(cell is not None for cell in cells[column])}
    columns = [column for column in cells if column in used or not column.spare]
    if layout.kind != "form":
        columns = _arranged(columns, {c for c in columns if c in used or c.required or c.is_force})
    return SheetPlan(name, layout, columns, list(zip(*map(cells.get, columns), strict=True)))


def _arranged(columns: list[Column], needed: set[Column]) -> list[Column]:
    """Those in use come first. Of the others, the deepest are left out until the table is handy."""
    for depth in (3, 2):
        if len(columns) > _HANDY_COLUMNS:
            columns = [column for column in columns if column in needed or len(column.path) < depth]
    return sorted(columns, key=lambda c: (c not in needed, c.repeats, not c.required))


def cell_of(column: Column, block: Any, language: Language) -> Any:
    value = _at(block, column.path)
    if value is ABSENT:
        return 0 if column.is_force and _gives_a_force(block) else None
    if value is None:
        return "null" if column.key and column.key.default is not None else None
    if column.spare:
        return None if value else flow(value)
    if isinstance(value, list | Mapping):
        return _in_one_cell(value, column)
    if isinstance(column.shape, Scalar):
        cell = shown(value, column.shape, language)
        keeps_unit = isinstance(value, str) and isinstance(cell, float) and column.is_unusual(cell)
        return value if keeps_unit else cell
    choice = next((shape for shape in column.scalars if shape.choose(value) is not None), None)
    return shown(value, choice, language) if choice else _text(value)


def _gives_a_force(case: Any) -> bool:
    """Then the others are 0. One that gives none must not come back as a case without load."""
    return isinstance(case, Mapping) and not case.keys() <= {"case", "term"}


def _in_one_cell(value: Any, column: Column) -> str:
    """A plain list needs no brackets."""
    is_plain = isinstance(column.shape, Listing) and isinstance(value, list) and bool(value)
    text = flow(value)
    return text[1:-1] if is_plain and not set(text[1:-1]) & set('[{"') else text


def shown(value: Any, shape: Scalar, language: Language) -> Any:
    """A value as its cell holds it."""
    if isinstance(value, bool):
        return _FLAGS[language][value]
    if (choice := shape.choose(value)) is not None:
        names = spellings(choice)
        has_japanese = language == "ja" and names[1:] and shape.choose(names[1]) is choice
        return names[1] if has_japanese else names[0]
    if shape.kind in ("name", "prose"):
        return str(value)
    if shape.kind == "quantity" and isinstance(value, str) and "/" not in value:
        try:
            return read_quantity(value, shape.unit)
        except InputError:
            return value
    return value


def _text(value: Any) -> Any:
    return flow(value) if isinstance(value, bool) else value
