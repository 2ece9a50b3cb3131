"""What a project must still say, gathered from its unchecked rules."""

from collections.abc import Iterable
from dataclasses import dataclass

from keiryo.calc.check import Check
from keiryo.calc.choice import Choice
from keiryo.calc.errors import KeyPath, spell
from keiryo.calc.text import Text, Words, join
from keiryo.project.descriptions import description
from keiryo.project.entries import key_at, name_of
from keiryo.project.shapes import Key, Scalar


@dataclass(frozen=True, slots=True)
class Want:
    """One key, in each entry of a list that lacks it."""

    paths: tuple[KeyPath, ...]

    @property
    def key(self) -> Key | None:
        """Its own; or, for a name in a mapping, that of the mapping."""
        return key_at(self.paths[0]) or key_at(self.paths[0][:-1])

    @property
    def spelling(self) -> str:
        """As ``joints[0].pitch``, or ``joints[].pitch`` for several."""
        path = self.paths[0] if len(self.paths) == 1 else _in_any_entry(self.paths[0])
        return spell(path).replace(f"[{_ANY}]", "[]")

    def owners(self, data: object) -> list[str]:
        """The names that its entries have in the project, unless its spelling holds them."""
        names = dict.fromkeys(name_of(data, path[:-1]) for path in self.paths)
        return [name for name in names if name and f".{name}." not in self.spelling]

    @property
    def meaning(self) -> Text | None:
        """What the key means, and what it takes."""
        if (key := self.key) is None:
            return None
        text = Text(f"{key.ja}。", "") + description(key)
        if isinstance(key.shape, Scalar):
            choices: list[Words] = [
                choice.label for choice in key.shape.choices if isinstance(choice, Choice)
            ]
            takes = choices or (["true", "false"] if key.shape.kind == "flag" else [key.shape.unit])
            if all(takes) and len(takes) <= _MOST_CHOICES:
                text += Text("（", " (") + join(takes, " / ") + Text("）", ")")
        return text


_ANY = -1
_MOST_CHOICES = 8


def wants(checks: Iterable[Check]) -> list[Want]:
    alike: dict[KeyPath, dict[KeyPath, None]] = {}
    for path in (path for check in checks if check.wanted for path in check.missing):
        alike.setdefault(_in_any_entry(path), {})[path] = None
    return [Want(tuple(paths)) for paths in alike.values()]


def _in_any_entry(path: KeyPath) -> KeyPath:
    return tuple(_ANY if isinstance(part, int) else part for part in path)
