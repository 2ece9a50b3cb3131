"""The prescriptive rules on the building as a whole."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from keiryo.calc.check import Check
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Name, Text, Words
from keiryo.design.building import BuildingOutcome, steel_articles
from keiryo.report.document import Block, Chapter, Column, Paragraph, Table
from keiryo.report.parts import detailing_table
from keiryo.report.selection import some_of
from keiryo.rules.routes import StructuralSystem

RULES = Text("仕様規定", "Prescriptive rules")

_ON_THE_RULES = Text(
    "建築物全体に関する規定を示す。板厚、断面寸法、細長比、ねじの配置など、個々の部材と接合部に"
    "関する規定は、それぞれの検定に示した。「設計者の申告による」とした項目は設計図書による。"
    "「別途検討」とした項目は、本計算書の外の計算による。",
    "These rules concern the building as a whole. Those on one member or joint, such as thickness, "
    "size, slenderness and the layout of screws, stand with its checks. What is 'declared by the "
    "designer' is shown by the drawings, and what is marked as checked elsewhere by a "
    "calculation outside this report.",
)
_WIDTHS = (17, 50, 35, 28, 14, 34)
_STEEL = Text("鉄骨造（令第64条〜第70条）", "Ordinary steel (令第64条 to 第70条)")
_ON_STEEL = Text(
    "第65条と第68条は、各部材・接合部の検定のうち最も厳しいものを示す。第66条の柱脚の構造方法は"
    "平12建告1456 による。",
    "For 第65条 and 第68条, the member or the joint that is nearest to the limit is shown. "
    "Notification 1456 details the bases of 第66条.",
)


def rule_chapter(outcome: BuildingOutcome) -> Chapter:
    is_steel = StructuralSystem.STEEL in outcome.kinds
    articles = steel_articles(outcome.model, outcome.checks) if is_steel else []
    others = (check for check in outcome.rules if check not in articles)
    by_document = grouped(others, lambda check: check.rule.clause.document)
    blocks: list[Block] = [Paragraph(_ON_THE_RULES)]
    if articles:
        blocks += [_table(articles, _STEEL), Paragraph(_ON_STEEL, small=True)]
    blocks += [_table(checks, document.title) for document, checks in by_document.items()]
    return Chapter(RULES, blocks)


def _table(checks: Iterable[Check], caption: Words) -> Table:
    """Subjects that meet a rule alike share its row."""
    twins = grouped(checks, lambda c: (c.rule, c.shown, c.note, c.ratio, *c.values.values()))
    rows = (replace(alike[0], subject=_subjects(alike)) for alike in twins.values())
    table = detailing_table(rows, caption, subjects=True)
    columns = (own if isinstance(own, Column) else Column(own) for own in table.columns)
    sized = [replace(own, width=width) for own, width in zip(columns, _WIDTHS, strict=False)]
    return replace(table, columns=sized)


def _subjects(checks: Sequence[Check]) -> Name:
    return Name(checks[0].subject, some_of(list(dict.fromkeys(c.subject for c in checks))))
