"""What the analysis needs of each member's section and material."""

from dataclasses import dataclass
from operator import attrgetter

from keiryo.analysis.frame.framework import Framework
from keiryo.calc.errors import InputError, Problems, at
from keiryo.calc.text import Text
from keiryo.calc.units import GRAVITY
from keiryo.materials.material import Material
from keiryo.project.blocks.frame import PlainSection
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.context import Context
from keiryo.rules.members import Sheathing
from keiryo.sections.section import Section

_CONCRETE_E_OVER_G = 2.4
_makeup = attrgetter("section", "material", "thickness_factor", "sheathing")
_NO_DENSITY = Text(
    "自重を求めるため、断面性能「{name}」に `density` を入力してください。",
    "Give `density` in the properties '{name}', for the member's own weight.",
)


@dataclass(frozen=True, slots=True, eq=False)
class MemberSection:
    """In N and mm. A member known by plain properties has no `section` and no `material`."""

    E: float
    G: float
    A: float
    Ix: float
    Iy: float
    Ixy: float
    J: float
    weight: float
    """Per unit of length."""
    section: Section | None = None
    material: Material | None = None


def find_profiles(context: Context, frame: Framework) -> list[MemberSection]:
    """One for each member; members that are alike share theirs."""
    problems, bare = Problems(), Sheathing.NONE
    found: dict[object, MemberSection | None] = {}
    profiles = []
    for member in frame.members:
        design, plain, free = member.design, member.plain, member.principal_axes
        section, material, factor, sheathing = _makeup(design)
        free = sheathing is bare if free is None else free
        key = section, material, factor, free
        if key not in found:
            found[key] = None
            with problems.at(*design.entry[1:]):
                found[key] = (
                    _plain(context, frame, design, plain)
                    if plain
                    else _shaped(context, design, free)
                )
        if profile := found[key]:
            profiles.append(profile)
    problems.raise_any()
    return profiles


def _shaped(context: Context, design: MemberDesign, free: bool) -> MemberSection:
    section, material = context.section_and_material(design)
    p = section.properties
    # The design thickness is a safe allowance on strength; the weight is that of the whole plate.
    weight = _weight(context.section(design.section, material, 1.0).properties.A, material.density)
    Ixy = p.Ixy if free else 0.0
    return MemberSection(
        material.E, material.G, p.A, p.Ix, p.Iy, Ixy, p.J, weight, section, material
    )


def _plain(
    context: Context, frame: Framework, design: MemberDesign, plain: PlainSection
) -> MemberSection:
    density = plain.density
    with at("material"):
        if plain.E is None:
            material = context.material(design.material)
            E, G = material.E, material.G
            density = material.density if density is None else density
        else:
            E, G = plain.E, plain.E / _CONCRETE_E_OVER_G
            if density is None and (frame.block is None or frame.block.self_weight):
                raise InputError(_NO_DENSITY.format(name=design.section))
    weight = _weight(plain.A, density or 0.0)
    return MemberSection(E, plain.G or G, plain.A, plain.Ix, plain.Iy, 0.0, plain.J, weight)


def _weight(area: float, density: float) -> float:
    return area * density * GRAVITY * 1e-9
