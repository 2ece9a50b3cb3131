"""Grid lines with their names and dimensions, which every plan and elevation starts from."""

from collections.abc import Mapping
from itertools import pairwise

from keiryo.model import Interval
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import CENTRE_LINE

SMALL = 2.0
"""The size of the lettering on members."""
_DIMENSION = 9
_NAME = 13


def draw_lines(drawing: Drawing, lines: Mapping[str, float], axis: int, across: Interval) -> None:
    """`lines` are measured along the paper's `axis`, and named below or to the left."""

    def point(at: float, other: float) -> tuple[float, float]:
        return (other, at) if axis else (at, other)

    for name, at in lines.items():
        start = point(at, across[0])
        drawing.line([start, point(at, across[1])], CENTRE_LINE)
        drawing.text(start, name, shift=point(0, -_NAME), anchor="end" if axis else "middle")
    for near, far in pairwise(sorted(set(lines.values()))):
        offset = _DIMENSION if axis else -_DIMENSION
        drawing.dimension(
            point(near, across[0]), point(far, across[0]), offset, f"{far - near:.0f}"
        )


def short(name: str) -> str:
    """An id such as 1F-W3 without its storey, which the figure shows."""
    return name.rpartition("-")[2]
