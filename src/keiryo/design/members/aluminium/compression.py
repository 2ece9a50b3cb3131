"""Aluminium members in compression."""

from math import hypot

import numpy as np

from keiryo.buckling.beam import global_factor
from keiryo.buckling.loads import Load
from keiryo.calc.text import Text
from keiryo.design.members import eigen
from keiryo.design.members.aluminium.curves import is_analysed, state_curves, state_least
from keiryo.design.members.aluminium.local import LocalBuckling
from keiryo.design.members.batch import Action, Batch
from keiryo.design.members.senses import AXES
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import members as draft
from keiryo.sections.section import Shape
from keiryo.sections.symmetry import Symmetry

_LONG_TERM = Text("長期許容圧縮応力度", "Long-term allowable compression")
_ALLOWABLE = Text("許容圧縮応力度", "Allowable compression")
_STRESS = Text("圧縮応力度", "Compressive stress")
_SOLVED = Text("曲げ二方向とねじりの連成解", "both bendings coupled with twist")


def check_compression(batch: Batch, local: LocalBuckling) -> None:
    sheet, weld = batch.sheet, batch.weld
    modes = _state_modes(batch)
    sheet.use("lambda_pc", draft.COLUMN_PLATEAU)
    stresses: list[str] = []
    if weld.along:
        # The softened zone weakens each axis by its own share, so no one mode need govern.
        for mode, load in modes.items():
            beta = _weld_factor(batch, mode)
            sheet.derive(draft.column_slenderness, f"lambda_c{mode}", beta_2=beta, Ne=load)
            stresses += state_curves(sheet, f"c{mode}", "lambda_pc", beta, draft.COLUMNS)
    if weld.across or not weld.along:
        _state_least_load(batch, list(modes.values()))
        beta = _weld_factor(batch, "t") if weld.along else "beta_2"
        sheet.derive(draft.column_slenderness, beta_2=beta)
        stresses += state_curves(sheet, "c", "lambda_pc", beta, draft.COLUMNS, across=weld.across)
    long_term = state_least(sheet, "fc_L", _LONG_TERM, [*stresses, local.stress(Action.AXIAL)])
    sheet.derive(mechanics.for_term, "fc", label=_ALLOWABLE, f_L=long_term)
    sheet.derive(mechanics.axial_stress, "sigma_Nc", label=_STRESS)
    batch.compare(draft.COMPRESSION, "sigma_Nc", "fc", batch.compressed)


def _weld_factor(batch: Batch, mode: str) -> str:
    """A mode that twists takes the lower of the two."""
    names = [f"beta_2{axis}" for axis in "xy" if mode in (axis, "t")]
    return min(names, key=batch.sheet.value)


def _state_modes(batch: Batch) -> dict[str, str]:
    """The names of the elastic loads: about x, about y, and t for a mode that twists."""
    sheet, section = batch.sheet, batch.section
    if is_analysed(batch):
        eigen.state_compression(batch)
        sheet.derive(draft.analysed_load)
        return {"t": "Ne"}
    if batch.inclined:
        sheet.give(I_min=section.properties.I2)
    for axis, radius in zip("xy", batch.radii, strict=True):
        inertia = "I_min" if radius == "i_min" else f"I{axis}"
        sheet.derive(draft.flexural_load, f"Ne{axis}", note=AXES[axis], I=inertia, lk=f"lk{axis}")
    modes = {"x": "Nex", "y": "Ney"}
    if section.solid or section.shape in (Shape.BOX, Shape.PIPE):
        return modes
    return modes | {"t": _state_twisting(batch)}


def _state_twisting(batch: Batch) -> str:
    sheet, properties, symmetry = batch.sheet, batch.section.properties, batch.section.symmetry
    if batch.inclined or symmetry in (Symmetry.NONE, Symmetry.INCLINED):
        rows, material = batch.verdicts.first_rows, batch.material
        lengths = (np.asarray(sheet[name][rows]) for name in ("lkx", "lky", "lt"))
        loads = global_factor(properties, Load(P=1), material.E, material.G, *lengths)
        label = draft.flexural_torsional_load.label
        sheet.state("Nft", loads[batch.verdicts.owners], "N", draft.TWISTING, label, note=_SOLVED)
        return "Nft"
    sheet.give(xo=hypot(properties.x0, properties.y0)).derive(draft.polar_radius)
    sheet.derive(draft.torsional_load)
    if symmetry in (Symmetry.DOUBLE, Symmetry.POINT):
        return "Nt"
    sheet.derive(draft.flexural_torsional_load, Ne="Nex" if symmetry is Symmetry.ABOUT_X else "Ney")
    return "Nft"


def _state_least_load(batch: Batch, loads: list[str]) -> None:
    """Put Ne on the sheet, unless it is the only load."""
    if len(loads) == 3:
        batch.sheet.derive(
            draft.lesser_load, "Nf", label=draft.flexural_load.label, a="Nex", b="Ney"
        )
        loads = ["Nf", loads[2]]
    if len(loads) == 2:
        batch.sheet.derive(draft.lesser_load, a=loads[0], b=loads[1])
