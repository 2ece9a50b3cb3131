"""Joints under given forces."""

from math import inf, pi
from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import Problems
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.project.fields import (
    Area,
    Block,
    Count,
    Flag,
    Force,
    Kind,
    Length,
    LengthOrZero,
    Name,
    Positive,
    Prose,
    Stress,
    Thickness,
    approval_key,
    key,
    quantity,
    row,
    standard_key,
)

Pull = Annotated[float, quantity("kN", usual=(0, 5_000), ge=0)]
Capacity = Annotated[float, quantity("kN", usual=(0, 500), gt=0)]
Planes = Annotated[int, Kind("count", bounds={"ge": 1, "le": 2})]
ScrewType = Annotated[int, Kind("count", bounds={"ge": 1, "le": 4})]
Diameter = Annotated[float, quantity("mm", usual=(2, 150), gt=0)]
"""Of a fastener, its head or its hole."""
Distance = Annotated[float, quantity("mm", usual=(3, 20_000), gt=0)]
Clearance = Annotated[float, quantity("mm", usual=(3, 3_000), gt=0)]
"""From a fastener to the next, or to an edge."""
DistanceOrZero = Annotated[float, quantity("mm", usual=(3, 20_000), ge=0)]
ThreadPitch = Annotated[float, quantity("mm", usual=(0.2, 6), gt=0)]
SlipCoefficient = Annotated[float, quantity("", gt=0, le=1)]

_ROUNDING = 1.02
_TOO_SMALL = Text(
    "呼び径 {d:g} mm では {least:g} mm 以上になるはずです。この値か `d` を直してください。",
    "With a diameter of {d:g} mm this cannot be under {least:g} mm. Mend it, or `d`.",
)
_BEYOND_THE_SHANK = Text(
    "呼び径 {d:g} mm の円の面積を超えています。`area` は 1 本の断面積（mm²）です。",
    "This exceeds a circle of {d:g} mm. `area` is that of one fastener, in mm².",
)
_OFF_THE_PLATE = Text(
    "外側のボルト列が板の幅からはみ出します。`gauge` か `width` を直してください。",
    "The outer bolt lines lie off the plate. Mend `gauge` or `width`.",
)


class JointType(Choice):
    DRILLING_SCREW = "drilling-screw", "ドリルねじ", "ドリリングタッピンねじ", "ビス", "screw"
    TAPPING_SCREW = "tapping-screw", "タッピンねじ"
    BOLT = "bolt", "ボルト", "中ボルト"
    RIVET = "rivet", "リベット"
    FRICTION_BOLT = "friction-bolt", "高力ボルト", "高力ボルト摩擦接合", "high-strength-bolt"
    FILLET_WELD = "fillet-weld", "隅肉溶接", "すみ肉溶接"
    BUTT_WELD = "butt-weld", "突合せ溶接", "完全溶込み溶接"
    GUSSET = "gusset", "ガセット", "ガセットプレート", "bolted-gusset"
    WELDED_GUSSET = "welded-gusset", "溶接ガセット"
    BEARING = "bearing", "支圧"
    EXPOSED_BASE = "exposed-base", "露出柱脚", "露出形式柱脚"
    ENCASED_BASE = "encased-base", "根巻き柱脚", "根巻き形式柱脚"
    EMBEDDED_BASE = "embedded-base", "埋込み柱脚", "埋込み形式柱脚"
    PINNED_BASE = "pinned-base", "ピン柱脚", "滑節柱脚"

    @property
    def is_base(self) -> bool:
        return self.endswith("-base")

    @property
    def is_weld(self) -> bool:
        return self.endswith("-weld")

    @property
    def is_plate(self) -> bool:
        """It checks a plate, and not what holds that plate."""
        return self in (JointType.GUSSET, JointType.WELDED_GUSSET, JointType.BEARING)

    @property
    def is_bolted(self) -> bool:
        """With shanks that stand in holes."""
        return self in (JointType.BOLT, JointType.RIVET, JointType.FRICTION_BOLT)


class Connection(Choice):
    """What screws join, which decides the rules on their size and number."""

    FRAME = "frame", "軸組", "柱・横架材・斜材"
    TRACK = "track", "枠組材", "耐力壁の枠組材"
    STEEL_TOP_PLATE = "steel-top-plate", "鋼製頭つなぎ"
    OTHER = "other", "その他"


class FayingSurface(Choice):
    MILL_SCALE = "mill-scale", "黒皮"
    BLASTED = "blasted", "ブラスト", "摩擦面処理", "treated", "赤さび"
    GALVANISED = "galvanised", "溶融亜鉛めっき", "めっき", "galvanized"


class Contact(Choice):
    """How one aluminium part bears on another."""

    SLIDING = "sliding", "すべり支承", "ローラー支承", "roller"
    PIN = "pin", "ピン", "軸部"
    OTHER = "other", "その他"


