"""A building with shear walls on beams, calculated again at both bounds of the beams' sag.

The main calculation gives each wall the greater of its two shears. That does not cover a part
that two walls load in opposite senses, a diaphragm, or a push.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from keiryo.analysis.building import LoadPath, Sag
from keiryo.calc.check import Check, Status, governing
from keiryo.calc.grouping import grouped
from keiryo.design.building.foundation import check_foundation
from keiryo.design.building.heads import Heads
from keiryo.design.building.storeys import StoreyResult
from keiryo.design.building.strength import check_strength
from keiryo.design.outcome import Outcome
from keiryo.rules.routes import Route

_NOTICEABLE = 0.005
"""Of a ratio: less would not show in the report."""
_WORSE = Status.NG, Status.UNCHECKED


@dataclass(frozen=True, kw_only=True, eq=False)
class SagBound(Outcome):
    """Its checks are those that come out worse than in all calculations before it."""

    sag: Sag


def check_sag_bounds(
    path: LoadPath, heads: Heads, storeys: Sequence[StoreyResult], main: Sequence[Outcome]
) -> list[SagBound]:
    """None if no wall stands on a beam. `main` is the strength and the push that are known.

    `path` is that before any push.
    """
    if not any(storey.rocking for storey in path.lateral.storeys):
        return []
    bounds: list[SagBound] = []
    for sag in (Sag.NONE, Sag.WHOLE):
        known, parts = [*main, *bounds], _calculated(path, heads, storeys, sag)
        checks = _worse(_checks_of(parts), _checks_of(known))
        told = {notice.message for part in known for notice in part.notices}
        notices = [n for part in parts for n in part.notices if checks and n.message not in told]
        bounds.append(SagBound(sag=sag, checks=checks, notices=notices))
    return bounds


def _calculated(
    path: LoadPath, heads: Heads, storeys: Sequence[StoreyResult], sag: Sag
) -> list[Outcome]:
    """The main push is that with the whole sag already."""
    path, ultimate = path.with_sag(sag), None
    if path.route is Route.LIMIT_STRENGTH or (path.route is Route.THREE and sag is Sag.NONE):
        # Most buildings need no pushover, whose import takes longer than their calculation.
        from keiryo.design.building.ultimate import check_ultimate

        path, ultimate = check_ultimate(path, heads, storeys)
    strength = check_strength(path, heads)
    return [part for part in (strength, ultimate, check_foundation(path, strength.frame)) if part]


def _checks_of(parts: Iterable[Outcome]) -> list[Check]:
    return [check for part in parts for check in part.checks]


def _worse(checks: Sequence[Check], known: Sequence[Check]) -> list[Check]:
    """Each against its like in the same case; where only another case is kept, against that."""

    def kind(check: Check) -> object:
        return check.subject, check.check, check.rule.label

    def counterpart(check: Check) -> Check | None:
        alike = before.get(kind(check), [])
        return governing([c for c in alike if c.case == check.case] or alike) if alike else None

    before = grouped(known, kind)
    return [check for check in checks if _exceeds(check, counterpart(check))]


def _exceeds(check: Check, other: Check | None) -> bool:
    if check.status in _WORSE and not (other and other.status in (check.status, Status.NG)):
        return True
    known = other.ratio if other else 0.0
    return known is not None and (check.ratio or 0) > known + _NOTICEABLE
