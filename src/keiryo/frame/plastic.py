"""Elastic-plastic analysis from one event to the next, on the elastic factorisation.

Gravity is held, and a pattern of loads grows from one event to the next.

The state is linear in the load factor α and the facets' flows λ, so each step is exact. What is
driven is the displacement D on which the pattern works, so that a mechanism can be followed.
With g the rise of each facet for a unit α, c that of D, and Z the fall for a unit flow,

    dα = (dD − g · dλ) / c,    (Z + g gᵀ/c + hardening) dλ = g dD / c  on the flowing facets.

Facets are scaled so that each has an elastic stiffness of 1.

The facets at yield flow at the rates x ≥ 0 that minimise xᵀAx/2 − bᵀx. From one event to the next
only a facet or two starts or stops, so the Cholesky factor of the flowing ones is updated and
never made anew.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from keiryo.frame.model import Flags, Floats, Indices
from keiryo.frame.slack import open_gaps
from keiryo.frame.solver import Response, Solution

HARDENING = 1e-9
"""What every facet has, against an elastic stiffness of 1. Where all the members at a joint
hinge, or two mechanisms form together, it settles how they share the movement."""
_TOLERANCE = 1e-8

_TOGETHER = 1e-9
"""Events this close, as a share of the way gone, are one."""
_EVENTS_A_FACET = 20


@dataclass(frozen=True, eq=False)
class Facets:
    """Flat faces of the strength surfaces: normal · basic forces may rise by `room` and no more.

    A facet at yield deforms along its normal, by an amount called its flow.
    """

    normals: sparse.csr_array
    """(facets, rows of B)"""
    room: Floats
    """What the elastic forces under gravity leave."""
    fatal: Flags
    """Reaching it ends the push."""
    settles: Flags
    """It may yield under gravity alone, as a slender brace buckles."""
    reversible: Flags
    """Its flow is a gap, which closes again before the force returns."""
    curves: Mapping[int, Floats] = field(default_factory=dict)
    """Points (flow, strength gained) from (0, 0). At the last point the facet fails."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Path:
    """One point an event, with straight lines between. A *position* of 1.5 is midway from the
    second point to the third. The first is the state under gravity."""

    solution: Solution
    gravity: Floats
    pattern: Floats
    """The factors of the load cases: held, and multiplied by the load factor."""
    load_factors: Floats
    gauges: Floats
    """(points, gauges), from the state under gravity."""
    yielded: Indices
    """The facets that were reached, in order."""
    reached: Indices
    """The point at which each was first reached."""
    flows: Floats
    """(points, yielded)"""
    deformations: sparse.csr_array
    """(yielded, rows of B): their normals."""
    failed: int | None
    """The facet that ended the push, if one did."""

    @property
    def end(self) -> float:
        return float(len(self.load_factors) - 1)

    @property
    def mechanism(self) -> float | None:
        """The position from which the load rises no further, if the path ends level."""
        level = np.flatnonzero(self.load_factors >= (1 - 1e-5) * self.load_factors[-1])
        if level[0] == self.end:
            return None
        travel = np.abs(self.flows[-1] - self.flows[level[0]]).max(initial=0)
        return float(level[0]) if travel > 1e-3 * np.abs(self.flows[-1]).max(initial=0) else None

    def load_factor(self, position: float) -> float:
        return float(between(self.load_factors, position))

    def reaching(self, gauges: Indices, limit: float) -> float | None:
        """The first position at which any of these gauges reads ±`limit`."""
        sizes = np.abs(self.gauges[:, gauges])
        for point in np.flatnonzero((sizes >= limit * (1 - 1e-9)).any(axis=1))[:1].tolist():
            over = sizes[point] >= limit * (1 - 1e-9)
            before, after = self.gauges[point - 1 : point + 1, gauges[over]]
            shares = (np.sign(after) * limit - before) / (after - before)
            return float(point - 1 + min(shares.min(), 1.0))
        return None

    def response(self, positions: Sequence[float]) -> Response:
        """The whole state at each position, from one more back-substitution."""
        solution, solver = self.solution, self.solution.solver
        assembly = solver.assembly
        factors = self.gravity + np.outer([self.load_factor(p) for p in positions], self.pattern)
        plastic = self.deformations.T @ np.array([between(self.flows, p) for p in positions]).T
        clamped = solution.clamped(self.gravity[None]) - assembly.k @ plastic
        unknowns = solver.factor.solve(solution.forcing @ factors.T - assembly.BT.T @ clamped)
        return solution.response(factors, unknowns, clamped + assembly.k @ (assembly.BT @ unknowns))


