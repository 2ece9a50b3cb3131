"""Members under known forces."""

from keiryo.design.members.aluminium.local import numbered_plates
from keiryo.design.members.batch import Action, Batch
from keiryo.design.members.check import CheckedMember, MembersOutcome, check_demands
from keiryo.design.members.comparison import Comparison, Strength, compare_routes
from keiryo.design.members.demand import LENGTHS, PLACEMENT, Demand, InternalForces
from keiryo.design.members.eigen import Stability, solved_actions
from keiryo.design.members.steel.effective import effective_shares

__all__ = [
    "LENGTHS",
    "PLACEMENT",
    "Action",
    "Batch",
    "CheckedMember",
    "Comparison",
    "Demand",
    "InternalForces",
    "MembersOutcome",
    "Stability",
    "Strength",
    "check_demands",
    "compare_routes",
    "effective_shares",
    "numbered_plates",
    "solved_actions",
]
