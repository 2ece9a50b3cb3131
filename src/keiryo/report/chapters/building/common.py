"""What the chapters on a building share."""

from collections.abc import Callable
from functools import partial

from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.building import BuildingOutcome
from keiryo.model import Bar, Panel
from keiryo.report.document import Block, Figure, Number
from keiryo.report.figures.building import Lettering, elevation, extent, lines_of
from keiryo.report.parts import side_by_side

STOREY = Text("階", "Storey")
PLACE = Text("位置", "Position")
FORCES = Text("応力図", "Force diagrams")
FOUNDATION = Text("基礎", "Foundation")
REACTIONS = Text("基礎反力", "Reactions")
RATIOS = Text("検定比図", "Ratio diagrams")
MEMBERS = Text("部材", "Members")
STUD_WALLS = Text("たて枠壁と単純支持の部材", "Stud walls and simple members")
FRAME = Text("骨組", "The frame")

_LINE = Text("{name} 通り", "Line {name}")
_LEAST_PAIRED_SCALE = 1 / 150
_WHOLE_PAGE, _HALF_PAGE, _TALLEST = 150, 72, 95
"""The room in mm for an elevation, without its dimensions."""


def kilo(newtons: float, decimals: int = 2) -> Number:
    return Number(float(newtons) / KN, decimals)


def elevations(
    outcome: BuildingOutcome, letter: Callable[[Bar | Panel, int], Lettering], *, paired: bool
) -> list[Block]:
    """Of every line, to one scale. `letter` is told the axis along which the line runs.

    If `paired`, the scale may be smaller, so that two stand side by side.
    """
    model, lines = outcome.model, lines_of(outcome.model)
    widths, height = extent(model)
    scale = min(_WHOLE_PAGE / max(widths), _TALLEST / height, 1 / 75)
    halves = sorted(_HALF_PAGE / width for width in widths)
    if paired:
        scale = min(scale, next((half for half in halves if half >= _LEAST_PAIRED_SCALE), scale))
    blocks: list[Block] = []
    for axis, width in enumerate(widths):
        figures: list[Block] = [
            Figure(
                elevation(model, line, partial(_along, letter, axis), scale),
                _LINE.format(name=line.name),
            )
            for line in lines
            if line.axis == axis
        ]
        blocks += side_by_side(figures) if scale <= _HALF_PAGE / width else figures
    return blocks


def _along(
    letter: Callable[[Bar | Panel, int], Lettering], axis: int, part: Bar | Panel
) -> Lettering:
    return letter(part, axis)
