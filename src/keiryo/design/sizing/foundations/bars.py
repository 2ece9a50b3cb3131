"""The bars that builders use, and which of them could mend a check that fails."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from keiryo.calc.check import Check, Rule, Status
from keiryo.calc.units import METRE
from keiryo.materials.bars import Bars, Mesh

MAIN_BARS = (
    *("1-D13", "1-D16", "1-D19", "1-D13+1-D16"),
    *(f"{count}-D{size}" for size in (13, 16, 19, 22, 25) for count in (2, 3, 4)),
)
PEDESTAL_BARS = tuple(f"{n}-D{size}" for size in (13, 16, 19, 22, 25) for n in (4, 8, 12, 16))
MESHES = (
    *(f"D{size}@{pitch}" for size in (10, 13) for pitch in (300, 250, 200, 150, 100)),
    *(f"D{size}@{pitch}" for size in (16, 19, 22) for pitch in (200, 150, 100)),
)
UPRIGHT_BARS = (
    *(f"D10@{pitch}" for pitch in (300, 250, 200, 150, 100)),
    *(f"D13@{pitch}" for pitch in (150, 100)),
)

_DENSITY = 7850e-9
"""kg/mm³"""
_SLACK = 1.25
"""What other bars may gain besides their area, by lying further out."""


class Option(NamedTuple):
    """Of a mesh, `area` and `perimeter` are those in a metre."""

    text: str | None
    area: float = 0.0
    perimeter: float = 0.0
    diameter: int = 0
    pitch: float = 0.0

    @staticmethod
    def of(text: str | None) -> "Option":
        if text is None:
            return Option(None)
        if "@" in text:
            mesh = Mesh.parse(text)
            return Option(text, mesh.area(METRE), mesh.perimeter(METRE), mesh.diameter, mesh.pitch)
        bars = Bars.parse(text)
        return Option(text, bars.area, bars.perimeter, bars.diameter)

    def mass(self, length: float) -> float:
        """In kg. Of a mesh, `length` is the area that its bars cover, over a metre."""
        return self.area * length * _DENSITY


Remedy: TypeAlias = Callable[[Option, Option, float], bool]
"""Whether the second could pass where the first has that ratio. It errs towards yes."""


def more_area(now: Option, new: Option, ratio: float) -> bool:
    return new.area * _SLACK >= now.area * ratio


def more_perimeter(now: Option, new: Option, ratio: float) -> bool:
    return new.perimeter * _SLACK >= now.perimeter * ratio


def any_other(now: Option, new: Option, ratio: float) -> bool:
    return True


def heavier(now: Option, new: Option, ratio: float) -> bool:
    return new.area > now.area


def thicker(now: Option, new: Option, ratio: float) -> bool:
    return new.diameter > now.diameter


def thinner(now: Option, new: Option, ratio: float) -> bool:
    return new.diameter < now.diameter


def closer(now: Option, new: Option, ratio: float) -> bool:
    return new.pitch * ratio <= now.pitch + 1e-6


def further_out(now: Option, new: Option, ratio: float) -> bool:
    """Thinner bars, or fewer layers of them, add a little to the effective depth."""
    return ratio <= _SLACK and (new.diameter < now.diameter or new.perimeter < now.perimeter)


@dataclass(frozen=True, eq=False)
class BarKey:
    """One key of the input that calls up bars."""

    key: str
    options: tuple[Option, ...]
    """Lightest first."""
    remedies: Mapping[str, Remedy]
    """By the name of each rule on which it bears."""
    called_for: Collection[Rule] = ()
    """The rules whose failure may add these bars where none are given."""

    @staticmethod
    def of(
        key: str,
        given: str | None,
        usual: Iterable[str],
        remedies: Mapping[Rule, Remedy],
        called_for: Collection[Rule] = (),
    ) -> "BarKey":
        """What is given competes too, so bars that are not given come only if a check asks."""
        options = sorted(map(Option.of, dict.fromkeys([given, *usual])), key=lambda own: own.area)
        by_name = {rule.name: own for rule, own in remedies.items()}
        return BarKey(key, tuple(options), by_name, called_for)

    def bears_on(self, check: Check) -> bool:
        if check.status is Status.UNCHECKED:
            return any(path[-1] == self.key for path in check.missing)
        return check.rule.name in self.remedies

    def mending(self, fault: Check, options: tuple[Option, ...]) -> tuple[Option, ...]:
        """Those of `options` that could pass what the first of them fails."""
        now, *others = options
        if not self.bears_on(fault):
            return ()
        if now.text is None:
            is_asked = fault.status is Status.UNCHECKED or fault.rule in self.called_for
            return tuple(others) if is_asked else ()
        remedy = self.remedies.get(fault.rule.name, any_other)
        return tuple(new for new in others if remedy(now, new, fault.ratio or 1))
