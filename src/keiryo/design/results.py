"""Everything that checking a project found."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from keiryo.calc.check import Check, Status
from keiryo.calc.choice import Choice
from keiryo.calc.clause import Constant
from keiryo.calc.fact import Fact
from keiryo.calc.notice import Notice
from keiryo.calc.text import Language, Text, say
from keiryo.design.headlines import Headline, headlines
from keiryo.design.needs import unused
from keiryo.design.outcome import Outcome
from keiryo.project.assumptions import Assumptions
from keiryo.project.load import Source
from keiryo.project.model import Project
from keiryo.version import JSON_VERSION


class Verdict(Choice):
    """Of the project as a whole."""

    OK = "ok", "OK"
    NG = "ng", "NG"
    INCOMPLETE = "incomplete", "未検定あり"

    @property
    def label(self) -> Text:
        return Text(self.spellings[0], "Incomplete" if self is Verdict.INCOMPLETE else self.name)


def verdict(checks: Iterable[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    if Status.NG in statuses:
        return Verdict.NG
    return Verdict.INCOMPLETE if Status.UNCHECKED in statuses else Verdict.OK


@dataclass(frozen=True, eq=False, repr=False)
class Results:
    source: Source
    outcomes: tuple[Outcome, ...]
    """One for each block of the project."""
    assumptions: Assumptions = field(default_factory=Assumptions)
    constants: tuple[Constant, ...] = ()
    """Those that were used off any sheet."""

    def __repr__(self) -> str:
        return f"<Results {self.status}: {len(self.checks)} checks>"

    @property
    def project(self) -> Project:
        return self.source.project

    @cached_property
    def checks(self) -> list[Check]:
        return [check for outcome in (self._unread, *self.outcomes) for check in outcome.checks]

    @cached_property
    def headlines(self) -> list[Headline]:
        return headlines((self._unread, *self.outcomes))

    @cached_property
    def assumed(self) -> dict[Fact[Any], list[str]]:
        """Each fact that took its unfavourable value, and the names of the entries concerned."""
        return self.assumptions.by_name(self.source.data)

    @cached_property
    def _unread(self) -> Outcome:
        """What the file holds and the project does not."""
        return Outcome(
            checks=[unused(self.source.name, p.path, p.text) for p in self.source.unused]
        )

    @cached_property
    def status(self) -> Verdict:
        return verdict(self.checks)

    @cached_property
    def notices(self) -> list[Notice]:
        """Each message once with all its subjects; the prominent first, then the input's."""
        found = (notice for outcome in self.outcomes for notice in outcome.notices)
        subjects: dict[tuple[Text, bool], dict[str, None]] = {}
        for notice in (*self.source.warnings, *found):
            known = subjects.setdefault((notice.message, notice.prominent), {})
            known.update(dict.fromkeys(notice.subjects))
        merged = (Notice(text, tuple(ids), first) for (text, first), ids in subjects.items())
        return sorted(merged, key=lambda notice: not notice.prominent)

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What ``keiryo check --json`` prints. The language is that of notes and warnings."""
        data = self.to_stream(language)
        return data | {"checks": list(data["checks"])}

    def to_stream(self, language: Language) -> dict[str, Any]:
        """Like `to_dict`, but the checks are an iterator, so that they need not all be held."""
        return {
            "keiryo": JSON_VERSION,
            "status": str(self.status),
            "checks": (check.to_dict(language) for check in self.checks),
            "warnings": [
                {"message": say(notice.message, language), "subjects": list(notice.subjects)}
                for notice in self.notices
            ],
        }

    def to_json(self, language: Language = "en") -> str:
        return json.dumps(self.to_dict(language), allow_nan=False)
