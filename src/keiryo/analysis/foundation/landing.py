"""Finds the footing or the beam on which each load of a building lands."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, cast

import numpy as np

from keiryo.analysis.building import DESIGN, Transfer
from keiryo.analysis.building.transfers import Node
from keiryo.analysis.foundation.free_body import LEVER, FreeBody
from keiryo.frame.model import Floats
from keiryo.model import (
    Bar,
    Fixture,
    FoundationBeam,
    FoundationModel,
    Plan,
    Point,
    Point3,
    Segment,
    WallHold,
    middle,
    stations,
)
from keiryo.project.blocks.building.foundation import FloorSupport


class Pressing(NamedTuple):
    """A point load on a beam, downwards by row."""

    x: float
    source: Node
    load: Floats
    arm: float | None
    """If it is one of the pair that holds a wall's shear: the length between the two."""


class Landing:
    """Horizontal forces bend the beams about their underside, where the ground holds them."""

    def __init__(self, model: FoundationModel, transfers: Sequence[Transfer], rows: int) -> None:
        self._model, self.height = model, model.base_height + (model.block.depth or 0)
        self.on_footings: dict[Bar, list[Transfer]] = {f.column: [] for f in model.footings}
        self.on_beams: dict[FoundationBeam, list[Transfer]] = {beam: [] for beam in model.beams}
        self.loads = {beam: FreeBody(beam.segment.extent, rows) for beam in model.beams}
        """The same, as each beam takes them for design."""
        self.pressings: dict[FoundationBeam, list[Pressing]] = {beam: [] for beam in model.beams}
        """The point loads among those."""
        self.thrusts = {beam: FreeBody(beam.segment.extent, rows) for beam in model.beams}
        """The forces of columns along each."""
        self.sideways = {beam: FreeBody(beam.segment.extent, rows) for beam in model.beams}
        """The forces of walls and their posts across each."""
        self.twists: dict[Bar, Floats] = {}
        """By row: the moment of a column about its beam, where no other beam crosses."""
        self.off: dict[str, None] = {}
        """The ids of what stands beside the foundation, or on a slab that is not checked for it."""
        for each in transfers:
            source = each.source
            if isinstance(source, WallHold) or source in model.bare:
                continue
            if isinstance(source, Bar) and source in self.on_footings:
                self.on_footings[source].append(each)
                continue
            if is_borne := self._is_borne(each):
                for part in self._divided(each):
                    self._land(part)
            if isinstance(source, Fixture) and (not is_borne or self._is_hung(each)):
                self.off[source.id] = None

    def _is_borne(self, transfer: Transfer) -> bool:
        """A stair or a partition stands on the ground floor, and so on whatever carries that."""
        model, ends = self._model, (transfer.start[:2], transfer.end[:2])
        if not isinstance(transfer.source, Fixture) or not model.beams:
            return bool(model.beams)
        floor = model.block.ground_floor
        bays = () if floor and floor.bears_on is FloorSupport.GROUND else model.bays
        inside = Plan.union(bay.plan for bay in bays)
        return all(model.lines.at(end) or inside.contains(end) for end in ends)

    def _is_hung(self, transfer: Transfer) -> bool:
        """It stands on a slab that spans between piles, which is checked for even loads alone."""
        model = self._model
        run = Segment.between(transfer.start, transfer.end)
        is_off = not model.lines.at(run.centre) if transfer.is_point else model.lines.gaps(run)
        return bool(model.is_raft and model.piles and is_off)

    def _divided(self, transfer: Transfer) -> list[Transfer]:
        """At the middle of each cut under it, so that each piece of the foundation gets its own."""
        run = Segment.between(transfer.start, transfer.end)
        cuts = [middle(cut.extent) for cut in self._model.cuts if cut.shared_with(run)]
        if not cuts:
            return [transfer]
        start, end = transfer.start[run.axis], transfer.end[run.axis]
        places = sorted((at - start) / (end - start) for at in stations(cuts, run.extent))
        return [_part_of(transfer, *own) for own in pairwise(places)]

    def _land(self, transfer: Transfer) -> None:
        segment = Segment.between(transfer.start, transfer.end)
        self.on_beams[self._model.nearest(segment.centre)[0]].append(transfer)
        if transfer.couple is not None or transfer.is_point:
            self._turn(transfer, segment.centre)
        if transfer.is_point:
            self._push(transfer, segment.centre)
            self._press(segment.centre, -transfer.force[DESIGN, :, 2], transfer)
            return
        under = list(self._model.lines.along(segment))
        across = transfer.force[DESIGN, :, 1 - segment.axis]
        for beam, part in under if across.any() else ():
            q = across / sum(own.length for _, own in under)
            self.sideways[beam].lines.append((part.extent, np.array([q, q])))
        w = -transfer.ends[:, DESIGN, :, 2] / segment.length
        if transfer.start > transfer.end:
            w = w[::-1]

        def on(part: Segment) -> Floats:
            along = (np.array(part.extent) - segment.extent[0]) / segment.length
            return np.asarray(w[0] + np.outer(along, w[1] - w[0]))

        for beam, part in under if w.any() else ():
            self.loads[beam].lines.append((part.extent, on(part)))
        for part in self._model.lines.gaps(segment) if w.any() else ():
            for end, load in zip(part.ends, LEVER @ on(part) * part.length, strict=True):
                self._press(end, load, transfer)
        tipping = transfer.force[DESIGN, :, segment.axis] * self.height / segment.length
        for end, sign in zip(segment.ends, (-1, 1), strict=True) if tipping.any() else ():
            self._press(end, sign * tipping, transfer, segment.length)

    def _press(self, point: Point, load: Floats, of: Transfer, arm: float | None = None) -> None:
        """Between two beams, on that to the side of the transfer that it is `of`."""
        beam, along = self._model.nearest(point, Segment.between(of.start, of.end).centre)
        self.pressings[beam].append(Pressing(along, of.source, load, arm))
        self.loads[beam].points.append((along, load))
        run = beam.segment
        if point[1 - run.axis] == run.at and (beyond := point[run.axis] - along):
            self.loads[beam].couples.append((along, load * beyond))

    def _push(self, transfer: Transfer, point: Point) -> None:
        is_column = isinstance(transfer.source, Bar) and transfer.source.is_on_base
        for axis, force in enumerate(transfer.force[DESIGN, :, :2].T):
            along, across = (self._model.lines.at(point, own) for own in (axis, 1 - axis))
            if along and is_column:
                self.thrusts[along[0]].points.append((point[axis], force))
            elif across and not (along or is_column) and force.any():
                self.sideways[across[0]].points.append((point[1 - axis], force))

    def _turn(self, transfer: Transfer, point: Point) -> None:
        own = transfer if transfer.is_point else replace(transfer, force=0 * transfer.force)
        moments = tipping_of(own.moment_about((*point, -self.height))[DESIGN])
        for axis, moment in enumerate(moments.T):
            if beams := self._model.lines.at(point, axis):
                self.loads[beams[0]].couples.append((point[axis], moment))
            elif isinstance(transfer.source, Bar) and transfer.source.is_on_base:
                self.twists[transfer.source] = moment


def _part_of(transfer: Transfer, low: float, high: float) -> Transfer:
    """Between those fractions of its length."""
    share, taper = high - low, transfer.taper
    start, end = (
        tuple(a + (b - a) * at for a, b in zip(transfer.start, transfer.end, strict=True))
        for at in (low, high)
    )
    return replace(
        transfer,
        start=cast(Point3, start),
        end=cast(Point3, end),
        force=share * (transfer.force + (0 if taper is None else taper * (low + high - 1))),
        taper=None if taper is None else taper * share**2,
        couple=None if transfer.couple is None else transfer.couple * share,
    )


def tipping_of(moments: Floats) -> Floats:
    """(rows, 2): those that tip towards X and towards Y, from those about X, Y and Z."""
    return np.column_stack([moments[:, 1], -moments[:, 0]])
