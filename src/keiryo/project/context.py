"""What every block's checks share: the project, its names and the options of the run."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field
from typing import TypeVar

from keiryo.calc.clause import Constant
from keiryo.calc.errors import Problems, suggest
from keiryo.calc.fact import Fact
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.materials.material import Material
from keiryo.materials.names import find_material, fold
from keiryo.materials.steel import GRADES
from keiryo.project.assumptions import Assumptions, Stating
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.blocks.sections import find_section
from keiryo.project.load import Source
from keiryo.project.materials import define_material, names_of
from keiryo.project.model import Project
from keiryo.rules.index import declared
from keiryo.rules.notification_1641.detailing import ORDINARY_FROM
from keiryo.sections.section import Section

T = TypeVar("T")
Progress = Callable[[int, int], None]
"""Told how many things are done, and out of how many."""

_UNKNOWN_CONSTANT = Text(
    "定数「{key}」はありません。{hint}変更できる定数は設計者向けの注記（--notes）に載ります。",
    "There is no constant '{key}'.{hint} The designer's notes (--notes) list those that can be "
    "changed.",
)


@dataclass(eq=False)
class Context:
    source: Source
    all_cases: bool = False
    progress: Progress = lambda done, total: None
    assumptions: Assumptions = field(default_factory=Assumptions)
    checks_foundation: bool = True
    constants: dict[str, Constant] = field(default_factory=dict, init=False)
    """Those that were used off any sheet, by key."""
    _materials: dict[str, Material] = field(default_factory=dict, init=False)
    _sections: dict[tuple[str, bool, float], Section] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        problems = Problems()
        for name, definition in self.project.materials.items():
            with problems.at("materials", name):
                material = define_material(name, definition)
                own, *listed = names_of(name)
                self._materials = (
                    dict.fromkeys(listed, material) | self._materials | {own: material}
                )
        for name in self.project.sections:
            with problems.at():
                self._section(name, True, 1.0)
        if self.project.overrides:
            known = [constant.key for constant in declared(Constant)]
            for key in self.project.overrides.keys() - known:
                message = _UNKNOWN_CONSTANT.format(key=key, hint=suggest(key, known))
                problems.add(message, "overrides", key)
        with self.source.locating():
            problems.raise_any()

    @property
    def project(self) -> Project:
        return self.source.project

    def sheet(self) -> Sheet:
        """An empty sheet that knows the project's overrides and grades."""
        grades = self.project.grades
        return Sheet(self.project.overrides, grades.factors if grades else {})

    def value(self, constant: Constant) -> float:
        """For a constant that is used off any sheet."""
        self.constants[constant.key] = constant
        return self.project.overrides.get(constant.key, float(constant))

    def assume(self, fact: Fact[T], *blocks: Stating) -> T:
        """What `blocks` say of the fact, or else its unfavourable value.

        Call it only where the fact bears on a check, since the report lists what was assumed.
        """
        return self.assumptions.take(fact, *blocks)

    def assuming(self, assumptions: Assumptions) -> "Context":
        """The same context, with what it has already looked up, under other assumptions."""
        other = copy(self)
        other.assumptions = assumptions
        return other

    def quiet(self) -> "Context":
        """The same context, for work whose progress is not reported."""
        other = copy(self)
        other.progress = lambda done, total: None
        return other

    def above_ground(self) -> "Context":
        """The same context, in which a building's foundation holds anchors but is not checked."""
        other = copy(self)
        other.checks_foundation = False
        return other

    def material(self, name: str) -> Material:
        """The project's own material of that name, or the listed one."""
        if self._materials and (own := self._materials.get(fold(name))):
            return own
        listed = find_material(name)
        return self._materials.get(listed.name, listed)

    def section(
        self, name: str, material: Material, thickness_factor: float | None = None
    ) -> Section:
        """As designed: sharp-cornered in aluminium, and at its design thickness in steel."""
        section = self._section(name, material.is_aluminium, 1.0)
        if thickness_factor is None and not material.is_aluminium and not section.solid:
            thickness_factor = self.design_thickness(section.thickness) / section.thickness
        factor = round(thickness_factor or 1.0, 12)
        return section if factor == 1 else self._section(name, material.is_aluminium, factor)

    def section_and_material(self, design: MemberDesign) -> tuple[Section, Material]:
        """Those of a member. If both names are wrong, the error tells of both."""
        problems = Problems()
        material = GRADES[0]
        with problems.at("material"):
            material = self.material(design.material)
        with problems.at("section"):
            section = self.section(design.section, material, design.thickness_factor)
        problems.raise_any()
        return section, material

    def design_thickness(self, nominal: float) -> float:
        """Of a steel plate. The project's factor is for light-gauge steel alone."""
        return nominal * self.project.thickness_factor if nominal < ORDINARY_FROM else nominal

    def _section(self, name: str, sharp: bool, factor: float) -> Section:
        key = (name, sharp, factor)
        if key not in self._sections:
            own, directory = self.project.sections, self.source.directory
            self._sections[key] = find_section(name, own, sharp, factor, directory)
        return self._sections[key]
