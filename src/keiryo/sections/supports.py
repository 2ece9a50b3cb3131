"""Where the walls hold one another against local buckling."""

import math
from dataclasses import dataclass
from itertools import pairwise

from keiryo.sections.geometry import along, heading_of, local
from keiryo.sections.spans import StiffenedSpan, find_spans, least_stiffener
from keiryo.sections.walls import WallGraph, distances

LEAST_CORNER = math.radians(40) - 1e-9
"""A gentler kink does not support a plate (the least lip angle that is usual in practice)."""
_ALIKE = 1.2  # Stiffeners within this ratio of depth stand or fall together.
_FACET, _TIGHT_RADIUS = 3.0, 40.0  # In thicknesses: what still counts as a faceted corner.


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
