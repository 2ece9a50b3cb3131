"""Sets figures across the page, as many to a row as fit."""

from collections.abc import Iterable

from keiryo.report.document import Block, Figure, SideBySide

PAGE, GUTTER = 174.0, 5.0
"""In mm, as in report.typ: the width of the text, and the gap between columns."""


def in_rows(figures: Iterable[Figure]) -> list[Block]:
    """In order. Each drawing is told the width of its column, which its leaders keep within."""
    rows: list[dict[Figure, float]] = []
    for figure in figures:
        width = figure.drawing.least_width()
        if not rows or sum(rows[-1].values()) + GUTTER * len(rows[-1]) + width > PAGE:
            rows.append({})
        rows[-1][figure] = width
    return [_row(row) for row in rows]


def _row(widths: dict[Figure, float]) -> Block:
    spare = (PAGE - GUTTER * (len(widths) - 1) - sum(widths.values())) / len(widths)
    for figure, width in widths.items():
        figure.drawing.width = width + spare
    if len(widths) == 1:
        return next(iter(widths))
    return SideBySide([[figure] for figure in widths], [own.drawing.width for own in widths])
