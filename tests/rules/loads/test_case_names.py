"""Load cases keep their ids for scripts, and read as a Japanese report writes them."""

import pytest

from keiryo.calc.text import say
from keiryo.rules.loads.cases import Kind, LoadCase, parse_case, ultimate_name, wind_name
from keiryo.rules.loads.combinations import name_of

SNOW = LoadCase("S", Kind.SNOW)


@pytest.mark.parametrize(
    ("factors", "key", "ja", "en"),
    [
        ({"G": 1, "P": 1, wind_name("Y+", 3): 1}, "G+P+(WY+3)", "G+P+WY正3", "G+P+WY(+)3"),
        ({"G": 1, wind_name("X-", 2): 1.6}, "G+1.6(WX-2)", "G+1.6WX負2", "G+1.6WX(−)2"),
        ({"G": 1, "S": 0.35, "KX": -1}, "G+0.35S-KX", "G+0.35S−KX", "G+0.35S−KX"),
        ({"G": 1, ultimate_name("X+"): 1}, "G+(UX+)", "G+QuX正", "G+QuX(+)"),
        ({"G": 1, SNOW.on_projections().name: 1}, "G+Sc", "G+S(突出)", "G+S[proj]"),
        (
            {SNOW.behind_projections("Y-").name: 1},
            "(SbY-)",
            "S(突出Y負以外)",
            "S[backY(−)]",
        ),
        ({"G": 1, "WX+": 1}, "G+(WX+)", "G+(WX+)", "G+(WX+)"),  # as the user typed it
    ],
)
def test_a_combination_has_an_id_and_a_label(factors, key, ja, en):
    name = name_of(factors)
    assert (name, say(name, "ja"), say(name, "en")) == (key, ja, en)


def test_a_typed_name_does_not_take_the_label_of_an_equal_id():
    parse_case(wind_name("X+", 1))
    assert say(parse_case("WX+1").name, "ja") == "WX+1"
