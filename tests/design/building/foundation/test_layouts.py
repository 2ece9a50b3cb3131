"""Foundations that are not one plain box: courtyards, cut beams, and floors on the ground."""

import pytest

from tests.buildings import asked, checked, refusal, statuses
from tests.foundations import (
    ON_A_RAFT,
    ON_STRIPS,
    SHED_ON_PADS,
    SHED_ON_STRIPS,
    STEM,
    SYMMETRIC,
    every_case,
    sheet_of,
    stretch,
)


def bodies(project, changes):
    return checked(project, changes).foundation.forces.bodies


def weight(body, part):
    return sum(own.force for own in body.weights if own.part.value == part) / 1e3


def test_a_courtyard_has_no_slab():
    """9 m square, about a yard of 3 m."""
    boxes = [("X0", "X3", "Y0", "Y1"), ("X0", "X3", "Y2", "Y3")]
    boxes += [("X0", "X1", "Y1", "Y2"), ("X2", "X3", "Y1", "Y2")]
    yard = {
        "grid": {axis.lower(): {f"{axis}{n}": 3000 * n for n in range(4)} for axis in "XY"},
        "storeys": [{"id": "1F", "height": 3000}],
        "floors": None,
        "roofs": [{"span": "y", "dead": 500, "x": box[:2], "y": box[2:]} for box in boxes],
        "walls": [
            stretch("Y0..Y3", "X0", "X3", type="W"),
            stretch(["X0", "X3"], "Y0", "Y3", type="W"),
            stretch(["X1", "X2"], "Y1", "Y2", type="W"),
        ],
    }
    (body,) = bodies(ON_A_RAFT, yard)
    assert body.plan.area == pytest.approx(9150**2 - 2850**2)
    assert sorted(bay.fixed for bay in body.bays) == [(0, 0), (0, 0), (2, 0), (2, 0)]


def test_strips_that_are_cut_in_two_share_the_floor_and_the_walls_over_the_cuts():
    cuts = {"foundation.openings": [stretch(["Y1", "Y2"], 2600, 3400)]}
    (whole,), halves = bodies(ON_STRIPS, SYMMETRIC), bodies(ON_STRIPS, SYMMETRIC | cuts)
    assert [weight(half, "ground floor") for half in halves] == pytest.approx([6, 6])
    assert [2 * half.from_above.N[0] for half in halves] == pytest.approx(
        [whole.from_above.N[0]] * 2
    )
    assert sum(half.from_above.H for half in halves) == pytest.approx(whole.from_above.H, abs=1e-6)


def test_the_ends_of_a_cut_beam_keep_the_ground_beside_them():
    """Of 24 m², 45° lines give 8 to a long side, and 1.5 of those lie beside the cut."""
    (body,) = bodies(ON_A_RAFT, {"foundation.openings": [stretch("Y1", 2625, 3375)]})
    stub = next(own for own in body.beams if own.beam.id == "FG/Y1/X1~X1+2625")
    rim = (body.plan.area / 1e6 - 24) * 2.625 / 19.25
    assert stub.widths.between(0, 2625) / 1e6 == pytest.approx(3.25 * 24 / 22.5 + rim)


def test_strips_that_are_all_cut_away_are_refused():
    cuts = [stretch("Y1..Y2", "X1", "X2"), stretch("X1..X2", "Y1", "Y2")]
    key, _ = refusal(ON_STRIPS, {"foundation.openings": cuts})
    assert key == "building.foundation.openings"


def test_each_of_those_pieces_rests_on_its_own_ground():
    cuts = {"foundation.openings": [stretch(["Y1", "Y2"], 1600, 2400)]}
    for body in bodies(ON_STRIPS, SYMMETRIC | cuts):
        ground = sum(own.support.ground.on_nodes(own.nodes).sum(axis=0) for own in body.beams)
        assert -ground == pytest.approx(body.total.N, rel=1e-6)


ON_PILES = {"foundation.piles": {"Ra": 60, "spacing": 2000}}


def test_a_slab_between_piles_takes_the_live_load_for_floors():
    outcome = every_case(ON_A_RAFT, ON_PILES | {"foundation.ground_floor.bears_on": "slab"})
    assert sheet_of(outcome, "FS1", "slab_bottom")("wd") * 1e3 == pytest.approx(3.6 + 0.5 + 1.8)


