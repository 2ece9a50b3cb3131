"""The stud walls of a steel house."""

from contextlib import suppress
from itertools import pairwise
from typing import Annotated, Self

from pydantic import field_validator, model_validator

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.blocks.building.framing import Anchorage, BoltDiameter, Distance
from keiryo.project.blocks.building.places import Extent, OnLines, Position, Spacing
from keiryo.project.blocks.joints import JointDesign
from keiryo.project.blocks.loads import DeadLoad
from keiryo.project.fields import (
    Block,
    Count,
    Flag,
    Name,
    Prose,
    Thickness,
    approval_key,
    key,
    quantity,
    read_flag,
    standard_key,
)
from keiryo.rules.notification_1641.walls import Board, Fastener

Pull = Annotated[float, quantity("kN", usual=(0, 1_000), gt=0)]
Capacity = Annotated[float, quantity("kN", usual=(0, 300), gt=0)]
"""Of one anchor, or of the end of one stud."""
Pitch = Annotated[float, quantity("mm", usual=(25, 2_000), gt=0)]
ShearFlow = Annotated[float, quantity("kN/m", usual=(0.5, 200), gt=0)]
ShearStiffness = Annotated[float, quantity("kN/m", usual=(50, 50_000), gt=0)]
DriftAngle = Annotated[float, quantity("", gt=0, le=0.2)]
Height = Annotated[float, quantity("mm", usual=(50, 40_000), ge=0)]
Ductility = Annotated[float, quantity("", ge=0.25, le=1)]

MARK_KEYS = ("lintel", "stud", "end_stud", "header", "sill", "gable_stud", "top_track", "wind_beam")
"""The keys of walls and wall types that name a mark."""

_BOTH_VALUES = Text(
    "耐力壁には `allowable_shear` と `stiffness` の両方を入力してください。",
    "A shear wall needs both `allowable_shear` and `stiffness`.",
)
_SILL_ABOVE_HEAD = Text(
    "開口の上端が下端以下です。`head` には開口の高さではなく、床から上端までの高さを入力して"
    "ください。",
    "The head is not above the sill. Give `head` as a height above the floor, not as the height of "
    "the opening.",
)
_BURIED = Text(
    "埋込み長さは、ボルトの長さ `length` より短くしてください。",
    "The embedment must be less than the bolt's `length`.",
)
_ASCENDING = Text(
    "骨格曲線の点は、変形角の小さい順に入力してください。",
    "Give the points of the curve in order of growing drift angle.",
)


class Boards(Block):
    """The boards of a shear wall and their fasteners."""

    board: Board = key("壁材", "Kind of board")
    thickness: Thickness = key("厚さ", "Thickness of the board")
    both_faces: Flag = key("両面張り", "Both faces have this board", default=False)
    fastener: Fastener = key("接合材", "Kind of fastener", default=Fastener.SCREW)
    edge_pitch: Pitch = key("外周間隔", "Spacing of fasteners at a board's edges")
    field_pitch: Pitch = key("中通り間隔", "Spacing of the other fasteners")
    standard: Prose = standard_key()
    approval: Prose = approval_key()


class HoldDown(Anchorage):
    """The hardware that ties an end stud to the storey or the foundation below."""

    name: Prose = key("名称", "Name of the hardware", default="")
    tension: Pull = key("許容引張力", "Short-term allowable pull, its bolt included")
    ultimate: Pull | None = key(
        "終局引張耐力", "Pull that it can reach; by default the allowable one", default=None
    )
    plate: Thickness | None = key("添え板厚", "Thickness of its plate", default=None)
    screws: Count | None = key("ねじ本数", "Screws into the stud", default=None)
    bolt: BoltDiameter | None = key("ボルト径", "Diameter of its bolt", default=None)
    approval: Prose = approval_key()

    @property
    def diameter(self) -> float | None:
        return self.bolt


class SillAnchors(Anchorage):
    """The bolts that fix a wall of the lowest storey to the foundation."""

    d: BoltDiameter = key("径", "Nominal diameter")
    length: Distance | None = key("長さ", "Length of a bolt", default=None)
    spacing: Spacing = key("間隔", "Greatest spacing; every wall panel has at least one")
    shear: Capacity | None = key(
        "許容せん断力", "Short-term allowable shear of one, as the sill or track allows", None
    )
    ultimate_shear: Capacity | None = key(
        "終局せん断耐力", "Shear that one can reach; by default the allowable one", default=None
    )
    tension: Capacity | None = key("許容引張力", "Short-term allowable pull of one", default=None)

    @property
    def diameter(self) -> float:
        return self.d

    @model_validator(mode="after")
    def _stands_out(self) -> Self:
        if self.length and self.embedment and self.embedment >= self.length:
            raise InputError(Problem(_BURIED, ("embedment",)))
        return self


class TrackBearing(Block):
    """The thrust that the tracks, and the sill, floor or foundation at them, can take."""

    stud: Pull = key("たて枠", "Short-term allowable thrust of one stud on its tracks")
    end_stud: Pull = key(
        "端部たて枠", "The same for an end stud, with any plate or hardware that spreads it"
    )
    source: Prose = key("出典", "Test report or calculation that gives these values", default="")


