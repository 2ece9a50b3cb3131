"""Every check of a batch of aluminium members, for the forces that it has."""

from keiryo.calc.check import unchecked, waived
from keiryo.calc.text import TERMS, Text
from keiryo.design.members import eigen
from keiryo.design.members.aluminium.bending import check_bending
from keiryo.design.members.aluminium.compression import check_compression
from keiryo.design.members.aluminium.curves import is_analysed
from keiryo.design.members.aluminium.local import LocalBuckling
from keiryo.design.members.aluminium.softening import (
    find_weld,
    refuse_stray_positions,
    state_softening,
)
from keiryo.design.members.aluminium.webs import check_reaction, check_shear
from keiryo.design.members.batch import Axis, Batch, Rows
from keiryo.design.members.distortion import check_distortion
from keiryo.design.members.net_section import check_tension, state_net_area
from keiryo.design.members.slenderness import check_slenderness
from keiryo.design.members.stresses import check_combinations
from keiryo.design.members.webs import SHEARS
from keiryo.materials.aluminium import WELD_STRENGTH
from keiryo.project.materials import not_weldable
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import stresses as draft
from keiryo.rules.members import Weld
from keiryo.rules.notification_410 import members as law
from keiryo.sections.plates import PlateKind

RULES = Text(
    "アルミニウム合金（平成12年 告示案、平14国交告410）",
    "Aluminium (draft of 2000, Notification 410)",
)

_MOMENTS: dict[Axis, str] = {"x": "Mx", "y": "My"}
_TENSION = Text("許容引張応力度", "Allowable tension")
_BUILT_UP = Text(
    "アルミニウム合金の組立材には算定式がありません。1 本ずつ、応力を分けて入力してください。",
    "There is no formula for a built-up aluminium member. Give each piece with its own forces.",
)
_SEVERAL_WELDS = Text(
    "座屈の式は、材軸直交の溶接が 1 か所の部材のものです。安全側に検定するには、`materials` で "
    "`F` を `Fw` まで下げた材料を定義し、溶接なしとして入力してください。",
    "The buckling formulas are for one weld across a member. For a safe check, define under "
    "`materials` an alloy whose `F` is lowered to `Fw`, and give the member as unwelded.",
)


def check_aluminium(batch: Batch) -> None:
    refuse_stray_positions(batch)
    eigen.check_springs(batch)
    batch.analysed, batch.weld = is_analysed(batch), find_weld(batch)
    batch.rules = RULES
    ix, iy = batch.radii
    batch.sheet.derive(mechanics.slenderness, ix=ix, iy=iy)
    if reason := _out_of_scope(batch):
        batch.add(unchecked("", mechanics.SCOPE, reason))
    else:
        _state_strengths(batch)
        _check_stresses(batch)
        _check_distortion(batch)
    _check_detailing(batch)


def _out_of_scope(batch: Batch) -> Text | None:
    design, material = batch.design, batch.material
    if batch.weld is not Weld.NONE and material.Fw is None:
        return not_weldable(material)
    if batch.section.built_up:
        return _BUILT_UP
    if batch.weld.across and design.welds_across > 1 and _is_compressed_somewhere(batch).any():
        return _SEVERAL_WELDS
    return None


def _is_compressed_somewhere(batch: Batch) -> Rows:
    return batch.compressed | batch.acts("Mx") | batch.acts("My")


def _state_strengths(batch: Batch) -> None:
    """Put on the sheet the factors for welds, and the allowable tension."""
    sheet, weld, material = batch.sheet, batch.weld, batch.material
    if weld is not Weld.NONE and material.Fw is not None:
        # A thick wall's F may fall below an Fw that was given for thin ones.
        Fw = min(material.Fw, sheet.value("F"))
        sheet.state("Fw", Fw, "N/mm²", material.clause, WELD_STRENGTH, note=material.name)
    if weld.along:
        state_softening(batch)
    else:
        sheet.give(beta_2=1)
    if weld is Weld.ALONG:
        sheet.derive(draft.softened, "ft_L", beta=_net_factor(batch))
    else:
        sheet.derive(
            draft.long_term,
            "ft_L",
            label=TERMS["長期許容引張応力度"],
            F="Fw" if weld.across else "F",
        )
    sheet.derive(mechanics.for_term, "ft", label=_TENSION, f_L="ft_L")


def _net_factor(batch: Batch) -> str:
    """The name of β1 on the area that carries the tension."""
    if batch.pulled.any():
        state_net_area(batch)
        if batch.sheet["An"] < batch.sheet["A"]:
            batch.sheet.derive(draft.area_factor, "beta_1n", Aw="A_w")
            return "beta_1n"
    return "beta_1"


def _check_stresses(batch: Batch) -> None:
    local = LocalBuckling(batch)
    if batch.compressed.any():
        check_compression(batch, local)
    if batch.pulled.any():
        check_tension(batch, draft.TENSION)
    bending = {
        f"fb{axis}": check_bending(batch, local, axis)
        for axis, moment in _MOMENTS.items()
        if batch.acts(moment).any()
    }
    for direction, shear in SHEARS.items():
        if batch.acts(shear).any():
            check_shear(batch, direction)
    check_combinations(batch, local.at_points, **bending)
    if batch.acts("R").any():
        check_reaction(batch)


def _check_distortion(batch: Batch) -> None:
    """The draft has no formula, and an analysis includes it."""
    section = batch.section
    lipped = not section.closed and any(plate.kind is PlateKind.LIP for plate in section.plates)
    if lipped and not batch.analysed:
        check_distortion(batch, True, by_strips=False)


def _check_detailing(batch: Batch) -> None:
    section = batch.section
    if reason := law.waiver(batch.route, on_route_three=True):
        batch.add(waived("", law.THICKNESS.rule, reason))
    else:
        nominal = section.least_thickness / section.thickness_factor
        batch.add(law.THICKNESS.at_least("", nominal, law.LEAST_THICKNESS))
    if reason := law.waiver(batch.route, on_route_three=False):
        batch.add(waived("", law.SLENDERNESS, reason), applies=batch.compressed)
    elif batch.compressed.any():
        limit = law.greatest_slenderness(batch.role)
        check_slenderness(batch, law.SLENDERNESS, "lambda_a", limit)
