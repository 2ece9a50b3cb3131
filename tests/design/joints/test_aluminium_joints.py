"""Aluminium joints through `keiryo.check`, against capacities worked apart from the program."""

from math import pi, sqrt

import pytest

import keiryo
from keiryo.calc.errors import InputError

SCREW = {"type": "drilling-screw", "d": 4, "t1": 2, "t2": 2, "count": 2, "thread_pitch": 1.4}
TAPPING = SCREW | {"type": "tapping-screw", "screw_type": 2, "hole": 4.5, "pilot_hole": 3.4}
BOLT = {"type": "bolt", "grade": "AL4", "d": 10, "count": 2, "t1": 3, "t2": 5, "locked": True}
BOLT |= {"pitch": 25, "edge": 15, "hole": 10.5}
RIVET = BOLT | {"hole": None, "locked": None, "type": "rivet", "grade": "A2117-T4"}
FRICTION = {"type": "friction-bolt", "d": 16, "count": 2, "surface": "blasted", "galvanised": True}
FRICTION |= {"pitch": 40, "edge": 24, "hole": 18}
WELD = {"length": 100, "t1": 6, "undercut": 0.3, "filler_strength": 50}
BUTT = WELD | {"type": "butt-weld", "offset": 1.4}
FILLET = WELD | {"type": "fillet-weld", "size": 5}
SCREW_AREA, SHANK, ROOT3 = 2 * 4 * pi, 2 * 25 * pi, sqrt(3)
"""Of both fasteners."""


def checks(joint, route=None, term="long", **forces):
    rows = [{"case": "A", "term": term, **(forces or {"shear": 0.01})}]
    content = {"id": "J", "material": "A6063-T5", **joint, "forces": rows}
    return {c.check: c for c in keiryo.check({"joints": [content], "route": route}).checks}


def capacity(name, joint, force="shear", term="long"):
    """In N."""
    return 1000 / checks(joint, None, term, **{force: 1})[name].ratio


@pytest.mark.parametrize("joint", [SCREW, TAPPING, BOLT, RIVET, FRICTION, BUTT, FILLET])
def test_joints_that_just_meet_every_detail_pass(joint):
    found = checks(joint, shear=0.01, tension=0.01).values()
    assert {check.status for check in found} == {"ok"}
    assert all(check.steps() for check in found if check.ratio)


@pytest.mark.parametrize(("term", "factor"), [("long", 1), ("short", 1.5), ("ultimate", 1.5)])
def test_screws(term, factor):
    shear = 2.1 * 0.5**1.5 * 70
    tension = 2.1 * 0.6 * sqrt((16 - 9) / (1.4 * 256)) * 2**1.2 * 70
    assert capacity("screw_shear", SCREW, term=term) == pytest.approx(factor * shear * SCREW_AREA)
    assert capacity("screw_tension", SCREW, "tension", term) == pytest.approx(
        factor * tension * SCREW_AREA
    )


@pytest.mark.parametrize(
    ("keys", "ratio"),
    [
        ({"plate_bends": False}, 1 / 0.6),
        (TAPPING, sqrt((16 - 3.4**2) / 7)),
        ({"pilot_hole": 3.4}, sqrt((16 - 3.4**2) / 7)),
        ({"pilot_hole": 2}, 1),
        ({"material2": "A6063-T6"}, 100 / 70),
    ],
)
def test_pull_out(keys, ratio):
    usual = capacity("screw_tension", SCREW, "tension")
    assert capacity("screw_tension", SCREW | keys, "tension") == pytest.approx(ratio * usual)


def test_the_screw_itself_and_its_makers_figures():
    strong = SCREW | {"material": "A6061-T6", "t2": 4, "plate_bends": False}
    assert capacity("screw_shear", strong) == pytest.approx(205 / 1.5 / ROOT3 * SCREW_AREA)
    assert capacity("screw_tension", strong, "tension") == pytest.approx(205 / 1.5 * SCREW_AREA)
    assert capacity("screw_shear", strong | {"screw_shear": 0.3}) == pytest.approx(600)
    assert capacity("screw_tension", strong | {"screw_tension": 0.2}, "tension") == pytest.approx(
        400
    )


def test_a_screws_area_can_be_given():
    assert capacity("screw_shear", SCREW | {"area": 9}) == pytest.approx(2.1 * 0.5**1.5 * 70 * 18)


@pytest.mark.parametrize(("route", "status"), [(None, "ng"), ("3", "waived")])
def test_a_joined_plate_is_at_least_a_millimetre_thick(route, status):
    assert checks(RIVET | {"t1": 0.99}, route)["thickness"].status == status
    assert "thickness" not in checks(RIVET | {"t1": 1}, route)


def test_a_thin_plate_under_the_head_bears_on_the_screw():
    assert capacity("bearing", SCREW | {"t1": 1, "t2": 4}) == pytest.approx(2 * 4 * 1 * 110 / 1.25)
    assert capacity("tear_out", SCREW | {"edge": 5}) == pytest.approx(2 * 5 * 2 * 110 / 1.5)


