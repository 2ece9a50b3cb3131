"""Buckling lengths: the distances between holds, held against the modes of the whole frame.

Such a distance is too short where a hold gives way with the member: at the apex of an A-frame, at
the root of an overhang, or where rafters add their thrust to the sway of columns.

An eigenvalue gives only the storey that buckles first. So each column's own buckling factor comes
from its drift under the weight turned sideways (Horne's method), and the eigenvalues correct it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from keiryo.analysis.frame.analysis import (
    Analysis,
    factors_of,
    imbalance_refusal,
    mechanism_refusal,
)
from keiryo.analysis.frame.spans import (
    FLAT,
    UPRIGHT,
    BracedLength,
    Bracing,
    TrussSpan,
    find_spans,
    truss_spans,
)
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.frame.loads import Loads, SpanLoads
from keiryo.frame.model import (
    AXIAL,
    MX_FROM,
    Flags,
    Floats,
    ImbalanceError,
    Indices,
    MechanismError,
    Model,
)
from keiryo.frame.rows import compressed
from keiryo.frame.second_order import Chords
from keiryo.frame.solver import Response, Solution, Solver
from keiryo.rules import frames
from keiryo.rules.loads.combinations import Combination

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_SINE_OVER_CUBIC = (12 / np.pi**2 - 1) / 0.2
"""A buckled column is a sine curve, which shortens this much more than the cubic of sway."""
_LEANS = 0.06
"""In units of EIψ/h: a column whose end moments stay below this stiffens nothing."""
_CUBIC_EXCESS = 1.015
"""The most by which one cubic element overrates a sway buckling load."""
_AT_ONCE = 64

_TRIAL = Text("座屈長さを求めるための荷重", "the loads that find the buckling lengths")

_OPPOSED = 0.02
"""The tension that tightening a rod puts into the others; in a pin-jointed cross it is near 0.5."""
_TAUT = 1e-5
"""A strain."""
_TRACE = 1e-4
"""Of its stiffness, which a rod keeps so that the frame can still be solved."""

_MODES = 24
_REMOTE = 30.0
"""A mode at a greater factor uses under a tenth of any long-term allowable stress."""
_TAKES_PART = 0.1
"""Of the greatest work that a thrust does in a mode."""
_CLOSE = 1.03
"""Lengths that overrate a mode's factor by less than this stand as they are."""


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
    def candidates(self) -> tuple[float, float, float]:
        """Its length under its thrust, under a light one, and if all buckled together."""
        own, light = (
            float(frames.storey_length(self.EI, self.factor, P))
            for P in (self.P, frames.LIGHT_THRUST * self.A)
        )
        return own, light, self.K_0 * self.span.length

    @property
    def length_factor(self) -> float:
        return self.lk / self.span.length

    @property
    def lk(self) -> float:
        h = self.span.length
        return h if self.leans else float(frames.sway_length(h, *self.candidates))


@dataclass(frozen=True, eq=False)
class Lengths:
    """As the model gives them; the lengths in a member's own keys take their place."""

    spans: Sequence[BracedLength]
    bays: Sequence[BracedLength]
    """Like the spans, but a trussed beam or a gable is one from column to column."""
    trusses: Sequence[TrussSpan]
    buckling: Floats
    """(members, 2): about x and about y."""
    unbraced: Floats
    """(members, 2): the distance between the points that hold it; twice that in a cantilever."""
    columns: Sequence[SwayColumn]
    chords: Chords
    """Of the spans that stand, for P-Δ."""


def find_lengths(analysis: Analysis) -> Lengths:
    """Of every member. Its trial loads may show a weakness that the real ones did not."""
    try:
        loose = _loose_rods(analysis)
        return _lengths(_without(analysis, loose), loose)
    except MechanismError as error:
        raise mechanism_refusal(analysis.structure, error, _TRIAL) from None
    except ImbalanceError as error:
        raise imbalance_refusal(analysis.structure, error, _TRIAL) from None


