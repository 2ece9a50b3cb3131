"""What checking a building's foundation yields."""

from collections.abc import Sequence
from dataclasses import dataclass

from keiryo.analysis.foundation import Body, FoundationForces
from keiryo.calc.check import Check
from keiryo.design.footings import FootingsOutcome
from keiryo.design.footings.ground import GroundChecks
from keiryo.design.outcome import Outcome
from keiryo.design.verdicts import Case


@dataclass(frozen=True, eq=False)
class CheckedBody:
    body: Body
    ground: GroundChecks
    """On piles, its stability alone."""
    under_beams: Sequence[Check]
    """The pressure that the grillage finds, and whether it balances."""
    slabs: Sequence[Check]
    """Of the panels of a raft, or of the bases of strips."""
    beams: Sequence[Check]
    stems: Sequence[Check]
    """Under the forces across them; and the pedestals on them."""

    @property
    def checks(self) -> list[Check]:
        return [*self.ground.checks, *self.under_beams, *self.slabs, *self.beams, *self.stems]


@dataclass(frozen=True, kw_only=True, eq=False)
class FoundationOutcome(Outcome):
    forces: FoundationForces
    cases: Sequence[Case]
    """Those of the rows of `forces`."""
    bodies: Sequence[CheckedBody]
    footings: FootingsOutcome
    """Under columns; and the piles under the beams, as one."""
    rules: Sequence[Check]
    """The prescriptive ones, and what the designer declares."""
