"""Forces and displacements along the members, for figures and tables."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from keiryo.analysis.frame.analysis import Analysis
from keiryo.frame.along import Stations, displacements_at, forces_at, turning_points
from keiryo.frame.model import MX, MY, QX, Floats, Indices, Q
from keiryo.frame.solver import Response

FORCES = ("N", "Q", "Qx", "T", "Mx", "My")
TO_FILE_UNITS = np.array([1e-3, 1e-3, 1e-3, 1e-6, 1e-6, 1e-6])
"""From N and N·mm to kN and kN·m, for the forces at a section or on a node."""


@dataclass(frozen=True, eq=False)
class Diagrams:
    """One entry a station, in order along each member. A jump has a station on either side.

    A positive Mx stretches the −y side of the section and a positive My the −x side.
    """

    analysis: Analysis
    response: Response
    stations: Stations

    @cached_property
    def member(self) -> Indices:
        return self.analysis.structure.member_of[self.stations.element]

    @cached_property
    def first(self) -> Indices:
        """Member i has stations [i] up to [i + 1]."""
        return np.searchsorted(self.member, np.arange(len(self.analysis.structure.ends) + 1))

    @cached_property
    def position(self) -> Floats:
        """From the member's `from`."""
        position: Floats = self.analysis.structure.offsets[self.stations.element]
        return position + self.stations.position

    @cached_property
    def xyz(self) -> Floats:
        return self.stations.points(self.analysis.structure.model)

    @cached_property
    def forces(self) -> Floats:
        """(states, stations, 6), in the order of FORCES."""
        return forces_at(self.analysis.solution, self.response, self.stations)

    @cached_property
    def displacements(self) -> Floats:
        """(states, stations, 3), in global axes."""
        return displacements_at(self.analysis.solution, self.response, self.stations)

    @cached_property
    def extremes(self) -> tuple[Floats, Floats]:
        """The least and greatest of each force on each member: (states, members, 6) twice.

        The moments' peaks between stations are included.
        """
        least, most = self.forces.copy(), self.forces.copy()
        for moment, shear in ((MX, Q), (MY, QX)):
            values = self.forces[..., moment]
            crest, trough = turning_points(values, self.forces[..., shear], self.stations)[1]
            least[..., moment], most[..., moment] = np.fmin(values, trough), np.fmax(values, crest)
        first = self.first[:-1]
        return np.minimum.reduceat(least, first, axis=1), np.maximum.reduceat(most, first, axis=1)


def diagrams(analysis: Analysis, response: Response, divisions: int = 12) -> Diagrams:
    """With about `divisions` stations a member, and one wherever a load starts or ends."""
    structure = analysis.structure
    shares = structure.model.lengths / structure.lengths[structure.member_of]
    parts = np.ceil(divisions * shares - 1e-9).astype(np.intp)
    return Diagrams(analysis, response, Stations.of(analysis.solution, np.maximum(parts, 1)))


def applied_loads(analysis: Analysis, case: int) -> tuple[tuple[Floats, Floats], ...]:
    """The places and sizes of one case's line loads, at intervals; then those of its forces."""
    loads, model = analysis.solution.loads, analysis.structure.model
    stations = Stations.of(analysis.solution, 6)
    element, xyz = stations.element, stations.points(model)
    # The load is the slope of its own integral, between one station and the next.
    sums = loads.integrals((1,), element, stations.position, stations.after)[0]
    sums = sums[loads.spanning == case].sum(axis=0)
    steps, gaps = np.diff(sums, axis=0), np.diff(stations.position)
    steps = np.einsum("pi,pij->pj", steps, model.axes[element[1:]])
    acts = (np.diff(element) == 0) & steps.any(axis=1)
    spread, point = np.flatnonzero(acts & (gaps > 0)), np.flatnonzero(acts & (gaps == 0))
    floors = [[*floor.centre, model.xyz[floor.nodes[0], 2]] for floor in model.floors]
    places = np.vstack([model.xyz, xyz[point], np.reshape(floors, (-1, 3))])
    forces = np.vstack([loads.nodal[case, :, :3], steps[point], loads.floors[case] * (1, 1, 0)])
    lines = (xyz[spread] + xyz[spread + 1]) / 2, steps[spread] / gaps[spread, None]
    return lines, (places, forces)
