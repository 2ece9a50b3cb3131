"""Buckling lengths: the distances between holds, held against the modes of the whole frame.

Such a distance is too short where a hold gives way with the member: at the apex of an A-frame, at
the root of an overhang, or where rafters add their thrust to the sway of columns.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from keiryo.analysis.frame.analysis import Analysis, imbalance_refusal, mechanism_refusal
from keiryo.analysis.frame.chains import FLAT
from keiryo.analysis.frame.spans import BracedLength, Bracing, TrussSpan, find_spans, truss_spans
from keiryo.analysis.frame.sway import SwayColumn, find_sways
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.frame.model import AXIAL, Flags, Floats, ImbalanceError, Indices, MechanismError, Model
from keiryo.frame.rows import compressed
from keiryo.frame.second_order import Chords
from keiryo.frame.solver import Solution, Solver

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
        find_sways(analysis, [span for span in spans if span.sways]),
    )
    for sway in columns:
        own = sway.span.elements, sway.span.planes
        # The parts of a stepped column buckle under one load, so a stiffer part is longer.
        stiffer = 1 / (sway.EI * model.elements.curvatures[*own, sway.span.planes])
        buckling[own] = np.maximum(buckling[own], sway.lk * (1 if sway.leans else np.sqrt(stiffer)))
    if analysis.combinations and spans:
        buckling = _lengthened(analysis, buckling, spans, columns)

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
        _chords(model, spans),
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
