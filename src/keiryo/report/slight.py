"""Leaves out the working of checks whose ratio is so low that a table of ratios is enough."""

from collections.abc import Sequence

from keiryo.calc.check import Check, governing
from keiryo.report.selection import is_working

SLIGHT = 0.1


def telling(checks: Sequence[Check]) -> list[Check]:
    """Without the slight ones; the greatest is always kept."""
    top = governing(checks)
    return [
        c for c in checks if c is top or not is_working(c) or c.ratio is None or c.ratio >= SLIGHT
    ]
