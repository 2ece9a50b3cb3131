"""The checks of a steel house's walls and members, and the deflection of its beams."""

from collections.abc import Iterator

from keiryo.calc.check import Status, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import ratio_text
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome
from keiryo.model import Bar, Panel
from keiryo.report.chapters.building.common import MEMBERS, RATIOS, elevations
from keiryo.report.chapters.building.house_forces import force_sections
from keiryo.report.chapters.building.rule_tables import rule_blocks
from keiryo.report.chapters.members import member_blocks
from keiryo.report.document import Block, Paragraph, Subsection
from keiryo.report.figures.building.elevation import Lettering
from keiryo.report.figures.style import GREY, INK, RED
from keiryo.report.selection import is_working

__all__ = ["deflection_blocks", "force_sections", "strength_sections"]

_RATIO_KEY = Text(
    "各部の最大の検定比を示す。壁はせん断・たて枠・アンカーボルトの、端部たて枠はホールダウンを含めた"
    "最大値である。NG は赤で * を付け、未検定の項目があるものには ? を付ける。",
    "The greatest ratio of each part. That of a wall covers its shear, studs and anchors, and that "
    "of an end stud its hold-down. A failure is red with *, and ? marks a part with an unchecked "
    "rule.",
)
_SIGNS = {Status.NG: ("*", RED), Status.UNCHECKED: ("?", GREY)}


def strength_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    strength, where = outcome.strength, outcome.model.places
    yield Subsection(RATIOS, _ratio_diagrams(outcome))
    walls = (check for checks in reversed(list(strength.walls.values())) for check in checks)
    for rule, checks in grouped(walls, lambda check: check.rule).items():
        yield Subsection(rule.label, rule_blocks(checks, where))
    yield Subsection(MEMBERS, member_blocks(strength.members))


def deflection_blocks(outcome: BuildingOutcome) -> list[Block]:
    return rule_blocks(outcome.strength.deflections, outcome.model.places)


def _ratio_diagrams(outcome: BuildingOutcome) -> list[Block]:
    by_subject = grouped(outcome.strength.checks, lambda check: check.subject)

    def letter(part: Bar | Panel, axis: int) -> Lettering:
        checks = by_subject[part.id]
        sign, colour = _SIGNS.get(governing(checks).status, ("", INK))
        ratios = [check.ratio for check in checks if is_working(check) and check.ratio is not None]
        return Lettering([ratio_text(max(ratios, default=None)) + sign], colour)

    return [Paragraph(_RATIO_KEY, small=True), *elevations(outcome, letter, paired=True)]
