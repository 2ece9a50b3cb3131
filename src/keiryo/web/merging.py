"""Puts a pasted table into the members that are there, and tells what that would lose."""

from collections.abc import Sequence
from typing import Any

from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words
from keiryo.project.export import as_plain
from keiryo.project.spelling import name_of
from keiryo.project.tables.columns import Column
from keiryo.project.tables.records import Table
from keiryo.report.selection import some_of
from keiryo.web.checking import Plain

_LOST_FORCE = Text(
    "応力「{name}」は貼り付けた表にないため、なくなります（{members}）。",
    "The force {name} is not in the pasted table, and is lost ({members}).",
)
_LOST_CASE = Text(
    "荷重ケース「{name}」がなくなります（{members}）。", "The case {name} is lost ({members})."
)
_LOST_MEMBER = Text(
    "部材「{name}」は「{members}」で上書きされます。", "Member {name} is overwritten by {members}."
)
_LOST_KEY = Text(
    "「{name}」は貼り付けた表にないため、消去されます（{members}）。",
    "{name} is not in the pasted table, and is cleared ({members}).",
)
_BY_GRAVITY = (_LOST_FORCE, _LOST_CASE, _LOST_MEMBER, _LOST_KEY)


class Merger:
    """Pasted rows are numbered from 1, and the first lands on row `start` of the member table."""

    def __init__(self, members: Sequence[Plain], start: int) -> None:
        self.members = list(members)
        self.added = self.changed = 0
        self._indexes = {name_of(member.get("id")): m for m, member in enumerate(self.members)}
        self._lost: dict[tuple[Text, Words], dict[str, None]] = {}
        rows = [
            (m, c) for m, each in enumerate(self.members) for c in range(len(_cases(each)) or 1)
        ]
        self._landings = dict(enumerate(rows[start:], 1))
        self._above = rows[:start][-1:]

    @property
    def losses(self) -> list[Text]:
        lost = sorted(self._lost.items(), key=lambda item: _BY_GRAVITY.index(item[0][0]))
        return [text.format(name=name, members=some_of(list(ids))) for (text, name), ids in lost]

    def is_in_table(self, row: int) -> bool:
        return row in self._landings

    def number_at(self, row: int) -> str:
        """Stands for an id, which may be blank or used twice. A further row has none."""
        m, c = self._landings.get(row, (len(self.members) - 1, 1))
        return str(m) if row == 1 or c == 0 else ""

    def id_above(self, row: int) -> str:
        """For a first row without an id: that of the member on which, or under which, it lands."""
        m, _ = self._landings.get(row) or next(iter(self._above), (None, 0))
        return "" if m is None else str(self.members[m].get("id", ""))

    def replace(self, table: Table) -> None:
        """A table with headings gives each of its members whole."""
        given = {(column.repeats, column.path[0]) for column in table.header.columns.values()}
        labels = {(c.repeats, c.path[0]): _named(c) for c in reversed(table.layout.columns)}
        for new in as_plain(table.content()):
            m = self._indexes.get(new.get("id"))
            old = {} if m is None else self.members[m]
            names = {name_of(case.get("case")) for case in _cases(new)}
            for case in _cases(old):
                if name_of(case.get("case")) not in names:
                    self._lose(_LOST_CASE, str(case.get("case", "")), new)
                    continue
                for key in (key for key in case if case[key] and (True, key) not in given):
                    self._lose(_LOST_FORCE, labels.get((True, key), key), new)
            for key in (key for key in old if key not in new and key != "forces"):
                self._lose(_LOST_KEY, labels.get((False, key), key), new)
            self._put(m, new)

    def overlay(self, table: Table, columns: Sequence[Column]) -> None:
        """Cells without headings set their own columns. The other keys stay with their member."""
        own, nested = ([c.path[0] for c in columns if c.repeats is r] for r in (False, True))
        named = {entry.data.get("id") for entry in table.entries}
        for entry in table.entries:
            new: Plain = as_plain(entry.data)
            landing, c = self._landings.get(entry.row, (None, 1))
            m = self._indexes.get(new.get("id")) if "id" in own else int(new["id"])
            if m is None and landing is not None and c == 0:
                name = name_of(self.members[landing].get("id"))
                m = None if name in named else landing
                if m is not None and name and len(columns) > 1:
                    self._lose(_LOST_MEMBER, name, new)
            old = {} if m is None else self.members[m]
            goes_on = entry.row == 1 and c > 0  # its blank cells are those of a further row
            member = _with(old, new, [key for key in own if key in new or not goes_on])
            if _cases(new):
                rows = dict(zip(entry.nested_rows, _cases(new), strict=True))
                member["forces"] = self._overlaid_cases(m, member, rows, nested, "id" in own)
            self._put(m, member)

    def _overlaid_cases(
        self, m: int | None, member: Plain, rows: dict[int, Plain], keys: list[Any], by_name: bool
    ) -> list[Plain]:
        """A pasted case takes the place of that of its name, or else of the one under it."""
        cases = _cases(member)
        places = grouped(
            range(len(cases) if by_name else 0), lambda i: name_of(cases[i].get("case"))
        )
        named = {
            row: left.pop(0) for row, new in rows.items() if (left := places.get(new.get("case")))
        }
        free = set(range(len(cases))) - set(named.values())
        for row, new in rows.items():
            c = named.get(row)
            landing, under = self._landings.get(row, (None, -1))
            if c is None and landing == m and under in free:
                c = under
                if by_name and "case" in cases[c]:
                    self._lose(_LOST_CASE, str(cases[c]["case"]), member)
            if c is None:
                cases.append(_with({}, new, keys))
            else:
                cases[c] = _with(cases[c], new, keys)
        return cases

    def _put(self, m: int | None, member: Plain) -> None:
        if m is None:
            self._indexes[name_of(member.get("id"))] = len(self.members)
            self.members.append(member)
            self.added += 1
        else:
            self.members[m] = member
            self.changed += 1

    def _lose(self, kind: Text, name: Words, member: Plain) -> None:
        self._lost.setdefault((kind, name), {})[str(member.get("id", ""))] = None


def _cases(member: Plain) -> list[Plain]:
    forces = member.get("forces")
    return [case for case in forces if isinstance(case, dict)] if isinstance(forces, list) else []


def _with(old: Plain, new: Plain, keys: Sequence[Any]) -> Plain:
    """`old`, with those keys as `new` gives them or leaves them out."""
    kept = {key: value for key, value in old.items() if key in new or key not in keys}
    return kept | {key: new[key] for key in keys if key in new}


def _named(column: Column) -> Text:
    ja, en = column.label.ja, column.label.en
    return Text(ja if ja == en or not column.repeats else f"{ja} {en}", en)
