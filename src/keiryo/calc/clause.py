"""Where a rule comes from, and how far it can be trusted."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Self
from unicodedata import numeric

from keiryo.calc.choice import Choice
from keiryo.calc.text import Text

_IROHA = "イロハニホヘト"
_NUMBER = re.compile(f"[0-9]+|[一二三四五六七八九十]+|[{_IROHA}]")


class Basis(Choice):
    LAW = "law", "法令"
    GUIDELINE = "guideline", "指針"
    DRAFT = "draft", "告示案"
    RECONSTRUCTED = "reconstructed", "復元"
    PRACTICE = "practice", "設計判断"

    @property
    def meaning(self) -> Text:
        """As the report explains its mark."""
        return _MEANINGS[self]

    @property
    def needs_confirmation(self) -> bool:
        """Whether the engineer who signs must confirm a rule of this basis."""
        return self not in (Basis.LAW, Basis.GUIDELINE)


_MEANINGS = {
    Basis.LAW: Text("制定された条文の写しによる", "From a copy of the enacted text"),
    Basis.GUIDELINE: Text("学会の指針による（法令ではない）", "From a guideline; not law"),
    Basis.DRAFT: Text(
        "平成12年の告示案による（制定された条文とは未照合）",
        "From a year-2000 draft; not confirmed in an enacted text",
    ),
    Basis.RECONSTRUCTED: Text(
        "二次資料または条文の写しの解釈による（原典とは未照合）",
        "From a secondary source or the reading of a copy; not confirmed in the original",
    ),
    Basis.PRACTICE: Text(
        "条文に定めのない事項について、工学的判断による",
        "An engineering choice, where the texts are silent",
    ),
}


@dataclass(frozen=True, slots=True)
class Publication:
    """A law, notification or guideline: its usual citation and its official title."""

    citation: str
    title: Text
    basis: Basis = Basis.LAW

    def clause(
        self,
        number: str,
        ja: str,
        en: str,
        basis: Basis | None = None,
        taken: Text | None = None,
        *,
        why: Text | None = None,
    ) -> "Clause":
        return Clause(self, number, Text(ja, en), basis or self.basis, taken, why)


@dataclass(frozen=True, eq=False)
class Clause:
    """One provision, or one reading of it."""

    document: Publication
    number: str
    topic: Text
    basis: Basis
    taken: Text | None = None
    """The method or value that is read into it, as the engineer states it in the report."""
    why: Text | None = None
    """Where that came from, and what to confirm. Only the designer's notes print it."""

    @cached_property
    def citation(self) -> str:
        return f"{self.document.citation} {self.number}".strip()

    @property
    def order(self) -> list[list[int]]:
        """Sorts 第八 before 第十二, 17.7 before 17.10, and ロ before ハ."""
        return [list(map(_counted, _NUMBER.findall(part))) for part in self.number.split()]

    def reading(
        self, basis: Basis, ja: str, en: str, taken: Text, *, why: Text | None = None
    ) -> "Clause":
        """What the program decides where this clause is silent or damaged."""
        return Clause(self.document, self.number, Text(ja, en), basis, taken, why)


def _counted(numeral: str) -> int:
    if numeral in _IROHA:
        return _IROHA.index(numeral) + 1
    tens, ten, ones = numeral.rpartition("十")
    if not ten:
        return int("".join(str(int(numeric(digit))) for digit in numeral))
    return 10 * _counted(tens or "1") + _counted(ones or "0")


class Constant(float):
    """A value that the project's `overrides` can replace under `key`.

    It is a float, so it can stand as the default of a formula's parameter; a sheet then puts
    in the override and records the use.
    """

    key: str
    label: Text
    clause: Clause
    unit: str

    def __new__(
        cls, value: float, key: str, clause: Clause, ja: str, en: str, unit: str = ""
    ) -> Self:
        constant = super().__new__(cls, value)
        constant.key, constant.clause, constant.unit = key, clause, unit
        constant.label = Text(ja, en)
        return constant

    def __deepcopy__(self, memo: object) -> Self:
        return self
