"""The forces and reactions of a steel house, the checks of its parts, and their deflection."""

from collections.abc import Iterator, Mapping, Sequence

from keiryo.analysis.building import EARTHQUAKES, LoadPath, StudLoads
from keiryo.calc.check import Check, Status, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import ratio_text, symbol
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.building import BuildingOutcome
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Bar, Lintel, Panel
from keiryo.report.chapters.building.common import (
    FORCES,
    MEMBERS,
    PLACE,
    RATIOS,
    REACTIONS,
    STOREY,
    elevations,
    kilo,
)
from keiryo.report.chapters.members import member_blocks
from keiryo.report.document import Block, Cell, Column, Inline, Number, Paragraph, Subsection, Table
from keiryo.report.figures.building import Lettering
from keiryo.report.figures.style import GREY, INK, RED
from keiryo.report.parts import (
    CASE,
    RATIO,
    SUBJECT,
    VERDICT,
    named_working,
    verdict_cells,
    verdict_table,
)
from keiryo.report.selection import governing_cases, is_working
from keiryo.rules.loads.cases import Kind

_FORCE_KEY = Text(
    "壁：上段は地震時、中段は風圧時のせん断力（kN）、下段は長期の鉛直線荷重（kN/m）。"
    "端部たて枠と柱：長期の軸力 ± 地震時の軸力（kN）。"
    "まぐさ・はり：上段は長期、下段は短期の最大の曲げモーメント（kN·m）と、括弧内にせん断力（kN）。",
    "Walls: shear under earthquake, shear under wind (kN), and the long-term line load (kN/m). "
    "End studs and columns: long-term axial force ± that of the earthquake (kN). Lintels and "
    "beams: the greatest long-term and, below it, short-term moment (kN·m), with the shear (kN) in "
    "brackets.",
)
_HEIGHTS = Text(
    "h は転倒の計算に用いる作用高さで、軒より上の屋根と妻壁に働く力の分だけ階高より高い。"
    "これより高い壁には、その壁の高さを用いる。",
    "h is where the shear acts for overturning. It exceeds the storey's height by the forces on "
    "roofs and gables above the eaves. A taller wall takes its own height.",
)
_ACROSS = Text("壁の面外の風圧力", "Wind across the walls")
_ACROSS_KEY = Text(
    "壁面の最大の風圧力は W = {pressure:.0f} N/m² である。l はスパン、b は負担幅で、w = W b、"
    "M = w l²/8、Q = w l/2 とする。耐風ばり（WB）には、支点をまたぐ開口の脇の集中荷重を加える。"
    "header は開口上枠、sill は窓台、gable は妻壁の最も長いたて枠を示し、これらの付かないまぐさは"
    "弱軸の曲げで受ける。",
    "The greatest pressure on a wall is W = {pressure:.0f} N/m². With the span l and the width b, "
    "w = W b, M = w l²/8 and Q = w l/2. A wind beam (WB) also takes the jamb of an opening that "
    "runs past its support. A gable is its tallest stud, and a lintel that is listed by itself "
    "bends about its weak axis.",
)
_REACTION_KEY = Text(
    "鉛直力は下向きを正とする。集中荷重と線荷重の和が基礎に作用する全荷重で、最下階の床の荷重は"
    "含まない。ホールダウンの検定には、端部の線荷重による押さえを加えた値を用いる。",
    "Downwards is positive. The point and line loads together are all that acts on the foundation, "
    "but for the ground floor. A hold-down is checked with the help of the line load beside it.",
)
_BUT_THE_FRAME = Text(
    "これらとその合計は、骨組の柱の反力を含まない。それは骨組の基礎反力に示す。",
    "These and their sum leave out the columns of the frame, whose reactions are listed with it.",
)
_TOTAL = Text(
    "長期の反力の合計は {total:.1f} kN である。",
    "The long-term reactions add up to {total:.1f} kN.",
)


_RATIO_KEY = Text(
    "各部の最大の検定比を示す。壁はせん断・たて枠・アンカーボルトを、端部たて枠はホールダウンを、"
    "まぐさは開口上枠と窓台を含めた最大値である。"
    "NG は赤で * を付け、未検定の項目があるものには ? を付ける。",
    "The greatest ratio of each part. That of a wall covers its shear, studs and anchors, that of "
    "an end stud its hold-down, and that of a lintel its header and sill. A failure is red with *, "
    "and ? marks a part with an unchecked rule.",
)
_SIGNS = {Status.NG: ("*", RED), Status.UNCHECKED: ("?", GREY)}

_WORST = Text("最も厳しい {name} の計算を示す。", "The working of the worst, {name}, follows.")
_SHOWN_IN = {"N": ("kN", KN), "N·mm": ("kN·m", KN_M)}


