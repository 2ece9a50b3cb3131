"""A storey of reinforced concrete, as the calculation of that storey describes it."""

from typing import Annotated

from keiryo.project.fields import Block, Prose, key, quantity

Force = Annotated[float, quantity("kN", usual=(20, 1e6), gt=0)]
FloorArea = Annotated[float, quantity("m²", usual=(2, 100_000), gt=0)]
SectionArea = Annotated[float, quantity("mm²", usual=(10_000, 1e9), ge=0)]
Stiffness = Annotated[float, quantity("kN/mm", usual=(1, 1e5), gt=0)]
DesignStrength = Annotated[float, quantity("N/mm²", usual=(10, 100), gt=0)]
Ductility = Annotated[float, quantity("", ge=0.3, le=1)]
Eccentricity = Annotated[float, quantity("", usual=(0, 2), ge=0)]


class ConcreteAlong(Block):
    """A concrete storey under force along one axis."""

    stiffness: Stiffness = key("水平剛性", "Storey shear over the drift at the centre of stiffness")
    Aw: SectionArea | None = key(
        "耐力壁の断面積", "Route 1: area in plan of the shear walls along this axis", default=None
    )
    Ac: SectionArea | None = key(
        "柱等の断面積",
        "Route 1: area in plan of the columns, and of the other walls along this axis",
        default=None,
    )
    Qu: Force | None = key("保有水平耐力", "Route 3: its ultimate lateral strength", default=None)
    Ds: Ductility | None = key("構造特性係数", "Route 3: its Ds", default=None)
    Re: Eccentricity | None = key(
        "偏心率", "Route 3: its eccentricity ratio, with the storeys above on it", default=None
    )


class Concrete(Block):
    """A storey of reinforced concrete, whose members are designed elsewhere."""

    weight: Force = key(
        "地震用重量",
        "Seismic weight at its top: the slab with its finishes and live load, and half of the "
        "concrete columns and walls below and above it",
    )
    floor_area: FloorArea = key("床面積", "Its floor area")
    Fc: DesignStrength = key("設計基準強度", "Design strength of the concrete")
    x: ConcreteAlong = key("X方向", "Under force along X")
    y: ConcreteAlong = key("Y方向", "Under force along Y")
    source: Prose = key("出典", "The calculation that gives these values", default="")
