"""The materials and sections that any block uses."""

from collections.abc import Iterable, Iterator, Sequence
from math import isfinite
from operator import attrgetter

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.design import Results
from keiryo.design.inventory import Supply, supplies
from keiryo.design.joints import CheckedJoint, JointsOutcome
from keiryo.design.members import Batch, MembersOutcome
from keiryo.materials.material import Material
from keiryo.report.chapters.concrete import concrete_stresses
from keiryo.report.chapters.sections import section_blocks
from keiryo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.parts import CLAUSE
from keiryo.report.selection import some_of
from keiryo.rules.members import Weld
from keiryo.rules.order import steel

MATERIAL_LIST = Text("使用構造材料一覧表", "Structural materials")

_MATERIAL = TERMS["材料"]
_WELDED = Text("{name}（溶接部）", "{name}, welded")
_USED = Text("{part}（{subjects}）", "{part} ({subjects})")
_DIRECT, _SHEAR = Text("引張・圧縮\n曲げ", "Direct"), TERMS["せん断"]
_BEFORE_BUCKLING = Text(
    "長期は F/1.5（せん断は F/(1.5√3)）、短期はその 1.5 倍。座屈による低減は各部材の検定で行う。",
    "F/1.5 in the long term, F/(1.5√3) in shear, and 1.5 times that in the short term. Each "
    "member's check reduces them for buckling. ",
)
_CONSTANTS = Text(
    "{names}：E = {E:g}、G = {G:g} N/mm²、ν = {nu:g}、密度 {density:g} kg/m³。",
    "{names}: E = {E:g} and G = {G:g} N/mm², ν = {nu:g}, and the density is {density:g} kg/m³. ",
)
_ALLOY_SYMBOLS = Text(
    "Fw は溶接部と軟化域、FT はタッピンねじの先端側の板の基準強度である。",
    "Fw is for a weld and its softened zone, and FT for a plate that holds the tip of a screw.",
)

_elastic_constants = attrgetter("E", "G", "nu", "density")
_Strength = tuple[Material, Words, float]


def material_chapters(results: Results) -> list[Chapter]:
    """None if no block has members, joints or concrete."""
    if not (used := supplies(results)):
        return []
    outcomes = [inner for outcome in results.outcomes for inner in outcome.walk()]
    members = (m for o in outcomes if isinstance(o, MembersOutcome) for m in o.members)
    batches = list(dict.fromkeys(member.batch for member in members))
    joints = [j for o in outcomes if isinstance(o, JointsOutcome) for j in o.joints]
    blocks: list[Block] = [_material_list(used)]
    if strengths := list(dict.fromkeys(_strengths(batches, joints))):
        blocks += _stresses(strengths, raised=results.project.raise_material_strength)
    blocks += concrete_stresses(outcomes)
    blocks = [Subsection(MATERIAL_LIST, blocks)]
    if not batches:
        return [Chapter(TERMS["使用材料"], blocks)]
    title = Text("使用材料と断面", "Materials and sections")
    return [Chapter(title, blocks + section_blocks(batches))]


def _material_list(used: Sequence[Supply]) -> Table:
    """What is not given stays blank, to be filled in with a pen."""
    rows: list[list[Cell | Inline]] = []
    for kind, own in grouped(used, lambda supply: supply.product.kind).items():
        products = grouped(own, lambda supply: supply.product)
        for index, (product, uses) in enumerate(products.items()):
            head = [] if index else [Cell(kind.label, rows=len(products))]
            rows.append([*head, product.name, product.standard, _places(uses), product.approval])
    columns = [
        Column(_MATERIAL, width=26),
        Column(Text("種類・寸法", "Grade and size"), width=36),
        Column(Text("規格", "Standard"), width=20),
        Column(Text("使用部位", "Where it is used"), width=66),
        Column(Text("認定番号・出典", "Approval or source"), width=26),
    ]
    return Table(columns, rows)


def _places(uses: Iterable[Supply]) -> Text:
    def place(part: Words, own: Sequence[Supply]) -> Words:
        subjects = [supply.subject for supply in own if supply.subject]
        return _USED.format(part=part, subjects=some_of(subjects)) if subjects else part

    return join(place(*each) for each in grouped(uses, lambda supply: supply.part).items())


def _strengths(batches: Sequence[Batch], joints: Sequence[CheckedJoint]) -> Iterator[_Strength]:
    plates = [(batch.material, batch.section.nominal_thickness) for batch in batches]
    welded = [batch.material for batch in batches if batch.weld is not Weld.NONE]
    for checked in joints:
        design = checked.joint.design
        plates += zip(checked.materials, (design.t1 or 0, design.t2 or 0), strict=True)
        welded += checked.materials if design.type.is_weld else ()
    for material, thickness in plates:
        yield from _in_its_band(material, thickness)
    for material in welded:
        if material.Fw is not None:
            yield material, _WELDED.format(name=material.name), material.Fw


def _in_its_band(material: Material, thickness: float) -> Iterator[_Strength]:
    """It is named with the band if it has several, or is an alloy that ends at some thickness."""
    bands = material.bands
    index = next((i for i, band in enumerate(bands) if thickness <= band.thickness), None)
    if index is not None:
        most = bands[index].thickness
        lower = f"{bands[index - 1].thickness:g} < " if index else ""
        is_banded = len(bands) > 1 or (material.is_aluminium and isfinite(most))
        yield material, material.name + f" ({lower}t ≦ {most:g})" * is_banded, bands[index].F


def _stresses(strengths: Sequence[_Strength], *, raised: bool) -> list[Block]:
    materials = dict.fromkeys(material for material, _, _ in strengths)
    has_alloys = any(material.is_aluminium for material in materials)
    terms = (TERMS["長期"], TERMS["短期"])
    columns = [
        Column(_MATERIAL),
        *(Column(symbol(name), align="right") for name in ("F", "Fw", "F_T")[: 1 + 2 * has_alloys]),
        *(Column(kind, group=term) for term in terms for kind in (_DIRECT, _SHEAR)),
        Column(TERMS["材料強度"]),
        Column(CLAUSE),
    ]
    rows: list[list[Inline]] = []
    for material, name, F in strengths:
        sheet = steel.stresses_before_buckling(F, raised=raised and material.jis_carbon_steel)
        stresses = (Number(sheet.value(n), 1) for n in ("f_L", "fs_L", "f_L_S", "fs_L_S", "Fm"))
        alloy = [material.Fw, material.F_T] if material.is_aluminium else [None, None]
        rows.append([name, F, *alloy * has_alloys, *stresses, material.clause])
    constants = (
        _CONSTANTS.format(names=join(own.name for own in alike), E=E, G=G, nu=nu, density=density)
        for (E, G, nu, density), alike in grouped(materials, _elastic_constants).items()
    )
    caption = Text("基準強度と許容応力度（N/mm²）", "Strengths and allowable stresses (N/mm²)")
    remarks = (_BEFORE_BUCKLING, *constants, _ALLOY_SYMBOLS if has_alloys else "")
    return [Table(columns, rows, caption), Paragraph(remarks, small=True)]
