"""The rank of a group of members (部材群としての種別), and the share βu of braces and walls."""

from collections.abc import Sequence

from keiryo.calc.clause import Clause
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.rules.notification_1792.clauses import NO_SHARE
from keiryo.rules.notification_1792.ranks import Rank, Ranking, RankLimit, listed

_STRENGTH_OF = Text("種別 {rank} の水平耐力の和", "Strength of rank {rank}")
_NEGLIGIBLE = 1e-6
"""kN. An analysis leaves rounding error in a pin-ended column."""
_NO_STRENGTH = Text(
    "水平力を負担しないため、最も低い種別による", "They carry no shear, so the worst rank is taken"
)
_NONE_LEFT = Text(
    "種別 {rank} を除くと水平耐力が残らない", "No strength is left once rank {rank} is left out"
)


@formula("gamma_A", "", None, "種別 A の耐力の割合", "Share of rank A")
def ductile_share(QA: Value, QB: Value, QC: Value) -> Value:
    return QA / (QA + QB + QC)


@formula("gamma_C", "", None, "種別 C の耐力の割合", "Share of rank C")
def brittle_share(QA: Value, QB: Value, QC: Value) -> Value:
    return QC / (QA + QB + QC)


@formula("beta_u", "", None, "筋かい・耐力壁の水平耐力の割合", "Share of braces and walls")
def wall_share(Qw: Value, Qu: Value) -> Value:
    return Qw / Qu


def group_rank(members: Sequence[tuple[Rank, float]], prefix: str, clause: Clause) -> Ranking:
    """From each member's rank and lateral strength in kN. Rank D is left out of the sums."""
    sheet = Sheet()
    for rank in (Rank.A, Rank.B, Rank.C):
        strength = sum(strength for own, strength in members if own is rank)
        sheet.state(f"Q{rank}", strength, "kN", None, _STRENGTH_OF.format(rank=prefix + rank))
    if all(strength < _NEGLIGIBLE for _, strength in members):
        return Ranking(max(rank for rank, _ in members), NO_SHARE, _NO_STRENGTH)
    if all(strength < _NEGLIGIBLE for rank, strength in members if rank is not Rank.D):
        return Ranking(Rank.D, clause, _NONE_LEFT.format(rank=prefix + Rank.D))
    gamma_A = float(sheet.derive(ductile_share, clause=clause))
    gamma_C = float(sheet.derive(brittle_share, clause=clause))
    for_A = [RankLimit("γA", gamma_A, 0.5, at_least=True), RankLimit("γC", gamma_C, 0.2)]
    for_C = RankLimit("γC", gamma_C, 0.5, at_least=True)
    if all(condition.holds for condition in for_A):
        return Ranking(Rank.A, clause, listed(for_A), sheet)
    if for_C.holds:
        return Ranking(Rank.C, clause, listed([for_C]), sheet)
    missed = [condition for condition in for_A if not condition.holds]
    return Ranking(Rank.B, clause, listed([*missed, for_C]), sheet)
