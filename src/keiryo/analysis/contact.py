"""The pressure under a rigid base on ground that takes no tension, in N and mm.

A plane is the pressure at the base's centroid, and its slopes along x and along y. Where it is
negative the base has lifted.
"""

import numpy as np

from keiryo.frame.model import Floats
from keiryo.model.plan import Plan

_ON_THE_EDGE = 1e-7
"""A resultant within this share of the base's size from its hull is as good as outside."""
_SETTLED = 1e-9
_MOST_STEPS = 100


def contact_planes(base: Plan, N: Floats, M: Floats) -> Floats:
    """(rows, 3), for `M` (rows, 2) = N times the eccentricity from the centroid along x and y.

    A row is NaN if N does not press, or if the resultant is not inside the convex hull.
    """
    edges = _edges(base, base.centre)
    planes: Floats = np.column_stack([N, M]) @ np.linalg.inv(_moments(edges[:, 0], edges[:, 1]))
    planes[N <= 0] = np.nan
    rows = np.flatnonzero(corner_pressures(base, planes).min(axis=1) < 0)
    if rows.size:
        planes[rows] = N[rows, None] * _lifted(base, edges, M[rows] / N[rows, None])
    return planes


def corners(base: Plan) -> Floats:
    """(corners, 2), from the centroid."""
    return _edges(base, base.centre)[:, 0]


def corner_pressures(base: Plan, planes: Floats) -> Floats:
    """(rows, corners): each plane's value at the `corners`."""
    return planes[:, :1] + planes[:, 1:] @ corners(base).T


def second_moments(base: Plan) -> Floats:
    """(2, 2): ∫x², ∫xy and ∫y² about the centroid."""
    edges = _edges(base, base.centre)
    return _moments(edges[:, 0], edges[:, 1])[1:, 1:]


def tipping_edges(base: Plan) -> tuple[Floats, Floats]:
    """The outward normal of each edge of the convex hull, and its distance from the centroid."""
    edges = _edges(Plan(base.shape.convex_hull), base.centre)
    along = edges[:, 1] - edges[:, 0]
    normals = along[:, ::-1] * (1, -1) / np.hypot(*along.T)[:, None]
    return normals, (normals * edges[:, 0]).sum(axis=1)


def pressure_on(part: Plan, base: Plan, planes: Floats) -> Floats:
    """(rows, 3): the force on `part` of the base, and its moments about the base's centroid."""
    if not part:
        return np.zeros_like(planes)
    edges = _edges(part, base.centre)
    pressed = _pressed(np.broadcast_to(edges, (len(planes), *edges.shape)), planes)
    forces: Floats = (pressed @ planes[..., None])[..., 0]
    return forces


def _lifted(base: Plan, edges: Floats, at: Floats) -> Floats:
    """The planes under unit forces `at` points outside the kern."""
    normals, reaches = tipping_edges(base)
    margins = reaches - at @ normals.T
    inside = margins.min(axis=1) > _ON_THE_EDGE * reaches.max()
    planes = np.full((len(at), 3), np.nan)
    if inside.any():
        # Seen from the force and square to the nearest edge, a sliver in contact loses no digits.
        at, normal = at[inside], normals[margins[inside].argmin(axis=1)]
        turn = np.stack([normal, normal[:, ::-1] * (-1, 1)], axis=1)
        own = _settle((edges - at[:, None, None]) @ turn.transpose(0, 2, 1)[:, None])
        slopes = (own[:, None, 1:] @ turn)[:, 0]
        planes[inside] = np.column_stack([own[:, 0] - (slopes * at).sum(axis=1), slopes])
    return planes


def _settle(edges: Floats) -> Floats:
    """Newton's method for a unit force at the origin: solve on what is in contact, and repeat."""
    planes = np.tile([1.0, 0.0, 0.0], (len(edges), 1))
    force = planes[:1, :, None].copy()
    rows = np.arange(len(edges))
    for _ in range(_MOST_STEPS):
        new = np.linalg.solve(_pressed(edges[rows], planes[rows]), force)[..., 0]
        is_moving = np.abs(new[:, 0] - planes[rows, 0]) > _SETTLED * new[:, 0]
        planes[rows] = new
        if not (rows := rows[is_moving]).size:
            break
    planes[rows] = np.nan
    return planes


def _pressed(edges: Floats, planes: Floats) -> Floats:
    """(rows, 3, 3): the `_moments` of where each plane is positive within its row of `edges`."""
    value, slopes = planes[:, 0], planes[:, 1:]
    heights = value[:, None, None] + (edges @ slopes[:, None, :, None])[..., 0]
    is_up = heights < 0
    is_cut = is_up[..., 0] != is_up[..., 1]
    share = heights[..., 0] / np.where(is_cut, heights[..., 0] - heights[..., 1], np.inf)
    cuts = edges[:, :, 0] + share[..., None] * (edges[:, :, 1] - edges[:, :, 0])
    kept = np.where(is_up[..., None], cuts[:, :, None], edges)
    # Triangles from a point on the neutral line need no edges along that line.
    steepness = np.where(is_up.any(axis=(1, 2)), (slopes**2).sum(axis=1), 0)
    apex = -slopes * (value / np.where(steepness > 0, steepness, np.inf))[:, None]
    return _moments(kept[:, :, 0], kept[:, :, 1], apex[:, None])


def _moments(starts: Floats, ends: Floats, apex: Floats | float = 0.0) -> Floats:
    """∫ (1, x, y)ᵀ (1, x, y) dA over the triangles from `apex` to each edge."""
    a, b = starts - apex, ends - apex
    areas = (a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]) / 2
    # The midpoints of a triangle's sides integrate a quadratic exactly.
    middles = np.concatenate([starts + ends, starts + apex, ends + apex], axis=-2) / 2
    points = np.concatenate([np.ones_like(middles[..., :1]), middles], axis=-1)
    weights = np.concatenate([areas] * 3, axis=-1)[..., None] / 3
    moments: Floats = (points * weights).swapaxes(-1, -2) @ points
    return moments


def _edges(plan: Plan, origin: tuple[float, float]) -> Floats:
    """(edges, 2, 2), with the inside on their left."""
    edges: Floats = np.array(plan.edges) - np.array(origin)
    return edges
