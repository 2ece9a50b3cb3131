"""Simple measures of a piece of metal."""

from collections.abc import Iterator

import shapely
from shapely import Polygon

from keiryo.sections.geometry import Point

LEAST_SLENDERNESS = 5.0


def mean_thickness(metal: Polygon) -> float:
    return 2 * metal.area / metal.length


def slenderness(metal: Polygon) -> float:
    """About the length of all the walls over their thickness; 4 for a square."""
    return metal.length**2 / (4 * metal.area)


def is_convex(metal: Polygon) -> bool:
    return metal.area > 0.95 * metal.convex_hull.area


def thickest_place(metal: Polygon) -> Point:
    x, y = shapely.get_coordinates(
        shapely.maximum_inscribed_circle(metal, mean_thickness(metal) / 1000)
    )[0]
    return x, y


def rings_of(metal: Polygon) -> Iterator[tuple[Point, ...]]:
    """The outer boundary and then each void, with the metal on the left."""
    for ring in shapely.get_rings(shapely.orient_polygons(metal)):
        yield tuple((x, y) for x, y in ring.coords[:-1])
