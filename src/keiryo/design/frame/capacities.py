"""Holds walls and supports against the allowable forces that they are given."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from keiryo.analysis.frame import Analysis, Structure
from keiryo.calc.check import (
    Check,
    Rule,
    elsewhere,
    missing,
    unchecked,
)
from keiryo.calc.limits import utilisation
from keiryo.calc.text import TERMS, Text
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.project.context import Context
from keiryo.rules import frames

_NO_FORCE = 1.0
"""N"""

_PULLED = Text("最大 {pull:.3g} kN の引抜き力が生じます。", "It is pulled up by {pull:.3g} kN.")
_HOLD_IT = Text(
    "`{type: pinned, uplift: 30}` のように許容引抜き力を入力するか、別途検討する場合は "
    "`checked_elsewhere: {uplift: true}` としてください。",
    " Give its capacity, as in `{type: pinned, uplift: 30}`, or "
    "`checked_elsewhere: {uplift: true}`.",
)


def check_walls(context: Context, analysis: Analysis) -> list[Check]:
    """The shear in each panel."""
    walls = analysis.structure.framework.walls
    rated = {i: wall.allowable_shear for i, wall in enumerate(walls) if wall.allowable_shear}
    shears = np.abs(analysis.response.wall_shears[:, list(rated)])
    named = {walls[index].id: capacity for index, capacity in rated.items()}
    unrated = (wall.id for wall in walls if not wall.allowable_shear)
    checks = [
        *_against(context, analysis, frames.PANEL_SHEAR, named, shears, TERMS["せん断力"]),
        *(missing(name, frames.PANEL_SHEAR, "allowable_shear") for name in unrated),
    ]
    return [replace(c, entry=walls[analysis.structure.walls[c.subject]].entry) for c in checks]


def check_uplift(context: Context, analysis: Analysis) -> tuple[list[Check], dict[str, float]]:
    """Of the supports that have a capacity; and the greatest pull on each of the others, in N."""
    structure = analysis.structure
    pulls = np.maximum(-analysis.response.reactions[:, :, 2], 0)
    rated = {name: support.uplift for name, support in structure.supports.items() if support.uplift}
    lifted = {
        name: pull
        for name in structure.supports
        if name not in rated and (pull := float(pulls[:, structure.nodes[name]].max())) > _NO_FORCE
    }
    pulls = pulls[:, [structure.nodes[name] for name in rated]]
    checks = _against(context, analysis, frames.UPLIFT, rated, pulls, Text("引抜き力", "Uplift"))
    return [replace(c, entry=structure.supports[c.subject].entry) for c in checks], lifted


def ask_uplift(structure: Structure, lifted: Mapping[str, float]) -> Iterator[Check]:
    """The analysis holds a support down, so something must."""
    for name, pull in lifted.items():
        note = _PULLED.format(pull=pull / 1e3)
        if structure.block.checked_elsewhere.uplift:
            check = elsewhere(name, frames.UPLIFT, note)
        else:
            check = unchecked(name, frames.UPLIFT, note + _HOLD_IT, keys=["uplift"])
        yield replace(check, entry=structure.supports[name].entry)


def _against(
    context: Context,
    analysis: Analysis,
    rule: Rule,
    capacities: dict[str, float],
    forces: Floats,
    label: Text,
) -> list[Check]:
    """`forces` is (states, subjects) in N; the capacities are short-term."""
    if not capacities:
        return []
    force, capacity = rule.values
    cases = [Case(each.name, each.term) for each in analysis.combinations]
    sheet = context.sheet().give(R_S=np.repeat(list(capacities.values()), len(cases)))
    verdicts = Verdicts(
        sheet, list(capacities), [cases] * len(capacities), all_cases=context.all_cases
    )
    sheet.state(force, forces.T.ravel(), "N", None, label)
    sheet.derive(frames.capacity_for_term, capacity)
    sheet.derive(utilisation, demand=force, capacity=capacity)
    verdicts.judge(rule)
    return [check for own in verdicts.checks for check in own]
