"""The wind on what stands in the open under no wall: a frame's members, and a roof's framing."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.load_cases import LoadCases
from keiryo.analysis.building.wind import WindLoads
from keiryo.calc.grouping import grouped
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Bar, BuildingModel, Deck, Field
from keiryo.project.context import Context
from keiryo.rules.building_loads import EXPOSED_DRAG
from keiryo.rules.members import Role


class Drag(NamedTuple):
    """An even load along a member of the frame."""

    bar: Bar
    mark: str
    """That which the wind meets: the member's own, or that of the framing on it."""
    seen: Floats
    """The length that a wind along X, and one along Y, meets."""
    force: Floats
    """(cases, XYZ)"""


def drags(context: Context, model: BuildingModel, cases: LoadCases, wind: WindLoads) -> list[Drag]:
    found = []
    for bar, mark, seen in (*_members(model), *_framing(model)):
        along = drag_on(context, model, wind, mark)[1] * np.diag([*seen, 0])
        forces = np.array([each.case.sense * along[each.axis] for each in wind.cases])
        found.append(Drag(bar, mark, seen, cases.of_winds(forces)))
    return found


def drag_on(
    context: Context, model: BuildingModel, wind: WindLoads, mark: str
) -> tuple[float, float]:
    """The breadth of a member in the open, and the N/mm of a wind square to it."""
    section = model.marks[mark].section
    breadth = max(section.depth, section.width)
    return breadth, wind.frame.q * context.value(EXPOSED_DRAG) * breadth / SQUARE_METRE


def _members(model: BuildingModel) -> Iterator[tuple[Bar, str, Floats]]:
    for bar in model.frame:
        if bar.role is not Role.BRACE and not all(map(bar.level.enclosed.contains, bar.corners)):
            way = np.subtract(bar.end, bar.start)
            yield bar, bar.mark, np.sqrt(way @ way - way**2)[:2]


def _framing(model: BuildingModel) -> Iterator[tuple[Bar, str, Floats]]:
    """The windward purlin of a free-standing roof, which shields those behind it."""
    for deck in model.decks:
        if deck.is_free and (framing := deck.block.framing):
            for field in deck.fields:
                for bar, length in _shares(field, _bearers(model, deck, field)):
                    yield bar, framing.mark, length * np.eye(2)[1 - field.span]


def _bearers(model: BuildingModel, deck: Deck, field: Field) -> list[Bar]:
    """The beams across the framing; or, where walls bear it, any at its level."""
    bars = (bar for bar in model.frame if bar.level.index == deck.level)
    beams = [bar for bar in bars if bar.role not in (Role.COLUMN, Role.BRACE)]
    under = [bar for bar in beams if field.outline.contains(np.mean(bar.corners, axis=0))]
    return [bar for bar in under if bar.segment.axis != field.span] or under


def _shares(field: Field, beams: Sequence[Bar]) -> Iterator[tuple[Bar, float]]:
    """Each line of beams takes the framing's length up to half way to the next."""
    lines = grouped(beams, lambda bar: round(np.mean(bar.corners, axis=0)[field.span]))
    places, (start, end) = sorted(lines), field.outline.bounds[field.span]
    edges = [start, *((near + far) / 2 for near, far in pairwise(places)), end]
    for at, (near, far) in zip(places, pairwise(edges), strict=False):
        whole = sum(bar.length for bar in lines[at])
        yield from ((bar, (far - near) * bar.length / whole) for bar in lines[at])
