"""The chapter on the limit strength calculation: the damage limit and the safety limit."""

from collections.abc import Sequence

from keiryo.calc.check import Check, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.design.limit_strength import (
    DirectionResult,
    LimitState,
    LimitStrengthOutcome,
    StoreyMass,
)
from keiryo.report.chapters.p_delta import p_delta_sections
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
from keiryo.report.figures.limit_strength import spectra_chart, storey_curves
from keiryo.report.parts import RATIO, VERDICT, verdict_cells, verdict_table, workings
from keiryo.rules.loads.combinations import EXTREME

_METHOD = Text(
    "増分解析の荷重–変形関係を等価1質点系に置き換え、稀な地震による層せん断力 Qdni が損傷限界耐力 "
    "Qdi 以下で層間変形角が制限値以下であること、極めて稀な地震による層せん断力 Qsni が安全限界時の"
    "保有水平耐力 Qsi 以下であることを確かめる。",
    "The pushover curve is reduced to one mass on a spring. In a rare earthquake each storey's "
    "shear Qdni must stay within its damage-limit strength Qdi, and its drift within the limit; "
    "in a very rare one its shear Qsni must stay within its strength Qsi at the safety limit.",
)
_EXTREME = Text(
    "積雪荷重を 1.4 倍、風圧力を 1.6 倍した組合せで、各部の力が材料強度による耐力以下であることを"
    "確かめる（{clause}）。下表は主要な部材・耐力壁・接合部の結果である。根太・たるき・母屋・胴縁"
    "は、それぞれの検定の荷重ケースに含む。",
    "With 1.4 times the snow or 1.6 times the wind, no force may exceed its material strength "
    "({clause}). The table covers the main members, walls and joints; joists, rafters, purlins "
    "and girts have these combinations among their own load cases.",
)
_WORST_EXTREME = Text("検定項目ごとの最も厳しい結果", "The worst result of each check")
_CURVES = Text(
    "層せん断力と層間変形角（{direction}）。丸印は損傷限界と安全限界",
    "Storey shear against drift ({direction}), with the damage and safety limits ringed",
)
_DAMAGE, _SAFETY = TERMS["損傷限界"], TERMS["安全限界"]
_DIRECTION = Text("{direction} 方向", "Direction {direction}")
_CAUSE = Text(
    "{limit}の決定条件：{cause}。計算の内容は最も厳しい階について示す。",
    "{limit}: {cause}. The working is that of the worst storey.",
)
_SPECTRA = Text(
    "耐力曲線と要求スペクトル（{direction}）", "Capacity and demand spectra ({direction})"
)
_ON_SPECTRA = Text(
    "要求スペクトルは Z、Gs、p、q を含む。原点からの細線は安全限界固有周期 Ts を示す。",
    "The demand spectra include Z, Gs, p and q. The thin line from the origin is the period Ts.",
)
_RESPONSE = Text(
    "応答点（参考）: 代表変位 {Delta} mm、周期 {T} s、最大層間変形角 {theta}。",
    " Response, for reference: Δ = {Delta} mm, period {T} s, greatest drift angle {theta}.",
)


def chapters(outcome: LimitStrengthOutcome) -> list[Chapter]:
    blocks: list[Block] = [Paragraph(_METHOD)]
    if outcome.directions:
        blocks.append(_summary(outcome.directions))
    if without_curve := [check for check in outcome.checks if check.working is None]:
        blocks.append(verdict_table(without_curve))
    if outcome.extreme:
        by_rule = grouped(outcome.extreme, lambda check: check.rule.label)
        table = verdict_table(map(governing, by_rule.values()), _WORST_EXTREME)
        blocks.append(
            Subsection(EXTREME.topic, [Paragraph(_EXTREME.format(clause=EXTREME.citation)), table])
        )
    blocks += [_direction(result, outcome) for result in outcome.directions]
    blocks += p_delta_sections([check for result in outcome.directions for check in result.p_delta])
    return [Chapter(TERMS["限界耐力計算"], blocks)]


