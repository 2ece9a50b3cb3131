"""The checks that are worse at a bound of the sag of beams under shear walls."""

from collections.abc import Iterator

from keiryo.analysis.building import Sag
from keiryo.calc.check import governing
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome, SagBound
from keiryo.report.document import Block, Chapter, Paragraph, Subsection
from keiryo.report.parts import named_working, verdict_table

_TITLE = Text("耐力壁の下のはりの剛性を変えた検定", "Checks at the bounds of the beams' sag")
_WHY = Text(
    "耐力壁の面材によるはりの補剛の程度は定まらないため、はりを剛とした場合と、たわみをすべて"
    "見込んだ場合のそれぞれについて、建築物全体を再度計算した。検定比がこれまでの計算を 0.005 を"
    "超えて上回るものと、判定が不利になるものを示す。各項目で最も厳しいものには計算を添える。",
    "How much the boards of a shear wall stiffen the beam under it is not known. The building was "
    "therefore calculated again with rigid beams, and with all of their sag. These are the checks "
    "whose ratio is then greater by over 0.005, or whose verdict is worse, with the working of the "
    "worst of each kind.",
)
_BOUNDS = {
    Sag.NONE: Text("はりを剛とした場合", "With rigid beams"),
    Sag.WHOLE: Text("たわみをすべて見込んだ場合", "With all of the sag"),
}
_NONE = Text("該当する検定はない。", "No check is worse.")


def sag_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    bounds = (part for part in outcome.parts if isinstance(part, SagBound))
    sections = [Subsection(_BOUNDS[bound.sag], list(_blocks(bound))) for bound in bounds]
    return [Chapter(_TITLE, [Paragraph(_WHY), *sections])] if sections else []


def _blocks(bound: SagBound) -> Iterator[Block]:
    yield verdict_table(bound.checks) if bound.checks else Paragraph(_NONE)
    worked = grouped((c for c in bound.checks if c.working), lambda check: check.rule.label)
    yield from (named_working(governing(checks)) for checks in worked.values())
