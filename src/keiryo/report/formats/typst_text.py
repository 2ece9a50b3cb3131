"""Text and mathematics as Typst expressions. All text is a string literal, never markup."""

import re
from collections.abc import Sequence
from typing import assert_never

from keiryo.calc.notation import (
    Fraction,
    Group,
    Math,
    MathRow,
    Numeral,
    Operator,
    Power,
    Root,
    Symbol,
    Word,
)
from keiryo.report.formats.equations import lines
from keiryo.report.formats.outline import Place
from keiryo.report.formats.runs import TextRun
from keiryo.report.lettering import ems, printable

POINT = 25.4 / 72

_DECIMAL = re.compile(r"−?[0-9]+(\.[0-9]+)?")
_UNBROKEN = re.compile(r"[!-~]{8,}")
_ZERO_WIDTH_SPACE = "\u200b"
_SIGNS = {"": "thin", "≤": "≦", "≥": "≧", "·": "dot.op"}


def flag(value: bool) -> str:
    return "true" if value else "false"


def array(items: Sequence[str]) -> str:
    return "(" + "".join(f"{item}," for item in items) + ")"


def fractions(shares: Sequence[float]) -> str:
    return array([f"{share:.2f}fr" for share in shares])


def anchored(code: str, place: Place | None) -> str:
    return f"[#{code}<{place.anchor}>]" if place and place.anchor else code


def literal(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def inline(parts: Sequence[TextRun | Math], room: float) -> str:
    """An expression for the runs, which can wrap within `room` ems."""
    return "+".join(_part(part, room) for part in parts) or '""'


def _part(part: TextRun | Math, room: float) -> str:
    if not isinstance(part, TextRun):
        return "+linebreak()+".join(f"${math(row)}$" for row in lines([part], max(room, 12)))
    text = part.text
    if part.anchor:
        return f"{part.style}(<{part.anchor}>,{literal(text)})"
    if ems(text) > room:
        text = _UNBROKEN.sub(lambda word: _breakable(word[0], room), text)
    return f"{part.style}({literal(text)})" if part.style else literal(text)


def _breakable(word: str, room: float) -> str:
    """Typst lets a word that is wider than its cell run over the next."""
    longest = max(map(ems, re.split("(?<=[-/])(?=[A-Za-z])", word)))
    return _ZERO_WIDTH_SPACE.join(word) if longest > 1.05 * room else word


def math(node: Math) -> str:
    match node:
        case Symbol(base, subscript):
            return _token(base) + (f"_{literal(printable(subscript))}" if subscript else "")
        case Numeral(text):
            return text if _DECIMAL.fullmatch(text) else _token(text)
        case Operator(text):
            return _SIGNS.get(text) or _token(text)
        case Word(text):
            return f"op({literal(printable(text))})" if text.isalpha() else _token(text)
        case MathRow(items):
            return " ".join(map(math, items))
        case Group(content, opening, closing):
            return f"lr({_token(opening)}{math(content)}{_token(closing)})"
        case Fraction(numerator, denominator):
            return f"frac({math(numerator)},{math(denominator)})"
        case Power(base, exponent):
            return f"attach({math(base)},tr:{math(exponent)})"
        case Root(content):
            return f"sqrt({math(content)})"
    assert_never(node)


def _token(text: str) -> str:
    """One character keeps its mathematical class and italics; more are upright text."""
    text = printable(text)
    if len(text) != 1 or text.isspace():
        return literal(text)
    return text if text.isalnum() else f"\\{text}"
