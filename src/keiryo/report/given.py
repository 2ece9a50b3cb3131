"""Prints input as it was given, under the names and units of the input model."""

from collections.abc import Callable, Collection, Sequence
from math import isnan
from typing import Any

from keiryo.calc.choice import Choice
from keiryo.calc.notation import figures
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN, KN_M
from keiryo.design import Case
from keiryo.project.shapes import Key, Scalar, record_of
from keiryo.report.document import Column, Inline, Number, Table
from keiryo.report.parts import CASE

_YES, _NO = Text("あり", "yes"), Text("なし", "no")
_FORCE_DECIMALS = 3
_WHOLE_MM = 300
_IN_N_AND_MM = {"kN": KN, "kN·m": KN_M, "": 1}


def given_facts(block: object, without: Collection[str] = ()) -> list[tuple[Inline, Inline]]:
    """Each single value of a block that is not its key's default."""
    return facts_as(type(block), [block], without)


def facts_as(
    model: type, holders: Sequence[object], without: Collection[str] = ()
) -> list[tuple[Inline, Inline]]:
    """Likewise for the keys of `model`, each from the first of `holders` that has a value."""
    facts: list[tuple[Inline, Inline]] = []
    for key in _keys(model):
        values = (getattr(holder, key.attribute, None) for holder in holders)
        value = next((value for value in values if value is not None), key.default)
        if key.name not in without and value != key.default:
            facts.append((_label(key), _shown(value, _unit(key))))
    return facts


def forces_table(model: type, cases: Sequence[Case], column: Callable[[str], Any]) -> Table:
    """A row a case, with each force of `model` that acts in any. A `column` is in N and mm."""
    columns = [Column(CASE), Column(TERMS["長期・短期"], align="center")]
    rows: list[list[Inline]] = [[case.name, case.term.label] for case in cases]
    for key in _keys(model)[2:]:
        # Rounded, so that a force that was typed prints as it would have.
        scale = _IN_N_AND_MM[_unit(key)]
        values = [None if isnan(v) else round(float(v) / scale, 9) for v in column(key.name)]
        if any(value != key.default for value in values):
            columns.append(Column(_force_label(key), _unit(key), "right"))
            for row, value in zip(rows, values, strict=True):
                row.append(Number(value, _FORCE_DECIMALS))
    return Table(columns, rows)


def _keys(model: type) -> list[Key]:
    return [key for key in record_of(model).keys.values() if isinstance(key.shape, Scalar)]


def _unit(key: Key) -> str:
    return key.shape.unit if isinstance(key.shape, Scalar) else ""


def _label(key: Key) -> Text:
    is_symbol = len(key.name) <= 2 or not key.name.islower()
    return Text(key.ja, key.name if is_symbol else key.name.replace("_", " ").capitalize())


def _force_label(key: Key) -> Text:
    """With its symbol, if the key is one."""
    if len(key.name) > 2:
        return _label(key)
    return Text(f"{key.ja.rstrip('xy')} {key.name}", key.name)


def _shown(value: object, unit: str) -> Inline:
    match value:
        case bool():
            return _YES if value else _NO
        case Choice():
            return value.label
        case int() | float():
            # A length that the model derived is not known to a fraction of a millimetre.
            digits = 3 if unit == "mm" and value >= _WHOLE_MM else 6
            return f"{figures(value, digits)} {unit}".rstrip()
    return str(value)