@row
class JointForces:
    """The forces of one load case, on the joint as a whole."""

    case: Name = key("ケース", "Name of the load case", aliases=("荷重ケース", "組合せ", "荷重"))
    term: Term = key(
        "期間", "Duration of the load", aliases=("長短", "長期短期", "荷重期間", "長・短")
    )
    shear: Force = key("せん断力", "Shear on the fasteners or the weld", 0.0, aliases=("せん断",))
    tension: Pull = key("引張力", "Pull on the fasteners or the weld", 0.0, aliases=("引張",))
    N: Force = key("軸力", "Axial force on a gusset or a bearing; compression is positive", 0.0)


def add_misfits(block: Block, d: float, problems: Problems, *, in_holes: bool) -> None:
    """The sizes of `block` that leave no room for a fastener of that diameter."""
    sizes = dict(block)
    least = {"head": d, "pitch": d, "edge": d / 2}
    if in_holes:
        least |= {"hole": d, "inner_hole": d, "edge": max(d, sizes["hole"] or 0) / 2}
    for name, value in least.items():
        if (sizes.get(name) or value) < value:
            problems.add(_TOO_SMALL.format(least=value, d=d), name)


class JointDesign(Block):
    """How a joint is made, wherever its forces come from. Each type uses some of the keys."""

    type: JointType = key("種類", "Kind of joint", aliases=("接合方法", "接合形式"))
    material: Name = key("材料", "Material of the plates", aliases=("材質", "鋼種", "材種"))
    material2: Name | None = key("材料2", "Material of plate 2, if it differs", default=None)
    t1: Thickness | None = key(
        "板厚1", "Plate under the head, each outer plate, or the gusset", None, aliases=("t",)
    )
    t2: Thickness | None = key(
        "板厚2", "Plate at the tip, the inner plate, or a gusset's thinnest member", default=None
    )

    d: Diameter | None = key("呼び径", "Nominal diameter of a fastener", None, aliases=("径",))
    count: Count | None = key("本数", "Number of fasteners, or of equal welds", default=None)
    grade: Name | None = key("強度区分", "Class of a bolt or rivet, such as 4.6 or F10T", None)
    standard: Prose = standard_key()
    approval: Prose = approval_key()
    planes: Planes = key("せん断面数", "Shear planes of a bolt or rivet", default=1)
    area: Area | None = key("断面積", "Area of one fastener, or the area in bearing", default=None)
    pitch: Clearance | None = key("ピッチ", "Least distance between fasteners", default=None)
    edge: Clearance | None = key("縁端距離", "Least distance from a fastener to an edge", None)
    hole: Diameter | None = key("孔径", "Diameter of a hole", default=None)
    head: Diameter | None = key(
        "頭部径", "Width of a fastener's head, or of its metal washer", None, aliases=("座金径",)
    )
    pull_over: Capacity | None = key(
        "許容頭抜け耐力", "Long-term allowable pull-over of one fastener, from tests", default=None
    )
    surface: FayingSurface | None = key("摩擦面", "Faying surface of friction bolts", default=None)
    slip: SlipCoefficient | None = key("すべり係数", "Slip coefficient of that surface", None)
    galvanised: Flag | None = key(
        "溶融亜鉛めっき", "The friction bolts are hot-dip galvanised", default=None
    )

    connects: Connection = key("接合部位", "What the screws join", default=Connection.FRAME)
    per_metre: Positive | None = key(
        "1m当たり本数", "Screws in each metre of a track", None, usual=(1, 200)
    )
    tear_out: Flag = key("端抜け", "The plate could tear out towards its edge", default=True)
    tested: Flag = key(
        "接合実験済み", "Load tests replace the prescriptive rules, where allowed", False
    )
    approved: Flag | None = key(
        "大臣認定", "Screws in steel of 2.3 mm or more have the Minister's approval", default=None
    )
    screw_shear: Capacity | None = key(
        "ねじ許容せん断力", "The maker's long-term allowable shear of one screw", default=None
    )
    screw_tension: Capacity | None = key(
        "ねじ許容引張力", "The maker's long-term allowable tension of one screw", default=None
    )

    size: Length | None = key(
        "サイズ",
        "Size of a fillet; aluminium: depth of a partial butt weld",
        default=None,
        aliases=("脚長",),
        usual=(0.8, 60),
    )
    length: DistanceOrZero | None = key(
        "長さ", "Length of one weld; in a gusset, from the first bolt to the last", default=None
    )
    gauge: DistanceOrZero = key("ゲージ", "Gusset: distance between the outer bolt lines", 0.0)
    lines: Count | None = key("ボルト列数", "Gusset: number of bolt lines", default=None)
    welded: Flag = key("溶接", "Gusset: the member is welded on, so it has no holes", False)
    free_length: Distance | None = key(
        "自由長さ", "Gusset in compression: from the member's end to the plate's support", None
    )
    width: Distance | None = key(
        "幅", "Gusset: its width at the last bolt, or along each welded edge", default=None
    )
    eccentricity: LengthOrZero | None = key(
        "偏心距離",
        "Welded gusset: from the member's axis to the centre of the welds",
        default=None,
        usual=(1, 5_000),
    )
    end_plate: Flag | None = key(
        "端部プレート", "Building: it holds plates that are fixed to the member, not its wall", None
    )
    rigid: Flag = key("剛接合", "The joint is taken as rigid", default=False)
    stiffener: Thickness | None = key("補剛板厚", "Plates that stiffen a rigid joint", None)

    # The rest are for aluminium and for bases.
    calculated: Flag = key(
        "構造計算済み", "Aluminium or base: claims the waivers of 令第82条's calculation", False
    )
    protected: Flag | None = key(
        "防食措置", "Aluminium: protected where it touches steel or concrete", default=None
    )
    washer: Flag | None = key("座金", "Aluminium or base: the bolts have washers", default=None)
    locked: Flag | None = key("戻り止め", "Aluminium or base: the nuts cannot work loose", None)
    inner_hole: Diameter | None = key(
        "中板の孔径", "Aluminium: hole in the inner plate of a friction joint, if larger", None
    )
    contact: Contact = key("支圧の形式", "Aluminium: kind of bearing", default=Contact.OTHER)

    screw_type: ScrewType | None = key("ねじの種類", "Aluminium: JIS B 1007 thread type", None)
    thread_pitch: ThreadPitch | None = key("ねじ山のピッチ", "Aluminium: pitch of the thread", None)
    pilot_hole: Diameter | None = key("下穴径", "Aluminium: hole in the tip-side plate", None)
    plate_bends: Flag = key(
        "面外変形", "Aluminium: the plate bends out of plane as the screw pulls", default=True
    )

    filler_strength: Stress | None = key(
        "溶接材料の引張強さ", "Aluminium: tensile strength of the filler", default=None
    )
    undercut: LengthOrZero | None = key("アンダーカット", "Aluminium: deepest undercut", None)
    blunt_undercut: Flag = key(
        "アンダーカットの緩和", "Aluminium: it is blunt, and at most 25 % of each 100 mm", False
    )
    offset: LengthOrZero | None = key("食い違い", "Aluminium: offset of a butt joint", None)
    diaphragm_offset: LengthOrZero | None = key(
        "ダイアフラムのずれ", "Aluminium: offset of a flange from a diaphragm, if any", None
    )
    panel_thickness: Thickness | None = key(
        "パネル板厚", "Aluminium: the plate between that diaphragm and the flange", default=None
    )
    reinforced: Flag = key("補強", "Aluminium: offsets are reinforced to full strength", False)

    section: Name | None = key("柱断面", "Base: section of the column", default=None)
    embedment: Distance | None = key(
        "定着長さ", "Base: depth in the footing of the anchors, the bars or the column", None
    )
    hooked: Flag | None = key("フック", "Base: anchors or bars end in hooks or plates", None)
    evenly_placed: Flag | None = key(
        "均等配置", "Exposed base: the anchors stand evenly about the column", default=None
    )
    bond_checked: Flag = key(
        "付着の確認", "Base: the anchorage is shown by a calculation of bond", default=False
    )
    casing_height: Distance | None = key("根巻き高さ", "Encased base: its height", default=None)
    casing_anchorage: Distance | None = key(
        "根巻き内の定着長さ", "Encased base: length of the bars in the casing", default=None
    )
    deformed: Flag = key("異形鉄筋", "Encased base: the bars are deformed, not round", False)
    hoops: Flag | None = key("帯筋", "Encased base: it has the hoops of 令第77条", default=None)
    cover: Distance | None = key("かぶり厚さ", "Embedded base: concrete around the column", None)
    interior: Flag = key("中柱", "Embedded base: not a side or corner column", default=False)
    u_bar: Diameter | None = key("U字筋の径", "Embedded base: diameter of the U-bars", None)

    @property
    def is_welded(self) -> bool:
        return self.type.is_weld or self.type is JointType.WELDED_GUSSET or self.welded

    @model_validator(mode="after")
    def _fits_its_fasteners(self) -> Self:
        problems = Problems()
        d, kind = self.d or 0, self.type
        if not (kind.is_weld or kind is JointType.BEARING):
            add_misfits(self, d, problems, in_holes=kind.is_bolted or kind.is_base or kind.is_plate)
        is_fastener = d and not (kind.is_plate or kind.is_weld)
        if is_fastener and (self.area or 0) > _ROUNDING * pi * d**2 / 4:
            problems.add(_BEYOND_THE_SHANK.format(d=d), "area")
        if (kind.is_bolted or kind is JointType.GUSSET) and self.gauge >= (self.width or inf):
            problems.add(_OFF_THE_PLATE, "gauge")
        problems.raise_any()
        return self


class Joint(JointDesign):
    """A joint with its forces."""

    id: Name = key("符号", "Name of the joint", aliases=("接合部", "接合部名"))
    forces: tuple[JointForces, ...] = key("応力", "One entry a load case", default=())
