"""保有水平耐力計算: the pushes of a building, and Qu ≥ Qun for each storey and sense."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check, unchecked
from keiryo.calc.clause import Clause
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.outcome import Outcome
from keiryo.design.pushover.model import PushoverModel
from keiryo.design.pushover.pushes import Ending, Push, Pusher, Yielding, yieldings
from keiryo.design.pushover.storeys import storeys_at
from keiryo.design.pushover.strengths import Behaviour
from keiryo.design.storeys.check import check_storey_data
from keiryo.design.storeys.outcome import StoreysOutcome, StoreyStrength
from keiryo.frame.model import Floats
from keiryo.frame.plastic.path import between
from keiryo.project.blocks.pushover import Pushover
from keiryo.project.context import Context
from keiryo.rules import pushover
from keiryo.rules.mechanics import SCOPE

_CLAUSES = {
    Behaviour.HINGES: pushover.HINGES,
    Behaviour.BRACE: pushover.BRACES,
    Behaviour.BRITTLE: pushover.BRITTLE,
}
_UNLIMITED = Text(
    "耐力が分からないため、増分解析では弾性としています。",
    "The push takes it as elastic, since its strength is not known.",
)


@dataclass(frozen=True, eq=False)
class Ultimate:
    """One push, with the point that gives Qu."""

    push: Push
    ending: Ending
    yielded: Sequence[Yielding]
    """Before that point and after it."""

    @cached_property
    def state(self) -> Analysis:
        """At Qu, as an analysis with one combination of `Term.ULTIMATE`."""
        return self.push.state(self.ending.position)

    @property
    def shears(self) -> Floats:
        """Of each storey at Qu, like the next two."""
        return between(self.push.shears, self.ending.position)

    @property
    def displacements(self) -> Floats:
        return between(self.push.displacements, self.ending.position)

    @property
    def drift_angles(self) -> Floats:
        return self.push.drift_angles(self.ending.position)

    def share_at(self, yielding: Yielding) -> float:
        """The load at which that yields, as a share of Qu."""
        path = self.push.path
        at_Qu = max(path.load_factor(self.ending.position), 1e-300)
        return float(path.load_factors[yielding.point] / at_Qu)

    def curves(self, beyond: float) -> tuple[Floats, Floats]:
        """(points, storeys) twice: drift angles and shears, to that many times the drift at Qu."""
        push, limit = self.push, max(beyond * self.drift_angles.max(), 1e-4)
        end = push.ending(limit, at_mechanism=False).position
        positions = [*range(int(np.ceil(end))), end]
        angles = np.array([push.drift_angles(position) for position in positions])
        return angles, np.array([between(push.shears, position) for position in positions])


@dataclass(frozen=True, kw_only=True, eq=False)
class PushoverOutcome(Outcome):
    pusher: Pusher
    drift_limit: float
    pushes: Mapping[str, Ultimate]
    """By direction, such as ``X+``."""
    storeys: StoreysOutcome
    p_delta: Sequence[Check]

    @property
    def unknown(self) -> list[Check]:
        """The parts that cannot be checked at Qu."""
        of_storeys = {*self.storeys.checks, *self.p_delta}
        return [check for check in self.checks if check not in of_storeys]


def check_pushover(
    context: Context, model: PushoverModel, options: Pushover | None = None
) -> PushoverOutcome:
    """Pushes the model in each sense, and holds each storey's Qu against its Qun."""
    sheet = context.sheet()
    limit = (options and options.drift_limit) or sheet.use("theta_u", pushover.DRIFT_LIMIT)
    pusher = Pusher(context, model)
    pushes = {
        push.direction: Ultimate(push, push.ending(limit), yieldings(push))
        for push in pusher.push_all(max(limit, pushover.HINGE_DRIFT))
    }
    data = [storeys_at(each.push, each.ending.position, each.yielded) for each in pushes.values()]
    storeys = check_storey_data(context, [storey for own in data for storey in reversed(own)])

    members = pusher.analysis.structure.framework.members
    behaviours = [strength.behaviour for strength in pusher.strengths]
    if Behaviour.HINGES in behaviours:
        sheet.use("n_0", pushover.AXIAL_KNEE)
    clauses: list[Clause] = [clause for kind, clause in _CLAUSES.items() if kind in behaviours]
    unknown = [
        check for u in pushes.values() for check in u.push.unknown_strengths(u.ending.position)
    ]
    unknown += [
        unchecked(member.id, SCOPE, _UNLIMITED)
        for member, own in zip(members, behaviours, strict=True)
        if own is Behaviour.ELASTIC
    ]
    p_delta = [check for result in storeys.storeys for check in _p_delta(pushes, result)]
    return PushoverOutcome(
        checks=[*storeys.checks, *p_delta, *unknown],
        notices=storeys.notices,
        parts=[storeys],
        sheets=[sheet],
        clauses=[pushover.METHOD, *clauses, *[pushover.WALLS] * bool(pusher.skeletons)],
        pusher=pusher,
        drift_limit=limit,
        pushes=pushes,
        storeys=storeys,
        p_delta=p_delta,
    )


def _p_delta(pushes: Mapping[str, Ultimate], result: StoreyStrength) -> list[Check]:
    ultimate = pushes[result.storey.direction]
    storeys = ultimate.push.pusher.model.storeys
    index = [storey.template.id for storey in storeys].index(result.storey.id)
    drifts = np.diff(ultimate.displacements, prepend=0)
    storey, Qu = storeys[index], result.storey.Qu or 0
    height = storey.top - storey.bottom
    return pushover.check_p_delta(result.check, Qu, storey.carried / KN, drifts[index], height)
