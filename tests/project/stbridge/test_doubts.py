"""Whatever bears on a verdict is used, or stays unchecked in the project until it is settled."""

import random
import re

import pytest

import keiryo
from keiryo.project.formats import Format
from tests.project.stbridge.models import (
    RC_BEAM,
    doubts,
    imported,
    member,
    members_of,
    node,
    shed,
    steel,
    warning,
)


def girder(more="", inside="", section=None, shapes="", members="", after=""):
    extra = member("Girder", 9, 5, 7, more, section=9, inside=inside) + members
    section = section or steel("Beam", 9, "H")
    return imported(shed(members=extra, sections=section, shapes=shapes, after=after))


def test_a_plain_file_is_asked_only_for_its_loads():
    result = girder()
    assert not any("unsettled" in entry for entry in members_of(result).values())
    assert set(result.project()["frame"]["supports"].values()) == {"fixed"}
    assert re.fullmatch("The only loads .*", doubts(result))


@pytest.mark.parametrize(
    "more",
    [
        'guid="a1" section_io_start="OUT" haunch_start="500" type_haunch_V="BOTTOM"',
        'thickness_add_top="0.0" composite_beam="NONE" steel_cutback_start="10"',
        'joint_start="800" kind_joint_start="WELD" joint_end="0" kind_joint_end="BOLT"',
        'joint_start="800" joint_id_end="0" offset="1.8E-13" offset_end_Z="1"',
        'xmlns:a="b" xsi:type="c" mine=" "',
    ],
)
def test_what_is_harmless_is_not_asked(more):
    assert not doubts(girder(more), "G-9")


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ('Rigidity="0"', "(StbGirder Rigidity)"),
        ('my:rotate="90"', "(StbGirder my:rotate)"),
        ('rotate="flat"', "rotate=flat"),
        ('condition_end="SPRING"', "condition_end=SPRING"),
        ('composite_beam="COMPLETE"', "composite_beam=COMPLETE"),
        ('thickness_add_top="50"', "thickness_add_top=50"),
        ('offset_end_Z="-2"', "offsets"),
        ('level="high"', "offsets"),
        ('joint_start="800" kind_joint_start="BOLT"', "spliced"),
        ('joint_id_end="3"', "spliced"),
    ],
)
def test_a_members_own_attributes(more, words):
    result = girder(more)
    assert words in doubts(result, "G-9")
    assert not doubts(result, "G-1")


HOLE = '<StbPenetrationArrangement id="1" kind_member="GIRDER" id_member="9"/>'
EXTENSION = (
    '<StbExtensions><StbExtension><StbExtObject object_name="{}" id_object="9">'
    '<StbExtProperty key="notch" value="50"/></StbExtObject></StbExtension></StbExtensions>'
)
BEAM = steel("Beam", 9, "X")
PLATES = '<StbSecBuild-H name="X" A="300" B="200" t1="6" t2="12" {}/>'
ELSEWHERE = {
    "StbNotch": {"inside": "<StbNotch/>"},
    "StbSecBuild-H B2, StbSecBuild-H t2_lower": {
        "section": BEAM,
        "shapes": PLATES.format('B2="100" t2_lower="9"'),
    },
    "type=CASTELLATED": {"section": BEAM, "shapes": PLATES.format('type="CASTELLATED"')},
    "StbSecSteelBeamWidening": {
        "section": steel("Beam", 9, "H").replace("</StbSecS", "<StbSecSteelBeamWidening/></StbSecS")
    },
    "spliced": {"section": steel("Beam", 9, "H", figure='joint_id_start="1"')},
    "web opening": {"members": f"<StbPenetrationArrangements>{HOLE}</StbPenetrationArrangements>"},
    "It is spliced": {"members": f"<Stbs>{HOLE.replace('Penetration', 'Joint')}</Stbs>"},
    "StbGirder notch": {"after": EXTENSION.format("StbGirder")},
    "StbSecBeam_S notch": {"after": EXTENSION.format("StbSecBeam_S")},
    "corner radius": {
        "section": BEAM,
        "shapes": '<StbSecRoll-BOX name="X" A="200" B="200" t="9" r="2.5"/>',
    },
    "taper": {"section": BEAM, "shapes": '<StbSecRoll-C name="X" A="90" B="45" t1="5" t2="7"/>'},
    "section faces": {"section": BEAM, "shapes": '<StbSecFlatBar name="X" B="90" t="9"/>'},
    "same two nodes": {
        "members": member("Beam", 1, 7, 5),
        "section": steel("Beam", 9, "BOX"),
    },
}


@pytest.mark.parametrize("words", ELSEWHERE)
def test_what_other_parts_of_the_file_say_of_a_member(words):
    result = girder(**ELSEWHERE[words])
    assert words in doubts(result, "G-9")
    assert not doubts(result, "G-1")