@pytest.mark.parametrize(
    ("project", "cuts", "status"),
    [(ON_A_RAFT, [], "ok"), (ON_A_RAFT, [stretch("Y1", 2700, 3300)], "ng"), (ON_STRIPS, [], "ng")],
)
def test_a_downstand_gives_depth_only_all_round_a_raft(project, cuts, status):
    changes = {"depth": 100, "stem.downstand": 200, "openings": cuts}
    outcome = checked(project, {f"foundation.{key}": value for key, value in changes.items()})
    assert [*statuses(outcome, "foundation_depth").values()] == [status]


@pytest.mark.parametrize(
    ("project", "key", "value", "is_unused"),
    [
        (ON_STRIPS, "top_bars", "D10@200", True),
        (ON_STRIPS, "slab_moments", "strips", True),
        (ON_A_RAFT, "top_cover", 40, True),
        (ON_A_RAFT, "pedestal", [400, 400], True),
        (SHED_ON_STRIPS, "pedestal", [400, 400], False),
        (SHED_ON_PADS, "cover", 100, True),
        (SHED_ON_PADS, "Fc", 18, True),
        (SHED_ON_PADS, "Fc", 21, False),
    ],
)
def test_a_key_that_nothing_uses_is_unchecked(project, key, value, is_unused):
    checks = checked(project, {f"foundation.{key}": value}).foundation.rules
    own = [str(check.status) for check in checks if check.entry == ("building", "foundation", key)]
    assert own == ["unchecked"] * is_unused


def test_piles_in_one_line_cannot_keep_their_beam_upright():
    apart = ON_PILES | {"foundation.lines": [stretch("Y2+3000", "X1", "X2")]}
    assert statuses(checked(ON_STRIPS, apart), "foundation_twist") == {"FD2": "unchecked"}


def test_more_piles_than_can_be_solved_are_refused():
    many = {"foundation.piles": {"Ra": 60, "spacing": 100}, "grid.x.X2": 50_000}
    assert refusal(ON_STRIPS, many)[0] == "building.foundation.piles.spacing"


def test_the_beam_under_the_posts_of_a_porch_is_tied_back_to_the_house():
    """Alone, it would be a raft as wide as its stem."""
    porch = {"storey": "1F", "span": "y", "dead": 300, "x": ["X1", "X2"], "y": ["Y1-1500", "Y1"]}
    changes = {
        "floors.+": porch | {"outside": True, "live": "balcony"},
        "columns": [{"storey": "1F", "mark": "S", "x": "X1..X2", "y": "Y1-1500"}],
        "beams": [stretch("Y1-1500", "X1", "X2", storey="1F", mark="L")],
    }
    (body,) = bodies(ON_A_RAFT, SYMMETRIC | changes)
    assert body.plan.area == pytest.approx(6150 * 5650)


def test_a_mark_that_is_typed_is_not_given_to_another_stem():
    lines = [stretch("Y1", "X1", "X2", stem=STEM | {"id": "FG1", "width": 180})]
    lines += [stretch("Y2", "X1", "X2", width=600)]
    model = checked(ON_STRIPS, {"foundation.lines": lines}).foundation.forces.model
    assert sorted(own.name for own in model.sections) == ["FG1/500", "FG2/500", "FG2/600"]


@pytest.mark.parametrize(("project", "is_asked"), [(ON_STRIPS, True), (SHED_ON_PADS, False)])
def test_the_details_of_the_bars_in_beams_are_declared(project, is_asked):
    outcome = checked(project, {"declarations": {"settlement": True}})
    assert ("declarations.foundation_details" in asked(outcome)) == is_asked


@pytest.mark.parametrize(("piles", "found"), [({}, []), (ON_PILES, ["unchecked"])])
def test_a_partition_on_a_slab_between_piles_is_declared(piles, found):
    partition = stretch("X1+3000", "Y1", "Y2", storey="1F", dead=300)
    outcome = checked(ON_A_RAFT, piles | {"partitions": [partition]})
    assert [*statuses(outcome, "off_foundation").values()] == found
