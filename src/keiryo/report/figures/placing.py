"""Finds each label a place that is clear of a drawing's lines and of its other lettering.

A label tries the places beside what it names, the best first. Those that find none are then led
out, as far as it takes, so none is ever left off. All lengths here are mm on paper.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import atan2, degrees, hypot
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from keiryo.calc.text import Language
from keiryo.report.figures.obstacles import Floats, Obstacles, turning
from keiryo.report.figures.shapes import (
    LINE_HEIGHT,
    Caption,
    Label,
    Polyline,
    Shape,
    Spots,
    caption_width,
    on_paper,
)
from keiryo.report.figures.style import GREY, Layer, Pen

_NEAR = np.array([0.4, 0.8, 1.3, 1.9, 2.6])
"""Gaps between a point and its label."""
_BESIDE = np.array([0.3, 0.55, 0.9, 1.4])
"""Between a line and its label. From further off it could be taken for another line's."""
_SHARES = np.linspace(0.1, 0.9, 17)
_NUDGES = np.kron(np.arange(-12, 13)[:, None] / 4, np.eye(2))
"""Fine steps each way from the best place in a polygon, to find a narrow gap."""
_LEADS = np.array([3.0, 4.0, 5.5]), np.array([7.0, 9.0, 11.5]), np.array([14.0, 17.0, 21.0, 26.0])
_PAST, _ASIDE = np.array([1.5, 4.5, 7.5, 11.0]), np.array([-14, -9, -5, -2, 2, 5, 9, 14])
"""Places outside the drawing: how far past its edge, and how far along that."""
_OVER_A_LINE, _WIDENING, _THROUGH_A_LABEL = 1.5, 30.0, 1e4
"""What a leader's faults cost, as mm of its length."""
_ROUNDS, _MOST_SHUT_IN = 4, 8
_LEADER = Pen(GREY, 0.1)


def _ways(count: int) -> Floats:
    turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.column_stack([np.cos(turns), np.sin(turns)]).round(9)


_ROUND_A_POINT = _ways(16)
_LED_WAYS = _ways(32)[np.arange(32) % 8 > 0]
"""A level or upright leader would be taken for a line of the drawing."""


class _Choices(NamedTuple):
    """Places for the middle of a label, the best first."""

    centres: Floats
    angle: float = 0.0


class _Leaders(NamedTuple):
    starts: Floats
    ends: Floats
    centres: Floats
    """Of their labels."""


class _Lead(NamedTuple):
    cost: float
    start: Floats
    end: Floats
    centre: Floats


@dataclass(frozen=True, slots=True, eq=False)
class Near:
    spot: Spots
    toward: Floats
    led: bool

    def extent(self, half: Floats) -> Spots:
        middle = (
            self.toward * (_LEADS[0][0] if self.led else _NEAR[1]) + _leaning(self.toward) * half
        )
        return np.asarray(
            self.spot + np.array([(0, 0, *(middle + side * half)) for side in (-1, 1)])
        )

    def choices(self, scale: float, half: Floats) -> Iterator[_Choices]:
        if not self.led:
            ways = _ROUND_A_POINT
            shifts = _NEAR[:, None, None] * ways + _leaning(ways) * half
            costs = _NEAR[:, None] - 0.8 * ways @ self.toward
            yield _Choices(on_paper(self.spot, scale) + _by_cost(shifts, costs))

    def targets(self, scale: float) -> Floats:
        return on_paper(self.spot, scale)


@dataclass(frozen=True, slots=True, eq=False)
class Along:
    ends: Spots
    side: float
    share: float
    reach: float
    is_dimension: bool = False
    """Its figure keeps to the middle, where it cannot be taken for a neighbour's."""

    def extent(self, half: Floats) -> Spots:
        angle = _reading_angle(self.ends[1, :2] - self.ends[0, :2])
        corners = np.array(list(product((-half[0], half[0]), (0, 2 * half[1] + _BESIDE[1]))))
        shifts = corners * (1, self.side) @ turning(angle)
        middle = self.ends[0] + self.share * (self.ends[1] - self.ends[0])
        return np.asarray(middle + np.hstack([0 * shifts, shifts]))

    def choices(self, scale: float, half: Floats) -> Iterator[_Choices]:
        start, end = on_paper(self.ends, scale)
        angle, length = _reading_angle(end - start), hypot(*(end - start))
        # It may overhang an end only if it is longer than the line.
        slack = max(0.5 - half[0] / max(length, 1e-9), 0.1)
        shares = np.append(self.share, _SHARES[np.abs(_SHARES - 0.5) <= slack + 1e-9])
        gaps = np.append(_BESIDE, 2 * half[1] + _BESIDE[-1]) if self.is_dimension else _BESIDE
        sides = np.array([self.side, -self.side])
        outs = np.outer(sides, gaps + half[1] + self.reach * scale)[..., None] * turning(angle)[1]
        centres = (start + shares[:, None] * (end - start))[:, None, None] + outs
        sliding = np.abs(shares - self.share) * (8 if self.is_dimension else 3)
        costs = sliding[:, None, None] + np.array([[0], [1.2]]) + gaps
        yield _Choices(_by_cost(centres, costs), angle)

    def targets(self, scale: float) -> Floats:
        start, end = on_paper(self.ends, scale)
        return np.asarray(start + np.array([[self.share], [0.35], [0.65]]) * (end - start))


