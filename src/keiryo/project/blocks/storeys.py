"""The `storeys` block: one entry for each storey and direction, with its members if any."""

from typing import Annotated, Self

from pydantic import BeforeValidator, ValidationInfo, field_validator, model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problems
from keiryo.calc.text import Text
from keiryo.calc.units import narrow, split_quantity
from keiryo.project.fields import (
    Block,
    Coordinate,
    Count,
    Flag,
    Integer,
    Name,
    NonNegative,
    Positive,
    Prose,
    Span,
    Stiffness,
    StoreyForce,
    Stress,
    key,
    quantity,
)
from keiryo.rules.notification_1792.ranks import Failure, Rank
from keiryo.rules.notification_1792.steel import SteelShape
from keiryo.rules.notification_1792.tables import FrameForm

Strength = Annotated[float, quantity("kN", usual=(1, 1e6), gt=0)]
Capacity = Annotated[float, quantity("kN·m", usual=(0, 1e6), gt=0)]
Height = Annotated[float, quantity("mm", usual=(1_000, 100_000), gt=0)]
Size = Annotated[float, quantity("mm", usual=(3, 2_000), gt=0)]


class LoadDirection(Choice):
    X = "X", "X", "X方向"
    Y = "Y", "Y", "Y方向"
    X_PLUS = "X+", "X+", "+X", "X正", "X正加力"
    X_MINUS = "X-", "X-", "-X", "X負", "X負加力"
    Y_PLUS = "Y+", "Y+", "+Y", "Y正", "Y正加力"
    Y_MINUS = "Y-", "Y-", "-Y", "Y負", "Y負加力"

    @property
    def axis(self) -> str:
        return self.value[0]

    @property
    def senses(self) -> tuple[str, ...]:
        """X stands for both X+ and X-."""
        return (self.value,) if self.value != self.axis else (f"{self}+", f"{self}-")


class Structure(Choice):
    STEEL = "steel", "鉄骨造", "S", "S造"
    RC = "rc", "鉄筋コンクリート造", "RC造"
    SRC = "src", "鉄骨鉄筋コンクリート造", "SRC造"
    TIMBER = "timber", "木造", "W", "wood"
    LIGHT_GAUGE = "light-gauge", "薄板軽量形鋼造", "スチールハウス", "steel-house"
    ALUMINIUM = "aluminium", "アルミニウム合金造", "アルミ", "aluminum"
    OTHER = "other", "その他"

    @property
    def label(self) -> Text:
        is_acronym = self in (Structure.RC, Structure.SRC)
        return Text(self.spellings[0], self.value.upper() if is_acronym else self.value)


class Part(Choice):
    COLUMN = "column", "柱"
    BEAM = "beam", "はり", "梁", "大梁", "girder"
    BRACE = "brace", "筋かい", "ブレース"
    WALL = "wall", "耐力壁", "壁"
    JOINT = "joint", "接合部"


class Hinge(Choice):
    """Where a member hinges at the mechanism."""

    UNKNOWN = "unknown", "不明"
    NONE = "none", "なし"
    START = "start", "始端", "柱脚", "左端"
    END = "end", "終端", "柱頭", "右端"
    BOTH = "both", "両端"


