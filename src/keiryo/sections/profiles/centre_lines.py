"""The centre lines of an outline.

Its medial axis is found as branches between junctions and free edges. Straight stretches of
constant thickness are fitted along each branch, and carried on to where they meet or end.
"""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.cluster.hierarchy import DisjointSet
from scipy.ndimage import grey_opening
from shapely import Polygon

from keiryo.sections.geometry import Arc, Array
from keiryo.sections.joining import TOLERANCE, CentreLine, Points
from keiryo.sections.profiles.measures import mean_thickness
from keiryo.sections.profiles.triangles import Indices, Triangles, triangulate
from keiryo.sections.shapes import PIPE_FACETS
from keiryo.sections.walls import LEAST_BEND

_Graph: TypeAlias = dict[int, set[int]]

_PARALLEL = math.cos(math.radians(20))
_LEAST_RIB = 1.5
"""In radii of the circle at its root: what stands out less is a corner or a bead, not a wall."""

# In thicknesses.
_EXACT = 0.002
_OFF_LINE = 0.06
_THICKER = 0.08
_SHORTEST = 0.7
_LONGEST_CHORD = 2.2
_SERRATION = 2.0

_FLAT_SHARE = 0.7

_POINTS_PER_THICKNESS = 8
_FARTHEST_CORNER = 1.2
"""In thicknesses from the real centre line."""
_TIGHT_BEND = 3.0
"""The radius of the centre line, in thicknesses. A wider bend stays a curve."""
_NECK = 0.7
_ROUND = 1.01
_SAME_THICKNESS = 0.03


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


@dataclass(frozen=True, slots=True)
class Stretch:
    start: complex
    end: complex
    thickness: float
    first: int
    last: int
    """Where it begins and ends among the triangles of its branch."""
    flat: bool = True
    """False for a chord of a curved wall."""

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def middle(self) -> complex:
        return (self.start + self.end) / 2

    @property
    def direction(self) -> complex:
        return (self.end - self.start) / self.length

    def local(self, point: complex) -> complex:
        """Along the stretch from its start, and to its left."""
        return (point - self.start) / self.direction


@dataclass(slots=True, eq=False)
class _Joint:
    """The triangles of a corner, junction or free edge, and the stretches that end there."""

    triangles: list[int] = field(default_factory=list)
    stretches: list[Stretch] = field(default_factory=list)


def centre_lines(metal: Polygon) -> list[CentreLine]:
    if ring := _round_tube(metal):
        return [ring]
    skeleton = _skeleton_of(triangulate(metal, mean_thickness(metal) / _POINTS_PER_THICKNESS))
    ends = _ends(skeleton)
    joints = {joint for pair in ends.values() for joint in pair}
    nodes = {joint: _node(metal, skeleton, joint) for joint in joints}
    thicknesses = _nominal_thicknesses(list(ends))
    pairs = Counter(map(frozenset, ends.values()))
    lines = []
    for stretch, (tail, head) in ends.items():
        points = [nodes[tail], nodes[head]]
        # A node off the wall's own line is reached by a short link, so that the wall stays put.
        # So are the two sides of a small cell, which would otherwise coincide.
        leeway = stretch.thickness / 2 if pairs[frozenset((tail, head))] == 1 else TOLERANCE
        for position, own in ((1, stretch.start), (-1, stretch.end)):
            if abs(stretch.local(points[min(position, 0)]).imag) > leeway:
                points.insert(position, own)
        lines.append(CentreLine(tuple((p.real, p.imag) for p in points), thicknesses[stretch]))
    return lines


def reach_of(metal: Polygon, origin: complex, direction: complex) -> list[float]:
    """The distances ahead at which a line crosses the outline, nearest first."""
    far = origin + direction * metal.length
    ray = shapely.LineString([(origin.real, origin.imag), (far.real, far.imag)])
    crossings = shapely.get_coordinates(ray.intersection(metal.boundary)) @ (1, 1j)
    return sorted(np.abs(crossings - origin).tolist())


def _round_tube(metal: Polygon) -> CentreLine | None:
    """Two concentric circles are a shell, with a rule of its own, and not a ring of plates."""
    if len(metal.interiors) != 1:
        return None
    centre, radii = metal.centroid, []
    for ring in shapely.get_rings(metal):
        if shapely.hausdorff_distance(centre, ring) > _ROUND * centre.distance(ring):
            return None
        radii.append(math.sqrt(Polygon(ring).area / math.pi))
    circle = Arc((centre.x, centre.y), sum(radii) / 2, 0.0, math.tau)
    return CentreLine(
        tuple(circle.chords(PIPE_FACETS)[:-1]), round(radii[0] - radii[1], 2), closed=True
    )


