"""Tells each block of a project where it stands, so that a result can lead back to its input."""

from collections.abc import Iterator, Mapping
from copy import copy
from functools import cache

from keiryo.calc.errors import KeyPath
from keiryo.project.fields import Block
from keiryo.project.shapes import Key, Listing, Lookup, Record, Shape, options_of, record_of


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
