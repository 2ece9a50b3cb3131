"""The verdict of one rule on one subject."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import isfinite, isnan
from typing import Any, TypeAlias

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis, Clause
from keiryo.calc.errors import KeyPath, spell
from keiryo.calc.sheet import Sheet, Step
from keiryo.calc.text import Language, Text, Words, join, say

RATIO_DECIMALS = 12
"""Ratios are rounded here, so that 12.6 mm meets a limit of 3 × 4.2 mm despite binary floats."""

_OUT_OF_RANGE = Text(
    "算定式の適用範囲外のため検定できません。", "Outside the range of the formula."
)
GIVE = Text("{keys} を入力してください。", "Give {keys}.")

Wanted: TypeAlias = str | KeyPath
"""A key to give: a dotted path from the check's entry, or a tuple that is a full path."""


class Status(Choice):
    OK = "ok", "OK"
    NG = "ng", "NG"
    UNCHECKED = "unchecked", "未検定"
    WAIVED = "waived", "適用除外"
    ELSEWHERE = "elsewhere", "別途検討"
    """Only ever `Check.shown`: the engineer's word stands in for the check."""

    @property
    def label(self) -> Text:
        return Text(self.spellings[0], self.value.upper() if len(self.value) == 2 else self.value)


@dataclass(frozen=True, eq=False)
class Rule:
    """A kind of check: its name in JSON, and which of the sheet's values JSON shows."""

    name: str
    clause: Clause
    label: Text
    values: tuple[str, ...] | Mapping[str, str] = ()
    """Names on the sheet; or, where JSON calls them otherwise, a map from those names to them."""
    detailing: bool = False
    """A prescriptive limit (仕様規定), whose ratio says nothing of spare strength."""

    @cached_property
    def shown(self) -> Mapping[str, str]:
        """Each value's name in JSON, and its name on the sheet."""
        names = self.values
        return {name: name for name in names} if isinstance(names, tuple) else names


@dataclass(slots=True, eq=False)
class Working:
    """Where a check's numbers are: the row of a sheet, and the name of its result."""

    sheet: Sheet
    name: str = "ratio"
    row: int = 0


@dataclass(slots=True, eq=False)
class Check:
    """Make one with `judged`, `unchecked`, `missing`, `waived`, `elsewhere` or `declared`."""

    subject: str
    rule: Rule
    status: Status
    ratio: float | None = None
    case: str | None = None
    note: Words = ""
    working: Working | None = None
    entry: KeyPath = ()
    """The input that the user would edit to mend it."""
    rests_on: tuple[KeyPath, ...] = ()
    """Other entries that feed it, as a room does a member in a fire."""
    wanted: tuple[Wanted, ...] = ()
    elsewhere: bool = False
    at_worst: float | None = None
    """The ratio of an unchecked rule that fails if the facts that it asks for are unfavourable."""

    @property
    def missing(self) -> list[KeyPath]:
        """The full paths of the keys for want of which it is unchecked."""
        paths = ((*self.entry, *k.split(".")) if isinstance(k, str) else k for k in self.wanted)
        return list(dict.fromkeys(paths))

    @property
    def shown(self) -> Status:
        """Its status as every report and screen calls it."""
        is_settled = self.status in (Status.OK, Status.WAIVED)
        return Status.ELSEWHERE if self.elsewhere and is_settled else self.status

    @property
    def label(self) -> Text:
        return self.shown.label

    @property
    def check(self) -> str:
        return self.rule.name

    @property
    def clause(self) -> str:
        return self.rule.clause.citation

    @property
    def basis(self) -> Basis:
        return self.rule.clause.basis

    @property
    def values(self) -> dict[str, float | None]:
        at = self.working
        return at.sheet.finite_values(self.rule.shown, at.row) if at else {}

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts failures above unchecked rules, and those above passes; then by ratio."""
        return _SEVERITY[self.status], self.ratio or self.at_worst or 0.0

    def steps(self) -> list[Step]:
        if self.working is None:
            return []
        return self.working.sheet.steps(self.working.name, row=self.working.row)

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        clause = self.rule.clause
        entry: dict[str, Any] = {
            "subject": self.subject,
            "check": self.rule.name,
            "case": self.case,
            "clause": clause.citation,
            "basis": str(clause.basis),
            "ratio": _finite(self.ratio),
            "status": str(self.status),
            "values": self.values,
        }
        if self.note:
            entry["note"] = say(self.note, language)
        if self.wanted:
            entry["missing"] = [list(path) for path in self.missing]
        return entry


_SEVERITY = {Status.WAIVED: 0, Status.OK: 1, Status.UNCHECKED: 2, Status.NG: 3}


def _finite(value: float | None) -> float | None:
    """JSON has no NaN or infinity."""
    return value if value is not None and isfinite(value) else None


def judged(
    subject: str, rule: Rule, working: Working, case: str | None = None, note: Words = ""
) -> Check:
    """OK if the ratio is from 0 to 1. NaN or a negative capacity can never pass."""
    ratio = round(working.sheet.value(working.name, working.row), RATIO_DECIMALS)
    if isnan(ratio) or ratio < 0:
        return Check(subject, rule, Status.UNCHECKED, None, case, note or _OUT_OF_RANGE, working)
    return Check(subject, rule, Status.OK if ratio <= 1 else Status.NG, ratio, case, note, working)


def unchecked(
    subject: str, rule: Rule, reason: Words, case: str | None = None, keys: Iterable[Wanted] = ()
) -> Check:
    """`keys` are those that would settle it."""
    return Check(subject, rule, Status.UNCHECKED, case=case, note=reason, wanted=tuple(keys))


def missing(subject: str, rule: Rule, *keys: Wanted, case: str | None = None) -> Check:
    """A rule that applies, but lacks the input under `keys`."""
    return unchecked(subject, rule, GIVE.format(keys=quoted(keys)), case, keys)


def waived(subject: str, rule: Rule, reason: Words) -> Check:
    """A rule from which the law exempts the subject."""
    return Check(subject, rule, Status.WAIVED, note=reason)


def elsewhere(subject: str, rule: Rule, note: Words = "") -> Check:
    """A rule that the engineer says is checked outside this calculation."""
    return Check(subject, rule, Status.WAIVED, note=note, elsewhere=True)


def declared(subject: str, rule: Rule, holds: bool | None, key: Wanted, note: Words = "") -> Check:
    """A yes-or-no rule, which is unchecked while the input under `key` is missing."""
    if holds is None:
        return missing(subject, rule, key)
    return Check(subject, rule, Status.OK if holds else Status.NG, note=note)


def locate(checks: Iterable[Check], entry: KeyPath) -> list[Check]:
    """The same checks, each told which entry of the input it is about."""
    located = list(checks)
    for check in located:
        check.entry = entry
    return located


def quoted(keys: Iterable[Wanted]) -> Text:
    """Keys as a note names them."""
    return join(dict.fromkeys(f"`{key if isinstance(key, str) else spell(key)}`" for key in keys))


def gravity(check: Check) -> tuple[int, bool, bool, float]:
    """Sorts by verdict and then by ratio, but a detailing rule never outranks a stress."""
    rank, ratio = check.severity
    return rank, not check.rule.detailing, check.ratio is not None, ratio


def governing(checks: Iterable[Check]) -> Check:
    """The check that decides a subject: the worst, with passed detailing rules last."""
    return max(checks, key=gravity)
