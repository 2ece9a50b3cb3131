"""With a calculator, the numbers that a working prints give the result that it prints."""

import re
from dataclasses import replace
from math import isfinite

import pytest

from keiryo.calc.formula import formula
from keiryo.calc.functions import absolute, maximum, minimum
from keiryo.calc.notation import figures, plain
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.report.document import Calculation, Number
from keiryo.report.formats.equations import asides, sides
from keiryo.report.formats.repeats import blocks_without_repeats
from keiryo.report.formats.runs import as_text
from keiryo.report.twins import join_signs
from tests.calc.reading import calculated
from tests.examples import blocks, report

INF = float("inf")


def as_printed(step):
    return sides(replace(step, name="ratio", symbols=None))[0]


def within_rounding(step):
    """Of four figures, which a difference of near numbers magnifies."""
    terms = re.findall(r"[\d.]+", plain(step.numbers)) if "−" in plain(step.numbers) else []
    return pytest.approx(step.value, rel=0.01, abs=1e-3 * max(map(float, terms), default=1e-6))


@pytest.mark.parametrize("kind", ["house", "shed", "carport", "purlin", "members", "footings"])
def test_each_line_of_an_example_adds_up_as_printed(kind):
    steps = [s for c in blocks(report(kind), Calculation) for s in c.steps if s.numbers]
    wrong = [
        (step.name, plain(step.numbers), step.value)
        for step in steps
        if isfinite(step.value) and calculated(as_printed(step)) != within_rounding(step)
    ]
    assert len(steps) > 50
    assert wrong == []


@formula("ratio", "", None, "検定比")
def two_terms(Q, Qa, T, Ta):
    return (absolute(Q) / Qa + T / Ta) / 2


@formula("f", "", None, "許容応力度")
def bounded(a, b, c):
    return minimum(a, b, c) * maximum(a / b, 0.5)


@pytest.mark.parametrize(
    ("line", "values", "printed"),
    [
        (two_terms, {"Q": 3, "Qa": 4, "T": 0, "Ta": INF}, "(3/4)/2"),
        (two_terms, {"Q": -3, "Qa": 4, "T": 0, "Ta": 5}, "((|−3|/4) + (0/5))/2"),
        (bounded, {"a": 3, "b": INF, "c": 2}, "min(3, 2) × 0.5"),
    ],
)
def test_a_term_that_an_unlimited_strength_switches_off_is_left_out(line, values, printed):
    sheet = Sheet().give(**values)
    sheet.derive(line)
    assert plain(sheet.steps()[-1].numbers) == printed


@pytest.mark.parametrize(("value", "shown"), [(9e-11, "0"), (-2e-14, "0"), (2e-10, "0.0000000002")])
def test_rounding_error_prints_as_nothing(value, shown):
    assert figures(value) == shown


def test_a_symbol_is_explained_where_it_is_first_used():
    def worked(Q):
        sheet = Sheet().explain({"Qa": Text("耐力", "strength")}).give(Q=Q, Qa=4, T=1, Ta=2)
        sheet.derive(two_terms)
        return Calculation(sheet.steps())

    printed = blocks_without_repeats([worked(1), worked(2)])
    said = [[as_text(aside, "en") for aside in asides(each.steps[0])] for each in printed]
    assert said == [["Qa: strength"], []]


def test_forces_of_either_sign_are_one_row():
    rows = [["W", Number(3, 1), Number(m, 1)] for m in (2, -2)] + [
        ["W", Number(3, 1), Number(1, 1)]
    ]
    joined = [[as_text(cell, "ja") for cell in row] for row in join_signs(rows)]
    assert joined == [["W", "3.0", "±2.0"], ["W", "3.0", "1.0"]]
