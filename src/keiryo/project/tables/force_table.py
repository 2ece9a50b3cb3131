"""Adds the forces of a separate table to a draft's members."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fnmatch import fnmatchcase
from itertools import chain, islice
from typing import Any

from keiryo.calc.errors import InputError, KeyPath, Problem, suggest
from keiryo.calc.term import Term
from keiryo.calc.text import Text, Words, join, join_first
from keiryo.calc.units import split_quantity
from keiryo.project import limits
from keiryo.project.draft import Draft, Places, Refused
from keiryo.project.fields import read_quantity
from keiryo.project.forces_from import KEY, Combination, ForcesFrom
from keiryo.project.shapes import Record, fold
from keiryo.project.spelling import name_of
from keiryo.project.tables.captions import case_in
from keiryo.project.tables.entries import BLANK_FORCE
from keiryo.project.tables.force_layout import LENGTH, PLACE, force_layout, key_of
from keiryo.project.tables.grid import Grid, Row
from keiryo.project.tables.header import SEARCHED_ROWS, locate_header, resolve
from keiryo.project.tables.layout import MEMBERS, table_layout
from keiryo.project.tables.records import Table, read_tables
from keiryo.project.tables.sheets import RENAME, holds, is_set_aside
from keiryo.project.tables.ss7 import Framed, framed
from keiryo.project.tables.stations import DIAGONALS, EVERYWHERE, at_stations, may_be_blank

_FORCES = "forces"
_LISTED = 10
_ROUNDING = 1.0
"""In mm: programs print a length without decimals."""

_WHICH_SHEET = Text(
    "`sheet` に次のいずれかを指定してください: {names}", "Set `sheet` to one of: {names}"
)
_OTHER_SHEET = Text(
    "このシートにも応力表がありますが、読み込んでいません。`sheet` を省略すると、すべて読みます。",
    "This sheet has a table of forces too, and is not read. Without `sheet`, all of them are.",
)
_OTHER_TABLE = Text(
    "表「{name}」は読み込めないため、その部材を検定していません。"
    "不要なら `forces_from.ignore` に表の名前を挙げてください。",
    "The table '{name}' cannot be read, so its members are not checked. To leave it out, name it "
    "under `forces_from.ignore`.",
)
_NO_ID = Text("部材の符号が空欄です。", "The member's id is blank.")
_NO_SUCH_MEMBERS = Text(
    "応力表の {count} 部材は `members` にないため、検定していません: {names}。"
    "`members` に加えるか、対象外なら `forces_from.ignore_members` に挙げてください。",
    "{count} of the table's members are not in `members` and are not checked: {names}. "
    "Add them there, or list them under `forces_from.ignore_members`.",
)
_NO_MATCH = Text(
    "応力表に、`members` の部材の応力がありません。",
    "The table has no forces for any of `members`.",
)
_NOT_IN_TABLE = Text(
    "部材「{id}」の応力が応力表にありません。", "The force table has no rows for the member '{id}'."
)
_NO_COLUMN = Text("応力表に列「{name}」がありません。", "The column '{name}' is missing.")
_NO_SUCH_CASE = Text("応力表にケース「{case}」がありません。", "The table has no case '{case}'.")
_LONGER = Text(
    "応力表の部材長 {table:g} mm が、部材「{id}」の長さ {own:g} mm より長くなっています。"
    "長さを直すか、内法の長さなどで正しければ、この列を `forces_from.ignore` に挙げてください。",
    "The table's length of {table:g} mm exceeds the {own:g} mm of the member '{id}'. Correct the "
    "member; or, if that is its clear length, name the column under `forces_from.ignore`.",
)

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


def with_forces(draft: Draft, settings: ForcesFrom, grids: Sequence[Grid], root: Record) -> Draft:
    """`grids` are those of the file that `settings` names, or the project's own sheets."""
    listed = list(given) if isinstance(given := draft.data.get(MEMBERS, []), list) else []
    names = [name_of(member.get("id")) if isinstance(member, dict) else None for member in listed]
    forces = _Forces(settings, root, set(filter(None, names)))
    forces.read(grids)
    origins: dict[int, tuple[list[ForceRow], int]] = {}
    for index, (name, member) in enumerate(zip(names, listed, strict=True)):
        if name is None or not isinstance(own := member.get(_FORCES, []), list):
            continue
        if name in forces.rows:
            cases = forces.take(name, member.get("length"), (MEMBERS, index), len(own))
            origins[index] = [row for row, _ in cases], len(own)
            listed[index] = member | {_FORCES: own + [case for _, case in cases]}
        elif not own:
            message = _NOT_IN_TABLE.format(id=name) + suggest(name, list(forces.rows)[:1000])
            forces.problems.append(Problem(message, (MEMBERS, index, "id")))
    forces.note_the_rest()
    return Draft(
        draft.data | {MEMBERS: listed} if origins else draft.data,
        _places(draft.places, origins),
        draft.problems + forces.problems + [Problem(_NO_MATCH, (KEY,))] * (not origins),
        draft.warnings + forces.warnings,
        draft.unused + forces.unused,
    )


