"""The site. What each municipality fixes has no default, and is required where it is used."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.fields import Block, Flag, key, quantity
from keiryo.rules.loads.earthquake import Ground
from keiryo.rules.loads.snow import LEAST_CLEARED, LEAST_UNIT_WEIGHT
from keiryo.rules.loads.wind import Terrain

WindSpeed = Annotated[float, quantity("m/s", ge=30, le=100)]
SnowDepth = Annotated[float, quantity("cm", usual=(5, 500), ge=0, le=2000)]
ClearedDepth = Annotated[float, quantity("cm", usual=(100, 500), ge=LEAST_CLEARED, le=2000)]
SnowWeight = Annotated[float, quantity("N/m²/cm", usual=(20, 60), ge=LEAST_UNIT_WEIGHT)]
ZoneFactor = Annotated[float, quantity("", ge=0.7, le=1.5)]

_NOT_LESS = Text(
    "`snow_depth` には軽減する前の垂直積雪量を入力し、これはそれ以下としてください。",
    "Give the depth before clearing as `snow_depth`, and no more than that here.",
)
_NO_NOTICE = Text(
    "雪下ろしで積雪量を減らすときは、その実況を建築物の見やすい場所に表示する必要があります"
    "（令第86条第7項）。表示するのであれば `snow_notice: true` としてください。",
    "A building whose snow is reduced for clearing must bear a notice of that (令第86条第7項). If "
    "it will, give `snow_notice: true`.",
)


class Site(Block):
    """Wind, snow and earthquake at the site."""

    V0: WindSpeed | None = key(
        "基準風速", "Basic wind speed of the municipality", None, aliases=("Vo", "wind_speed")
    )
    terrain: Terrain | None = key(
        "地表面粗度区分", "Terrain category, I to IV", default=None, aliases=("粗度区分",)
    )
    snow_depth: SnowDepth | None = key(
        "垂直積雪量", "Design depth of snow, in cm; 0 where none falls", None, aliases=("積雪量",)
    )
    heavy_snow: Flag | None = key(
        "多雪区域",
        "The site is in a heavy-snow area; from 50 cm of snow, taken so unless given",
        None,
    )
    snow_weight: SnowWeight | None = key(
        "積雪の単位荷重",
        "Weight of each cm of snow; by default 20, or 30 in a heavy-snow area",
        default=None,
        aliases=("積雪単位荷重",),
    )
    cleared_depth: ClearedDepth | None = key(
        "雪下ろし後の積雪量",
        "Where roofs are cleared by custom: the depth that they are kept to, 100 cm or more",
        default=None,
    )
    snow_notice: Flag | None = key(
        "軽減の表示", "A notice of that reduction is posted at the entrance or in a main room", None
    )
    Z: ZoneFactor | None = key(
        "地震地域係数", "Seismic zone factor of the municipality", None, aliases=("地域係数",)
    )
    ground: Ground | None = key(
        "地盤種別", "Ground type, 1 to 3; by default 3, which is on the safe side", default=None
    )

    @model_validator(mode="after")
    def _may_be_cleared(self) -> Self:
        if self.cleared_depth and self.cleared_depth > (self.snow_depth or 0):
            raise InputError(Problem(_NOT_LESS, ("cleared_depth",)))
        if self.cleared_depth and not self.snow_notice:
            raise InputError(Problem(_NO_NOTICE, ("snow_notice",)))
        return self
