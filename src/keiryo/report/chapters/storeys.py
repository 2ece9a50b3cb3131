"""The chapter on ultimate strength: how each rank, group, Ds and Fes arose."""

from collections.abc import Hashable, Iterator, Sequence

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import Operator, plain, symbol
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.design import Uncheckable
from keiryo.design.storeys import RankedMember, StoreysOutcome, StoreyStrength, named
from keiryo.project.blocks.storeys import StoreyMember
from keiryo.report.document import (
    Block,
    Calculation,
    Cell,
    Chapter,
    Column,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.parts import (
    CLAUSE,
    RATIO,
    SUBJECT,
    VERDICT,
    calculation,
    verdict_cells,
    working,
)
from keiryo.report.voice import remark, stated
from keiryo.rules.notification_1792 import tables
from keiryo.rules.notification_1792.ranks import Ranking

_TITLE = Text("保有水平耐力の検討", "Ultimate lateral strength")
_METHOD = Text(
    "各階・各方向について、保有水平耐力 Qu が必要保有水平耐力 Qun = Ds·Fes·Qud 以上であることを"
    "確かめる。Ds 及び Fes は昭55建告1792による。",
    "In each storey and direction the ultimate strength Qu must reach Qun = Ds·Fes·Qud, with Ds "
    "and Fes by Notification 1792.",
)
_HEADING = Text(
    "{id}　{direction} 方向（{structure}）", "{id}, direction {direction} ({structure})"
)
_REASON = Text("判定の内容", "How it arose")
_MOST_LISTED = 20
_SUMMARY = (("Ds", 2), ("Rs", 3), ("Re", 3), ("Fes", 3), ("Qud", 1), ("Qun", 1), ("Qu", 1))
_CITED = Text("{topic}（{clause}）", "{topic} ({clause})")


def chapters(outcome: StoreysOutcome) -> list[Chapter]:
    return [Chapter(_TITLE, storey_blocks(outcome))]


def storey_blocks(outcome: StoreysOutcome) -> list[Block]:
    """The summary and a section for each storey, for this chapter or for a pushover's."""
    sections = [_section(result) for result in outcome.storeys]
    return [Paragraph(_METHOD), _summary(outcome.storeys), *sections]


def _summary(results: Sequence[StoreyStrength]) -> Table:
    columns: list[Column | Inline] = [
        TERMS["階"],
        Column(TERMS["方向"], align="center"),
        Text("構造", "Structure"),
        *(Column(symbol(name), "kN" if name.startswith("Q") else "") for name, _ in _SUMMARY),
        RATIO,
        VERDICT,
    ]
    rows: list[list[Cell | Inline]] = [
        [
            r.storey.id,
            str(r.storey.direction),
            r.storey.structure.label,
            *(Number(r.sheet.value(n) if n in r.sheet else None, places) for n, places in _SUMMARY),
            *verdict_cells(r.check),
        ]
        for r in results
    ]
    return Table(columns, rows, Text("保有水平耐力の一覧", "Ultimate strength of each storey"))


def _section(result: StoreyStrength) -> Subsection:
    storey = result.storey
    title = _HEADING.format(
        id=storey.id, direction=str(storey.direction), structure=storey.structure.label
    )
    return Subsection(title, list(_derivation(result)))


def _derivation(result: StoreyStrength) -> Iterator[Block]:
    if result.members:
        yield _member_table(result.members)
    for group, ranking in result.groups.items():
        if steps := ranking.sheet.steps():
            yield Calculation(steps, group.label)
    if result.groups:
        rows = [[group.label, *_ranking_cells(r)] for group, r in result.groups.items()]
        columns: list[Column | Inline] = [
            Text("部材群", "Group"),
            _REASON,
            Column(TERMS["種別"], align="center"),
            CLAUSE,
        ]
        yield Table(columns, rows, Text("部材群としての種別", "Ranks of the groups"))
    if result.cell is not None:
        yield _marked_table(result.cell)
    for sheet, name, row in result.measures:
        steps = sheet.steps(name, row=row)
        yield calculation(sheet, name, row=row, title=steps[-1].label)
    check = result.check
    yield Calculation(
        result.sheet.steps(), check.rule.label, check.rule.clause, check.shown, remark(check)
    )
    if result.drift is not None:
        yield working(result.drift)
    yield from map(working, result.further)


def _ranking_cells(
    ranking: Ranking | Uncheckable, prefix: str = "", values: Inline = ""
) -> list[Inline]:
    if isinstance(ranking, Uncheckable):
        return [stated(ranking.reason), None, None]
    return [(values, stated(ranking.reason)), prefix + ranking.rank, ranking.clause]


def _member_table(members: Sequence[RankedMember]) -> Table:
    """A row a member; in a long list, a row for all those whose rank arose alike."""
    columns: list[Column | Inline] = [
        Column(SUBJECT, width=11),
        Column(TERMS["部材"], width=16),
        Column(TERMS["本数"], width=6),
        Column((Operator("Σ"), symbol("Q")), "kN", width=8),
        Column(_REASON, width=50),
        Column(TERMS["種別"], align="center", width=6),
        Column(CLAUSE, width=15),
    ]
    kinds = grouped(members, _likeness if len(members) > _MOST_LISTED else id)
    rows: list[list[Cell | Inline]] = []
    for alike in kinds.values():
        ranked, count = alike[0], sum(each.member.count for each in alike)
        known = all(each.member.Q is not None for each in alike)
        shear = Number(sum(each.strength for each in alike) if known else None, 1)
        head = (named(alike), _description(ranked.member), Number(count, 0), shear)
        lines = [ranked.own] if ranked.adopted is ranked.own else [ranked.own, ranked.adopted]
        for place, line in enumerate(lines):
            spanning = [Cell(content, rows=len(lines)) for content in head if place == 0]
            rows.append([*spanning, *_ranking_cells(line, ranked.prefix, _values(line))])
    return Table(columns, rows, Text("部材の種別", "Ranks of the members"))


def _likeness(ranked: RankedMember) -> Hashable:
    adopted = ranked.adopted.rank if isinstance(ranked.adopted, Ranking) else None
    return _description(ranked.member), ranked.own.reason, adopted, ranked.adopted is ranked.own


def _values(ranking: Ranking | Uncheckable) -> Inline:
    """The stresses and strengths behind a rank, a line each."""
    steps = ranking.sheet.steps() if isinstance(ranking, Ranking) else []
    return tuple(
        (
            symbol(step.name),
            f" = {plain(step.numbers)} = " if step.numbers else " = ",
            Number(step.value, unit=step.unit),
            "\n",
        )
        for step in steps
        if step.numbers or step.clause is None
    )


def _description(member: StoreyMember) -> Words:
    size = f"{member.b:g}×{member.D:g}" if member.b and member.D else member.section
    grade = f"Fc{member.Fc:g}" if member.Fc else member.material
    return join((part for part in (member.kind.label, size, grade) if part), "\n")


def _marked_table(cell: tables.DsCell) -> Table:
    """The whole table of Ds, with the cell that was used shaded."""
    table = cell.table
    columns: list[Column | Inline] = [
        *table.row_heads,
        *(Column(title, align="center", group=table.column_head) for title in table.columns),
    ]
    rows: list[list[Cell | Inline]] = [
        [
            *(Cell(label, marked=row == cell.row) for label in labels),
            *(
                _ds_cell(Ds, used=(row, column) == (cell.row, cell.column))
                for column, Ds in enumerate(table.values[row])
            ),
        ]
        for row, labels in enumerate(table.rows)
    ]
    return Table(
        columns, rows, _CITED.format(topic=table.clause.topic, clause=table.clause.citation)
    )


def _ds_cell(Ds: float, *, used: bool) -> Cell:
    # Brackets as well as shading, which a copier may lose.
    return Cell(("［", Number(Ds, 2), "］") if used else Number(Ds, 2), marked=used, align="center")
