"""Stems under the forces across them, and the pedestals on them."""

from collections.abc import Iterator

from keiryo.calc.check import governing
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building import FoundationOutcome
from keiryo.report.chapters.building.titles import WIND_ON_PARTS
from keiryo.report.document import Paragraph, See, Subsection
from keiryo.report.parts import verdict_table, workings
from keiryo.report.selection import governing_cases
from keiryo.rules.foundations.stems import BENDING

_TITLE = Text("立上りの面外の検定と柱型", "Forces across the stems, and pedestals")
_ORIGIN = (
    Text("H は、壁の面外の風圧力（", "H is what the wind across a wall ("),
    See(WIND_ON_PARTS),
    Text(
        "）が壁と端部たて枠の脚部に生じる力の、任意の 1 m での最大である。有効せいは、閉鎖形では"
        "「幅 − かぶり厚さ」、1 列の縦筋では「（幅 − 主筋の径）/ 2」から"
        "縦筋の径の半分を引いた値とする。",
        ") puts at the foot of the wall and its end studs, on the worst metre. The effective depth "
        "is the width less the cover with closed stirrups, or else half of the width less a main "
        "bar; in both cases less half a vertical bar.",
    ),
)


def stem_sections(outcome: FoundationOutcome) -> Iterator[Subsection]:
    if checks := [check for checked in outcome.bodies for check in checked.stems]:
        worst = (governing(own) for own in grouped(checks, lambda check: check.rule).values())
        subjects = grouped((own for own in worst if own.working), lambda check: check.subject)
        worked = (step for own in subjects.values() for step in workings(own, named=True))
        said = [Paragraph(_ORIGIN, small=True)] * any(c.rule is BENDING for c in checks)
        yield Subsection(_TITLE, [verdict_table(governing_cases(checks)), *said, *worked])
