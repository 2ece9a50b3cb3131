"""Holds the buckling lengths against the buckling modes of the whole frame.

The distance between holds is too short where a hold gives way with the member: at the apex of an
A-frame, at the root of an overhang, or where rafters add their thrust to the sway of columns.
"""

from collections.abc import Sequence

import numpy as np

from keiryo.analysis.frame.analysis import Analysis
from keiryo.analysis.frame.spans import Span
from keiryo.analysis.frame.sway import Sway
from keiryo.frame.model import AXIAL, Floats, Indices
from keiryo.frame.solver import Solver
from keiryo.frame.stability import buckling_modes

_MODES = 24
_REMOTE = 30.0
"""A mode at a greater factor uses under a tenth of any long-term allowable stress."""
_TAKES_PART = 0.1
"""Of the greatest work that a thrust does in a mode."""
_CLOSE = 1.03
"""Lengths that overrate a mode's factor by less than this stand as they are."""


def lengthened(
    analysis: Analysis, buckling: Floats, spans: Sequence[Span], columns: Sequence[Sway]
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
    growth = np.ones(thrusts.shape)
    modes = zip(*buckling_modes(solver, thrusts, _MODES), strict=True) if thrusts.max() > 0 else ()
    for factor, work in modes:
        if factor < _REMOTE:
            works = np.bincount(span_of.ravel(), work.ravel())
            own = (works > _TAKES_PART * works.max())[span_of]
            if (excess := 1 / (factor * used[own].max())) > _CLOSE:
                growth[own] = np.maximum(growth[own], np.sqrt(excess))
    return growth


def _critical_loads(analysis: Analysis, buckling: Floats, columns: Sequence[Sway]) -> Floats:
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
