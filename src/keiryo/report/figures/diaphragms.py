"""A level's plan, with the diagram of the shear in its floors and roofs beside it."""

import numpy as np

from keiryo.analysis.building import DeckForces
from keiryo.calc.units import KN
from keiryo.frame.model import Floats
from keiryo.model import BuildingModel, Point, Segment
from keiryo.report.figures.building import draw_wall, start_plan
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import AMBER, BLUE, HIDDEN, PALE_BLUE, THIN, Pen

_SMALL = 2.0
_HEIGHT = 0.18
"""Of the plan's size: how far the greatest shear is drawn from the diagram's axis."""
_ABOVE = Pen(AMBER, 0.45)


def shear_plan(model: BuildingModel, forces: DeckForces, shears: Floats) -> Drawing:
    """`shears` is (strips, 3). The decks that carry them are tinted."""
    level, axis = forces.level, forces.axis
    drawing = start_plan(model, level, 150, 105)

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
    lettered: list[tuple[float, float]] = []
    for strip, own in zip(forces.strips, shears.tolist(), strict=True):
        places = np.linspace(*strip.along, 3).tolist()
        curve = [point(u, base + scale * V) for u, V in zip(places, own, strict=True)]
        feet = [point(u, base) for u in strip.along]
        drawing.polygon([feet[0], *curve, feet[1]], Pen(BLUE, 0.25), PALE_BLUE, opacity=0.5)
        drawing.line(feet, THIN)
    ends = [
        (s.along[n], V[2 * n]) for s, V in zip(forces.strips, shears, strict=True) for n in (0, 1)
    ]
    for u, V in sorted(ends, key=lambda end: -abs(end[1])):
        # The greater of two values that would be lettered over one another.
        spot = u, base + scale * V
        if all(max(abs(np.subtract(spot, other))) > height / 2 for other in lettered):
            lettered.append(spot)
            shift = point(0, np.sign(V) * (2 if axis else 4))
            drawing.text(point(*spot), f"{abs(V) / KN:.1f}", shift=shift, size=_SMALL, halo=True)
    return drawing
