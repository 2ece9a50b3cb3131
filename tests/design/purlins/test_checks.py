"""Purlins against closed forms. C-100x50x20x2.3 has the properties that JIS G 3350 prints."""

from math import cos, hypot, radians, sin, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import keiryo
from tests.design.purlins.cases import JOIST, Q_MEAN, SITE, check, one, value

IX, IY, ZX, ZY = 80.7e4, 19.0e4, 16.1e3, 6.06e3
OWN = 4.06 * 9.80665e-3
"""N/mm"""
E, L, B = 205_000, 3000, 0.9
COS, SIN = cos(radians(30)), sin(radians(30))
DEAD = 0.2 * B + OWN
SNOW = 0.6 * sqrt(cos(radians(45))) * COS * B


def near(expected):
    return pytest.approx(expected, rel=0.006)


def test_snow_bends_it_about_both_axes():
    results, w = check(), DEAD + SNOW
    Mx, My = w * COS * L**2 / 8, w * SIN * L**2 / 8
    assert one(results, "combined", "G+S").ratio == near((Mx / ZX + My / ZY) / 235)
    assert one(results, "bending_x", "G").ratio == near(DEAD * COS * L**2 / 8 / ZX / (235 / 1.5))
    delta = 5 * w * L**4 / (384 * E) * hypot(COS / IX, SIN / IY)
    assert one(results, "deflection", "G+S").ratio == near(delta / (L / 200))


def test_a_sag_rod_quarters_the_weak_moment_and_halves_lb():
    results = check(sag_rods=1, rods_stop_twist=True)
    assert value(one(results, "bending_y", "G"), "My") == near(DEAD * SIN * L**2 / 32)
    assert value(one(results, "bending_x", "G+W2"), "lb") == L / 2
    assert value(one(check(sag_rods=1, lb=L), "bending_x", "G+W2"), "lb") == L


def test_boards_may_carry_the_load_in_their_plane():
    assert "bending_y" not in {found.check for found in check(diaphragm=True).checks}


def test_uplift_buckles_the_free_flange():
    M = (2.5 * Q_MEAN / 1000 * B - DEAD * COS) * L**2 / 8
    fb = 1.5 * 89_000 / (L * 100 / (50 * 2.3))
    assert one(check(), "bending_x", "G+W2").ratio == near(M / ZX / fb)
    assert one(check(sheathing="both"), "bending_x", "G+W2").ratio == near(M / ZX / 235)


def test_edge_zones_take_their_own_suction_and_spacing():
    results = check(edge_spacing=600)
    M = (3.2 * Q_MEAN / 1000 * 0.6 - (0.2 * 0.6 + OWN) * COS) * L**2 / 8
    assert value(one(results, "bending_x", "G+W3"), "Mx") == near(-M)
    assert one(results, "bending_x", "G+W2").ratio == one(check(), "bending_x", "G+W2").ratio


def test_one_zone_leaves_out_the_others():
    assert {c.case for c in check(zone="corner").checks} == {"G", "G+S", "G+W1", "G+W4", None}


@pytest.mark.parametrize(
    ("keys", "push", "suction"),
    [
        ({}, 0.4, -1.0),
        ({"enclosure": "open"}, 0.6, -1.6),
        ({"slope": 0, "roof_length": 5000}, None, -1.0),
        ({"enclosure": "free-standing", "roof": "gable"}, 0.9, -1.5),
        ({"role": "girt", "slope": None}, 1.0, -0.7),
    ],
)
def test_the_wind_of_a_frame(keys, push, suction):
    gusts = check(wind="frame", **keys).outcomes[0].purlins[0].loading.wind.gusts
    expected = [2.5 * Q_MEAN * Cf for Cf in (push, suction) if Cf]
    assert [gust.pressure for gust in gusts] == pytest.approx(expected)


def test_own_pressures_need_no_site():
    results = check(None, height=None, snow=False, pressure=0, suction=1000, self_weight=False)
    assert value(one(results, "bending_x", "G+W2"), "Mx") == near(-(1 - 0.2 * COS) * B * L**2 / 8)


