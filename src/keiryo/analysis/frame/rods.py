"""A rod braces nothing unless another pulls against it, or the weight keeps it taut."""

from dataclasses import replace

import numpy as np

from keiryo.analysis.frame.analysis import Analysis
from keiryo.calc.term import Term
from keiryo.frame.model import AXIAL, Flags
from keiryo.frame.solver import Solution, Solver

_OPPOSED = 0.02
"""The tension that tightening a rod puts into the others; in a pin-jointed cross it is near 0.5."""
_TAUT = 1e-5
"""A strain."""
_TRACE = 1e-4
"""Of its stiffness, which a rod keeps so that the frame can still be solved."""


def loose_rods(analysis: Analysis) -> Flags:
    """(elements,): those that would go slack if the frame moved their way."""
    solver, elements = analysis.solution.solver, analysis.structure.model.elements
    rods, loose = solver.braces, np.zeros(len(elements), bool)
    if len(rods):
        coupling = solver.gap_influence[2]
        opposed = np.maximum(coupling, 0).sum(axis=1) - coupling.diagonal() > _OPPOSED
        lasting = [i for i, each in enumerate(analysis.combinations) if each.term is Term.LONG]
        strains = -analysis.response.basic[:, rods, AXIAL][lasting] / elements.EA[rods]
        loose[rods] = ~opposed & ~((strains > _TAUT).all(axis=0) & bool(lasting))
    return loose


def without(analysis: Analysis, loose: Flags) -> Analysis:
    """With the same forces, on a frame in which those rods have next to no stiffness."""
    if not loose.any():
        return analysis
    model = analysis.structure.model
    elements = replace(model.elements, EA=model.elements.EA * np.where(loose, _TRACE, 1))
    solver = Solver(replace(model, elements=elements))
    return replace(analysis, solution=Solution(solver, analysis.solution.loads))
