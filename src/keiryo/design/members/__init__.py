"""Members under known forces."""

from keiryo.design.members.batch import Action, Batch
from keiryo.design.members.check import CheckedMember, MembersOutcome, check_demands
from keiryo.design.members.comparison import by_formula
from keiryo.design.members.demand import LENGTHS, PLACEMENT, Demand, InternalForces
from keiryo.design.members.eigen import solved_actions

__all__ = [
    "LENGTHS",
    "PLACEMENT",
    "Action",
    "Batch",
    "CheckedMember",
    "Demand",
    "InternalForces",
    "MembersOutcome",
    "by_formula",
    "check_demands",
    "solved_actions",
]