class StoreyMember(Block):
    """Each kind of member reads only the keys that its table asks for."""

    id: Name = key("部材符号", "Name of the member")
    kind: Part = key("部材種類", "column, beam, brace, wall, or a timber joint")
    count: Count = key("本数", "Number of identical members", default=1)
    Q: Annotated[float, quantity("kN", ge=0)] | None = key(
        "水平耐力", "Shear in one member at the mechanism; horizontal, for a brace", default=None
    )
    rank: Rank | None = key("種別", "Rank, if it is not to be derived", default=None)
    start: Name | None = key("始端節点", "Joint at a column's foot or a beam's start", default=None)
    end: Name | None = key("終端節点", "Joint at the other end", default=None)
    hinge: Hinge = key("ヒンジ位置", "Ends that hinge at the mechanism", default=Hinge.UNKNOWN)

    section: Name | None = key("断面", "Steel section", default=None)
    material: Name | None = key("材質", "Steel grade", default=None)
    F: Stress | None = key("基準強度", "F, in place of the material", None, usual=(100, 1_000))
    stainless: Flag = key("ステンレス鋼", "Whether the steel is stainless", default=False)
    shape: SteelShape | None = key("断面形状", "Shape, in place of the section", default=None)
    b_t: Positive | None = key("幅厚比", "b/tf of an H, B/t of a box, D/t of a tube", default=None)
    d_t: Positive | None = key("ウェブ幅厚比", "d/tw of an H", default=None)
    length: Span | None = key("座屈長さ", "Buckling length of a brace", default=None)
    slenderness: Positive | None = key("有効細長比", "λ of a brace", default=None)

    failure: Failure | None = key(
        "破壊形式", "How a concrete member or a timber joint fails", default=None
    )
    b: Span | None = key("幅", "RC width, or a wall's thickness", None, usual=(50, 20_000))
    D: Span | None = key("せい", "RC depth along the force, or a wall's length", default=None)
    h0: Span | None = key("内法高さ", "Clear height of an RC column", default=None)
    Fc: Stress | None = key("コンクリート強度", "Design strength", default=None, usual=(9, 150))
    pt: Annotated[float, quantity("%", usual=(0.1, 4), gt=0)] | None = key(
        "引張鉄筋比", "Tension steel ratio of an RC column, in per cent", default=None
    )
    N: StoreyForce | None = key("軸力", "Compression in a column at the mechanism", default=None)
    M: Capacity | None = key(
        "最大曲げモーメント", "Greatest moment, for 2M/(Q·D) where beams hinge", default=None
    )
    N0: Strength | None = key("圧縮耐力", "Compressive strength of an SRC column", default=None)
    sM0: Capacity | None = key("鉄骨の曲げ耐力", "Bending strength of its steel", default=None)
    M0: Capacity | None = key("曲げ耐力", "Its whole bending strength", default=None)

    force_ratio: NonNegative | None = key(
        "応力耐力比", "Timber: force at the mechanism over strength", default=None
    )
    thickness: Size | None = key("木材の厚さ", "Timber thickness at a joint", default=None)
    bolt: Size | None = key("ボルト径", "Bolt diameter at a timber joint", default=None)

    stiffness: Stiffness | None = key("水平剛性", "Lateral stiffness of one member", default=None)
    position: Coordinate | None = key("位置", "Coordinate across the direction", default=None)


_NOT_FOR = Text(
    "{structure}の階では使えないキーです。{instead}",
    "This key is not for {structure} storeys.{instead}",
)
_NO_HEIGHT = Text(
    "層間変形角で入力するときは、階高 `height` も入力してください。",
    "A drift that is given as an angle needs the storey's `height`.",
)
_INSTEAD = Text("`{key}` を使ってください。", " Use `{key}`.")
_ONE_OF = Text("{allowed} のいずれかを入力してください。", "Give one of {allowed}.")
_NO_GROUP = ("none", "なし", "無し", "-", "−", "—", "―", "ー")
_CONCRETE = (Structure.RC, Structure.SRC)
_USED_BY = {
    "frame_group": (Structure.STEEL, Structure.TIMBER, *_CONCRETE),
    "brace_group": (Structure.STEEL,),
    "wall_group": _CONCRETE,
    "wall_structure": _CONCRETE,
    "joint_group": (Structure.TIMBER,),
    "heavy_timber": (Structure.TIMBER,),
}


def _as_drift(typed: object, info: ValidationInfo) -> object:
    """Other programs print a drift as its angle, such as 1/150."""
    if not (isinstance(typed, str) and typed.strip()):
        return typed
    value, unit = split_quantity(typed)
    if unit.casefold() not in ("rad", "%") and (unit or "/" not in narrow(typed)):
        return typed
    if (height := info.data.get("height")) is None:
        raise InputError(_NO_HEIGHT)
    return (value / 100 if unit == "%" else value) * height


Drift = Annotated[float, quantity("mm", usual=(0.03, 1_000), gt=0), BeforeValidator(_as_drift)]


