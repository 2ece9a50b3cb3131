import numpy as np
import pytest

from keiryo.analysis.foundation.free_body import FreeBody
from keiryo.analysis.foundation.grillage import GridBeam, solve_grillage
from keiryo.model import Segment

RIGID = 1e18


def beam(length, EI, points=(), axis=0, at=0.0, start=0.0, count=40, lines=(), couples=()):
    extent = start, start + length
    loads = FreeBody(
        extent,
        1,
        [(own, np.array(w, float)[:, None]) for own, w in lines],
        *([(x, np.array([float(size)])) for x, size in own] for own in (points, couples)),
    )
    each = np.ones(count)
    return GridBeam(
        Segment(axis, at, extent), np.linspace(*extent, count + 1), EI * each, 500 * each, loads
    )


def diagrams(beams, solved):
    pairs = zip(beams, solved.supports, strict=True)
    return [(own.loads + held.ground + held.crossings).diagram(own.nodes) for own, held in pairs]


def test_a_free_body_under_a_triangle_a_force_and_a_couple():
    loads = beam(3000, 1, [(1000, 100)], lines=[((0, 3000), (0, 6))], couples=[(2000, 5e5)]).loads
    x, M, Q = loads.diagram([1500])
    assert x.tolist() == [0, 1000, 1500, 2000, 3000]
    assert Q[1, :, 0] == pytest.approx([-1000, -1100])
    assert M[3, :, 0] == pytest.approx(-4000 * 2000 / 3 - 100 * 1000 + np.array([0, 5e5]))
    assert M[-1, 1, 0] == pytest.approx(-9000 * 1000 - 100 * 2000 + 5e5)
    far = 6000 + 100 / 3 + 5e5 / 3000
    assert loads.on_nodes(np.array([0.0, 3000]))[:, 0] == pytest.approx([9100 - far, far])


@pytest.mark.parametrize("at", [0, 3000])
def test_a_couple_at_an_end_reaches_the_nodes(at):
    loads = beam(3000, 1, couples=[(at, 3000)]).loads
    assert loads.on_nodes(np.array([0.0, 3000]))[:, 0] == pytest.approx([-1, 1])


def test_a_long_beam_is_hetenyis():
    """Its own weight keeps it on the ground, and bends it nowhere."""
    EI, k = 1e14, 0.01
    beams = [beam(40_000, EI, [(20_000, 1e4)], count=160, lines=[((0, 40_000), (10, 10))])]
    solved = solve_grillage(beams, k, {})
    wave = (k * 500 / (4 * EI)) ** 0.25
    assert solved.supports[0].pressure.max() * 500 == pytest.approx(10 + 1e4 * wave / 2, rel=1e-3)
    assert diagrams(beams, solved)[0].M.max() == pytest.approx(1e4 / (4 * wave), rel=3e-3)


@pytest.mark.parametrize(
    ("e", "pressure"), [(300, 1e4 * 1.6 / (500 * 3000)), (1000, 2e4 / (3 * 500 * 500))]
)
def test_a_stiff_one_is_a_footing_in_the_kern_and_beyond(e, pressure):
    solved = solve_grillage([beam(3000, RIGID / 1e3, [(1500 + e, 1e4)], count=20)], 0.002, {})
    assert solved.supports[0].pressure.max() == pytest.approx(pressure, rel=2e-3)
    assert solved.is_balanced.all()


@pytest.mark.parametrize(("load", "couple"), [(-1e4, 0), (1e4, 1.6e7)])
def test_one_that_lifts_or_tips_is_not_balanced(load, couple):
    beams = [beam(3000, 1e14, [(1500, load)], couples=[(1500, couple)], count=6)]
    assert not solve_grillage(beams, 0.002, {}).is_balanced.any()


def test_two_beams_that_cross_share_a_load_by_their_stiffness():
    beams = [beam(4000, 1e12, [(2000, 9000)], count=4), beam(2000, 1e12, (), 1, 2000, -1000, 4)]
    ends = (0, 0), (4000, 0), (2000, -1000), (2000, 1000)
    solved = solve_grillage(beams, 0, dict.fromkeys(ends, 1e9))
    assert solved.piles[:, 0] == pytest.approx([500, 500, 4000, 4000], rel=1e-4)
    assert [own.M.max() for own in diagrams(beams, solved)] == pytest.approx([1e6, 4e6], rel=1e-4)


def test_a_pile_holds_nothing_down():
    """A continuous beam would pull its far end with 3/32 of the load."""
    solved = solve_grillage(
        [beam(4000, 1e12, [(1000, 3200)], count=4)], 0, {(x, 0): 1e5 for x in (0, 2000, 4000)}
    )
    assert solved.piles[:, 0] == pytest.approx([1600, 1600, 0], abs=0.5)


@pytest.mark.parametrize("seed", range(10))
def test_every_beam_of_any_grid_is_in_balance(seed):
    random = np.random.default_rng(seed)

    def some(axis, at):
        points = zip(random.uniform(0, 6000, 3), random.uniform(-2e4, 3e4, 3), strict=True)
        couple = random.uniform(0, 6000), random.uniform(-1e7, 1e7)
        EI, weight = 10 ** random.uniform(13, 15), [((0, 6000), (6, 6))]
        return beam(6000, EI, points, axis, at, count=6, lines=weight, couples=[couple])

    beams = [some(axis, at) for axis in (0, 1) for at in (0, 2000, 6000)]
    solved = solve_grillage(beams, 0.002, {})
    assert solved.is_balanced.all()
    for _, M, Q in diagrams(beams, solved):
        assert (M[-1, 1, 0], Q[-1, 1, 0]) == pytest.approx((0, 0), abs=1)
    handed = [load for held in solved.supports for _, load in held.crossings.points]
    assert sum(handed) == pytest.approx(0, abs=1e-3)
