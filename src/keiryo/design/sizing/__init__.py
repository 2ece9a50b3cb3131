"""Chooses the lightest sections that pass."""

from keiryo.design.sizing.candidates import NO_FAMILY, Candidate, Limits
from keiryo.design.sizing.size import Choice, Request, Sizing, size_project

__all__ = ["NO_FAMILY", "Candidate", "Choice", "Limits", "Request", "Sizing", "size_project"]
