"""From the rows of a table of forces to the load cases of one member."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from keiryo.calc.errors import KeyPath, Problem
from keiryo.calc.term import Term
from keiryo.calc.text import Text, Words
from keiryo.calc.units import split_quantity
from keiryo.project.draft import Refused
from keiryo.project.forces_from import KEY, Combination, ForcesFrom
from keiryo.project.tables.captions import case_in
from keiryo.project.tables.entries import BLANK_FORCE
from keiryo.project.tables.force_layout import LENGTH, PLACE
from keiryo.project.tables.records import Table
from keiryo.project.tables.stations import DIAGONALS, EVERYWHERE, at_stations, may_be_blank

_SUM = re.compile(r"\w *[-+−±] *\w|長期|短期")

_NO_CASE = Text(
    "荷重ケースがありません。ケースの列を設けるか、表題に「case=G+P」のように書いてください。",
    "There is no load case. Give a column of cases, or a title such as 'case=G+P'.",
)
_NO_TERM = Text(
    "ケース「{case}」の期間がありません。`forces_from.terms` に追加してください。",
    "The case '{case}' has no term. Add it to `forces_from.terms`.",
)
_OTHER_TERM = Text(
    "ケース「{case}」の期間が `forces_from.terms` と異なります。",
    "The term of the case '{case}' differs from `forces_from.terms`.",
)
_UNMATCHED = Text(
    "組合せ「{name}」のケース「{case}」に、この行に対応する応力がありません。",
    "The case '{case}' of the combination '{name}' has no forces that match this row.",
)
_ALONE = Text(
    "ケース「{case}」は単独の荷重のようですが、固定荷重などと組み合わされていません。"
    "`forces_from.combinations` に組合せを書いてください。"
    "組合せ済みなら、そのケースだけの組合せとします。",
    "The case '{case}' looks like a single load, and is not combined with the dead load. Give its "
    "combinations under `forces_from.combinations`; if it is one already, list it alone there.",
)


@dataclass(slots=True)
class ForceRow:
    """One row of a member. Its `values` are under the keys of a load case."""

    table: Table
    number: int
    values: dict[str, Any]
    where: str
    """The storey, grid lines and so on, which tell apart the members of one mark."""
    length: float
    """0 if the table gives none."""
    is_titled: bool

    @property
    def case(self) -> str:
        return str(self.values["case"])

    def place(self, path: KeyPath = ()) -> Words:
        return self.table.nested_place(self.number, path)

    def faults(self) -> Iterator[tuple[KeyPath, Text]]:
        for name, value in self.values.items():
            for station, each in value.items() if isinstance(value, dict) else [("", value)]:
                if isinstance(each, Refused):
                    yield (name, station) if station else (name,), each.message


def force_rows(table: Table, settings: ForcesFrom) -> Iterator[tuple[int, list[ForceRow]]]:
    """Those of each of the table's entries, after its position."""
    known = {*settings.terms, *(case for each in settings.combinations for case in each.factors)}
    titles = [(n, case) for n, cells in table.captions if (case := case_in(cells, known))]
    has_cases = any(column.path == ("case",) for column in table.header.columns.values())
    for position, entry in enumerate(table.entries):
        rows: list[ForceRow] = []
        places: dict[str, object] = {}
        for number, values in zip(entry.nested_rows, entry.nested, strict=True):
            places |= values.pop(PLACE, {})  # what is blank is as in the row above
            where = " ".join(map(str, places.values()))
            if "case" not in values:
                above = [] if has_cases else titles[: bisect_left(titles, (number,))]
                values["case"] = above[-1][1] if above else Refused(_NO_CASE)
            length = _longest(values.pop(LENGTH, None))
            _drop_blanks(values)
            _add_term(values, settings, known)
            rows.append(ForceRow(table, number, values, where, length, not has_cases))
        yield position, rows


def _longest(given: object) -> float:
    """Each of a bay's diagonals has its own length."""
    lengths = given.values() if isinstance(given, dict) else [given]
    return max((_number(each) for each in lengths if isinstance(each, float | str)), default=0.0)


def _drop_blanks(values: dict[str, Any]) -> None:
    for name, along in values.items():
        if isinstance(along, dict):
            kept = {
                s: v for s, v in along.items() if v is not BLANK_FORCE or not may_be_blank(name, s)
            }
            values[name] = kept or along


