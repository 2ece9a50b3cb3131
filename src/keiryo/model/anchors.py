"""Where the anchor bolts of walls and columns stand, and the concrete that each has round it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import ceil
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from numpy.typing import NDArray

from keiryo.calc.grouping import grouped
from keiryo.model.building import BuildingModel
from keiryo.model.foundation import FoundationModel, Gap, Seat, depth_axis
from keiryo.model.parts import Bar, Layout, Panel, Post
from keiryo.model.plan import TOLERANCE, Plan, Point, gaps, within
from keiryo.project.blocks.building.framing import Anchorage
from keiryo.rules.foundations.anchors import HOLD_DOWN_INSET

_Floats = NDArray[np.float64]

_ARCS = 16
"""Chords in a quarter of a cone's circle. They lie inside it, and lose 0.16 % of its area."""
_SHORTEST = 150.0
"""A shorter stretch of wall beside an opening in the foundation has no bolt."""


@dataclass(frozen=True, eq=False)
class Bolt:
    part: Panel | Bar
    """A panel for a sill bolt, a post for a hold-down, or a column."""
    at: Point
    seat: Seat
    radius: float
    """Of its cone; 0 while its embedment is not given."""


@dataclass(frozen=True, eq=False)
class AnchorPlan:
    bolts: Sequence[Bolt]
    adrift: Sequence[Panel | Bar]
    """The parts that have no concrete where a bolt must stand."""

    @cached_property
    def of(self) -> dict[Panel | Bar, list[int]]:
        """The indices of each part's bolts."""
        return grouped(range(len(self.bolts)), lambda index: self.bolts[index].part)

    @cached_property
    def edges(self) -> _Floats:
        """From each bolt to the nearest edge."""
        outlines = {top: top.shape.boundary for top in self._on_top}
        near = shapely.distance([outlines[bolt.seat.top] for bolt in self.bolts], self._points)
        return np.asarray(near)

    @cached_property
    def reaches(self) -> _Floats:
        """By bolt, axis and sense: how far the concrete goes on. A skew edge shortens all four."""
        found = np.empty((len(self.bolts), 2, 2))
        for top, own in self._on_top.items():
            found[own] = _reaches(top, self._places[own])
        skew = found.min(axis=(1, 2)) - self.edges
        return np.asarray(found - skew[:, None, None])

    @cached_property
    def cones(self) -> _Floats:
        """The area of each in plan, as if it stood alone."""
        return np.asarray(shapely.area(self._cones))

    def shares(self, indices: Sequence[int], pulls: _Floats) -> _Floats:
        """The part of its cone that is left to each of one column's bolts, or of all the walls'.

        `pulls` has a row for each and a column for each case. An overlap goes by their stresses.
        """
        areas, covers = self._cells
        cover, whole = covers[:, indices], self.cones[list(indices), None]
        with np.errstate(all="ignore"):
            stresses = np.where(whole > 0, pulls / whole, 0)
            total = cover @ stresses
            shares = stresses * (cover.T @ np.where(total > 0, areas[:, None] / total, 0)) / whole
        return np.where(stresses > 0, shares.clip(max=1), 1)

    def neighbours(self, index: int) -> list[float]:
        """The three least of its four distances to an edge or halfway to another bolt."""
        room = self.reaches[index].copy()
        for offset in np.delete(self._places, index, axis=0) - self._places[index]:
            axis = int(np.abs(offset).argmax())
            side = axis, int(offset[axis] > 0)
            room[side] = min(room[side], np.hypot(*offset) / 2)
        return sorted(room.ravel().tolist())[:3]

    @cached_property
    def sides(self) -> _Floats:
        """By bolt and axis: the edge distance that decides in shear, and its area on the side."""
        found = np.empty((len(self.bolts), 2, 2))
        for part, own in self.of.items():
            # Far apart as they are, the bolts of a sill do not load one another's edge.
            groups = [[index] for index in own] if isinstance(part, Panel) else [own]
            for group in groups:
                for axis in (0, 1):
                    found[group, axis] = min(self._rows(group, axis), key=lambda row: row[1])
        return found

    def _rows(self, group: Sequence[int], axis: int) -> Iterator[tuple[float, float]]:
        """For each row across the shear, in each sense. It also holds the bolts ahead of it."""
        places = [self.bolts[index].at for index in group]
        reaches, depth = self.reaches[group].tolist(), self.bolts[group[0]].seat.depth
        for at, row in grouped(range(len(group)), lambda i: places[i][axis]).items():
            across = [places[i][1 - axis] for i in row]
            first, last = row[across.index(min(across))], row[across.index(max(across))]
            room = reaches[first][1 - axis][0], reaches[last][1 - axis][1]
            offsets = tuple(each - min(across) for each in across)
            for side, sense in enumerate((-1, 1)):
                c = min(reaches[i][axis][side] for i in row)
                ahead = sum(sense * (place[axis] - at) >= 0 for place in places)
                area = _half_circles(c, offsets, min(room[0], c), min(room[1], c), depth)
                yield c, area / ahead

    @cached_property
    def _places(self) -> _Floats:
        return np.array([bolt.at for bolt in self.bolts]).reshape(-1, 2)

    @cached_property
    def _points(self) -> NDArray[np.object_]:
        return np.asarray(shapely.points(self._places))

    @cached_property
    def _on_top(self) -> dict[Plan, list[int]]:
        return grouped(range(len(self.bolts)), lambda index: self.bolts[index].seat.top)

    @cached_property
    def _cones(self) -> NDArray[np.object_]:
        """Without what lies beyond an opening, or in a stem that is not joined to its own."""
        discs = shapely.buffer(self._points, [bolt.radius for bolt in self.bolts], quad_segs=_ARCS)
        cut = np.asarray(shapely.intersection(discs, [bolt.seat.top.shape for bolt in self.bolts]))
        parts, owners = shapely.get_parts(cut, return_index=True)
        is_own = shapely.intersects(parts, self._points[owners])
        cut[owners[is_own]] = parts[is_own]
        return cut

    @cached_property
    def _cells(self) -> tuple[_Floats, _Floats]:
        """The pieces into which the cones cut one another: their areas, and which cover each.

        The load cases of a column are its own, so what it overlaps is divided beforehand.
        """
        lines = shapely.union_all(shapely.boundary(self._cones))
        cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
        covers = np.zeros((len(cells), len(self.bolts)))
        inside = shapely.STRtree(self._cones).query(shapely.point_on_surface(cells), "intersects")
        covers[inside[0], inside[1]] = 1
        parties = grouped(range(len(self.bolts)), lambda i: _column_of(self.bolts[i].part))
        sharing = np.sum([covers[:, own].any(axis=1) for own in parties.values()], axis=0)
        return shapely.area(cells) / np.maximum(sharing, 1), covers


