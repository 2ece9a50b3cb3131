"""The strengths of a frame's members and walls, as facets for the solver."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import product

import numpy as np
from scipy import sparse

from keiryo.analysis.frame import Analysis
from keiryo.design.pushover.strengths import Behaviour, PlasticStrength
from keiryo.frame.along import Stations, forces_at
from keiryo.frame.model import AXIAL, MX, MX_FROM, MY, MY_FROM, QX, Flags, Floats, Indices, N, Q
from keiryo.frame.plastic.path import Facets
from keiryo.frame.solver import Response

_SPAN_SECTIONS = 16
"""A hinge under a line load forms at one of these; the moment between is within 0.4 % of wl²/8."""
_LOADED = 0.02
"""Of Mp: a smaller moment from the span's own load cannot draw a hinge away from the ends."""


class Event(IntEnum):
    """What it means to reach a facet."""

    HINGE = 0
    YIELD = 1
    BRACE_BUCKLES = 2
    SLACK = 3
    WALL = 4
    BUCKLES = 5
    SHEAR = 6


@dataclass(frozen=True, eq=False)
class Sites:
    """Where each facet is."""

    event: Indices
    owner: Indices
    """An element, or a wall."""
    position: Floats
    """Along the element."""


def find_facets(
    analysis: Analysis,
    gravity: Response,
    strengths: Sequence[PlasticStrength],
    skeletons: Sequence[Floats],
    knee: float,
) -> tuple[Facets, Sites]:
    """`gravity` is the linear response; a skeleton has points (displacement, shear)."""
    found = _Finder(analysis, gravity, strengths)
    found.add_hinges(knee)
    found.add_limits()
    curves = found.add_walls(skeletons)
    normals = sparse.vstack(found.normals, format="csr")
    room, event, owner, position = map(np.concatenate, zip(*found.columns, strict=True))
    gaps = event == Event.SLACK
    fatal = np.isin(event, (Event.BUCKLES, Event.SHEAR))
    facets = Facets(normals, room, fatal, gaps | (event == Event.BRACE_BUCKLES), gaps, curves)
    return facets, Sites(event, owner, position)


