"""What checking a building yields."""

from collections.abc import Sequence
from dataclasses import dataclass

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check
from keiryo.design.building.cladding import CheckedCladding
from keiryo.design.building.foundation import FoundationOutcome
from keiryo.design.building.particulars import Particulars, particulars
from keiryo.design.building.posts import PostsOutcome
from keiryo.design.building.storeys import StoreyMeasures
from keiryo.design.building.strength import Strength
from keiryo.design.members import MembersOutcome
from keiryo.design.outcome import Outcome
from keiryo.design.purlins import PurlinsOutcome
from keiryo.design.trusses import TrussesOutcome
from keiryo.model import BuildingModel
from keiryo.rules import routes
from keiryo.rules.members import Role


@dataclass(frozen=True, kw_only=True, eq=False)
class BuildingOutcome(Outcome):
    path: LoadPath
    """On route 3, with the forces of its walls at Qu as further load cases."""
    kinds: Sequence[routes.StructuralSystem]
    size: routes.Dimensions
    strength: Strength
    framing: PurlinsOutcome
    """Joists, rafters, purlins and girts."""
    trusses: TrussesOutcome
    posts: PostsOutcome
    """Of handrails and parapets."""
    storeys: StoreyMeasures
    cladding: Sequence[CheckedCladding]
    ultimate: Outcome | None
    """The calculation that route 3 or the limit strength route adds."""
    foundation: FoundationOutcome | None
    concrete: Sequence[Check]
    """What the route asks of each concrete storey."""
    conditions: Sequence[Check]
    """Those of the route."""
    rules: Sequence[Check]
    """The prescriptive rules, and what the designer declares."""

    @property
    def model(self) -> BuildingModel:
        return self.path.model

    @property
    def particulars(self) -> Particulars:
        return particulars(self.model, self.path.route)

    @property
    def placed_as(self) -> list[tuple[str, Role]]:
        """Each mark with each role that it has."""
        parts = *self.strength.walk(), self.posts.members
        outcomes = (part for part in parts if isinstance(part, MembersOutcome))
        members = (checked.member for part in outcomes for checked in part.members)
        placed = [(member.mark or "", member.role) for member in members]
        purlins = (checked.purlin for checked in self.framing.purlins)
        placed += [(purlin.mark or "", purlin.role) for purlin in purlins]
        placed += [(mark, Role.TRUSS) for mark in self.trusses.marks.values()]
        return list(dict.fromkeys(placed))
