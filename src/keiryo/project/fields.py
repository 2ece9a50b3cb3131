"""The vocabulary of the input model: blocks, keys and the types of their values.

    class Purlin(Block):
        id: Name = key("符号", "Name of the purlin")
        span: Span = key("スパン", "Distance between supports")
        pitch: Length | None = key("間隔", "Spacing", default=None, aliases=("ピッチ",))
        start: Name = key("始端", "First node", alias="from")
        drift: Annotated[float, quantity("", gt=0)] = key("変形角", "Drift", default=1 / 200)

The readers turn Japanese and other spellings of a key into the English one before validation, so
validators see English keys only. A validator reports bad input by raising `InputError`.
"""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import repeat
from numbers import Real
from typing import Annotated, Any, ClassVar, Self, TypeAlias, TypeVar, cast, dataclass_transform

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter
from pydantic.dataclasses import dataclass as validated_dataclass
from pydantic_core import CoreSchema
from pydantic_core import core_schema as core

from keiryo.calc.errors import InputError, KeyPath
from keiryo.calc.text import Text
from keiryo.calc.units import LARGEST, composed, narrow, parse_quantity

MAX_NAME = 200
MAX_PROSE = 10_000
MAX_COUNT = 10**9

_BLANK = Text("値が空欄です。", "The value is blank.")
_NEEDS_NUMBER = Text("数値を入力してください。", "Give a number.")
_NOT_FINITE = Text(
    "NaN、無限大、極端に大きい数は使えません。", "NaN, infinity and huge numbers are not allowed."
)
_NEEDS_WHOLE = Text("整数を入力してください。", "Give a whole number.")
_NEEDS_FLAG = Text(
    "true（はい）または false（いいえ）を入力してください。", "Give true or false (yes or no)."
)
_NEEDS_TEXT = Text(
    "文字列を入力してください（YAML では引用符で囲みます）。", "Give text (in YAML, in quotes)."
)
_TOO_LONG = Text("{most} 文字以内にしてください。", "Use at most {most} characters.")
_CONTROL = Text(
    "改行や制御文字（U+{code:04X}）は使えません。",
    "Line breaks and control characters (U+{code:04X}) are not allowed.",
)

_YES = ("true", "yes", "y", "on", "1", "はい", "あり", "有", "有り", "する", "○", "〇", "◯")
_NO = ("false", "no", "n", "off", "0", "いいえ", "なし", "無", "無し", "しない", "×", "✕")
_FLAGS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)


_CONFIG = ConfigDict(extra="forbid", defer_build=True, validate_by_name=True, allow_inf_nan=False)
_Class = TypeVar("_Class")


class Block(BaseModel):
    """A mapping of the project file."""

    # A slot, because pydantic's private attributes slow validation and count in equality.
    __slots__ = ("_entry",)
    model_config = _CONFIG | ConfigDict(frozen=True)

    identity: ClassVar[tuple[str, ...]] = ("id",)
    """No two blocks of one list may agree in all of these keys."""

    @property
    def entry(self) -> KeyPath:
        """Where it stands in the project, such as ``("building", "marks", "B1")``."""
        return getattr(self, "_entry", ())

    def standing_for(self, entry: KeyPath) -> Self:
        """Itself, with that entry: a block that a calculation makes up stands for some input."""
        object.__setattr__(self, "_entry", entry)
        return self

    def __copy__(self) -> Self:
        return super().__copy__().standing_for(self.entry)


@dataclass_transform(kw_only_default=True, frozen_default=True)
def row(cls: type[_Class]) -> type[_Class]:
    """Like `Block` in a sixth of the memory, for what comes by the million: load cases.

    Tables validate it a key at a time, so it takes no validator methods.
    """
    made = validated_dataclass(cls, config=_CONFIG, frozen=True, slots=True, kw_only=True)
    return cast(type[_Class], made)


def rows_from_columns(cls: Any, columns: Mapping[Any, list[Any]]) -> list[Any]:
    """`row`s from a column for each required key and any others, in half the time of mappings."""
    made = list(map(object.__new__, repeat(cls, max(map(len, columns.values())))))
    for name, info in cls.__pydantic_fields__.items():
        if name in columns or info.is_required():
            values = _column_adapter(cls, name).validate_python(columns.get(name))
        else:
            values = repeat(info.default)
        deque(map(getattr(cls, name).__set__, made, values), maxlen=0)
    return made


