"""Members under given forces."""

import re
from typing import Annotated

from pydantic import field_validator

from keiryo.buckling.kinds import EndCondition
from keiryo.calc.term import Term
from keiryo.project.fields import (
    Area,
    Block,
    Coordinate,
    Count,
    CountOrZero,
    Flag,
    Force,
    Length,
    LengthOrZero,
    Moment,
    Name,
    Span,
    key,
    quantity,
    row,
)
from keiryo.rules.members import (
    BearingPosition,
    Buckling,
    LateralEnds,
    LoadPosition,
    Role,
    Sheathing,
    SpanLoad,
    SteelRules,
    Weld,
)

ThicknessFactor = Annotated[float, quantity("", ge=0.5, le=1)]
MomentRatio = Annotated[float, quantity("", ge=-1, le=1)]
LateralSpring = Annotated[float, quantity("N/mm/mm", ge=0, le=1e4)]
RotationalSpring = Annotated[float, quantity("N·mm/rad/mm", ge=0, le=1e7)]

STITCHES = ("screw_diameter", "screw_spacing", "screw_rows")
"""The keys that only a built-up member uses."""
NO_FORCE = float("0")
"""The default of a force. By its identity, a case that gives none differs from one that gives 0."""

_BETWEEN_POINTS = re.compile("[;；()（）]")


@row
class MemberForces:
    """The forces of one load case."""

    case: Name = key("ケース", "Name of the load case", aliases=("荷重ケース", "組合せ", "荷重"))
    term: Term = key(
        "期間", "Duration of the load", aliases=("長短", "長期短期", "荷重期間", "長・短")
    )
    N: Force = key("軸力", "Axial force; compression is positive", default=NO_FORCE)
    Mx: Moment = key(
        "曲げモーメントx",
        "Moment about x; positive compresses the top flange",
        default=NO_FORCE,
        aliases=("M", "曲げ", "曲げモーメント", "モーメント", "強軸曲げ"),
    )
    My: Moment = key("曲げモーメントy", "Moment about y", default=NO_FORCE, aliases=("弱軸曲げ",))
    Q: Force = key(
        "せん断力", "Shear along y, which goes with Mx", default=NO_FORCE, aliases=("Qy", "せん断")
    )
    Qx: Force = key("せん断力x", "Shear along x, which goes with My", default=NO_FORCE)
    R: Force = key(
        "支点反力",
        "Reaction or point load that bears on the web",
        default=NO_FORCE,
        aliases=("集中荷重",),
    )
    moment_ratio: MomentRatio | None = key(
        "材端モーメント比",
        "M2/M1 between lateral braces, positive in double curvature; leave it out if the moment "
        "peaks between them",
        default=None,
        aliases=("M2/M1",),
    )


