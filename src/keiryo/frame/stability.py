"""The least elastic buckling factors of a frame, on its one factorisation."""

import numpy as np
from scipy import sparse
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh

from keiryo.frame.model import MX_FROM, Flags, Floats
from keiryo.frame.rows import compressed
from keiryo.frame.solver import Solver

_DENSE = 60
"""Unknowns, below which all the modes cost less than finding one."""
_BOWING = np.linalg.cholesky(np.array([[2.0, 0.5], [0.5, 2.0]]) / 15).T
"""∫v′² of a cubic is L times the squared length of this applied to its end rotations."""


def softening(solver: Solver, thrusts: Floats, bows: Flags) -> sparse.csr_array:
    """The geometric stiffness that `thrusts` take away, by the unknowns. Tension is left out.

    Both arrays are (elements, planes of bending). Where an element `bows`, its curvature counts
    as well as the turn of its chord.
    """
    roots = _roots(solver, np.maximum(thrusts, 0), bows)
    return sparse.csr_array(roots.T @ roots)


def buckling_factor(solver: Solver, softened: sparse.csr_array) -> float:
    """The least α at which K − α × `softened` is singular."""
    return float(_modes(solver, softened, 1)[0].min(initial=np.inf))


def buckling_modes(solver: Solver, thrusts: Floats, count: int) -> tuple[Floats, Floats]:
    """At most `count` of the least factors on `thrusts`, with tension stiffening the frame.

    With them comes the work that each thrust does in each mode: (modes, elements, planes).
    """
    acting = thrusts != 0
    roots, signs = _roots(solver, np.abs(thrusts), acting), np.sign(thrusts[acting])
    signed = sparse.diags_array(np.r_[signs, np.repeat(signs, 2)]) @ roots
    factors, shapes = _modes(solver, sparse.csr_array(roots.T @ signed), count)
    chords, curves = np.split((roots @ shapes) ** 2, [len(signs)])
    works = np.zeros((len(factors), *thrusts.shape))
    works[:, acting] = signs * (chords + curves[::2] + curves[1::2]).T
    return factors, works


def _roots(solver: Solver, thrusts: Floats, bows: Flags) -> sparse.csr_array:
    """Rows whose squares sum to N∫v′²: one for each thrust's chord, then two for each curve."""
    model, assembly = solver.model, solver.assembly.sparse
    element, plane = np.nonzero(thrusts)
    L, way = model.lengths[element], model.axes[element, 1 - plane]
    weight = np.sqrt(thrusts[element, plane] * L)
    columns = (6 * model.elements.nodes[element, :, None] + np.arange(3)).reshape(-1, 6)
    chords = np.hstack([-way, way]) * (weight / L)[:, None], columns
    bending = weight * bows[element, plane] * L * model.elements.curvatures[element, plane, plane]
    values = bending[:, None, None] * (_BOWING @ [[2.0, 1.0], [1.0, 2.0]] / 6)
    moments = (6 * element + MX_FROM + 2 * plane)[:, None] + np.arange(2)
    curves = values.reshape(-1, 2), np.repeat(moments, 2, axis=0)
    rows = [
        compressed([chords], model.fixed.size) @ assembly.T,
        compressed([curves], assembly.k.shape[0]) @ assembly.k @ assembly.BT,
    ]
    return sparse.csr_array(sparse.vstack(rows))


def _modes(solver: Solver, softened: sparse.csr_array, count: int) -> tuple[Floats, Floats]:
    """The least positive factors, with their shapes as columns."""
    K, size = solver.assembly.sparse.K, np.abs(softened.data).max(initial=0)
    if not size:
        return np.empty(0), np.empty((K.shape[0], 0))
    if K.shape[0] <= _DENSE + 4 * count:
        values, shapes = eigh(softened.toarray() / size, K.toarray())
    else:
        inverse = LinearOperator(
            K.shape, lambda load: solver.factor.solve(load.reshape(-1, 1)), dtype=float
        )
        start = np.random.default_rng(0).standard_normal(K.shape[0]) * solver.factor.root
        # The tolerance is relative, so without a shift the zeros among many modes never settle.
        shift = (count > 1) / size
        values, shapes = eigsh(
            softened / size + shift * K,
            count,
            K,
            which="LA",
            v0=start,
            ncv=2 * count + 10,
            tol=1e-5,
            Minv=inverse,
        )
        values -= shift
    kept = np.flatnonzero(values > 0)[::-1][:count]
    return 1 / (values[kept] * size), shapes[:, kept]