class _Forces:
    """The rows of all the tables, until the members have taken theirs."""

    def __init__(self, settings: ForcesFrom, root: Record, members: set[str]) -> None:
        self._settings, self._members = settings, members
        self._layout = force_layout(settings, root)
        self._usual = table_layout(root, MEMBERS)
        self.rows: dict[str, list[ForceRow]] = {}
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        self.unused: list[Problem] = []

    def read(self, grids: Sequence[Grid]) -> None:
        present: set[str | int] = set()
        for grid in self._chosen(grids):
            for piece in framed(grid.rows()):
                for table in self._tables(grid, piece):
                    present.update(column.path[0] for column in table.header.columns.values())
                    self._add(table)
        for name, heading in self._settings.columns.items():
            if key_of(name, self._usual) not in present:
                problem = Problem(_NO_COLUMN.format(name=heading), (KEY, "columns", name))
                self.problems.append(problem)
        cases = {row.case for rows in self.rows.values() for row in rows}
        for index, combination in enumerate(self._settings.combinations):
            for case in (case for case in combination.factors if case not in cases):
                message = _NO_SUCH_CASE.format(case=case) + suggest(case, islice(cases, 1000))
                raise InputError(Problem(message, (KEY, "combinations", index, "factors", case)))
        taken = (rows for name, rows in self.rows.items() if name in self._members)
        self.unused += _uncombined(chain.from_iterable(taken), self._settings)

    def _chosen(self, grids: Sequence[Grid]) -> Sequence[Grid]:
        """The project's own workbook accounts for its other sheets itself."""
        if grids and grids[0].sheet is None:
            return grids
        name, is_apart = self._settings.sheet, self._settings.file is not None
        others = [grid for grid in grids if is_apart and not is_set_aside(grid)]
        tables = [grid for grid in others if holds(grid, self._layout, least=2)]
        if name:
            found = [grid for grid in grids if fold(grid.sheet or "") == fold(name)]
        else:  # a lone sheet is read in any case, so that its faults are named
            found = others if len(others) == 1 else tables
        if not found:
            names = join(grid.sheet or "" for grid in grids)
            raise InputError(Problem(_WHICH_SHEET.format(names=names), (KEY, "sheet")))
        unread = (grid for grid in tables if grid not in found)
        self.unused += [Problem(_OTHER_SHEET + RENAME, place=grid.place()) for grid in unread]
        return found

    def _tables(self, grid: Grid, piece: Framed) -> list[Table]:
        if _is_listed(piece.name, self._settings.ignore):
            return []
        if not (piece.is_of_forces or self._has_forces(piece.rows)):
            return []
        units = {key_of(name, self._usual): unit for name, unit in self._settings.units.items()}
        try:
            return read_tables(grid, self._layout, units, piece.rows)
        except InputError:
            cells = (name_of(cell) for _, row in piece.rows for cell in row)
            if not piece.name or not self._members.isdisjoint(cells):
                raise
        place = grid.place(next(iter(piece.rows))[0])
        self.unused.append(Problem(_OTHER_TABLE.format(name=piece.name), place=place))
        return []

    def _has_forces(self, rows: Iterable[Row]) -> bool:
        headings = locate_header(list(islice(rows, SEARCHED_ROWS)), self._layout)[1]
        columns = list(filter(None, (resolve(heading, self._layout)[0] for heading in headings)))
        return any(c.is_force for c in columns) and any(not c.repeats for c in columns)

    def _add(self, table: Table) -> None:
        self.problems += table.problems
        self.warnings += table.warnings
        self.unused += table.unused
        for position, rows in _force_rows(table, self._settings):
            if not isinstance(name := table.entries[position].data.get("id"), str):
                message = name.message if isinstance(name, Refused) else _NO_ID
                self.problems.append(Problem(message, place=table.place((position, "id"))))
            elif rows:
                self.rows.setdefault(name, []).extend(rows)

    def take(
        self, name: str, length: object, member: KeyPath, before: int
    ) -> list[tuple[ForceRow, dict[str, Any]]]:
        """The load cases of one member, which has `before` of its own."""
        rows = self.rows.pop(name)
        longest = max(rows, key=lambda row: row.length)
        with suppress(InputError):  # the project's validation will report it
            if longest.length > (own := read_quantity(length, "mm")) + _ROUNDING:
                message = _LONGER.format(table=longest.length, own=own, id=name)
                self.unused.append(Problem(message, (*member, "length"), longest.place()))
        faults = [
            Problem(message, (*member, _FORCES, before + index, path[0]), row.place(path))
            for index, row in enumerate(rows)
            for path, message in row.faults()
        ]
        for fault in faults[: max(limits.PROBLEMS + 1 - len(self.problems), 0)]:
            is_of_the_case = fault.path[-1] in ("case", "term")  # the same in each of its rows
            if not (is_of_the_case and any(fault.message == p.message for p in self.problems)):
                self.problems.append(fault)
        return [] if faults else list(_load_cases(rows, self._settings, self.problems))

    def note_the_rest(self) -> None:
        """An unreadable row that no member takes may be a header, which changes the units."""
        self.problems += islice(self._unreadable(), limits.PROBLEMS)
        left = [name for name in self.rows if not _is_listed(name, self._settings.ignore_members)]
        if left:
            names = join_first(left, _LISTED)
            message = _NO_SUCH_MEMBERS.format(count=len(left), names=names)
            self.unused.append(Problem(message, place=self.rows[left[0]][0].place()))

    def _unreadable(self) -> Iterator[Problem]:
        for row in chain.from_iterable(self.rows.values()):
            for path, message in row.faults():
                if path[0] in row.table.force_units:
                    yield Problem(message, place=row.place(path))


