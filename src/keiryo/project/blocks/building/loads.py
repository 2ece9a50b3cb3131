"""What is placed on the floors and roofs: loads, partitions, handrails, parapets and stairs."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.blocks.building.places import Extent, Names, OnLines, Spacing
from keiryo.project.blocks.loads import DeadLoad, LiveLoad
from keiryo.project.blocks.purlins import PurlinDesign
from keiryo.project.fields import Block, Count, Kind, Name, Prose, key, quantity

LineWeight = Annotated[float, quantity("kN/m", usual=(0, 50), ge=0)]
PointWeight = Annotated[float, quantity("kN", usual=(0, 200), ge=0)]
Push = Annotated[float, quantity("kN/m", usual=(0.1, 10), gt=0)]
Height = Annotated[float, quantity("mm", usual=(100, 10_000), gt=0)]
Share = Annotated[float, quantity("", ge=0, le=1)]
StringerCount = Annotated[int, Kind("count", bounds={"ge": 2, "le": 20})]

_NO_LOAD = Text("`dead` か `live` を入力してください。", "Give `dead` or `live`.")
_OVER_LIVE = Text("`live` 以下にしてください。", "This cannot exceed `live`.")
_POSTS = Text("`post` と `spacing` は両方を入力してください。", "Give both `post` and `spacing`.")
_NO_SURFACE = Text(
    "ささら桁にはこのキーを使えません。削除してください。",
    "Stringers do not take this key. Remove it.",
)


class Placed(Block):
    """What all loads that rest on framing have."""

    name: Prose = key("名称", "What it is, for the report", default="")
    shared_by: Count = key(
        "分担本数", "Joists side by side that share it where it lies along them or at a point", 1
    )


class LineLoad(Placed, OnLines):
    """A load along a line of a floor, a roof, a beam or a wall, on top of its storey."""

    storey: Names = key("階", "Storeys on top of which it lies", min_length=1)
    dead: LineWeight = key("固定荷重", "Dead load along it", default=0.0)
    live: LineWeight = key("積載荷重", "Live load along it", default=0.0)
    seismic: LineWeight | None = key(
        "地震用", "The part of `live` that is in the seismic weight; all by default", default=None
    )

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        _check_weights(self.dead, self.live, self.seismic)
        return self


class PointLoad(Placed):
    """A load at each crossing of `x` and `y`, on top of its storey."""

    storey: Names = key("階", "Storeys on top of which it lies", min_length=1)
    x: Names = key("X通り", "Positions along X, such as X1+910 or X1..X4", min_length=1)
    y: Names = key("Y通り", "Positions along Y, such as Y1+910 or Y1..Y4", min_length=1)
    dead: PointWeight = key("固定荷重", "Dead load at each point", default=0.0)
    live: PointWeight = key("積載荷重", "Live load at each point", default=0.0)
    seismic: PointWeight | None = key(
        "地震用", "The part of `live` that is in the seismic weight; all by default", default=None
    )

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        _check_weights(self.dead, self.live, self.seismic)
        return self


class Partition(Placed, OnLines):
    """A wall that carries only itself, in the storey that it stands in."""

    dead: DeadLoad = key("固定荷重", "Its weight per area of wall, with both faces and its studs")
    height: Height | None = key("高さ", "Its height; the storey's by default", default=None)


class Barrier(Block):
    """What handrails and parapets have in common."""

    height: Height = key("高さ", "From the floor or roof to its top")
    push: Push | None = key(
        "水平荷重", "Short-term push on its top; needed where people can reach it", default=None
    )
    post: Name | None = key(
        "支柱", "Mark of its posts or studs, whose `connection` is at their feet", default=None
    )
    spacing: Spacing | None = key("支柱間隔", "Spacing of its posts or studs", default=None)

    @model_validator(mode="after")
    def _has_spaced_posts(self) -> Self:
        if (self.post is None) != (self.spacing is None):
            raise InputError(Problem(_POSTS, ("spacing" if self.post is None else "post",)))
        return self


class Handrail(Barrier, Placed, OnLines):
    """A handrail on top of its storey."""

    storey: Names = key("階", "Storeys on top of which it lies", min_length=1)
    dead: LineWeight = key("固定荷重", "Its weight along it, without that of `post`")
    solidity: Share | None = key(
        "充実率", "Share of its face that stops the wind; asked for where it decides a check", None
    )


class Parapet(Barrier):
    """A low wall along every free edge of a roof or a terrace."""

    dead: DeadLoad = key("固定荷重", "Its weight per area of wall, without that of `post`")


class Stringers(PurlinDesign):
    """The sloping beams of a stair: one at each side, and any others evenly between."""

    mark: Name = key("符号", "Their mark")
    count: StringerCount = key("本数", "Number of stringers", default=2)

    @model_validator(mode="after")
    def _has_no_keys_of_a_surface(self) -> Self:
        given = (name for name in ("edge_spacing", "wind", "diaphragm") if getattr(self, name))
        if problems := [Problem(_NO_SURFACE, (name,)) for name in given]:
            raise InputError(*problems)
        return self


class Stair(Placed):
    """A straight flight through the whole height of a storey."""

    storey: Names = key("階", "Storeys through which it rises", min_length=1)
    x: Extent = key("X範囲", "Its two edges across X")
    y: Extent = key("Y範囲", "Its two edges across Y")
    high_side: Name = key("上端の通り", "The line of the edge at which it arrives, such as Y2+910")
    dead: DeadLoad = key("固定荷重", "Treads and handrails per area of plan, without `stringers`")
    live: LiveLoad = key("積載荷重", "Use of the room, or the loads")
    stringers: Stringers | None = key("ささら桁", "Its stringers", default=None)


def _check_weights(dead: float, live: float, seismic: float | None) -> None:
    if not (dead or live):
        raise InputError(_NO_LOAD)
    if (seismic or 0) > live:
        raise InputError(Problem(_OVER_LIVE, ("seismic",)))
