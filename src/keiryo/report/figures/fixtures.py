"""Placed loads: on a building's plan, and on the sketch of a beam."""

from collections.abc import Sequence

import numpy as np

from keiryo.design.purlins import Beam, UnitLoad
from keiryo.model import BuildingModel, Flight, Level
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import DASHED, RED, Pen

PLACED_LINE, _OUTLINE = Pen(RED, 0.35, DASHED), Pen(RED, 0.2)
_CROSS = ([(-1, -1), (1, 1)], [(-1, 1), (1, -1)])
_TURN = np.radians(np.linspace(-60, 240, 16))
_ARC = 2.2 * np.column_stack([np.cos(_TURN), np.sin(_TURN)])


def draw_fixtures(drawing: Drawing, model: BuildingModel, level: Level) -> None:
    """Those that stand on top of a storey, and the stairs that rise through it."""
    for own in model.fixtures:
        if (own.to if isinstance(own, Flight) else own.on) is not level:
            continue
        at = own.segment.point(own.segment.extent[0] + 0.3 * own.segment.length)
        if isinstance(own, Flight):
            drawing.polygon([corner[:2] for corner in own.corners], _OUTLINE)
            drawing.arrow(at := own.segment.centre, own.head.centre, _OUTLINE, head=1.5)
        elif own.segment.length:
            drawing.line(own.segment.ends, PLACED_LINE)
        else:
            for stroke in _CROSS:
                drawing.glyph(at, stroke, _OUTLINE, closed=False)
        if own.segment.length and not isinstance(own, Flight):
            drawing.label_along(own.segment.ends, own.id, side=-1, share=0.3, colour=RED)
        else:
            drawing.label(at, own.id, toward=(0, -1), colour=RED)


def draw_beam_loads(drawing: Drawing, beam: Beam, places: Sequence[UnitLoad]) -> None:
    """Above the even load, and numbered as in their table."""
    top = beam.length / 22
    numbers: dict[tuple[float, float], list[str]] = {}
    for number, (start, end, is_couple) in enumerate(places, 1):
        numbers.setdefault((start, end), []).append(str(number))
        if is_couple:
            drawing.glyph((start, 0), _ARC, _OUTLINE, closed=False)
            continue
        drawing.line([(start, 2 * top), (end, 2 * top)], _OUTLINE)
        for x in dict.fromkeys((start, end)):
            drawing.arrow((x, 2 * top), (x, top), _OUTLINE, head=1.5)
    for (start, end), own in numbers.items():
        drawing.label(((start + end) / 2, 2 * top), ", ".join(own), toward=(0, 1), colour=RED)
