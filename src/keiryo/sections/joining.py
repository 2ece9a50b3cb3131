"""Loose centre lines joined into one graph, with a node wherever they meet or cross."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections.geometry import Point
from keiryo.sections.places import refusal_at
from keiryo.sections.walls import WallGraph

TOLERANCE = 0.05
"""mm: points closer than this are one point."""
MOST_SEGMENTS = 1000
_STRAIGHT = 1e-3  # radians
_GLANCING = math.sin(math.radians(15))

Points = NDArray[np.complex128]

TOO_MANY = Text(
    f"線分が多すぎます（上限 {MOST_SEGMENTS} 本）。板の中心線だけに簡略化してください。",
    f"There are more than {MOST_SEGMENTS} segments. Simplify to the centre lines of the walls.",
)
_TWO_THICKNESSES = Text(
    "{at} 付近で板厚の異なる線が重なっています。1 本の線にしてください。",
    "Lines of different thicknesses coincide near {at}. Draw that wall once.",
)


@dataclass(frozen=True, slots=True)
class CentreLine:
    """The centre line of a wall of thickness `t`."""

    points: tuple[Point, ...]
    t: float
    closed: bool = False


def join(lines: Sequence[CentreLine], *, thinner_counts: bool = False) -> WallGraph:
    """A wall drawn twice counts once; a line that stops on the face of another is joined to it.

    Lines of two thicknesses that coincide are refused, unless the `thinner_counts`.
    """
    rows = [
        (complex(*a), complex(*b), line.t, index)
        for index, line in enumerate(lines)
        for a, b in pairwise(line.points + line.points[: line.closed])
        if math.dist(a, b) > 1e-9
    ]
    if len(rows) > MOST_SEGMENTS:
        raise InputError(TOO_MANY)
    ends = np.array([row[:2] for row in rows], dtype=complex).reshape(-1, 2)
    t, owner = np.array([row[2] for row in rows]), np.array([row[3] for row in rows])
    for _ in range(2):  # Where two lines butt at a corner, one must move before the other can.
        _reach_centre_lines(ends, t, owner)
    kept = np.abs(ends[:, 1] - ends[:, 0]) > 1e-9
    return _straighten(_split(ends[kept], t[kept], thinner_counts))


def in_frame(points: Points | complex, ends: Points) -> Points:
    """Points in each segment's own frame: the real part along it, the imaginary to its left."""
    step = ends[:, 1] - ends[:, 0]
    framed: Points = (points - ends[:, 0]) * np.exp(-1j * np.angle(step))
    return framed


def _reach_centre_lines(ends: Points, t: NDArray[np.float64], owner: NDArray[np.int_]) -> None:
    """Extend or trim each loose end that lies within another line's wall to its centre line."""
    for segment, end in np.ndindex(len(ends), 2):
        if np.count_nonzero(np.abs(ends - ends[segment, end]) < TOLERANCE) > 1:
            continue
        tip, root = in_frame(ends[segment, end], ends), in_frame(ends[segment, 1 - end], ends)
        length, step = np.abs(ends[:, 1] - ends[:, 0]), tip - root
        inside = (np.abs(tip.imag) < t / 2 + TOLERANCE) & (owner != owner[segment])
        inside &= (tip.real > -TOLERANCE) & (tip.real < length + TOLERANCE) & (length > 1e-9)
        inside &= np.abs(step.imag) > _GLANCING * np.abs(step)
        if inside.any():
            k = int(np.where(inside, np.abs(tip.imag), np.inf).argmin())
            share = (tip[k].real - tip[k].imag * step[k].real / step[k].imag) / length[k]
            ends[segment, end] = ends[k, 0] + np.clip(share, 0, 1) * (ends[k, 1] - ends[k, 0])


def _crossings(ends: Points) -> Points:
    a, b = (in_frame(ends[:, end, None], ends).imag for end in (0, 1))
    straddles = (a * b < 0) & (np.minimum(np.abs(a), np.abs(b)) > 1e-6)
    i, j = np.nonzero(np.triu(straddles & straddles.T))
    if len(i) > MOST_SEGMENTS:
        raise InputError(TOO_MANY)
    found: Points = ends[i, 0] + a[i, j] / (a[i, j] - b[i, j]) * (ends[i, 1] - ends[i, 0])
    return found


def _split(ends: Points, t: NDArray[np.float64], thinner_counts: bool) -> WallGraph:
    points = np.concatenate([ends.ravel(), _crossings(ends)])
    label = np.full(len(points), -1)
    for index, point in enumerate(points):
        if label[index] < 0:
            label[(label < 0) & (np.abs(points - point) < TOLERANCE)] = index
    nodes = np.unique(label)
    framed = in_frame(points[nodes, None], ends)
    length = np.abs(ends[:, 1] - ends[:, 0])
    on = (np.abs(framed.imag) < TOLERANCE) & (framed.real > 0) & (framed.real < length)
    walls: dict[tuple[int, int], float] = {}
    for k, thickness in enumerate(t.tolist()):
        first, last = label[2 * k : 2 * k + 2].tolist()
        between = nodes[on[:, k]][framed.real[on[:, k], k].argsort()].tolist()
        for i, j in pairwise([first, *(n for n in between if n not in (first, last)), last]):
            key = (j, i) if (j, i) in walls else (i, j)
            if i == j:
                continue
            if walls.setdefault(key, thickness) != thickness and not thinner_counts:
                raise refusal_at(_TWO_THICKNESSES, complex(points[i] + points[j]) / 2)
            walls[key] = min(walls[key], thickness)
    return _numbered([(p.real, p.imag) for p in points.tolist()], walls)


def _straighten(walls: WallGraph) -> WallGraph:
    """Drop each node that merely divides a straight wall of one thickness."""
    onward: dict[int, int] = {}
    for fan in walls.fans:
        alike = len({walls.rays[ray].thickness for ray in fan}) == 1
        if len(fan) == 2 and alike and abs(walls.turn(*fan)) < _STRAIGHT:
            onward[fan[0] ^ 1], onward[fan[1] ^ 1] = fan[1], fan[0]
    joined: dict[tuple[int, int], float] = {}
    for index, ray in enumerate(walls.rays):
        if index ^ 1 not in onward:
            while index in onward:
                index = onward[index]
            if (walls.rays[index].head, ray.tail) not in joined:
                joined[ray.tail, walls.rays[index].head] = ray.thickness
    return _numbered(walls.nodes, joined)


def _numbered(points: Sequence[Point], walls: dict[tuple[int, int], float]) -> WallGraph:
    used = dict.fromkeys(node for ends in walls for node in ends)
    number = {node: index for index, node in enumerate(used)}
    return WallGraph(
        tuple(points[node] for node in used),
        tuple((number[i], number[j]) for i, j in walls),
        tuple(walls.values()),
    )
