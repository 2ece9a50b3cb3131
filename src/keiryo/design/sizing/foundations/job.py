"""What the search needs to know of a raft, of strips or of a footing. N and mm."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import product
from typing import TypeAlias

from keiryo.calc.check import Check
from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text
from keiryo.design.sizing.foundation_choice import Value
from keiryo.design.sizing.foundations.bars import BarKey, Option
from keiryo.rules.foundations import beams, construction, stability, stems

Values: TypeAlias = Mapping[KeyPath, Value]
"""By their paths in the project."""
Shape: TypeAlias = tuple[float, ...]
"""The sizes of a job, in the order of its `ladders`."""


class Lack(Enum):
    """What a failure says of other shapes."""

    BULK = auto()
    """Any that is no greater in any size fails too."""
    AREA = auto()
    """So does any smaller plan. Another thickness may not, since it weighs on the ground."""
    THICKNESS = auto()
    """Any that is no thicker and no smaller in plan fails too."""
    DEPTH = auto()
    """So does any that is no thicker and no smaller in area, whatever its proportions."""
    OTHER = auto()


_LACKS = {
    stability.CONTACT_PRESSURE: Lack.AREA,
    beams.LOCAL_PRESSURE: Lack.AREA,
    construction.STRIP_WIDTH.rule: Lack.AREA,
    construction.BEARING.rule: Lack.AREA,
    stability.ECCENTRICITY: Lack.BULK,
    stability.UPLIFT: Lack.BULK,
    stability.SLIDING: Lack.BULK,
    stability.OVERTURNING: Lack.BULK,
    beams.BALANCE: Lack.BULK,
    stems.TORSION: Lack.BULK,
}


@dataclass(frozen=True, eq=False)
class Part:
    """What `--only` and `--keep` name: a footing, a stem, or the slab or strip."""

    names: Sequence[str]
    entries: Sequence[KeyPath]
    """Several, if one section is typed in several places."""
    bars: Sequence[BarKey]
    sizes: Sequence[KeyPath] = ()
    """From its entry."""

    @property
    def paths(self) -> list[KeyPath]:
        keys = [*self.sizes, *((own.key,) for own in self.bars)]
        return [(*entry, *key) for entry in self.entries for key in keys]

    def with_bars(self, options: Iterable[Option]) -> dict[KeyPath, Value]:
        pairs = list(zip(self.bars, options, strict=True))
        return {(*entry, own.key): new.text for entry in self.entries for own, new in pairs}


class Overgrown(Exception):
    """It clashes with what stands beside or above it, and so would any larger."""

    def __init__(self, reason: Text) -> None:
        self.reason = reason


class Job(ABC):
    """Parts that are checked together, on forces that do not depend on them."""

    parts: Sequence[Part]
    """The first has the sizes."""
    given: Values
    ladders: Mapping[KeyPath, Sequence[float]]
    """The steps of each size, least first. The last size is the upright one."""
    limits: Collection[str] = ()
    """The names of the detailing rules that its sizes decide."""
    is_flat: bool = False
    """Soil lies on it, so concrete holds it down better by widening than by thickening it."""
    refusal: Text | None = None
    """Why it cannot be sized at all."""

    @abstractmethod
    def checks(self, values: Values) -> Iterable[Sequence[Check]]:
        """In batches, of which the search reads no further than the first that fails."""

    @abstractmethod
    def volume(self, shape: Shape) -> float:
        """What is to be least."""

    @abstractmethod
    def concrete(self, part: Part, values: Values) -> float:
        """In mm³."""

    @abstractmethod
    def lengths(self, part: Part, values: Values) -> Sequence[float]:
        """Of each of its `bars`, as `Option.mass` takes them."""

    def allows(self, shape: Shape) -> bool:
        """Whether its proportions are sensible."""
        return True

    def shapes(self) -> Iterable[Shape]:
        return filter(self.allows, product(*self.ladders.values()))

    def following(self, values: Values) -> Values:
        """The values that follow from those."""
        return {}

    @property
    def labels(self) -> Values:
        """Values that a trial needs in order to tell the parts apart, and that are not kept."""
        return {}

    def method(self, shape: Shape) -> int:
        """Shapes that are checked by different methods say nothing of one another."""
        return 0

    def lacks(self, fault: Check) -> Lack:
        return _LACKS.get(fault.rule, Lack.THICKNESS if self.part_of(fault) else Lack.OTHER)

    def part_of(self, check: Check) -> Part | None:
        return next((part for part in self.parts if check.entry in part.entries), None)


def ladder(usual: Iterable[float], given: float | None, low: float, high: float) -> list[float]:
    """The usual sizes within those bounds, and that which is given."""
    within = {size for size in usual if low <= size <= high}
    return sorted(within | {given} if given else within)


def steps(high: float) -> list[int]:
    """Of a size in plan: 50 mm up to a metre, and then 100 mm."""
    return [*range(300, 1_000, 50), *range(1_000, int(high) + 1, 100)]
