"""Load cases, and the few names that tell what a case is."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, TypeAlias

from keiryo.calc.choice import Choice

Axis: TypeAlias = Literal["X", "Y", "Z"]
AXES: tuple[Axis, ...] = ("X", "Y", "Z")


class Kind(Choice):
    """By the letters of 令第82条."""

    DEAD = "G", "固定荷重", "固定", "dead"
    LIVE = "P", "積載荷重", "積載", "live"
    SNOW = "S", "積雪荷重", "積雪", "雪", "snow"
    WIND = "W", "風圧力", "風荷重", "風", "wind"
    EARTHQUAKE = "K", "地震力", "地震荷重", "地震", "earthquake", "seismic"

    @property
    def is_lateral(self) -> bool:
        return self in (Kind.WIND, Kind.EARTHQUAKE)


@dataclass(frozen=True, slots=True)
class LoadCase:
    name: str
    kind: Kind
    axis: Axis | None = None
    sense: int = 0
    """1 or −1 for a wind or earthquake that acts only as it is given; 0 if it also reverses."""
    part_of: str | None = None
    """The name of the case of which it is a part. It acts in place of that, never with it."""

    def part(self, suffix: str) -> "LoadCase":
        return replace(self, name=self.name + suffix, part_of=self.name)

    @property
    def symbol(self) -> str:
        """Such as ``WX+``, whatever its name."""
        return self.kind.value + (self.axis or "") + ("", "+", "-")[self.sense]


# Without an axis, the dash of W-1 is more likely a hyphen than a sign, so that is no name.
_GRAMMAR = re.compile(r"[GPS]|[WK](?:[XYZ][+-]?|[+-][XYZ])?[0-9]*|[WK][XYZ]?[0-9]*[+-]")


@lru_cache(maxsize=1024)
def parse_case(name: str) -> LoadCase | None:
    """G, P or S; or W or K, with any of an axis, a sign and a number, as in ``WX+2``."""
    spelt = name.replace("−", "-")
    if not _GRAMMAR.fullmatch(spelt):
        return None
    axis = next((axis for axis in AXES if axis in spelt), None)
    return LoadCase(name, Kind(spelt[0]), axis, ("+" in spelt) - ("-" in spelt))
