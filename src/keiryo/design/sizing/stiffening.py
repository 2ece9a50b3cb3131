"""Chooses which marks to stiffen, when a check such as drift depends on all of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from keiryo.design.sizing.candidates import Candidate
from keiryo.design.sizing.trial import Placed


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
