"""Footings under one column each: isolated, embedded, and piles."""

from keiryo.design.footings.check import FootingsOutcome, check_footing_demands
from keiryo.design.footings.demand import CheckedFooting, FootingDemand

__all__ = ["CheckedFooting", "FootingDemand", "FootingsOutcome", "check_footing_demands"]