@pytest.mark.parametrize(
    ("joint", "area", "ft", "fs"),
    [
        (BOLT | {"grade": "al3"}, 0.75 * SHANK, 110 / 1.5, 110 / 1.5 / ROOT3),
        (BOLT | {"area": 58}, 116, 80, 80 / ROOT3),
        (BOLT | {"grade": "A2-50"}, 0.75 * SHANK, 140, 140 / ROOT3),
        (BOLT | {"grade": "4.6"}, 0.75 * SHANK, 160, 120),
        (RIVET | {"grade": "A2117W-T4"}, SHANK, 170 / 1.5, 170 / 1.5 / ROOT3),
        (RIVET | {"grade": "5052BD-O"}, SHANK, 115 / 1.5, 115 / 1.5 / ROOT3),
        (RIVET | {"grade": "A5N02-O"}, SHANK, 145 / 1.5, 145 / 1.5 / ROOT3),
        (RIVET | {"grade": "6061-T6"}, SHANK, 190 / 1.5, 190 / 1.5 / ROOT3),
    ],
)
def test_bolts_and_rivets(joint, area, ft, fs):
    assert capacity("bolt_tension", joint, "tension") == pytest.approx(area * ft)
    assert capacity("bolt_shear", joint | {"planes": 2}) == pytest.approx(2 * area * fs)
    both = checks(joint, shear=1, tension=2)["bolt_combined"]
    assert both.ratio == pytest.approx(1000 / (area * fs) + 2000 / (area * ft))


@pytest.mark.parametrize(
    ("keys", "t", "fl"),
    [
        ({}, 3, 1.1 * 110),
        ({"planes": 2}, 5, 1.1 * 110),
        ({"t1": 2.51}, 2.51, 1.1 * 110),
        ({"t1": 2.5}, 2.5, 110 / 1.25),
        ({"t1": 2.5, "washer": True}, 2.5, 1.1 * 110),
        ({"material": "A6061-T6"}, 3, 1.1 * 120),
        ({"material": "SS400", "material2": "A6063-T5", "grade": "4.6"}, 5, 1.1 * 110),
    ],
)
def test_bearing_at_a_bolt(keys, t, fl):
    assert capacity("bearing", BOLT | keys) == pytest.approx(2 * 10 * t * fl)


@pytest.mark.parametrize(
    ("keys", "fl"),
    [
        ({"contact": "sliding"}, 1.65 * 110),
        ({"contact": "pin"}, 1.1 * 110),
        ({"contact": "pin", "d": 20, "t1": 5}, 110 / 1.25),
        ({"material": "SS400", "material2": "A6063-T5"}, 110 / 1.25),
    ],
)
def test_bearing(keys, fl):
    assert capacity("bearing", {"type": "bearing", "area": 100} | keys, "N") == pytest.approx(
        100 * fl
    )


def test_friction_bolts():
    """24.1 kN and 50.3 kN are the usual table values for an F8T M16."""
    assert capacity("friction_shear", FRICTION) / 2 == pytest.approx(24_100, rel=2e-3)
    assert capacity("friction_tension", FRICTION, "tension") / 2 == pytest.approx(50_300, rel=2e-3)
    for slip, share in ((0.3, 2 / 3), (0.6, 1)):
        found = capacity("friction_shear", FRICTION | {"slip": slip})
        assert found == pytest.approx(share * 120 * 128 * pi)
    pulled = checks(FRICTION, shear=1, tension=40)["friction_shear"].values["fs"]
    assert pulled == pytest.approx(120 * (1 - 40_000 / (128 * pi) / 400))


def test_welds():
    assert capacity("butt_weld", BUTT, "tension") == pytest.approx(600 * 50 / 1.5)
    assert capacity("butt_weld", BUTT | {"size": 4}) == pytest.approx(400 * 50 / 1.5 / ROOT3)
    assert capacity("fillet_weld", FILLET, "tension") == pytest.approx(3.5 * 90 * 50 / 1.5 / ROOT3)
    unlike = FILLET | {"material": "A6061-T6", "material2": "A5052-H34"}
    assert checks(unlike)["fillet_weld"].values["fs"] == pytest.approx(65 / 1.5 / ROOT3)
    assert checks(unlike)["filler"].values["sigma_u_min"] == 110


