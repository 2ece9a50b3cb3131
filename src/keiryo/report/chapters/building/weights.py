"""The unit loads on plan, and the seismic weight of each level as their sum."""

from collections.abc import Iterator, Sequence

from keiryo.analysis.building import DeckLoad, LoadPath, Mass, WeightItem, weight_items
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text, join
from keiryo.calc.units import METRE
from keiryo.model import SQUARE_METRE, BuildingModel
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import kilo
from keiryo.report.document import Block, Cell, Column, Inline, Number, Paragraph, Table
from keiryo.report.parts import filled_table

_KEY = Text(
    "各階の上端に、その床・屋根と、上下の階の壁・柱の半分ずつを集める。床・屋根の面積は軒の出を含む"
    "水平投影面積、壁の高さは妻壁を含む平均値である。",
    "The top of a storey takes its floors and roofs, and half of the walls and columns above and "
    "below. Floors and roofs are measured on plan with their overhangs. The height of a wall is "
    "its mean, with any gable. ",
)
_NO_OPENINGS = Text(
    "たて枠壁の開口は差し引かない。", "The openings of stud walls are not taken off. "
)
_ON_CONCRETE = Text(
    "最下階の下半分は、コンクリート造の最上階の重量に加える。",
    "The lower half of the lowest storey is added to the highest concrete one.",
)
_TOP = Text("{storey} 上端の計", "Top of {storey}")
_FOOT = Text("{storey} 下端の計", "Foot of {storey}")


def plan_load_table(path: LoadPath) -> Table:
    loads = dict.fromkeys(patch.unit for patch in path.actions.decks)
    purposes = (
        Text("床用 ", "Floor "),
        Text("架構用 ", "Frame "),
    )
    titled: list[Inline] = [symbol("G"), *((own, symbol("P")) for own in purposes), symbol("S")]
    columns = [Column(title, "N/m²", "right") for title in (*titled, Text("地震用", "Seismic"))]
    rows = list(dict.fromkeys(map(_plan_load_row, loads)))
    return filled_table([Column(TERMS["部位"]), *columns], rows, titles.PLAN_LOADS)


def _plan_load_row(load: DeckLoad) -> tuple[Inline, ...]:
    dead, live, snow = (Number(load.dead, 1), load.live, Number(load.snow, 1))
    on_slope = Number(load.on_slope, 1), " / cos ", Number(load.slope, 1), "° = ", dead
    shaken: list[Inline] = [" + ", Number(live.seismic, 0)] if live and live.seismic else []
    shaken += [" + ", Number(load.snow_share), " × ", snow] if load.snow_share * load.snow else []
    seismic = Number(load.seismic, 1)
    return (
        load.name,
        on_slope if load.slope else dead,
        *((Number(live.floor, 0), Number(live.frame, 0)) if live else (None, None)),
        snow if load.snow else None,
        (dead, *shaken, " = ", seismic) if shaken else seismic,
    )


def weight_blocks(path: LoadPath) -> Iterator[Block]:
    model, rows = path.model, list[Sequence[Cell | Inline]]()
    sums = [(level.index, _TOP.format(storey=level.id)) for level in reversed(model.levels)]
    sums += [(-1, _FOOT.format(storey=model.levels[0].id))] * bool(model.concrete)
    for index, name in sums:
        rows += (_row(model, item) for item in weight_items(path, index))
        rows.append(_total(name, path.masses[index] if index >= 0 else path.grounded))
    columns = [
        Column(TERMS["部位"]),
        Column(TERMS["長さ"], "m"),
        Column(Text("高さ", "Height"), "m"),
        Column(Text("面積", "Area"), "m²"),
        Column(Text("単位荷重", "Unit load"), align="right"),
        Column(Text("重量", "Weight"), "kN"),
        *(Column(axis, "mm", group=TERMS["重心"]) for axis in "XY"),
    ]
    yield Table(columns, rows, titles.STOREY_WEIGHTS)
    remarks = _NO_OPENINGS if model.panels else "", _ON_CONCRETE if model.concrete else ""
    yield Paragraph((_KEY, *remarks), small=True)


def _row(model: BuildingModel, item: WeightItem) -> list[Inline]:
    lines = join(model.grid.name(at, 1 - axis) for axis, at in item.lines)
    unit = Number(item.unit, 1, "N/m²" if item.area else "N/m")
    return [
        (f"{item.storey.id} ", item.name, "　", lines) if item.storey else item.name,
        Number(item.length / METRE, 2) if item.length else "",
        Number(item.height / METRE, 3) if item.height else "",
        Number(item.area / SQUARE_METRE, 2) if item.area else "",
        unit if item.unit else "",
        kilo(item.weight),
        *(Number(at, 0) for at in item.centre),
    ]


def _total(name: Text, mass: Mass) -> list[Cell | Inline]:
    numbers = kilo(mass.weight), *(Number(at, 0) for at in mass.centre[:2])
    return [
        Cell(name, columns=5, align="right", marked=True),
        *(Cell(n, marked=True) for n in numbers),
    ]
