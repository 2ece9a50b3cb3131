"""What an embedded footing may have besides its size."""

from typing import Annotated

from keiryo.project.blocks.reinforcement import BarSet, Size
from keiryo.project.fields import Block, Prose, key, quantity

TestedMoment = Annotated[float, quantity("kN·m", usual=(0.1, 500), gt=0)]
SlabArea = Annotated[float, quantity("m²", usual=(0.1, 200), gt=0)]
PostSide = Annotated[float, quantity("mm", usual=(20, 2_000), gt=0)]


class BlockTest(Block):
    """A maker's test of this block in ground like the site's, pushed the weaker way."""

    moment: TestedMoment = key(
        "許容転倒モーメント", "Short-term allowable moment at ground level; long term takes 1/1.5"
    )
    height: Size | None = key("載荷高さ", "Height of the test load above the ground", default=None)
    source: Prose = key("出典", "Report of the maker's test", default="")


class TiedSlab(Block):
    """A floor slab (土間コンクリート) that bars tie to the block."""

    thickness: Size = key("厚さ", "Thickness of the floor slab")
    area: SlabArea = key("負担面積", "This block's share of the slab, between its joints")
    bars: BarSet = key("差し筋", "Bars that tie the slab to the block, in each direction")


class SetPost(Block):
    """A column that is set in the block."""

    embedment: Size = key("埋込み深さ", "From the top of the block to the foot of the column")
    size: tuple[PostSide, PostSide] | None = key(
        "柱の寸法", "The column's size along B and along L; a building knows it", default=None
    )