def force_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    house = outcome.path
    shears: list[Block] = [_storey_shears(house), Paragraph(_HEIGHTS, small=True)]
    yield Subsection(Text("層せん断力", "Storey shears"), shears)
    labels = dict(_labels(house, outcome.strength.wall_loads.studs))

    def letter(part: Bar | Panel, axis: int) -> Lettering:
        return Lettering(labels[part.id][axis] if part.id in labels else [])

    diagrams = elevations(outcome, letter, paired=False)
    yield Subsection(FORCES, [Paragraph(_FORCE_KEY, small=True), *diagrams])
    if outcome.strength.wall_loads.spans:
        yield Subsection(_ACROSS, list(_wind_spans(outcome)))
    if not house.model.framed_levels:
        yield Subsection(REACTIONS, list(_reactions(house)))


def _wind_spans(outcome: BuildingOutcome) -> Iterator[Block]:
    loads, grid = outcome.strength.wall_loads, outcome.model.grid
    pressure = outcome.path.actions.wall_pressure
    yield Paragraph(_ACROSS_KEY.format(pressure=pressure * SQUARE_METRE), small=True)
    rows: list[list[Inline]] = []
    framed = {*loads.wind.headers, *loads.wind.sills}
    for span in loads.spans:
        w, M, Q = span.forces(pressure)
        part = span.part
        mark = span.mark or (part.mark if span.id == part.id else None)
        heights = (
            (part.opening.sill, part.head_height)
            if span in framed and isinstance(part, Lintel)
            else ()
        )
        sizes: list[Inline] = [Number(z, 0) for z in heights] or [None, None]
        sizes += Number(span.length, 0), Number(span.width, 0)
        forces = Number(w, 2), Number(M / KN_M, 2), kilo(Q)
        rows.append([span.id, grid.segment_name(span.place), mark, *sizes, *forces])
    units = {"l": "mm", "b": "mm", "w": "kN/m", "M": "kN·m", "Q": "kN"}
    opening = Text("開口", "Opening")
    columns = [
        Column(edge, "mm", group=opening) for edge in (Text("下端", "Sill"), Text("上端", "Head"))
    ]
    columns += (Column(symbol(name), unit) for name, unit in units.items())
    yield Table([SUBJECT, PLACE, Text("断面符号", "Section mark"), *columns], rows)


def _storey_shears(house: LoadPath) -> Table:
    cases, rows = house.actions.cases, []
    for storey in reversed(house.lateral.storeys):
        for axis, name in enumerate("XY"):
            shears, quake = abs(storey.loads[:, axis]), cases.index(EARTHQUAKES[axis])
            wind = max(house.actions.of_kind(Kind.WIND), key=shears.__getitem__, default=None)
            row: list[Inline] = [storey.layout.level.id, name]
            for case in (quake,) if wind is None else (quake, wind):
                row += [kilo(shears[case]), Number(storey.heights[case], 0)]
            row += [None] * 3 if wind is None else [cases[wind].name]
            rows.append([*row, *map(kilo, storey.totals(axis))])
    of_quake, of_wind = Text("地震力", "Earthquake"), Text("風圧力（最大）", "Greatest wind")
    of_walls = Text("耐力壁の合計", "Sum over the shear walls")
    columns = [
        Column(STOREY),
        Column(Text("方向", "Along"), align="center"),
        Column(symbol("Q"), "kN", group=of_quake),
        Column(symbol("h"), "mm", group=of_quake),
        Column(symbol("Q"), "kN", group=of_wind),
        Column(symbol("h"), "mm", group=of_wind),
        Column(CASE, group=of_wind),
        Column(Text("長さ", "Length"), "m", group=of_walls),
        Column(Text("剛性", "Stiffness"), "kN/mm", group=of_walls),
        Column(Text("許容耐力", "Allowable"), "kN", group=of_walls),
    ]
    return Table(columns, rows)


def _labels(house: LoadPath, studs: StudLoads) -> Iterator[tuple[str, tuple[list[str], list[str]]]]:
    """For each part, its lettering on a line along X and on one along Y."""
    actions, takedown = house.actions, house.takedown
    quakes, winds = list(map(actions.cases.index, EARTHQUAKES)), actions.of_kind(Kind.WIND)
    for panel in house.model.panels:
        lines = [f"{actions.extremes(takedown.line_loads(panel), Term.LONG).most:.1f}"]
        if panel.resists_shear:
            shears = abs(house.wall_shears[panel]) / KN
            lines[:0] = [f"{shears[quakes].max():.1f}", f"{shears[winds].max(initial=0):.1f}"]
        yield panel.id, (lines, lines)
    for bar in (bar for bar in house.model.bars if bar.is_upright and not bar.joints):
        axial = studs.axial(bar) / KN
        long = actions.extremes(axial, Term.LONG).most
        x, y = ([f"{long:.1f} ± {abs(axial[0, case]):.1f}"] for case in quakes)
        yield bar.id, (x, y)
    for bar, beam in takedown.beams.items():
        lines = []
        for term in (Term.LONG, Term.SHORT):
            M, Q = (actions.extremes(forces, term).size for forces in (beam.moments, beam.shears))
            lines.append(f"{M / KN_M:.1f} ({Q / KN:.1f})")
        yield bar.id, (lines, lines)


