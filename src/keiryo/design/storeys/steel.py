"""The rank of a steel brace, column or beam, from its section or from its ratios."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from math import isnan

from keiryo.calc.errors import at
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.design.needs import Uncheckable, lacking, need
from keiryo.materials.material import Material, Metal
from keiryo.materials.steel import GRADES
from keiryo.project.blocks.storeys import Part, StoreyMember
from keiryo.project.context import Context
from keiryo.rules.notification_1792 import steel
from keiryo.rules.notification_1792.ranks import Ranking
from keiryo.rules.notification_1792.steel import Plates, SteelShape
from keiryo.sections.section import Section
from keiryo.sections.section import Shape as SectionShape

_NOT_STEEL = Text(
    "{name} は鋼材ではないため種別の表を使えません。`rank` を入力してください。",
    "{name} is not steel, so no table ranks it. Give `rank`.",
)
_TOO_THICK = Text(
    "{name} にはこの板厚の基準強度がありません。`F` を入力してください。",
    "{name} has no design strength at this thickness. Give `F`.",
)
_OUTSIDE_F = Text(
    "F = {F:g} N/mm² は種別の表の適用範囲（{scope}）外です。`rank` を入力してください。",
    "F = {F:g} N/mm² is outside the table of ranks ({scope}). Give `rank`.",
)


def section_rank(
    section: Section, material: Material, overrides: Mapping[str, float], *, column: bool
) -> Ranking:
    """Of a column or a beam. Raises `Uncheckable` for a metal that the tables do not cover."""
    sheet = _sheet(_strength(material, section), overrides)
    return _by_plates(_plates_of(section), sheet, material.metal is Metal.STAINLESS, column)


def steel_rank(member: StoreyMember, context: Context) -> Ranking:
    """Raises `Uncheckable` if the input does not settle it."""
    material = section = None
    if member.material is not None:
        with at("material"):
            material = context.material(member.material)
    if member.section is not None:
        with at("section"):
            section = context.section(member.section, material or GRADES[0])
    strengths = _strengths(member, material, section)
    sheets = (partial(_sheet, F, context.project.overrides) for F in strengths)
    if member.kind is Part.BRACE:
        return _worst(ranking for sheet in sheets for ranking in _braces(member, section, sheet))
    stainless = member.stainless or (material is not None and material.metal is Metal.STAINLESS)
    shapes, is_column = _plates(member, section), member.kind is Part.COLUMN
    is_tube = any(plates.shape in (SteelShape.BOX, SteelShape.ROUND) for plates in shapes)
    if is_tube and not (is_column or stainless or member.rank):
        return steel.UNLISTED_BEAM
    return _worst(
        _by_plates(plates, sheet(), stainless, is_column) for sheet in sheets for plates in shapes
    )


def _worst(rankings: Iterable[Ranking]) -> Ranking:
    """Of those that typed values and the section give. The first wins a tie."""
    return max(rankings, key=lambda ranking: ranking.rank)


def _strengths(
    member: StoreyMember, material: Material | None, section: Section | None
) -> list[float]:
    if material is None:
        if member.F is None:
            raise lacking("F", or_else=("material",), of=member)
        return [member.F]
    own = material.strength(section.nominal_thickness if section else 0.0)
    return [_strength(material, section, member.F), *([own] if member.F and not isnan(own) else [])]


def _strength(material: Material, section: Section | None, given: float | None = None) -> float:
    if material.is_aluminium:
        raise Uncheckable(_NOT_STEEL.format(name=material.name), ["rank"])
    # With no section the thinnest band is taken: its F is the highest, and so the strictest.
    F = given or material.strength(section.nominal_thickness if section else 0.0)
    if isnan(F):
        raise Uncheckable(_TOO_THICK.format(name=material.name), ["F"])
    return F


def _sheet(F: float, overrides: Mapping[str, float]) -> Sheet:
    sheet = Sheet(overrides)
    sheet.state("F", F, "N/mm²", None, TERMS["基準強度"])
    return sheet


def _braces(
    member: StoreyMember, section: Section | None, new_sheet: Callable[[], Sheet]
) -> Iterator[Ranking]:
    if member.slenderness is not None:
        yield steel.brace_rank(member.slenderness, new_sheet())
    if section is not None and member.length is not None:
        sheet = new_sheet().give(lk=member.length, i=section.properties.i_min)
        yield steel.brace_rank(float(sheet.derive(steel.brace_slenderness)), sheet)
    elif member.slenderness is None and section is not None:
        raise lacking("length", of=member)
    elif member.slenderness is None:
        raise lacking("slenderness", or_else=("section", "length"), of=member)


def _plates(member: StoreyMember, section: Section | None) -> list[Plates]:
    """As typed, and as the section has them."""
    own = [_plates_of(section)] if section else []
    shape = member.shape or (own[0].shape if own and (member.b_t or member.d_t) else None)
    if shape is None and not own:
        raise lacking("shape", "b_t", or_else=("section",), of=member)
    if shape is None:
        return own
    keys = {SteelShape.H: ("b_t", "d_t"), SteelShape.OTHER: ()}.get(shape, ("b_t",))
    if own and own[0].shape is shape:
        return [Plates(shape, member.b_t or own[0].flange, member.d_t or own[0].web), *own]
    return [
        Plates(shape, *need(member, *keys)),
        *(p for p in own if p.shape is not SteelShape.OTHER),
    ]


def _plates_of(section: Section) -> Plates:
    """A web is as deep as the gap between the flanges; a box counts by its longer side."""
    size = section.dimensions
    match section.shape:
        case SectionShape.H:
            tw, tf = (size[name] * section.thickness_factor for name in ("tw", "tf"))
            return Plates(SteelShape.H, size["B"] / 2 / tf, (size["H"] - 2 * tf) / tw)
        case SectionShape.BOX:
            return Plates(SteelShape.BOX, max(size["H"], size["B"]) / section.thickness)
        case SectionShape.PIPE:
            return Plates(SteelShape.ROUND, size["D"] / section.thickness)
    return Plates(SteelShape.OTHER)


def _by_plates(plates: Plates, sheet: Sheet, stainless: bool, column: bool) -> Ranking:
    F = sheet.value("F")
    least, greatest = steel.CARBON_STRENGTHS
    if plates.shape is SteelShape.OTHER:
        return steel.UNLISTED
    if stainless:
        if F not in steel.STAINLESS_STRENGTHS:
            raise Uncheckable(_OUTSIDE_F.format(F=F, scope="235, 325"), ["rank"])
        return steel.stainless_steel_rank(plates, sheet, column=column)
    if not least <= F <= greatest:
        raise Uncheckable(_OUTSIDE_F.format(F=F, scope=f"{least:g}–{greatest:g}"), ["rank"])
    return steel.carbon_steel_rank(plates, sheet, column=column)
