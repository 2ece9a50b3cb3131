"""One kind of connection: its name, its keys in the project, and the forces on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.check import Check, Rule, Status, locate, missing, quoted, unchecked
from keiryo.calc.errors import KeyPath
from keiryo.calc.names import part_name
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Name, Text
from keiryo.design.verdicts import Case, Verdicts
from keiryo.model import ResolvedMark
from keiryo.project.context import Context

NO_FORCE = 1.0
NO_MOMENT = 1e3
"""N·mm. Less is round-off at a pin."""

_ONE_OF = Text("{keys} のいずれかを入力してください。", "Give one of {keys}.")
_FULL_STRENGTH = Text(
    "母材と同等以上の耐力をもつ接合（設計者の申告による）",
    "Declared to be at least as strong as the member",
)
_PLACES = {
    "end": Text("端部", "end"),
    "ridge": Text("棟部", "ridge"),
    "base": Text("脚部", "base"),
}
_FORCES = {
    "N": ("N", Text("軸力（圧縮が正）", "Axial force (compression positive)")),
    "Q": ("N", TERMS["せん断力"]),
    "M": ("N·mm", Text("曲げモーメントの和", "Sum of the moments")),
}


class End(NamedTuple):
    """Of a member of the building's frame."""

    member: int
    side: int


NO_END = End(-1, 0)
"""For what is not in the frame."""


@dataclass(frozen=True, eq=False)
class EndForces:
    """One entry for each combination at each end, in N and mm. Compression is positive."""

    cases: Sequence[Case]
    N: NDArray[np.float64]
    Q: NDArray[np.float64]
    Mx: NDArray[np.float64]
    My: NDArray[np.float64]
    pull: NDArray[np.float64] | float = 0.0
    """The part of Q that may also act along the fasteners."""
    ends: Sequence[End] = ()
    """Of each entry, for the frame's."""

    @staticmethod
    def joined(parts: Sequence["EndForces"]) -> "EndForces":
        columns = zip(*((own.N, own.Q, own.Mx, own.My) for own in parts), strict=True)
        N, Q, Mx, My = map(np.concatenate, columns)
        ends = [end for own in parts for end in own.ends or [NO_END] * len(own.cases)]
        return EndForces([c for own in parts for c in own.cases], N, Q, Mx, My, ends=ends)

    def give_ends(self, sheet: Sheet) -> None:
        """So that a report can tell which end a row is."""
        if self.ends:
            sheet.give(**dict(zip(End._fields, zip(*self.ends, strict=True), strict=True)))

    @property
    def M(self) -> NDArray[np.float64]:
        return np.abs(self.Mx) + np.abs(self.My)

    @property
    def has_moment(self) -> bool:
        return bool(self.M.max() > NO_MOMENT)


def connection_name(mark: str, place: str) -> Name:
    """`place` is ``end``, ``ridge`` or ``base``."""
    return part_name(mark, place, _PLACES[place], ":")


@dataclass(frozen=True, eq=False)
class Site:
    """Its subject is named after the mark: ``G1:end``, ``C1:base``."""

    context: Context
    mark: ResolvedMark
    subject: str
    entry: KeyPath
    forces: EndForces

    def under(self, key: str) -> "Site":
        return replace(self, entry=(*self.entry, key))

    def verdicts(self) -> Verdicts:
        """With N, Q and M on its sheet."""
        sheet = self.context.sheet()
        for name, (unit, label) in _FORCES.items():
            sheet.state(name, getattr(self.forces, name), unit, None, label)
        self.forces.give_ends(sheet)
        return Verdicts(sheet, [self.subject], [self.forces.cases], all_cases=False)

    def lacks(self, rule: Rule, *keys: str) -> Check:
        return self.own(missing(self.subject, rule, *self._full(keys)))

    def lacks_one_of(self, rule: Rule, *keys: str) -> Check:
        """The first of `keys` is the one that most would give."""
        paths = self._full(keys)
        reason = _ONE_OF.format(keys=quoted(paths))
        return self.own(unchecked(self.subject, rule, reason, keys=paths[:1]))

    def declared_strong(self, rule: Rule) -> Check:
        return self.own(Check(self.subject, rule, Status.OK, note=_FULL_STRENGTH, elsewhere=True))

    def own(self, check: Check) -> Check:
        return locate([check], self.entry)[0]

    def judge(self, verdicts: Verdicts, rule: Rule, note: str = "") -> Check:
        verdicts.judge(rule, note=note)
        return self.own(verdicts.checks[0][0])

    def _full(self, keys: Sequence[str]) -> list[KeyPath]:
        return [(*self.entry, *key.split(".")) for key in keys]
