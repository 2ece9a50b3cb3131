"""The walls and members of a building, and where those of one storey meet."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from math import dist
from typing import Generic, NamedTuple, Protocol, TypeAlias, TypeVar

from keiryo.calc.errors import KeyPath
from keiryo.model.levels import Level, Stretch
from keiryo.model.plan import (
    TOLERANCE,
    Interval,
    Plan,
    Point,
    Point3,
    Segment,
    gaps,
    is_near,
    middle,
)
from keiryo.project.blocks.building.walls import Walls, WallType
from keiryo.rules.members import Role
from keiryo.rules.shear_walls import wall_stiffness

SEAT = 150.0
"""How far a part reaches to its bearer, in mm: past its deck's edge, or up or down on a cleat."""
_STRAIGHT = 1e-2
"""In mm: the longest detour to a point that still lies on a member."""


class EndJoint(Enum):
    """How a member is held at one end."""

    PINNED = auto()
    RIGID = auto()
    THROUGH = auto()
    """It runs on, and has no connection there."""
    RIDGE = auto()
    BASE = auto()


@dataclass(frozen=True, eq=False)
class Wall:
    """From end to end with its openings, however many entries it was typed in."""

    level: Level
    segment: Segment
    type: WallType
    blocks: tuple[Walls, ...]

    @property
    def type_name(self) -> str:
        return self.blocks[0].type

    def mean_height(self, part: Segment) -> float:
        area = sum(own.length * middle(tops) for own, tops in self.level.wall_tops(part))
        return max(area / part.length - self.level.bottom, self.level.height)


class Run(NamedTuple):
    """One line of beams, before it is cut at its supports."""

    entry: KeyPath
    instance: int
    mark: str
    segment: Segment
    free: tuple[bool, bool] = False, False
    """Whether each end is the tip of a cantilever."""


@dataclass(frozen=True, eq=False)
class Component:
    """Its checks have `id` as their subject."""

    id: str
    level: Level
    entry: KeyPath
    """Where the input places it."""
    instance: int
    """Which of that entry's lines or points in this storey it lies on."""


@dataclass(frozen=True, eq=False)
class Panel(Component):
    """A wall between its openings, its ends and any steps in its height."""

    segment: Segment
    wall: Wall

    @property
    def type(self) -> WallType:
        return self.wall.type

    @property
    def mark(self) -> str:
        return self.wall.type_name

    @cached_property
    def resists_shear(self) -> bool:
        long_enough = self.segment.length >= self.type.least_length - TOLERANCE / 100
        return self.type.allowable_shear is not None and long_enough

    @cached_property
    def heads(self) -> list[Stretch]:
        return self.level.heads(self.segment)

    @cached_property
    def height(self) -> float:
        """Of its longest stud."""
        return max(max(stretch.tops) for stretch in self.heads) - self.level.bottom

    @cached_property
    def stiffness(self) -> float:
        """N/mm, on rigid ground."""
        return float(wall_stiffness(self.type.stiffness or 0, self.segment.length, self.height))

    @property
    def area(self) -> float:
        return sum(own.length * (middle(tops) - self.level.bottom) for own, tops in self.heads)

    @property
    def corners(self) -> list[Point3]:
        """Its two feet, and then its top from the far end back."""
        top = [(*end, z) for own, tops in self.heads for end, z in zip(own.ends, tops, strict=True)]
        feet = [(*end, self.level.bottom) for end in self.segment.ends]
        return [*feet, *dict.fromkeys(reversed(top))]

    @property
    def line(self) -> tuple[Point, Point]:
        return self.segment.ends

    @property
    def extent(self) -> Interval:
        return self.segment.extent

    def along(self, point: Sequence[float]) -> float:
        return point[self.segment.axis]

    def head(self, point: Point) -> float:
        """Z of its top there."""
        own, (near, far) = next(each for each in self.heads if each.segment.contains(point))
        return near + (far - near) * (point[own.axis] - own.extent[0]) / own.length

    def key(self, name: str) -> KeyPath:
        """The path of a dotted key of its wall type."""
        return *self.type.entry, *name.split(".")


