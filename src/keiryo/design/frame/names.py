"""Looks up the names that one part of a frame gives for another."""

from collections.abc import Iterable, Mapping

from keiryo.calc.errors import InputError, suggest
from keiryo.calc.text import Text

FRAME = "架構"
"""The subject of a rule on the frame as a whole."""

NODE = Text("節点", "node")
MEMBER = Text("部材", "member")
SURFACE = Text("荷重面", "surface")
FLOOR = Text("剛床", "rigid floor")
CASE = Text("荷重ケース", "load case")

_UNKNOWN = Text("{kind}「{name}」はありません。{hint}", "There is no {kind} '{name}'.{hint}")
_MOST_COMPARED = 2000


def indexed(names: Iterable[str]) -> dict[str, int]:
    return {name: index for index, name in enumerate(names)}


def look_up(known: Mapping[str, int], name: str, kind: Text) -> int:
    if name in known:
        return known[name]
    hint = suggest(name, known if len(known) <= _MOST_COMPARED else ())
    raise InputError(_UNKNOWN.format(kind=kind, name=name, hint=hint))
