"""Checks footings, each by its type."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from keiryo.calc.units import KN, KN_M
from keiryo.design.footings.demand import CheckedFooting, FootingDemand
from keiryo.design.outcome import Outcome
from keiryo.design.verdicts import Case
from keiryo.project.blocks.footings import Footing, FootingType
from keiryo.project.context import Context

_BY_TYPE: dict[FootingType, Callable[[Context, FootingDemand], CheckedFooting]] = {}


@dataclass(frozen=True, kw_only=True, eq=False)
class FootingsOutcome(Outcome):
    footings: Sequence[CheckedFooting] = ()
    """In the order given."""


def check_footings(context: Context, footings: Sequence[Footing]) -> FootingsOutcome:
    """Those of the `footings` block."""
    return check_footing_demands(context, map(_demand, footings))


def check_footing_demands(context: Context, demands: Iterable[FootingDemand]) -> FootingsOutcome:
    checked = [_BY_TYPE[demand.design.type](context, demand) for demand in demands]
    return FootingsOutcome(
        footings=checked,
        checks=[check for each in checked for check in each.checks],
        marks={each.demand.id: each.demand.design.id for each in checked},
    )


def _demand(footing: Footing) -> FootingDemand:
    rows = footing.forces
    return FootingDemand(
        id=footing.id,
        design=footing,
        cases=[Case(row.case, row.term) for row in rows],
        N=KN * np.array([row.N for row in rows]),
        Q=KN * np.array([(row.Qx, row.Q) for row in rows]),
        M=KN_M * np.array([(row.My, row.Mx) for row in rows]),
    )