def _is_listed(name: str, patterns: Sequence[str]) -> bool:
    """A * stands for any text, and nothing else is special."""
    literal = (each.replace("[", "[[]").replace("?", "[?]") for each in patterns)
    return bool(name) and any(fnmatchcase(name, pattern) for pattern in literal)


def _places(others: Places, origins: dict[int, tuple[list[ForceRow], int]]) -> Places:
    """`origins` gives the row of each case that a member took, and how many it had before."""

    def in_table(path: KeyPath) -> Words | None:
        match path:
            case ("members", int(member), "forces", int(case), *rest) if member in origins:
                rows, own = origins[member]
                return rows[case - own].place(tuple(rest)) if 0 <= case - own < len(rows) else None
        return None

    return lambda paths: [in_table(p) or own for p, own in zip(paths, others(paths), strict=True)]


def _force_rows(table: Table, settings: ForcesFrom) -> Iterator[tuple[int, list[ForceRow]]]:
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


def _uncombined(rows: Iterable[ForceRow], settings: ForcesFrom) -> list[Problem]:
    """SS7 titles a table with one load, such as EX+, whose check alone would prove nothing."""
    combined = {case for combination in settings.combinations for case in combination.factors}
    first = {row.case: row for row in reversed(list(rows)) if row.is_titled}
    long_term = [case for case, row in first.items() if row.values.get("term") is Term.LONG]
    return [
        Problem(_ALONE.format(case=case), (KEY, "combinations"), row.place())
        for case, row in reversed(first.items())
        if case not in combined and not _SUM.search(case) and long_term != [case]
    ]


def _load_cases(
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
