"""The structural factor Ds of a storey: which table applies, and which cell.

The cell follows from the storey's groups and its βu: as given, from its members, or the worse of
both.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from keiryo.calc.clause import Clause
from keiryo.calc.fact import Fact
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, join
from keiryo.design.needs import ASSUMED, Uncheckable, lacking, need
from keiryo.design.storeys.outcome import MemberGroup, RankedMember, named
from keiryo.design.storeys.ranks import GIVEN
from keiryo.project.blocks.storeys import Part, Storey, Structure
from keiryo.project.context import Context
from keiryo.project.entries import is_given
from keiryo.rules.notification_1792 import clauses, tables
from keiryo.rules.notification_1792.groups import group_rank, wall_share
from keiryo.rules.notification_1792.ranks import Rank, Ranking
from keiryo.rules.notification_1792.tables import DsCell, DsTable, FrameForm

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

WALL_SHARE = Fact(
    "beta_u",
    wall_share.label,
    unfavourable=1.0,
    favourable=0.0,
    meaning=Text(
        "最も低い種別の筋かい・耐力壁が水平力をすべて負担",
        "braces or walls of the worst group carry everything",
    ),
)

_LABEL = tables.UNTESTED_WALL_DS.label
_FROM_TABLE = Text("表の網掛けの欄", "the shaded cell of the table")
_FROM_TESTS = Text("耐力壁の試験による入力値", "given, from the wall's tests")
_AT_LEAST = Text("入力値（告示の値 {Ds:g} 以上）", "given; at least the notification's {Ds:g}")
_RAISED = Text(
    "入力値 {Ds:g} は告示の値を下回り、`study` の記載がないため採用しない",
    "the given {Ds:g} is lower and no `study` is named, so it is not used",
)
_OR_STUDY = Text(
    "入力した Ds によるときは、その根拠を `study` に記入してください。",
    " To rely on the Ds given, name its source under `study`.",
)
_TABLES_1995 = {
    Structure.TIMBER: tables.TIMBER_1995,
    Structure.STEEL: tables.STEEL_1995,
    Structure.SRC: tables.SRC_1995,
}


@dataclass(eq=False)
class FactorSearch:
    """Puts Ds on the sheet. What it found on the way is kept even if it cannot finish."""

    context: Context
    storey: Storey
    members: Sequence[RankedMember]
    sheet: Sheet
    groups: dict[MemberGroup, Ranking] = field(default_factory=dict)
    cell: DsCell | None = None

    def run(self) -> None:
        """Raises `Uncheckable` if the input does not settle Ds."""
        storey, sheet, given = self.storey, self.sheet, self.storey.Ds
        if storey.structure is Structure.LIGHT_GAUGE:
            if given is None:
                sheet.use("Ds", tables.UNTESTED_WALL_DS)
            else:
                note = storey.study or _FROM_TESTS
                sheet.state("Ds", given, "", clauses.SHEATHED_WALLS, _LABEL, note=note)
        elif given is not None and storey.study:
            sheet.state("Ds", given, "", clauses.STUDY, _LABEL, note=storey.study)
        else:
            self._by_notification(given)

    def _by_notification(self, given: float | None) -> None:
        try:
            self.cell = self._cell()
        except Uncheckable as lack:
            if given is None:
                raise
            if given < tables.GREATEST_DS:
                raise Uncheckable(lack.reason + _OR_STUDY, lack.keys) from None
            note = _AT_LEAST.format(Ds=tables.GREATEST_DS)
            self.sheet.state("Ds", given, "", None, _LABEL, note=note)
            return
        flat = tables.LIGHT_TIMBER_DS
        if self.cell is None and given is None:
            self.sheet.use("Ds", flat)
            return
        least = self.cell.Ds if self.cell else self.sheet.use("Ds_min", flat)
        note = _FROM_TABLE
        if given is not None:
            note = _AT_LEAST.format(Ds=least) if given >= least else _RAISED.format(Ds=given)
        clause = self.cell.table.clause if self.cell else flat.clause
        using = [name for name in ("beta_u", "Ds_min") if name in self.sheet]
        self.sheet.state("Ds", max(least, given or 0), "", clause, _LABEL, using=using, note=note)

    def _cell(self) -> DsCell | None:
        """None for timber outside 第二第1項, which has one value and no table."""
        if self.storey.edition == 1995:
            return self._by_class(_TABLES_1995.get(self.storey.structure, tables.OTHER_1995))
        match self.storey.structure:
            case Structure.STEEL:
                return self._steel()
            case Structure.RC:
                return self._concrete(tables.RC, tables.RC_WALLS)
            case Structure.SRC:
                return self._concrete(tables.SRC, tables.SRC_WALLS)
            case Structure.TIMBER:
                return self._timber()
        return self._by_class(tables.OTHER)

    def _group(self, group: MemberGroup) -> Rank:
        self.groups[group] = _find_group(group, self.storey, self.members)
        return self.groups[group].rank

    def _wall_share(self) -> float:
        return _find_wall_share(self.storey, self.members, self.sheet)

    def _lateral(self, group: MemberGroup, worst: Rank) -> tuple[Rank | None, float]:
        """The group of the braces or walls, if they carry anything, and βu."""
        if self._tells_of(group):
            beta_u = self._wall_share()
            return self._group(group) if beta_u else None, beta_u
        beta_u = self.context.assume(WALL_SHARE, self.storey)
        self.sheet.state("beta_u", beta_u, "", None, wall_share.label, note=ASSUMED)
        if beta_u:
            self.groups[group] = Ranking(worst, None, ASSUMED)
        return worst if beta_u else None, beta_u

    def _tells_of(self, group: MemberGroup) -> bool:
        """A list of columns does, and so does a group that is written as absent."""
        storey = self.storey
        kinds = {member.kind for member in storey.members}
        is_written = is_given(self.context.source.data, (*storey.entry, group.value))
        said = (storey.beta_u, storey.form, getattr(storey, group.value)) != (None, None, None)
        return said or is_written or not kinds.isdisjoint((Part.COLUMN, *LATERAL))

    def _has_lateral(self) -> bool:
        return any(ranked.member.kind in LATERAL for ranked in self.members)

    def _by_class(self, table: DsTable) -> DsCell:
        return tables.class_cell(table, *need(self.storey, "ductility", "form"))

    def _steel(self) -> DsCell:
        frame = self._group(MemberGroup.FRAME)
        if self.storey.brace_group is Rank.A and not self._has_lateral():
            # The row of group A holds whatever βu is.
            if self.storey.beta_u is not None:
                self._wall_share()
            return tables.steel_cell(frame, self._group(MemberGroup.BRACES), 0)
        return tables.steel_cell(frame, *self._lateral(MemberGroup.BRACES, worst=Rank.C))

    def _concrete(self, framed: DsTable, walled: DsTable) -> DsCell:
        if self.storey.wall_structure:
            return tables.walled_cell(walled, self._group(MemberGroup.WALLS))
        frame = self._group(MemberGroup.FRAME)
        return tables.framed_cell(framed, frame, *self._lateral(MemberGroup.WALLS, worst=Rank.D))

    def _timber(self) -> DsCell | None:
        storey = self.storey
        if storey.heavy_timber:
            members, joints = self._group(MemberGroup.FRAME), self._group(MemberGroup.JOINTS)
            settled = storey.form is FrameForm.BRACED or (
                storey.form is not None and storey.beta_u is None and not self._has_lateral()
            )
            beta_u = 0.0 if settled else self._wall_share()
            return tables.timber_cell(members, joints, storey.form, beta_u)
        if storey.heavy_timber is None and (storey.frame_group or storey.joint_group):
            raise lacking("heavy_timber")
        if storey.ductility is None:
            return None
        if not storey.study:
            raise lacking("study")
        return self._by_class(tables.TIMBER_BY_STUDY)


def _find_group(group: MemberGroup, storey: Storey, members: Sequence[RankedMember]) -> Ranking:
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


def _find_wall_share(storey: Storey, members: Sequence[RankedMember], sheet: Sheet) -> float:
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
