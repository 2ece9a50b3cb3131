"""Skeleton curves, brittle members, and what ends a push."""

import numpy as np
import pytest

from keiryo.calc.check import missing
from keiryo.calc.errors import InputError
from keiryo.calc.limits import Limit
from keiryo.design.frame.check import check_frame
from keiryo.design.pushover.curves import capacity_curves
from keiryo.design.pushover.strengths import Behaviour
from keiryo.rules.frames import UPLIFT
from keiryo.sections.names import parse_section
from tests.analysis.frame.making import context_of, portal
from tests.design.pushover.pushing import (
    CURVE,
    LEVELS,
    PUSH,
    ROD,
    STOCKY,
    STOREY,
    braced_bay,
    cantilever,
    checked,
    house,
    model_of,
    pushed,
)


def along_x(south, north, direction="X+", drift=0.1):
    """With end walls so stiff that the floor cannot turn."""
    stiff = [[1e-7, 5000]]
    return pushed(house(south, north, stiff, stiff), LEVELS, direction, drift)


@pytest.mark.parametrize("direction", ["X+", "X-"])
@pytest.mark.parametrize(
    "other",
    [
        CURVE,
        [[0.004, 6], [0.03, 9]],
        [[0.003, 1], [0.008, 16], [0.025, 20]],  # It slips before it bites.
        [[0.001, 4], [0.003, 12], [0.005, 12], [0.007, 20], [0.04, 20]],
    ],
)
def test_the_storey_follows_the_sum_of_its_walls(other, direction):
    push = along_x(CURVE, other, direction)
    angles = push.displacements[:, 0] / 2500
    expected = sum(np.interp(angles, *np.transpose([[0, 0], *own])) for own in (CURVE, other))
    assert push.shears[:, 0] / 1e3 == pytest.approx(expected, rel=1e-4)
    assert angles[-1] == pytest.approx(0.02, rel=1e-4)
    assert "reaches the end of its curve" in push.ending(0.1).reason.en


def test_a_wall_fails_at_its_peak_and_not_on_the_way_down():
    push = along_x([*CURVE, [0.04, 20]], [[0.05, 5]])
    assert push.ending(0.1).subject == "S"
    assert push.shears[-1, 0] / 1e3 == pytest.approx(25 + 2, rel=1e-4)


def test_the_drift_limit_cuts_between_two_events():
    push = along_x(CURVE, CURVE)
    ending = push.ending(1 / 100)
    assert ending.reason.en == "The drift angle reaches 1/100"
    assert push.path.load_factor(ending.position) == pytest.approx(2 * (18 + 7 * 4 / 14))


def test_torsion_lets_the_weak_side_decide():
    """Without end walls' help the lever rule gives the south wall 3/4 of the force."""
    soft = [[0.19, 1e-4]]
    push = pushed(house(CURVE, CURVE, soft, soft, centre=[3000, 1000]), LEVELS)
    assert push.path.load_factors[-1] == pytest.approx(25 / 0.75, rel=1e-4)
    south, north = 0.02, 0.002 * (25 / 3) / 10
    assert push.drift_angles(push.path.end) == pytest.approx([south], rel=1e-4)
    assert push.displacements[-1] == pytest.approx([2500 * (0.75 * south + 0.25 * north)], rel=1e-4)


def test_a_wall_without_a_curve_breaks_at_its_allowable_shear():
    frame = house(CURVE, CURVE, CURVE, CURVE)
    for wall in frame["walls"][:2]:
        wall |= {"skeleton": [], "allowable_shear": 7}
    assert pushed(frame, LEVELS).path.load_factors[-1] == pytest.approx(14)
    del frame["walls"][0]["allowable_shear"]
    with pytest.raises(InputError, match="give wall 'S' a `skeleton`"):
        pushed(frame, LEVELS)


def test_capacity_curves_go_on_along_the_mechanism():
    weights = [{"case": "G", "node": node, "F": [0, 0, -300]} for node in "BC"]
    frame = braced_bay(("AC", ROD), ("DB", ROD), loads=weights)
    for curve in capacity_curves(*model_of(frame, STOREY), 1 / 75):
        assert not curve.displacements[0].any()
        assert curve.shears[1:, 0] == pytest.approx(300 * 235 * 0.8)
        assert curve.drift_angles[-1] == pytest.approx([1 / 75])