@dataclass(frozen=True, eq=False)
class Bar(Component):
    """A column, post, beam, lintel or brace. Its `role` is how it was placed."""

    mark: str
    role: Role
    start: Point3
    end: Point3
    depth: Point3 = (0, 0, 1)
    """The direction of its section's depth."""
    joints: tuple[EndJoint, EndJoint] | None = None
    """In a frame. Without them it bears simply at both ends."""
    is_upright: bool = False
    """It rises through its storey from `start`."""
    wall: Wall | None = None
    """That over whose opening a lintel spans."""
    bears_at: tuple[Point, Point] | None = None
    """Where a beam that bears simply is held, if it runs on past that as a cantilever."""

    @property
    def length(self) -> float:
        return dist(self.start, self.end)

    @property
    def foot(self) -> Point:
        return self.start[:2]

    @cached_property
    def segment(self) -> Segment:
        return Segment.between(self.start, self.end)

    @property
    def corners(self) -> list[Point3]:
        return [self.start, self.end]

    @property
    def line(self) -> tuple[Point, Point]:
        """Its ends in plan. Only a hip or valley rafter and a deck's brace are skew."""
        return self.start[:2], self.end[:2]

    @property
    def seats(self) -> tuple[Point, Point]:
        return self.bears_at or self.line

    @property
    def seats_along(self) -> Interval:
        near, far = map(self.along, self.seats)
        return near, far

    @property
    def is_skew(self) -> bool:
        return self.start[0] != self.end[0] and self.start[1] != self.end[1]

    @cached_property
    def extent(self) -> Interval:
        return self.along(self.start), self.along(self.end)

    def along(self, point: Sequence[float]) -> float:
        """Where a point of it lies in plan: on the grid, or else from its start."""
        return dist(self.foot, point[:2]) if self.is_skew else point[self.segment.axis]

    def passes(self, point: Point) -> bool:
        """Whether it runs over that point, and does not merely end on its seat there."""
        detour = sum(dist(point, end) for end in self.line) - dist(*self.line)
        return detour < _STRAIGHT and point not in self.seats

    @property
    def pinned(self) -> list[bool]:
        """The ends that a drawing marks as pins."""
        joints = self.joints if self.joints and self.role is not Role.BRACE else (None, None)
        return [joint is EndJoint.PINNED for joint in joints]

    @property
    def is_on_base(self) -> bool:
        return self.role is Role.COLUMN and self.level.index == 0

    def head(self, point: Point) -> float:
        """Z of a beam there."""
        rise = self.end[2] - self.start[2]
        return self.start[2] + rise * dist(self.foot, point) / dist(*self.line)

    def joint_at(self, point: Point3) -> EndJoint:
        """At a point that lies on a member of a frame."""
        ends = zip(self.corners, self.joints or (), strict=True)
        return next((joint for end, joint in ends if is_near(end, point)), EndJoint.THROUGH)


@dataclass(frozen=True, eq=False)
class Post(Bar):
    """The studs of a wall that take point loads at one place."""

    panels: tuple[Panel, ...] = ()
    """Those in line that meet there. The first has the end stud and hold-down that stand."""

    @property
    def is_within_panel(self) -> bool:
        return self.foot not in self.panels[0].segment.ends


Bearer: TypeAlias = Panel | Bar
"""A panel, a beam or a lintel."""


class _OnALine(Protocol):
    @property
    def segment(self) -> Segment: ...


_Part = TypeVar("_Part", bound=_OnALine)


class Lines(Generic[_Part]):
    """Parts by the line in plan that they lie on."""

    def __init__(self, parts: Iterable[_Part]) -> None:
        self._parts: dict[tuple[int, float], list[_Part]] = {}
        for part in parts:
            self._parts.setdefault(part.segment.line, []).append(part)

    def along(self, segment: Segment) -> Iterator[tuple[_Part, Segment]]:
        """Those that run with it, and where."""
        for part in self._parts.get(segment.line, ()):
            if shared := part.segment.shared_with(segment):
                yield part, segment.part(shared)

    def gaps(self, segment: Segment) -> list[Segment]:
        """The stretches of it along which none runs."""
        return gaps(segment, (part.segment for part in self._parts.get(segment.line, ())))

    def at(self, point: Point, *axes: int) -> list[_Part]:
        """Those along `axes`, or along both, that reach `point`."""
        lines = (self._parts.get((axis, point[1 - axis]), ()) for axis in axes or (0, 1))
        return [part for parts in lines for part in parts if part.segment.contains(point)]


