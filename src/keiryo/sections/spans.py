"""Flats that carry ribs, grooves or screw ports, and how wide a plate they buckle like.

Each of a row of small ribs is deep enough for the strip beside it, yet the flat buckles as a whole
and takes them along. So every flat between any two supports is judged with all that it carries.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from keiryo.sections.walls import WallGraph, distances

_IN_LINE = math.radians(15)
_SHALLOW = 1 / 3
"""Of its width: anything deeper is a wall of the section, not a stiffener of the flat."""
_RESTRAINT = 2.0
"""On γ, for the walls at its edges. Clamping would give 5; the strip solver bears out 2."""
_STOCKY = 18.0
"""No steel or alloy buckles before it yields in a plate of this b/t, held at both edges."""


@dataclass(frozen=True, slots=True)
class StiffenedSpan:
    rays: tuple[int, ...]
    least_width: float
    """Its stiffeners are supports only if they leave a plate at least this wide."""
    depths: dict[int, float]
    """How far what is attached at each inner node stands out."""


def least_stiffener(b: float, t: float) -> float:
    """A fifth of the width, but no more than the classic least lip, 2.8 t (b/t)^(1/3)."""
    return min(b / 5, 2.8 * t * math.cbrt(b / t))


def find_spans(walls: WallGraph, chains: Sequence[tuple[int, ...]]) -> list[StiffenedSpan]:
    """The flats made of several of the `chains`, narrowest first."""
    points = [complex(*node) for node in walls.nodes]
    chords: dict[int, complex] = {}
    for chain in chains:
        chord = points[walls.rays[chain[-1]].head] - points[walls.rays[chain[0]].tail]
        chords |= {chain[0]: chord, chain[-1] ^ 1: -chord}
    ends = sorted({walls.rays[ray].tail for ray in chords})
    reach = {node: distances(walls, {node: 0.0}, math.inf, set()) for node in ends}
    spans: list[StiffenedSpan] = []
    for start, end in combinations(ends, 2):
        across = points[end] - points[start]
        if end not in reach[start] or not across:
            continue
        rays = tuple(_shortest(walls, reach[end], start))
        outer = chords[rays[0]], -chords[rays[-1] ^ 1]
        in_line = all(chord and abs(cmath.phase(chord / across)) < _IN_LINE for chord in outer)
        if in_line and any(ray in chords for ray in rays[1:]):
            local = (np.array(points) - points[start]) * abs(across) / across
            spans += _judged(walls, rays, local)
    return sorted(spans, key=lambda span: len(span.rays))


def _shortest(walls: WallGraph, remaining: dict[int, float], node: int) -> Iterator[int]:
    while remaining[node]:
        ray = min(
            walls.fans[node], key=lambda r: walls.rays[r].length + remaining[walls.rays[r].head]
        )
        yield ray
        node = walls.rays[ray].head


def _judged(walls: WallGraph, rays: tuple[int, ...], local: np.ndarray) -> Iterator[StiffenedSpan]:
    """`local` has each node along the flat and out of it. Nothing, if it is no stiffened flat."""
    ends = walls.rays[rays[0]].tail, walls.rays[rays[-1]].head
    width, own = float(local[ends[1]].real), {ray // 2 for ray in rays}
    stations: dict[int, float] = {}  # Where on the flat each attached segment stands.
    depths = {}
    for node in (walls.rays[ray].tail for ray in rays[1:]):
        attached = list(distances(walls, {node: 0.0}, math.inf, own))
        if any(end in attached for end in ends):  # The web of a cell ties the flat to the rest.
            return
        depths[node] = float(np.ptp(local[attached].imag))
        segments = {ray // 2 for other in attached for ray in walls.fans[other]} - own
        stations |= dict.fromkeys(segments, local[node].real)
    counted = [*own, *stations]
    points = local[np.array(walls.segments)[counted]]
    heights = points.imag
    depth, t = float(np.ptp(heights)), min(walls.rays[ray].thickness for ray in rays)
    if depth > _SHALLOW * width:
        return
    if any(len(walls.fans[end]) == 1 for end in ends):
        yield StiffenedSpan(
            rays, math.inf if depth + t / 2 < least_stiffener(width, t) else 0.0, depths
        )
        return
    areas = np.abs(np.diff(points)[:, 0]) * np.array(walls.thicknesses)[counted]
    extents = np.vstack([points[: len(own)].real, *([x, x] for x in stations.values())])
    # Each part counts by the square of the deflection where it stands.
    shares = _mean_shares(extents / width)
    like = _equivalent_width(width, t, shares * areas, heights)
    yield StiffenedSpan(rays, like if like > _STOCKY * t else 0.0, depths)


def _mean_shares(ends: np.ndarray) -> np.ndarray:
    """The mean of 2 sin²(πx) between each pair of x."""
    shares: np.ndarray = 1 - np.cos(np.pi * ends.sum(axis=1)) * np.sinc(np.diff(ends)[:, 0])
    return shares


def _equivalent_width(width: float, t: float, areas: np.ndarray, heights: np.ndarray) -> float:
    """The plain plate that buckles at the same stress as the flat, taken as orthotropic.

    Its k is 2 (1 + √(1 + γ)) / (1 + δ), where γ and δ are the added stiffness and area.
    """
    middles, rises = heights.mean(axis=1), np.diff(heights)[:, 0]
    inertia = areas @ ((middles - np.average(middles, weights=areas)) ** 2 + rises**2 / 12)
    gamma = 12 * (1 - 0.3**2) * inertia / (width * t**3)
    k = 2 * (1 + math.sqrt(1 + _RESTRAINT * gamma)) * width * t / areas.sum()
    return width * math.sqrt(4 / k)
