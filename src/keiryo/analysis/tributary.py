"""How a flat polygon shares an even load among the bearers that lie in its plane.

Points are (u, s) in that plane. A bearer is a pair of them.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from keiryo.frame.model import Flags, Floats, Indices

NEAR = 2.0


class Strip(NamedTuple):
    """A bearer carries a width that varies straight between two fractions of its length."""

    bearer: int
    start: float
    end: float
    first_width: float
    last_width: float


class UnsupportedError(Exception):
    def __init__(self, point: Floats) -> None:
        self.point = point


def one_way(polygon: Floats, bearers: Floats) -> Iterator[Strip]:
    """The deck spans along s, simply from bearer to bearer, and overhangs the outer ones."""
    edges = _edges(polygon)
    lengths = np.linalg.norm(bearers[:, 1] - bearers[:, 0], axis=1)
    cuts = np.concatenate([polygon[:, 0], bearers[..., 0].ravel(), _crossings(bearers, edges)])
    cuts = np.unique(np.clip(cuts, polygon[:, 0].min(), polygon[:, 0].max()))
    last = cuts[-1]
    cuts = cuts[np.diff(cuts, prepend=-np.inf) > NEAR]
    for low, high in pairwise([*cuts[:-1], last]):
        # Widths are found at the quarter points, clear of the corners where they vanish.
        u = low + (high - low) * np.array([0.25, 0.75])
        _, sides = _met(edges, u)
        met, s = _met(bearers, u)
        for bottom, top in zip(sides[::2], sides[1::2], strict=True):
            middle = s.mean(axis=1)
            under = np.flatnonzero((middle > bottom.mean() - NEAR) & (middle < top.mean() + NEAR))
            under = under[np.diff(middle[under], prepend=-np.inf) > NEAR]
            if not len(under):
                raise UnsupportedError(np.array([u.mean(), (bottom + top).mean() / 2]))
            widths = _reactions(s[under], bottom, top) @ [[1.5, -0.5], [-0.5, 1.5]]
            for bearer, width in zip(met[under].tolist(), widths, strict=True):
                origin, run = bearers[bearer, 0, 0], np.diff(bearers[bearer, :, 0]).item()
                part = (np.array([low, high]) - origin) / run
                yield _strip(bearer, part, width * abs(run) / lengths[bearer])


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
    start, run = bearers[:, 0], bearers[:, 1] - bearers[:, 0]
    found = []
    for a, b in edges:
        first, second = ((bearers - a) @ _normal(a, b)).T
        through = (first * second < 0) & (np.minimum(np.abs(first), np.abs(second)) > NEAR)
        share = first[through] / (first - second)[through]
        found.append(start[through, 0] + share * run[through, 0])
    return np.concatenate(found)


def _reactions(supports: Floats, bottom: Floats, top: Floats) -> Floats:
    """Of a unit load from `bottom` to `top`, by the lever rule; each column is one line."""
    if len(supports) == 1:
        return (top - bottom)[None]
    limits = np.vstack([bottom, supports[1:-1], top])
    loads = np.diff(limits, axis=0)
    upper = loads * (limits[:-1] + loads / 2 - supports[:-1]) / np.diff(supports, axis=0)
    reactions = np.zeros(supports.shape)
    reactions[:-1] = loads - upper
    reactions[1:] += upper
    return reactions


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
        yield _strip(bearer, (np.array([low, high]) - ends[0]) / (ends[1] - ends[0]), widths)


def _strip(bearer: int, part: Floats, widths: Floats) -> Strip:
    step = 1 if part[0] < part[1] else -1
    return Strip(bearer, *part[::step].tolist(), *widths[::step].tolist())
