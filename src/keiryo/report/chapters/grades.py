"""Which housing grades the calculation meets. It stands with the outline."""

from keiryo.calc.text import Text
from keiryo.design.grades import Finding, GradeResult, GradesOutcome
from keiryo.report.document import Block, Cell, Chapter, Column, Inline, Number, Paragraph, Table
from keiryo.report.parts import detailing_table
from keiryo.rules.loads.cases import Kind

_METHOD = Text(
    "地震力・風圧力・積雪荷重に下表の倍率を乗じて計算した。等級1は建築基準法の水準である。"
    "判定は本計算書に記載した検定の範囲に限り、そのすべてを満足することを条件とする。"
    "別途検討とした項目は、同じ倍率による検討を前提とする。",
    "The earthquake, wind and snow are multiplied as below. Grade 1 is the level of the Building "
    "Standard Law. A finding covers only the checks in this report, and needs all of them to pass. "
    "What is checked elsewhere is taken to be so under the same factors.",
)
_NO_AWARD = Text(
    "本計算書は等級の取得を証するものではない。等級は登録住宅性能評価機関が評価する。",
    "This report awards no grade. Only a registered housing performance assessment body does.",
)
_COMPANION = Text(
    "組合せの S は倍率を含む。風圧力・地震力と組み合わせる積雪荷重と地震用重量の積雪荷重は、"
    "倍率を乗じる前の値の 0.35 倍である。",
    "In the combinations S includes its factor. The snow that acts with wind or earthquake, and "
    "that in the seismic weight, are 0.35 of the snow without it.",
)
_FINDINGS = {
    Finding.MET: Text("この等級の計算を満足する", "The calculation for this grade is met"),
    Finding.MET_IN_PART: Text(
        "記載した部分は満足する（建築物全体の計算ではない）",
        "Met by the parts in this report, which are not a whole building",
    ),
    Finding.NOT_MET: Text("満足しない（NG の項目がある）", "Not met: some checks fail"),
    Finding.NOT_SHOWN: Text(
        "確認できていない（未検定の項目がある）", "Not shown: some are unchecked"
    ),
    Finding.NO_HEAVY_SNOW: Text(
        "対象外（多雪区域の指定がない）", "None: no heavy-snow area is stated"
    ),
    Finding.NO_LOAD: Text("対象外（この荷重による検定がない）", "None: no check has this load"),
}


def front_chapters(outcome: GradesOutcome) -> list[Chapter]:
    columns = [
        Column(Text("性能表示事項", "Performance")),
        Column(Text("目標とする等級", "Grade aimed at"), align="center"),
        Column(Text("荷重の倍率", "Factor on the load")),
        Column(Text("計算の結果", "Finding")),
    ]
    table = Table(columns, list(map(_row, outcome.grades.values())))
    blocks: list[Block] = [Paragraph(_METHOD), table]
    if outcome.grades[Kind.SNOW].grade > 1:
        blocks.append(Paragraph(_COMPANION, small=True))
    if outcome.checks:
        blocks.append(detailing_table(outcome.checks, subjects=True))
    return [Chapter(Text("住宅性能表示の等級", "Housing grades"), [*blocks, Paragraph(_NO_AWARD)])]


def chapters(outcome: GradesOutcome) -> list[Chapter]:
    """Each factor is printed with its load."""
    return []


def _row(result: GradeResult) -> list[Cell | Inline]:
    finding = Cell(_FINDINGS[result.finding], result.finding is Finding.NOT_MET)
    return [result.name, str(result.grade), Number(result.factor, 2), finding]