@dataclass(frozen=True, slots=True, eq=False)
class Inside:
    outline: Spots
    near: Spots | None

    def extent(self, half: Floats) -> Spots:
        return self.outline

    def choices(self, scale: float, half: Floats) -> Iterator[_Choices]:
        points, (best,) = on_paper(self.outline, scale), self.targets(scale)
        region = shapely.Polygon(points)
        across = np.linspace(points.min(axis=0), points.max(axis=0), 13)[1:-1]
        lattice = np.stack(np.meshgrid(*across.T), axis=-1).reshape(-1, 2)
        centres = np.vstack([best + _NUDGES, lattice])
        centres = _by_cost(centres, np.hypot(*(centres - best).T))
        for angle, own in ((0.0, half), (90.0, half[::-1])):
            corners = centres[:, None] + own * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
            fits = shapely.contains_xy(region, corners[..., 0], corners[..., 1]).all(axis=1)
            if fits.any():
                yield _Choices(centres[fits], angle)

    def targets(self, scale: float) -> Floats:
        if self.near is not None:
            return on_paper(self.near, scale)
        region = shapely.Polygon(on_paper(self.outline, scale))
        middle = region.centroid if region.contains(region.centroid) else region.point_on_surface()
        return shapely.get_coordinates(middle)


Place: TypeAlias = Near | Along | Inside


@dataclass(frozen=True, slots=True, eq=False)
class Tag:
    """A label that has no place yet."""

    place: Place
    lines: tuple[Caption, ...]
    colour: str
    size: float
    layer: Layer = Layer.OTHER

    def forms(self) -> Iterator["Tag"]:
        """Itself, and then in one line, as for a narrow wall."""
        yield self
        if self.lines[1:] and isinstance(self.place, Inside):
            parts = (own if isinstance(own, tuple) else (own,) for own in self.lines)
            yield replace(self, lines=(tuple(part for own in parts for part in (" ", *own))[1:],))

    def half(self, language: Language) -> Floats:
        """Half its width and height."""
        width = max(caption_width(line, language) for line in self.lines)
        return np.asarray(self.size / 2 * np.array([width, LINE_HEIGHT * len(self.lines)]))

    def extent(self, language: Language) -> Spots:
        """The room that it takes in its best place."""
        return self.place.extent(self.half(language))


def placed(
    tags: Sequence[Tag],
    shapes: Sequence[Shape],
    bare: Sequence[Spots],
    scale: float,
    width: float,
    language: Language,
) -> list[Shape]:
    """The labels and their leaders. A leader widens the drawing beyond `width` only if it must."""
    if not tags:
        return []
    drawn, early = Obstacles(shapes, bare, scale, language), list[Tag]()
    for _ in range(_ROUNDS):
        placer = _Placer(drawn.copy(), scale, width, language)
        placer.place_all(early, [tag for tag in tags if tag not in early])
        if not placer.shut_in or placer.is_overfull:
            break
        early = list(dict.fromkeys([*placer.shut_in, *early]))
    return placer.shapes