class Flow:
    """Facets are numbered in the order in which they first yielded."""

    def __init__(self) -> None:
        self.A, self.b = np.zeros((64, 64)), np.zeros(0)
        self.flowing: Indices = np.zeros(0, np.intp)
        self.rates: Floats = np.zeros(0)
        self._factor = np.zeros((64, 64), order="F")

    def extend(self, columns: Floats, b: Floats) -> None:
        """Add facets. `columns` holds their entries of A against every facet, themselves last."""
        old, new = len(self.b), len(columns)
        if new > len(self.A):
            self.A = np.pad(self.A, (0, 2 * new - len(self.A)))
            self._factor = np.asfortranarray(np.pad(self._factor, (0, 2 * new - len(self._factor))))
        self.A[:new, old:new], self.A[old:new, :new] = columns, columns.T
        self.b, self.rates = np.append(self.b, b), np.append(self.rates, np.zeros(new - old))

    def stiffen(self, facet: int, by: float) -> None:
        """Change a facet's hardening. It stops, and starts again if it is still being loaded."""
        self.stop(facet)
        self.A[facet, facet] += by

    def settle(self, yielding: Flags, reversible: Flags) -> Floats:
        """The rates, by Lawson and Hanson's method. A `reversible` facet may run backwards."""
        for facet in np.flatnonzero(reversible & ~self._is_flowing()).tolist():
            self._start(facet)
        self._descend(reversible)
        tolerance = _TOLERANCE * np.abs(self.b).max(initial=0)
        waiting, count = yielding.copy(), len(self.b)
        for _ in range(10 * count):
            idle = np.flatnonzero(waiting & ~self._is_flowing())
            loading = self.b[idle] - self.A[idle, :count] @ self.rates
            if not loading.max(initial=0) > tolerance:
                break
            facet = int(idle[np.argmax(loading)])
            self._start(facet)
            self._descend(reversible)
            # Only round-off can stop the facet that has just started; do not try it for ever.
            waiting[facet] = facet in self.flowing
        return self.rates

    def stop(self, facet: int) -> None:
        self.rates[facet] = 0
        for place in np.flatnonzero(self.flowing == facet).tolist():
            R, last = self._factor, len(self.flowing) - 1
            R[:place, place:last] = R[:place, place + 1 : last + 1]
            if place < last:
                rest = slice(place + 1, last + 1)
                block = min(last - place, 16)
                folded = lapack.dtpqrt(0, block, R[rest, rest], R[place : place + 1, rest])[0]
                R[place:last, place:last] = folded
            self.flowing = np.delete(self.flowing, place)

    def _is_flowing(self) -> Flags:
        flowing = np.zeros(len(self.b), bool)
        flowing[self.flowing] = True
        return flowing

    def _start(self, facet: int) -> None:
        size = len(self.flowing)
        column = self._substitute(self.A[facet, self.flowing], transposed=True)
        self._factor[:size, size] = column
        self._factor[size, size] = np.sqrt(
            max(self.A[facet, facet] - column @ column, 0) + HARDENING
        )
        self.flowing = np.append(self.flowing, facet)

    def _descend(self, reversible: Flags) -> None:
        """Go towards the rates of the flowing facets, stopping each that would unload."""
        while True:
            own = self.flowing
            target = self._substitute(self._substitute(self.b[own], transposed=True))
            unloads = np.flatnonzero((target < 0) & ~reversible[own])
            if not len(unloads):
                self.rates[own] = target
                return
            now = np.maximum(self.rates[own[unloads]], 0)
            shares = now / (now - target[unloads])
            self.rates[own] += shares.min() * (target - self.rates[own])
            self.stop(int(own[unloads[np.argmin(shares)]]))

    def _substitute(self, values: Floats, *, transposed: bool = False) -> Floats:
        if not len(values):
            return values
        solved: Floats = lapack.dtrtrs(self._factor[:, : len(values)], values, trans=transposed)[0]
        return solved


