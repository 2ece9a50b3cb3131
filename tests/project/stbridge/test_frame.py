"""Geometry, end conditions and supports."""

import numpy as np
import pytest

from tests.project.stbridge.models import (
    RC_BEAM,
    analysis_of,
    imported,
    member,
    members_of,
    node,
    shed,
    steel,
    total_reaction,
    warning,
)

MIDSPANS = node(9, 3000, 0, 3000) + node(10, 3000, 4000, 3000)


def depth_direction(result, id):
    structure = analysis_of(result).structure
    return structure.axes[structure.members[id], 1]


@pytest.mark.parametrize(
    ("top", "rotate", "reference", "depth"),
    [
        ((0, 0, 6000), 0, "true", (0, 1, 0)),
        ((0, 0, 6000), 0, "False", (1, 0, 0)),
        ((0, 0, 6000), 30, "true", (-0.5, 0.75**0.5, 0)),
        ((0, 300, 6000), 0, "true", (0, 1 / 1.01**0.5, -0.1 / 1.01**0.5)),
        ((0, 300, 6000), 0, "false", (1, 0, 0)),
        ((4000, 0, 6000), 0, "true", (0, 1, 0)),
        ((0, 4000, 6000), 0, "true", (0, 0.6, -0.8)),
    ],
)
def test_the_depth_of_a_column_lies_along_y_until_it_is_turned(top, rotate, reference, depth):
    post = member("Post", 9, 5, 9, f'rotate="{rotate}"', section=9)
    section = steel("Column", 9, "H", more=f'isReferenceDirection="{reference}"')
    result = imported(shed(node(9, *top), post, section))
    assert members_of(result)["P-9"]["role"] == "post"
    assert depth_direction(result, "P-9") == pytest.approx(depth, abs=1e-4)


def test_a_beam_turns_clockwise_seen_from_its_start():
    result = imported(shed(MIDSPANS, member("Girder", 9, 9, 10, 'rotate="-270"')))
    assert depth_direction(result, "G-9") == pytest.approx((1, 0, 0))


@pytest.mark.parametrize(
    ("kind", "more", "expected"),
    [
        ("Girder", "", {}),
        ("Girder", 'condition_start="PIN" condition_end="FIX"', {"ends": "pinned-from"}),
        ("Post", 'condition_top="pin"', {"ends": "pinned-to"}),
        ("Beam", 'condition_start="FIX" condition_end="FIX"', {}),
        ("Beam", "", {"ends": "pinned"}),
        ("Brace", "", {"tension_only": True}),
        ("Brace", 'feature_brace="TENSION"', {"tension_only": True}),
        ("Brace", 'feature_brace="TENSIONANDCOMPRESSION"', {"truss": True}),
        (
            "Brace",
            'feature_brace="TENSIONANDCOMPRESSION" condition_start="FIX"',
            {"ends": "pinned-to"},
        ),
    ],
)
def test_end_conditions(kind, more, expected):
    result = imported(shed(members=member(kind, 9, 5, 7, more), sections=steel("Brace", 1, "H")))
    entry = members_of(result)[f"{kind[0]}-9"]
    assert {
        key: entry[key] for key in ("ends", "truss", "tension_only") if key in entry
    } == expected


def test_a_rod_takes_no_compression_unless_the_file_says_so():
    result = imported(shed(members=member("Brace", 9, 1, 6), sections=steel("Brace", 1, "RB-16")))
    assert members_of(result)["B-9"]["tension_only"]
    assert warning(result, "tension-only").endswith("(B-9)")


BEAMS = {
    "between girders": ("", [(9, 10)], ["pinned"]),
    "in two pieces": (
        node(11, 3000, 1000, 3000),
        [(9, 11), (11, 10)],
        ["pinned-from", "pinned-to"],
    ),
    "on another beam": (
        node(11, 3000, 1000, 3000) + node(12, 0, 1000, 3000),
        [(11, 12), (9, 10)],
        ["pinned", "pinned"],
    ),
    "cantilever and its back span": (node(11, 3000, -900, 3000), [(9, 10), (9, 11)], [None, None]),
    "cantilever out of a beam": (
        node(11, 3000, 1000, 3000) + node(12, 4000, 1000, 3000),
        [(9, 10), (11, 12)],
        [None, None],
    ),
    "round a corner": (node(11, -900, 0, 3000), [(5, 11), (11, 8)], [None, None]),
}