def test_heavy_snow_is_long_term_and_joins_the_wind():
    results = check(SITE | {"snow_depth": 100, "heavy_snow": True})
    w = DEAD + 0.7 * SNOW * 3000 / 600
    assert one(results, "bending_x", "G+0.7S").ratio == near(w * COS * L**2 / 8 / ZX / (235 / 1.5))
    assert one(results, "bending_x", "G+0.35S+W1").ratio > one(results, "bending_x", "G+W1").ratio


def test_the_limit_strength_route_adds_extreme_loads_but_no_deflection_for_them():
    results = check(top={"route": "limit-strength"})
    w = DEAD + 1.4 * SNOW
    assert value(one(results, "bending_x", "G+1.4S"), "Mx") == near(w * COS * L**2 / 8)
    assert {c.check for c in results.checks if c.case == "G+1.6W2"} >= {"bending_x", "shear"}
    assert not [c for c in results.checks if c.check == "deflection" and "1." in c.case]


def test_a_girt_takes_wind_about_x_and_its_weight_about_y():
    results = check(role="girt", slope=None)
    pressed = one(results, "combined", "G+W1")
    assert value(pressed, "Mx") == near(3.6 * Q_MEAN / 1000 * B * L**2 / 8)
    assert value(pressed, "My") == near(DEAD * L**2 / 8)
    assert not [c for c in results.checks if (c.check, c.case) == ("bending_x", "G")]


def test_a_stud_carries_its_wall_and_what_is_above():
    results = check(role="stud", slope=None, axial={"G": 3, "P": 2, "S": 1})
    assert value(one(results, "compression", "G+P+S"), "N") == near(6000 + DEAD * L)
    assert value(one(results, "combined", "G+W1"), "N") == near(3000 + DEAD * L)


def test_a_rafter_takes_the_slope_as_thrust():
    results = check(role="rafter")
    assert value(one(results, "compression", "G+S"), "N") == near((DEAD + SNOW) * SIN * L)
    assert "bending_y" not in {found.check for found in results.checks}


def test_wind_gets_under_an_overhang():
    """The span is short, so that the root of the overhang governs."""
    found = one(check(span=1000, overhang=1000, zone="field"), "bending_x", "G+W2")
    w = (2.5 + 3.6) * Q_MEAN / 1000 * B - DEAD * COS
    assert (value(found, "Mx"), value(found, "lb")) == (near(w * 1000**2 / 2), 2000)


def test_snow_on_an_overhang_does_not_relieve_the_span():
    a, w, g = 1000, (DEAD + SNOW) * COS, DEAD * COS
    reaction = w * L / 2 - g * a**2 / (2 * L)
    found = one(check(overhang=a, sheathing="both"), "bending_x", "G+S")
    assert value(found, "Mx") == near(reaction**2 / (2 * w))


def test_a_short_overhang_that_merely_rises_does_not_govern():
    plain, tipped = (one(check(overhang_end=a), "deflection", "G+S").ratio for a in (0, 50))
    assert tipped == pytest.approx(plain, rel=0.01)


def test_live_load_is_placed_span_by_span():
    forces = check(**JOIST, spans=2).outcomes[0].purlins[0].forces
    g, p = 0.2 * 0.455 + OWN, 2.9 * 0.455
    reaction = (3 * g / 8 + 7 * p / 16) * L
    assert forces.Mx[1].max() == near(reaction**2 / (2 * (g + p)))
    assert forces.Mx[0].min() == near(-(g + p) * L**2 / 8)


def test_the_moment_gradient_counts_beside_a_support_but_not_in_a_span():
    keys = {"section": "C-100x50x20x1.6", "sheathing": "none", "spans": 2}
    hogging = one(check(**keys | {"sheathing": "top"}), "bending_x", "G")
    assert (hogging.values["C"], hogging.note.en[:11]) == (1.75, "x = 3000 mm")
    assert one(check(**keys | {"spans": 1}, sag_rods=1), "bending_x", "G").values["C"] == 1


