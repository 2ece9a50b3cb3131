"""A summary may leave out passes, and never a failure."""

from math import nan

from keiryo.calc.check import Working, declared, judged, missing
from keiryo.calc.sheet import Sheet
from keiryo.design.headlines import headlines
from keiryo.design.outcome import Outcome
from keiryo.rules.mechanics import BENDING_SHEAR, COMBINED
from keiryo.rules.routes import SECTION_RANK


def check(subject, ratio, rule=COMBINED, case="G"):
    return judged(subject, rule, Working(Sheet().give(ratio=ratio)), case)


def shown(*checks, marks=()):
    outcome = Outcome(checks=checks, marks=dict.fromkeys(marks, "W"))
    return [(line.subject, line.check.ratio) for line in headlines([outcome])]


def test_failures_come_first_each_in_its_worst_case():
    checks = [check("A", 0.9), check("B", 1.2), check("B", 1.5, case="G+S"), check("C", nan)]
    checks += [check("B", 1.1, BENDING_SHEAR), check("C", 0.3, BENDING_SHEAR)]
    assert shown(*checks) == [("B", 1.5), ("B", 1.1), ("C", None), ("A", 0.9), ("C", 0.3)]


def test_the_passes_of_a_mark_share_a_row_and_its_failures_do_not():
    checks = [
        check(name, ratio) for name, ratio in zip("ABCDE", (0.2, 0.7, 1.1, 1.2, 0.1), strict=True)
    ]
    assert shown(*checks, marks="ABCD") == [
        ("W: D", 1.2),
        ("W: C", 1.1),
        ("W: B (+1)", 0.7),
        ("E", 0.1),
    ]


def test_a_row_has_the_worst_of_its_mark_even_where_another_rule_governs():
    checks = [check("A", 0.6, BENDING_SHEAR), check("A", 0.4), check("B", 0.3)]
    assert shown(*checks, marks="AB") == [("W: A", 0.6), ("W: A (+1)", 0.4)]


def test_a_key_that_a_mark_lacks_is_named_once():
    checks = [missing(name, COMBINED, key) for name, key in zip("ABCD", "kkjk", strict=True)]
    assert shown(*checks, marks="ABC") == [("W: A (+1)", None), ("D", None), ("W: C", None)]


def test_a_prescriptive_rule_that_holds_is_shown_only_where_no_stress_is():
    holds = declared("A", SECTION_RANK, True, "key")
    assert shown(holds) == [("A", None)]
    assert shown(holds, check("B", 0.5)) == [("B", 0.5)]


def test_many_subjects_that_are_unchecked_for_one_reason_share_a_row():
    checks = [missing(f"M{number}", COMBINED, "lb") for number in range(11)]
    assert shown(*checks) == [("M0 (+10)", None)]
    assert len(shown(*checks[:10])) == 10
