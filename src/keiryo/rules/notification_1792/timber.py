"""第二: ranks of timber members and joints."""

from keiryo.calc.text import join
from keiryo.rules.notification_1792.clauses import TIMBER_JOINT, TIMBER_MEMBER
from keiryo.rules.notification_1792.ranks import Failure, Rank, Ranking, RankLimit, listed


def timber_member_rank(force_ratio: float) -> Ranking:
    """From the force at the mechanism over the member's strength by 材料強度."""
    spare = RankLimit("S/Su", force_ratio, 2 / 3)
    return Ranking(Rank.A if spare.holds else Rank.C, TIMBER_MEMBER, listed([spare]))


def unbolted_joint_rank(failure: Failure) -> Ranking:
    """For a joint whose bolts do not yield first."""
    rank = Rank.A if failure is Failure.EMBEDMENT else Rank.D
    return Ranking(rank, TIMBER_JOINT, failure.label)


def bolted_joint_rank(thickness: float, diameter: float) -> Ranking:
    """For a joint whose bolts yield before the timber splits or shears."""
    thick, medium = (RankLimit("t/d", thickness / diameter, k, at_least=True) for k in (12, 8))
    rank = Rank.B if thick.holds else Rank.C if medium.holds else Rank.D
    shown = {Rank.B: [thick], Rank.C: [thick, medium], Rank.D: [medium]}[rank]
    return Ranking(rank, TIMBER_JOINT, join([Failure.BOLT_YIELD.label, listed(shown)]))
