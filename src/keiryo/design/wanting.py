"""What a project must still say, gathered from its unchecked rules."""

from collections.abc import Iterable
from dataclasses import dataclass

from keiryo.calc.check import Check
from keiryo.calc.errors import KeyPath, spell
from keiryo.project.entries import key_at
from keiryo.project.shapes import Key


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


_ANY = -1


def wants(checks: Iterable[Check]) -> list[Want]:
    alike: dict[KeyPath, dict[KeyPath, None]] = {}
    for path in (path for check in checks if check.wanted for path in check.missing):
        alike.setdefault(_in_any_entry(path), {})[path] = None
    return [Want(tuple(paths)) for paths in alike.values()]


def _in_any_entry(path: KeyPath) -> KeyPath:
    return tuple(_ANY if isinstance(part, int) else part for part in path)
