"""Pushes a building in each sense of each direction, and finds what yields and what breaks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from scipy import sparse

from keiryo.analysis.frame import (
    Analysis,
    Chain,
    ShearPanel,
    Structure,
    ends_at,
    factors_of,
    find_chains,
    find_lengths,
    upright,
)
from keiryo.calc.check import Check, Status, locate, missing
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.frame import check_frame_members, check_uplift
from keiryo.design.members.facts import HOLES, ONE_SIDED
from keiryo.design.pushover.model import PushoverModel, PushStorey
from keiryo.design.pushover.strengths import Behaviour, Event, find_facets, find_strengths
from keiryo.frame.geometry import NEAR
from keiryo.frame.model import Floats, ImbalanceError, Indices, MechanismError
from keiryo.frame.plastic import Path, StalledError, between, push
from keiryo.project.context import Context
from keiryo.rules import pushover
from keiryo.rules.loads.combinations import Combination

_NO_FORCE = Text(
    "階「{storey}」に地震力が作用していないため、増分解析ができません。",
    "No seismic force acts on storey '{storey}', so it cannot be pushed.",
)
_NO_COLUMN = Text(
    "階「{storey}」に柱も壁もないため、増分解析ができません。",
    "Storey '{storey}' has no column and no wall, so it cannot be pushed.",
)

_MEMBER_STATES = 10_000
"""Brittle members times the points of a path at which they are checked."""

_MECHANISM = Text("崩壊機構の形成", "A mechanism forms")
_DRIFT = Text("層間変形角が 1/{inverse:.4g} に到達", "The drift angle reaches 1/{inverse:.4g}")
_BREAKS = Text("{subject} が材料強度に到達（{check}）", "{subject} reaches its strength ({check})")
_UNDER_GRAVITY = Text(
    "{subject} が鉛直荷重だけで耐力に到達", "{subject} gives way under gravity alone"
)
_FAILURES = {
    Event.WALL: Text("壁 {subject} が終局点に到達", "Wall {subject} reaches the end of its curve"),
    Event.BUCKLES: Text("{subject} が圧縮で座屈", "{subject} buckles in compression"),
    Event.SHEAR: Text("{subject} がせん断耐力に到達", "{subject} reaches its shear strength"),
}
_NO_CURVE = Text(
    "増分解析には、壁「{wall}」の `skeleton` か `allowable_shear` が必要です。",
    "For a pushover, give wall '{wall}' a `skeleton` or an `allowable_shear`.",
)
_UNSOLVED = Text(
    "{direction} 方向の増分解析が数値的に解けません。"
    "剛性が極端に違う部材やばねを見直してください。",
    "The push in {direction} cannot be solved. Look for members or springs of extremely different "
    "stiffness.",
)

Judge = Callable[[Sequence[float]], Sequence[Check]]
"""Gives the checks of the states at some positions."""

_AT_ONCE = 12
_CLOSE = 1e-6
_MOST_STEPS = 40


@dataclass(frozen=True, slots=True)
class Stack:
    """The elements of one column within one storey, from the bottom up."""

    storey: int
    elements: list[int]
    nodes: tuple[int, int]


@dataclass(frozen=True, eq=False)
class Gauges:
    """The first rows are the floors' displacements; the rest are drift angles."""

    rows: sparse.csr_array
    storey: Indices
    """Of each drift angle."""
    shears: Floats
    """Of each storey, for a load factor of 1."""

    @property
    def drifts(self) -> Indices:
        return len(self.shears) + np.arange(len(self.storey))


@dataclass(frozen=True, slots=True)
class Ending:
    position: float
    reason: Text
    subject: str | None = None
    """What broke, if that is the reason."""
    check: Check | None = None