def test_an_unknown_attribute_on_any_part_of_the_structure_is_asked():
    text = shed(members=member("Brace", 1, 1, 6), sections=steel("Brace", 1, "H"))
    tags = list(re.finditer(r"<Stb(Common|Node|Column|Girder|Brace|Sec[\w-]+) ", text))
    for tag in random.Random(1).sample(tags, 20):
        changed = f'{text[: tag.end()]}novel="1" {text[tag.end() :]}'
        frame = imported(changed).project("en")["frame"]
        assert any("novel" in str(part.get("unsettled")) for part in (frame, *frame["members"]))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"members": '<StbWalls><StbWall id="1"/></StbWalls>'}, "StbWall × 1"),
        ({"model": "<StbCables/>"}, "StbCables × 1"),
        ({"after": "<StbAnaModels><StbAnaModel/></StbAnaModels>"}, "StbAnaModels"),
        ({"after": EXTENSION.format("StbSlab")}, "StbSlab notch"),
        ({"after": EXTENSION.format("StbPost")}, "not in the file are not used. (post 9)"),
        ({"members": member("Beam", 9, 5, 99)}, "left out. (B-9)"),
        ({"nodes": node(9, 0, 0, 3000), "members": member("Girder", 9, 9, 7)}, "expansion joint"),
    ],
)
def test_what_concerns_the_whole_frame(changes, words):
    assert words in doubts(imported(shed(**changes)))


def test_footings_and_a_beam_on_a_copy_of_a_node_are_only_remarks():
    members = '<StbFootings><StbFooting id_node="1"/></StbFootings>' + member("Beam", 9, 9, 7)
    result = imported(shed(node(9, 0, 0, 3000), members))
    assert doubts(result) == doubts(imported(shed()))
    assert re.search("(?s)N9→N5.*StbFooting × 1", result.project("en")["remarks"])


@pytest.mark.parametrize(
    ("version", "kind", "more", "words"),
    [
        ("2.0.2", "Beam", "", "simply supported"),
        ("2.0.2", "Beam", 'condition_start="PIN" condition_end="PIN"', ""),
        ("2.0.2", "Brace", "", ""),
        ("2.0.2", "Brace", 'feature_brace="BOTH"', "feature_brace=BOTH"),
        ("2.0.2", "Brace", 'feature_brace="TENSIONANDCOMPRESSION"', "default is rigid"),
        ("2.1.0", "Brace", 'feature_brace="TENSIONANDCOMPRESSION"', ""),
        ("2.0.2", "Post", "", ""),
        ("2.1.0", "Post", "", "no end conditions"),
    ],
)
def test_ends_are_asked_where_they_are_not_the_files(version, kind, more, words):
    text = shed(members=member(kind, 9, 5, 7, more), sections=steel("Brace", 1, "H"))
    result = imported(text.replace("2.0.2", version))
    found = doubts(result, f"{kind[0]}-9")
    assert words in found if words else not found
    assert ("every column and girder is rigid" in doubts(result)) == (version == "2.1.0")


def test_the_back_span_of_a_cantilever_is_asked_but_the_cantilever_is_not():
    nodes = node(9, 3000, 0, 3000) + node(10, 3000, 4000, 3000) + node(11, 3000, -900, 3000)
    result = imported(shed(nodes, member("Beam", 1, 9, 10) + member("Beam", 2, 9, 11)))
    assert ("is rigid" in doubts(result, "B-1"), doubts(result, "B-2")) == (True, "")


def test_a_brace_keeps_the_doubts_of_both_its_halves():
    halves = member("Brace", 1, 1, 9) + member("Brace", 2, 9, 6, 'slack="5"')
    result = imported(shed(node(9, 3000, 0, 1500), halves, steel("Brace", 1, "RB-16")))
    assert "slack" in doubts(result, "B-1")


FOUNDATION = "".join(member("Girder", 10 + id, id, id % 4 + 1, structure="RC") for id in (1, 2, 4))


@pytest.mark.parametrize(
    ("base", "support", "on_girder"),
    [
        ("EMBEDDED", {}, ""),
        ("WRAP", {}, ""),
        ("EXPOSE", {"exposed": True}, "Its base is exposed"),
        ("NONE", {"unsettled": 1}, "base is not stated"),
        ("", {"unsettled": 1}, "base is not stated"),
    ],
)
def test_a_base_is_rigid_only_if_the_file_says_so(base, support, on_girder):
    found = imported(shed(base=base)).project()["frame"]["supports"]["N1"]
    if "unsettled" in support:
        found["unsettled"] = len(found["unsettled"])
    assert found == ({"type": "fixed"} | support if support else "fixed")
    founded = imported(shed(members=FOUNDATION, sections=RC_BEAM, base=base))
    assert founded.data["frame"]["supports"]["N1"] == "pinned"
    assert on_girder in doubts(founded, "C-1") if on_girder else not doubts(founded, "C-1")


def test_a_base_plate_means_an_exposed_base_and_a_pin_settles_it():
    text = shed(base="").replace("</StbSecColumn_S>", "<StbSecBaseProduct_S/></StbSecColumn_S>")
    text = text.replace('id_node_bottom="1"', 'id_node_bottom="1" condition_bottom="PIN"')
    result = imported(text)
    assert result.data["frame"]["supports"]["N1"] == "fixed"
    assert warning(result, "Exposed bases").endswith("(N2, N3, N4)")


def test_the_check_leaves_them_unchecked_and_asks_for_the_spring(tmp_path):
    text = shed(members=member("Girder", 9, 5, 7, 'notch="50"'), base="EXPOSE")
    path = tmp_path / "a.yaml"
    path.write_bytes(imported(text).written_as(Format.YAML))
    checks = keiryo.check(path).to_dict()["checks"]
    open_ = [check for check in checks if check["status"] == "unchecked"]
    assert any(c["subject"] == "G-9" and c["check"] == "unsettled" for c in open_)
    assert any(["frame", "supports", "N1", "kry"] in c.get("missing", ()) for c in open_)
