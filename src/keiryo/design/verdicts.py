"""Turns the ratios on a sheet, one row a load case, into each subject's checks."""

from collections.abc import Sequence
from dataclasses import fields, replace
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.check import RATIO_DECIMALS, Check, Rule, Status, Working, judged
from keiryo.calc.functions import Flag
from keiryo.calc.notation import ratio_text
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text, Words

# Above every pass and below every failure, so that a case without a ratio is never hidden by one.
_NO_RATIO = 1 + 0.1 ** (RATIO_DECIMALS + 1)
_RATIO = Text("検定比 {ratio}。", "The ratio is {ratio}. ")
_fields_of = attrgetter(*(field.name for field in fields(Check)))
_TERMS = {term: number for number, term in enumerate(Term)}


class Case(NamedTuple):
    """The load combination that a row of forces belongs to."""

    name: str
    term: Term


class Verdicts:
    """The rows are the first subject's cases, then the second's. Each has at least one."""

    def __init__(
        self,
        sheet: Sheet,
        subjects: Sequence[str],
        cases: Sequence[Sequence[Case]],
        *,
        all_cases: bool,
    ) -> None:
        self.sheet = sheet
        self.subjects = subjects
        self.checks: list[list[Check]] = [[] for _ in subjects]
        self._rows = [row for own in cases for row in own]
        self._all_cases = all_cases
        counts = np.array([len(own) for own in cases])
        self.first_rows = np.cumsum(counts) - counts
        self.owners = np.repeat(np.arange(len(subjects)), counts)
        self.usage = np.zeros(len(self._rows))
        """Each row's greatest ratio so far, of the rules that are judged by case."""
        terms = np.array([_TERMS[row.term] for row in self._rows])
        sheet.give(is_long=terms == _TERMS[Term.LONG], is_ultimate=terms == _TERMS[Term.ULTIMATE])

    def judge(
        self,
        rule: Rule,
        name: str = "ratio",
        applies: Flag = True,
        note: Words = "",
        noted: Flag = True,
        *,
        by_case: bool = True,
        instead: Check | None = None,
    ) -> None:
        """Judge the ratio `name` in the rows where the rule `applies`, with `note` where `noted`.

        A rule that is not `by_case` has one verdict a subject, whatever the load. A failure takes
        the verdict of `instead`, if that is given, and keeps its working.
        """
        if by_case:
            np.fmax(self.usage, self.sheet[name], out=self.usage, where=applies)
        rows = self._chosen(self.sheet[name], applies, by_case)
        owners, noted_rows = self.owners[rows].tolist(), self._by_row(noted)[rows].tolist()
        for row, owner, is_noted in zip(rows.tolist(), owners, noted_rows, strict=True):
            check = judged(
                self.subjects[owner],
                rule,
                Working(self.sheet, name, row),
                self._rows[row].name if by_case else None,
                note if is_noted else "",
            )
            if instead and check.status is Status.NG:
                told = _RATIO.format(ratio=ratio_text(check.ratio)) + instead.note
                check = replace(
                    instead,
                    subject=check.subject,
                    case=check.case,
                    note=told,
                    working=check.working,
                )
            self.checks[owner].append(check)

    def add(self, check: Check, applies: Flag = True) -> None:
        """Give one verdict to each subject that has a row where it `applies`."""
        # By position, which is several times as quick as `replace`.
        _, *shared = _fields_of(replace(check, case=None))
        for owner in self.owners_where(applies):
            self.checks[owner].append(Check(self.subjects[owner], *shared))

    def subjects_where(self, applies: Flag) -> tuple[str, ...]:
        return tuple(self.subjects[owner] for owner in self.owners_where(applies))

    def owners_where(self, applies: Flag) -> list[int]:
        """The index of each subject that has a row where it `applies`."""
        return np.flatnonzero(
            np.logical_or.reduceat(self._by_row(applies), self.first_rows)
        ).tolist()

    def _by_row(self, flag: Flag) -> NDArray[np.bool_]:
        rows = np.empty(len(self.owners), bool)
        rows[:] = flag
        return rows

    def _chosen(
        self, ratios: NDArray[np.float64], applies: Flag, by_case: bool
    ) -> NDArray[np.intp]:
        """Every row that applies, or each subject's governing one."""
        if self._all_cases and by_case:
            return np.flatnonzero(self._by_row(applies))
        rounded = np.round(np.minimum(ratios, 1e12), RATIO_DECIMALS)
        scores = np.where(self._by_row(applies), np.where(rounded >= 0, rounded, _NO_RATIO), -1)
        worst = np.maximum.reduceat(scores, self.first_rows)
        rows = np.where(scores == worst[self.owners], np.arange(len(scores)), len(scores))
        chosen: NDArray[np.intp] = np.minimum.reduceat(rows, self.first_rows)[worst >= 0]
        return chosen
