"""The limit strength calculation, on the capacity curves of a pushover."""

from keiryo.design.limit_strength.curve import StoreyMass
from keiryo.design.limit_strength.outcome import (
    DirectionResult,
    LimitState,
    LimitStrengthOutcome,
    Spectra,
)

__all__ = ["DirectionResult", "LimitState", "LimitStrengthOutcome", "Spectra", "StoreyMass"]
