"""Marks with their connections, and the columns, beams and braces placed by grid."""

from abc import abstractmethod
from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem, Problems
from keiryo.calc.text import Text, join
from keiryo.project.blocks.building.places import Axis, Extent, Names, OnLines
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.fields import Block, Count, Flag, Name, Prose, Thickness, key, quantity
from keiryo.rules.foundations.anchors import AnchorKind
from keiryo.rules.members import Role
from keiryo.rules.notification_1792.ranks import Rank
from keiryo.rules.order.fasteners import LEAST_PITCH

Capacity = Annotated[float, quantity("kN", usual=(0, 5_000), gt=0)]
MomentCapacity = Annotated[float, quantity("kN·m", usual=(0, 5_000), gt=0)]
Share = Annotated[float, quantity("", gt=0, le=0.2)]
Spring = Annotated[float, quantity("kN·m/rad", usual=(0, 2e6), gt=0)]
BoltDiameter = Annotated[float, quantity("mm", usual=(4, 100), gt=0)]
Distance = Annotated[float, quantity("mm", usual=(10, 5_000), gt=0)]
Gauge = Annotated[float, quantity("mm", usual=(30, 5_000), ge=0)]
ConcreteStrength = Annotated[float, quantity("N/mm²", usual=(10, 100), gt=0)]

_NOT_A_BASE = Text("{kinds} から選んでください。", "Choose from {kinds}.")
_TOO_MANY = Text("`count` 以下にしてください。", "This cannot exceed `count`.")
_NO_HEAD = Text(
    "`head` は頭付きのアンカーボルトのものです。削除するか、`kind` を headed としてください。",
    "Only a headed bolt has a `head`. Remove this, or give `kind: headed`.",
)
_SMALL_HEAD = Text(
    "頭部の径はボルトの径より大きくしてください。", "It must be wider than the bolt."
)
_NO_BOLTS = Text(
    "`plate` は露出柱脚のものです。`anchors` を入力し、柱の `embedment` は削除してください。",
    "A `plate` is that of an exposed base. Give `anchors`, and no `embedment` of the column.",
)
_ODD_COUNT = Text(
    "`plate` のある柱脚のボルトは 2、4、6、8 本のいずれかとしてください。",
    "With a `plate`, give 2, 4, 6 or 8 bolts.",
)
_ODD_GAUGE = Text(
    "ボルト 2 本では間隔の一方だけを 0 に、4 本以上では両方を正にしてください。"
    "隣り合うボルトは径の 2.5 倍以上離します。",
    "For two bolts give one distance and 0; for more, two distances. Neighbours stand at least 2.5 "
    "diameters apart.",
)
_OFF_THE_PLATE = Text(
    "ボルトの中心から板の縁までが、ボルトの径に足りません。`size` を大きくするか、`gauge` を"
    "小さくしてください。",
    "A bolt is less than its diameter from the plate's edge. Raise `size`, or lower `gauge`.",
)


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


class Certified(Block):
    """An anchor's allowable forces, for its concrete, edge distance and spacing."""

    tension: Capacity = key("許容引張力", "Short-term allowable pull of one anchor")
    shear: Capacity | None = key("許容せん断力", "Short-term allowable shear of one anchor", None)
    source: Prose = key("出典", "Certificate or test report that gives these values", default="")


class Anchorage(Block):
    """How a bolt holds in the concrete of the foundation."""

    embedment: Distance | None = key(
        "埋込み長さ", "From the top of the concrete to its head, hook or tip", default=None
    )
    kind: AnchorKind | None = key(
        "定着方法", "How it holds in the concrete; headed if `head` is given", default=None
    )
    head: Distance | None = key(
        "頭部径", "Diameter of its head or anchor plate; a square one's side", default=None
    )
    material: Name = key("材料", "Steel grade of the bolts", default="SS400")
    certified: Certified | None = key(
        "認定耐力", "The maker's values in this concrete, in place of the calculated ones", None
    )

    @property
    def anchor_kind(self) -> AnchorKind | None:
        return AnchorKind.HEADED if self.head else self.kind

    @property
    @abstractmethod
    def diameter(self) -> float | None:
        """Of the bolt, whatever its key."""

    @property
    def head_diameter(self) -> float:
        """As the cone sees it."""
        return (self.diameter if self.kind is AnchorKind.EXPANSION else self.head) or 0.0

    @model_validator(mode="after")
    def _has_a_sound_head(self) -> Self:
        if self.head and self.kind not in (None, AnchorKind.HEADED):
            raise InputError(Problem(_NO_HEAD, ("head",)))
        if self.head and self.head <= (self.diameter or 0):
            raise InputError(Problem(_SMALL_HEAD, ("head",)))
        return self


