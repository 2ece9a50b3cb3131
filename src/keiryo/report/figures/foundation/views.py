"""The drawings of a foundation that need no loads."""

from collections.abc import Iterator

from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words, join
from keiryo.model import BuildingModel, FoundationModel
from keiryo.report.figures.building.sets import View
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.foundation.plans import foundation_plan
from keiryo.report.figures.foundation.sections import beam_section, opening_elevation, section_scale
from keiryo.report.figures.style import Layer

PLAN = Text("基礎伏図", "Foundation plan")


def plan_view(building: BuildingModel, model: FoundationModel, scale: float) -> View:
    return View(PLAN, foundation_plan(building, model, scale))


def detail_views(model: FoundationModel) -> Iterator[View]:
    """Each section of its beams, and each kind of opening in them."""
    if not model.beams:
        return
    scale = section_scale(model)
    yield from (_detail(own.name, beam_section(model, own, scale)) for own in model.sections)
    for gaps in grouped(model.gaps, lambda gap: (gap.block, gap.segment.length)).values():
        yield _detail(join(gap.id for gap in gaps), opening_elevation(model, gaps[0]))


def _detail(title: Words, drawing: Drawing) -> View:
    drawing.put_on(Layer.FOUNDATION)
    return View(title, drawing)
