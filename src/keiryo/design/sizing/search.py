"""Sizes the marks of a frame or building together, since each section shifts the others' forces.

Every mark takes the lightest section that carries its present forces. A section that then fails
in the analysis is barred, so the choice cannot go round in circles. What no single mark decides,
such as drift, is met by stiffening the marks that help most for their weight.

Once the sections have settled, lighter designs are looked for nearby. Only a design that has been
analysed in full is ever returned.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, product, takewhile
from math import inf
from typing import TypeAlias

from keiryo.calc.check import Check
from keiryo.calc.errors import InputError
from keiryo.design.sizing.candidates import Candidate
from keiryo.design.sizing.screening import Screen, first_passing
from keiryo.design.sizing.trial import Key, Placed, Trial, faults, key_of
from keiryo.project.context import Context

Design: TypeAlias = Mapping[str, Candidate]
"""The section of each mark."""

_MOST_PROBES = 8
_LEAST_GAIN = 0.005
"""A mark whose doubled stiffness takes less than this off a ratio has no bearing on it."""

_EXHAUSTIVE = 400
"""Every lighter design is tried if that means analysing no more members than this."""
_EXPLORING = 400
"""Otherwise, about as many are spent on settling again from a lighter section of one mark."""
_RUNGS = 3


@dataclass(frozen=True, slots=True)
class Flexibility:
    """A mark's strain energy, roughly, as a function of its section.

    It only has to tell whether A, Ix or Iy makes this mark stiff.
    """

    axial: float
    about_x: float
    about_y: float

    @staticmethod
    def of(placed: Placed) -> "Flexibility":
        def total(force: str) -> float:
            return sum(
                float((each.member.forces[force] ** 2).max())
                * each.member.length
                / each.batch.material.E
                for each in placed.members
                if each.member.forces
            )

        return Flexibility(total("N"), total("Mx") / 3, total("My") / 3)

    @property
    def bends(self) -> bool:
        return bool(self.about_x or self.about_y)

    def __call__(self, candidate: Candidate) -> float:
        p = candidate.section.elastic
        return self.axial / p.A + self.about_x / p.Ix + self.about_y / p.Iy


@dataclass(frozen=True, slots=True)
class Choices:
    """What one mark can do for a check."""

    now: Candidate
    candidates: Sequence[Candidate]
    length: float
    slope: float
    """How much the check's ratio falls with the mark's flexibility."""
    flexibility: Flexibility
    carries: Callable[[Candidate], bool]

    def gain(self, old: Candidate, new: Candidate) -> float:
        return self.slope * (self.flexibility(old) - self.flexibility(new))


class Spent(Exception):
    """The analyses allowed are used up."""


@dataclass(eq=False)
class Analyses:
    """Every design that has been analysed, and the lightest that passed."""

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


@dataclass(eq=False)
class Settling:
    """Resizes and re-analyses until nothing changes."""

    analyses: Analyses
    start: Design
    options: Mapping[str, Sequence[Candidate]]
    _barred: set[tuple[str, Candidate]] = field(default_factory=set)
    _stiff_as: dict[str, Candidate] = field(default_factory=dict)
    _slopes: dict[str, dict[str, float]] = field(default_factory=dict)
    _causes: set[tuple[str, str]] = field(default_factory=set)

    def designs(self, *, to_beat_best: bool = False) -> Iterator[Design]:
        """Each that is analysed on the way. If `to_beat_best`, only while they are lighter."""
        analyses, design = self.analyses, self.start
        trial, seen = analyses.of(design), {analyses.names(design)}
        while trial:
            following = self._resized(design, trial)
            moved = following.items() - design.items()
            if to_beat_best and not analyses.is_lighter(following):
                return
            if not moved:
                if not self._repair(design, trial):
                    return
            elif analyses.names(following) in seen or not (analysed := analyses.of(following)):
                lighter = {(mark, new) for mark, new in moved if new.mass < design[mark].mass}
                if not (fresh := (lighter - self._barred) or (moved - self._barred)):
                    return
                self._barred |= fresh
            else:
                design, trial = following, analysed
                seen.add(analyses.names(design))
                self._barred |= {item for item in design.items() if self._fails(item[0], trial)}
                yield design

    def _resized(self, design: Design, trial: Trial) -> Design:
        """A mark for which nothing will do goes back to what it had."""
        screens, otherwise = {}, dict(self.start)
        for mark, now in design.items():
            screen, options = self.analyses.screen(mark, trial), self._open(mark)
            if now in options and not self._fails(mark, trial):
                otherwise[mark], options = now, options[: options.index(now)]
            others = (c for c in options if c is not now and screen.is_stiff_enough(c, now))
            screens[mark] = screen, list(others)
        return otherwise | first_passing(screens)

    def _open(self, mark: str) -> list[Candidate]:
        flexibility, least = self.analyses.flexibility[mark], self._stiff_as.get(mark)
        unbarred = (c for c in self.options[mark] if (mark, c) not in self._barred)
        return [c for c in unbarred if least is None or flexibility(c) <= flexibility(least)]

    def _fails(self, mark: str, trial: Trial) -> bool:
        return bool(self.analyses.faults(trial.placed[mark].checks))

    def _repair(self, design: Design, trial: Trial) -> bool:
        """Narrow the choice so as to mend the worst overall fault. False if that is the end."""
        analyses = self.analyses
        if not (found := analyses.faults(trial.overall)):
            return False
        worst = max(found, key=lambda check: check.severity)
        is_graded = worst.ratio is not None and not worst.rule.detailing
        if (is_graded and self._stiffen(design, trial, worst)) or self._bar_cause(design, worst):
            return True
        if analyses.best is not None:
            return False
        analyses.beyond |= {key_of(check) for check in found if check.rule.name == worst.rule.name}
        analyses.consider(design, trial)
        return True

    def _stiffen(self, design: Design, trial: Trial, fault: Check) -> bool:
        """The fault's ratio is taken as linear in each mark's flexibility, by one probe a mark."""
        analyses, rule, ratio = self.analyses, fault.rule.name, fault.ratio or inf
        if rule not in self._slopes:
            softest = sorted(design, key=lambda mark: -analyses.flexibility[mark](design[mark]))
            probes = ((m, self._slope(design, m, rule, ratio)) for m in softest[:_MOST_PROBES])
            self._slopes[rule] = {mark: slope for mark, slope in probes if slope > 0}
        choices = {
            mark: Choices(
                design[mark],
                self._open(mark),
                analyses.first.lengths[mark],
                slope,
                analyses.flexibility[mark],
                analyses.screen(mark, trial).passes,
            )
            for mark, slope in self._slopes[rule].items()
        }
        stiffer = stiffen(ratio - 1, choices)
        is_new = bool(stiffer.items() - self._stiff_as.items())
        self._stiff_as |= stiffer
        return is_new

    def _slope(self, design: Design, mark: str, rule: str, ratio: float) -> float:
        flexibility = self.analyses.flexibility[mark]
        now = flexibility(design[mark])
        stiffer = (candidate for candidate in self.options[mark] if flexibility(candidate) < now)
        probe = min(stiffer, key=lambda each: abs(flexibility(each) - now / 2), default=None)
        if probe is None or (trial := self.analyses.of({**design, mark: probe})) is None:
            return 0.0
        gain = ratio - max((check.ratio or 0 for check in self._of_rule(trial, rule)), default=0)
        return gain / (now - flexibility(probe)) if gain > _LEAST_GAIN * ratio else 0.0

    def _bar_cause(self, design: Design, fault: Check) -> bool:
        """Find the change of section that brought the fault, by undoing the changes in turn."""
        before, rule = self.analyses.best or self.start, fault.rule.name
        count = self._count(design, rule)
        if self._count(before, rule) >= count:
            return False
        suspects = sorted(design, key=lambda mark: (rule, mark) not in self._causes)
        undone = dict(design)
        for mark in (mark for mark in suspects if design[mark] is not before[mark]):
            undone = undone | {mark: before[mark]}
            if self._count(undone, rule) < count:
                self._causes.add((rule, mark))
                is_new = (mark, design[mark]) not in self._barred
                self._barred.add((mark, design[mark]))
                return is_new
        return False

    def _count(self, design: Design, rule: str) -> float:
        trial = self.analyses.of(design)
        return len(self.analyses.faults(self._of_rule(trial, rule))) if trial else inf

    def _of_rule(self, trial: Trial, rule: str) -> list[Check]:
        checks = (check for check in trial.overall if check.rule.name == rule)
        return [check for check in checks if key_of(check) not in self.analyses.beyond]


@dataclass(frozen=True, slots=True)
class Found:
    design: Design
    trial: Trial
    analyses: int
    settled: bool
    proven: bool
    """Every lighter design was tried."""


def search(analyses: Analyses) -> Found:
    last, settled, proven = analyses.start, False, False
    members = sum(len(p.members) + len(p.purlins) for p in analyses.first.placed.values()) or 1
    with suppress(Spent):
        for design in Settling(analyses, analyses.start, analyses.options).designs():
            last = design
        settled = True
        proven = _try_every_lighter(analyses, _EXHAUSTIVE // members)
        if not proven:
            _lighten_one_by_one(analyses)
            analyses.most = min(analyses.most, len(analyses) + _EXPLORING // members)
            _explore(analyses)
    chosen = analyses.best or last
    return Found(chosen, analyses.of(chosen) or analyses.first, len(analyses), settled, proven)


def _try_every_lighter(analyses: Analyses, most: int) -> bool:
    most = min(most, analyses.most - len(analyses))
    lighter = list(islice(_lighter_designs(analyses), most + 1))
    if len(lighter) > most:
        return False
    for design in filter(analyses.is_lighter, sorted(lighter, key=analyses.mass)):
        analyses.of(design)
    return analyses.best is not None


def _lighter_designs(analyses: Analyses) -> Iterator[Design]:
    """Depth first, without recursion: a frame may have a thousand marks."""
    marks, limit = list(analyses.options), analyses.mass_to_beat
    lightest = {mark: own[0] for mark, own in analyses.options.items()}
    pending: list[tuple[tuple[Candidate, ...], float]] = [((), analyses.mass(lightest))]
    while pending:
        chosen, mass = pending.pop()
        if len(chosen) == len(marks):
            yield dict(zip(marks, chosen, strict=True))
            continue
        mark = marks[len(chosen)]
        for candidate in analyses.options[mark]:
            total = mass + (candidate.mass - lightest[mark].mass) * analyses.first.lengths[mark]
            if total >= limit:
                break
            pending.append(((*chosen, candidate), total))


def _lighten_one_by_one(analyses: Analyses) -> None:
    """A section that was barred or thought too soft may do, now that the rest has settled."""
    for mark in sorted(analyses.options, key=lambda mark: -analyses.first.lengths[mark]):
        while (best := analyses.best) and (trial := analyses.of(best)):
            screen, now = analyses.screen(mark, trial), best[mark]
            lighter = (c for c in reversed(analyses.options[mark]) if c.mass < now.mass - 1e-9)
            likely = (c for c in lighter if screen.is_stiff_enough(c, now))
            if candidate := next(filter(screen.passes, likely), None):
                analyses.of({**best, mark: candidate})
            if analyses.best is best:
                break


def _explore(analyses: Analyses) -> None:
    """In a rigid frame a softer member sheds moment, so it may pass where its forces say not."""
    while best := analyses.best:
        for mark, start in _softened(analyses, best):
            pinned = {**analyses.options, mark: [start[mark]]}
            deque(Settling(analyses, start, pinned).designs(to_beat_best=True))
            if analyses.best is not best:
                break
        else:
            return


def _softened(analyses: Analyses, best: Design) -> Iterator[tuple[str, Design]]:
    """One mark made lighter; then the same, with the weight saved spent on stiffening another."""
    rungs = {mark: _rungs_below(analyses, mark, now) for mark, now in best.items()}
    heaviest = sorted(best, key=lambda mark: -analyses.mass({mark: best[mark]}))
    softened = [
        (mark, {**best, mark: rungs[mark][rung]})
        for rung in range(_RUNGS)
        for mark in heaviest
        if rung < len(rungs[mark])
    ]
    yield from softened
    bent = [mark for mark in heaviest if analyses.flexibility[mark].bends]
    for (mark, design), other in product(softened, bent):
        traded = ({**design, other: candidate} for candidate in analyses.options[other])
        flexibility = analyses.flexibility[other]
        lighter = takewhile(analyses.is_lighter, traded)
        stiffest = min(lighter, key=lambda each: flexibility(each[other]), default=design)
        if other != mark and flexibility(stiffest[other]) < flexibility(design[other]):
            yield mark, stiffest


def _rungs_below(analyses: Analyses, mark: str, now: Candidate) -> list[Candidate]:
    """The lighter sections that nothing lighter still is stiffer than, heaviest first."""
    flexibility = analyses.flexibility[mark]
    if not flexibility.bends:
        return []
    rungs: list[Candidate] = []
    for candidate in (c for c in analyses.options[mark] if c.mass < now.mass - 1e-9):
        if not rungs or flexibility(candidate) < flexibility(rungs[-1]):
            rungs.append(candidate)
    return rungs[::-1]


def stiffen(excess: float, marks: Mapping[str, Choices]) -> dict[str, Candidate]:
    """New sections that take `excess` off the ratio, most gain for the weight first.

    There are none if even the stiffest would not do.
    """
    chosen: dict[str, Candidate] = {}
    refused: set[tuple[str, Candidate]] = set()
    while excess > 0:
        steps = [
            (min(gain, excess) / max((new.mass - old.mass) * own.length, 1e-9), gain, mark, new)
            for mark, own in marks.items()
            for old in [chosen.get(mark, own.now)]
            for new in own.candidates
            if (gain := own.gain(old, new)) > 0 and (mark, new) not in refused
        ]
        if not steps:
            return {}
        _, gain, mark, new = max(steps, key=lambda step: step[:2])
        if marks[mark].carries(new):
            chosen[mark], excess = new, excess - gain
        else:
            refused.add((mark, new))
    return chosen
