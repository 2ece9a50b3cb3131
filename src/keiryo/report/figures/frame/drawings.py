"""Drawings of a frame: its model and loads, its forces and deformed shapes, and its ratios."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from keiryo.analysis.frame import Analysis, Diagrams, Structure, applied_loads
from keiryo.calc.check import Check, Status
from keiryo.calc.notation import ratio_text
from keiryo.frame.along import turning_points
from keiryo.frame.model import MX, MY, QX, Floats, N, Q
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.frame.views import HALF, TYPE, WIDE, Canvas, View, whole
from keiryo.report.figures.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    PALE_BLUE,
    RED,
    THIN,
    Pen,
    ratio_colour,
)

_DEPTH = 6.0
"""mm on paper for the greatest moment."""
_LEAST = 0.005
"""kN or kN·m: less would print as zero."""
_OUTLINE = Pen(BLUE, 0.18)

_MOST_NAMED = 60
_ARROW = Pen(RED, 0.3)
_LINE_LOAD = Pen(BLUE, 0.13)


class _MemberDiagram(NamedTuple):
    """Of one member in the plane of a view, in kN·m and kN. A positive moment is drawn right."""

    points: Floats
    moments: Floats
    shear: float
    axial: float
    peak: tuple[float, float] | None
    """The share of its length at which the moment peaks between the ends, and that moment."""


def overview(structure: Structure) -> Drawing:
    """The whole frame with the global axes; its nodes are named if they are few."""
    canvas = Canvas(structure, whole(structure), WIDE)
    canvas.frame()
    if len(canvas.nodes) <= _MOST_NAMED:
        for node in canvas.nodes:
            at = canvas.view.flat(structure.xyz[node])
            canvas.letter(at, structure.node_names[node], np.array([1.0, 0.0]), 1, BLUE, end=1)
    for name, way in zip("XYZ", canvas.view.basis.T, strict=True):
        if way.any():
            origin = canvas.low - np.array([16.0, 0.0]) / canvas.scale
            canvas.drawing.arrow(origin, origin + 7 * way / canvas.scale, THIN, 1.3)
            canvas.drawing.text(origin, name, shift=9 * way, size=TYPE)
    return canvas.drawing


def framing(structure: Structure, view: View) -> Drawing:
    """With marks and dimensions."""
    canvas, frame = Canvas(structure, view), structure.framework
    canvas.axes(dimensions=True)
    canvas.frame()
    for index, member in enumerate(frame.members[i] for i in view.members):
        canvas.letter_member(index, member.mark or member.id)
    for index, wall in enumerate(frame.walls[i] for i in view.walls):
        canvas.letter_wall(index, wall.mark or wall.id)
    return canvas.drawing


def ratios(structure: Structure, view: View, governing: Mapping[str, Check]) -> Drawing:
    """`governing` holds the deciding check of each member and wall, by its id."""
    canvas, frame = Canvas(structure, view), structure.framework
    checks = [governing.get(frame.members[index].id) for index in view.members]
    canvas.axes()
    canvas.frame([_colour(check) for check in checks])
    shown = [(check, index) for index, check in enumerate(checks) if check]
    for check, index in sorted(shown, key=lambda pair: pair[0].severity, reverse=True):
        canvas.letter_member(index, *_caption(check))
    for index, wall in enumerate(frame.walls[i] for i in view.walls):
        if wall.id in governing:
            canvas.letter_wall(index, *_caption(governing[wall.id]))
    return canvas.drawing


def _colour(check: Check | None) -> str:
    if check is not None and check.status is Status.NG:
        return RED
    if check is None or check.status is Status.UNCHECKED:
        return GREY
    return ratio_colour(0.0 if check.rule.detailing else check.ratio)


def _caption(check: Check) -> tuple[str, str]:
    if check.status is Status.UNCHECKED:
        return "?", GREY
    ratio = "" if check.rule.detailing or check.ratio is None else ratio_text(check.ratio)
    return (f"{ratio} NG".strip(), RED) if check.status is Status.NG else (ratio or "OK", INK)


def loading(analysis: Analysis, case: int) -> Drawing:
    """Line loads as shaded bands, and forces as arrows with their size in kN."""
    canvas = Canvas(analysis.structure, whole(analysis.structure), HALF)
    canvas.frame(pen=Pen(GREY, 0.25))
    (places, w), points = applied_loads(analysis, case)
    if len(w):
        tips = canvas.view.flat(places)
        tails = tips - 6 / canvas.scale * canvas.view.flat(w) / np.linalg.norm(w, axis=1).max()
        for tail, tip in zip(tails, tips, strict=True):
            if np.linalg.norm(tip - tail) * canvas.scale > 1:
                canvas.drawing.arrow(tail, tip, _LINE_LOAD, 0.9)
    _arrows(canvas, *points)
    return canvas.drawing


def _arrows(canvas: Canvas, places: Floats, forces: Floats) -> None:
    sizes = np.linalg.norm(forces, axis=1)
    for index in np.argsort(-sizes)[: np.count_nonzero(sizes > max(0.02 * sizes.max(), 50))]:
        tip, way = canvas.view.flat(places[index]), canvas.view.flat(forces[index] / sizes[index])
        canvas.drawing.pointer(tip, -7 * way, _ARROW, 1.5)
        tail = tip - 7 * way / canvas.scale
        canvas.letter(tail, f"{sizes[index] / 1e3:.3g}", np.array([1.0, 0.0]), 1, RED)


def greatest(diagrams: Diagrams, state: int, view: View) -> float:
    """The largest force in kN, or moment in kN·m, that is the view's own.

    A column's axial force counts for little, since the view across this one shows it too.
    """
    shown = np.isin(diagrams.member, view.members)
    forces, axes = (
        diagrams.forces[state, shown],
        diagrams.analysis.structure.axes[diagrams.member[shown]],
    )
    plane = np.eye(3)[2:] if view.is_plan else view.basis
    bending = (
        np.stack([forces[:, [QX, Q]], forces[:, [MY, MX]] / 1e3], axis=1) @ axes[:, :2] @ plane.T
    )
    axial = forces[:, N] * np.where(np.abs(axes[:, 2, 2]) > 0.99, 1e-3, 1.0)
    sizes = bending, axial, diagrams.response.wall_shears[state, view.walls]
    return max(float(np.abs(size).max(initial=0)) for size in sizes) / 1e3


def force_diagram(diagrams: Diagrams, state: int, view: View) -> Drawing:
    """Moments on the tension side; (shear) and axial force, C or T, beside each member."""
    canvas = Canvas(diagrams.analysis.structure, view)
    bendings = [_bending(diagrams, state, canvas, index) for index in range(len(view.members))]
    most = max((float(np.abs(each.moments).max()) for each in bendings), default=0.0)
    reach = _DEPTH / canvas.scale / max(most, 10 * _LEAST)
    rights = canvas.directions @ np.array([[0.0, -1.0], [1.0, 0.0]])
    for bending, right in zip(bendings, rights, strict=True):
        if np.abs(bending.moments).max() >= _LEAST:
            curve = bending.points + reach * bending.moments[:, None] * right
            outline = np.vstack([bending.points[0], curve, bending.points[-1]])
            canvas.drawing.polygon(outline, _OUTLINE, PALE_BLUE, opacity=0.6)
    canvas.axes()
    canvas.frame()

    values = [
        (moment, index, share)
        for index, bending in enumerate(bendings)
        for share, moment in (
            (0, bending.moments[0]),
            (1, bending.moments[-1]),
            bending.peak or (0, 0),
        )
        if abs(moment) >= max(_LEAST, 0.01 * most)
    ]
    for moment, index, share in sorted(values, key=lambda value: -round(abs(value[0]), 6)):
        start, end = canvas.ends[index]
        at = start + share * (end - start) + reach * moment * rights[index]
        side, anchor = -np.sign(moment), (share == 0) - (share == 1)
        canvas.letter(at, _number(moment), canvas.directions[index], side, BLUE, end=anchor)
    for index, bending in sorted(enumerate(bendings), key=lambda b: -round(abs(b[1].axial), 6)):
        shear = f"({_number(bending.shear)})" * (abs(bending.shear) >= _LEAST)
        axial = (_number(bending.axial) + "CT"[bending.axial < 0]) * (abs(bending.axial) >= _LEAST)
        if shear or axial:
            canvas.letter_member(index, f"{shear} {axial}".strip(), INK)
    for index, shear_force in enumerate(diagrams.response.wall_shears[state, view.walls]):
        canvas.letter_wall(index, f"({_number(shear_force / 1e3)})")
    return canvas.drawing


def _bending(diagrams: Diagrams, state: int, canvas: Canvas, index: int) -> _MemberDiagram:
    structure, view = canvas.structure, canvas.view
    member = view.members[index]
    own = slice(diagrams.first[member], diagrams.first[member + 1])
    forces, along = diagrams.forces[state, own], canvas.directions[index]
    left = np.array([-along[1], along[0]]) @ view.basis
    if view.is_plan:  # Bending in the vertical plane is folded flat, sagging down the page.
        left = np.array([0.0, 0.0, 1.0 if along @ (1, 1e-3) > 0 else -1.0])
    shares = structure.axes[member, 1::-1] @ left
    shares /= max(float(np.linalg.norm(shares)), 1e-9)
    moments, shears = forces[:, [MX, MY]] @ shares, forces[:, [Q, QX]] @ shares
    places, peaks = turning_points(moments[None], shears[None], diagrams.stations.part(own))
    starts = diagrams.position[own] - diagrams.stations.position[own]
    places = np.append(diagrams.position[own], places + starts) / structure.lengths[member]
    peaks = np.append(moments, peaks)
    # The peak is where the diagram stands furthest from the line between its ends' values.
    bulge = np.nan_to_num(peaks - (moments[0] + (moments[-1] - moments[0]) * places))
    sense = np.sign(bulge[np.argmax(np.abs(bulge))])
    at = np.nanargmax(np.round(sense * peaks, 1))
    inside = np.abs(bulge).max() > 1e6 * _LEAST and 0.01 < places[at] < 0.99
    return _MemberDiagram(
        view.flat(diagrams.xyz[own]),
        moments / 1e6,
        float(np.abs(shears).max()) / 1e3,
        float(forces[np.argmax(np.abs(forces[:, N])), N]) / 1e3,
        (float(places[at]), float(peaks[at]) / 1e6) if inside else None,
    )


def _number(value: float) -> str:
    size = abs(value)
    return f"{size:.{2 if size < 10 else 1 if size < 1000 else 0}f}"


def deformed(diagrams: Diagrams, state: int) -> Drawing:
    """Exaggerated, with the greatest displacement in mm."""
    structure = diagrams.analysis.structure
    canvas = Canvas(structure, whole(structure), HALF)
    canvas.frame(pen=Pen(GREY, 0.13))
    moved = diagrams.displacements[state]
    sizes = np.linalg.norm(moved, axis=1)
    points = canvas.view.flat(diagrams.xyz + moved * 5 / canvas.scale / max(sizes.max(), 1e-9))
    canvas.drawing.lines(np.split(points, diagrams.first[1:-1]), Pen(GREEN, 0.3))
    most = points[np.argmax(sizes)]
    canvas.drawing.dot(most, 0.6, GREEN)
    canvas.letter(most, f"{sizes.max():.1f} mm", np.array([1.0, 0.0]), -1)
    return canvas.drawing
