"""Brace ends, bases and other connections of a building, against strengths worked by hand."""

from math import pi, sqrt

import pytest

import keiryo
from tests.buildings import SHED, varied

BOLTS = {"type": "friction-bolt", "grade": "F10T", "material": "SS400", "surface": "blasted"}
BOLTS |= {"d": 16, "count": 5, "pitch": 60, "hole": 18}
PLATES = BOLTS | {"t1": 6, "t2": 9, "edge": 40}
ANGLE = {"section": "L-75x75x6", "material": "SS400", "tension_only": True}
FLAT = ANGLE | {"section": "FB-90x6"}
ANGLE_YIELD, FLAT_YIELD = 1.2 * 872.7 * 235, 1.2 * 540 * 235
JOINT = ("building", "marks", "V", "connection", "joint")


def checks(changes, subject):
    results = keiryo.check(varied(SHED, changes))
    return {check.check: check for check in results.checks if check.subject == subject}


def brace_end(mark, joint, **connection):
    return checks({"marks.V": mark | {"connection": {"joint": joint, **connection}}}, "V:end")


def test_the_standard_end_of_an_angle_passes():
    found = brace_end(ANGLE, PLATES)
    assert {check.status for check in found.values()} == {"ok"}
    net = 872.7 - 18 * 6 - 0.25 * 75 * 6
    assert found["brace_end"].ratio == pytest.approx(ANGLE_YIELD / (net * 400), rel=0.005)
    bolts = 5 * pi * 64 * 900 / sqrt(3)
    assert found["bolt_shear"].ratio == pytest.approx(ANGLE_YIELD / bolts, rel=0.002)
    assert {check.entry[:4] for check in found.values()} == {JOINT[:4]}


def test_with_a_bolt_fewer_more_of_its_outstanding_leg_is_idle():
    net = 872.7 - 18 * 6 - 0.5 * 75 * 6
    found = brace_end(ANGLE, PLATES | {"count": 3})["brace_end"]
    assert found.ratio == pytest.approx(ANGLE_YIELD / (net * 400), rel=0.01)


def test_the_plates_are_asked_for_unless_the_brace_already_breaks():
    assert brace_end(ANGLE, BOLTS)["brace_plates"].missing == [
        (*JOINT, k) for k in ("t1", "t2", "edge")
    ]
    assert brace_end(ANGLE, BOLTS | {"count": 2})["brace_end"].status == "ng"


@pytest.mark.parametrize(
    ("keys", "strength", "mode"),
    [
        ({}, 72 * 6 * 400, "net section"),
        ({"edge": 12, "t2": 1.6}, 5 * 12 * 1.6 * 400, "Tear-out"),
        ({"edge": 60, "t2": 1.6}, 0.75 * 3 * 5 * 16 * 1.6 * 400, "bearing"),
        ({"edge": 60, "t2": 1}, 0.75 * 2.4 * 5 * 16 * 400, "bearing"),
        ({"edge": 40, "pitch": 40, "count": 2, "t2": 6}, (80 - 18) * 6 * 400, "gusset"),
        ({"width": 60}, 42 * 9 * 400, "gusset"),
        ({"count": 1, "t1": 12, "t2": 12}, 0.75 * 3 * 16 * 6 * 400, "bearing"),
        ({"count": 4, "gauge": 40}, (90 - 36) * 6 * 400, "net section"),
    ],
)
def test_each_way_that_an_end_breaks(keys, strength, mode):
    found = brace_end(FLAT, PLATES | keys)["brace_end"]
    assert found.ratio == pytest.approx(FLAT_YIELD / strength)
    assert mode in found.note.en
    assert found.steps()


@pytest.mark.parametrize("claim", [{"full_strength": True}, {"rating": {"ultimate": 500}}])
def test_a_claim_does_not_outweigh_a_plate_that_breaks(claim):
    assert brace_end(FLAT, PLATES | {"t2": 1.6}, **claim)["brace_end"].status == "ng"
    found = brace_end(FLAT, BOLTS, **claim)
    assert (found["brace_end"].status, "brace_plates" in found) == ("ok", False)


def test_full_strength_is_the_designers_word():
    found = checks({"marks.G.connection": {"full_strength": True}}, "G:end")["connection"]
    assert (found.status, found.shown) == ("ok", "elsewhere")


def test_a_gusset_alone_does_not_check_its_bolts_but_may_buckle():
    gusset = {"type": "gusset", "material": "SS400", "t1": 9, "t2": 6, "length": 240, "hole": 18}
    found = brace_end(ANGLE | {"tension_only": False}, gusset)
    assert found["connection"].missing == [(*JOINT[:4], "rating")]
    assert "gusset_buckling" in found
    assert "gusset_buckling" not in brace_end(ANGLE, gusset)


