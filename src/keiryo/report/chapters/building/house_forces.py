"""The forces in a steel house, and its reactions."""

from collections.abc import Iterator

import numpy as np

from keiryo.calc.notation import symbol
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.house.house import House
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.design.building.simple_beam import Vector
from keiryo.design.building.structure import Bar, Plate
from keiryo.report.chapters.building.common import (
    FORCES,
    PLACE,
    REACTIONS,
    STOREY,
    elevations,
    kilo,
    places,
)
from keiryo.report.document import Block, Column, Inline, Number, Paragraph, Subsection, Table
from keiryo.report.figures.building.elevation import Lettering
from keiryo.report.parts import CASE, SUBJECT

_KEY = Text(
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
_SIGNS = Text(
    "鉛直力は下向きを正とする。集中荷重と線荷重の和が基礎に作用する全荷重で、最下階の床の荷重は"
    "含まない。ホールダウンの検定には、端部の線荷重による押さえを加えた値を用いる。",
    "Downwards is positive. The point and line loads together are all that acts on the foundation, "
    "but for the ground floor. A hold-down is checked with the help of the line load beside it.",
)
_TOTAL = Text(
    "長期の反力の合計は {total:.1f} kN である。",
    "The long-term reactions add up to {total:.1f} kN.",
)


def force_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    house = outcome.structure
    assert isinstance(house, House)
    shears: list[Block] = [_storey_shears(house), Paragraph(_HEIGHTS, small=True)]
    yield Subsection(Text("層せん断力", "Storey shears"), shears)
    labels = dict(_labels(house))

    def letter(part: Bar | Plate, axis: int) -> Lettering:
        return Lettering(labels[part.id][axis])

    diagrams = elevations(outcome, letter, paired=False)
    yield Subsection(FORCES, [Paragraph(_KEY, small=True), *diagrams])
    yield Subsection(REACTIONS, list(_reactions(house, places(outcome))))


def _winds(house: House) -> list[int]:
    return [index for index, case in enumerate(house.job.actions.cases) if case.startswith("W")]


def _storey_shears(house: House) -> Table:
    cases, rows = house.job.actions.cases, []
    for storey in reversed(house.shears):
        for axis, name in enumerate("XY"):
            shears = np.abs(storey.loads[:, axis])
            wind = max(_winds(house), key=shears.__getitem__)
            walls = [wall for wall in storey.walls if wall.run.axis == axis]
            quake = cases.index(EARTHQUAKES[axis])
            row: list[Inline] = [
                storey.layout.level.id,
                name,
                kilo(shears[quake]),
                Number(storey.heights[quake], 0),
                kilo(shears[wind]),
                Number(storey.heights[wind], 0),
                cases[wind],
                kilo(sum(wall.run.length for wall in walls)),
                kilo(sum(wall.stiffness for wall in walls)),
                kilo(sum(wall.run.length * (wall.type.allowable_shear or 0) for wall in walls)),
            ]
            rows.append(row)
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


def _by_term(house: House, by_case: Vector, term: Term) -> Vector:
    actions = house.job.actions
    return actions.combine(by_case)[..., [c.term is term for c in actions.combinations]]


def _labels(house: House) -> Iterator[tuple[str, tuple[list[str], list[str]]]]:
    """For each part, its lettering on a line along X and on one along Y."""
    cases = house.job.actions.cases
    quakes = [cases.index(case) for case in EARTHQUAKES]
    for storey in house.loads:
        for panel in storey.layout.panels:
            lines = [f"{_by_term(house, storey.line_loads(panel), Term.LONG).max():.1f}"]
            if panel.resists_shear:
                shears = np.abs(house.wall_shears[panel]) / KN
                lines[:0] = [f"{shears[quakes].max():.1f}", f"{shears[_winds(house)].max():.1f}"]
            yield panel.id, (lines, lines)
        for post in storey.posts:
            axial = storey.axial(post) / KN
            long = _by_term(house, axial, Term.LONG).max()
            x, y = ([f"{long:.1f} ± {abs(axial[case]):.1f}"] for case in quakes)
            yield post.id, (x, y)
        for span, beam in storey.beams.items():
            lines = []
            for term in (Term.LONG, Term.SHORT):
                M, Q = (np.abs(_by_term(house, f, term)).max() for f in (beam.moments, beam.shears))
                lines.append(f"{M / KN_M:.1f} ({Q / KN:.1f})")
            yield span.id, (lines, lines)


def _reactions(house: House, where: dict[str, str]) -> Iterator[Block]:
    ground, grid = house.loads[0], house.job.geometry.grid
    terms = [term for term in Term if any(c.term is term for c in house.job.actions.combinations)]

    def extremes(by_case: Vector) -> Iterator[Number]:
        for term in terms:
            values = _by_term(house, by_case, term)
            yield Number(float(values.max()), 2)
            if term is not Term.LONG:
                yield Number(float(values.min()), 2)

    def columns(unit: str) -> Iterator[Column]:
        for term in terms:
            if term is Term.LONG:
                yield Column(term.label, unit)
            else:
                yield Column(Text("最大", "Most"), unit, group=term.label)
                yield Column(Text("最小", "Least"), unit, group=term.label)

    total = _by_term(house, ground.total(), Term.LONG).max() / KN
    yield Paragraph((_SIGNS, Text("", " "), _TOTAL.format(total=total)))
    points: list[list[Inline]] = [[p.id, where[p.id], *extremes(p.load / KN)] for p in ground.posts]
    caption = Text("端部たて枠・柱の位置の集中荷重", "Point loads at end studs and columns")
    yield Table([SUBJECT, PLACE, *columns("kN")], points, caption)
    lines: list[list[Inline]] = []
    for piece in ground.layout.pieces:
        if own := [w for source, _, w in ground.lines_below if source is piece]:
            shears = next((Q for wall, Q in house.wall_shears.items() if wall is piece), None)
            shear = (
                None if shears is None else kilo(np.abs(_by_term(house, shears, Term.SHORT)).max())
            )
            lines.append([piece.id, grid.run_name(piece.run), *extremes(np.array(own)), shear])
    horizontal = Column(Text("短期の水平力", "Short-term shear"), "kN")
    caption = Text("壁と開口の下の線荷重", "Line loads under walls and openings")
    yield Table([SUBJECT, PLACE, *columns("kN/m"), horizontal], lines, caption)
