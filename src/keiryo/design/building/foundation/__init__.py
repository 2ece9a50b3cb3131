"""A building's foundation."""

from keiryo.design.building.foundation.check import check_foundation, demand_on, left_to_others
from keiryo.design.building.foundation.outcome import CheckedBody, FoundationOutcome

__all__ = ["CheckedBody", "FoundationOutcome", "check_foundation", "demand_on", "left_to_others"]
