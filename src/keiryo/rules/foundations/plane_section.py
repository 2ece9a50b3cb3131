"""A rigid rectangular plate that bears on concrete and is held down by bolts.

The stress is a plane. Where it is positive the concrete takes it, and where it is negative a bolt
takes n times as much.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]

_CORNERS = np.array([(1, -0.5, -0.5), (1, 0.5, -0.5), (1, 0.5, 0.5), (1, -0.5, 0.5)])
"""Anticlockwise, as (1, x, y) on a plate of unit sides."""
_MOST_STEPS = 100
_CLOSE = 1e-9
_LEAST_STIFFNESS = 1e-12 * np.eye(3)
"""So that a plate which hangs from a single row of bolts can turn until it bears."""


def stress_plane(
    loads: _Floats, size: tuple[float, float], bolts: Sequence[tuple[float, float]], n_area: _Floats
) -> _Floats:
    """For each row of `loads`: the stress at the centre, and its slopes along x and y.

    A row is the thrust and the moments that press the sides +x and +y. `n_area` is n times the
    area of one bolt, by row. NaN where Newton's method does not settle.
    """
    scale, area = np.array([1, *size]), size[0] * size[1]
    wanted = loads / scale / area
    rods = np.column_stack([np.ones(len(bolts)), bolts]) / scale
    planes, open_ = wanted * (1, 12, 12), np.arange(len(loads))
    for _ in range(_MOST_STEPS):
        own, goal = planes[open_], wanted[open_]
        pulled = (own @ rods.T < 0) * (n_area[open_, None] / area)
        stiffness = _bearing(own) + np.einsum("rb,bi,bj->rij", pulled, rods, rods)
        rest = goal - np.einsum("rij,rj->ri", stiffness, own)
        goes_on = np.abs(rest).max(axis=1) > _CLOSE * np.abs(goal).max(axis=1)
        if not goes_on.any():
            break
        open_, stiffness = open_[goes_on], stiffness[goes_on] + _LEAST_STIFFNESS
        planes[open_] += np.linalg.solve(stiffness, rest[goes_on, :, None])[..., 0]
    else:
        planes[open_] = np.nan
    return np.asarray(planes / scale)


def _bearing(planes: _Floats) -> _Floats:
    """The moments of area, up to the second, of the part that bears.

    It is a fan of triangles, one on each side of the plate, from a point of the neutral axis.
    """
    start = planes @ _CORNERS.T
    end, sides = np.roll(start, -1, axis=1), np.roll(_CORNERS, -1, axis=0) - _CORNERS
    crosses = (start > 0) != (end > 0)
    cut = np.divide(start, start - end, out=np.zeros_like(start), where=crosses)
    first = _CORNERS + np.where(start > 0, 0, cut)[..., None] * sides
    last = _CORNERS + np.where(end > 0, 1, cut)[..., None] * sides
    apex = (_CORNERS + cut[..., None] * sides)[np.arange(len(planes)), crosses.argmax(axis=1), None]
    one, other = first - apex, last - apex
    areas = (one[..., 1] * other[..., 2] - one[..., 2] * other[..., 1]) / 2
    points = np.stack(np.broadcast_arrays(apex, first, last, apex + first + last), axis=2)
    weighted = (points * areas[..., None, None] / 12).reshape(len(planes), -1, 3)
    return np.asarray(weighted.swapaxes(1, 2) @ points.reshape(len(planes), -1, 3))
