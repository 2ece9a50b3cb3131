"""Half-wavelengths so long that round-off swamps the stiffness matrix.

The energy of a global mode falls as the fourth power of the length, and is finally lost among the
last digits of K. But K = B'B, where B gives the strains, and the QR decomposition of B yields the
Cholesky factor of K without forming it, which loses only half as many digits.
"""

import numpy as np
from scipy.linalg.blas import dsbmv

from keiryo.buckling.arrays import Floats, Integers
from keiryo.buckling.lanczos import lowest_by_lanczos
from keiryo.buckling.strips import DDW, DU, DV, DW, FREEDOMS, U, V, W


def lowest_from_strains(
    rows: Floats, freedoms: Integers, foundation: Floats, G: Floats
) -> tuple[float, Floats]:
    """The lowest buckling stress and its mode, from `strain_rows` and the lower band of G."""
    factor = _factor(rows, freedoms, foundation, len(G))
    return lowest_by_lanczos(factor, lambda x: dsbmv(len(G) - 1, 1.0, G, x, lower=1))[0]


def strain_rows(fields: Floats, rigidity: Floats, nu: float, k: float) -> Floats:
    """B of each strip, weighted so that the strain energy is a plain sum of squares."""
    f = np.moveaxis(fields, 2, 0)
    membrane = f[DU], -(k**2) * f[V], k * (f[U] + f[DV])
    bending = f[DDW], -(k**2) * f[W], 2 * k * f[DW]
    rows = [
        np.sqrt(rigidity[:, :, part, None]) * row
        for part, (across, along, shear) in enumerate((membrane, bending))
        for row in (across + nu * along, np.sqrt(1 - nu**2) * along, np.sqrt((1 - nu) / 2) * shear)
    ]
    return np.concatenate(rows, axis=1)


def _factor(rows: Floats, freedoms: Integers, foundation: Floats, width: int) -> Floats:
    """The lower band of L, where L L' = B'B, by a QR front that moves one node at a time."""
    n = len(foundation)
    band = np.zeros((width, n), order="F")
    starts = freedoms.min(axis=1)
    front = np.zeros((width, width))
    for start in range(0, n, FREEDOMS):
        springs = np.sqrt(foundation[start : start + FREEDOMS, None])
        blocks = [front, springs * np.eye(FREEDOMS, width)]
        for strip in np.flatnonzero(starts == start):
            blocks.append(np.zeros((rows.shape[1], width)))
            blocks[-1][:, freedoms[strip] - start] = rows[strip]
        R = np.asarray(np.linalg.qr(np.concatenate(blocks), mode="r"))
        for i in range(FREEDOMS):
            band[: width - i, start + i] = R[i, i:]
        front = np.zeros((width, width))
        front[:-FREEDOMS, :-FREEDOMS] = R[FREEDOMS:, FREEDOMS:]
    return band
