"""Steel joints through `keiryo.check`, against capacities worked separately."""

from math import pi, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

import keiryo
from tests.design.joints.cases import BOLTS, FRICTION, GUSSET, SCREWS, capacity, checks

SCREW_AREA = pi * 4.2**2 / 4


def test_the_three_ways_that_a_screw_fails_in_shear():
    steps = {step.name: step.value for step in checks(SCREWS, shear=1)["screw_shear"].steps()}
    modes = [steps[name] for name in ("fs1", "fs2", "fs3", "fs")]
    assert modes == pytest.approx([71.57, 99.10, 88.73, 71.57], abs=0.005)


@pytest.mark.parametrize(("t1", "t2", "fs"), [(0.4, 2.2, 78.956), (2.2, 0.8, 114.885)])
def test_either_plate_can_govern_in_bearing(t1, t2, fs):
    values = checks(SCREWS | {"t1": t1, "t2": t2}, shear=1)["screw_shear"].values
    assert values["fs"] == pytest.approx(fs, abs=0.001)


@pytest.mark.parametrize(("term", "factor"), [("long", 1), ("short", 1.5), ("ultimate", 3)])
def test_screws_by_term(term, factor):
    shear, tension = 3 * SCREW_AREA * 71.566, 3 * SCREW_AREA * 34.0
    assert capacity("screw_shear", SCREWS, term=term) == pytest.approx(factor * shear, rel=1e-4)
    assert capacity("screw_tension", SCREWS, "tension", term) == pytest.approx(factor * tension)


@pytest.mark.parametrize("plate", ["t1", "t2"])
def test_the_screw_formulas_stop_at_the_thinnest_plate(plate):
    assert "scope" not in checks(SCREWS | {plate: 0.4}, shear=0.1)
    assert checks(SCREWS | {plate: 0.35}, shear=0.1)["scope"].status == "unchecked"


def test_shear_and_tension_add():
    found = checks(SCREWS, shear=-2, tension=0.8)
    assert (found["screw_shear"].status, found["screw_tension"].status) == ("ok", "ok")
    assert found["screw_combined"].ratio == pytest.approx(0.6724 + 0.5661, abs=2e-4)


@pytest.mark.parametrize(
    ("change", "project", "expected"),
    [
        ({"t2": 6}, {}, 0.51 * 2.3 / 4.2 * 280 * SCREW_AREA),
        ({"area": 10}, {}, 34.0 * 10),
        ({"material2": "SSC400"}, {}, 0.51 / 4.2 * 235 * SCREW_AREA),
        ({"material": "SSC400", "material2": "SGC400"}, {}, 34.0 * SCREW_AREA),
        ({}, {"thickness_factor": 0.9}, 0.9 * 34.0 * SCREW_AREA),
    ],
)
def test_what_changes_a_screws_pull_out(change, project, expected):
    found = capacity("screw_tension", SCREWS | change, "tension", project=project)
    assert found == pytest.approx(3 * expected)


def test_the_screw_itself_is_checked_against_the_makers_figures():
    found = checks(SCREWS | {"screw_shear": 2, "screw_tension": 4}, "short", shear=4.5, tension=9)
    assert found["screw_body"].ratio == pytest.approx(1)


@pytest.mark.parametrize(
    ("force", "key", "stress"), [("shear", "screw_shear", 100), ("tension", "screw_tension", 150)]
)
def test_without_them_a_weak_screw_is_taken_and_asked_about_only_if_it_fails(force, key, stress):
    weak = 3 * SCREW_AREA * stress / 1000
    assert checks(SCREWS, **{force: 0.99 * weak})["screw_body"].ratio == pytest.approx(0.99)
    asked = checks(SCREWS, **{force: 1.01 * weak})["screw_body"]
    assert (asked.status, asked.missing) == ("unchecked", [("joints", 0, key)])


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({}, "unchecked"),
        ({"approved": True}, "ok"),
        ({"approved": False}, "ng"),
        ({"t1": 2.2}, None),
        ({"t2": 2.2}, None),
        ({"connects": "other"}, None),
    ],
)
def test_screws_join_ordinary_steel_only_by_approval(change, status):
    found = checks(SCREWS | {"t1": 2.3, "t2": 2.3} | change, shear=1).get("joint_method")
    assert (found and found.status) == status
    if status == "unchecked":
        assert found.missing == [("joints", 0, "approved")]


