"""Mathematics as MathML Core, which browsers typeset without scripts."""

from html import escape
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

_SIGNS = {"≤": "≦", "≥": "≧"}


def mathml(node: Math, *, display: bool = False) -> str:
    """With `display`, fractions are full size."""
    return ('<math displaystyle="true">' if display else "<math>") + _element(node) + "</math>"


def _element(node: Math) -> str:
    match node:
        case Symbol(base, subscript):
            name = f"<mi>{escape(base)}</mi>"
            return f"<msub>{name}<mtext>{escape(subscript)}</mtext></msub>" if subscript else name
        case Numeral(text):
            return f"<mn>{escape(text)}</mn>"
        case Operator(text):
            sign = escape(_SIGNS.get(text, text))
            return f"<mo>{sign}</mo>" if sign else '<mspace width="0.17em"></mspace>'
        case Word(text):
            return f"<mtext>{escape(text)}</mtext>"
        case MathRow(items):
            return f"<mrow>{''.join(map(_element, items))}</mrow>"
        case Group(content, opening, closing):
            return _element(MathRow((Operator(opening), content, Operator(closing))))
        case Fraction(numerator, denominator):
            return f"<mfrac>{_element(numerator)}{_element(denominator)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{_element(base)}{_element(exponent)}</msup>"
        case Root(content):
            return f"<msqrt>{_element(content)}</msqrt>"
    assert_never(node)