class _Placer:
    def __init__(
        self, obstacles: Obstacles, scale: float, width: float, language: Language
    ) -> None:
        self.shapes: list[Shape] = []
        self.shut_in: list[Tag] = []
        """Those whose leaders had to cross lettering. They go first in the next round."""
        self._obstacles, self._scale, self._width = obstacles, scale, width
        self._language, self._outline = language, obstacles.bounds()

    @property
    def is_overfull(self) -> bool:
        """No search would then make it clear, so none is spent on it."""
        return len(self.shut_in) > _MOST_SHUT_IN

    def place_all(self, early: Sequence[Tag], others: Sequence[Tag]) -> None:
        for tag in early:
            if not self._set_beside(tag):
                self._lead_out(tag)
        for tag in [tag for tag in others if not self._set_beside(tag)]:
            self._lead_out(tag)

    def _set_beside(self, tag: Tag) -> bool:
        for form in tag.forms():
            half = form.half(self._language)
            for centres, angle in form.place.choices(self._scale, half):
                if len(clear := np.flatnonzero(self._obstacles.are_clear(centres, half, angle))):
                    self._write(form, centres[clear[0]], angle)
                    return True
        return False

    def _lead_out(self, tag: Tag) -> None:
        half, found = tag.half(self._language), list[_Lead]()
        for enough, leaders in self._searches(tag.place.targets(self._scale), half):
            found += self._best_of(leaders, half)
            if found and (self.is_overfull or min(own.cost for own in found) <= enough):
                break
        best = min(found, key=lambda own: own.cost)
        self._write(tag, best.centre, 0)
        self.shapes.append(Polyline((self._spots(best.start, best.end),), _LEADER, layer=tag.layer))
        self._obstacles.add_line(best.start, best.end)
        self.shut_in += [tag] * (best.cost >= _THROUGH_A_LABEL)

    def _searches(self, targets: Floats, half: Floats) -> Iterator[tuple[float, _Leaders]]:
        """Ever further out, each with the cost that ends the search. The last cannot fail."""
        for lengths in _LEADS[: 1 if self.is_overfull else None]:
            yield 2 * lengths[-1], _round_about(targets, lengths, half)
            targets = targets[: 1 if lengths[-1] > _LEADS[0][-1] else None]
        for outline in (self._outline, self._obstacles.bounds()):
            for axis in (1, 0):
                yield _THROUGH_A_LABEL * (1 - axis) / 2, _outside(targets[0], outline, axis, half)

    def _best_of(self, leaders: _Leaders, half: Floats) -> Iterator[_Lead]:
        if (clear := self._obstacles.are_clear(leaders.centres, half, 0)).any():
            starts, ends, centres = (own[clear] for own in leaders)
            lines, labels = self._obstacles.crossings(starts, ends)
            is_too_wide = self._obstacles.width_with(centres, half) > self._width
            costs = np.hypot(*(ends - starts).T) + _OVER_A_LINE * lines
            costs += _WIDENING * is_too_wide + _THROUGH_A_LABEL * labels
            best = costs.argmin()
            yield _Lead(float(costs[best]), starts[best], ends[best], centres[best])

    def _write(self, tag: Tag, centre: Floats, angle: float) -> None:
        up = LINE_HEIGHT * tag.size * turning(angle)[1]
        for number, line in enumerate(tag.lines):
            spot = self._spots(centre + ((len(tag.lines) - 1) / 2 - number) * up)
            self.shapes.append(
                Label(spot, line, tag.size, "middle", angle, tag.colour, False, tag.layer)
            )
        self._obstacles.add_label(centre, tag.half(self._language), angle)

    def _spots(self, *points: Floats) -> Spots:
        return np.array([(*point / self._scale, 0, 0) for point in points])


def _round_about(targets: Floats, lengths: Floats, half: Floats) -> _Leaders:
    steps = (lengths[:, None, None] * _LED_WAYS).reshape(-1, 2)
    leans = np.tile(_leaning(_LED_WAYS), (len(lengths) * len(targets), 1))
    ends = (targets[:, None] + steps).reshape(-1, 2)
    return _Leaders(np.repeat(targets, len(steps), axis=0), ends, ends + leans * (half + 0.15))


def _outside(target: Floats, outline: Floats, axis: int, half: Floats) -> _Leaders:
    """Past the nearer of the two edges of `outline` that lie across `axis`."""
    side = int(target[axis] > outline[:, axis].mean())
    out, sideways = np.eye(2)[axis] * (2 * side - 1), np.eye(2)[1 - axis]
    edge = target * sideways + outline[side] * np.abs(out)
    ends = (edge + _PAST[:, None, None] * out + _ASIDE[:, None] * sideways).reshape(-1, 2)
    return _Leaders(np.tile(target, (len(ends), 1)), ends, ends + out * (half + 0.15))


def _leaning(ways: Floats) -> Floats:
    """From the point of a label's edge that faces back along each way to its middle, in halves."""
    return np.clip(1.5 * ways, -1, 1)


def _by_cost(points: Floats, costs: Floats) -> Floats:
    return points.reshape(-1, 2)[costs.ravel().round(6).argsort(kind="stable")]


def _reading_angle(way: Floats) -> float:
    """Lettering reads from below or from the right."""
    return round(90 - (90 - round(degrees(atan2(way[1], way[0])), 1)) % 180, 1)
