"""Tells a failure from a question.

Open facts take their unfavourable values. A check that does not pass so is calculated again with
their favourable ones: if it fails either way it is NG, and otherwise it asks for the facts that
decide it.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from keiryo.calc.check import Check, Status, quoted
from keiryo.calc.fact import Fact
from keiryo.calc.notation import ratio_text
from keiryo.calc.text import Text, Words, join, say
from keiryo.design.assumptions import Assumptions

Recheck: TypeAlias = Callable[[Assumptions, Sequence[Check]], Iterable[Check]]
"""Calculates again under those assumptions, as much as it takes to renew those checks."""

_DECIDES = Text(
    "{keys} を入力してください。最も不利な場合（{meanings}）は検定比 {ratio} です。",
    "Give {keys}. At worst ({meanings}) the ratio is {ratio}.",
)
_SETTLES = Text(
    "これは最も不利な場合（{meanings}）です。当てはまらなければ {keys} を入力してください。",
    "This is at worst ({meanings}); if that is not so, give {keys}.",
)
_EVEN_SO = Text(
    "未入力の条件を有利にとった値です。", "This is with the open facts taken favourably."
)
_TROUBLES = {Status.UNCHECKED: 1, Status.NG: 2}


_Alike: TypeAlias = dict[tuple[str, str], list[Check]]


def _by_subject_and_rule(checks: Iterable[Check]) -> _Alike:
    """By the rule's name, since some rules are made anew in each calculation."""
    alike: _Alike = {}
    for check in checks:
        alike.setdefault((check.subject, check.check), []).append(check)
    return alike


@dataclass(frozen=True, slots=True)
class _Rechecked:
    """The checks under other assumptions, by the checks that they renew."""

    before: _Alike
    after: _Alike
    all_cases: bool

    def __getitem__(self, check: Check) -> Check | None:
        """None if the rule, or its case, no longer applies."""
        before, after = (a.get((check.subject, check.check), []) for a in (self.before, self.after))
        twins, same = ([c for c in alike if c.case == check.case] for alike in (before, after))
        if len(same) == len(twins):
            return same[twins.index(check)]
        # Where only the governing case is kept, another may govern.
        found = same or ([] if self.all_cases and check.case else after)
        return max(found, key=lambda other: other.severity, default=None)

    def rank(self, check: Check) -> int:
        """0 for a pass, 1 for an unchecked rule and 2 for a failure."""
        other = self[check]
        return _TROUBLES.get(other.status, 0) if other else 0

    def ratio(self, check: Check) -> float | None:
        other = self[check]
        return other.ratio if other else None


def ask_what_decides(
    checks: Sequence[Check], assumed: Assumptions, recheck: Recheck, *, all_cases: bool
) -> None:
    """Amend, in place, each of `checks` whose verdict rests on what was `assumed`."""
    troubles = [check for check in checks if check.status in _TROUBLES]
    if not (troubles and assumed.open):
        return
    facts, before = list(assumed.open), _by_subject_and_rule(checks)

    def at_best(renewed: Sequence[Check], but: Fact[Any] | None = None) -> _Rechecked:
        after = recheck(Assumptions(lambda fact: fact is not but), renewed)
        return _Rechecked(before, _by_subject_and_rule(after), all_cases)

    best = at_best(troubles)
    doubts = [check for check in troubles if _rests_on_facts(check, best[check])]
    deciding = dict.fromkeys(doubts, facts)
    if doubts and len(facts) > 1:
        alone = {fact: at_best(doubts, but=fact) for fact in facts}
        deciding = {check: _deciding(check, best, alone) for check in doubts}
    for check, other in [(check, best[check]) for check in troubles]:
        if check in deciding:
            _ask(check, other, deciding[check], assumed)
        elif other and other.status is Status.NG and other.severity != check.severity:
            _fail_as(check, other)


def _rests_on_facts(check: Check, best: Check | None) -> bool:
    if best is None or best.status not in _TROUBLES:
        return True
    return check.status is Status.NG and best.status is Status.UNCHECKED


def _deciding(
    check: Check, best: _Rechecked, alone: dict[Fact[Any], _Rechecked]
) -> list[Fact[Any]]:
    """The facts that spoil it by themselves; if none does, those that do so together."""
    spoiling = [f for f, result in alone.items() if result.rank(check) > best.rank(check)]
    raising = [f for f, result in alone.items() if result.ratio(check) != best.ratio(check)]
    return spoiling or raising or list(alone)


def _ask(check: Check, best: Check | None, facts: list[Fact[Any]], assumed: Assumptions) -> None:
    paths = [
        path for fact in facts for path in assumed.keys_near(fact, check.entry, *check.rests_on)
    ]
    if check.status is Status.UNCHECKED and set(paths) <= set(check.missing):
        return
    near = (path[-1:] if path[:-1] == check.entry else path for path in paths)
    words = {"keys": quoted(near), "meanings": join(fact.meaning for fact in facts)}
    if check.ratio is None:
        check.note = _then(check.note, _SETTLES.format(**words))
    else:
        check.note = _DECIDES.format(ratio=ratio_text(check.ratio), **words)
    check.status, check.ratio, check.at_worst = Status.UNCHECKED, None, check.ratio
    check.wanted = (*check.wanted, *paths)
    if best and best.status is Status.UNCHECKED:
        check.note, check.wanted = _then(check.note, best.note), (*check.wanted, *best.missing)


def _fail_as(check: Check, best: Check) -> None:
    """With the ratio that rests on no guess."""
    check.status, check.ratio, check.case = Status.NG, best.ratio, best.case
    check.working, check.wanted, check.note = best.working, (), _then(best.note, _EVEN_SO)


def _then(first: Words, second: Words) -> Text:
    """Two notes as sentences."""
    ja, en = (say(first, language) for language in ("ja", "en"))
    if not (ja and second):
        return Text(ja, en) + second
    return Text(ja.removesuffix("。") + "。", en.removesuffix(".") + ". ") + second