class _Finder:
    def __init__(
        self, analysis: Analysis, gravity: Response, strengths: Sequence[PlasticStrength]
    ) -> None:
        self.solution, self.gravity = analysis.solution, gravity
        self.model, self.assembly = analysis.structure.model, analysis.solution.solver.assembly
        self._strengths, self._owner = strengths, analysis.structure.member_of
        self.normals: list[sparse.csr_array] = []
        self.columns: list[tuple[Floats, Indices, Indices, Floats]] = []

    def _of(self, name: str) -> Floats:
        return np.array([getattr(own, name) for own in self._strengths], float)[self._owner]

    def add_hinges(self, knee: float) -> None:
        """m ≤ 1 and n + (1 − knee) m ≤ 1, with m the greater of mx + b my and my + b mx."""
        model, capacities = self.model, np.column_stack([self._of("Mpx"), self._of("Mpy")])
        stations = Stations.of(self.solution, _SPAN_SECTIONS * np.isfinite(capacities[:, 0]))
        element, forces = stations.element, forces_at(self.solution, self.gravity, stations)[0]
        xi = (stations.position / model.lengths[element])[:, None]
        ends = self.gravity.basic[0, element, MX_FROM:].reshape(-1, 2, 2)
        from_load = (forces[:, MX:] - ends[..., 0] * (1 - xi) - ends[..., 1] * xi) / capacities[
            element
        ]
        released = model.elements.released[element, MX_FROM:].reshape(-1, 2, 2)
        at_end = (xi == 0) & ~released[..., 0] | (xi == 1) & ~released[..., 1]
        b, squash = self._of("biaxial")[element], self._of("Ny")[element]
        for plane, sense, other, thrust in product((0, 1), (1, -1), (1, -1), (0, 1, -1)):
            needed = at_end[:, plane] | (sense * from_load[:, plane] > _LOADED)
            needed &= np.isfinite(capacities[element, plane]) & ((other > 0) | (b > 0))
            needed &= np.isfinite(squash) | (thrust == 0)
            weights = np.zeros(forces.shape)
            weights[:, MX + plane], weights[:, MY - plane] = sense, other * b
            weights[:, MX:] *= (1 - knee * abs(thrust)) / capacities[element]
            weights[:, N] = thrust / squash
            self._add(Event.HINGE, stations, forces, weights, 1.0, needed)

    def add_limits(self) -> None:
        """Axial force and shear, at both ends of each element."""
        stations = Stations.ends(self.model.lengths)
        element, forces = stations.element, forces_at(self.solution, self.gravity, stations)[0]
        is_brace = np.array([own.behaviour is Behaviour.BRACE for own in self._strengths], bool)
        brace, slack = is_brace[self._owner][element], self.model.elements.tension_only[element]
        Nt, Nc = self._of("Nt")[element], self._of("Nc")[element]

        def add(event: Event, force: int, sense: int, limit: Floats, where: Flags | bool) -> None:
            # Of an element's two ends, the one that gravity has brought nearer decides.
            pairs = sense * forces[:, force].reshape(-1, 2)
            nearer = (np.arange(2) == pairs.argmax(axis=1)[:, None]).ravel()
            weights = np.zeros(forces.shape)
            weights[:, force] = sense
            self._add(event, stations, forces, weights, limit, nearer & where & np.isfinite(limit))

        add(Event.YIELD, N, -1, Nt, True)
        add(Event.SLACK, N, 1, np.zeros(len(element)), slack)
        add(Event.BRACE_BUCKLES, N, 1, Nc, brace & ~slack)
        add(Event.BUCKLES, N, 1, Nc, ~brace & ~slack)
        for (force, name), sense in product(((Q, "Qy"), (QX, "Qx")), (1, -1)):
            add(Event.SHEAR, force, sense, self._of(name)[element], True)

    def add_walls(self, skeletons: Sequence[Floats]) -> dict[int, Floats]:
        """Each wall leaves its elastic line at the last point on it, in either sense."""
        curves, count = {}, sum(normals.shape[0] for normals in self.normals)
        walls = np.repeat(np.arange(len(skeletons)), 2)
        senses, room = np.tile([1.0, -1.0], len(skeletons)), np.zeros(len(walls))
        for index, (points, k) in enumerate(
            zip(skeletons, self.model.panels.stiffness, strict=True)
        ):
            points = np.vstack([(0.0, 0.0), points])
            flows = points[:, 0] - points[:, 1] / k
            first = np.flatnonzero(flows <= 1e-9 * points[:, 0])[-1]
            room[2 * index : 2 * index + 2] = points[first, 1]
            curve = np.column_stack([flows, points[:, 1]])[first:]
            curves[count + 2 * index] = curves[count + 2 * index + 1] = curve - curve[0]
        shape = len(walls), self.assembly.B.shape[0]
        rows = self.assembly.panels.start + walls
        self.normals.append(
            sparse.csr_array((senses, rows, np.arange(len(walls) + 1)), shape=shape)
        )
        # A wall with no elastic range at all may already be racked a little by gravity.
        room = np.maximum(room - senses * self.gravity.wall_shears[0, walls], 0)
        self.columns.append((room, np.full(len(walls), Event.WALL), walls, np.zeros(len(walls))))
        return curves

    def _add(
        self,
        event: Event,
        stations: Stations,
        forces: Floats,
        weights: Floats,
        limit: Floats | float,
        needed: Flags,
    ) -> None:
        """Facets weights · section forces ≤ limit, at the stations where they are `needed`."""
        room = (limit - np.sum(weights * forces, axis=1))[needed]
        element, position, weights = (
            stations.element[needed],
            stations.position[needed],
            weights[needed],
        )
        L = self.model.lengths[element]
        basic = np.zeros(weights.shape)
        basic[:, AXIAL] = weights[:, N]
        for first, moment, shear in ((MX_FROM, MX, Q), (MY_FROM, MY, QX)):
            basic[:, first] = weights[:, moment] * (1 - position / L) - weights[:, shear] / L
            basic[:, first + 1] = weights[:, moment] * position / L + weights[:, shear] / L
        basic[self.model.elements.released[element]] = 0
        # What the push cannot change needs no facet; the frame's own check has judged it.
        kept = basic.any(axis=1)
        row, column = np.nonzero(basic[kept])
        entries = basic[kept][row, column], (row, 6 * element[kept][row] + column)
        self.normals.append(sparse.csr_array(entries, shape=(kept.sum(), self.assembly.B.shape[0])))
        self.columns.append((room[kept], np.full(kept.sum(), event), element[kept], position[kept]))
