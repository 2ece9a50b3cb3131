"""What forces that were typed in leave out or contradict. Those of an analysis do neither."""

from collections.abc import Sequence
from operator import attrgetter

from keiryo.calc.check import Check, Status, Working, judged, missing, unchecked
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.project.blocks.members import NO_FORCE, Member
from keiryo.rules import mechanics

_forces_of = attrgetter("N", "Mx", "My", "Q", "Qx", "R")
_PERMANENT = frozenset(("G", "G+P", "長期", "常時"))

_ALL_ZERO = Text("応力はすべて 0 です。", "Every force is zero.")
_NO_FORCES = Text(
    "どのケースにも応力がありません。`N`、`Mx`、`Q` などを入力してください（作用しなければ 0）。",
    "No case has a force. Give `N`, `Mx`, `Q` or another; 0 if none acts.",
)
_NOT_LONG = Text(
    "ケース「{case}」は長期の荷重ですが、`term` が長期ではありません。"
    "`term` を long にするか、ケース名を直してください。",
    "The case '{case}' is a long-term load, but its `term` is not long. Make it so, or mend the "
    "name of the case.",
)


def is_typed(member: Member) -> bool:
    return member.entry[:1] == ("members",)


def omits_reaction(member: Member) -> bool:
    """Whether it is a beam of which no case says what bears on the web, not even 0."""
    is_beam = member.role.is_beam and is_typed(member)
    return is_beam and all(case.R is NO_FORCE for case in member.forces)


def check_forces(member: Member, checks: Sequence[Check]) -> Check | None:
    """A verdict on the forces themselves, if `checks` do not speak for them."""
    if not any(any(_forces_of(case)) for case in member.forces):
        return _unloaded(member)
    for case in member.forces if is_typed(member) else ():
        if case.case in _PERMANENT and case.term is not Term.LONG and exceeds(checks, 1 / 1.5):
            return unchecked(member.id, mechanics.FORCES, _NOT_LONG.format(case=case.case))
    return None


def exceeds(checks: Sequence[Check], ratio: float) -> bool:
    """Whether a stress is beyond that ratio, or does not pass at all."""
    stresses = (check for check in checks if not check.rule.detailing)
    return any(c.status is Status.UNCHECKED or (c.ratio or 0) > ratio for c in stresses)


def _unloaded(member: Member) -> Check:
    """Forces of zero pass; forces that were left out do not."""
    if not member.forces:
        return missing(member.id, mechanics.FORCES, "forces")
    if all(force is NO_FORCE for case in member.forces for force in _forces_of(case)):
        first = (*member.entry, "forces", 0, "N")
        return unchecked(member.id, mechanics.FORCES, _NO_FORCES, keys=[first])
    sheet = Sheet()
    sheet.state("ratio", 0, "", None, utilisation.label)
    return judged(member.id, mechanics.FORCES, Working(sheet), member.forces[0].case, _ALL_ZERO)