class Storey(Block):
    """One storey under force in one direction."""

    identity = ("id", "direction")

    id: Name = key("階", "Name of the storey")
    direction: LoadDirection = key("方向", "Direction of the force", aliases=("加力方向",))
    structure: Structure = key("構造種別", "What most columns and beams are made of")
    edition: Integer = key("告示の版", "2007, or 1995 for the earlier tables", default=2007)
    Qud: Strength | None = key("地震層せん断力", "Storey shear at Co = 1.0 or more", default=None)
    Qu: Strength | None = key("保有水平耐力", "Ultimate lateral strength", default=None)

    frame_group: Rank | None = key("柱はり群種別", "Group of columns and beams", default=None)
    brace_group: Rank | None = key("筋かい群種別", "Group of steel braces", default=None)
    wall_group: Rank | None = key("耐力壁群種別", "Group of concrete walls", default=None)
    joint_group: Rank | None = key("接合部群種別", "Group of timber joints", default=None)
    beta_u: Annotated[float, quantity("", ge=0, le=1)] | None = key(
        "水平力分担率", "Share of Qu in braces and walls", default=None, aliases=("βu",)
    )
    local_collapse: Flag = key(
        "局部崩壊", "Whether removing FD or WD members causes local collapse", default=True
    )
    brace_joints: Flag | None = key(
        "筋かいの保有耐力接合", "Steel: brace joints outlast the braces", default=None
    )
    frame_joints: Flag | None = key(
        "仕口の保有耐力接合", "Steel: column and beam joints outlast the members", default=None
    )
    lateral_bracing: Flag | None = key(
        "保有耐力横補剛", "Steel: beams are braced against a sudden loss of strength", default=None
    )
    cold_formed_columns: Flag | None = key(
        "冷間成形角形鋼管", "Steel: box columns of 6 mm or more meet the further demands", None
    )
    wall_structure: Flag = key("壁式構造", "Concrete: walls with no frame", default=False)
    heavy_timber: Flag | None = key(
        "大断面木造", "Timber: meets 第二第1項 (sides of 150 mm, 300 cm², 令第46条)", default=None
    )
    form: FrameForm | None = key("架構の形式", "rigid, mixed or braced", default=None)
    ductility: Integer | None = key("架構の性状", "Class 1 (most ductile) to 4", default=None)
    Ds: Annotated[float, quantity("", usual=(0.25, 0.55), gt=0, le=1)] | None = key(
        "構造特性係数", "Ds from a wall's tests or a study, or above the table's", default=None
    )
    study: Prose = key("調査研究", "The test or study that Ds rests on", default="")

    Rs: Positive | None = key("剛性率", "Stiffness ratio", default=None, usual=(0, 15))
    height: Height | None = key("階高", "Storey height", default=None)
    drift: Drift | None = key(
        "層間変位", "Drift at the centre of stiffness under the design force, or its angle", None
    )
    greatest_drift: Drift | None = key("最大層間変位", "Greatest drift in the plan", default=None)
    relaxed_drift: Flag = key(
        "変形制限の緩和", "No serious damage follows, so the limit is 1/120", default=False
    )
    drift_elsewhere: Flag = key(
        "層間変形角は別途検討", "No drift is given, since it is checked elsewhere", default=False
    )
    Re: NonNegative | None = key("偏心率", "Eccentricity ratio", default=None)
    mass_centre: Coordinate | None = key(
        "重心位置", "Coordinate of the centre of mass across the direction", default=None
    )
    other_directions_elsewhere: Flag = key(
        "他方向は別途検討",
        "Directions that have no entry of their own are checked elsewhere",
        False,
    )
    members: tuple[StoreyMember, ...] = key("部材", "Members, to derive the groups", default=())

    @field_validator("brace_group", "wall_group", mode="before")
    @classmethod
    def _none_as_written(cls, value: object) -> object:
        """As other programs print the group of a storey with no braces or walls."""
        return None if narrow(str(value)).casefold() in _NO_GROUP else value

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        problems = Problems()
        for name, structures in _USED_BY.items():
            if getattr(self, name) and self.structure not in structures:
                problems.add(self._not_for(name), name)
        timber = self.structure is Structure.TIMBER
        choices: dict[str, tuple[object, ...]] = {
            "edition": (2007, 1995),
            "ductility": (1, 2, 3, 4),
            "brace_group": (Rank.A, Rank.B, Rank.C),
            "frame_group": (Rank.A, Rank.C) if timber else tuple(Rank),
        }
        for name, allowed in choices.items():
            if getattr(self, name) not in (None, *allowed):
                problems.add(_ONE_OF.format(allowed=", ".join(map(str, allowed))), name)
        problems.raise_any()
        return self

    def _not_for(self, name: str) -> Text:
        other = {"brace_group": "wall_group", "wall_group": "brace_group"}.get(name)
        fits = other is not None and self.structure in _USED_BY[other]
        instead = _INSTEAD.format(key=other) if fits else ""
        return _NOT_FOR.format(structure=self.structure.label, instead=instead)
