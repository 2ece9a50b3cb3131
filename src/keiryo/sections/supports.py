"""Where the walls hold one another against local buckling.

Each of a row of small ribs is deep enough for the strip beside it, yet the flat buckles as a whole
and takes them along. So every flat between any two supports is judged with all that it carries.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from keiryo.sections.geometry import along, heading_of, local
from keiryo.sections.walls import WallGraph, distances

LEAST_CORNER = math.radians(40) - 1e-9
"""A gentler kink does not support a plate (the least lip angle that is usual in practice)."""
_ALIKE = 1.2  # Stiffeners within this ratio of depth stand or fall together.
_FACET, _TIGHT_RADIUS = 3.0, 40.0  # In thicknesses: what still counts as a faceted corner.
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


@dataclass(frozen=True, slots=True)
class RayRun:
    """Rays end to end with no support between them, and whether each end is held."""

    rays: tuple[int, ...]
    held: tuple[bool, bool]

    def reversed(self) -> "RayRun":
        return RayRun(tuple(ray ^ 1 for ray in reversed(self.rays)), self.held[::-1])


def find_runs(
    walls: WallGraph, *, judge_stiffeners: bool, judge_flats: bool = True
) -> list[RayRun]:
    """Split the walls at corners and junctions.

    With `judge_stiffeners`, a rib or lip too shallow to hold its plate is not a support: the plate
    runs on past it, or has a free edge there. With `judge_flats` as well, nor are ribs and grooves
    that buckle together with their flat.
    """
    onward: dict[int, int] = {}
    for fan in walls.fans:
        if len(fan) == 2 and abs(walls.turn(*fan)) < LEAST_CORNER:
            onward[fan[0] ^ 1], onward[fan[1] ^ 1] = fan[1], fan[0]
    for chain in _chains(walls, onward):
        for ray in _faceted_corners(walls, chain):
            onward.pop(onward.pop(ray ^ 1) ^ 1)
    spans = find_spans(walls, _chains(walls, onward)) if judge_stiffeners and judge_flats else []
    while True:
        chains = _chains(walls, onward)
        sides = [side for chain in chains for side in (chain, _back(chain))]
        weak = {side[0] for side in sides if not _is_held(walls, side, judge_stiffeners)}
        starts = {side[0] for side in sides if side[0] ^ 1 not in onward}
        widths = {side[0]: sum(walls.rays[ray].length for ray in side) for side in sides}
        carried = any(_carry_over(walls, onward, span, weak, widths) for span in spans)
        if not (carried or _bridge(walls, onward, weak & starts, starts)):
            return [RayRun(c, (c[0] not in weak, c[-1] ^ 1 not in weak)) for c in chains]


def _back(chain: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(ray ^ 1 for ray in reversed(chain))


def _chains(walls: WallGraph, onward: dict[int, int]) -> list[tuple[int, ...]]:
    chains, seen = [], set[int]()
    # Chains with ends come first; whatever is left over is a ring.
    for ray in sorted(range(len(walls.rays)), key=lambda ray: ray ^ 1 in onward):
        chain = []
        while ray // 2 not in seen:
            seen.add(ray // 2)
            chain.append(ray)
            ray = onward.get(ray, ray)
        if chain:
            chains.append(tuple(chain))
    return chains


def _faceted_corners(walls: WallGraph, chain: tuple[int, ...]) -> list[int]:
    """The ray that leaves the middle of each tight bend that is drawn as short facets."""
    rays = walls.rays
    if rays[chain[0]].tail == rays[chain[-1]].head and len(chain) > 1:
        longest = max(range(len(chain)), key=lambda i: rays[chain[i]].length)
        if abs(walls.turn(chain[-1] ^ 1, chain[0])) < LEAST_CORNER and (
            len(walls.fans[rays[chain[0]].tail]) == 2
        ):
            chain = chain[longest:] + chain[: longest + 1]
    clusters: list[list[tuple[int, float]]] = []
    for before, ray in pairwise(chain):
        turn = walls.turn(before ^ 1, ray)
        is_facet = rays[before].length <= _FACET * rays[before].thickness
        if not (clusters and is_facet and turn * clusters[-1][-1][1] > 0):
            clusters.append([])
        clusters[-1].append((ray, turn))
    corners = []
    for cluster in clusters:
        turn = abs(sum(turn for _, turn in cluster))
        length = sum(rays[ray].length for ray, _ in cluster[:-1])
        middle = cluster[len(cluster) // 2][0]
        tight = length <= _TIGHT_RADIUS * rays[middle].thickness * turn
        if tight and LEAST_CORNER <= turn < 1.5 * math.pi:
            corners.append(middle)
    return corners


def _carry_over(
    walls: WallGraph,
    onward: dict[int, int],
    span: StiffenedSpan,
    weak: set[int],
    widths: dict[int, float],
) -> bool:
    """Carry a flat on past its weakest stiffeners; False if they all hold it."""
    stops = [(a, b) for a, b in pairwise(span.rays) if a not in onward and b ^ 1 not in onward]
    failing = [(a, b) for a, b in stops if a ^ 1 in weak or b in weak]
    widest = max((widths[ray] for a, b in stops for ray in (a ^ 1, b)), default=math.inf)
    if not failing and widest < span.least_width:
        depths = [span.depths[walls.rays[b].tail] for _, b in stops]
        failing = [s for s, d in zip(stops, depths, strict=True) if d <= _ALIKE * min(depths)]
    for a, b in failing:
        onward[a], onward[b ^ 1] = b, a ^ 1
    return bool(failing)


def _bridge(walls: WallGraph, onward: dict[int, int], weak: set[int], starts: set[int]) -> bool:
    """Carry one plate straight on past a support that is too weak; False if there is none."""
    for ray in sorted(weak):
        fan = walls.fans[walls.rays[ray].tail]
        for other in fan if len(fan) > 2 else ():
            if other in starts and other != ray and abs(walls.turn(ray, other)) < LEAST_CORNER:
                onward[ray ^ 1], onward[other ^ 1] = other, ray
                return True
    return False


def _is_held(walls: WallGraph, chain: tuple[int, ...], judge: bool) -> bool:
    """Whether the walls at the start of a chain stand far enough out of its plane to hold it."""
    first, last = walls.rays[chain[0]], walls.rays[chain[-1]]
    if len(walls.fans[first.tail]) == 1:
        return False
    if not judge or first.tail == last.head:
        return True
    b = sum(walls.rays[ray].length for ray in chain)
    t = min(walls.rays[ray].thickness for ray in chain)
    needed = least_stiffener(b, t)
    fan = walls.fans[first.tail]
    for group in walls.cell_groups:
        corner = (r for r in fan if r != chain[0] and r // 2 in group)
        if chain[0] // 2 in group and (
            len(fan) == 2 or any(abs(walls.turn(chain[0], r)) >= LEAST_CORNER for r in corner)
        ):
            needed /= 2  # The far side of the cell ties the corner as well.
    origin = walls.nodes[first.tail]
    heading = heading_of(origin, walls.nodes[last.head])
    reach, own = needed / math.sin(LEAST_CORNER), {ray // 2 for ray in chain}
    offsets = [0.0]
    for node, distance in distances(walls, {first.tail: 0.0}, reach, own).items():
        for ray in (walls.rays[r] for r in walls.fans[node] if r // 2 not in own):
            end = along(walls.nodes[node], ray.heading, min(ray.length, reach - distance))
            offsets.append(local(end, origin, heading)[1])
    return max(offsets) - min(offsets) + min(t / 2, needed / 4) >= needed
