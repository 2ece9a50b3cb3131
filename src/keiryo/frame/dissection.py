"""Nested dissection: cut a structure in two, number the cut last, and repeat on each half."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from keiryo.frame.model import Floats, Indices

_LEAF = 32
"""Points. Smaller pieces save less arithmetic than their handling costs."""
_NORMALS = np.array([n for n in product((0, 1, -1), repeat=3) if n > (0, 0, 0)], float)
"""In a regular frame a diagonal cut often passes fewer nodes than a square one."""


@dataclass(frozen=True, slots=True)
class Separator:
    points: Indices
    children: int
    """How many of the pieces before it, not yet claimed, it separates."""


def dissect(xyz: Floats, edges: Indices) -> list[Separator]:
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
