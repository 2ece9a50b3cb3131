"""How a flat polygon shares an even load among the bearers that lie in its plane.

Points are (u, s) in that plane. A bearer is a pair of them.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from math import dist, inf, sqrt
from typing import NamedTuple, TypeAlias

import numpy as np

from keiryo.frame.model import Flags, Floats, Indices

NEAR = 2.0
_ROOT_3 = sqrt(3)

Line: TypeAlias = Sequence[Sequence[float]]


class Carrier(NamedTuple):
    """A bearer in the row that holds one line of a surface."""

    bearer: int
    line: Line
    continuity: float = 1.0
    """What framing that runs on over it draws to it, over the share of simple spans."""


Carriers: TypeAlias = Callable[[float, float], Sequence[Carrier]]
"""The row, in order of s, that holds the surface at (u, s)."""


class Strip(NamedTuple):
    """A bearer carries a width that varies straight between two fractions of its length.

    Fractions beyond 0 to 1 lie on a cantilever that would continue it.
    """

    bearer: int
    start: float
    end: float
    first_width: float
    last_width: float
    offset: float = 0.0
    """Along s, from a bearer that stands alone to the middle of its load."""
    turning: float = 0.0
    """Its share, per length, of the pairs of forces that hold a unit couple per area about u."""
    continuity: float = 1.0


class UnsupportedError(Exception):
    def __init__(self, point: Floats) -> None:
        self.point = point


def one_way(
    polygon: Floats, bearers: Floats, carriers: Carriers | None = None, near: float = NEAR
) -> list[Strip]:
    """The surface spans along s, simply from bearer to bearer, and overhangs the outer ones.

    It rests on the bearers under it, or on those that `carriers` names. Positions that are `near`
    are the same.
    """
    edges = _edges(polygon)
    cuts = np.concatenate([polygon[:, 0], bearers[..., 0].ravel(), _crossings(bearers, edges)])
    cuts = np.unique(np.clip(cuts, polygon[:, 0].min(), polygon[:, 0].max()))
    limits = [*cuts[np.diff(cuts, prepend=-np.inf) > near][:-1].tolist(), float(cuts[-1])]
    outline: list[Line] = edges.tolist()
    strips: dict[int, list[Strip]] = {}
    for low, high in pairwise(limits):
        u = (low + high) / 2
        met = [edge for edge in outline if (edge[0][0] < u) != (edge[1][0] < u)]
        met.sort(key=lambda edge: s_at(edge, u))
        for sides in zip(met[::2], met[1::2], strict=True):
            bottom, top = (s_at(side, u) for side in sides)
            row = carriers(u, (bottom + top) / 2) if carriers else under(bearers, u, (bottom, top))
            if not row:
                raise UnsupportedError(np.array([u, (bottom + top) / 2]))
            for strip in _band(row, sides, low, high):
                _extend(strips.setdefault(strip.bearer, []), strip)
    return [strip for own in strips.values() for strip in own]


def under(bearers: Floats, u: float, extent: tuple[float, float]) -> list[Carrier]:
    """The bearers that the line at `u` crosses within `extent`, in order."""
    met, s = _met(bearers, np.array([u]))
    inside = np.flatnonzero((s[:, 0] > extent[0] - NEAR) & (s[:, 0] < extent[1] + NEAR))
    own = met[inside[np.diff(s[inside, 0], prepend=-np.inf) > NEAR]]
    return list(map(Carrier, own.tolist(), bearers[own].tolist()))


def s_at(line: Line, u: float) -> float:
    (u0, s0), (u1, s1) = line
    return s0 + (s1 - s0) * (u - u0) / (u1 - u0)


def lever_rule(supports: Sequence[float], low: float, high: float) -> list[tuple[float, float]]:
    """For each support: its reaction to a unit line load from `low` to `high`, and to a unit
    line couple."""
    if len(supports) == 1:
        return [(high - low, 0.0)]
    loads, couples = [0.0] * len(supports), [0.0] * len(supports)
    limits = pairwise([-inf, *supports[1:-1], inf])
    for index, ((left, right), limit) in enumerate(zip(pairwise(supports), limits, strict=True)):
        start, end = max(low, limit[0]), min(high, limit[1])
        if end > start:
            turning = (end - start) / (right - left)
            to_right = turning * ((start + end) / 2 - left)
            loads[index : index + 2] = loads[index] + end - start - to_right, to_right
            couples[index : index + 2] = couples[index] - turning, turning
    return list(zip(loads, couples, strict=True))


def two_way(polygon: Floats, bearers: Floats) -> Iterator[Strip]:
    """Bearers that cross a convex polygon divide it; each point then loads the nearest edge."""
    for start, end in bearers:
        normal = _normal(start, end)
        heights = (polygon - start) @ normal
        if heights.min() < -NEAR and heights.max() > NEAR:
            halves = [_clip(polygon, side * normal, side * normal @ start) for side in (1, -1)]
            chord = halves[0][np.abs((halves[0] - start) @ normal) < 1e-6]
            if _cover(chord[0], chord[-1], bearers):
                for half in halves:
                    yield from two_way(half, bearers)
                return
    borne = [(a, b, cover) for a, b in _edges(polygon) if (cover := _cover(a, b, bearers))]
    if not borne:
        raise UnsupportedError(polygon.mean(axis=0))
    inward = np.sign(signed_area(polygon))
    for a, b, cover in borne:
        normal, region = inward * _normal(a, b), polygon
        for c, d, _ in borne:
            other = inward * _normal(c, d)
            if other @ normal < 1 - 1e-9:
                region = _clip(region, other - normal, other @ c - normal @ a)
        yield from _onto_edge(region, a, b, cover)


def signed_area(polygon: Floats) -> float:
    u, s = polygon.T
    return float(u @ np.roll(s, -1) - s @ np.roll(u, -1)) / 2


def corners_of(polygon: Floats) -> Floats | None:
    """The polygon without the points on its straight edges, or None if it is not convex."""
    before, after = np.roll(polygon, 1, axis=0), np.roll(polygon, -1, axis=0)
    trios = zip(before, polygon, after, strict=True)
    bulges = np.array([(a - point) @ _normal(a, b) for a, point, b in trios])
    bulges *= np.sign(signed_area(polygon))
    return polygon[bulges > NEAR] if bulges.min() > -NEAR else None


def inside(polygon: Floats, points: Floats) -> Flags:
    """Of a convex polygon, its edges included."""
    inward = np.sign(signed_area(polygon))
    depths = [(points - a) @ _normal(a, b) * inward for a, b in _edges(polygon)]
    return np.asarray(np.min(depths, axis=0) > -NEAR)


def _edges(polygon: Floats) -> Floats:
    return np.stack([polygon, np.roll(polygon, -1, axis=0)], axis=1)


def _normal(a: Floats, b: Floats) -> Floats:
    """To the left."""
    normal: Floats = np.array([a[1] - b[1], b[0] - a[0]]) / max(float(np.linalg.norm(b - a)), 1e-9)
    return normal


def _met(lines: Floats, u: Floats) -> tuple[Indices, Floats]:
    """The lines that cross a strip, in order of s, and the s of each at every `u`."""
    start, run = lines[:, 0], lines[:, 1] - lines[:, 0]
    crosses = (start[:, 0] < u.mean()) != (lines[:, 1, 0] < u.mean())
    met = np.flatnonzero(crosses & (np.abs(run[:, 0]) > NEAR))
    s = start[met, 1:] + (u - start[met, :1]) * run[met, 1:] / run[met, :1]
    order = np.argsort(s.mean(axis=1), kind="stable")
    return met[order], s[order]


def _crossings(bearers: Floats, edges: Floats) -> Floats:
    """The u of every point where a bearer passes through an edge."""
    du, ds = (edges[:, 1] - edges[:, 0]).T
    normals = np.array([-ds, du]) / np.maximum(np.hypot(du, ds), 1e-9)
    first, second = ((bearers[:, :, None] - edges[:, 0]) * normals.T).sum(axis=3).swapaxes(0, 1)
    through = (first * second < 0) & (np.minimum(np.abs(first), np.abs(second)) > NEAR)
    start, end = bearers[np.nonzero(through)[0], :, 0].T
    return np.asarray(start + first[through] / (first - second)[through] * (end - start))


def _band(
    row: Sequence[Carrier], sides: Sequence[Line], low: float, high: float
) -> Iterator[Strip]:
    """Widths are found at the Gauss points, with which straight tapers keep the moment exactly."""
    points = [(low + high) / 2 + way * (high - low) / 2 / _ROOT_3 for way in (-1, 1)]
    chords = [(s_at(sides[0], u), s_at(sides[1], u)) for u in points]
    supports = [[s_at(carrier.line, u) for carrier in row] for u in points]
    first, second = (lever_rule(own, *chord) for own, chord in zip(supports, chords, strict=True))
    offset = 0.0
    if len(row) == 1 and (area := first[0][0] + second[0][0]):
        pairs = zip(chords, supports, strict=True)
        offset = sum((b - a) * ((a + b) / 2 - s) for (a, b), (s,) in pairs) / area
    for carrier, (near, turning), (far, more) in zip(row, first, second, strict=True):
        if near or far or turning or more:
            (u0, _), (u1, _) = carrier.line
            square = abs(u1 - u0) / dist(*carrier.line)
            mean, taper = square * (near + far) / 2, square * (far - near) / 2 * _ROOT_3
            part = (low - u0) / (u1 - u0), (high - u0) / (u1 - u0)
            strip = _strip(carrier.bearer, part, (mean - taper, mean + taper))
            turning = square * (turning + more) / 2
            yield strip._replace(offset=offset, turning=turning, continuity=carrier.continuity)


def _extend(strips: list[Strip], strip: Strip) -> None:
    """An even strip that follows its like on the bearer lengthens it."""
    last = strips[-1] if strips else None
    is_even = strip.first_width == strip.last_width
    if last and is_even and last[3:] == strip[3:] and 0 < last.end == strip.start < 1:
        strips[-1] = last._replace(end=strip.end)
    else:
        strips.append(strip)


def _clip(polygon: Floats, normal: Floats, level: float) -> Floats:
    """The part where normal · point ≥ level."""
    heights = polygon @ normal - level
    heights[np.abs(heights) < 1e-7] = 0
    kept = []
    for (a, b), (ha, hb) in zip(_edges(polygon), _edges(heights), strict=True):
        if ha >= 0:
            kept.append(a)
        if ha * hb < 0:
            kept.append(a + (b - a) * ha / (ha - hb))
    return np.array(kept).reshape(-1, 2)


def _cover(a: Floats, b: Floats, bearers: Floats) -> list[tuple[int, Floats, float, float]]:
    """The bearers under the whole of an edge, or none if they leave a gap.

    Each comes with the distances from `a` of its own ends, and of the stretch that it takes.
    """
    length = float(np.linalg.norm(b - a))
    on = np.flatnonzero((np.abs((bearers - a) @ _normal(a, b)) < NEAR).all(axis=1))
    extents = (bearers[on] - a) @ (b - a) / max(length, NEAR)
    cover, reached = [], 0.0
    for index in np.argsort(extents.min(axis=1), kind="stable"):
        low, high = extents[index].min(), min(extents[index].max(), length)
        if low < reached + NEAR < high:
            high = length if high > length - NEAR else high
            cover.append((int(on[index]), extents[index], reached, high))
            reached = high
    return cover if reached == length else []


def _onto_edge(
    region: Floats, a: Floats, b: Floats, cover: list[tuple[int, Floats, float, float]]
) -> Iterator[Strip]:
    length = float(np.linalg.norm(b - a))
    local = (region - a) @ np.array([(b - a) / length, _normal(a, b)]).T
    if not len(local):
        return
    joints = np.clip([high for *_, high in cover] + [0.0], local[:, 0].min(), local[:, 0].max())
    cuts = np.unique(np.round(np.concatenate([local[:, 0], joints]), 6))
    for low, high in pairwise(cuts):
        _, s = _met(_edges(local * (1e6, 1)), 1e6 * (low + (high - low) * np.array([0.25, 0.75])))
        if len(s) < 2:
            continue
        widths = (s[-1] - s[0]) @ np.array([[1.5, -0.5], [-0.5, 1.5]])
        middle = (low + high) / 2
        bearer, ends, *_ = next((one for one in cover if middle <= one[3]), cover[-1])
        part = (np.array([low, high]) - ends[0]) / (ends[1] - ends[0])
        yield _strip(bearer, part.tolist(), widths.tolist())


def _strip(bearer: int, part: Sequence[float], widths: Sequence[float]) -> Strip:
    first, last = (0, 1) if part[0] < part[1] else (1, 0)
    return Strip(bearer, part[first], part[last], widths[first], widths[last])
