"""Buckling lengths where a hold gives way with the member, against exact buckling loads."""

from math import pi, sqrt, tan

import pytest
from scipy.optimize import brentq

from keiryo.analysis.frame import find_lengths
from tests.analysis.frame.making import IY, PLAIN, analysed, bar, lengths, overhang


def exact_overhang(back, tip):
    """The root's stiffness under thrust just holds the cantilever."""

    def unbalanced(k):
        return tan(k * tip) * (1 - k * back / tan(k * back)) - k * back

    return pi / brentq(unbalanced, 1e-6, min(pi / back, pi / 2 / tip) * (1 - 1e-9))


@pytest.mark.parametrize(("back", "tip"), [(4000, 2000), (3000, 3000), (4000, 1000)])
def test_an_overhang_turns_at_its_root(back, tip):
    found = lengths(overhang(back, tip))
    assert max(found["AB"][1], found["BC"][1]) == pytest.approx(exact_overhang(back, tip), rel=0.03)


def test_every_one_of_many_like_members_is_lengthened():
    found = lengths(overhang(4000, 2000, copies=20))
    tips = [lky for _, lky in found.values()][1::2]
    assert tips == pytest.approx([exact_overhang(4000, 2000)] * 20, rel=0.03)


def test_a_remote_mode_changes_nothing():
    assert lengths(overhang(4000, 2000, thrust=1))["BC"] == [4000, 4000]


def test_a_given_length_stands_for_bracing_in_its_own_plane():
    found = lengths(overhang(4000, 2000, lky=1000))["BC"]
    assert found == pytest.approx([exact_overhang(4000, 2000), 4000], rel=0.03)


def test_an_a_frame_tips_over_like_two_cantilevers():
    frame = {
        "properties": {"S": PLAIN["S"] | {"Ix": IY, "J": 1}},
        "nodes": {"A": [0, 0, 0], "B": [3000, 0, 3000], "C": [6000, 0, 0]},
        "supports": {"A": "fixed", "C": "fixed"},
        "members": [bar("A", "B"), bar("B", "C")],
        "loads": [{"case": "G", "node": "B", "F": [0, 0, -50]}],
    }
    leg = 3000 * sqrt(2)
    assert lengths(frame)["AB"] == pytest.approx([leg, 2 * leg], rel=0.01)


@pytest.mark.parametrize(("ends", "sideways"), [("pinned", 6000), ("rigid", 3000)])
def test_a_pin_ended_post_holds_a_beam_up_but_not_sideways(ends, sideways):
    frame = {
        "nodes": {"A": [0, 0, 0], "B": [3000, 0, 0], "C": [6000, 0, 0], "D": [3000, 0, -2500]},
        "supports": {"A": {"type": "pinned", "fix": ["rx"]}, "C": "pinned", "D": "fixed"},
        "members": [bar("A", "C"), bar("D", "B", ends=ends)],
        "loads": [{"case": "G", "member": "AC", "w": [0, 0, -1]}],
    }
    assert find_lengths(analysed(frame)).unbraced[0].tolist() == [3000, sideways]
