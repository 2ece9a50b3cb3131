"""The marks of a building, with their sections and materials looked up."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from keiryo.calc.errors import KeyPath, Problems
from keiryo.calc.units import GRAVITY, METRE
from keiryo.design.building.ends import as_joined
from keiryo.design.building.grid import look_up
from keiryo.design.members import Demand, InternalForces
from keiryo.materials.material import Material
from keiryo.project.blocks.building.decks import DeckBlock, Facade
from keiryo.project.blocks.building.framing import Mark
from keiryo.project.blocks.building.model import Building
from keiryo.project.context import Context
from keiryo.rules.members import Role
from keiryo.rules.notification_1641.detailing import ORDINARY_FROM
from keiryo.rules.routes import StructuralSystem
from keiryo.rules.steel_structures import THICK_BOX
from keiryo.sections.section import Section, Shape


@dataclass(frozen=True, eq=False)
class ResolvedMark:
    name: str
    design: Mark
    section: Section
    material: Material

    @property
    def F(self) -> float:
        return self.material.strength(self.section.nominal_thickness)

    @property
    def weight(self) -> float:
        """N/mm, at the nominal thickness."""
        area = self.section.properties.A / self.section.thickness_factor
        return area * self.material.density * GRAVITY / METRE**3

    @property
    def is_thick_box(self) -> bool:
        """Of steel, and so perhaps cold-formed."""
        is_box = self.structure is StructuralSystem.STEEL and self.section.shape is Shape.BOX
        return is_box and self.section.nominal_thickness >= THICK_BOX

    @property
    def structure(self) -> StructuralSystem:
        if self.material.is_aluminium:
            return StructuralSystem.ALUMINIUM
        thin = self.section.nominal_thickness < ORDINARY_FROM
        return StructuralSystem.LIGHT_GAUGE if thin else StructuralSystem.STEEL

    @property
    def is_secondary(self) -> bool:
        """It is said to be no main member, so the law does not prescribe its joints."""
        return self.design.role in (Role.PURLIN, Role.GIRT, Role.JOIST, Role.RAFTER)

    def role_as(self, placed: Role) -> Role:
        """Its own, unless that would free what stands upright from the limits on a column."""
        own = self.design.role
        return own if own and (own.is_column or not placed.is_column) else placed

    def member(self, placed: Role, name: str, length: float, forces: InternalForces) -> Demand:
        return Demand(self.design, name, self.role_as(placed), length, forces, self.name)


Marks = Mapping[str, ResolvedMark]


def resolve_marks(context: Context, building: Building) -> dict[str, ResolvedMark]:
    """The marks in use, once each reference to one is known to be good."""
    problems = Problems()
    marks = {}
    braces = {each.mark for each in building.braces} | {each.mark for each in building.deck_braces}
    for name, design in building.marks.items():
        with problems.at("marks", name):
            section, material = context.section_and_material(design)
            joined = as_joined(context, design, section, material, is_brace=name in braces)
            marks[name] = ResolvedMark(name, joined, section, material)
    for path, name in references(building):
        with problems.at(*path):
            look_up(name, building.marks, "marks")
    problems.raise_any()
    used = {name for _, name in references(building)}
    return {name: mark for name, mark in marks.items() if name in used}


def references(building: Building) -> Iterator[tuple[KeyPath, str]]:
    """Each place that names a mark."""
    keys = {
        "columns": ("mark",),
        "beams": ("mark",),
        "braces": ("mark",),
        "deck_braces": ("mark",),
        "walls": ("lintel",),
        "wall_types": ("stud", "end_stud"),
    }
    for group, names in keys.items():
        blocks = getattr(building, group)
        for index, block in blocks.items() if isinstance(blocks, dict) else enumerate(blocks):
            for key in names:
                if (name := getattr(block, key)) is not None:
                    yield (group, index, key), name
    surfaces: list[tuple[KeyPath, DeckBlock | Facade | None]] = [
        *((("floors", index), floor) for index, floor in enumerate(building.floors)),
        *((("roofs", index), roof) for index, roof in enumerate(building.roofs)),
        (("facade",), building.facade),
    ]
    for path, surface in surfaces:
        if surface and surface.framing:
            yield (*path, "framing", "mark"), surface.framing.mark