@pytest.mark.parametrize("name", BEAMS)
def test_beams_that_state_no_ends_are_pinned_only_where_they_still_stand(name):
    nodes, beams, expected = BEAMS[name]
    members = "".join(member("Beam", id, *ends) for id, ends in enumerate(beams))
    result = imported(shed(MIDSPANS + nodes, members))
    assert [members_of(result)[f"B-{id}"].get("ends") for id in range(len(beams))] == expected
    assert np.isfinite(total_reaction(result)).all()


def test_a_column_that_stands_on_cantilevers_carries_no_beam():
    nodes = node(11, -900, 0, 3000) + node(12, -900, 0, 4000)
    members = member("Beam", 1, 5, 11) + member("Column", 9, 11, 12)
    result = imported(shed(nodes, members))
    assert "ends" not in members_of(result)["B-1"]
    assert "N11" not in result.data["frame"]["supports"]


FOUNDATION = "".join(
    member("Girder", 10 + id, id, id % 4 + 1, 'isFoundation="true"', structure="RC")
    for id in range(1, 5)
)


def test_bare_column_bases_are_fixed_even_on_a_stepped_site():
    result = imported(shed().replace(node(3, 6000, 4000, 0), node(3, 6000, 4000, 800)))
    assert result.data["frame"]["supports"].pop("N3")["type"] == "fixed"
    assert result.data["frame"]["supports"] == dict.fromkeys(("N1", "N2", "N4"), "fixed")
    assert warning(result, "has no footing").endswith("(N3)")


def test_no_support_goes_under_a_node_that_holds_only_beams_or_a_post():
    nodes = MIDSPANS + node(11, 3000, 0, 0) + node(12, 3000, 4000, 0)
    members = FOUNDATION + member("Beam", 1, 11, 12, structure="RC") + member("Post", 1, 11, 9)
    supports = imported(shed(nodes, members, RC_BEAM)).data["frame"]["supports"]
    assert supports == dict.fromkeys(("N1", "N2", "N3", "N4"), "pinned")
    members += '<StbPiles><StbPile id="1" id_node="12"/></StbPiles>'
    assert "N12" in imported(shed(nodes, members, RC_BEAM)).data["frame"]["supports"]


def test_a_lone_girder_has_no_supports():
    result = imported(shed().replace("StbColumn", "StbOther"))
    assert "supports" not in result.data["frame"]
    assert len(members_of(result)) == 4
    assert warning(result, "no supports")


@pytest.mark.parametrize(
    ("nodes", "members", "words"),
    [
        ("", member("Beam", 9, 5, 99), "not in the file"),
        (node(9, "NaN", 0, 0), member("Beam", 9, 5, 9), "not in the file"),
        ("", member("Beam", 9, 5, 5), "no length"),
        (node(9, 0, 0.4, 3000), member("Beam", 9, 5, 9), "no length"),
        ("", member("Beam", 9, 6, 5), "repeat another"),
        (node(9, 0, 0, 9000) + node(10, 900, 0, 9000), member("Beam", 9, 9, 10), "not connected"),
        (node(9, -900, 0, 3000), member("Beam", 9, 5, 9, 'condition_start="PIN"'), "to nothing"),
    ],
)
def test_a_member_that_cannot_be_placed_is_listed_and_blocks_nothing(nodes, members, words):
    result = imported(shed(nodes, members))
    assert warning(result, words).endswith("(B-9)")
    assert result.counts["beams"] == 1
    assert total_reaction(result) == pytest.approx(total_reaction(imported(shed())), abs=1e-6)


@pytest.mark.parametrize("action", ["TENSION", "TENSIONANDCOMPRESSION"])
def test_braces_that_are_cut_where_they_cross(action):
    halves = (member("Brace", id, id, 9, f'feature_brace="{action}"') for id in (5, 6, 7, 8))
    result = imported(shed(node(9, 3000, 2000, 3000), "".join(halves), steel("Brace", 1, "RB-16")))
    braces = [(m["from"], m["to"]) for m in members_of(result).values() if m["role"] == "brace"]
    assert braces == [("N5", "N7"), ("N6", "N8")]
    weight = 2 * np.hypot(6000, 4000) * np.pi * 64 * 7850e-9 * 9.80665
    assert total_reaction(result)[2] - total_reaction(imported(shed()))[2] == pytest.approx(weight)


