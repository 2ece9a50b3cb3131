"""The checks that a summary shows, in the terminal and in the report alike."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from keiryo.calc.check import Check, Status, governing, gravity
from keiryo.calc.names import compound
from keiryo.design.outcome import Outcome

_MOST_ALIKE = 10
"""More marks than this that are unchecked for one reason make one row."""
_ALWAYS_SHOWN = {"contact_pressure"}
"""What an engineer looks for first, even where another rule governs."""


@dataclass(frozen=True, slots=True)
class Headline:
    check: Check
    others: int = 0
    """Further subjects that the row stands for."""
    mark: str = ""

    @property
    def subject(self) -> str:
        subject, mark = self.check.subject, self.mark
        is_plain = subject.startswith(mark) or subject.endswith(f" {mark}")
        marked = (subject,) if is_plain else (mark, ": ", subject)
        return compound(*marked, f" (+{self.others})" if self.others else "")


def headlines(outcomes: Iterable[Outcome]) -> list[Headline]:
    """Every failure, each reason for leaving a rule unchecked, and the passes that govern."""
    found = (line for outcome in outcomes for line in _headlines(outcome))
    return sorted(found, key=lambda line: gravity(line.check), reverse=True)


def _headlines(outcome: Outcome) -> Iterator[Headline]:
    failures: dict[Hashable, list[Check]] = {}
    open_points: dict[Hashable, dict[str, list[Check]]] = {}
    passes: dict[str, list[Check]] = {}
    for check in outcome.checks:
        if check.status is Status.NG:
            alike = (check.subject, check.rule) if check.case else check
            failures.setdefault(alike, []).append(check)
        elif check.status is Status.UNCHECKED:
            group = outcome.marks.get(check.subject) or check.subject
            open_points.setdefault(_reason(check), {}).setdefault(group, []).append(check)
        else:
            passes.setdefault(check.subject, []).append(check)
    for cases in failures.values():
        passes.pop(cases[0].subject, None)
        yield _row(cases, outcome)
    for groups in open_points.values():
        rows = [[*chain(*groups.values())]] if len(groups) > _MOST_ALIKE else groups.values()
        yield from (_row(alike, outcome) for alike in rows)
    yield from _passes(passes, outcome)


def _reason(check: Check) -> Hashable:
    """Checks that wait for the same facts make one row."""
    if check.at_worst is None:
        return check.rule, check.note
    return tuple(path[-1] for path in check.missing)


def _passes(by_subject: dict[str, list[Check]], outcome: Outcome) -> Iterator[Headline]:
    """For each rule that governs a subject, the worst among all the subjects of its mark.

    Prescriptive limits and waivers say nothing of spare strength, so stresses take their place.
    """
    governs: dict[Hashable, None] = {}
    alike: dict[Hashable, list[Check]] = {}
    for subject, checks in by_subject.items():
        mark, worst = outcome.marks.get(subject), governing(checks)
        group = (mark,) if mark else subject
        shown = [worst, *(check for check in checks if check.rule.name in _ALWAYS_SHOWN)]
        governs |= dict.fromkeys((group, check.rule) for check in shown)
        for check in checks if mark else shown:
            alike.setdefault((group, check.rule), []).append(check)
    rows = [_row(alike[key], outcome) for key in governs]
    stressed = [r for r in rows if r.check.status is Status.OK and not r.check.rule.detailing]
    yield from stressed or rows


def _row(alike: list[Check], outcome: Outcome) -> Headline:
    worst, subjects = governing(alike), {check.subject for check in alike}
    return Headline(worst, len(subjects) - 1, outcome.marks.get(worst.subject, ""))
