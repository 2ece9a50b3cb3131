"""Chooses the lightest sections and the smallest foundation that pass."""

from keiryo.design.sizing.candidates import NO_FAMILY, Candidate, Limits
from keiryo.design.sizing.foundation_choice import Amounts, FoundationChoice
from keiryo.design.sizing.size import Choice, Request, Sizing, size_project

__all__ = [
    "NO_FAMILY",
    "Amounts",
    "Candidate",
    "Choice",
    "FoundationChoice",
    "Limits",
    "Request",
    "Sizing",
    "size_project",
]
