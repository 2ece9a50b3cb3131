"""The marks of a building, with their sections and materials looked up."""

from collections.abc import Iterator
from dataclasses import dataclass

from keiryo.calc.errors import KeyPath, Problems, at
from keiryo.calc.sheet import Sheet
from keiryo.calc.units import GRAVITY, METRE
from keiryo.materials.material import Material
from keiryo.model.bases import ExposedBase
from keiryo.model.grid import look_up
from keiryo.project.blocks.building.framing import Base, Ends, Mark
from keiryo.project.blocks.building.model import Building
from keiryo.project.blocks.building.walls import MARK_KEYS
from keiryo.project.context import Context
from keiryo.project.fields import Block
from keiryo.rules.members import Role
from keiryo.rules.notification_1641.detailing import ORDINARY_FROM
from keiryo.rules.routes import StructuralSystem
from keiryo.rules.steel_structures import THICK_BOX
from keiryo.sections.section import Section, Shape

_MARK_KEYS = (
    "mark",
    "post",
    "trimmer",
    "ridge_beam",
    "hip_rafter",
    "strut",
    "sill_rail",
    *MARK_KEYS,
)


@dataclass(frozen=True, eq=False)
class ResolvedMark:
    name: str
    design: Mark
    section: Section
    material: Material
    exposed_base: ExposedBase | None = None
    """If its base has a plate."""

    @property
    def springs(self) -> Sheet | None:
        """Those of a fixed base that follow from its plate and bolts."""
        base = self.design.base
        is_fixed = base.fixity is Ends.RIGID and base.is_exposed
        return self.exposed_base.springs if self.exposed_base and is_fixed else None

    @property
    def F(self) -> float:
        return self.material.strength(self.section.nominal_thickness)

    @property
    def weight(self) -> float:
        return line_weight(self.section, self.material)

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
        """Its own, unless that would free what stands upright from the limits on a column,
        or a header from the limit on its deflection in the wind."""
        own = None if placed is Role.GIRT else self.design.role
        return own if own and (own.is_column or not placed.is_column) else placed


def resolve_marks(
    context: Context, building: Building, problems: Problems
) -> dict[str, ResolvedMark]:
    """Those in use that can be."""
    marks, used = {}, set()
    for name, design in building.marks.items():
        with problems.at(*design.entry):
            section, material = context.section_and_material(design)
            base = _exposed_base(context, design.base, section)
            marks[name] = ResolvedMark(name, design, section, material, base)
    for path, name in references(building):
        used.add(name)
        with problems.at(*path):
            look_up(name, building.marks, "marks")
    return {name: mark for name, mark in marks.items() if name in used}


def _exposed_base(context: Context, base: Base, column: Section) -> ExposedBase | None:
    if not (base.plate and base.anchors):
        return None
    with at("base", "plate", "material"):
        of_plate = context.material(base.plate.material)
    with at("base", "anchors", "material"):
        of_bolts = context.material(base.anchors.material)
    return ExposedBase(base.plate, base.anchors, column, of_plate, of_bolts)


def references(building: Building) -> Iterator[tuple[KeyPath, str]]:
    """Each key that names a mark, and that name."""
    surfaces = (*building.floors, *building.roofs, building.facade)
    blocks: list[Block] = [
        *(*building.columns, *building.beams, *building.braces, *building.deck_braces),
        *(*building.walls, *building.wall_types.values(), *building.roofs),
        *(void for deck in (*building.floors, *building.roofs) for void in deck.voids),
        *(surface.framing for surface in surfaces if surface and surface.framing),
        *(building.facade.openings if building.facade else ()),
        *building.handrails,
        *(deck.parapet for deck in (*building.floors, *building.roofs) if deck.parapet),
        *(stair.stringers for stair in building.stairs if stair.stringers),
    ]
    for block in blocks:
        for key in _MARK_KEYS:
            if isinstance(name := getattr(block, key, None), str):
                yield (*block.entry, key), name
    for roof in building.roofs:
        if not isinstance(roof.trusses, bool):
            yield from roof.trusses.references()


def line_weight(section: Section, material: Material) -> float:
    """N/mm, at the nominal thickness."""
    area = section.properties.A / section.thickness_factor
    return area * material.density * GRAVITY / METRE**3
