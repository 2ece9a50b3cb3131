"""Tells a failure from a question.

Open facts take their unfavourable values. A check that does not pass so is calculated again with
their favourable ones: if it fails either way it is NG, and otherwise it asks for the facts that
decide it.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

from keiryo.calc.check import Check, Status, quoted
from keiryo.calc.fact import Fact
from keiryo.calc.notation import ratio_text
from keiryo.calc.text import Text, Words, join, say
from keiryo.project.assumptions import Assumptions

Recheck: TypeAlias = Callable[[Assumptions, Sequence[Check]], Iterable[Check]]
"""Calculates again under those assumptions, as much as it takes to renew those checks."""
_Facts: TypeAlias = list[Fact[Any]]
_Alike: TypeAlias = dict[tuple[str, str], list[Check]]

_DECIDES = Text(
    "{keys} を入力してください。最も不利な場合（{meanings}）は検定比 {ratio} です。",
    "Give {keys}. At worst ({meanings}) the ratio is {ratio}.",
)
_SETTLES = Text(
    "これは最も不利な場合（{meanings}）です。当てはまらなければ {keys} を入力してください。",
    "This is at worst ({meanings}); if that is not so, give {keys}.",
)
_EVEN_SO = Text("未指定の条件を有利にとっても NG。", "Even with the open facts at their best.")
_TROUBLES = {Status.UNCHECKED: 1, Status.NG: 2}
_SLIGHT = 0.2
"""A fact that raises the ratio by less than this share of another's waits until that is given."""


class _Result(NamedTuple):
    trouble: int
    ratio: float | None

    @staticmethod
    def of(check: Check | None) -> "_Result":
        """A rule that no longer applies gives no trouble."""
        return _Result(_TROUBLES.get(check.status, 0), check.ratio) if check else _Result(0, None)


def ask_what_decides(
    checks: Sequence[Check],
    assumed: Assumptions,
    recheck: Recheck,
    *,
    all_cases: bool,
    one_by_one: bool = True,
) -> None:
    """Amend, in place, each of `checks` whose verdict rests on what was `assumed`.

    Unless the facts are tried `one_by_one`, a question names all that are open.
    """
    troubles = [check for check in checks if check.status in _TROUBLES]
    suspects = {c: facts for c in troubles if (facts := assumed.bearing_on(c.entry))}
    if not suspects:
        return
    before = _by_subject_and_rule(checks, suspects)

    def at_best(renewed: list[Check], but: Fact[Any] | None = None) -> dict[Check, Check | None]:
        found = recheck(Assumptions(lambda fact: fact is not but), renewed) if renewed else ()
        after = _by_subject_and_rule(found, renewed)
        return {check: _counterpart(check, before, after, all_cases) for check in renewed}

    best = at_best(list(suspects))
    doubts: dict[Check, dict[Fact[Any], _Result]] = {
        check: {} for check in suspects if _rests_on_facts(check, best[check])
    }
    for fact in assumed.open if one_by_one else ():
        tried = [c for c in doubts if fact in suspects[c] and len(suspects[c]) > 1]
        for check, other in at_best(tried, but=fact).items():
            doubts[check][fact] = _Result.of(other)
    for check, other in best.items():
        if check in doubts:
            facts = _deciding(_Result.of(other), doubts[check]) or suspects[check]
            _ask(check, other, facts, assumed)
        elif other and other.status is Status.NG and other.severity != check.severity:
            _fail_as(check, other)


def _by_subject_and_rule(checks: Iterable[Check], like: Iterable[Check]) -> _Alike:
    """By the rule's name, since some rules are made anew in each calculation."""
    alike: _Alike = {(check.subject, check.rule.name): [] for check in like}
    for check in checks:
        if (own := alike.get((check.subject, check.rule.name))) is not None:
            own.append(check)
    return alike


def _counterpart(check: Check, before: _Alike, after: _Alike, all_cases: bool) -> Check | None:
    """None if the rule, or its case, no longer applies."""
    key = check.subject, check.rule.name
    twins, same = ([c for c in alike[key] if c.case == check.case] for alike in (before, after))
    if len(same) == len(twins):
        return same[twins.index(check)]
    # Where only the governing case is kept, another may govern.
    found = same or ([] if all_cases and check.case else after[key])
    return max(found, key=lambda other: other.severity, default=None)


def _rests_on_facts(check: Check, best: Check | None) -> bool:
    return _Result.of(best).trouble < _TROUBLES[check.status]


def _deciding(best: _Result, alone: dict[Fact[Any], _Result]) -> _Facts:
    """The facts that spoil it by themselves; if none does, those that do so together."""
    spoiling = [fact for fact, result in alone.items() if result.trouble > best.trouble]
    rises = {fact: (result.ratio or 0) - (best.ratio or 0) for fact, result in alone.items()}
    slight = _SLIGHT * max(rises.values(), default=0)
    return spoiling or [fact for fact, rise in rises.items() if rise > slight]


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
