"""Footings under one column each: isolated, embedded, and piles."""

from keiryo.design.footings.check import FootingsOutcome, check_footing_demands, keys_used_by
from keiryo.design.footings.demand import CheckedFooting, FootingDemand
from keiryo.design.footings.diagrams import PressureDiagram, pile_diameter, pressure_diagram
from keiryo.design.footings.ground import GroundChecks, LoadedBase
from keiryo.design.footings.isolated import CheckedIsolated
from keiryo.design.footings.pad import Pad

__all__ = [
    "CheckedFooting",
    "CheckedIsolated",
    "FootingDemand",
    "FootingsOutcome",
    "GroundChecks",
    "LoadedBase",
    "Pad",
    "PressureDiagram",
    "check_footing_demands",
    "keys_used_by",
    "pile_diameter",
    "pressure_diagram",
]
