"""A truss's loads and forces, reduced to what a table shows. N and mm."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.trusses import ChordLoad, PointLoad
from keiryo.design.members import InternalForces
from keiryo.design.trusses.demand import TrussDemand
from keiryo.frame.model import Floats
from keiryo.model import Interval
from keiryo.model.trusses import TrussPart


class BarPeaks(NamedTuple):
    """The greatest of each force, as a size."""

    compression: float
    tension: float
    moment: float
    shear: float

    @staticmethod
    def of(forces: InternalForces, rows: list[int]) -> "BarPeaks":
        N, M, Q = (forces[name][rows] for name in ("N", "Mx", "Q"))
        return BarPeaks(*(float(each.max(initial=0)) for each in (N, -N, np.abs(M), np.abs(Q))))


class Stretch(NamedTuple):
    """Of a chord, along which no load starts or ends. A point load's has no length."""

    chord: TrussPart
    extent: Interval
    """From the first support."""
    loads: Floats
    """(ends, cases, XZ), with Z down."""


def stretches(truss: TrussDemand) -> Iterator[Stretch]:
    """All its loads added up. Neighbours under one even load are one."""
    origin = truss.supports[0]
    for chord in (TrussPart.TOP, TrussPart.BOTTOM):
        own = [load for load in truss.loads if load.chord is chord]
        lines = [load for load in own if isinstance(load, ChordLoad)]
        cuts = sorted({round(x, 3) for load in lines for x in load.extent})
        found: list[Stretch] = []
        for low, high in pairwise(cuts):
            over = [load for load in lines if load.extent[0] < (low + high) / 2 < load.extent[1]]
            if not over:
                continue
            loads = np.sum([(load.at(low), load.at(high)) for load in over], axis=0) * (1, -1)
            start = low - origin
            if found and found[-1].extent[1] == start and np.allclose(found[-1].loads, loads[::-1]):
                is_even = np.allclose(*loads)
                start = found.pop().extent[0] if is_even else start
            found.append(Stretch(chord, (start, high - origin), loads))
        yield from found
        for point in (load for load in own if isinstance(load, PointLoad)):
            yield Stretch(chord, (point.x - origin,) * 2, np.array([point.force * (1, -1)] * 2))
