"""Drift, 剛性率 and 偏心率, and the calculation that a route adds to them."""

from collections.abc import Iterator
from importlib import import_module

from keiryo.calc.check import Check, Rule
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome
from keiryo.report.chapters.building.common import FRAME, STOREY, kilo
from keiryo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.figures.building import balance_plan
from keiryo.report.parts import CASE, VERDICT, side_by_side, verdict_cells, verdict_table, working
from keiryo.rules import storey_measures as law
from keiryo.rules.mixed import SHARING

_DIRECTION = Column(Text("方向", "Along"), align="center")
_DRIFTS = Text(
    "層間変形角は各階で最大の柱・壁の値、剛性率は層せん断力を階の剛性で除した変位による。",
    "The drift angle is that of the worst column or wall of a storey. Rs takes the storey shear "
    "over the storey's stiffness.",
)
_OF_CONCRETE = Text(
    "鉄筋コンクリート造の階の層間変形角は、入力した剛性による剛心位置の値である。",
    "That of a concrete storey is at its centre of stiffness, from the stiffness that is given.",
)
_CENTRES = Text(
    "G はその階が支える地震用重量の重心、S は剛心である。面積は耐力壁線で囲まれた部分を示す。",
    "G is the centre of the seismic weight that the storey carries, and S its centre of stiffness. "
    "Any areas are those between wall lines.",
)


def storey_chapter(outcome: BuildingOutcome) -> Chapter:
    storeys = outcome.storeys.storeys
    if outcome.model.holds:
        checks = outcome.storeys.checks
        return Chapter(
            law.DRIFT_RULE.label, [verdict_table(checks), _worst(outcome, law.DRIFT_RULE)]
        )
    plans: list[Block] = [Figure(balance_plan(outcome.model, s), s.level.id) for s in storeys]
    drifts: list[Block] = [_drifts(outcome), Paragraph(_DRIFTS, small=True)]
    drifts += [Paragraph(_OF_CONCRETE, small=True)] * bool(outcome.model.concrete)
    drifts += [_worst(outcome, law.DRIFT_RULE), _worst(outcome, law.STIFFNESS_RULE)]
    balance: list[Block] = [
        _balance(outcome),
        *side_by_side(plans),
        Paragraph(_CENTRES, small=True),
    ]
    return Chapter(
        Text("層間変形角・剛性率・偏心率", "Drift and balance"),
        [
            Subsection(Text("層間変形角と剛性率", "Drift and stiffness ratio"), drifts),
            Subsection(
                law.ECCENTRICITY_RULE.label, [*balance, _worst(outcome, law.ECCENTRICITY_RULE)]
            ),
        ],
    )


def sharing_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    """The stiffness of the walls and of the frame, in each storey that has both."""
    rows: list[list[Inline]] = [
        [
            *(storey.layout.level.id, name),
            *map(
                kilo, (storey.totals(axis)[1], storey.frame_stiffness[axis], storey.stiffness[axis])
            ),
        ]
        for storey in reversed(outcome.path.lateral.storeys)
        for axis, name in enumerate("XY")
        if storey.layout.frame
    ]
    if outcome.model.is_mixed:
        titles = Text("耐力壁", "Shear walls"), FRAME, Text("合計", "Total")
        columns = [Column(title, "kN/mm", group=Text("剛性", "Stiffness")) for title in titles]
        blocks: list[Block] = [Paragraph((SHARING.reason, " ", SHARING))]
        blocks += [Table([Column(STOREY), _DIRECTION, *columns], rows)] * bool(rows)
        yield Subsection(SHARING.topic, blocks)


def ultimate_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    if outcome.ultimate is None:
        return []
    printer = import_module(f"keiryo.report.chapters.{outcome.ultimate.block}")
    return list(printer.chapters(outcome.ultimate))


def _check(outcome: BuildingOutcome, rule: Rule, storey: str, axis: str) -> Check:
    return next(
        c for c in outcome.storeys.checks if (c.rule, c.subject) == (rule, f"{storey} {axis}")
    )


def _worst(outcome: BuildingOutcome, rule: Rule) -> Block:
    def ratio(check: Check) -> float:
        at = check.working
        return at.sheet.value(at.name, at.row) if at else 0.0

    worst = max((check for check in outcome.storeys.checks if check.rule is rule), key=ratio)
    return working(worst, f"{worst.subject}　" + rule.label)


def _drifts(outcome: BuildingOutcome) -> Table:
    rows: list[list[Cell | Inline]] = []
    for index, axis in enumerate("XY"):
        for name, sway, Rs in reversed(outcome.storeys.along(index)):
            drift, stiffness = (
                _check(outcome, r, name, axis) for r in (law.DRIFT_RULE, law.STIFFNESS_RULE)
            )
            rows.append(
                [
                    *(axis, name, sway.case, kilo(sway.shear)),
                    *(Number(sway.greatest_drift, 2), Number(sway.height, 0)),
                    Cell(f"1/{sway.one_in:.0f}", align="right"),
                    verdict_cells(drift)[1],
                    *(Number(sway.drift, 2), Number(Rs, 3)),
                    verdict_cells(stiffness)[1],
                ]
            )
    angle, ratio = law.DRIFT_RULE.label, law.STIFFNESS_RULE.label
    columns = [
        *(_DIRECTION, Column(STOREY), Column(CASE), Column(symbol("Q"), "kN")),
        Column(symbol("delta"), "mm", group=angle),
        Column(symbol("h"), "mm", group=angle),
        Column(symbol("theta"), group=angle),
        Column(VERDICT, group=angle),
        Column(symbol("delta"), "mm", group=ratio),
        Column(symbol("Rs"), group=ratio),
        Column(VERDICT, group=ratio),
    ]
    return Table(columns, rows)


def _balance(outcome: BuildingOutcome) -> Table:
    rows: list[list[Cell | Inline]] = []
    for index, (axis, force, across) in enumerate(zip("XY", "xy", "yx", strict=True)):
        for storey in reversed(outcome.storeys.storeys):
            sheet = storey.balance
            names = f"{across}g", f"{across}s", f"e{across}", f"re{force}"
            check = _check(outcome, law.ECCENTRICITY_RULE, storey.level.id, axis)
            rows.append(
                [
                    *(axis, storey.level.id),
                    *(Number(sheet.value(name), 0) for name in names),
                    *(Number(storey.Re[index], 3), verdict_cells(check)[1]),
                ]
            )
    lengths = (
        Text("重心", "Mass centre"),
        Text("剛心", "Stiffness centre"),
        Text("偏心距離", "Eccentricity"),
        Text("弾力半径", "Elastic radius"),
    )
    columns = [_DIRECTION, Column(STOREY), *(Column(title, "mm") for title in lengths)]
    return Table([*columns, Column(symbol("Re")), VERDICT], rows)
