"""The `forces_from` block: members' forces in a table that another program wrote."""

from keiryo.calc.choice import Choice
from keiryo.calc.term import Term
from keiryo.project.fields import Block, Name, Number, key

KEY = "forces_from"


class AxialSign(Choice):
    COMPRESSION = "compression", "圧縮", "compression-positive", "圧縮正"
    TENSION = "tension", "引張", "tension-positive", "引張正"


class Combination(Block):
    """Cases of the table that act together."""

    id: Name = key("名称", "Name of the sum of cases", aliases=("name",))
    term: Term = key("期間", "Duration of that sum", aliases=("長短", "長期短期"))
    factors: dict[Name, Number] = key("係数", "Factor of each case of the table", min_length=1)


class ForcesFrom(Block):
    """A table with one row for each member and load case. Its forces are added to `members`."""

    file: Name | None = key(
        "ファイル", "CSV or xlsx file, from the project's folder; by default this workbook", None
    )
    sheet: Name | None = key(
        "シート", "Sheet of a workbook; by default all that hold forces", default=None
    )
    positive: AxialSign = key("軸力の正", "Which axial force is positive in the table")
    columns: dict[Name, Name] = key(
        "列", "The table's heading for a key, as in {id: Elem, Mx: M3}", default_factory=dict
    )
    units: dict[Name, Name] = key(
        "単位", "Units that the table does not state, as in {Mx: N·mm}", default_factory=dict
    )
    terms: dict[Name, Term] = key(
        "期間", "Term of each load case, if the table has no such column", default_factory=dict
    )
    reverse: tuple[Name, ...] = key(
        "符号反転", "Moments or shears whose sign is opposite to Keiryo's", default=()
    )
    combinations: tuple[Combination, ...] = key(
        "組合せ", "Sums of the table's cases, where these are single loads", default=()
    )
    ignore: tuple[Name, ...] = key(
        "無視する列", "Headings of columns, and names of SS7's tables, to leave out", default=()
    )
    ignore_members: tuple[Name, ...] = key(
        "対象外の部材", "Members of the table that are not to be checked; * is any text", default=()
    )
