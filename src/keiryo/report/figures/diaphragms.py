"""A level's plan, with the diagram of the shear in its floors and roofs beside it."""

import numpy as np

from keiryo.analysis.building import DeckForces
from keiryo.calc.units import KN
from keiryo.frame.model import Floats
from keiryo.model import BuildingModel, Point, Segment
from keiryo.report.figures.building import draw_wall, plans_across, start_plan
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import AMBER, BLUE, HIDDEN, PALE_BLUE, THIN, Pen

_HEIGHT = 0.18
"""Of the plan's size: how far the greatest shear is drawn from the diagram's axis."""
_ABOVE = Pen(AMBER, 0.45)


def shear_plan(model: BuildingModel, forces: DeckForces, shears: Floats) -> Drawing:
    """`shears` is (strips, 3). The decks that carry them are tinted."""
    level, axis = forces.level, forces.axis
    drawing = start_plan(model, level, plans_across(model))

    def point(u: float, v: float) -> Point:
        return Segment(axis, u, (v, v)).point(v)

    for strip in forces.strips:
        for _, (low, high) in strip.bands:
            corners = zip(
                strip.along[:1] * 2 + strip.along[1:] * 2, (low, high, high, low), strict=True
            )
            drawing.polygon([point(*corner) for corner in corners], None, PALE_BLUE)
    height = _HEIGHT * max(model.outline.size(0), model.outline.size(1))
    base, scale = model.outline.bounds[axis][1] + 1.3 * height, height / (np.abs(shears).max() or 1)
    for line in (collector.segment for collector in forces.collectors):
        drawing.line([point(line.at, line.extent[0]), point(line.at, base)], HIDDEN)
    for wall in model.layouts[level.index].panels:
        draw_wall(drawing, wall)
    for layout in model.layouts[level.index + 1 : level.index + 2]:
        drawing.lines([wall.segment.ends for wall in layout.shear_walls], _ABOVE)
    for strip, own in zip(forces.strips, shears.tolist(), strict=True):
        places = np.linspace(*strip.along, 3).tolist()
        curve = [point(u, base + scale * V) for u, V in zip(places, own, strict=True)]
        feet = [point(u, base) for u in strip.along]
        drawing.polygon([feet[0], *curve, feet[1]], Pen(BLUE, 0.25), PALE_BLUE, opacity=0.5)
        drawing.line(feet, THIN)
    ends = {
        (strip.along[end], round(V[2 * end] / KN, 1)): V[2 * end]
        for strip, V in zip(forces.strips, shears.tolist(), strict=True)
        for end in (0, 1)
    }
    for (u, _), V in sorted(ends.items(), key=lambda end: -abs(end[1])):
        toward = point(0, np.sign(V))
        drawing.label(point(u, base + scale * V), f"{abs(V) / KN:.1f}", toward=toward, colour=BLUE)
    return drawing
