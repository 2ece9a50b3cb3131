"""The `soil` block. None of its values has a default."""

from typing import Annotated

from keiryo.project.fields import Block, Flag, Prose, key, quantity

Bearing = Annotated[float, quantity("kN/m²", usual=(5, 3_000), gt=0)]
Cohesion = Annotated[float, quantity("kN/m²", usual=(1, 500), ge=0)]
FrictionAngle = Annotated[float, quantity("°", usual=(2, 50), ge=0, le=50)]
UnitWeight = Annotated[float, quantity("kN/m³", usual=(4, 26), gt=0)]
Friction = Annotated[float, quantity("", gt=0, le=0.7)]
Depth = Annotated[float, quantity("mm", usual=(50, 100_000), ge=0)]


class Soil(Block):
    """The ground under the foundation."""

    qa: Bearing | None = key("長期許容応力度", "Long-term allowable bearing", None)
    phi: FrictionAngle | None = key("内部摩擦角", "Angle of internal friction", default=None)
    c: Cohesion | None = key("粘着力", "Cohesion", default=None)
    gamma_below: UnitWeight | None = key("底面下の単位重量", "Unit weight below the base", None)
    gamma_above: UnitWeight | None = key("底面上の単位重量", "Unit weight above the base", None)
    friction: Friction | None = key("摩擦係数", "Coefficient of friction under the base", None)
    water_depth: Depth | None = key("地下水位", "Depth of the highest water table", default=None)
    frost_depth: Depth | None = key("凍結深度", "Depth to which the ground freezes", default=None)
    liquefiable: Flag | None = key("液状化", "The ground may liquefy in an earthquake", None)
    source: Prose = key("出典", "Survey that gives these values", default="")
