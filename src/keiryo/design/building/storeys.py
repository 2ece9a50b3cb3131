"""Drift, 剛性率 and 偏心率 of the storeys."""

from collections.abc import Sequence
from dataclasses import dataclass

from keiryo.analysis.building import LoadPath, Mass, StoreySway
from keiryo.calc.check import Check, Status, Working, judged, locate, waived
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.model import Level
from keiryo.rules import storey_measures as law
from keiryo.rules.routes import Route

_NOT_REQUIRED = Text(
    "{route}では制限されない（値は参考）", "{route} does not limit it; the value is for reference"
)


@dataclass(frozen=True, eq=False)
class StoreyResult:
    """Pairs hold the values along X and along Y."""

    level: Level
    mass: Mass
    """What is lumped at its top."""
    carried: Mass
    """That and all above it."""
    sways: tuple[StoreySway, StoreySway]
    balance: Sheet
    Rs: tuple[float, float]

    @property
    def Re(self) -> tuple[float, float]:
        # A symmetric plan leaves round-off, which the report would print.
        return round(self.balance.value("Rex"), 12), round(self.balance.value("Rey"), 12)


@dataclass(frozen=True, eq=False)
class StoreyMeasures:
    storeys: Sequence[StoreyResult]
    checks: Sequence[Check]
    sheets: Sequence[Sheet]


def measure_storeys(path: LoadPath) -> StoreyMeasures:
    levels, route, relaxed = path.model.levels, path.route, path.model.block.relaxed_drift
    checks, sheets, stiffness = [], [], []
    for axis, name in enumerate("XY"):
        own = [pair[axis] for pair in path.sways]
        drifts = law.drift_sheet(
            [sway.greatest_drift for sway in own], [sway.height for sway in own], relaxed=relaxed
        )
        stiffness.append(law.stiffness_sheet([s.drift for s in own], [v.height for v in levels]))
        sheets += [drifts, stiffness[axis], *path.balances]
        for row, (level, sway) in enumerate(zip(levels, own, strict=True)):
            balance = Working(path.balances[row], f"ratio_{name.lower()}")
            for rule, working, required in (
                (law.DRIFT_RULE, Working(drifts, row=row), route.limits_drift),
                (law.STIFFNESS_RULE, Working(stiffness[axis], row=row), route is Route.TWO),
                (law.ECCENTRICITY_RULE, balance, route.limits_eccentricity),
            ):
                check = judged(f"{level.id} {name}", rule, working, sway.case)
                checks.append(_as_required(check, route, required))
    rows = zip(levels, path.masses, path.carried, path.sways, path.balances, strict=True)
    storeys = [
        StoreyResult(*own, (stiffness[0].value("Rs", row), stiffness[1].value("Rs", row)))
        for row, own in enumerate(rows)
    ]
    return StoreyMeasures(storeys, locate(checks, path.bracing_entry), sheets)


def _as_required(check: Check, route: Route, required: bool) -> Check:
    """A measure that the route does not limit keeps its working. A drift that passes stays OK."""
    if required or (check.rule is law.DRIFT_RULE and check.status is Status.OK):
        return check
    excused = waived(check.subject, check.rule, _NOT_REQUIRED.format(route=route.label))
    excused.case, excused.working = check.case, check.working
    return excused
