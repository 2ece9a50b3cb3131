"""Floors, roofs and outer walls: the surfaces that take load and hand it to the structure."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem, refuse_faults
from keiryo.calc.text import Text
from keiryo.project.blocks.building.diaphragms import DiaphragmStrength
from keiryo.project.blocks.building.loads import Parapet
from keiryo.project.blocks.building.openings import FacadeOpenings
from keiryo.project.blocks.building.places import Axis, Extent, Position, SetOut, Spacing
from keiryo.project.blocks.building.sheeting import Sheeting, refuse_beside_sheeting
from keiryo.project.blocks.loads import STEEPEST_ROOF, DeadLoad, LiveLoad, Slope, Weight
from keiryo.project.blocks.purlins import PurlinDesign
from keiryo.project.blocks.site import SnowDepth
from keiryo.project.blocks.trusses import RoofTrusses
from keiryo.project.fields import Block, Flag, Name, Prose, key, quantity
from keiryo.rules.loads.wind import STEEPEST_FREE_ROOF, RoofForm

Pressure = Annotated[float, quantity("N/m²", usual=(100, 100_000), gt=0)]
Overhang = Annotated[float, quantity("mm", usual=(20, 10_000), ge=0)]

MOST_CORNERS = 60

_NEEDS_SHAPE = Text(
    "勾配のある屋根には、`ridge`（切妻の棟の向き）、`high_side`（片流れの水上の通り）、"
    "`hip: true`（寄棟）のどれか 1 つを入力してください。",
    "A sloping roof needs either `ridge` (the direction of a gable's ridge), `high_side` (the "
    "upper line of a mono-pitch roof) or `hip: true`, and only one.",
)
_TWO_PLANS = Text(
    "`outline` と `x`・`y` は、どちらか一方としてください。",
    "Give `outline`, or `x` and `y`, not both.",
)
_NEEDS_SPAN = Text(
    "たるき・トラス・母屋を架ける方向（x または y）を入力してください。",
    "Give the direction of its rafters, trusses or purlins: x or y.",
)
_NO_RIDGE = Text("`ridge` とともに入力してください。", "Give it with `ridge`.")
_BARE_HIP = Text(
    "寄棟には、`trusses`（トラス）か `framing`（たるき）を入力してください。",
    "A hipped roof needs `trusses`, or its rafters under `framing`.",
)
_FREE_HIP = Text(
    "独立上家の寄棟は、風力係数が定められていないため計算できません。",
    "A free-standing roof cannot be hipped: no wind coefficients are laid down for it.",
)
_NO_GABLES = Text(
    "寄棟にけらばはありません。四周の軒の出は `eaves` に入力します。",
    "A hipped roof has no gables. `eaves` is the overhang on every side.",
)
_UP_EACH_SLOPE = Text(
    "寄棟のたるきは各面の流れ方向に架かります。このキーを削除してください。",
    "The rafters of a hipped roof run up each slope. Remove this key.",
)
_NEEDS_HIP_RAFTER = Text(
    "たるきを受ける隅木・谷木の符号を入力してください。",
    "Give the mark of the hip and valley rafters, which carry the others.",
)
_HIPS_ONLY = Text(
    "`framing` のある寄棟にだけ使われます。", "Only a hipped roof with `framing` has them."
)
_RAFTERS_ONLY = Text(
    "棟木は、棟に直交するたるき（`framing`）を受けます。`ridge` と `span` を確かめてください。",
    "A ridge beam carries rafters (`framing`) that run up to a ridge. Check `ridge` and `span`.",
)
_NO_ROOF_BEAM = Text("`ridge_beam` とともに入力してください。", "Give it with `ridge_beam`.")
_BAYS = Text(
    "`trusses` のある寄棟で、`span` の代わりに入力します。",
    "It is for a hipped roof with `trusses`, in place of `span`.",
)
_WIDER_AT_EDGES = Text("`spacing` 以下にしてください。", "This cannot exceed `spacing`.")
_NEEDS_SLOPE = Text("勾配を入力してください。", "Give the slope.")
_TOO_STEEP = Text("勾配は {most:g}° 以下としてください。", "The slope can be at most {most:g}°.")
_RIGID_SLOPE = Text(
    "勾配のある屋根は剛床にできません。`deck_braces` で屋根ブレースを入力してください。",
    "A sloping roof cannot be rigid. Give its braces under `deck_braces`.",
)
_NO_TRUSSES = Text("`trusses: true` とともに入力してください。", "Give it with `trusses: true`.")
_TRUSSES_AND_FRAMING = Text(
    "`trusses` と `framing` は、どちらか一方としてください。",
    "Give `trusses` or `framing`, not both.",
)


class Framing(PurlinDesign):
    """Joists, rafters, purlins or girts at an even spacing."""

    mark: Name = key("符号", "Their mark")
    spacing: Spacing = key("間隔", "Their spacing", aliases=("ピッチ",))
    continuous: Flag = key("連続", "They run on over their supports, uncut", default=False)

    @model_validator(mode="after")
    def _is_closer_at_edges(self) -> Self:
        if (self.edge_spacing or 0) > self.spacing:
            raise InputError(Problem(_WIDER_AT_EDGES, ("edge_spacing",)))
        return self


class Cladding(Block):
    """What a wall finish and its fixings can take, as the maker states."""

    name: Prose = key("名称", "Name of the product, and the source of its values", default="")
    pressure: Pressure = key("許容正圧", "Short-term allowable pressure")
    suction: Pressure = key("許容負圧", "Short-term allowable suction, as a positive number")


class Roofing(Cladding):
    """What a roofing and its fixings can take, as the maker states."""

    weight: Weight | None = key(
        "自重", "Its own weight, which acts with snow; at worst the roof's whole dead load", None
    )
    long_term_pressure: Pressure | None = key(
        "長期許容正圧", "Long-term allowable pressure, for a heavy-snow area", default=None
    )


class Region(Block):
    """A part of the plan."""

    x: Extent | None = key("X範囲", "Its two edges across X; the whole grid by default", None)
    y: Extent | None = key("Y範囲", "Its two edges across Y; the whole grid by default", None)
    outline: tuple[tuple[Position, Position], ...] = key(
        "外形", "In place of `x` and `y`: its corners [x, y] in order", (), max_length=MOST_CORNERS
    )

    @model_validator(mode="after")
    def _has_one_plan(self) -> Self:
        if self.outline and (self.x or self.y):
            raise InputError(Problem(_TWO_PLANS, ("outline",)))
        return self


class Void(Region):
    """A stair well, or the like. One that nothing covers is a courtyard."""

    trimmer: Name | None = key(
        "開口補強", "Mark of the beams that frame it wherever there is no wall or beam", None
    )


class TrussBay(Block):
    """A part of a hipped roof in which the trusses run one way."""

    x: Extent = key("X範囲", "Its two edges across X")
    y: Extent = key("Y範囲", "Its two edges across Y")
    span: Axis = key("架ける方向", "Direction of its trusses")


class DeckBlock(Region):
    """What floors and roofs have in common."""

    id: Name | None = key("名称", "Its name in the report", default=None)
    voids: tuple[Void, ...] = key("吹抜け", "Holes in it", (), max_length=MOST_CORNERS)
    span: Axis | None
    dead: DeadLoad = key("固定荷重", "Finishes and ceiling, without the weight of `framing`")
    framing: Framing | None = key("下地材", "Its joists, rafters or purlins", default=None)
    back_span: Spacing | None = key(
        "控え長さ", "A cantilever: how far its framing runs back, to a wall or a beam", default=None
    )
    parapet: Parapet | None = key("パラペット", "A low wall along its free edges", default=None)
    rigid: Flag = key(
        "剛床", "In a frame: it is rigid in its plane. In a steel house it always is", False
    )
    diaphragm: DiaphragmStrength | None = key(
        "水平構面",
        "Its strength in its own plane; with it, the shear between wall lines is calculated",
        default=None,
    )
    snow_depth: SnowDepth | None = key(
        "積雪量", "Depth of snow here with drift, in cm; at least the site's", default=None
    )

    @property
    def spanning(self) -> Framing | Sheeting | None:
        """What spans between its bearers."""
        return self.framing


class Floor(DeckBlock):
    """A floor on top of a storey. Where nothing stands over it, it also takes snow and wind."""

    span: Axis = key("架ける方向", "Direction of its joists")
    storey: Name = key("階", "Storey that it lies on top of")
    live: LiveLoad = key("積載荷重", "Use of the room, or the loads")
    outside: Flag = key("屋外", "A balcony, which has no room below it", default=False)


class Roof(DeckBlock):
    """A flat, gable, mono-pitch or hipped roof."""

    span: Axis | None = key(
        "架ける方向", "Direction of its rafters, trusses or purlins; a hip finds its own", None
    )
    storey: Name | None = key("階", "Storey that it lies on top of; the highest by default", None)
    live: LiveLoad | None = key("積載荷重", "Live load, if it is walked on", default=None)
    slope: Slope = key("勾配", "Slope, such as 3/10 or 10°", default=0.0)
    ridge: Axis | None = key("棟の向き", "A gable roof: the direction of its ridge", default=None)
    ridge_at: Position | None = key(
        "棟の位置", "Where that ridge lies; in the middle by default", default=None
    )
    high_side: Name | None = key("水上", "A mono-pitch roof: the line of its upper edge", None)
    hip: Flag = key("寄棟", "It falls to every edge that no higher storey stands on", False)
    eaves: Overhang = key("軒の出", "Overhang at the eaves; across Y on a flat roof", 0.0)
    verge: Overhang = key("けらばの出", "Overhang at the gables", default=0.0)
    free_standing: Flag = key("独立上家", "It has no walls under it", default=False)
    snow_guards: Flag | None = key("雪止め", "Snow cannot slide off", default=None)
    trusses: Flag | RoofTrusses = key(
        "トラス",
        "Trusses span from edge to edge: true if designed elsewhere, or their design",
        False,
    )
    truss_spacing: Spacing | None = key(
        "トラス間隔", "In a steel house: their spacing, for the studs under them", default=None
    )
    truss_bays: tuple[TrussBay, ...] = key(
        "トラスの配置",
        "A hipped roof: a layout of trusses in place of the usual one",
        default=(),
        max_length=MOST_CORNERS,
    )
    ridge_beam: Name | None = key("棟木", "Mark of the beams under the ridge", default=None)
    hip_rafter: Name | None = key("隅木・谷木", "Mark of the hip and valley rafters", None)
    strut: Name | None = key("小屋束", "Mark of the struts under those two", default=None)
    strut_spacing: SetOut | None = key(
        "小屋束の間隔", "Greatest spacing of struts on a wall or beam along the ridge", None
    )
    ceiling: Flag = key(
        "天井面で支持",
        "Ceiling joists hold the heads of the walls at the level of the eaves",
        False,
    )
    cladding: Roofing | None = key("屋根ふき材", "What the roofing can take", default=None)
    sheeting: Sheeting | None = key(
        "折板・パネル", "Sheeting that spans along `span` by itself, in place of `framing`", None
    )

    @property
    def spanning(self) -> Framing | Sheeting | None:
        """What spans between its bearers."""
        return self.framing or self.sheeting

    @property
    def form(self) -> RoofForm:
        if self.hip or self.ridge is not None:
            return RoofForm.HIP if self.hip else RoofForm.GABLE
        return RoofForm.FLAT if self.high_side is None else RoofForm.MONO_PITCH

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        refuse_beside_sheeting(self, self.sheeting, "framing", "trusses", "cladding")
        shapes = (self.ridge is not None) + (self.high_side is not None) + self.hip
        steepest = STEEPEST_FREE_ROOF if self.free_standing else STEEPEST_ROOF
        faults = (
            (shapes > 1 or (self.slope and not shapes), _NEEDS_SHAPE, "slope"),
            (shapes and not self.slope, _NEEDS_SLOPE, "slope"),
            (self.slope > steepest, _TOO_STEEP.format(most=steepest), "slope"),
            (self.slope and self.rigid, _RIGID_SLOPE, "rigid"),
            (self.truss_spacing and self.trusses is not True, _NO_TRUSSES, "truss_spacing"),
            (self.trusses and self.framing, _TRUSSES_AND_FRAMING, "trusses"),
            (self.span is None and not self.hip, _NEEDS_SPAN, "span"),
            (self.ridge_at and self.ridge is None, _NO_RIDGE, "ridge_at"),
        )
        refuse_faults(faults)
        return self

    @model_validator(mode="after")
    def _is_framed_as_its_form(self) -> Self:
        has_hips = self.hip and self.framing
        has_ridge = self.framing and (self.hip or self.ridge not in (None, self.span))
        faults = (
            (self.hip and not (self.trusses or self.framing), _BARE_HIP, "hip"),
            (self.hip and self.free_standing, _FREE_HIP, "hip"),
            (self.hip and self.verge, _NO_GABLES, "verge"),
            (has_hips and self.span, _UP_EACH_SLOPE, "span"),
            (has_hips and not self.hip_rafter, _NEEDS_HIP_RAFTER, "hip_rafter"),
            (self.hip_rafter and not has_hips, _HIPS_ONLY, "hip_rafter"),
            (self.ridge_beam and not has_ridge, _RAFTERS_ONLY, "ridge_beam"),
            (self.strut and not (self.ridge_beam or self.hip_rafter), _NO_ROOF_BEAM, "strut"),
            (self.strut_spacing and not self.ridge_beam, _NO_ROOF_BEAM, "strut_spacing"),
            (self.truss_bays and (self.span or has_hips or not self.hip), _BAYS, "truss_bays"),
        )
        refuse_faults(faults)
        return self


class AddedLoad(Block):
    """A further dead load on part of the floors or roofs, such as solar panels or a bath."""

    name: Name = key("名称", "What it is")
    storey: Name = key("階", "Storey on top of which it lies")
    x: Extent = key("X範囲", "Its two edges across X")
    y: Extent = key("Y範囲", "Its two edges across Y")
    dead: DeadLoad = key("固定荷重", "Its weight, per area of the surface")


class Direction(Choice):
    HORIZONTAL = "horizontal", "横", "横胴縁"
    VERTICAL = "vertical", "縦", "縦胴縁"


class Facade(Block):
    """The outer walls of a framed building."""

    dead: DeadLoad = key("固定荷重", "Finishes, without the weight of `framing`")
    span: Direction = key(
        "架ける方向",
        "Girts run from column to column, or upright from beam to beam",
        default=Direction.HORIZONTAL,
    )
    framing: Framing | None = key("下地材", "Its girts", default=None)
    openings: tuple[FacadeOpenings, ...] = key(
        "開口", "Shutters, doors and windows, with their headers and posts", default=()
    )
    sheeting: Sheeting | None = key(
        "折板・パネル", "Sheeting that spans along `span` by itself, in place of `framing`", None
    )

    @property
    def spanning(self) -> Framing | Sheeting | None:
        """What spans between its bearers."""
        return self.framing or self.sheeting

    @model_validator(mode="after")
    def _spans_in_one_way(self) -> Self:
        refuse_beside_sheeting(self, self.sheeting, "framing")
        return self
