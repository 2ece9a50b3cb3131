"""The one exception that bad input raises, in any layer."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import TypeAlias

from keiryo.calc.text import Language, Text, Words, say

KeyPath: TypeAlias = tuple[str | int, ...]


def spell(path: KeyPath) -> str:
    """The path as a user would write it, such as ``members[0].length``."""
    parts = (f"[{part}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(parts).removeprefix(".")


@dataclass(frozen=True, slots=True)
class Problem:
    """What is wrong and how to mend it.

    The layer that finds it knows at most the `path` of keys into the project; the reader that
    holds the file turns that into a `place`: the file with its line or cell.
    """

    message: Text
    path: KeyPath = ()
    place: Words = ""
    is_full: bool = field(default=False, compare=False)
    """The path starts at the top of the project, so no caller adds to it."""

    @property
    def key(self) -> str:
        return spell(self.path)

    def describe(self, language: Language) -> str:
        parts = (say(self.place, language), self.key, say(self.message, language))
        return ": ".join(part for part in parts if part)

    @property
    def text(self) -> Text:
        """As described, in both languages."""
        return Text(self.describe("ja"), self.describe("en"))


class InputError(ValueError):
    """Every problem found in the input, so that one run shows them all."""

    def __init__(self, *problems: Problem | Text) -> None:
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return self.describe("en")

    def describe(self, language: Language) -> str:
        return "\n".join(problem.describe(language) for problem in self.problems)

    def under(self, *path: str | int, is_full: bool = False) -> "InputError":
        """The same problems, with `path` in front of their own unless that is full."""
        own = self.problems
        return InputError(
            *(p if p.is_full else replace(p, path=(*path, *p.path), is_full=is_full) for p in own)
        )


@contextmanager
def at(*path: str | int) -> Iterator[None]:
    """Blame the key at `path` for an input error raised inside."""
    try:
        yield
    except InputError as error:
        raise error.under(*path) from None


@contextmanager
def within(entry: KeyPath) -> Iterator[None]:
    """Like `at`, for the full path of an entry."""
    try:
        yield
    except InputError as error:
        raise error.under(*entry, is_full=True) from None


class Problems:
    """Collects the input errors of independent steps and raises them together."""

    def __init__(self) -> None:
        self._found: list[Problem] = []

    def add(self, message: Text, *path: str | int) -> None:
        self._found.append(Problem(message, path))

    @contextmanager
    def at(self, *path: str | int) -> Iterator[None]:
        """Keep an input error raised inside, blaming the key at `path`, and carry on."""
        try:
            yield
        except InputError as error:
            self._found.extend(error.under(*path).problems)

    @property
    def found(self) -> tuple[Problem, ...]:
        return tuple(dict.fromkeys(self._found))

    def raise_any(self) -> None:
        if self._found:
            raise InputError(*self.found)


def refuse_faults(faults: Iterable[tuple[object, Text, str]]) -> None:
    """Each is whether something is wrong, the message, and the key to blame."""
    if problems := [Problem(message, (name,)) for wrong, message, name in faults if wrong]:
        raise InputError(*problems)


def suggest(name: str, known: Iterable[str]) -> Text:
    """A sentence that offers the nearest known name, or nothing if none is near."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    nearest = get_close_matches(name[:100].casefold(), by_folded, n=1, cutoff=0.5)
    if not nearest:
        return Text("", "")
    return Text("「{name}」ではありませんか。", " Did you mean '{name}'?").format(
        name=by_folded[nearest[0]]
    )
