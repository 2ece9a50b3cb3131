"""Refuses a frame that is too large to solve, before any work is spent on it."""

from contextlib import suppress

from keiryo.calc.errors import InputError
from keiryo.design.building.grid import GridLines
from keiryo.design.building.plan import TOLERANCE
from keiryo.project.blocks.building.model import Building
from keiryo.project.limits import exceeded

MOST_MEMBERS = 25_000


def refuse_too_many_members(building: Building, grid: GridLines) -> None:
    """A beam or brace counts once in every bay that it spans."""
    count = 0
    # A place that cannot be read is reported with the others, when the frame is laid out.
    for columns in building.columns:
        with suppress(InputError):
            count += len(grid.points(columns)) * len(grid.levels(columns.storey))
    for placed in (*building.beams, *building.braces):
        with suppress(InputError):
            runs = grid.runs(placed)
            start, end = runs[0].extent
            lines = grid.lines[runs[0].axis].values()
            bays = 1 + sum(start + TOLERANCE < line < end - TOLERANCE for line in lines)
            count += len(runs) * bays * len(grid.levels(placed.storey))
    if count > MOST_MEMBERS:
        raise InputError(
            exceeded("架構の部材の数", "the number of members in the frame", MOST_MEMBERS)
        )
