"""The cladding of a building, and its prescriptive rules."""

from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome
from keiryo.report.chapters.loads import cladding_blocks
from keiryo.report.document import Block, Chapter, Paragraph, Subsection
from keiryo.report.parts import detailing_table, workings

_WALLS = Text("外壁", "Walls")
_INTRODUCTION = Text(
    "建築物全体に関する規定を示す。板厚、断面寸法、細長比、ねじの配置など、個々の部材と接合部に"
    "関する規定は、それぞれの検定に示した。「設計者の申告による」とした項目はモデルから判定できない"
    "ため、設計者が図面で確認した内容である。そのうち「別途検討」は、本計算書の外の計算による。",
    "These rules concern the building as a whole. Those on one member or joint, such as thickness, "
    "size, slenderness and the layout of screws, stand with its checks. What is 'declared by the "
    "designer' cannot be judged from the model, and the designer confirms it on the drawings, or "
    "by a calculation outside this report where it is marked as checked elsewhere.",
)


def cladding_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    sections = [
        Subsection(
            surface.roof.id if surface.roof else _WALLS,
            [*cladding_blocks(surface.wind), *workings(surface.checks)],
        )
        for surface in outcome.cladding
    ]
    return [Chapter(Text("屋根ふき材・外装材", "Cladding"), sections)] if sections else []


def rule_chapter(outcome: BuildingOutcome) -> Chapter:
    blocks: list[Block] = [Paragraph(_INTRODUCTION)]
    by_document = grouped(outcome.rules, lambda check: check.rule.clause.document)
    blocks += [
        Subsection(document.citation, [detailing_table(checks, subjects=True)])
        for document, checks in by_document.items()
    ]
    return Chapter(Text("仕様規定", "Prescriptive rules"), blocks)