def _reactions(house: LoadPath) -> Iterator[Block]:
    ground, actions, takedown = house.model.layouts[0], house.actions, house.takedown
    terms = [term for term in Term if any(c.term is term for c in actions.combinations)]
    where = house.model.places

    def extremes(by_case: Floats) -> Iterator[Number]:
        for term in terms:
            found = actions.extremes(by_case, term)
            yield Number(found.most, 2)
            if term is not Term.LONG:
                yield Number(found.least, 2)

    def columns(unit: str) -> Iterator[Column]:
        for term in terms:
            if term is Term.LONG:
                yield Column(term.label, unit)
            else:
                yield Column(Text("最大", "Most"), unit, group=term.label)
                yield Column(Text("最小", "Least"), unit, group=term.label)

    total = actions.extremes(takedown.total, Term.LONG).most / KN
    yield Paragraph((_REACTION_KEY, Text("", " "), _TOTAL.format(total=total)))
    if house.model.frame:
        yield Paragraph(_BUT_THE_FRAME)
    points: list[list[Inline]] = [
        [bar.id, where[bar.id], *extremes(takedown.point_load(bar) / KN)] for bar in ground.uprights
    ]
    caption = Text("端部たて枠・柱の位置の集中荷重", "Point loads at end studs and columns")
    yield Table([SUBJECT, PLACE, *columns("kN")], points, caption)
    lines: list[list[Inline]] = []
    for wall in (part for part in ground.bearers if part.wall):
        shears = house.wall_shears.get(wall) if isinstance(wall, Panel) else None
        shear = None if shears is None else kilo(actions.extremes(shears, Term.SHORT).size)
        lines.append([wall.id, where[wall.id], *extremes(takedown.line_loads(wall)), shear])
    horizontal = Column(Text("短期の水平力", "Short-term shear"), "kN")
    caption = Text("壁と開口の下の線荷重", "Line loads under walls and openings")
    yield Table([SUBJECT, PLACE, *columns("kN/m"), horizontal], lines, caption)


def strength_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    strength, where = outcome.strength, outcome.model.places
    yield Subsection(RATIOS, _ratio_diagrams(outcome))
    walls = (check for checks in reversed(list(strength.walls.values())) for check in checks)
    for rule, checks in grouped(walls, lambda check: check.rule).items():
        yield Subsection(rule.label, _rule_blocks(checks, where))
    yield Subsection(MEMBERS, member_blocks(strength.members))


def deflection_blocks(outcome: BuildingOutcome) -> list[Block]:
    model, spans = outcome.model, outcome.strength.wall_loads.spans
    places = {span.id: model.grid.segment_name(span.place) for span in spans}
    return _rule_blocks(outcome.strength.deflections, places | model.places)


def _ratio_diagrams(outcome: BuildingOutcome) -> list[Block]:
    places = outcome.model.places

    def part_of(check: Check) -> str:
        """A header, a sill or a gable is named after its part of the wall."""
        return check.subject if check.subject in places else check.subject.partition("/")[0]

    by_subject = grouped(outcome.strength.checks, part_of)

    def letter(part: Bar | Panel, axis: int) -> Lettering:
        checks = by_subject[part.id]
        sign, colour = _SIGNS.get(governing(checks).status, ("", INK))
        ratios = [check.ratio for check in checks if is_working(check) and check.ratio is not None]
        return Lettering([ratio_text(max(ratios, default=None)) + sign], colour)

    return [Paragraph(_RATIO_KEY, small=True), *elevations(outcome, letter, paired=True)]


def _rule_blocks(checks: Sequence[Check], where: Mapping[str, str]) -> list[Block]:
    """One rule on many parts, as a table and one working.

    A row a subject in its governing case. `where` gives its place on the grid.
    """
    subjects = grouped(checks, lambda check: check.subject).values()
    rows = [check for own in subjects for check in governing_cases(own)]
    worked = [check for check in rows if check.working]
    blocks: list[Block] = []
    if worked:
        worst = governing(worked)
        blocks += [
            _value_table(worked, where),
            Paragraph(_WORST.format(name=worst.subject)),
            named_working(worst),
        ]
    if others := [check for check in rows if not check.working]:
        blocks.append(verdict_table(others))
    return blocks


def _value_table(checks: Sequence[Check], where: Mapping[str, str]) -> Table:
    units: dict[str, str] = {}
    for check in checks:
        if check.values.keys() - units.keys():
            known = {step.name: step.unit for step in check.steps()}
            units |= {name: known.get(name, "mm") for name in check.values}
    shown = {name: _SHOWN_IN.get(unit, (unit, 1.0)) for name, unit in units.items()}

    def row(check: Check) -> list[Cell | Inline]:
        values = check.values
        numbers = (
            None
            if (value := values.get(name)) is None
            else Number(value / size, _decimals(name, unit))
            for name, (unit, size) in shown.items()
        )
        return [
            check.subject,
            where.get(check.subject),
            check.case,
            *numbers,
            *verdict_cells(check),
        ]

    columns: list[Column | Inline] = [SUBJECT, PLACE, CASE]
    columns += [Column(symbol(name), unit) for name, (unit, _) in shown.items()]
    return Table([*columns, RATIO, VERDICT], list(map(row, checks)))


def _decimals(name: str, unit: str) -> int | None:
    return 2 if unit.startswith("kN") or name.startswith("delta") else None
