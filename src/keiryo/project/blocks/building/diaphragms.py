"""What a floor or a roof can carry in its own plane."""

from typing import Self

from pydantic import model_validator

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.blocks.building.walls import Pull, ShearFlow
from keiryo.project.fields import Block, Prose, key

_BELOW_ALLOWABLE = Text("`{key}` 以上としてください。", "This cannot be less than `{key}`.")


class ChordStrength(Block):
    """The top tracks and ties along a deck's edges and wall lines, with their splices."""

    axial: Pull = key("許容軸力", "Short-term allowable pull and thrust, the splices included")
    ultimate: Pull | None = key(
        "終局軸耐力", "Axial force that they can reach; by default the allowable one", None
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        _refuse_weaker(self.ultimate, self.axial, "ultimate", "axial")
        return self


class DiaphragmStrength(Block):
    """The strength of a deck's boards and their fixings, from a test or an approval."""

    allowable_shear: ShearFlow = key(
        "許容せん断耐力", "Short-term allowable shear per metre of the boards, in their plane"
    )
    ultimate_shear: ShearFlow | None = key(
        "終局せん断耐力", "Shear per metre that they can reach; by default the allowable one", None
    )
    source: Prose = key("出典", "Test report or approval that gives these values", default="")
    chord: ChordStrength | None = key("弦材", "Strength of its chords and collectors", None)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        _refuse_weaker(
            self.ultimate_shear, self.allowable_shear, "ultimate_shear", "allowable_shear"
        )
        return self


def _refuse_weaker(ultimate: float | None, allowable: float, own: str, other: str) -> None:
    if ultimate is not None and ultimate < allowable:
        raise InputError(Problem(_BELOW_ALLOWABLE.format(key=other), (own,)))
