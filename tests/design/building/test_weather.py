"""Drifting snow, roofs that are cleared, and structures indoors."""

import pytest

import keiryo
from tests.buildings import HOUSE, SHED, analysed, asked, checked, refusal, statuses, varied
from tests.mixed_buildings import TERRACE as LEAN_TO

JOISTS = {"mark": "L", "spacing": 500}
TERRACE = varied(
    HOUSE,
    {"roofs.0.x": [0, 4000], "floors.0.id": "terrace", "floors.0.framing": JOISTS}
    | {"walls.2.line": ["X1", 4000], "walls.0.to": 4000, "walls.1.to": 4000}
    | {"walls.0.openings": None, "walls.0.lintel": None},
)
TERRACE["building"]["walls"] += [
    {"line": ["Y1", "Y2"], "from": 4000, "to": "X2", "type": "W", "storey": "1F"},
    {"line": "X2", "from": "Y1", "to": "Y2", "type": "W", "storey": "1F"},
]
ROOFED = {"marks.L": HOUSE["building"]["marks"]["L"]}
HEAVY = {"/site.heavy_snow": True, "/site.snow_depth": 150}
CLEARED = HEAVY | {"/site.cleared_depth": 100, "/site.snow_notice": True}
INDOORS = {"indoor": True, "/site": {"Z": 1.0}}
MEZZANINE = varied(SHED, INDOORS | {"facade": None, "open_sided": None})


def snow(path):
    return -path.loads[:, path.actions.names.index("S"), 2].sum()


def unused(outcome):
    return {check.entry[-1] for check in outcome.checks if check.check == "unused_input"}


def test_a_drift_reaches_the_ground_and_the_framing():
    outcome = checked(TERRACE, HEAVY | {"floors.0.snow_depth": 250})
    assert snow(outcome.path) == pytest.approx(30 * (150 * 16 + 250 * 8))
    assert {p.loading.snow.load for p in outcome.framing.purlins if p.loading.snow} == {30 * 250}
    assert not statuses(outcome, "snow_drift")


def test_a_drift_reaches_the_roofing():
    roofing = {"pressure": 2100, "suction": 3000, "weight": 100}
    outcome = checked(SHED, {"roofs.0.snow_depth": 50, "roofs.0.cladding": roofing})
    (check,) = (c for c in outcome.cladding[0].checks if c.case == "G+S")
    assert check.ratio == pytest.approx((100 + 20 * 50) / 2100, abs=1e-4)


def test_a_drift_is_asked_for_against_a_storey_in_a_heavy_snow_area_alone():
    assert asked(checked(TERRACE, HEAVY), "snow_drift") == {"floors.0.snow_depth"}
    assert not statuses(checked(TERRACE), "snow_drift")
    assert not statuses(checked(HOUSE, HEAVY), "snow_drift")


@pytest.mark.parametrize(("slope", "asks"), [("1/10", set()), ("1.1/10", {"roofs.0.snow_depth"})])
def test_a_drift_is_asked_for_beside_a_roof_that_is_a_step_higher(slope, asks):
    flat = {"span": "x", "dead": 500, "x": [0, 3000], "trusses": True}
    mono = flat | {"x": [3000, 6000], "slope": slope, "high_side": "X1+3000"}
    wall = {"line": "X1+3000", "from": "Y1", "to": "Y2", "type": "W"}
    outcome = checked(HOUSE, HEAVY | {"roofs": [flat, mono], "walls.+": wall})
    assert asked(outcome, "snow_drift") == asks


@pytest.mark.parametrize(
    ("depth", "keys"), [(0, {"snow_depth"}), (29, {"snow_depth"}), (30, set())]
)
def test_a_drift_is_never_less_than_the_site_s_snow(depth, keys):
    outcome = checked(HOUSE, {"roofs.0.snow_depth": depth})
    assert (snow(outcome.path), unused(outcome)) == (pytest.approx(600 * 24), keys)


def test_a_drift_on_a_floor_indoors_is_unused():
    assert unused(checked(HOUSE, {"floors.0.snow_depth": 50})) == {"snow_depth"}


@pytest.mark.parametrize(("drift", "depth"), [(None, 100), (90, 100), (120, 120), (200, 200)])
def test_a_roof_that_is_cleared_takes_less(drift, depth):
    change = CLEARED | ({"roofs.0.snow_depth": drift} if drift else {})
    assert snow(analysed(HOUSE, change)) == pytest.approx(30 * depth * 24)


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"/site.cleared_depth": 99}, "site.cleared_depth"),
        ({"/site.cleared_depth": 151}, "site.cleared_depth"),
        ({"/site.snow_notice": False}, "site.snow_notice"),
    ],
)
def test_clearing_stops_at_a_metre_and_needs_its_notice(change, key):
    assert refusal(HOUSE, CLEARED | change)[0] == key


@pytest.mark.parametrize("site", [{"Z": 1.0}, HOUSE["site"] | {"snow_depth": 200}])
@pytest.mark.parametrize("project", [MEZZANINE, SHED, TERRACE])
def test_indoors_there_is_no_wind_snow_or_cladding_whatever_the_site(project, site):
    outcome = checked(project, {"indoor": True, "/site": site, "roofs.0.framing": JOISTS} | ROOFED)
    assert set(outcome.path.actions.names) <= {"G", "P", "KX", "KY"}
    assert not outcome.cladding
    assert not any(set("SW") & set(check.case or "") for check in outcome.checks)


def test_keys_on_the_weather_are_unused_indoors():
    rated = {"pressure": 1000, "suction": 1000}
    change = {"wall_cladding": rated, "open_sided": True, "roofs.0.cladding": rated}
    change |= {"roofs.0.snow_depth": 40, "roofs.0.framing": JOISTS | {"wind": "frame"}} | ROOFED
    expected = {"wall_cladding", "open_sided", "cladding", "snow_depth", "wind"}
    assert unused(checked(MEZZANINE, change)) == expected


def test_the_error_for_missing_wind_tells_of_indoor():
    key, message = refusal(MEZZANINE, {"indoor": None})
    assert key == "site.V0"
    assert "`building.indoor: true`" in message
    assert refusal(MEZZANINE, {"/site": None})[0] == "site.Z"


BALCONY = {"storey": "1F", "span": "y", "dead": 800, "live": 2000, "y": [4000, 6500]}


@pytest.mark.parametrize(
    ("project", "change", "words"),
    [
        (MEZZANINE, {}, "out of the weather"),
        (HOUSE, INDOORS, "out of the weather"),
        (HOUSE, CLEARED, "bears a notice"),
        (HOUSE, {"floors.+": BALCONY | {"outside": True}}, "Vertical seismic coefficient"),
    ],
)
def test_the_report_says_so(tmp_path, project, change, words):
    path = tmp_path / "report.html"
    keiryo.write_report(keiryo.check(varied(project, change)), path, "en")
    assert words in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("heavy", "change", "is_asked"),
    [(True, {}, True), (False, {}, False), (True, {"roofs.0.snow_depth": 200}, False)],
)
def test_snow_falls_from_an_existing_building(heavy, change, is_asked):
    site = {"/site.snow_depth": 90, "/site.heavy_snow": heavy}
    assert ("roofs.0.snow_depth" in asked(checked(LEAN_TO, site | change))) == is_asked
