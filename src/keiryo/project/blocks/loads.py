"""The input types of dead and live loads, slopes and deflection limits, for any block to use."""

import re
from collections.abc import Mapping
from contextlib import suppress
from math import atan, degrees
from typing import Annotated, Any, Self, TypeAlias

from pydantic import PlainValidator, model_validator

from keiryo.calc.errors import InputError, Problem, suggest
from keiryo.calc.text import Text
from keiryo.calc.units import narrow
from keiryo.project.fields import Block, Length, Name, key, quantity, read_quantity
from keiryo.rules.loads.weights import PER_CENTIMETRE, Finish, Use

Weight: TypeAlias = Annotated[float, quantity("N/m²", usual=(10, 100_000), ge=0)]
Pressure: TypeAlias = Annotated[float, quantity("N/m²", usual=(50, 100_000), ge=0)]
"""Of live load or wind, which is never as light as a sheet of film."""

_NEGATIVE = Text("荷重は 0 以上にしてください。", "A load cannot be negative.")
_UNKNOWN_FINISH = Text(
    "「{name}」は令第84条の仕上げにありません。荷重を N/m² の数値で入力するか、"
    "{{name: {name}, load: 荷重}} と書いてください。",
    "'{name}' is not a finish of Article 84. Give its load in N/m², alone or as "
    "{{name: {name}, load: ...}}.",
)
_UNKNOWN_USE = Text(
    "「{name}」は令第85条の室の種類にありません。荷重は数値でも入力できます。",
    "'{name}' is not a use of Article 85. The load may be given as a number.",
)
_NEEDS_THICKNESS = Text(
    "{name} の荷重は厚さで決まります。{{name: {name}, thickness: 30}} のように入力してください。",
    "The load of {name} depends on its thickness. Write {{name: {name}, thickness: 30}}.",
)
_NO_THICKNESS = Text(
    "この仕上げの荷重は厚さによりません。`thickness` を消してください。",
    "This load does not depend on a thickness; remove `thickness`.",
)
_EMPTY = Text("荷重を入力してください（なければ 0）。", "Give a load; 0 if there is none.")
_SLOPE = Text(
    "勾配は 0 以上 90 以下の角度か、「3/10」「3寸」「5%」の形で入力してください。",
    "Give the slope as 0 to 90 degrees, or in the form '3/10', '3寸' or '5%'.",
)
_RUN_FIRST = Text(
    "立上りを先に「{run:g}/{rise:g}」と書いてください。{angle:.0f}° の急勾配なら角度で入力します。",
    "Put the rise first, as in '{run:g}/{rise:g}'. If the slope is {angle:.0f}°, give degrees.",
)
_LIMIT = Text(
    "スパンに対する比を「1/200」の形で入力してください（1/10 以下）。",
    "Give it as a share of the span, such as '1/200'; 1/10 at most.",
)
_RISE = re.compile(r"(\d{1,6}(?:\.\d+)?) *(?:(寸|%)|[/:] *(\d{1,6}(?:\.\d+)?)) *(?:勾配)?")
_SUN_AND_BU = re.compile(r"(?<![\d.])(\d+)寸(\d)分")


def _find(kind: Any, name: str, unknown: Text) -> Any:
    try:
        return kind(name)
    except ValueError:
        known = [spelling for item in kind for spelling in (item.value, *item.spellings)]
        raise InputError(unknown.format(name=name[:40]) + suggest(name, known)) from None


class Layer(Block):
    """A finish of 令第84条 by its name, or the designer's own item with its load."""

    name: Name | None = key(
        "名称", "A finish of Article 84, or any name", None, aliases=("仕上げ",)
    )
    load: Weight | None = key("荷重", "Load on the finish's own area", None, aliases=("重量",))
    thickness: Length | None = key(
        "厚さ", "Thickness of a mortar or tile floor", default=None, usual=(5, 500)
    )

    @property
    def finish(self) -> Finish | None:
        """None for the designer's own item."""
        return Finish(self.name or "") if self.load is None else None

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if self.load is None:
            if self.name is None:
                raise InputError(_EMPTY)
            _find(Finish, self.name, _UNKNOWN_FINISH)
        if self.finish in PER_CENTIMETRE and self.thickness is None:
            raise InputError(_NEEDS_THICKNESS.format(name=self.name))
        if self.finish not in PER_CENTIMETRE and self.thickness is not None:
            raise InputError(Problem(_NO_THICKNESS, ("thickness",)))
        return self


