"""The wind across a stud wall: which pressure, over what width, and the forces that it gives."""

from collections.abc import Sequence

from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, Words
from keiryo.design.building.symbols import explained
from keiryo.design.building.trails.beams import (
    Span,
    derive_even,
    derive_from_curve,
    derive_greatest,
)
from keiryo.design.building.trails.records import Drawn, Sketch
from keiryo.design.building.wall_links import PRESSURE
from keiryo.design.building.wall_loads import WallLoads
from keiryo.design.building.wall_wind import Jamb, WindLoad
from keiryo.model import SQUARE_METRE
from keiryo.rules import simple_spans as statics
from keiryo.rules.loads import wind as law

_WALLS = (
    law.WindSurface.WINDWARD_WALL,
    law.WindSurface.SIDE_WALL_EDGE,
    law.WindSurface.SIDE_WALL,
    law.WindSurface.LEEWARD_WALL,
)
_COEFFICIENT = Text("壁面の最大の風力係数", "Greatest force coefficient of a wall")
_AT_HEIGHT = Text("{surface}、高さ {z:.0f} mm", "{surface}, {z:.0f} mm high")
_WIDTH = Text("風圧力の負担幅", "Width of wall that it takes")
_HALF = Text("開口 {name} の幅の 1/2", "Half the width of the opening {name}")
_OF_OPENING = Text("開口 {name} による{what}", "{what} from the opening {name}")
_AREA = Text("開口 {number} の幅 × 壁の高さ / 4", "Width of opening {number} × wall height / 4")
_POINT = Text("開口 {number} の脇の集中荷重", "Point load beside opening {number}")
_OF_WALL = Text("壁による{what}", "{what} from the wall")
_LINE, _SECTION = Text("線荷重", "Line load"), Text("曲げが最大の高さ", "Height of the most moment")


def pressure_sheet(loads: WallLoads, combination: int) -> Sheet:
    """With `W` in N/m²: the greatest on any wall, inwards or outwards."""
    actions, sheet = loads.path.actions, explained()
    assert actions.wind
    table = actions.wind.table
    rows = (row for row, face in enumerate(table.faces) if face.surface in _WALLS)
    row = max(rows, key=lambda row: abs(table.sheet.value("W", row)))
    face, factor = table.faces[row], loads.pressures[combination] / actions.wall_pressure
    where: Words = face.surface.label
    if face.z is not None:
        where = _AT_HEIGHT.format(surface=where, z=face.z)
    sheet.give(q=actions.wind.frame.q)
    sheet.state("Cf", abs(table.sheet.value("Cf", row)), "", None, _COEFFICIENT, note=where)
    sheet.derive(law.pressure, "W" if factor == 1 else "W0", label=PRESSURE)
    if factor != 1:
        sheet.give(gamma=factor).derive(statics.raised_pressure)
    return sheet


def derive_bending(sheet: Sheet, load: WindLoad, names: tuple[str, str] = ("Mx", "Q")) -> None:
    """The moment and the shear under the `W` on the sheet."""
    sheet.give(l=load.length)
    if load.jambs:
        _derive_beside_openings(sheet, load, names)
        return
    _derive_line(sheet, load)
    if not load.points:
        derive_even(sheet, "wW", *names)
        return
    beam = load.beam
    section = int(beam.moments.argmax())
    derive_greatest(sheet, _with_points(sheet, load), beam.x, section, beam.shears[:, 0], names)


def derive_deflection(sheet: Sheet, load: WindLoad) -> None:
    """On a sheet with `W`, `E` and `Ix`."""
    _derive_line(sheet.give(l=load.length), load)
    if not load.points:
        sheet.derive(statics.even_deflection, w="wW", I="Ix")
        return
    _with_points(sheet, load)
    x, sag = load.beam.x[load.beam.curve.argmax()], load.sag * sheet.value("W") / SQUARE_METRE
    derive_from_curve(sheet, sag, x)


def wind_sketch(load: WindLoad | None, length: float, *, is_upright: bool) -> Sketch:
    loads: list[Drawn] = []
    if load and load.width:
        loads.append(Drawn("wW", (0, length)))
    for number, (_, _, sill, head) in enumerate(load.jambs if load else (), 1):
        loads.append(Drawn(f"w{number}", (sill, head)))
        loads += (Drawn("", (z, z)) for z in (sill, head) if 0 < z < length)
    loads += (Drawn(f"P{n}", (x, x)) for n, (x, _) in enumerate(load.points if load else (), 1))
    return Sketch(length, (0, length), loads, is_upright)


def _derive_line(sheet: Sheet, load: WindLoad) -> None:
    sheet.state("b", load.width, "mm", None, _WIDTH)
    sheet.derive(statics.wind_load, "wW")


def _with_points(sheet: Sheet, load: WindLoad) -> Span:
    w, loads = sheet.value("wW"), []
    for number, (x, area) in enumerate(load.points, 1):
        sheet.state(f"A{number}", area, "mm²", None, _AREA.format(number=number))
        label = _POINT.format(number=number)
        P = float(sheet.derive(statics.wind_force, f"P{number}", label=label, A=f"A{number}"))
        loads.append(Drawn(f"P{number}", (x, x), (P, P)))
    whole = 0, load.length
    return Span([Drawn("wW", whole, (w, w)), *loads], load.length, whole)


def _derive_beside_openings(sheet: Sheet, load: WindLoad, names: Sequence[str]) -> None:
    """The greatest of each share are added, wherever they lie."""
    numbers = list(range(0 if load.width else 1, len(load.jambs) + 1))
    if load.width:
        _derive_line(sheet, load)
        for name, formula in (("M0", statics.even_moment), ("Q0", statics.even_shear)):
            sheet.derive(formula, name, label=_OF_WALL.format(what=formula.label), w="wW")
    for number, jamb in enumerate(load.jambs, 1):
        _derive_jamb(sheet, jamb, number)
    for letter in "MQ":
        sheet.gather(f"{letter}_i", [f"{letter}{number}" for number in numbers])
    sheet.derive(statics.summed_moment, names[0])
    sheet.derive(statics.summed_shear, names[1])


def _derive_jamb(sheet: Sheet, jamb: Jamb, number: int) -> None:
    opening, b, w, z = jamb.opening.id, *(f"{letter}{number}" for letter in "bwz")
    edges = {"zs": f"zs{number}", "zh": f"zh{number}"}
    sheet.give(**dict(zip(edges.values(), (jamb.sill, jamb.head), strict=True)))
    sheet.state(b, jamb.width, "mm", None, _HALF.format(name=opening))
    steps = (
        (statics.wind_load, w, _LINE, {"b": b}),
        (statics.jamb_section, z, _SECTION, edges),
        (statics.jamb_moment, f"M{number}", statics.even_moment.label, {"w": w, "z": z}),
        (statics.jamb_shear, f"Q{number}", statics.even_shear.label, {"w": w, **edges}),
    )
    for formula, name, what, renamed in steps:
        label = _OF_OPENING.format(name=opening, what=what)
        sheet.derive(formula, name, label=label, note="", clause=None, **renamed)
