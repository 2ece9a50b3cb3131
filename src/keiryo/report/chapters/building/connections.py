"""The joints of a building: those calculated fastener by fastener, and those rated as a whole."""

from collections.abc import Iterator

from keiryo.calc.check import Check, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome
from keiryo.design.joints import CheckedJoint
from keiryo.report.chapters.building.common import PLACE, kilo, symbol_columns
from keiryo.report.chapters.building.trails import Origins
from keiryo.report.chapters.frame_ends import end_blocks
from keiryo.report.chapters.joints import joint_blocks
from keiryo.report.document import Block, Cell, Inline, Subsection, Table
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    verdict_cells,
    verdict_table,
    workings,
)
from keiryo.report.selection import governing_cases
from keiryo.report.voice import remark
from keiryo.rules.wall_framing import BEARING


def connection_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    strength, origins = outcome.strength, Origins(outcome)

    def of_joint(checked: CheckedJoint) -> list[Block]:
        return [*origins.of_joint(checked), *end_blocks(outcome, [governing_cases(checked.checks)])]

    if strength.joints.joints:
        title = Text("ねじ・ボルト・溶接", "Screws, bolts and welds")
        yield Subsection(title, joint_blocks(strength.joints, of_joint))
    if strength.connections:
        subjects = grouped(strength.connections, lambda check: check.subject).values()
        rows = [check for checks in subjects for check in governing_cases(checks)]
        bearings = [check for check in rows if check.rule is BEARING and check.working]
        others = [check for check in rows if check not in bearings]
        blocks: list[Block] = [_bearing_table(bearings)] if bearings else []
        blocks += [verdict_table(others)] if others else []
        blocks += _worked(outcome, rows, origins)
        yield Subsection(Text("接合部と柱脚", "Connections and bases"), blocks)


def _bearing_table(checks: list[Check]) -> Table:
    rows: list[list[Cell | Inline]] = [
        [
            c.subject,
            remark(c),
            c.case,
            *(kilo(c.values[n] or 0) for n in ("N", "Na")),
            *verdict_cells(c),
        ]
        for c in checks
    ]
    forces = symbol_columns(N="kN", Na="kN")
    return Table([SUBJECT, PLACE, CASE, *forces, RATIO, VERDICT], rows, BEARING.label)


def _worked(outcome: BuildingOutcome, checks: list[Check], origins: Origins) -> Iterator[Block]:
    """Each in full, but of the tracks in bearing only the worst."""
    worked = [check for check in checks if check.working]
    bearings = [check for check in worked if check.rule is BEARING]
    shown = (c for c in worked if c.rule is not BEARING or c is governing(bearings))
    subjects = grouped(shown, lambda check: check.subject).values()
    yield from end_blocks(outcome, subjects)
    for own in subjects:
        yield from origins.of_check(governing(own))
        yield from workings(own, named=True)
