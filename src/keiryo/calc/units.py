"""Numbers and units as engineers write them: ``2.7 m``, ``▲1,200 kgf``, ``1/200``."""

import re
from dataclasses import dataclass
from functools import lru_cache
from math import pi
from unicodedata import normalize

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text

KN = 1e3
"""Newtons in a kilonewton."""
KN_M = 1e6
"""N·mm in a kN·m."""
METRE = 1e3
"""Millimetres in a metre."""
KN_M2 = KN / METRE**2
"""N/mm² in a kN/m²."""
KN_M3 = KN / METRE**3
"""N/mm³ in a kN/m³."""
GRAVITY = 9.80665
"""Standard gravity in m/s²: newtons in a kgf."""
LARGEST = 1e30
"""No input is larger, so that products of a few inputs stay finite."""


@dataclass(frozen=True, slots=True)
class Unit:
    """A multiple of the base units, whose powers are its dimension."""

    size: float
    dimension: frozenset[tuple[str, int]]


_FORCES = {"n": 1, "kn": 1e3, "mn": 1e6, "kgf": GRAVITY, "tf": 1e3 * GRAVITY, "tonf": 1e3 * GRAVITY}
_PRESSURES = {"pa": 1e-6, "kpa": 1e-3, "mpa": 1, "gpa": 1e3}
_ATOMS: dict[str, tuple[float, dict[str, int]]] = {
    name: (size, powers)
    for powers, sizes in (
        ({"N": 1}, _FORCES),
        ({"mm": 1}, {"mm": 1, "cm": 10, "m": 1e3, "km": 1e6, "ミリ": 1, "メートル": 1e3}),
        ({"N": 1, "mm": -2}, _PRESSURES),
        ({"kg": 1}, {"kg": 1, "t": 1e3, "ton": 1e3}),
        ({"s": 1}, {"s": 1, "sec": 1, "秒": 1, "min": 60, "分": 60, "h": 3600, "時間": 3600}),
        ({"deg": 1}, {"deg": 1, "°": 1, "度": 1, "rad": 180 / pi}),
        ({"°C": 1}, {"°c": 1}),
        ({"J": 1}, {"j": 1, "kj": 1e3, "mj": 1e6}),
        ({"J": 1, "s": -1}, {"w": 1, "kw": 1e3, "mw": 1e6}),
        ({}, {"%": 0.01}),
    )
    for name, size in sizes.items()
}
_FACTOR = re.compile(
    rf"(/?)[ ·・･⋅∙•*×.\-]*({'|'.join(sorted(_ATOMS, key=len, reverse=True))})(?:\^?([1-6]))? *"
)
_MILLI = re.compile("mN|mPa")  # would read as mega once the letter case is dropped

_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20, 0xA0: 0x20}
_COMBINED = re.compile(".[\u0300-\u036f\u3099\u309a]+")
_MINUS = str.maketrans(dict.fromkeys("−▲△‐‑–ー", "-"))
_NUMBER = re.compile(
    r"([+-]?) *((?:[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[ \u202f]\d{3})+)(?!\d)|\d+)(?:\.\d*)?|\.\d+)"
    r"(e[+-]?\d+)?(?: */ *(\d+(?:\.\d+)?))? *(.*)",
    re.ASCII | re.IGNORECASE | re.DOTALL,
)
# Brackets are a minus to Excel, but on a calculation sheet they often hold the short-term value.
_ACCOUNTING = re.compile(r"\([\d,.]+\)|[\d,.]+-")

_NOT_A_NUMBER = Text("「{text}」は数値として読めません。", "'{text}' is not a number.")
_SIGN = Text("負の値は、数値の前に - または ▲ を付けます。", " Put - before a negative number.")
_COMMA = Text(
    "「{text}」のカンマは桁区切りとして読めません。小数点はピリオド（.）で書いてください。",
    "The comma in '{text}' does not separate thousands. Write decimals with a point.",
)
_NOT_FINITE = Text(
    "「{text}」は扱える範囲の数値ではありません。",
    "'{text}' is not a finite number of usable size.",
)
_SLOPE = Text(
    "「{text}」は勾配のようです。角度は度で入力してください。",
    "'{text}' looks like a slope. Give the angle in degrees.",
)
_UNKNOWN_UNIT = Text("単位「{given}」は使えません。", "Unknown unit '{given}'.")
_WRONG_UNIT = Text(
    "単位「{given}」は {unit} に換算できません。", "'{given}' cannot be converted to {unit}."
)
_USE = Text("{unit} などで入力してください。", " Use a unit such as {unit}.")
_USE_WEIGHT = Text("重量は kgf または tf と書いてください。", " Write a weight in kgf or tf.")
_NO_UNIT = Text(
    "この値に単位「{given}」は付けられません。", "This value takes no unit, but has '{given}'."
)


