"""The plans and elevations of a building, and what other figures on its plan start from."""

from keiryo.report.figures.building.elevations import Lettering, elevation, extent, lines_of
from keiryo.report.figures.building.grid import draw_grid
from keiryo.report.figures.building.names import short
from keiryo.report.figures.building.plans import balance_plan, draw_wall, start_plan

__all__ = [
    "Lettering",
    "balance_plan",
    "draw_grid",
    "draw_wall",
    "elevation",
    "extent",
    "lines_of",
    "short",
    "start_plan",
]
