"""Storey shear against drift, and the hinges on an elevation."""

import numpy as np

from keiryo.calc.text import Text
from keiryo.design.pushover import Event, Ultimate, Yielding
from keiryo.frame.model import Floats
from keiryo.report.figures.chart import ChartAxis, Guide, Marker, Series, chart
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.frame.views import HALF, Canvas, View
from keiryo.report.figures.style import BLUE, GREY, RED, SERIES, WHITE, Pen

_CROSS = 1.6 * np.array([(-1, -1), (1, 1), (0, 0), (-1, 1), (1, -1)])
_SIGNS = {
    Event.HINGE: 0.9 * np.array([(np.cos(a), np.sin(a)) for a in np.arange(16) * np.pi / 8]),
    Event.YIELD: np.array([(-1.1, -0.8), (1.1, -0.8), (0, 1.2)]),
    Event.BRACE_BUCKLES: np.array([(-1.1, 0.8), (1.1, 0.8), (0, -1.2)]),
    Event.WALL: np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]),
}
_BEYOND = 2.0
"""A curve is drawn to this many times the drift at Qu."""


def shear_and_drift(ultimate: Ultimate, required: list[float], drift_limit: float) -> Drawing:
    """A curve a storey, with its Qu ringed and its `required` Qun in kN as a level line."""
    angles, forces = ultimate.curves(_BEYOND)
    drifts, shears = 100 * angles, forces / 1e3
    series, marks, guides = [], [], []
    for index, storey in enumerate(ultimate.push.pusher.model.storeys):
        pen = SERIES[index % len(SERIES)]
        series.append(Series(drifts[:, index], shears[:, index], storey.template.id, pen))
        point = 100 * ultimate.drift_angles[index], ultimate.shears[index] / 1e3
        marks.append(Marker(*point, colour=pen.colour))
        if np.isfinite(required[index]):
            level = Pen(pen.colour, 0.13)
            guides.append(Guide(f"Qun {storey.template.id}", y=required[index], pen=level))
    if 100 * drift_limit < 1.001 * drifts.max():
        guides.append(Guide(f"1/{1 / drift_limit:.4g}", x=100 * drift_limit))
    across = ChartAxis(Text("層間変形角（%）", "Drift angle (%)"))
    up = ChartAxis(Text("層せん断力（kN）", "Storey shear (kN)"))
    return chart(across, up, series, marks, guides, width=HALF, height=72)


def hinges(ultimate: Ultimate, view: View) -> Drawing:
    """Filled if formed by Qu, with the load then as a percentage of Qu; hollow if later."""
    push, ending = ultimate.push, ultimate.ending
    structure = push.pusher.analysis.structure
    canvas = Canvas(structure, view)
    canvas.axes()
    canvas.frame()
    for each in ultimate.yielded:
        if (place := _place(canvas, each)) is None:
            continue
        formed = each.point <= ending.position
        colour = (RED if each.event is Event.HINGE else BLUE) if formed else GREY
        canvas.drawing.glyph(
            place[0], _SIGNS[each.event], Pen(colour, 0.2), colour if formed else WHITE
        )
        if formed:
            share = f"{100 * ultimate.share_at(each):.0f}"
            canvas.drawing.label(place[0], share, toward=(-place[1][1], place[1][0]))
    broken = [
        *(
            ends
            for i, ends in zip(view.members, canvas.ends, strict=True)
            if structure.framework.members[i].id == ending.subject
        ),
        *(
            ends
            for i, ends in zip(view.walls, canvas.corners, strict=True)
            if structure.framework.walls[i].id == ending.subject
        ),
    ]
    for points in broken:
        canvas.drawing.glyph(points.mean(axis=0), _CROSS, Pen(RED, 0.5), closed=False)
    return canvas.drawing


def _place(canvas: Canvas, each: Yielding) -> tuple[Floats, Floats] | None:
    """Where its sign goes, clear of the joint, and the way that its member runs."""
    structure, view = canvas.structure, canvas.view
    if each.event is Event.WALL:
        found = canvas.corners[view.walls == each.owner]
        return (found[0].mean(axis=0), np.array([1.0, 0.0])) if len(found) else None
    if structure.member_of[each.owner] not in view.members:
        return None
    start, end = view.flat(structure.xyz[structure.model.elements.nodes[each.owner]])
    length = max(float(np.linalg.norm(end - start)), 1e-9)
    clear = min(1.8 / canvas.scale / length, 0.4)
    share = (
        each.position / structure.model.lengths[each.owner] if each.event is Event.HINGE else 0.3
    )
    return start + np.clip(share, clear, 1 - clear) * (end - start), (end - start) / length
