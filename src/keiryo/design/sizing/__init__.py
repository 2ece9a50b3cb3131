"""Chooses the lightest sections that pass."""

from keiryo.design.sizing.candidates import NO_FAMILY, Candidate, Limits
from keiryo.design.sizing.result import Choice, Sizing
from keiryo.design.sizing.size import Request, size_project

__all__ = ["NO_FAMILY", "Candidate", "Choice", "Limits", "Request", "Sizing", "size_project"]