@pytest.mark.parametrize(
    ("keys", "t", "F"),
    [
        ({}, 2.3, 235),
        ({"t1": 9}, 2.3, 235),
        ({"t1": 2.3, "material": "SM490"}, 2.3, 235),
        ({"t1": 1.6}, 1.6, 235),
        ({"end_plate": True}, 6, 235),
    ],
)
def test_bolts_bear_on_the_members_own_wall_unless_it_has_an_end_plate(keys, t, F):
    joint = {"type": "bolt", "grade": "4.6", "material": "SS400", "d": 12, "count": 2}
    joint |= {"t1": 6, "t2": 6, "pitch": 40, "edge": 30, "hole": 13}
    found = checks({"marks.G.connection": {"joint": joint | keys}}, "G:end")
    assert [found["bearing"].working.sheet.value(name) for name in ("t", "F")] == [t, F]
    assert "unused_input" not in found


FIXED = {"fixity": "fixed", "stiffness": 500}
FIXED |= {"anchors": {"d": 16, "count": 4, "lever": 150, "in_tension": 2}}
DETAILS = {"type": "exposed-base", "material": "SS400", "embedment": 320}
DETAILS |= dict.fromkeys(("hooked", "washer", "locked"), True)


def test_a_fixed_steel_base_has_details_that_no_calculation_waives():
    def base(keys):
        return checks({"marks.C.base": keys}, "C:base")

    assert base(FIXED)["column_base"].missing == [("building", "marks", "C", "base", "details")]
    assert "column_base" not in base({"anchors": FIXED["anchors"]})
    found = base(FIXED | {"details": DETAILS}).values()
    assert {check.status for check in found} == {"ok", "waived"}
    for short in ({"embedment": 319}, {"embedment": 300, "d": 12}):
        assert base(FIXED | {"details": DETAILS | short})["anchor_embedment"].status == "ng"


def test_more_anchors_in_tension_than_there_are_is_refused():
    anchors = FIXED["anchors"] | {"in_tension": 5}
    with pytest.raises(keiryo.InputError, match=r"marks\.C\.base\.anchors\.in_tension"):
        checks({"marks.C.base": FIXED | {"anchors": anchors}}, "C:base")


WELDS = {"type": "fillet-weld", "material": "SS400", "size": 6, "length": 300, "count": 2}


@pytest.mark.parametrize(
    ("joint", "holes"), [(WELDS | {"t1": 6, "t2": 2.3}, 0), (PLATES | {"t2": 2.3, "count": 9}, 18)]
)
def test_a_thin_gusset_is_asked_for_its_width(joint, holes):
    assert brace_end(FLAT, joint)["brace_end"].missing == [(*JOINT, "width")]
    found = brace_end(FLAT, joint | {"width": 120})["brace_end"]
    assert found.ratio == pytest.approx(FLAT_YIELD / ((120 - holes) * 2.3 * 400))


@pytest.mark.parametrize("length", [90, 60])
def test_a_butt_welded_brace_breaks_as_its_plate_does(length):
    found = brace_end(FLAT, {"type": "butt-weld", "material": "SS400", "t1": 6, "length": length})
    assert found["brace_end"].ratio == pytest.approx(FLAT_YIELD / (length * 6 * 400))
    assert found["butt_weld"].status == "ok"


def test_a_member_that_cannot_be_welded_is_not_saved_by_its_plates():
    found = brace_end(FLAT | {"material": "SS540"}, WELDS | {"t1": 6, "t2": 9})
    assert found["connection"].missing == [("materials", "SS540", "Fw")]


@pytest.mark.parametrize(("role", "is_asked"), [("beam", True), ("purlin", False)])
def test_the_screws_of_a_main_member_are_no_mere_fixing(role, is_asked):
    screws = {"type": "screw", "material": "SS400", "d": 6, "count": 9, "t1": 2.3, "t2": 4.5}
    changes = {
        "marks.G.role": role,
        "marks.G.connection": {"joint": screws | {"connects": "other"}},
    }
    assert ("joint_method" in checks(changes, "G:end")) is is_asked


ANCHORED = {"anchors": {"d": 16, "count": 4, "lever": 150, "in_tension": 2}, "stiffness": 500}


@pytest.mark.parametrize(
    ("base", "kind", "material", "key"),
    [
        (ANCHORED, "pinned-base", "SS400", "type"),
        (ANCHORED, "embedded-base", "SS400", "type"),
        ({"embedment": 400}, "pinned-base", "SS400", "type"),
        ({"embedment": 400}, "embedded-base", "A6063-T5", "material"),
        ({"embedment": 400}, "embedded-base", "SS400", None),
    ],
)
def test_details_of_another_base_do_not_pass_a_fixed_one(base, kind, material, key):
    base = base | {"fixity": "fixed", "details": {"type": kind, "material": material}}
    found = keiryo.check(varied(SHED, {"marks.C.base": base})).checks
    doubted = [
        c.entry[-1] for c in found if c.status == "unchecked" and c.entry[-2:-1] == ("details",)
    ]
    assert doubted == ([key] if key else [])


def test_an_aluminium_column_in_a_steel_shoe_keeps_its_own_rules():
    details = {"type": "embedded-base", "material": "SS400"}
    base = {"fixity": "fixed", "embedment": 400, "details": details}
    found = checks({"marks.C.material": "A6063-T6", "marks.C.base": base}, "C:base")
    assert found["contact_protection"].status == found["embedded_cover"].status == "unchecked"
