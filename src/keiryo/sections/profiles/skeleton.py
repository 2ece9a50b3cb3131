"""The medial axis of an outline, as branches between junctions and free edges."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from keiryo.sections.geometry import Array
from keiryo.sections.joining import Points
from keiryo.sections.profiles.triangles import Triangles

_Graph: TypeAlias = dict[int, set[int]]

_PARALLEL = math.cos(math.radians(20))
_LEAST_RIB = 1.5
"""In radii of the circle at its root: what stands out less is a corner or a bead, not a wall."""


@dataclass(frozen=True, slots=True)
class Cuts:
    """The cut straight across the metal in each triangle."""

    middles: Points
    thicknesses: Array
    in_wall: NDArray[np.bool_]
    """Whether it runs between nearly parallel faces, not into a corner or a junction."""


@dataclass(frozen=True, slots=True)
class Skeleton:
    mesh: Triangles
    cuts: Cuts
    branches: list[list[int]]
    """Triangles in order. A ring with no junction ends where it starts."""
    tips: frozenset[int]


def skeleton_of(mesh: Triangles) -> Skeleton:
    graph = {i: set(row) - {-1} for i, row in enumerate(mesh.neighbours.tolist())}
    cuts = _cuts(mesh)
    _prune(graph, mesh, cuts)
    tips = frozenset(node for node, around in graph.items() if len(around) == 1)
    return Skeleton(mesh, cuts, list(_branches(graph)), tips)


def _cuts(mesh: Triangles) -> Cuts:
    """From the middle of a triangle's side on the outline: exact between parallel faces."""
    on_outline = mesh.neighbours < 0
    order = (on_outline.argmax(axis=1)[:, None] + np.arange(3)) % 3
    apex, start, end = mesh.points[np.take_along_axis(mesh.corners, order, axis=1)].T
    inward = 1j * (end - start) / np.abs(end - start)
    thicknesses = ((apex - start) / inward).real
    facing = ((apex - mesh.centres) / inward).real / mesh.radii
    in_wall = (on_outline.sum(axis=1) == 1) & (facing > _PARALLEL)
    return Cuts((start + end + inward * thicknesses) / 2, thicknesses, in_wall)


def _walk(graph: _Graph, start: int, onward: int) -> list[int]:
    path = [start, onward]
    while len(graph[path[-1]]) == 2 and path[-1] != start:
        (following,) = graph[path[-1]] - {path[-2]}
        path.append(following)
    return path


def _prune(graph: _Graph, mesh: Triangles, cuts: Cuts) -> None:
    """Remove the twigs that the medial axis sends into every convex corner."""
    # A twig is judged with all that was pruned from it, or a rib would be eaten away bit by bit.
    pruned: dict[int, list[int]] = {}
    while True:
        twigs = []
        for tip in [node for node, around in graph.items() if len(around) == 1]:
            *twig, root = _walk(graph, tip, *graph[tip])
            whole = twig + [other for node in twig for other in pruned.get(node, ())]
            reach = np.abs(mesh.points[mesh.corners[whole]] - mesh.centres[root]).max()
            is_rib = reach > (1 + _LEAST_RIB) * mesh.radii[root] and cuts.in_wall[whole].any()
            if len(graph[root]) > 2 and not is_rib:
                twigs.append((twig, root, whole))
        if not twigs:
            return
        for twig, root, whole in twigs:
            graph[root].remove(twig[-1])
            pruned.setdefault(root, []).extend(whole)
            for node in twig:
                del graph[node]


def _branches(graph: _Graph) -> Iterator[list[int]]:
    ends = [node for node, around in graph.items() if len(around) != 2] or [min(graph)]
    walked = set[tuple[int, int]]()
    for node in ends:
        for onward in sorted(graph[node]):
            if (node, onward) not in walked:
                path = _walk(graph, node, onward)
                walked.add((path[-1], path[-2]))
                yield path
