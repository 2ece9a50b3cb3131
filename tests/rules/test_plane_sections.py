"""The plane section of an exposed base, against published figures and a model of fibres."""

import numpy as np
import pytest

from keiryo.rules.foundations import anchors
from keiryo.rules.foundations import base_plates as law
from keiryo.rules.foundations.plane_section import stress_plane

B, D, N_AT = 400.0, 400.0, 15 * 628.0
CORNERS = [(x, y) for x in (-150, 150) for y in (-150, 150)]


def solved(N, M, bolts=CORNERS):
    """The neutral axis, the greatest stress, and the pull on the two bolts furthest from it."""
    ((centre, _, slope),) = stress_plane(np.array([[N, 0, M]]), (B, D), bolts, np.array([N_AT / 2]))
    gauge = 2 * max(y for _, y in bolts)
    T = law.bolt_tension(15, 628, centre, slope, gauge, 0, 0)
    return D / 2 + centre / slope if M else None, law.corner_bearing(centre, slope, D, 0, B), T


def test_the_worked_base():
    xn, sigma, T = solved(100e3, 40e6)
    assert (round(xn, 1), round(sigma, 2), round(T / 1e3, 1)) == (145.8, 6.26, 82.5)
    e, d = 400, 350
    cubic = xn**3 + 3 * (e - D / 2) * xn**2
    assert cubic == pytest.approx(6 * N_AT * (e + d - D / 2) * (d - xn) / B)


def test_the_published_spring():
    K = law.rotational_spring(205_000, 2, 314, 200, 150, 600)
    assert K / 1e6 == pytest.approx(13_142.2, abs=0.05)


@pytest.mark.parametrize(
    ("N", "M", "sigma", "T"),
    [
        (0, 0, 0, 0),
        (160e3, 0, 1, 0),
        (160e3, 160e3 * 60, 1.9, 0),  # within the middle third
        (160e3, 160e3 * 80, 2 * 160e3 / (3 * 400 * 120), 0),  # it lifts short of the bolts
        (-100e3, 0, 0, 50e3),
        (-100e3, 6e6, 0, 70e3),  # both rows pull
    ],
)
def test_closed_forms(N, M, sigma, T):
    assert solved(N, M)[1:] == pytest.approx((sigma, T), abs=1e-3)


def test_the_bolts_start_to_pull_beyond_their_eccentricity():
    e = D / 2 - 350 / 3
    assert solved(100e3, 100e3 * (e - 0.1))[2] == 0 < solved(100e3, 100e3 * (e + 0.1))[2]


@pytest.mark.parametrize("N", [0, -50e3])
def test_a_single_row_through_the_centre(N):
    xn, sigma, T = solved(N, 5e6, [(-100, 0), (100, 0)])
    thrust = sigma * B * xn / 2
    assert (thrust - T, thrust * (200 - xn / 3)) == pytest.approx((N, 5e6), abs=0.1)


def test_any_plate_is_in_equilibrium():
    """The stresses are summed over a fine grid, and the bolts one by one."""
    random, cells = np.random.default_rng(16), (np.arange(300) + 0.5) / 300 - 0.5
    for count in (2, 4) * 5:
        size = random.uniform(150, 600, 2)
        signs = [(-1, 0), (1, 0)] if count == 2 else np.sign(CORNERS)
        bolts = signs * size * random.uniform(0.1, 0.45, 2)
        loads = random.uniform(-1, 1, (200, 3)) ** 3 * (3e5, 5e7, 5e7)
        n_area = random.uniform(1e3, 1e4, len(loads))
        planes = stress_plane(loads, tuple(size), bolts, n_area)
        assert np.isfinite(planes).all()
        x, y = (own.ravel() for own in np.meshgrid(cells * size[0], cells * size[1]))
        points, rods = np.array([np.ones(x.size), x, y]), np.vstack([np.ones(count), bolts.T])
        for plane, load, each in zip(planes[:5], loads, n_area, strict=False):
            summed = points @ (plane @ points).clip(0) * size.prod() / x.size
            summed += rods @ (plane @ rods).clip(max=0) * each
            scale = np.array([1, *size])
            assert summed / scale == pytest.approx(load / scale, abs=5e-3 * max(abs(load / scale)))


@pytest.mark.parametrize(
    ("sigma", "tau"), [(235, 0), (235, 0.25 * 235), (0, 235 / 3**0.5), (1.4 * 235 - 160, 100)]
)
def test_a_bolt_at_each_of_its_limits(sigma, tau):
    assert law.bolt_ratio(sigma, tau, 235) == pytest.approx(1)


@pytest.mark.parametrize(("d", "area"), [(12, 84.3), (16, 157), (20, 245), (24, 353), (30, 561)])
def test_thread_areas(d, area):
    assert anchors.stress_area(d, anchors.thread_pitch(d)) == pytest.approx(area, rel=2.5e-3)
