"""The conditions of StbCalData, the schema's defaults, and values that a member inherits."""

import numpy as np
import pytest

from tests.project.stbridge.models import (
    analysis_of,
    doubts,
    imported,
    listed_cases,
    member,
    members_of,
    node,
    shed,
    steel,
    total_reaction,
)

N, MX = 0, 4


def calculation(tag, attributes, listing="MemList", targets="1", ids="7", more=""):
    return (
        f"<StbCalData>{more}<StbCalCondition><StbCalMemberConditions>"
        f'<StbCal{tag} id="7" {attributes}/></StbCalMemberConditions></StbCalCondition>'
        f"<StbCalConditionArrangements><StbCal{tag}Arr><StbCal{tag}List>{ids}</StbCal{tag}List>"
        f"<StbCal{tag}{listing}>{targets}</StbCal{tag}{listing}></StbCal{tag}Arr>"
        "</StbCalConditionArrangements></StbCalData>"
    )


def end_keys(result, id):
    entry = members_of(result)[id]
    return {key: entry[key] for key in entry if key.startswith(("ends", "release", "spring"))}


@pytest.mark.parametrize(
    ("attributes", "keys", "words"),
    [
        ("", {}, ""),
        ('start_Y="PIN" start_Z="PIN" end_Y="PIN" end_Z="PIN"', {"ends": "pinned"}, ""),
        ('start="PIN" end="FIX"', {"ends": "pinned-from"}, ""),
        ('start_Y="PIN" end_Z="PIN"', {"release_from": ["Mx"], "release_to": ["My"]}, ""),
        ('end_Y="SPRING" end_spring_Y="2.5E+09"', {"spring_to": 2500}, ""),
        ('start="SPRING" start_spring="8e8" end_spring="1e9"', {"spring_from": 800}, ""),
        ('start_Y="SPRING" start_spring_Y="0"', {"release_from": ["Mx"]}, ""),
        ('start_Y="SPRING"', {}, "without a value"),
        ('start_Z="SPRING" start_spring_Z="1e9"', {"spring_y_from": 1000}, ""),
        ('start_X="PIN"', {}, "StbCalGirderCondition start_X"),
    ],
)
def test_a_girders_ends(attributes, keys, words):
    result = imported(shed(after=calculation("GirderCondition", attributes, targets="1 03")))
    assert [end_keys(result, id) for id in ("G-1", "G-2", "G-3", "C-1")] == [keys, {}, keys, {}]
    assert words in doubts(result, "G-1") if words else not doubts(result, "G-1")


def test_a_pinned_girder_has_the_moment_of_a_simple_beam():
    pins = calculation("GirderCondition", 'start_Y="PIN" end_Y="PIN"')
    weight = (2 * 150 * 9 + 282 * 6.5 + (4 - np.pi) * 13**2) * 7850e-9 * 9.80665
    forces = listed_cases(imported(shed(after=pins).replace("2.0.2", "2.1.0")))["G"]["members"][
        "G-1"
    ]
    assert forces["max"][MX] == pytest.approx(weight * 6**2 / 8, rel=1e-3)


@pytest.mark.parametrize(("is_reference", "moment"), [("true", "Mx"), ("false", "My")])
def test_a_columns_pin_about_x_follows_the_way_that_it_stands(is_reference, moment):
    text = shed(after=calculation("ColumnCondition", 'bottom_X="PIN"'))
    text = text.replace(
        "<StbSecColumn_S ", f'<StbSecColumn_S isReferenceDirection="{is_reference}" '
    )
    result = imported(text)
    assert end_keys(result, "C-1") == {"release_from": [moment]}
    about_x, about_y = analysis_of(result).respond([{"G": 1}]).reactions[0, 0, 3:5]
    assert (abs(about_x) < 1e-3, abs(about_y) > 1e3) == (True, True)


@pytest.mark.parametrize(
    ("about_y", "keys"),
    [
        ("", {"spring_from": 900}),
        ('bottom_Y="PIN"', {"spring_from": 900, "release_from": ["My"]}),
        ('bottom_Y="SPRING" bottom_spring_Y="4e8"', {"spring_from": 900, "spring_y_from": 400}),
    ],
)
def test_springs_about_both_axes_settle_an_exposed_base(about_y, keys):
    after = calculation("ColumnCondition", f'bottom_X="SPRING" bottom_spring_X="9e8" {about_y}')
    result = imported(shed(after=after, base="EXPOSE"))
    assert end_keys(result, "C-1") == keys
    assert (result.data["frame"]["supports"]["N1"] == "fixed") == bool(about_y)


def test_a_pin_on_the_member_wins_and_the_difference_is_asked():
    girder = member("Girder", 9, 5, 7, 'condition_start="PIN"')
    after = calculation("GirderCondition", 'start="FIX"', targets="9")
    result = imported(shed(members=girder, after=after))
    assert end_keys(result, "G-9") == {"ends": "pinned-from"}
    assert "but not in StbCalData" in doubts(result, "G-9")


