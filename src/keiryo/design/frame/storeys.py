"""The storeys of a frame: their drift, their sway buckling, and the share that braces take."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.frame import (
    FRAME,
    UPRIGHT,
    Analysis,
    Lengths,
    Member3D,
    Structure,
    ends_at,
    find_chains,
)
from keiryo.calc.check import (
    Check,
    Status,
    Working,
    governing,
    judged,
    locate,
    unchecked,
)
from keiryo.calc.errors import KeyPath
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.frame.model import AXIAL, Flags
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.rules import storey_measures as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.combinations import Combination
from keiryo.rules.members import Role
from keiryo.rules.routes import brace_share_factor

_LEVEL = 50.0
"""mm. Heights that are closer are one floor's."""
_NO_FLOOR = (Role.BRACE, Role.GIRT, Role.PURLIN)
_GIVEN = Text("入力値", "given")
_NO_EARTHQUAKE = Text(
    "地震力（K）のケースがないため、層間変形角を求められません。",
    "With no earthquake case (K) there is no drift to check.",
)
_MAY_BIND = Text(
    "層間変形角は 1/{span:.0f} で、ルート2 などの制限値 1/200 を超えます。`drift_limit` か `route` "
    "を入力してください。",
    "It drifts by 1/{span:.0f}, beyond the 1/200 of route 2 and others. Give `drift_limit` or "
    "`route`.",
)
_NO_COLUMNS = Text(
    "柱も壁もないため、層間変形角を求められません。", "With no column or wall there is no drift."
)

_FACTOR = Text("鉛直荷重に対する弾性座屈荷重係数", "Elastic buckling factor on the vertical load")


class Upright(NamedTuple):
    """A column from one floor to the next, or an edge of a wall."""

    name: str
    entry: KeyPath
    foot: int
    head: int


def uprights(structure: Structure) -> list[Upright]:
    """However the columns are divided into members."""
    model, members, z = structure.model, structure.framework.members, structure.xyz[:, 2]
    at_floor, found = _at_floors(structure), []
    for chain in find_chains(structure, ends_at(structure)):
        owners = [members[structure.member_of[element]] for element, _ in chain.entries]
        if abs(model.axes[chain.entries[0][0], 2, 2]) > UPRIGHT and not _is_web(owners[0]):
            inner = (place for place in range(1, len(owners)) if at_floor[chain.nodes[place]])
            for start, stop in pairwise([0, *inner, len(owners)]):
                foot, head = sorted((chain.nodes[start], chain.nodes[stop]), key=z.__getitem__)
                found.append(Upright(owners[start].id, owners[start].entry, foot, head))
    for wall, (a, b, c, d) in zip(structure.framework.walls, structure.wall_corners, strict=True):
        found += [Upright(wall.id, wall.entry, a, d), Upright(wall.id, wall.entry, b, c)]
    return [each for each in found if z[each.head] - z[each.foot] > _LEVEL]


def _is_web(member: Member3D) -> bool:
    return member.tension_only or member.role in (Role.BRACE, Role.TRUSS)


def _at_floors(structure: Structure) -> Flags:
    """The nodes of rigid floors, and those at the `storeys`, or else those that a beam meets."""
    model, frame = structure.model, structure.framework
    if frame.storeys:
        gaps = np.abs(model.xyz[:, 2, None] - list(frame.storeys.values()))
        at_floor: Flags = gaps.min(axis=1) <= _LEVEL
    else:
        is_beam = np.array([member.role not in _NO_FLOOR for member in frame.members], bool)
        lies = is_beam[structure.member_of] & (np.abs(model.axes[:, 2, 2]) < 0.5)
        at_floor = np.isin(np.arange(len(model.xyz)), model.elements.nodes[lies])
    for floor in model.floors:
        at_floor[floor.nodes] = True
    return at_floor


def check_drift(context: Context, analysis: Analysis) -> list[Check]:
    """The column that drifts most under each earthquake, by the block's limit or the route's."""
    frame, route = analysis.structure.block, context.project.route
    limit, by_law = frame.drift_limit, route is not None and route.limits_drift
    if route and not (limit or by_law):
        return []
    cases, columns = analysis.of_kind(Kind.EARTHQUAKE), uprights(analysis.structure)
    if not (cases and columns):
        why = _NO_COLUMNS if cases else _NO_EARTHQUAKE
        checks = [unchecked(FRAME, law.DRIFT_RULE, why)] if limit else []
        return locate(checks, (*frame.entry, "drift_limit"))
    checks = [_drift(context, analysis, case, columns, by_law=by_law) for case in cases]
    if limit or by_law:
        return checks
    return [_asked(check, frame.entry) for check in checks if check.status is not Status.OK]