def _lengths(analysis: Analysis, loose: Flags) -> Lengths:
    structure, model = analysis.structure, analysis.structure.model
    bracing = Bracing(structure, analysis.solution.solver, loose) if len(model.elements) else None
    spans, bays = find_spans(bracing) if bracing else ([], [])
    trusses = list(truss_spans(structure, bracing)) if bracing else []
    unbraced = np.zeros((len(model.elements), 2))
    for span in spans:
        unbraced[span.elements, span.planes] = span.length * (2 if any(span.free) else 1)
    buckling, columns = (
        unbraced.copy(),
        _find_sways(analysis, [span for span in spans if span.sways]),
    )
    for sway in columns:
        own = sway.span.elements, sway.span.planes
        # The parts of a stepped column buckle under one load, so a stiffer part is longer.
        stiffer = 1 / (sway.EI * model.elements.curvatures[*own, sway.span.planes])
        buckling[own] = np.maximum(buckling[own], sway.lk * (1 if sway.leans else np.sqrt(stiffer)))
    if analysis.combinations and spans:
        buckling = _lengthened(analysis, buckling, spans, columns)

    chords = _chords(model, spans)

    def by_member(values: Floats) -> Floats:
        greatest = np.zeros((len(structure.ends), 2))
        np.maximum.at(greatest, structure.member_of, values)
        return greatest

    return Lengths(
        spans,
        bays,
        trusses,
        by_member(buckling),
        by_member(unbraced),
        columns,
        analysis.leaning.beside(chords, model) if analysis.leaning else chords,
    )


def _chords(model: Model, spans: Sequence[BracedLength]) -> Chords:
    from scipy import sparse

    steep = (np.abs(model.axes[:, 2, 2]) >= FLAT).tolist()
    own = [span for span in spans if steep[span.entries[0][0]]]
    ways = np.array([span.way(model) / span.length for span in own]).reshape(-1, 3)
    nodes = np.array([span.nodes for span in own], np.intp).reshape(-1, 2, 1)
    rows = np.hstack([-ways, ways]), (6 * nodes + np.arange(3)).reshape(-1, 6)
    elements = np.array([element for span in own for element in span.elements], np.intp)
    starts = np.cumsum([0, *(len(span.entries) for span in own)])
    lengths = sparse.csr_array((model.lengths[elements], elements, starts), (len(own), len(steep)))
    return Chords(compressed([rows], model.fixed.size), lengths)


def _loose_rods(analysis: Analysis) -> Flags:
    """(elements,): those that would go slack if the frame moved their way.

    A rod braces nothing unless another pulls against it, or the weight keeps it taut.
    """
    solver, elements = analysis.solution.solver, analysis.structure.model.elements
    rods, loose = solver.braces, np.zeros(len(elements), bool)
    if len(rods):
        coupling = solver.gap_influence[2]
        opposed = np.maximum(coupling, 0).sum(axis=1) - coupling.diagonal() > _OPPOSED
        lasting = [i for i, each in enumerate(analysis.combinations) if each.term is Term.LONG]
        strains = -analysis.response.basic[:, rods, AXIAL][lasting] / elements.EA[rods]
        loose[rods] = ~opposed & ~((strains > _TAUT).all(axis=0) & bool(lasting))
    return loose


def _without(analysis: Analysis, loose: Flags) -> Analysis:
    """With the same forces, on a frame in which those rods have next to no stiffness."""
    if not loose.any():
        return analysis
    model = analysis.structure.model
    elements = replace(model.elements, EA=model.elements.EA * np.where(loose, _TRACE, 1))
    solver = Solver(replace(model, elements=elements))
    return replace(analysis, solution=Solution(solver, analysis.solution.loads))


def _lengthened(
    analysis: Analysis,
    buckling: Floats,
    spans: Sequence[BracedLength],
    columns: Sequence[SwayColumn],
) -> Floats:
    """`buckling` is (elements, planes). Each element is under its greatest thrust, all at once.

    In each mode, some span that takes part must have reached the Euler load of its length. If
    none has, they are all lengthened alike until one does.
    """
    structure = analysis.structure
    # A length that is given stands for bracing that the model does not have.
    modelled = np.array(
        [(m.design.lkx is None, m.design.lky is None) for m in structure.framework.members]
    )
    greatest = analysis.response.basic[:, :, AXIAL].max(axis=0)
    thrusts = greatest[:, None] * modelled[structure.member_of]
    used = thrusts / _critical_loads(analysis, buckling, columns)
    span_of = np.zeros(buckling.shape, np.intp)
    for index, span in enumerate(spans):
        span_of[span.elements, span.planes] = index
    solver, growth = analysis.solution.solver, np.ones(buckling.shape)
    # Like frames share one factor, and a search finds only some of them; so it is repeated.
    while (found := _growth(solver, thrusts * (growth == 1), used, span_of)).max() > 1:
        growth *= found
    return buckling * growth


