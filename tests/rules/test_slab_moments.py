"""The table of plate moments, against solutions that are made here."""

from itertools import product

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

from keiryo.rules.foundations.slabs import plate_coefficients, strip_coefficients


def navier(aspect, nu):
    """The moment across the short way at the centre of a pinned plate, over w lx²."""
    m, n = np.meshgrid(*[np.arange(1, 200, 2)] * 2)
    x, y = m**2, (n / aspect) ** 2
    signs = (-1.0) ** ((m + n) // 2 - 1)
    return 16 / np.pi**4 * (signs * (x + nu * y) / (m * n * (x + y) ** 2)).sum()


def by_differences(aspect, fixed, count=40):
    """The greatest moments at the edges and in the span, for ν = 0.2."""
    h = 1 / count

    def operators(nodes, ends):
        second = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (nodes, nodes)) / h**2
        clamped = np.zeros(nodes)
        clamped[[0, -1][:ends]] = 2 / h**4
        return second, second @ second + sparse.diags(clamped), sparse.eye(nodes)

    shape = count - 1, round(count * aspect) - 1
    (x2, x4, x0), (y2, y4, y0) = map(operators, shape, fixed)
    plate = sparse.kron(x4, y0) + 2 * sparse.kron(x2, y2) + sparse.kron(x0, y4)
    w = spsolve(plate.tocsc(), np.ones(plate.shape[0])).reshape(shape)
    kx, ky = -(x2 @ w), -(y2 @ w.T).T
    edge = 2 / h**2 * max(w[0].max() * bool(fixed[0]), w[:, 0].max() * bool(fixed[1]))
    return edge, max((kx + 0.2 * ky).max(), (ky + 0.2 * kx).max())


@pytest.mark.parametrize(("aspect", "roark"), [(1, 0.2874), (1.4, 0.4530), (2, 0.6102)])
def test_a_pinned_plate_is_roarks_but_for_poissons_ratio(aspect, roark):
    assert 6 * navier(aspect, 0.3) == pytest.approx(roark, rel=2e-3)
    assert plate_coefficients(aspect, (0, 0)) == pytest.approx((0, navier(aspect, 0.2)), rel=0.03)


@pytest.mark.parametrize("fixed", list(product(range(3), repeat=2)))
@pytest.mark.parametrize("aspect", [1, 1.25, 1.5, 1.75, 2])
def test_every_edge_condition(aspect, fixed):
    assert plate_coefficients(aspect, fixed) == pytest.approx(
        by_differences(aspect, fixed), rel=0.03
    )


@pytest.mark.parametrize(
    ("fixed", "edge", "span"),
    [((2, 0), 1 / 12, 1 / 24), ((1, 1), 1 / 8, 9 / 128), ((0, 0), 0, 1 / 8)],
)
def test_a_long_panel_is_a_beam(fixed, edge, span):
    assert plate_coefficients(10, fixed) == pytest.approx((edge, span), rel=0.01)


def test_unknown_edges_take_the_worst_of_all():
    assert plate_coefficients(1, None) == (0.084, 0.044)


@pytest.mark.parametrize(
    ("aspect", "fixed", "expected"),
    [
        (1, (2, 2), (1 / 24, 1 / 36)),
        (2, (2, 2), (16 / 17 / 12, 16 / 17 / 18)),
        (1, (2, 1), (1 / 14, 1 / 36)),
        (2, (1, 2), (16 / 17 / 9, 16 / 17 / 18)),
        (2, (1, 1), (16 / 17 / 8, 16 / 17 / 18)),
        (1, (0, 0), (0, 1 / 16)),
    ],
)
def test_the_customary_strips(aspect, fixed, expected):
    assert strip_coefficients(aspect, fixed) == pytest.approx(expected)


@pytest.mark.parametrize("fixed", [(2, 0), (0, 2), (1, 0), (0, 1)])
def test_they_have_no_formula_for_other_edges(fixed):
    assert strip_coefficients(1, fixed) is None
