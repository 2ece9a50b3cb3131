"""A hipped roof on any square-cornered plan.

A point lies as high as it is far from the nearest eaves, measured along X or Y. That is the upper
envelope of the hipped roofs on the plan's maximal rectangles.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.model.plan import Interval, Plan, Segment
from keiryo.model.roofs import Face
from keiryo.rules.loads.wind import RoofForm

_NO_EAVES = Text(
    "四周を上階に囲まれ、軒がありません。陸屋根か片流れとしてください。",
    "The storey above stands all round it, so it has no eaves. Make it flat or mono-pitch.",
)


@dataclass(frozen=True, slots=True)
class Hip:
    slope: float
    snap: Callable[[float, int], float] = field(compare=False)
    eaves: tuple[Segment, ...] = ()
    """The edges of its bay to which it falls."""

    def against(self, bay: Plan, walls_above: Plan) -> "Hip":
        """It rises to a storey that stands beside it, and falls to every other edge."""
        sides = (side.segment for side in bay.sides)
        parts = (part for side in sides for part in side.divided(walls_above.lines(side.axis)))
        if not (eaves := tuple(p for p in parts if not walls_above.contains(p.centre))):
            raise InputError(Problem(_NO_EAVES, ("hip",)))
        return replace(self, eaves=eaves)

    def form(self, bay: Plan) -> RoofForm:
        return RoofForm.HIP

    def has_eaves(self, axis: int) -> bool:
        return True

    def faces(self, bay: Plan, outline: Plan, z: float) -> list[Face]:
        """`z` is that of the eaves line. Until it has eaves it is drawn flat."""
        if not self.eaves:
            return [Face(outline, (0, 0, z))]
        overhang, far = outline - bay, outline.size(0) + outline.size(1)
        pieces = []
        for (fall, at, along), way in product(self._feet(), (1, -1)):
            nearest = _nearest(self.eaves, fall, at, along, way, far)
            pieces += [((fall, at, -way), nearest & bay), ((fall, at, way), nearest & overhang)]
        found = []
        for (fall, at, downhill), own in sorted(grouped(pieces, lambda piece: piece[0]).items()):
            plane = Plan.union(plan.snapped(self.snap) for _, plan in own if plan)
            parts = (part for part in plane.parts if part & bay)
            found += [Face(part, (at, at, z), self.slope, fall, downhill) for part in parts]
        return found

    def _feet(self) -> Iterator[tuple[int, float, Interval]]:
        """Where a slope starts: along eaves, and round an end at which they meet a wall."""
        ends = [end for eaves in self.eaves for end in eaves.ends]
        for eaves in self.eaves:
            yield 1 - eaves.axis, eaves.at, eaves.extent
            free = (end for end in eaves.ends if ends.count(end) == 1)
            yield from ((eaves.axis, end[eaves.axis], (eaves.at, eaves.at)) for end in free)


def _nearest(
    eaves: Sequence[Segment], fall: int, at: float, along: Interval, way: int, far: float
) -> Plan:
    """What lies to one side of a foot, and is nearer to it than to any other eaves."""

    def fan(extent: Interval, depth: float) -> Plan:
        low, high = extent
        corners = [(low - depth, depth), (high + depth, depth), (high + far, far), (low - far, far)]
        return Plan.polygon([(v, at + way * t) if fall else (at + way * t, v) for v, t in corners])

    nearer = []
    for start, end in (other.ends for other in eaves):
        depths = [way * (start[fall] - at), way * (end[fall] - at)]
        if max(depths) > 0:
            nearer.append(fan((start[1 - fall], end[1 - fall]), max(min(depths), 0) / 2))
    return fan(along, 0) - Plan.union(nearer)