@cache
def _column_adapter(cls: Any, name: str) -> TypeAdapter[Any]:
    item: Any = cls.__pydantic_fields__[name].rebuild_annotation()
    return TypeAdapter(list[item])


def key(
    ja: str,
    en: str,
    default: Any = ...,
    *,
    aliases: tuple[str, ...] = (),
    usual: tuple[float, float] | None = None,
    **constraints: Any,
) -> Any:
    """A field, with its Japanese name and a short English description.

    `aliases` are further spellings. A non-zero value whose size is outside `usual` is refused
    unless its unit is written. `constraints` go to pydantic: ``gt``, ``min_length``,
    ``default_factory``, or ``alias`` for a key that Python reserves, such as ``from``.
    """
    if default is not ...:
        constraints["default"] = default
    extra: dict[str, Any] = {"aliases": aliases, "usual": usual}
    return Field(title=ja, description=en, json_schema_extra=extra, **constraints)


def standard_key() -> Any:
    """Of a product. Like the next, it is only printed."""
    return key("規格", "Standard that it meets, for the list of materials", default="")


def approval_key() -> Any:
    return key("認定番号", "Number of the Minister's approval, for the list of materials", "")


def _fast_or(fast: CoreSchema, read: Callable[[Any], Any], kind: str, unit: str = "") -> CoreSchema:
    """Clean values stay in pydantic's compiled code; the rest go through `read`.

    A union drops its members' messages, so the error names the reader, for `explain`.
    """
    return core.union_schema(
        [fast, core.no_info_plain_validator_function(read)],
        mode="left_to_right",
        custom_error_type="unreadable",
        custom_error_message="Input is not a valid {kind}",
        custom_error_context={"kind": kind, "unit": unit},
        serialization=core.simple_ser_schema("any"),
    )


def read_quantity(value: object, unit: str = "") -> float:
    if isinstance(value, str) and value.strip():
        return parse_quantity(value, unit)
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(_BLANK if _is_blank(value) else _NEEDS_NUMBER)
    if not _is_finite(value):
        raise InputError(_NOT_FINITE)
    return float(value)


def read_count(value: object) -> int:
    number = read_quantity(value.rstrip("本個枚階") if isinstance(value, str) else value)
    if not number.is_integer() or abs(number) > MAX_COUNT:
        raise InputError(_NEEDS_WHOLE)
    return int(number)


def read_flag(value: object) -> bool:
    flag = _FLAGS.get(narrow(_as_text(value, _NEEDS_FLAG)).casefold())
    if flag is None:
        raise InputError(_NEEDS_FLAG)
    return flag


def read_name(value: object) -> str:
    """As typed, except that Ｃ１ is C1: the two must name the same member."""
    name = _checked(_as_text(value, _NEEDS_TEXT), MAX_NAME, allowed="")
    if not name:
        raise InputError(_BLANK)
    return narrow(name) if narrow(name).isascii() else name


def read_prose(value: object) -> str:
    return _checked(_as_text(value, _NEEDS_TEXT).replace("\r\n", "\n"), MAX_PROSE, allowed="\n\t")


def _is_finite(value: Any) -> bool:
    return bool(abs(value) <= LARGEST)


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _as_text(value: object, otherwise: Text) -> str:
    if isinstance(value, str):
        return composed(str(value)).strip()
    if isinstance(value, bool) or not isinstance(value, Real) or not _is_finite(value):
        raise InputError(_BLANK if value is None else otherwise)
    return str(value)


def _checked(text: str, most: int, allowed: str) -> str:
    if len(text) > most:
        raise InputError(_TOO_LONG.format(most=most))
    for character in "" if text.isprintable() else text:
        code = ord(character)
        is_control = code < 0x20 or 0x7F <= code < 0xA0 or code in (0xFFFE, 0xFFFF)
        if (is_control or 0xD800 <= code < 0xE000) and character not in allowed:
            raise InputError(_CONTROL.format(code=code))
    return text


def explain(kind: str, unit: str, value: object) -> Text:
    """Why a value was refused with an error of the type ``unreadable``."""
    readers = {"count": read_count, "flag": read_flag, "name": read_name, "prose": read_prose}
    try:
        read_quantity(value, unit) if kind == "quantity" else readers[kind](value)
    except InputError as error:
        return error.problems[0].message
    return _NEEDS_TEXT


