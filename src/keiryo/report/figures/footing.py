"""A footing in plan and in section, and the pressure under it.

L runs to the right in every drawing, and B up a plan. A section has the ground at zero.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import cos, pi, sin
from typing import TypeAlias

import numpy as np

from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import Text, Words
from keiryo.design.footings import FootingDemand, Pad, PressureDiagram
from keiryo.materials.bars import Bars, Mesh
from keiryo.model import Plan
from keiryo.project.blocks.piles import Pile
from keiryo.report.figures.drawing import TYPE_SIZE, Caption, Drawing
from keiryo.report.figures.style import (
    BLUE,
    CENTRE_LINE,
    DASHED,
    GREY,
    HIDDEN,
    LIGHT,
    NORMAL,
    PALE,
    PALE_BLUE,
    RED,
    THIN,
    WHITE,
    Pen,
)

Pair: TypeAlias = tuple[float, float]

_BAR = Pen(RED, 0.35)
_MESH = Pen(RED, 0.1)
_PRESSURE = Pen(BLUE, 0.3)
_NEUTRAL = Pen(BLUE, 0.3, DASHED)
_SMALL = 2.2
_MOST_BARS = 60
_STUB = 0.12
"""How much of the column is shown, as a share of the footing's size."""
_FARTHEST = 1.0
"""A resultant more than this many sides from the centre is left off the drawing."""
_SLENDEREST = 16
"""A longer pile is drawn wider than it is."""

_BOTTOM, _TOP = Text("下端筋 ", "Bottom "), Text("上端筋 ", "Top ")
_COVER = Text("かぶり ", "Cover ")
_LIFTED = Text("浮上り", "lifted")
_LIQUEFIES = Text("　液状化", ", may liquefy")
_TIES = Text("差し筋 ", "Ties ")


def pad_plan(demand: FootingDemand, pad: Pad, width: float, height: float) -> Drawing:
    drawing, design, (B, L) = Drawing(width, height), demand.design, pad.sides
    _box(drawing, (0, 0), pad.sides, PALE)
    if design.bars:
        mesh, inside = Mesh.parse(design.bars), [side / 2 - design.cover for side in pad.sides]
        across, along = (_at_pitch(reach, mesh) for reach in inside)
        drawing.lines([[(-inside[1], y), (inside[1], y)] for y in across], _MESH)
        drawing.lines([[(x, -inside[0]), (x, inside[0])] for x in along], _MESH)
    if all(pad.face):
        _box(drawing, pad.at, pad.face, WHITE)
    if design.pedestal and design.pedestal_bars and pad.face == design.pedestal:
        _upright_bars(drawing, demand, pad.at, pad.face)
    _axes(drawing, pad.at, pad.sides)
    _dimension_plan(drawing, (B, L), pad.at, pad.face)
    return drawing


def pad_section(demand: FootingDemand, pad: Pad, width: float, height: float) -> Drawing:
    """Along L."""
    drawing, design, half = Drawing(width, height), demand.design, pad.sides[1] / 2
    low, (left, right) = -pad.depth, pad.faces(1)
    shoulder = low + pad.thickness
    top = shoulder + pad.neck
    outline = [(-half, shoulder), (-half, low), (half, low), (half, shoulder)]
    if has_neck := bool(design.pedestal and pad.neck):
        outline += [(right, shoulder), (right, top), (left, top), (left, shoulder)]
    _ground(drawing, half, max(half, pad.depth))
    drawing.polygon(outline, NORMAL, PALE)
    if has_neck and design.pedestal_bars:
        _starter_bars(drawing, demand, (left, right), (low, top))
    _column(drawing, demand, pad.at[1], top if has_neck else shoulder, top, 2 * half)
    labels: list[Words] = []
    if design.top_bars:
        _mesh(drawing, Mesh.parse(design.top_bars), half - design.cover, shoulder, -design.cover)
        labels.append(_TOP + design.top_bars)
    if design.bars:
        _mesh(drawing, Mesh.parse(design.bars), half - design.cover, low, design.cover)
        labels += [_BOTTOM + design.bars, _COVER + figures(design.cover)]
    _chain(drawing, 1, half, [low, shoulder, *[max(shoulder, 0), top] * has_neck], -5)
    _chain(drawing, 1, -half, [low, 0], 5)
    _under(drawing, (-half, half), low, labels)
    return drawing


