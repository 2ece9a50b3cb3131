"""What sizing found for one part of a foundation."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from keiryo.calc.check import Check
from keiryo.calc.errors import KeyPath, spell
from keiryo.calc.text import Language, Text, Words, say

Value: TypeAlias = str | float | None
"""Of a key that holds a size or calls up bars."""

_WORDS = {
    "B": Text("B", "B"),
    "L": Text("L", "L"),
    "diameter": Text("径", "diameter"),
    "depth": Text("根入れ", "depth"),
    "thickness": Text("厚さ", "thickness"),
    "width": Text("幅", "width"),
    "top_bars": Text("上端", "top"),
    "pedestal_bars": Text("主筋", "upright"),
    "top": Text("上端", "top"),
    "bottom": Text("下端", "bottom"),
    "stirrups": Text("縦筋", "upright"),
    "diagonal_bars": Text("斜め", "diagonal"),
}


class Amounts(NamedTuple):
    """A part, before or after."""

    values: Mapping[KeyPath, Value]
    """From its entry."""
    concrete: float
    """m³"""
    bars: float
    """kg"""

    @property
    def words(self) -> list[Words]:
        """Each value that is given, with what it is."""
        return [_words(path, value) for path, value in self.values.items() if value]

    def to_dict(self) -> dict[str, Any]:
        values = {spell(path): value for path, value in self.values.items()}
        return {"values": values, "concrete_m3": self.concrete, "bars_kg": self.bars}


@dataclass(frozen=True, slots=True, eq=False)
class FoundationChoice:
    name: str
    entry: KeyPath
    before: Amounts
    after: Amounts
    governing: Check
    """In the project that is returned."""
    reason: Text | None = None
    """Why it was left as it is."""
    is_stuck: bool = False
    """Other sizes and bars were tried, but none pass."""

    @property
    def is_changed(self) -> bool:
        return self.after.values != self.before.values

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        return {
            "mark": self.name,
            "entry": list(self.entry),
            "before": self.before.to_dict(),
            "after": self.after.to_dict(),
            "stuck": self.is_stuck,
            "governing": self.governing.to_dict(language),
            "reason": self.reason and say(self.reason, language),
        }


def _words(path: KeyPath, value: Value) -> Words:
    key, place = str(path[-1]), f" ({spell(path[:-1])})" if path[:-1] else ""
    shown = value if isinstance(value, str) else f"{value:g}"
    return _WORDS[key] + f" {shown}{place}" if key in _WORDS else shown
