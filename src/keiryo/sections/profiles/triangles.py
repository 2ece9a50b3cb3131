"""An outline divided into triangles whose corners all lie on it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import Delaunay
from shapely import Polygon

from keiryo.calc.text import Text
from keiryo.sections.geometry import Array
from keiryo.sections.joining import Points
from keiryo.sections.places import refusal_at

Indices = NDArray[np.int64]

_MOST_POINTS = 20_000
_MOST_SPLITS = 12
_PINCHED = Text(
    "{at} 付近で外形線どうしが接しています。板にもすき間にも幅を持たせてください。",
    "The outline touches itself near {at}. Give the wall, or the gap, some width there.",
)


@dataclass(frozen=True)
class Triangles:
    points: Points
    following: Indices
    """The next point along the outline, which has the material on its left."""
    ring: Indices
    """For each point, 0 on the outer boundary and 1, 2, … on the voids."""
    corners: Indices
    neighbours: Indices
    """The triangle opposite each corner, or −1 across the outline."""

    @cached_property
    def centres(self) -> Points:
        """Of the circumcircles. They touch the outline and hold none of it: the medial axis."""
        origin, b, c = self.points[self.corners].T
        b, c = b - origin, c - origin
        centres: Points = origin + (abs(b) ** 2 * c - abs(c) ** 2 * b) / (2j * (b.conj() * c).imag)
        return centres

    @cached_property
    def radii(self) -> Array:
        radii: Array = np.abs(self.centres - self.points[self.corners[:, 0]])
        return radii


def triangulate(metal: Polygon, spacing: float) -> Triangles:
    """Delaunay triangles on points of the outline about `spacing` apart."""
    dense = shapely.segmentize(
        shapely.orient_polygons(metal), max(spacing, metal.length / _MOST_POINTS)
    )
    rings = [shapely.get_coordinates(ring)[:-1] @ (1, 1j) for ring in shapely.get_rings(dense)]
    points = np.concatenate(rings, dtype=np.complex128)
    ring = np.repeat(np.arange(len(rings)), [len(one) for one in rings])
    for _ in range(_MOST_SPLITS):
        following = np.arange(1, len(points) + 1)
        first = np.flatnonzero(np.diff(ring, prepend=-1))
        following[np.roll(first, -1) - 1] = first
        corners, neighbours = _delaunay(points)
        ahead = np.roll(corners, -1, axis=1)
        real = corners < len(points)
        drawn = corners[real][following[corners[real]] == ahead[real]]
        # A side of the outline that no triangle has is split, until each side is respected.
        crossed = np.setdiff1d(np.arange(len(points)), drawn)
        if not crossed.size:
            return Triangles(points, following, ring, *_inside(metal, points, corners, neighbours))
        middles = (points[crossed] + points[following[crossed]]) / 2
        points = np.insert(points, crossed + 1, middles)
        ring = np.insert(ring, crossed + 1, ring[crossed])
    raise refusal_at(_PINCHED, middles[0])


def _delaunay(points: Points) -> tuple[Indices, Indices]:
    """Four far points come last: without them, a straight outer side gives flat triangles."""
    local = points - points.mean()
    framed = np.concatenate([local, 3 * abs(local).max() * np.array([1, 1j, -1, -1j])])
    mesh = Delaunay(np.column_stack([framed.real, framed.imag]))
    return mesh.simplices.astype(np.int64), mesh.neighbors.astype(np.int64)


def _inside(
    metal: Polygon, points: Points, corners: Indices, neighbours: Indices
) -> tuple[Indices, Indices]:
    kept = np.flatnonzero((corners < len(points)).all(axis=1))
    middles = points[corners[kept]].mean(axis=1)
    kept = kept[shapely.contains_xy(metal, middles.real, middles.imag)]
    number = np.full(len(corners) + 1, -1)
    number[kept] = np.arange(len(kept))
    return corners[kept], number[neighbours[kept]]
