"""A building's drawings by themselves: the figures of the report, for paper or for CAD."""

from math import inf

from keiryo.calc.text import Text
from keiryo.model import BuildingModel
from keiryo.project.load import Source
from keiryo.report.chapters.building.drawings import drawing_sections
from keiryo.report.chapters.building.foundation.drawings import foundation_blocks
from keiryo.report.chapters.cover import PROGRAM, recorded_date
from keiryo.report.document import Block, Chapter, Document, Note, Subsection
from keiryo.report.figures.building.keys import key
from keiryo.report.figures.building.sets import View, elevation_views, plan_views
from keiryo.report.figures.drawing import TYPE_SIZE
from keiryo.report.figures.foundation.views import PLAN, detail_views, plan_view
from keiryo.report.figures.style import RED, Layer

_CAD_SCALE = 1 / 100
"""That for which a CAD file is lettered, since no page limits it."""
_TITLE = Text("構造図", "Structural drawings")
_UNFINISHED = Text(
    "入力が未完成であり、配置できた部分のみを示す。",
    "The input is unfinished. Only what could be placed is drawn.",
)


def drawing_document(source: Source, model: BuildingModel) -> Document:
    blocks: list[Block] = [Note(_UNFINISHED)] if model.problems else []
    if model.foundation:
        blocks.append(Subsection(PLAN, foundation_blocks(model, model.foundation)))
    chapter = Chapter(source.project.title, [*blocks, *drawing_sections(model)])
    date = recorded_date(source.project.date)
    return Document(_TITLE, [chapter], date=date, footer=PROGRAM)


def cad_rows(model: BuildingModel) -> list[list[View]]:
    """The plans, their key, the elevations and the foundation's details."""
    plans, details = list(plan_views(model, _CAD_SCALE, inf)), []
    if model.foundation:
        plans.insert(0, plan_view(model, model.foundation, _CAD_SCALE))
        details = list(detail_views(model.foundation))
    signs = key(model, _CAD_SCALE)
    if model.problems:
        with signs.layer(Layer.TITLE):
            signs.text((0, 0), _UNFINISHED, shift=(0, 2 * TYPE_SIZE), anchor="start", colour=RED)
    return [plans, [View("", signs)], list(elevation_views(model, _CAD_SCALE, inf)), details]