def _asked(check: Check, frame: KeyPath) -> Check:
    """With no route, the law's limit may or may not bind."""
    note = _MAY_BIND.format(span=1 / (check.values["theta"] or 1))
    question = unchecked(check.subject, check.rule, note, check.case, [(*frame, "drift_limit")])
    return replace(question, entry=check.entry)


def _drift(
    context: Context, analysis: Analysis, case: str, columns: list[Upright], *, by_law: bool
) -> Check:
    ends = np.array([(column.foot, column.head) for column in columns])
    heights = np.diff(analysis.structure.xyz[ends, 2])[:, 0]
    under = [each.factors for each in analysis.combinations if each.factors.get(case)]
    states = [{case: float(np.sign(factors[case]))} for factors in under] or [{case: 1.0}]
    moved = analysis.respond(states, under).displacements[:, ends, :2]
    drifts = np.abs(np.diff(moved, axis=2)).max(axis=(0, 2, 3))
    worst = int(np.argmax(np.round(drifts / heights, 12)))
    sheet = context.sheet().give(delta=drifts[worst], h=heights[worst])
    sheet.derive(law.drift_angle)
    limit = analysis.structure.block.drift_limit
    if limit is None:
        sheet.derive(law.drift_limit)
    elif by_law and limit > law.relaxed_drift_limit():
        sheet.derive(law.relaxed_drift_limit)
    else:
        note = _GIVEN + f" 1/{1 / limit:.4g}"
        sheet.state("theta_max", limit, "rad", None, law.drift_limit.label, note=note)
    sheet.derive(law.drift_ratio)
    check = judged(columns[worst].name, law.DRIFT_RULE, Working(sheet), case)
    return replace(check, entry=columns[worst].entry)


def raised_for_braces(context: Context, analysis: Analysis) -> tuple[Analysis, Sheet | None]:
    """On route 2, each earthquake by the factor of the storey whose braces take most of it."""
    cases = analysis.of_kind(Kind.EARTHQUAKE)
    shares = [max(_brace_shares(analysis, case), default=0.0) for case in cases]
    if max(shares, default=0.0) < 1e-6:
        return analysis, None
    sheet = context.sheet().give(beta=np.clip(shares, 0, 1))
    least = dict(zip(cases, sheet.derive(brace_share_factor).tolist(), strict=True))

    def raised(combination: Combination) -> Combination:
        name, factors = combination.name, dict(combination.factors)
        for case, factor in combination.factors.items():
            if 0.999 < abs(factor) < least.get(case, 0) - 1e-6:
                factors[case] = float(np.sign(factor)) * least[case]
                name += f" (×{least[case]:.3g})"
        return replace(combination, name=name, factors=factors)

    return analysis.with_combinations(list(map(raised, analysis.combinations))), sheet


def _brace_shares(analysis: Analysis, case: str) -> Iterator[float]:
    """Of the shear halfway up each storey."""
    structure, model = analysis.structure, analysis.structure.model
    way, z = analysis.resultant(case) * (1, 1, 0), structure.xyz[:, 2]
    is_brace = np.array(
        [
            m.role is Role.BRACE or (m.is_truss and m.role is Role.COLUMN)
            for m in structure.framework.members
        ]
    )
    braces = np.flatnonzero(is_brace[structure.member_of])
    if not (len(braces) and way.any()):
        return
    index, ends = analysis.cases.index(case), z[model.elements.nodes[braces]]
    thrusts = analysis.respond([{case: 1.0}]).basic[0, braces, AXIAL]
    resisted = -thrusts * (model.axes[braces, 2] @ way) * np.sign(model.axes[braces, 2, 2])
    pushes = analysis.solution.applied[:, index].reshape(-1, 6)[:, :3] @ way
    for floor, load in zip(model.floors, analysis.solution.loads.floors[index], strict=True):
        pushes[floor.nodes[0]] += load[:2] @ way[:2]
    for height in {(z[each.foot] + z[each.head]) / 2 + 0.5 for each in uprights(structure)}:
        if (shear := pushes[z > height].sum()) > 0:
            crosses = (ends.min(axis=1) <= height) & (height < ends.max(axis=1))
            yield float(resisted[crosses].sum() / shear)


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


def _stability(context: Context, subject: str, combination: Combination, factor: float) -> Check:
    term = combination.term
    sheet = context.sheet().give(is_long=term is Term.LONG, is_ultimate=term is Term.ULTIMATE)
    sheet.state("alpha_cr", factor, "", frames.SWAY, _FACTOR)
    sheet.derive(frames.sway_ratio)
    return judged(subject, frames.STABILITY, Working(sheet), combination.name)
