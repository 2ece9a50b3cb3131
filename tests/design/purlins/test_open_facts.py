"""What a purlin leaves unsaid is taken at its worst, and asked for only where it decides."""

from math import cos, radians, sqrt

import pytest

import keiryo
from tests.design.purlins.cases import JOIST, Q_MEAN, SITE, check, one, project, value

DEEP = SITE | {"snow_depth": 150}
MU_B = sqrt(cos(radians(45)))
"""At the 30° of the test's roof."""


def verdict(site=SITE, **keys):
    results = keiryo.check(project(site, **keys))
    return str(results.status), {path for found in results.checks for path in found.missing}


def snow(site, **keys):
    return check(site, **keys).outcomes[0].purlins[0].loading.snow.load


def test_a_light_purlin_with_only_its_required_keys_is_asked_nothing():
    bare = {"enclosure": None, "snow_guards": None, "sheathing": None}
    assert verdict(DEEP, span=1000, spacing=300, web_stiffener=True, **bare) == ("ok", set())


@pytest.mark.parametrize(
    ("depth", "stated", "weight"),
    [(49, None, 20), (50, None, 30), (150, None, 30), (150, False, 20), (30, True, 30)],
)
def test_snow_that_may_be_heavy_is_taken_so(depth, stated, weight):
    site = SITE | {"snow_depth": depth, "heavy_snow": stated}
    assert snow(site) == pytest.approx(MU_B * weight * depth)


def test_heavy_snow_is_asked_for_where_it_decides():
    keys = {"span": 2200, "web_stiffener": True}
    assert verdict(DEEP, **keys) == ("incomplete", {("site", "heavy_snow")})
    assert verdict(DEEP | {"heavy_snow": False}, **keys)[0] == "ok"
    assert verdict(DEEP | {"heavy_snow": True}, **keys)[0] == "ng"


def test_a_site_that_may_not_be_heavy_keeps_its_rain_on_snow():
    """With one unit weight for both, the ordinary area is the worse in the short term."""
    site, flat = SITE | {"snow_depth": 50, "snow_weight": 20}, {"slope": 2, "roof_length": 50_000}
    mu_b = sqrt(cos(radians(3)))
    assert snow(site, **flat) == pytest.approx((0.7 + sqrt(0.14 / (mu_b * 0.5))) * mu_b * 1000)


def test_a_flat_roof_of_unknown_length_is_long_enough_for_rain_on_snow():
    mu_b = sqrt(cos(radians(3)))
    assert snow(SITE, slope=2) == pytest.approx((0.7 + sqrt(0.14 / (mu_b * 0.3))) * mu_b * 600)
    assert snow(SITE, slope=2, roof_length=9000) == pytest.approx(mu_b * 600)


def test_snow_stays_on_a_slope_unless_it_is_said_to_slide():
    assert snow(SITE, snow_guards=None) == 600
    assert snow(SITE, snow_guards=False) == pytest.approx(600 * MU_B)
    steep = {"slope": 60, "span": 2400, "snow_guards": None, "web_stiffener": True}
    site = DEEP | {"heavy_snow": False}
    assert verdict(site, **steep) == ("incomplete", {("purlins", 0, "snow_guards")})


def test_an_unknown_enclosure_has_an_open_suction_and_a_free_standing_pressure():
    gusts = check(enclosure=None, slope=0).outcomes[0].purlins[0].loading.wind.gusts
    coefficients = [gust.pressure / Q_MEAN for gust in gusts]
    assert min(coefficients) == pytest.approx(-4.3 - 1.5)
    assert max(coefficients) == pytest.approx(0.6 * 3.1)


def test_the_enclosure_is_asked_for_where_it_decides():
    keys = {"span": 2300, "slope": 20, "web_stiffener": True}
    assert verdict(enclosure=None, **keys) == ("incomplete", {("purlins", 0, "enclosure")})
    assert [verdict(enclosure=e, **keys)[0] for e in ("closed", "open")] == ["ok", "ng"]


@pytest.mark.parametrize(("stated", "lb"), [(None, 3000), (False, 3000), (True, 1500)])
def test_a_sag_rod_is_a_brace_only_if_it_stops_twist(stated, lb):
    found = one(check(sag_rods=1, rods_stop_twist=stated, spacing=450), "bending_x", "G+W2")
    assert [value(found, name) for name in ("lb", "lt", "lky")] == [lb, lb, 1500]


def test_of_a_typed_wind_and_the_sites_the_worse_counts():
    def pressures(**keys):
        gusts = check(slope=0, **keys).outcomes[0].purlins[0].loading.wind.gusts
        return min(gust.pressure for gust in gusts), max(gust.pressure for gust in gusts)

    assert pressures(pressure=900, suction=100) == pytest.approx((-4.3 * Q_MEAN, 900))
    assert pressures(pressure=900, suction=100, height=None) == (-100, 900)


@pytest.mark.parametrize(
    ("keys", "ignored"),
    [
        (JOIST | {"height": 6000}, "height"),
        (JOIST | {"enclosure": "open"}, "enclosure"),
        (JOIST | {"snow_guards": True}, "snow_guards"),
        (JOIST | {"wind_deflection_limit": "1/300"}, "wind_deflection_limit"),
        ({"wind": "frame", "edge_spacing": 450}, "edge_spacing"),
        ({"roof": "wing"}, "roof"),
        ({"rods_stop_twist": True}, "rods_stop_twist"),
    ],
)
def test_a_key_without_effect_is_not_passed_over(keys, ignored):
    def unused(**keys):
        return [found.entry for found in check(**keys).checks if found.check == "unused_input"]

    assert unused(**keys) == [("purlins", 0, ignored)]
    assert unused(**keys | {ignored: None}) == []