def narrow(text: str) -> str:
    """Full-width letters, digits and signs as ASCII. Unlike NFKC, it leaves ① and ² alone."""
    return text if text.isascii() else composed(text).translate(_NARROW)


def composed(text: str) -> str:
    """With ガ as one character, which macOS keeps as two. NFC on all of it would alter kanji."""
    return text if text.isascii() else _COMBINED.sub(lambda run: normalize("NFC", run[0]), text)


def _spelling(unit: str) -> str:
    return normalize("NFKC", unit).replace("∕", "/").strip()


@lru_cache(maxsize=512)
def find_unit(text: str) -> Unit | None:
    """The unit that `text` spells, in any letter case, or None."""
    spelling = _spelling(text)
    if _MILLI.search(spelling):
        return None
    spelling = spelling.casefold()
    size, sign, position = 1.0, 1, 0
    powers: dict[str, int] = {}
    while position < len(spelling):
        factor = _FACTOR.match(spelling, position)
        if factor is None or position > 20 or (position == 0 and factor.start(2) > 0):
            return None
        sign = -1 if factor[1] else sign
        power = sign * int(factor[3] or 1)
        atom_size, atom_powers = _ATOMS[factor[2]]
        size *= atom_size**power
        for base, exponent in atom_powers.items():
            powers[base] = powers.get(base, 0) + exponent * power
        position = factor.end()
    return Unit(size, frozenset(item for item in powers.items() if item[1]))


def factor(given: str, unit: str) -> float:
    """What a value in `given` is multiplied by to be in `unit`."""
    if _spelling(given) == _spelling(unit):
        return 1.0
    source, target = find_unit(given), find_unit(unit)
    if source and target and source.dimension == target.dimension:
        return source.size / target.size
    names = {"given": given[:40], "unit": unit}
    if not unit:
        raise InputError(_NO_UNIT.format(**names))
    if source is None:
        raise InputError((_UNKNOWN_UNIT + _USE).format(**names))
    is_weight = target and "kg" in dict(source.dimension) and "N" in dict(target.dimension)
    raise InputError((_WRONG_UNIT + (_USE_WEIGHT if is_weight else "")).format(**names))


def scale(value: float, by: float) -> float:
    """The product without binary noise, so that 1.1 m is exactly 1100 mm."""
    return value if by == 1 else float(f"{value * by:.15g}")


def convert(value: float, given: str, unit: str) -> float:
    return scale(value, factor(given, unit))


def split_quantity(text: str) -> tuple[float, str]:
    """The number at the start of `text`, and whatever follows it."""
    cleaned = narrow(text).strip()
    if _ACCOUNTING.fullmatch(cleaned):
        raise InputError((_NOT_A_NUMBER + _SIGN).format(text=text[:40]))
    match = _NUMBER.fullmatch(cleaned[:1].translate(_MINUS) + cleaned[1:].replace("−", "-"))
    if match is None:
        raise InputError(_NOT_A_NUMBER.format(text=text[:40]))
    sign, digits, exponent, divisor, rest = match.groups("")
    if rest[:1].isdigit() or rest.startswith((",", ".", "-", "+", "/")):
        raise InputError((_COMMA if rest[0] == "," else _NOT_A_NUMBER).format(text=text[:40]))
    value = float(sign + re.sub(r"[^\d.]", "", digits) + exponent)
    if divisor and not float(divisor):
        raise InputError(_NOT_FINITE.format(text=text[:40]))
    return value / float(divisor or 1), rest


def parse_quantity(text: str, unit: str, assumed: str | None = None) -> float:
    """The value of `text` in `unit`. A bare number is in `assumed`, by default `unit` itself."""
    # Drawings write a spacing as @606.
    value, given = split_quantity(text.strip().lstrip("@＠") if unit == "mm" else text)
    assumed = unit if assumed is None else assumed
    if not given and "/" in narrow(text) and find_unit(assumed) == find_unit("°"):
        raise InputError(_SLOPE.format(text=text[:40]))
    value = convert(value, given or assumed, unit)
    if not abs(value) <= LARGEST:
        raise InputError(_NOT_FINITE.format(text=text[:40]))
    return value
