"""Stems under the forces across them, and the pedestals on them."""

from collections.abc import Iterator

from keiryo.analysis.foundation import Body, stem_push
from keiryo.calc.check import Check, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words, join
from keiryo.design.building import FoundationOutcome
from keiryo.model import stem_bars
from keiryo.report.chapters.building.foundation.common import row_of, traced
from keiryo.report.chapters.building.titles import WIND_PRESSURES
from keiryo.report.document import Paragraph, See, Subsection
from keiryo.report.parts import verdict_table
from keiryo.report.selection import governing_cases
from keiryo.rules.foundations.stems import BENDING

_TITLE = Text("立上りの面外の検定と柱型", "Forces across the stems, and pedestals")
_ORIGIN = (
    Text(
        "H は、壁の脚部の面外の力の、任意の 1 m での最大である。線荷重は、その面の風圧力（",
        "H is the force across the feet of the walls on the worst metre. A line load is the "
        "pressure on that face (",
    ),
    See(WIND_PRESSURES),
    Text(
        "）× 壁の高さの 1/2 である。有効せいは圧縮縁から縦筋の中心までで、1 列の縦筋は、主筋が 1 "
        "本ずつ並ぶ断面では中央の主筋に、横に並ぶ断面では外側の主筋に沿わせる。",
        ") × half the wall's height. The effective depth runs from the face in compression to the "
        "centre of the upright bars. A single row of those is tied to central main bars, or to the "
        "outer of those that stand side by side.",
    ),
)
_PUSH = Text("{place}{walls}：{terms}", "{place}{walls}: {terms}")
_OF_WALLS = Text("（{walls}）", " ({walls})")


def stem_sections(outcome: FoundationOutcome) -> Iterator[Subsection]:
    if owners := {check: checked.body for checked in outcome.bodies for check in checked.stems}:
        worst = (governing(own) for own in grouped(owners, lambda check: check.rule).values())
        subjects = grouped((own for own in worst if own.working), lambda check: check.subject)

        def origins(check: Check) -> dict[str, Words]:
            return _origins(outcome, owners[check], check) if check.rule is BENDING else {}

        worked = (step for own in subjects.values() for step in traced(own, origins))
        said = [Paragraph(_ORIGIN, small=True)] * any(c.rule is BENDING for c in owners)
        yield Subsection(_TITLE, [verdict_table(governing_cases(owners)), *said, *worked])


def _origins(outcome: FoundationOutcome, body: Body, check: Check) -> dict[str, Words]:
    forces, building = outcome.forces, outcome.forces.arrivals.path.model
    section = next(own for own in forces.model.sections if own.name == check.subject)
    metre, push = stem_push(forces, body, section, row_of(outcome, check))
    terms = [f"{q:.4g} N/mm × {length:.0f}" for q, length in push.lines]
    terms += (f"{force:.0f} N" for force in push.points)
    parts = (part for part in building.layouts[0].bearers if part.wall)
    walls = join(part.id for part in parts if metre.shared_with(part.segment))
    return {
        "H": _PUSH.format(
            place=building.grid.segment_name(metre),
            walls=_OF_WALLS.format(walls=walls) if walls else "",
            terms=" + ".join(terms).replace("+ -", "− ").replace("-", "−"),
        ),
        "at": str(stem_bars(section.stem, forces.model.block).stirrups),
    }
