"""What checking a building yields."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from keiryo.calc.check import Check
from keiryo.design.building.cladding import CheckedCladding
from keiryo.design.building.geometry import Deck
from keiryo.design.building.job import Job
from keiryo.design.building.storeys import StoreyMeasures
from keiryo.design.building.structure import Bar, Plate, PlateKind, Strength, Structure
from keiryo.design.outcome import Outcome
from keiryo.design.purlins.check import PurlinsOutcome
from keiryo.rules import routes
from keiryo.rules.members import Role


@dataclass(frozen=True, kw_only=True, eq=False)
class BuildingOutcome(Outcome):
    structure: Structure
    """A `House` or a `Framed`."""
    kinds: Sequence[routes.StructuralSystem]
    size: routes.Dimensions
    strength: Strength
    framing: PurlinsOutcome
    """Joists, rafters, purlins and girts."""
    storeys: StoreyMeasures
    cladding: Sequence[CheckedCladding]
    ultimate: Outcome | None
    """The calculation that route 3 or the limit strength route adds."""
    conditions: Sequence[Check]
    """Those of the route."""
    rules: Sequence[Check]
    """The prescriptive rules, and what the designer declares."""

    @property
    def job(self) -> Job:
        return self.structure.job

    @property
    def bars(self) -> Sequence[Bar]:
        return self.structure.bars

    @property
    def placed_as(self) -> list[tuple[str, Role]]:
        """Each mark with each role that it has."""
        members = (checked.member for checked in self.strength.members.members)
        placed = [(member.mark or "", member.role) for member in members]
        purlins = (checked.purlin for checked in self.framing.purlins)
        placed += [(purlin.mark or "", purlin.role) for purlin in purlins]
        return list(dict.fromkeys(placed))

    @cached_property
    def plates(self) -> list[Plate]:
        """Wall panels, floors and the slopes of roofs."""
        decks = self.job.geometry.decks
        return [*self.structure.plates, *(plate for deck in decks for plate in _slopes(deck))]


def _slopes(deck: Deck) -> list[Plate]:
    kind = PlateKind.ROOF if deck.roof else PlateKind.FLOOR
    return [
        Plate(deck.name, kind, deck.level, tuple((*at, deck.height(at)) for at in part.corners))
        for part in deck.outline.divided(deck.ridge_lines(0), deck.ridge_lines(1))
    ]