@dataclass(frozen=True, slots=True)
class Kind:
    """Marks a type as a quantity, count, flag, name or prose, and validates it."""

    name: str
    unit: str = ""
    usual: tuple[float, float] | None = None
    bounds: dict[str, Any] = field(default_factory=dict, hash=False)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        match self.name:
            case "quantity":
                number = core.float_schema(strict=True, ge=-LARGEST, le=LARGEST)
                schema = _fast_or(number, self._read_quantity, self.name, self.unit)
                bounded: CoreSchema = core.float_schema(**self.bounds)
            case "count":
                whole = core.int_schema(strict=True, ge=-MAX_COUNT, le=MAX_COUNT)
                schema = _fast_or(whole, read_count, self.name)
                bounded = core.int_schema(**self.bounds)
            case "flag":
                return _fast_or(core.bool_schema(strict=True), read_flag, self.name)
            case "name":
                plain = core.str_schema(strict=True, max_length=MAX_NAME, pattern="^[!-~]+$")
                return _fast_or(plain, read_name, self.name)
            case _:
                return _fast_or(core.literal_schema([""]), read_prose, self.name)
        return core.chain_schema([schema, bounded]) if self.bounds else schema

    def _read_quantity(self, value: object) -> float:
        return read_quantity(value, self.unit)


def quantity(unit: str, usual: tuple[float, float] | None = None, **bounds: float) -> Kind:
    """For ``Annotated[float, quantity("kN", gt=0)]``: a number that is kept in `unit`."""
    return Kind("quantity", unit, usual, bounds)


Name: TypeAlias = Annotated[str, Kind("name")]
"""An id, or the name of a section, material or case: one line, not blank."""
Prose: TypeAlias = Annotated[str, Kind("prose")]
"""A title or a remark, exactly as typed; it may be empty or have several lines."""
Flag: TypeAlias = Annotated[bool, Kind("flag")]
Integer: TypeAlias = Annotated[int, Kind("count")]
Count: TypeAlias = Annotated[int, Kind("count", bounds={"ge": 1})]
CountOrZero: TypeAlias = Annotated[int, Kind("count", bounds={"ge": 0})]

Number: TypeAlias = Annotated[float, quantity("")]
"""No unit; ``1/200`` and ``30 %`` are read too."""
Positive: TypeAlias = Annotated[float, quantity("", gt=0)]
NonNegative: TypeAlias = Annotated[float, quantity("", ge=0)]

Length: TypeAlias = Annotated[float, quantity("mm", gt=0)]
LengthOrZero: TypeAlias = Annotated[float, quantity("mm", ge=0)]
Span: TypeAlias = Annotated[float, quantity("mm", usual=(50, 200_000), gt=0)]
"""A member's length, a span, a spacing or a height, where 2.7 probably means metres."""
Thickness: TypeAlias = Annotated[float, quantity("mm", usual=(0.2, 100), gt=0)]
Coordinate: TypeAlias = Annotated[float, quantity("mm")]
Area: TypeAlias = Annotated[float, quantity("mm²", gt=0)]
FloorArea: TypeAlias = Annotated[float, quantity("m²", usual=(0, 200_000), gt=0)]
Inertia: TypeAlias = Annotated[float, quantity("mm⁴", gt=0)]
Angle: TypeAlias = Annotated[float, quantity("°")]

Force: TypeAlias = Annotated[float, quantity("kN", usual=(0, 5_000))]
"""On a member or a joint."""
StoreyForce: TypeAlias = Annotated[float, quantity("kN", usual=(0, 1e6))]
"""A storey's weight, shear or strength."""
Moment: TypeAlias = Annotated[float, quantity("kN·m", usual=(0, 5_000))]
LineLoad: TypeAlias = Annotated[float, quantity("kN/m", usual=(0, 300))]
AreaLoad: TypeAlias = Annotated[float, quantity("N/m²", usual=(10, 100_000))]
Stress: TypeAlias = Annotated[float, quantity("N/mm²", usual=(0, 300_000), gt=0)]
Stiffness: TypeAlias = Annotated[float, quantity("kN/mm", ge=0)]
