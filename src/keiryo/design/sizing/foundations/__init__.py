"""Chooses the smallest foundation and the lightest bars that pass."""

from keiryo.design.sizing.foundations.columns import require_room
from keiryo.design.sizing.foundations.size import foundation_names, size_foundations

__all__ = ["foundation_names", "require_room", "size_foundations"]
