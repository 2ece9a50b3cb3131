import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

from keiryo.sections.names import parse_section
from keiryo.sections.reduction import Void, void_moments, zone
from tests.sections.helpers import refusal
from tests.sections.reduced import reduce

BOX = parse_section("BOX-100x50x2", sharp=True)
TOP = 2
H = parse_section("H-200x100x6x8")


def test_a_strip_out_of_a_flange_moves_the_centroid():
    left = reduce(BOX, [Void(TOP, 13, 33)])
    drop = 40 * 49 / (584 - 40)
    Ix = (50 * 100**3 - 46 * 96**3) / 12 - 20 * 8 / 12 - 40 * 49**2 - 544 * drop**2
    assert (left.A, left.cy, left.Ix, left.Ixy) == approx((544, 50 - drop, Ix, 0))
    assert (left.Zx_top, left.Zx_bottom) == approx((Ix / (50 + drop), Ix / (50 - drop)))
    assert left.Iy == approx((100 * 50**3 - 96 * 46**3 - 2 * 20**3) / 12)


def test_nothing_is_taken_twice_and_empty_voids_take_nothing():
    assert reduce(BOX, [Void(TOP, 0, 20), Void(TOP, 10, 30), Void(0, 5, 5)]).A == approx(524)
    assert reduce(BOX, [Void(TOP, 9, 3)]) == BOX.properties


def test_a_void_runs_on_through_half_a_bend_and_no_further():
    channel = parse_section("C-100x50x20x2")
    assert void_moments(channel, [Void(0, -99, 99)]).A == approx(2 * (16 + 3 * math.pi / 4))


def test_a_void_that_is_not_a_number_is_not_ignored():
    with pytest.raises(ValueError, match="no position"):
        reduce(BOX, [Void(0, math.nan, 3)])


def test_a_zone_in_the_middle_of_a_plate():
    soft = void_moments(H, zone(H, [(53, 100)], 25))
    assert (soft.A, soft.Ix, soft.Iy) == approx((300, 6 * 50**3 / 12, 50 * 6**3 / 12))


def test_a_zone_spreads_through_a_junction():
    soft = void_moments(H, zone(H, [(50, 186)], 25))
    assert soft.A == approx(6 * (25 + 6) + 8 * 2 * 15)
    assert soft.Ix == approx(2 * (92**3 - 61**3) + 10 * (100**3 - 92**3))


def test_a_zone_at_an_outer_corner_and_overlapping_zones():
    assert void_moments(BOX, zone(BOX, [(50, 100)], 25)).A == approx(100)
    assert void_moments(BOX, zone(BOX, [(0, 40), (0, 60)], 25)).A == approx(140)


def test_a_zone_across_the_seam_of_a_pipe():
    pipe = parse_section("P-100x4")
    assert void_moments(pipe, zone(pipe, [(100, 50)], 25)).A == approx(200, rel=2e-3)


def test_a_weld_off_the_section_is_refused():
    assert "not on a wall" in refusal(zone, BOX, [(25, 50)], 25)


@given(
    st.sampled_from(["C-100x50x20x2", "H-200x100x6x8", "BOX-80x40x3", "P-60x3", "HAT-60x30x25x2"]),
    st.floats(0.1, 200),
    st.floats(0, 50),
)
def test_a_zone_grows_with_its_reach_up_to_the_whole_section(name, reach, more):
    s = parse_section(name)
    small, large, whole = (
        void_moments(s, zone(s, [s.plates[0].start], r)) for r in (reach, reach + more, 1e4)
    )
    assert 0 < small.A <= large.A + 1e-6 <= s.A + 1e-5
    assert (whole.A, whole.Ix, whole.Iy) == approx((s.A, s.Ix, s.Iy), rel=1e-3)
