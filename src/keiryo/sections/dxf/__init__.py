"""Sections from DXF drawings: what is drawn, which of it is metal, and in what unit."""

from typing import Any


def read_centre_lines(*arguments: Any) -> Any:
    from keiryo.sections.dxf.reading import read_drawing

    drawn = read_drawing(*arguments)
    return drawn.lines, drawn.unit
