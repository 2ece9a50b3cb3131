"""Matrices that are mostly zero: compressed by SciPy, or plain arrays where they are small.

SciPy takes longer to import than a small model takes to solve, so no module that a linear
analysis needs imports it at the top.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from keiryo.frame.model import Floats

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Matrix: TypeAlias = Any
"""An array or a `csr_array`, of which only what both can do is used."""
Rows: TypeAlias = tuple[Floats, NDArray[np.integer]]
"""The values and their columns, both (rows, entries)."""


def stacked(parts: Sequence[Rows], width: int) -> Floats:
    """One under another."""
    values, columns, counts = _flat(parts)
    places = np.repeat(np.arange(len(counts)) * width, counts) + columns
    flat = np.bincount(places, values, len(counts) * width).astype(float, copy=False)
    return flat.reshape(len(counts), width)


def compressed(parts: Sequence[Rows], width: int) -> "csr_array":
    """One under another, without their zeros."""
    from scipy.sparse import csr_array

    values, columns, counts = _flat(parts)
    starts = np.concatenate([[0], np.cumsum(counts)]).astype(np.int32)
    matrix = csr_array((values, columns, starts), shape=(len(counts), width))
    matrix.eliminate_zeros()
    return matrix


def _flat(parts: Sequence[Rows]) -> tuple[Floats, NDArray[np.int32], NDArray[np.intp]]:
    values = np.concatenate([part[0].ravel() for part in parts])
    # Wider indices would spread to every product, each time by a copy.
    columns = np.concatenate([part[1].ravel() for part in parts], dtype=np.int32)
    counts = np.repeat([part[0].shape[1] for part in parts], [len(part[0]) for part in parts])
    return values, columns, counts
