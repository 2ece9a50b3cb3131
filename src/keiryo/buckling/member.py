"""A member of a given length and end conditions, by a series of longitudinal terms.

The terms are polynomials, which resolve what happens near a held or a free end far better than
the usual sines, together with sines about as wavy as the critical modes.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from math import pi

import numpy as np
from numpy.polynomial.legendre import legder, leggauss, legval
from scipy import sparse
from scipy.linalg import cholesky_banded, null_space

from keiryo.buckling.analysis import BucklingAnalysis, Mode
from keiryo.buckling.arguments import refusal
from keiryo.buckling.arrays import Floats, Integers
from keiryo.buckling.kinds import EndCondition, ModeKind
from keiryo.buckling.lanczos import lowest_by_lanczos
from keiryo.buckling.model import StripModel
from keiryo.buckling.strips import FREEDOMS, G11, G22, K00, K02, K11, K22, X, Y
from keiryo.calc.text import Text

_DEGREE = 20
_AROUND = 3  # sines on each side of the number of half-waves of a critical mode
_SEARCH = (4, 16, 64)  # modes
_HELD = {  # the end (0 or 1) and the order of each derivative that is zero there
    EndCondition.PINNED: ((0, 0), (1, 0)),
    EndCondition.FIXED: ((0, 0), (0, 1), (1, 0), (1, 1)),
    EndCondition.FIXED_PINNED: ((0, 0), (0, 1), (1, 0)),
    EndCondition.CANTILEVER: ((0, 0), (0, 1)),
}
_SHORTEST, _LONGEST = 0.1, 200  # times the section's size; beyond that, round-off shows
_LENGTH = Text(
    "部材長は {low:.4g} mm 以上 {high:.4g} mm 以下で指定してください。",
    "Give a member length from {low:.4g} mm to {high:.4g} mm.",
)


def member_mode(analysis: BucklingAnalysis, length: float, ends: EndCondition) -> Mode:
    """The lowest mode of the whole member, with its shape where it moves most."""
    low, high = length_range(analysis)
    if not low <= length <= high:
        raise refusal("length", _LENGTH.format(low=low, high=high))
    waves = _waves([*analysis.minima, analysis.local, *analysis.distortional_modes], length)
    if ends is EndCondition.PINNED:  # Each sine is then a mode of its own.
        counts = np.union1d(np.arange(1, _DEGREE), waves)
        lowest = min(analysis.modes_at(length / counts), key=lambda mode: mode.stress)
        return Mode(length, lowest.stress, lowest.shape, lowest.shares)
    return next(_modes(analysis, length, ends, waves, (1,)))


@lru_cache(maxsize=64)
def lowest_beyond_local(analysis: BucklingAnalysis, length: float, ends: EndCondition) -> Mode:
    """The lowest distortional or global mode; or, if local ones hide it, a mode below it."""
    waves = _waves(analysis.distortional_modes, length)
    for mode in _modes(analysis, length, ends, waves, _SEARCH):
        if mode.kind is not ModeKind.LOCAL:
            break
    return mode


def length_range(analysis: BucklingAnalysis) -> tuple[float, float]:
    size = analysis.model.mesh.size
    return _SHORTEST * size, _LONGEST * size


def _modes(
    analysis: BucklingAnalysis,
    length: float,
    ends: EndCondition,
    waves: Integers,
    counts: Iterable[int],
) -> Iterator[Mode]:
    """From the lowest up, solved for as many at a time as each of `counts`."""
    model = analysis.model
    z, weights = _quadrature(panels=int(waves.max(initial=0)) + _DEGREE)
    shape = [f / length**order for order, f in enumerate(_terms(ends, waves, z, weights))]
    count = len(shape[0])

    def term(index: int, first: int, second: int) -> sparse.coo_array:
        along = shape[first] * weights @ shape[second].T
        return sparse.kron(_assembled(model, index), along, format="coo")

    coupling = term(K02, 0, 2)
    K = term(K00, 0, 0) + coupling + coupling.T + term(K11, 1, 1) + term(K22, 2, 2)
    G = (term(G11, 1, 1) + term(G22, 2, 2)).tocsr()
    lower = sparse.tril(K, format="coo")
    band = np.zeros((model.band_width * count, K.shape[0]), order="F")
    band[lower.row - lower.col, lower.col] = lower.data
    factor = cholesky_banded(band, overwrite_ab=True, lower=True)
    for done, wanted in pairwise((0, *counts)):
        for stress, x in lowest_by_lanczos(factor, G.dot, wanted)[done:]:
            amplitudes = x.reshape(-1, FREEDOMS, count)
            movement = ((amplitudes[:, [X, Y]] @ shape[0]) ** 2).sum(axis=(0, 1))
            section = amplitudes @ shape[0][:, movement.argmax()]
            yield Mode(length, stress, section, analysis.spaces.shares(section[None])[0])


def _waves(modes: Iterable[Mode | None], length: float) -> Integers:
    """Numbers of half-waves near those of the two lowest of these modes."""
    critical = sorted(filter(None, dict.fromkeys(modes)), key=lambda mode: mode.stress)[:2]
    counts = [round(length / mode.length) for mode in critical]
    around = {count + step for count in counts for step in range(-_AROUND, _AROUND + 1)}
    return np.array(sorted(count for count in around if count > 0), dtype=np.int64)


def _terms(ends: EndCondition, waves: Integers, z: Floats, weights: Floats) -> list[Floats]:
    """Independent functions on 0 to 1 that meet the end conditions, and two derivatives."""

    def candidates(at: Floats, order: int) -> Floats:
        polynomials = 2**order * legval(2 * at - 1, legder(np.eye(_DEGREE + 1), order))
        k = pi * waves[:, None]
        return np.concatenate([polynomials, k**order * np.sin(k * at + order * pi / 2)])

    held = [candidates(np.array([float(end)]), order)[:, 0] for end, order in _HELD[ends]]
    allowed = null_space(np.array(held)).T
    mix, sizes, _ = np.linalg.svd(allowed @ candidates(z, 2) * weights**0.5, full_matrices=False)
    mix = (mix / sizes).T[sizes > 1e-8 * sizes[0]] @ allowed  # a slow sine is all but a polynomial
    # The modes of a column keep long and short waves apart, which holds round-off down.
    slopes = mix @ candidates(z, 1)
    mix = np.linalg.eigh(slopes * weights @ slopes.T)[1].T @ mix
    return [mix @ candidates(z, order) for order in range(3)]


def _quadrature(panels: int) -> tuple[Floats, Floats]:
    roots, weights = leggauss(12)
    points = (np.arange(panels)[:, None] + (roots + 1) / 2) / panels
    return points.ravel(), np.tile(weights / (2 * panels), panels)


def _assembled(model: StripModel, term: int) -> sparse.csr_array:
    rows, columns = np.repeat(model.freedoms, 8, axis=1), np.tile(model.freedoms, 8)
    matrix = sparse.csr_array((model.terms[:, term].ravel(), (rows.ravel(), columns.ravel())))
    matrix.eliminate_zeros()
    return matrix + sparse.diags_array(model.foundation) if term == K00 else matrix
