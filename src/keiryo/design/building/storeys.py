"""Drift, 剛性率 and 偏心率 of the storeys."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import nan

from keiryo.analysis.building import LoadPath, Mass, StoreySway
from keiryo.calc.check import Check, Rule, Status, Working, judged, locate, waived
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Name, Text
from keiryo.design.building.concrete import ConcreteStorey, concrete_storeys
from keiryo.model import Level
from keiryo.rules import storey_measures as law
from keiryo.rules.routes import Route

_ALONG = Text("{storey}　{axis} 方向", "{storey} {axis}")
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
    Re: tuple[float, float]

    def or_worse(self, other: "StoreyResult") -> "StoreyResult":
        """With the other's Rs and Re, wherever they are worse."""
        (Rsx, Rsy), (Rex, Rey) = map(min, self.Rs, other.Rs), map(max, self.Re, other.Re)
        return replace(self, Rs=(Rsx, Rsy), Re=(Rex, Rey))


@dataclass(frozen=True, eq=False)
class StoreyMeasures:
    storeys: Sequence[StoreyResult]
    checks: Sequence[Check]
    sheets: Sequence[Sheet]
    concrete: Sequence[tuple[ConcreteStorey, float]] = ()
    """Each concrete storey along each axis, with its Rs."""
    states: Sequence["StoreyMeasures"] = ()
    """Where walls stand on beams: with their sag, and without. Rs and Re are then the worse."""

    def worst(self, rule: Rule) -> Check:
        return max((check for check in self.checks if check.rule is rule), key=_worked_ratio)

    def along(self, axis: int) -> list[tuple[str, StoreySway, float]]:
        """The name, the sway and the Rs of every storey, lowest first."""
        below = [(own.id, own.sway, Rs) for own, Rs in self.concrete if own.axis == axis]
        return [*below, *((own.level.id, own.sways[axis], own.Rs[axis]) for own in self.storeys)]


def measure_storeys(path: LoadPath) -> StoreyMeasures:
    """The boards of a wall stiffen the beam under it, so its sag must not mend Rs or Re."""
    soft = _measure(path)
    if path.model.holds or (on_rigid := path.on_rigid_beams) is None:
        return soft
    rigid = _measure(on_rigid)
    storeys = list(map(StoreyResult.or_worse, soft.storeys, rigid.storeys))
    pairs = zip(soft.concrete, rigid.concrete, strict=True)
    concrete = [(storey, min(Rs, other)) for (storey, Rs), (_, other) in pairs]
    checks = [
        own if own.rule is law.DRIFT_RULE else max(own, other, key=_worked_ratio)
        for own, other in zip(soft.checks, rigid.checks, strict=True)
    ]
    return StoreyMeasures(storeys, checks, soft.sheets, concrete, (soft, rigid))


def _worked_ratio(check: Check) -> float:
    """Even of a measure that the route does not limit."""
    at = check.working
    return at.sheet.value(at.name, at.row) if at else 0.0


def _measure(path: LoadPath) -> StoreyMeasures:
    """A frame that an existing wall holds has only its drift; its Rs is NaN."""
    model, route = path.model, path.route
    checks, sheets, ratios = [], [], []
    concrete: list[tuple[ConcreteStorey, float]] = []
    for axis, name in enumerate("XY"):
        below = concrete_storeys(path, axis)
        storeys: list[ConcreteStorey | Level] = [*below, *model.levels]
        sways = [*(storey.sway for storey in below), *(pair[axis] for pair in path.sways)]
        drifts = law.drift_sheet(
            [sway.greatest_drift for sway in sways],
            [sway.height for sway in sways],
            relaxed=model.block.relaxed_drift,
        )
        stiffness = law.stiffness_sheet(
            [nan if model.holds else sway.drift for sway in sways],
            [storey.height for storey in storeys],
        )
        sheets += [drifts] if model.holds else [drifts, stiffness, *path.balances]
        ratios.append(stiffness["Rs"].tolist())
        concrete += zip(below, ratios[axis], strict=False)
        for row, (storey, sway) in enumerate(zip(storeys, sways, strict=True)):
            measures = {law.DRIFT_RULE: Working(drifts, row=row)}
            if not model.holds:
                measures[law.STIFFNESS_RULE] = Working(stiffness, row=row)
            if not model.holds and isinstance(storey, Level):
                balance = path.balances[storey.index]
                measures[law.ECCENTRICITY_RULE] = Working(balance, f"ratio_{name.lower()}")
            subject = Name(f"{storey.id} {name}", _ALONG.format(storey=storey.id, axis=name))
            own = (judged(subject, *each, sway.case) for each in measures.items())
            entry = path.bracing_entry if isinstance(storey, Level) else storey.along.entry
            checks += locate([_as_required(check, route) for check in own], entry)
    Rs = list(zip(*ratios, strict=True))[len(model.concrete) :]
    # A symmetric plan leaves round-off, which the report would print.
    Re = [(round(own.value("Rex"), 12), round(own.value("Rey"), 12)) for own in path.balances]
    columns = model.levels, path.masses, path.carried, path.sways, path.balances, Rs, Re
    return StoreyMeasures(list(map(StoreyResult, *columns)), checks, sheets, concrete)


def _as_required(check: Check, route: Route) -> Check:
    """A measure that the route does not limit keeps its working. A drift that passes stays OK."""
    is_drift = check.rule is law.DRIFT_RULE
    limits = {law.DRIFT_RULE: route.limits_drift, law.ECCENTRICITY_RULE: route.limits_eccentricity}
    if limits.get(check.rule, route is Route.TWO) or (is_drift and check.status is Status.OK):
        return check
    excused = waived(check.subject, check.rule, _NOT_REQUIRED.format(route=route.label))
    excused.case, excused.working = check.case, check.working
    return excused
