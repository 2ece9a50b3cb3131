"""The table of 令第82条第二号, written out."""

import pytest

from keiryo.rules.loads.cases import Kind, LoadCase
from keiryo.rules.loads.combinations import combinations
from keiryo.rules.loads.deflection import is_deep_enough


def names(cases, term=None, **options):
    found = combinations(cases.split(), **options)
    return {each.name for each in found if term in (None, each.term)}


def test_ordinary_area():
    assert names("G P S W K", "long") == {"G+P"}
    lateral = {f"{base}{sign}{case}" for base in ("G+P", "G") for sign in "+-" for case in "WK"}
    assert names("G P S W K", "short") == {"G+P+S"} | lateral


def test_heavy_snow_area():
    assert names("G P S W K", "long", heavy_snow=True) == {"G+P", "G+P+0.7S"}
    tails = ("+W", "-W", "+0.35S+W", "+0.35S-W", "+0.35S+K", "+0.35S-K")
    expected = {base + tail for base in ("G+P", "G") for tail in tails}
    assert names("G P S W K", "short", heavy_snow=True) == {"G+P+S"} | expected


def test_extreme_snow_and_wind():
    assert not names("G P S W K", "ultimate")
    found = names("G S W K", "ultimate", extreme=True, heavy_snow=True, one_way=["W"])
    assert found == {"G+1.4S", "G+1.6W", "G+0.35S+1.6W"}


def test_factors_are_those_of_the_name():
    by_name = {each.name: each for each in combinations(["G", "P", "S", "KX"], heavy_snow=True)}
    assert by_name["G+P+0.35S-KX"].factors == {"G": 1, "P": 1, "S": 0.35, "KX": -1}
    assert by_name["G+0.35S-KX"].uplift
    assert not by_name["G+P+0.35S-KX"].uplift


def test_a_signed_case_acts_one_way():
    assert names("G WX+ WX-") == {"G", "G+(WX+)", "G+(WX-)"}


def test_absent_cases_are_left_out():
    assert names("G", heavy_snow=True) == {"G"}
    assert names("KX") == {"KX", "-KX"}


def test_unknown_case():
    with pytest.raises(ValueError, match="crane"):
        combinations(["G", "crane"])


@pytest.mark.parametrize(("aluminium", "span"), [(False, 3000), (True, 2000)])
def test_a_floor_beam_must_exceed_its_depth_ratio(aluminium, span):
    assert not is_deep_enough(200, span, aluminium=aluminium)
    assert is_deep_enough(200, span - 1, aluminium=aluminium)


def test_a_part_stands_in_for_its_whole_and_never_acts_with_it():
    live, snow = LoadCase("P", Kind.LIVE), LoadCase("S", Kind.SNOW)
    cases = ["G", live, snow, "WX+", live.part("c"), snow.part("Y+")]
    found = combinations(cases, heavy_snow=True)
    assert {each.name for each in found if each.is_patterned} == {
        "G+Pc",
        *("G+Pc+0.7S", "G+P+0.7(SY+)", "G+Pc+0.7(SY+)"),
        *("G+Pc+S", "G+P+(SY+)", "G+Pc+(SY+)"),
        *("G+Pc+(WX+)", "G+Pc+0.35S+(WX+)", "G+P+0.35(SY+)+(WX+)", "G+0.35(SY+)+(WX+)"),
    }
    whole = [each for each in found if not each.is_patterned]
    assert whole == combinations(cases[:4], heavy_snow=True)


def test_with_cantilevers_the_vertical_combinations_also_go_without_live_load():
    found = combinations("GPS", heavy_snow=True, extreme=True, cantilevers=True)
    assert [each.name for each in found if each.uplift] == ["G", "G+0.7S", "G+S", "G+1.4S"]
    assert not any(each.uplift for each in combinations("GPS", heavy_snow=True, extreme=True))
