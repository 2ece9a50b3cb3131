"""The horizontal forces on one level, each spread over the part of the plan on which it acts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import dist
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.masses import lumps_of
from keiryo.analysis.building.transfers import STATICS, Transfer
from keiryo.frame.model import Floats, Indices
from keiryo.model import Deck, Level, Panel, Plan, Point, Point3, Segment, WallFace

_GAUSS = 0.5 + np.array([-1, 1]) / (2 * np.sqrt(3))
"""Two points on (0, 1) whose mean integrates a cubic exactly."""
_SLIVER = 1e-12
"""Of a load: less is round-off."""


class Line(NamedTuple):
    """Or a point. Its load is the mean times 1 - `skew` at the start and 1 + `skew` at the end."""

    start: Point
    end: Point
    skew: float = 0.0


class PlanLoad(NamedTuple):
    """A load, or the force of whatever holds the level, even over a convex area or on a line."""

    shape: Plan | Line
    force: Floats
    """(cases, XY)"""
    holder: Segment | None = None
    """Where the wall, brace or column stands whose force it is, along the axis of that force."""


@dataclass(frozen=True, eq=False)
class Pieces:
    """Loads that are cut at lines across the plan. Arrays have one row a piece."""

    u: Floats
    """Of its centroid, along the axis on which the cuts are measured."""
    v: Floats
    reach: Floats
    """(pieces, 2): the least and the greatest v of its load."""
    force: Floats
    """(pieces, cases, XY)"""


def plan_loads(path: LoadPath, level: Level) -> list[PlanLoad]:
    """The wind, the earthquake, and the shear walls above and below. Together they balance."""
    held = list(_of_shear_walls(path, level))
    patches = {patch.centre: patch.plan for patch in path.actions.decks}
    loads, count = [], len(path.actions.cases)
    shaking = -np.sum([load.force for load in held], axis=0)
    # In a push, the level's own force is what its walls leave over.
    shaking[:count] = 0
    for each in (*path.bearing.transfers, *path.lateral.transfers):
        if each.target is not level or isinstance(each.source, Panel):
            continue
        force = np.zeros(shaking.shape)
        force[:count] = each.force[STATICS, :, :2]
        if each.source is level:
            shaking += force
        else:
            loads.append(PlanLoad(_shape(each, patches), force))
    shaking /= path.masses[level.index].weight
    masses = (PlanLoad(shape, weight * shaking) for shape, weight in _masses(path, level))
    return [*held, *loads, *masses]


def _of_shear_walls(path: LoadPath, level: Level) -> Iterator[PlanLoad]:
    """Those below hold the level, and those above push it."""
    count = len(path.actions.cases)
    for layout, sign in zip(path.model.layouts[level.index :], (-1, 1), strict=False):
        for wall in layout.shear_walls:
            force = np.zeros((len(path.actions.names), 2))
            force[:count, wall.segment.axis] = path.lateral.shears[wall][STATICS]
            force[count:, wall.segment.axis] = path.wall_shears[wall][count:]
            yield PlanLoad(Line(*wall.segment.ends), sign * force, wall.segment)


def _shape(transfer: Transfer, patches: Mapping[Point3, Plan]) -> Plan | Line:
    """A face hands the level its resultant, which is spread again here."""
    source, start = transfer.source, transfer.start
    if transfer.is_point and isinstance(source, Deck) and start in patches:
        return patches[start]
    if transfer.is_point and isinstance(source, WallFace):
        return _trapezoid(source.segment, start[:2])
    return Line(start[:2], transfer.end[:2])


def _trapezoid(segment: Segment, centroid: Point) -> Line:
    return Line(*segment.ends, 6 * dist(segment.ends[0], centroid) / segment.length - 3)


def _masses(path: LoadPath, level: Level) -> Iterator[tuple[Plan | Line, float]]:
    patches = [patch for patch in path.actions.decks if patch.deck.level == level.index]
    yield from ((patch.plan, patch.area * patch.weight) for patch in patches)
    spread = {(patch.centre, patch.area * patch.weight) for patch in patches}
    for lump in path.bearing.lumps:
        if lump.level == level.index and (lump.point, lump.weight) not in spread:
            start, end = lump.line.ends if lump.line else (lump.point[:2],) * 2
            yield Line(start, end), lump.weight
    for own in path.actions.weights:
        if own.part.level.index - level.index in (0, 1):
            weight = sum(lump.weight for lump in lumps_of(own) if lump.level == level.index)
            yield Line(*own.part.line), weight


def load_edges(path: LoadPath, level: Level, loads: Sequence[PlanLoad], axis: int) -> set[float]:
    """Where along `axis` a load is concentrated, or one that is laid on the level ends."""
    lines = (load.shape for load in loads if isinstance(load.shape, Line))
    placed = (load.segment for load in path.actions.placed if load.on is level)
    added = (load.plan for load in path.actions.unit_loads.added if load.level == level.index)
    return {
        *(start[axis] for start, end, _ in lines if start[axis] == end[axis]),
        *(end[axis] for segment in placed for end in segment.ends),
        *(at for plan in added for at in plan.lines(axis)),
    }


def cut_up(loads: Sequence[PlanLoad], axis: int, cuts: Sequence[float]) -> Pieces:
    """At `cuts` along `axis`, with the force and the centroid of each piece exact."""
    rows = [(n, *edge) for n, load in enumerate(loads) for edge in _edges(load.shape, axis)]
    edges = np.array(rows).T
    owner, (u0, u1, v0, v1, w0, w1) = edges[0].astype(np.intp), edges[1:, :, None, None]
    bounds = np.array([-np.inf, *cuts, np.inf])[:, None]
    # How far along each edge each cut is. A load along a cut falls whole on one side of it.
    is_along = u0 == u1
    passed = np.where(is_along, bounds > u0, (bounds - u0) / np.where(is_along, 1, u1 - u0))
    passed = passed.clip(0, 1)
    stretch = np.diff(passed, axis=1)
    t = passed[:, :-1] + stretch * _GAUSS
    weights = (w0 + (w1 - w0) * t) * np.abs(stretch)
    moments = [weights, weights * (u0 + (u1 - u0) * t), weights * (v0 + (v1 - v0) * t)]
    firsts = np.searchsorted(owner, np.arange(len(loads)))
    size, along, across = np.add.reduceat(np.sum(moments, axis=3), firsts, axis=1)
    shares = size / size.sum(axis=1, keepdims=True)
    own: tuple[Indices, ...] = np.nonzero(np.abs(shares) > _SLIVER)
    forces = np.array([load.force for load in loads])[own[0]] * shares[own][:, None, None]
    reach = np.array([_reach(load.shape, 1 - axis) for load in loads])[own[0]]
    return Pieces(along[own] / size[own], across[own] / size[own], reach, forces)


def _edges(shape: Plan | Line, axis: int) -> Iterator[tuple[float, ...]]:
    """u, v and the load at both ends of each. An area is the signed sum under its sides."""
    if isinstance(shape, Line):
        start, end, skew = shape
        yield start[axis], end[axis], start[1 - axis], end[1 - axis], 1 - skew, 1 + skew
        return
    base = shape.bounds[1 - axis][0]
    for start, end in shape.edges:
        if run := end[axis] - start[axis]:
            near, far = start[1 - axis] - base, end[1 - axis] - base
            yield start[axis], end[axis], base + near / 2, base + far / 2, near * run, far * run


def _reach(shape: Plan | Line, axis: int) -> Sequence[float]:
    if isinstance(shape, Line):
        return sorted((shape.start[axis], shape.end[axis]))
    return shape.bounds[axis]
