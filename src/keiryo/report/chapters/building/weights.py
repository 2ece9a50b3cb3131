"""The unit loads on plan, and the seismic weight of each level as their sum."""

from collections.abc import Iterator, Sequence

from keiryo.analysis.building import DeckLoad, LoadPath, WeightItem, weight_items
from keiryo.calc.text import TERMS, Text, join
from keiryo.calc.units import METRE
from keiryo.model import SQUARE_METRE, BuildingModel, Level, Point
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import kilo
from keiryo.report.document import Block, Cell, Column, Inline, Number, Paragraph, Table
from keiryo.report.parts import filled_table

_KEY = Text(
    "各階の上端に、その床・屋根（軒の出を含む水平投影）と、上下の階の壁・柱の半分ずつを集める。",
    "The top of a storey takes its floors and roofs, on plan with their overhangs, and half of the "
    "walls and columns above and below. ",
)
_WALLS = Text(
    "壁の寸法は、長さの合計 × 妻壁を含む平均の高さである。",
    "A wall's size is its total length by its mean height, with any gable. ",
)
_ON_A_FRAME = Text(
    "骨組の外壁は、それを支える部材の両端にてこの比で配分する。",
    "A frame's outer wall goes to both ends of the members that carry it, by the lever rule. ",
)
_NO_OPENINGS = Text(
    "たて枠壁の開口は差し引かない。", "The openings of stud walls are not taken off. "
)
_FIXTURES = Text(
    "線荷重・手すり等は固定荷重と地震用積載荷重の和で、階段と間仕切壁は上下の階に分ける。",
    "A line load, handrail or the like counts with its dead and seismic live loads. Stairs and "
    "partitions are shared between two levels. ",
)
_ON_CONCRETE = Text(
    "最下階の下半分は、コンクリート造の最上階の重量に加える。",
    "The lower half of the lowest storey is added to the highest concrete one.",
)
_HALVES = Text("{storey} 上部 ", "{storey} upper, "), Text("{storey} 下部 ", "{storey} lower, ")
TOP_OF = Text("{storey} 上端の計", "Top of {storey}")
_FOOT_OF = Text("{storey} 下端の計", "Foot of {storey}")


def plan_load_table(path: LoadPath) -> Table:
    loads = dict.fromkeys(patch.unit for patch in path.actions.decks)
    kinds = TERMS["固定荷重"], TERMS["積雪荷重"], Text("地震用重量", "For the earthquake")
    columns = [Column(TERMS["部位"]), *(Column(kind, "N/m²", "right") for kind in kinds)]
    return filled_table(columns, list(map(_plan_load_row, loads)), titles.PLAN_LOADS)


def _plan_load_row(load: DeckLoad) -> list[Inline]:
    dead, snow, seismic = (Number(own, 1) for own in (load.dead, load.snow, load.seismic))
    on_slope = Number(load.on_slope, 1), " / cos ", Number(load.slope, 1), "° = ", dead
    shaken: list[Inline] = []
    if load.live and load.live.seismic:
        shaken += " + ", Number(load.live.seismic, 0)
    if load.snow_share and load.snow:
        shaken += " + ", Number(load.snow_share), " × ", snow
    return [
        load.name,
        on_slope if load.slope else dead,
        snow if load.snow else None,
        (dead, *shaken, " = ", seismic) if shaken else seismic,
    ]


def weight_blocks(path: LoadPath) -> Iterator[Block]:
    model, rows = path.model, list[Sequence[Cell | Inline]]()
    sums = [
        (own.index, TOP_OF.format(storey=own.id), path.masses[own.index]) for own in model.levels
    ]
    if model.concrete:
        sums.insert(0, (-1, _FOOT_OF.format(storey=model.levels[0].id), path.grounded))
    for level, name, mass in reversed(sums):
        rows += (_row(model, level, item) for item in weight_items(path, level))
        rows.append(total_row(name, 4, kilo(mass.weight), *_centre(mass.centre[:2])))
    columns = [
        Column(TERMS["部位"]),
        Column(Text("寸法", "Size"), "m", "right"),
        Column(Text("面積", "Area"), "m²"),
        Column(Text("単位荷重", "Unit load"), align="right"),
        Column(Text("重量", "Weight"), "kN"),
        *(Column(axis, "mm", group=TERMS["重心"]) for axis in "XY"),
    ]
    yield Table(columns, rows, titles.STOREY_WEIGHTS)
    remarks = {
        _WALLS: model.panels or model.block.facade,
        _ON_A_FRAME: model.block.facade,
        _NO_OPENINGS: model.panels,
        _FIXTURES: model.fixtures,
        _ON_CONCRETE: model.concrete,
    }
    yield Paragraph((_KEY, *(remark for remark, applies in remarks.items() if applies)), small=True)


def total_row(name: Inline, columns: int, *sums: Inline) -> list[Cell | Inline]:
    """With its name over so many columns."""
    cells = (Cell(each, marked=True) for each in sums)
    return [Cell(name, columns=columns, align="right", marked=True), *cells]


def _row(model: BuildingModel, level: int, item: WeightItem) -> list[Inline]:
    name = item.name
    if storey := item.storey:
        lines = join(model.grid.name(at, 1 - axis) for axis, at in item.lines)
        name = half_of(storey, level) + name + "　" + lines
    sizes = item.sides or [size for size in (item.length, item.height) if size]
    return [
        name,
        " × ".join(f"{size / METRE:.3f}" for size in sizes),
        Number(item.area / SQUARE_METRE, 2) if item.area else "",
        Number(item.unit, 1, "N/m²" if item.area else "N/m") if item.unit else "",
        kilo(item.weight),
        *_centre(item.centre),
    ]


def half_of(storey: Level, level: int) -> Text:
    """The part of a storey that a level takes, to stand before a name."""
    return _HALVES[level < storey.index].format(storey=storey.id)


def _centre(point: Point) -> list[Inline]:
    return [Number(at, 0) for at in point]
