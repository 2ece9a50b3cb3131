"""One foundation beam with its loads, shears and moments. It is drawn in mm on paper."""

from collections.abc import Mapping

import numpy as np

from keiryo.analysis.foundation import Diagram, Statics
from keiryo.calc.text import Text, Words
from keiryo.calc.units import KN, KN_M
from keiryo.frame.model import Floats
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import (
    BLUE,
    CENTRE_LINE,
    GREEN,
    GREY,
    INK,
    PALE,
    PALE_BLUE,
    THICK,
    THIN,
    Pen,
)

_LENGTH, _LOAD, _ARROW, _FORCE = 135.0, 6.0, 10.0, 8.0
_SHEAR, _MOMENT = -28.0, -50.0
"""The heights of their base lines."""
_SEEN = 50.0
"""In N: a smaller force rounds to nothing."""
_TURN = np.radians(np.linspace(200, -20, 12))
_TITLES: dict[float, Words] = {0.0: Text("荷重", "Loads"), _SHEAR: "Q (kN)", _MOMENT: "M (kN·m)"}


def beam_free_body(statics: Statics, fine: Diagram, row: int, grid: Mapping[str, float]) -> Drawing:
    """`grid` has the lines across it. Moments are drawn on the side that is in tension."""
    drawing, ends = Drawing(scale=1), (statics.x[0], statics.x[-1])

    def paper(x: Floats | float) -> Floats:
        return np.asarray(np.interp(x, ends, (0, _LENGTH)))

    for name, at in grid.items():
        if ends[0] <= at <= ends[1]:
            foot = float(paper(at)), _MOMENT - _FORCE - 4
            drawing.line([(foot[0], -_ARROW), foot], CENTRE_LINE)
            drawing.text(foot, name, shift=(0, -2))
    for level, title in _TITLES.items():
        drawing.text((-9, level), title, anchor="end")
    labels = _draw_loads(drawing, statics, paper(statics.x))
    x = np.repeat(paper(fine.x), 2)
    labels += _draw_forces(drawing, x, fine.Q[..., row].ravel() / KN, _SHEAR, 1)
    labels += _draw_forces(drawing, x, fine.M[..., row].ravel() / KN_M, _MOMENT, -1)
    for point, caption, colour in labels:
        drawing.label(point, caption, colour=colour)
    return drawing


_Labels = list[tuple[tuple[float, float], str, str]]


def _draw_loads(drawing: Drawing, statics: Statics, x: Floats) -> _Labels:
    down, up = (statics.above + statics.own).ravel(), statics.ground.ravel()
    size = _LOAD / (max(np.abs(down).max(), np.abs(up).max()) or 1)
    steps = np.repeat(x, 2)[1:-1]
    for w, fill in ((down * size, PALE), (-up * size, PALE_BLUE)):
        drawing.polygon([(0, 0), *zip(steps, w, strict=True), (_LENGTH, 0)], Pen(GREY, 0.13), fill)
    drawing.line([(0, 0), (_LENGTH, 0)], THICK)
    labels: _Labels = []
    for forces, side, colour in ((statics.points, 1, INK), (statics.crossings, -1, GREEN)):
        for at, force in zip(x.tolist(), forces.tolist(), strict=True):
            if abs(force) >= _SEEN:
                far, near = (at, side * _ARROW), (at, side * 0.4)
                drawing.arrow(*((far, near) if force > 0 else (near, far)), Pen(colour, 0.25))
                labels.append((far, f"{abs(force) / KN:.1f}", colour))
    for at, couple in zip(x.tolist(), statics.couples.tolist(), strict=True):
        if abs(couple) / KN_M >= _SEEN / KN:
            arc = 3 * np.column_stack([np.sign(couple) * np.cos(_TURN), np.sin(_TURN)]) + (at, 0)
            drawing.line(arc, THIN)
            drawing.arrow(arc[-2], arc[-1], THIN, 1.4)
            labels.append(((at, 3), f"{abs(couple) / KN_M:.1f} kN·m", INK))
    return labels


def _draw_forces(drawing: Drawing, x: Floats, values: Floats, level: float, way: int) -> _Labels:
    y = level + way * values * _FORCE / (np.abs(values).max() or 1)
    outline = [(0, level), *zip(x, y, strict=True), (_LENGTH, level)]
    drawing.polygon(outline, Pen(BLUE, 0.25), PALE_BLUE, opacity=0.6)
    peaks = dict.fromkeys((values.argmax(), values.argmin()))
    return [((x[n], y[n]), f"{values[n]:.2f}", BLUE) for n in peaks if abs(values[n]) >= 0.005]
