"""The floors and roofs of a building in their own plane."""

from collections.abc import Iterator

from keiryo.calc.check import governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome, CheckedLevel
from keiryo.model import BuildingModel, Segment
from keiryo.report.chapters.building.common import PLACE, kilo
from keiryo.report.document import (
    Block,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.figures.diaphragms import shear_plan
from keiryo.report.parts import CASE, named_working, verdict_table

_KEY = Text(
    "図は、単位長さ当たりのせん断力が最大となるケースのせん断力図（kN）である。色を付けた範囲がせん断力を"
    "負担し、太線は下階の壁、橙色の線は上階の耐力壁を示す。表は各区間と各通りの最大値で、D は"
    "せん断力を負担する奥行、T は弦材または集力材の軸力、R は下階の壁のせん断力から上階の壁の"
    "せん断力を引いた値である。",
    "Each figure has the shear diagram (kN) of the case with the greatest shear per unit length. "
    "The tinted decks carry it; thick lines are the walls below, and orange ones the shear walls "
    "above. The tables have the greatest forces of each stretch and line: D is the depth that "
    "carries the shear, T the force in a chord or a collector, and R the shear of the walls below "
    "less that of the walls above.",
)
_TITLE = Text("{storey} の上　{axis} 方向", "On top of {storey}, along {axis}")
_STRIPS = Text("せん断力と弦材の軸力", "Shear and chord forces")
_LINES = Text("各通りの支持力と集力材の軸力", "Holding and collector forces on each line")
_WORST = Text("各項目で最も厳しいものの計算を示す。", "The working of the worst of each follows.")
_LEAST_PRINTED = 5.0
"""In N: a line with less has only zeros."""


def diaphragm_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    found = outcome.strength.diaphragms
    if not found.checks:
        return
    blocks: list[Block] = [Paragraph(_KEY, small=True)] if found.levels else []
    for level in sorted(found.levels, key=lambda level: -level.forces.level.index):
        blocks += _level_blocks(outcome.model, level)
    kinds = grouped(found.checks, lambda c: (c.subject, c.rule, None if c.case else c))
    blocks.append(verdict_table(map(governing, kinds.values())))
    if worked := grouped((c for c in found.checks if c.working), lambda check: check.rule):
        worst = map(governing, worked.values())
        blocks += [Paragraph(_WORST), *map(named_working, worst)]
    yield Subsection(Text("水平構面", "Diaphragms"), blocks)


def _level_blocks(model: BuildingModel, level: CheckedLevel) -> Iterator[Block]:
    forces = level.forces
    title = _TITLE.format(storey=forces.level.id, axis="XY"[forces.axis])
    terms = [term for term in Term if any(case.term is term for case in level.cases)]
    case, shears = level.diagram(Term.SHORT)
    yield Figure(shear_plan(model, forces, shears), title + f"　{case}")
    yield _strip_table(model, level, terms, title + "　" + _STRIPS)
    yield _line_table(model, level, terms, title + "　" + _LINES)


def _strip_table(
    model: BuildingModel, level: CheckedLevel, terms: list[Term], title: Text
) -> Table:
    axis, rows = level.forces.axis, []
    for number, strip in enumerate(level.forces.strips):
        row: list[Inline] = [
            _stretch(model, Segment(1 - axis, 0, strip.along)),
            _stretch(model, Segment(axis, 0, strip.chords)),
            Number(strip.depth, 0),
        ]
        for term in terms:
            Q, case = level.peak(level.shear[number], term)
            q, T = (level.peak(own[number], term).size for own in (level.flow, level.chords))
            row += [case, kilo(Q), *((Number(q, 2), kilo(T)) if strip.bands else (None, None))]
        rows.append(row)
    columns = [
        Column(Text("区間", "Stretch")),
        Column(Text("範囲", "Across")),
        Column(symbol("D"), "mm"),
    ]
    for term in terms:
        units = {"Q": "kN", "q": "kN/m", "T": "kN"}
        columns.append(Column(CASE, group=term.label))
        columns += (Column(symbol(name), unit, group=term.label) for name, unit in units.items())
    return Table(columns, rows, title)


def _line_table(model: BuildingModel, level: CheckedLevel, terms: list[Term], title: Text) -> Table:
    rows = []
    for number, collector in enumerate(level.forces.collectors):
        peaks = [
            (level.peak(level.held[number], term), level.peak(level.collectors[number], term))
            for term in terms
        ]
        if max(peak.size for pair in peaks for peak in pair) >= _LEAST_PRINTED:
            row: list[Inline] = [model.grid.segment_name(collector.segment)]
            for R, T in peaks:
                row += [kilo(R.size), T.case, kilo(T.size)]
            rows.append(row)
    columns = [Column(PLACE)]
    for term in terms:
        held, gathered = (Column(symbol(name), "kN", group=term.label) for name in "RT")
        columns += [held, Column(CASE, group=term.label), gathered]
    return Table(columns, rows, title)


def _stretch(model: BuildingModel, segment: Segment) -> str:
    return "~".join(model.grid.name(at, segment.axis) for at in segment.extent)
