"""A purlin's loads and forces, for its chapter."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from keiryo.analysis.loads import GIVEN, CladdingWind
from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Sheet, Step
from keiryo.calc.text import Text, Words
from keiryo.calc.units import KN, KN_M
from keiryo.design.purlins import Array, CheckedPurlin, Wind, envelopes_of, peaks_of
from keiryo.report.chapters.loads import (
    cladding_blocks,
    dead_table,
    live_table,
    pressure_table,
    snow_blocks,
)
from keiryo.report.document import (
    Block,
    Calculation,
    Column,
    Facts,
    Figure,
    Inline,
    Number,
    Paragraph,
    Table,
)
from keiryo.report.figures.purlin import diagram
from keiryo.report.parts import CASE, calculation, side_by_side
from keiryo.rules import purlins as law

_WIND = Text("風圧力", "Wind")
_IF_FREE = Text("（独立上家とした場合）", ", if the roof is free-standing")
_BEHIND = Text("はね出し部の裏面の風圧力（壁面の値）", "Wind behind an overhang, as on a wall")
_FOR_SCREWS = Text("留付けねじに用いる風圧力", "Wind on the screws of the sheeting")
_LINE_LOADS = Text("線荷重　［{case}］", "Line loads  [{case}]")
_SYMBOLS = Text(
    "G は固定荷重、P は積載荷重、S は積雪荷重、k はそれぞれの組合せ係数、B は負担幅（m）を表す。",
    "G, P and S are the dead, live and snow loads, k their factors in the combination, and B the "
    "spacing in metres.",
)
_SIMPLE = Text(
    "単純ばりとして M = w l²/8、Q = R = w l/2 による。",
    "A simple span: M = w l²/8 and Q = R = w l/2.",
)
_CONTINUOUS = Text("連続ばりの弾性解析による。", "From the elastic analysis of the beam.")
_CANTILEVER = Text(
    "元端を固定とした片持ちばりとして M = w l²/2、Q = R = w l による。"
    "たわみと接合部は控えのスパンによって決まるため、ここでは検定しない。",
    "A cantilever held at its root: M = w l²/2 and Q = R = w l. Its deflection and fixings depend "
    "on the back span, and are not checked here.",
)
_INDOORS = Text("　第{span}スパン（屋内）", ", span {span} (indoors)")
_SHELTERED = Text(
    "屋内のスパンには積雪荷重と風圧力を載せない。表の線荷重は屋外の部分の値である。",
    " A span indoors takes no snow or wind; the table's line loads are those outdoors.",
)
_RODS = Text(
    "My は、つなぎ材を支点に加えた連続ばりとして求めた。", " For My the sag rods are supports too."
)
_SIGNS = Text(
    "Mx は仕上げ材の側のフランジが圧縮になる向きを正、反力 R は引抜きを負とする。",
    " A positive Mx compresses the flange under the finish; a negative R is uplift. ",
)
_DEFLECTION = Text("面に垂直なたわみ (mm)", "Deflection normal to the surface (mm)")
_ENVELOPES = Text(
    "図は全組合せの包絡で、曲げモーメントは引張側に描く。",
    "The diagrams envelop all combinations; moments are drawn on the tension side.",
)


def load_blocks(checked: CheckedPurlin) -> list[Block]:
    loading, place = checked.loading, checked.purlin.id
    places: list[Words] = [place, *(place + _INDOORS.format(span=n + 1) for n in loading.indoors)]
    weights = dict(zip(places, loading.weights, strict=True))
    blocks: list[Block] = [dead_table({place: dead for place, (dead, _) in weights.items()})]
    if loading.is_floor:
        blocks.append(live_table({place: live for place, (_, live) in weights.items() if live}))
    if axial := checked.purlin.axial:
        label = Text("上部からの軸力（{case}）", "Axial load from above, {case}")
        blocks.append(
            Facts([(label.format(case=c), Number(N, unit="kN")) for c, N in axial if N], 3)
        )
    if loading.snow:
        blocks += snow_blocks(loading.snow, Text("積雪荷重", "Snow"))
    blocks += _wind(loading.wind, _WIND) + _wind(loading.behind, _BEHIND)
    if loading.on_sheeting is not loading.wind:
        blocks += _wind(loading.on_sheeting, _FOR_SCREWS)
    return list(_without_repeats(blocks))


def _without_repeats(blocks: Iterable[Block]) -> Iterator[Block]:
    """A second wind calculation starts from the same speed and height."""
    shown: list[Step] = []
    for block in blocks:
        if isinstance(block, Calculation):
            fresh = [step for step in block.steps if step not in shown] or block.steps[-1:]
            shown += fresh
            yield replace(block, steps=fresh)
        else:
            yield block


def _wind(wind: Wind, title: Words) -> list[Block]:
    blocks = _derivation(wind, title) or _gusts(wind, title, ("　", GIVEN))
    while wind.rival:
        wind = wind.rival
        blocks += _derivation(wind, title + _IF_FREE) + _gusts(wind, title)
    return blocks


def _derivation(wind: Wind, title: Words) -> list[Block]:
    found = wind.derivation
    if isinstance(found, CladdingWind):
        return cladding_blocks(found, title)
    return [calculation(found.sheet, "q", title=title), pressure_table(found)] if found else []


def _gusts(wind: Wind, title: Words, source: Inline = "") -> list[Block]:
    given: list[tuple[Inline, Inline]] = [
        ((title, f" {gust.name} ", gust.label), (Number(gust.pressure, unit="N/m²"), source))
        for gust in wind.gusts
    ]
    return [Facts(given, 2)] if given else []


def force_blocks(checked: CheckedPurlin) -> list[Block]:
    """The line loads of the heaviest combination in full, then every combination, and diagrams."""
    forces, names = checked.forces, ["w_y", *["w_x"] * bool(checked.purlin.angle)]

    def line_loads(sheet: Sheet, place: Words = "") -> Block:
        row = sheet.row_of_greatest("w_y")
        title = _LINE_LOADS.format(case=checked.loading.combinations[row].name) + place
        return calculation(sheet, *names, row=row, title=title)

    method = _SIMPLE if len(forces.beam.bays) == 1 else _CONTINUOUS
    if forces.beam.is_cantilever:
        method = _CANTILEVER
    elif checked.purlin.framing.sag_rods and forces.across[1].any():
        method += _RODS
    if forces.indoors:
        method += _SHELTERED
    return [
        line_loads(forces.sheet),
        *(line_loads(own, _INDOORS.format(span=span + 1)) for span, own in forces.indoors.items()),
        Paragraph(_SYMBOLS, small=True),
        _force_table(checked),
        Paragraph((method, _SIGNS, law.CONTINUOUS_BEAM), small=True),
        *_diagrams(checked),
    ]


def _force_table(checked: CheckedPurlin) -> Table:
    """Columns that would be empty are left out."""
    forces, sheet, loading = checked.forces, checked.forces.sheet, checked.loading
    peaks = peaks_of(forces)
    most, least = Text(" 正", " +"), Text(" 負", " −")
    values: list[tuple[Inline, str, Array, int]] = [
        (symbol("B"), "m", sheet["B"], 3),
        (symbol("W"), "N/m²", sheet["W"], 0),
        (symbol("w_y"), "N/m", sheet["w_y"].round(6), 0),
        (symbol("w_x"), "N/m", sheet["w_x"], 0),
        (symbol("N"), "kN", forces.N / KN, 2),
        ((symbol("Mx"), most), "kN·m", peaks.sagging / KN_M, 3),
        ((symbol("Mx"), least), "kN·m", peaks.hogging / KN_M, 3),
        (symbol("My"), "kN·m", peaks.My / KN_M, 3),
        (symbol("Q"), "kN", peaks.Q / KN, 2),
        ((symbol("R"), most), "kN", peaks.bearing / KN, 2),
        ((symbol("R"), least), "kN", peaks.uplift / KN, 2),
        (Text("つなぎ材", "Rod"), "kN", peaks.rod / KN, 2),
    ]
    values = [column for column in values if np.any(column[2])]
    rows: list[list[Inline]] = [
        [
            combination.name,
            combination.term.label,
            *(Number(float(v[row]), decimals) if v[row] else None for _, _, v, decimals in values),
        ]
        for row, combination in enumerate(loading.combinations)
    ]
    columns = [Column(CASE), Column(Text("期間", "Term"), align="center")]
    columns += [Column(title, unit, "right") for title, unit, _, _ in values]
    return Table(
        columns, rows, Text("荷重の組合せと応力の最大値", "Combinations and greatest forces")
    )


def _diagrams(checked: CheckedPurlin) -> list[Block]:
    Mx, Q, My, deflection = envelopes_of(checked)
    drawn = (
        (Mx, KN_M, Text("曲げモーメント Mx (kN·m)", "Moment Mx (kN·m)"), True),
        (Q, KN, Text("せん断力 Q (kN)", "Shear Q (kN)"), False),
        (My, KN_M, Text("曲げモーメント My (kN·m)", "Moment My (kN·m)"), True),
        (deflection, 1, _DEFLECTION, True),
    )
    figures = [
        Figure(diagram(checked.forces.beam, envelope, unit, title, down=down))
        for envelope, unit, title, down in drawn
        if envelope and np.any(envelope)
    ]
    pairs = side_by_side(figures)
    return [*pairs, Paragraph(_ENVELOPES, small=True)] if pairs else []
