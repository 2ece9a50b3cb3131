"""The plans, the elevations, and the schedules of sections and wall types."""

from collections.abc import Iterable, Iterator

from keiryo.calc.text import Text, Words
from keiryo.design.building import BuildingOutcome
from keiryo.model import BuildingModel, headers
from keiryo.report.chapters.building.schedules import schedule_blocks
from keiryo.report.document import Block, Chapter, Figure, Paragraph, Subsection
from keiryo.report.figures.building.keys import key
from keiryo.report.figures.building.sets import (
    View,
    elevation_scale,
    elevation_views,
    plan_scale,
    plan_views,
)
from keiryo.report.rows import in_rows

PLANS, ELEVATIONS = Text("伏図", "Plans"), Text("軸組図", "Elevations")

_OF_WALLS = Text(
    "W は壁、B はまぐさ・はり、P は端部たて枠、C は柱の番号で、括弧内は符号である。検定では階名を"
    "付けて {storey}-W1 のように呼ぶ。床伏図と小屋伏図の壁とまぐさは、その下の階のものである。",
    "W numbers the walls, B the lintels and beams, P the end studs and C the columns, with their "
    "marks in brackets. The checks add the storey, as in {storey}-W1. A framing plan has the walls "
    "and lintels of the storey below. ",
)
_OF_A_FRAME = Text(
    "骨組の部材には符号を示す。検定では階と位置で {name} のように呼ぶ。",
    "The members of a frame have their marks. The checks name them by storey and position, as in "
    "{name}. ",
)
_OF_HEADERS = Text(
    "まぐさと窓台は、位置と高さで {name} のように呼ぶ。",
    "Headers and sill rails are named by position and height, as in {name}. ",
)
_WALL_TINTS = Text(
    "青は耐力壁、灰色はその他の壁と垂れ壁・腰壁である。開口の寸法は、床から窓台までの高さと開口の"
    "高さを示す。",
    "Shear walls are blue, and other walls grey. An opening has the height of its sill above the "
    "floor, and its own. ",
)
_PINS = Text("○はピン接合を示す。", "A circle is a pin. ")
_CROSSES = Text("×は外壁の開口を示す。", "An opening in an outer wall is crossed. ")
_ROOFS = Text("破線は床・屋根の面を示す。", "Dashed lines are floors and roofs.")


def drawing_chapter(outcome: BuildingOutcome) -> Chapter:
    schedules = Subsection(Text("部材断面表", "Marks"), schedule_blocks(outcome))
    title = Text("伏図・軸組図・部材断面表", "Plans, elevations and sections")
    return Chapter(title, [*drawing_sections(outcome.model), schedules])


def drawing_sections(model: BuildingModel) -> Iterator[Subsection]:
    scale = plan_scale(model)
    first, *others = figures_of(plan_views(model, scale))
    keys: list[Block] = [Figure(key(model, scale)), Paragraph(tuple(_naming(model)), small=True)]
    yield Subsection(PLANS, [first, *keys, *others])
    if elevations := figures_of(elevation_views(model, elevation_scale(model))):
        yield Subsection(ELEVATIONS, [*elevations, Paragraph(tuple(_signs(model)), small=True)])


def figures_of(views: Iterable[View]) -> list[Block]:
    return in_rows(Figure(view.drawing, view.caption) for view in views)


def _naming(model: BuildingModel) -> Iterator[Words]:
    if model.panels:
        yield _OF_WALLS.format(storey=model.panels[0].level.id)
    if model.frame:
        yield _OF_A_FRAME.format(name=model.frame[0].id)
    for header in headers(model.bars)[:1]:
        yield _OF_HEADERS.format(name=header.id)


def _signs(model: BuildingModel) -> Iterator[Words]:
    pins = any(any(bar.pinned) for bar in model.frame)
    said = {_WALL_TINTS: model.panels, _PINS: pins, _CROSSES: headers(model.bars), _ROOFS: True}
    return (sentence for sentence, applies in said.items() if applies)
