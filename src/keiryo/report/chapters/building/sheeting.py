"""The maker's table for sheeting, and the spans that are held to it."""

from collections.abc import Sequence

from keiryo.calc.text import TERMS, Text
from keiryo.design.building import CheckedSheeting
from keiryo.project.blocks.building.sheeting import SheetingRow
from keiryo.report.document import Block, Column, Inline, Number, Table
from keiryo.report.parts import filled_table

_TABLES = {
    True: Text("許容荷重表（連続支持）", "Allowable loads, continuous spans"),
    False: Text("許容荷重表（単純支持）", "Allowable loads, single spans"),
}


def sheeting_blocks(checked: CheckedSheeting | None) -> list[Block]:
    if checked is None:
        return []
    given = checked.sheeting
    name = Text("　", ": ") + given.name if given.name else ""
    tables = ((given.table, given.continuous), (given.single_span_table, False))
    made = [_allowable(rows, _TABLES[continuous] + name) for rows, continuous in tables if rows]
    runs: list[list[Inline]] = [
        [f"{run.overhangs[0]:g}", " + ".join(f"{s:g}" for s in run.spans), f"{run.overhangs[1]:g}"]
        for run in checked.runs
    ]
    overhang = Column(Text("はね出し", "Overhang"), "mm", align="right")
    columns = [overhang, Column(TERMS["スパン"], "mm", align="center"), overhang]
    caption = Text(
        "検定したスパンの並び（各項目は最も厳しいものを示す）",
        "The rows of spans that are checked; each rule is shown at its worst",
    )
    return [*made, Table(columns, runs, caption)]


def _allowable(rows: Sequence[SheetingRow], caption: Text) -> Table:
    loads = (
        Text("短期許容正圧", "Pressure, short term"),
        Text("短期許容負圧", "Suction, short term"),
        Text("長期許容正圧", "Pressure, long term"),
    )
    columns = [Column(TERMS["スパン"], "mm"), *(Column(label, "N/m²") for label in loads)]
    values = ((row.span, row.pressure, row.suction, row.long_term_pressure) for row in rows)
    cells: list[list[Inline]] = [[Number(v, 0) if v else None for v in own] for own in values]
    return filled_table(columns, cells, caption)
