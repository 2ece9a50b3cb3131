"""Typeset mathematics as a small tree, which each report format prints in its own way."""

from dataclasses import dataclass
from math import ceil, floor, isfinite, isnan, log10
from typing import TypeAlias


@dataclass(frozen=True, slots=True)
class Symbol:
    base: str
    subscript: str = ""


@dataclass(frozen=True, slots=True)
class Numeral:
    text: str


@dataclass(frozen=True, slots=True)
class Operator:
    """A sign between or before terms. PRODUCT marks a product that is written without one."""

    text: str


@dataclass(frozen=True, slots=True)
class Word:
    """An upright name, such as min or cos."""

    text: str


@dataclass(frozen=True, slots=True)
class MathRow:
    items: tuple["Math", ...]


@dataclass(frozen=True, slots=True)
class Group:
    content: "Math"
    opening: str = "("
    closing: str = ")"


@dataclass(frozen=True, slots=True)
class Fraction:
    numerator: "Math"
    denominator: "Math"


@dataclass(frozen=True, slots=True)
class Power:
    base: "Math"
    exponent: "Math"


@dataclass(frozen=True, slots=True)
class Root:
    content: "Math"


Math: TypeAlias = Symbol | Numeral | Operator | Word | MathRow | Group | Fraction | Power | Root

PRODUCT = Operator("")

_NOISE = 1e-10
"""Less is a solver's rounding error, in any of the units that are printed."""

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "zeta": "ζ",
    "eta": "η",
    "theta": "θ",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "nu": "ν",
    "xi": "ξ",
    "pi": "π",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "chi": "χ",
    "psi": "ψ",
    "omega": "ω",
    "Gamma": "Γ",
    "Delta": "Δ",
    "Lambda": "Λ",
    "Sigma": "Σ",
}


def symbol(name: str) -> Symbol:
    """Read a name as a symbol: ``fc`` is f with subscript c, ``sigma_ft`` σ with ft."""
    head, _, tail = name.partition("_")
    stem = head.rstrip("0123456789")
    base = stem if stem in _GREEK else head[0]
    subscripts = (head.removeprefix(base), *tail.split("_"))
    return Symbol(
        _GREEK.get(base, base), ",".join(_GREEK.get(part, part) for part in subscripts if part)
    )


def figures(value: float, digits: int = 4) -> str:
    """A number to `digits` significant figures, keeping every digit before the point."""
    if not isfinite(value):
        return "—" if isnan(value) else "∞" if value > 0 else "-∞"
    if abs(value) < _NOISE:
        return "0"
    decimals = min(12, max(0, digits - 1 - floor(log10(abs(value)))))
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def numeral(value: float, digits: int = 4) -> Math:
    """A number for a formula: very large and very small ones as a power of a thousand."""
    size = abs(value)
    if not isfinite(value) or size < _NOISE or 1e-4 <= size < 1e6:
        return Numeral(figures(value, digits).replace("-", "−"))
    exponent = 3 * floor(log10(size) / 3)
    mantissa = Numeral(figures(value / 10.0**exponent, digits).replace("-", "−"))
    power = Power(Numeral("10"), Numeral(str(exponent).replace("-", "−")))
    return MathRow((mantissa, Operator("×"), power))


def ratio_text(ratio: float | None) -> str:
    """A ratio rounded up to two places, so that 1.004 never shows as 1.00."""
    if ratio is None or isnan(ratio):
        return "—"
    if ratio >= 1e4:
        return ">9999"
    return f"{ceil(round(ratio * 100, 10)) / 100:.2f}"


_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def plain(node: Math) -> str:
    """One line of text, for the terminal and for spreadsheets."""
    match node:
        case Symbol(base, subscript):
            return base + subscript
        case Numeral(text) | Word(text):
            return text
        case Operator(text):
            return {"": "·", ",": ", "}.get(text, f" {text} ")
        case MathRow(items):
            return "".join(map(_plain_item, items)).strip()
        case Group(content, opening, closing):
            return opening + plain(content) + closing
        case Fraction(numerator, denominator):
            return f"{_plain_operand(numerator)}/{_plain_operand(denominator)}"
        case Power(base, Numeral(text)) if text.lstrip("−").isdigit():
            return plain(base) + text.translate(_SUPERSCRIPTS)
        case Power(base, exponent):
            return f"{plain(base)}^{_plain_operand(exponent)}"
        case Root(content):
            return "√" + _plain_operand(content)


def _plain_item(node: Math) -> str:
    return f"({plain(node)})" if isinstance(node, Fraction) else plain(node)


def _plain_operand(node: Math) -> str:
    return f"({plain(node)})" if isinstance(node, MathRow | Fraction) else plain(node)
