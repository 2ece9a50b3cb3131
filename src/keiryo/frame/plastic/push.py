"""The push: gravity is held, and a pattern of loads grows from one event to the next.

The state is linear in the load factor α and the facets' flows λ, so each step is exact. What is
driven is the displacement D on which the pattern works, so that a mechanism can be followed.
With g the rise of each facet for a unit α, c that of D, and Z the fall for a unit flow,

    dα = (dD − g · dλ) / c,    (Z + g gᵀ/c + hardening) dλ = g dD / c  on the flowing facets.

Facets are scaled so that each has an elastic stiffness of 1.
"""

import numpy as np
from scipy import sparse

from keiryo.frame.model import Floats, Indices
from keiryo.frame.plastic.flow import Flow
from keiryo.frame.plastic.path import Facets, Path
from keiryo.frame.slack import open_gaps
from keiryo.frame.solver import Solution

_TOGETHER = 1e-9
"""Events this close, as a share of the way gone, are one."""
_EVENTS_A_FACET = 20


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
            gaps, held = open_gaps(Z, self.room[own])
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
