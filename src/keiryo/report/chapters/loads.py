"""The pieces that print each load, for the chapters of the blocks that derive them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from keiryo.analysis.loads import (
    GIVEN,
    CladdingWind,
    Dead,
    FacePressures,
    Live,
    Peak,
    Snow,
    StoreyShears,
    WindFace,
)
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.calc.units import KN
from keiryo.project.blocks.site import Site
from keiryo.report.document import (
    Block,
    Calculation,
    Cell,
    Column,
    Facts,
    Inline,
    Number,
    Paragraph,
    Table,
)
from keiryo.report.parts import CLAUSE, calculation, filled_table
from keiryo.rules.loads.cladding import CLADDING
from keiryo.rules.loads.combinations import COMBINATIONS, Combination
from keiryo.rules.loads.snow import MAY_BE_HEAVY
from keiryo.rules.loads.wind import TIMES_KZ, WindSurface

_PLACE = TERMS["部位"]
_AREA_LOAD = "N/m²"
PEAKS = Text("ピーク風力係数と風圧力", "Peak coefficients and pressures")
_PEAKS = Text(
    "ピーク風力係数は外圧から内圧を引いた値、積は風力係数または外圧係数と Gpe の積である。",
    "A peak coefficient is the outer less the inner; a product is that of a coefficient and Gpe. ",
)
_EAVES = Text("{roof}の軒", "{roof}, eaves")
_BY_A_WALL = Text("{roof}（壁際）", "{roof}, by a wall")
_PRESSURES = Text("W = q Cf である。", "W = q Cf. ")
_WALLS = Text(
    "Cf = Cpe − Cpi で、風上壁面の Cpe は 0.8 kz である。",
    "Cf = Cpe − Cpi, and a windward wall has Cpe = 0.8 kz. ",
)
_UNDER_EAVES = Text(
    "風上側の軒と壁際の屋根は、下面に風上壁面の係数 0.8 kz を考え、上面／下面の差（独立上家の正圧"
    "では大きい方）を Cf とする。",
    "Windward eaves and a roof by a wall have that wall's 0.8 kz under them. Cf is the difference "
    "of above / below, or the greater where a free-standing roof is pressed down. ",
)
_SIGN = Text(
    "風圧力は、面を外側から押す向き（独立上家では下向き）を正とする。",
    "A pressure is positive when it pushes on the outer face, or down on a free-standing roof.",
)


def site_facts(site: Site) -> Facts:
    """The keys that are given."""
    area = TERMS["多雪区域"].lowered if site.heavy_snow else Text("一般の区域", "ordinary")
    is_open = site.heavy_snow is None and (site.snow_depth or 0) >= MAY_BE_HEAVY
    items: list[tuple[object, Inline, Inline]] = [
        (site.V0, Text("基準風速 V0", "Wind speed V0"), Number(site.V0, unit="m/s")),
        (site.terrain, Text("地表面粗度区分", "Terrain"), site.terrain and site.terrain.label),
        (site.snow_depth, TERMS["垂直積雪量"], Number(site.snow_depth, unit="cm")),
        (None if is_open else site.snow_depth, TERMS["積雪の区域"], area),
        (site.Z, Text("地震地域係数 Z", "Zone factor Z"), Number(site.Z, 2)),
        (site.ground, Text("地盤種別", "Ground type"), site.ground and site.ground.label),
    ]
    return Facts([(name, shown) for value, name, shown in items if value is not None], columns=2)


def dead_table(loads: Mapping[Words, Dead]) -> Table:
    """The build-up of each place, such as a roof or a floor."""
    rows: list[list[Cell | Inline]] = []
    for place, dead in loads.items():
        first, *others = (
            [item.name, item.clause or GIVEN, Number(item.load, 0)] for item in dead.items
        )
        count = len(dead.items)
        rows.append([Cell(place, rows=count), *first, Cell(Number(dead.total, 0), rows=count)])
        rows.extend([*other] for other in others)
    columns: list[Column | Inline] = [
        _PLACE,
        TERMS["仕上げ"],
        CLAUSE,
        Column(TERMS["荷重"], _AREA_LOAD),
        Column(TERMS["合計"], _AREA_LOAD),
    ]
    return Table(columns, rows, TERMS["固定荷重"])


def live_table(loads: Mapping[Words, Live]) -> Table:
    purposes = (Text("床用", "Floor"), Text("架構用", "Frame"), Text("地震用", "Seismic"))
    rows: list[list[Inline]] = [
        [
            place,
            live.use and live.use.label,
            live.clauses[0] if live.use else GIVEN,
            *(Number(value, 0) for value in (live.floor, live.frame, live.seismic)),
        ]
        for place, live in loads.items()
    ]
    columns = [Column(_PLACE), Column(Text("室の種類", "Use")), Column(CLAUSE)]
    columns += [Column(purpose, _AREA_LOAD) for purpose in purposes]
    return Table(columns, rows, Text("積載荷重", "Live loads"))


def snow_blocks(snow: Snow, title: Words = "") -> list[Block]:
    return [calculation(snow.sheet, "S", title=title)]


def frame_wind_blocks(pressures: FacePressures) -> tuple[Calculation, Table, Paragraph]:
    """The velocity pressure with `kz` of the highest windward wall, then the table."""
    sheet, title = pressures.sheet, Text("速度圧", "Velocity pressure")
    walls = [row for row, face in enumerate(pressures.faces) if face.surface in TIMES_KZ]
    highest = max(walls, key=lambda row: sheet.value("Z", row), default=0)
    worked = calculation(sheet, "q", *["kz"] * bool(walls), row=highest, title=title)
    key = _PRESSURES, _WALLS if walls else "", _UNDER_EAVES if pressures.eaves else "", _SIGN
    return worked, pressure_table(pressures), Paragraph(key, small=True)


def pressure_table(pressures: FacePressures) -> Table:
    """A row for each outer coefficient, with columns for each inner one."""
    sheet, faces = pressures.sheet, pressures.faces
    enclosed = (row for row, face in enumerate(faces) if face.surface.has_inside)
    inners = list(dict.fromkeys(sheet.value("Cpi", row) for row in enclosed))
    alike = grouped(range(len(faces)), lambda row: (faces[row].surface, sheet.value("Cpe", row)))
    rows = [_face_row(pressures, own, inners or [0.0]) for own in alike.values()]
    rows += _eaves_rows(pressures, len(inners) or 1)
    columns = [Column(_PLACE), Column(symbol("Z"), "m", "right"), Column(symbol("kz"))]
    columns.append(Column(symbol("Cpe"), align="right"))
    for group in [f"Cpi = {Cpi:g}".replace("-", "−") for Cpi in inners] or [""]:
        columns += Column(symbol("Cf"), group=group), Column(symbol("W"), _AREA_LOAD, group=group)
    return filled_table(columns, rows, Text("風力係数と風圧力", "Coefficients and pressures"))


def _face_row(
    pressures: FacePressures, alike: Sequence[int], inners: Sequence[float]
) -> list[Inline]:
    """Of the rows of the sheet that have one surface and one outer coefficient."""
    sheet, first = pressures.sheet, alike[0]
    surface, by_inner = pressures.faces[first].surface, {sheet.value("Cpi", r): r for r in alike}
    heights = dict.fromkeys(f"{sheet.value('Z', row):.3f}" for row in alike)
    varies, nets = surface in TIMES_KZ, (by_inner.get(Cpi, first) for Cpi in inners)
    return [
        _face_name([pressures.faces[row] for row in alike]),
        ", ".join(heights) if varies else None,
        Number(sheet.value("kz", first), 3) if varies else None,
        Number(sheet.value("Cpe", first), 3) if surface.has_inside else None,
        *(n for row in nets for n in _net(sheet.value("Cf", row), sheet.value("W", row))),
    ]


def _eaves_rows(pressures: FacePressures, inners: int) -> Iterator[list[Inline]]:
    alike = grouped(pressures.eaves, lambda own: (own.face.surface, own.above, own.beneath))
    for first, *_ in alike.values():
        both = Number(first.above, 3), " / ", Number(first.beneath, 3)
        name = over_a_wall(first.face.surface, first.face.surface.label)
        yield [name, None, None, both, *_net(first.Cf, first.W) * inners]


def over_a_wall(surface: WindSurface, name: Words) -> Text:
    """The name of a roof where the pressure on a wall acts under it."""
    return (_EAVES if surface.has_inside else _BY_A_WALL).format(roof=name)


def _face_name(faces: Sequence[WindFace]) -> Words:
    """With its slope, unless the coefficient is the same for several."""
    slope, *others = {face.slope for face in faces}
    return faces[0].surface.label + (f" {slope:.3g}°" if slope and not others else "")


def _net(Cf: float, W: float) -> tuple[Number, Number]:
    return Number(Cf, 3), Number(W, 0)


def cladding_blocks(wind: CladdingWind, title: Words = "", caption: Text = PEAKS) -> list[Block]:
    """The velocity pressure, the edge strips and what is interpolated; then each peak pressure."""
    sheet = wind.sheet
    factors = [name for peak in wind.peaks for name in peak.outer]
    derived = [step.name for step in sheet.steps(*factors) if step.symbols is not None]
    rows: list[list[Inline]] = [
        [
            peak.name,
            peak.label,
            _outer_peak(sheet, peak),
            None if peak.inner is None else Number(peak.inner, 2),
            Number(peak.coefficient, 2),
            Number(peak.pressure, 0),
        ]
        for peak in wind.peaks
    ]
    columns = [
        Column(TERMS["記号"], align="center"),
        Column(_PLACE),
        Column(Text("ピーク外圧係数", "Outer peak"), align="right"),
        Column(Text("ピーク内圧係数", "Inner peak"), align="right"),
        Column((Text("ピーク風力係数 ", "Peak coefficient "), symbol("Cf"))),
        Column((symbol("W"), " = ", symbol("q_m"), " ", symbol("Cf")), _AREA_LOAD),
    ]
    return [
        calculation(sheet, "q_m", "b_e", "Gpe", *derived, title=title),
        Table(columns, rows, caption),
        Paragraph((_PEAKS, _SIGN, " ", CLADDING), small=True),
    ]


def _outer_peak(sheet: Sheet, peak: Peak) -> Inline:
    """A product is shown as one."""
    whole = Number(peak.outer_coefficient, 2)
    if len(peak.outer) == 1:
        return whole
    coefficient, gust = (Number(sheet.value(name), 3) for name in peak.outer)
    return coefficient, " × ", gust, " = ", whole


def earthquake_blocks(shears: StoreyShears, storeys: Sequence[Inline]) -> list[Block]:
    """The top storey's working, then a table from the top down. `storeys` are lowest first."""
    sheet, top = shears.sheet, len(storeys) - 1
    if not top:
        return [_of_one_storey(sheet)]
    rows: list[list[Inline]] = [
        [
            storeys[row],
            *(Number(sheet.value(name, row) / KN, 2) for name in ("wi", "Wi")),
            *(Number(sheet.value(name, row), 3) for name in ("alpha_i", "Ai", "Ci")),
            *(Number(float(force[row]) / KN, 2) for force in (shears.shears, shears.forces)),
        ]
        for row in range(top, -1, -1)
    ]
    columns = [
        Column(TERMS["階"]),
        Column(Text("各階の重量", "Weight"), "kN"),
        Column(symbol("Wi"), "kN"),
        *(Column(symbol(name)) for name in ("alpha_i", "Ai", "Ci")),
        Column(symbol("Qi"), "kN"),
        Column(Text("各階の水平力", "Force"), "kN"),
    ]
    return [
        calculation(sheet, "Qi", row=top, title=Text("最上階の算定", "The top storey")),
        Table(columns, rows, TERMS["地震層せん断力"]),
    ]


def _of_one_storey(sheet: Sheet) -> Calculation:
    """It needs no table, and no working for its `Ai` of 1."""
    steps = [
        replace(step, symbols=None, numbers=None) if step.name == "Ai" else step
        for step in sheet.steps("Qi")
        if step.name != "alpha_i"
    ]
    return Calculation(steps, TERMS["地震層せん断力"])


def combination_table(combinations: Sequence[Combination]) -> Table:
    """A row for each term and clause, so that many wind cases stay short."""
    groups = grouped(combinations, lambda each: (each.term.label, each.clause))
    rows: list[list[Inline]] = [
        [term, join(c.name for c in own), clause] for (term, clause), own in groups.items()
    ]
    columns = [
        Column(TERMS["長期・短期"], width=1.4),
        Column(TERMS["組合せ"], width=9),
        Column(CLAUSE, width=2.8),
    ]
    return Table(columns, rows, COMBINATIONS.topic)
