"""The parts of a floor or a roof in each of which the framing runs one way.

Trusses run across each ridge of a hipped roof. Jacks run from each hipped end to a girder truss
under the end of the ridge. Another, across the mouth of a wing, carries the trusses that meet it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from math import inf

from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines
from keiryo.model.hips import Hip
from keiryo.model.plan import Interval, Plan, Segment, Side, merged, overlap
from keiryo.project.blocks.building.decks import Roof, TrussBay

_NOT_TILED = Text(
    "{place} 付近で、トラスの配置が屋根と一致しません。すき間も重なりもないように、"
    "屋根の全体を区分してください。",
    "Near {place} these bays do not match the roof. Divide the whole of it, with no gap and no "
    "overlap.",
)


@dataclass(frozen=True, eq=False)
class Field:
    span: int
    """The axis along which its framing runs."""
    bay: Plan
    outline: Plan
    """With its share of the overhangs."""


def truss_fields(roof: Roof, hip: Hip, bay: Plan, outline: Plan, grid: GridLines) -> list[Field]:
    bays = _given(roof.truss_bays, bay, grid) if roof.truss_bays else list(_usual(hip, bay))
    return _with_eaves(bays, outline - bay, roof.eaves, grid)


def _usual(hip: Hip, bay: Plan) -> Iterator[tuple[int, Plan]]:
    """The widest rectangle is the main roof, and what is left are its wings."""
    boxes = list(_rectangles(bay))
    for index, box in enumerate(boxes):
        yield from _hipped(box, hip, Plan.union(boxes[:index]))


def _given(given: Sequence[TrussBay], bay: Plan, grid: GridLines) -> list[tuple[int, Plan]]:
    bays, left = [], bay
    for index, each in enumerate(given):
        with at("truss_bays", index):
            box = grid.rectangle(each.x, each.y)
            if beyond := box - left:
                raise InputError(_NOT_TILED.format(place=grid.point_name(beyond.parts[0].centre)))
        bays.append((each.span.number, box))
        left -= box
    if left:
        place = grid.point_name(left.parts[0].centre)
        raise InputError(Problem(_NOT_TILED.format(place=place), ("truss_bays",)))
    return bays


def _rectangles(plan: Plan) -> Iterator[Plan]:
    yield (box := _widest(plan))
    for rest in sorted((plan - box).parts, key=lambda part: -part.area):
        yield from _rectangles(rest)


def _widest(plan: Plan) -> Plan:
    """Of the rectangles in it; of two as wide, the longer."""
    xs = plan.lines(0)
    columns = [plan.chords(1, x) for x in xs[:-1]]
    boxes: list[tuple[Interval, Interval]] = []
    for first, left in enumerate(xs[:-1]):
        rows = columns[first]
        for right, column in zip(xs[first + 1 :], columns[first:], strict=True):
            rows = [shared for row in rows for own in column if (shared := overlap(row, own))]
            boxes += (((left, right), row) for row in rows)
    return Plan.box(*max(boxes, key=lambda box: sorted(high - low for low, high in box)))


def _hipped(box: Plan, hip: Hip, laid: Plan) -> Iterator[tuple[int, Plan]]:
    """The trusses of a rectangle, and the jacks at each end that has eaves."""

    def falls_to(side: Side) -> bool:
        return any(side.segment.shared_with(eaves) for eaves in hip.eaves)

    def breadth(axis: int) -> float:
        """That of the whole roof of which it is a part: a lean-to is one half."""
        sides = [side for side in box.sides if side.segment.axis != axis]
        if any(own.segment.shared_with(other.segment) for own in sides for other in laid.sides):
            return inf
        return box.size(axis) * (1 if all(map(falls_to, sides)) else 2)

    span = min((1, 0), key=lambda axis: (breadth(axis), box.size(axis)))
    ridge, (low, high) = 1 - span, box.bounds[1 - span]
    ends = [falls_to(side) for side in box.sides if side.segment.axis == span]
    jack = min(breadth(span) / 2, (high - low) / max(sum(ends), 1)) if breadth(span) < inf else 0
    first, last = hip.snap(low + ends[0] * jack, ridge), hip.snap(high - ends[1] * jack, ridge)
    for axis, extent in ((span, (first, last)), (ridge, (low, first)), (ridge, (last, high))):
        if extent[0] < extent[1]:
            yield axis, Plan.along(ridge, extent, box.bounds[span])


def _with_eaves(
    bays: Sequence[tuple[int, Plan]], overhang: Plan, eaves: float, grid: GridLines
) -> list[Field]:
    """Each takes those that its trusses reach, then those beside it, and then the corners."""

    def grown(bay: Plan, axis: int, by: float) -> Interval:
        low, high = bay.bounds[axis]
        return grid.snap(low - by, axis), grid.snap(high + by, axis)

    outlines = {bay: [bay] for _, bay in bays}
    for (along, across), (span, bay) in product(((eaves, 0), (0, eaves), (eaves, eaves)), bays):
        reach = Plan.along(span, grown(bay, span, along), grown(bay, 1 - span, across))
        outlines[bay] += (overhang & reach).parts
        overhang -= reach
    return [Field(span, bay, Plan.union(outlines[bay])) for span, bay in bays]


def borders(fields: Sequence[Field]) -> list[Segment]:
    """The straight lines between them. Of two that cross, the longer stops at the shorter."""
    shared: dict[tuple[int, float], list[Interval]] = {}
    for one, other in combinations(fields, 2):
        for own, theirs in ((a.segment, b.segment) for a in one.bay.sides for b in other.bay.sides):
            if extent := own.shared_with(theirs):
                shared.setdefault(own.line, []).append(extent)
    runs = [Segment(*line, extent) for line, own in shared.items() for extent in merged(own)]
    runs.sort(key=lambda run: (run.length, run))

    def crosses(run: Segment, other: Segment) -> bool:
        return run.axis != other.axis and other.extent[0] < run.at < other.extent[1]

    return [
        part
        for index, run in enumerate(runs)
        for part in run.divided(other.at for other in runs[:index] if crosses(run, other))
    ]
