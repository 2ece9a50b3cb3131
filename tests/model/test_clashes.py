"""Columns scattered at random, against a comparison of every pair."""

from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.buildings import HOUSE, modelled

WIDTHS = (60, 100, 200)
MARKS = {f"marks.C{w}": {"section": f"BOX-{w}x{w}x2.3", "material": "STKR400"} for w in WIDTHS}
COLUMNS = st.tuples(st.integers(10, 50), st.integers(10, 50), st.sampled_from(WIDTHS))


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(COLUMNS, max_size=8))
def test_exactly_the_later_of_two_overlapping_columns_is_blamed(columns):
    placed = [{"mark": f"C{w}", "storey": "1F", "x": 10 * x, "y": 10 * y} for x, y, w in columns]
    expected = {
        later
        for (_, (x0, y0, w0)), (later, (x1, y1, w1)) in combinations(enumerate(columns), 2)
        if 10 * max(abs(x1 - x0), abs(y1 - y0)) < (w0 + w1) / 2
    }
    problems = modelled(HOUSE, MARKS | {"columns": placed}).problems
    assert {problem.path[2] for problem in problems} == expected
