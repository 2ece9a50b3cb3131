"""Turns a formula's expression into notation, in symbols or with the numbers put in."""

import ast
from collections.abc import Callable, Iterable, Mapping
from math import inf, isinf
from typing import Any

import numpy as np

from keiryo.calc import functions
from keiryo.calc.notation import (
    PRODUCT,
    Fraction,
    Group,
    Math,
    MathRow,
    Numeral,
    Operator,
    Power,
    Root,
    Word,
    numeral,
    symbol,
)

_VOCABULARY = {name: getattr(functions, name) for name in functions.__all__}
_WORDS = {"minimum": "min", "maximum": "max", "exp": "exp", "ln": "ln"}
_TRIGONOMETRIC = ("sin", "cos", "tan")
_SUMS: dict[type[ast.operator], str] = {ast.Add: "+", ast.Sub: "−"}
_RELATIONS: dict[type[ast.cmpop], str] = {
    ast.Lt: "<",
    ast.LtE: "≤",
    ast.Gt: ">",
    ast.GtE: "≥",
    ast.Eq: "=",
    ast.NotEq: "≠",
}
_OPPOSITES: dict[type[ast.cmpop], ast.cmpop] = {
    ast.Lt: ast.GtE(),
    ast.LtE: ast.Gt(),
    ast.Gt: ast.LtE(),
    ast.GtE: ast.Lt(),
    ast.Eq: ast.NotEq(),
    ast.NotEq: ast.Eq(),
}


def take_branches(node: ast.expr, values: Mapping[str, Any]) -> tuple[ast.expr, list[ast.expr]]:
    """The expression without its `where`s, and the comparisons that hold on the way there."""
    conditions: list[ast.expr] = []

    def visit(node: ast.expr) -> ast.expr:
        match node:
            case ast.Call(func=ast.Name(id="where"), args=[condition, then, otherwise]):
                conditions.extend(_reasons(condition, values))
                return visit(then if _holds(condition, values) else otherwise)
        return _rebuilt(node, visit)

    return visit(node), conditions


def without_idle_terms(node: ast.expr, values: Mapping[str, Any]) -> ast.expr:
    """Without the terms that an unlimited strength has switched off, such as + 0/∞."""
    unlimited = {name for name, value in values.items() if np.ndim(value) == 0 and isinf(value)}

    def kept(terms: list[ast.expr], idle: float) -> list[ast.expr]:
        def is_idle(term: ast.expr) -> bool:
            mentions = not unlimited.isdisjoint(names_in([term]))
            return mentions and bool(np.all(_evaluated(term, values) == idle))

        return [visit(term) for term in [t for t in terms if not is_idle(t)] or terms[:1]]

    def visit(node: ast.expr) -> ast.expr:
        match node:
            case ast.BinOp(left, ast.Add(), right):
                first, *rest = kept([left, right], 0)
                return ast.BinOp(first, ast.Add(), rest[0]) if rest else first
            case ast.Call(func=ast.Name(id="minimum" | "maximum" as name), args=arguments):
                first, *rest = kept(arguments, inf if name == "minimum" else 0)
                return ast.Call(node.func, [first, *rest], []) if rest else first
        return _rebuilt(node, visit)

    return visit(node) if unlimited else node


def _rebuilt(node: ast.expr, visit: Callable[[ast.expr], ast.expr]) -> ast.expr:
    match node:
        case ast.Call(func=function, args=arguments):
            return ast.Call(function, [visit(argument) for argument in arguments], [])
        case ast.BinOp(left, operator, right):
            return ast.BinOp(visit(left), operator, visit(right))
        case ast.UnaryOp(operator, operand):
            return ast.UnaryOp(operator, visit(operand))
    return node


def _evaluated(node: ast.expr, values: Mapping[str, Any]) -> Any:
    # The code is a rule's own source, never the user's input.
    code = compile(ast.fix_missing_locations(ast.Expression(node)), "<formula>", "eval")
    with np.errstate(all="ignore"):
        return eval(code, _VOCABULARY, values)


def _holds(condition: ast.expr, values: Mapping[str, Any]) -> bool:
    return bool(_evaluated(condition, values))


def _reasons(condition: ast.expr, values: Mapping[str, Any]) -> list[ast.expr]:
    """The true statements that decide a condition. A bare flag has nothing to print."""
    holds = _holds(condition, values)
    match condition:
        case ast.Compare(left, [relation], right):
            return [condition if holds else ast.Compare(left, [_OPPOSITES[type(relation)]], right)]
        case ast.BinOp(left, ast.BitAnd() | ast.BitOr(), right):
            deciding = (part for part in (left, right) if _holds(part, values) == holds)
            return [reason for part in deciding for reason in _reasons(part, values)]
    return []


