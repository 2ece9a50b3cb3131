"""One kind of connection: its name, its keys in the project, and the forces on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.check import Check, Rule, Status, locate, missing, quoted, unchecked
from keiryo.calc.errors import KeyPath
from keiryo.calc.names import part_name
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
    "M": ("N·mm", Text("曲げモーメント（二軸の和）", "Moment (sum of both axes)")),
}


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

    @staticmethod
    def joined(parts: Sequence["EndForces"]) -> "EndForces":
        columns = zip(*((own.N, own.Q, own.Mx, own.My) for own in parts), strict=True)
        return EndForces([c for own in parts for c in own.cases], *map(np.concatenate, columns))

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