def _add_term(values: dict[str, Any], settings: ForcesFrom, known: set[str]) -> None:
    """A case that is only a part of combinations needs none, and is not checked alone."""
    if not isinstance(case := values["case"], str):
        return
    listed, own = settings.terms.get(case), values.get("term")
    if listed and own and own != listed and not isinstance(own, Refused):
        values["term"] = Refused(_OTHER_TERM.format(case=case))
    elif listed and not own:
        values["term"] = listed
    elif not own and case not in known:
        values["term"] = Refused(_NO_TERM.format(case=case))
        with suppress(ValueError):  # the case is called 長期 or 短期
            values["term"] = Term(case)


def uncombined(rows: Iterable[ForceRow], settings: ForcesFrom) -> list[Problem]:
    """SS7 titles a table with one load, such as EX+, whose check alone would prove nothing."""
    combined = {case for combination in settings.combinations for case in combination.factors}
    first = {row.case: row for row in reversed(list(rows)) if row.is_titled}
    long_term = [case for case, row in first.items() if row.values.get("term") is Term.LONG]
    return [
        Problem(_ALONE.format(case=case), (KEY, "combinations"), row.place())
        for case, row in reversed(first.items())
        if case not in combined and not _SUM.search(case) and long_term != [case]
    ]


def load_cases(
    rows: Sequence[ForceRow], settings: ForcesFrom, problems: list[Problem]
) -> Iterator[tuple[ForceRow, dict[str, Any]]]:
    """What one member is checked for, each with the row that it comes from."""
    is_shared = len({row.where for row in rows}) > 1
    for row in rows:
        if "term" not in row.values:
            continue
        if dict in map(type, row.values.values()) or is_shared:
            yield from _summed([(row, 1.0)], row.case, row.values["term"], is_shared)
        else:
            yield row, row.values
    for combination in settings.combinations:
        for terms in _matched(rows, combination, problems):
            yield from _summed(terms, combination.id, combination.term, is_shared)


def _matched(
    rows: Sequence[ForceRow], combination: Combination, problems: list[Problem]
) -> Iterator[list[tuple[ForceRow, float]]]:
    """The rows to add up: those of one place, and of these the first of each case, and so on."""
    seen: Counter[tuple[str, str]] = Counter()
    groups: dict[tuple[str, int], dict[str, ForceRow]] = {}
    for row in rows:
        if row.case in combination.factors:
            seen[row.where, row.case] += 1
            groups.setdefault((row.where, seen[row.where, row.case]), {})[row.case] = row
    for group in groups.values():
        first = next(iter(group.values()))
        lacking = (
            case
            for case in combination.factors
            if case not in group or _stations(group[case]) != _stations(first)
        )
        if case := next(lacking, None):
            message = _UNMATCHED.format(name=combination.id, case=case)
            problems.append(Problem(message, place=first.place()))
        else:
            yield [(group[case], factor) for case, factor in combination.factors.items()]


def _forces(row: ForceRow) -> dict[str, Mapping[str, float | str]]:
    units = row.table.force_units
    return {
        name: value if isinstance(value, dict) else {EVERYWHERE: value}
        for name, value in row.values.items()
        if name in units
    }


def _stations(row: ForceRow) -> set[tuple[str, str]]:
    """Those that every case must have, for its forces to be added to another's."""
    given = ((name, station) for name, along in _forces(row).items() for station in along)
    return {(name, s) for name, s in given if s in DIAGONALS or not may_be_blank(name, s)}


def _summed(
    terms: Sequence[tuple[ForceRow, float]], case: str, term: Term, is_shared: bool
) -> Iterator[tuple[ForceRow, dict[str, Any]]]:
    first = terms[0][0]
    tables = [(_forces(row), factor) for row, factor in terms]
    sums = {
        name: {
            station: sum(factor * _number(each[name][station]) for each, factor in tables)
            for station in along
            if all(station in each.get(name, ()) for each, _ in tables)
        }
        for name, along in tables[0][0].items()
    }
    cells = [(name, v) for each, _ in tables for name in each for v in each[name].values()]
    with_unit = {name: first.table.force_units[name] for name, v in cells if isinstance(v, str)}
    # A ratio of end moments belongs to one case, and to no sum.
    others = first.values if len(terms) == 1 else {}
    for station, forces in at_stations({name: along for name, along in sums.items() if along}):
        name = " ".join(filter(None, (case, first.where * is_shared, station)))
        stated = {key: f"{forces[key]:.15g} {unit}" for key, unit in with_unit.items()}
        yield first, {**others, "case": name, "term": term, **forces, **stated}


def _number(value: float | str) -> float:
    """An unusual value has kept its column's unit."""
    return split_quantity(value)[0] if isinstance(value, str) else value
