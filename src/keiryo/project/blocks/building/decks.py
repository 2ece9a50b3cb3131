"""Floors, roofs and outer walls: the surfaces that take load and hand it to the structure."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.blocks.building.loads import Parapet
from keiryo.project.blocks.building.places import Axis, Extent, Spacing
from keiryo.project.blocks.loads import DeadLoad, LiveLoad, Slope, Weight
from keiryo.project.blocks.purlins import PurlinDesign
from keiryo.project.fields import Block, Flag, Name, Prose, key, quantity
from keiryo.rules.loads.wind import STEEPEST_FREE_ROOF, RoofForm

Pressure = Annotated[float, quantity("N/m²", usual=(100, 100_000), gt=0)]
Overhang = Annotated[float, quantity("mm", usual=(20, 10_000), ge=0)]

STEEPEST_ROOF = 70.0

_NEEDS_SHAPE = Text(
    "勾配のある屋根には、`ridge`（切妻の棟の向き）か `high_side`（片流れの水上の通り）の"
    "どちらか一方を入力してください。",
    "A sloping roof needs either `ridge` (the direction of a gable's ridge) or `high_side` (the "
    "upper line of a mono-pitch roof), and not both.",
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


class DeckBlock(Block):
    """What floors and roofs have in common."""

    id: Name | None = key("名称", "Its name in the report", default=None)
    x: Extent | None = key("X範囲", "Its two edges across X; the whole grid by default", None)
    y: Extent | None = key("Y範囲", "Its two edges across Y; the whole grid by default", None)
    span: Axis = key("架ける方向", "Direction of its joists, rafters, trusses or purlins")
    dead: DeadLoad = key("固定荷重", "Finishes and ceiling, without the weight of `framing`")
    framing: Framing | None = key("下地材", "Its joists, rafters or purlins", default=None)
    back_span: Spacing | None = key(
        "控え長さ", "A cantilever: how far its framing runs back, to a wall or a beam", default=None
    )
    parapet: Parapet | None = key("パラペット", "A low wall along its free edges", default=None)
    rigid: Flag = key(
        "剛床", "In a frame: it is rigid in its plane. In a steel house it always is", False
    )


class Floor(DeckBlock):
    """A floor on top of a storey. Where nothing stands over it, it also takes snow and wind."""

    storey: Name = key("階", "Storey that it lies on top of")
    live: LiveLoad = key("積載荷重", "Use of the room, or the loads")
    outside: Flag = key("屋外", "A balcony, which has no room below it", default=False)


class Roof(DeckBlock):
    """A flat, gable or mono-pitch roof."""

    storey: Name | None = key("階", "Storey that it lies on top of; the highest by default", None)
    live: LiveLoad | None = key("積載荷重", "Live load, if it is walked on", default=None)
    slope: Slope = key("勾配", "Slope, such as 3/10 or 10°", default=0.0)
    ridge: Axis | None = key("棟の向き", "A gable roof: the direction of its ridge", default=None)
    high_side: Name | None = key("水上", "A mono-pitch roof: the line of its upper edge", None)
    eaves: Overhang = key("軒の出", "Overhang at the eaves; across Y on a flat roof", 0.0)
    verge: Overhang = key("けらばの出", "Overhang at the gables", default=0.0)
    free_standing: Flag = key("独立上家", "It has no walls under it", default=False)
    snow_guards: Flag | None = key("雪止め", "Snow cannot slide off", default=None)
    trusses: Flag = key(
        "トラス", "Trusses, designed elsewhere, span clear from edge to edge", default=False
    )
    truss_spacing: Spacing | None = key(
        "トラス間隔", "In a steel house: their spacing, for the studs under them", default=None
    )
    ceiling: Flag = key(
        "天井面で支持",
        "Ceiling joists hold the heads of the walls at the level of the eaves",
        False,
    )
    cladding: Roofing | None = key("屋根ふき材", "What the roofing can take", default=None)

    @property
    def form(self) -> RoofForm:
        if self.ridge is not None:
            return RoofForm.GABLE
        return RoofForm.FLAT if self.high_side is None else RoofForm.MONO_PITCH

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        shapes = (self.ridge is not None) + (self.high_side is not None)
        steepest = STEEPEST_FREE_ROOF if self.free_standing else STEEPEST_ROOF
        faults = (
            (shapes > 1 or (self.slope and not shapes), _NEEDS_SHAPE, "slope"),
            (shapes and not self.slope, _NEEDS_SLOPE, "slope"),
            (self.slope > steepest, _TOO_STEEP.format(most=steepest), "slope"),
            (self.slope and self.rigid, _RIGID_SLOPE, "rigid"),
            (self.truss_spacing and not self.trusses, _NO_TRUSSES, "truss_spacing"),
            (self.trusses and self.framing, _TRUSSES_AND_FRAMING, "trusses"),
        )
        if problems := [Problem(message, (name,)) for wrong, message, name in faults if wrong]:
            raise InputError(*problems)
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
