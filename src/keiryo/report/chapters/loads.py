"""The pieces that print each load, for the chapters of the blocks that derive them."""

from collections.abc import Mapping, Sequence

from keiryo.analysis.loads import (
    GIVEN,
    CladdingWind,
    Dead,
    FacePressures,
    FrameWind,
    Live,
    Peak,
    Snow,
    StoreyShears,
    WindFace,
)
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text, Words
from keiryo.calc.units import KN
from keiryo.project.blocks.site import Site
from keiryo.report.document import Block, Cell, Column, Facts, Inline, Number, Paragraph, Table
from keiryo.report.parts import CLAUSE, calculation, filled_table
from keiryo.rules.loads.cladding import CLADDING
from keiryo.rules.loads.combinations import COMBINATIONS, Combination
from keiryo.rules.loads.snow import MAY_BE_HEAVY
from keiryo.rules.loads.wind import TIMES_KZ

_PLACE = TERMS["部位"]
_AREA_LOAD = "N/m²"
_PEAKS = Text(
    "ピーク風力係数は外圧から内圧を引いた値、積は風力係数または外圧係数と Gpe の積である。",
    "A peak coefficient is the outer less the inner; a product is that of a coefficient and Gpe. ",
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


def frame_wind_blocks(wind: FrameWind, pressures: FacePressures) -> list[Block]:
    """The velocity pressure, then the table of `pressures`."""
    return [calculation(wind.sheet, "q"), pressure_table(pressures), Paragraph(_SIGN, small=True)]


def pressure_table(pressures: FacePressures) -> Table:
    sheet = pressures.sheet

    def row(index: int, face: WindFace) -> list[Inline]:
        def number(name: str, shown: bool = True, decimals: int = 2) -> Inline:
            return Number(sheet.value(name, index), decimals) if shown else None

        varies, inside = face.surface in TIMES_KZ, face.surface.has_inside
        return [
            face.surface.label + (f" {face.slope:.3g}°" if face.slope else ""),
            *(number(name, varies) for name in ("Z", "kz")),
            *(number(name, inside) for name in ("Cpe", "Cpi")),
            number("Cf"),
            number("W", decimals=0),
        ]

    columns = [
        Column(_PLACE),
        Column(symbol("Z"), "m"),
        *(Column(symbol(name)) for name in ("kz", "Cpe", "Cpi", "Cf")),
        Column((symbol("W"), " = ", symbol("q"), " ", symbol("Cf")), _AREA_LOAD),
    ]
    rows = [row(index, face) for index, face in enumerate(pressures.faces)]
    return filled_table(columns, rows, Text("風力係数と風圧力", "Coefficients and pressures"))


def cladding_blocks(wind: CladdingWind, title: Words = "") -> list[Block]:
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
        Table(columns, rows, Text("ピーク風力係数と風圧力", "Peak coefficients and pressures")),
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
    rows: list[list[Inline]] = [
        [
            storeys[row],
            *(Number(sheet.value(name, row) / KN, 1) for name in ("wi", "Wi")),
            *(Number(sheet.value(name, row), 3) for name in ("alpha_i", "Ai", "Ci")),
            *(Number(float(force[row]) / KN, 1) for force in (shears.shears, shears.forces)),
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


def combination_table(combinations: Sequence[Combination]) -> Table:
    """A row for each term and clause, so that many wind cases stay short."""
    groups = grouped(combinations, lambda each: (each.term.label, each.clause))
    rows: list[list[Inline]] = [
        [term, ",  ".join(c.name for c in own), clause] for (term, clause), own in groups.items()
    ]
    columns = [
        Column(TERMS["期間"], width=1),
        Column(TERMS["組合せ"], width=8),
        Column(CLAUSE, width=3),
    ]
    return Table(columns, rows, COMBINATIONS.topic)
