"""保有水平耐力計算: the pushes of a building, and Qu ≥ Qun for each storey and sense.

The storeys at the end of a push are read as 告示1792 needs them: who carries what, and who hinges.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check, unchecked
from keiryo.calc.clause import Clause
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.frame import designed_member
from keiryo.design.members import InternalForces
from keiryo.design.outcome import Outcome
from keiryo.design.pushover.model import PushoverModel
from keiryo.design.pushover.pushes import Ending, Push, Pusher, Yielding, wall_storeys, yieldings
from keiryo.design.pushover.strengths import Behaviour, Event, storey_of
from keiryo.design.storeys.check import check_storey_data
from keiryo.design.storeys.outcome import StoreysOutcome, StoreyStrength
from keiryo.frame.along import nodal_forces
from keiryo.frame.model import MX_FROM, Floats
from keiryo.frame.plastic import between
from keiryo.project.blocks.pushover import Pushover
from keiryo.project.blocks.storeys import Hinge, LoadDirection, Part, Storey, StoreyMember
from keiryo.project.context import Context
from keiryo.rules import pushover
from keiryo.rules.mechanics import SCOPE
from keiryo.rules.members import Role

_ALONG = 0.2
"""The least cosine with the push at which a beam, brace or wall takes part in it."""
_HINGES = {
    (False, False): Hinge.NONE,
    (True, False): Hinge.START,
    (False, True): Hinge.END,
    (True, True): Hinge.BOTH,
}

Found = Iterator[tuple[int, StoreyMember]]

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
    data = [_storeys_at(each.push, each.ending.position, each.yielded) for each in pushes.values()]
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


def _storeys_at(push: Push, position: float, yielded: Sequence[Yielding]) -> list[Storey]:
    """Forces are those at `position`; hinges are all that `yielded`, there or later."""
    reader = _Reader(push, position, yielded)
    members: list[list[StoreyMember]] = [[] for _ in reader.storeys]
    for index, member in (*reader.columns(), *reader.beams(), *reader.braces(), *reader.walls()):
        members[index].append(member)
    shears = between(push.shears, position) / 1e3
    return [
        storey.template.model_copy(
            update={
                "direction": LoadDirection(push.direction),
                # With no strength at all the ratio must still be a number, and fail.
                "Qu": max(float(Qu), 1e-9),
                "Rs": storey.Rs[reader.axis],
                "Re": storey.Re[reader.axis],
                "members": tuple(own),
            }
        )
        for storey, Qu, own in zip(reader.storeys, shears, members, strict=True)
    ]


class _Reader:
    def __init__(self, push: Push, position: float, yielded: Sequence[Yielding]) -> None:
        self.pusher, state = push.pusher, push.state(position)
        self.structure, self.storeys = state.structure, push.pusher.model.storeys
        self.model, self.axis = state.structure.model, "XY".index(push.direction[0])
        self.sense = 1 if push.direction[1] == "+" else -1
        self.on_nodes = nodal_forces(state.solution, state.response)[0, :, :, self.axis]
        self.wall_shears = state.response.wall_shears[0]
        self.parts = [self.pusher.strengths[member].part for member in self.structure.member_of]
        self.hinges: dict[int, list[float]] = {}
        for each in yielded:
            if each.event is Event.HINGE:
                share = each.position / self.model.lengths[each.owner]
                self.hinges.setdefault(each.owner, []).append(share)

    def columns(self) -> Found:
        for stack in self.pusher.stacks:
            storey, z = self.storeys[stack.storey], self.structure.xyz[:, 2]
            middle = (storey.bottom + storey.top) / 2
            cut = next(e for e in stack.elements if z[self.model.elements.nodes[e]].max() >= middle)
            heights = [
                np.interp(share, (0, 1), z[self.model.elements.nodes[element]])
                for element in stack.elements
                for share in self.hinges.get(element, ())
            ]
            hinge = _HINGES[any(h <= middle for h in heights), any(h >= middle for h in heights)]
            given = self.structure.framework.members[self.structure.member_of[cut]]
            # A post between two pins is no part of the frame.
            if self.parts[cut] is Part.COLUMN and (
                given.role is Role.COLUMN or not all(given.releases)
            ):
                yield (
                    stack.storey,
                    self._member(cut, stack.nodes, hinge=hinge, Q=self._carried(cut)),
                )

    def beams(self) -> Found:
        """Those that meet a column rigidly. A hinge in the span counts at both ends."""
        structure, elements = self.structure, self.model.elements
        joints = {node for stack in self.pusher.stacks for node in stack.nodes}
        storeys = storey_of(structure, self.storeys)
        in_span = {
            structure.member_of[element]
            for element, shares in self.hinges.items()
            for share in shares
            if 0 < share < 1 or elements.nodes[element, int(share)] not in joints
        }
        for element, nodes in enumerate(elements.nodes.tolist()):
            rigid = ~elements.released[element, MX_FROM : MX_FROM + 2]
            frames = any(node in joints and own for node, own in zip(nodes, rigid, strict=True))
            if self.parts[element] is Part.BEAM and frames and self._takes_part(element):
                member, shares = structure.member_of[element], self.hinges.get(element, [])
                hinge = Hinge.BOTH if member in in_span else _HINGES[0 in shares, 1 in shares]
                yield storeys[member], self._member(element, nodes, hinge=hinge)

    def braces(self) -> Found:
        """Those that cross the middle of a storey."""
        z = self.structure.xyz[self.model.elements.nodes, 2]
        for index, storey in enumerate(self.storeys):
            middle = (storey.bottom + storey.top) / 2
            crossing = (z.min(axis=1) < middle) & (z.max(axis=1) >= middle)
            for element in np.flatnonzero(crossing).tolist():
                member = self.structure.member_of[element]
                diagonal = self.parts[element] is not Part.COLUMN
                if diagonal and self._takes_part(element):
                    held = designed_member(
                        self.structure, member, self.pusher.lengths, InternalForces.of(())
                    )
                    length = max(held.lkx or 0, held.lky or 0)
                    keys = {"kind": Part.BRACE, "length": length, "Q": self._carried(element)}
                    yield index, self._member(element, self.model.elements.nodes[element], **keys)

    def walls(self) -> Found:
        structure = self.structure
        bases = np.diff(structure.xyz[structure.wall_corners[:, :2]], axis=1)[:, 0]
        cosines = bases[:, self.axis] / np.linalg.norm(bases, axis=1)
        rows = zip(
            structure.framework.walls,
            wall_storeys(structure, self.storeys),
            cosines,
            self.wall_shears,
            strict=True,
        )
        for wall, storey, cosine, shear in rows:
            if abs(cosine) > _ALONG:
                Q = max(float(self.sense * cosine * shear) / 1e3, 0.0)
                yield storey, StoreyMember(id=wall.id, kind=Part.WALL, Q=Q)

    def _takes_part(self, element: int) -> bool:
        along = self.model.axes[element, 2]
        return bool(abs(along[self.axis]) > _ALONG * np.linalg.norm(along[:2]))

    def _carried(self, element: int) -> float:
        """The horizontal force in kN that it hands down."""
        lower = int(self.model.spans[element, 2] < 0)
        return max(round(float(self.sense * self.on_nodes[element, lower]) / 1e3, 6), 0.0)

    def _member(self, element: int, nodes: Sequence[int], **keys: object) -> StoreyMember:
        index = self.structure.member_of[element]
        given, names = self.structure.framework.members[index], self.structure.node_names
        known = self.structure.profiles[index].section is not None
        shape = (
            {"section": given.design.section, "material": given.design.material} if known else {}
        )
        place = {
            "id": given.mark or given.id,
            "kind": self.parts[element],
            "start": names[nodes[0]],
            "end": names[nodes[1]],
        }
        rank = {"rank": self.pusher.model.ranks.get(given.mark)}
        return StoreyMember.model_validate(place | shape | rank | keys).standing_for(given.entry)
