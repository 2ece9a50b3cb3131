"""The loads of a building's line and point loads, partitions, handrails and stairs."""

from collections.abc import Iterator
from typing import Any

from keiryo.analysis.building import FixtureAmount, LoadPath
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import TERMS, Text
from keiryo.model import Fixture, Flight
from keiryo.report.chapters.building.common import PLACE, kilo
from keiryo.report.document import Block, Column, Inline, Number, Paragraph, Table
from keiryo.report.parts import SUBJECT, filled_table
from keiryo.report.twins import names_of
from keiryo.rules.placed_loads import FLIGHT_WIND, PLACED

_VERTICAL = Text(
    "内訳の単位荷重は、右の欄の順に示す。伏図には、その階の上に載るものと、その階を上る階段を赤で"
    "示す。「地盤」に載るものと最下階の階段の下端の荷重は、壁・柱の反力に含まない。",
    "Unit loads are in the order of the columns. A plan shows in red what stands on top of its "
    "storey, and the stairs that rise through it. What stands on the ground, as the foot of the "
    "lowest stair does, is not in the reactions of walls and columns. ",
)
_IN_THE_WIND = Text(
    "骨組用の風圧力は、手すり・パラペットでは φ q (0.8 kz + 0.4)（kz は上端の高さ Z の値）、"
    "階段では {Cf:g} q である。",
    "For the frame, a handrail or parapet takes φ q (0.8 kz + 0.4), with kz at its top Z, and a "
    "stair {Cf:g} q.",
)
_GROUND = Text("地盤", "Ground")
_KINDS = (
    Text("固定", "Dead"),
    Text("積載", "Live"),
    Text("地震用\n積載", "Seismic\nlive"),
    Text("積雪", "Snow"),
)


def fixture_blocks(path: LoadPath) -> Iterator[Block]:
    yield _vertical(path)
    yield Paragraph((_VERTICAL, PLACED), small=True)
    if (horizontal := _horizontal(path)).rows:
        yield horizontal
    if path.actions.fixtures.pressures:
        yield Paragraph(_IN_THE_WIND.format(Cf=path.context.value(FLIGHT_WIND)), small=True)


def _vertical(path: LoadPath) -> Table:
    loads, rows = path.actions.fixtures, list[list[Inline]]()
    for own, weights in loads.weights.items():
        edges = (own.segment, own.head) if isinstance(own, Flight) else (own.segment,)
        rows.append(
            [
                own.id,
                own.name or own.kind,
                own.on.id if own.on else _GROUND,
                "\n→ ".join(map(path.model.grid.segment_name, edges)),
                Number(own.height, 0) if own.height else None,
                " + ".join(map(_product, loads.quantities[own])),
                *(kilo(weight) if weight else None for weight in weights),
            ]
        )
    columns = [
        *map(Column, (SUBJECT, TERMS["名称"], Text("載る階", "On top of"), PLACE)),
        Column(Text("高さ", "Height"), "mm"),
        Column(Text("内訳", "Make-up")),
        *(Column(kind, "kN") for kind in _KINDS),
    ]
    return filled_table(columns, rows, Text("鉛直荷重", "Vertical loads"))


def _product(own: FixtureAmount) -> str:
    each = " / ".join(figures(load) for load in own.each if load) or "0"
    loads = f"{each} N/{own.unit} × {own.amount:.2f} {own.unit}" if own.unit else f"{each} N"
    return f"{own.mark} {loads}" if own.mark else loads


def _horizontal(path: LoadPath) -> Table:
    loads = path.actions.fixtures

    def values(own: Fixture[Any]) -> tuple[Inline, ...]:
        sheet = loads.peaks.get(own)
        exposed = (Number(sheet.value(name), 2) if sheet else None for name in ("Z", "phi"))
        winds = (
            Number(W, 0) if W else None for W in (loads.pressures.get(own), loads.peak_on(own))
        )
        return loads.push_on(own), *exposed, *winds

    pushed = (own for own in loads.weights if own in loads.pressures or loads.push_on(own))
    rows: list[list[Inline]] = [
        [names_of([each.id for each in twins]), *alike]
        for alike, twins in grouped(pushed, values).items()
    ]
    columns = [
        Column(SUBJECT),
        Column(Text("頂部の水平荷重", "Push on the top"), "kN/m"),
        Column(symbol("Z"), "m"),
        Column((Text("充実率 ", "Solidity "), symbol("phi"))),
        Column(Text("骨組用", "Frame"), "N/m²", group=TERMS["風圧力"]),
        Column(Text("支柱・下地材用", "Posts and framing"), "N/m²", group=TERMS["風圧力"]),
    ]
    return filled_table(columns, rows, Text("水平荷重と風圧力", "Push and wind"))
