"""Footings under one column each, alone or in a building, and the soil."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from keiryo.calc.check import Check, governing, gravity
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import GAP, TERMS, Text, Words, join
from keiryo.design.footings import (
    CheckedFooting,
    CheckedIsolated,
    FootingDemand,
    FootingsOutcome,
    PressureDiagram,
    pile_diameter,
    pressure_diagram,
)
from keiryo.project.blocks.footings import FootingDesign, FootingForces, FootingType
from keiryo.project.model import Project
from keiryo.report.chapters.soil import given_soil, inner_facts
from keiryo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Facts,
    Figure,
    Inline,
    Number,
    Paragraph,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.figures import footing as drawn
from keiryo.report.given import forces_table, given_facts
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    detailing_table,
    verdict_cells,
    workings,
)
from keiryo.report.selection import governing_cases, is_working
from keiryo.report.subjects import check_blocks
from keiryo.report.twins import join_twins
from keiryo.rules.foundations.stability import CONTACT_PRESSURE, ECCENTRICITY

Origin: TypeAlias = Callable[[Sequence[tuple[CheckedFooting, int]]], tuple[Table, Inline] | None]
"""For some footings, each with a row of its forces: a table that derives those, and its key."""

TITLE = Text("基礎の検定", "Footings")

_TYPES = {
    FootingType.ISOLATED: Text("独立基礎", "Isolated footing"),
    FootingType.EMBEDDED: Text("埋込み基礎", "Embedded block"),
    FootingType.PILE: Text("くい", "Pile"),
}
_PLAN, _SECTION = Text("平面図（mm）", "Plan, in mm"), Text("断面図（mm）", "Section, in mm")
_PRESSURE = Text("接地圧（kN/m²）　{case}", "Contact pressure in kN/m², {case}")
_ON_THE_FORCES = Text(
    "応力は柱の軸上の地盤面での値で、基礎の自重を含まない。N は圧縮、Mx と Q は図の向きを正とし、"
    "My と Qx は同様に B 方向（平面図の上向き）に倒す向きを正とする。",
    "Forces act on the column's axis at ground level, without the footing's own weight. N "
    "compresses, and Mx and Q are positive as drawn. My and Qx likewise tip it along B, up the "
    "plan.",
)
_GOVERNING_CASES = Text(
    "以下の計算に用いる荷重ケースを示す。",
    " The cases are those that are worked out below.",
)
_ON_THE_PRESSURE = Text(
    "着色部は接地する範囲、破線のひし形は核、赤点は合力の位置を表す。底面の図心から B 方向に s₁、"
    "L 方向に s₂（m）の点の接地圧は σ₀ + g₁ s₁ + g₂ s₂ で、負となる範囲は浮き上がる。",
    "The shaded part presses, the dashed rhombus is the kern, and the red dot the resultant. At s₁ "
    "along B and s₂ along L from the centre of the base, in m, the pressure is σ₀ + g₁ s₁ + g₂ s₂. "
    "Where that is negative, the base has lifted.",
)
_ON_THE_BASE = Text(
    "底盤の有効せいは「厚さ − かぶり厚さ − 1.5 × 鉄筋径」、鉄筋の断面積と周長は「1 本の値 × 幅 ÷ "
    "間隔」（間隔がかぶり厚さの 2 倍未満なら、その差を幅から引く）である。正味の圧力は接地圧から"
    "基礎と土の重量 w を引いた値で、浮力が不利となる場合は双方にこれを考慮する。",
    "In the base, the effective depth is the thickness less the cover and 1.5 bar diameters. The "
    "area and perimeter of the bars are one bar's, times the width over the pitch; the width loses "
    "what the pitch falls short of twice the cover. The net pressure is the contact pressure less "
    "the weight w of base and soil, both with buoyancy where that is worse. ",
)
_ON_THE_PEDESTAL = Text(
    "柱型の曲げは上端と下端の大きい方で、圧縮力には柱型の自重を加える。",
    "A pedestal takes the greater moment of its head and its foot, and a thrust gains its weight.",
)
_WORST_COLUMN = Text(
    "各項目は、最も厳しい基礎について示す。",
    "Each check is that of the footing in which it is worst. ",
)
_EACH = Text("基礎ごとの決定項目", "What governs each footing")
_MOST_CASES = 12
_RESULTANT, _SPREAD = Text("底面の合力", "Resultant"), Text("接地圧の分布", "Pressure")
_PLANE = (
    Column(symbol("N"), "kN", group=_RESULTANT),
    *(Column(symbol(name), "mm", group=_RESULTANT) for name in ("e1", "e2")),
    Column(symbol("sigma_0"), "kN/m²", group=_SPREAD),
    *(Column(symbol(name), "kN/m³", group=_SPREAD) for name in ("g1", "g2")),
    Column(symbol("sigma_max"), "kN/m²", group=_SPREAD),
    Column(Text("接地面積", "Area in contact"), "m²"),
)


@dataclass(frozen=True, eq=False)
class _Design:
    """The footings that one entry of the input describes."""

    footings: Sequence[CheckedFooting]
    origin: Origin | None = None

    @property
    def block(self) -> FootingDesign:
        return self.footings[0].demand.design

    @cached_property
    def checks(self) -> list[Check]:
        """Each rule once, where it is worst."""
        every = (check for each in self.footings for check in each.checks)
        kinds = grouped(governing_cases(every), lambda c: (c.rule, c.case or c.note))
        return [governing(alike) for alike in kinds.values()]

    @cached_property
    def worst(self) -> CheckedFooting:
        return self.owner(governing(self.checks))

    @property
    def is_shared(self) -> bool:
        return len(self.footings) > 1

    @cached_property
    def rows(self) -> list[tuple[CheckedFooting, int]]:
        """Every case of a single footing that has few; otherwise those that are worked out."""
        every = [(each, row) for each in self.footings for row in range(len(each.demand.cases))]
        if not self.is_shared and len(every) <= _MOST_CASES:
            return every
        governs = {(self.owner(check), check.case) for check in self.checks}
        return [
            (each, row) for each, row in every if (each, each.demand.cases[row].name) in governs
        ]

    def owner(self, check: Check) -> CheckedFooting:
        return next(each for each in self.footings if check in each.checks)


def chapters(outcome: FootingsOutcome) -> list[Chapter]:
    soil = [*given_soil(outcome.ground), *workings(outcome.soil)]
    blocks: list[Block] = [Subsection(Text("地盤の条件", "The ground"), soil)] if soil else []
    blocks += footing_sections(outcome)
    return [Chapter(TITLE, blocks)] if blocks else []


def soil_blocks(project: Project) -> list[Block]:
    """The values of `soil` as they were given."""
    return given_soil(project.soil)


def footing_sections(outcome: FootingsOutcome, origin: Origin | None = None) -> list[Block]:
    """A section for each design, after a list of them if there are several."""
    alike = grouped((f for f in outcome.footings if f.checks), lambda f: f.demand.design.entry)
    designs = [_Design(own, origin) for own in alike.values()]
    sections: list[Block] = [
        Subsection(own.block.id + GAP + _TYPES[own.block.type], _design_blocks(own))
        for own in designs
    ]
    if len(designs) > 1:
        sections.insert(0, Subsection(TERMS["検定結果の一覧"], [_listing(designs)]))
    return sections


def footing_blocks(checked: CheckedFooting) -> list[Block]:
    """One footing, with the working of every check."""
    design = _Design([checked])
    return [*_data(design), *_pressures(design), *check_blocks(checked.checks)]


def footing_figures(checked: CheckedFooting, width: float) -> list[Figure]:
    """At a glance: its section, and the pressures that govern."""
    section = [Figure(figure.drawing) for figure in _drawings(checked, width, width)[-1:]]
    return [*section, *_pressure_figures(_Design([checked]), width, 0.75 * width)]


def _listing(designs: Sequence[_Design]) -> Table:
    def row(design: _Design) -> list[Cell | Inline]:
        block, check = design.block, governing(design.checks)
        described = block.id, _TYPES[block.type], _size(block), len(design.footings)
        return [*described, check.rule.label, check.case, *verdict_cells(check)]

    size = Column(Text("寸法と根入れ", "Size and depth"), "mm")
    count = Column(Text("基礎の数", "Number"), align="right")
    outcome = TERMS["決定項目"], CASE, RATIO, VERDICT
    return Table([SUBJECT, TERMS["種類"], size, count, *outcome], list(map(row, designs)))


def _size(design: FootingDesign) -> str | None:
    if pile := design.pile if design.type is FootingType.PILE else None:
        name, diameter, sides, depth = pile.section, pile.diameter, None, pile.length
    else:
        name, diameter, sides, depth = None, design.diameter, design.sides, design.depth
    plan = f"φ{figures(diameter)}" if diameter else " × ".join(map(figures, sides or ()))
    return ", ".join(filter(None, (name or plan, figures(depth) if depth else ""))) or None


def _design_blocks(design: _Design) -> list[Block]:
    blocks = [*_data(design), *_pressures(design)]
    if design.is_shared:
        each = (governing(footing.checks) for footing in design.footings)
        rows = join_twins([check.subject, *_verdict(check)] for check in each)
        blocks.append(Table([SUBJECT, TERMS["決定項目"], CASE, RATIO, VERDICT], rows, _EACH))
    if shown := [check for check in design.checks if is_working(check)]:
        remark = _WORST_COLUMN if design.is_shared else Text("", "")
        if isinstance(design.worst, CheckedIsolated):
            remark += _ON_THE_BASE
            remark += _ON_THE_PEDESTAL if design.block.pedestal_bars else ""
        blocks += [Paragraph(remark, small=True)] * bool(remark.ja)
        blocks += workings(shown, named=True)
    if rules := [check for check in design.checks if not is_working(check)]:
        blocks.append(detailing_table(rules, subjects=design.is_shared))
    return blocks


def _verdict(check: Check) -> list[Cell | Inline]:
    return [check.rule.label, check.case, *verdict_cells(check)]


def _data(design: _Design) -> list[Block]:
    """Its drawings, what it is made of, and its forces."""
    block, drawings = design.block, _drawings(design.worst, 76, 52)
    if block.pile and block.type is FootingType.PILE:
        facts = [*given_facts(block.pile, ("id",)), *inner_facts(block.pile)]
        facts += inner_facts(block.model_copy(update={"pile": None}))
        return [SideBySide([drawings, [Facts(facts)]], (38, 62)), *_forces(design)]
    facts = [*given_facts(block, ("id", "type", "bar_grade")), *inner_facts(block)]
    if block.bars or block.pedestal_bars or block.slab:
        facts.append((Text("鉄筋の種類", "Grade of the bars"), block.bar_grade.label))
    blocks: list[Block] = [SideBySide([[figure] for figure in drawings])] if drawings else []
    return [*blocks, *([Facts(facts, 3)] if facts else []), *_forces(design)]


def _drawings(checked: CheckedFooting, width: float, height: float) -> list[Figure]:
    """The last is a section. There are none while the size is not known."""
    demand, design = checked.demand, checked.demand.design
    if isinstance(checked, CheckedIsolated):
        return [
            Figure(drawn.pad_plan(demand, checked.pad, width, height), _PLAN),
            Figure(drawn.pad_section(demand, checked.pad, width, height), _SECTION),
        ]
    if design.type is FootingType.EMBEDDED and design.sides and design.depth:
        return [
            Figure(drawn.block_plan(demand, design.sides, width, 0.75 * height), _PLAN),
            Figure(drawn.block_section(demand, design.sides, width, height), _SECTION),
        ]
    if design.type is FootingType.PILE and design.pile:
        diameter, narrow = pile_diameter(checked), min(width, 58)
        return [Figure(drawn.pile_section(demand, design.pile, diameter, narrow, height), _SECTION)]
    return []


def _forces(design: _Design) -> Iterator[Block]:
    if not (rows := design.rows):
        return
    table, key = (design.origin and design.origin(rows)) or (None, "")
    table = table or _named(_forces_table([(each.demand, row) for each, row in rows]), design)
    is_all = len(rows) == sum(len(each.demand.cases) for each in design.footings)
    yield table
    yield Paragraph((key, _ON_THE_FORCES, "" if is_all else _GOVERNING_CASES), small=True)


def _named(table: Table, design: _Design) -> Table:
    """A table of its `rows`, with the footing of each if there are several."""
    if not design.is_shared:
        return table
    rows = zip(design.rows, table.rows, strict=True)
    return Table([SUBJECT, *table.columns], [[f.demand.id, *cells] for (f, _), cells in rows])


def _forces_table(rows: Sequence[tuple[FootingDemand, int]]) -> Table:
    def column(name: str) -> list[float]:
        found = (
            {"N": own.N[row], "Qx": own.Q[row, 0], "Q": own.Q[row, 1]}
            | {"My": own.M[row, 0], "Mx": own.M[row, 1]}
            for own, row in rows
        )
        return [round(forces[name], 3) for forces in found]

    return forces_table(FootingForces, [own.cases[row] for own, row in rows], column)


def _pressures(design: _Design) -> Iterator[Block]:
    """Drawn in the cases that govern, and listed in all of its `rows`."""
    if drawings := _pressure_figures(design, 80, 48):
        yield SideBySide([[figure] for figure in drawings])
    planes = [
        _plane(pressure_diagram(each, row))
        for each, row in design.rows
        if isinstance(each, CheckedIsolated)
    ]
    if planes:
        yield _named(Table([CASE, *_PLANE], planes), design)
        yield Paragraph(_ON_THE_PRESSURE, small=True)


def _pressure_figures(design: _Design, width: float, height: float) -> list[Figure]:
    """In the cases that govern the pressure and the eccentricity."""
    diagrams: dict[Words, PressureDiagram] = {}
    for rule in (CONTACT_PRESSURE, ECCENTRICITY):
        check = max((c for c in design.checks if c.rule is rule), key=gravity, default=None)
        if check and isinstance(pad := design.owner(check), CheckedIsolated):
            diagram = pressure_diagram(pad, check.working.row if check.working else None)
            diagrams[join((*[pad.demand.id] * design.is_shared, diagram.case), GAP)] = diagram
    return [
        Figure(drawn.pressure_drawing(diagram, width, height), _PRESSURE.format(case=name))
        for name, diagram in diagrams.items()
    ]


def _plane(diagram: PressureDiagram) -> list[Inline]:
    """What a reader needs, to see that the pressure balances the forces."""
    places = (Number(None if e is None else round(e), 0) for e in diagram.resultant or (None, None))
    found = (*diagram.plane, diagram.peak, diagram.contact_area) if diagram.plane else [None] * 5
    return [diagram.case, Number(diagram.N, 2), *places, *(Number(value, 2) for value in found)]
