"""Sets views of a frame on the page: narrow ones side by side, and like ones only once."""

from collections.abc import Hashable, Iterable

from keiryo.calc.text import Text, Words, join
from keiryo.report.document import Block, Figure, Paragraph
from keiryo.report.figures.drawing import Drawing
from keiryo.report.rows import in_rows

MOST_FIGURES = 40
"""Under one heading."""
_MORE = Text(
    "ほかの {count} 構面の図は省略する。", "The figures of {count} more views are left out."
)


def figures_of(drawings: Iterable[tuple[Words, Drawing]], title: Text) -> list[Block]:
    """`title` has a field ``{names}``, for the views that a figure stands for."""
    alike: dict[Hashable, tuple[Drawing, list[Words]]] = {}
    for name, drawing in drawings:
        alike.setdefault(drawing.signature(), (drawing, []))[1].append(name)
    figures = [
        Figure(drawing, title.format(names=join(names))) for drawing, names in alike.values()
    ]
    blocks = in_rows(figures[:MOST_FIGURES])
    if len(figures) > MOST_FIGURES:
        blocks.append(Paragraph(_MORE.format(count=len(figures) - MOST_FIGURES), small=True))
    return blocks
