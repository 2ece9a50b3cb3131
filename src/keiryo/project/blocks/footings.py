"""The `footings` block, and the footings under the columns of a building."""

from keiryo.calc.choice import Choice
from keiryo.calc.term import Term
from keiryo.project.blocks.piles import Pile
from keiryo.project.blocks.reinforcement import BarMesh, BarSet, Offset, Reinforced, Size
from keiryo.project.blocks.soil import UnitWeight
from keiryo.project.fields import Force, Moment, Name, key, row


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
    pile: Pile | None = key("くい", "The pile, if that is its type", default=None)

    @property
    def sides(self) -> tuple[float, float] | None:
        """Along B and along L; of a round one, its diameter twice."""
        B, L = self.diameter or self.B, self.diameter or self.L
        return (B, L) if B and L else None


@row
class FootingForces:
    """The forces of one load case, at ground level."""

    case: Name = key("ケース", "Name of the load case", aliases=("荷重ケース", "組合せ", "荷重"))
    term: Term = key("期間", "Duration of the load", aliases=("長短", "長期短期", "荷重期間"))
    N: Force = key("軸力", "Axial force; compression is positive", default=0.0)
    Mx: Moment = key("曲げモーメントx", "Moment that turns it as Q does", 0.0, aliases=("M",))
    My: Moment = key("曲げモーメントy", "Moment that turns it as Qx does", default=0.0)
    Q: Force = key("せん断力", "Shear along L", default=0.0, aliases=("Qy", "せん断"))
    Qx: Force = key("せん断力x", "Shear along B", default=0.0)


class Footing(FootingDesign):
    """A footing under given forces."""

    forces: tuple[FootingForces, ...] = key("応力", "Forces at ground level, by case", default=())
