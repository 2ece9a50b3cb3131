"""Footings under one column each, alone or in a building, and the soil."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from keiryo.calc.check import Check, Status, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import TERMS, Text, Words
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
    verdict_table,
    workings,
)
from keiryo.report.selection import governing_cases, is_working
from keiryo.report.subjects import check_blocks
from keiryo.rules.foundations.stability import CONTACT_PRESSURE, ECCENTRICITY

TITLE = Text("基礎の検定", "Footings")

_GAP = Text("　", "  ")
_PLAN, _SECTION = Text("平面図（mm）", "Plan, in mm"), Text("断面図（mm）", "Section, in mm")
_PRESSURE = Text("接地圧（kN/m²）　{case}", "Contact pressure in kN/m², {case}")
_ON_THE_FORCES = Text(
    "応力は柱の軸上の地盤面での値で、基礎の自重を含まない。N は圧縮、Mx と Q は図の向きを正とし、"
    "My と Qx は同様に B 方向（平面図の上向き）に倒す向きを正とする。",
    "Forces act on the column's axis at ground level, without the footing's own weight. N "
    "compresses, and Mx and Q are positive as drawn. My and Qx likewise tip it along B, up the plan.",
)
_GOVERNING_CASES = Text(
    "いずれかの検定を決める荷重ケースを示す。",
    " The cases are those that govern a check.",
)
_ON_THE_PRESSURE = Text(
    "着色部が接地する範囲、破線のひし形が核、赤点が合力の位置である。x1、x2 は底面の図心から B、L "
    "方向への距離（m）で、σ が負となる範囲は浮き上がる。",
    "The shaded part presses, the dashed rhombus is the kern, and the red dot the resultant. x1 "
    "and x2 are in m from the centre of the base along B and L. Where σ is negative, it has lifted.",
)
_WORST_COLUMN = Text(
    "各項目について、最も厳しい基礎の値と計算の内容を示す。",
    "Each check is shown for the footing in which it is worst.",
)
_TELLING = Text(
    "検定比が {least} 未満で適合する項目は、計算の内容を省略する。",
    "The working is left out of checks that pass with a ratio below {least}.",
)
_SLIGHT = 0.1
_MOST_CASES = 12


@dataclass(frozen=True, eq=False)
class _Design:
    """The footings that one entry of the input describes."""

    footings: Sequence[CheckedFooting]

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

    def owner(self, check: Check) -> CheckedFooting:
        return next(each for each in self.footings if check in each.checks)


def chapters(outcome: FootingsOutcome) -> list[Chapter]:
    soil = [*given_soil(outcome.ground), *check_blocks(outcome.soil)]
    blocks: list[Block] = [Subsection(Text("地盤の条件", "The ground"), soil)] if soil else []
    blocks += footing_sections(outcome)
    return [Chapter(TITLE, blocks)] if blocks else []


def soil_blocks(project: Project) -> list[Block]:
    """The values of `soil` as they were given."""
    return given_soil(project.soil)


def footing_sections(outcome: FootingsOutcome) -> list[Block]:
    """A section for each design, after a list of them if there are several."""
    alike = grouped((f for f in outcome.footings if f.checks), lambda f: f.demand.design.entry)
    designs = list(map(_Design, alike.values()))
    sections: list[Block] = [
        Subsection(own.block.id + _GAP + own.block.type.label, _design_blocks(own))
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
    """At a glance: its section, and the pressure that governs."""
    figures_ = [Figure(figure.drawing) for figure in _drawings(checked, width, width)[-1:]]
    if isinstance(checked, CheckedIsolated):
        figures_.append(_pressure_figure(pressure_diagram(checked), width, width))
    return figures_


def _listing(designs: Sequence[_Design]) -> Table:
    def row(design: _Design) -> list[Cell | Inline]:
        block, check = design.block, governing(design.checks)
        described = block.id, block.type.label, _size(block), len(design.footings)
        return [*described, check.rule.label, check.case, *verdict_cells(check)]

    described = [TERMS["種類"], Column(Text("寸法と根入れ", "Size and depth"), "mm")]
    count = Column(Text("基礎の数", "Number"), align="right")
    columns = [SUBJECT, *described, count, TERMS["決定項目"], CASE, RATIO, VERDICT]
    return Table(columns, list(map(row, designs)))


def _size(design: FootingDesign) -> str | None:
    if pile := design.pile if design.type is FootingType.PILE else None:
        name, diameter, sides, depth = pile.section, pile.diameter, None, pile.length
    else:
        name, diameter, sides, depth = None, design.diameter, design.sides, design.depth
    plan = f"φ{figures(diameter)}" if diameter else " × ".join(map(figures, sides or ()))
    return ", ".join(filter(None, (name or plan, depth and figures(depth)))) or None


def _design_blocks(design: _Design) -> list[Block]:
    is_many = len(design.footings) > 1
    loaded = [check for check in design.checks if is_working(check)]
    rules = [check for check in design.checks if not is_working(check)]
    blocks = [*_data(design), *_pressures(design)]
    if is_many:
        each = [governing(footing.checks) for footing in design.footings]
        blocks.append(verdict_table(each, Text("基礎ごとの決定項目", "What governs each footing")))
        blocks.append(Paragraph(_WORST_COLUMN, small=True))
    if loaded:
        blocks.append(verdict_table(loaded, subjects=is_many))
    if rules:
        blocks.append(detailing_table(rules))
    worst = governing(design.checks)
    shown = [check for check in loaded if check.working and (check is worst or _tells(check))]
    if any(check.working and check not in shown for check in loaded):
        blocks.append(Paragraph(_TELLING.format(least=_SLIGHT), small=True))
    return [*blocks, *workings(shown, named=True)]


def _tells(check: Check) -> bool:
    return check.status is not Status.OK or (check.ratio or 0) >= _SLIGHT


def _data(design: _Design) -> list[Block]:
    """Its drawings, what it is made of, and its forces."""
    block, drawings = design.block, _drawings(design.worst, 84, 72)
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
    """Every case of a footing that has few; otherwise those that govern, under their columns."""
    first = design.footings[0].demand
    if not first.cases:
        return
    if len(design.footings) == 1 and len(first.cases) <= _MOST_CASES:
        yield _forces_table([(first, row) for row in range(len(first.cases))])
        yield Paragraph(_ON_THE_FORCES, small=True)
        return
    governs = {(design.owner(check), check.case) for check in design.checks}
    rows = [
        (each.demand, row)
        for each in design.footings
        for row, case in enumerate(each.demand.cases)
        if (each, case.name) in governs
    ]
    if not rows:
        return
    table = _forces_table(rows)
    named = [[demand.id, *cells] for (demand, _), cells in zip(rows, table.rows, strict=True)]
    yield Table([SUBJECT, *table.columns], named)
    yield Paragraph(_ON_THE_FORCES + _GOVERNING_CASES, small=True)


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
    """In the cases that govern the pressure and the eccentricity."""
    diagrams: dict[tuple[str, str], PressureDiagram] = {}
    for check in design.checks:
        owner = design.owner(check)
        if check.rule in (CONTACT_PRESSURE, ECCENTRICITY) and isinstance(owner, CheckedIsolated):
            diagram = pressure_diagram(owner, check.case)
            diagrams[owner.demand.id, diagram.case] = diagram
    columns: list[list[Block]] = []
    for (name, _), diagram in list(diagrams.items())[-2:]:
        owner_name = f"{name}　" if len(design.footings) > 1 else ""
        columns.append([_pressure_figure(diagram, 80, 62, owner_name), _plane(diagram)])
    if len(columns) == 1:
        columns = [[block] for block in columns[0]]
    if columns:
        yield SideBySide(columns)
        yield Paragraph(_ON_THE_PRESSURE, small=True)


def _pressure_figure(diagram: PressureDiagram, width: float, height: float, of: str = "") -> Figure:
    caption = _PRESSURE.format(case=of + diagram.case)
    return Figure(drawn.pressure_drawing(diagram, width, height), caption)


def _plane(diagram: PressureDiagram) -> Facts:
    """What a reader needs, to see that the pressure balances the forces."""
    facts: list[tuple[Words, Inline]] = [
        (Text("底面の合力", "Resultant"), (symbol("N"), " = ", Number(diagram.N, unit="kN")))
    ]
    if at := diagram.resultant:
        places = [(symbol(f"e{n}"), " = ", Number(round(e), 0)) for n, e in enumerate(at, 1)]
        facts.append((TERMS["偏心距離"], (*places[0], ", ", *places[1], " mm")))
    if diagram.plane:
        terms: list[Inline] = [symbol("sigma"), " = ", Number(diagram.plane[0])]
        for axis, slope in enumerate(diagram.plane[1:]):
            if diagram.varies(axis):
                terms += [" − " if slope < 0 else " + ", abs(slope), " ", symbol(f"x{axis + 1}")]
        facts.append((Text("接地圧の分布", "Pressure"), tuple(terms)))
        facts.append((Text("接地面積", "Area in contact"), Number(diagram.contact_area, unit="m²")))
    return Facts(facts)