def block_plan(demand: FootingDemand, sides: Pair, width: float, height: float) -> Drawing:
    drawing, design = Drawing(width, height), demand.design
    at, face = (-design.offset[0], -design.offset[1]), _post_size(demand)
    if design.diameter:
        drawing.polygon(_ring(design.diameter / 2, 72), NORMAL, PALE)
    else:
        _box(drawing, (0, 0), sides, PALE)
    if all(face):
        _box(drawing, at, face, WHITE)
    if design.pedestal_bars:
        _upright_bars(drawing, demand, (0, 0), sides)
    _axes(drawing, at, sides)
    _dimension_plan(drawing, sides, at, face, is_round=bool(design.diameter))
    return drawing


def block_section(demand: FootingDemand, sides: Pair, width: float, height: float) -> Drawing:
    """Along L."""
    drawing, design, half = Drawing(width, height), demand.design, sides[1] / 2
    low, top = -(design.depth or 0), demand.rise or 0
    size = max(2 * half, -low)
    labels: list[Words] = []
    _ground(drawing, half, size)
    reach = half + size / 5 * bool(design.slab)
    if slab := design.slab:
        drawing.polygon(_corners((-reach, reach), (-slab.thickness, 0)), THIN, LIGHT)
    drawing.polygon(_corners((-half, half), (low, top)), NORMAL, PALE)
    if slab:
        ties = [
            [(s * half * 0.6, -slab.thickness / 2), (s * reach, -slab.thickness / 2)]
            for s in (-1, 1)
        ]
        drawing.lines(ties, _BAR)
        labels.append(_TIES + slab.bars)
    if design.pedestal_bars:
        x, ends = (
            half - design.cover - design.hoop_diameter,
            (low + design.cover, top - design.cover),
        )
        drawing.lines([[(side, z) for z in ends] for side in (-x, x)], _BAR)
        labels += [design.pedestal_bars, _COVER + figures(design.cover)]
    foot = top - (design.post.embedment if design.post else 0)
    _column(drawing, demand, -design.offset[1], foot, top, size)
    if foot < top:
        _chain(drawing, 1, reach, [low, foot, top], -3 if slab else -5)
    elif top:
        _chain(drawing, 1, reach, [low, top], -3 if slab else -5)
    _chain(drawing, 1, -reach, [low, 0], 5)
    _under(drawing, (-half, half), low, labels, "φ" if design.diameter else "L")
    return drawing


def pile_section(
    demand: FootingDemand, pile: Pile, diameter: float | None, width: float, height: float
) -> Drawing:
    """With the layers along it. What is not given is not dimensioned."""
    drawing, top = Drawing(width, height), demand.rise or 0
    length = pile.length or _SLENDEREST * (diameter or 100)
    half = max(diameter or 0, length / _SLENDEREST) / 2
    _ground(drawing, half, length)
    depths = [0, *accumulate(-layer.thickness for layer in pile.layers)]
    for layer, (high, low) in zip(pile.layers, pairwise(depths), strict=True):
        drawing.line([(half, low), (half + length / 3, low)], HIDDEN)
        name, value = ("Ns", layer.Ns) if layer.qu is None else ("qu", layer.qu)
        caption = symbol(name), f" = {figures(value or 0)}", _LIQUEFIES if layer.liquefiable else ""
        drawing.label((half, (high + low) / 2), caption, shift=(9, 0), toward=(1, 0), size=_SMALL)
    _chain(drawing, 1, half, depths, -6)
    drawing.polygon(_corners((-half, half), (-length, top)), NORMAL, PALE)
    drawing.line([(0, -length), (0, top)], CENTRE_LINE)
    _column(drawing, demand, -demand.design.offset[1], top, top, length / 2)
    if pile.length:
        _chain(drawing, 1, -half, [-length, 0, top], 6)
    size = pile.section or (f"φ{figures(diameter)}" if diameter else "")
    for line, label in enumerate(filter(None, (size, pile.bars))):
        drawing.text((0, -length), label, shift=(0, -3 - 3.2 * line))
    return drawing


def pressure_drawing(diagram: PressureDiagram, width: float, height: float) -> Drawing:
    """The base with what presses and its resultant; beside it, the pressure along its edges."""
    drawing, (B, L) = Drawing(width, height), diagram.sides
    if contact := diagram.contact:
        drawing.polygon(_turned(contact), None, PALE_BLUE)
    drawing.polygon(_turned(diagram.kern), HIDDEN)
    drawing.polygon(_turned(diagram.corners))
    _axes(drawing, (0, 0), diagram.sides)
    if line := diagram.neutral_line:
        drawing.line(_turned(line), _NEUTRAL)
    lifted = [corner for corner in diagram.corners if corner not in contact]
    if lifted:
        for outline in Plan.around(_turned([*lifted, *line])).rings:
            drawing.label_inside(outline, _LIFTED, size=_SMALL, colour=GREY)
    if (at := diagram.resultant) and max(abs(at[0]) / B, abs(at[1]) / L) <= _FARTHEST:
        drawing.dot(at[::-1], 0.8, RED)
        drawing.label(at[::-1], symbol("N"), toward=(0, 1), colour=RED, size=TYPE_SIZE)
    if diagram.plane is None:
        return drawing
    for y, x in diagram.corners:
        value = _kN_m2(diagram.pressure((y, x)))
        drawing.label((x, y), value, toward=(-np.sign(x), -np.sign(y)), size=_SMALL)
    for axis in (1, 0) if diagram.varies(0) else (1,):
        _profile(drawing, diagram, axis)
    return drawing


