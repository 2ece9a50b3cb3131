"""The forces that press on a member's web: at its seats, and under point loads.

A joint that passes moment is welded or bolted through the web, and a column or a truss bar ends on
a plate. Any other end may be seated on its flange, unless `web_stiffener` says that it is not.
"""

from dataclasses import dataclass

import numpy as np

from keiryo.analysis.frame import FLAT, KINK, Diagrams, Structure
from keiryo.frame.loads import expand
from keiryo.frame.model import MX_FROM, Flags, Floats, Indices, Q
from keiryo.rules.members import Role

_NO_FORCE = 1.0
"""N"""


@dataclass(frozen=True, eq=False)
class Bearing:
    force: Floats
    """(states, members): the greatest."""
    at_end: Flags
    """(members,): some of it acts where the web stops, and so is weakest."""


def bearing_forces(diagrams: Diagrams) -> Bearing:
    structure, stations = diagrams.analysis.structure, diagrams.stations
    model, shears = structure.model, diagrams.forces[..., Q]
    first = np.searchsorted(stations.element, np.arange(len(model.elements) + 1))
    is_jump = (np.diff(stations.position) < 1e-6) & (np.diff(stations.element) == 0)
    jumps = np.pad(np.abs(np.diff(shears)) * is_jump, ((0, 0), (0, 1)))
    within = np.maximum.reduceat(jumps, first[:-1], axis=1)

    # From here on the arrays run over the elements' ends, two for each.
    onward, is_jointed, is_alone = _joints(structure)
    depths = np.repeat(model.axes[:, 1], 2, axis=0)
    at_ends = np.column_stack([first[:-1], first[1:] - 1]).ravel()
    own = shears[:, at_ends] * np.tile([-1.0, 1.0], len(model.elements))
    force = np.abs(own + own[:, onward] * np.sum(depths * depths[onward], axis=1) * (onward >= 0))
    # A load that stands over a support goes through the web too.
    seats = np.flatnonzero(is_alone)
    reactions = diagrams.response.reactions[:, model.elements.nodes.ravel()[seats], :3]
    force[:, seats] = np.maximum(force[:, seats], np.abs(np.sum(reactions * depths[seats], axis=2)))

    stated, bears = (flags[structure.member_of] for flags in _bearers(structure))
    force *= np.repeat(stated, 2) | ~is_jointed
    force = np.where(np.repeat(bears, 2) & (force > _NO_FORCE), force, 0.0)
    greatest = np.maximum(np.maximum(force[:, ::2], force[:, 1::2]), within * bears)
    at_end = (force.any(axis=0) & (onward < 0)).reshape(-1, 2).any(axis=1)
    starts = structure.first_elements[:-1]
    return Bearing(np.maximum.reduceat(greatest, starts, 1), np.logical_or.reduceat(at_end, starts))


def _bearers(structure: Structure) -> tuple[Flags, Flags]:
    """For each member: whether it is given a bearing length, and whether its web can be pressed."""
    stated, bears = [], []
    slopes = np.abs(structure.axes[:, 2, 2]).tolist()
    for member, profile, slope in zip(
        structure.framework.members, structure.profiles, slopes, strict=True
    ):
        is_post = member.role in (Role.COLUMN, Role.POST) and slope >= FLAT
        is_plated = is_post or member.role in (Role.BRACE, Role.TRUSS)
        is_thin = profile.section is not None and not profile.section.solid
        stated.append(member.design.bearing_length is not None)
        bears.append(stated[-1] or (is_thin and not is_plated))
    return np.array(stated), np.array(bears)


def _joints(structure: Structure) -> tuple[Indices, Flags, Flags]:
    """For each end: the end that continues it in line, or −1; whether it passes moment to anything
    else; and whether nothing else meets it."""
    model = structure.model
    nodes = model.elements.nodes.ravel()
    hinged = model.elements.released[:, MX_FROM : MX_FROM + 2].ravel()
    pinned = model.elements.released[:, MX_FROM:].reshape(-1, 2, 2).all(axis=1).ravel()
    outward = (model.axes[:, 2, None] * [[1.0], [-1.0]]).reshape(-1, 3)
    order, counts = np.argsort(nodes, kind="stable"), np.bincount(nodes)
    end, place = expand((np.cumsum(counts) - counts)[nodes], counts[nodes])
    end, other = end[end != order[place]], order[place][end != order[place]]
    in_line = np.sum(outward[end] * outward[other], axis=1) < KINK**2 / 2 - 1

    onward = np.full(len(nodes), -1)
    continues = in_line & ~hinged[end] & ~hinged[other]
    onward[end[continues]] = other[continues]
    restraints = structure.restraints
    clamps = (restraints.supported | (restraints.springs > 0))[nodes, 3:]
    is_jointed = np.sum(clamps * np.repeat(model.axes[:, 0], 2, axis=0) ** 2, axis=1) > 0.5
    is_jointed[end[~in_line & ~pinned[other]]] = True
    return onward, is_jointed & ~hinged, counts[nodes] == 1 + (onward >= 0)
