"""The bends of an outline: which corners are those of a folded sheet, and of what radius."""

import cmath
import math
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from keiryo.sections.profiles.centre_lines import reach_of
from keiryo.sections.supports import LEAST_CORNER
from keiryo.sections.walls import WallGraph

_CONCENTRIC = 0.15  # In thicknesses.
_SHARP = math.radians(25)
_MEASURING = 0.02


def with_bends(metal: Polygon, walls: WallGraph) -> tuple[WallGraph, float]:
    """The walls, bent if every corner is a bend, and the least inner radius of the outline.

    Walls have one radius. The least leaves the widest plates, which is the safe side.
    """
    t = max(walls.thicknesses)
    corners = replace(walls, radius=0.0).bends
    radii = [_bend_radius(metal, walls, fan) for fan in walls.fans if fan[0] in corners]
    if radii and None not in radii:
        radius = _nominal(min(r for r in radii if r is not None), t)
        bent = replace(walls, radius=radius)
        rays = enumerate(bent.rays)
        if all(bent.setback(i) + bent.setback(i ^ 1) <= ray.length for i, ray in rays):
            return bent, radius
    return walls, _nominal(_least_inner_radius(metal), t)


def _nominal(radius: float, t: float) -> float:
    """The law asks for a radius of t, and an arc drawn as chords measures a little less."""
    return t if abs(radius - t) < _MEASURING * t else max(round(radius, 2), 0.0)


def _bend_radius(metal: Polygon, walls: WallGraph, fan: tuple[int, ...]) -> float | None:
    """The inner radius, if the two faces are concentric at this corner."""
    if abs(walls.turn(*fan)) < LEAST_CORNER:  # The chord of a wide bend.
        return None
    first, second = (walls.rays[ray] for ray in fan)
    bisector = cmath.rect(1, first.heading) + cmath.rect(1, second.heading)
    inward, t = bisector / abs(bisector), first.thickness
    secant = 1 / math.cos(walls.turn(*fan) / 2)
    # From where the outer faces would meet, each face is met later by (secant − 1) its radius.
    apex = complex(*walls.nodes[first.tail]) - inward * t / 2 * secant
    faces = [d - _MEASURING * t for d in reach_of(metal, apex - inward * _MEASURING * t, inward)]
    if len(faces) < 2:
        return None
    outer, inner = faces[0] / (secant - 1), (faces[1] - t * secant) / (secant - 1)
    return inner if abs(outer - inner - t) < _CONCENTRIC * t else None


def _least_inner_radius(metal: Polygon) -> float:
    radii = [math.inf]
    for ring in shapely.get_rings(shapely.orient_polygons(metal)):
        after = np.diff(shapely.get_coordinates(ring) @ (1, 1j))
        before = np.roll(after, 1)
        turn = -np.angle(after / before)
        inner = turn > 1e-3
        chord = (abs(before) + abs(after))[inner] / 2
        radii += np.where(turn[inner] > _SHARP, 0, chord / (2 * np.sin(turn[inner] / 2))).tolist()
    return min(radii) if len(radii) > 1 else 0.0
