"""Checks footings, each by its type."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from keiryo.calc.check import Check, locate, missing
from keiryo.calc.errors import Problems
from keiryo.calc.text import Text
from keiryo.design.footings import embedded, isolated, piles
from keiryo.design.footings.demand import CheckedFooting, FootingDemand
from keiryo.design.footings.soil import soil_checks
from keiryo.design.footings.typed import doubt_forces, typed_demand
from keiryo.design.needs import ignored, stated
from keiryo.design.outcome import Outcome
from keiryo.project.blocks.footings import Footing, FootingDesign, FootingType
from keiryo.project.context import Context
from keiryo.rules.mechanics import FORCES


class _Method(NamedTuple):
    check: Callable[[Context, FootingDemand], CheckedFooting]
    uses: tuple[str, ...]
    """The keys of a `FootingDesign` that it reads."""


_BY_TYPE = {
    FootingType.ISOLATED: _Method(isolated.check_isolated, isolated.USES),
    FootingType.EMBEDDED: _Method(embedded.check_embedded, embedded.USES),
    FootingType.PILE: _Method(piles.check_pile, piles.USES),
}
_OF_ANOTHER_TYPE = Text(
    "`{key}` は{type}の検定に使われません。削除するか、`type` を見直してください。",
    "`{key}` is not used for a footing of the type {type}. Remove it, or look again at `type`.",
)


@dataclass(frozen=True, kw_only=True, eq=False)
class FootingsOutcome(Outcome):
    footings: Sequence[CheckedFooting] = ()
    """In the order given."""
    soil: Sequence[Check] = ()
    """The checks of the ground itself, unless a building's foundation has them."""


def check_footings(context: Context, footings: Sequence[Footing]) -> FootingsOutcome:
    """Those of the `footings` block."""
    outcome = check_footing_demands(context, map(typed_demand, footings))
    building = context.project.building
    soil = [] if building and building.foundation else soil_checks(context)
    return replace(outcome, checks=[*soil, *outcome.checks], soil=soil)


def check_footing_demands(context: Context, demands: Iterable[FootingDemand]) -> FootingsOutcome:
    checked, problems = [], Problems()
    designs: set[int] = set()
    for demand in demands:
        with problems.at():
            each = _check(context, demand)
            if id(demand.design) not in designs:
                designs.add(id(demand.design))
                each = replace(each, checks=[*each.checks, *_unused(demand)])
            checked.append(each)
    problems.raise_any()
    return FootingsOutcome(
        footings=checked,
        checks=[check for each in checked for check in each.checks],
        notices=[notice for each in checked for notice in each.notices],
        marks={each.demand.id: each.demand.design.id for each in checked},
    )


def _check(context: Context, demand: FootingDemand) -> CheckedFooting:
    design = demand.design
    if not demand.cases:
        lack = missing(demand.id, FORCES, "forces")
        return CheckedFooting(demand=demand, checks=locate([lack], design.entry))
    checked = _BY_TYPE[design.type].check(context, demand)
    if isinstance(design, Footing) and (doubt := doubt_forces(design)):
        return replace(checked, checks=[*locate([doubt], design.entry), *checked.checks])
    return checked


def _unused(demand: FootingDemand) -> Iterator[Check]:
    design = demand.design
    others = FootingDesign.model_fields.keys() - {"id", "type", *_BY_TYPE[design.type].uses}
    name = Text(design.type.label.ja, design.type.value)
    return ignored(demand.id, design, stated(design, others), _OF_ANOTHER_TYPE, type=name)
