"""Beams that cross with no torsion, on springs that cannot pull. N and mm, positive downwards.

The solve only shares the load among the springs and the crossings. The forces in each beam then
follow by statics.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keiryo.analysis.foundation.free_body import FreeBody
from keiryo.frame.model import Floats
from keiryo.model import Point, Segment

_LIFTED = 1e-7
"""The stiffness that a lifted spring keeps, so that the beams can never float free."""
_MOST_PULL = 1e-3
"""Of all that the springs push: more shows that the loads cannot be balanced."""
_MOST_ROUNDS = 40


class GridBeam(NamedTuple):
    segment: Segment
    nodes: Floats
    """Along it, with its ends, its crossings and its piles among them."""
    EI: Floats
    """Of each element."""
    width: Floats
    """Of the ground under each element."""
    loads: FreeBody


class BeamSupport(NamedTuple):
    pressure: Floats
    """(nodes, rows): N/mm² of the ground."""
    ground: FreeBody
    """The same as loads."""
    crossings: FreeBody
    """The forces of cross beams and piles."""


@dataclass(frozen=True, eq=False)
class Grillage:
    supports: Sequence[BeamSupport]
    """One a beam."""
    piles: Floats
    """(piles, rows): the thrust on each."""
    is_balanced: NDArray[np.bool_]
    """By row. The others hold nothing of use."""


def solve_grillage(
    beams: Sequence[GridBeam], modulus: float, piles: Mapping[Point, float]
) -> Grillage:
    """`modulus` is that of the ground in N/mm³, and `piles` has the spring of each in N/mm."""
    numbers: dict[Point, int] = {}
    own = [
        np.array([numbers.setdefault(b.segment.point(at), len(numbers)) for at in b.nodes.tolist()])
        for b in beams
    ]
    stiffnesses, beds = [_bending(b) for b in beams], [modulus * _bed(b) for b in beams]
    loads = [beam.loads.on_nodes(beam.nodes) for beam in beams]
    K, springs = np.zeros((2, len(numbers), len(numbers)))
    F = np.zeros((len(numbers), beams[0].loads.rows))
    for at, stiffness, bed, load in zip(own, stiffnesses, beds, loads, strict=True):
        K[np.ix_(at, at)] += stiffness
        springs[np.ix_(at, at)] += bed
        F[at] += load
    heads, pile_springs = [numbers[point] for point in piles], np.array([*piles.values()])
    springs[heads, heads] += pile_springs

    sunk, pressed = _settle(K, springs, F)
    pushes = springs.sum(axis=0)[:, None] * pressed
    is_balanced = -pushes.clip(max=0).sum(axis=0) <= _MOST_PULL * pushes.clip(0).sum(axis=0)
    held = np.bincount(np.concatenate(own)) > 1
    held[heads] = True
    supports = []
    for beam, at, stiffness, bed, load in zip(beams, own, stiffnesses, beds, loads, strict=True):
        handed = stiffness @ sunk[at] + bed @ pressed[at] - load
        points = list(zip(beam.nodes[held[at]].tolist(), handed[held[at]], strict=True))
        supports.append(_support(beam, modulus * pressed[at], points))
    return Grillage(supports, pile_springs[:, None] * pressed[heads], is_balanced)


def _settle(K: Floats, springs: Floats, F: Floats) -> tuple[Floats, Floats]:
    """(nodes, rows): how far each node sinks, and how far that presses its springs.

    A lifted spring is cancelled by a load, so each round solves for the lifted nodes alone.
    """
    sunk = np.asarray(np.linalg.solve(K + springs, F), float)
    pressed, rows = sunk.copy(), np.flatnonzero((sunk < 0).any(axis=0)).tolist()
    released = np.linalg.solve(K + springs, (1 - _LIFTED) * springs) if rows else springs
    for row in rows:
        held = sunk[:, row].copy()
        for _ in range(_MOST_ROUNDS):
            lifted = np.flatnonzero(sunk[:, row] < 0)
            among = np.eye(len(lifted)) - released[np.ix_(lifted, lifted)]
            sunk[:, row] = held + released[:, lifted] @ np.linalg.solve(among, held[lifted])
            if np.array_equal(lifted, np.flatnonzero(sunk[:, row] < 0)):
                break
        pressed[:, row] = sunk[:, row]
        pressed[lifted, row] *= _LIFTED
    return sunk, pressed


def _bending(beam: GridBeam) -> Floats:
    """The forces at its nodes for their deflections, by the equation of three moments."""
    h = np.diff(beam.nodes)
    kinks = np.diff(np.diff(np.eye(len(beam.nodes)), axis=0) / h[:, None], axis=0)
    flexibility = _of_hats(h / beam.EI)[1:-1, 1:-1]
    return np.asarray(kinks.T @ np.linalg.solve(flexibility, kinks))


def _bed(beam: GridBeam) -> Floats:
    """The forces at its nodes for the pressures there."""
    return _of_hats(np.diff(beam.nodes) * beam.width)


def _of_hats(weights: Floats) -> Floats:
    """The integrals of the products of the nodes' hat functions, with a weight an element."""
    beside = np.diag(weights / 6, 1)
    return np.diag(np.pad(weights, (0, 1)) + np.pad(weights, (1, 0))) / 3 + beside + beside.T


def _support(beam: GridBeam, pressure: Floats, points: list[tuple[float, Floats]]) -> BeamSupport:
    ends = -beam.width[:, None, None] * np.stack([pressure[:-1], pressure[1:]], axis=1)
    lines = list(zip(pairwise(beam.nodes.tolist()), ends, strict=True))
    extent, rows = beam.loads.extent, beam.loads.rows
    return BeamSupport(pressure, FreeBody(extent, rows, lines), FreeBody(extent, rows, [], points))
