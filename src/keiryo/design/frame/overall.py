"""Checks of a frame beyond its members: walls, uplift and sway buckling."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from keiryo.analysis.frame import FRAME, Analysis, Lengths, Structure
from keiryo.calc.check import (
    Check,
    Rule,
    Status,
    Working,
    elsewhere,
    governing,
    judged,
    missing,
    unchecked,
)
from keiryo.calc.limits import utilisation
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.geometry import NEAR
from keiryo.frame.model import AXIAL, Floats
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.rules.loads.combinations import Combination

_NO_FORCE = 1.0
"""N"""

_SMALL_SAG = 0.1
"""Of a truss's depth. By this measure two bars snap through at 0.19."""
_COMPRESSED = 1e-5
"""A strain."""

_SHALLOW = Text(
    "たわみ {sag:.0f} mm がトラスのせい {depth:.0f} mm の 1/10 を超え、微小変形の解析では"
    "飛移り座屈を評価できません。せいを大きくしてください。",
    "It sags by {sag:.0f} mm, over a tenth of the truss's depth of {depth:.0f} mm, so it may snap "
    "through where this analysis cannot see it. Make the truss deeper.",
)
_PULLED = Text("最大 {pull:.3g} kN の引抜き力が生じます。", "It is pulled up by {pull:.3g} kN.")
_HOLD_IT = Text(
    "`{type: pinned, uplift: 30}` のように許容引抜き力を入力するか、別途検討する場合は "
    "`checked_elsewhere: {uplift: true}` としてください。",
    " Give its capacity, as in `{type: pinned, uplift: 30}`, or "
    "`checked_elsewhere: {uplift: true}`.",
)
_FACTOR = Text("鉛直荷重に対する弾性座屈荷重係数", "Elastic buckling factor on the vertical load")


def check_walls(context: Context, analysis: Analysis) -> list[Check]:
    walls = analysis.structure.framework.walls
    rated = {i: wall.allowable_shear for i, wall in enumerate(walls) if wall.allowable_shear}
    shears = np.abs(analysis.response.wall_shears[:, list(rated)])
    named = {walls[index].id: capacity for index, capacity in rated.items()}
    unrated = (wall.id for wall in walls if not wall.allowable_shear)
    checks = [
        *_against(context, analysis, frames.PANEL_SHEAR, named, shears, Text("せん断力", "Shear")),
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


def check_sway(context: Context, analysis: Analysis, lengths: Lengths) -> list[Check]:
    """The softest storey under the heaviest combination of each term.

    Where braces or walls take the sway, only P-Δ shows how near buckling the frame is.
    """
    frame = analysis.structure.framework
    softest: dict[str, Check] = {}
    # Of columns that only round-off tells apart, the first is named.
    for sway in sorted(lengths.columns, key=lambda sway: float(f"{sway.factor:.10g}")):
        if sway.factor < 1e6 and sway.combination.name not in softest:
            member = frame.members[sway.member]
            check = _stability(context, member.id, sway.combination, sway.factor)
            softest[sway.combination.name] = replace(check, entry=member.entry)
    if not any(check.status is Status.NG for check in softest.values()):
        for each, factor in zip(analysis.combinations, analysis.response.critical, strict=True):
            if np.isfinite(factor):
                check = _stability(context, FRAME, each, factor)
                if check.status is Status.NG:
                    softest[each.name] = replace(check, entry=frame.entry)
    checks = list(softest.values())
    return checks if context.all_cases or not checks else [governing(checks)]


def check_shallow_trusses(analysis: Analysis, lengths: Lengths) -> list[Check]:
    """A truss that sags by much of its depth loses its lever arm, and may snap through."""
    structure, response = analysis.structure, analysis.response
    model, found = structure.model, {}
    for truss in lengths.trusses:
        ends, heights = model.elements.nodes[truss.element], response.displacements[:, :, 2]
        sags = np.abs(heights[:, ends] - heights[:, truss.supports].mean(axis=1)[:, None]).max(
            axis=1
        )
        strains = response.basic[:, truss.element, AXIAL] / model.elements.EA[truss.element]
        sags = np.where(strains > _COMPRESSED, sags, 0)
        if truss.depth > NEAR and sags.max() > _SMALL_SAG * truss.depth:
            member = structure.framework.members[structure.member_of[truss.element]]
            worst = int(sags.argmax())
            note = _SHALLOW.format(sag=sags[worst], depth=truss.depth)
            check = unchecked(member.id, frames.SNAP, note, analysis.combinations[worst].name)
            found[member.id] = replace(check, entry=member.entry)
    return list(found.values())


def _stability(context: Context, subject: str, combination: Combination, factor: float) -> Check:
    term = combination.term
    sheet = context.sheet().give(is_long=term is Term.LONG, is_ultimate=term is Term.ULTIMATE)
    sheet.state("alpha_cr", factor, "", frames.SWAY, _FACTOR)
    sheet.derive(frames.sway_ratio)
    return judged(subject, frames.STABILITY, Working(sheet), combination.name)
