"""Every check of a batch of steel members, for the forces that it has."""

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import TERMS, Text
from keiryo.design.members import eigen
from keiryo.design.members.batch import Batch
from keiryo.design.members.distortion import CLOSED_FORM, check_distortion
from keiryo.design.members.net_section import check_tension
from keiryo.design.members.steel.bending import check_bending
from keiryo.design.members.steel.compression import check_compression
from keiryo.design.members.steel.detailing import check_detailing
from keiryo.design.members.steel.effective import EffectiveSection
from keiryo.design.members.steel.routes import by_eigenvalue, is_light_gauge, is_thin
from keiryo.design.members.steel.webs import check_crippling, check_shear
from keiryo.design.members.stresses import check_combinations
from keiryo.rules import mechanics
from keiryo.rules.jsce_17.members import strength_scale
from keiryo.rules.members import SteelRules
from keiryo.rules.notification_1024.buckling import limit_slenderness
from keiryo.rules.order import steel

LIGHT_GAUGE = Text("薄板軽量形鋼（平13国交告1641）", "Light-gauge steel (Notification 1641)")
ORDINARY = Text(
    "一般の鋼材（平13国交告1024、土木学会指針）",
    "Ordinary steel (Notification 1024, JSCE guideline)",
)
_TOO_THIN = Text(
    "厚さ 2.3 mm 未満の形鋼には告示1641 が適用されます。`rules` を削除してください。",
    "Notification 1641 applies to a section under 2.3 mm; remove `rules`.",
)


def check_steel(batch: Batch) -> None:
    if batch.design.rules is SteelRules.ORDINARY and is_thin(batch.section):
        raise InputError(Problem(_TOO_THIN, ("rules",)))
    eigen.check_springs(batch)
    batch.analysed = by_eigenvalue(batch)
    batch.rules = LIGHT_GAUGE if is_light_gauge(batch) else ORDINARY
    _state_basics(batch)
    effective = EffectiveSection(batch)
    if batch.compressed.any():
        check_compression(batch, effective)
    if batch.pulled.any():
        check_tension(batch, steel.TENSION)
    if batch.acts("Mx").any():
        check_bending(batch, effective, "x")
    if batch.acts("My").any():
        check_bending(batch, effective, "y")
    if batch.acts("Q").any():
        check_shear(batch, "y")
    if batch.acts("Qx").any():
        check_shear(batch, "x")
    check_combinations(batch, fbx="fbx_c" if "fbx_c" in batch.sheet else "fbx")
    _check_distortion(batch)
    if batch.acts("R").any():
        check_crippling(batch)
    check_detailing(batch)


def _check_distortion(batch: Batch) -> None:
    """The eigenvalue route includes it, but the law exempts a sheathed beam from that route."""
    if batch.analysed:
        if not batch.section.closed:
            check_distortion(batch, batch.sheathed & batch.acts("Mx"), by_strips=True)
    elif is_light_gauge(batch) and batch.section.shape in CLOSED_FORM:
        check_distortion(batch, True, by_strips=False)


def _state_basics(batch: Batch) -> None:
    sheet = batch.sheet
    raised = batch.context.project.raise_material_strength and batch.material.jis_carbon_steel
    sheet.derive(steel.raised_material_strength if raised else steel.material_strength)
    sheet.derive(steel.long_term, "ft_L", label=TERMS["長期許容引張応力度"])
    label = Text("許容引張応力度", "Allowable tension")
    sheet.derive(mechanics.for_term_or_strength, "ft", label=label, f_L="ft_L", f_u="Fm")
    ix, iy = batch.radii
    sheet.derive(mechanics.slenderness, ix=ix, iy=iy)
    sheet.derive(strength_scale)
    sheet.derive(limit_slenderness)
