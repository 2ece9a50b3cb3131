"""A cell as its number format shows it (ECMA-376 Part 1, 18.8.31), but with all its digits.

The text goes to the same parser as typed text, so that 4/10, 4.0寸 and 4.0tf mean what they say.
"""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction
from functools import cached_property
from math import isclose

from keiryo.project.tables.grid import Cause, Suspect

# The built-in formats that add a meaning, with the dates of the Japanese locale.
_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
_BUILT_IN = {9: "0%", 10: "0%", 11: "0E+0", 12: "# ?/?", 13: "# ??/??", 48: "0E+0"}
_BUILT_IN |= dict.fromkeys(_DATES, "m/d")

_TOKEN = re.compile(r'(?i)"[^"]*"|[\\_*].|\[[^\]]*\]|General|G/標準|E[-+]|/(?:[1-9]\d*|[0#?]+)|.')
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+\.?\d*)\]")
_COLOUR = re.compile(
    r"(?i)\[(red|blue|green|magenta|cyan|yellow|color ?\d+|[赤青緑紫水黄]|色\d+)\]"
)
_ELAPSED = re.compile(r"(?i)\[[hms]+\]")
_CURRENCY = re.compile(r"\[\$([^-\]]*).*")
_MINUS = re.compile(r"[-−－▲△](?=.*\x00)|\((?=.*\x00.*\))|(?<=\x00)-$")
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DIGITS = frozenset("0#?")
_WHOLE_VALUE = ("general", "g/標準", "@")
_NUMBER = "\0"
"""Stands for the number among the literal text of a section."""


@dataclass(frozen=True)
class NumberFormat:
    code: str
    from_1904: bool = False

    @classmethod
    def numbered(cls, number: int, code: str | None, from_1904: bool) -> "NumberFormat":
        return cls((code or _BUILT_IN.get(number, ""))[:255], from_1904)

    @cached_property
    def number(self) -> Callable[[str], str]:
        """From a number as the file stores it to the text that stands for the cell."""
        return _shortest if self.is_plain else self._shown

    @cached_property
    def is_plain(self) -> bool:
        """It changes at most the digits that show, the colour, and the look of the minus sign."""
        bounds = [s.condition[1] + d for s in self._sections if s.condition for d in (-1, 0, 1)]
        samples = map(_digits, (1.0, 0.0, 0.3, -0.3, 1234.5, -1234.5, *bounds))
        return all(type(s := self._shown(each)) is str and s == each for each in samples)

    def text(self, stored: str) -> str:
        before, after = self._around_text
        return f"{before}{stored}{after}" if before or after else stored

    @cached_property
    def _around_text(self) -> tuple[str, str]:
        last = self._sections[-1]
        before, _, after = last.frame.partition(_NUMBER) if "@" in last.tokens else ("", "", "")
        return before.lstrip(), after.rstrip()

    @cached_property
    def _sections(self) -> list["_Section"]:
        parts: list[list[str]] = [[]]
        for token in _TOKEN.findall(self.code):
            if token == ";":
                parts.append([])
            else:
                parts[-1].append(token)
        return list(map(_Section, parts))

    def _shown(self, stored: str) -> str:
        value = float(stored)
        section, is_for_negatives = self._section_of(value)
        if section.is_date:
            return _date(stored, self.from_1904)
        if _NUMBER not in section.frame:  # words in place of the number, or a dash for zero
            return section.frame if any(map(str.isalpha, section.frame)) else _shortest(stored)
        frame, sign = section.frame, "-" * (value < 0)
        if is_for_negatives and (minus := _MINUS.search(frame)):
            frame = frame.replace(minus[0], "", 1)
            frame = frame.replace(")", "", 1) if minus[0] == "(" else frame
        text = sign + frame.strip().replace(_NUMBER, section.figures(abs(value)))
        if is_for_negatives and frame == section.frame and not section.is_coloured:
            return Suspect(text, Cause.HIDDEN_SIGN)
        return Suspect(text, Cause.EXPONENT) if section.has_exponent else text

    def _section_of(self, value: float) -> tuple["_Section", bool]:
        """Also whether it is for negative numbers alone, and so must show their sign itself."""
        sections = [s for s in self._sections[:3] if "@" not in s.tokens] or self._sections[:1]
        usual = [(">" if sections[2:] else ">=", 0.0), ("<", 0.0)]
        if len(sections) == 1 or (len(sections) == 2 and sections[0].condition):
            usual = []  # the last one takes every other number
        for index, section in enumerate(sections):
            condition = section.condition or (usual[index] if index < len(usual) else None)
            if condition is None:
                return section, False
            if _COMPARISONS[condition[0]](value, condition[1]):
                return section, value < 0 and condition[0] in ("<", "<=") and condition[1] <= 0
        return _Section([]), False


