"""Friction bolts in steel: the faying surface, galvanising, and the material strength."""

from math import pi, sqrt

import pytest

from tests.design.joints.cases import FRICTION, capacity, checks

SHANK = pi * 64
F8T = FRICTION | {"grade": "F8T"}
PLATES = FRICTION | {"surface": "blasted", "t1": 9, "t2": 12, "edge": 40}


@pytest.mark.parametrize(
    ("keys", "slip", "surface"),
    [
        ({}, 0.225, "unchecked"),
        ({"surface": "mill-scale"}, 0.225, "unchecked"),
        ({"surface": "mill-scale", "slip": 0.45}, 0.225, "unchecked"),
        ({"surface": "mill-scale", "galvanised": True}, 0.225, "unchecked"),
        ({"surface": "mill-scale", "tested": True}, 0.225, "ok"),
        ({"tested": True, "slip": 0.35}, 0.35, "ok"),
        ({"tested": True, "slip": 0.6}, 0.45, "ok"),
        ({"surface": "blasted"}, 0.45, "ok"),
        ({"surface": "blasted", "slip": 0.3}, 0.3, "ok"),
        ({"surface": "galvanised"}, 0.4, "ok"),
        ({"galvanised": True}, 0.4, "ok"),
        ({"galvanised": True, "surface": "blasted", "slip": 0.45}, 0.4, "ok"),
    ],
)
def test_the_slip_coefficient_and_the_rule_on_the_surface(keys, slip, surface):
    assert capacity("friction_shear", F8T | keys) == pytest.approx(2 * SHANK * slip * 400 / 1.5)
    assert checks(F8T | keys, shear=1)["faying_surface"].status == surface


def test_a_galvanised_m16_holds_the_makers_21_4_kn():
    found = checks(F8T | {"surface": "blasted", "galvanised": True, "slip": 0.4}, shear=46)
    assert found["friction_shear"].ratio == pytest.approx(23 / 21.4, abs=0.003)


def test_f10t_is_not_galvanised():
    assert checks(FRICTION | {"galvanised": True}, shear=1)["scope"].status == "unchecked"


@pytest.mark.parametrize(("shear", "status"), [(30, "ok"), (31, "unchecked"), (61, "ng")])
def test_a_surface_that_is_not_given_is_asked_for(shear, status):
    found = checks(FRICTION, shear=shear)
    assert found["friction_shear"].status == status
    assert found["faying_surface"].missing == [("joints", 0, "surface")]


@pytest.mark.parametrize(
    ("grade", "F"), [("F8T", 640), ("F10T", 900), ("S10T", 900), ("F11T", 950)]
)
def test_material_strength(grade, F):
    joint = PLATES | {"grade": grade}
    assert capacity("bolt_shear", joint, term="ultimate") == pytest.approx(2 * SHANK * F / sqrt(3))
    assert capacity("bolt_tension", joint, "tension", "ultimate") == pytest.approx(1.5 * SHANK * F)


def test_at_that_state_the_bolts_bear_and_do_not_slip():
    found = checks(PLATES, "ultimate", shear=100, tension=50)
    assert not {"friction_shear", "friction_tension"} & found.keys()
    assert found["bearing"].ratio == pytest.approx(100_000 / (2 * 16 * 9 * 1.575 * 235))
    assert found["tear_out"].ratio == pytest.approx(100_000 / (2 * 40 * 9 * 235))
    assert found["bolt_combined"].ratio == pytest.approx(100 / 208.95 + 50 / 271.43, rel=1e-4)
    assert not {"bolt_shear", "bearing", "tear_out"} & checks(PLATES, "short", shear=50).keys()


def test_so_the_plates_are_asked_for():
    found = checks(FRICTION, "ultimate", shear=100)["tear_out"]
    assert found.missing == [("joints", 0, key) for key in ("t1", "t2", "edge")]


def test_an_edge_nearer_than_the_laws_table_is_calculated():
    assert "tear_out" not in checks(PLATES | {"edge": 28}, shear=50)
    found = checks(PLATES | {"edge": 27}, shear=50)["tear_out"]
    assert found.ratio == pytest.approx(50_000 / (2 * 27 * 9 * 235 / 1.5))
