"""The centre lines of the named shapes, from their outer dimensions.

The origin is at the underside, and at the back of the web where there is one web; otherwise it is
at the left extreme.
"""

import math

from keiryo.sections.geometry import Arc
from keiryo.sections.walls import WallGraph, strip

PIPE_FACETS = 48


def lipped_channel(H: float, A: float, C: float, t: float, radius: float | None) -> WallGraph:
    h = t / 2
    points = [(A - h, C), (A - h, h), (h, h), (h, H - h), (A - h, H - h), (A - h, H - C)]
    return strip(points, t, radius)


def channel(H: float, A: float, B: float, t: float, radius: float | None) -> WallGraph:
    h = t / 2
    return strip([(B, h), (h, h), (h, H - h), (A, H - h)], t, radius)


def zed(H: float, A: float, B: float, t: float, radius: float | None) -> WallGraph:
    h = t / 2
    return strip([(t - B, h), (h, h), (h, H - h), (A, H - h)], t, radius)


def lipped_zed(H: float, A: float, C: float, t: float, radius: float | None) -> WallGraph:
    h, left = t / 2, 1.5 * t - A
    points = [(left, C), (left, h), (h, h), (h, H - h), (A - h, H - h), (A - h, H - C)]
    return strip(points, t, radius)


def angle(A: float, B: float, t: float, radius: float | None) -> WallGraph:
    h = t / 2
    return strip([(B, h), (h, h), (h, A)], t, radius)


def hat(H: float, A: float, C: float, t: float, radius: float | None) -> WallGraph:
    """The brim C is measured from the outer face of its leg."""
    h = t / 2
    left, right = C + h, C + A - h
    points = [(0.0, h), (left, h), (left, H - h), (right, H - h), (right, h), (A + 2 * C, h)]
    return strip(points, t, radius)


def box(H: float, B: float, t: float, radius: float | None) -> WallGraph:
    h = t / 2
    return strip([(h, h), (B - h, h), (B - h, H - h), (h, H - h)], t, radius, closed=True)


def pipe(D: float, t: float, radius: float | None) -> WallGraph:
    circle = Arc((D / 2, D / 2), (D - t) / 2, 0.0, math.tau)
    return strip(circle.chords(PIPE_FACETS)[:-1], t, None, closed=True)


def h_section(H: float, B: float, tw: float, tf: float, radius: float | None) -> WallGraph:
    nodes = tuple((x, y) for y in (tf / 2, H - tf / 2) for x in (0.0, B / 2, B))
    return WallGraph(nodes, ((1, 0), (1, 2), (1, 4), (4, 3), (4, 5)), (tf, tf, tw, tf, tf))


def flat_bar(B: float, t: float, radius: float | None) -> WallGraph:
    """On edge, so that x is its strong axis."""
    return strip([(t / 2, 0.0), (t / 2, B)], t, None)


def round_bar(D: float, radius: float | None) -> WallGraph:
    return WallGraph((), (), ())


def back_to_back(one: WallGraph) -> WallGraph:
    """A channel, and then its mirror image in x = 0."""
    count = len(one.nodes)
    return WallGraph(
        one.nodes + tuple((-x, y) for x, y in one.nodes),
        one.segments + tuple((i + count, j + count) for i, j in one.segments),
        one.thicknesses * 2,
        one.radius,
    )
