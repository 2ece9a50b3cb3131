"""The `footings` block, and the footings under the columns of a building."""

from collections.abc import Iterator
from typing import Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import refuse_faults
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.materials.bars import Bars, Mesh
from keiryo.project.blocks.embedded import BlockTest, SetPost, TiedSlab
from keiryo.project.blocks.members import NO_FORCE
from keiryo.project.blocks.piles import Pile
from keiryo.project.blocks.reinforcement import BarMesh, BarSet, Offset, Reinforced, Size
from keiryo.project.blocks.soil import UnitWeight
from keiryo.project.fields import Force, Moment, Name, key, row
from keiryo.rules.foundations.isolated import HOOP, LEAST_PEDESTAL_BARS

_ROUND_AND_SQUARE = Text(
    "`diameter` と `B`・`L` は、どちらか一方だけを入力してください。",
    "Give `diameter`, or `B` and `L`, but not both.",
)
_OFF_THE_BASE = Text(
    "柱または柱型が底面からはみ出します。`B`、`L`、`pedestal`、`offset` を見直してください。",
    "The column or its pedestal is not all on the base. Look again at `B`, `L`, `pedestal` and "
    "`offset`.",
)
_NO_ROOM = Text(
    "かぶり厚さと鉄筋が納まりません。{least:g} mm 以上としてください。",
    "This leaves no room for the bars and their cover. Make it {least:g} mm or more.",
)
_FEW_BARS = Text(
    "柱型の主筋は、全部の本数（{least} 本以上）を入力してください。",
    "Give all the bars of the pedestal, which are {least} or more.",
)


class FootingType(Choice):
    ISOLATED = "isolated", "独立基礎", "独立", "pad"
    EMBEDDED = "embedded", "埋込み基礎", "根入れ式", "block", "pole"
    PILE = "pile", "くい", "杭", "くい基礎", "杭基礎"


class FootingDesign(Reinforced):
    """What stands under one column."""

    id: Name = key("符号", "Name of the footing")
    type: FootingType = key("形式", "Kind of footing", default=FootingType.ISOLATED)
    B: Size | None = key("幅", "Width across L", default=None)
    L: Size | None = key("長さ", "Length, along Q or the depth of the column", default=None)
    diameter: Size | None = key("直径", "Of a round embedded footing, for B and L", default=None)
    depth: Size | None = key("根入れ深さ", "From ground level to the underside", default=None)
    thickness: Size | None = key("厚さ", "Thickness of the base", default=None)
    offset: tuple[Offset, Offset] = key(
        "偏心", "From the column to the centre of the base, along B and along L", (0.0, 0.0)
    )
    pedestal: tuple[Size, Size] | None = key("柱型", "Its size along B and along L", default=None)
    unit_weight: UnitWeight | None = key(
        "平均単位重量", "Mean of the concrete and the soil above the underside", default=None
    )
    bars: BarMesh | None = key("下端筋", "Bottom bars, both ways", default=None)
    top_bars: BarMesh | None = key("上端筋", "Top bars of the base, both ways", default=None)
    pedestal_bars: BarSet | None = key("柱型主筋", "All upright bars of the pedestal", None)
    tested: BlockTest | None = key("転倒試験", "A maker's test of an embedded block", default=None)
    slab: TiedSlab | None = key("土間", "A floor slab tied to an embedded block", default=None)
    post: SetPost | None = key("埋込み柱", "The column, if it is set in an embedded block", None)
    pile: Pile | None = key("くい", "The pile, if that is its type", default=None)

    @property
    def sides(self) -> tuple[float, float] | None:
        """Along B and along L; of a round one, its diameter twice."""
        B, L = self.diameter or self.B, self.diameter or self.L
        return (B, L) if B and L else None

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        refuse_faults([(self.diameter and (self.B or self.L), _ROUND_AND_SQUARE, "diameter")])
        if self.type is FootingType.ISOLATED:
            refuse_faults(self._misfits())
        return self

    def _misfits(self) -> Iterator[tuple[object, Text, str]]:
        sizes = zip((self.B, self.L), self.pedestal or (0, 0), self.offset, strict=True)
        is_off = any(side and size + 2 * abs(offset) > side for side, size, offset in sizes)
        yield is_off, _OFF_THE_BASE, "offset" if any(self.offset) else "pedestal"
        if meshes := [Mesh.parse(bars).diameter for bars in (self.bars, self.top_bars) if bars]:
            thinnest = sum(self.cover + 2 * diameter for diameter in meshes)
            narrowest = 2 * (self.cover + max(meshes))
            for name, least in (("thickness", thinnest), ("B", narrowest), ("L", narrowest)):
                yield (getattr(self, name) or least) < least, _NO_ROOM.format(least=least), name
        if self.pedestal_bars:
            bars = Bars.parse(self.pedestal_bars)
            is_few = len(bars.sizes) < LEAST_PEDESTAL_BARS
            yield is_few, _FEW_BARS.format(least=LEAST_PEDESTAL_BARS), "pedestal_bars"
            least = 2 * (self.cover + HOOP + bars.diameter)
            yield min(self.pedestal or [least]) < least, _NO_ROOM.format(least=least), "pedestal"


@row
class FootingForces:
    """The forces of one load case, at ground level."""

    case: Name = key("ケース", "Name of the load case", aliases=("荷重ケース", "組合せ", "荷重"))
    term: Term = key(
        "期間", "Duration of the load", aliases=("長短", "長期短期", "荷重期間", "長・短")
    )
    N: Force = key("軸力", "Axial force; compression is positive", default=NO_FORCE)
    Mx: Moment = key(
        "曲げモーメントx",
        "Moment that turns it as Q does",
        default=NO_FORCE,
        aliases=("M", "曲げ", "曲げモーメント", "モーメント"),
    )
    My: Moment = key("曲げモーメントy", "Moment that turns it as Qx does", default=NO_FORCE)
    Q: Force = key("せん断力", "Shear along L", default=NO_FORCE, aliases=("Qy", "せん断"))
    Qx: Force = key("せん断力x", "Shear along B", default=NO_FORCE)


class Footing(FootingDesign):
    """A footing under given forces."""

    forces: tuple[FootingForces, ...] = key("応力", "Forces at ground level, by case", default=())
