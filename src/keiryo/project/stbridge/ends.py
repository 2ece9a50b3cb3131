"""How a member's ends are joined: by its own attributes, and by the conditions of StbCalData."""

from dataclasses import dataclass
from typing import Any

from keiryo.calc.text import Text
from keiryo.project.stbridge.calculation import spring_of
from keiryo.project.stbridge.elements import Element

_BOTH = ("Mx", "My")
_ENDS = {(True, True): "pinned", (True, False): "pinned-from", (False, True): "pinned-to"}

_NO_SPRING = Text(
    "材端ばねのうち、弱軸まわりのものと値のないものは剛接合としました。",
    "An end spring about the weak axis, or without a value, is taken as rigid.",
)
_CONFLICT = Text(
    "材端条件が、部材と StbCalData で異なるため、ピンとしました。`ends` を確認してください。",
    "An end is pinned on the member but not in StbCalData, and is taken as pinned. Confirm `ends`.",
)


@dataclass(frozen=True, slots=True)
class End:
    is_stated: bool = True
    released: tuple[str, ...] = ()
    spring: float = 0.0
    """About x, in kN·m/rad."""

    @property
    def is_pinned(self) -> bool:
        return self.released == _BOTH


RIGID, PINNED, UNSTATED = End(), End(released=_BOTH), End(is_stated=False)


def read_ends(
    member: Element, condition: Element | None, is_turned: bool
) -> tuple[tuple[End, End], list[Text]]:
    """With the doubts about them. The strong axis is a girder's Y, and an unturned column's X."""
    is_upright = member.tag in ("column", "post")
    sides = ("bottom", "top") if is_upright else ("start", "end")
    axes = ("yx" if is_turned else "xy") if is_upright else "yz"
    doubts: list[Text] = []
    first, last = (_end(member, condition, side, axes, doubts) for side in sides)
    return (first, last), doubts


def _end(
    member: Element, condition: Element | None, side: str, axes: str, doubts: list[Text]
) -> End:
    own = {"PIN": PINNED, "FIX": RIGID}.get(member.word(f"condition{side}"), UNSTATED)
    if condition is None:
        return own
    # Version 2.0 gives a girder's end one condition, without an axis.
    strong, weak = words = [condition.word(side + axis, side) for axis in axes]
    if own.is_pinned:
        doubts += [_CONFLICT] * bool(set(words) - {"", "PIN"})
        return own
    spring = spring_of(condition, f"{side}spring{axes[0]}", f"{side}spring", per=1e6)
    if (strong == "SPRING" and spring is None) or condition.word(side + axes[1]) == "SPRING":
        doubts.append(_NO_SPRING)
    is_free = (strong == "PIN" or (strong == "SPRING" and spring == 0), weak == "PIN")
    released = tuple(moment for moment, free in zip(_BOTH, is_free, strict=True) if free)
    return End(released=released, spring=(spring or 0.0) * (strong == "SPRING"))


def end_keys(ends: tuple[End, End]) -> dict[str, Any]:
    """As an entry of `frame.members` has them."""
    keys: dict[str, Any] = {"ends": _ENDS.get((ends[0].is_pinned, ends[1].is_pinned))}
    for side, end in zip(("from", "to"), ends, strict=True):
        keys[f"release_{side}"] = [] if end.is_pinned else list(end.released)
        keys[f"spring_{side}"] = end.spring
    return keys