class StalledError(Exception):
    """The events repeat without the push getting anywhere."""


def push(
    solution: Solution,
    gravity: Floats,
    pattern: Floats,
    facets: Facets,
    gauges: sparse.csr_array,
    limits: Floats,
) -> Path:
    """Until a fatal facet is reached or a gauge reads ± its limit.

    `gravity` and `pattern` are factors of the load cases; the pattern acts through the nodes.
    Each row of `gauges` combines the nodes' displacements.
    """
    state = _Push(solution, pattern, facets, gauges, limits)
    state.settle_under_gravity()
    while not state.is_over:
        state.advance()
        if len(state.load_factors) > _EVENTS_A_FACET * (len(state.known) + 10):
            raise StalledError
    flows = np.zeros((len(state.history), len(state.known)))
    for row, own in zip(flows, state.history, strict=True):
        row[: len(own)] = own
    return Path(
        solution=solution,
        gravity=gravity,
        pattern=pattern,
        load_factors=np.array(state.load_factors),
        gauges=np.array(state.readings),
        yielded=state.known,
        reached=np.array(state.reached, np.intp),
        flows=flows / state.size[state.known],
        deformations=facets.normals[state.known],
        failed=state.failed,
    )


class _Push:
    def __init__(
        self,
        solution: Solution,
        pattern: Floats,
        facets: Facets,
        gauges: sparse.csr_array,
        limits: Floats,
    ) -> None:
        assembly, self.factor = solution.solver.assembly.sparse, solution.solver.factor
        self.facets, self.limits, self.gauges = facets, limits, gauges @ assembly.T
        self.size: Floats = np.sqrt(
            (facets.normals @ assembly.k).multiply(facets.normals).sum(axis=1)
        )
        self.normals = sparse.diags_array(1 / self.size) @ facets.normals
        self.stresses = self.normals @ assembly.k
        """Row j: the basic forces that a unit flow of facet j relieves while no node moves."""
        self.BT, self.spread = assembly.BT, sparse.csr_array(assembly.BT.T)
        self.room = facets.room / self.size

        load = solution.forcing @ pattern
        self.elastic = self.factor.solve(load[:, None])[:, 0]
        self.c = float(load @ self.elastic)
        self.g: Floats = self.stresses @ (self.BT @ self.elastic)
        # No storey drifts for ever, but a beam's own mechanism might move no gauge at all.
        self.reach = float(np.abs(load).sum() * solution.model.size)

        self.flow, self.flows = Flow(), np.zeros(0)
        self.known: Indices = np.zeros(0, np.intp)
        self.reached: list[int] = []
        self._known_normals = sparse.csr_array(self.normals[self.known].T)
        self._is_known = np.zeros(len(self.room), bool)
        self.k = assembly.k
        self.hardening, self.stage_ends = np.zeros(0), np.zeros(0)
        self.stages: dict[int, int] = {}
        self.gone, self.is_over = 0.0, False
        self.failed: int | None = None
        self.load_factors, self.readings = [0.0], [np.zeros(len(limits))]
        self.history: list[Floats] = []

    def settle_under_gravity(self) -> None:
        own = np.flatnonzero(self.facets.settles)
        if (self.room[own] < 0).any():
            relief = self.stresses[own].T.toarray()
            Z = self.normals[own] @ relief - self.stresses[own] @ (self.BT @ self._moved(relief))
            gaps, held = open_gaps(Z, self.room[own], self.room[own] < 0)
            if held:
                self._meet(own[gaps > 0])
                self.flows = gaps[gaps > 0]
                self.room -= self._respond(self.flows, 0.0)[1]
                self.room[own] = np.where(gaps > 0, 0.0, np.maximum(self.room[own], 0.0))
        self.history.append(self.flows.copy())
        if (self.room < 0).any():
            self.failed, self.is_over = int(np.argmin(self.room * self.size)), True

    def advance(self) -> None:
        known = self.known
        gaps = self.facets.reversible[known] & (self.flows > 0)
        rates = self.flow.settle(self.room[known] == 0, gaps)
        alpha = (1 - float(self.g[known] @ rates)) / self.c
        unknowns, rising = self._respond(rates, alpha)
        rising[known] -= self.hardening * rates
        # A facet at yield that the flow has settled stays there, or else unloads.
        at_yield = known[self.room[known] == 0]
        rising[at_yield] = np.minimum(rising[at_yield], 0)
        rising[known[self.flow.flowing]] = 0
        reading, moving = self.readings[-1], self.gauges @ unknowns

        to_yield = _time(self.room, rising)
        to_close = _time(self.flows, -rates * gaps)
        to_corner = _time(self.stage_ends - self.flows, rates)
        to_limit = _time(self.limits - reading * np.sign(moving), np.abs(moving))
        last = min(to_limit.min(initial=np.inf), self.reach - self.gone)
        step = min(last, *(times.min(initial=np.inf) for times in (to_yield, to_close, to_corner)))

        self.gone += step
        self.room -= step * rising
        self.flows = self.flows + step * rates
        now = step + _TOGETHER * self.gone
        self.flows[to_close <= now] = 0
        if step > _TOGETHER * self.gone:
            self.load_factors.append(self.load_factors[-1] + step * alpha)
            self.readings.append(reading + step * moving)
            self.history.append(self.flows)
        self.is_over = last <= now
        for index in np.flatnonzero(to_close <= now).tolist():
            self.flow.stop(index)
        for index in np.flatnonzero(to_corner <= now).tolist():
            self._next_stage(index)
        arrived = np.flatnonzero(to_yield <= now)
        self.room[arrived] = 0
        for facet in arrived[self.facets.fatal[arrived]][:1].tolist():
            self.failed, self.is_over = facet, True
        self._meet(arrived[~self._is_known[arrived] & ~self.facets.fatal[arrived]])

    def _moved(self, relief: Floats) -> Floats:
        """The unknowns that follow when these basic forces are relieved."""
        return self.factor.solve(self.spread @ relief)

    def _respond(self, flows: Floats, alpha: float) -> tuple[Floats, Floats]:
        """The unknowns, and the rise of every facet."""
        plastic = self._known_normals @ flows
        unknowns = alpha * self.elastic + self._moved((self.k @ plastic)[:, None])[:, 0]
        return unknowns, self.stresses @ (self.BT @ unknowns - plastic)

    def _meet(self, facets: Indices) -> None:
        """Give facets that yield for the first time their place in the flow."""
        if not len(facets):
            return
        first, self.known = len(self.known), np.append(self.known, facets)
        self._is_known[facets] = True
        self.reached += [len(self.load_factors) - 1] * len(facets)
        rows = self.normals[self.known]
        self._known_normals = rows.T
        relief = self.k @ rows[first:].toarray().T
        Z = rows @ (relief - self.k @ (self.BT @ self._moved(relief)))
        self.flow.extend(
            Z + np.outer(self.g[self.known], self.g[facets]) / self.c, self.g[facets] / self.c
        )
        none = np.zeros(len(facets))
        self.flows, self.hardening = np.append(self.flows, none), np.append(self.hardening, none)
        self.stage_ends = np.append(self.stage_ends, none + np.inf)
        for index, facet in enumerate(facets.tolist(), first):
            if facet in self.facets.curves:
                self._next_stage(index)

    def _next_stage(self, index: int) -> None:
        """Move on along a facet's curve. A stage as steep as the elastic line only adds room."""
        facet = int(self.known[index])
        size = self.size[facet]
        points = self.facets.curves[facet] * (size, 1 / size)
        for stage in range(self.stages.get(index, 0) + 1, len(points)):
            flow, gain = points[stage] - points[stage - 1]
            if flow <= 1e-9 * gain:
                self.room[facet] += gain
                continue
            self.flow.stiffen(index, gain / flow - self.hardening[index])
            self.stages[index], self.hardening[index] = stage, gain / flow
            self.stage_ends[index] = points[stage, 0]
            return
        self.failed, self.is_over = facet, True


def _time(distances: Floats, speeds: Floats) -> Floats:
    times = np.full(len(speeds), np.inf)
    np.divide(np.maximum(distances, 0), speeds, out=times, where=speeds > 1e-200)
    return times


def between(values: Floats, position: float) -> Floats:
    """Of values that have one row a point."""
    before = min(int(position), len(values) - 1)
    after = min(before + 1, len(values) - 1)
    return np.asarray(values[before] + (position - before) * (values[after] - values[before]))
