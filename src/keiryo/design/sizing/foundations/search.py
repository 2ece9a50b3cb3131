"""The least concrete for which some bars pass, and then the lightest of those bars.

A shape that the ground does not hold rules out those within it, and one whose concrete fails
rules out those that are wider and no thicker. So a few dozen trials cover thousands of shapes.
Bars go up from the lightest, each key only as a check that it bears on asks.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from math import inf
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.check import Check, Status
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.design.sizing.foundations.bars import Option
from keiryo.design.sizing.foundations.job import Job, Lack, Overgrown, Part, Shape, Values
from keiryo.frame.model import Floats

Judge: TypeAlias = Callable[[Values], Sequence[Check]]
"""The faults of a design. It raises an InputError or `Overgrown` if that cannot be built."""
_Open: TypeAlias = tuple[tuple[Option, ...], ...]
"""What is left to try under each key of a part, lightest first."""

_OF_THE_GROUND = {Lack.BULK, Lack.AREA}
_MOST_SHAPES, _MOST_BAR_TRIALS = 400, 40


@dataclass(frozen=True)
class Verdict:
    """On one shape. One that has nothing to tell is too small for its bars or its column."""

    values: Values | None = None
    """With bars that pass."""
    faults: Sequence[Check] = ()
    overgrown: Text | None = None


@dataclass(eq=False)
class Search:
    job: Job
    parts: Sequence[Part]
    """Those that may change."""
    judge: Judge
    verdicts: dict[Shape, Verdict] = field(default_factory=dict)
    _likely: Values = field(default_factory=dict)
    """The bars that passed last."""

    def smallest(self) -> Values | None:
        shape = self._least_shape() if self._is_reshaped else ()
        if shape is None or (values := self._try(shape).values) is None:
            return None
        return self._lightest(self._sized(shape)).values or values

    @property
    def nearest(self) -> Verdict:
        """Of the shapes that failed; with what a larger one clashes with, if that stopped it."""

        def shortfall(verdict: Verdict) -> tuple[bool, bool, float]:
            failed = [fault for fault in verdict.faults if fault.status is not Status.UNCHECKED]
            is_small = bool(_OF_THE_GROUND.intersection(map(self.job.lacks, failed)))
            return not verdict.faults, is_small, max((f.ratio or inf for f in failed), default=0)

        nearest = min(self.verdicts.values(), key=shortfall)
        clashes = (own.overgrown for own in self.verdicts.values() if own.overgrown)
        return replace(nearest, overgrown=next(clashes, None)) if shortfall(nearest)[1] else nearest

    @property
    def _is_reshaped(self) -> bool:
        return self.job.parts[0] in self.parts

    def _least_shape(self) -> Shape | None:
        job = self.job
        given = tuple(job.given[path] for path in job.ladders)
        # Of equal volumes, that which is given; then the squarest, with L the longer side.
        shapes = sorted(
            job.shapes(), key=lambda s: (round(job.volume(s)), s != given, sum(s[:-1]), s)
        )
        sizes, is_open = np.array(shapes), np.ones(len(shapes), bool)
        methods = np.array(list(map(job.method, shapes)))
        first = [0, *(index for index, shape in enumerate(shapes) if shape == given)]
        best, is_small = None, False
        while len(left := np.flatnonzero(is_open)) and len(self.verdicts) < _MOST_SHAPES:
            if job.is_flat:
                # The thinnest leave the fewest others to try, if they pass.
                left = left[sizes[left, -1] == sizes[left, -1].min()]
            # Where the last was too small, the largest rules out the most if it is so too.
            usual = left[-1] if is_small and best else left[len(left) // 2]
            index = next((index for index in first if is_open[index]), usual)
            verdict = self._try(shapes[index])
            if verdict.values is None:
                ruled_out, is_small = self._ruled_out(sizes, sizes[index], verdict, best)
                is_open &= ~(ruled_out & (methods == methods[index]))
            else:
                best, is_small, is_open[index:] = shapes[index], False, False
        return best and self._trimmed(best)

    def _ruled_out(
        self, sizes: Floats, failed: Floats, verdict: Verdict, best: Shape | None
    ) -> tuple[NDArray[np.bool_], bool]:
        """Which of `sizes` would fail too; and whether that one was too small."""
        plans, plan, upright = sizes[:, :-1], failed[:-1], sizes[:, -1] - failed[-1]
        within, around = (plans <= plan).all(axis=1), (plans >= plan).all(axis=1)
        lacks = set(map(self.job.lacks, verdict.faults))
        if verdict.overgrown:
            return around & (upright >= 0), False
        if Lack.BULK in lacks or not lacks:
            return within & ((upright <= 0) | bool(best and lacks and self.job.is_flat)), True
        if Lack.AREA in lacks:
            return within & (upright >= 0 if self.job.is_flat else upright == 0), True
        if Lack.DEPTH in lacks:
            return (plans.prod(axis=1) >= plan.prod()) & (upright <= 0), False
        if Lack.THICKNESS in lacks:
            return around & (upright <= 0), False
        return within & around & (upright == 0), False

    def _trimmed(self, shape: Shape) -> Shape:
        """Until one step less of any size fails, whatever was taken to be ruled out."""
        while less := next((own for own in self._below(shape) if self._try(own).values), None):
            shape = less
        return shape

    def _below(self, shape: Shape) -> Iterator[Shape]:
        for axis, ladder in enumerate(self.job.ladders.values()):
            for size in [size for size in ladder if size < shape[axis]][-1:]:
                if self.job.allows(less := (*shape[:axis], size, *shape[axis + 1 :])):
                    yield less

    def _sized(self, shape: Shape) -> Values:
        return {**self.job.given, **dict(zip(self.job.ladders, shape, strict=False))}

    def _try(self, shape: Shape) -> Verdict:
        if shape not in self.verdicts:
            try:
                self.verdicts[shape] = verdict = self._with_any_bars(self._sized(shape))
            except Overgrown as error:
                self.verdicts[shape] = verdict = Verdict(overgrown=error.reason)
            if found := verdict.values:
                self._likely = {path: found[path] for path in found if path not in self.job.ladders}
        return self.verdicts[shape]

    def _with_any_bars(self, sized: Values) -> Verdict:
        values = {**sized, **self._likely}
        with suppress(InputError):
            if not (faults := self.judge(values)):
                return Verdict(values)
            if beyond := [fault for fault in faults if not self._is_of_bars(fault)]:
                return Verdict(faults=beyond)
        return self._lightest(sized)

    def _is_of_bars(self, fault: Check) -> bool:
        keys = part.bars if (part := self.job.part_of(fault)) in self.parts and part else ()
        return any(own.bears_on(fault) for own in keys)

    def _lightest(self, sized: Values) -> Verdict:
        """All parts try their next bars together, in one trial."""
        queues = {part: _Queue(part, self.job.lengths(part, sized)) for part in self.parts}
        faults: Sequence[Check] = ()
        with suppress(InputError):
            for _ in range(_MOST_BAR_TRIALS):
                values = dict(sized)
                for part, queue in queues.items():
                    values |= part.with_bars(options[0] for options in queue.now)
                if not (faults := self.judge(values)):
                    return Verdict(values)
                if beyond := [fault for fault in faults if not self._is_of_bars(fault)]:
                    return Verdict(faults=beyond)
                for part, queue in queues.items():
                    own = [fault for fault in faults if self.job.part_of(fault) is part]
                    if own and not queue.advance(own):
                        return Verdict(faults=queue.stopped_by or own)
        return Verdict(faults=faults)


class _Queue:
    """The bars of one part that may yet pass, lightest first."""

    def __init__(self, part: Part, lengths: Sequence[float]) -> None:
        self._keys, self._lengths = part.bars, lengths
        self.now: _Open = tuple(own.options for own in part.bars)
        self.stopped_by: list[Check] = []
        """What no bars could mend, the last time that anything was so."""
        self._waiting: list[_Open] = []
        self._seen = {self.now}

    def advance(self, faults: Sequence[Check]) -> bool:
        """False if none are left."""
        self._waiting += (each for each in self._following(faults) if each not in self._seen)
        self._seen.update(self._waiting)
        if not self._waiting:
            return False
        self._waiting.sort(key=self._mass)
        self.now = self._waiting.pop(0)
        return True

    def _following(self, faults: Sequence[Check]) -> list[_Open]:
        """A fault that one key alone can mend narrows that key. Otherwise each is tried in turn."""
        ways = {fault: self._ways(fault) for fault in faults}
        if hopeless := [fault for fault, own in ways.items() if not own]:
            self.stopped_by = hopeless
            return []
        narrowed = list(self.now)
        for index, options in (own[0] for own in ways.values() if len(own) == 1):
            narrowed[index] = tuple(each for each in narrowed[index] if each in options)
        if tuple(narrowed) != self.now:
            return [tuple(narrowed)] if all(narrowed) else []
        return [(*self.now[:i], own, *self.now[i + 1 :]) for i, own in ways[faults[0]]]

    def _ways(self, fault: Check) -> list[tuple[int, tuple[Option, ...]]]:
        found = (key.mending(fault, own) for key, own in zip(self._keys, self.now, strict=True))
        return [(index, options) for index, options in enumerate(found) if options]

    def _mass(self, each: _Open) -> float:
        return sum(own[0].mass(length) for own, length in zip(each, self._lengths, strict=True))
