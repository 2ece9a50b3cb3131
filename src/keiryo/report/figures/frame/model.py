"""Drawings of the model itself, of its loads, and of how fully its members are used."""

from collections.abc import Mapping

import numpy as np

from keiryo.analysis.frame import Analysis, Structure, applied_loads
from keiryo.calc.check import Check, Status
from keiryo.calc.notation import ratio_text
from keiryo.frame.model import Floats
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.frame.canvas import HALF, TYPE, WIDE, Canvas
from keiryo.report.figures.frame.views import View, whole
from keiryo.report.figures.style import BLUE, GREY, INK, RED, THIN, Pen, ratio_colour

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
