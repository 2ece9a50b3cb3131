"""Alloys: their names, their strengths by thickness, and those that a project defines."""

from math import isnan

import pytest

import keiryo
from keiryo.calc.errors import InputError
from keiryo.materials.material import ProductForm
from keiryo.materials.names import find_material

TIE = {"id": "T", "section": "FB-4x50", "length": 500}
TIE["forces"] = [{"case": "A", "term": "short", "N": -1}]


@pytest.mark.parametrize(
    ("name", "thickness", "F", "Fw", "F_T"),
    [
        ("A3004-H32", 3, 145, 60, 80),
        ("A3005-H24", 1.6, 130, 45, 80),
        ("A5052-H112", 13, 110, 65, 70),
        ("A5052-H34", 12, 175, 65, 110),
        ("A5083P-H112", 75, 110, 110, 70),
        ("A5083S-H112", 130, 110, 110, 70),
        ("A5083P-O", 75, 110, 110, 70),
        ("A5083S-O", 130, 110, 110, 70),
        ("A5083-H32", 12, 210, 110, 130),
        ("A6061FD-T6", 100, 210, 110, 130),
        ("A6063-T5", 25, 105, 50, 70),
        ("A6063-T6", 25, 165, 50, 100),
        ("A6082-T6", 15, 240, 110, 155),
        ("A6N01-T5", 12, 175, 100, 110),
        ("A6N01-T6", 6, 210, 100, 130),
        ("A7003-T5", 25, 210, 155, 130),
    ],
)
def test_each_alloy_up_to_its_thickness(name, thickness, F, Fw, F_T):
    alloy = find_material(name)
    assert (alloy.strength(thickness), alloy.Fw, alloy.F_T) == (F, Fw, F_T)
    assert isnan(alloy.strength(thickness + 0.01))
    assert (alloy.E, alloy.G, alloy.density) == (70_000, 27_000, 2700)


@pytest.mark.parametrize(
    ("name", "F", "Fw"), [("A6061-T6", 210, 110), ("AC4CH-T6", 120, None), ("AC7A-F", 70, None)]
)
def test_alloys_without_a_limit(name, F, Fw):
    assert (find_material(name).strength(300), find_material(name).Fw) == (F, Fw)


def test_6063_t5_weakens_above_12_mm():
    assert [find_material("A6063-T5").strength(t) for t in (12, 12.01)] == [110, 105]


@pytest.mark.parametrize(
    "typed",
    [
        *("A6063S-T5", "6063-T5", "6063T5", "a6063s-t5", "Ａ６０６３Ｓ－Ｔ５", "A6063 T5"),
        *("A6063SS-T5", "A6063TE-T5", "A 6063 S-T5", "A6063TES-T5"),
    ],
)
def test_names_as_people_write_them(typed):
    alloy = find_material(typed)
    assert (alloy.name, alloy.form) == ("A6063-T5", ProductForm.EXTRUSION)


def test_6005c_is_the_new_name_of_6n01():
    assert find_material("A6005C-T5").name == "A6N01-T5"


@pytest.mark.parametrize("typed", ["A6063", "A6063-T1", "A6063P-T5", "A5052S-H34"])
def test_another_temper_or_form_is_never_guessed(typed):
    with pytest.raises(InputError, match="materials"):
        find_material(typed)


def tension(material, materials, **keys):
    results = keiryo.check(
        {"materials": materials, "members": [TIE | {"material": material, "weld": "none"} | keys]}
    )
    return results.checks[0]


def test_a_listed_alloy_is_overridden_under_any_of_its_names():
    for defined, used in (
        ("A6063-T5", "6063S-T5"),
        ("A6063S-T5", "A6063-T5"),
        ("6063T5", "6063-T5"),
    ):
        assert tension(used, {defined: {"F": 100}}).values["ft"] == pytest.approx(100)


def test_an_alloy_of_ones_own():
    own = {"X1": {"metal": "aluminium", "F": 200, "Fw": 90, "max_thickness": 4}}
    assert tension("X1", own).values["ft"] == pytest.approx(200)
    assert tension("X1", own, weld="across").values["ft"] == pytest.approx(90)
    assert tension("X1", own, section="FB-5x50").status == "unchecked"


def test_a_weld_is_never_stronger_than_the_lowered_parent_metal():
    lowered = {"A5083-O": {"F": 100}}
    assert tension("A5083-O", lowered, weld="across").values["ft"] == pytest.approx(100)


def test_a_base_lends_what_is_left_out():
    own = {"X1": {"base": "A6061-T6", "F": 245}}
    assert tension("X1", own, weld="across").values["ft"] == pytest.approx(110)


@pytest.mark.parametrize(
    "definition",
    [{"F": 100}, {"base": "A6063-T5", "Fw": 120}, {"base": "A6063-T5", "metal": "steel"}],
)
def test_a_definition_that_makes_no_sense(definition):
    with pytest.raises(InputError, match=r"materials\.X1"):
        tension("X1", {"X1": definition})
