"""Finds the greatest load or span that passes, for many cells at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import floor, log, sqrt

from keiryo.calc.check import Check, Status, governing
from keiryo.design.outcome import Outcome
from keiryo.rules.mechanics import BENDING_SHEAR, BENDING_SHEAR_Y

_WITH_SHEAR = (BENDING_SHEAR, BENDING_SHEAR_Y)
_FORECASTS = 6
"""After this many tries a cell is bisected, which always ends."""


@dataclass(frozen=True, slots=True)
class Scale:
    """The values tried are whole steps from `least` to `most`."""

    step: float
    least: float
    most: float
    first: float
    power: float
    """How the ratio is first taken to grow with the value."""


@dataclass(frozen=True, slots=True, eq=False)
class Cell:
    value: float | None
    """None if not even the least passes."""
    governing: Check | None
    """What keeps the value from being greater; None if it is the greatest that is tried."""
    outcome: Outcome
    """At `value`, or else at the least."""


class _Bracket:
    """One cell's search, in steps. Only a value that was checked and passed is ever kept."""

    def __init__(self, scale: Scale) -> None:
        self._scale = scale
        self._least, self._most = round(scale.least / scale.step), round(scale.most / scale.step)
        self._low, self._high = self._least - 1, self._most + 1
        self._passed: Outcome | None = None
        self._failed = Outcome()
        self._ratios: list[tuple[int, float]] = []
        self.next: int | None = round(scale.first / scale.step)

    def record(self, steps: int, outcome: Outcome) -> None:
        worst = governing(outcome.checks)
        if worst.status in (Status.NG, Status.UNCHECKED):
            self._high, self._failed = steps, outcome
        else:
            self._low, self._passed = steps, outcome
        ratio = None if worst.rule.detailing else worst.ratio
        self.next = self._following(steps, ratio) if self._high - self._low > 1 else None

    def cell(self) -> Cell:
        beyond = self._failed.checks
        if self._passed is None:
            return Cell(None, governing(beyond), self._failed)
        failed = [check for check in beyond if check.status is Status.NG]
        # Bending with shear fails along with its bending term, which says more.
        simple = [check for check in failed if check.rule not in _WITH_SHEAR]
        limiting = governing(simple or beyond) if beyond else None
        return Cell(round(self._low * self._scale.step, 9), limiting, self._passed)

    def _following(self, steps: int, ratio: float | None) -> int:
        if ratio and ratio < 1e9 and len(self._ratios) < _FORECASTS:
            self._ratios.append((steps, ratio))
            guess = floor(steps / ratio ** (1 / self._power()) + 1e-9)
        elif self._passed is None:
            guess = self._least
        else:
            guess = round(sqrt(self._low * self._high))
        return min(max(guess, self._low + 1), self._high - 1)

    def _power(self) -> float:
        if len(self._ratios) < 2:
            return self._scale.power
        (x1, r1), (x2, r2) = self._ratios[-2:]
        return min(max(log(r2 / r1) / log(x2 / x1), 1), 4)


def greatest(
    count: int, scale: Scale, check: Callable[[Sequence[tuple[int, float]]], list[Outcome]]
) -> list[Cell]:
    """`check` is given pairs of a cell's index and a value, and returns the outcome of each."""
    brackets = [_Bracket(scale) for _ in range(count)]
    while tries := [(index, b.next) for index, b in enumerate(brackets) if b.next is not None]:
        found = check([(index, round(steps * scale.step, 9)) for index, steps in tries])
        for (index, steps), outcome in zip(tries, found, strict=True):
            brackets[index].record(steps, outcome)
    return [bracket.cell() for bracket in brackets]
