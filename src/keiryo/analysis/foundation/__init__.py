"""A building's foundation: what lands on it, its own weight, and the forces in its beams."""

from keiryo.analysis.foundation.arrivals import Arrivals, LoadRow
from keiryo.analysis.foundation.by_case import BuildUp, ByCase
from keiryo.analysis.foundation.customary import (
    SoilLoad,
    clear_spans,
    soil_load,
    wall_effects,
    wall_ends,
    walls_at_strength,
)
from keiryo.analysis.foundation.forces import (
    BeamForces,
    Body,
    FoundationForces,
    Resultant,
    analyse_foundation,
)
from keiryo.analysis.foundation.free_body import Diagram, FreeBody
from keiryo.analysis.foundation.listing import (
    Contact,
    SpanGround,
    StandingLoad,
    Statics,
    contact,
    edge_pressure,
    lap_length,
    listed_weights,
    lying_on_base,
    section_lengths,
    shaken_parts,
    span_ground,
    spring_pressures,
    standing_loads,
    statics,
    stem_push,
    stem_sums,
)
from keiryo.analysis.foundation.moments import CaseMoment, case_moments
from keiryo.analysis.foundation.weights import Weight

__all__ = [
    "Arrivals",
    "BeamForces",
    "Body",
    "BuildUp",
    "ByCase",
    "CaseMoment",
    "Contact",
    "Diagram",
    "FoundationForces",
    "FreeBody",
    "LoadRow",
    "Resultant",
    "SoilLoad",
    "SpanGround",
    "StandingLoad",
    "Statics",
    "Weight",
    "analyse_foundation",
    "case_moments",
    "clear_spans",
    "contact",
    "edge_pressure",
    "lap_length",
    "listed_weights",
    "lying_on_base",
    "section_lengths",
    "shaken_parts",
    "soil_load",
    "span_ground",
    "spring_pressures",
    "standing_loads",
    "statics",
    "stem_push",
    "stem_sums",
    "wall_effects",
    "wall_ends",
    "walls_at_strength",
]
