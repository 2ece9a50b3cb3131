"""Purlins, rafters, joists, girts and studs: beams that are loaded by a surface."""

from keiryo.design.purlins.check import CheckedPurlin, PurlinsOutcome, check_beams
from keiryo.design.purlins.demand import BeamDemand

__all__ = ["BeamDemand", "CheckedPurlin", "PurlinsOutcome", "check_beams"]