class Anchors(Anchorage):
    """The anchor bolts of one column."""

    d: BoltDiameter = key("径", "Nominal diameter")
    count: Count = key("本数", "Number of bolts")
    lever: Distance | None = key(
        "応力中心間距離", "For a moment: from the bolts in tension to the compression", default=None
    )
    in_tension: Count | None = key("引張側本数", "Bolts on the side in tension", default=None)
    washer: Flag | None = key("座金", "Fixed base: the bolts have washers", default=None)
    locked: Flag | None = key(
        "戻り止め", "Fixed base: the nuts are doubled, welded or otherwise locked", default=None
    )

    @property
    def diameter(self) -> float:
        return self.d

    @model_validator(mode="after")
    def _has_those_bolts(self) -> Self:
        if (self.in_tension or 0) > self.count:
            raise InputError(Problem(_TOO_MANY, ("in_tension",)))
        return self


class BasePlate(Block):
    """A plate without ribs, with the column and the bolts centred on it."""

    size: tuple[Distance, Distance] = key("寸法", "Across the column's depth and along it")
    thickness: Thickness = key("厚さ", "Thickness of the base plate")
    material: Name = key("材料", "Material of the base plate")
    gauge: tuple[Gauge, Gauge] = key(
        "ボルト間隔",
        "Between the outer bolts, across the depth and along it; for two bolts one is 0",
    )
    weld: Thickness | None = key("隅肉サイズ", "Size of the fillet all round the column", None)
    full_strength: Flag = key(
        "全強接合",
        "The column's joint to the plate is declared to be as strong as the column",
        default=False,
    )


class Base(Block):
    """The foot of a column on the foundation."""

    fixity: Ends = key("支持条件", "Pinned or fixed", default=Ends.PINNED)
    stiffness: Spring | None = key("回転剛性", "Rotational spring of a fixed base", default=None)
    anchors: Anchors | None = key("アンカーボルト", "Anchor bolts of an exposed base", default=None)
    plate: BasePlate | None = key(
        "ベースプレート", "Base plate of an exposed base, which is then calculated", default=None
    )
    embedment: Distance | None = key(
        "埋込み深さ", "Depth of a column set in concrete", default=None
    )
    Fc: ConcreteStrength = key(
        "コンクリート強度",
        "Strength of the concrete, where `foundation` does not give it",
        default=18.0,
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

    @model_validator(mode="after")
    def _bolts_suit_the_plate(self) -> Self:
        plate, anchors, problems = self.plate, self.anchors, Problems()
        if plate is None:
            return self
        if anchors is None or self.embedment:
            raise InputError(Problem(_NO_BOLTS, ("plate",)))
        count, (across, along) = anchors.count, plate.gauge
        apart = [across / (2 if count > 4 else 1), along / (2 if count > 6 else 1)]
        apart = [each for each in apart if each]
        if count not in (2, 4, 6, 8):
            problems.add(_ODD_COUNT, "anchors", "count")
        elif len(apart) != min(count // 2, 2) or min(apart) < LEAST_PITCH * anchors.d:
            problems.add(_ODD_GAUGE, "plate", "gauge")
        if min(plate.size[0] - across, plate.size[1] - along) < 2 * anchors.d:
            problems.add(_OFF_THE_PLATE, "plate", "gauge")
        problems.raise_any()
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
