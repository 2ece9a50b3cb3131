"""The sums behind a storey's centres of mass and stiffness. N and mm."""

from typing import NamedTuple

from keiryo.analysis.building import Mass
from keiryo.design.building.storeys import StoreyResult


class StiffLine(NamedTuple):
    """A line of walls, columns or braces; or, with no place, the sum of those along one axis."""

    at: float | None
    K: float
    first_moment: float
    arm: float | None
    """From the centre of stiffness."""
    second_moment: float


def stiff_lines(storey: StoreyResult, axis: int) -> list[StiffLine]:
    """Those that resist force along an axis, and last their sum."""
    centre = storey.balance.value("xs" if axis else "ys")
    lines = [
        StiffLine(at, K, K * at, at - centre, K * (at - centre) ** 2)
        for K, at in storey.sways[axis].lines
    ]
    _, K, first, _, second = zip(*lines, strict=True)
    return [*lines, StiffLine(None, sum(K), sum(first), None, sum(second))]


def first_moments(mass: Mass) -> tuple[float, float]:
    """Its weight times x, and times y."""
    x, y, _ = mass.centre
    return mass.weight * x, mass.weight * y
