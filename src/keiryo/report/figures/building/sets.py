"""The plans of a building and its elevations, each set to one scale."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.calc.text import Text, Words, join
from keiryo.model import BuildingModel
from keiryo.report.figures.building import names, plans
from keiryo.report.figures.building.elevations import elevation, extent, lines_of
from keiryo.report.figures.building.elevations import names as part_names
from keiryo.report.figures.drawing import Drawing

_DENOMINATORS = np.outer([1, 10, 100], [50, 60, 75, 100, 120, 150, 200, 250, 300, 400]).ravel()
_PAGE, _HALF = 172.0, 84.0
_ROUND_A_PLAN, _BESIDE_AN_ELEVATION, _TALLEST, _TALLEST_OF_A_PAIR = 34.0, 19.0, 190.0, 75.0
_BETWEEN_BEAMS, _ALONG_A_BAR = 10.0, 18.0
"""In mm on paper: the room that the marks of a frame need."""
_LINES = Text("{names} 通り軸組図", "Elevation on {names}")
_TO_SCALE = Text("{title}　1/{denominator:.0f}", "{title}, 1:{denominator:.0f}")


class View(NamedTuple):
    title: Words
    drawing: Drawing

    @property
    def caption(self) -> Text:
        return _TO_SCALE.format(title=self.title, denominator=1 / (self.drawing.scale or 1))


def plan_views(model: BuildingModel, scale: float) -> Iterator[View]:
    """From the lowest up, in the order of building."""
    for layout in model.layouts:
        level = layout.level
        has_feet = level.index == 0 or layout is model.anchored
        if has_feet and (bolts := plans.anchor_bolt_plan(model, layout, scale)):
            yield View(names.anchor_plan_title(level), bolts)
        if layout.panels:
            yield View(names.wall_plan_title(level), plans.wall_plan(model, layout, scale))
        yield View(names.framing_plan_title(model, level), plans.framing_plan(model, layout, scale))


def elevation_views(model: BuildingModel, scale: float) -> Iterator[View]:
    """One serves the lines that are drawn alike."""
    alike: dict[object, tuple[Drawing, list[str]]] = {}
    for line in (line for line in lines_of(model) if line.stands):
        drawing = elevation(model, line, part_names, scale)
        alike.setdefault(drawing.signature(), (drawing, []))[1].append(line.name)
    return (View(_LINES.format(names=join(lines)), own) for own, lines in alike.values())


def plan_scale(model: BuildingModel) -> float:
    lines = [{bar.segment.line for bar in layout.beams} for layout in model.layouts]
    spacings = [
        gap
        for own in lines
        for axis in (0, 1)
        for gap in np.diff(sorted(at for way, at in own if way == axis))
    ]
    legible = 1 / 100 if model.panels else _leaving(_BETWEEN_BEAMS, spacings)
    return fitting_scale(extent(model)[0], _ROUND_A_PLAN, legible)


def elevation_scale(model: BuildingModel) -> float:
    widths, height = extent(model)
    legible = 1 / 150 if model.panels else _leaving(_ALONG_A_BAR, [b.length for b in model.bars])
    return fitting_scale((max(widths), height), _BESIDE_AN_ELEVATION, legible)


def fitting_scale(size: tuple[float, float], margin: float, legible: float) -> float:
    """A customary one: for two abreast if that is `legible`, or else the least that is.

    In any case it fits the page. `margin` is the width in mm of the names and dimensions.
    """
    scales, (width, height) = 1 / _DENOMINATORS, np.maximum(size, 1)
    fitting = scales[scales <= min((_PAGE - margin) / width, _TALLEST / height)]
    if not len(fitting):
        return float(scales[-1])
    readable = fitting[fitting >= min(legible, fitting[0])]
    paired = readable[readable <= min((_HALF - margin) / width, _TALLEST_OF_A_PAIR / height)]
    return float(paired[0] if len(paired) else readable[-1])


def _leaving(room: float, lengths: Sequence[float]) -> float:
    """The scale at which three in four of `lengths` have so much room on paper."""
    return room / float(np.quantile(lengths, 0.25)) if lengths else 0.0
