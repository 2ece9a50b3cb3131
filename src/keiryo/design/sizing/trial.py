"""One block of a project, checked with some choice of sections."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias, cast

from keiryo.calc.check import Check, Status
from keiryo.design.members.check import CheckedMember, MembersOutcome
from keiryo.design.outcome import Outcome
from keiryo.design.purlins.check import CheckedPurlin, PurlinsOutcome
from keiryo.rules.mechanics import UNUSED

if TYPE_CHECKING:
    from keiryo.design.building import BuildingOutcome

Key: TypeAlias = tuple[str, str]
"""The subject of a check and the name of its rule."""


def key_of(check: Check) -> Key:
    return check.subject, check.rule.name


def faults(checks: Iterable[Check], excused: frozenset[Key]) -> list[Check]:
    """What fails, and what is unchecked without being `excused`.

    A key that a section leaves unused says nothing against that section.
    """
    return [
        check
        for check in checks
        if check.status is Status.NG
        or (
            check.status is Status.UNCHECKED
            and check.rule is not UNUSED
            and key_of(check) not in excused
        )
    ]


@dataclass(slots=True, eq=False)
class Placed:
    """The members of one mark, under their forces."""

    members: list[CheckedMember] = field(default_factory=list)
    purlins: list[CheckedPurlin] = field(default_factory=list)
    deflections: list[Check] = field(default_factory=list)
    """Those of `members`, which their block checks apart from them."""

    @property
    def checks(self) -> list[Check]:
        return [
            *(check for member in self.members for check in member.checks),
            *(check for purlin in self.purlins for check in purlin.checks),
            *self.deflections,
        ]


@dataclass(frozen=True, eq=False)
class Trial:
    block: str
    outcome: Outcome

    @cached_property
    def placed(self) -> dict[str, Placed]:
        """By the name of the mark."""
        placed: dict[str, Placed] = {}
        parts = self.outcome.walk()
        purlins = [p for part in parts if isinstance(part, PurlinsOutcome) for p in part.purlins]
        for checked in purlins:
            mark = checked.purlin.mark or checked.purlin.id
            placed.setdefault(mark, Placed()).purlins.append(checked)
        taken = {checked.member for checked in purlins}
        by_id = {}
        for each in (m for part in parts if isinstance(part, MembersOutcome) for m in part.members):
            if each not in taken:
                by_id[each.member.id] = placed.setdefault(
                    each.member.mark or each.member.id, Placed()
                )
                by_id[each.member.id].members.append(each)
        for check in self.outcome.checks:
            if check.rule.name == "deflection" and check.subject in by_id:
                by_id[check.subject].deflections.append(check)
        return placed

    @cached_property
    def excusable(self) -> frozenset[Key]:
        """What is unchecked for want of input that no section would supply.

        A member's own strength never is: a section must be shown to carry its load.
        """
        members = (
            each
            for p in self.placed.values()
            for each in (*p.members, *(q.member for q in p.purlins))
        )
        own = {check for each in members for check in each.checks if not check.rule.detailing}
        unchecked = (c for c in self.outcome.checks if c.status is Status.UNCHECKED)
        return frozenset(key_of(check) for check in unchecked if check not in own)

    @property
    def overall(self) -> list[Check]:
        """The checks that belong to no one mark, such as drift."""
        own = {check for placed in self.placed.values() for check in placed.checks}
        return [check for check in self.outcome.checks if check not in own]

    @property
    def tightest(self) -> Check | None:
        """The greatest ratio of those, detailing apart."""
        graded = (check for check in self.overall if check.ratio and not check.rule.detailing)
        return max(graded, key=lambda check: check.severity, default=None)

    @cached_property
    def lengths(self) -> dict[str, float]:
        """Of each mark's members together, in mm."""
        checked = {
            name: sum(each.member.length for each in placed.members)
            + sum(each.forces.beam.length for each in placed.purlins)
            for name, placed in self.placed.items()
        }
        if self.block == "building":
            return checked | cast("BuildingOutcome", self.outcome).model.lengths()
        return checked
