import numpy as np
import pytest

from keiryo.analysis.beams import LineLoads, continuity_factors, simple_beam

L = 3000.0


def even(start, end, *w):
    return (start, end), [w, w]


def test_simple_beam_against_closed_forms():
    w, P, a = 2.0, 5000.0, 1000.0
    lines = LineLoads.summed((100, 100 + L), [even(100, 100 + L, w, 0)])
    beam = simple_beam(lines, [(100 + a, np.array([0, P]))])
    assert beam.reactions[0] == pytest.approx([w * L / 2, P * (L - a) / L])
    assert beam.reactions[1] == pytest.approx([w * L / 2, P * a / L])
    assert beam.moments.max(axis=0) == pytest.approx([w * L**2 / 8, P * a * (L - a) / L])
    assert np.abs(beam.shears).max(axis=0) == pytest.approx([w * L / 2, P * (L - a) / L])
    assert beam.curve[:, 0].max() == pytest.approx(5 * w * L**4 / 384)
    under_load = beam.curve[np.abs(beam.x - 100 - a).argmin(), 1]
    assert under_load == pytest.approx(P * a**2 * (L - a) ** 2 / (3 * L))


def test_a_triangular_load():
    w = 3.0
    beam = simple_beam(LineLoads.summed((0, L), [((0, L), [[0], [w]])]))
    assert beam.reactions.ravel() == pytest.approx([w * L / 6, w * L / 3])
    assert beam.moments.max() == pytest.approx(w * L**2 / (9 * 3**0.5), rel=1e-3)
    assert beam.curve[beam.x == L / 2] == pytest.approx(5 * w * L**4 / 768)


def test_a_load_over_a_support_bends_nothing():
    lines = LineLoads.summed((0, 900), [even(0, 900, 0)])
    beam = simple_beam(lines, [(0, np.ones(1)), (900, 2 * np.ones(1))])
    assert beam.reactions.ravel() == pytest.approx([1, 2])
    assert np.abs(beam.moments).max() == pytest.approx(0, abs=1e-9)


def test_line_loads_add_up_where_they_overlap():
    lines = LineLoads.summed((0, L), [even(0, 2000, 1), ((1000, L), [[0], [4]])])
    assert lines.extremes.ravel() == pytest.approx([1, 1, 1, 3, 2, 4])
    assert lines.between(500, 1500) == pytest.approx(1000 + 500 * 1 / 2)


@pytest.mark.parametrize(
    ("supports", "cuts", "factors"),
    [
        ([0, 3000], [], [1, 1]),
        ([0, 3000, 6000], [], [1, 1.25, 1]),
        ([0, 3000, 6000, 9000], [], [1, 1.1, 1.1, 1]),
        ([0, 3000, 6000, 9000, 12000], [], [1, 8 / 7, 1, 8 / 7, 1]),
        ([0, 3000, 6000, 9000, 12000], [6000], [1, 1.25, 1, 1.25, 1]),
        # M = (2³ + 4³) / (8 × 6) = 1.5, which adds 1.5/2 + 1.5/4 to 3.
        ([0, 2000, 6000], [], [1, 4.125 / 3, 1]),
    ],
)
def test_continuity_raises_inner_bearers_and_relieves_none(supports, cuts, factors):
    assert continuity_factors(supports, cuts) == pytest.approx(factors)
