"""Puts given values on a sheet, each with its unit and label."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.frame.model import Floats

NOISE = 1e-6
"""In kN or kN·m: what a solver leaves where there is no force."""
ALONG = Text("{label}（{axis} 方向）", "{label}, along {axis}")


@dataclass(frozen=True)
class Lines:
    """A value that the sheet already has keeps its line."""

    table: Mapping[str, tuple[str, Text]]
    """The unit and the label of each name."""

    def __or__(self, more: Mapping[str, tuple[str, Text]]) -> "Lines":
        return Lines({**self.table, **more})

    def state(self, sheet: Sheet, suffix: str = "", /, **values: ArrayLike) -> None:
        for name, value in values.items():
            if name + suffix not in sheet:
                unit, label = self.table[name]
                sheet.state(name + suffix, value, unit, None, label)

    def state_pairs(self, sheet: Sheet, axes: Sequence[str], /, **pairs: ArrayLike) -> None:
        """With the subscripts 1 and 2. The last dimension of each runs over `axes`."""
        for letter, pair in pairs.items():
            unit, label = self.table[letter]
            for number, (axis, value) in enumerate(zip(axes, np.asarray(pair).T, strict=True), 1):
                if (name := f"{letter}{number}") not in sheet:
                    sheet.state(name, value, unit, None, ALONG.format(label=label, axis=axis))


IN_THE_GROUND = Lines(
    {
        "Df": ("m", Text("根入れ深さ", "Depth in the ground")),
        "phi": ("°", Text("内部摩擦角", "Angle of internal friction")),
        "c": ("kN/m²", Text("粘着力", "Cohesion")),
        "gamma_1": ("kN/m³", Text("底面下の土の単位重量", "Unit weight below the base")),
        "gamma_2": ("kN/m³", Text("底面上の土の単位重量", "Unit weight above the base")),
        "theta": ("°", Text("荷重の鉛直からの傾き", "Tilt of the load from the vertical")),
        "l": ("m", Text("底面の寸法", "Size of the base")),
        "H": ("kN", Text("水平力", "Horizontal force")),
        "M0": ("kN·m", Text("地盤面のモーメント", "Moment at ground level")),
    }
)


def clean(force: Floats) -> Floats:
    """In kN or kN·m, without the `NOISE`."""
    return np.where(np.abs(force) > NOISE, force, 0)
