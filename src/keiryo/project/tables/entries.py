"""The values of a row, put under their keys."""

from array import array
from collections.abc import Iterable, MutableSequence, Sequence
from dataclasses import dataclass, field
from typing import Any

from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text
from keiryo.project.draft import Refused
from keiryo.project.tables.cells import NULL
from keiryo.project.tables.columns import Column

BLANK_FORCE = Refused(
    Text(
        "応力が空欄です。作用しないなら 0 と入力するか、列ごと削除してください。",
        "The force is blank. Type 0 if there is none, or remove the whole column.",
    )
)
_GIVEN_TWICE = Text(
    "この項目は別のセルまたはシートにも入力されています。どちらかを削除してください。",
    "This is also given in another cell or sheet. Remove one.",
)


@dataclass(slots=True)
class Entry:
    """One block, with the numbers of its first row and of its nested rows."""

    data: dict[Any, Any]
    values: tuple[Any, ...]
    row: int
    nested: list[Any] = field(default_factory=list)
    nested_rows: MutableSequence[int] = field(default_factory=lambda: array("L"))


def put(target: dict[Any, Any], path: KeyPath, value: Any) -> None:
    """Set a nested key. A vector's components are under their indexes until `with_vectors`."""
    for part in path[:-1]:
        if not isinstance(target.setdefault(part, {}), dict):
            target[part] = Refused(_GIVEN_TWICE)
            return
        target = target[part]
    target[path[-1]] = Refused(_GIVEN_TWICE) if path[-1] in target else value


def with_vectors(value: Any) -> Any:
    if not isinstance(value, dict):
        return None if value is NULL else value
    if value and all(isinstance(part, int) for part in value):
        return [with_vectors(value.get(axis)) for axis in range(3)]
    return {part: with_vectors(item) for part, item in value.items()}


def assembled(columns: Sequence[Column], values: Iterable[Any]) -> dict[Any, Any]:
    data: dict[Any, Any] = {}
    is_flat = True
    for column, value in zip(columns, values, strict=True):
        if value is not None:
            put(data, column.path, value)
            is_flat = is_flat and len(column.path) == 1 and value is not NULL
    return data if is_flat else with_vectors(data)


def nested_entry(columns: Sequence[Column], row: Sequence[Any]) -> dict[Any, Any] | None:
    item = assembled(columns, row)
    for column, value in zip(columns, row, strict=True):
        if item and value is None and column.is_force:
            put(item, column.path, BLANK_FORCE)
    return item or None
