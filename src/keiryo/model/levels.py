"""The shape of each storey: its plan, what lies on top of it, and its outer walls as faces.

Z is measured from the feet of the lowest storey. A level is the top of a storey.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple

from keiryo.calc.errors import Problems
from keiryo.calc.text import Text
from keiryo.model.decks import Deck, set_out_decks
from keiryo.model.grid import GridLines
from keiryo.model.plan import (
    SQUARE_METRE,
    TOLERANCE,
    Plan,
    Point,
    Point3,
    Segment,
    Side,
    middle,
    stations,
)
from keiryo.project.blocks.building.model import Building

_LOWEST_STOREY = 200
"""In mm. Less leaves no room for a beam."""
_NOTHING = Plan.union(())

_TOO_LOW = Text("階高は {least} mm 以上としてください。", "A storey is at least {least} mm high.")
_BARE = Text(
    "{storey} の上に床も屋根もありません。floors または roofs に加えてください。",
    "Nothing covers the storey {storey}. Add to `floors` or `roofs`.",
)
_BELOW_THE_FLOOR = Text(
    "軒先が {storey} の脚部より低くなります。軒の出と勾配を確かめてください。",
    "The eaves would reach below the foot of {storey}. Check the overhang and the slope.",
)
_ROOF_INSIDE = Text(
    "この屋根の上に {storey} があります。屋根の範囲を直すか、床としてください。",
    "The storey {storey} stands on this roof. Change its extent, or make it a floor.",
)


class Stretch(NamedTuple):
    """A length over which a top is straight, with its Z at both ends."""

    segment: Segment
    tops: tuple[float, float]


@dataclass(frozen=True, eq=False)
class WallFace:
    """A part of the outside: an upright trapezoid from `bottom` to the `tops` over its ends."""

    level: "Level"
    side: Side
    segment: Segment
    bottom: float
    tops: tuple[float, float]
    is_step: bool = False
    """It closes the edge of a sloping roof that stands above its neighbour."""

    @property
    def polygon(self) -> list[Point]:
        """Points (along the wall, z)."""
        start, end = self.segment.extent
        return [
            (start, self.bottom),
            (end, self.bottom),
            (end, self.tops[1]),
            (start, self.tops[0]),
        ]

    @property
    def area(self) -> float:
        return self.segment.length * (middle(self.tops) - self.bottom)

    @property
    def centre(self) -> Point3:
        near, far = (top - self.bottom for top in self.tops)
        along = self.segment.length * (near + 2 * far) / (3 * (near + far))
        up = (near**2 + near * far + far**2) / (3 * (near + far))
        return *self.segment.point(self.segment.extent[0] + along), self.bottom + up

    def divided(self, cuts: Iterable[float]) -> Iterator["WallFace"]:
        (start, _), (near, far) = self.segment.extent, self.tops
        for part in self.segment.divided(cuts):
            first, last = (
                near + (far - near) * (at - start) / self.segment.length for at in part.extent
            )
            yield replace(self, segment=part, tops=(first, last))


@dataclass(frozen=True, eq=False)
class Level:
    """One storey and what lies on top of it."""

    id: str
    index: int
    bottom: float
    top: float
    decks: tuple[Deck, ...]
    plan: Plan
    """What counts as its floor area."""
    enclosed: Plan
    sheltered: Plan
    """The `plan` of the storey above."""
    built_on: Plan
    """What the storey above encloses."""

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def floor_area(self) -> float:
        """m²"""
        return self.plan.area / SQUARE_METRE

    @cached_property
    def decked(self) -> Plan:
        """The bays of its floors and roofs."""
        return Plan.union(deck.bay for deck in self.decks)

    @cached_property
    def covered(self) -> Plan:
        """Those with the voids among them."""
        return Plan.union([self.plan, self.decked])

    def is_exposed(self, deck: Deck) -> bool:
        """Whether any of it is open to the sky."""
        return bool(deck.roof or deck.bay - self.sheltered)

    def is_exterior(self, segment: Segment) -> bool:
        return any(side.segment.shared_with(segment) for side in self.enclosed.sides)

    def deck_at(self, point: Point) -> Deck | None:
        """Where several meet: a floor, or else the highest roof. None at the foot of a storey."""
        inside = [deck for deck in self.decks if deck.bay.contains(point)]
        if floor := next((deck for deck in inside if not deck.roof), None):
            return floor
        if self.built_on.contains(point):
            return None
        found = inside or [deck for deck in self.decks if deck.outline.contains(point)]
        if len(found) == 1:
            return found[0]
        # Of two in one plane, that under which the walls rise higher.
        ranks = {deck: (round(deck.height(point), 3), not _has_ceiling(deck)) for deck in found}
        return max(found, key=ranks.__getitem__, default=None)

    def surface(self, point: Point) -> float:
        """Z of the top of the storey."""
        deck = self.deck_at(point)
        return deck.height(point) if deck else self.top

    def head(self, point: Point) -> float:
        """Z at which an upright of a house is held: by trusses or a ceiling, or by the surface."""
        deck = self.deck_at(point)
        return deck.height(point) if deck and not _has_ceiling(deck) else self.top

    def ridges(self, segment: Segment) -> list[float]:
        """Where `segment` crosses them, or a hip or a valley."""
        crossed = (at for deck in self.decks for at in deck.bends(segment))
        return stations(crossed, segment.extent)[1:-1]

    def bends(self, segment: Segment) -> list[float]:
        """Where `segment` passes from one deck to another that is not in its plane."""
        under = [(deck, part) for deck, part in self._crossed(segment) if deck]
        return [
            part.extent[0]
            for (before, _), (after, part) in pairwise(under)
            if before is not after
            and any(abs(before.height(end) - after.height(end)) > TOLERANCE for end in part.ends)
        ]

    def surfaces(self, segment: Segment) -> list[Stretch]:
        """The `surface` along a segment."""
        return [self._under(deck, part) for deck, part in self._crossed(segment)]

    def heads(self, segment: Segment) -> list[Stretch]:
        """The `head` along a segment."""
        return [
            self._under(None if deck and _has_ceiling(deck) else deck, part)
            for deck, part in self._crossed(segment)
        ]

    def wall_tops(self, segment: Segment) -> list[Stretch]:
        """As far as a wall is weighed: to the roof, as it or the struts on it rise.

        An inner wall ends at the eaves where the roof has trusses or struts of its own.
        """

        def is_clear(deck: Deck, part: Segment) -> bool:
            stands_alone = deck.roof is not None and (deck.has_trusses or deck.roof.strut)
            is_inner = all(
                deck.bay.contains(part.point(middle(part.extent), way)) for way in (1, -1)
            )
            return bool(stands_alone and _has_ceiling(deck) and is_inner)

        crossed = self._crossed(segment)
        return [self._under(None if d and is_clear(d, part) else d, part) for d, part in crossed]

    def ends_under_head(self, segment: Segment) -> tuple[Point3, Point3]:
        """Those of a beam or lintel of a house."""
        heads, (start, end) = self.heads(segment), segment.ends
        return (*start, heads[0].tops[0]), (*end, heads[-1].tops[1])

    def wall_faces(self, cuts: Sequence[Sequence[float]] = ((), ())) -> Iterator[WallFace]:
        """Its outside, divided also at `cuts` along X and along Y."""
        yield from self._faces(self.enclosed.sides, self.bottom, cuts)
        yield from self.steps(cuts)

    def steps(self, cuts: Sequence[Sequence[float]] = ((), ())) -> Iterator[WallFace]:
        """Of those, the walls between two roofs."""
        pitched = (deck for deck in self.decks if deck.slope and deck.encloses)
        sides = [side for deck in pitched for side in deck.bay.sides]
        return filter(self._shows, self._faces(sides, self.top, cuts))

    def _faces(
        self, sides: Sequence[Side], bottom: float, cuts: Sequence[Sequence[float]]
    ) -> Iterator[WallFace]:
        for side in sides:
            axis = side.segment.axis
            for part in side.segment.divided(
                [*self._breaks[axis], *self.ridges(side.segment), *cuts[axis]]
            ):
                tops = self._beside(side, part, -1)
                yield WallFace(self, side, part, bottom, tops, is_step=bottom > self.bottom)

    @cached_property
    def _breaks(self) -> list[list[float]]:
        """Along each axis: where a roof or a storey above starts."""
        plans = [self.sheltered, *(deck.bay for deck in self.decks)]
        return [[at for plan in plans for at in plan.lines(axis)] for axis in (0, 1)]

    def _crossed(self, segment: Segment) -> list[tuple[Deck | None, Segment]]:
        if not any(deck.slope for deck in self.decks):
            return [(None, segment)]
        between = segment.divided([*self._breaks[segment.axis], *self.ridges(segment)])
        parts = (part for own in between for part in own.divided(self._crossings(own)))
        return [(self.deck_at(part.centre), part) for part in parts]

    def _crossings(self, part: Segment) -> Iterator[float]:
        """On the line between two roofs: where the lower becomes the higher."""
        beside = [deck for deck in self.decks if deck.bay.contains(part.centre)]
        for one, other in combinations(beside, 2):
            near, far = (one.height(end) - other.height(end) for end in part.ends)
            if near * far < 0:
                yield part.extent[0] + part.length * near / (near - far)

    def _under(self, deck: Deck | None, part: Segment) -> Stretch:
        near, far = (deck.height(end) if deck else self.top for end in part.ends)
        return Stretch(part, (near, far))

    def _beside(self, side: Side, part: Segment, outwards: int) -> tuple[float, float]:
        """The height at each end of `part` of the surface just to one side of it."""
        point = side.beside(middle(part.extent), outwards * TOLERANCE / 2)
        return self._under(next((d for d in self.decks if d.bay.contains(point)), None), part).tops

    def _shows(self, step: WallFace) -> bool:
        point = step.side.beside(middle(step.segment.extent))
        if not self.enclosed.contains(point) or self.sheltered.contains(point):
            return False
        pairs = zip(step.tops, self._beside(step.side, step.segment, 1), strict=True)
        return any(own > other + TOLERANCE for own, other in pairs)


def set_out_levels(building: Building, grid: GridLines, problems: Problems) -> tuple[Level, ...]:
    """Lowest first."""
    heights = list(accumulate((storey.height for storey in building.storeys), initial=0.0))
    decks = set_out_decks(building, grid, heights[1:], problems)
    is_complete = sum(len(d.blocks) for d in decks) == len(building.floors) + len(building.roofs)
    levels: list[Level] = []
    for index, (bottom, top) in reversed(list(enumerate(pairwise(heights)))):
        storey, own = building.storeys[index], [deck for deck in decks if deck.level == index]
        above = (levels[0].plan, levels[0].enclosed) if levels else (_NOTHING, _NOTHING)
        # A void in a floor is still inside the walls of both storeys.
        plan = Plan.union([above[1], *(deck.bay for deck in own if not deck.is_balcony)])
        enclosed = Plan.union([above[1], *(deck.bay for deck in own if deck.encloses)])
        for number, deck in enumerate(own):
            with problems.at(*deck.block.entry):
                own[number] = deck.among(plan, above[1], grid)
        if storey.height < _LOWEST_STOREY:
            problems.add(_TOO_LOW.format(least=_LOWEST_STOREY), *storey.entry, "height")
        if is_complete and all(deck.is_balcony for deck in own):
            problems.add(_BARE.format(storey=storey.id), *building.entry, "storeys")
        for deck in (deck for deck in own if deck.roof):
            if deck.bay & above[1]:
                problems.add(_ROOF_INSIDE.format(storey=levels[0].id), *deck.block.entry)
            if min(face.height(at) for face in deck.faces for at in face.plan.rings[0]) < bottom:
                problems.add(_BELOW_THE_FLOOR.format(storey=storey.id), *deck.block.entry, "eaves")
        levels.insert(0, Level(storey.id, index, bottom, top, tuple(own), plan, enclosed, *above))
    return tuple(levels)


def _has_ceiling(deck: Deck) -> bool:
    return deck.roof is not None and (deck.has_trusses or deck.roof.ceiling)