@pytest.mark.parametrize(
    ("joint", "name", "key", "last_ok", "first_ng"),
    [
        (BOLT, "bolt_pitch", "pitch", 25, 24.9),
        (RIVET, "bolt_edge", "edge", 15, 14.9),
        (BOLT, "bolt_hole", "hole", 10.5, 10.6),
        (BOLT, "bolt_locking", "locked", True, False),
        (BOLT | {"grade": "4.6"}, "contact_protection", "protected", True, False),
        (
            SCREW | {"material": "SGC400", "material2": "A6063-T5"},
            "contact_protection",
            "protected",
            True,
            False,
        ),
        (FRICTION, "bolt_hole", "hole", 18, 18.1),
        (FRICTION, "inner_hole", "inner_hole", 18, 18.1),
        (FRICTION | {"planes": 2}, "inner_hole", "inner_hole", 20, 20.1),
        (FRICTION, "galvanised_bolts", "galvanised", True, False),
        (FRICTION, "faying_surface", "slip", 0.45, 0.44),
        (SCREW, "screw_plate_min", "t1", 1, 0.99),
        (SCREW, "screw_plate_max", "t2", 4, 4.01),
        (SCREW, "screw_diameter_min", "d", 3, 2.9),
        (SCREW, "screw_diameter_max", "d", 6, 6.1),
        (TAPPING, "screw_type", "screw_type", 4, 1),
        (TAPPING, "screw_hole", "hole", 4.5, 4.6),
        (TAPPING, "pilot_hole", "t2", 2, 1.99),
        (TAPPING | {"t2": 4}, "pilot_hole", "pilot_hole", 3.7, 3.71),
        (TAPPING | {"screw_type": 3, "d": 6, "t2": 1}, "pilot_hole", "pilot_hole", 5.3, 5.31),
        (BUTT, "weld_offset", "offset", 1.4, 1.41),
        (BUTT | {"t1": 20}, "weld_offset", "offset", 3, 3.01),
        (BUTT, "undercut", "undercut", 0.3, 0.31),
        (FILLET | {"blunt_undercut": True}, "undercut", "undercut", 0.5, 0.51),
        (BUTT, "filler", "filler_strength", 50, 49),
        (BUTT | {"panel_thickness": 6}, "diaphragm_offset", "diaphragm_offset", 1.2, 1.21),
        (BUTT | {"panel_thickness": 7}, "diaphragm_offset", "diaphragm_offset", 1.5, 1.51),
        (BUTT | {"t1": 24}, "diaphragm_offset", "diaphragm_offset", 4, 4.01),
        (BUTT | {"t1": 24, "panel_thickness": 25}, "diaphragm_offset", "diaphragm_offset", 5, 5.01),
    ],
)
def test_both_sides_of_each_limit(joint, name, key, last_ok, first_ng):
    statuses = [checks(joint | {key: value})[name].status for value in (last_ok, first_ng)]
    assert statuses == ["ok", "ng"]


@pytest.mark.parametrize(
    ("joint", "route", "name", "status"),
    [
        (BOLT | {"edge": 10, "calculated": True}, None, "bolt_edge", "waived"),
        (BOLT | {"pitch": 10, "calculated": True}, None, "bolt_pitch", "ng"),
        (BOLT | {"pitch": 10, "tested": True}, None, "bolt_pitch", "waived"),
        (BOLT | {"pitch": 10}, "3", "bolt_pitch", "ng"),
        (BOLT | {"pitch": 10}, "limit-strength", "bolt_pitch", "waived"),
        (BOLT | {"grade": "4.6"}, "limit-strength", "contact_protection", "unchecked"),
        (FRICTION | {"slip": 0.3, "calculated": True}, None, "faying_surface", "waived"),
        (BUTT | {"offset": 3, "reinforced": True}, None, "weld_offset", "waived"),
        (BUTT | {"undercut": 1, "reinforced": True}, None, "undercut", "ng"),
    ],
)
def test_waivers(joint, route, name, status):
    assert checks(joint, route)[name].status == status


@pytest.mark.parametrize(
    ("joint", "name", "reason"),
    [
        (SCREW | {"material2": "SSC400"}, "scope", "F_T"),
        (SCREW | {"planes": 2}, "scope", "single shear"),
        (SCREW | {"t2": 5}, "scope", "1 to 4 mm"),
        (SCREW | {"thread_pitch": None}, "screw_tension", "thread_pitch"),
        (TAPPING | {"pilot_hole": None}, "screw_tension", "pilot_hole"),
        (TAPPING | {"screw_type": None}, "pilot_hole", "screw_type"),
        (TAPPING | {"d": 4.2}, "pilot_hole", "no entry"),
        (TAPPING | {"d": 3.5, "t2": 3.2}, "pilot_hole", "no entry"),
        (BOLT | {"t2": 26}, "scope", "25 mm"),
        (BOLT | {"edge": None, "calculated": True}, "tear_out", "edge"),
        (FRICTION | {"grade": "F10T"}, "scope", "F8T"),
        (FRICTION | {"surface": "mill-scale"}, "friction_shear", "blasted"),
        (FILLET | {"material2": "AC4CH-T6"}, "scope", "Fw"),
        (FILLET | {"material2": "SS400"}, "scope", "steel"),
        ({"type": "gusset", "t1": 6}, "scope", "no rule"),
    ],
)
def test_unchecked_with_the_reason(joint, name, reason):
    check = checks(joint, shear=0.1, tension=0.1)[name]
    assert check.status == "unchecked"
    assert reason in check.note.en


@pytest.mark.parametrize(
    ("joint", "forces", "key"),
    [
        (BOLT | {"grade": "A2117-T4"}, {}, "grade"),
        (RIVET | {"grade": None}, {}, "grade"),
        (TAPPING | {"pilot_hole": 4}, {}, "pilot_hole"),
        (SCREW, {"N": 1}, "N"),
    ],
)
def test_bad_input_names_its_key(joint, forces, key):
    with pytest.raises(InputError, match=rf"joints\[0\].*\.{key}"):
        checks(joint, **forces)