@pytest.mark.parametrize(
    ("name", "joint", "key", "passes", "fails"),
    [
        ("screw_diameter", SCREWS, "d", 4, 3.9),
        ("screw_count", SCREWS, "count", 3, 2),
        ("screw_count", SCREWS | {"connects": "track"}, "per_metre", 5, 4.9),
        ("screw_count", SCREWS | {"connects": "steel-top-plate"}, "per_metre", 4, 3.9),
        ("screw_pitch", SCREWS, "pitch", 12.6, 12.5),
        ("screw_edge", SCREWS, "edge", 12.6, 12.5),
        ("screw_edge", SCREWS | {"tear_out": False}, "edge", 6.3, 6.2),
        ("bolt_pitch", BOLTS, "pitch", 30, 29.9),
        ("bolt_hole", BOLTS, "hole", 13, 13.1),
        ("bolt_hole", BOLTS | {"d": 20}, "hole", 21.5, 21.6),
        ("bolt_hole", FRICTION, "hole", 18, 18.1),
        ("bolt_hole", FRICTION | {"d": 27}, "hole", 30, 30.1),
        ("gusset_thickness", GUSSET | {"t2": 2.3}, "t1", 3.2, 3.1),
        ("gusset_thickness", GUSSET, "t2", 6, 6.1),
        ("rigid_joint", BOLTS | {"rigid": True}, "stiffener", 4, 3.9),
    ],
)
def test_both_sides_of_each_detailing_limit(name, joint, key, passes, fails):
    assert checks(joint | {key: passes}, shear=1)[name].status == "ok"
    assert checks(joint | {key: fails}, shear=1)[name].status == "ng"


def test_a_rule_without_its_input_is_unchecked():
    found = checks(SCREWS, shear=1)
    assert (found["screw_pitch"].status, found["screw_edge"].status) == ("unchecked", "unchecked")
    assert checks(BOLTS | {"edge": None}, shear=1)["tear_out"].status == "unchecked"
    assert checks(SCREWS)["forces"].status == "unchecked"


@pytest.mark.parametrize(
    ("change", "project", "status"),
    [({"tested": True}, {}, "waived"), ({}, {"route": "3"}, "waived"), ({}, {"route": "2"}, "ng")],
)
def test_what_waives_the_number_of_screws(change, project, status):
    found = checks(SCREWS | {"count": 2} | change, project=project, shear=1)
    assert found["screw_count"].status == status


M12 = 0.75 * pi * 36


@pytest.mark.parametrize(
    ("name", "change", "force", "expected"),
    [
        ("bolt_shear", {}, "shear", 2 * M12 * 120),
        ("bolt_shear", {"planes": 2}, "shear", 4 * M12 * 120),
        ("bolt_shear", {"grade": "5.8"}, "shear", 2 * M12 * 120),
        ("bolt_shear", {"grade": "6.8"}, "shear", 2 * M12 * 161.658075),
        ("bolt_shear", {"grade": "A2-50"}, "shear", 2 * M12 * 210 / 1.5 / sqrt(3)),
        ("bolt_shear", {"type": "rivet", "grade": None}, "shear", 2 * pi * 36 * 117.5),
        ("bolt_tension", {"grade": "6.8"}, "tension", 2 * M12 * 280),
        ("bearing", {}, "shear", 2 * 12 * 2.3 * 1.05 * 235),
        ("bearing", {"planes": 2}, "shear", 2 * 12 * 4.6 * 1.05 * 235),
        ("bearing", {"material": "SGC490", "material2": "SS400"}, "shear", 24 * 2.3 * 1.05 * 345),
        ("tear_out", {}, "shear", 2 * 30 * 2.3 * 235 / 1.5),
    ],
)
@pytest.mark.parametrize(("term", "factor"), [("long", 1), ("short", 1.5), ("ultimate", 1.5)])
def test_bolts(name, change, force, expected, term, factor):
    assert capacity(name, BOLTS | change, force, term) == pytest.approx(factor * expected)


def test_a_black_bolt_carries_no_shear():
    assert checks(BOLTS | {"grade": "black"}, shear=1)["bolt_shear"].status == "unchecked"


def test_friction_bolts_match_the_usual_table():
    # F10T M16, long term: 30.2 kN a plane, and 62.3 kN in tension.
    blasted = FRICTION | {"surface": "blasted"}
    assert capacity("friction_shear", blasted) / 2 == pytest.approx(30_200, abs=50)
    assert capacity("friction_shear", FRICTION) / 2 == pytest.approx(15_100, abs=50)
    assert capacity("friction_tension", FRICTION, "tension") / 2 == pytest.approx(62_300, abs=50)


@pytest.mark.parametrize(("stress", "fs"), [(250, 37.5), (600, 0)])
def test_tension_relieves_the_clamping_force(stress, fs):
    found = checks(
        FRICTION | {"surface": "mill-scale"}, shear=1, tension=2 * pi * 64 * stress / 1000
    )["friction_shear"]
    assert found.values["fs"] == pytest.approx(fs)
    assert found.status == ("ok" if fs else "ng")


