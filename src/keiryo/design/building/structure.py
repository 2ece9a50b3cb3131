"""What a steel house and a frame both provide, once they are analysed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol, TypeAlias

from keiryo.analysis.loads.earthquake import StoreyShears
from keiryo.calc.check import Check
from keiryo.calc.choice import Choice
from keiryo.calc.clause import Clause
from keiryo.calc.notice import Notice
from keiryo.design.building.connections.collect import Connections
from keiryo.design.building.job import Job
from keiryo.design.building.plan import Point
from keiryo.design.building.storeys import Mass, Sway
from keiryo.design.building.strips import Strip
from keiryo.design.joints.check import JointsOutcome
from keiryo.design.members.check import MembersOutcome
from keiryo.design.outcome import Outcome
from keiryo.rules.loads.combinations import Combination
from keiryo.rules.members import Role

if TYPE_CHECKING:
    from keiryo.design.frame.check import FrameOutcome

Point3: TypeAlias = tuple[float, float, float]


@dataclass(frozen=True, slots=True)
class Bar:
    """A member in space, in mm. Its checks have `id` as their subject."""

    id: str
    mark: str
    role: Role
    level: int
    start: Point3
    end: Point3
    depth: Point3
    """The direction of its section's depth."""

    @property
    def pinned(self) -> tuple[bool, bool]:
        """The ends that a drawing marks as pins."""
        return False, False


class PlateKind(Choice):
    SHEAR_WALL = "shear wall", "耐力壁"
    BEARING_WALL = "bearing wall", "支持壁"
    FLOOR = "floor", "床"
    ROOF = "roof", "屋根"


@dataclass(frozen=True, slots=True)
class Plate:
    """A flat wall panel, floor or slope of a roof. Its checks have `id` as their subject."""

    id: str
    kind: PlateKind
    level: int
    corners: tuple[Point3, ...]
    """A wall's are its two feet, and then its top from the far end back."""
    mark: str = ""
    """A wall's type."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Strength(Outcome):
    """The checks of every member, wall and connection under some combinations."""

    members: MembersOutcome
    joints: JointsOutcome
    connections: Sequence[Check]
    """Those that are rated as a whole, bases, and what lacks input."""
    walls: Mapping[str, Sequence[Check]]
    """A house's wall shear, hold-downs and anchors, by the id of the storey."""
    deflections: Sequence[Check]
    """Of a house's beams. Those of a frame are in `frame`."""
    frame: "FrameOutcome | None"

    @property
    def resistances(self) -> list[Check]:
        """The checks of force against strength, without those of stiffness."""
        frame = self.frame
        others = {*self.deflections, *((*frame.deflections, *frame.stability) if frame else ())}
        return [check for check in self.checks if check not in others]

    @staticmethod
    def of(
        members: MembersOutcome,
        connections: Connections,
        *,
        walls: Mapping[str, Sequence[Check]] | None = None,
        deflections: Sequence[Check] = (),
        frame: "FrameOutcome | None" = None,
    ) -> "Strength":
        parts = [frame or members, joints := connections.joints()]
        return Strength(
            members=members,
            joints=joints,
            connections=connections.checks,
            walls=walls or {},
            deflections=deflections,
            frame=frame,
            checks=[
                *(check for checks in (walls or {}).values() for check in checks),
                *(check for part in parts for check in part.checks),
                *connections.checks,
                *deflections,
            ],
            notices=[notice for part in parts for notice in part.notices],
            parts=parts,
            sheets=connections.sheets,
        )


class Structure(Protocol):
    """Sequences have one entry a storey, lowest first."""

    @property
    def job(self) -> Job: ...
    @property
    def masses(self) -> Sequence[Mass]: ...
    @property
    def earthquake(self) -> StoreyShears: ...
    @property
    def sways(self) -> Sequence[tuple[Sway, Sway]]: ...
    @property
    def bars(self) -> Sequence[Bar]: ...
    @property
    def plates(self) -> Sequence[Plate]: ...
    @property
    def column_spacing(self) -> float:
        """The longest span of a beam."""

    @property
    def longest_cantilever(self) -> float: ...
    @property
    def questions(self) -> Sequence[Check]:
        """What the model rests on, and only the engineer can confirm."""

    @property
    def notices(self) -> Sequence[Notice]: ...
    @property
    def readings(self) -> Sequence[Clause]: ...

    def bearers(self, level: int) -> Sequence[tuple[Point, Point]]:
        """The lines in plan on which the floors and roofs of a level rest."""

    def wall_strips(self) -> Sequence[Strip]:
        """Each row of supports that the girts of a facade cross."""

    def strength(self, combinations: Sequence[Combination]) -> Strength: ...
