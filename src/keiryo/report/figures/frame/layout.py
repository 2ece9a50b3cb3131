"""Sets views of a frame on the page: narrow ones in pairs, and like ones only once."""

from collections.abc import Iterable
from itertools import groupby

from keiryo.calc.text import Text, Words, join
from keiryo.report.document import Block, Figure, Paragraph, SideBySide
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.frame.views import HALF

MOST_FIGURES = 40
"""Under one heading."""
_MORE = Text(
    "ほかの {count} 構面の図は省略する。", "The figures of {count} more views are left out."
)


def figures_of(drawings: Iterable[tuple[Words, Drawing]], title: Text) -> list[Block]:
    """`title` has a field ``{names}``, for the views that a figure stands for."""
    alike: dict[str, tuple[Drawing, list[Words]]] = {}
    for name, drawing in drawings:
        alike.setdefault(drawing.svg("en"), (drawing, []))[1].append(name)
    figures = [
        Figure(drawing, title.format(names=join(names))) for drawing, names in alike.values()
    ]
    blocks = paired(figures[:MOST_FIGURES])
    if len(figures) > MOST_FIGURES:
        blocks.append(Paragraph(_MORE.format(count=len(figures) - MOST_FIGURES), small=True))
    return blocks


def paired(figures: Iterable[Figure]) -> list[Block]:
    blocks: list[Block] = []
    for narrow, run in groupby(figures, lambda figure: figure.drawing.width <= HALF):
        own = list(run)
        while narrow and len(own) > 1:
            blocks.append(SideBySide([[own.pop(0)], [own.pop(0)]]))
        blocks += own
    return blocks
