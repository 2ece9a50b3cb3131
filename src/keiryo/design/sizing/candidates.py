"""The sections that a mark may take, lightest first."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from math import inf

from keiryo.calc.errors import InputError, Problems
from keiryo.calc.text import Text
from keiryo.design.sizing.marks import Mark
from keiryo.materials.material import Material
from keiryo.materials.steel import GRADES
from keiryo.project.context import Context
from keiryo.sections.catalogue import catalogue, families
from keiryo.sections.names import family_prefix
from keiryo.sections.rolled import rolled_name, standard_sizes
from keiryo.sections.section import Section

EVERY_FAMILY = "all"
_RODS = tuple(f"M{size}" for size in (10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 33))
"""The turnbuckle braces of JIS A 5540 that buildings use."""
_GAUGES = (0.8, 1.0, 1.2, 1.6, 2.0, 2.2)
"""The thicknesses in which makers commonly roll a steel-house section."""
_TIED_KEYS = ("net_area", "section_tested", "weld_positions", "plastic_moment")

_TIED = Text(
    "`{key}` が現在の断面に固有の値のため、変更しません。",
    "It is kept, because `{key}` holds for its present section alone.",
)
NO_FAMILY = Text(
    "この形状の規格寸法表がありません。在庫の断面か系列を指定してください。",
    "The catalogue has no sizes of this shape. Name the sections in stock, or a family.",
)
NONE_WITHIN = Text("指定の範囲に候補がありません。", "No section is within the limits.")


@dataclass(frozen=True, slots=True)
class Limits:
    families: tuple[str, ...] = ()
    """Prefixes such as C, 2C or BOX, or "all" single sections. By default the mark's own."""
    stock: tuple[str, ...] = ()
    """Names of sections, in place of the catalogue."""
    min_depth: float = 0.0
    max_depth: float = inf


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    name: str
    section: Section
    """As designed."""
    mass: float
    """kg/m, at the nominal thickness."""

    @staticmethod
    def of(context: Context, name: str, material: Material, factor: float | None) -> "Candidate":
        nominal, section = (context.section(name, material, each) for each in (1.0, factor))
        return Candidate(name, section, nominal.elastic.A * material.density / 1e6)


def family_of(section: Section) -> str:
    return family_prefix(section.name.partition("-")[0])


def check_limits(context: Context, limits: Limits) -> None:
    """Refuse an unknown family or section, even if no mark would have tried it."""
    problems = Problems()
    for family in limits.families:
        with problems.at():
            _in_families([family])
    for name in limits.stock:
        with problems.at("stock"):
            context.section(name, GRADES[0])
    problems.raise_any()


def present(context: Context, mark: Mark) -> Candidate:
    design = mark.design
    material = context.material(design.material)
    return Candidate.of(context, design.section, material, design.thickness_factor)


@dataclass(frozen=True, eq=False)
class Shelves:
    """Marks that are alike share one list, since a table may have thousands."""

    context: Context
    _lists: dict[object, list[Candidate] | Text] = field(default_factory=dict)

    def candidates(self, mark: Mark, limits: Limits) -> list[Candidate] | Text:
        """Or the reason that there are none."""
        for key in _TIED_KEYS:
            if any(getattr(design, key, None) for design in mark.designs):
                return _TIED.format(key=key)
        design = mark.design
        kind = (
            design.section,
            design.material,
            design.thickness_factor,
            mark.keeps_thickness,
            mark.keeps_depth,
            limits,
        )
        if kind not in self._lists:
            self._lists[kind] = _candidates(self.context, mark, limits)
        return self._lists[kind]


def _candidates(context: Context, mark: Mark, limits: Limits) -> list[Candidate] | Text:
    """Of equal weights the present section comes first, and then the stiffest."""
    now, material = present(context, mark), context.material(mark.design.material)
    if tries_gauges(context, mark, limits):
        names: Sequence[str] = _gauge_names(context, now, material)
    else:
        is_own = mark.design.section in context.project.sections
        names = _names(now, "" if is_own else family_of(now.section), limits)
    if not names:
        return NO_FAMILY
    thinnest = now.section.nominal_thickness if mark.keeps_thickness else 0
    shallowest = max(limits.min_depth, now.section.depth if mark.keeps_depth else 0)
    found = {}
    for name in names:
        section = context.section(name, material, 1.0)
        # A bar is a brace in tension alone; neither stands in for the other.
        if (
            shallowest - 1e-6 <= section.depth <= limits.max_depth + 1e-6
            and section.nominal_thickness >= thinnest
            and section.solid == now.section.solid
            and not (limits.stock and _is_excluded(section, limits))
        ):
            is_present = section.name == now.section.name
            found[section.name] = (
                now
                if is_present
                else Candidate.of(context, name, material, mark.design.thickness_factor)
            )
    ordered = sorted(
        found.values(), key=lambda c: (round(c.mass, 9), c is not now, -c.section.elastic.Ix)
    )
    return ordered or NONE_WITHIN


def _names(now: Candidate, family: str, limits: Limits) -> Sequence[str]:
    """The present section competes too, unless the limits rule it out."""
    if limits.stock:
        return limits.stock
    if now.section.solid:
        return (now.name, *_RODS) if now.section.threaded else ()
    if now.section.rolled and family and not limits.families:
        single = now.section.part or now.section
        pair = "2" * (single is not now.section)
        sizes = standard_sizes(single.shape)
        return (now.name, *(pair + rolled_name(single.shape, size) for size in sizes))
    if not limits.families:
        return (now.name, *catalogue(family)) if family in families() else ()
    return (*[now.name] * (not _is_excluded(now.section, limits)), *_in_families(limits.families))


def tries_gauges(context: Context, mark: Mark, limits: Limits) -> bool:
    """Whether it is thin steel of a maker's own outline, and no other sections were named."""
    design = mark.design
    if limits.families or limits.stock or design.section in context.project.sections:
        return False
    section = context.section(design.section, context.material(design.material), 1.0)
    if section.sharp or section.nominal_thickness > max(_GAUGES):
        return False
    family = family_of(section)
    return family in families() and _outline(section.name) not in map(_outline, catalogue(family))


def _gauge_names(context: Context, now: Candidate, material: Material) -> list[str]:
    """Its depth is that of the wall or floor, so a standard size must be no shallower."""
    names = [now.name]
    for name in (f"{_outline(now.section.name)}x{t:g}" for t in _GAUGES):
        with suppress(InputError):  # too thick for its lips
            names.append(context.section(name, material, 1.0).name)
    standard = (context.section(n, material, 1.0) for n in catalogue(family_of(now.section)))
    return names + [section.name for section in standard if section.depth >= now.section.depth]


def _outline(name: str) -> str:
    return name.rpartition("x")[0]


def _in_families(prefixes: Sequence[str]) -> list[str]:
    return [n for p in prefixes for n in catalogue(None if p.lower() == EVERY_FAMILY else p)]


def _is_excluded(section: Section, limits: Limits) -> bool:
    allowed = {family_prefix(prefix) or prefix.lower() for prefix in limits.families}
    return bool(allowed) and not section.solid and not allowed & {family_of(section), EVERY_FAMILY}
