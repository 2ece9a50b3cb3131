"""The chapters on a building, in the order of 建築基準法施行規則 第1条の3 表三."""

from collections.abc import Callable, Iterable
from importlib import import_module
from types import ModuleType

from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome
from keiryo.report.chapters.building.bearing_on import concrete_chapters, existing_wall_sections
from keiryo.report.chapters.building.common import FRAME, STUD_WALLS
from keiryo.report.chapters.building.connections import connection_sections
from keiryo.report.chapters.building.diaphragms import diaphragm_sections
from keiryo.report.chapters.building.drawings import drawing_chapter
from keiryo.report.chapters.building.foundation import foundation_chapter
from keiryo.report.chapters.building.framing import CLADDING, WALLS, framing_chapters, peaks_caption
from keiryo.report.chapters.building.loads import load_chapter
from keiryo.report.chapters.building.outline import outline_chapter
from keiryo.report.chapters.building.posts import post_chapters
from keiryo.report.chapters.building.rocking import sag_chapters
from keiryo.report.chapters.building.rules import rule_chapter
from keiryo.report.chapters.building.sheeting import sheeting_blocks
from keiryo.report.chapters.building.storeys import (
    sharing_sections,
    storey_chapter,
    ultimate_chapters,
)
from keiryo.report.chapters.building.takedown import takedown_chapter
from keiryo.report.chapters.loads import cladding_blocks
from keiryo.report.chapters.trusses import chapters as truss_chapters
from keiryo.report.document import Block, Chapter, Subsection
from keiryo.report.parts import workings


def front_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    """What stands before the materials."""
    return [outline_chapter(outcome)]


def chapters(outcome: BuildingOutcome) -> list[Chapter]:
    return [
        drawing_chapter(outcome),
        load_chapter(outcome),
        takedown_chapter(outcome),
        *_check_chapters(outcome),
        storey_chapter(outcome),
        *ultimate_chapters(outcome),
        *sag_chapters(outcome),
        *concrete_chapters(outcome),
        *([foundation_chapter(outcome.foundation)] if outcome.foundation else []),
        *_cladding_chapters(outcome),
        rule_chapter(outcome),
    ]


def _check_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    forces = _of_each(outcome, lambda own: own.force_sections(outcome))
    checks = _of_each(outcome, lambda own: own.strength_sections(outcome))
    checks += diaphragm_sections(outcome)
    deflections = _of_each(outcome, lambda own: own.deflection_blocks(outcome))
    checks += connection_sections(outcome)
    chapters = [
        Chapter(
            Text("応力計算", "Forces"),
            [*sharing_sections(outcome), *forces, *existing_wall_sections(outcome)],
        ),
        Chapter(Text("断面検定", "Strength"), checks),
        *framing_chapters(outcome),
        *truss_chapters(outcome.trusses),
        *post_chapters(outcome),
        Chapter(Text("はりのたわみ", "Deflection of beams"), deflections),
    ]
    return [chapter for chapter in chapters if chapter.blocks]


def _of_each(
    outcome: BuildingOutcome, part: Callable[[ModuleType], Iterable[Block]]
) -> list[Block]:
    """That of the stud walls and that of the frame, under their names if there are both.

    They are imported late, since a house's report needs none of a frame's.
    """
    model = outcome.model
    kinds = [(STUD_WALLS, ".house", model.panels), (FRAME, ".framed", model.frame)]
    found = {
        title: list(part(import_module(name, __package__))) for title, name, has in kinds if has
    }
    if model.is_mixed:
        return [Subsection(title, blocks) for title, blocks in found.items() if blocks]
    return [block for blocks in found.values() for block in blocks]


def _cladding_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    sections = [
        Subsection(
            surface.roof.id if surface.roof else WALLS,
            [
                *cladding_blocks(surface.wind, caption=peaks_caption(surface)),
                *sheeting_blocks(surface.sheeting),
                *workings(surface.checks),
            ],
        )
        for surface in outcome.cladding
    ]
    return [Chapter(CLADDING, sections)] if sections else []
