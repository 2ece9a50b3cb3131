"""The forces of the `members` block, and what they leave out or contradict."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import accumulate, chain, pairwise
from operator import attrgetter
from typing import TypeGuard

import numpy as np

from keiryo.calc.check import Check, Working, judged, missing, unchecked
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.members.demand import COLUMNS, Demand, InternalForces
from keiryo.design.verdicts import Case
from keiryo.project.blocks.members import NO_FORCE, Member, MemberDesign
from keiryo.rules import mechanics
from keiryo.rules.members import Role

_forces_of = attrgetter(*COLUMNS[:-1])
_TO_N_AND_MM = np.array([KN, KN_M, KN_M, KN, KN, KN, 1])
_DEAD = frozenset(("G", "DL"))
PERMANENT = _DEAD | {"G+P", "DL+LL", "長期", "常時", "鉛直"}
ONE_LOAD = re.compile(r"P|LL|S|[+-]?[WK][XY]?[+-]?")

_ALL_ZERO = Text("応力はすべて 0 です。", "Every force is zero.")
NO_FORCES = Text(
    "どのケースにも応力がありません。`N`、`Mx`、`Q` などを入力してください（作用しなければ 0）。",
    "No case has a force. Give `N`, `Mx`, `Q` or another; 0 if none acts.",
)
NOT_LONG = Text(
    "ケース「{case}」は長期の荷重ですが、`term` が長期ではありません。"
    "`term` を long にするか、ケース名を直してください。",
    "The case '{case}' is a long-term load, but its `term` is not long. Make it so, or mend the "
    "name of the case.",
)
_NOT_COMBINED = Text(
    "ケース「{case}」は単独の荷重で、固定荷重と合わせると許容値を超えるおそれがあります。"
    "`G+{case}` のように、組み合わせた応力を入力してください。",
    "The case '{case}' is one load alone, and may not pass together with the dead load. Give the "
    "combined forces, as `G+{case}`.",
)
_HANGS = Text(
    "柱の長期の軸力がすべて引張です。`N` は圧縮を正として入力してください。"
    "吊り材であれば `role` を other にします。",
    "Every long-term axial force of this column is tension, but `N` is positive in compression. "
    "Mend the sign; or, for a hanger, set `role: other`.",
)


def typed_demands(members: Sequence[Member]) -> list[Demand]:
    rows = [row for member in members for row in member.forces]
    numbers = np.fromiter(chain.from_iterable(map(attrgetter(*COLUMNS), rows)), float)
    values, shared = numbers.reshape(-1, len(COLUMNS)) * _TO_N_AND_MM, cache(Case)
    forces = InternalForces([shared(row.case, row.term) for row in rows], values)
    edges = pairwise(accumulate((len(member.forces) for member in members), initial=0))
    return [
        Demand(member, member.id, member.role, member.length, forces.rows(slice(*own)), member.mark)
        for member, own in zip(members, edges, strict=True)
    ]


def is_typed(design: MemberDesign) -> TypeGuard[Member]:
    return isinstance(design, Member)


def omits_role(design: MemberDesign) -> bool:
    return is_typed(design) and "role" not in design.model_fields_set


def omits_reaction(design: MemberDesign) -> bool:
    """Whether it is a beam of which no case says what bears on the web, not even 0."""
    return is_typed(design) and design.role.is_beam and all(c.R is NO_FORCE for c in design.forces)


def check_forces(member: Demand, usage: Sequence[float]) -> Check | None:
    """A verdict on the forces themselves, where one is due. `usage` is each case's ratio."""
    if not member.forces.values[:, :-1].any():
        return _unloaded(member)
    doubt = _doubt(member.design, usage) if is_typed(member.design) else None
    return unchecked(member.id, mechanics.FORCES, doubt) if doubt else None


def _doubt(member: Member, usage: Sequence[float]) -> Text | None:
    """A name counts only where the member would not pass as the name has it."""
    # A table of forces adds the station after a space.
    loads = [case.case.partition(" ")[0] for case in member.forces]
    cases = list(zip(loads, member.forces, usage, strict=True))
    dead = max((ratio for load, _, ratio in cases if load in _DEAD), default=0)
    for load, case, ratio in cases:
        if load in PERMANENT and case.term is not Term.LONG and 1 / 1.5 < ratio <= 1:
            return NOT_LONG.format(case=case.case)
        if dead and ONE_LOAD.fullmatch(load):
            together = ratio + (dead if case.term is Term.LONG else dead / 1.5)
            if max(ratio, dead) <= 1 < together:
                return _NOT_COMBINED.format(case=load)
    if member.role in (Role.COLUMN, Role.STUD) and "role" in member.model_fields_set:
        thrusts = [case.N for case in member.forces if case.term is Term.LONG]
        if thrusts and max(thrusts) < 0:
            return _HANGS
    return None


def _unloaded(member: Demand) -> Check:
    """Forces of zero pass; forces that were left out do not."""
    if not member.forces:
        return missing(member.id, mechanics.FORCES, "forces")
    typed = member.design
    if is_typed(typed) and all(f is NO_FORCE for case in typed.forces for f in _forces_of(case)):
        first = (*member.entry, "forces", 0, "N")
        return unchecked(member.id, mechanics.FORCES, NO_FORCES, keys=[first])
    sheet = Sheet()
    sheet.state("ratio", 0, "", None, utilisation.label)
    return judged(
        member.id, mechanics.FORCES, Working(sheet), member.forces.cases[0].name, _ALL_ZERO
    )
