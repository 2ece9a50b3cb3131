"""The ultimate strength that each storey needs, from storey data."""

from keiryo.design.storeys.outcome import RankedMember, StoreysOutcome, StoreyStrength, named

__all__ = ["RankedMember", "StoreyStrength", "StoreysOutcome", "named"]
