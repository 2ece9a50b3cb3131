"""Buckling lengths from the model."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from keiryo.analysis.frame import refusals
from keiryo.analysis.frame.analysis import Analysis
from keiryo.analysis.frame.chains import FLAT
from keiryo.analysis.frame.holding import Holding
from keiryo.analysis.frame.modes import lengthened
from keiryo.analysis.frame.rods import loose_rods, without
from keiryo.analysis.frame.spans import Span, find_spans
from keiryo.analysis.frame.sway import Sway, find_sways
from keiryo.analysis.frame.trusses import TrussSpan, truss_spans
from keiryo.calc.text import Text
from keiryo.frame.model import Flags, Floats, ImbalanceError, MechanismError, Model
from keiryo.frame.rows import compressed
from keiryo.frame.second_order import Chords

_TRIAL = Text("座屈長さを求めるための荷重", "the loads that find the buckling lengths")


@dataclass(frozen=True, eq=False)
class Lengths:
    """As the model gives them; the lengths in a member's own keys take their place."""

    spans: Sequence[Span]
    bays: Sequence[Span]
    """Like the spans, but a trussed beam or a gable is one from column to column."""
    trusses: Sequence[TrussSpan]
    buckling: Floats
    """(members, 2): about x and about y."""
    unbraced: Floats
    """(members, 2): the distance between the points that hold it; twice that in a cantilever."""
    columns: Sequence[Sway]
    chords: Chords
    """Of the spans that stand, for P-Δ."""


def find_lengths(analysis: Analysis) -> Lengths:
    """Its trial loads may show a weakness that the real ones did not."""
    try:
        loose = loose_rods(analysis)
        return _lengths(without(analysis, loose), loose)
    except MechanismError as error:
        raise refusals.mechanism(analysis.structure, error, _TRIAL) from None
    except ImbalanceError as error:
        raise refusals.imbalance(analysis.structure, error, _TRIAL) from None


def _lengths(analysis: Analysis, loose: Flags) -> Lengths:
    structure, model = analysis.structure, analysis.structure.model
    holding = Holding(structure, analysis.solution.solver, loose) if len(model.elements) else None
    spans, bays = find_spans(holding) if holding else ([], [])
    trusses = list(truss_spans(structure, holding)) if holding else []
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
        buckling = lengthened(analysis, buckling, spans, columns)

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


def _chords(model: Model, spans: Sequence[Span]) -> Chords:
    steep = (np.abs(model.axes[:, 2, 2]) >= FLAT).tolist()
    own = [span for span in spans if steep[span.entries[0][0]]]
    ways = np.array([span.way(model) / span.length for span in own]).reshape(-1, 3)
    nodes = np.array([span.nodes for span in own], np.intp).reshape(-1, 2, 1)
    rows = np.hstack([-ways, ways]), (6 * nodes + np.arange(3)).reshape(-1, 6)
    elements = np.array([element for span in own for element in span.elements], np.intp)
    starts = np.cumsum([0, *(len(span.entries) for span in own)])
    lengths = sparse.csr_array((model.lengths[elements], elements, starts), (len(own), len(steep)))
    return Chords(compressed([rows], model.fixed.size), lengths)
