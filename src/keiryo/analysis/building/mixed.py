"""What passes between stud walls and a frame that stands among them or under them."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from math import sqrt

import numpy as np

from keiryo.analysis.building.actions import Actions
from keiryo.analysis.building.transfers import DOWN, STATICS, Transfer, both
from keiryo.analysis.frame import Analysis
from keiryo.calc.term import Term
from keiryo.frame.model import Floats
from keiryo.model import Bar, BuildingModel, Layout, Level, Panel, Point, Point3
from keiryo.rules.loads.cases import AXES, Kind
from keiryo.rules.members import Role

_LASTING = 1.5
"""A wall's long-term strength is its short-term one over this."""


def landed(transfers: Iterable[Transfer]) -> dict[Transfer, Bar]:
    """Those of a takedown that come to the frame, each moved up or down onto its member."""
    return {
        replace(each, start=landing(bar, each.start[:2]), end=landing(bar, each.end[:2])): bar
        for each in transfers
        if isinstance(bar := each.target, Bar) and bar.joints
    }


def landing(bar: Bar, at: Point) -> Point3:
    """Where a member of the frame takes a load from above that point."""
    return bar.end if bar.is_upright else (*at, bar.head(at))


def prop_places(level: Level, centre: Point) -> list[Point]:
    """Four, that lean and twist as the storey's weight would if it were even about `centre`."""
    x, y = (level.covered.size(axis) / sqrt(12) for axis in (0, 1))
    return [(centre[0] + i * x, centre[1] + j * y) for i, j in product((-1, 1), repeat=2)]


def simply_borne(level: Level, transfers: Iterable[Transfer]) -> Floats:
    """By case: the weight that the studs and pinned columns of a storey hand down."""
    feet = (each for each in transfers if each.start[2] == level.bottom)
    own = (t for t in feet if isinstance(t.source, Bar | Panel) and t.source.level is level)
    return np.asarray(np.sum([-each.force[STATICS, :, 2] for each in own], axis=0))


def column_offsets(layout: Layout, axis: int) -> dict[Bar, float]:
    """Of the frame's columns along an axis, from their mean."""
    columns = [bar for bar in layout.frame if bar.role is Role.COLUMN]
    mean = sum(bar.foot[axis] for bar in columns) / max(len(columns), 1)
    return {bar: round(bar.foot[axis] - mean, 9) for bar in columns}


def couple_on_columns(layout: Layout, axis: int, moment: Floats) -> Iterator[Transfer]:
    """What tips a level along an axis, by case, presses the far columns and lifts the near ones."""
    offsets = column_offsets(layout, axis) if moment.any() else {}
    inertia, about = sum(at**2 for at in offsets.values()), np.array([-axis, 1 - axis, 0.0])
    for bar, at in offsets.items():
        force = both(np.outer(moment * at / (inertia or 1), DOWN))
        couple = None if inertia else both(np.outer(moment / len(offsets), about))
        yield Transfer(layout.level, bar, bar.end, bar.end, force, couple=couple)


def jamb_winds(model: BuildingModel, actions: Actions) -> Iterator[tuple[Bar, Floats]]:
    """(cases, XYZ) a mm: the greatest wind on half of each opening beside a frame's column."""
    senses = [case.sense * (case.kind is Kind.WIND) for case in actions.cases]
    for layout in (layout for layout in model.layouts if not layout.is_framed):
        for column in (bar for bar in layout.frame if bar.role is Role.COLUMN):
            widths = np.zeros(3)
            for own in (beam.segment for beam in layout.openings_at(column.foot)):
                if layout.is_exposed(own):
                    widths[1 - own.axis] += own.length / 2
            if widths.any():
                yield column, actions.wall_pressure * np.outer(senses, widths)


def greatest_shears(analysis: Analysis, alone: Floats) -> tuple[Floats, Floats]:
    """Each wall's shear by case, raised so that the cases add up to no less than any combination.

    They would not where rods go slack, or under P-Δ. `alone` is (walls, cases), like the result.
    With it comes the greatest shear under vertical load, as a short-term force.
    """
    factors, shears = analysis.response.factors, analysis.response.wall_shears.T
    pushes = np.array([analysis.kinds[case].axis in AXES[:2] for case in analysis.cases])
    vertical = alone[:, ~pushes] @ factors[:, ~pushes].T
    raised, rows = alone.copy(), np.arange(len(alone))
    for case in np.flatnonzero(pushes):
        states = np.flatnonzero(factors[:, case])
        each = np.column_stack(
            [alone[:, case], (shears - vertical)[:, states] / factors[states, case]]
        )
        raised[:, case] = each[rows, np.abs(each).argmax(axis=1)]
    is_pushed = factors[:, pushes].any(axis=1)
    terms = [_LASTING if each.term is Term.LONG else 1 for each in analysis.combinations]
    return raised, np.abs(np.where(is_pushed, vertical, shears) * terms).max(axis=1, initial=0)
