"""The rank that one member earns by itself."""

from dataclasses import replace

from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.needs import Uncheckable, need
from keiryo.design.storeys.steel import steel_rank
from keiryo.project.blocks.storeys import Part, Storey, StoreyMember, Structure
from keiryo.project.context import Context
from keiryo.rules.notification_1792 import clauses, concrete, timber
from keiryo.rules.notification_1792.ranks import Failure, Rank, Ranking
from keiryo.rules.notification_1792.steel import UNLISTED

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
