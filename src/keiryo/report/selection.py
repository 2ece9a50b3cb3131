"""Chooses what a report prints when there is more than a reader could use."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

from keiryo.calc.check import Check, Rule, Status, governing, gravity
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, join

T = TypeVar("T")

_NAMED = 12
_AND_MORE = Text(" ほか {count} 件", " and {count} more")


def governing_cases(checks: Iterable[Check]) -> list[Check]:
    """Of one subject's checks, each once, in its worst load case."""

    def kind(check: Check) -> Hashable:
        if check.case is None:
            return check
        return check.rule, check.working.name if check.working else check.note

    return [governing(cases) for cases in grouped(checks, kind).values()]


def worst(items: Sequence[T], check: Callable[[T], Check], most: int) -> list[T]:
    """The `most` items whose `check` is gravest, in their own order."""
    ranked = sorted(range(len(items)), key=lambda i: gravity(check(items[i])), reverse=True)
    return [items[index] for index in sorted(ranked[:most])]


def representatives(items: Iterable[T], checks: Callable[[T], Iterable[Check]]) -> Iterator[T]:
    """The first item, and one more for each way of failing that is not yet shown."""
    shown: set[Rule] = set()
    for index, item in enumerate(items):
        failures = {check.rule for check in checks(item) if check.status is Status.NG}
        if index == 0 or failures - shown:
            shown |= failures
            yield item


def is_working(check: Check) -> bool:
    """Whether it is printed step by step, and not as a row among the detailing rules."""
    return not check.rule.detailing and check.status is not Status.WAIVED


def some_of(names: Sequence[str]) -> Text:
    """The first few names, and how many more there are."""
    rest = len(names) - _NAMED
    return join(names[:_NAMED]) + (_AND_MORE.format(count=rest) if rest > 0 else "")
