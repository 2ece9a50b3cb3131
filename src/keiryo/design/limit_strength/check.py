"""The damage limit and the safety limit of a building, in each sense of each direction."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np
from scipy.optimize import brentq

from keiryo.calc.check import Check, Rule, Status, Working, judged, unchecked
from keiryo.calc.errors import KeyPath
from keiryo.calc.notation import figures
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, join_first
from keiryo.calc.units import KN
from keiryo.design.limit_strength.curve import CapacityCurve, StoreyMass
from keiryo.design.limit_strength.demand import Earthquake
from keiryo.design.limit_strength.outcome import DirectionResult, LimitState, LimitStrengthOutcome
from keiryo.design.needs import lacking
from keiryo.project.blocks.limit_strength import LimitStrength
from keiryo.project.context import Context
from keiryo.rules import pushover, storey_measures
from keiryo.rules.limit_strength import clauses
from keiryo.rules.limit_strength import formulas as law
from keiryo.rules.routes import Statements

_TOLERANCE = 1e-4
_LEAST_SHARE = 1e-6
"""Of the peak shear: small enough to fail any check, yet it still gives a period."""
_FAR_OVER = 100.0

Allowable = Callable[[str, float], Sequence[Check]]
"""The short-term checks under gravity and an earthquake of this direction and base shear in N."""

_PATH_POINTS = 40
_MOST_NAMED = 5
_ELASTIC = 1 + 1e-6
"""The greatest Df of a building that has not yielded."""
_RULES = (clauses.DAMAGE_RULE, clauses.DRIFT_RULE, clauses.SAFETY_RULE)
_REACHED = Text(
    "{subject} が短期許容耐力に達する（{check}）",
    "{subject} reaches its short-term allowable force ({check})",
)
_AT_PEAK = Text(
    "安全限界までに短期許容耐力に達する部材がないため、最大耐力時とする",
    "Nothing reaches its allowable force before the safety limit, so the peak is taken",
)
_AT_DRIFT = Text("{id} の層間変形角が 1/{n} に達する", "The drift angle of {id} reaches 1/{n}")
_UNKNOWN = Text(
    "未検定の部材（{ids}）があるため、建築物の耐力を確定できません。",
    "Some members are unchecked ({ids}), so the building's strength is not settled.",
)
_UNDECLARED = Text(
    "部材の塑性変形を見込んでいます。保有耐力接合と保有耐力横補剛を確かめてください。",
    "This relies on members yielding. Confirm that the joints outlast them and that the beams are "
    "fully braced.",
)
_SLENDER = Text(
    "種別 FB・FC の部材（{ids}）に塑性ヒンジが生じます。"
    "安全限界変形角をその変形能力に応じて定めます。",
    "Members of rank FB or FC form hinges ({ids}). Their rotation capacity sets the safety drift.",
)
_NO_CURVE = Text(
    "水平力を加える前に増分解析が終了しました（{ending}）。",
    "The pushover ended before it bore any lateral force ({ending}).",
)


@dataclass(frozen=True, slots=True)
class DamageLimit:
    """The base shear at which something first reaches its allowable force."""

    base_shear: float
    cause: Check | None
    """What reaches its allowable force; None if nothing does before the curve's peak."""
    unchecked: Sequence[str]
    """Subjects whose strength is unknown, and which might reach it sooner."""


def safety_drift(context: Context, options: LimitStrength) -> float:
    """The drift angle to which the pushover must go."""
    return min(context.value(law.GREATEST_DRIFT), options.safety_drift or np.inf)


