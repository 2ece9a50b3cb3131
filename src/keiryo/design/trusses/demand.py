"""What is asked of a truss, wherever it stands. N and mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from keiryo.analysis.trusses import ChordLoad, PointLoad
from keiryo.calc.errors import within
from keiryo.calc.names import part_name
from keiryo.calc.text import Text
from keiryo.model import Interval, Point, Point3, Segment
from keiryo.model.trusses import TrussPart, TrussShape, shape_truss
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.blocks.trusses import TrussDesign
from keiryo.rules.loads.cases import LoadCase
from keiryo.rules.loads.combinations import Combination

PART_LABELS = {
    "top": Text("上弦材", "Top chord"),
    "bottom": Text("下弦材", "Bottom chord"),
    "web": Text("腹材", "Webs"),
    "heel": Text("合掌尻", "Heel"),
    "apex": Text("頂部・折れ点", "Apex and bends"),
    "eaves": Text("軒", "Eaves"),
}


class MarkedDesign(NamedTuple):
    mark: str
    design: MemberDesign


class TrussPlace(NamedTuple):
    """Where one of a building's trusses stands, for the report and the drawings."""

    name: str
    """Its roof, and its line from the first support to the second."""
    line: Segment
    z: float
    """Of its bottom chord."""
    width: float
    """Of the roof that it carries."""

    def point(self, node: Point) -> Point3:
        return *self.line.point(node[0]), self.z + node[1]


@dataclass(frozen=True, eq=False, kw_only=True)
class TrussDemand:
    """A truss on two supports, with a level bottom chord between them."""

    id: str
    design: TrussDesign
    members: Mapping[TrussPart, MarkedDesign]
    """A couple needs no webs."""
    profile: Sequence[Point]
    """(x, z) of the top chord over the bottom chord, from tip to tip; so with its overhangs."""
    supports: Interval
    """Their x."""
    cases: Sequence[LoadCase]
    combinations: Sequence[Combination]
    loads: Sequence[ChordLoad | PointLoad]
    """Without its own weight, which is added to the first dead case."""
    wall_wind: float = 0.0
    """The greatest force that the head of a wall hands to a support, in either sense."""
    place: TrussPlace | None = None
    variant: str | None = None
    """In a roof: ``girder`` or ``jack``, if it is one."""
    hung: tuple[int, ...] = ()
    """Those of its two supports that hang from a girder truss."""

    @cached_property
    def shape(self) -> TrussShape:
        with within(self.design.entry):
            has_webs = TrussPart.WEB in self.members
            return shape_truss(self.profile, self.supports, self.design, has_webs=has_webs)

    def subject(self, name: str) -> str:
        """That of the checks of one of its bars or joints."""
        return part_of(self.id, name)


def part_of(truss: str, name: str) -> str:
    """The id of a bar, a joint or a kind of member, as ``T1/heel`` for 「T1　合掌尻」."""
    return part_name(truss, name, PART_LABELS[name]) if name in PART_LABELS else f"{truss}/{name}"
