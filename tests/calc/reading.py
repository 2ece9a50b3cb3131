"""Reads printed mathematics back, as one would with a calculator."""

from math import nan

import numpy as np

from keiryo.calc import notation

_SIGNS = {"": "*", "×": "*", "−": "-"}
_WORDS = {
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "exp": np.exp,
    "ln": np.log,
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "tan": lambda degrees: np.tan(np.radians(degrees)),
    "π": np.pi,
    "nan": nan,
    "inf": np.inf,
}


def as_a_reader_would(node):
    """Python for what the eye sees, with no brackets but those printed or drawn."""
    read = as_a_reader_would
    match node:
        case notation.Numeral(text):
            return text.replace("−", "-").replace("—", "nan").replace("∞", "inf")
        case notation.Symbol(text) | notation.Word(text):
            return text.replace("°", "")
        case notation.Operator(text):
            return _SIGNS.get(text, text)
        case notation.MathRow(items):
            return " ".join(map(read, items))
        case notation.Group(content, opening):
            return f"{'abs' if opening == '|' else ''}({read(content)})"
        case notation.Fraction(numerator, denominator):
            return f"(({read(numerator)}) / ({read(denominator)}))"
        case notation.Power(base, exponent):
            return f"{read(base)} ** ({read(exponent)})"
        case notation.Root(content):
            return f"({read(content)}) ** 0.5"


def calculated(node):
    return eval(as_a_reader_would(node), _WORDS)
