"""J of an outline, by finite elements for Prandtl's stress function.

Thin-wall theory misses what fillets and screw ports add to an open profile, often a fifth. The
stress function approaches the exact J from below, which is the safe side.
"""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import spsolve
from shapely import Polygon

from keiryo.sections.joining import Points
from keiryo.sections.profiles.measures import mean_thickness
from keiryo.sections.profiles.triangles import Indices, Triangles, triangulate

_INSIDE = -1
_QUARTERS = [[0, 5, 4], [1, 3, 5], [2, 4, 3], [3, 4, 5]]


def torsion_constant(metal: Polygon) -> float:
    mesh = triangulate(metal, mean_thickness(metal) / 2)
    points, ring, coarse = _with_midpoints(mesh.points, mesh.ring, mesh.corners)
    points, ring, elements = _with_midpoints(points, ring, coarse[:, _QUARTERS].reshape(-1, 3))

    # The function is 0 on the outer boundary and level over each void: one unknown a ring.
    voids = _void_areas(mesh)
    unknown = np.where(ring == _INSIDE, len(voids) + np.cumsum(ring == _INSIDE) - 1, ring)[elements]
    stiffness, areas = _quadratic_elements(points[elements[:, :3]])
    rows, columns = np.repeat(unknown, 6, axis=1).ravel(), np.tile(unknown, 6).ravel()
    matrix = coo_array((stiffness.ravel(), (rows, columns))).tocsc()
    load = 2 * np.bincount(unknown[:, 3:].ravel(), np.repeat(areas / 3, 3))
    load[: len(voids)] += 2 * voids
    return float(load[1:] @ spsolve(matrix[1:, 1:], load[1:]))


def _void_areas(mesh: Triangles) -> np.ndarray:
    local = mesh.points - mesh.points[0]
    return -np.bincount(mesh.ring, (local.conj() * local[mesh.following]).imag / 2)


def _with_midpoints(
    points: Points, ring: Indices, corners: Indices
) -> tuple[Points, Indices, Indices]:
    """Six nodes a triangle: its corners, then the middle of the side opposite each."""
    pairs = np.sort(corners[:, [[1, 2], [2, 0], [0, 1]]].reshape(-1, 2), axis=1)
    sides, side_of, uses = np.unique(pairs, axis=0, return_inverse=True, return_counts=True)
    return (
        np.concatenate([points, points[sides].mean(axis=1)]),
        np.concatenate([ring, np.where(uses == 1, ring[sides[:, 0]], _INSIDE)]),
        np.hstack([corners, len(points) + side_of.reshape(-1, 3)]),
    )


def _quadratic_elements(corners: Points) -> tuple[np.ndarray, np.ndarray]:
    """∫∇Nᵢ·∇Nⱼ dA of each, which the three midpoints integrate exactly, and its area."""
    sides = np.roll(corners, 1, axis=1) - np.roll(corners, -1, axis=1)
    areas = np.abs((sides[:, 0].conj() * sides[:, 1]).imag) / 2
    slopes = 1j * sides / (2 * areas[:, None])  # Of the area coordinates L.
    after, before = np.roll(slopes, -1, axis=1), np.roll(slopes, 1, axis=1)
    stiffness = np.zeros((len(corners), 6, 6))
    for L in (1 - np.eye(3)) / 2:
        middle = 4 * (np.roll(L, -1) * before + np.roll(L, 1) * after)
        gradients = np.hstack([(4 * L - 1) * slopes, middle])
        stiffness += (gradients[:, :, None].conj() * gradients[:, None, :]).real
    return stiffness * areas[:, None, None] / 3, areas
