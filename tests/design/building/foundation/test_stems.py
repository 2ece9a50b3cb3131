"""Forces along and across foundation beams, and the pedestals on them."""

import numpy as np
import pytest

from keiryo.analysis.foundation import FreeBody
from keiryo.analysis.foundation.horizontal import push_on_a_metre, pushes_between, tension
from tests.buildings import asked, checked, refusal, statuses, varied
from tests.foundations import (
    ON_A_RAFT,
    ON_STRIPS,
    SHED_ON_STRIPS,
    STRIPS,
    SYMMETRIC,
    every_case,
    founded,
    sheet_of,
    stretch,
)
from tests.mixed_buildings import GARAGE

PORTAL = varied(founded(GARAGE, STRIPS), {"roofs.0.dead": 3000})
PEDESTALS = {"foundation.pedestal": [400, 500], "foundation.pedestal_bars": "8-D13"}


def foot(outcome, column, case):
    """What it puts on the foundation."""
    arrivals = outcome.foundation.forces.arrivals
    (own,) = (each for each in arrivals.transfers if getattr(each.source, "id", "") == column)
    return own.force[0, [row.name for row in arrivals.rows].index(case)]


def test_the_beam_under_a_portal_is_its_tie():
    outcome = every_case(PORTAL)
    thrust = foot(outcome, "1F/X2/Y1", "G+P")[0]
    value = sheet_of(outcome, "FG/Y1/X1~X2", "foundation_beam_top")
    assert thrust > 2e3
    assert value("Nt") == pytest.approx(thrust, rel=1e-3)
    assert value("M") == pytest.approx(max(value("Mg"), value("Mc")) + value("Nt") * value("j") / 2)


def test_so_it_cannot_be_cut():
    cuts = {"foundation.openings": [stretch("Y1..Y2", 2700, 3300)]}
    assert statuses(checked(PORTAL, cuts), "foundation_tie") == {
        "FO/Y1/X1+2700~X1+3300": "unchecked"
    }


def test_one_force_pulls_the_beam_behind_it():
    body = FreeBody((0, 4000), 2, points=[(1000, np.array([8.0, -8.0]))])
    assert tension(body, [(0, 4000)]) == pytest.approx([2, 6])


def test_a_push_is_shared_between_cross_beams_and_an_overhang_hands_over_all_of_its_own():
    body = FreeBody((0, 6000), 1, [((0, 6000), np.ones((2, 1)))], [(1000, np.array([400.0]))])
    assert push_on_a_metre(body, [(0, 6000)]) == pytest.approx([1400])
    found = [(H[0], length) for _, H, length in pushes_between(body, [0, 4000])]
    assert np.array(found) == pytest.approx(np.array([(2300, 2000), (2000, 2000)]))


def test_the_wind_on_a_wall_bends_its_stem_and_twists_its_strip():
    outcome = every_case(ON_STRIPS, SYMMETRIC)
    torsion = sheet_of(outcome, "FG/Y1/X1~X2", "strip_torsion", "G+(WY+2)")
    arrivals = outcome.foundation.forces.arrivals
    row = [own.name for own in arrivals.rows].index("G+(WY+2)")
    on_y1 = (t for t in arrivals.transfers if t.start[1] == t.end[1] == 0 and not t.is_point)
    q = sum(each.force[0, row, 1] for each in on_y1) / 6000
    weight = 24e-6 * (150 * 550 + 500 * 150)
    assert torsion("T") == pytest.approx((q * 700 - weight * 500 / 3) * 3000, rel=1e-3)
    assert torsion("Ta") == pytest.approx(150**2 * 700 * 1.05 / 3)
    bending = sheet_of(outcome, "FG1/500", "stem_bending", "G+(WY+2)")
    assert (bending("M"), bending("d")) == pytest.approx((q * 1000 * 550, 40 + 10 / 2), rel=1e-3)


def test_a_slab_keeps_a_stem_from_rolling():
    assert not statuses(checked(ON_A_RAFT), "strip_torsion")


@pytest.mark.parametrize(("base", "found"), [(800, {}), (801, {"FG1": "unchecked"})])
def test_a_stem_must_reach_the_sill(base, found):
    assert statuses(checked(ON_A_RAFT, {"base_height": base}), "stem_reach") == found


@pytest.mark.parametrize(
    ("base", "given", "wanted"),
    [
        (450, {}, set()),
        (451, {}, {"foundation.pedestal", "foundation.pedestal_bars"}),
        (451, {"foundation.pedestal": [400, 400]}, {"foundation.pedestal_bars"}),
    ],
)
def test_a_column_above_its_stem_needs_a_pedestal(base, given, wanted):
    outcome = checked(SHED_ON_STRIPS, {"base_height": base} | given)
    assert asked(outcome, "pedestal_bending") == wanted


def test_which_is_a_cantilever_from_the_top_of_the_stem():
    outcome = every_case(PORTAL, PEDESTALS | {"base_height": 1000, "columns.0.depth_along": "x"})
    value = sheet_of(outcome, "1F/X2/Y1", "pedestal_bending")
    H, _, N = foot(outcome, "1F/X2/Y1", "G+P")
    assert (value("M2"), value("D2")) == pytest.approx((H * 600, 500))
    assert value("N") == pytest.approx(-N + 24e-6 * 400 * 500 * 600)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        (PEDESTALS | {"foundation.pedestal_bars": "2-D13"}, "pedestal_bars"),
        (PEDESTALS | {"foundation.pedestal": [100, 100]}, "pedestal"),
    ],
)
def test_one_that_cannot_be_built_is_refused(changes, key):
    assert refusal(PORTAL, changes)[0] == f"building.foundation.{key}"