def _profile(drawing: Drawing, diagram: PressureDiagram, axis: int) -> None:
    """That along L hangs under the plan, and that along B stands to its right."""
    size, places = max(diagram.sides), diagram.profile(axis)
    edge, scale = diagram.sides[1 - axis] / 2 + size / 16, 0.28 * size / diagram.peak

    def point(along: float, pressure: float) -> Pair:
        out = edge + scale * pressure
        return (along, -out) if axis else (out, along)

    ends = point(places[-1][0], 0), point(places[0][0], 0)
    drawing.polygon([*(point(*place) for place in places), *ends], _PRESSURE, PALE_BLUE)
    peak = max(places, key=lambda place: place[1])
    along = peak[0] if diagram.varies(axis) else 0
    toward = (np.sign(along), -1) if axis else (1, np.sign(along))
    drawing.label(
        point(along, peak[1]), _kN_m2(peak[1]), toward=toward, colour=BLUE, size=TYPE_SIZE
    )
    if places[2:]:
        reach = sorted((peak[0], places[1][0]))
        _chain(drawing, 1 - axis, point(0, peak[1])[axis], reach, -5)


def _kN_m2(pressure: float) -> str:
    return f"{pressure:.1f}" if pressure else "0"


def _turned(points: Sequence[Pair]) -> list[Pair]:
    return [(along, across) for across, along in points]


def _corners(x: Pair, y: Pair) -> list[Pair]:
    return [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]


def _ring(radius: float, count: int) -> list[Pair]:
    angles = (2 * pi * (step + 0.5) / count for step in range(count))
    return [(radius * cos(angle), radius * sin(angle)) for angle in angles]


def _box(drawing: Drawing, centre: Pair, sides: Pair, fill: str) -> None:
    y, x = ((at - side / 2, at + side / 2) for at, side in zip(centre, sides, strict=True))
    drawing.polygon(_corners(x, y), NORMAL, fill)


def _axes(drawing: Drawing, at: Pair, sides: Pair) -> None:
    B, L = (0.53 * side for side in sides)
    drawing.lines([[(-L, at[0]), (L, at[0])], [(at[1], -B), (at[1], B)]], CENTRE_LINE)


def _chain(drawing: Drawing, axis: int, at: float, places: Sequence[float], offset: float) -> None:
    """Dimensions between `places`, across the page or, with `axis` 1, up it."""
    ordered = sorted({round(place, 1) for place in places})
    drawing.chain([(at, along) if axis else (along, at) for along in ordered], offset)


def _named(name: str, size: float) -> Caption:
    return f"φ{figures(size)}" if name == "φ" else (symbol(name), f" = {figures(size)}")


def _dimension_plan(
    drawing: Drawing, sides: Pair, at: Pair, face: Pair, *, is_round: bool = False
) -> None:
    """Outside, the sides; inside those, the way to the faces of the column, or to its axis."""
    B, L = (side / 2 for side in sides)
    is_placed = all(face) or any(at)
    if is_placed:
        faces = [(at[axis] - face[axis] / 2, at[axis] + face[axis] / 2) for axis in (0, 1)]
        _chain(drawing, 0, -B, [-L, *faces[1], L], -6)
        _chain(drawing, 1, -L, [-B, *faces[0], B], 4)
    far = 5 * is_placed
    drawing.dimension((-L, -B), (L, -B), -6 - far, _named("φ" if is_round else "L", sides[1]))
    if not is_round:
        drawing.dimension((-L, -B), (-L, B), 4 + far, _named("B", sides[0]))


