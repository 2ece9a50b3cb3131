"""The keys that every piece of reinforced concrete has."""

from typing import Annotated, TypeAlias

from pydantic import AfterValidator

from keiryo.materials.bars import BarGrade, Bars, Mesh
from keiryo.project.fields import Block, Name, key, quantity

BarSet: TypeAlias = Annotated[Name, AfterValidator(lambda text: str(Bars.parse(text)))]
"""Such as ``2-D13``, for `Bars.parse`."""
BarMesh: TypeAlias = Annotated[Name, AfterValidator(lambda text: str(Mesh.parse(text)))]
"""Such as ``D13@200``, for `Mesh.parse`."""
Size: TypeAlias = Annotated[float, quantity("mm", usual=(50, 20_000), ge=50, le=50_000)]
SizeOrZero: TypeAlias = Annotated[float, quantity("mm", usual=(20, 20_000), ge=0, le=50_000)]
Offset: TypeAlias = Annotated[float, quantity("mm", usual=(20, 20_000), ge=-50_000, le=50_000)]
Cover: TypeAlias = Annotated[float, quantity("mm", usual=(15, 300), gt=0)]
Strength: TypeAlias = Annotated[float, quantity("N/mm²", ge=12, le=36)]


class Reinforced(Block):
    """The materials of a footing or a foundation."""

    Fc: Strength | None = key("コンクリート強度", "Design strength of the concrete", default=None)
    bar_grade: BarGrade = key("鉄筋の種類", "Grade of the bars", default=BarGrade.SD295)
    cover: Cover = key("かぶり厚さ", "Cover at the underside, without the blinding", default=60.0)
