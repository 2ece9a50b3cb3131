"""An embedded block: its plan, its depth and any upright bars."""

from collections.abc import Sequence
from math import pi, prod

from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.design.sizing.foundations import bars
from keiryo.design.sizing.foundations.columns import Columns
from keiryo.design.sizing.foundations.footings import UnderColumns, upright_bars
from keiryo.design.sizing.foundations.job import Lack, Part, Shape, Values, ladder, steps
from keiryo.project.context import Context
from keiryo.rules.foundations import blocks, poles

_WIDEST, _DEEPEST = 3_000, 1_500
_TESTED = Text(
    "転倒試験の値はこの寸法だけのものなので、変更しません。",
    "Left as it is, since the maker's test holds for this size alone.",
)
_LACKS = {poles.BEARING: Lack.AREA, blocks.BENDING: Lack.AREA, blocks.SPLITTING: Lack.THICKNESS}
"""A deeper block presses harder, and has a greater moment."""


class Embedded(UnderColumns):
    """It gets no shallower, since the soil was given for the level of its base."""

    limits = (poles.FROST.rule.name,)

    def __init__(self, context: Context, columns: Columns) -> None:
        super().__init__(context, columns)
        design, sides = self.design, self._sides(_WIDEST)
        if design.diameter:
            least = max(own[0] for own in sides.values())
            sides = {"diameter": ladder(steps(_WIDEST), design.diameter, least, _WIDEST)}
        depths = ladder(steps(_DEEPEST), design.depth, design.depth or 0, _DEEPEST)
        # Plain concrete stays plain.
        side = min(own[0] for own in sides.values()) if design.pedestal_bars else 0
        keys = [upright_bars(design, side, {blocks.BENDING: bars.heavier})]
        self._define({**sides, "depth": depths}, keys)
        self.refusal = _TESTED if design.tested else None

    def volume(self, shape: Shape) -> float:
        *sides, depth = shape
        area = pi / 4 * sides[0] ** 2 if self.design.diameter else prod(sides)
        return area * (depth + self.rise)

    def lengths(self, part: Part, values: Values) -> Sequence[float]:
        return [self.count * (float(values[*self.design.entry, "depth"] or 0) + self.rise)]

    def method(self, shape: Shape) -> int:
        return shape[-1] >= poles.SLENDER * max(shape[:-1])

    def lacks(self, fault: Check) -> Lack:
        return _LACKS.get(fault.rule, Lack.BULK)