def test_a_floor_takes_the_law_and_the_seismic_live_load():
    delta = 5 * (1.0 * 0.455 + OWN) * L**4 / (384 * E * IX)
    found = one(check(**JOIST), "deflection", "G+P")
    assert (found.ratio, found.basis) == (near(delta / (L / 250)), "law")
    assert one(check(**JOIST, span=1499), "deflection").status == "waived"
    assert one(check(**JOIST, span=1500), "deflection", "G+P").status == "ok"


def test_a_floors_own_limit_is_added_under_the_whole_live_load():
    checks = [c for c in check(**JOIST, deflection_limit="1/400").checks if c.check == "deflection"]
    delta = 5 * (3.1 * 0.455 + OWN) * L**4 / (384 * E * IX)
    assert [found.basis for found in checks] == ["law", "practice"]
    assert checks[1].ratio == near(delta / (L / 400))


def test_wind_may_have_its_own_deflection_limit():
    results = check(deflection_limit="1/300", wind_deflection_limit="1/150")
    limits = [one(results, "deflection", case).values["delta_max"] for case in ("G+S", "G+W2")]
    assert limits == pytest.approx([10, 20])


def test_a_free_zed_also_deflects_sideways():
    keys = {"section": "LZ-100x50x20x2.3", "slope": 0, "snow": False, "self_weight": False}
    zed = keiryo.section(keys["section"])
    delta = 5 * 0.2 * B * L**4 / (384 * E) * hypot(zed.Iy, zed.Ixy) / (zed.Ix * zed.Iy - zed.Ixy**2)
    assert one(check(**keys, sheathing="none"), "deflection", "G").values["delta"] == near(delta)


def test_webs_are_crippled_at_the_ends_and_between_spans():
    """JSCE 17.9 and 17.10, in tf and cm."""
    w, root = (DEAD + SNOW) * COS / 1.5, sqrt(50 / 2.3)
    end, inner = (k * 0.23**2 * 9806.65 for k in (1.44 * (8.0 + root), 3.84 * (4.6 + root)))
    assert one(check(bearing_length=50), "web_crippling", "G+S").ratio == near(w * L / 2 / end)
    found = one(check(bearing_length=50, spans=2), "web_crippling", "G+S")
    assert found.ratio == near(1.25 * w * L / inner)
    assert not [c for c in check().checks if (c.check, c.case) == ("web_crippling", "G+W2")]


def test_aluminium_carries_its_own_lighter_weight():
    results = check(section="BOX-100x50x2", material="A6063-T5", web_stiffener=True)
    w = 0.2 * B + (100 * 50 - 96 * 46) * 2700 * 9.80665e-9
    assert value(one(results, "bending_x", "G"), "Mx") == pytest.approx(w * COS * L**2 / 8)
    Ix, Iy = (50 * 100**3 - 46 * 96**3) / 12, (100 * 50**3 - 96 * 46**3) / 12
    delta = 5 * w * L**4 / (384 * 70_000) * hypot(COS / Ix, SIN / Iy)
    assert one(results, "deflection", "G").values["delta"] == pytest.approx(delta)


def test_the_eigenvalue_route_lifts_the_cap():
    keys = {"section": "C-100x50x20x1.6", "sag_rods": 2}
    formula, eigen = (
        one(check(**keys, buckling=route), "bending_x", "G+W2") for route in ("formula", "eigen")
    )
    assert formula.values["fb"] == pytest.approx(0.45 * 235)
    assert 0.45 * 235 < eigen.values["fb"] < 235


@settings(max_examples=15)
@given(
    st.lists(st.integers(1500, 5000), min_size=1, max_size=3),
    st.integers(0, 900),
    st.integers(0, 2),
)
def test_turning_it_end_for_end_changes_nothing(spans, overhang, rods):
    def ratios(**keys):
        checks = check(sag_rods=rods, bearing_length=50, **keys).checks
        return {(c.check, c.case): c.ratio for c in checks if c.ratio}

    forwards = ratios(span=spans, overhang=overhang)
    assert ratios(span=spans[::-1], overhang_end=overhang) == pytest.approx(forwards, rel=1e-5)
