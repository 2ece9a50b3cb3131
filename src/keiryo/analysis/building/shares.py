"""The load on a wall, a beam or a post, taken apart into unit loads times the sizes they act on.

It follows the arrivals back up, for design. Loads are positive downwards, in N and mm.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache
from itertools import pairwise
from math import prod
from typing import Any

import numpy as np

from keiryo.analysis.building.arrivals import Arrival, LoadsOnParts
from keiryo.analysis.building.load_cases import DEAD
from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.own_weights import OwnWeight
from keiryo.analysis.building.patches import DeckPatch
from keiryo.analysis.building.studs import StudLoads
from keiryo.analysis.building.transfers import DESIGN, STATICS, Node
from keiryo.calc.grouping import grouped
from keiryo.frame.model import Floats
from keiryo.model import Bar, Bearer, Interval, Panel, Post, WallPart, middle
from keiryo.rules.shear_walls import overturning_force

_HAIR = 1e-6
"""In mm."""
_ALIKE = 9
"""The decimals to which two loads or sizes agree, if they are to be listed as one."""


class Cause(Enum):
    CARRIED = auto()
    """A floor, a roof or a fixture."""
    OVERHANG = auto()
    """The part of a floor or roof outside its bay."""
    WALL = auto()
    OWN_WEIGHT = auto()
    OVERTURNING = auto()


@dataclass(frozen=True, eq=False)
class Share:
    """`unit` times its sizes and `factor`. It is on a mm², on a mm or whole, as those are given."""

    source: Node
    cause: Cause
    through: tuple[Bearer, ...]
    """The part that first takes it, and then any walls under that."""
    unit: Floats
    """By load case."""
    factor: float = 1.0
    """For continuous framing, a taper, and the lever of a beam on the way."""
    certain: float = 1.0
    """The part of its dead load that statics have. The rest is added for safety."""
    width: float | None = None
    length: float | None = None
    area: float | None = None
    """In place of both, for what comes straight to a point."""

    @property
    def force(self) -> Floats:
        """Or a line load, while it has no length."""
        sizes = (size for size in (self.width, self.length, self.area) if size is not None)
        return self.unit * prod(sizes, start=self.factor)

    def times(self, factor: float) -> "Share":
        return replace(self, factor=self.factor * factor)


@dataclass(frozen=True, eq=False)
class LineShare:
    """A share that is a line load."""

    share: Share
    extent: Interval
    taper: Interval = (1.0, 1.0)
    """What multiplies it at each end."""

    def at(self, x: float) -> Share:
        return self._scaled(float(np.interp(x, self.extent, self.taper)))

    def over(self, low: float, high: float, lever: Callable[[float], float]) -> Share | None:
        """The force of what lies between two places, each mm of it times a straight `lever`."""
        low, high = max(low, self.extent[0]), min(high, self.extent[1])
        if high - low <= _HAIR:
            return None
        places = low, middle((low, high)), high
        tapers, simpson = np.interp(places, self.extent, self.taper), np.array([1, 4, 1]) / 6
        size = float(tapers[1] or tapers[0])
        length = (high - low) * float(simpson @ (tapers * list(map(lever, places))))
        return replace(self._scaled(size), length=length / size) if size else None

    def _scaled(self, by: float) -> Share:
        share = self.share
        return share.times(by) if share.width is None else replace(share, width=share.width * by)


class LoadShares:
    """In the load cases at `cases`. Shares that are alike in those are listed as one."""

    def __init__(
        self, path: LoadPath, arrivals: LoadsOnParts, studs: StudLoads, cases: Sequence[int]
    ) -> None:
        self._path, self._arrivals, self._studs, self._cases = path, arrivals, studs, list(cases)
        self._dead = path.actions.cases.index(DEAD)
        self.lines, self.points = cache(self._lines), cache(self._points)

    def on_stud(self, wall: WallPart, x: float, side: int, *, at_head: bool) -> list[Share]:
        """On a stud just before (-1) or just past (1) a place."""
        acting = (line for line in self.lines(wall) if not (at_head and line.share.source is wall))
        shares = self.at(acting, x, side)
        return [replace(own, length=self._apart(own, wall.type.spacing)) for own in shares]

    def on_upright(self, upright: Bar) -> list[list[Share]]:
        """For each row of `StudLoads.axial`."""
        points, even, whole = [share for _, share in self.points(upright)], [], []
        for panel in upright.panels if isinstance(upright, Post) else ():
            here, p = panel.along(upright.foot), panel.type.spacing
            beside = (line.over(here - p / 2, here + p / 2, _one) for line in self.lines(panel))
            for share in filter(None, beside):
                assert share.length is not None
                even.append(share)
                whole.append(replace(share, length=share.length * self._apart(share, p) / p))
        lightest = [part for share in (*points, *even) for part in self._lightest(share)]
        return [[*points, *even], [*points, *whole], lightest]

    def reaction(self, beam: Bar, end: int) -> list[Share]:
        """At the first seat or the second."""
        here, other = beam.seats_along[end], beam.seats_along[1 - end]

        def lever(x: float) -> float:
            return (x - other) / (here - other)

        lines = filter(None, (line.over(*beam.extent, lever) for line in self.lines(beam)))
        points = (share.times(lever(x)) for x, share in self.points(beam) if lever(x))
        return _summed([*lines, *points], "length")

    @staticmethod
    def at(lines: Iterable[LineShare], x: float, side: int) -> list[Share]:
        """The line loads just before (-1) or just past (1) a place."""
        inside = x + side * 2 * _HAIR
        return _summed(
            (line.at(x) for line in lines if line.extent[0] < inside < line.extent[1]), "width"
        )

    def places(self, part: Bearer) -> list[tuple[float, int]]:
        """Both ends of each stretch in which its line load runs straight, as `at` takes them."""
        cuts = sorted({*part.extent, *(end for line in self.lines(part) for end in line.extent)})
        stretches = (pair for pair in pairwise(cuts) if pair[1] - pair[0] > 4 * _HAIR)
        return [place for near, far in stretches for place in ((near, 1), (far, -1))]

    def _lines(self, part: Bearer) -> list[LineShare]:
        """From the top down, with its own weight last."""
        arrivals = [each for each in self._arrivals.on(part) if not each.is_point]
        lines: list[LineShare] = []
        for wall in dict.fromkeys(filter(None, (_handed_by(each, part) for each in arrivals))):
            feet = self.lines(wall) if isinstance(wall, Panel) else self._standing(wall)
            lines += filter(None, (_handed_on(line, part) for line in feet))
        lines += _joined(self._line(each, part) for each in arrivals if not _handed_by(each, part))
        return [line for line in lines if line.share.unit.any()]

    def _standing(self, lintel: Bar) -> list[LineShare]:
        return [self._line(each, lintel) for each in self._arrivals.under(lintel)]

    def _points(self, bar: Bar) -> list[tuple[float, Share]]:
        """Each with its place along a beam."""
        found = [(0.0, share) for share in self._overturning(bar)]
        for each in (each for each in self._arrivals.on(bar) if each.is_point):
            x, other = 0.0 if bar.is_upright else each.extent[0], _handed_by(each, bar)
            if not isinstance(other, Bar):
                found.append((x, self._point(each, bar)))
            elif other.is_upright:
                found += [(x, share) for _, share in self.points(other)]
            else:
                assert each.at
                found += [(x, s) for s in self.reaction(other, other.seats.index(each.at[:2]))]
        places = grouped(found, lambda point: point[0]).items()
        summed = ((x, s) for x, own in places for s in _summed((s for _, s in own), "area"))
        return [(x, share) for x, share in summed if np.abs(share.force).max() > _HAIR]

    def _overturning(self, post: Bar) -> Iterator[Share]:
        """A positive moment lifts the near end of a wall."""
        for wall in post.panels if isinstance(post, Post) else ():
            moments, ends = self._path.takedown.overturning.get(wall), wall.segment.ends
            if moments is not None and post.foot in ends:
                length = wall.segment.length * (2 * ends.index(post.foot) - 1)
                forces = np.asarray(overturning_force(moments, length))
                yield self._share(wall, Cause.OVERTURNING, wall, forces)

    def _line(self, arrival: Arrival, part: Bearer) -> LineShare:
        source, cause, ends = arrival.source, _cause(arrival, part), arrival.loads
        unit = self._unit_load(arrival, part)
        (near, far), greater = _sizes(ends, unit), int(np.abs(ends).sum(axis=(1, 2)).argmax())
        share = self._share(source, cause, part, ends[greater] / ((near, far)[greater] or 1))
        sized = share if unit is None else replace(share, width=1.0)
        return LineShare(sized, arrival.extent, (near, far))

    def _point(self, arrival: Arrival, part: Bearer) -> Share:
        unit = self._unit_load(arrival, part)
        size = _sizes(arrival.loads, unit)[0]
        share = self._share(
            arrival.source, _cause(arrival, part), part, arrival.loads[0] / (size or 1)
        )
        return share if unit is None else replace(share, area=size)

    def _unit_load(self, arrival: Arrival, part: Bearer) -> Floats | None:
        """By case, on a mm² of the floor, roof or wall that it comes from."""
        origin = arrival.origin
        if isinstance(origin, OwnWeight) and origin.wall_height:
            area = origin.wall_height * part.segment.length
            return self._path.actions.unit(DEAD) * origin.force / area
        return -origin.loads[:, 2] if isinstance(origin, DeckPatch) else None

    def _share(self, source: Node, cause: Cause, taker: Bearer, loads: Floats) -> Share:
        """From both sets. The dead load shows by how much continuous framing raises all of it."""
        statics, design = loads[[STATICS, DESIGN], self._dead].tolist()
        certain = statics / design if design else 1.0
        factor = 1 / certain if cause is not Cause.OVERTURNING and 0 < certain < 1 else 1.0
        unit = np.pad(loads[DESIGN], (0, len(self._path.actions.names) - loads.shape[1]))
        return Share(source, cause, (taker,), unit[self._cases] / factor, factor, certain)

    def _lightest(self, share: Share) -> Iterator[Share]:
        """With the dead load of statics, since what is added for safety holds nothing down."""
        if round(share.certain, _ALIKE) == 1:
            yield share
            return
        is_dead = np.equal(self._cases, self._dead)
        dead = replace(share, unit=share.unit * is_dead).times(share.certain)
        rest = replace(share, unit=share.unit * ~is_dead)
        yield from (part for part in (dead, rest) if part.force.any())

    def _apart(self, share: Share, least: float) -> float:
        """The widest spacing on its way down, since one stud takes all of what stands on it."""
        return max(least, *map(self._studs.apart, (share.source, *share.through[:-1])))


def changes(before: Sequence[Share], after: Sequence[Share]) -> list[Share]:
    """The shares that, added to one list, give the force of the other."""
    removed = [
        own.times(-1) if own.length is None else replace(own, length=-own.length)
        for own in before
        if own not in after
    ]
    added = (own for own in after if own not in before)
    return [own for own in _summed([*added, *removed], "length") if np.abs(own.force).max() > _HAIR]


def _one(_: float) -> float:
    return 1.0


def _cause(arrival: Arrival, part: Bearer) -> Cause:
    origin = arrival.origin
    if isinstance(origin, OwnWeight) and origin.wall_height:
        return Cause.WALL
    if isinstance(origin, DeckPatch) and not origin.deck.bay.contains(origin.plan.centre):
        return Cause.OVERHANG
    return Cause.OWN_WEIGHT if arrival.source is part else Cause.CARRIED


def _handed_by(arrival: Arrival, part: Bearer) -> Bearer | None:
    """The other part whose load it is, which can be taken apart in turn."""
    source = arrival.source
    if isinstance(source, Panel) and arrival.is_point:
        return None
    return source if isinstance(source, Panel | Bar) and source is not part else None


def _sizes(ends: Floats, unit: Floats | None) -> Interval:
    """How many times the unit load each end is; without one, how many times the greater end."""
    own = ends[:, STATICS if ends[:, STATICS].any() else DESIGN]
    if unit is None:
        unit = max(own, key=lambda end: np.abs(end).sum())
    near, far = (own @ unit / (unit @ unit or 1)).tolist()
    return near, far


def _handed_on(line: LineShare, part: Bearer) -> LineShare | None:
    """What of it lies over a part below."""
    low, high = max(line.extent[0], part.extent[0]), min(line.extent[1], part.extent[1])
    if high - low <= _HAIR:
        return None
    near, far = np.interp((low, high), line.extent, line.taper).tolist()
    share = replace(line.share, through=(*line.share.through, part))
    return LineShare(share, (low, high), (near, far))


def _likeness(share: Share) -> Hashable:
    """All but its sizes."""
    numbers = np.round([*share.unit, share.factor, share.certain], _ALIKE).tolist()
    return share.source, share.cause, share.through, share.width is None, *numbers


def _joined(lines: Iterable[LineShare]) -> list[LineShare]:
    """Those that are alike, added up and run together as far as they go straight."""
    found: list[LineShare] = []
    for alike in grouped(lines, lambda line: _likeness(line.share)).values():
        cuts, runs = sorted({end for line in alike for end in line.extent}), list[LineShare]()
        for extent in (pair for pair in pairwise(cuts) if pair[1] - pair[0] > _HAIR):
            over = [line for line in alike if line.extent[0] < middle(extent) < line.extent[1]]
            if over:
                near, far = np.sum([np.interp(extent, own.extent, own.taper) for own in over], 0)
                runs[-1:] = _run_on(runs[-1:], LineShare(over[0].share, extent, (near, far)))
        found += runs
    return found


def _run_on(before: Sequence[LineShare], line: LineShare) -> list[LineShare]:
    for last in before:
        whole = LineShare(
            last.share, (last.extent[0], line.extent[1]), (last.taper[0], line.taper[1])
        )
        between = np.interp(line.extent[0], whole.extent, whole.taper)
        gaps = line.extent[0] - last.extent[1], between - last.taper[1], between - line.taper[0]
        if max(map(abs, gaps)) <= _HAIR:
            return [whole]
    return [*before, line]


def _summed(shares: Iterable[Share], size: str) -> list[Share]:
    """Those that differ in that size alone, as one."""

    def others(share: Share) -> Hashable:
        if getattr(share, size) is None:
            return share
        sizes = (getattr(share, name) for name in ("width", "length", "area") if name != size)
        return _likeness(share), *(other and round(other, 6) for other in sizes)

    def together(alike: Sequence[Share]) -> Share:
        whole: dict[str, Any] = {size: sum(getattr(share, size) or 0 for share in alike)}
        return replace(alike[0], **whole) if alike[1:] else alike[0]

    return list(map(together, grouped(shares, others).values()))
