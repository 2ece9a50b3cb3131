"""What a building stands on, other than its foundation: concrete storeys and existing walls."""

from collections.abc import Iterator

from keiryo.analysis.building import BuildingListing
from keiryo.calc.notation import symbol
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome
from keiryo.report.chapters.building.common import DIRECTION, PLACE, STOREY, kilo
from keiryo.report.document import (
    Block,
    Chapter,
    Column,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.parts import CASE, verdict_table, workings
from keiryo.rules import mixed

_ON_THE_PODIUM = Text(
    "各荷重ケースの合力で、モーメントは {storey} の頂部の高さにおける通り芯の原点まわりである。"
    "位置ごとの力は「応力計算」の基礎反力に示す。",
    "The resultant of each case, with its moments about the grid's origin at the top of {storey}. "
    "The force at each place is among the reactions under 'Forces'.",
)
_ON_THE_WALL = Text(
    "各点が既存壁に及ぼす力の、組合せ後の最大値（kN）である。引張は壁から離れる向きである。",
    "The greatest forces (kN) that each point puts on the wall, over the combinations. A pull is "
    "away from the wall.",
)
_WAYS = (
    Text("下向き", "Down"),
    Text("上向き", "Up"),
    Text("壁沿い", "Along"),
    Text("引張", "Pull"),
    Text("圧縮", "Push"),
)


def concrete_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    if not outcome.model.concrete:
        return []
    clause, checks = mixed.CONCRETE_STOREYS, outcome.concrete
    top = _ON_THE_PODIUM.format(storey=outcome.model.concrete[-1].id)
    blocks: list[Block] = [
        Subsection(
            Text("入力値", "Given values"),
            [Paragraph((clause.taken, " ", clause)), _given(outcome)],
        ),
        Subsection(
            Text("上部の階から受ける力", "Forces from the storeys above"),
            [Paragraph(top), _resultants(outcome)],
        ),
    ]
    if checks:
        worked = workings((check for check in checks if check.working), named=True)
        blocks.append(Subsection(checks[0].rule.label, [verdict_table(checks), *worked]))
    return [Chapter(clause.topic, blocks)]


def existing_wall_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    if not (forces := outcome.strength.on_existing_walls):
        return
    terms = [term for term in Term if any(case.term is term for case in forces[0].cases)]
    columns = [Column(way, group=term.label) for term in terms for way in _WAYS]
    rows: list[list[Inline]] = [
        [each.hold.id, *(kilo(force) for term in terms for force in each.extremes(term))]
        for each in forces
    ]
    clause = mixed.EXISTING_WALL
    blocks: list[Block] = [Paragraph((clause.taken, " ", clause)), Paragraph(_ON_THE_WALL)]
    title = Text("既存壁に作用する力", "Forces on the existing wall")
    yield Subsection(title, [*blocks, Table([Column(PLACE), *columns], rows)])


def _given(outcome: BuildingOutcome) -> Table:
    rows: list[list[Inline]] = [
        [
            *(storey.id, "XY"[storey.axis], Number(storey.height, 0)),
            *(Number(storey.block.weight, 1), Number(storey.along.stiffness, 1)),
            *(kilo(storey.shear, 1), storey.block.source or None),
        ]
        for storey, _ in outcome.storeys.concrete
    ]
    columns = [
        *(Column(STOREY), DIRECTION, Column(symbol("h"), "mm")),
        Column(Text("重量", "Weight"), "kN"),
        Column(Text("剛性", "Stiffness"), "kN/mm"),
        Column(symbol("Q"), "kN"),
        Column(Text("出典", "Source")),
    ]
    return Table(columns, rows)


def _resultants(outcome: BuildingOutcome) -> Table:
    rows: list[list[Inline]] = [
        [case, *(Number(round(value, 1) + 0.0, 1) for value in own)]
        for case, own in BuildingListing(outcome.path).at_the_feet.items()
    ]
    columns = [
        Column(kind + axis, unit) for kind, unit in (("F", "kN"), ("M", "kN·m")) for axis in "XYZ"
    ]
    return Table([Column(CASE), *columns], rows)
