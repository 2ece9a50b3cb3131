"""The forces in a bar of a truss as sums of their load cases. Only a report asks. N and mm."""

from typing import NamedTuple

import numpy as np

from keiryo.design.trusses.forces import TrussForces
from keiryo.frame.model import Floats
from keiryo.model.trusses import TrussPart


class AxialTrail(NamedTuple):
    """The extreme axial force of one combination. Compression is positive."""

    shares: Floats
    """Of each of the truss's cases, with its factor and on the side on which it lies."""
    walls: float
    """What the heads of the walls add."""
    total: float


def axial_trail(forces: TrussForces, bar: int, row: int) -> AxialTrail:
    """At the section, and with or without slip, as it is greatest in size."""
    alone, count = forces.by_case, len(forces.truss.cases)
    edges = [*alone.first_steps.tolist(), len(alone.s)]
    if bar < len(edges) - 1:
        states = alone.N[:, edges[bar] : edges[bar + 1]]
    else:
        states = alone.webs[:, bar - len(edges) + 1]
    terms = states.reshape(-1, len(forces.factors)) * forces.factors[:, row]
    worst = terms[np.abs(terms.sum(axis=1)).argmax()]
    shares = worst[:count].copy()
    shares[forces.snows] += worst[count:]
    is_tie = forces.truss.shape.bars[bar].part is TrussPart.BOTTOM
    walls = float(np.copysign(forces.wall_wind[row], shares.sum())) * is_tie
    return AxialTrail(shares, walls, float(shares.sum()) + walls)
