from math import cos, hypot, pi, radians, sin

import pytest

import keiryo
from tests.design.purlins.cases import JOIST, Q_MEAN, check, one, project, value

SCREWS = {"d": 5, "pitch": 300, "t": 0.8}
FIXING = {"d": 5, "count": 4, "t": 3.2, "pitch": 20, "edge": 20, "through": "web"}
DEAD, COS, SIN = 0.2 * 0.9, cos(radians(30)), sin(radians(30))
UPLIFT = (3.2 * Q_MEAN / 1000 * 0.9 - DEAD * COS) * 3000 / 2


def test_sheeting_screws_pull_out_of_the_purlin():
    found = one(check(screws=SCREWS, edge_spacing=600), "screw_tension", "G+W3", "P1/screws")
    capacity = 1.5 * 0.51 * 2.3 / 5 * 235 * pi * 5**2 / 4
    assert found.ratio == pytest.approx(3.2 * Q_MEAN * 0.6 * 0.3 / capacity)


def test_they_take_the_peak_pressure_even_if_the_purlin_does_not():
    found = one(check(screws=SCREWS, wind="frame"), "screw_tension", "G+W3", "P1/screws")
    assert value(found, "T") == pytest.approx(3.2 * Q_MEAN * 0.9 * 0.3)


def test_a_cleat_takes_the_reaction_in_shear_and_spares_the_web():
    results = check(fixing=FIXING, self_weight=False)
    found = one(results, "screw_shear", "G+W3", "P1/fixing")
    assert (value(found, "Q"), value(found, "T")) == pytest.approx((UPLIFT, DEAD * SIN * 1500))
    assert (value(found, "t1"), value(found, "t2_n")) == (2.3, 3.2)
    assert one(results, "web_crippling").status == "waived"


def test_screws_through_the_flange_take_uplift_in_tension():
    results = check(fixing=FIXING | {"through": "flange"}, self_weight=False)
    found = one(results, "screw_tension", "G+W3", "P1/fixing")
    assert (value(found, "T"), value(found, "Q")) == pytest.approx((UPLIFT, DEAD * SIN * 1500))
    assert one(results, "web_crippling", "G+S").status == "ok"


def test_a_rafters_fixing_also_stops_it_sliding():
    found = one(
        check(role="rafter", fixing=FIXING, self_weight=False), "screw_shear", "G", "P1/fixing"
    )
    assert value(found, "Q") == pytest.approx(DEAD * hypot(COS * 1500, SIN * 3000))


@pytest.mark.parametrize("factor", [{"thickness_factor": 0.9}, {"top": {"thickness_factor": 0.9}}])
def test_a_design_thickness_reaches_the_screws_once(factor):
    results = check(section="C-100x50x20x1.6", screws=SCREWS, **factor)
    assert value(one(results, "screw_tension", "G+W2", "P1/screws"), "t2") == pytest.approx(1.44)


def test_fixings_against_wind_are_never_passed_in_silence():
    results = check(fixings_elsewhere=False, sheathing="both", sag_rods=1)
    notes = [one(results, name).note.en for name in ("sheet_screws", "fixing")]
    assert (results.status, notes) == ("incomplete", ["Give `screws`.", "Give `fixing`."])
    assert one(check(), "fixing").status == "waived"


def test_a_floor_that_only_bears_needs_none():
    assert check(**JOIST, fixings_elsewhere=False).status == "ok"


def test_aluminium_screws_take_their_own_keys():
    screws = {"type": "tapping-screw", "d": 4, "pitch": 300, "t": 1.2, "hole": 4.2}
    screws |= {"screw_type": 2, "thread_pitch": 1.4, "pilot_hole": 3.2}
    results = check(section="BOX-100x50x2", material="A6063-T5", screws=screws)
    ft = 2.1 * 0.6 * ((4**2 - 3.2**2) / (1.4 * 4**4)) ** 0.5 * 2**1.2 * 70
    found = one(results, "screw_tension", "G+W2", "P1/screws")
    assert found.values["ft"] == pytest.approx(1.5 * ft)


ROOFING = {"d": 6, "pitch": 900, "t": 0.4}
PULL = 3.2 * Q_MEAN * 0.9 * 0.9


@pytest.mark.parametrize(("grade", "Fu"), [(None, 270), ("ＳＧＬＣＣ", 270), ("SGLC400", 400)])
def test_sheeting_pulls_over_its_screws(grade, Fu):
    results = check(screws=ROOFING | {"head": 19, "material": grade})
    found = one(results, "pull_over", "G+W3", "P1/screws")
    assert found.ratio == pytest.approx(PULL / (1.5 * 0.4 * 19 * Fu / 2))


def test_the_head_and_the_grade_are_asked_for_where_they_decide():
    def asked(**keys):
        found = one(check(screws=ROOFING | keys), "pull_over", "G+W3", "P1/screws")
        return found.status, [path[2:] for path in found.missing]

    head = PULL / (1.5 * 0.4 * 330 / 2)
    assert asked() == ("unchecked", [("screws", "material"), ("screws", "head")])
    assert asked(head=head) == ("unchecked", [("screws", "material")])
    assert asked(head=head, material="SGCC") == ("ng", [])


def test_commercial_sheet_makes_no_cleat():
    with pytest.raises(keiryo.InputError, match=r"purlins\[0\]\.fixing\.material"):
        check(fixing=FIXING | {"material": "SGCC"})


@pytest.mark.parametrize(("grade", "F"), [(None, 235), ("SGC490", 345)])
def test_a_cleat_is_not_taken_to_be_as_strong_as_the_purlin(grade, F):
    results = check(material="SGC490", fixing=FIXING | {"material": grade})
    assert value(one(results, "screw_shear", "G+W3", "P1/fixing"), "F") == F


def test_a_key_that_the_fasteners_ignore_is_not_dropped():
    found = one(check(screws=SCREWS | {"grade": "4.6"}), "unused_input", subject="P1/screws")
    assert found.entry == ("purlins", 0, "screws", "grade")


@pytest.mark.parametrize(("count", "status"), [(4, "ok"), (1, "unchecked")])
def test_screws_may_go_through_either_and_are_asked_where_that_decides(count, status):
    fixing = FIXING | {"through": None, "count": count, "t": 1.6, "screw_shear": 9}
    keys = {"fixing": fixing | {"screw_tension": 9, "head": 19}, "self_weight": False}
    results = keiryo.check(project(**keys))
    found = next(c for c in results.checks if c.check == "screw_tension")
    assert found.status == status
    assert [path[2:] for path in found.missing] == [("fixing", "through")] * (status != "ok")
    assert value(found, "T") == pytest.approx(UPLIFT)
