"""A member that took the eigenvalue route, checked again by formula for comparison."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from keiryo.calc.check import Check, Working
from keiryo.design.members import eigen
from keiryo.design.members.check import CheckedMember, check_demands
from keiryo.rules.members import Buckling

# For each check: its force, its buckling stress and its allowable stress on the sheet.
_COMPARED = {
    "compression": ("N", "sigma_c", "fc"),
    "bending_x": ("Mx", "sigma_bx", "fbx"),
    "bending_y": ("My", "sigma_by", "fby"),
}


class Strength(NamedTuple):
    """What one route finds for a check, in N and mm; None for what it does not use."""

    ratio: float
    capacity: float | None = None
    buckling: float | None = None
    allowable: float | None = None


class Comparison(NamedTuple):
    check: Check
    by_formula: Strength
    by_eigenvalue: Strength

    @property
    def gain(self) -> float:
        """The capacity by the eigenvalue route over that by formula."""
        return self.by_formula.ratio / self.by_eigenvalue.ratio


def compare_routes(checked: CheckedMember, checks: Iterable[Check]) -> list[Comparison] | None:
    """Those of its `checks` that buckling bears on, each in its own case by both routes.

    None if no formula applies to its shape.
    """
    if (other := _by_formula(checked)) is None:
        return None
    found = []
    for check in checks:
        if (at := check.working) and check.ratio and check.check in (*_COMPARED, "combined"):
            plain = Working(other.batch.sheet, at.name, at.row - checked.first_row)
            found.append(Comparison(check, _strength(check, plain), _strength(check, at)))
    return found


def _by_formula(checked: CheckedMember) -> CheckedMember | None:
    """Alone on its sheet."""
    member, batch = checked.member, checked.batch
    if member.design.buckling is not Buckling.EIGEN:
        return None
    plain = replace(member, design=member.design.model_copy(update={"buckling": Buckling.FORMULA}))
    (other,) = check_demands(batch.context.quiet(), [plain], batch.route).members
    return None if eigen.solved_actions(other.batch) else other


def _strength(check: Check, at: Working) -> Strength:
    sheet, ratio = at.sheet, at.sheet.value(at.name, at.row)
    if check.check not in _COMPARED:
        return Strength(ratio)
    force, *names = _COMPARED[check.check]
    used = {step.name for step in sheet.steps(at.name, row=at.row)}
    stresses = (sheet.value(name, at.row) if name in used else None for name in names)
    return Strength(ratio, abs(sheet.value(force, at.row)) / ratio, *stresses)
