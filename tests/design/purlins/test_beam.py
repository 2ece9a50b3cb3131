"""The continuous beam, against the handbooks' coefficients and PyniteFEA."""

from itertools import pairwise, product

import numpy as np
import pytest
from Pynite import FEModel3D

from keiryo.analysis.continuous_beam import continuous_beam, envelope

L = 3000.0


@pytest.mark.parametrize(
    ("count", "sagging", "hogging", "reactions", "deflection"),
    [
        (1, 1 / 8, 0, [0.5, 0.5], 5 / 384),
        (2, 9 / 128, 1 / 8, [3 / 8, 10 / 8, 3 / 8], 1 / 184.63),
        (3, 0.08, 0.1, [0.4, 1.1, 1.1, 0.4], 1 / 145.26),
        (4, 121 / 1568, 3 / 28, np.array([11, 32, 26, 32, 11]) / 28, 0.00646),
    ],
)
def test_equal_spans(count, sagging, hogging, reactions, deflection):
    found = continuous_beam((L,) * count).normal
    M = found.M.sum(axis=1) / L**2
    assert (M.max(), -M.min()) == pytest.approx((sagging, hogging))
    assert found.R.sum(axis=1) / L == pytest.approx(reactions)
    assert found.EI_delta.sum(axis=1).max() / L**4 == pytest.approx(deflection, rel=1e-3)


@pytest.mark.parametrize(("rods", "coefficient"), [(0, 1 / 8), (1, 1 / 32), (2, 1 / 90)])
def test_sag_rods_support_the_weak_axis_alone(rods, coefficient):
    beam = continuous_beam((L,), rods=rods)
    assert np.abs(beam.in_plane.M).max() == pytest.approx(coefficient * L**2)
    assert beam.normal.M.max() == pytest.approx(L**2 / 8)


def test_an_overhang():
    a = 800.0
    found = continuous_beam((L,), (0, a)).normal
    assert found.M[:, 1].min() == pytest.approx(-(a**2) / 2)
    assert found.EI_delta[-1, 1] == pytest.approx(a**3 * (4 * L + 3 * a) / 24)
    assert found.R[0, 1] == pytest.approx(-(a**2) / (2 * L))


def test_the_longest_beam_stays_accurate():
    beam = continuous_beam((L,) * 10, rods=5)
    middle = beam.in_plane.M.sum(axis=1)[beam.x == 5 * L]
    assert middle == pytest.approx(-((L / 6) ** 2) / 12, rel=1e-5)


def test_the_envelope_is_the_worst_of_every_pattern():
    M = continuous_beam((L, 1800.0, 3600.0), (500.0, 0.0)).normal.M
    least, most = np.array([[1.0, 2, -1, 0]]), np.array([[3.0, 2, 4, 1]])
    patterns = [M @ loads for loads in product(*zip(least[0], most[0], strict=True))]
    low, high = envelope(M, least, most)
    assert low[0] == pytest.approx(np.min(patterns, axis=0))
    assert high[0] == pytest.approx(np.max(patterns, axis=0))


@pytest.mark.parametrize("seed", range(4))
def test_random_beams_against_pynite(seed):
    random = np.random.default_rng(seed)
    spans = tuple(random.uniform(1500, 5000, random.integers(1, 5)).round().tolist())
    beam = continuous_beam(spans, (float(random.integers(200, 900)), 700.0 * (seed % 2)))
    loads = random.uniform(-1, 2, len(beam.bays))
    model = FEModel3D()
    model.add_material("m", 1e6, 4e5, 0.25, 0)
    model.add_section("s", 1e3, 1e6, 1e6, 1e6)
    for node, x in enumerate(beam.edges):
        model.add_node(f"N{node}", x, 0, 0)
        model.def_support(f"N{node}", True, x in beam.supports, True, True, True, False)
    for bay, ends in enumerate(pairwise(model.nodes)):
        model.add_member(f"M{bay}", *ends, "m", "s")
        model.add_member_dist_load(f"M{bay}", "FY", -loads[bay], -loads[bay])
    model.analyze_linear(check_stability=False)
    for station in range(3, len(beam.x), 7):
        bay = beam.bay[station]
        member, x = model.members[f"M{bay}"], beam.x[station] - beam.edges[bay]
        x = min(x, member.L() - 1e-7)
        M, Q, sag = (
            e[station] @ loads for e in (beam.normal.M, beam.normal.Q, beam.normal.EI_delta)
        )
        assert M == pytest.approx(-member.moment("Mz", x), rel=1e-6, abs=0.1)
        assert Q == pytest.approx(member.shear("Fy", x), rel=1e-6, abs=1e-3)
        assert sag / 1e12 == pytest.approx(-member.deflection("dy", x), rel=1e-6, abs=1e-7)
