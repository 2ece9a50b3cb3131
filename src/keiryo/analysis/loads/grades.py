"""Raises a load by the project's housing grade, once, on the sheet that derives it."""

from dataclasses import replace

from keiryo.calc.formula import Formula
from keiryo.calc.notice import Notice
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, join
from keiryo.project.context import Context
from keiryo.rules.loads import grades as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.combinations import COMPANION_SNOW

_WITH_FACTOR = Text("（等級の倍率を含む）", ", with the grade's factor")
_RAISED = Text(
    "敷地の条件から算定した荷重は、等級の倍率を含みます: {factors}",
    "The loads that are derived from the site include the grades' factors: {factors}",
)


def grade_factor(context: Context, kind: Kind) -> float:
    """For a load that is derived off any sheet."""
    factor = context.sheet().load_factors.get(kind)
    return context.value(factor) if factor else 1.0


def companion_snow(context: Context) -> float:
    """The share of the graded snow that acts with wind or earthquake: one load at a time."""
    return COMPANION_SNOW / grade_factor(context, Kind.SNOW)


def derive_graded(sheet: Sheet, kind: Kind, formula: Formula[...]) -> None:
    """Like `Sheet.derive`, for the formula that gives a load of this kind its size."""
    if kind not in sheet.load_factors:
        sheet.derive(formula)
        return
    sheet.derive(formula, _of_the_law(formula.symbol))
    _multiply(sheet, kind, formula.symbol, formula.unit, formula.label)


def state_graded(sheet: Sheet, kind: Kind, name: str, value: float, unit: str, label: Text) -> None:
    """Like `Sheet.state`, for a value that is given at the level of the law."""
    if kind not in sheet.load_factors:
        sheet.state(name, value, unit, None, label)
        return
    sheet.state(_of_the_law(name), value, unit, None, label)
    _multiply(sheet, kind, name, unit, label)


def grade_notices(context: Context) -> list[Notice]:
    factors = [f"{kind} × {context.value(k):g}" for kind, k in context.sheet().load_factors.items()]
    return [Notice(_RAISED.format(factors=join(factors)))] if factors else []


def _of_the_law(name: str) -> str:
    return f"{name}0" if "_" in name else f"{name}_0"


def _multiply(sheet: Sheet, kind: Kind, name: str, unit: str, label: Text) -> None:
    factor = f"gamma_{kind}"  # k is the factor of a combination, which may be on the same sheet
    if factor not in sheet:
        sheet.use(factor, sheet.load_factors[kind])
    in_its_unit = replace(law.graded, unit=unit)
    sheet.derive(in_its_unit, name, label=label + _WITH_FACTOR, k=factor, F0=_of_the_law(name))
