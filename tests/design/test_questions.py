"""A failure that rests on an open fact is a question; one that does not is NG."""

from dataclasses import dataclass, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keiryo.calc.check import Rule, Status, locate, missing
from keiryo.calc.fact import Fact
from keiryo.calc.limits import Limit
from keiryo.calc.text import Text
from keiryo.design.questions import ask_what_decides
from keiryo.project.assumptions import Assumptions
from keiryo.rules.mechanics import STRESS

RULE = Rule("stress", STRESS, Text("応力度", "Stress"))
ENTRY = ("members", 3)


@dataclass
class Entry:
    entry: tuple = ENTRY
    a: float | None = None
    b: float | None = None
    c: float | None = None


def factor(key, worst):
    return Fact(key, Text(key, key), worst, 1.0, Text(key, f"{key} at {worst}"))


def settle(ratio, entry=None, one_by_one=True, **worst):
    """A check whose ratio is `ratio` times each fact, which is 1 at best."""
    facts = [factor(key, value) for key, value in worst.items()]

    def calculate(assumptions, _=()):
        total = ratio
        for fact in facts:
            total *= assumptions.take(fact, entry or Entry())
        return locate([Limit(RULE, "x").at_most("M", total, 1)], ENTRY)

    assumed = Assumptions()
    (check,) = calculate(assumed)
    ask_what_decides([check], assumed, calculate, all_cases=False, one_by_one=one_by_one)
    return check


@pytest.mark.parametrize(
    ("ratio", "status", "shown"),
    [(0.5, "ok", 1.0), (0.51, "unchecked", None), (1.0, "unchecked", None), (1.01, "ng", 1.01)],
)
def test_the_three_verdicts(ratio, status, shown):
    check = settle(ratio, a=2)
    assert (check.status, check.ratio) == (status, shown)
    assert check.to_dict().get("missing") == ([["members", 3, "a"]] if shown is None else None)


def test_the_question_tells_what_is_at_stake():
    assert settle(0.8, a=2).note.en == "Give `a`. At worst (a at 2) the ratio is 1.60."


def test_a_failure_shows_the_working_of_the_favourable_value():
    assert settle(1.2, a=2).steps()[-1].value == 1.2


@pytest.mark.parametrize(
    ("worst", "asked"),
    [
        ({"a": 2, "b": 1.1, "c": 1}, "a"),
        ({"a": 2, "b": 2, "c": 1}, "ab"),
        ({"a": 1.2, "b": 1.2, "c": 1}, "ab"),
        ({"a": 1.2, "b": 1.05, "c": 1.03}, "ab"),
    ],
)
def test_only_the_facts_that_decide_are_asked_for(worst, asked):
    assert settle(0.8, **worst).missing == [(*ENTRY, key) for key in asked]


def test_a_large_structure_is_asked_for_all_its_open_facts():
    assert settle(0.8, one_by_one=False, a=2, b=1).missing == [(*ENTRY, "a"), (*ENTRY, "b")]


def test_a_fact_that_is_given_is_not_doubted():
    assert settle(0.8, Entry(a=2), a=2).status is Status.NG


@pytest.mark.parametrize(("ratio", "status"), [(0.9, "unchecked"), (1.1, "ng")])
def test_a_fact_with_no_worst_value_still_cannot_hide_a_failure(ratio, status):
    fact = factor("a", None)

    def calculate(assumptions, _=()):
        known = assumptions.take(fact, Entry())
        check = Limit(RULE, "x").at_most("M", ratio, 1) if known else missing("M", RULE, "a")
        return locate([check], ENTRY)

    assumed = Assumptions()
    (check,) = calculate(assumed)
    ask_what_decides([check], assumed, calculate, all_cases=False)
    assert (check.status, bool(check.missing)) == (status, status == "unchecked")


def test_checks_of_one_name_keep_their_own_verdicts_though_their_rules_are_made_anew():
    fact = factor("a", 2)

    def calculate(assumptions, _=()):
        ratios = 0.8 * assumptions.take(fact, Entry()), 1.5
        return locate([Limit(replace(RULE), "x").at_most("M", r, 1) for r in ratios], ENTRY)

    assumed = Assumptions()
    checks = calculate(assumed)
    ask_what_decides(checks, assumed, calculate, all_cases=False)
    assert [(check.status, check.ratio) for check in checks] == [("unchecked", None), ("ng", 1.5)]


def test_a_fact_of_one_entry_of_a_list_does_not_bear_on_another():
    own, shared, assumed = factor("a", 2), factor("b", 2), Assumptions()
    assumed.take(own, Entry(("purlins", 0, "screws")))
    assumed.take(shared, Entry(("site",)))
    assert assumed.bearing_on(("purlins", 0)) == [own, shared]
    assert assumed.bearing_on(("purlins", 1)) == [shared]


def test_a_fact_is_asked_of_the_entries_nearest_the_check():
    fact, assumed = factor("a", 2), Assumptions()
    roofs = [("building", "roofs", index) for index in (0, 1)]
    assumed.take(fact, *map(Entry, [*roofs, ("purlins", 0)]))
    assert assumed.keys_near(fact, ("purlins", 0, "fixing")) == [("purlins", 0, "a")]
    assert assumed.keys_near(fact, (*roofs[1], "framing")) == [(*roofs[1], "a")]
    assert assumed.keys_near(fact, ("building", "marks", "C1")) == [(*r, "a") for r in roofs]
    assert assumed.keys_near(fact, ("building", "marks", "C1"), roofs[1]) == [(*roofs[1], "a")]


@given(st.floats(0.1, 2), st.lists(st.floats(1, 2), min_size=3, max_size=3))
def test_the_verdict_holds_whatever_the_facts_turn_out_to_be(ratio, factors):
    worst = dict(zip("abc", factors, strict=True))
    status = settle(ratio, **worst).status
    extremes = {settle(ratio, Entry(**f), **worst).status for f in (worst, dict.fromkeys("abc", 1))}
    assert extremes == ({Status.OK, Status.NG} if status is Status.UNCHECKED else {status})
