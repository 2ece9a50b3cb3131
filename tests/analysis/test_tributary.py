import numpy as np
import pytest
import shapely
from hypothesis import assume, given
from hypothesis import strategies as st

from keiryo.analysis.tributary import Carrier, UnsupportedError, lever_rule, one_way


def across(*positions, u=(0, 4000)):
    return [((u[0], s), (u[1], s)) for s in positions]


def box(u, s):
    return [(u[0], s[0]), (u[1], s[0]), (u[1], s[1]), (u[0], s[1])]


def shared(polygon, bearers, carriers=None):
    """The area on each bearer, and the first moment of all that they carry."""
    bearers, areas, moment = np.array(bearers, float), {}, np.zeros(2)
    for strip in one_way(np.array(polygon, float), bearers, carriers, near=1e-6):
        start, end = bearers[strip.bearer]
        length = np.linalg.norm(end - start) * (strip.end - strip.start)
        first, last = strip.first_width, strip.last_width
        for at, width in ((strip.start, 2 * first + last), (strip.end, first + 2 * last)):
            area = width * length / 6
            areas[strip.bearer] = areas.get(strip.bearer, 0) + area
            moment += area * (start + at * (end - start) + (0, strip.offset))
    return areas, moment


def test_each_bearer_takes_half_of_the_spans_beside_it():
    assert [load for load, _ in lever_rule([0, 2000, 5000], 0, 5000)] == [1000, 2500, 1500]


def test_an_overhang_levers_on_the_next_bearer():
    # (L + a)² / 2L and (L² − a²) / 2L
    assert [load for load, _ in lever_rule([0, 3000], 0, 3600)] == pytest.approx([1440, 2160])


@given(
    st.lists(st.integers(0, 50), min_size=2, max_size=6, unique=True).map(sorted),
    st.lists(st.integers(-10, 60), min_size=2, max_size=2, unique=True).map(sorted),
)
def test_the_reactions_have_the_resultant_of_a_load_and_of_a_couple(supports, loaded):
    (low, high), (loads, pairs) = loaded, np.transpose(lever_rule(supports, *loaded))
    assert (sum(loads), loads @ supports) == pytest.approx((high - low, (high**2 - low**2) / 2))
    assert (sum(pairs), pairs @ supports) == pytest.approx((0, high - low), abs=1e-9)


def test_a_short_bearer_takes_load_over_its_own_length_only():
    areas, _ = shared(box((0, 4000), (0, 6000)), [*across(0, 6000), *across(3000, u=(0, 1000))])
    assert areas == pytest.approx({0: 10.5e6, 1: 10.5e6, 2: 3e6})


def test_a_triangle_tapers():
    lines = np.array(across(0, 6000, u=(0, 1000)), float)
    row = [Carrier(*each) for each in enumerate(lines.tolist())]
    strips = one_way(np.array([(0, 0), (0, 6000), (1000, 3000)], float), lines, lambda u, s: row)
    widths = [(strip.first_width, strip.last_width) for strip in strips]
    assert np.array(widths) == pytest.approx(np.array([(3000, 0)] * 2), abs=1e-9)


def test_one_bearer_takes_the_load_with_its_lever():
    (strip,) = one_way(np.array(box((0, 4000), (0, 900)), float), np.array(across(0), float))
    assert (strip.first_width, strip.offset) == (900, 450)


def test_no_bearer_is_refused():
    with pytest.raises(UnsupportedError):
        shared(box((0, 5000), (0, 2000)), across(0, 2000))


points = st.tuples(st.integers(0, 40), st.integers(0, 40))


@given(st.lists(points, min_size=3, max_size=7), st.lists(points, min_size=1, max_size=4))
def test_any_convex_surface_on_skew_bearers_keeps_its_area_and_centroid(corners, slants):
    hull = shapely.MultiPoint(100 * np.array(corners)).convex_hull
    assume(hull.area)
    # In order at both ends, so that they do not cross.
    near, far = (np.unique(each) for each in np.transpose(slants))
    bearers = [((0, 100 * a), (4000, 100 * b)) for a, b in zip(near, far, strict=False)]
    row = [Carrier(*each) for each in enumerate(bearers)]
    areas, moment = shared(hull.exterior.coords[:-1], bearers, lambda u, s: row)
    assert sum(areas.values()) == pytest.approx(hull.area)
    assert moment == pytest.approx(hull.area * np.array(hull.centroid.coords[0]))
