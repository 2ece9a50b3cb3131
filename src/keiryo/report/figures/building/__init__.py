"""The plans and elevations of a building, and what other figures on its plan start from."""

from keiryo.report.figures.building.elevations import extent
from keiryo.report.figures.building.grid import draw_grid
from keiryo.report.figures.building.names import short
from keiryo.report.figures.building.plans import balance_plan, draw_wall, plans_across, start_plan

__all__ = [
    "balance_plan",
    "draw_grid",
    "draw_wall",
    "extent",
    "plans_across",
    "short",
    "start_plan",
]