class LiveLoads(Block):
    """The designer's own live loads."""

    floor: Pressure = key("床用", "For floors and joists")
    frame: Pressure | None = key("架構用", "For girders and columns; by default `floor`", None)
    seismic: Pressure | None = key("地震用", "For the seismic weight; by default `frame`", None)


def _is_name(value: object) -> bool:
    return isinstance(value, str) and value.strip()[:1].isalpha()


def _read_weight(value: object) -> float:
    weight = read_quantity(value, "N/m²")
    if weight < 0:
        raise InputError(_NEGATIVE)
    return weight


def _read_layer(value: object) -> Layer:
    if isinstance(value, Mapping | Layer):
        return Layer.model_validate(value)
    return Layer(name=str(value)) if _is_name(value) else Layer(load=_read_weight(value))


def _read_dead_load(value: object) -> float | tuple[Layer, ...]:
    if isinstance(value, str) and len(parts := re.split(r"(?<![eE])\+|[＋、]|\+ ", value)) > 1:
        value = parts
    if isinstance(value, Mapping | Layer) or _is_name(value):
        value = [value]
    if not isinstance(value, list | tuple):
        return _read_weight(value)
    if not value:
        raise InputError(_EMPTY)
    return tuple(map(_read_layer, value))


def _read_live_load(value: object) -> Use | float | LiveLoads:
    if isinstance(value, Mapping | LiveLoads):
        return LiveLoads.model_validate(value)
    return _find(Use, str(value), _UNKNOWN_USE) if _is_name(value) else _read_weight(value)


def _read_slope(value: object) -> float:
    text = _SUN_AND_BU.sub(r"\1.\2寸", narrow(value).strip()) if isinstance(value, str) else ""
    if match := _RISE.fullmatch(text):
        rise, run = float(match[1]), float(match[3] or {"寸": 10, "%": 100}[match[2]])
        angle = degrees(atan(rise / run)) if run else -1.0
        # Drawings also write 10:3 for a rise of 3 in 10. Read as 73°, it would carry no snow.
        if match[3] and rise in (10, 100) and angle > 45:
            raise InputError(_RUN_FIRST.format(rise=rise, run=run, angle=angle))
    else:
        angle = _read_between(value, "°", 90, _SLOPE)
    if angle < 0:
        raise InputError(_SLOPE)
    return angle


def _read_limit(value: object) -> float:
    given = re.sub("^[Ll] */", "1/", narrow(value).strip()) if isinstance(value, str) else value
    if not (share := _read_between(given, "", 0.1, _LIMIT)):
        raise InputError(_LIMIT)
    return share


def _read_between(value: object, unit: str, most: float, mend: Text) -> float:
    with suppress(InputError):
        if 0 <= (number := read_quantity(value, unit)) <= most:
            return number
    raise InputError(mend)


DeadLoad: TypeAlias = Annotated[
    Weight | Finish | Layer | tuple[Weight | Finish | Layer, ...], PlainValidator(_read_dead_load)
]
"""N/m²; or finishes and own items, in a list or joined by ``+``."""
LiveLoad: TypeAlias = Annotated[Use | Pressure | LiveLoads, PlainValidator(_read_live_load)]
"""A use of 令第85条; one value in N/m² for every purpose; or the three values."""
STEEPEST_ROOF = 70.0
Slope: TypeAlias = Annotated[float, quantity("°", usual=(0.5, 90)), PlainValidator(_read_slope)]
"""Degrees. A rise is read too: ``3/10``, ``3寸``, ``5%``."""
DeflectionLimit: TypeAlias = Annotated[
    float, quantity("", gt=0, le=0.1), PlainValidator(_read_limit)
]
"""A share of the span: ``1/200`` or ``L/200``."""
