"""Which names tell what a load case is."""

import pytest

from keiryo.rules.loads.cases import Kind, LoadCase, parse_case
from keiryo.rules.loads.combinations import combinations


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("G", ("G", None, 0)),
        ("W", ("W", None, 0)),
        ("W12", ("W", None, 0)),
        ("W-", ("W", None, -1)),
        ("KY", ("K", "Y", 0)),
        ("WX+2", ("W", "X", 1)),
        ("WX2+", ("W", "X", 1)),
        ("K-X", ("K", "X", -1)),
        ("KY−", ("K", "Y", -1)),
    ],
)
def test_names_of_the_grammar(name, fields):
    case = parse_case(name)
    assert (case.name, case.kind, case.axis, case.sense) == (name, *fields)


@pytest.mark.parametrize(
    "name", ["WT", "W-1", "K+2", "Wind", "Wall", "WX+-", "WXY", "G1", "S+", "wx", "W_X", "W²", "DL"]
)
def test_other_names_tell_nothing(name):
    assert parse_case(name) is None


def test_weights_act_together_and_winds_apart():
    named = [
        LoadCase("tank", Kind.DEAD),
        LoadCase("a", Kind.WIND, "X", 1),
        LoadCase("b", Kind.WIND),
    ]
    assert [c.name for c in combinations(["G", *named])] == [
        "G+tank",
        "G+tank+a",
        "G+tank+b",
        "G+tank-b",
    ]
