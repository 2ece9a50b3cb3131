"""Drawings of a frame: its model and loads, its deformed shapes, and its ratios."""

from collections.abc import Mapping, Sequence

import numpy as np

from keiryo.analysis.frame import Analysis, Diagrams, Member3D, ShearPanel, Structure, applied_loads
from keiryo.calc.check import Status
from keiryo.calc.notation import figures, ratio_text
from keiryo.design.frame import Usage
from keiryo.frame.model import Floats
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.frame.views import THIRD, WIDE, Canvas, View, whole
from keiryo.report.figures.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    RED,
    THIN,
    Pen,
    ratio_colour,
)

_MOST_NAMED = 60
_ARROW = Pen(RED, 0.3)
_LINE_LOAD = Pen(BLUE, 0.13)


def overview(structure: Structure) -> Drawing:
    """The whole frame with the global axes; its nodes are named if they are few."""
    canvas = Canvas(structure, whole(structure), WIDE)
    canvas.frame()
    if len(canvas.nodes) <= _MOST_NAMED:
        for node in canvas.nodes:
            at = canvas.view.flat(structure.xyz[node])
            canvas.drawing.label(at, structure.node_names[node], colour=BLUE)
    for name, way in zip("XYZ", canvas.view.basis.T, strict=True):
        if way.any():
            origin = canvas.low - np.array([16.0, 0.0]) / canvas.scale
            canvas.drawing.arrow(origin, origin + 7 * way / canvas.scale, THIN, 1.3)
            canvas.drawing.label(origin, name, toward=way, shift=7 * way)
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


def ratios(structure: Structure, alike: Sequence[View], usage: Mapping[str, Usage]) -> Drawing:
    """Of views of one shape: at each place, the worst of their members or walls."""
    view, frame = alike[0], structure.framework
    canvas = Canvas(structure, view)
    members = [[frame.members[index] for index in own.members] for own in alike]
    walls = [[frame.walls[index] for index in own.walls] for own in alike]
    worst = [_worst(parts, usage) for parts in zip(*members, strict=True)]
    canvas.axes()
    canvas.frame([_colour(own) for own in worst])
    for index, (member, own) in enumerate(zip(members[0], worst, strict=True)):
        if own and (own.ratio or own.status is not Status.OK):
            canvas.letter_member(index, member.mark or member.id, _caption(own), colour=_ink(own))
    for index, parts in enumerate(zip(*walls, strict=True)):
        if (own := _worst(parts, usage)) and (own.ratio or own.status is not Status.OK):
            canvas.letter_wall(index, parts[0].mark or parts[0].id, _caption(own), colour=_ink(own))
    return canvas.drawing


def _worst(parts: Sequence[Member3D | ShearPanel], usage: Mapping[str, Usage]) -> Usage | None:
    def severity(own: Usage) -> tuple[bool, bool, float]:
        return own.status is Status.NG, own.status is Status.UNCHECKED, own.ratio or 0

    return max((usage[part.id] for part in parts if part.id in usage), key=severity, default=None)


def _colour(usage: Usage | None) -> str:
    if usage is None or usage.status is Status.UNCHECKED:
        return GREY
    return RED if usage.status is Status.NG else ratio_colour(usage.ratio or 0.0)


def _ink(usage: Usage) -> str:
    return INK if usage.status is Status.OK else _colour(usage)


def _caption(usage: Usage) -> str:
    if usage.status is Status.UNCHECKED:
        return "?"
    ratio = ratio_text(usage.ratio) if usage.ratio else ""
    return f"{ratio} NG".strip() if usage.status is Status.NG else ratio


def loading(analysis: Analysis, case: int) -> Drawing:
    """Line loads as shaded bands, and forces as arrows with their size in kN."""
    canvas = Canvas(analysis.structure, whole(analysis.structure), THIRD)
    canvas.frame(pen=Pen(GREY, 0.25))
    (places, w), points = applied_loads(analysis, case)
    if len(w):
        tips = canvas.view.flat(places)
        tails = tips - 4 / canvas.scale * canvas.view.flat(w) / np.linalg.norm(w, axis=1).max()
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
        canvas.drawing.label(tip, figures(sizes[index] / 1e3, 3), shift=-7 * way, colour=RED)


def deformed(diagrams: Diagrams, state: int) -> Drawing:
    """Exaggerated, with the greatest displacement in mm."""
    structure = diagrams.analysis.structure
    canvas = Canvas(structure, whole(structure), THIRD)
    canvas.frame(pen=Pen(GREY, 0.13))
    moved = diagrams.displacements[state]
    sizes = np.linalg.norm(moved, axis=1)
    points = canvas.view.flat(diagrams.xyz + moved * 3 / canvas.scale / max(sizes.max(), 1e-9))
    canvas.drawing.lines(np.split(points, diagrams.first[1:-1]), Pen(GREEN, 0.3))
    most = points[np.argmax(sizes)]
    canvas.drawing.dot(most, 0.6, GREEN)
    canvas.drawing.label(most, f"{sizes.max():.1f} mm", toward=(0, -1))
    return canvas.drawing