@pytest.mark.parametrize(
    "member",
    [
        {"section": "2C-150x65x20x3.2", "material": "SSC400"},
        {"section": "BOX-200x200x3.2", "material": "STKR400"},
        {"section": "BOX-150x150x5", "material": "A6063-T5"},
    ],
)
def test_a_brittle_member_ends_the_push_at_its_material_strength(member):
    weight = {"case": "G", "member": "BC", "w": [0, 0, -2]}
    frame = portal("fixed", 3000, 4000, member, STOCKY, plane="xz", loads=[PUSH, weight])
    frame["held_out_of_plane"] = True
    push = pushed(frame, STOREY)
    ending = push.ending(0.5)
    assert ending.subject in ("AB", "DC")

    factors = {"G": 1, "KX": push.path.load_factor(ending.position)}
    frame["combinations"] = [{"id": "U", "term": "ultimate", "factors": factors}]
    checks = check_frame(context_of(frame)).members.checks
    assert max(c.ratio for c in checks if c.case) == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize(
    ("declared", "column", "beam"),
    [
        ({}, Behaviour.HINGES, Behaviour.HINGES),
        ({"lateral_bracing": False}, Behaviour.HINGES, Behaviour.BRITTLE),
        ({"frame_joints": False}, Behaviour.BRITTLE, Behaviour.BRITTLE),
    ],
)
def test_weak_details_take_away_ductility(declared, column, beam):
    girder = {"section": "H-200x100x5.5x8", "material": "SS400"}
    frame = portal("fixed", column=STOCKY, girder=girder, plane="xz", loads=[PUSH])
    strengths = pushed(frame, STOREY, **declared).pusher.strengths
    assert [strength.behaviour for strength in strengths] == [column, beam, column]


def test_a_column_that_buckles_ends_the_push():
    frame = braced_bay(("AC", ROD | {"section": "FB-150x16"}), ("DB", ROD))
    frame["members"][2] |= {"section": "BOX-60x60x3.2"}
    push = pushed(frame, STOREY)
    assert push.ending(0.5).reason.en == "DC buckles in compression"
    box = parse_section("BOX-60x60x3.2").properties
    Nc = box.A * 0.6 * 235 / (3000 / box.ix / (1500 / (235 / 1.5) ** 0.5)) ** 2
    assert push.path.load_factors[-1] == pytest.approx(Nc / 1e3 * 4 / 3, rel=1e-3)


def test_a_frame_that_yields_under_gravity_has_no_strength():
    ending = pushed(cantilever(5000), (0, 2000)).ending(0.5)
    assert (ending.position, ending.reason.en) == (0, "AB gives way under gravity alone")


def test_uplift_and_the_callers_own_limits_end_the_push():
    frame = braced_bay(("AC", ROD), ("DB", ROD))
    frame["supports"]["A"] = {"type": "pinned", "uplift": 15}
    push = pushed(frame, STOREY)
    assert push.path.load_factor(push.ending(0.5).position) == pytest.approx(15 * 4 / 3, rel=1e-5)

    def anchors(states):
        return [
            Limit(UPLIFT, "T").at_most("anchor", -states.response.reactions[:, 0, 2].min(), 6e3)
        ]

    push = pushed(frame, STOREY, limits=anchors)
    assert push.ending(0.5).subject == "anchor"
    assert push.path.load_factor(push.ending(0.5).position) == pytest.approx(8, rel=1e-5)


def test_a_part_that_cannot_be_checked_at_qu_is_not_taken_to_hold():
    def limits(states):
        racked = np.abs(states.response.wall_shears).max() > 5000
        return [missing("HD", UPLIFT, "ultimate")] if racked else []

    walls = house(*[[[1 / 250, 10], [1 / 20, 12]]] * 4)
    outcome = checked(walls, (0, 2500), limits=limits, structure="light-gauge")
    assert [(c.subject, c.case) for c in outcome.unknown] == [("HD", "X+"), ("HD", "X-")]
