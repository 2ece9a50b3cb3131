"""Torsion, which members under given forces do not have."""

from collections.abc import Sequence
from math import sqrt

import numpy as np

from keiryo.calc.check import Check, locate
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.design.members.batch import Batch
from keiryo.design.members.check import CheckedMember
from keiryo.design.verdicts import Verdicts
from keiryo.frame.model import Floats
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.sections.section import Section, Shape

_NEGLIGIBLE = 0.005
"""Of the allowable stress: the twist that any space frame leaves in its members."""
_ALLOWABLE = Text("許容せん断応力度", "Allowable shear stress")
_SHEAR = Text("せん断の検定比", "Ratio of the shear force")


def check_torsion(
    context: Context, members: Sequence[CheckedMember], torques: Sequence[Floats]
) -> list[list[Check]]:
    """For each member, from the torque in each of its rows."""
    batches: dict[Batch, list[int]] = {}
    for index, member in enumerate(members):
        batches.setdefault(member.batch, []).append(index)
    checks: list[list[Check]] = [[] for _ in members]
    for batch, indices in batches.items():
        T = np.concatenate([torques[index] for index in indices])
        if not T.any() or "ft" not in batch.sheet:
            continue
        sheet = context.sheet().give(T=T)
        ids, cases = [m.id for m in batch.members], [m.forces.cases for m in batch.members]
        verdicts = Verdicts(sheet, ids, cases, all_cases=context.all_cases)
        _state_modulus(sheet, batch.section)
        _state_shear(sheet, batch.sheet)
        stress = sheet.derive(frames.torsional_stress)
        sheet.derive(frames.torsion_with_shear)
        verdicts.judge(frames.TORSION_RULE, applies=~(stress <= _NEGLIGIBLE * sheet["fs"]))
        for index, own in zip(indices, verdicts.checks, strict=True):
            checks[index] = locate(own, members[index].member.entry)
    return checks


def _state_modulus(sheet: Sheet, section: Section) -> None:
    properties = section.properties
    t = section.depth / 2 if section.shape is Shape.ROUND_BAR else section.thickness
    sheet.give(J=properties.J, A=properties.A, t=t, t_min=section.least_thickness)
    if section.closed:
        sheet.derive(frames.closed_modulus)
    else:
        sheet.derive(frames.finned_modulus if section.cells else frames.open_modulus)


def _state_shear(sheet: Sheet, member: Sheet) -> None:
    """What the member's own shear checks found, row by row."""
    fs, used = member["ft"] / sqrt(3), np.zeros(len(sheet["T"]))
    for direction in "yx":
        if f"fs{direction}" in member:
            fs = np.minimum(fs, member[f"fs{direction}"])
            used = np.maximum(used, member[f"tau_{direction}"] / member[f"fs{direction}"])
    sheet.state("fs", fs, "N/mm²", None, _ALLOWABLE)
    sheet.state("r_Q", used, "", None, _SHEAR)
