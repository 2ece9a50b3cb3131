"""The structural factor Ds of a storey: which table applies, and which cell."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from keiryo.calc.fact import Fact
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.design.needs import ASSUMED, Uncheckable, lacking, need
from keiryo.design.storeys.groups import LATERAL, find_group, find_wall_share
from keiryo.design.storeys.outcome import MemberGroup, RankedMember
from keiryo.project.blocks.storeys import Part, Storey, Structure
from keiryo.project.context import Context
from keiryo.project.entries import is_given
from keiryo.rules.notification_1792 import clauses, tables
from keiryo.rules.notification_1792.groups import wall_share
from keiryo.rules.notification_1792.ranks import Rank, Ranking
from keiryo.rules.notification_1792.tables import DsCell, DsTable, FrameForm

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
        self.groups[group] = find_group(group, self.storey, self.members)
        return self.groups[group].rank

    def _wall_share(self) -> float:
        return find_wall_share(self.storey, self.members, self.sheet)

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
