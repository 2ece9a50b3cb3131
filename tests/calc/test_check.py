"""Nothing passes by silence."""

from math import inf, nan

import pytest

from keiryo.calc.check import Rule, Status, Working, declared, governing, judged, missing, waived
from keiryo.calc.clause import Publication
from keiryo.calc.errors import InputError, Problems, at, suggest
from keiryo.calc.limits import Limit
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text, join

BOOK = Publication("Book", Text("本", "Book"))
CLAUSE = BOOK.clause("1", "規定", "Rule")
STRESS = Rule("stress", CLAUSE, Text("応力", "Stress"), ("ratio", "absent"))
PITCH = Limit(Rule("pitch", CLAUSE, Text("間隔", "Pitch"), detailing=True), "p", key="pitch")


def verdict(ratio):
    return judged("B1", STRESS, Working(Sheet().give(ratio=ratio)))


@pytest.mark.parametrize(
    ("ratio", "status"),
    [(0, "ok"), (1, "ok"), (1 + 1e-9, "ng"), (inf, "ng"), (nan, "unchecked"), (-0.1, "unchecked")],
)
def test_only_a_ratio_from_zero_to_one_passes(ratio, status):
    assert verdict(ratio).status == status


def test_json_has_no_infinity():
    entry = verdict(inf).to_dict()
    assert (entry["ratio"], entry["values"], entry["clause"]) == (None, {"ratio": None}, "Book 1")


@pytest.mark.parametrize(("pitch", "status"), [(12.6, "ok"), (12.59, "ng"), (0, "ng")])
def test_a_least_value_is_met_exactly_despite_binary_floats(pitch, status):
    assert PITCH.at_least("J1", pitch, 3 * 4.2).status == status


@pytest.mark.parametrize(("pitch", "status"), [(300, "ok"), (300.1, "ng")])
def test_a_greatest_value(pitch, status):
    assert PITCH.at_most("J1", pitch, 300).status == status


def test_a_limit_without_its_input_names_the_key():
    for check in (PITCH.at_least("J1", None, 1), PITCH.at_most("J1", None, 1)):
        assert (check.status, check.note.en) == (Status.UNCHECKED, "Give `pitch`.")


@pytest.mark.parametrize(("holds", "status"), [(True, "ok"), (False, "ng"), (None, "unchecked")])
def test_a_declaration(holds, status):
    assert declared("B1", STRESS, holds, "plating").status == status


def test_what_governs():
    ascending = [
        waived("B1", STRESS, "why"),
        PITCH.at_least("B1", 10, 10),
        verdict(0.2),
        verdict(0.9),
        missing("B1", STRESS, "N"),
        verdict(1.1),
    ]
    for count in range(1, len(ascending) + 1):
        assert governing(ascending[:count]) is ascending[count - 1]


def test_clauses_sort_as_their_text_does():
    numbers = ["第八 一ロ", "第八 一ハ", "第十", "第十二", "第二十一", "第82条 第三号", "第82条の2"]
    clauses = [BOOK.clause(number, "", "") for number in reversed(numbers)]
    assert [clause.number for clause in sorted(clauses, key=lambda c: c.order)] == numbers


def test_problems_gather_with_their_paths():
    problems = Problems()
    with problems.at("members", 0), at("length"):
        raise InputError(Text("長い", "Too long."))
    problems.add(Text("ない", "Missing."), "joints")
    with pytest.raises(InputError) as caught:
        problems.raise_any()
    assert str(caught.value) == "members[0].length: Too long.\njoints: Missing."


def test_the_nearest_name_is_suggested():
    assert "'length'" in suggest("Lenght", ["length", "lb"]).en
    assert suggest("zzz", ["length"]).en == ""


def test_choices_are_read_in_either_language():
    assert {Term(word) for word in ("short", "短期", "Ｓ", "Short Term")} == {Term.SHORT}


def test_text_fills_and_joins_in_both_languages():
    text = Text("{a}です", "It is {a}").format(a=join([Term.LONG.label, "{x}"]))
    assert text == Text("長期、{x}です", "It is long, {x}")
