"""The shear of each storey of a stud building, and each wall's share of it."""

from collections.abc import Iterator

from keiryo.analysis.building import EARTHQUAKES, RISING_WALLS, LoadPath, WallStorey, raised_forces
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN_M
from keiryo.design.building import WallShears
from keiryo.frame.model import Floats
from keiryo.model import Panel
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import (
    CENTRES,
    DIRECTION,
    SHARES,
    STOREY,
    kilo,
    symbol_columns,
)
from keiryo.report.document import (
    Block,
    Cell,
    Column,
    Inline,
    Number,
    Paragraph,
    See,
    Subsection,
    Table,
)
from keiryo.report.parts import CASE, SUBJECT, filled_table
from keiryo.report.twins import join_twins
from keiryo.rules.loads.cases import Kind

_STOREYS = Text("層せん断力とねじりモーメント", "Storey shears and torques")
_OF_QUAKE, _OF_WIND = Text("地震力", "Earthquake"), Text("風圧力（最大）", "Greatest wind")
_OF_WALLS = Text("耐力壁の合計", "Sum over the shear walls")
_STOREY_KEY: Inline = (
    Text("Qs は、", "Qs is from "),
    See(titles.STOREY_SHEARS),
    Text("と", " and "),
    See(titles.WIND_AREAS),
    Text(
        "による。Mt は、その階より上の水平力の剛心まわりのモーメント（上から見て反時計回りが正）"
        "で、地震力は各階の重心に作用する（",
        ". Mt is the moment of the forces above about the centre of stiffness, anticlockwise from "
        "above; the earthquake acts at each level's centre of mass (",
    ),
    See(CENTRES),
    Text(
        "）。風圧力の Mt は Qs e で、e は見付面に働く風圧力の合力の、剛心からの距離である。"
        "h は転倒の計算に用いる作用高さで、軒より上の屋根と妻壁に働く力の分だけ階高より高い。"
        "これより高い壁には、その壁の高さを用いる。",
        "). The wind's Mt is Qs e, with e the arm of its resultant on the exposed areas. h is "
        "where the shear acts for overturning. It exceeds the storey's height by the forces on "
        "roofs and gables above the eaves. A taller wall takes its own height.",
    ),
)
_HEIGHTS = Text("層せん断力の作用高さ", "Heights at which the storey shears act")
_HEIGHT_KEY = Text(
    "h = 階高 + ΣF a / Qs とする。F は階の上端より上に重心のある水平力、a はその上端からの高さであ"
    "る。地震力の F は、その階の水平力を重量の比で配分した値である。",
    "h is the storey's height + ΣF a / Qs. F is a force that acts above the storey's top, and a "
    "is how far above. The earthquake's F shares out the level's force by weight.",
)
_PARTLY_ABOVE = Text(
    "軒より上に達する壁の F は、階の上端に集める壁の全体の力である。F a に入るのは上端より上の部分"
    "（妻壁等）の力 × その図心の高さ（三角形では高さの 1/3、長方形では 1/2）だけで、a はその和を F "
    "で除した値である。",
    " For walls that rise above it, F is that of all of them which goes to the storey's top. F a "
    "has only the force on the parts above, such as gables, times the height of their centroids "
    "(a third of a triangle's, half of a rectangle's), and a is that sum over F.",
)
_SHARE_KEY = Text(
    "K = k L / H、Qd = Qs K / ΣK、Qt = Mt K r / KR とし、Q は Qd と Qd + Qt のうち絶対値の大きい方"
    "とする。k は壁の単位長さ当たりの剛性、H は壁の高さ、r は剛心からの距離である。",
    "K = k L / H, Qd = Qs K / ΣK and Qt = Mt K r / KR, and Q is the greater in size of Qd and "
    "Qd + Qt. k is the stiffness of a unit length, H the wall's height and r its arm from the "
    "centre of stiffness.",
)
_AND_MORE = Text(
    "骨組またははりのたわみを考慮する階では、K、ΣK および Q はそれを含めた値である。",
    " Where a frame or the sag of beams counts, K, ΣK and Q include it.",
)


def share_section(path: LoadPath) -> Subsection:
    shears, storeys = WallShears(path), list(reversed(path.lateral.storeys))
    blocks: list[Block] = [_storeys(path), Paragraph(_STOREY_KEY, small=True)]
    blocks += _heights(path)
    rows = [_wall_row(path, shears, wall) for storey in storeys for wall in storey.walls]
    if rows:
        is_plain = not any(storey.rocking or storey.with_frame for storey in storeys)
        columns = [
            Column(SUBJECT),
            DIRECTION,
            *symbol_columns(L="mm", H="mm", k="kN/m", K="N/mm", r="mm"),
        ]
        columns += symbol_columns(_OF_QUAKE, Qd="kN", Qt="kN", Q="kN")
        columns += [
            Column(CASE, group=_OF_WIND),
            *symbol_columns(_OF_WIND, Qd="kN", Qt="kN", Q="kN"),
        ]
        blocks.append(filled_table(columns, join_twins(rows), SHARES))
        blocks.append(Paragraph(_SHARE_KEY if is_plain else _SHARE_KEY + _AND_MORE, small=True))
    return Subsection(Text("層せん断力の分配", "Sharing the storey shears"), blocks)