FILLET = {"type": "fillet-weld", "material": "SS400", "size": 4, "length": 108, "count": 2}
BUTT = {"type": "butt-weld", "material": "SS400", "t1": 6, "t2": 4, "length": 100}
WELDED = {"type": "welded-gusset", "material": "SS400", "t1": 6, "width": 100, "eccentricity": 10}
SHEAR = 235 / 1.5 / sqrt(3)


@pytest.mark.parametrize(
    ("name", "joint", "force", "expected"),
    [
        ("fillet_weld", FILLET, "shear", 2 * 2.8 * 100 * SHEAR),
        ("fillet_weld", FILLET | {"t1": 2.3}, "tension", 2 * 2.3 * 100 * SHEAR),
        ("butt_weld", BUTT, "tension", 400 * 235 / 1.5),
        ("butt_weld", BUTT, "shear", 400 * SHEAR),
        ("gusset", GUSSET | {"welded": True}, "N", 115.470 * 6 * 235 / 1.5),
        ("gusset", GUSSET | {"gauge": 40, "hole": 13}, "N", 129.470 * 6 * 235 / 1.5),
        ("gusset", GUSSET | {"width": 80, "welded": True}, "N", 80 * 6 * 235 / 1.5),
        ("gusset", WELDED, "N", 1200 / 1.6 * 235 / 1.5),
        ("bearing", {"type": "bearing", "material": "SGC400", "area": 130}, "N", 28_000),
    ],
)
@pytest.mark.parametrize(("term", "factor"), [("long", 1), ("short", 1.5)])
def test_welds_gussets_and_bearing(name, joint, force, expected, term, factor):
    assert capacity(name, joint, force, term) == pytest.approx(factor * expected, rel=1e-5)


@pytest.mark.parametrize("joint", [FILLET, BUTT, WELDED, GUSSET | {"welded": True}])
@pytest.mark.parametrize("grade", ["SS490", "SS540", "SNR400A"])
def test_a_grade_without_a_weld_strength_is_not_welded(joint, grade):
    found = checks(
        joint | {"t2": 4, "material2": grade}, **{"N" if "gusset" in joint["type"] else "shear": -1}
    )
    (asked,) = (check for check in found.values() if check.status != "ok")
    assert asked.missing == [("materials", grade.removesuffix("A"), "Fw")]


def test_the_project_may_give_one():
    project = {"materials": {"SS540": {"Fw": 300}}}
    found = capacity("butt_weld", BUTT | {"material": "SS540"}, "tension", project=project)
    assert found == pytest.approx(400 * 300 / 1.5)
    assert checks(BUTT | {"material": "SNR400B"}, tension=1)["butt_weld"].status == "ok"


def test_a_fillet_on_sheet_of_unknown_thickness_asks_for_it_once_thin_sheet_would_tear():
    fillet, thin = FILLET | {"material": "SSC400"}, 2 * 1.6 * 100 * SHEAR / 1000
    assert checks(fillet, shear=0.99 * thin)["welded_plate"].ratio == pytest.approx(0.99)
    assert checks(fillet, shear=1.01 * thin)["welded_plate"].missing == [("joints", 0, "t1")]
    assert "welded_plate" not in checks(fillet | {"t1": 3.2}, shear=1.01 * thin)


def test_a_gusset_needs_its_holes():
    whole = 115.470 * 6 * 235 / 1.5 / 1000
    asked = checks(GUSSET, N=-0.1 * whole)["gusset"]
    assert (asked.status, asked.missing) == ("unchecked", [("joints", 0, "hole")])
    assert checks(GUSSET, N=-1.01 * whole)["gusset"].status == "ng"
    assert checks(GUSSET | {"d": 16}, N=-1)["gusset"].values["b"] == pytest.approx(115.470 - 18)


@pytest.mark.parametrize(
    ("keys", "holes"), [({"gauge": 60}, 2), ({"gauge": 100}, 4), ({"gauge": 100, "lines": 3}, 3)]
)
def test_a_wide_gauge_may_hold_more_lines_of_bolts(keys, holes):
    width = checks(GUSSET | {"hole": 13} | keys, N=-1)["gusset"].values["b"]
    assert width == pytest.approx(keys["gauge"] + 115.470 - 13 * holes)


@pytest.mark.parametrize(("N", "status"), [(-46, "ok"), (-48, "unchecked"), (-189, "ng")])
def test_a_welded_gusset_may_be_eccentric(N, status):
    # 1200 mm² carry 188 kN on their axis, and a quarter of that 50 mm off it.
    assert checks(WELDED | {"t2": 4, "eccentricity": None}, N=N)["gusset"].status == status


