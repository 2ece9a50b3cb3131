"""Openings in the outer walls of a frame."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.blocks.building.places import OnLines
from keiryo.project.blocks.loads import Weight
from keiryo.project.fields import Name, key, quantity

Height = Annotated[float, quantity("mm", usual=(100, 20_000), gt=0)]

LEAST_HEIGHT = 100.0
"""In mm, of an opening and of the wall above or below it. Less leaves no room for its members."""

_TOO_LOW = Text(
    "開口の高さは {least:g} mm 以上とします。`head` と `sill` は、どちらも階の脚部からの高さです。",
    "An opening is at least {least:g} mm high. `head` and `sill` both count from the foot of the "
    "storey.",
)
_LOW_SILL = Text(
    "{least:g} mm 以上とするか、床までの開口であれば削除してください。",
    "Give at least {least:g} mm, or remove it if the opening reaches the floor.",
)
_NO_SILL = Text("`sill` とともに入力してください。", "Give it with `sill`.")


class FacadeOpenings(OnLines):
    """A shutter, a door or a window in the outer wall of a frame."""

    head: Height = key("開口上端", "Height of its header above the foot of the storey")
    sill: Height | None = key(
        "開口下端", "A window: height of its sill rail above the foot of the storey", default=None
    )
    header: Name = key("まぐさ", "Mark of its header")
    sill_rail: Name | None = key("窓台", "Mark of its sill rail; the header's by default", None)
    post: Name | None = key(
        "方立", "Mark of the post at each jamb where no column stands", default=None
    )
    weight: Weight = key(
        "建具の重量", "Weight of the shutter with its case, or of the window, per area of opening"
    )

    @model_validator(mode="after")
    def _has_a_height(self) -> Self:
        faults = (
            (self.head - (self.sill or 0) < LEAST_HEIGHT, _TOO_LOW, "head"),
            (self.sill and self.sill < LEAST_HEIGHT, _LOW_SILL, "sill"),
            (self.sill_rail and not self.sill, _NO_SILL, "sill_rail"),
        )
        for is_wrong, message, name in faults:
            if is_wrong:
                raise InputError(Problem(message.format(least=LEAST_HEIGHT), (name,)))
        return self
