"""The groups of a storey and its βu: as given, from its members, or the worse of both."""

from collections.abc import Sequence

from keiryo.calc.clause import Clause
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, join
from keiryo.design.needs import Uncheckable, lacking, need
from keiryo.design.storeys.outcome import MemberGroup, RankedMember, named
from keiryo.design.storeys.ranks import GIVEN
from keiryo.project.blocks.storeys import Part, Storey, Structure
from keiryo.rules.notification_1792 import clauses
from keiryo.rules.notification_1792.groups import group_rank, wall_share
from keiryo.rules.notification_1792.ranks import Rank, Ranking
from keiryo.rules.notification_1792.tables import FrameForm

LATERAL = (Part.BRACE, Part.WALL)

_CLAUSES = {
    Structure.STEEL: clauses.STEEL_GROUP,
    Structure.RC: clauses.RC_GROUP,
    Structure.SRC: clauses.SRC_GROUP,
    Structure.TIMBER: clauses.TIMBER_GROUP,
}
_PREFIXES = {
    MemberGroup.FRAME: "F",
    MemberGroup.BRACES: "B",
    MemberGroup.WALLS: "W",
    MemberGroup.JOINTS: "S",
}
_STEEL_CONDITIONS = {
    "brace_joints": Text("筋かい端部の保有耐力接合", "brace joints that outlast the braces"),
    "frame_joints": Text("柱・はりの保有耐力接合", "joints that outlast the columns and beams"),
    "lateral_bracing": Text("はりの保有耐力横補剛", "enough lateral bracing of the beams"),
}
_NOT_MET = Text("{conditions}を満たさない", "It lacks {conditions}")
_COLLAPSES = Text(
    "種別 {rank} の部材（{ids}）を取り除くと局部崩壊が生ずるものとする",
    "Removing the {rank} members ({ids}) is taken to cause local collapse",
)
_WORST = Text("最も低い種別による（{ids}）", "The worst rank, that of {ids}")
_GIVEN_WORSE = Text(
    "入力値（部材から求めた種別は {rank}）", "As given; the members would give {rank}"
)
_WALL_STRENGTH = Text("筋かい・耐力壁の水平耐力の和", "Lateral strength of braces and walls")
_NO_WALLS = Text("筋かい・耐力壁の入力がない", "no brace or wall is given")


def find_group(group: MemberGroup, storey: Storey, members: Sequence[RankedMember]) -> Ranking:
    """Raises `Uncheckable` if the input does not settle it."""
    clause = _CLAUSES[storey.structure]
    own = [ranked for ranked in members if ranked.member.kind in _parts(group, storey)]
    if forced := _forced_to_D(group, storey, own, clause):
        return forced
    given: Rank | None = getattr(storey, group.value)
    try:
        derived = _derived(group, storey, own, clause)
    except Uncheckable:
        if given is None:
            raise
        return Ranking(given, None, GIVEN)
    if given is not None and given > derived.rank:
        return Ranking(given, None, _GIVEN_WORSE.format(rank=derived.rank), derived.sheet)
    if given is None and group is MemberGroup.FRAME and storey.structure is Structure.STEEL:
        braced = storey.beta_u or storey.brace_group or _lateral(members)
        need(storey, *list(_STEEL_CONDITIONS)[0 if braced else 1 :])
    return derived


def _parts(group: MemberGroup, storey: Storey) -> tuple[Part, ...]:
    if group is MemberGroup.FRAME:
        return (Part.COLUMN,) if storey.structure is Structure.SRC else (Part.COLUMN, Part.BEAM)
    return (Part.JOINT,) if group is MemberGroup.JOINTS else LATERAL


def _lateral(members: Sequence[RankedMember]) -> list[RankedMember]:
    return [ranked for ranked in members if ranked.member.kind in LATERAL]


def _forced_to_D(
    group: MemberGroup, storey: Storey, members: Sequence[RankedMember], clause: Clause
) -> Ranking | None:
    if storey.structure is Structure.TIMBER or group is MemberGroup.BRACES:
        return None
    if storey.structure is Structure.STEEL:
        unmet = [text for key, text in _STEEL_CONDITIONS.items() if getattr(storey, key) is False]
        if unmet:
            return Ranking(Rank.D, clause, _NOT_MET.format(conditions=join(unmet)))
    brittle = [r for r in members if isinstance(r.adopted, Ranking) and r.adopted.rank is Rank.D]
    if brittle and storey.local_collapse:
        reason = _COLLAPSES.format(rank=_PREFIXES[group] + Rank.D, ids=named(brittle))
        return Ranking(Rank.D, clause, reason)
    return None


def _derived(
    group: MemberGroup, storey: Storey, members: Sequence[RankedMember], clause: Clause
) -> Ranking:
    timber = storey.structure is Structure.TIMBER
    counted = [ranked for ranked in members if timber or ranked.member.kind is not Part.BEAM]
    if not counted:
        raise lacking(group.value, or_else=("members",))
    # A beam of unknown rank might be FD, which would put the whole group in D.
    for ranked in members:
        _rank(ranked)
    if timber:
        worst = max(map(_rank, counted))
        deciding = [ranked for ranked in counted if _rank(ranked) is worst]
        rank = Rank.C if group is MemberGroup.FRAME and worst is not Rank.A else worst
        return Ranking(rank, clause, _WORST.format(ids=named(deciding)))
    # Braces have no rank D, and none of them is left out of the sums.
    lowest = Rank.C if group is MemberGroup.BRACES else Rank.D
    shares = [(min(_rank(ranked), lowest), ranked.strength) for ranked in counted]
    return group_rank(shares, _PREFIXES[group], clause)


def _rank(ranked: RankedMember) -> Rank:
    if isinstance(ranked.adopted, Uncheckable):
        raise ranked.adopted.of(ranked.member.id)
    return ranked.adopted.rank


def find_wall_share(storey: Storey, members: Sequence[RankedMember], sheet: Sheet) -> float:
    """Put βu on the sheet. Ds never falls as βu rises, so the greater of two values is taken."""
    lateral = _lateral(members)
    if lateral and storey.Qu is not None and all(r.member.Q is not None for r in lateral):
        strength = sum(ranked.strength for ranked in lateral)
        if storey.beta_u is None or strength / storey.Qu > storey.beta_u:
            sheet.state("Qw", strength, "kN", None, _WALL_STRENGTH)
            return float(sheet.derive(wall_share))
    if storey.beta_u is None and (lateral or _may_have_walls(storey)):
        raise lacking("beta_u", or_else=("members[].Q", "Qu"))
    note = _NO_WALLS if storey.beta_u is None else GIVEN
    sheet.state("beta_u", storey.beta_u or 0.0, "", None, wall_share.label, note=note)
    return storey.beta_u or 0.0


def _may_have_walls(storey: Storey) -> bool:
    """Timber has no group of braces, so only its list of members can show that there are none."""
    if storey.structure is Structure.TIMBER:
        return not storey.members
    return bool(storey.brace_group or storey.wall_group) or storey.form not in (
        None,
        FrameForm.RIGID,
    )
