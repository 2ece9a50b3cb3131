"""The forces of the `footings` block, and what they leave out or contradict."""

from collections.abc import Iterator

import numpy as np

from keiryo.calc.check import Check, unchecked
from keiryo.calc.notice import Notice
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.footings.demand import FootingDemand
from keiryo.design.members.typed import NO_FORCES, NOT_LONG, ONE_LOAD, PERMANENT
from keiryo.design.verdicts import Case
from keiryo.project.blocks.footings import Footing, FootingType
from keiryo.project.blocks.members import NO_FORCE
from keiryo.rules.mechanics import FORCES

_NOT_COMBINED = Text(
    "ケース「{case}」は単独の荷重です。基礎の検定は足し合わせられないため、"
    "`G+{case}` のように組み合わせた応力を入力してください。",
    "The case '{case}' is one load alone, and the checks of a footing do not add up. Give the "
    "combined forces, as `G+{case}`.",
)
_NO_LONG_TERM = Text(
    "長期のケースの入力がなく、基礎の長期の検定は含まない。",
    "No long-term case is given, so the footing is not checked for the long term.",
)
_ALWAYS_PULLED = Text(
    "基礎の軸力は圧縮を正とする。長期の軸力はすべて負であり、引抜きとして検定した。",
    "A footing's axial force is positive in compression. Every long-term one is negative, and is "
    "checked as a pull.",
)
_OPPOSED = Text(
    "モーメントとせん断力が異符号のケースがあり、基礎を互いに逆向きに倒すものとして検定した。",
    "A moment and its shear have opposite signs, and are taken to tip the footing opposite ways.",
)
_AXIAL_APART = Text(
    "埋め込んだ柱と基礎の間の軸力の伝達（引抜きと押抜き）は、この基礎の検定には含まない。",
    "The hold of the block on its column, against pulling out and punching through, is no part "
    "of this check.",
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


def notices(footing: Footing) -> Iterator[Notice]:
    """What may be meant, but is more often a slip or is easily overlooked."""
    rows = footing.forces
    thrusts = [row.N for row in rows if row.term is Term.LONG]
    # Reactions by the right-hand rule have opposite signs. Only a pad is relieved by that.
    is_opposed = any(row.Mx * row.Q < 0 or row.My * row.Qx < 0 for row in rows)
    for holds, message in (
        (not thrusts, _NO_LONG_TERM),
        (thrusts and max(thrusts) < 0, _ALWAYS_PULLED),
        (is_opposed and footing.type is FootingType.ISOLATED, _OPPOSED),
        (footing.post and any(row.N for row in rows), _AXIAL_APART),
    ):
        if holds:
            yield Notice(message, (footing.id,))