@dataclass(frozen=True, eq=False)
class Push:
    """Arrays have a row for each point of the path and a column for each storey; N and mm."""

    direction: str
    pusher: "Pusher"
    path: Path
    gauges: Gauges
    failure: Ending | None
    """The first brittle failure, beyond which the path means nothing."""

    @cached_property
    def shears(self) -> Floats:
        return np.outer(self.path.load_factors, self.gauges.shears)

    @property
    def displacements(self) -> Floats:
        """Of each floor's centre of mass."""
        return self.path.gauges[:, : len(self.gauges.shears)]

    def drift_angles(self, position: float) -> Floats:
        """The greatest in each storey's plan."""
        angles = np.zeros(len(self.gauges.shears))
        readings = between(self.path.gauges, position)[self.gauges.drifts]
        np.maximum.at(angles, self.gauges.storey, np.abs(readings))
        return angles

    def ending(self, drift_limit: float, *, at_mechanism: bool = True) -> Ending:
        """The first of a brittle failure, the drift limit and, if asked for, a mechanism."""
        endings = [self.failure] if self.failure else []
        if at_mechanism and self.path.mechanism is not None:
            endings.append(Ending(self.path.mechanism, _MECHANISM))
        if (drifted := self.path.reaching(self.gauges.drifts, drift_limit)) is not None:
            endings.append(Ending(drifted, _DRIFT.format(inverse=1 / drift_limit)))
        return min(endings, key=lambda e: e.position, default=Ending(self.path.end, _MECHANISM))

    def unknown_strengths(self, position: float) -> list[Check]:
        """The parts that cannot be checked there, and so may have broken on the way."""
        checks = self.pusher.judge(self.direction, self.path, [position])
        unknown = (c for c in checks if c.status is Status.UNCHECKED and not c.rule.detailing)
        found = (*unknown, *self.pusher.unsettled_braces())
        return [replace(check, case=self.direction) for check in found]

    def state(self, position: float) -> Analysis:
        """An analysis whose one combination is the state there."""
        return self.pusher.states(self.direction, self.path, [position])


