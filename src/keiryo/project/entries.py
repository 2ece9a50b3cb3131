"""Tells each block of a project where it stands, so that a result can lead back to its input."""

from collections.abc import Iterator, Mapping
from copy import copy
from functools import cache

from keiryo.calc.errors import KeyPath
from keiryo.project.fields import Block
from keiryo.project.model import Project
from keiryo.project.shapes import (
    Key,
    Listing,
    Lookup,
    Record,
    Shape,
    child_of,
    options_of,
    record_of,
)


def number_entries(value: object, path: KeyPath = ()) -> None:
    """Set the `entry` of every block in `value`."""
    if isinstance(value, Block):
        value.standing_for(path)
        for key in _holding_blocks(type(value)):
            inner = getattr(value, key.attribute)
            if isinstance(inner, Block) and inner is key.default:  # shared by all that omit it
                inner = vars(value)[key.attribute] = copy(inner)
            number_entries(inner, (*path, key.name))
    elif isinstance(value, Mapping | tuple):
        for part, inner in value.items() if isinstance(value, Mapping) else enumerate(value):
            number_entries(inner, (*path, part))


def key_at(path: KeyPath) -> Key | None:
    """The key of the project's schema that `path` ends in, unless that is a name or an index."""
    shape: Shape | None = record_of(Project)
    for part in path[:-1]:
        shape = shape and child_of(shape, part)
    records = (o for o in options_of(shape) if isinstance(o, Record)) if shape else ()
    return next((record.keys[str(path[-1])] for record in records if path[-1] in record.keys), None)


def name_of(data: object, entry: KeyPath) -> str:
    """The id or name of the innermost entry on that path that has one; or nothing."""
    names = [""]
    for length, inner in enumerate(_down(data, entry)):
        if isinstance(inner, Mapping) and isinstance(inner.get("id"), str | int):
            names.append(str(inner["id"]))
        elif length and isinstance(part := entry[length - 1], str) and not key_at(entry[:length]):
            names.append(part)
    return names[-1]


def is_given(data: object, path: KeyPath) -> bool:
    """Whether the project as it was written has a value at `path`."""
    return len(list(_down(data, path))) > len(path)


def nearest_given(data: object, path: KeyPath) -> object:
    """What was written at `path`; or, where one value stood for several, that value."""
    return list(_down(data, path))[-1]


def _down(data: object, path: KeyPath) -> Iterator[object]:
    yield data
    for part in path:
        if isinstance(data, Mapping):
            # One entry may stand without the list round it.
            data = data.get(part, data if part == 0 else None)
        elif isinstance(data, list | tuple) and isinstance(part, int) and part < len(data):
            data = data[part]
        else:
            return
        if data is None:
            return
        yield data


@cache
def _holding_blocks(model: type) -> list[Key]:
    return [key for key in record_of(model).keys.values() if _holds_blocks(key.shape)]


def _holds_blocks(shape: Shape) -> bool:
    return any(
        _holds_blocks(option.item)
        if isinstance(option, Listing | Lookup)
        else isinstance(option, Record) and issubclass(option.model, Block)
        for option in options_of(shape)
    )
