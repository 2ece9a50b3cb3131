"""Which reflections and half turn map a section onto itself."""

import cmath
from collections.abc import Callable

import numpy as np

from keiryo.calc.choice import Choice
from keiryo.sections.geometry import Point
from keiryo.sections.walls import WallGraph

_TOLERANCE = 0.01  # mm: the rounding of typed coordinates


class Symmetry(Choice):
    DOUBLE = "double", "二軸対称"
    ABOUT_X = "about-x", "一軸対称（x 軸）"
    ABOUT_Y = "about-y", "一軸対称（y 軸）"
    INCLINED = "inclined", "一軸対称（斜めの軸）"
    POINT = "point", "点対称"
    NONE = "none", "非対称"


def detect(walls: WallGraph, centroid: Point, principal_angle: float) -> Symmetry:
    if not walls.segments:
        return Symmetry.DOUBLE
    nodes = np.array([complex(*node) for node in walls.nodes]) - complex(*centroid)
    ends, t = nodes[np.array(walls.segments)], np.array(walls.thicknesses)
    alike = np.abs(t[:, None] - t) < 1e-6

    def matches(turn: complex, mirrored: bool) -> bool:
        image = turn * (ends.conj() if mirrored else ends)
        near = np.abs(image.T[:, None, :, None] - ends.T[None, :, None, :]) < _TOLERANCE
        same = near[0, 0] & near[1, 1] | near[0, 1] & near[1, 0]
        return bool((same & alike).any(axis=1).all())

    return classify(matches, principal_angle)


def classify(matches: Callable[[complex, bool], bool], principal_angle: float) -> Symmetry:
    """`matches` tells whether a section is itself once turned, and first mirrored in x if asked.

    A section with two inclined axes of symmetry counts as point symmetric.
    """
    if matches(1, True):
        return Symmetry.DOUBLE if matches(-1, True) else Symmetry.ABOUT_X
    if matches(-1, True):
        return Symmetry.ABOUT_Y
    if matches(-1, False):
        return Symmetry.POINT
    turn = cmath.rect(1, 2 * principal_angle)
    return Symmetry.INCLINED if matches(turn, True) or matches(-turn, True) else Symmetry.NONE