def _growth(solver: Solver, thrusts: Floats, used: Floats, span_of: Indices) -> Floats:
    from keiryo.frame.stability import buckling_modes

    growth = np.ones(thrusts.shape)
    modes = zip(*buckling_modes(solver, thrusts, _MODES), strict=True) if thrusts.max() > 0 else ()
    for factor, work in modes:
        if factor < _REMOTE:
            works = np.bincount(span_of.ravel(), work.ravel())
            own = (works > _TAKES_PART * works.max())[span_of]
            if (excess := 1 / (factor * used[own].max())) > _CLOSE:
                growth[own] = np.maximum(growth[own], np.sqrt(excess))
    return growth


def _critical_loads(analysis: Analysis, buckling: Floats, columns: Sequence[SwayColumn]) -> Floats:
    """What the checks allow for as the lengths stand."""
    curvatures = analysis.structure.model.elements.curvatures
    flexibility = curvatures.diagonal(axis1=1, axis2=2).copy()
    # A Z or an angle is checked about its weak principal axis.
    skew = np.abs(curvatures[:, 0, 1]) > 1e-6 * flexibility.min(axis=1)
    flexibility[skew] = np.linalg.eigvalsh(curvatures[skew])[:, 1:]
    loads: Floats = np.pi**2 / (flexibility * buckling**2)
    # A column that leans keeps its own height, since its storey's factor is checked.
    for sway in (sway for sway in columns if sway.leans):
        own = sway.span.elements, sway.span.planes
        loads[own] = np.minimum(loads[own], sway.factor * sway.P)
    return loads


def _find_sways(analysis: Analysis, spans: Sequence[BracedLength]) -> list[SwayColumn]:
    """Of each span, under the heaviest combination of each term."""
    found = []
    for combination, weights in _heaviest(analysis) if spans else ():
        response = _turned_sideways(analysis, combination, weights)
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


def _turned_sideways(analysis: Analysis, combination: Combination, weights: Floats) -> Response:
    """Three states: the weight along X, along Y and downwards."""
    model = analysis.structure.model
    nodal = np.zeros((3, len(weights), 6))
    nodal[0, :, 0], nodal[1, :, 1], nodal[2, :, 2] = weights, weights, -weights
    if leaning := analysis.leaning:
        thrusts = leaning.thrusts @ factors_of(analysis.cases, [combination.factors])[0]
        for axis in (0, 1):
            np.add.at(nodal[axis, :, axis], leaning.nodes, np.outer(thrusts, (-1, 1)))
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
    # A column that leans bows by itself, at the Euler load of its height, and that is no sway.
    for sway in sways:
        bows[sway.span.elements, sway.span.planes] = not sway.leans
    axes = np.array([axis_of[sway.span.entries[0][0], sway.span.planes[0]] for sway in sways])
    factors, least = np.array([sway.factor for sway in sways]), np.inf
    softened = [softening(solver, loaded * (axis_of == axis), bows) for axis in np.unique(axes)]
    if leaning := analysis.leaning:
        factors_in = factors_of(analysis.cases, [sways[0].combination.factors])[0]
        more = (leaning.softening(solver, factors_in, axis) for axis in np.unique(axes))
        softened = [own + other for own, other in zip(softened, more, strict=True)]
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
    """The greater of two estimates, since each errs short where the other does not."""
    if not wanted:
        return []
    model, solver = analysis.structure.model, analysis.solution.solver
    ways = np.array([sway.span.way(model) for sway in sways])
    columns = 6 * np.array([sway.span.nodes for sway in sways])[:, :, None] + np.arange(3)
    rows = np.hstack([-ways, ways]), columns.reshape(-1, 6)
    drifts = compressed([rows], model.fixed.size) @ solver.assembly.sparse.T
    softening = np.array([s.EI * (1 + s.C_L) / s.span.length**3 * (not s.leans) for s in sways])
    alone = _pushed_alone(solver, drifts, softening, wanted)
    h = np.array([sway.span.length for sway in sways])
    rises = np.diff(model.xyz[[sway.span.nodes for sway in sways], 2])[:, 0]
    axes = np.abs(ways[:, :2]).argmax(axis=1)
    senses = np.sign(ways[:, :2] * rises[:, None]) * np.eye(2)[axes]
    # Horne's method, with the Euler loads of all the columns turned sideways along each axis.
    swayed = drifts @ solver.factor.solve(drifts.T @ (senses * (softening * h)[:, None]))
    together = np.pi * np.sqrt((swayed * senses).sum(axis=1).clip(0) / h)
    return list(np.maximum(alone, together[wanted]))


def _pushed_alone(
    solver: Solver, drifts: "csr_array", softening: Floats, wanted: list[int]
) -> list[float]:
    """Rayleigh's quotient on the shape that a couple on the column's own ends gives the frame."""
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