class MemberDesign(Block):
    """What a member is made of and how it is held, wherever its forces come from."""

    role: Role = key(
        "部位",
        "What the member is; a column has the strictest limits",
        default=Role.COLUMN,
        aliases=("種別", "部材種別", "役割", "用途"),
    )
    section: Name = key("断面", "Section name", aliases=("断面寸法", "断面名", "形状"))
    material: Name = key("材料", "Steel grade or aluminium alloy", aliases=("材質", "鋼種", "材種"))
    lkx: Span | None = key("座屈長さx", "Buckling length about x", default=None)
    lky: Span | None = key("座屈長さy", "Buckling length about y", default=None)
    lt: Span | None = key("ねじり座屈長さ", "Buckling length in twist", default=None)
    lb: Span | None = key("横補剛間隔", "Distance between lateral braces", default=None)
    buckling: Buckling = key(
        "座屈計算", "How the elastic buckling stress is found", default=Buckling.FORMULA
    )
    sheathing: Sheathing = key(
        "面材", "Flanges screwed to structural boards", default=Sheathing.NONE
    )
    buckling_ends: EndCondition = key(
        "座屈の支持条件",
        "End conditions, which set the default buckling lengths",
        EndCondition.PINNED,
    )
    sheathing_kx: LateralSpring = key(
        "面材の水平ばね",
        "Eigenvalue route: lateral stiffness that the boards give a flange, for each mm of length",
        default=0.0,
    )
    sheathing_kr: RotationalSpring = key(
        "面材の回転ばね",
        "Eigenvalue route: rotational stiffness that the boards give a flange, for each mm of "
        "length",
        default=0.0,
    )
    rules: SteelRules | None = key(
        "適用規準", "Forces the rules for steel; by default the thickness decides", default=None
    )
    thickness_factor: ThicknessFactor | None = key(
        "板厚係数", "Design thickness over nominal; by default the project's", default=None
    )

    load_position: LoadPosition | None = key(
        "荷重位置",
        "Where the load meets a bare open section; shear-centre also if what loads it takes the "
        "twist",
        default=None,
    )
    span_load: SpanLoad = key(
        "荷重形式",
        "Load along the member, for its twist; on a simple aluminium beam, also for Cb",
        default=SpanLoad.OTHER,
    )

    holes: CountOrZero | None = key("孔の数", "Holes in one cross-section", default=None)
    hole_diameter: Length | None = key("孔径", "Diameter of those holes", None, usual=(2, 1000))
    net_area: Area | None = key(
        "有効断面積", "Area in tension, in place of the computed one", None, usual=(5, 1e6)
    )
    one_sided: Flag | None = key(
        "片側接合",
        "An open section that is joined to one side of a gusset",
        default=None,
    )

    bearing_length: LengthOrZero | None = key(
        "支圧長さ", "Length over which R bears", None, aliases=("荷重分布長さ",), usual=(1, 5000)
    )
    bearing_position: BearingPosition = key("支圧位置", "Where R acts", default=BearingPosition.END)
    web_stiffener: Flag = key(
        "ウェブ補強", "A stiffener or cleat carries R in place of the web", default=False
    )
    shear_lag_span: LengthOrZero | None = key(
        "等価支間長",
        "For a beam under a point load: the span, twice a cantilever, or the distance between "
        "points of inflection; 0 for no shear lag",
        default=None,
        usual=(50, 200_000),
    )

    section_tested: Flag = key(
        "断面実験済み",
        "Load tests back the member: a shape outside the table, a single piece, distortional "
        "buckling or openings",
        False,
    )
    lateral_buckling_elsewhere: Flag = key(
        "横座屈は別途検討", "Stainless steel: lateral buckling is shown elsewhere", False
    )
    screw_diameter: Length | None = key(
        "つづりねじ径", "Built-up member: diameter of the screws", None, usual=(2, 40)
    )
    screw_spacing: Span | None = key(
        "つづりねじ間隔", "Built-up member: spacing of the screws", default=None
    )
    screw_rows: Count | None = key(
        "つづりねじ列数", "Built-up member: rows of screws in the web", default=None
    )

    weld: Weld | None = key("溶接", "Aluminium: how the member is welded", default=None)
    weld_positions: tuple[tuple[Coordinate, Coordinate], ...] | None = key(
        "溶接位置",
        "Aluminium: [x, y] of each lengthwise weld; with none, the whole section is softened",
        default=None,
    )
    welds_across: Count = key(
        "直交溶接の数", "Aluminium: welds across the member within one buckling length", default=1
    )
    lateral_ends: LateralEnds = key(
        "横座屈の材端条件",
        "Aluminium: ends of the length lb that are rigidly joined to columns",
        default=LateralEnds.BRACED,
    )
    stiffener_spacing: Span | None = key(
        "スチフナ間隔", "Aluminium: spacing of the stiffeners on the webs, for shear", default=None
    )

    @field_validator("weld_positions", mode="before")
    @classmethod
    def _in_pairs(cls, value: object) -> object:
        """One weld may be [x, y] alone, and a cell may hold (0, 50); (50, 50)."""
        if not isinstance(value, list | tuple) or any(isinstance(v, list | tuple) for v in value):
            return value
        parts = (_BETWEEN_POINTS.split(v) if isinstance(v, str) else [v] for v in value)
        numbers = [number for part in parts for number in part if str(number).strip()]
        return [numbers[index : index + 2] for index in range(0, len(numbers), 2)]


class Member(MemberDesign):
    """A member with its forces. Buckling lengths that are left out follow `length` and its ends."""

    id: Name = key("符号", "Name of the member", aliases=("部材", "部材名", "部材番号", "部材ID"))
    mark: Name | None = key(
        "グループ", "Members of one mark share a page of the report", default=None
    )
    length: Span = key("長さ", "Length of the member", aliases=("部材長", "材長", "部材長さ"))
    forces: tuple[MemberForces, ...] = key("応力", "One entry a load case", default=())
