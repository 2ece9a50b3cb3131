"""Adds the forces of a separate table to a draft's members."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from itertools import chain, islice
from typing import Any

from keiryo.calc.errors import InputError, KeyPath, Problem, suggest
from keiryo.calc.text import Text, Words, join, join_first
from keiryo.project import limits
from keiryo.project.draft import Draft, Places, Refused
from keiryo.project.fields import read_quantity
from keiryo.project.forces_from import KEY, ForcesFrom
from keiryo.project.shapes import Record, fold
from keiryo.project.spelling import name_of
from keiryo.project.tables.force_layout import force_layout, key_of
from keiryo.project.tables.force_rows import ForceRow, force_rows, load_cases, uncombined
from keiryo.project.tables.grid import Grid, Row
from keiryo.project.tables.header import SEARCHED_ROWS, locate_header, resolve
from keiryo.project.tables.layout import MEMBERS, table_layout
from keiryo.project.tables.records import Table, read_tables
from keiryo.project.tables.sheets import RENAME, holds, is_set_aside
from keiryo.project.tables.ss7 import Framed, framed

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
        self.unused += uncombined(chain.from_iterable(taken), self._settings)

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
        for position, rows in force_rows(table, self._settings):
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
        return [] if faults else list(load_cases(rows, self._settings, self.problems))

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
