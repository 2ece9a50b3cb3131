"""Purlins, rafters, joists, girts and studs: beams that are loaded by a surface."""

from keiryo.analysis.continuous_beam import Array, Beam, UnitLoad
from keiryo.design.purlins.check import CheckedPurlin, PurlinsOutcome, check_beams
from keiryo.design.purlins.demand import BeamDemand, BeamLoad, SpanSurface
from keiryo.design.purlins.extremes import envelopes_of, peaks_of
from keiryo.design.purlins.forces import Bounds
from keiryo.design.purlins.loading import Gust, Wind
from keiryo.design.purlins.trail import deflection_steps, force_steps

__all__ = [
    "Array",
    "Beam",
    "BeamDemand",
    "BeamLoad",
    "Bounds",
    "CheckedPurlin",
    "Gust",
    "PurlinsOutcome",
    "SpanSurface",
    "UnitLoad",
    "Wind",
    "check_beams",
    "deflection_steps",
    "envelopes_of",
    "force_steps",
    "peaks_of",
]
