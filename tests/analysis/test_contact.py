"""The pressure under a rigid base, against closed forms and a sum over small cells."""

import numpy as np
import pytest
import shapely

from keiryo.analysis.contact import contact_planes, corner_pressures, pressure_on, tipping_edges
from keiryo.model.plan import Plan

BOX = Plan.box((5_000, 6_200), (-300, 1_300))
ELL = Plan.box((0, 9_000), (0, 8_000)) - Plan.box((4_000, 9_000), (3_000, 8_000))
RING = Plan.box((0, 9_000), (0, 6_000)) - Plan.box((400, 8_600), (400, 5_600))
APART = Plan.union([Plan.box((0, 400), (0, 6_000)), Plan.box((5_000, 5_400), (1_000, 4_000))])


def planes_at(base, points, N=1e5):
    points = np.array(points, float)
    return contact_planes(base, np.full(len(points), N), N * points)


@pytest.mark.parametrize(
    ("e", "peak"),
    [
        ((0, 0), 1 / (1200 * 1600)),
        ((100, -100), (1 + 0.5 + 0.375) / (1200 * 1600)),
        ((0, 500), 2 / (3 * 1200 * 300)),
        ((-599.9, 0), 2 / (3 * 1600 * 0.1)),
        # A tetrahedron, whose legs are four times the distances to the corner.
        ((400, 600), 6 / (800 * 800)),
        ((-599, 799.5), 6 / (4 * 2)),
    ],
)
def test_a_rectangle(e, peak):
    assert corner_pressures(BOX, planes_at(BOX, [e])).max() == pytest.approx(1e5 * peak)


def test_a_base_that_cannot_stand():
    assert np.isnan(planes_at(BOX, [(600, 0), (0, -801), (700, 900)])).all()
    assert np.isnan(contact_planes(BOX, np.array([0.0, -1.0]), np.zeros((2, 2)))).all()


@pytest.mark.parametrize("base", [BOX, ELL, RING, APART])
def test_the_pressure_balances_the_load(base):
    (left, right), (low, high) = base.bounds
    x, y = np.meshgrid(np.arange(left + 5, right, 10), np.arange(low + 5, high, 10))
    inside = shapely.contains_xy(base.shape, x, y)
    cells = np.column_stack([np.ones(inside.sum()), *(np.array([x[inside], y[inside]]))])
    cells[:, 1:] -= base.centre
    points = within_hull(base, np.linspace(0.1, 0.9, 8))
    for point, plane in zip(points, planes_at(base, points), strict=True):
        force, *moments = 100 * np.maximum(cells @ plane, 0) @ cells
        assert force == pytest.approx(1e5, rel=2e-3)
        assert np.array(moments) / force == pytest.approx(point, abs=1)


@pytest.mark.parametrize("base", [BOX, ELL, RING, APART])
def test_it_settles_up_to_the_edge_of_the_hull(base):
    points = within_hull(base, 1 - np.logspace(-5, 0, 1_000))
    forces = pressure_on(base, base, planes_at(base, points, 1.0))
    near = np.column_stack([np.ones(len(points)), points])
    assert not np.isnan(forces).any()
    assert forces[400:] == pytest.approx(near[400:], rel=1e-4, abs=1e-2)


def within_hull(base, shares):
    """Points in any direction, at those shares of the way from the centroid to the hull."""
    angles = np.random.default_rng(1).uniform(0, 2 * np.pi, len(shares))
    rays = np.column_stack([np.cos(angles), np.sin(angles)])
    normals, reaches = tipping_edges(base)
    return rays * (shares / (rays @ normals.T / reaches).max(axis=1))[:, None]
