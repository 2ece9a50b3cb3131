"""The wind on a building: its pressures, what takes which, and the areas that they load."""

from collections.abc import Iterator, Sequence

from keiryo.analysis.building import (
    LoadPath,
    RoofZone,
    WindArea,
    WindAreas,
    WindCase,
    WindLoads,
    governing_winds,
)
from keiryo.analysis.loads import WindFace
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.calc.units import METRE
from keiryo.model import SQUARE_METRE, BuildingModel
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import kilo
from keiryo.report.chapters.building.weights import TOP_OF, half_of, total_row
from keiryo.report.chapters.loads import frame_wind_blocks, over_a_wall
from keiryo.report.document import (
    Block,
    Cell,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.figures.loads import silhouettes
from keiryo.report.parts import CLAUSE, filled_table, side_by_side
from keiryo.rules.building_loads import EXPOSED_DRAG, EXPOSED_FRAME, WIND_ZONES
from keiryo.rules.loads.cladding import CLADDING
from keiryo.rules.loads.wind import COEFFICIENTS, TIMES_KZ, Enclosure, WindSurface
from keiryo.rules.purlins import WindRule

_EDGES = Text(
    "風上端部は、風上の端から 0.5a（a は見付幅と 2H の小さい方）までの範囲で、X 方向の風では "
    "{x:.0f} mm、Y 方向の風では {y:.0f} mm である。",
    "A windward edge reaches 0.5 a from the windward end, where a is the lesser of the breadth and "
    "2 H: {x:.0f} mm under wind along X, and {y:.0f} mm along Y. ",
)
_EDGE_ZONES = WindSurface.SIDE_WALL_EDGE, WindSurface.FLAT_ROOF_EDGE
_SIGNS = {
    False: Text("風上屋根の係数", "Windward roof"),
    True: Text("風上／風下の係数", "Windward / leeward"),
}
_AREAS = Text(
    "各方向で層せん断力 Q が最大となるケースを示す。階高の中央（破線）より上をその階の上端に、下を"
    "下の階に集める。荷重は q Cf × 面積で、風下向きと上向きを正とする。面積は風向（鉛直力では鉛直"
    "方向）への投影で、幅は風向に直交する長さ、高さ・奥行はその平均である。",
    "For each direction, the case with the greatest storey shear Q. What lies above the middle of "
    "a storey (dashed) goes to its top, and the rest to the level below. A load is q Cf × area, "
    "positive downwind or upwards. An area is seen along the wind, or for uplift from above: its "
    "breadth across the wind, by its mean height or depth. ",
)
_OF_MEMBERS = Text(
    "露出した部材では、長さの合計と見付幅を示す。",
    "Members have their total length and their width.",
)
_ROOFS = {
    WindSurface.FREE_WINDWARD: WindSurface.WINDWARD_ROOF.label,
    WindSurface.FREE_LEEWARD: WindSurface.LEEWARD_ROOF.label,
    WindSurface.FLAT_ROOF_EDGE: Text("陸屋根の端部", "flat roof, edge"),
    WindSurface.ROOF_ALONG_RIDGE: Text("屋根面", "roof"),
}
"""Shorter names, for a table of half the page."""
_FRAMING = Text("下地材 {mark}", "framing {mark}")
_SEEN = Text("見付面積（{axis} 方向の風）", "Area exposed to wind along {axis}")
_LOADS = Text("見付面積と風荷重（{case}）", "Areas and loads in {case}")
_WHOLE = Text("水平力の合計（最下階の下半分を含む）", "In all, with the foot of the lowest storey")
_UPLIFT = Text("鉛直力の合計", "Uplift in all")


def wind_sections(path: LoadPath, wind: WindLoads) -> Iterator[Subsection]:
    velocity, pressures, signs = frame_wind_blocks(wind.table)
    has_edges = any(face.surface in _EDGE_ZONES for face in wind.table.faces)
    edges = _EDGES.format(x=wind.edges[0], y=wind.edges[1]) if has_edges else ""
    key = Paragraph((signs.content, Text("", " "), edges, WIND_ZONES), small=True)
    tables: list[Block] = [pressures, key, _cases(wind)]
    if wind.enclosure is Enclosure.FREE_STANDING:
        tables = [SideBySide([[pressures], [_cases(wind)]], (4, 3)), key]
    blocks = [velocity, *tables, _on_parts(path, wind)]
    yield Subsection(TERMS["風圧力"], blocks)
    yield Subsection(titles.WIND_AREAS, list(_areas(path)))


def _cases(wind: WindLoads) -> Table:
    is_free = wind.enclosure is Enclosure.FREE_STANDING

    def choices(case: WindCase) -> tuple[Inline, Inline]:
        senses = (case.windward, case.leeward) if is_free else (case.windward,)
        signs = join((Text("正", "+"), Text("負", "−"))[sense] for sense in senses)
        return None if is_free else Number(case.inner, 1), signs if case.has_choice else None

    rows: list[list[Inline]] = [
        [join(each.case.name for each in own), *chosen]
        for chosen, own in grouped(wind.cases, choices).items()
    ]
    columns = [
        Column(TERMS["ケース"]),
        Column(symbol("Cpi")),
        Column(_SIGNS[is_free], align="center"),
    ]
    return filled_table(columns, rows, titles.WIND_CASES)


def _on_parts(path: LoadPath, wind: WindLoads) -> Table:
    model, q, H = path.model, symbol("q"), symbol("H")
    by_zone = q, " ", symbol("Cf"), Text("（各面の値）", ", zone by zone")
    has_walls = bool(wind.on_walls.size)
    storeys = Text("、風上壁面は各階の ", "; windward walls: each storey's "), symbol("Z")
    top = H, Text("、壁面は建築物の高さ", "; walls: the building's height") if has_walls else ""
    whole = Text("構造骨組・基礎", "The structure and its foundation")
    rows: list[list[Inline]] = [[whole, by_zone, (H, *storeys) if has_walls else H, COEFFICIENTS]]
    if model.panels and has_walls:
        rows.append(_on_studs(wind))
    if path.actions.drags:
        drag = q, " × ", Number(path.context.value(EXPOSED_DRAG), 1)
        rows.append([Text("露出した部材", "Members in the open"), drag, H, EXPOSED_FRAME])
    marks = _framing_marks(model)
    if marks[WindRule.FRAME]:
        rows.append([join(marks[WindRule.FRAME]), by_zone, top, COEFFICIENTS])
    finishes = join([*marks[WindRule.CLADDING], Text("屋根ふき材・外装材", "cladding")])
    rows.append([finishes, Text("ピーク風力係数による値", "By peak coefficients"), top, CLADDING])
    columns = [TERMS["部位"], TERMS["風圧力"], Text("高さ", "Height"), CLAUSE]
    return Table(columns, rows, titles.WIND_ON_PARTS)


def _framing_marks(model: BuildingModel) -> dict[WindRule, list[Words]]:
    """Of the rafters, purlins and girts that the wind reaches, by the rule that they take."""
    surfaces = [*(deck.block for deck in model.decks if model.is_exposed(deck)), model.block.facade]
    framing = [own.framing for own in surfaces if own and own.framing]
    marks: dict[WindRule, list[Words]] = {WindRule.FRAME: [], WindRule.CLADDING: []}
    for mark, rule in dict.fromkeys((own.mark, own.wind) for own in framing):
        taken = WindRule.FRAME if rule is WindRule.FRAME else WindRule.CLADDING
        marks[taken].append(_FRAMING.format(mark=mark))
    return marks


def _on_studs(wind: WindLoads) -> list[Inline]:
    sheet, row = wind.table.sheet, wind.worst_wall
    surface = wind.table.faces[row].surface
    q, Cf, W, Z = (sheet.value(name, row) for name in ("q", "Cf", "W", "Z"))
    return [
        Text("たて枠・開口枠・耐風ばり（面外）", "Studs, jambs, headers, wind beams"),
        (
            Text("壁面の最大値 ", "The greatest on a wall: "),
            *(Number(q), " × ", Number(abs(Cf), 3), " = ", Number(abs(W), 0, "N/m²")),
        ),
        (surface.label, " ", symbol("Z"), " = ", Number(Z, 3, "m"))
        if surface in TIMES_KZ
        else (surface.label, " ", symbol("H")),
        COEFFICIENTS,
    ]


def _areas(path: LoadPath) -> Iterator[Block]:
    in_the_open = list(dict.fromkeys(drag.bar for drag in path.actions.drags))
    seen = zip("XY", silhouettes(path.model, in_the_open), strict=True)
    yield from side_by_side([Figure(drawing, _SEEN.format(axis=axis)) for axis, drawing in seen])
    yield from side_by_side([_area_table(path.model, own) for own in governing_winds(path)])
    yield Paragraph((_AREAS, _OF_MEMBERS if path.actions.drags else ""), small=True)


def _area_table(model: BuildingModel, areas: WindAreas) -> Table:
    rows: list[Sequence[Cell | Inline]] = []

    def add(own: Sequence[WindArea], name: Inline, total: float) -> None:
        rows.extend(_area_row(model, each) for each in own)
        rows.append(total_row(name, 5, kilo(total)))

    by_level = grouped(areas.facing, lambda each: each.level)
    for level in reversed(model.levels):
        shear = symbol("Q"), " = ", kilo(areas.shear(level.index)), " kN"
        name = TOP_OF.format(storey=level.id), Text("（", " ("), *shear, Text("）", ")")
        add(by_level.get(level.index, []), name, areas.force(level.index))
    add(by_level.get(-1, []), _WHOLE, areas.shear(-1))
    add(areas.in_plan, _UPLIFT, areas.uplift)
    columns = [
        Column(TERMS["部位"]),
        Column(Text("幅", "Across"), "m"),
        Column(Text("高さ\n奥行", "Height,\ndepth"), "m"),
        Column(Text("面積", "Area"), "m²"),
        Column(symbol("Cf")),
        Column(TERMS["荷重"], "kN"),
    ]
    return Table(columns, rows, _LOADS.format(case=areas.wind.case.name))


def _area_row(model: BuildingModel, each: WindArea) -> list[Inline]:
    return [
        _name(model, each),
        Number(each.length / METRE, 2) if each.length else "",
        Number(each.depth / METRE, 3) if each.depth else "",
        Number(each.area / SQUARE_METRE, 2),
        Number(each.Cf, 3),
        kilo(each.force),
    ]


def _name(model: BuildingModel, each: WindArea) -> Words:
    part = each.part
    if isinstance(part, WindFace):
        assert each.storey is not None
        return half_of(each.storey, each.level) + part.surface.label
    if isinstance(part, RoofZone):
        name = _ROOFS.get(part.zone.surface, part.zone.surface.label)
        level = model.levels[each.level]
        storey = "" if level is model.levels[-1] else f"{level.id} "
        return storey + (over_a_wall(part.zone.surface, name) if part.beneath else name)
    return part if isinstance(part, str) else part.id
