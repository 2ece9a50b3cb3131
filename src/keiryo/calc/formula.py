"""A formula is an ordinary function of one expression.

Calling it computes on numbers or arrays. For the report its own source is read and typeset,
so the printed formula cannot differ from the computed one::

    @formula("sigma_f", "N/mm²", FLEXURAL, "弾性曲げ座屈強度", "Flexural buckling stress")
    def flexural_buckling(E: Value, lk: Value, i: Value) -> Value:
        return pi**2 * E / (lk / i) ** 2

The expression may use its parameters, numbers, arithmetic, comparisons joined by `&`
and `|`, and what `keiryo.calc.functions` offers.
"""

import ast
import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, ParamSpec, cast

import numpy as np

from keiryo.calc.clause import Clause, Constant
from keiryo.calc.functions import Value
from keiryo.calc.text import TERMS, Text

P = ParamSpec("P")


@dataclass(frozen=True, eq=False)
class Formula(Generic[P]):
    symbol: str
    unit: str
    clause: Clause | None
    """None for plain mechanics, such as σ = N/A, which needs no authority."""
    label: Text
    function: Callable[P, Value]

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Value:
        # Both sides of a branch are computed, and the side not taken may leave its domain.
        function: Callable[..., Value] = self.function
        with np.errstate(all="ignore"):
            return function(*map(_numpy, args), **{k: _numpy(v) for k, v in kwargs.items()})

    @cached_property
    def parameters(self) -> dict[str, Constant | None]:
        """Each parameter, with the constant that is its default if it has one."""
        return {
            name: parameter.default if isinstance(parameter.default, Constant) else None
            for name, parameter in inspect.signature(self.function).parameters.items()
        }

    @cached_property
    def expression(self) -> ast.expr:
        """The returned expression. Read only when printed, which keeps start-up short."""
        match ast.parse(textwrap.dedent(inspect.getsource(self.function))).body:
            case [ast.FunctionDef(body=[ast.Return(value=ast.expr() as expression)])] | [
                ast.FunctionDef(body=[ast.Expr(), ast.Return(value=ast.expr() as expression)])
            ]:
                return expression
        raise TypeError(f"{self.function.__qualname__} must be one return statement")


def _numpy(value: object) -> object:
    """Out of a domain, Python's numbers raise or turn complex where NumPy's give inf or NaN."""
    is_number = isinstance(value, (int, float)) and not isinstance(value, bool)
    return np.float64(cast(float, value)) if is_number else value


def formula(
    symbol: str, unit: str, clause: Clause | None, ja: str, en: str = ""
) -> Callable[[Callable[P, Value]], Formula[P]]:
    """Declare the symbol, unit, clause and name of a function's result. A term needs no `en`."""

    def declare(function: Callable[P, Value]) -> Formula[P]:
        return Formula(symbol, unit, clause, Text(ja, en) if en else TERMS[ja], function)

    return declare