def check_limit_strength(
    context: Context,
    levels: Sequence[StoreyMass],
    curves: Sequence[CapacityCurve],
    allowable: Allowable,
    options: LimitStrength,
    *,
    relaxed_drift: bool = False,
    undeclared_joints: bool = False,
    extreme: Sequence[Check] = (),
) -> LimitStrengthOutcome:
    """The earthquake half of 令第82条の5. Snow and wind are load combinations of the building."""
    demand, drift = Earthquake.of(context, levels, options), safety_drift(context, options)
    directions, checks = [], []
    for curve in curves:
        if not curve.peak_shear(curve.end) > 0:
            reason = _NO_CURVE.format(ending=curve.ending)
            checks += [unchecked(levels[0].id, rule, reason, curve.direction) for rule in _RULES]
            continue
        result = _check_direction(curve, levels, demand, allowable, drift, relaxed_drift)
        safety = result.safety
        if undeclared_joints and safety.sheet.value("Df") > _ELASTIC:
            safety = _doubted(safety, _UNDECLARED, Statements.path("ductile_joints"))
        if curve.slender_hinges and options.safety_drift is None:
            doubt = _SLENDER.format(ids=join_first(curve.slender_hinges, _MOST_NAMED))
            safety = _doubted(safety, doubt, (*options.entry, "safety_drift"))
        p_delta = _p_delta(curve, levels, safety)
        directions.append(replace(result, safety=safety, p_delta=p_delta))
        checks += [*directions[-1].checks, *curve.unknown]
    return LimitStrengthOutcome(
        levels=levels,
        demand=demand,
        directions=directions,
        extreme=[check for check in extreme if check.case and not check.rule.detailing],
        checks=checks,
        clauses=[clauses.SAFETY_DRIFT],
    )


def _check_direction(
    curve: CapacityCurve,
    levels: Sequence[StoreyMass],
    demand: Earthquake,
    allowable: Allowable,
    drift: float,
    relaxed_drift: bool,
) -> DirectionResult:
    def verdicts(rule: Rule, sheet: Sheet, name: str = "ratio") -> list[Check]:
        rows = enumerate(levels)
        return [judged(at.id, rule, Working(sheet, name, n), curve.direction) for n, at in rows]

    end, ending = _safety_limit(curve, levels, drift)
    found = find_damage_limit(partial(allowable, curve.direction), curve.peak_shear(end))
    start = min(curve.reaching_shear(found.base_shear) or end, end)
    damage = demand.at_damage_limit(curve.at(start))
    damage.derive(law.damage_drift)
    limit = storey_measures.relaxed_drift_limit if relaxed_drift else storey_measures.drift_limit
    damage.derive(limit, clause=clauses.DAMAGE_DRIFT)
    damage.derive(storey_measures.drift_ratio, "ratio_drift", clause=clauses.DAMAGE_DRIFT)

    def very_rare(position: float) -> Sheet:
        return demand.at_safety_limit(curve.at(position), damage)

    safety = very_rare(end)
    positions = _positions(curve, end)
    path = [very_rare(position) for position in positions]
    doubt = _unknown_strengths(found)
    damaged = LimitState(start, _damage_cause(found), damage, verdicts(clauses.DAMAGE_RULE, damage))
    return DirectionResult(
        curve,
        _doubted(damaged, doubt),
        verdicts(clauses.DRIFT_RULE, damage, "ratio_drift"),
        _doubted(LimitState(end, ending, safety, verdicts(clauses.SAFETY_RULE, safety)), doubt),
        path,
        _response(very_rare, positions, path),
    )


def _safety_limit(
    curve: CapacityCurve, levels: Sequence[StoreyMass], drift: float
) -> tuple[float, Text]:
    position = curve.reaching_drift(drift)
    if position is None:
        return curve.end, curve.ending
    level = levels[int(np.argmax(abs(curve.at(position).drift_angles)))]
    return position, _AT_DRIFT.format(id=level.id, n=figures(1 / drift, 3))


def _damage_cause(found: DamageLimit) -> Text:
    if found.cause is None:
        return _AT_PEAK
    return _REACHED.format(subject=found.cause.subject, check=found.cause.rule.label)


