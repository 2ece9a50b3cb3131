"""The centre lines of an outline: its stretches, carried on to where they meet or end."""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet
from shapely import Polygon

from keiryo.sections.geometry import Arc
from keiryo.sections.joining import TOLERANCE, CentreLine
from keiryo.sections.profiles.measures import mean_thickness
from keiryo.sections.profiles.skeleton import Skeleton, skeleton_of
from keiryo.sections.profiles.stretches import Stretch, stretches_along
from keiryo.sections.profiles.triangles import triangulate
from keiryo.sections.shapes import PIPE_FACETS
from keiryo.sections.walls import LEAST_BEND

_POINTS_PER_THICKNESS = 8
_FARTHEST_CORNER = 1.2
"""In thicknesses from the real centre line."""
_TIGHT_BEND = 3.0
"""The radius of the centre line, in thicknesses. A wider bend stays a curve."""
_NECK = 0.7
_ROUND = 1.01
_SAME_THICKNESS = 0.03


@dataclass(slots=True, eq=False)
class _Joint:
    """The triangles of a corner, junction or free edge, and the stretches that end there."""

    triangles: list[int] = field(default_factory=list)
    stretches: list[Stretch] = field(default_factory=list)


def centre_lines(metal: Polygon) -> list[CentreLine]:
    if ring := _round_tube(metal):
        return [ring]
    skeleton = skeleton_of(triangulate(metal, mean_thickness(metal) / _POINTS_PER_THICKNESS))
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
    stretches = stretches_along(skeleton, branch)
    if len(skeleton.branches) == 1 and branch[0] == branch[-1] and stretches:
        # Open a ring in the middle of a wall, where no corner is cut in two.
        longest = max(stretches, key=lambda one: one.length)
        middle = (longest.first + longest.last) // 2
        branch = branch[middle:] + branch[1 : middle + 1]
        stretches = stretches_along(skeleton, branch)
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
