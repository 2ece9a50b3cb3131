"""The projecting parts of a building, and the load cases that lie on part of it."""

from collections.abc import Iterator, Sequence

from keiryo.analysis.building import LoadPath, Pattern
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, join
from keiryo.report.chapters.building.common import STOREY
from keiryo.report.document import (
    Block,
    Column,
    Inline,
    Number,
    Paragraph,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.parts import CLAUSE, calculation, filled_table
from keiryo.rules.loads.cases import directed

_IN_PLACE = Text(
    "荷重の一部であるケースは、次節の組合せで、その荷重の全体に代えても作用させる。",
    "A case that is part of a load also takes the place of all of it in the combinations that "
    "follow.",
)


def pattern_sections(path: LoadPath) -> Iterator[Subsection]:
    cases = path.actions.load_cases
    if not cases.patterns:
        return
    blocks: list[Block] = [_cases(path)]
    if cases.projections:
        blocks = [SideBySide([[_projections(path)], blocks], (3, 7))]
    blocks += [calculation(cases.shaking, "k_v")] if cases.shaking else []
    blocks += [Paragraph(_IN_PLACE, small=True)]
    yield Subsection(Text("部分的に作用する荷重", "Loads on part of the building"), blocks)


def _projections(path: LoadPath) -> Table:
    model = path.model
    rows: list[list[Inline]] = [
        [
            model.levels[each.root.level].id,
            model.grid.segment_name(each.place),
            directed(each.way),
            Number(each.reach, 0),
            Text("作用させる", "applied") if each.is_long else None,
        ]
        for each in path.actions.load_cases.projections
    ]
    columns = [
        Column(STOREY),
        Column(Text("支点の位置", "Last support")),
        Column(Text("向き", "Towards"), align="center"),
        Column(Text("突出長さ", "Reach"), "mm"),
        Column(Text("鉛直震度", "Vertical shaking"), align="center"),
    ]
    return filled_table(columns, rows, Text("突出部分", "Projecting parts"))


def _where(alike: Sequence[Pattern]) -> list[Text]:
    """Of a region, and then perhaps of the rest."""
    return [alike[0].where, *[Text("それ以外", "the rest")] * (len(alike) - 1)]


def _cases(path: LoadPath) -> Table:
    pairs = grouped(path.actions.load_cases.patterns, lambda each: id(each.region)).values()
    rows: list[list[Inline]] = [
        [join(each.case.name for each in own), join(_where(own)), own[0].clause] for own in pairs
    ]
    columns = [
        Column(Text("ケース", "Case")),
        Column(Text("作用する範囲", "Where it acts")),
        Column(CLAUSE),
    ]
    return Table(columns, rows, Text("部分的に作用する荷重ケース", "Partial load cases"))
