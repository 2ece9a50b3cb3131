"""Pull-over, against 1.5 t dw Fu worked by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.design.joints.cases import BOLTS, FRICTION, SCREWS, capacity, checks

THIN = SCREWS | {"t1": 0.5, "t2": 2.2, "count": 1}


@pytest.mark.parametrize(("term", "factor"), [("long", 3), ("short", 2), ("ultimate", 1)])
def test_by_term(term, factor):
    found = capacity("pull_over", THIN | {"head": 12}, "tension", term)
    assert found == pytest.approx(1.5 * 0.5 * 12 * 400 / factor)


@pytest.mark.parametrize(
    ("joint", "strength"),
    [
        (THIN | {"head": 25}, 1.5 * 0.5 * 19 * 400),
        (THIN | {"head": 5}, 1.5 * 0.5 * 5 * 400),
        (THIN | {"head": 12, "material": "SGC490", "material2": "SSC400"}, 1.5 * 0.5 * 12 * 490),
        (THIN | {"head": 12, "count": 3}, 3 * 1.5 * 0.5 * 12 * 400),
        (THIN | {"head": 12, "t1": 1.2, "material": "A6063-T5"}, 1.5 * 1.2 * 12 * 110),
        (BOLTS | {"t1": 6, "t2": 1.6, "head": 30}, 2 * 1.5 * 1.6 * 24 * 400),
        (BOLTS | {"t1": 4.5, "head": 24}, 2 * 1.5 * 4.5 * 24 * 400),
        (FRICTION | {"t1": 2.2, "t2": 9, "head": 32}, 2 * 1.5 * 2.2 * 32 * 400),
    ],
)
def test_what_changes_it(joint, strength):
    assert capacity("pull_over", joint, "tension") == pytest.approx(strength / 3)


@pytest.mark.parametrize("change", [{"t1": 4.8}, {"t1": 6, "t2": 1.6, "planes": 2}])
def test_a_bolt_pulls_through_only_a_thin_outer_plate(change):
    assert "pull_over" not in checks(BOLTS | change, tension=1)


def test_a_tested_value_replaces_the_formula():
    assert capacity("pull_over", THIN | {"pull_over": 2}, "tension", "short") == pytest.approx(3000)


@pytest.mark.parametrize(
    ("pull", "status"), [(0.62, "ok"), (0.64, "unchecked"), (1.89, "unchecked"), (1.91, "ng")]
)
def test_the_head_is_asked_for_only_where_it_decides(pull, status):
    # 0.63 kN under a head of 6.3 mm, and 1.90 kN under one of 19 mm.
    found = checks(THIN, tension=pull)["pull_over"]
    assert found.status == status
    assert found.missing == ([("joints", 0, "head")] if status == "unchecked" else [])


def test_shear_alone_raises_no_question():
    assert "pull_over" not in checks(THIN, shear=1)


@given(pull=st.floats(0.05, 3), head=st.floats(6.3, 40))
def test_no_real_head_reverses_a_verdict_that_was_reached_without_it(pull, head):
    unsaid = checks(THIN, tension=pull)["pull_over"].status
    assert unsaid in ("unchecked", checks(THIN | {"head": head}, tension=pull)["pull_over"].status)
