"""The materials and sections that the members and joints of any block use."""

from collections.abc import Iterable, Iterator, Sequence
from math import isfinite

from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text, Words
from keiryo.design import Outcome, Results
from keiryo.design.joints import JointsOutcome
from keiryo.design.members import MembersOutcome
from keiryo.materials.material import Material
from keiryo.report.chapters.concrete import concrete_stresses, concrete_table
from keiryo.report.chapters.sections import section_blocks
from keiryo.report.document import (
    Block,
    Chapter,
    Column,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.parts import CLAUSE
from keiryo.rules.members import Weld
from keiryo.rules.order import steel

_MATERIAL = TERMS["材料"]
_WELDED = Text("{name}（溶接部）", "{name}, welded")
_DIRECT, _SHEAR = Text("引張・圧縮\n曲げ", "Direct"), TERMS["せん断"]
_BEFORE_BUCKLING = Text(
    "長期は F/1.5（せん断は F/(1.5√3)）、短期はその 1.5 倍。座屈による低減は各部材の検定で行う。",
    "F/1.5 in the long term, F/(1.5√3) in shear, and 1.5 times that in the short term. Each "
    "member's check reduces them for buckling.",
)
_ALLOY_SYMBOLS = Text(
    "F は母材、Fw は溶接部と軟化域、FT はタッピンねじの先端側の板の基準強度を表す。",
    "F is for the parent metal, Fw for a weld and its softened zone, and FT for a plate that holds "
    "the tip of a screw.",
)


def material_chapters(results: Results) -> list[Chapter]:
    """None if no block has members, joints or concrete."""
    outcomes = [inner for outcome in results.outcomes for inner in outcome.walk()]
    members = (m for o in outcomes if isinstance(o, MembersOutcome) for m in o.members)
    batches = list(dict.fromkeys(member.batch for member in members))
    plates = [(batch.material, batch.section.nominal_thickness) for batch in batches]
    joints = [j for o in outcomes if isinstance(o, JointsOutcome) for j in o.joints]
    for checked in joints:
        thicknesses = (checked.joint.design.t1 or 0, checked.joint.design.t2 or 0)
        plates += zip(checked.materials, thicknesses, strict=True)
    concrete = _concrete_sections(outcomes)
    if not plates:
        return [Chapter(TERMS["使用材料"], concrete)] if concrete else []
    welded = [batch.material for batch in batches if batch.weld is not Weld.NONE]
    welded += [
        m for checked in joints if checked.joint.design.type.is_weld for m in checked.materials
    ]
    strengths = [*_strengths(plates), *_weld_strengths(welded)]
    materials = dict.fromkeys(material for material, _ in plates)
    alloys = [material for material in materials if material.is_aluminium]
    tables: list[Block] = [
        _constants(materials),
        *(_alloys(alloys) if alloys else []),
        _stresses(dict.fromkeys(strengths), results.project.raise_material_strength),
        Paragraph(_BEFORE_BUCKLING, small=True),
    ]
    blocks: list[Block] = [Subsection(Text("材料と許容応力度", "Materials and stresses"), tables)]
    blocks += concrete
    if not batches:
        return [Chapter(TERMS["使用材料"], blocks)]
    title = Text("使用材料と断面", "Materials and sections")
    return [Chapter(title, blocks + section_blocks(batches))]


def _concrete_sections(outcomes: Sequence[Outcome]) -> list[Block]:
    if not (tables := concrete_table(outcomes)):
        return []
    title = Text("コンクリートと鉄筋", "Concrete and bars")
    return [Subsection(title, [*tables, concrete_stresses(outcomes)])]


_Strength = tuple[Material, Words, float]


def _strengths(plates: Iterable[tuple[Material, float]]) -> Iterator[_Strength]:
    """A material that has several strengths by thickness is named with its band."""
    for material, thickness in plates:
        bands = material.bands
        index = next((i for i, band in enumerate(bands) if thickness <= band.thickness), None)
        if index is not None:
            lower = f"{bands[index - 1].thickness:g} < " if index else ""
            band = f" ({lower}t ≦ {bands[index].thickness:g})" if len(bands) > 1 else ""
            yield material, material.name + band, bands[index].F


def _weld_strengths(welded: Iterable[Material]) -> Iterator[_Strength]:
    for material in welded:
        if material.Fw is not None:
            yield material, _WELDED.format(name=material.name), material.Fw


def _alloys(alloys: Iterable[Material]) -> list[Block]:
    columns = [
        Column(_MATERIAL),
        Column(Text("形態", "Form")),
        Column(Text("厚さの上限", "Thickness up to"), "mm", "right"),
        *(Column(symbol(name), "N/mm²", "right") for name in ("F", "Fw", "F_T")),
        Column(CLAUSE),
    ]
    rows: list[list[Inline]] = [
        [
            alloy.name,
            alloy.form.label if alloy.form else None,
            band.thickness if isfinite(band.thickness) else None,
            *(band.F, alloy.Fw, alloy.F_T, alloy.clause),
        ]
        for alloy in alloys
        for band in alloy.bands
    ]
    caption = Text("アルミニウム合金の基準強度", "Strengths of the alloys")
    return [Table(columns, rows, caption), Paragraph(_ALLOY_SYMBOLS, small=True)]


def _constants(materials: Iterable[Material]) -> Table:
    columns = [
        Column(_MATERIAL),
        Column(TERMS["種別"]),
        Column((Text("ヤング係数 ", ""), symbol("E")), "N/mm²"),
        Column((Text("せん断弾性係数 ", ""), symbol("G")), "N/mm²"),
        Column(Text("密度", "Density"), "kg/m³"),
        Column(Text("基準強度の根拠", "Clause for F")),
    ]
    rows: list[list[Inline]] = [
        [m.name, m.metal.label, m.E, m.G, m.density, m.clause] for m in materials
    ]
    return Table(columns, rows, TERMS["使用材料"])


def _stresses(strengths: Iterable[_Strength], raised: bool) -> Table:
    terms = (TERMS["長期"], TERMS["短期"])
    columns = [
        Column(_MATERIAL),
        Column((Text("基準強度 ", ""), symbol("F"))),
        *(Column(kind, group=term) for term in terms for kind in (_DIRECT, _SHEAR)),
        Column(TERMS["材料強度"]),
    ]
    rows: list[list[Inline]] = []
    for material, name, F in strengths:
        sheet = steel.stresses_before_buckling(F, raised=raised and material.jis_carbon_steel)
        names = ("f_L", "fs_L", "f_L_S", "fs_L_S", "Fm")
        rows.append([name, F, *(Number(sheet.value(name), 1) for name in names)])
    return Table(columns, rows, Text("許容応力度（N/mm²）", "Allowable stresses (N/mm²)"))