class WallType(Block):
    """How a wall is built. Without `allowable_shear` it carries vertical load only."""

    dead: DeadLoad = key("固定荷重", "Weight of the whole wall, per area of its face")
    stud: Name = key("たて枠", "Mark of the studs")
    spacing: Spacing = key("たて枠間隔", "Spacing of the studs")
    end_stud: Name = key(
        "端部たて枠", "Mark of the studs at ends, beside openings and under point loads"
    )
    stud_tension: Capacity | None = key(
        "たて枠接合部の許容引張力", "Short-term allowable pull on the end of one stud", default=None
    )
    header: Name | None = key(
        "開口上枠", "Mark of the flat headers of openings; else the lintel takes the wind", None
    )
    sill: Name | None = key("窓台", "Mark of the window sills, laid flat", default=None)
    gable_stud: Name | None = key(
        "妻壁のたて枠", "Mark of the studs above trusses or a ceiling; by default `stud`", None
    )
    gable_ties: ShearFlow | None = key(
        "妻壁の振れ止め",
        "Short-term allowable force per metre of what holds the foot of a gable sideways",
        default=None,
    )
    bearing: TrackBearing | None = key("上下枠の支圧", "Allowable thrust on the tracks", None)
    in_line: Flag = key(
        "たて枠直上", "Joists, rafters, trusses and the studs above each stand over a stud", False
    )
    top_track: Name | None = key(
        "上枠", "Mark of the top track, laid flat, which carries those that do not", default=None
    )
    track_section: Prose = key(
        "上下枠の断面", "Section of the tracks, for the schedule; it is not checked", default=""
    )

    allowable_shear: ShearFlow | None = key(
        "許容せん断耐力", "Short-term allowable shear per metre of wall", default=None
    )
    stiffness: ShearStiffness | None = key(
        "せん断剛性", "Shear per metre of wall for a drift angle of 1 rad", default=None
    )
    source: Prose = key("出典", "Test report or approval that gives these values", default="")
    tested: Flag = key("実験値", "The values come from one-way and cyclic load tests", False)
    least_length: Spacing = key("最小長さ", "Shorter panels resist no shear", default=450.0)
    boards: Boards | None = key("壁材", "Boards and fasteners", default=None)
    track: JointDesign | None = key(
        "枠材の接合", "Screws along the top and bottom tracks, with `per_metre`", default=None
    )
    hold_down: HoldDown | None = key("ホールダウン", "Hold-down at each end stud", default=None)
    anchors: SillAnchors | None = key("アンカーボルト", "Anchors in the lowest storey", None)

    skeleton: tuple[tuple[DriftAngle, ShearFlow], ...] = key(
        "骨格曲線", "Points (drift angle, shear per metre) of the tested curve", default=()
    )
    Ds: Ductility | None = key("構造特性係数", "Ds from the wall's tests", default=None)

    @property
    def ultimate_shear(self) -> float:
        """The peak of the skeleton curve; without one, the allowable shear."""
        return max((shear for _, shear in self.skeleton), default=self.allowable_shear or 0.0)

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.allowable_shear is None) != (self.stiffness is None):
            raise InputError(_BOTH_VALUES)
        if any(later[0] <= earlier[0] for earlier, later in pairwise(self.skeleton)):
            raise InputError(Problem(_ASCENDING, ("skeleton",)))
        return self


class WallOpening(Block):
    """A window or a door."""

    start: Position = key("始点", "Where it starts along the line", alias="from")
    end: Position = key("終点", "Where it ends along the line", alias="to")
    sill: Height = key("下端", "Height of its sill above the storey's floor", default=0.0)
    head: Height | None = key(
        "上端", "Height of its head above that floor; by default the top of the wall", default=None
    )

    @model_validator(mode="after")
    def _has_height(self) -> Self:
        if self.head is not None and self.head <= self.sill:
            raise InputError(Problem(_SILL_ABOVE_HEAD, ("head",)))
        return self


class Walls(OnLines):
    """A wall from end to end. Each part between its openings is one panel."""

    id: Name | None = key("名称", "Its name in the report", default=None)
    type: Name = key("種類", "Name of its wall type")
    openings: tuple[Extent | WallOpening, ...] = key(
        "開口", "Each as [from, to] for the full height, or with its sill and head", default=()
    )
    lintel: Name | None = key("まぐさ", "Mark of the lintels over its openings", default=None)
    wind_beam: Name | Flag | None = key(
        "耐風ばり",
        "Mark of the beam that holds its head beside a void; true if it is checked elsewhere",
        default=None,
    )

    @field_validator("wind_beam", mode="before")
    @classmethod
    def _yes_or_no(cls, value: object) -> object:
        """A word such as はい is no mark."""
        with suppress(InputError):
            return read_flag(value)
        return value


class Sill(Block):
    """The sill under the walls of the lowest storey."""

    depth: Distance = key("丈", "Depth")
    width: Distance = key("幅", "Width")
    material: Prose = key("材料", "Its species and grade, for the list of materials", default="")
    standard: Prose = standard_key()
