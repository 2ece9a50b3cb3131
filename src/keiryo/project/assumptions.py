"""The facts that a calculation needed and the project left open."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from typing import Any, Protocol, TypeVar

from keiryo.calc.errors import KeyPath
from keiryo.calc.fact import Fact
from keiryo.project.entries import name_of

T = TypeVar("T")

INDEPENDENT = ("members", "joints", "purlins", "trusses", "footings")
"""The lists in which no entry bears on another, so that any part may be checked alone."""


class Stating(Protocol):
    """A block or a demand, which has facts under their keys."""

    @property
    def entry(self) -> KeyPath: ...


@dataclass(eq=False)
class Assumptions:
    """An open fact takes its unfavourable value, unless it `is_favoured`."""

    is_favoured: Callable[[Fact[Any]], bool] = lambda fact: False
    open: dict[Fact[Any], dict[KeyPath, None]] = field(default_factory=dict)
    """The entries that left each fact open."""

    def take(self, fact: Fact[T], *blocks: Stating) -> T:
        """Its value for `blocks`, which agree in it."""
        given: T | None = getattr(blocks[0], fact.key)
        if given is not None:
            return given
        self.open.setdefault(fact, {}).update(dict.fromkeys(block.entry for block in blocks))
        return fact.favourable if self.is_favoured(fact) else fact.unfavourable

    def bearing_on(self, entry: KeyPath) -> list[Fact[Any]]:
        """The open facts that may bear on a check of `entry`.

        The entries of the project's own lists are independent; all else may bear on anything.
        """
        return [
            fact
            for fact, owners in self._owners.items()
            if None in owners or _owner(entry) in owners
        ]

    @cached_property
    def _owners(self) -> dict[Fact[Any], set[KeyPath | None]]:
        return {fact: set(map(_owner, entries)) for fact, entries in self.open.items()}

    def absorb(self, other: "Assumptions") -> None:
        for fact, entries in other.open.items():
            self.open.setdefault(fact, {}).update(entries)

    def by_name(self, data: object) -> dict[Fact[Any], list[str]]:
        """The names that the entries have in `data`, the project as it was written."""
        return {
            fact: list(dict.fromkeys(filter(None, (name_of(data, entry) for entry in entries))))
            for fact, entries in self.open.items()
        }

    def keys_near(self, fact: Fact[Any], entry: KeyPath, *feeding: KeyPath) -> list[KeyPath]:
        """Where to state `fact` for a check of `entry`.

        That is in it, round it or in those `feeding` it; or else in the open entries nearest to it.
        """
        entries = self.open[fact]
        around = (entry[:length] for length in range(len(entry), 0, -1))
        if own := [other for other in (*around, *feeding) if other in entries]:
            return [(*other, fact.key) for other in own]
        shared = {other: _shared(entry, other) for other in entries}
        most = max(shared.values())
        return [(*other, fact.key) for other, length in shared.items() if length == most]


def _owner(entry: KeyPath) -> KeyPath | None:
    return entry[:2] if entry and entry[0] in INDEPENDENT else None


def _shared(one: KeyPath, other: KeyPath) -> int:
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))))
