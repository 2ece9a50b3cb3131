"""The project's own materials, and changed values for listed ones."""

from typing import Annotated

from keiryo.materials.material import Metal
from keiryo.project.fields import (
    Block,
    Length,
    Name,
    Prose,
    approval_key,
    key,
    quantity,
    standard_key,
)

Strength = Annotated[float, quantity("N/mm²", usual=(20, 2_000), gt=0)]
Modulus = Annotated[float, quantity("N/mm²", usual=(10_000, 300_000), gt=0)]
Density = Annotated[float, quantity("", usual=(1_000, 10_000), gt=0)]


class MaterialDefinition(Block):
    """Values that are left out come from `base`, or from the listed material of the same name."""

    base: Name | None = key("元の材料", "A listed material to start from", default=None)
    metal: Metal | None = key("金属", "Kind of metal, for a material with no base", default=None)
    F: Strength | None = key("基準強度", "Design strength", default=None)
    Fw: Strength | None = key("溶接部の基準強度", "Design strength of a weld", default=None)
    Fu: Strength | None = key("引張強さ", "Tensile strength, for fracture at a joint", default=None)
    F_T: Strength | None = key(
        "ねじ接合の基準強度", "Aluminium: strength that holds a screw", None, aliases=("FT",)
    )
    max_thickness: Length | None = key("最大板厚", "Thickness up to which F holds", default=None)
    E: Modulus | None = key("ヤング係数", "Young's modulus", default=None)
    G: Modulus | None = key("せん断弾性係数", "Shear modulus", default=None)
    density: Density | None = key("密度", "Density in kg/m³", default=None)
    standard: Prose = standard_key()
    approval: Prose = approval_key()
