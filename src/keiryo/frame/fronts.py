"""A sparse Cholesky factorisation: as a band, or by fronts where that would be too wide.

Nested dissection cuts a structure in two, numbers the cut last, and repeats on each half. Each
piece is eliminated as one dense front, so that all the arithmetic is done by LAPACK on whole
blocks.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, blas, lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee

from keiryo.frame.assembly import Assembly
from keiryo.frame.loads import expand
from keiryo.frame.model import Floats, Indices

_LEAF = 32
"""Points. Smaller pieces save less arithmetic than their handling costs."""
_NORMALS = np.array([n for n in product((0, 1, -1), repeat=3) if n > (0, 0, 0)], float)
"""In a regular frame a diagonal cut often passes fewer nodes than a square one."""

Solve = Callable[[Floats], Floats]

WIDEST_BAND = 300
"""Beyond this a band wastes more arithmetic on its zeros than fronts cost to arrange."""


@dataclass(frozen=True, slots=True)
class Separator:
    points: Indices
    children: int
    """How many of the pieces before it, not yet claimed, it separates."""


class _Front(NamedTuple):
    own: slice
    border: Indices
    pivot: Floats
    below: Floats


def cholesky(K: sparse.csr_array, root: Floats, shift: float, assembly: Assembly) -> Solve:
    """Of K scaled by `root` on both sides, with `shift` then added to its diagonal."""
    K.data *= np.repeat(root, np.diff(K.indptr)) * root.take(K.indices)
    matrix = sparse.csr_array(K + shift * sparse.eye_array(len(root))) if shift else K
    # Terms that should cancel leave specks on one side of the diagonal, which mislead the ordering.
    matrix.data[np.abs(matrix.data) < np.finfo(float).eps] = 0
    matrix.eliminate_zeros()
    return _banded(matrix) or _multifrontal(matrix, *assembly.places)


def _banded(matrix: sparse.csr_array) -> Solve | None:
    order = reverse_cuthill_mckee(matrix, symmetric_mode=True)
    place = np.empty(len(order), np.intp)
    place[order] = np.arange(len(order))
    rows, columns = np.repeat(place, np.diff(matrix.indptr)), place.take(matrix.indices)
    offsets = np.abs(rows - columns)
    width = int(offsets.max(initial=0)) + 1
    if width > WIDEST_BAND:
        return None
    band = np.zeros((len(order), width))
    band.put(np.minimum(rows, columns) * width + offsets, matrix.data)
    band, failed = lapack.dpbtrf(band.T, lower=True, overwrite_ab=True)
    if failed:
        raise LinAlgError

    def solve(loads: Floats) -> Floats:
        ordered = loads.take(order, axis=0)
        solution: Floats = lapack.dpbtrs(band, ordered, lower=True, overwrite_b=True)[0]
        return solution.take(place, axis=0)

    return solve


def _multifrontal(matrix: sparse.csr_array, owners: Indices, xyz: Floats) -> Solve:
    """`owners` gives the point of each unknown, and ascends."""
    rows = np.repeat(np.arange(len(owners)), np.diff(matrix.indptr))
    near, far = np.sort([owners[rows], owners[matrix.indices]], axis=0)
    pairs = np.unique((near * len(xyz) + far)[near < far])
    used, first, counts = np.unique(owners, return_index=True, return_counts=True)
    pieces = _dissect(xyz[used], np.searchsorted(used, np.divmod(pairs, len(xyz))))
    points = np.concatenate([piece.points for piece in pieces])
    order = expand(first[points], counts[points])[1]
    place = np.argsort(order)
    permuted = matrix[order]
    columns = place[permuted.indices]

    fronts: list[_Front] = []
    updates: list[tuple[Indices, Floats]] = []
    edges = np.cumsum([0, *(counts[piece.points].sum() for piece in pieces)]).tolist()
    for piece, (start, stop) in zip(pieces, pairwise(edges), strict=True):
        entries = slice(permuted.indptr[start], permuted.indptr[stop])
        own = np.repeat(np.arange(stop - start), np.diff(permuted.indptr[start : stop + 1]))
        children = [updates.pop() for _ in range(piece.children)]
        front, update = _eliminate(
            slice(start, stop), columns[entries], own, permuted.data[entries], children
        )
        fronts += [front] * (stop > start)
        updates.append((front.border, update))

    def solve(loads: Floats) -> Floats:
        # NumPy's product would wake a second pool of threads, which then fights SciPy's.
        x = np.ascontiguousarray(loads[order])
        for own, border, pivot, below in fronts:
            x[own] = blas.dtrsm(1.0, pivot, x[own].T, side=1, lower=1, trans_a=1).T
            if len(border):
                x[border] -= blas.dgemm(1.0, x[own].T, below, trans_b=1).T
        for own, border, pivot, below in reversed(fronts):
            if len(border):
                x[own] -= blas.dgemm(1.0, x[border].T, below).T
            x[own] = blas.dtrsm(1.0, pivot, x[own].T, side=1, lower=1).T
        return x[place]

    return solve


def _eliminate(
    own: slice,
    rows: Indices,
    columns: Indices,
    values: Floats,
    children: list[tuple[Indices, Floats]],
) -> tuple[_Front, Floats]:
    """The front, and what it leaves to its border. Only lower triangles mean anything."""
    touched = np.unique(np.concatenate([rows, *(border for border, _ in children)]))
    border, size = touched[touched >= own.stop], own.stop - own.start
    pivot = np.zeros((size, size), order="F")
    below = np.zeros((len(border), size), order="F")
    update = np.zeros((len(border), len(border)), order="F")
    outer = rows >= own.stop
    inner = (rows >= own.start) & ~outer
    pivot[rows[inner] - own.start, columns[inner]] = values[inner]
    below[np.searchsorted(border, rows[outer]), columns[outer]] = values[outer]
    for unknowns, left in children:
        split = np.searchsorted(unknowns, own.stop)
        near, far = (
            _runs(unknowns[:split] - own.start),
            _runs(np.searchsorted(border, unknowns[split:])),
        )
        _add(pivot, near, near, left[:split, :split])
        _add(below, far, near, left[split:, :split])
        _add(update, far, far, left[split:, split:])
    if size:
        pivot, failed = lapack.dpotrf(pivot, lower=1, overwrite_a=1, clean=0)
        if failed:
            raise LinAlgError
    if below.size:
        below = blas.dtrsm(1.0, pivot, below, side=1, lower=1, trans_a=1, overwrite_b=1)
        update = blas.dsyrk(-1.0, below, 1.0, update, lower=1, overwrite_c=1)
    return _Front(own, border, pivot, below), update


def _runs(places: Indices) -> list[tuple[slice, slice]]:
    """Consecutive places, as slices of the target and of the source; they add much faster."""
    if not len(places):
        return []
    starts = [0, *(np.flatnonzero(places[1:] != places[:-1] + 1) + 1).tolist()]
    spans = zip(places[starts].tolist(), starts, [*starts[1:], len(places)], strict=True)
    return [(slice(at, at + stop - start), slice(start, stop)) for at, start, stop in spans]


def _add(
    target: Floats,
    rows: list[tuple[slice, slice]],
    columns: list[tuple[slice, slice]],
    source: Floats,
) -> None:
    for index, (to_columns, from_columns) in enumerate(columns):
        for to_rows, from_rows in rows[index:] if rows is columns else rows:
            target[to_rows, to_columns] += source[from_rows, from_columns]


def _dissect(xyz: Floats, edges: Indices) -> list[Separator]:
    """Each piece comes after those that it separates.

    `edges` is (2, count). A point without a place, such as a rigid floor that touches all its
    nodes, comes last.
    """
    placed = ~np.isnan(xyz[:, 0])
    edges = edges[:, placed[edges].all(axis=0)]
    extents = np.abs(xyz[edges[1]] - xyz[edges[0]]).T
    steps = [np.median(own[own > 1]) if (own > 1).any() else 1.0 for own in extents]
    heights = np.round(xyz / steps @ _NORMALS.T, 6)
    pieces: list[Separator] = []
    _divide(np.flatnonzero(placed), (np.cumsum(placed) - 1)[edges], heights, pieces)
    return [*pieces, Separator(np.flatnonzero(~placed), 1)]


def _divide(points: Indices, edges: Indices, heights: Floats, pieces: list[Separator]) -> None:
    """`edges` are places in `points`. Of the planes through the middle, the best is taken."""
    if len(points) > _LEAF:
        own = heights[points]
        beyond = own > np.partition(own, len(own) // 2, axis=0)[len(own) // 2]
        start = beyond[edges[0]]
        edge, plane = np.nonzero(start != beyond[edges[1]])
        cut = np.zeros(beyond.shape, bool)
        cut[edges[start[edge, plane].astype(np.intp), edge], plane] = True
        size, far = cut.sum(axis=0), beyond.sum(axis=0)
        balance = far * (len(own) - far - size)
    if len(points) <= _LEAF or not balance.any():
        pieces.append(Separator(points, 0))
        return
    best = np.argmin(np.where(balance, size / np.maximum(balance, 1), np.inf))
    for half in (~beyond[:, best] & ~cut[:, best], beyond[:, best]):
        inside = edges[:, half[edges[0]] & half[edges[1]]]
        _divide(points[half], (np.cumsum(half) - 1)[inside], heights, pieces)
    pieces.append(Separator(points[cut[:, best]], 2))
