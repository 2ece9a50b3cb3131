"""Stems under the forces across them, and the pedestals on them."""

from collections.abc import Iterator

from keiryo.calc.check import governing
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building import FoundationOutcome
from keiryo.report.document import Subsection
from keiryo.report.parts import verdict_table, workings
from keiryo.report.selection import governing_cases

_TITLE = Text("立上りの面外の検定と柱型", "Forces across the stems, and pedestals")


def stem_sections(outcome: FoundationOutcome) -> Iterator[Subsection]:
    if checks := [check for checked in outcome.bodies for check in checked.stems]:
        worst = (governing(own) for own in grouped(checks, lambda check: check.rule).values())
        subjects = grouped((own for own in worst if own.working), lambda check: check.subject)
        worked = (step for own in subjects.values() for step in workings(own, named=True))
        yield Subsection(_TITLE, [verdict_table(governing_cases(checks)), *worked])
