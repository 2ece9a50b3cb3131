"""Stresses in combination, in steel or aluminium.

They read what the single checks left on the sheet: sigma_Nc and fc, sigma_Nt and ft, sigma_Mx, Zex
and fbx (and the same for y), and tau_y and fsy (and the same for x). Aluminium has no effective
section, and passes the limits of its plates instead.
"""

import numpy as np

from keiryo.calc.text import Text
from keiryo.design.members.batch import Batch
from keiryo.design.members.fibres import Fibres, PlateLimits, loss, state_loss
from keiryo.design.members.net_section import check_net_section
from keiryo.design.members.twist import check_twist
from keiryo.rules import mechanics
from keiryo.rules.members import Sheathing
from keiryo.sections.plates import EdgeSupport

_SLIGHT_SHEAR = 0.1
"""Of the allowable: it adds half a percent to a ratio of 1."""


def check_combinations(
    batch: Batch, limits: PlateLimits | None = None, *, fbx: str = "fbx", fby: str = "fby"
) -> None:
    """`fbx` and `fby` name the allowable bending stresses."""
    allowable = {"x": fbx, "y": fby}
    _check_axial_with_bending(batch, allowable)
    for moment, shear, rule in (
        ("x", "y", mechanics.BENDING_SHEAR),
        ("y", "x", mechanics.BENDING_SHEAR_Y),
    ):
        both = batch.acts(f"M{moment}") & batch.acts("Q" if shear == "y" else "Qx")
        if both.any() and f"tau_{shear}" in batch.sheet:
            batch.sheet.derive(
                mechanics.bending_with_shear,
                f"ratio_web_{moment}",
                sigma_M=f"sigma_M{moment}",
                fb=allowable[moment],
                tau=f"tau_{shear}",
                fs=f"fs{shear}",
            )
            batch.verdicts.judge(rule, f"ratio_web_{moment}", both)
    _check_axial_with_shear(batch)
    _check_resultant_shear(batch)
    if batch.inclined and batch.design.sheathing is Sheathing.NONE:
        _check_unsymmetric_bending(batch, limits)
    check_twist(batch, limits)
    check_net_section(batch)


def _check_axial_with_bending(batch: Batch, bending: dict[str, str]) -> None:
    sheet = batch.sheet
    acts = {force: batch.acts(force) for force in ("N", "Mx", "My")}
    several = np.sum(list(acts.values()), axis=0) > 1
    if "An_unknown" in sheet:  # The tension check asks for what is missing.
        several &= ~batch.pulled
    if not several.any():
        return
    terms = [(f"sigma_M{axis}", bending[axis]) for axis in "xy" if acts[f"M{axis}"].any()]
    if acts["N"].any():
        terms.insert(0, _axial_term(batch))
    names: dict[str, str] = {}
    for number, (stress, allowable) in enumerate(terms, 1):
        names |= {f"sigma_{number}": stress, f"f_{number}": allowable}
    formula = mechanics.two_stresses if len(terms) == 2 else mechanics.three_stresses
    sheet.derive(formula, "ratio_combined", label=None, note="", clause=None, **names)
    batch.verdicts.judge(mechanics.COMBINED, "ratio_combined", several)


def _axial_term(batch: Batch) -> tuple[str, str]:
    """The names of the axial stress and of its allowable value, whichever way it acts."""
    if not batch.pulled.any():
        return "sigma_Nc", "fc"
    if not batch.compressed.any():
        return "sigma_Nt", "ft"
    sheet = batch.sheet.give(is_pulled=batch.pulled)
    stress, allowable = (
        Text("軸方向応力度", "Axial stress"),
        Text("軸方向の許容応力度", "Allowable axial stress"),
    )
    sheet.derive(
        mechanics.either, "sigma_N", label=stress, first="is_pulled", a="sigma_Nt", b="sigma_Nc"
    )
    sheet.derive(mechanics.either, "f_N", label=allowable, first="is_pulled", a="ft", b="fc")
    return "sigma_N", "f_N"


def _check_axial_with_shear(batch: Batch) -> None:
    sheet = batch.sheet
    if "tau_y" not in sheet:
        return
    both = batch.acts("N") & (sheet["tau_y"] > _SLIGHT_SHEAR * sheet["fsy"])
    if both.any():
        bending = "sigma_Mx" if "sigma_Mx" in sheet else "Mx"  # which is then 0
        sheet.derive(mechanics.axial_with_shear, sigma_M=bending, tau="tau_y", fs="fsy")
        batch.verdicts.judge(mechanics.AXIAL_SHEAR, "ratio_yield", both)


def _check_resultant_shear(batch: Batch) -> None:
    """In a pipe or a bar, the same material carries both shears."""
    section, both = batch.section, batch.acts("Q") & batch.acts("Qx")
    if both.any() and (section.solid or section.plates[0].support is EdgeSupport.ROUND):
        batch.sheet.derive(mechanics.resultant_shear)
        batch.verdicts.judge(mechanics.RESULTANT_SHEAR, "ratio_round", both)


def _check_unsymmetric_bending(batch: Batch, limits: PlateLimits | None) -> None:
    bent = batch.acts("Mx") | batch.acts("My")
    if not bent.any():
        return
    sheet, section = batch.sheet, batch.section
    # The corners of the outline yield first, and plates buckle by the stress on their centre line.
    points = np.vstack([section.edges[:2].T, *[section.walls.nodes] * bool(limits)])
    fibres = Fibres(batch, points - (section.properties.cx, section.properties.cy), limits)
    of_Mx, of_My = fibres.per_moment("x"), fibres.per_moment("y")
    # The sense of My is not trusted, so it is taken to add to Mx.
    by_Mx, by_My = np.abs(np.outer(sheet["Mx"], of_Mx)), np.abs(np.outer(sheet["My"], of_My))
    x, y = fibres.points[fibres.governing("f_u", by_Mx, by_My, [of_Mx, of_My])].T
    sheet.give(x=x, y=y).derive(mechanics.unsymmetric_stress)
    state_loss(batch, "k_e", np.maximum(loss(batch, "x"), loss(batch, "y")))
    sheet.derive(mechanics.greatest_stress)
    batch.compare(mechanics.UNSYMMETRIC_BENDING, "sigma_max", "f_u", bent)
