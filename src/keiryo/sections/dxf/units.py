"""The unit of a drawing. Many drawings in mm keep the inches or metres of their template."""

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text


class DrawingUnit(Choice):
    MM = "mm"
    CM = "cm"
    M = "m"
    INCH = "in", "インチ", "inch"

    @property
    def millimetres(self) -> float:
        return {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}[self.value]


_INSUNITS = {0: "mm", 1: "in", 4: "mm", 5: "cm", 6: "m"}
_SMALLEST, _THINNEST = 5.0, 0.3
_LARGEST, _THICKEST = 300.0, 15.0
"""mm. Beyond these, another unit is believed only if the drawing would be too small in mm."""
_HUGE, _MASSIVE = 1500.0, 40.0
"""mm. No thin-walled section is larger or thicker: it was drawn enlarged."""

_STATE = Text(
    "図面の単位（mm, cm, m, in）を `units`（--units）で指定してください。",
    " State the unit (mm, cm, m or in) with `units` (--units).",
)
_TWO_SIZES = Text(
    "断面の大きさは、図面の単位の設定（{unit}）では {size:.6g} mm、"
    "mm で描かれていれば {drawn:.4g} mm です。",
    "The section is {size:.6g} mm across in the unit of the drawing's header ({unit}), or"
    " {drawn:.4g} mm if it was drawn in mm.",
)
_TOO_SMALL = Text(
    "mm として読むと、断面の大きさが {size:.4g} mm で、小さすぎるか板が薄すぎます。",
    "Read in mm, the section is {size:.4g} mm across, and too small or too thin.",
)
_TOO_LARGE = Text(
    "mm として読むと、断面の大きさが {size:.6g} mm で、大きすぎるか板が厚すぎます。"
    "拡大した図なら、原寸で保存し直してください。",
    "Read in mm, the section is {size:.6g} mm across, and too large or too thick. If the drawing"
    " is enlarged, save it at full size.",
)
_UNKNOWN = Text(
    "図面の単位の設定が mm, cm, m, in のいずれでもありません。",
    "The drawing's header gives a unit other than mm, cm, m or in.",
)


def header_unit(code: int) -> DrawingUnit:
    if code not in _INSUNITS:
        raise InputError(_UNKNOWN + _STATE)
    return DrawingUnit(_INSUNITS[code])


def check_plausible(unit: DrawingUnit, size: float, thickness: float | None = None) -> None:
    """`size`, and the `thickness` of an outline, are as drawn."""

    def is_small(scale: float) -> bool:
        return size * scale < _SMALLEST or (thickness is not None and thickness * scale < _THINNEST)

    scale = unit.millimetres
    if unit is DrawingUnit.MM:
        if is_small(scale):
            raise InputError(_TOO_SMALL.format(size=size) + _STATE)
        if size > _HUGE or (thickness or 0) > _MASSIVE:
            raise InputError(_TOO_LARGE.format(size=size) + _STATE)
        return
    is_large = size * scale > _LARGEST or (thickness or 0) * scale > _THICKEST
    if is_small(scale) or size * scale > 2 * _LARGEST or (is_large and not is_small(1)):
        raise InputError(_TWO_SIZES.format(unit=unit.value, size=size * scale, drawn=size) + _STATE)