def test_a_gusset_is_asked_for_its_width_once_a_narrow_one_would_fail():
    gusset, narrow = GUSSET | {"d": 16, "hole": 18}, (80 - 18) * 6 * 235 / 1.5 / 1000
    assert "gusset_width" not in checks(gusset, N=-0.99 * narrow)
    assert checks(gusset, N=-1.01 * narrow)["gusset_width"].missing == [("joints", 0, "width")]
    assert checks(gusset | {"width": 80}, N=-1.01 * narrow)["gusset"].ratio == pytest.approx(1.01)
    assert "gusset_width" not in checks(gusset, N=-2 * narrow)


def test_a_gusset_in_compression_may_buckle():
    # λ = 1.2 × 200 / (6 / √12) = 138.6 is past Λ = 119.8, so fc = 0.277 F / (λ / Λ)² = 48.7.
    gusset, area = GUSSET | {"hole": 13}, 102.470 * 6
    assert capacity("gusset_buckling", gusset, "N") == pytest.approx(48.68 * area, rel=1e-3)
    assert checks(gusset, N=50)["gusset_buckling"].missing == [("joints", 0, "free_length")]
    assert checks(gusset | {"free_length": 50}, N=50)["gusset_buckling"].status == "ok"
    assert checks(gusset | {"free_length": 200}, N=50)["gusset_buckling"].status == "ng"
    assert "gusset_buckling" not in checks(gusset, N=-50)


def test_a_weld_or_gusset_with_no_width_left_never_passes():
    assert checks(FILLET | {"length": 8}, shear=1)["fillet_weld"].status == "ng"
    assert checks(GUSSET | {"length": 0, "hole": 13}, N=1)["gusset"].status != "ok"


@pytest.mark.parametrize(
    ("joint", "forces", "key"),
    [
        (SCREWS | {"d": None}, {"shear": 1}, r"joints\[0\]\.d"),
        (BOLTS | {"hole": 11}, {"shear": 1}, r"joints\[0\]\.hole"),
        (BOLTS | {"edge": 5}, {"shear": 1}, r"joints\[0\]\.edge"),
        (BOLTS | {"hole": 13, "edge": 6.2}, {"shear": 1}, r"joints\[0\]\.edge"),
        (SCREWS | {"pitch": 4}, {"shear": 1}, r"joints\[0\]\.pitch"),
        (SCREWS | {"head": 4}, {"tension": 1}, r"joints\[0\]\.head"),
        (GUSSET | {"gauge": 100, "width": 100}, {"N": 1}, r"joints\[0\]\.gauge"),
        (SCREWS | {"thread_pitch": 0.0014}, {"shear": 1}, r"joints\[0\]\.thread_pitch"),
        (BOLTS | {"area": 226}, {"shear": 1}, r"joints\[0\]\.area"),
        (BOLTS | {"pitch": 0.05}, {"shear": 1}, r"joints\[0\]\.pitch"),
        (SCREWS, {"N": 1}, r"forces\[0\]\.N"),
        (BOLTS | {"grade": "8.8"}, {"shear": 1}, r"joints\[0\]\.grade"),
        (BOLTS | {"t2": 120}, {"shear": 1}, r"joints\[0\]\.t2"),
    ],
)
def test_bad_input_names_its_key(joint, forces, key):
    with pytest.raises(keiryo.InputError, match=key):
        checks(joint, **forces)


@given(st.lists(st.floats(-20, 20).filter(lambda shear: abs(shear) > 0.01), min_size=1, max_size=6))
def test_the_governing_case_is_the_worst_of_all_cases(shears):
    rows = [{"case": f"c{i}", "term": "long", "shear": shear} for i, shear in enumerate(shears)]
    project = {"joints": [{"id": "J", **SCREWS, "forces": rows}]}
    (governing,) = (c for c in keiryo.check(project).checks if c.check == "screw_shear")
    every = [c for c in keiryo.check(project, all_cases=True).checks if c.check == "screw_shear"]
    assert len(every) == len(shears)
    assert governing.ratio == max(check.ratio for check in every)


def test_the_bolts_of_a_purlin_must_fit_their_holes_too():
    fixing = {"type": "bolt", "grade": "4.6", "d": 12, "count": 2, "t": 3.2, "hole": 9}
    purlin = {"id": "P", "section": "C-100x50x20x2.3", "material": "SSC400", "fixing": fixing}
    with pytest.raises(keiryo.InputError, match=r"fixing\.hole"):
        keiryo.check({"purlins": [purlin | {"span": 2700, "spacing": 600, "dead": 200}]})
