"""Every design of a frame or building that has been analysed, and the lightest that passed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import TypeAlias

from keiryo.calc.check import Check
from keiryo.calc.errors import InputError
from keiryo.design.sizing.candidates import Candidate
from keiryo.design.sizing.screening import Screen
from keiryo.design.sizing.stiffening import Flexibility
from keiryo.design.sizing.trial import Key, Trial, faults, key_of
from keiryo.project.context import Context

Design: TypeAlias = Mapping[str, Candidate]
"""The section of each mark."""


class Spent(Exception):
    """The analyses allowed are used up."""


@dataclass(eq=False)
class Analyses:
    context: Context
    analyse: Callable[[Design], Trial]
    options: Mapping[str, Sequence[Candidate]]
    """Of each mark, lightest first."""
    start: Design
    first: Trial
    """Of `start`."""
    most: int
    best: Design | None = None
    beyond: set[Key] = field(default_factory=set)
    """What fails whatever the sections are, and so is left to the designer."""
    _trials: dict[tuple[str, ...], Trial | None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._trials[self.names(self.start)] = self.first
        self.consider(self.start, self.first)

    def __len__(self) -> int:
        return len(self._trials)

    def of(self, design: Design) -> Trial | None:
        """None if the block is refused with these sections."""
        names = self.names(design)
        if names not in self._trials:
            if len(self) >= self.most:
                raise Spent
            self._trials[names] = None
            with suppress(InputError):
                self._trials[names] = trial = self.analyse(design)
                self.consider(design, trial)
        return self._trials[names]

    def consider(self, design: Design, trial: Trial) -> None:
        is_allowed = all(candidate in self.options[mark] for mark, candidate in design.items())
        if is_allowed and self.is_lighter(design) and not self.faults(trial.outcome.checks):
            self.best = design

    def is_lighter(self, design: Design) -> bool:
        return self.mass(design) < self.mass_to_beat

    @property
    def mass_to_beat(self) -> float:
        return inf if self.best is None else self.mass(self.best) * (1 - 1e-9)

    def mass(self, design: Design) -> float:
        return sum(each.mass * self.first.lengths[mark] for mark, each in design.items())

    def faults(self, checks: Iterable[Check]) -> list[Check]:
        return [c for c in faults(checks, self.first.excusable) if key_of(c) not in self.beyond]

    def screen(self, mark: str, trial: Trial) -> Screen:
        return Screen(self.context, trial.placed[mark], self.first.excusable)

    def names(self, design: Design) -> tuple[str, ...]:
        return tuple(design[mark].name for mark in self.options)

    @cached_property
    def flexibility(self) -> dict[str, Flexibility]:
        return {mark: Flexibility.of(self.first.placed[mark]) for mark in self.options}