def _at_pitch(reach: float, mesh: Mesh) -> list[float]:
    """Places within `reach` of the centre. Very many are thinned out."""
    count = int(2 * reach // mesh.pitch)
    places = [(step - count / 2) * mesh.pitch for step in range(count + 1)]
    return places[:: 1 + count // _MOST_BARS]


def _mesh(drawing: Drawing, mesh: Mesh, reach: float, face: float, cover: float) -> None:
    """`cover` leads from the face into the concrete."""
    level = face + cover + np.sign(cover) * mesh.diameter / 2
    drawing.line([(-reach, level), (reach, level)], _BAR)
    for x in _at_pitch(reach, mesh):
        drawing.dot((x, level), 0.33, RED, shift=(0, 0.5 * np.sign(cover)))


def _upright_bars(drawing: Drawing, demand: FootingDemand, centre: Pair, sides: Pair) -> None:
    """At the corners, and the rest along the sides; or round a circle."""
    design = demand.design
    bars = Bars.parse(design.pedestal_bars or "")
    B, L = (side / 2 - design.cover - design.hoop_diameter - bars.diameter / 2 for side in sides)
    count, places = len(bars.sizes), []
    corners = np.array(_corners((-L, L), (-B, B)))
    for turn, side in enumerate((0, 2, 1, 3)):
        ends = corners[side], corners[(side + 1) % 4]
        places += np.linspace(*ends, (count + 3 - turn) // 4, endpoint=False).tolist()
    for x, y in _ring(L, count) if design.diameter else places:
        drawing.dot((centre[1] + x, centre[0] + y), 0.4, RED)


def _starter_bars(drawing: Drawing, demand: FootingDemand, faces: Pair, heights: Pair) -> None:
    """Those of a pedestal, bent outwards on the bottom bars."""
    design = demand.design
    bars = Bars.parse(design.pedestal_bars or "")
    inset = design.cover + design.hoop_diameter + bars.diameter / 2
    low, high = heights[0] + design.cover + 3 * bars.diameter, heights[1] - design.cover
    for x, sense in ((faces[0] + inset, -1), (faces[1] - inset, 1)):
        drawing.line([(x, high), (x, low), (x + 8 * sense * bars.diameter, low)], _BAR)
    at = faces[1], (high + heights[1]) / 2
    drawing.label(at, str(bars), size=_SMALL, colour=RED)


def _post_size(demand: FootingDemand) -> Pair:
    post = demand.design.post
    return (post.size if post else None) or demand.column or (0, 0)


def _column(
    drawing: Drawing, demand: FootingDemand, x: float, foot: float, top: float, size: float
) -> None:
    """From its `foot` to a little above `top`; only its axis, if its size is not known."""
    head, half = max(top, 0) + _STUB * size, _post_size(demand)[1] / 2
    if half:
        drawing.polygon(_corners((x - half, x + half), (foot, head)), THIN, WHITE)
    drawing.line([(x, foot), (x, head)], CENTRE_LINE)
    _forces(drawing, (x, head))


def _forces(drawing: Drawing, at: Pair) -> None:
    """The senses that count as positive."""
    angles = np.radians(np.linspace(160, 20, 15))
    arc = 4.5 * np.column_stack([np.cos(angles), np.sin(angles)]) + (0, 1)
    drawing.glyph(at, arc, THIN, closed=False)
    drawing.glyph(at, arc[-1] + np.array([(0.3, -0.8), (-0.9, 0.6), (0.2, 1)]), None, THIN.colour)
    drawing.text(at, symbol("Mx"), shift=(5.2, 5), anchor="start")
    drawing.pointer(at, (0, 8.5), THIN, 1.5)
    drawing.text(at, symbol("N"), shift=(0, 10.3))
    drawing.pointer(at, (-9, 0), THIN, 1.5)
    drawing.label(at, symbol("Q"), shift=(-8, 0), toward=(0, 1), size=TYPE_SIZE)


def _ground(drawing: Drawing, half: float, size: float) -> None:
    reach = half + size / 5
    drawing.line([(-reach, 0), (reach, 0)], Pen(GREY, 0.35))
    drawing.glyph((reach, 0), [(0, 0), (-6, 0), (8, 0)], Pen(GREY, 0.35), closed=False)
    drawing.glyph((reach, 0), [(6, 0), (5.1, 1.5), (6.9, 1.5)], THIN, WHITE)
    drawing.label((reach, 0), "GL", shift=(6, 1.5), toward=(0, 1), size=_SMALL)


def _under(
    drawing: Drawing, ends: Pair, level: float, labels: Sequence[Words], name: str = "L"
) -> None:
    """The length of a section, and what its bars are."""
    drawing.dimension((ends[0], level), (ends[1], level), -6, _named(name, ends[1] - ends[0]))
    for line, label in enumerate(labels):
        drawing.text((0, level), label, shift=(0, -9.5 - 3 * line), size=_SMALL, colour=RED)