def test_members_that_share_an_id_are_both_kept():
    result = imported(shed(node(8, 0, 4000, 3000), member("Girder", 1, 5, 7)))
    assert members_of(result)["G-1_2"]["to"] == "N7"
    assert warning(result, "share an id").endswith("(G-1_2)")


def test_nodes_at_one_position_are_joined():
    result = imported(shed(node(9, 0.3, 0, 3000), member("Girder", 9, 9, 7)))
    assert members_of(result)["G-9"]["from"] == "N5"
    assert warning(result, "same position").endswith("(N9→N5)")


def test_a_node_that_misses_its_girder_is_seated_on_it():
    nodes = node(9, 3000, 50, 2900, 'kind="ON_GIRDER" id_member="1"')
    result = imported(shed(nodes, member("Beam", 9, 9, 7)))
    assert result.data["frame"]["nodes"]["N9"] == [3000, 0, 3000]
    assert warning(result, "moved onto").endswith("(N9)")


@pytest.mark.parametrize(("z", "ends"), [(3000, ["pinned"]), (3500, ["pinned-from", "pinned-to"])])
def test_a_member_is_split_only_where_it_bends(z, ends):
    via = "<StbGirderViaNode><StbNodeIdOrder>9</StbNodeIdOrder></StbGirderViaNode>"
    girder = member("Girder", 9, 5, 7, 'condition_start="PIN" condition_end="PIN"', inside=via)
    members = members_of(imported(shed(node(9, 3000, 2000, z), girder)))
    assert [entry["ends"] for id, entry in members.items() if id.startswith("G-9")] == ends


def test_offsets_are_listed():
    girders = member("Girder", 8, 5, 7, 'offset_end_Z="-0.0" offset_end_X="0.0E+00"')
    girders += member("Girder", 9, 6, 8, 'offset_end_Z="-100"')
    assert warning(imported(shed(members=girders)), "offsets").endswith("(G-9)")


def test_offsets_of_inner_nodes_and_of_sections_are_listed():
    via = '<StbGirderViaNode><StbMemberOffsetList id_node="9" offset_Z="50"/></StbGirderViaNode>'
    girders = member("Girder", 8, 5, 7, inside=via) + member("Girder", 9, 6, 8, section=2)
    shifted = steel("Beam", 2, "H").replace("shape=", 'vertical_offset="-50" shape=')
    result = imported(shed(members=girders, sections=shifted))
    assert warning(result, "offsets").endswith("(G-8, G-9)")


def test_the_side_of_a_channel_is_listed_unless_it_is_only_a_strut():
    channel = "C-100x50x20x2.3"
    sections = steel("Beam", 2, channel) + steel("Brace", 2, channel)
    sections += steel("Beam", 3, "L-65x65x6") + steel("Beam", 4, f"2{channel}")
    members = member("Brace", 7, 1, 6, section=2) + member("Girder", 8, 5, 7, section=2)
    members += member("Girder", 9, 6, 8, section=3) + member("Girder", 10, 1, 2, section=4)
    result = imported(shed(members=members, sections=sections))
    assert warning(result, "section faces").endswith("(G-8, G-9)")


def test_a_node_at_two_positions_costs_only_its_own_members():
    repeats = node(8, 0, 0, 1) + node(5, 0, 0.5, 3000)
    result = imported(shed(repeats))
    assert warning(result, "two positions").endswith("(N8)")
    assert warning(result, "no certain position").endswith("(C-4, G-3, G-4)")
    assert list(members_of(result)) == ["C-1", "C-2", "C-3", "G-1", "G-2"]
    assert total_reaction(result)[2] > 0


@pytest.mark.parametrize(
    ("group", "nodes", "grid"),
    [
        ('X="0" Y="100" angle="0"', "", {"y": {"A": 6100}}),
        ('X="100" Y="0" angle="-90"', "", {"x": {"A": 6100}}),
        ('X="0" Y="0" angle="90"', "", {"x": {"A": -6000}}),
        ('X="0" Y="0" angle="90"', '<StbNodeId id="2"/>', {"x": {"A": 6000}}),
        ('X="0" Y="0" angle="45"', "", None),
    ],
)
def test_grid_lines(group, nodes, grid):
    axis = f'<StbParallelAxis name="A" distance="6000">{nodes}</StbParallelAxis>'
    result = imported(shed(model=f"<StbParallelAxes {group}>{axis}</StbParallelAxes>"))
    assert result.data["frame"].get("grid") == grid
    assert grid or warning(result, "Grid lines").endswith("(A)")
