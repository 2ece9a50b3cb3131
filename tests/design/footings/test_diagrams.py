"""The pressure diagram of an isolated footing, against statics."""

from itertools import pairwise

import numpy as np
import pytest

import keiryo
from keiryo.design.footings import pressure_diagram

PAD = {"id": "F", "B": 1200, "L": 1800, "depth": 500, "thickness": 500, "unit_weight": 20}
WEIGHT = 20 * 1.2 * 1.8 * 0.5


def diagram(N, **moments):
    """`N` is the force at the underside."""
    forces = [{"case": "C", "term": "short", "N": N - WEIGHT, **moments}]
    results = keiryo.check({"soil": {"qa": 100}, "footings": [PAD | {"forces": forces}]})
    return pressure_diagram(results.outcomes[0].footings[0], None)


def test_within_the_kern_all_the_base_presses():
    found = diagram(54, Mx=54 * 0.15)
    assert np.ravel(found.profile(1)) == pytest.approx([-900, 12.5, 900, 37.5])
    assert (found.contact_area, found.neutral_line) == (pytest.approx(2.16), [])
    assert (found.varies(0), found.varies(1)) == (False, True)


def test_on_the_kern_nothing_has_lifted_yet():
    found = diagram(54, Mx=54 * 0.3)
    assert (found.contact, found.neutral_line) == (found.corners, [])


def test_past_the_kern_it_presses_over_three_times_the_way_to_the_edge():
    found = diagram(54, Mx=-54 * 0.6)
    assert np.ravel(found.profile(1)) == pytest.approx([-900, 100, 0, 0, 900, 0], abs=1e-4)
    assert found.contact_area == pytest.approx(1.2 * 0.9)


def test_near_a_corner_the_pressure_is_a_pyramid():
    found = diagram(54, My=54 * 0.4, Mx=54 * 0.6)
    assert np.ravel(sorted(found.neutral_line)) == pytest.approx([-200, 900, 600, -300])
    assert found.peak == pytest.approx(3 * 54 / (0.8 * 1.2 / 2))


@pytest.mark.parametrize(("N", "resultant"), [(54, (0, 1000)), (-1, None)])
def test_a_base_that_cannot_stand_has_no_pressure(N, resultant):
    found = diagram(N, Mx=54)
    assert (found.plane, found.contact, found.neutral_line) == (None, [], [])
    assert found.resultant == (resultant and pytest.approx(resultant))


def test_the_pressure_on_what_is_drawn_balances_the_forces():
    for x, y in np.random.default_rng(1).uniform(-0.9, 0.9, (12, 2)) * (0.6, 0.9):
        found = diagram(54, My=54 * x, Mx=54 * y)
        first, *others = np.array(found.contact)
        total = np.zeros(3)
        for a, b in pairwise(others):
            area = np.linalg.det([a - first, b - first]) / 2e6
            for middle in ((first + a) / 2, (a + b) / 2, (b + first) / 2):
                total += area / 3 * found.pressure(middle) * np.array([1, *middle / 1000])
        assert total == pytest.approx([54, 54 * x, 54 * y])
