"""The forces of the `footings` block, and what they leave out or contradict."""

import numpy as np

from keiryo.calc.check import Check, unchecked
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.footings.demand import FootingDemand
from keiryo.design.members.typed import NO_FORCES, NOT_LONG, ONE_LOAD, PERMANENT
from keiryo.design.verdicts import Case
from keiryo.project.blocks.footings import Footing
from keiryo.project.blocks.members import NO_FORCE
from keiryo.rules.mechanics import FORCES

_NOT_COMBINED = Text(
    "ケース「{case}」は単独の荷重です。基礎の検定は足し合わせられないため、"
    "`G+{case}` のように組み合わせた応力を入力してください。",
    "The case '{case}' is one load alone, and the checks of a footing do not add up. Give the "
    "combined forces, as `G+{case}`.",
)


def typed_demand(footing: Footing) -> FootingDemand:
    rows = footing.forces
    return FootingDemand(
        id=footing.id,
        design=footing,
        cases=[Case(row.case, row.term) for row in rows],
        N=KN * np.array([row.N for row in rows]),
        Q=KN * np.array([(row.Qx, row.Q) for row in rows]).reshape(-1, 2),
        M=KN_M * np.array([(row.My, row.Mx) for row in rows]).reshape(-1, 2),
    )


def doubt_forces(footing: Footing) -> Check | None:
    """A verdict on the rows themselves, where one is due."""
    rows = footing.forces
    if rows and all(f is NO_FORCE for r in rows for f in (r.N, r.Mx, r.My, r.Q, r.Qx)):
        return unchecked(footing.id, FORCES, NO_FORCES, keys=[(*footing.entry, "forces", 0, "N")])
    has_dead = any(row.case in PERMANENT for row in rows)
    for row in rows:
        if row.case in PERMANENT and row.term is not Term.LONG:
            return unchecked(footing.id, FORCES, NOT_LONG.format(case=row.case))
        if has_dead and ONE_LOAD.fullmatch(row.case):
            return unchecked(footing.id, FORCES, _NOT_COMBINED.format(case=row.case))
    return None