def _unknown_strengths(found: DamageLimit) -> Text | None:
    ids = found.unchecked
    return _UNKNOWN.format(ids=join_first(ids, _MOST_NAMED)) if ids else None


def _doubted(state: LimitState, doubt: Text | None, *keys: KeyPath) -> LimitState:
    """What passes is left unchecked. A failure stands, since the doubt can only make it worse."""
    if doubt is None:
        return state
    note = doubt + Text("", " ") + lacking(*keys).reason if keys else doubt

    def doubted(check: Check) -> Check:
        both = check.note + Text("", " ") + note if check.status is Status.UNCHECKED else note
        wanted = (*check.wanted, *keys)
        return replace(check, status=Status.UNCHECKED, ratio=None, note=both, wanted=wanted)

    return replace(state, checks=[c if c.status is Status.NG else doubted(c) for c in state.checks])


def _p_delta(curve: CapacityCurve, levels: Sequence[StoreyMass], safety: LimitState) -> list[Check]:
    state = curve.at(safety.position)
    drifts = np.diff(state.displacements, prepend=0)
    carried = np.cumsum([level.weight for level in reversed(levels)])[::-1]
    rows = zip(safety.checks, state.shears / KN, carried / KN, drifts, levels, strict=True)
    return [
        check
        for strength, Qs, W, delta, level in rows
        for check in pushover.check_p_delta(strength, Qs, W, delta, level.height)
    ]


def _positions(curve: CapacityCurve, end: float) -> list[float]:
    """Each corner of the curve unless they are too many, and even steps of the sway between."""
    sway = np.concatenate(
        [[0], np.cumsum(np.abs(np.diff(curve.displacements, axis=0)).sum(axis=1))]
    )
    points = np.arange(len(sway))
    steps = np.linspace(0, np.interp(end, points, sway), _PATH_POINTS + 1)[1:-1]
    corners = points[1 : int(end) + 1 : 1 + len(points) // _PATH_POINTS]
    first = min(end, 1) / _PATH_POINTS**2
    return sorted({first, *np.interp(steps, sway, points).tolist(), *corners.tolist(), end})


def _response(
    very_rare: Callable[[float], Sheet], positions: Sequence[float], path: Sequence[Sheet]
) -> Sheet | None:
    met = next((n for n, sheet in enumerate(path) if sheet.value("ratio") <= 1), None)
    if not met:
        return None if met is None else path[0]
    bracket = positions[met - 1], positions[met]
    return very_rare(brentq(lambda position: 1 / very_rare(position).value("ratio") - 1, *bracket))


def find_damage_limit(checks_at: Callable[[float], Sequence[Check]], peak: float) -> DamageLimit:
    """`checks_at` gives the short-term checks under gravity and a base shear."""

    @cache
    def strength_checks(base_shear: float) -> list[Check]:
        return [check for check in checks_at(base_shear) if not check.rule.detailing]

    def worst(base_shear: float) -> Check | None:
        rated = (check for check in strength_checks(base_shear) if check.ratio is not None)
        return max(rated, key=lambda check: check.ratio or 0.0, default=None)

    def excess(base_shear: float) -> float:
        check = worst(base_shear)
        return min(check.ratio or 0.0, _FAR_OVER) - 1 if check else -1

    least = _LEAST_SHARE * peak
    if excess(peak) <= 0:
        found, limit = peak, peak
        cause = worst(peak) if excess(peak) > -_TOLERANCE else None
    elif excess(least) >= 0:
        found, limit, cause = least, least, worst(least)
    else:
        found = brentq(excess, least, peak, xtol=least * _TOLERANCE, rtol=_TOLERANCE)
        limit = found if excess(found) <= 1e-9 else found * (1 - 2 * _TOLERANCE)
        cause = worst(found)
    unknown = (c.subject for c in strength_checks(found) if c.status is Status.UNCHECKED)
    return DamageLimit(limit, cause, list(dict.fromkeys(unknown)))
