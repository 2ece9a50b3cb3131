"""The chapters on a building, in the order of 建築基準法施行規則 第1条の3 表三."""

from keiryo.design.building import BuildingOutcome
from keiryo.report.chapters.building.checks import check_chapters
from keiryo.report.chapters.building.drawings import drawing_chapter
from keiryo.report.chapters.building.loads import load_chapter
from keiryo.report.chapters.building.outline import outline_chapter
from keiryo.report.chapters.building.rules import cladding_chapters, rule_chapter
from keiryo.report.chapters.building.storeys import storey_chapter, ultimate_chapters
from keiryo.report.document import Chapter


def front_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    """What stands before the materials."""
    return [outline_chapter(outcome)]


def chapters(outcome: BuildingOutcome) -> list[Chapter]:
    return [
        drawing_chapter(outcome),
        load_chapter(outcome),
        *check_chapters(outcome),
        storey_chapter(outcome),
        *ultimate_chapters(outcome),
        *cladding_chapters(outcome),
        rule_chapter(outcome),
    ]
