"""The columns that stand on one entry of footings, and their forces on another design of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import sqrt

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.design.building.foundation import FoundationOutcome, demand_on
from keiryo.design.footings import FootingDemand
from keiryo.design.sizing.foundations.job import Values
from keiryo.design.sizing.foundations.setting import set_out
from keiryo.model import BuildingModel
from keiryo.project.blocks.building.foundation import ColumnFootings
from keiryo.project.blocks.footings import FootingDesign, FootingType

_OUTGROWN = Text(
    "柱 {column} が基礎に納まりません。", "Column {column} does not fit on its footing."
)


@dataclass(eq=False)
class Columns:
    """Under given forces."""

    demands: list[FootingDemand]
    """On the design that is given; the likeliest to fail first."""

    def on(self, design: FootingDesign) -> Iterator[FootingDemand]:
        return (replace(demand, design=design) for demand in list(self.demands))

    def put_first(self, subject: str) -> None:
        self.demands.sort(key=lambda demand: demand.id != subject)

    def make_room(self, values: Values) -> None:
        """Raises `Overgrown` if there is none."""


@dataclass(eq=False)
class BuildingColumns(Columns):
    outcome: FoundationOutcome
    model: BuildingModel
    """With what has been sized so far."""

    def on(self, design: FootingDesign) -> Iterator[FootingDemand]:
        """The earthquake shakes the footing's own weight too."""
        forces, cases = self.outcome.forces, self.outcome.cases
        placed = {footing.id: footing for footing in forces.model.footings}
        assert isinstance(design, ColumnFootings)
        others = [replace(placed[demand.id], design=design) for demand in self.demands]
        return (demand_on(forces, footing, cases) for footing in others)

    def make_room(self, values: Values) -> None:
        set_out(self.model, values)


def require_room(model: BuildingModel) -> None:
    """A column that outgrew its pedestal or its block could not be checked on it."""
    for footing in model.foundation.footings if model.foundation else ():
        section = model.marks[footing.column.mark].section
        sizes = zip((section.width, section.depth), _room(footing.design), strict=False)
        if any(size > most for size, most in sizes):
            raise InputError(_OUTGROWN.format(column=footing.column.id))


def _room(design: FootingDesign) -> Sequence[float]:
    if design.type is FootingType.ISOLATED and design.pedestal:
        return design.pedestal
    sides = zip(design.sides or (), design.offset, strict=False)
    return [side / (sqrt(2) if design.diameter else 1) - 2 * abs(aside) for side, aside in sides]
