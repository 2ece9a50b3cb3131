"""A frame's forces, deflections and ratios, taken apart by case and by term."""

import pytest

from keiryo.calc.check import Status
from keiryo.calc.term import Term
from keiryo.calc.text import say
from keiryo.design.frame import check_frame, member_trail, sag_trails, usage_by_term
from keiryo.frame.model import MX, Q
from keiryo.report.document import Figure
from tests import examples
from tests.analysis.frame.making import context_of
from tests.design.frame.checking import BEAM

L, G, P, W = 3000, 0.4, 800.0, 1.0


def outcome(wind=W):
    """A simple beam with G and W all along, and P at its middle."""
    loads = [
        {"case": "G", "member": "AB", "w": [0, 0, -G]},
        {"case": "P", "member": "AB", "at": L / 2, "F": [0, 0, -P / 1e3]},
        {"case": "W1", "member": "AB", "w": [0, 0, -wind]},
    ]
    frame = {
        "plane": "xz",
        "self_weight": False,
        "nodes": {"A": [0, 0, 0], "B": [L, 0, 0]},
        "supports": {"A": "pinned", "B": "roller"},
        "members": [{"id": "AB", "from": "A", "to": "B", **BEAM}],
        "loads": loads,
    }
    return check_frame(context_of(frame))


def test_a_beam_has_the_loads_and_forces_of_each_case():
    trail = member_trail(outcome(), "AB", ["G+P+W1", "G+P"])
    assert (trail.terms, trail.inner) == (["G", "P", "W1"], pytest.approx(L / 2))
    assert trail.w[:, 0] == pytest.approx([G, 0, W])
    assert trail.P[:, 0] == pytest.approx([0, P, 0])
    moments = [G * L**2 / 8, P * L / 4, W * L**2 / 8]
    assert trail.forces[:, 1, MX] == pytest.approx(moments)
    assert abs(trail.forces[:, 0, Q]) == pytest.approx([G * L / 2, P / 2, W * L / 2])
    assert (trail.summed[1, MX], trail.solved[1, MX]) == pytest.approx([sum(moments)] * 2)


def test_the_shares_of_a_deflection_are_those_of_a_simple_beam():
    found = outcome()
    (trail,), profile = sag_trails(found, found.deflections), found.analysis.structure.profiles[0]
    EI = profile.E * profile.Ix
    assert trail.shares == pytest.approx([5 * G * L**4 / 384 / EI, P * L**3 / 48 / EI])
    assert sum(trail.shares) == pytest.approx(found.deflections[0].values["delta"])
    assert trail.x == pytest.approx(L / 2)


@pytest.mark.parametrize(("wind", "status"), [(W, Status.OK), (14, Status.NG)])
def test_each_term_has_its_own_ratio(wind, status):
    usage = usage_by_term(outcome(wind))
    long, short = usage[Term.LONG]["AB"], usage[Term.SHORT]["AB"]
    assert (long.status, short.status) == (Status.OK, status)
    assert long.ratio == pytest.approx(usage_by_term(outcome(0.001))[Term.LONG]["AB"].ratio)
    assert short.ratio > long.ratio


def test_like_frames_share_their_figures():
    captions = [say(f.caption, "ja") for f in examples.blocks(examples.report("carport"), Figure)]
    assert [caption for caption in captions if caption.startswith("検定比図")] == [
        "検定比図　長期　Y1 通り、Y2 通り",
        "検定比図　短期　Y1 通り、Y2 通り",
    ]
    assert "応力図　G　Y1 通り、Y2 通り" in captions
