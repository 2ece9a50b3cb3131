"""The chapter on a building's foundation."""

from collections.abc import Iterator

from keiryo.calc.check import governing
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building import FoundationOutcome
from keiryo.project.blocks.building.foundation import FloorSupport, SlabMoments
from keiryo.report.chapters.building.common import FOUNDATION
from keiryo.report.chapters.building.foundation.beams import beam_sections
from keiryo.report.chapters.building.foundation.bodies import ground_sections, load_section
from keiryo.report.chapters.building.foundation.columns import column_sections
from keiryo.report.chapters.building.foundation.drawings import drawing_sections
from keiryo.report.chapters.building.foundation.slabs import slab_sections
from keiryo.report.chapters.building.foundation.stems import stem_sections
from keiryo.report.chapters.footings import soil_blocks
from keiryo.report.document import Block, Bullets, Chapter, Subsection
from keiryo.report.parts import detailing_table, verdict_table
from keiryo.rules.foundations import beams, slabs, stability, stems

_WORST = Text("項目ごとの最大の検定比", "The greatest ratio of each check")
_ON_FOOTINGS = Text(
    "柱ごとの基礎は、その柱脚の反力を組合せごとに受ける。基礎相互をつなぐはりの効果は見込まない。",
    "The footing under a column takes its reactions in each combination. No tie beam between "
    "footings is counted on.",
)


def foundation_chapter(outcome: FoundationOutcome) -> Chapter:
    sections = [
        Subsection(Text("基礎の設計方針と材料", "Method and materials"), list(_method(outcome))),
        *_soil_sections(outcome),
        *drawing_sections(outcome),
        *([load_section(outcome)] if outcome.bodies else []),
        *ground_sections(outcome),
        *slab_sections(outcome),
        *beam_sections(outcome),
        *stem_sections(outcome),
        *column_sections(outcome),
    ]
    if outcome.rules:
        table = detailing_table(outcome.rules, subjects=True)
        sections.append(Subsection(Text("基礎の仕様規定", "Prescriptive rules"), [table]))
    return Chapter(FOUNDATION, sections)


def _soil_sections(outcome: FoundationOutcome) -> Iterator[Subsection]:
    if blocks := soil_blocks(outcome.forces.arrivals.path.context.project):
        yield Subsection(Text("地盤の条件", "The ground"), blocks)


def _method(outcome: FoundationOutcome) -> Iterator[Block]:
    model = outcome.forces.model
    floor = model.block.ground_floor
    readings = {
        beams.LOADS: True,
        beams.ON_THE_GROUND: model.beams and floor and floor.bears_on is FloorSupport.GROUND,
        stability.PRESSURE: model.beams and not model.piles,
        stability.MARGIN: model.beams,
        stability.STABILITY: model.beams,
        beams.GRILLAGE: model.beams,
        beams.ON_PILES: model.piles,
        beams.CUSTOMARY: model.beams,
        beams.TIES: model.columns,
        stems.ACROSS: model.beams,
        stems.ROLLING: model.beams and not model.is_raft,
        slabs.PLATES: model.slabs,
        slabs.STRIPS: model.slabs and model.block.slab_moments is SlabMoments.STRIPS,
        beams.OPENINGS: model.gaps,
    }
    said = [reading.taken for reading, applies in readings.items() if applies]
    yield Bullets([*said, *[_ON_FOOTINGS] * bool(model.footings)])
    checks = (check for checked in outcome.bodies for check in checked.checks)
    if by_rule := grouped(checks, lambda check: check.rule):
        yield verdict_table(map(governing, by_rule.values()), _WORST)