class Pusher:
    """What all the pushes of one building share, the factorisation among it."""

    def __init__(self, context: Context, model: PushoverModel) -> None:
        self.context, self.model = context, model
        self.skeletons = _skeletons(model.analysis)
        self.analysis = analysis = _with_steepest_walls(model.analysis, self.skeletons)
        self.lengths = model.lengths or find_lengths(model.analysis)
        self.strengths = find_strengths(context, model, self.lengths)
        self.brittle = [
            i for i, own in enumerate(self.strengths) if own.behaviour is Behaviour.BRITTLE
        ]
        self.stacks = _find_stacks(analysis.structure, model.storeys)
        self.gravity = factors_of(analysis.cases, [model.gravity])[0]
        self.facets, self.sites = find_facets(
            analysis,
            analysis.solution.linear(self.gravity[None]),
            self.strengths,
            self.skeletons,
            context.value(pushover.AXIAL_KNEE),
        )

    def push_all(self, drift_limit: float) -> list[Push]:
        return [self.push(axis + sense, drift_limit) for axis in self.model.cases for sense in "+-"]

    def push(self, direction: str, drift_limit: float) -> Push:
        """In a direction such as ``X-``, until something breaks or a storey drifts that much."""
        analysis, axis, sense = self.analysis, direction[0], direction[1]
        pattern = factors_of(analysis.cases, [{self.model.cases[axis]: float(f"{sense}1")}])[0]
        gauges = _find_gauges(analysis, self.model.storeys, self.stacks, pattern, "XY".index(axis))
        limits = np.full(gauges.rows.shape[0], np.inf)
        limits[gauges.drifts] = drift_limit
        try:
            path = push(analysis.solution, self.gravity, pattern, self.facets, gauges.rows, limits)
            return Push(direction, self, path, gauges, self._failure(direction, path))
        except (StalledError, ImbalanceError, MechanismError):
            raise InputError(_UNSOLVED.format(direction=direction)) from None

    def states(self, direction: str, path: Path, positions: Sequence[float]) -> Analysis:
        response = path.response(positions)
        combinations = [
            Combination(direction, dict(zip(self.analysis.cases, row, strict=True)), Term.ULTIMATE)
            for row in response.factors.tolist()
        ]
        return replace(self.analysis, combinations=combinations, response=response)

    def subject_of(self, facet: int) -> str:
        structure, owner = self.analysis.structure, self.sites.owner[facet]
        if self.sites.event[facet] == Event.WALL:
            return str(structure.framework.walls[owner].id)
        return structure.member_ids(np.array([owner]))[0]

    def unsettled_braces(self) -> Iterator[Check]:
        """No net area is the worst: a weak brace lowers Qu, but spares what a strong one breaks."""
        members, assumed = self.analysis.structure.framework.members, self.context.assumptions.open
        for member, strength in zip(members, self.strengths, strict=True):
            keys = [f.key for f in (HOLES, ONE_SIDED) if member.entry in assumed.get(f, ())]
            if strength.behaviour is Behaviour.BRACE and keys:
                yield from locate([missing(member.id, pushover.BRACE_YIELD, *keys)], member.entry)

    def judge(self, direction: str, path: Path, positions: Sequence[float]) -> list[Check]:
        """The checks of the brittle parts in those states."""
        context, model, states = self.context, self.model, self.states(direction, path, positions)
        return [
            *check_frame_members(context, states, self.lengths, model.route, self.brittle).checks,
            *check_uplift(context, states)[0],
            *(model.limits(states) if model.limits else ()),
        ]

    def _failure(self, direction: str, path: Path) -> Ending | None:
        most = max(_MEMBER_STATES // max(len(self.brittle), 1), 12)
        rated = any(support.uplift for support in self.analysis.structure.supports.values())
        judged = self.brittle or rated or self.model.limits
        if judged and (found := _first_break(path, partial(self.judge, direction, path), most)):
            position, check = found
            reason = _BREAKS.format(subject=check.subject, check=check.rule.label)
            return Ending(position, reason, check.subject, check)
        if path.failed is None:
            return None
        subject = self.subject_of(path.failed)
        reason = _FAILURES[Event(self.sites.event[path.failed])] if path.end else _UNDER_GRAVITY
        return Ending(path.end, reason.format(subject=subject), subject)


def _skeletons(analysis: Analysis) -> list[Floats]:
    """Points (displacement, shear) of each wall, as far as its shear does not fall."""
    structure = analysis.structure
    z = structure.xyz[structure.wall_corners, 2]
    heights = np.abs(z[:, 2:].mean(axis=1) - z[:, :2].mean(axis=1))
    return list(map(_skeleton, structure.framework.walls, heights))


def _skeleton(wall: ShearPanel, height: float) -> Floats:
    if wall.skeleton:
        points: Floats = np.array(wall.skeleton) * (height, 1)
        falls = np.flatnonzero(np.diff(points[:, 1]) < 0)
        return points[: falls[0] + 1] if len(falls) else points
    if wall.allowable_shear is None:
        raise InputError(Problem(_NO_CURVE.format(wall=wall.id), wall.entry[1:]))
    return np.array([[wall.allowable_shear / wall.stiffness, wall.allowable_shear]])


def _with_steepest_walls(analysis: Analysis, skeletons: list[Floats]) -> Analysis:
    """A wall's elastic stiffness in a push is the steepest stretch of its curve."""
    if not any(wall.skeleton for wall in analysis.structure.framework.walls):
        return analysis
    steps = (np.diff(points, axis=0, prepend=0) for points in skeletons)
    steepest = [(step[:, 1] / step[:, 0]).max() for step in steps]
    return replace(analysis, combinations=(), chords=None).with_wall_stiffness(steepest)


@dataclass(frozen=True, slots=True)
class Yielding:
    event: Event
    owner: int
    """An element, or a wall."""
    position: float
    """Along the element."""
    point: int
    """Of the path, at which it first yields."""


def yieldings(push: Push) -> list[Yielding]:
    """In order, up to any brittle failure. A brace that merely goes slack is not among them."""
    path, sites = push.path, push.pusher.sites
    last = push.failure.position if push.failure else path.end
    found: dict[tuple[int, int, float], Yielding] = {}
    for index in np.flatnonzero(path.reached <= last):
        facet = path.yielded[index]
        event, owner = Event(sites.event[facet]), int(sites.owner[facet])
        position = float(sites.position[facet])
        length = push.pusher.analysis.structure.model.lengths[owner] if event is Event.HINGE else 0
        # A hinge that wanders along a span is one hinge.
        place = event, owner, -1.0 if 0 < position < length else position
        if event is not Event.SLACK:
            found.setdefault(place, Yielding(event, owner, position, int(path.reached[index])))
    return list(found.values())


def _first_break(path: Path, judge: Judge, most: int) -> tuple[float, Check] | None:
    """The position and the check that ends there. At `most` points of the path are tried.

    A brittle part stays elastic until it breaks, so it has no say in the path, and the ordinary
    checks can judge it afterwards: buckling, effective widths, combined stresses and all.
    Between two points the forces are straight and a ratio is convex, so it peaks at a point.
    """
    points = np.unique(np.round(np.linspace(0, path.end, min(most, int(path.end) + 1)))).tolist()
    for start in range(0, len(points), _AT_ONCE):
        if _worst(judge(points[start : start + _AT_ONCE]))[0] <= 1:
            continue
        low, high = start, min(start + _AT_ONCE, len(points)) - 1
        while low < high:
            middle = (low + high) // 2
            fails = _worst(judge(points[low : middle + 1]))[0] > 1
            low, high = (low, middle) if fails else (middle + 1, high)
        return _close_in(judge, points[max(low - 1, 0)], points[low])
    return None


def _worst(checks: Sequence[Check]) -> tuple[float, Check | None]:
    rated = [(c.ratio, c) for c in checks if c.ratio is not None and not c.rule.detailing]
    return max(rated, key=lambda pair: pair[0], default=(0.0, None))


def _close_in(judge: Judge, safe: float, broken: float) -> tuple[float, Check] | None:
    """By false position with the Illinois rule. What is returned lies on the safe side."""
    (below, holding), (above, breaking) = _worst(judge([safe])), _worst(judge([broken]))
    spare, excess, side = 1 - below, above - 1, 0
    for _ in range(_MOST_STEPS):
        if below > 1 - _CLOSE or broken - safe < 1e-9:
            break
        trial = safe + (broken - safe) * (spare / (spare + excess) if excess < 1e3 else 0.5)
        ratio, check = _worst(judge([trial]))
        if ratio <= 1:
            safe, below, holding, spare = trial, ratio, check, 1 - ratio
            excess, side = excess / (2 if side < 0 else 1), -1
        else:
            broken, breaking, excess = trial, check, ratio - 1
            spare, side = spare / (2 if side > 0 else 1), 1
    deciding = holding if below > 1 - _CLOSE else breaking
    return (safe, deciding) if deciding else None


def _find_stacks(structure: Structure, storeys: Sequence[PushStorey]) -> list[Stack]:
    stands = upright(structure)
    columns = [c for c in find_chains(structure, ends_at(structure)) if stands[c.entries[0][0]]]
    return [stack for chain in columns for stack in _stacks(structure, chain, storeys)]


def _stacks(structure: Structure, chain: Chain, storeys: Sequence[PushStorey]) -> list[Stack]:
    step = 1 if structure.xyz[chain.nodes[0], 2] < structure.xyz[chain.nodes[-1], 2] else -1
    nodes, elements = chain.nodes[::step], [element for element, _ in chain.entries][::step]
    z = structure.xyz[nodes, 2]
    stacks = []
    for index, storey in enumerate(storeys):
        top = storey.top if index < len(storeys) - 1 else np.inf
        own = np.flatnonzero((z[1:] > storey.bottom + NEAR) & (z[:-1] < top - NEAR))
        if len(own) and z[own[0]] < (storey.bottom + storey.top) / 2 <= z[own[-1] + 1]:
            ends = nodes[own[0]], nodes[own[-1] + 1]
            stacks.append(Stack(index, elements[own[0] : own[-1] + 1], ends))
    return stacks


def _find_gauges(
    analysis: Analysis,
    storeys: Sequence[PushStorey],
    stacks: Sequence[Stack],
    pattern: Floats,
    axis: int,
) -> Gauges:
    """A floor's displacement is the mean under its seismic forces: that of its centre of mass."""
    structure, solution = analysis.structure, analysis.solution
    z, size = structure.xyz[:, 2], structure.model.fixed.size
    loads = np.zeros((len(z), 6))
    loads[:, axis] = (solution.applied @ pattern)[axis::6]
    on_floors = np.tensordot(pattern, solution.loads.floors, 1)[:, axis]
    for floor, force in zip(structure.model.floors, on_floors, strict=True):
        # The floor is rigid, so the force may act on any of its nodes if its moment does too.
        node = floor.nodes[0]
        arm = floor.centre[1 - axis] - structure.xyz[node, 1 - axis]
        loads[node, [axis, 5]] += force, force * arm * (1 if axis else -1)
    level = np.searchsorted([storey.bottom + NEAR for storey in storeys], z) - 1
    forces = np.array([loads[level == index, axis].sum() for index in range(len(storeys))])
    sense = np.sign(forces.sum())

    pairs = [(stack.storey, *stack.nodes) for stack in stacks]
    for (a, b, c, d), index in zip(
        structure.wall_corners, wall_storeys(structure, storeys), strict=True
    ):
        pairs += [(index, a, d), (index, b, c)]
    owner, low, high = np.array(pairs, np.intp).reshape(-1, 3).T
    for index, storey in enumerate(storeys):
        for message, lacks in (
            (_NO_FORCE, not sense * forces[index] > 0),
            (_NO_COLUMN, index not in owner),
        ):
            if lacks:
                raise InputError(message.format(storey=storey.template.id))
    floors = [
        (loads * (level == i)[:, None]).ravel() * sense / force for i, force in enumerate(forces)
    ]
    rates = sense / (z[high] - z[low])
    entries = np.r_[rates, -rates], (np.tile(np.arange(len(owner)), 2), 6 * np.r_[high, low] + axis)
    drifts = sparse.csr_array(entries, shape=(len(owner), size))
    rows = sparse.vstack([sparse.csr_array(np.array(floors)), drifts], format="csr")
    return Gauges(rows, owner, sense * np.cumsum(forces[::-1])[::-1])


def wall_storeys(structure: Structure, storeys: Sequence[PushStorey]) -> list[int]:
    middles = structure.xyz[structure.wall_corners, 2].mean(axis=1)
    found: list[int] = np.searchsorted([storey.top for storey in storeys[:-1]], middles).tolist()
    return found
