"""Refuses a bare number that is probably in another unit than its key's."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, chain, islice
from operator import attrgetter
from typing import Any, TypeAlias

from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.text import Text
from keiryo.calc.units import convert, narrow, split_quantity
from keiryo.project import limits
from keiryo.project.entries import nearest_given
from keiryo.project.shapes import Either, Listing, Lookup, Record, Scalar, Shape, options_of

_PathOf: TypeAlias = Callable[[int], KeyPath]
_Range: TypeAlias = tuple[float, float] | None

_OUTSIDE = Text(
    "{value:g} は考えにくい値です。{least:g} から {most:g} の範囲で入力してください。",
    "{value:g} is implausible. Give a value from {least:g} to {most:g}.",
)
_IMPLAUSIBLE = Text(
    "{value:g} {unit} は考えにくい値です。単位を付けて入力してください。",
    "{value:g} {unit} is implausible. Write its unit.",
)
_PERHAPS = Text(
    "{meant} のつもりなら「{value:g} {meant}」、このままでよければ「{value:g} {unit}」です。",
    " If you mean {meant}, write '{value:g} {meant}'; if it is right, '{value:g} {unit}'.",
)
_AS_IT_IS = Text(
    "このままでよければ「{value:g} {unit}」です。", " If it is right, write '{value:g} {unit}'."
)
_A_RISE = Text("勾配は「3/10」「3寸」の形でも書けます。", " A rise is written as '3/10'.")
_MISTAKEN_FOR = {
    "mm": ("m", "cm"),
    "cm": ("m", "mm"),
    "mm²": ("cm²",),
    "mm⁴": ("cm⁴",),
    "m²": ("mm²",),
    "kN": ("N",),
    "kN·m": ("N·mm",),
    "kN/m": ("N/m",),
    "N/m²": ("kN/m²",),
}
_SUM = re.compile(r"(?<![eE])\+|、")


@dataclass(frozen=True, slots=True)
class _Suspect:
    path: KeyPath
    value: float
    unit: str
    usual: tuple[float, float]

    @property
    def problem(self) -> Problem:
        (least, most), words = self.usual, {"value": self.value, "unit": self.unit}
        if not self.unit:
            return Problem(_OUTSIDE.format(least=least, most=most, **words), self.path)
        others = _MISTAKEN_FOR.get(self.unit, ())
        fitting = (u for u in others if least <= abs(convert(self.value, u, self.unit)) <= most)
        meant = next(fitting, None)
        message = _IMPLAUSIBLE + (_PERHAPS if meant else _AS_IT_IS)
        message += _A_RISE if self.unit == "°" else ""
        return Problem(message.format(meant=meant, **words), self.path)


def implausible_values(value: object, shape: Shape, data: object) -> list[Problem]:
    """Those of the validated `value` that are outside their usual range, and bare in `data`."""
    suspects = _visit([value], shape, lambda _: (), None)
    bare = (s for s in suspects if not _has_unit(nearest_given(data, s.path), s.unit))
    return [suspect.problem for suspect in islice(bare, limits.PROBLEMS)]


def _has_unit(given: object, unit: str) -> bool:
    """In every term, if it is a sum of loads. A slope such as 1/200 says what it is too."""
    if not isinstance(given, str):
        return False
    for term in _SUM.split(narrow(given)):
        with suppress(InputError):
            if not split_quantity(term.strip().lstrip("@"))[1]:
                return unit == "°" and "/" in term
    return True


def _visit(values: Sequence[Any], shape: Shape, path: _PathOf, usual: _Range) -> Iterator[_Suspect]:
    """All values of one key at once, so that a million load cases cost a few passes in C."""
    if not values:
        return
    if isinstance(shape, Scalar):
        if bounds := usual or shape.usual:
            yield from _outside(values, bounds, shape.unit, path)
    elif isinstance(shape, Either):
        for option in options_of(shape):
            yield from _visit(values, option, path, usual)
    elif isinstance(shape, Record):
        yield from _visit_records(values, shape, path)
    else:
        yield from _visit_items(values, shape, path, usual)


def _visit_records(values: Sequence[Any], shape: Record, path: _PathOf) -> Iterator[_Suspect]:
    kinds = set(map(type, values))
    if shape.model not in kinds:
        return
    for key in shape.keys.values():
        if isinstance(key.shape, Scalar) and not (key.usual or key.shape.usual):
            continue
        get = attrgetter(key.attribute)
        if len(kinds) == 1:
            column = list(map(get, values))
        else:
            column = [get(value) if type(value) is shape.model else None for value in values]
        yield from _visit(column, key.shape, _extended(path, key.name), key.usual)


def _extended(path: _PathOf, name: str | int) -> _PathOf:
    return lambda index: (*path(index), name)


def _visit_items(
    values: Sequence[Any], shape: Listing | Lookup, path: _PathOf, usual: _Range
) -> Iterator[_Suspect]:
    if isinstance(shape, Lookup):
        groups: list[Any] = [v.values() if isinstance(v, Mapping) else () for v in values]
    elif shape.positions:
        size = len(shape.positions)
        for place, position in enumerate(shape.positions):
            column = [v[place] if isinstance(v, tuple) and len(v) == size else None for v in values]
            yield from _visit(column, position, _extended(path, place), usual)
        return
    else:
        groups = [v if isinstance(v, tuple | list) else () for v in values]

    starts = cache(lambda: [0, *accumulate(map(len, groups))])

    def item_path(index: int) -> KeyPath:
        owner = bisect_right(starts(), index) - 1
        index -= starts()[owner]
        part = next(islice(values[owner], index, None)) if isinstance(shape, Lookup) else index
        return (*path(owner), part)

    yield from _visit(list(chain.from_iterable(groups)), shape.item, item_path, usual)


def _outside(
    values: Sequence[Any], bounds: tuple[float, float], unit: str, path: _PathOf
) -> Iterator[_Suspect]:
    least, most = bounds
    with suppress(TypeError, ValueError):  # unless they are all numbers, look at each
        given = list(filter(None, values))
        is_large_enough = not least or least <= min(map(abs, given))
        if not given or (is_large_enough and -most <= min(given) and max(given) <= most):
            return
    for index, value in enumerate(values):
        if value and type(value) is float and not least <= abs(value) <= most:
            yield _Suspect(path(index), value, unit, bounds)
