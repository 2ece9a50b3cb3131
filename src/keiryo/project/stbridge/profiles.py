"""A section as a project holds it: a standard name, a definition, or properties alone."""

from dataclasses import dataclass, replace
from math import hypot, pi
from typing import Any

from keiryo.calc.text import Text
from keiryo.calc.units import GRAVITY
from keiryo.materials.names import find_material
from keiryo.sections.section import Section

STEEL = find_material("SS400")

_CONCRETE_WEIGHT = 23.0
"""kN/m³, plain. Reinforcement adds 1, and a steel core 1 more."""


@dataclass(frozen=True, slots=True)
class StbProfile:
    name: str
    A: float
    Ix: float
    Iy: float
    J: float
    definition: dict[str, Any] | None = None
    """Its entry under `sections`, if the name alone does not describe it."""
    stiffness_only: dict[str, float] | None = None
    """E and density, if it is analysed but not checked."""
    grade: str = STEEL.name
    """What is assumed when the file gives no grade."""
    hollow: float = 0.0
    """The area inside a tube."""
    has_side: bool = False
    """The checks depend on which way it faces, as those of a channel do."""
    note: Text | None = None
    doubt: Text | None = None

    def unchecked(self, name: str, note: Text, density: float = STEEL.density) -> "StbProfile":
        """Under a name that no standard section has."""
        physical = {"E": STEEL.E, "G": STEEL.G, "density": density}
        return replace(
            self, name=name, definition=None, stiffness_only=physical, has_side=False, note=note
        )

    def properties(self) -> dict[str, float]:
        """Its entry under `frame.properties`."""
        values = {"A": self.A, "Ix": self.Ix, "Iy": self.Iy, "J": self.J}
        return {name: _five_digits(v) for name, v in (values | (self.stiffness_only or {})).items()}


def _five_digits(value: float) -> float:
    short = float(f"{value:.5g}")
    return int(short) if short.is_integer() else short


def profile_of(section: Section, definition: dict[str, Any] | None = None) -> StbProfile:
    values = section.properties
    profile = StbProfile(section.name, values.A, values.Ix, values.Iy, values.J, definition)
    return replace(profile, has_side=hypot(values.x0, values.y0) > 1e-3 * section.depth)


def concrete_density(added_weight: float = 0.0) -> float:
    return (_CONCRETE_WEIGHT + added_weight) * 1000 / GRAVITY


def concrete(kind: str, width: float | None, depth: float, Fc: float) -> StbProfile:
    """The gross section; a circle if it has no `width`. `kind` is RC or SRC.

    E is that of the Architectural Institute of Japan's 鉄筋コンクリート構造計算規準.
    """
    E = 3.35e4 * (_CONCRETE_WEIGHT / 24) ** 2 * (Fc / 60) ** (1 / 3)
    physical = {"E": E, "density": concrete_density(2 if kind == "SRC" else 1)}
    if width is None:
        I = pi * depth**4 / 64
        name = f"{kind}-D{depth:g} Fc{Fc:g}"
        return StbProfile(name, pi * depth**2 / 4, I, I, 2 * I, stiffness_only=physical)
    short, long = sorted((width, depth))
    J = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    Ix, Iy = width * depth**3 / 12, depth * width**3 / 12
    name = f"{kind}-{width:g}x{depth:g} Fc{Fc:g}"
    return StbProfile(name, width * depth, Ix, Iy, J, stiffness_only=physical)