PIECE = '<StbCalGirders><StbCalGirder id="5" id_parent="1"/></StbCalGirders>'


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("GirderStiffness", 'ratio_bending_Y="1.0"'), ""),
        (("GirderStiffness", 'ratio_bending_Y="1.5"'), "ratio_bending_Y=1.5"),
        (("GirderRigidzone", 'start="0"'), ""),
        (("GirderRigidzone", 'start="75"'), "start=75"),
        (("GirderCriticalPosition", 'start="75"'), ""),
        (("GirderSecProperty", 'A="6290"', "_S_List"), "StbCalGirderSecProperty"),
        (("GirderCondition", 'start="PIN"', "CalMemList", "5", "7", PIECE), "ConditionArr"),
        (("GirderCondition", 'start="PIN"', "MemList", "1", "8"), "ConditionArr"),
    ],
)
def test_conditions_that_are_not_used_are_asked_unless_they_change_nothing(arguments, words):
    result = imported(shed(after=calculation(*arguments)))
    assert words in doubts(result, "G-1") if words else not doubts(result, "G-1")
    assert not doubts(result, "C-1")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("GirderCondition", 'start="PIN"', "MemList", "99"), "(girder 99)"),
        (("WallStiffness", ""), "StbCalWallStiffnessArr"),
        (("NodePanel", 'G="79000"', "NodeList", "5"), "(N5)"),
    ],
)
def test_conditions_that_no_member_carries(arguments, words):
    assert words in doubts(imported(shed(after=calculation(*arguments))))


FREE = 'r_X="FREE" r_Y="FREE" r_Z="FREE"'


@pytest.mark.parametrize(
    ("attributes", "support"),
    [
        ("", "fixed"),
        (FREE, "pinned"),
        (f'{FREE} e_X="FREE" e_Y="FREE"', "roller"),
        (f'{FREE} e_X="FREE" e_Y="FREE" e_Z="FREE"', None),
        (
            'e_Z="SPRING" e_spring_Z="1230000" r_Y="SPRING" r_spring_Y="2e9" r_Z="FREE"',
            {"fix": ["x", "y", "rx"], "kz": 1230, "kry": 2000},
        ),
    ],
)
def test_stated_supports_replace_the_assumed(attributes, support):
    result = imported(shed(after=calculation("NodeRestriction", attributes, "NodeList"), base=""))
    assert result.data["frame"]["supports"].get("N1") == support
    assert total_reaction(result) == pytest.approx(total_reaction(imported(shed())), abs=1e-3)


def test_a_support_in_the_middle_of_a_girder_and_a_spring_without_a_value():
    after = calculation("NodeRestriction", 'e_Z="SPRING"', "NodeList", "9")
    support = imported(shed(node(9, 3000, 0, 3000), after=after)).data["frame"]["supports"]["N9"]
    assert (support["type"], "no value" in support["unsettled"][0].en) == ("fixed", True)


def test_crossed_angles_that_say_nothing_work_in_tension_alone():
    braces = member("Brace", 1, 1, 6) + member("Brace", 2, 2, 5)
    result = imported(shed(members=braces, sections=steel("Brace", 1, "L-50x50x4")))
    forces = listed_cases(result, {"case": "KX", "node": "N5", "F": [20, 0, 0]})["KX"]["members"]
    assert (forces["B-1"]["min"][N] < -10, forces["B-2"]["max"][N]) == (True, 0)


def storey(height, Fc, more="", listed=""):
    nodes = "".join(f'<StbNodeId id="{id}"/>' for id in listed)
    return (
        f'<StbStory id="{height}" name="Z{height}" height="{height}" strength_concrete="{Fc}" '
        f"{more}><StbNodeIdList>{nodes}</StbNodeIdList></StbStory>"
    )


@pytest.mark.parametrize(
    ("own", "section", "storeys", "Fc"),
    [
        ("Fc36", "Fc30", storey(2900, "Fc27", listed="7"), "Fc36"),
        ("", "Fc30", storey(2900, "Fc27", listed="7"), "Fc30"),
        ("", "", storey(0, "Fc24", listed="1") + storey(2900, "Fc27", listed="7"), "Fc27"),
        ("", "", storey(3000, "Fc27"), "Fc27"),
        ("", "", storey(2000, "Fc27") + storey(3000, "", 'id_dependence="2000"'), "Fc27"),
        ("", "", storey(3000, "FC0", listed="7"), "Fc18"),
    ],
)
def test_concrete_is_the_members_then_the_sections_the_storeys_and_the_files(
    own, section, storeys, Fc
):
    text = shed(
        members=member("Post", 9, 1, 7, f'strength_concrete="{own}"', structure="RC"),
        sections=f'<StbSecColumn_RC id="1" strength_concrete="{section}"><StbSecFigureColumn_RC>'
        '<StbSecColumn_RC_Circle D="500"/></StbSecFigureColumn_RC></StbSecColumn_RC>',
        model=f"<StbStories>{storeys}</StbStories>",
    )
    result = imported(text.replace("<StbCommon", '<StbCommon strength_concrete="Fc18"'))
    assert members_of(result)["P-9"]["material"] == Fc
