"""Load cases, and the few names that tell what a case is."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, TypeAlias

from keiryo.calc.choice import Choice
from keiryo.calc.names import compound
from keiryo.calc.text import Name, Text

Axis: TypeAlias = Literal["X", "Y", "Z"]
AXES: tuple[Axis, ...] = ("X", "Y", "Z")

_SENSES = {"+": Text("正", "(+)"), "-": Text("負", "(−)")}
_PROJECTING = Text("(突出{way})", "[proj{way}]")
_BEHIND = Text("(突出{way}以外)", "[back{way}]")
_SLOPE = Text("(片側{way})", "[slope{way}]")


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
        return replace(self, name=compound(self.name, suffix), part_of=self.name)

    def on_projections(self, way: str = "") -> "LoadCase":
        """On the parts that project towards `way`, such as ``X+``, or on all that project."""
        return self.part(Name(f"c{way}", _PROJECTING.format(way=directed(way))))

    def behind_projections(self, way: str = "") -> "LoadCase":
        return self.part(Name(f"b{way}", _BEHIND.format(way=directed(way))))

    def on_slope(self, way: str) -> "LoadCase":
        """On the roof faces that fall towards `way`."""
        return self.part(Name(way, _SLOPE.format(way=directed(way))))

    @property
    def symbol(self) -> str:
        """Such as ``WX+``, whatever its name."""
        return self.kind.value + (self.axis or "") + ("", "+", "-")[self.sense]


def directed(way: str) -> str:
    """``X+`` reads X正, so that no sign in a combination is taken for a sum."""
    sense = _SENSES.get(way[-1:])
    return Name(way, way[:-1] + sense) if sense else way


def wind_name(way: str, number: int) -> Name:
    """Of the wind cases that blow towards `way`, that of this number."""
    return compound(Kind.WIND.value, directed(way), str(number))


def ultimate_name(way: str) -> str:
    """The forces at the ultimate lateral strength, in a push towards `way`."""
    return compound(Name("U", Text("Qu", "Qu")), directed(way))


# Without an axis, the dash of W-1 is more likely a hyphen than a sign, so that is no name.
_GRAMMAR = re.compile(r"[GPS]|[WK](?:[XYZ][+-]?|[+-][XYZ])?[0-9]*|[WK][XYZ]?[0-9]*[+-]")


@lru_cache(maxsize=1024, typed=True)
def parse_case(name: str) -> LoadCase | None:
    """G, P or S; or W or K, with any of an axis, a sign and a number, as in ``WX+2``."""
    spelt = name.replace("−", "-")
    if not _GRAMMAR.fullmatch(spelt):
        return None
    axis = next((axis for axis in AXES if axis in spelt), None)
    return LoadCase(name, Kind(spelt[0]), axis, ("+" in spelt) - ("-" in spelt))
