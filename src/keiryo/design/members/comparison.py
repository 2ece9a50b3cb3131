"""A member that took the eigenvalue route, checked again by formula for comparison."""

from copy import copy
from dataclasses import replace

from keiryo.design.members import eigen
from keiryo.design.members.check import CheckedMember, check_demands
from keiryo.rules.members import Buckling


def by_formula(checked: CheckedMember) -> CheckedMember | None:
    """None if no formula applies to its shape."""
    member, batch = checked.member, checked.batch
    if member.design.buckling is not Buckling.EIGEN:
        return None
    plain = replace(member, design=member.design.model_copy(update={"buckling": Buckling.FORMULA}))
    quiet = copy(batch.context)
    quiet.progress = lambda done, total: None
    (other,) = check_demands(quiet, [plain], batch.route).members
    return None if eigen.solved_actions(other.batch) else other
