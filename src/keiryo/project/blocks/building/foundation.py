"""A building's foundation: a raft or strips with their beams, and footings under columns."""

from typing import Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import Problems
from keiryo.calc.text import Text
from keiryo.project.blocks.building.places import AlongLines, Names, SetOut
from keiryo.project.blocks.footings import FootingDesign
from keiryo.project.blocks.loads import DeadLoad, LiveLoad
from keiryo.project.blocks.piles import Pile
from keiryo.project.blocks.reinforcement import (
    BarMesh,
    BarSet,
    Cover,
    Offset,
    Reinforced,
    Size,
    SizeOrZero,
)
from keiryo.project.fields import Block, Flag, Name, key

_SECTION = ("Fc", "depth", "thickness", "bars", "stem")
_OF_BEAMS = (
    *("depth", "thickness", "width", "bars", "top_bars", "stem"),
    *("pedestal", "pedestal_bars", "pedestal_hoops", "lines", "openings", "ground_floor", "piles"),
)

_EMPTY = Text(
    "`type`（raft か strip）か、柱の下の `footings` を入力してください。",
    "Give `type` (raft or strip), or `footings` under the columns.",
)
_NEEDED = Text("{type}には `{key}` が必要です。", "A {type} needs `{key}`.")
_NO_TYPE = Text(
    "このキーはべた基礎・布基礎のものです。`type` を入力するか、`footings` の中に移してください。",
    "This key is one of a raft or of strips. Give `type`, or move it into `footings`.",
)
_NOT_OF_A_RAFT = Text(
    "べた基礎に底盤の幅はありません。このキーを削除してください。",
    "A raft has no width of its base. Remove this key.",
)
_NOT_OF_STRIPS = Text(
    "布基礎には床を受ける底盤がありません。beams か ground としてください。",
    "Strips have no slab under the floor. Give beams or ground.",
)
_ON_THE_RAFT = Text(
    "べた基礎の上の床は地盤に直接は載りません。beams か slab としてください。",
    "A floor over a raft does not rest on the ground. Give beams or slab.",
)


class FoundationType(Choice):
    RAFT = "raft", "べた基礎", "ベタ基礎", "mat"
    STRIP = "strip", "布基礎", "strips"


class SlabMoments(Choice):
    PLATE = "plate", "平板理論"
    STRIPS = "strips", "交差ばり式", "慣用式"


class Stem(Block):
    """The section of a foundation beam (立上り)."""

    id: Name | None = key("符号", "Its mark; FG1, FG2 and so on by default", default=None)
    width: Size = key("幅", "Thickness of the stem")
    height: Offset = key("地上高さ", "From ground level up to its top")
    downstand: SizeOrZero = key("下がり", "How far it reaches below the slab or base", 0.0)
    top: BarSet = key("上端筋", "Main bars at the top")
    bottom: BarSet = key("下端筋", "Main bars at the bottom")
    stirrups: BarMesh = key("あばら筋", "Upright bars")
    hooked: Flag = key("フック", "The upright bars are hooked round the main bars", default=False)
    closed: Flag = key("閉鎖形", "The upright bars are closed stirrups, with two legs", False)
    cover: Cover = key("かぶり厚さ", "Cover at its sides and top", default=40.0)


class FoundationLines(AlongLines):
    """A further foundation beam, or another section for part of one."""

    stem: Stem | None = key("立上り", "Its section, if not the usual one", default=None)
    width: Size | None = key("底盤の幅", "Width of its strip, if not the usual one", default=None)


class FoundationOpenings(AlongLines):
    """A crawl opening (人通口) or a doorway in a foundation beam."""

    stem: Stem | None = key("残る断面", "What is left under it; without this the beam is cut", None)
    diagonal_bars: BarSet | None = key("斜め補強筋", "Diagonal bars at each corner", default=None)


class FloorSupport(Choice):
    BEAMS = "beams", "基礎ばり", "立上り"
    SLAB = "slab", "底盤", "耐圧版"
    GROUND = "ground", "地盤", "土間"


class GroundFloor(Block):
    """The floor of the lowest storey."""

    dead: DeadLoad = key("固定荷重", "Its weight, without the raft")
    live: LiveLoad = key("積載荷重", "Its use, or its live load")
    bears_on: FloorSupport = key("支持", "What carries it", default=FloorSupport.BEAMS)