def _ends(skeleton: Skeleton) -> dict[Stretch, tuple[_Joint, _Joint]]:
    """Every stretch, with the joints at its start and its end."""
    fitted = [_along(skeleton, branch) for branch in skeleton.branches]
    junctions = DisjointSet(end for branch, _ in fitted for end in (branch[0], branch[-1]))
    for branch, stretches in fitted:
        if not stretches and skeleton.tips.isdisjoint(branch):
            junctions.merge(branch[0], branch[-1])
    joints: dict[Hashable, _Joint] = defaultdict(_Joint)
    for junction in junctions:
        joints[junctions[junction]].triangles.append(junction)
    ends = {}
    for branch, stretches in fitted:
        between = [_Joint(branch[a.last : b.first + 1]) for a, b in pairwise(stretches)]
        row = [joints[junctions[branch[0]]], *between, joints[junctions[branch[-1]]]]
        for stretch, pair in zip(stretches, pairwise(row), strict=False):
            ends[stretch] = pair
            for joint in pair:
                joint.stretches.append(stretch)
    return ends


def _along(skeleton: Skeleton, branch: list[int]) -> tuple[list[int], list[Stretch]]:
    stretches = _stretches_along(skeleton, branch)
    if len(skeleton.branches) == 1 and branch[0] == branch[-1] and stretches:
        # Open a ring in the middle of a wall, where no corner is cut in two.
        longest = max(stretches, key=lambda one: one.length)
        middle = (longest.first + longest.last) // 2
        branch = branch[middle:] + branch[1 : middle + 1]
        stretches = _stretches_along(skeleton, branch)
    if not stretches:
        return branch, list(_link(skeleton, branch))
    return branch, list(_with_necks(skeleton, branch, _squared(skeleton, branch, stretches)))


def _link(skeleton: Skeleton, branch: list[int]) -> Iterator[Stretch]:
    """What joins two junctions with no wall between them, unless they are close enough to merge."""
    mesh = skeleton.mesh
    start, end = mesh.centres[[branch[0], branch[-1]]].tolist()
    apart = abs(end - start) > mesh.radii[[branch[0], branch[-1]]].sum()
    if apart and skeleton.tips.isdisjoint(branch):
        yield Stretch(start, end, 2 * float(mesh.radii[branch].min()), 0, len(branch) - 1)


def _squared(skeleton: Skeleton, branch: list[int], stretches: list[Stretch]) -> list[Stretch]:
    """Without the chords of each tight bend: its two flats meet at a corner."""
    chords = set[Stretch]()
    for a, b in pairwise(one for one in stretches if one.flat):
        corner = _meeting(skeleton, _Joint(branch[a.last : b.first + 1], [a, b]))
        if corner is None:
            continue
        setbacks = a.local(corner).real - a.length, -b.local(corner).real
        radius = _TIGHT_BEND * max(a.thickness, b.thickness)
        tight = radius * math.tan(abs(cmath.phase(b.direction / a.direction)) / 2)
        if all(0 < setback <= tight for setback in setbacks):
            chords.update(one for one in stretches if a.last < one.first < b.first)
    return [one for one in stretches if one not in chords]


def _with_necks(
    skeleton: Skeleton, branch: list[int], stretches: list[Stretch]
) -> Iterator[Stretch]:
    """A deep notch is too short to be fitted, yet the plate is no stiffer than it."""
    for a, b in pairwise(stretches):
        yield a
        neck = 2 * float(skeleton.mesh.radii[branch[a.last : b.first + 1]].min())
        if neck < _NECK * min(a.thickness, b.thickness) and a.end != b.start:
            yield replace(a, start=a.end, end=b.start, thickness=neck, first=a.last, last=b.first)
    yield stretches[-1]


def _node(metal: Polygon, skeleton: Skeleton, joint: _Joint) -> complex:
    centres = skeleton.mesh.centres[joint.triangles]
    middle = complex(centres[np.abs(centres - centres.mean()).argmin()])
    longest = max(joint.stretches, key=lambda one: one.length)
    if len(joint.stretches) == 1:
        at_end = longest.local(middle).real > longest.length / 2
        last, way = (longest.end, 1) if at_end else (longest.start, -1)
        outward = way * longest.direction
        return last + outward * min(reach_of(metal, last, outward), default=0.0)
    if (meeting := _meeting(skeleton, joint)) is not None:
        return meeting
    # A straight wall runs on past a lump; the two leaves of a hem meet between them.
    off, half = longest.local(middle).imag, longest.thickness / 2
    in_line = all(abs(longest.local(one.middle).imag) <= half for one in joint.stretches)
    return middle - 1j * off * longest.direction if in_line or abs(off) <= half else middle


def _meeting(skeleton: Skeleton, joint: _Joint) -> complex | None:
    """Where the lines cross, if that is near. Of three or more, the longest are held best."""
    normals = 1j * np.array([one.direction for one in joint.stretches])
    if np.abs((normals[:, None] / normals).imag).max() < math.sin(LEAST_BEND):
        return None
    starts = np.array([one.start for one in joint.stretches])
    weights = np.array([one.length for one in joint.stretches])
    rows = np.column_stack([normals.real, normals.imag]) * weights[:, None]
    point = complex(*np.linalg.lstsq(rows, (starts / normals).real * weights)[0])
    mesh = skeleton.mesh
    nearest = min(joint.triangles, key=lambda triangle: abs(mesh.centres[triangle] - point))
    is_near = abs(mesh.centres[nearest] - point) <= _FARTHEST_CORNER * 2 * mesh.radii[nearest]
    return point if is_near else None


