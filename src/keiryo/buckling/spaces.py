"""Global, distortional and local deformation: the constrained finite strip method.

Walls do not stretch across their width, so each plate slides in its own plane as a whole. In local
deformation no plate slides. Given the slides, the section deflects as a plane frame would; the
rigid part of that is global, and the part whose warping is orthogonal to it is distortional.

With sharp corners these are the spaces of Ádány and Schafer. A bend is here a curved member of the
frame and not a row of narrow plates, so it adds no distortional modes.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from keiryo.buckling.arrays import Floats, Integers
from keiryo.buckling.model import StripModel
from keiryo.buckling.strips import (
    FREEDOMS,
    G11,
    G22,
    K00,
    K02,
    K11,
    K22,
    ROTATION,
    WARPING,
    X,
    Y,
)

_RANK = 1e-7  # relative singular values below this are zero


@dataclass(frozen=True, eq=False)
class Spaces:
    """Each basis is a matrix with one column for each shape, warping included."""

    model: StripModel
    """Its stresses and springs play no part."""
    plates: Integers
    """The nodes at the two edges of each plate."""

    @cached_property
    def rigid(self) -> Floats:
        x, y = self.model.mesh.centred.T / self.model.mesh.size
        shapes = np.zeros((len(x), FREEDOMS, 3))
        shapes[:, X, 0] = shapes[:, Y, 1] = 1
        shapes[:, X, 2], shapes[:, Y, 2], shapes[:, ROTATION, 2] = -y, x, 1 / self.model.mesh.size
        return self._warped(shapes.reshape(-1, 3))

    @cached_property
    def local(self) -> Floats:
        return self._warped(self._split[0])

    @cached_property
    def distortional(self) -> Floats:
        sliding = self._split[1]
        free = _null_space(self._slides(self.rigid).T @ self._slides(sliding))
        if not free.size:
            return sliding[:, :0]
        shapes = self._warped(self._relaxed(sliding @ free))
        rigid = self.rigid @ np.linalg.pinv(self._slides(self.rigid), _RANK)
        overlap = np.linalg.lstsq(self._warping(rigid), self._warping(shapes), _RANK)[0]
        return np.asarray(shapes - rigid @ overlap)

    def shares(self, modes: Floats) -> Floats:
        """The global, distortional and local shares of each mode's in-plane movement."""
        x = modes.reshape(len(modes), -1).T
        if len(self.plates) < 2:  # a tube or a bar, which has no folds to distort
            fit = np.linalg.lstsq(self._movement(self.rigid), self._movement(x))[0]
            whole, folded = self.rigid @ fit, np.zeros_like(x)
        else:
            basis = np.concatenate([self.rigid, self.distortional], axis=1)
            fit = np.linalg.lstsq(self._slides(basis), self._slides(x), _RANK)[0]
            whole, folded = self.rigid @ fit[:3], self.distortional @ fit[3:]
        parts = whole, folded, x - whole - folded
        sizes = np.stack([np.linalg.norm(self._movement(part), axis=0) for part in parts], axis=1)
        return np.asarray(sizes / sizes.sum(axis=1, keepdims=True))

    @cached_property
    def _split(self) -> tuple[Floats, Floats]:
        """The shapes that stretch no wall: those in which no plate slides, and the others."""
        mesh = self.model.mesh
        count, strips = len(mesh.nodes), np.arange(len(mesh.ends))
        stretch = np.zeros((len(strips), count, 2))
        stretch[strips, mesh.ends[:, 0]] = -self._directions(mesh.ends)
        stretch[strips, mesh.ends[:, 1]] = self._directions(mesh.ends)
        moves = _null_space(stretch.reshape(len(strips), -1)).reshape(count, 2, -1)
        shapes = np.zeros((count, FREEDOMS, moves.shape[2] + count))
        shapes[:, [X, Y], count:], shapes[:, ROTATION, :count] = moves, np.eye(count)
        basis = shapes.reshape(FREEDOMS * count, -1)
        rank, turn = _rank_and_rows(self._slides(basis))
        return basis @ turn[rank:].T, basis @ turn[:rank].T

    def _relaxed(self, shapes: Floats) -> Floats:
        """Shapes with the same slides, and the least bending across the walls."""
        model, local = self.model, self._split[0]
        pieces = local[model.freedoms]
        forces = (model.terms[:, K00] @ pieces).reshape(-1, local.shape[1])
        stiffness = forces.T @ pieces.reshape(forces.shape)
        # A tee can turn about its junction without bending, which leaves this singular.
        stiffness += 1e-13 * np.diag(stiffness.diagonal())
        loads = forces.T @ shapes[model.freedoms].reshape(len(forces), -1)
        return np.asarray(shapes - local @ np.linalg.solve(stiffness, loads))

    def _warped(self, shapes: Floats) -> Floats:
        """Add the warping that leaves least shear in the walls: none at all in an open section."""
        mesh = self.model.mesh
        strips, stiffness = np.arange(len(mesh.ends)), mesh.t / mesh.widths
        rise = np.zeros((len(strips), len(mesh.nodes)))
        rise[strips, mesh.ends[:, 0]], rise[strips, mesh.ends[:, 1]] = -1, 1
        slide = mesh.areas[:, None] / mesh.widths[:, None] * self._along(mesh.ends, shapes)
        mean = self._node_areas / self._node_areas.sum()
        v = np.linalg.solve(rise.T * stiffness @ rise + np.outer(mean, mean), -rise.T @ slide)
        warped = shapes.copy()
        warped[WARPING::FREEDOMS] = v
        return warped

    def _warping(self, shapes: Floats) -> Floats:
        """Rows whose squares sum to ∫v² dA, and the shear that a twisted cell has instead."""
        mesh = self.model.mesh
        first, second = shapes[WARPING::FREEDOMS][mesh.ends.T]
        shear = self._along(mesh.ends, shapes) + (second - first) / mesh.widths[:, None]
        rows = (first + second) / 2, (second - first) / 12**0.5, mesh.size * shear
        return np.concatenate([np.sqrt(mesh.areas[:, None]) * row for row in rows])

    def _movement(self, shapes: Floats) -> Floats:
        """Rows whose squares sum to the in-plane displacement squared, over the area."""
        weights = np.sqrt(self._node_areas[:, None])
        return np.concatenate([weights * shapes[axis::FREEDOMS] for axis in (X, Y)])

    def _slides(self, shapes: Floats) -> Floats:
        return self._along(self.plates, shapes)

    def _along(self, pairs: Integers, shapes: Floats) -> Floats:
        """The mean displacement of each pair of nodes along the line between them."""
        cos, sin = self._directions(pairs).T[:, :, None]
        x, y = (shapes[FREEDOMS * pairs + axis].mean(axis=1) for axis in (X, Y))
        return np.asarray(cos * x + sin * y)

    def _directions(self, pairs: Integers) -> Floats:
        spans = np.diff(self.model.mesh.nodes[pairs], axis=1)[:, 0]
        return np.asarray(spans / np.linalg.norm(spans, axis=1, keepdims=True))

    @cached_property
    def _node_areas(self) -> Floats:
        mesh = self.model.mesh
        return np.bincount(mesh.ends.ravel(), np.repeat(mesh.areas / 2, 2)).astype(float)


