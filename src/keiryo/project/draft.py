"""What every reader gives: the project as plain data, and the way back to the file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from keiryo.calc.errors import KeyPath, Problem
from keiryo.calc.text import Text, Words

Places: TypeAlias = Callable[[Sequence[KeyPath]], list[Words]]
"""The line or cell of each path; for a path that is not in the file, that of its nearest parent."""

DUPLICATE_KEY = Text(
    "キー「{key}」が重複しています。どちらかを削除してください。",
    "The key '{key}' is given twice. Remove one.",
)


@dataclass(frozen=True, slots=True)
class Refused:
    """Stands for a value that could not be read, so that validation reports it with the rest."""

    message: Text


@dataclass(slots=True)
class Draft:
    """Data under English keys that is yet to be validated."""

    data: dict[str, Any]
    places: Places
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    unused: list[Problem] = field(default_factory=list)
    """What the file holds and the project does not. Each leaves the verdict incomplete."""