def _nominal_thicknesses(stretches: Sequence[Stretch]) -> dict[Stretch, float]:
    """A curved wall measures a little off; it takes the thickness of a longer one like it."""
    known: list[float] = []
    nominal = {}
    for one in sorted(stretches, key=lambda one: -one.length):
        alike = (t for t in known if abs(one.thickness / t - 1) < _SAME_THICKNESS)
        nominal[one] = next(alike, max(round(one.thickness, 2), 0.01))
        known.append(nominal[one])
    return nominal


def _stretches_along(skeleton: Skeleton, branch: list[int]) -> list[Stretch]:
    """In order. The longest is taken first, so that a flat wall keeps its exact line."""
    places = _measured(skeleton, branch)
    triangles = np.array(branch)[places]
    middles, t = skeleton.cuts.middles[triangles], skeleton.cuts.thicknesses[triangles]
    found, pending = [], [(0, len(places))]
    while pending:
        low, high = pending.pop()
        if high - low < 3:
            continue
        start, stop = (low + i for i in _longest(middles[low:high], t[low:high]))
        pending += (low, start), (stop, high)
        if stop - start >= 3:
            found += _pieces(middles[start:stop], t[start:stop], places[start:stop])
    kept = (one for one in found if one.length >= _SHORTEST * one.thickness)
    return sorted(kept, key=lambda one: one.first)


def _measured(skeleton: Skeleton, branch: list[int]) -> Indices:
    """The places along a branch that show its wall. A serrated wall shows at the roots."""
    places = np.flatnonzero(skeleton.cuts.in_wall[branch])
    if len(places) < 3:
        return places
    triangles = np.array(branch)[places]
    t = skeleton.cuts.thicknesses[triangles]
    spacing = np.abs(np.diff(skeleton.cuts.middles[triangles])).mean()
    roots = grey_opening(t, max(1, round(_SERRATION * np.median(t) / spacing)), mode="nearest")
    measured: Indices = places[t <= (1 + _THICKER / 2) * roots]
    return measured


def _longest(middles: Points, t: Array) -> tuple[int, int]:
    """The range of cuts that one line and one thickness fit best."""
    best, index = (0.0, 0, len(t)), np.arange(len(t))
    for span, firsts in _chords(len(t)):
        if 3 * span < best[2] - best[1] and best[0]:
            break
        seeds = firsts[:, None] + span // 2
        origin, chord = middles[firsts, None], (middles[firsts + span] - middles[firsts])[:, None]
        off = np.abs(((middles - origin) * np.exp(-1j * np.angle(chord))).imag) / t[seeds]
        thicker = np.abs(t / t[seeds] - 1)
        misfit = (off > _OFF_LINE) | (thicker > _THICKER)
        start = np.where(misfit & (index <= seeds), index + 1, 0).max(axis=1)
        stop = np.where(misfit & (index >= seeds), index, len(t)).min(axis=1)
        worth = 1 + (off < _EXACT) + (thicker < _EXACT)
        scores = (worth * ((index >= start[:, None]) & (index < stop[:, None]))).sum(axis=1)
        k = int(scores.argmax())
        best = max(best, (float(scores[k]), int(start[k]), int(stop[k]))) if scores[k] else best
    return best[1], best[2]


def _chords(count: int) -> Iterator[tuple[int, Indices]]:
    """Ever shorter spans, each with the cuts from which to try it."""
    span = count - 1
    while span:
        yield span, np.arange(0, count - span, max(1, span // 3))
        span //= 2


def _pieces(middles: Points, t: Array, places: Indices) -> list[Stretch]:
    """One flat, or chords short enough to be recognised as the facets of a bend."""
    whole = _fitted(middles, t, places)
    count = min(math.ceil(whole.length / (_LONGEST_CHORD * whole.thickness)), len(t) // 3)
    if whole.flat or count < 2:
        return [whole]
    parts = np.array_split(np.arange(len(t)), count)
    return [replace(_fitted(middles[i], t[i], places[i]), flat=False) for i in parts]


def _fitted(middles: Points, t: Array, places: Indices) -> Stretch:
    """By medians, which the start of a bend or a fillet does not disturb."""
    half = len(t) // 2
    chord = np.exp(1j * np.angle(middles[-1] - middles[0]))
    turn = np.median(np.angle((middles[half:] - middles[:-half]) / chord))
    direction = complex(chord * np.exp(1j * turn))
    local, thickness = (middles - middles[0]) / direction, float(np.median(t))
    offset = np.median(local.imag)
    start, end = (
        complex(middles[0] + (along + 1j * offset) * direction)
        for along in (local.real.min(), local.real.max())
    )
    flat = np.mean(np.abs(local.imag - offset) < _EXACT * thickness) > _FLAT_SHARE
    return Stretch(start, end, thickness, int(places[0]), int(places[-1]), bool(flat))


def _skeleton_of(mesh: Triangles) -> Skeleton:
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
