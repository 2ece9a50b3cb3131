"""A key that a joint's check does not read leaves a rule unchecked."""

import pytest

import keiryo
from keiryo.design.joints import check as joints
from keiryo.design.joints.check import keys_read
from keiryo.project.blocks.joints import Joint, JointDesign, JointType
from tests.design.joints.cases import SCREWS

RIVETS = {"type": "rivet", "material": "SS400", "d": 12, "count": 1, "t1": 6, "t2": 6, "edge": 30}
BOLTS = RIVETS | {"type": "bolt", "grade": "4.6", "hole": 13}


def check(joint, **forces):
    rows = [{"case": "A", "term": "long", **(forces or {"shear": 5})}]
    return keiryo.check({"joints": [{"id": "J", **joint, "forces": rows}]})


def unused(results):
    return [check for check in results.checks if check.check == "unused_input"]


def ignored(results):
    return [check.entry[-1] for check in unused(results)]


def test_the_rule_names_the_key_the_type_and_the_joint():
    results = check(RIVETS | {"screw_shear": 0.1})
    (rule,) = unused(results)
    assert (results.status, rule.subject) == ("incomplete", "J")
    assert rule.entry == ("joints", 0, "screw_shear")
    assert all(word in rule.note.en for word in ("`screw_shear`", "rivet", "steel"))
    assert all(word in rule.note.ja for word in ("`screw_shear`", "リベット", "鋼材"))


@pytest.mark.parametrize(("connects", "expected"), [("frame", ["per_metre"]), ("track", [])])
def test_screws_a_metre_count_only_along_a_track(connects, expected):
    assert ignored(check(SCREWS | {"per_metre": 2, "connects": connects})) == expected


def test_a_stiffener_is_checked_even_if_the_joint_is_not_called_rigid():
    assert check(BOLTS | {"stiffener": 3.2}).status == "ng"


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, []),
        ({"tear_out": True, "gauge": 0, "connects": "frame", "size": None}, []),
        ({"tear_out": False, "connects": "track"}, ["connects", "tear_out"]),
        ({"rigid": True, "washer": False}, ["washer"]),
        ({"rigid": True, "washer": False, "material": "A6063-T5"}, ["rigid"]),
    ],
)
def test_it_depends_on_the_value_and_the_metal(keys, expected):
    assert ignored(check(BOLTS | keys)) == expected


def test_a_type_without_a_rule_is_only_unchecked():
    results = check(RIVETS | {"type": "tapping-screw"})
    assert (results.status, ignored(results)) == ("incomplete", [])


@pytest.mark.parametrize(
    ("material", "kind"),
    [("SS400", kind) for kind in joints._STEEL]
    + [("A6063-T5", kind) for kind in joints._ALUMINIUM],
)
def test_the_listed_keys_are_those_that_the_check_reads(material, kind, monkeypatch):
    read = set()

    def watched(joint, name):
        read.add(name)
        return object.__getattribute__(joint, name)

    in_aluminium = material != "SS400"
    grades = {JointType.FRICTION_BOLT: "F8T", JointType.RIVET: "A5052-O"}
    joint = {"type": kind, "material": material, "grade": grades.get(kind, "4.6"), "count": 2}
    joint |= {"d": 5, "t1": 1, "t2": 1, "edge": 20, "size": 3, "length": 80, "width": 80}
    joint |= {"thread_pitch": 1, "pilot_hole": 4, "screw_type": 2, "diaphragm_offset": 0}
    joint |= {"section": "BOX-100x100x3", "connects": "track", "rigid": True, "contact": "pin"}
    joint |= {"area": 19, "gauge": 80, "width": 200}
    if kind is JointType.DRILLING_SCREW and not in_aluminium:
        joint |= {"t1": 3, "t2": 3}
    monkeypatch.setattr(joints, "unused_keys", lambda *_, **__: ())
    axial = kind in (JointType.BEARING, JointType.GUSSET, JointType.WELDED_GUSSET)
    source = check(joint, **({"N": 1} if axial else {"shear": 1, "tension": 1})).source
    monkeypatch.setattr(Joint, "__getattribute__", watched)
    joints.check_joints(joints.Context(source), source.project.joints)

    listed = keys_read(kind, in_aluminium=in_aluminium)
    # These are looked at whatever the type, or are true of any aluminium joint.
    incidental = {"planes", "grade", "protected", "calculated"} if in_aluminium else {"planes"}
    incidental |= {"t1", "t2", "section"} if kind.is_base else set()
    incidental |= {"standard", "approval"}  # only printed
    assert (read & JointDesign.model_fields.keys()) ^ listed <= incidental
