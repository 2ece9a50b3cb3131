"""The elastic buckling of columns that sway.

An eigenvalue gives only the storey that buckles first. So each column's own buckling factor comes
from its drift under the weight turned sideways (Horne's method), and the eigenvalues correct it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from keiryo.analysis.frame.analysis import Analysis
from keiryo.analysis.frame.chains import UPRIGHT
from keiryo.analysis.frame.spans import BracedLength
from keiryo.calc.term import Term
from keiryo.frame.loads import Loads, SpanLoads
from keiryo.frame.model import AXIAL, MX_FROM, Floats
from keiryo.frame.rows import compressed
from keiryo.frame.solver import Response, Solution
from keiryo.rules import frames
from keiryo.rules.loads.combinations import Combination

_SINE_OVER_CUBIC = (12 / np.pi**2 - 1) / 0.2
"""A buckled column is a sine curve, which shortens this much more than the cubic of sway."""
_LEANS = 0.06
"""In units of EIψ/h: a column whose end moments stay below this stiffens nothing."""
_CUBIC_EXCESS = 1.015
"""The most by which one cubic element overrates a sway buckling load."""
_AT_ONCE = 64


@dataclass(frozen=True, slots=True)
class SwayColumn:
    """One column in one plane, under the weight of one combination turned sideways."""

    combination: Combination
    span: BracedLength
    member: int
    factor: float
    """On that weight, at which its storey buckles."""
    C_L: float
    """What its curvature adds to the shortening of a straight sway."""
    P: float
    A: float
    EI: float
    leans: bool
    K_0: float = 0.0
    """Its length factor if every column were loaded to its own Euler load. It is found only
    where it can matter, in a lightly loaded column."""

    @property
    def stress(self) -> float:
        return self.P / self.A

    @property
    def length_factor(self) -> float:
        return self.lk / self.span.length

    @property
    def lk(self) -> float:
        h = self.span.length
        if self.leans:
            return h
        return float(frames.sway_length(h, self.EI, self.factor, self.P, self.A, self.K_0))


def find_sways(analysis: Analysis, spans: Sequence[BracedLength]) -> list[SwayColumn]:
    """Of each span, under the heaviest combination of each term."""
    found = []
    for combination, weights in _heaviest(analysis) if spans else ():
        response = _turned_sideways(analysis, weights)
        sways = [_sway(analysis, span, combination, response) for span in spans]
        sways = _corrected(analysis, sways, response.basic[2, :, AXIAL])
        light = [
            index
            for index, sway in enumerate(sways)
            if sway.P < frames.LIGHT_THRUST * sway.A and replace(sway, K_0=np.inf).lk > sway.lk
        ]
        for index, K_0 in zip(light, _even_factors(analysis, sways, light), strict=True):
            sways[index] = replace(sways[index], K_0=K_0)
        found += sways
    return found


def _heaviest(analysis: Analysis) -> list[tuple[Combination, Floats]]:
    """With the weight on each node. A later term counts only if it weighs more."""
    model = analysis.structure.model
    weights = np.maximum(-analysis.solution.applied[2::6] @ analysis.response.factors.T, 0).T
    # A trace of weight everywhere gives a length also to the columns that carry none.
    trace = np.bincount(model.elements.nodes.ravel(), np.repeat(model.lengths, 2), len(model.xyz))
    found, most = [], -1.0
    for term in Term:
        own = [i for i, combination in enumerate(analysis.combinations) if combination.term is term]
        index = max(own, key=lambda i: round(weights[i].sum(), 3), default=None)
        if index is not None and weights[index].sum() > most + 1e-3:
            most = weights[index].sum()
            found.append((analysis.combinations[index], weights[index] + 1e-9 * trace))
    return found


def _turned_sideways(analysis: Analysis, weights: Floats) -> Response:
    """Three states: the weight along X, along Y and downwards."""
    model = analysis.structure.model
    nodal = np.zeros((3, len(weights), 6))
    nodal[0, :, 0], nodal[1, :, 1], nodal[2, :, 2] = weights, weights, -weights
    loads = Loads(nodal, SpanLoads.none(), np.zeros((3, len(model.floors), 3)))
    return Solution(analysis.solution.solver, loads).linear(np.eye(3))


def _sway(
    analysis: Analysis, span: BracedLength, combination: Combination, response: Response
) -> SwayColumn:
    model, elements = analysis.structure.model, span.elements
    way = span.way(model)
    towards = way[:2] / np.linalg.norm(way[:2])
    L, EI = (
        model.lengths[elements],
        1 / model.elements.curvatures[elements, span.planes, span.planes],
    )
    moved = towards @ (
        response.displacements[:2, model.elements.nodes[elements], :3] @ way
    ).swapaxes(0, 1)
    chords = (moved[:, 1] - moved[:, 0]) / L * [1 - 2 * side for _, side in span.entries]
    psi = max(abs(float(chords @ L)) / span.length, 1e-100)
    moments = (towards @ response.basic[:2, elements, MX_FROM:].swapaxes(0, 1)).reshape(-1, 2, 2)
    moments = moments[range(len(elements)), span.planes]
    first, second = (moments @ [[2, 1], [1, 2]]).T * L / (6 * EI)
    slopes = L @ (chords**2 + (2 * first**2 + first * second + 2 * second**2) / 15) / span.length
    at_ends = max(abs(moments[0, span.entries[0][1]]), abs(moments[-1, 1 - span.entries[-1][1]]))
    C_L = float(np.clip(_SINE_OVER_CUBIC * (slopes / psi**2 - 1), 0, 1))
    weakest = int(analysis.structure.member_of[elements[np.argmin(EI)]])
    return SwayColumn(
        combination,
        span,
        weakest,
        factor=1 / (psi * (1 + C_L)),
        C_L=C_L,
        P=max(float(response.basic[2, elements, AXIAL].max()), 1e-100),
        A=analysis.structure.profiles[weakest].A,
        EI=float(EI.min()),
        leans=bool(at_ends <= _LEANS * EI.min() * psi / span.length) and not span.kneed,
    )


def _corrected(analysis: Analysis, sways: list[SwayColumn], thrusts: Floats) -> list[SwayColumn]:
    """Along each axis the least factor is brought to the eigenvalue of sway along that axis.

    All are then lowered if the frame buckles sooner still by twisting.
    """
    from keiryo.frame.stability import buckling_factor, softening

    model, solver = analysis.structure.model, analysis.solution.solver
    axis_of = np.abs(model.axes[:, 1::-1, :2]).argmax(axis=2)
    loaded = np.where(np.abs(model.axes[:, 2, 2]) > UPRIGHT, thrusts, 0.0)[:, None]
    bows = np.zeros(axis_of.shape, bool)
    for sway in sways:
        bows[sway.span.elements, sway.span.planes] = True
    axes = np.array([axis_of[sway.span.entries[0][0], sway.span.planes[0]] for sway in sways])
    factors, least = np.array([sway.factor for sway in sways]), np.inf
    softened = [softening(solver, loaded * (axis_of == axis), bows) for axis in np.unique(axes)]
    for axis, matrix in zip(np.unique(axes), softened, strict=True):
        exact, own = buckling_factor(solver, matrix), axes == axis
        if np.isfinite(exact):
            factors[own] = np.maximum(factors[own], exact / _CUBIC_EXCESS)
            factors[own] *= min(1.0, exact / factors[own].min())
            least = min(least, exact)
    if len(softened) > 1 and np.isfinite(least):
        factors *= min(1.0, buckling_factor(solver, softened[0] + softened[1]) / least)
    return [replace(sway, factor=f) for sway, f in zip(sways, factors.tolist(), strict=True)]


def _even_factors(
    analysis: Analysis, sways: Sequence[SwayColumn], wanted: list[int]
) -> list[float]:
    """Rayleigh's quotient on the shape that a couple on the column's own ends gives the frame."""
    model, solver = analysis.structure.model, analysis.solution.solver
    ways = np.array([sway.span.way(model) for sway in sways])
    columns = 6 * np.array([sway.span.nodes for sway in sways])[:, :, None] + np.arange(3)
    rows = np.hstack([-ways, ways]), columns.reshape(-1, 6)
    drifts = compressed([rows], model.fixed.size) @ solver.assembly.sparse.T
    softening = np.array([s.EI * (1 + s.C_L) / s.span.length**3 * (not s.leans) for s in sways])
    moved = np.unique(drifts.indices)
    if len(moved) <= _AT_ONCE:
        # Rigid floors leave a few movements that all the columns share.
        units = np.zeros((drifts.shape[1], len(moved)))
        units[moved, np.arange(len(moved))] = 1
        shared = drifts[:, moved].toarray()
        shapes = solver.factor.solve(units)[moved] @ shared[wanted].T
        work = np.sum(shapes * ((shared.T * softening) @ shared @ shapes), axis=0)
        return list(np.pi * np.sqrt(work / np.sum(shared[wanted].T * shapes, axis=0)))
    factors: list[float] = []
    for start in range(0, len(wanted), _AT_ONCE):
        own = wanted[start : start + _AT_ONCE]
        flexibility = drifts @ solver.factor.solve(drifts[own].T.toarray())
        factors += (
            np.pi * np.sqrt(softening @ flexibility**2 / flexibility[own].diagonal())
        ).tolist()
    return factors
