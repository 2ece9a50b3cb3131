"""The chapters on forces, strength and deflection, whichever kind the building is."""

from dataclasses import replace
from importlib import import_module
from types import ModuleType

from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome
from keiryo.report.chapters.joints import joint_blocks
from keiryo.report.chapters.purlins import purlin_chapter
from keiryo.report.document import Block, Chapter, Subsection
from keiryo.report.parts import verdict_table, workings
from keiryo.report.selection import governing_cases


def check_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    own, strength, framing = _printer(outcome), outcome.strength, outcome.framing
    checks = list(own.strength_sections(outcome))
    if strength.joints.joints:
        title = Text("ねじ・ボルト・溶接", "Screws, bolts and welds")
        checks.append(Subsection(title, joint_blocks(strength.joints)))
    if strength.connections:
        checks.append(
            Subsection(Text("接合部と柱脚", "Connections and bases"), _connections(outcome))
        )
    chapters = [
        Chapter(Text("応力計算", "Forces"), list(own.force_sections(outcome))),
        Chapter(Text("断面検定", "Strength"), checks),
        *([purlin_chapter(replace(framing, site=None))] if framing.purlins else []),
        Chapter(Text("はりのたわみ", "Deflection of beams"), own.deflection_blocks(outcome)),
    ]
    return [chapter for chapter in chapters if chapter.blocks]


def _printer(outcome: BuildingOutcome) -> ModuleType:
    """Imported late, since a house's report needs none of a frame's."""
    return import_module(".framed" if outcome.strength.frame else ".house", __package__)


def _connections(outcome: BuildingOutcome) -> list[Block]:
    subjects = grouped(outcome.strength.connections, lambda check: check.subject).values()
    worst = [governing_cases(checks) for checks in subjects]
    worked = (
        workings((check for check in checks if check.working), named=True) for checks in worst
    )
    table = verdict_table(check for checks in worst for check in checks)
    return [table, *(calculation for calculations in worked for calculation in calculations)]
