"""Where each key of the input model goes in a workbook. Reading and writing both follow this.

A list of blocks, or a mapping of names, is a table on a sheet of its own. Other keys are rows of a
key-and-value sheet, one for the project and one for each block. Nested keys have dotted names.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product

from keiryo.calc.text import Text
from keiryo.project.shapes import Listing, Lookup, Record, Scalar, Shape, fold
from keiryo.project.tables.columns import Column, Layout

NAME, VALUE = "#name", "#value"
"""Stand in a column's path for a mapping's key, and for a value that is not a block."""
MEMBERS = "members"

_DEEPEST = 3
_LONGEST_SHEET_NAME = 31


def _columns(shape: Shape) -> list[Column]:
    """One for each key, if it is a block."""
    keys = shape.keys.values() if isinstance(shape, Record) else ()
    return [Column((k.name,), k.shape, k.label, k.spellings, k, k.required) for k in keys]


def _within(parent: Column, child: Column) -> Column:
    names = dict.fromkeys((parent.label.en, parent.label.ja))
    return replace(
        child,
        path=parent.path + child.path,
        label=parent.label + "." + child.label,
        spellings=tuple(map(".".join, product(names, child.spellings))),
        required=parent.required and child.required,
    )


def _parts(shape: Shape, usual: tuple[float, float] | None = None) -> list[Column]:
    """A block's keys, or a vector's components."""
    if isinstance(shape, Listing) and len(shape.positions) == 3:
        scalars = [each for each in shape.positions if isinstance(each, Scalar)]
        if len(scalars) == 3 and len({each.unit for each in scalars}) == 1 and scalars[0].unit:
            axes = zip("XYZ", (replace(s, usual=usual or s.usual) for s in scalars), strict=True)
            return [Column((i,), s, Text(a, a), (a,)) for i, (a, s) in enumerate(axes)]
    return _columns(shape)


def _spread(columns: Sequence[Column], *, vectors: bool) -> Iterator[Column]:
    for column in columns:
        may_spread = len(column.path) < _DEEPEST and (vectors or isinstance(column.shape, Record))
        parts = _parts(column.shape, column.key.usual if column.key else None) if may_spread else []
        yield replace(column, spare=True, required=False) if parts else column
        yield from _spread([_within(column, part) for part in parts], vectors=vectors)


def _lists_blocks(shape: Shape) -> bool:
    return isinstance(shape, Listing) and not shape.positions and isinstance(shape.item, Record)


def _is_short(shape: Shape) -> bool:
    """A list with a greatest length, such as a floor's voids, takes one cell and no rows."""
    return isinstance(shape, Listing) and "max_length" in shape.bounds


def _table(owner: Column, shape: Listing | Lookup) -> Layout:
    own = _columns(shape.item)
    lists = [
        column for column in own if _lists_blocks(column.shape) and not _is_short(column.shape)
    ]
    nested = next((c for c in lists if c.path == ("forces",)), lists[0] if lists else None)
    columns = list(_spread([column for column in own if column is not nested], vectors=True))
    identity = shape.item.identity if isinstance(shape.item, Record) else ()
    if isinstance(shape, Lookup):
        identity = (NAME,)
        columns = [_name_column(shape, own), *(columns or _value_columns(shape.item))]
    if nested and isinstance(nested.shape, Listing):
        for part in _spread(_columns(nested.shape.item), vectors=True):
            dotted = _within(nested, part)
            taken = any(column.label.en == part.label.en for column in columns)
            names = dotted.spellings if taken else part.spellings + dotted.spellings[::-1]
            label = dotted.label if taken else part.label
            columns.append(replace(part, label=label, spellings=names, repeats=True))
    kind = "lookup" if isinstance(shape, Lookup) else "list"
    key = nested.key if nested else None
    return Layout(kind, owner.path, owner.label, owner.spellings, tuple(columns), identity, key)


def _name_column(shape: Lookup, others: Sequence[Column]) -> Column:
    taken = {spelling for column in others for spelling in column.spellings}
    en = [name for name in ("name", "id", "key") if name not in taken]
    ja = [name for name in ("名前", "名称", "符号") if name not in taken]
    return Column((NAME,), shape.name, Text(ja[0], en[0]), (*en, *ja), required=True)


def _value_columns(shape: Shape) -> list[Column]:
    parts = [replace(part, path=(VALUE, *part.path)) for part in _parts(shape)]
    whole = Column((VALUE,), shape, Text("値", "value"), ("value", "値"))
    return [replace(whole, spare=bool(parts), required=not parts), *parts]


def _sheets(owner: Column, columns: Sequence[Column]) -> Iterator[Layout]:
    """A key-and-value sheet, and the tables that its lists and mappings take."""
    rows, tables = [], []
    for column in columns:
        shape = column.shape
        is_table = isinstance(shape, Lookup) or _lists_blocks(shape)
        if is_table and isinstance(shape, Listing | Lookup):
            tables.append(_table(_within(owner, column) if owner.path else column, shape))
        has_sheet = is_table or (not owner.path and isinstance(shape, Record))
        rows.append(replace(column, spare=True) if has_sheet else column)
    yield Layout("form", owner.path, owner.label, owner.spellings, tuple(rows))
    yield from tables


@cache
def layouts(root: Record) -> tuple[Layout, ...]:
    """Every sheet that a workbook may have."""
    names = ("project", "基本", "プロジェクト", "基本情報", "概要", "設定", "settings")
    top = _columns(root)
    sheets = list(_sheets(Column((), root, Text("基本", "project"), names), top))
    for block in top:
        if isinstance(block.shape, Record):
            sheets += _sheets(block, list(_spread(_columns(block.shape), vectors=False)))
    return tuple(sheets)


@cache
def table_layout(root: Record, name: str) -> Layout:
    """The table of one list at the top of the project, without the cost of all other sheets."""
    column = next(column for column in _columns(root) if column.path == (name,))
    assert isinstance(column.shape, Listing)
    return _table(column, column.shape)


def sheet_name(label: str) -> str:
    """Within what Excel allows."""
    allowed = "".join("_" if character in "[]:*?/\\" else character for character in label)
    half = _LONGEST_SHEET_NAME // 2
    return allowed if len(allowed) <= _LONGEST_SHEET_NAME else f"{allowed[:half]}~{allowed[-half:]}"


def find_layout(sheets: Sequence[Layout], name: str) -> Layout | None:
    """English names come first, in case two blocks share a Japanese one."""
    for count in (1, 2, None):
        for sheet in sheets:
            if any(fold(sheet_name(each)) == fold(name) for each in sheet.spellings[:count]):
                return sheet
    return None
