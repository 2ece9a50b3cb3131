"""Steel members in compression."""

import numpy as np

from keiryo.calc.check import unchecked
from keiryo.calc.functions import Flag
from keiryo.calc.limits import utilisation
from keiryo.calc.text import TERMS, Text
from keiryo.design.members import eigen
from keiryo.design.members.batch import Batch
from keiryo.design.members.steel import elastic
from keiryo.design.members.steel.cap import CAPPED, advise_on_cap
from keiryo.design.members.steel.effective import EffectiveSection
from keiryo.design.members.steel.routes import by_eigenvalue, is_light_gauge
from keiryo.design.members.stitches import stitch_spacing
from keiryo.materials.material import Metal
from keiryo.rules import mechanics
from keiryo.rules.members import Sheathing
from keiryo.rules.notification_1024 import buckling as ordinary
from keiryo.rules.notification_1024 import built_up
from keiryo.rules.notification_1641 import compression as light_gauge
from keiryo.rules.notification_1641.detailing import GREATEST_SCREW_SPACING
from keiryo.sections.section import Section, Shape
from keiryo.sections.symmetry import Symmetry

_ALLOWABLE = Text("許容圧縮応力度", "Allowable compression")
_TWISTS = Text(
    "ねじり座屈するおそれがあります。補剛材がねじれも止める場合は、"
    "その間隔を `lt` に入力してください。",
    "The column may buckle by twisting. If its braces hold the twist too, give their "
    "spacing as `lt`.",
)
_STRESS = Text("圧縮応力度", "Compressive stress")
_STAINLESS = Text("ステンレス鋼", "stainless")


def check_compression(batch: Batch, effective: EffectiveSection) -> None:
    sheet = batch.sheet
    effective.state_area()
    if is_light_gauge(batch):
        rule, capped = light_gauge.COMPRESSION, _light_gauge(batch)
    else:
        rule, capped = ordinary.COMPRESSION, False
        _ordinary(batch)
    is_thin_stainless = is_light_gauge(batch) and batch.material.metal is Metal.STAINLESS
    allowable, strength = _lower_for_stainless(batch) if is_thin_stainless else ("fc_L", "Fc")
    sheet.derive(
        mechanics.for_term_or_strength, "fc", label=_ALLOWABLE, f_L=allowable, f_u=strength
    )
    sheet.derive(mechanics.axial_stress, "sigma_Nc", label=_STRESS, A="Ae")
    batch.compare(rule, "sigma_Nc", "fc", batch.compressed, CAPPED, capped)
    advise_on_cap(batch, capped & batch.compressed)
    if rule is ordinary.COMPRESSION and "sigma_c" not in sheet:
        _check_twisting(batch)


def _state_buckling(batch: Batch) -> None:
    (eigen if by_eigenvalue(batch) else elastic).state_compression(batch)


def _light_gauge(batch: Batch) -> Flag:
    """Put fc_L and Fc on the sheet, and return the rows where the 0.45 cap decides."""
    sheet, part = batch.sheet, batch.section.part
    # The notification takes a pair as one piece only with the stitches that it prescribes.
    if part and stitch_spacing(batch, batch.compressed) > GREATEST_SCREW_SPACING:
        _state_stitching(batch, part)
        sheet.derive(built_up.stitched_length)
    _state_buckling(batch)
    sheet.derive(light_gauge.slenderness)
    sheet.derive(
        light_gauge.slenderness,
        "lambda_cu",
        note=TERMS["材料強度"],
        clause=light_gauge.STRENGTH,
        F="Fm",
    )
    boxed = batch.section.shape is Shape.BOX
    if boxed or batch.design.sheathing is Sheathing.BOTH or by_eigenvalue(batch):
        sheet.derive(light_gauge.allowable)
        sheet.derive(light_gauge.strength, F="Fm", lambda_c="lambda_cu")
        return False
    allowable = sheet.derive(light_gauge.allowable, "fc_0")
    strength = sheet.derive(light_gauge.strength, "Fc_0", F="Fm", lambda_c="lambda_cu")
    cuts_allowable = sheet.derive(light_gauge.capped, f="fc_0") < allowable
    cuts_strength = sheet.derive(light_gauge.capped_strength, f="Fc_0", F="Fm") < strength
    capped: Flag = np.where(sheet["is_ultimate"], cuts_strength, cuts_allowable)
    return capped


def _lower_for_stainless(batch: Batch) -> tuple[str, str]:
    """The light-gauge curve is that of carbon steel, so the stainless one must hold too."""
    sheet = batch.sheet
    sheet.derive(ordinary.stainless_compression, "fc_s")
    sheet.derive(ordinary.stainless_strength, "Fc_s", fc_L="fc_s")
    sheet.derive(
        mechanics.lesser,
        "fc_m",
        label=TERMS["長期許容圧縮応力度"],
        note=_STAINLESS,
        a="fc_L",
        b="fc_s",
    )
    sheet.derive(
        mechanics.lesser,
        "Fc_m",
        label=light_gauge.strength.label,
        note=_STAINLESS,
        a="Fc",
        b="Fc_s",
    )
    return "fc_m", "Fc_m"


def _ordinary(batch: Batch) -> None:
    sheet, section = batch.sheet, batch.section
    flexural = _state_stitching(batch, section.part) if section.part else "lambda_max"
    if (section.closed or section.symmetry is Symmetry.DOUBLE) and not by_eigenvalue(batch):
        sheet.derive(ordinary.slenderness_without_twist, lambda_max=flexural)
    else:
        _state_buckling(batch)
        sheet.derive(ordinary.slenderness_with_twist, lambda_max=flexural)
    if batch.material.metal is Metal.STAINLESS:
        sheet.derive(ordinary.stainless_slenderness)
        sheet.derive(ordinary.stainless_compression)
        sheet.derive(ordinary.stainless_strength)
        return
    sheet.derive(ordinary.allowable_compression)
    sheet.derive(ordinary.limit_slenderness, "Lambda_u", F="Fm")
    sheet.derive(ordinary.compressive_strength, F="Fm", Lambda="Lambda_u")


def _check_twisting(batch: Batch) -> None:
    """An open section with two axes of symmetry twists first if its braces hold only one flange."""
    sheet, section = batch.sheet, batch.section
    if section.closed or section.solid or batch.design.sheathing is Sheathing.BOTH:
        return
    elastic.state_torsional(batch)
    twisting = sheet.derive(ordinary.slenderness_with_twist, "lambda_t", sigma_c="sigma_t")
    governs = batch.compressed & (sheet["lt"] > sheet["lky"]) & (twisting > sheet["lambda_k"])
    if governs.any():
        sheet.derive(ordinary.allowable_compression, "fct_L", lambda_k="lambda_t")
        sheet.derive(mechanics.for_term, "fct", label=_ALLOWABLE, f_L="fct_L")
        sheet.derive(utilisation, "ratio_twist", demand="sigma_Nc", capacity="fct")
        batch.bound("ratio_twist", governs, unchecked("", ordinary.TWISTING, _TWISTS, keys=["lt"]))


def _state_stitching(batch: Batch, part: Section) -> str:
    """Return the name of a pair's slenderness in flexural buckling."""
    spacing = np.minimum(stitch_spacing(batch, batch.compressed), batch.sheet["length"])
    batch.sheet.give(s_1=spacing, i_1=part.properties.i_min).derive(built_up.stitch_slenderness)
    batch.sheet.derive(built_up.pair_slenderness)
    return built_up.pair_slenderness.symbol
