"""A structural metal: its elastic constants and its design strength by thickness."""

from dataclasses import dataclass
from math import inf, nan

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Clause


class Metal(Choice):
    STEEL = "steel", "鋼", "炭素鋼", "鋼材"
    STAINLESS = "stainless", "ステンレス鋼", "ステンレス"
    ALUMINIUM = "aluminium", "アルミニウム合金", "アルミ", "アルミニウム", "aluminum"


class ProductForm(Choice):
    PLATE = "plate", "板材"
    EXTRUSION = "extrusion", "押出材", "押出形材"
    FORGING = "forging", "鍛造品"
    CASTING = "casting", "鋳物"


@dataclass(frozen=True, slots=True)
class Band:
    """The design strength F (基準強度) of material up to `thickness` thick."""

    F: float
    thickness: float = inf


@dataclass(frozen=True, slots=True)
class Material:
    name: str
    metal: Metal
    bands: tuple[Band, ...]
    clause: Clause
    """Where the strengths come from."""
    E: float
    G: float
    density: float
    """kg/m³"""
    nu: float = 0.3
    jis_carbon_steel: bool = False
    """Its material strength may be taken as 1.1 F."""
    Fw: float | None = None
    """The strength of a weld, or in aluminium of its softened zone; None if it has none."""
    F_T: float | None = None
    """Aluminium: the strength that holds a tapping screw."""
    form: ProductForm | None = None
    Fu: float | None = None
    """The tensile strength, where it is known."""

    @property
    def is_aluminium(self) -> bool:
        return self.metal is Metal.ALUMINIUM

    @property
    def greatest_thickness(self) -> float:
        return self.bands[-1].thickness

    def strength(self, thickness: float) -> float:
        """F at this thickness; NaN beyond the last band, where the law gives none."""
        return next((band.F for band in self.bands if thickness <= band.thickness), nan)