_PLANS: WeakKeyDictionary[BuildingModel, AnchorPlan] = WeakKeyDictionary()
"""A push checks the same bolts many times."""


def anchor_plan(model: BuildingModel) -> AnchorPlan:
    if model not in _PLANS:
        _PLANS[model] = _set_out(model)
    return _PLANS[model]


def seat_of(model: BuildingModel, column: Bar) -> Seat | None:
    return model.foundation.seat(column.foot) if model.foundation else None


def bolt_places(model: BuildingModel, layout: Layout) -> dict[Post | Panel, list[Point]]:
    """Of the hold-downs and the sill bolts at the foot of a storey."""
    openings = model.foundation.gaps if model.foundation and layout.level.index == 0 else ()
    places: dict[Post | Panel, list[Point]] = {
        post: [_hold_down_place(post)] for post in layout.posts if post.panels[0].type.hold_down
    }
    for panel in layout.panels:
        if sill := panel.type.anchors:
            places[panel] = _sill_places(panel, sill.spacing, openings)
    return places


def _set_out(model: BuildingModel) -> AnchorPlan:
    foundation, ground = model.foundation, model.layouts[0]
    if foundation is None:
        return AnchorPlan([], [])
    bolts: list[Bolt] = []
    adrift: list[Panel | Bar] = []

    def add(part: Panel | Bar, points: list[Point], design: Anchorage, seat: Seat | None) -> None:
        seats = [seat or foundation.seat(point) for point in points]
        radius = design.embedment + design.head_diameter / 2 if design.embedment else 0.0
        found = [Bolt(part, at, own, radius) for at, own in zip(points, seats, strict=True) if own]
        if points and len(found) == len(points) and all(_is_set(b, foundation) for b in found):
            bolts.extend(found)
        else:
            adrift.append(part)

    for part, points in bolt_places(model, ground).items():
        design = part.type.anchors if isinstance(part, Panel) else part.panels[0].type.hold_down
        assert design is not None
        add(part, points, design, None)
    for column in (bar for bar in model.bars if bar.is_on_base):
        base = model.marks[column.mark].exposed_base
        if base and (seat := foundation.seat(column.foot)):
            add(column, [_beside(column, place) for place in base.places], base.anchors, seat)
    return AnchorPlan(bolts, adrift)


