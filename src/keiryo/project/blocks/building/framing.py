"""Marks with their connections, and the columns, beams and braces placed by grid."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text, join
from keiryo.project.blocks.building.places import Axis, Extent, Names, OnLines
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.fields import Block, Count, Flag, Name, Prose, key, quantity
from keiryo.rules.members import Role
from keiryo.rules.notification_1792.ranks import Rank

Capacity = Annotated[float, quantity("kN", usual=(0, 5_000), gt=0)]
MomentCapacity = Annotated[float, quantity("kN·m", usual=(0, 5_000), gt=0)]
Share = Annotated[float, quantity("", gt=0, le=0.2)]
Spring = Annotated[float, quantity("kN·m/rad", usual=(0, 2e6), gt=0)]
BoltDiameter = Annotated[float, quantity("mm", usual=(4, 100), gt=0)]
Distance = Annotated[float, quantity("mm", usual=(10, 5_000), gt=0)]
ConcreteStrength = Annotated[float, quantity("N/mm²", usual=(10, 100), gt=0)]

_NOT_A_BASE = Text("{kinds} から選んでください。", "Choose from {kinds}.")
_TOO_MANY = Text("`count` 以下にしてください。", "This cannot exceed `count`.")


class Ends(Choice):
    PINNED = "pinned", "ピン", "ピン接合"
    RIGID = "rigid", "剛", "剛接合", "固定", "fixed"


class Rating(Block):
    """Short-term allowable forces from tests, an approval or the maker; long term takes 1/1.5."""

    axial: Capacity | None = key("許容軸力", "Allowable axial force or pull", default=None)
    shear: Capacity | None = key("許容せん断力", "Allowable shear", default=None)
    moment: MomentCapacity | None = key("許容曲げモーメント", "Allowable moment", default=None)
    ultimate: Capacity | None = key("破断耐力", "Axial force at fracture", default=None)
    source: Prose = key("出典", "Test report, approval or catalogue", default="")


class Connection(Block):
    """A connection: a `joint` to calculate, its `rating`, or `full_strength`."""

    joint: JointDesign | None = key("接合", "Screws, bolts or welds that carry it", default=None)
    lever: Distance | None = key(
        "有効半径",
        "For a moment: Σr²/(n·r max) of the fasteners about their centre",
        default=None,
    )
    rating: Rating | None = key("許容耐力", "Allowable forces of the whole connection", None)
    full_strength: Flag = key(
        "全強接合",
        "It is declared to outlast the member, as a butt weld or a JIS turnbuckle brace does",
        default=False,
    )


class Anchors(Block):
    """The anchor bolts of one column."""

    d: BoltDiameter = key("径", "Nominal diameter")
    count: Count = key("本数", "Number of bolts")
    material: Name = key("材料", "Steel grade of the bolts", default="SS400")
    lever: Distance | None = key(
        "応力中心間距離", "For a moment: from the bolts in tension to the compression", default=None
    )
    in_tension: Count | None = key("引張側本数", "Bolts on the side in tension", default=None)

    @model_validator(mode="after")
    def _has_those_bolts(self) -> Self:
        if (self.in_tension or 0) > self.count:
            raise InputError(Problem(_TOO_MANY, ("in_tension",)))
        return self


class Base(Block):
    """The foot of a column on the foundation."""

    fixity: Ends = key("支持条件", "Pinned or fixed", default=Ends.PINNED)
    stiffness: Spring | None = key("回転剛性", "Rotational spring of a fixed base", default=None)
    anchors: Anchors | None = key("アンカーボルト", "Anchor bolts of an exposed base", default=None)
    embedment: Distance | None = key(
        "埋込み深さ", "Depth of a column set in concrete", default=None
    )
    Fc: ConcreteStrength = key(
        "コンクリート強度", "Strength of the concrete around it", default=18.0
    )
    rating: Rating | None = key("許容耐力", "Allowable forces of a proprietary base", default=None)
    details: JointDesign | None = key(
        "仕様", "The base as a joint of a type such as exposed-base, for its details", default=None
    )

    @property
    def is_exposed(self) -> bool:
        """It stands on bolts or hardware, and no concrete grips the column."""
        is_cased = self.details is not None and self.details.type is JointType.ENCASED_BASE
        return bool(self.anchors or self.rating) and not (self.embedment or is_cased)

    @model_validator(mode="after")
    def _details_are_of_a_base(self) -> Self:
        if self.details and not self.details.type.is_base:
            kinds = join(kind.value for kind in JointType if kind.is_base)
            raise InputError(Problem(_NOT_A_BASE.format(kinds=kinds), ("details", "type")))
        return self


class Mark(MemberDesign):
    """Every member of one mark has this section and these ends."""

    role: Role | None = key(  # type: ignore[assignment]
        "部位", "What the member is; by default, what it is placed as", default=None
    )
    ends: Ends | None = key(
        "端部",
        "A beam's ends (pinned by default), or a column's head (rigid by default)",
        default=None,
    )
    continuous: Flag = key("通し", "A beam that runs over the columns it meets", default=False)
    tension_only: Flag = key("引張専用", "A brace that goes slack in compression", default=False)
    deflection_limit: Share | None = key(
        "たわみ制限", "Deflection over span; by default the role decides", default=None
    )
    connection: Connection | None = key("接合部", "Connection at each end", default=None)
    splice: Connection | None = key(
        "棟継手", "Connection at the ridge, if it differs from the ends'", default=None
    )
    rank: Rank | None = key(
        "種別",
        "Route 3: the rank of a shape that no table lists, such as a box beam; or a worse one",
        default=None,
    )
    inner_diaphragms: Flag | None = key(
        "内ダイアフラム",
        "A cold-formed box column: its joints with beams have inner diaphragms, not dropped in",
        default=None,
    )
    base: Base = key("柱脚", "Base of a column", default_factory=Base)


class Columns(Block):
    """A column at each crossing of the lines `x` and `y`."""

    mark: Name = key("符号", "Its mark")
    storey: Names = key("階", "Storeys that have it; all by default", default=())
    x: Names = key("X通り", "Lines such as X1 or X1..X4", min_length=1)
    y: Names = key("Y通り", "Lines such as Y1 or Y1..Y4", min_length=1)
    depth_along: Axis = key("せいの向き", "Direction of the section's depth", default=Axis.X)


class FreeEnd(Choice):
    START = "from", "始点"
    END = "to", "終点"
    BOTH = "both", "両端"


class Beams(OnLines):
    """Beams at the top of a storey. Under a pitched roof they follow the slope."""

    mark: Name = key("符号", "Its mark")
    cantilever: FreeEnd | None = key(
        "片持ち", "Among stud walls: the end that runs on past its last support", default=None
    )


class Pattern(Choice):
    CROSS = "cross", "たすき掛け", "X形", "x"
    RISING = "rising", "片掛け", "始点から上がる", "/"
    FALLING = "falling", "始点から下がる", "\\"


class Braces(OnLines):
    """Braces in one bay of a wall."""

    mark: Name = key("符号", "Its mark")
    pattern: Pattern = key("形式", "Two diagonals or one", default=Pattern.CROSS)


class DeckBraces(Block):
    """Crossed braces in one bay of a floor or a roof."""

    mark: Name = key("符号", "Its mark")
    storey: Names = key("階", "Storeys on top of which they lie; all by default", default=())
    x: Extent = key("X範囲", "The bay's two lines across X")
    y: Extent = key("Y範囲", "The bay's two lines across Y")