def _summary(results: Sequence[DirectionResult]) -> Table:
    of_damage = (("Td", "s", 3), ("Qd", "kN", 1))
    of_safety = (("Ts", "s", 3), ("Qs", "kN", 1), ("Df", "", 2), ("h", "", 3), ("Fh", "", 3))
    columns = [
        Column(TERMS["方向"], align="center"),
        *(Column(symbol(name), unit, group=_DAMAGE) for name, unit, _ in of_damage),
        Column(RATIO, group=_DAMAGE),
        Column(Text("変形角の検定比", "Drift ratio"), group=_DAMAGE),
        *(Column(symbol(name), unit, group=_SAFETY) for name, unit, _ in of_safety),
        Column(RATIO, group=_SAFETY),
        Column(VERDICT),
    ]
    rows: list[list[Cell | Inline]] = [
        [
            r.curve.direction,
            *(Number(r.damage.sheet.value(name), places) for name, _, places in of_damage),
            *(verdict_cells(governing(checks))[0] for checks in (r.damage.checks, r.drifts)),
            *(Number(r.safety.sheet.value(name), places) for name, _, places in of_safety),
            verdict_cells(governing(r.safety.checks))[0],
            verdict_cells(governing(r.checks))[1],
        ]
        for r in results
    ]
    return Table(columns, rows, Text("限界耐力計算の一覧", "Results in each direction"))


def _direction(result: DirectionResult, outcome: LimitStrengthOutcome) -> Subsection:
    direction, levels, remark = result.curve.direction, outcome.levels, _ON_SPECTRA
    if (response := result.response) is not None:
        remark += _RESPONSE.format(
            Delta=figures(response.value("Delta_s"), 3),
            T=figures(response.value("Ts"), 3),
            theta=_angle(response["theta_s"].max()),
        )
    spectra = spectra_chart(outcome.spectra(result), result.safety.sheet)
    damage = _limit(_DAMAGE, result.damage, levels, "d", governing(result.drifts))
    blocks: list[Block] = [
        Figure(storey_curves(result, levels), _CURVES.format(direction=direction)),
        Figure(spectra, _SPECTRA.format(direction=direction)),
        Paragraph(remark, small=True),
        Subsection(_DAMAGE, [*damage, _drifts(result.damage.sheet, levels, result.drifts)]),
        Subsection(_SAFETY, _limit(_SAFETY, result.safety, levels, "s")),
    ]
    return Subsection(_DIRECTION.format(direction=direction), blocks)


def _limit(
    name: Text, limit: LimitState, levels: Sequence[StoreyMass], x: str, *more: Check
) -> list[Block]:
    shown = (
        ("mi", "t", 2),
        (f"delta_{x}i", "mm", 2),
        (f"b{x}i", "", 3),
        (f"B{x}i", "", 3),
        (f"P{x}i", "kN", 1),
        (f"Q{x}ni", "kN", 1),
        (f"Q{x}i", "kN", 1),
    )
    columns: list[Column | Inline] = [
        TERMS["階"],
        Column(symbol(f"theta_{x}"), "rad", "right"),
        *(Column(symbol(quantity), unit) for quantity, unit, _ in shown),
        RATIO,
        VERDICT,
    ]
    rows: list[list[Cell | Inline]] = [
        [
            level.id,
            _angle(limit.sheet.value(f"theta_{x}", row)),
            *(Number(limit.sheet.value(quantity, row), places) for quantity, _, places in shown),
            *verdict_cells(limit.checks[row]),
        ]
        for row, level in enumerate(levels)
    ]
    return [
        Paragraph(_CAUSE.format(limit=name, cause=limit.cause)),
        Table(columns, rows[::-1], limit.checks[0].rule.label),
        *workings([governing(limit.checks), *more], named=True),
    ]


def _drifts(sheet: Sheet, levels: Sequence[StoreyMass], checks: Sequence[Check]) -> Table:
    angles = [Column(symbol(name), "rad", "right") for name in ("theta", "theta_max")]
    rows: list[list[Cell | Inline]] = [
        [
            level.id,
            *(_angle(sheet.value(name, row)) for name in ("theta", "theta_max")),
            *verdict_cells(checks[row]),
        ]
        for row, level in enumerate(levels)
    ]
    return Table([TERMS["階"], *angles, RATIO, VERDICT], rows[::-1], checks[0].rule.label)


def _angle(radians: float) -> str:
    """Rounded to the larger angle."""
    return f"1/{int(round(1 / radians, 6))}" if radians > 1e-6 else "0"
