"""What a frame is made of, whoever gives it: the `frame` block or a building. N and mm.

The path of an input error starts inside the block that the framework stands for.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.errors import InputError, KeyPath, suggest
from keiryo.calc.text import Text, Words
from keiryo.project.blocks.frame import (
    DepthAxis,
    Direction,
    EndForce,
    Frame,
    GridLines,
    PlainSection,
    Plane,
)
from keiryo.project.blocks.members import MemberDesign
from keiryo.rules import frames
from keiryo.rules.members import Role

FRAME = "架構"
"""The subject of a rule on the frame as a whole."""

NODE = Text("節点", "node")
MEMBER = Text("部材", "member")
SURFACE = Text("荷重面", "surface")
FLOOR = Text("剛床", "rigid floor")
CASE = Text("荷重ケース", "load case")

_UNKNOWN = Text("{kind}「{name}」はありません。{hint}", "There is no {kind} '{name}'.{hint}")
_MOST_COMPARED = 2000

Release: TypeAlias = frozenset[EndForce]
"""The moments that one end of a member does not pass."""
RIGID: Release = frozenset()
PINNED: Release = frozenset((EndForce.MX, EndForce.MY))


@dataclass(slots=True, eq=False)
class Member3D:
    """A straight member between two named nodes."""

    id: str
    start: str
    end: str
    design: MemberDesign
    """The input that says what it is made of; many members may share one."""
    role: Role
    mark: str | None = None
    plain: PlainSection | None = None
    """Its properties, if its design names no real section."""
    angle: float = 0.0
    """Degrees. Unturned, its depth points up, or along X in a vertical member."""
    depth_along: DepthAxis | None = None
    releases: tuple[Release, Release] = (RIGID, RIGID)
    springs: Sequence[float | None] = ()
    """N·mm/rad of semi-rigid joints: about x at its start and its end, then about y."""
    is_truss: bool = False
    """Pinned at both ends, with its own weight on the nodes."""
    tension_only: bool = False
    connect: bool | None = None
    """Whether it is joined to the nodes that lie on it; by default, unless it is a truss."""
    principal_axes: bool | None = None
    deflection_limit: float | None = None
    carries_floor: bool | None = None
    plastic_moment: float | None = None
    path: KeyPath = ()
    """Where it is placed in its block, if that is not where its design is."""

    def __post_init__(self) -> None:
        if self.is_truss or self.tension_only:
            self.is_truss = True
            self.releases = self.releases[0] | PINNED, self.releases[1] | PINNED

    @property
    def entry(self) -> KeyPath:
        """Of its design, in the project."""
        return self.design.entry

    def blame(self, *keys: str | int) -> KeyPath:
        """The path of an error in those keys: in its design if that has them, else its place."""
        if self.path and not (keys and keys[0] in type(self.design).model_fields):
            return self.path
        return *self.entry[1:], *keys


@dataclass(frozen=True, slots=True)
class ShearPanel:
    """A wall in pure shear. The members or supports at its edges take the overturning."""

    id: str
    nodes: Sequence[str]
    """Its four corners in order round it, the two at the bottom first."""
    stiffness: float
    allowable_shear: float | None = None
    """Short-term."""
    skeleton: Sequence[tuple[float, float]] = ()
    """Points (drift angle, shear) of its curve, to failure."""
    mark: str | None = None
    entry: KeyPath = ()


@dataclass(frozen=True, slots=True)
class NodalSupport:
    """What holds one node, in global directions."""

    held: frozenset[Direction]
    springs: Sequence[float] = (0.0,) * 6
    """In the order of `Direction`: N/mm, then N·mm/rad."""
    uplift: float | None = None
    """The short-term allowable pull."""
    entry: KeyPath = ()


FIXED_BASE = NodalSupport(frozenset(Direction))
PINNED_BASE = NodalSupport(frozenset((Direction.X, Direction.Y, Direction.Z)))
ROLLER = NodalSupport(frozenset((Direction.Z,)))


@dataclass(frozen=True, slots=True)
class Diaphragm:
    """A rigid floor of its `nodes`, or else of every joined node at the height `z`."""

    id: str
    nodes: Sequence[str] = ()
    z: float | None = None
    centre: tuple[float, float] | None = None
    """Where its loads act; the mean of its nodes by default."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Framework:
    """Members and shear panels on named nodes. Z points up."""

    nodes: Mapping[str, tuple[float, float, float]]
    supports: Mapping[str, NodalSupport]
    members: Sequence[Member3D] = ()
    walls: Sequence[ShearPanel] = ()
    rigid_floors: Sequence[Diaphragm] = ()
    apart: frozenset[str] = frozenset()
    """Nodes that only rigid floors tie to the members, even where they lie on one. Their walls
    are taken down and checked outside the frame."""
    storeys: Mapping[str, float] = field(default_factory=dict)
    """The height of each floor level."""
    grid: GridLines | None = None
    plane: Plane | None = None
    entry: KeyPath = ()
    """Of the block that it stands for."""
    block: Frame | None = None
    """The `frame` block, if that is what gave it."""

    def blame(self, *keys: str | int) -> KeyPath:
        """The path of an error in those keys, which only a `frame` block has."""
        return keys if self.block else ()


def doubt(subject: str, entry: KeyPath, note: Words, *keys: str) -> Check:
    """What was probably not meant, as an unchecked rule."""
    return locate([unchecked(subject, frames.UNSETTLED, note, keys=keys)], entry)[0]


def indexed(names: Iterable[str]) -> dict[str, int]:
    return {name: index for index, name in enumerate(names)}


def look_up(known: Mapping[str, int], name: str, kind: Text, *path: str | int) -> int:
    """The index of a name that one part of a frame gives for another, at `path`."""
    if name in known:
        return known[name]
    hint = suggest(name, known if len(known) <= _MOST_COMPARED else ())
    raise InputError(_UNKNOWN.format(kind=kind, name=name, hint=hint)).under(*path)
