"""Takes the vertical loads of walls, simple beams and posts down the support graph.

Loads here are positive downwards, and their last axis is the load case.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from math import dist

import numpy as np

from keiryo.analysis.beams import LineLoads, PointLoads, SimpleBeam, simple_beam
from keiryo.analysis.building.actions import Actions
from keiryo.analysis.building.load_cases import DEAD
from keiryo.analysis.building.transfers import DESIGN, DOWN, STATICS, Node, Transfer, both
from keiryo.frame.model import Floats
from keiryo.model import (
    Bar,
    Bearer,
    BuildingModel,
    Interval,
    Layout,
    Panel,
    Point,
    Post,
    Segment,
)
from keiryo.rules.shear_walls import overturning_force


class Takedown:
    """From what the faces hand to the parts, and the moment at the foot of each shear wall."""

    def __init__(
        self,
        model: BuildingModel,
        actions: Actions,
        borne: Iterable[Transfer],
        overturning: Mapping[Panel, Floats],
    ) -> None:
        self._model, self._supports, self._pushes = model, model.supports, len(actions.pushes)
        self.transfers: list[Transfer] = []
        """Those that it adds to `borne`."""
        self.overturning = overturning
        self._points: dict[Bar, list[tuple[Point, Floats]]] = {}
        self._lines: dict[Bearer, list[tuple[Node, Interval, Floats]]] = {}
        self._feet: dict[Bearer, LineLoads] = {}
        self._loads: dict[Bar, Floats] = {}
        self._dead = both(np.pad(actions.unit(DEAD), (0, self._pushes)))

        for transfer in borne:
            self._receive(transfer)
        for weight in (weight for weight in actions.weights if _is_simple(weight.part)):
            part, force = weight.part, weight.force * self._dead
            if isinstance(part, Bar) and part.is_upright:
                self._points.setdefault(part, []).append((part.foot, force))
                continue
            if isinstance(part, Bar) and weight.wall_height:
                # The wall at an opening stands on the floor up to half the storey; the rest hangs.
                standing = [weight.lower_share * force / part.segment.length] * 2
                self._feet[part] = LineLoads.summed(
                    part.segment.extent, [(part.segment.extent, standing)]
                )
                force = force * (1 - weight.lower_share)
            even = np.array([force, force]) / dist(*part.line)
            self._lines.setdefault(part, []).append((part, part.extent, even))
        for layout in reversed(model.layouts):
            self._rest_beams(layout.roof)
            self._rest_uprights(bar for bar in layout.roof if bar.is_upright)
            self._rest_beams(layout.beams)
            for panel in layout.panels:
                self._rest_panel(panel, overturning.get(panel))
            self._rest_storey(layout)

    @cached_property
    def beams(self) -> dict[Bar, SimpleBeam]:
        """For design."""
        return {
            beam: simple_beam(*self.loads_on(beam), beam.seats_along)
            for beam in self._supports.ends
            if beam.mark
        }

    def loads_on(self, beam: Bar) -> tuple[LineLoads, PointLoads]:
        """For design."""
        points = [(beam.along(at), P[DESIGN]) for at, P in self._points.get(beam, ())]
        return self._summed(beam).of(DESIGN), points

    def point_load(self, upright: Bar) -> Floats:
        """For design: what a post or column hands down."""
        load: Floats = self._loads[upright][DESIGN]
        return load

    def axial(self, upright: Bar) -> Floats:
        """That, and for a post the line load within half a stud spacing of it."""
        load: Floats = self.axial_bounds(upright)[0]
        return load

    def axial_bounds(self, upright: Bar) -> Floats:
        """Also with the dead load of statics: what is added for safety holds nothing down."""
        loads = self._loads[upright]
        for panel in upright.panels if isinstance(upright, Post) else ():
            here, reach = upright.foot[panel.segment.axis], panel.type.spacing / 2
            loads = loads + self._feet[panel].between(here - reach, here + reach)
        lightest = np.where(self._dead[DESIGN], loads[STATICS], loads[DESIGN])
        return np.array([loads[DESIGN], lightest])

    def line_loads(self, wall: Bearer) -> Floats:
        """For design, N/mm at the foot of a panel or an opening: a row for each different one."""
        return self._feet[wall].of(DESIGN).extremes

    def lines_on(self, wall: Bearer) -> Sequence[tuple[Node, Interval, Floats]]:
        """Each line load with its source: N/mm at both ends of its extent, in both sets."""
        return self._lines[wall]

    @property
    def total(self) -> Floats:
        """For design: all that comes to the ground."""
        forces = [-each.force[DESIGN, :, 2] for each in self.transfers if each.target is None]
        return np.asarray(np.sum(forces, axis=0))

    def _receive(self, transfer: Transfer) -> None:
        target = transfer.target
        if not isinstance(target, Panel | Bar) or not _is_simple(target):
            return
        ends = -transfer.ends[..., 2]
        if missing := self._dead.shape[1] - ends.shape[2]:
            ends = np.pad(ends, ((0, 0), (0, 0), (0, missing)))
        point = transfer.start[:2]
        if not transfer.is_point:
            low, high = sorted(map(target.along, (transfer.start, transfer.end)))
            own = transfer.source, (low, high), ends / (high - low)
            self._lines.setdefault(target, []).append(own)
        elif isinstance(target, Panel):
            self._put(target, self._supports.posts[target, point], point, ends[0])
        else:
            self._points.setdefault(target, []).append((point, ends[0]))

    def _put(self, source: Bar | Panel, target: Bar | None, point: Point, load: Floats) -> None:
        """A point load, at the level at which `source` ends."""
        level = source.level
        at = *point, source.start[2] if isinstance(source, Bar) and source.is_upright else level.top
        self.transfers.append(Transfer(source, target, at, at, np.multiply.outer(load, DOWN)))
        if target:
            self._points.setdefault(target, []).append((point, load))

    def _summed(self, part: Bearer) -> LineLoads:
        loads = [(extent, w) for _, extent, w in self._lines.get(part, ())]
        return LineLoads.summed(part.extent, loads or [(part.extent, [0 * self._dead] * 2)])

    def _rest_beams(self, beams: Collection[Bar]) -> None:
        for beam in filter({*beams}.__contains__, self._supports.ends):
            points = [(beam.along(at), P) for at, P in self._points.get(beam, ())]
            reactions = self._summed(beam).reactions(points, beam.seats_along)
            for holder, seat, load in zip(
                self._supports.ends[beam], beam.seats, reactions, strict=True
            ):
                self._put(beam, holder, seat, load)

    def _rest_uprights(self, uprights: Iterable[Bar]) -> None:
        for upright in uprights:
            points = self._points.get(upright, ())
            load = self._loads[upright] = sum((P for _, P in points), 0 * self._dead)
            self._put(upright, self._supports.feet.get(upright), upright.foot, load)

    def _rest_panel(self, panel: Panel, moment: Floats | None) -> None:
        """A positive moment presses the far end of the wall down, and lifts the near end."""
        self._feet[panel] = self._summed(panel)
        if moment is not None:
            force = np.asarray(overturning_force(moment, panel.segment.length))
            for end, sign in zip(panel.segment.ends, (-1, 1), strict=True):
                self._put(panel, self._supports.posts[panel, end], end, sign * force)

    def _rest_storey(self, layout: Layout) -> None:
        level = layout.level
        below = self._model.layouts[level.index - 1].lines if level.index else None
        self._rest_uprights(layout.uprights)
        for wall in (part for part in layout.bearers if part.wall):
            under: Sequence[tuple[Bearer | None, Segment]] = (
                list(below.along(wall.segment)) if below else [(None, wall.segment)]
            )
            for target, shared in under:
                for extent, (near, far) in self._feet[wall].within(*shared.extent):
                    part = shared.part(extent)
                    start, end = ((*point, level.bottom) for point in part.ends)
                    force, taper = (
                        np.multiply.outer(w * part.length / 2, DOWN)
                        for w in (far + near, far - near)
                    )
                    self.transfers.append(Transfer(wall, target, start, end, force, taper))
                    if target:
                        own = wall, extent, np.array([near, far])
                        self._lines.setdefault(target, []).append(own)


def _is_simple(part: Bearer) -> bool:
    return isinstance(part, Panel) or not part.joints