def _is_set(bolt: Bolt, foundation: FoundationModel) -> bool:
    """What is left under an opening holds no bolt."""
    openings = (gap.segment for gap in foundation.gaps if gap.segment.contains(bolt.at))
    is_over = any(within(bolt.at[own.axis], own.extent, -TOLERANCE) for own in openings)
    return not is_over and bool(shapely.contains_xy(bolt.seat.top.shape, *bolt.at))


def _hold_down_place(post: Post) -> Point:
    if post.is_within_panel:
        return post.foot
    segment = post.panels[0].segment
    along, inset = post.foot[segment.axis], min(HOLD_DOWN_INSET, segment.length / 2)
    return segment.point(along + (inset if along == segment.extent[0] else -inset))


def _sill_places(panel: Panel, spacing: float, openings: Sequence[Gap]) -> list[Point]:
    """None if an opening keeps them further apart than their spacing."""
    whole = panel.segment
    stretches = gaps(whole, (gap.segment for gap in openings))
    if any(bare.length >= spacing for bare in gaps(whole, stretches)):
        return []
    places = []
    for own in (s for s in stretches if s.length >= min(_SHORTEST, whole.length)):
        count = ceil(own.length / spacing - 1e-9)
        places += [own.point(own.extent[0] + own.length * (i + 0.5) / count) for i in range(count)]
    return places


def _beside(column: Bar, place: Point) -> Point:
    x, y = place if depth_axis(column) else place[::-1]
    return column.foot[0] + x, column.foot[1] + y


def _column_of(part: Panel | Bar) -> Bar | None:
    return None if isinstance(part, Panel | Post) else part


def _reaches(top: Plan, points: _Floats) -> _Floats:
    """A line that runs along an edge ends where that begins."""
    starts, ends = np.array(top.edges).transpose(1, 0, 2)
    found = np.empty((len(points), 2, 2))
    for axis in (0, 1):
        with np.errstate(all="ignore"):
            t = (points[:, 1 - axis, None] - starts[:, 1 - axis]) / (ends - starts)[:, 1 - axis]
            ahead = starts[:, axis] + t * (ends - starts)[:, axis] - points[:, axis, None]
        for side, far in enumerate((-ahead, ahead)):
            found[:, axis, side] = np.where((t >= 0) & (t <= 1) & (far > 0), far, np.inf).min(
                axis=1
            )
    return found


@lru_cache(maxsize=1024)
def _half_circles(
    c: float, centres: tuple[float, ...], before: float, after: float, depth: float
) -> float:
    """Their union's area, on a face that reaches so far before the first and after the last."""
    discs = shapely.buffer(shapely.points([(x, 0) for x in centres]), c, quad_segs=4 * _ARCS)
    face = shapely.box(-before, 0, max(centres) + after, depth)
    return float(shapely.intersection(shapely.union_all(discs), face).area)
