"""Columns scattered at random, against a comparison of every pair."""

from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from keiryo.calc.errors import InputError, Problems
from keiryo.design.building.clashes import Footprint, refuse_clashes
from keiryo.design.building.plan import Run
from tests.design.building.buildings import SHED, prepared

COLUMNS = st.tuples(st.integers(0, 40), st.integers(0, 40), st.sampled_from([60, 100, 200]))


def test_exactly_the_later_of_two_overlapping_columns_is_blamed():
    job = prepared(SHED)

    @settings(max_examples=100, deadline=None, derandomize=True)
    @given(st.lists(COLUMNS, max_size=8))
    def holds(columns):
        parts = [
            Footprint(("columns", index), Run(0, 10 * y, (10 * x, 10 * x)), width)
            for index, (x, y, width) in enumerate(columns)
        ]
        expected = {
            later
            for (_, (x0, y0, w0)), (later, (x1, y1, w1)) in combinations(enumerate(columns), 2)
            if 10 * max(abs(x1 - x0), abs(y1 - y0)) < (w0 + w1) / 2
        }
        problems, blamed = Problems(), set()
        refuse_clashes(job, "1F", parts, problems)
        try:
            problems.raise_any()
        except InputError as error:
            blamed = {problem.path[1] for problem in error.problems}
        assert blamed == expected

    holds()