class Piles(Pile):
    """Piles under every end, crossing and column of the foundation beams, and between those."""

    id: Name = key("符号", "Name of the piles", default="P1")
    spacing: SetOut = key("間隔", "Greatest distance between piles along a beam")


class ColumnFootings(FootingDesign):
    """A footing under each of some columns, with L along the depth of the column."""

    under: Names = key("柱符号", "Marks of those columns; any by default", default=())
    x: Names = key("X通り", "X lines of those columns; any by default", default=())
    y: Names = key("Y通り", "Y lines of those columns; any by default", default=())


class Foundation(Reinforced):
    """A raft or strips follow the walls, the outline and the columns that have no footing."""

    type: FoundationType | None = key("形式", "Raft or strips", default=None)
    depth: SizeOrZero | None = key(
        "根入れ深さ", "From ground level to the underside of the slab or base", default=None
    )
    thickness: Size | None = key("底盤の厚さ", "Thickness of the slab or base", default=None)
    width: Size | None = key("底盤の幅", "Width of a strip", default=None)
    bars: BarMesh | None = key("底盤の鉄筋", "Both ways in a slab; across a strip", default=None)
    top_bars: BarMesh | None = key("底盤の上端筋", "A second layer, at the top of a slab", None)
    top_cover: Cover = key("上端のかぶり厚さ", "Cover over that second layer", default=30.0)
    slab_moments: SlabMoments = key(
        "底盤の応力", "By the theory of plates, or by the customary strips", SlabMoments.PLATE
    )
    stem: Stem | None = key("立上り", "The usual section of the foundation beams", default=None)
    pedestal: tuple[Size, Size] | None = key(
        "柱型", "Where a column stands on a beam: across and along its depth", default=None
    )
    pedestal_bars: BarSet | None = key("柱型主筋", "All upright bars of the pedestal", None)
    pedestal_hoops: BarMesh | None = key("柱型帯筋", "Hoops of those pedestals", default=None)
    lines: tuple[FoundationLines, ...] = key("基礎ばり", "Further beams and other sections", ())
    openings: tuple[FoundationOpenings, ...] = key("人通口", "Openings in the beams", default=())
    ground_floor: GroundFloor | None = key("1階床", "The floor of the lowest storey", None)
    piles: Piles | None = key("くい", "Piles that carry the beams in place of the ground", None)
    footings: tuple[ColumnFootings, ...] = key("独立基礎", "Footings under columns", default=())

    def pedestal_design(self) -> FootingDesign:
        """The pedestals on the beams, as a footing would have them, and refuse them."""
        own = (name for name in FootingDesign.model_fields if name.startswith("pedestal"))
        keys = {name: getattr(self, name) for name in (*Reinforced.model_fields, *own)}
        given = {name: value for name, value in keys.items() if value is not None}
        return FootingDesign(id="FC", **given)

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        problems = Problems()
        if self.type is None:
            for name in _OF_BEAMS:
                if getattr(self, name) not in (None, ()):
                    problems.add(_NO_TYPE, name)
            if not (self.footings or problems.found):
                problems.add(_EMPTY)
        else:
            self._is_complete(self.type, problems)
        problems.raise_any()
        return self

    def _is_complete(self, kind: FoundationType, problems: Problems) -> None:
        is_raft = kind is FoundationType.RAFT
        for name in _SECTION if is_raft else (*_SECTION, "width"):
            if getattr(self, name) is None:
                problems.add(_NEEDED.format(type=kind.label, key=name))
        with problems.at():
            self.pedestal_design()
        if is_raft and self.width:
            problems.add(_NOT_OF_A_RAFT, "width")
        for index, line in enumerate(self.lines if is_raft else ()):
            if line.width:
                problems.add(_NOT_OF_A_RAFT, "lines", index, "width")
        absent = FloorSupport.GROUND if is_raft else FloorSupport.SLAB
        if self.ground_floor and self.ground_floor.bears_on is absent:
            problems.add(_ON_THE_RAFT if is_raft else _NOT_OF_STRIPS, "ground_floor", "bears_on")