@dataclass(frozen=True, eq=False)
class Layout:
    """The parts of one storey."""

    level: Level
    panels: Sequence[Panel]
    members: Sequence[Bar]
    """As the input places them."""
    posts: Sequence[Post] = ()
    roof: Sequence[Bar] = ()
    """The girder trusses, ridge beams, hip rafters and struts, which stand above the walls."""
    is_framed: bool = False
    """It is a frame all through. Otherwise it has stud walls, and perhaps a frame among them."""

    @cached_property
    def frame(self) -> list[Bar]:
        return [bar for bar in self.members if bar.joints]

    @cached_property
    def beams(self) -> list[Bar]:
        """Lintels included."""
        return [bar for bar in self.members if bar.role is Role.BEAM]

    @cached_property
    def columns(self) -> dict[Point, Bar]:
        return {bar.foot: bar for bar in self.members if bar.role is Role.COLUMN}

    @cached_property
    def uprights(self) -> list[Bar]:
        """The posts and columns that bear simply."""
        columns = sorted(self.columns.values(), key=lambda column: column.foot[::-1])
        return [*self.posts, *(column for column in columns if not column.joints)]

    @cached_property
    def bearers(self) -> list[Bearer]:
        return [*self.panels, *self.beams]

    @cached_property
    def lines(self) -> Lines[Bearer]:
        return Lines(self.bearers)

    @cached_property
    def shear_walls(self) -> list[Panel]:
        return [panel for panel in self.panels if panel.resists_shear]

    @cached_property
    def wall_lines(self) -> list[Segment]:
        """Each wall that has a shear panel, with its openings."""
        return list(dict.fromkeys(panel.wall.segment for panel in self.shear_walls))

    @cached_property
    def rooms(self) -> list[tuple[Plan, bool]]:
        """The parts between wall lines, and whether each has them all round."""
        return list(self.level.enclosed.rooms(self.wall_lines)) if self.wall_lines else []

    def panels_at(self, point: Point, *axes: int) -> list[Panel]:
        return [part for part in self.lines.at(point, *axes) if isinstance(part, Panel)]

    def openings_at(self, point: Point, *axes: int) -> list[Bar]:
        """The lintels there, and the beams in place of an outer wall."""
        beams = (part for part in self.lines.at(point, *axes) if isinstance(part, Bar))
        return [bar for bar in beams if bar.wall or self.level.is_exterior(bar.segment)]

    def stands_outside(self, segment: Segment) -> bool:
        """Whether any of it is under a balcony or a free-standing roof, with wind on both faces."""
        return not self.level.enclosed.covers(segment)

    def is_exposed(self, segment: Segment) -> bool:
        """Whether wind reaches it: on or past the outline, in a step, or behind an open side."""
        if self.stands_outside(segment) or self.level.is_exterior(segment):
            return True
        edges = [*(side.segment for side in self._outdoors.sides), *self._steps]
        borders = any(edge.shared_with(segment) for edge in edges)
        return borders or self._outdoors.contains(segment.centre)

    @property
    def has_bare_step(self) -> bool:
        """Whether some wall between two roofs is not part of a stud wall."""
        walls = Lines(part for part in self.bearers if part.wall)
        return any(walls.gaps(step) for step in self._steps)

    @cached_property
    def _steps(self) -> list[Segment]:
        """But for a gable above trusses or a ceiling, to which the walls of a house do not rise."""
        level = self.level
        steps = (face.segment for face in level.steps())
        return [step for step in steps if not self.panels or level.head(step.centre) > level.top]

    @cached_property
    def _outdoors(self) -> Plan:
        walls = dict.fromkeys(part.wall.segment for part in self.bearers if part.wall)
        rooms = self.level.enclosed.rooms(list(walls))
        return Plan.union(room for room, is_closed in rooms if not is_closed)
