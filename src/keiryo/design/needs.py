"""Input that a rule lacks, and input that no rule used."""

from collections.abc import Iterable, Iterator
from typing import Any

from keiryo.calc.check import GIVE, Check, Rule, Status, Wanted, quoted, unchecked
from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text, Words
from keiryo.project.fields import Block
from keiryo.rules.mechanics import UNUSED

ASSUMED = Text("入力がないため仮定", "assumed, since it is not given")
"""The note beside the value that an open fact takes on a sheet."""

_EITHER = Text(
    "{keys} を入力するか、その算定に用いる {others} を入力してください。",
    "Give {keys}, or {others} to derive it.",
)


class Uncheckable(Exception):
    """Leaves a long calculation whose input is missing or outside the rule's scope."""

    def __init__(self, reason: Text, keys: Iterable[Wanted] = ()) -> None:
        super().__init__(reason.en)
        self.reason, self.keys = reason, tuple(keys)

    def of(self, subject: Words) -> "Uncheckable":
        """The same reason, told of `subject`."""
        return Uncheckable(subject + Text(": ", ": ") + self.reason, self.keys)

    def check(self, subject: str, rule: Rule, case: str | None = None) -> Check:
        return unchecked(subject, rule, self.reason, case, self.keys)


def lacking(*keys: Wanted, or_else: tuple[str, ...] = (), of: Block | None = None) -> Uncheckable:
    """Asks for `keys`, or for the keys from which they follow.

    They are keys of the block `of`, if that is not the check's own entry.
    """
    reason = (_EITHER if or_else else GIVE).format(keys=quoted(keys), others=quoted(or_else))
    paths = ((*of.entry, *k.split(".")) if of and isinstance(k, str) else k for k in keys)
    return Uncheckable(reason, paths)


def need(block: Block, *keys: str) -> list[Any]:
    """The values under `keys`, or else one request for all that are missing."""
    values = [getattr(block, key) for key in keys]
    if absent := [key for key, value in zip(keys, values, strict=True) if value is None]:
        raise lacking(*absent, of=block)
    return values


def unused(subject: str, path: KeyPath, why: Words) -> Check:
    """What is entered at `path` bears on no check, so the engineer may have meant another job."""
    return Check(subject, UNUSED, Status.UNCHECKED, note=why, entry=path)


def stated(block: Block, keys: Iterable[str], *, denials: bool = False) -> list[str]:
    """Those of `keys` that ask for something, in the block's order.

    A default or a zero does not, since tables fill whole columns with them. Nor does "no", unless
    `denials` could make a check worse.
    """
    wanted = set(keys)
    return [
        key
        for key, field in type(block).model_fields.items()
        if key in wanted and (value := getattr(block, key)) != field.default
        if value or (denials and value is False)
    ]


def ignored(
    subject: str, block: Block, keys: Iterable[str], why: Text, **words: object
) -> Iterator[Check]:
    """An unchecked rule for each of `keys`, which `why` may quote as `key` and as `name`."""
    for key in keys:
        name = type(block).model_fields[key].title
        yield unused(subject, (*block.entry, key), why.format(key=key, name=name, **words))
