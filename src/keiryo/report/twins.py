"""One row of a table for the parts whose other cells print alike."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import cast

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, ratio_text
from keiryo.calc.text import Text, Words, say
from keiryo.report.document import Cell, Inline, Number, Ratio


def join_twins(rows: Iterable[Sequence[Cell | Inline]]) -> list[list[Cell | Inline]]:
    """The first cell of each row is the part's name."""
    twins = grouped(rows, lambda row: tuple(map(_as_printed, row[1:]))).values()
    return [[names_of([_name(row[0]) for row in own]), *own[0][1:]] for own in twins]


def join_signs(rows: Iterable[Sequence[Cell | Inline]]) -> list[list[Cell | Inline]]:
    """Rows that differ only in the signs of their numbers, as one row with ±."""

    def unsigned(cell: Cell | Inline) -> Cell | Inline:
        return (
            replace(cell, value=abs(cell.value))
            if isinstance(cell, Number) and cell.value
            else cell
        )

    def either(first: Cell | Inline, *others: Cell | Inline) -> Cell | Inline:
        is_signed = isinstance(first, Number) and any(other != first for other in others)
        return ("±", cast(Number, unsigned(first))) if is_signed else first

    alike = grouped(rows, lambda row: tuple(map(unsigned, row))).values()
    return [list(map(either, *own)) for own in alike]


def names_of(names: Sequence[Words]) -> Words:
    """As in 1F-W1, W4, 2F-W1: a storey is said once."""
    if len(names) == 1:
        return names[0]
    ja, en = ([say(name, language) for name in names] for language in ("ja", "en"))
    return Text(_listed(ja, "　"), _listed(en, " "))


def _listed(names: Sequence[str], gap: str) -> str:
    """What follows a `gap` in a name says what part it is, and is also said once."""
    split = (name.partition(gap) for name in names)
    kinds = grouped(split, lambda parts: parts[1] + parts[2]).items()
    return ", ".join(_of_storeys([whole for whole, *_ in own]) + kind for kind, own in kinds)


def _of_storeys(names: Sequence[str]) -> str:
    parts, storey = [], ""
    for name in names:
        own, dash, rest = name.partition("-")
        parts.append(rest if dash and own == storey and rest[:1].isalpha() else name)
        storey = own if dash else ""
    return ", ".join(parts)


def _name(cell: Cell | Inline) -> Words:
    assert isinstance(cell, Text | str)
    return cell


def _as_printed(cell: Cell | Inline) -> Hashable:
    match cell:
        case Cell(content, highlight):
            return _as_printed(content), highlight
        case Number(float() | int() as value, decimals, unit):
            return figures(value) if decimals is None else round(value, decimals), unit
        case Ratio(value):
            return ratio_text(value)
        case float():
            return figures(cell)
        case tuple():
            return tuple(map(_as_printed, cell))
    return cell
