"""The rank that a member earns by itself, and the worse one that a column may adopt.

A column takes the worst rank among the members that hinge at its joints. Joints are matched by name
over all the storeys of one direction, so a column meets the beams of the floor below and the column
above. Where a column or a beam names no joints, it is taken to meet every beam or column of its
storey.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text, join
from keiryo.calc.units import KN, KN_M
from keiryo.design.needs import Uncheckable, need
from keiryo.design.storeys.outcome import RankedMember
from keiryo.design.storeys.steel import steel_rank
from keiryo.project.blocks.storeys import Hinge, Part, Storey, StoreyMember, Structure
from keiryo.project.context import Context
from keiryo.rules.notification_1792 import clauses, concrete, timber
from keiryo.rules.notification_1792.clauses import RC_HINGES, STEEL_HINGES
from keiryo.rules.notification_1792.ranks import Failure, Rank, Ranking
from keiryo.rules.notification_1792.steel import UNLISTED

_CLAUSES = {Structure.STEEL: STEEL_HINGES, Structure.RC: RC_HINGES}
_TAKEN_FROM = Text("接合される {ids} の種別による", "Takes the rank of {ids} at its joints")
_MOST_NAMED = 3

Meeting = tuple[RankedMember, bool]
"""A member at a joint, and whether it may hinge there."""

GIVEN = TERMS["入力値"].lowered

_NO_TABLE = Text(
    "{structure}の階の{kind}には種別の表がありません。`rank` を入力してください。",
    "No table ranks a {kind} in {structure} storeys. Give `rank`.",
)
_UNRANKED = Text("種別を定めない部材", "Such a member has no rank")
_GIVEN_BETTER = Text("。入力値 {rank} は採用しない", "; the given {rank} is not used")
_NOT_CONCRETE_FAILURE = Text(
    "`failure` には flexural、shear、brittle のいずれかを入力してください。",
    "Give `failure` as flexural, shear or brittle.",
)


def own_rank(member: StoreyMember, storey: Storey, context: Context) -> Ranking:
    """As given, unless a table gives a worse one. Raises `Uncheckable` if neither settles it."""
    try:
        derived = _derived(member, storey, context)
    except Uncheckable as lack:
        if member.rank is None:
            keys = ((*member.entry, key) if isinstance(key, str) else key for key in lack.keys)
            raise Uncheckable(lack.reason, keys) from None
        return Ranking(member.rank, None, GIVEN)
    if member.rank is None or member.rank is derived.rank:
        return derived
    if member.rank > derived.rank or derived is UNLISTED:
        return Ranking(member.rank, None, GIVEN)
    return replace(derived, reason=derived.reason + _GIVEN_BETTER.format(rank=member.rank))


def _derived(member: StoreyMember, storey: Storey, context: Context) -> Ranking:
    match storey.structure, member.kind:
        case Structure.TIMBER, Part.JOINT:
            return _timber_joint(member)
        case Structure.TIMBER, Part.COLUMN | Part.BEAM:
            return timber.timber_member_rank(*need(member, "force_ratio"))
        case Structure.STEEL, Part.COLUMN | Part.BEAM | Part.BRACE:
            return steel_rank(member, context)
        case Structure.RC, Part.COLUMN | Part.BEAM | Part.WALL:
            return _rc_member(member, storey, context.sheet())
        case Structure.SRC, Part.COLUMN:
            N, N0, sM0, M0, _ = need(member, "N", "N0", "sM0", "M0", "failure")
            return concrete.src_column_rank(N / N0, sM0 / M0, _concrete_failure(member))
        case Structure.SRC, Part.WALL:
            return concrete.src_wall_rank(_concrete_failure(member))
        case (Structure.SRC, Part.BEAM) | (Structure.TIMBER, _) | (_, Part.JOINT):
            raise Uncheckable(_UNRANKED)
    reason = _NO_TABLE.format(structure=storey.structure.label, kind=member.kind.label)
    raise Uncheckable(reason, ["rank"])


def _timber_joint(member: StoreyMember) -> Ranking:
    (failure,) = need(member, "failure")
    if failure is Failure.BOLT_YIELD:
        return timber.bolted_joint_rank(*need(member, "thickness", "bolt"))
    return timber.unbolted_joint_rank(failure)


def _concrete_failure(member: StoreyMember) -> Failure:
    failure: Failure = need(member, "failure")[0]
    if not (failure is Failure.FLEXURAL or failure.is_sudden):
        raise Uncheckable(_NOT_CONCRETE_FAILURE)
    return failure


def _rc_member(member: StoreyMember, storey: Storey, sheet: Sheet) -> Ranking:
    is_wall = member.kind is Part.WALL
    failure = _concrete_failure(member)
    if failure.is_sudden:
        return Ranking(Rank.D, clauses.RC_WALL if is_wall else clauses.RC_MEMBER, failure.label)
    of_column = ("N", "pt", "M" if member.M else "h0") if member.kind is Part.COLUMN else ()
    keys = ("Q", "b", "D", "Fc", *of_column)
    scales = {"Q": KN, "N": KN, "M": KN_M}
    values = zip(keys, need(member, *keys), strict=True)
    sheet.give(**{key: value * scales.get(key, 1) for key, value in values})
    if is_wall:
        return concrete.rc_wall_rank(sheet, wall_structure=storey.wall_structure)
    return concrete.rc_column_rank(sheet) if of_column else concrete.rc_beam_rank(sheet)


def adopt_ranks(
    storeys: Sequence[Storey], members: Sequence[Sequence[RankedMember]]
) -> list[list[RankedMember]]:
    """The members of each storey, with the rank that each column adopts."""
    joints: dict[tuple[str, str], list[Meeting]] = defaultdict(list)
    for storey, own in zip(storeys, members, strict=True):
        for ranked in own:
            if ranked.member.kind in (Part.COLUMN, Part.BEAM) and storey.structure in _CLAUSES:
                for sense, (joint, hinges) in product(
                    storey.direction.senses, _ends(ranked.member)
                ):
                    joints[sense, joint].append((ranked, hinges))

    def adopt(column: RankedMember, storey: Storey, beams: list[RankedMember]) -> RankedMember:
        ends = _ends(column.member)
        places = product(storey.direction.senses, (joint for joint, _ in ends))
        met = [meeting for place in places for meeting in joints[place]]
        loose = (beam for beam in beams if len(ends) < 2 or len(_ends(beam.member)) < 2)
        met += [(ranked, _may_hinge(ranked.member)) for ranked in (column, *loose)]
        return replace(column, adopted=_worst(column, met, storey))

    adopted = []
    for storey, own in zip(storeys, members, strict=True):
        beams = [ranked for ranked in own if ranked.member.kind is Part.BEAM]
        applies = storey.structure in _CLAUSES
        adopted.append(
            [
                adopt(r, storey, beams) if applies and r.member.kind is Part.COLUMN else r
                for r in own
            ]
        )
    return adopted


def _may_hinge(member: StoreyMember, spared: Hinge = Hinge.NONE) -> bool:
    """At an end that `spared` hinges leave whole. A sudden failure counts as a hinge."""
    fails = member.failure is not None and member.failure.is_sudden
    return fails or member.hinge not in (Hinge.NONE, spared)


def _ends(member: StoreyMember) -> list[tuple[str, bool]]:
    ends = ((member.start, Hinge.END), (member.end, Hinge.START))
    return [(joint, _may_hinge(member, far)) for joint, far in ends if joint is not None]


def _worst(column: RankedMember, met: list[Meeting], storey: Storey) -> Ranking | Uncheckable:
    # With no hinge at either joint the mechanism says nothing, so every member there counts.
    counted = [ranked for ranked, hinges in met if hinges] or [ranked for ranked, _ in met]
    ranks = []
    for ranked in counted:
        if isinstance(ranked.own, Uncheckable):
            return ranked.own if ranked is column else ranked.own.of(ranked.member.id)
        ranks.append(ranked.own.rank)
    worst = max(ranks)
    deciding = [ranked for ranked, rank in zip(counted, ranks, strict=True) if rank is worst]
    if any(ranked is column for ranked in deciding):
        return column.own
    ids = list(dict.fromkeys(ranked.member.id for ranked in deciding))[:_MOST_NAMED]
    return Ranking(worst, _CLAUSES[storey.structure], _TAKEN_FROM.format(ids=join(ids)))
