"""Which nodes share a place, and which lie on a member."""

import numpy as np

from keiryo.frame.loads import expand
from keiryo.frame.model import Floats, Indices

NEAR = 1.0
"""Points closer than this, in mm, are one place."""
_MOST_PAIRS = 1_000_000
"""Of a member and a node near it, looked at together; this bounds the memory."""
_SKEW = np.sqrt([0.2, 0.3, 0.5])
_SIGHTS = np.sqrt([[1e-6, 0.3, 0.7], [0.3, 1e-6, 0.7], [0.3, 0.7, 1e-6]])
"""Directions to sort nodes by. Along one of them, few lie level with any member of a grid."""


def twin_nodes(xyz: Floats) -> Indices:
    """(pairs, 2), the lower index first."""
    heights = xyz @ _SKEW
    order = np.argsort(heights)
    after = np.arange(1, len(xyz) + 1)
    beyond = np.searchsorted(heights[order], heights[order] + 1.001 * NEAR)
    pairs = order[np.column_stack(expand(after, np.maximum(beyond - after, 0)))]
    pairs = np.sort(pairs[np.linalg.norm(xyz[pairs[:, 0]] - xyz[pairs[:, 1]], axis=1) <= NEAR])
    twins: Indices = pairs[np.lexsort(pairs.T[::-1])]
    return twins


def nodes_on(xyz: Floats, ends: Indices) -> dict[int, list[int]]:
    """The nodes between the ends of each member that has any, in order along it.

    Of two at one place, the one at which some member ends is taken.
    """
    if not len(ends):
        return {}
    heights = _SIGHTS @ xyz.T
    orders = np.argsort(heights, axis=1)
    a, b = heights[:, ends[:, 0]], heights[:, ends[:, 1]]
    bounds = np.stack([np.minimum(a, b) - 2 * NEAR, np.maximum(a, b) + 2 * NEAR], axis=1)
    places = np.array(
        [np.searchsorted(h[o], own) for h, o, own in zip(heights, orders, bounds, strict=True)]
    )
    best, every = (places[:, 1] - places[:, 0]).argmin(axis=0), np.arange(len(ends))
    first, last = (places[best, :, every] + len(xyz) * best[:, None]).T
    start, span = xyz[ends[:, 0]].T, (xyz[ends[:, 1]] - xyz[ends[:, 0]]).T
    lengths = np.linalg.norm(span, axis=0)
    found = []
    for some in np.split(
        every, np.flatnonzero(np.diff(np.cumsum(last - first) // _MOST_PAIRS)) + 1
    ):
        member, place = expand(first[some], (last - first)[some])
        member, node = some[member], orders.take(place)
        offset, L = xyz.T.take(node, axis=1) - start.take(member, axis=1), lengths[member]
        along = span.take(member, axis=1) / L
        distance = np.sum(offset * along, axis=0)
        aside = np.sum((offset - distance * along) ** 2, axis=0)
        on = (aside <= NEAR**2) & (np.sqrt((distance - L / 2) ** 2 + aside) <= L / 2 - NEAR)
        found.append((member[on], node[on], distance[on]))
    member, node, distance = map(np.concatenate, zip(*found, strict=True))
    if not len(node):
        return {}
    order = np.lexsort((~np.isin(node, ends), np.round(distance, 3), member))
    passed: dict[int, list[int]] = {}
    reached = 0.0
    for index in order.tolist():
        own = passed.setdefault(int(member[index]), [])
        if not own or distance[index] - reached > NEAR:
            own.append(int(node[index]))
            reached = distance[index]
    return passed
