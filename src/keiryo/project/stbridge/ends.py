"""How a member's ends are joined: by its own attributes, and by the conditions of StbCalData."""

from dataclasses import dataclass
from typing import Any

from keiryo.calc.text import Text
from keiryo.project.stbridge.calculation import spring_of
from keiryo.project.stbridge.elements import StbElement

_BOTH = ("Mx", "My")
_ENDS = {(True, True): "pinned", (True, False): "pinned-from", (False, True): "pinned-to"}

_NO_SPRING = Text(
    "値のない材端ばねは剛接合としました。ばねを入力してください。",
    "An end spring without a value is taken as rigid. Give the spring.",
)
_CONFLICT = Text(
    "材端条件が、部材と StbCalData で異なるため、ピンとしました。`ends` を確認してください。",
    "An end is pinned on the member but not in StbCalData, and is taken as pinned. Confirm `ends`.",
)


@dataclass(frozen=True, slots=True)
class End:
    is_stated: bool = True
    released: tuple[str, ...] = ()
    springs: tuple[float, float] = (0.0, 0.0)
    """About x and y, in kN·m/rad."""

    @property
    def is_pinned(self) -> bool:
        return self.released == _BOTH

    @property
    def is_flexible(self) -> bool:
        """Pinned or sprung about both axes."""
        return len(self.released) + sum(map(bool, self.springs)) == len(_BOTH)


RIGID, PINNED, UNSTATED = End(), End(released=_BOTH), End(is_stated=False)


def read_ends(
    member: StbElement, condition: StbElement | None, is_turned: bool
) -> tuple[tuple[End, End], list[Text]]:
    """With the doubts about them. The strong axis is a girder's Y, and an unturned column's X."""
    is_upright = member.tag in ("column", "post")
    sides = ("bottom", "top") if is_upright else ("start", "end")
    axes = ("yx" if is_turned else "xy") if is_upright else "yz"
    doubts: list[Text] = []
    first, last = (_end(member, condition, side, axes, doubts) for side in sides)
    return (first, last), doubts


def _end(
    member: StbElement, condition: StbElement | None, side: str, axes: str, doubts: list[Text]
) -> End:
    own = {"PIN": PINNED, "FIX": RIGID}.get(member.word(f"condition{side}"), UNSTATED)
    if condition is None:
        return own
    if own.is_pinned:
        words = {condition.word(side + axis, side) for axis in axes}
        doubts += [_CONFLICT] * bool(words - {"", "PIN"})
        return own
    strong, weak = (_stiffness(condition, side, axis, doubts) for axis in axes)
    released = tuple(moment for moment, k in zip(_BOTH, (strong, weak), strict=True) if k == 0)
    return End(released=released, springs=(strong or 0.0, weak or 0.0))


def _stiffness(condition: StbElement, side: str, axis: str, doubts: list[Text]) -> float | None:
    """None if it is rigid. In 2.0 a girder's end names no axis: its spring is about Y alone."""
    word = condition.word(side + axis, side)
    if word == "PIN":
        return 0.0
    if word != "SPRING" or (axis == "z" and not condition.get(side + axis)):
        return None
    spring = spring_of(condition, f"{side}spring{axis}", f"{side}spring", per=1e6)
    doubts += [_NO_SPRING] * (spring is None)
    return spring


def end_keys(ends: tuple[End, End]) -> dict[str, Any]:
    """As an entry of `frame.members` has them."""
    keys: dict[str, Any] = {"ends": _ENDS.get((ends[0].is_pinned, ends[1].is_pinned))}
    for side, end in zip(("from", "to"), ends, strict=True):
        keys[f"release_{side}"] = [] if end.is_pinned else list(end.released)
        keys[f"spring_{side}"], keys[f"spring_y_{side}"] = end.springs
    return keys