@dataclass(frozen=True)
class _Section:
    tokens: Sequence[str]

    @cached_property
    def condition(self) -> tuple[str, float] | None:
        match = next(filter(None, map(_CONDITION.fullmatch, self.tokens)), None)
        return (match[1], float(match[2])) if match else None

    @cached_property
    def is_coloured(self) -> bool:
        return any(map(_COLOUR.fullmatch, self.tokens))

    @cached_property
    def is_date(self) -> bool:
        letters = "ymdhs" if self._core else "ymdhsgea"
        return any(t.lower() in tuple(letters) or _ELAPSED.fullmatch(t) for t in self.tokens)

    @cached_property
    def has_exponent(self) -> bool:
        return any(token.upper() in ("E+", "E-") for token in self._core)

    @cached_property
    def _edges(self) -> tuple[int, int]:
        """Of the tokens that lay out the number."""
        tokens = self.tokens
        places = [i for i, t in enumerate(tokens) if t in _DIGITS or t.lower() in _WHOLE_VALUE]
        places += [i for i, t in enumerate(tokens) if _is_denominator(t)]
        if not places:
            return 0, 0
        start, end = min(places), max(places) + 1
        while tokens[end : end + 1] in ([","], ["."]):
            end += 1
        return start - (tokens[max(start - 1, 0)] == "."), end

    @cached_property
    def _core(self) -> Sequence[str]:
        return self.tokens[slice(*self._edges)]

    @cached_property
    def frame(self) -> str:
        """Its literal text, around `_NUMBER` if it shows one."""
        start, end = self._edges
        before, after = (
            "".join(map(_literal, part)) for part in (self.tokens[:start], self.tokens[end:])
        )
        if self._core and _is_denominator(self._core[0]):  # 1/000, which is no fraction to Excel
            before += "/"
        return (before + _NUMBER * bool(self._core) + after).strip()

    def figures(self, value: float) -> str:
        core = self._core
        thousands = len(re.findall(r",(?=,*(?:\.|$))", "".join(t for t in core if len(t) == 1)))
        if shift := 2 * self.tokens.count("%") - 3 * thousands:
            value = float(f"{value * 10.0**shift:.15g}")
        if denominator := next(filter(_is_denominator, core[1:]), None):
            return _fraction(value, denominator[1:])
        marks = (t for t in core[1:] if t not in _DIGITS and t not in (",", "."))
        if not self.has_exponent and "".join(map(_literal, marks)).strip():
            return _filled(core, value)
        return _digits(value).zfill(len(core) if set(core) == {"0"} else 0)


def _is_denominator(token: str) -> bool:
    return token[0] == "/" and len(token) > 1


def _literal(token: str) -> str:
    if token[0] == "[" and len(token) > 1:
        return currency[1] if (currency := _CURRENCY.fullmatch(token)) else ""
    if token[0] in "_*":  # padding
        return ""
    return token[1:-1] if token[0] == '"' else token.removeprefix("\\")


def _fraction(value: float, denominator: str) -> str:
    """Excel rounds the numerator: 0.35 shows as 4/10, and is 3.5/10 here."""
    if value.is_integer():
        return _digits(value)
    if denominator[0] not in _DIGITS:
        return f"{value * int(denominator):.15g}/{denominator}"
    near = Fraction(value).limit_denominator(10**6)
    return str(near) if isclose(near, value, rel_tol=1e-12) else f"{value:.15f}/1"


def _filled(core: Sequence[str], value: float) -> str:
    """Text between the digits, as in 00-00: they fill the places from the right."""
    decimals = sum(t in _DIGITS for t in core[core.index(".") :]) if "." in core else 0
    digits, text = list(f"{value:.{decimals}f}".replace(".", "")), ""
    for token in reversed(core):
        if token in _DIGITS:
            text = (digits.pop() if digits else "0" * (token == "0")) + text
        elif token != ",":
            text = _literal(token) + text
    return "".join(digits) + text


def _digits(value: float) -> str:
    return repr(value).removesuffix(".0")


def _shortest(stored: str) -> str:
    """Excel stores 17 digits, so that 1.1 comes as 1.1000000000000001."""
    return stored.removesuffix(".0") if len(stored) < 16 else _digits(float(stored))


def _date(stored: str, from_1904: bool) -> Suspect:
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    try:
        text = (epoch + timedelta(days=float(stored))).date().isoformat()
    except (OverflowError, ValueError):
        text = stored
    return Suspect(text, Cause.DATE)
