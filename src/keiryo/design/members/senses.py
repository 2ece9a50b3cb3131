"""The senses in which a moment bends a batch's section, and the value that each row takes."""

from dataclasses import dataclass, replace
from typing import Self

from keiryo.calc.text import Text
from keiryo.design.members.batch import Action, Axis, Batch
from keiryo.rules import mechanics
from keiryo.sections.symmetry import Symmetry

SIDES = {
    Action.AXIAL: Text("軸圧縮", "axial compression"),
    Action.TOP: Text("上側圧縮", "top in compression"),
    Action.BOTTOM: Text("下側圧縮", "bottom in compression"),
    Action.RIGHT: Text("右側圧縮", "right side in compression"),
    Action.LEFT: Text("左側圧縮", "left side in compression"),
}
AXES = {"x": Text("x 軸", "about x"), "y": Text("y 軸", "about y")}
_MIRRORS = {"x": Symmetry.ABOUT_X, "y": Symmetry.ABOUT_Y}


@dataclass(frozen=True, slots=True)
class Senses:
    """Programs differ in the sign of My, so about y every row takes the worse sense.

    About x a row takes its own; or the worse, if the moment reverses between the braces.
    """

    batch: Batch
    actions: tuple[Action, ...]
    alike: bool
    """Whether the two senses are mirror images, so that one stands for both."""

    @classmethod
    def of(cls, batch: Batch, axis: Axis, *, mirrored: bool = True) -> Self:
        """`mirrored` is false where something besides the shape tells the two sides apart."""
        symmetric = batch.section.symmetry in (Symmetry.DOUBLE, Symmetry.POINT, _MIRRORS[axis])
        both = (Action.TOP, Action.BOTTOM) if axis == "x" else (Action.RIGHT, Action.LEFT)
        if symmetric and mirrored:
            return cls(batch, both[:1], True)
        if axis == "y" or batch.reverses.any():
            return cls(batch, both, False)
        occurs = (batch.sheet["Mx"] > 0).any(), (batch.sheet["Mx"] < 0).any()
        return cls(batch, tuple(a for a, found in zip(both, occurs, strict=True) if found), False)

    def names(self, name: str) -> dict[Action, str]:
        """Under which to put each sense's value on the sheet, before `combine`."""
        if len(self.actions) == 1:
            return {self.actions[0]: name}
        return {action: f"{name}_{action.name[0].lower()}" for action in self.actions}

    def combine(self, name: str, label: Text, unit: str) -> None:
        if len(self.actions) == 1:
            return
        sheet, (a, b) = self.batch.sheet, self.names(name).values()
        lesser, either = (
            replace(formula, label=label, unit=unit)
            for formula in (mechanics.lesser, mechanics.either)
        )
        if Action.RIGHT in self.actions:
            sheet.derive(lesser, name, a=a, b=b)
            return
        if "is_sagging" not in sheet:
            sheet.give(is_sagging=sheet["Mx"] >= 0, is_reversed=self.batch.reverses)
        if not self.batch.reverses.any():
            sheet.derive(either, name, first="is_sagging", a=a, b=b)
            return
        sheet.derive(lesser, f"{name}_2", a=a, b=b)
        sheet.derive(either, f"{name}_1", first="is_sagging", a=a, b=b)
        sheet.derive(either, name, first="is_reversed", a=f"{name}_2", b=f"{name}_1")
