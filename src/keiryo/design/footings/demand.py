"""What is asked of a footing, wherever it stands, and what is found. N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass

from keiryo.calc.check import Check
from keiryo.calc.notice import Notice
from keiryo.design.verdicts import Case
from keiryo.frame.model import Floats
from keiryo.project.blocks.footings import FootingDesign


@dataclass(frozen=True, eq=False, kw_only=True)
class FootingDemand:
    """Forces have a row for each case, at ground level on the column's axis.

    Their pairs are along B and along L. A moment turns the footing as the shear beside it does.
    """

    id: str
    design: FootingDesign
    cases: Sequence[Case]
    N: Floats
    """(rows,): compression is positive, and the footing's own weight is not in it."""
    Q: Floats
    """(rows, 2)"""
    M: Floats
    """(rows, 2)"""
    rise: float | None = None
    """In a building: how far its concrete or its shaft stands above the ground."""
    column: tuple[float, float] | None = None
    """In a building: the size of what stands on it."""
    embedment: float | None = None
    """In a building: how deep that is set in the concrete."""


@dataclass(frozen=True, eq=False, kw_only=True)
class CheckedFooting:
    demand: FootingDemand
    checks: Sequence[Check]
    notices: Sequence[Notice] = ()