def names_in(nodes: Iterable[ast.expr]) -> list[str]:
    """The names that the expressions mention, in reading order."""
    found = (n for node in nodes for n in ast.walk(node) if isinstance(n, ast.Name))
    return list(dict.fromkeys(n.id for n in sorted(found, key=lambda n: (n.lineno, n.col_offset))))


def in_symbols(node: ast.expr, symbols: Mapping[str, str]) -> Math:
    """Typeset with each parameter shown as the name that `symbols` gives it."""
    return _Typesetter(lambda name: symbol(symbols[name]), None).set(node)


def in_numbers(node: ast.expr, values: Mapping[str, Any]) -> Math:
    return _Typesetter(lambda name: numeral(float(values[name])), values).set(node)


class _Typesetter:
    def __init__(self, leaf: Callable[[str], Math], values: Mapping[str, Any] | None) -> None:
        self._leaf = leaf
        self._values = values

    def set(self, node: ast.expr) -> Math:
        match node:
            case ast.Constant(value=int() | float() as value):
                return numeral(value, digits=10)
            case ast.Name(id="pi"):
                return symbol("pi")
            case ast.Name(id="UNDEFINED"):
                return numeral(functions.UNDEFINED)
            case ast.Name(id=name):
                return self._leaf(name)
            case ast.UnaryOp(ast.USub(), operand):
                return _row(Operator("−"), self._factor(operand))
            case ast.BinOp(left, operator, right):
                return self._arithmetic(left, operator, right)
            case ast.Compare(left, [relation], [right]):
                return _row(self.set(left), Operator(_RELATIONS[type(relation)]), self.set(right))
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, arguments)
        raise TypeError(f"cannot typeset {ast.unparse(node)}")

    def _arithmetic(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> Math:
        match operator:
            case ast.Div():
                return Fraction(self.set(left), self.set(right))
            case ast.Pow():
                base = self.set(left)
                bare = not (
                    isinstance(base, MathRow | Fraction | Power | Root) or _is_negative(base)
                )
                return Power(base if bare else Group(base), self.set(right))
            case ast.Mult():
                second = self._factor(right)
                explicit = self._values is not None or _starts_with_number(second)
                return _row(self._factor(left), Operator("×") if explicit else PRODUCT, second)
        return _row(self.set(left), Operator(_SUMS[type(operator)]), self._factor(right))

    def _factor(self, node: ast.expr) -> Math:
        """In brackets if it is a sum or starts with a minus."""
        result = self.set(node)
        is_sum = isinstance(result, MathRow) and any(
            item in (Operator("+"), Operator("−")) for item in result.items
        )
        return Group(result) if is_sum or _is_negative(result) else result

    def _call(self, name: str, arguments: list[ast.expr]) -> Math:
        if name == "total":
            return self._total(arguments[0])
        content = _separated([self.set(argument) for argument in arguments], Operator(","))
        if name == "sqrt":
            return Root(content)
        if name in ("abs", "absolute"):
            is_plain = isinstance(content, Numeral) and not _is_negative(content)
            return content if is_plain else Group(content, "|", "|")
        if name in _TRIGONOMETRIC:
            degrees = () if self._values is None else (Word("°"),)
            return _row(Word(name), Group(_row(content, *degrees)))
        return _row(Word(_WORDS[name]), Group(content))

    def _total(self, term: ast.expr) -> Math:
        if self._values is None:
            return _row(Word("Σ"), self._factor(term))
        used = {name: self._values[name] for name in names_in([term]) if name in self._values}
        rows = zip(*np.broadcast_arrays(*map(np.atleast_1d, used.values())), strict=True)
        terms = [in_numbers(term, dict(zip(used, row, strict=True))) for row in rows]
        terms = [Group(item) if _is_negative(item) else item for item in terms]
        return _separated(terms or [Numeral("0")], Operator("+"))


def _row(*parts: Math) -> Math:
    items = [
        item for part in parts for item in (part.items if isinstance(part, MathRow) else (part,))
    ]
    return items[0] if len(items) == 1 else MathRow(tuple(items))


def _separated(parts: list[Math], separator: Operator) -> Math:
    return _row(*[item for part in parts for item in (separator, part)][1:])


def _first(node: Math) -> Math:
    match node:
        case MathRow(items=(first, *_)) | Power(base=first):
            return _first(first)
    return node


def _is_negative(node: Math) -> bool:
    first = _first(node)
    return isinstance(first, Numeral | Operator) and first.text.startswith("−")


def _starts_with_number(node: Math) -> bool:
    return isinstance(_first(node), Numeral)
