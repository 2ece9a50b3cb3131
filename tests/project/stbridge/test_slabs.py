"""A slab's weight is carried, or else asked for."""

import pytest

from tests.project.stbridge.models import doubts, imported, member, node, shed, total_reaction

SOLID = '<StbSecSlab_RC_Straight depth="150"/>'


def with_slab(outline="5 6 7 8", more="", figure=SOLID, kind="RC", section="", **others):
    slab = (
        f'<StbSlabs><StbSlab id="1" name="S" id_section="1" kind_structure="{kind}" {more}>'
        f"<StbNodeIdOrder>{outline}</StbNodeIdOrder></StbSlab></StbSlabs>"
    )
    members = others.pop("members", "") + slab
    sections = f'<StbSecSlab_{kind} id="1" {section}>{figure}</StbSecSlab_{kind}>'
    return imported(shed(members=members, sections=sections, **others))


def added_weight(result):
    return total_reaction(result)[2] - total_reaction(imported(shed()))[2]


@pytest.mark.parametrize(
    ("changes", "depth"),
    [
        ({}, 150),
        ({"outline": "8 7 6 9 5", "nodes": node(9, 2000, 0, 3000)}, 150),
        ({"more": 'thickness_add_top="20" thickness_add_bottom="10"'}, 180),
        ({"figure": '<StbSecSlab_RC_ConventionalTaper base_depth="200" tip_depth="120"/>'}, 200),
    ],
)
def test_a_framed_slab_weighs_24_kN_a_cubic_metre(changes, depth):
    result = with_slab(**changes)
    assert added_weight(result) == pytest.approx(24 * depth * 6 * 4)
    assert "rigid_floors" in doubts(result)
    assert "S-1" not in doubts(result)


def test_a_deck_has_its_topping_and_is_asked_for_the_rest_and_its_direction():
    result = with_slab(figure='<StbSecSlabDeckProduct top_concrete="80"/>', kind="DECK")
    assert added_weight(result) == pytest.approx(24 * 80 * 6 * 4)
    assert "only their topping" in doubts(result)
    assert "give no direction" in doubts(result)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"more": 'kind_slab="CANTI"'}, "(S-1 3600 N/m²)"),
        ({"outline": "5 6 7"}, "(S-1 3600 N/m²)"),
        ({"outline": "5 6 7 9 8", "nodes": node(9, 3000, 2000, 3000)}, "(S-1 3600 N/m²)"),
        ({"outline": "5 6 2 1 4 8"}, "(S-1 3600 N/m²)"),
        ({"outline": "5 6 99"}, "left out. (S-1)"),
        ({"figure": '<StbSecSlab_RC_Straight depth="1"/>'}, "no weight. (S-1)"),
    ],
)
def test_a_weight_that_cannot_be_placed_is_asked_for_and_stops_nothing(changes, words):
    result = with_slab(**changes)
    assert added_weight(result) == pytest.approx(0, abs=1e-6)
    assert words in doubts(result)


def test_a_slab_on_a_member_that_is_left_out_is_not_loaded():
    hanging = member("Beam", 9, 5, 9, 'condition_start="PIN"')
    result = with_slab("5 8 9", nodes=node(9, -900, 0, 3000), members=hanging)
    assert added_weight(result) == pytest.approx(0, abs=1e-6)


def test_a_slab_on_the_ground_loads_nothing():
    result = with_slab(section='isEarthen="true"')
    assert "loads" not in result.data["frame"]
    assert doubts(result) == doubts(imported(shed()))