def pure_curve(model: StripModel, basis: Floats, lengths: Floats) -> tuple[Floats, Floats]:
    """The lowest stresses and modes of a section that can deform only within a basis."""
    shapes = basis[model.freedoms]
    flat = shapes.reshape(-1, basis.shape[1])
    m = [flat.T @ (term @ shapes).reshape(flat.shape) for term in model.terms.swapaxes(0, 1)]
    k2 = (np.pi / lengths[:, None, None]) ** 2
    K = m[K00] + basis.T * model.foundation @ basis
    K = K + k2 * (m[K11] - m[K02] - m[K02].T) + k2**2 * m[K22]
    inverse = np.linalg.inv(np.linalg.cholesky(K))
    G = k2 * m[G11] + k2**2 * m[G22]
    values, vectors = np.linalg.eigh(inverse @ G @ inverse.swapaxes(1, 2))
    modes = np.einsum("lji,lj->li", inverse, vectors[:, :, -1]) @ basis.T
    stresses = 1 / np.maximum(values[:, -1], 1e-30)
    stresses[stresses > model.E] = np.inf
    return stresses, modes.reshape(len(lengths), -1, FREEDOMS)


def _rank_and_rows(matrix: Floats) -> tuple[int, Floats]:
    """An orthogonal matrix whose first `rank` rows span the rows of the given one."""
    _, values, rows = np.linalg.svd(matrix)
    return int((values > _RANK * values.max(initial=0.0)).sum()), rows


def _null_space(matrix: Floats) -> Floats:
    rank, rows = _rank_and_rows(matrix)
    return rows[rank:].T
