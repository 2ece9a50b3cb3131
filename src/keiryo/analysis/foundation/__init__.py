"""A building's foundation: what lands on it, its own weight, and the forces in its beams."""

from keiryo.analysis.foundation.arrivals import Arrivals, LoadRow
from keiryo.analysis.foundation.customary import SoilLoad, clear_spans, soil_load, walls_at_strength
from keiryo.analysis.foundation.forces import (
    BeamForces,
    Body,
    FoundationForces,
    Resultant,
    analyse_foundation,
)
from keiryo.analysis.foundation.free_body import Diagram, FreeBody
from keiryo.analysis.foundation.weights import Weight

__all__ = [
    "Arrivals",
    "BeamForces",
    "Body",
    "Diagram",
    "FoundationForces",
    "FreeBody",
    "LoadRow",
    "Resultant",
    "SoilLoad",
    "Weight",
    "analyse_foundation",
    "clear_spans",
    "soil_load",
    "walls_at_strength",
]
