"""Builds a material that the project defines, and says what a material lacks."""

from dataclasses import replace
from math import inf

from keiryo.calc.clause import Basis, Publication
from keiryo.calc.errors import InputError, at
from keiryo.calc.text import Text
from keiryo.materials.aluminium import alloy
from keiryo.materials.material import Band, Material, Metal
from keiryo.materials.names import find_material, fold
from keiryo.materials.steel import stainless, steel
from keiryo.project.blocks.materials import MaterialDefinition

GIVEN = Publication(
    "入力値", Text("設計者が定めた値", "Values set by the designer"), Basis.PRACTICE
).clause(
    "",
    "設計者が指定した材料の値",
    "Material values set by the designer",
    taken=Text("使用材料の表に示す値による。", "They are as in the table of materials."),
    why=Text("`materials` に入力された値である。", "They are those under `materials`."),
)

_INCOMPLETE = Text(
    "`base`（元の材料）か、`metal`（steel、stainless、aluminium）と `F` を入力してください。",
    "Give `base`, or `metal` (steel, stainless or aluminium) and `F`.",
)
_OTHER_METAL = Text(
    "`metal` が元の材料 {name} と異なります。どちらかを直してください。",
    "`metal` is not that of the base material {name}; mend one of them.",
)
_WELD_TOO_STRONG = Text("`Fw` は `F` 以下にしてください。", "`Fw` must not exceed `F`.")
_BREAKS_FIRST = Text("`Fu` は `F` 以上にしてください。", "`Fu` must be at least `F`.")
_NOT_WELDABLE = Text(
    "{material} には溶接部の基準強度がありません。溶接する場合は `materials` に `Fw` "
    "を入力してください。",
    "{material} has no strength for a weld. To weld it, give `Fw` under `materials`.",
)
_TOO_THICK = Text(
    "{material} の基準強度は厚さ {t:g} mm までです。`materials` で値を指定してください。",
    "{material} has a design strength only up to {t:g} mm; give one under `materials`.",
)


def too_thick(material: Material) -> Text:
    return _TOO_THICK.format(material=material.name, t=material.greatest_thickness)


def not_weldable(material: Material) -> Text:
    return _NOT_WELDABLE.format(material=material.name)


def names_of(name: str) -> list[str]:
    """Under which to file a definition: one for 6063S-T5 must serve A6063-T5 as well."""
    try:
        return [fold(name), find_material(name).name]
    except InputError:
        return [fold(name)]


def define_material(name: str, definition: MaterialDefinition) -> Material:
    base = _base(name, definition)
    if not definition.model_dump(exclude={"standard", "approval"}, exclude_none=True) and (
        definition.standard or definition.approval
    ):
        return base
    if definition.metal not in (None, base.metal):
        raise InputError(_OTHER_METAL.format(name=base.name))
    limit = definition.max_thickness or base.greatest_thickness
    if definition.F is not None:
        bands: tuple[Band, ...] = (Band(definition.F, limit),)
    else:
        thinner = [band for band in base.bands[:-1] if band.thickness < limit]
        bands = (*thinner, Band(base.bands[len(thinner)].F, limit))
    kept = {"Fw", "Fu", "F_T", "E", "G", "density"}
    given = definition.model_dump(include=kept, exclude_none=True)
    if definition.F not in (None, base.bands[0].F):
        given.setdefault("Fu", None)
    material = replace(base, name=name, bands=bands, clause=GIVEN, jis_carbon_steel=False, **given)
    if definition.Fw is not None and definition.Fw > bands[0].F:
        raise InputError(_WELD_TOO_STRONG)
    if definition.Fu is not None and definition.Fu < bands[0].F:
        raise InputError(_BREAKS_FIRST)
    return replace(material, Fw=min(material.Fw, bands[0].F)) if material.Fw else material


def _base(name: str, definition: MaterialDefinition) -> Material:
    if definition.base is not None:
        with at("base"):
            return find_material(definition.base)
    try:
        return find_material(name)
    except InputError:
        if definition.metal is None or definition.F is None:
            raise InputError(_INCOMPLETE) from None
    bands = (Band(definition.F, inf),)
    if definition.metal is Metal.ALUMINIUM:
        return alloy(name, bands, None, None, None, GIVEN)
    return (steel if definition.metal is Metal.STEEL else stainless)(name, bands, GIVEN)