def _greatest_wind(path: LoadPath, sizes: Floats) -> int | None:
    """The first of those that agree to a newton."""
    return max(
        path.actions.of_kind(Kind.WIND), key=sizes.round().tolist().__getitem__, default=None
    )


def _storeys(path: LoadPath) -> Block:
    rows = [
        [storey.layout.level.id, "XY"[axis], *_storey_cells(path, storey, axis)]
        for storey in reversed(path.lateral.storeys)
        for axis in (0, 1)
    ]
    columns = [Column(STOREY), DIRECTION, *symbol_columns(_OF_QUAKE, Qs="kN", Mt="kN·m", h="mm")]
    columns.append(Column(CASE, group=_OF_WIND))
    columns += symbol_columns(_OF_WIND, Qs="kN", Mt="kN·m", h="mm", e="mm")
    columns += [
        Column(("Σ", symbol(name)), unit, group=_OF_WALLS)
        for name, unit in (("L", "m"), ("K", "kN/mm"), ("Qa", "kN"))
    ]
    return filled_table([*columns, Column(symbol("KR"), "kN·m")], rows, _STOREYS)


def _storey_cells(path: LoadPath, storey: WallStorey, axis: int) -> Iterator[Inline]:
    cases, sizes = path.actions.cases, abs(storey.loads[:, axis])
    balance = path.balances[storey.layout.level.index]
    torques = storey.torques(storey.loads, balance)

    def in_case(case: int) -> Iterator[Inline]:
        yield kilo(storey.loads[case, axis])
        yield Number(torques[case] / KN_M, 2)
        yield Number(storey.heights[case], 0)

    yield from in_case(cases.index(EARTHQUAKES[axis]))
    wind = _greatest_wind(path, sizes)
    if wind is None:
        yield from [None] * 5
    else:
        yield from (cases[wind].name, *in_case(wind), Number(storey.arm(wind, axis, balance), 0))
    yield from map(kilo, storey.totals(axis))
    yield Number(balance.value("KR") / KN_M, 0)


def _heights(path: LoadPath) -> list[Block]:
    """Of the storeys under a roof or a parapet. The earthquake's is the same along X and Y."""
    rows: list[list[Cell | Inline]] = []
    for storey in reversed(path.lateral.storeys):
        winds = (_greatest_wind(path, abs(storey.loads[:, axis])) for axis in (0, 1))
        for case in dict.fromkeys((path.actions.cases.index(EARTHQUAKES[0]), *winds)):
            if case is not None and round(storey.heights[case] - storey.layout.level.height):
                rows += _height_rows(path, storey, case)
    columns = [Column(STOREY), Column(CASE), Column(TERMS["荷重"]), *symbol_columns(F="kN", a="mm")]
    columns += Column((symbol("F"), symbol("a")), "kN·m"), Column(symbol("h"), "mm")
    key = _HEIGHT_KEY + _PARTLY_ABOVE if any(RISING_WALLS in row for row in rows) else _HEIGHT_KEY
    return [Table(columns, rows, _HEIGHTS), Paragraph(key, small=True)] if rows else []


def _height_rows(path: LoadPath, storey: WallStorey, case: int) -> list[list[Cell | Inline]]:
    level, name = storey.layout.level, path.actions.cases[case].name
    rows: list[list[Cell | Inline]] = [
        [own.name, kilo(own.force), Number(own.height, 0), Number(own.moment / KN_M, 2)]
        for own in raised_forces(path, level, case, storey.axes_of_cases[case])
    ]
    head = level.id, _OF_QUAKE if path.actions.cases[case] in EARTHQUAKES else name
    rows[0][:0] = (Cell(content, rows=len(rows)) for content in head)
    rows[0].append(Cell(Number(storey.heights[case], 0), rows=len(rows)))
    return rows


def _wall_row(path: LoadPath, shears: WallShears, wall: Panel) -> list[Inline]:
    cases, axis, sizes = path.actions.cases, wall.segment.axis, abs(path.wall_shears[wall])

    def in_case(case: int) -> Iterator[Inline]:
        own = shears.of(wall, case)
        assert own.sharing
        return map(kilo, (*own.sharing[2:], own.Q))

    row: list[Inline] = [
        wall.id,
        "XY"[axis],
        Number(wall.segment.length, 0),
        Number(wall.height, 0),
    ]
    row += wall.type.stiffness, shears.value(wall, "K"), Number(shears.value(wall, "r"), 0)
    row += in_case(cases.index(EARTHQUAKES[axis]))
    wind = _greatest_wind(path, sizes)
    return row + ([None] * 4 if wind is None else [cases[wind].name, *in_case(wind)])
