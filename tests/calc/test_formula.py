"""One definition gives the number and its printed working."""

import ast
from math import nan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from keiryo.calc import notation
from keiryo.calc.clause import Basis, Constant, Publication
from keiryo.calc.formula import Formula, formula
from keiryo.calc.functions import UNDEFINED, absolute, cos, minimum, pi, sqrt, total, where
from keiryo.calc.notation import figures, numeral, plain, ratio_text, symbol
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.typeset import in_numbers, in_symbols, names_in, take_branches
from keiryo.rules.index import declared
from tests.calc.reading import calculated

BOOK = Publication("Book", Text("本", "Book"))
CLAUSE = BOOK.clause("1", "座屈", "Buckling")
READING = CLAUSE.reading(Basis.PRACTICE, "係数", "Factor", Text("理由", "Reason"))
FACTOR = Constant(2, "test.factor", READING, "係数", "Factor")


@formula("sigma_e", "N/mm²", CLAUSE, "座屈", "Euler")
def euler(E, lk, i):
    return pi**2 * E / (lk / i) ** 2


@formula("f", "", None, "分岐", "Branch")
def branch(x, low, high):
    return where(x <= 1, low, where((x < 2) & (high > 0), sqrt(high), UNDEFINED))


@formula("g", "", None, "倍", "Scaled")
def scaled(x, k=FACTOR):
    return k * x


@formula("A", "mm²", None, "和", "Sum")
def area(b, t):
    return total(b * t)


def test_a_step_shows_symbols_numbers_and_result():
    sheet = Sheet().give(E=205_000, lky=2000, iy=20)
    sheet.derive(euler, lk="lky", i="iy")
    (step,) = sheet.steps()
    assert step.value == pytest.approx(202.3269, abs=1e-4)
    assert plain(step.symbols) == "(π²·E)/(lky/iy)²"
    assert plain(step.numbers) == "(π² × 205000)/(2000/20)²"
    assert (step.unit, step.clause) == ("N/mm²", CLAUSE)


@pytest.mark.parametrize(
    ("row", "value", "shown", "conditions", "lines"),
    [
        (0, 5, "low", ["x ≤ 1"], ["low", "f"]),
        (1, 3, "√high", ["x > 1", "x < 2", "high > 0"], ["high", "f"]),
        (2, nan, "—", ["x > 1", "x ≥ 2"], ["f"]),
    ],
)
def test_a_row_prints_only_the_branch_that_it_takes(row, value, shown, conditions, lines):
    sheet = Sheet().give(x=[1, 1.5, 2])
    sheet.state("low", 5, "", None, "low")
    sheet.state("high", 9, "", None, "high")
    sheet.derive(branch)
    steps = sheet.steps("f", row=row)
    assert [step.name for step in steps] == lines
    assert steps[-1].value == pytest.approx(value, nan_ok=True)
    assert plain(steps[-1].symbols) == shown
    assert [plain(condition) for condition in steps[-1].conditions] == conditions


@pytest.mark.parametrize(("overrides", "expected"), [({}, 6), ({"test.factor": 5}, 15)])
def test_a_constant_is_recorded_and_can_be_overridden(overrides, expected):
    sheet = Sheet(overrides).give(x=3)
    assert sheet.derive(scaled) == expected
    assert sheet.constants("g") == [FACTOR]
    assert sheet.clauses("g") == [READING]
    assert bool(sheet.steps("g")[0].note) == bool(overrides)


def test_a_sum_is_written_out_term_by_term():
    sheet = Sheet().give(t=2).give_terms(b=[10, -4])
    assert sheet.derive(area) == 12
    assert plain(sheet.steps()[0].numbers) == "10 × 2 + (−4) × 2"


def test_a_name_is_set_once_and_a_copy_leaves_its_source_alone():
    sheet = Sheet().give(x=1)
    sheet.copy().give(y=2)
    assert "y" not in sheet
    with pytest.raises(ValueError, match="already"):
        sheet.give(x=2)


def test_a_formula_of_several_statements_is_refused():
    @formula("x", "", None, "x", "x")
    def hidden(a):
        a = 2 * a
        return a + 1

    with pytest.raises(TypeError, match="one return"):
        _ = hidden.expression


def test_a_missing_value_is_never_passed_over():
    assert np.isnan(minimum(1, nan, 2))
    assert absolute(cos(120)) == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("name", "base", "subscript"),
    [("fc", "f", "c"), ("sigma_ft", "σ", "ft"), ("beta1", "β", "1"), ("fc_L", "f", "c,L")],
)
def test_names_read_as_symbols(name, base, subscript):
    assert symbol(name) == notation.Symbol(base, subscript)


@pytest.mark.parametrize(
    ("ratio", "shown"),
    [(1.004, "1.01"), (1, "1.00"), (0.07, "0.07"), (0.991, "1.00"), (None, "—"), (1e9, ">9999")],
)
def test_a_ratio_is_rounded_up(ratio, shown):
    assert ratio_text(ratio) == shown


@given(st.floats(1 + 1e-12, 100))
def test_a_failure_never_shows_as_one(ratio):
    assert float(ratio_text(ratio)) > 1


def test_numbers_keep_four_figures_and_every_whole_digit():
    assert [figures(v) for v in (123456.7, 0.012346, 2.5, 0)] == ["123457", "0.01235", "2.5", "0"]
    assert plain(numeral(-7.2541e8)) == "−725.4 × 10⁶"


def flags_of(rule):
    function = rule.function
    return {name for name, kind in function.__annotations__.items() if "bool" in str(kind)}


@pytest.mark.parametrize("rule", declared(Formula), ids=lambda rule: rule.function.__name__)
def test_every_printed_formula_gives_the_computed_number(rule):
    random = np.random.default_rng(0)
    flags = flags_of(rule)
    for _ in range(12):
        values = {
            name: random.random() < 0.5
            if name in flags
            else float(f"{10 ** random.uniform(-1, 2):.3g}")
            for name in rule.parameters
        }
        values = {name: np.asarray(value)[()] for name, value in values.items()}
        expression, conditions = take_branches(rule.expression, values)
        for part in (expression, *conditions):
            assert plain(in_symbols(part, {name: name for name in values}))
        computed = rule(**values)
        if np.isfinite(computed):
            printed = in_numbers(expression, values)
            assert calculated(printed) == pytest.approx(computed, rel=1e-8), plain(printed)


@pytest.mark.parametrize("rule", declared(Formula), ids=lambda rule: rule.function.__name__)
def test_every_formula_uses_each_parameter(rule):
    assert isinstance(rule.expression, ast.expr)
    assert set(rule.parameters) <= set(names_in([rule.expression]))
