"""Collects the loads on a structure, for all load cases at once. N and mm, in global axes."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from keiryo.analysis.frame.structure import Structure
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.frame.geometry import NEAR
from keiryo.frame.loads import Loads, SpanLoads, expand
from keiryo.frame.model import Floats, Indices
from keiryo.rules.loads.cases import LoadCase

ON_SLACK = Text(
    "引張専用の部材には荷重を載せられません。両端の節点に与えてください。",
    "A tension-only member takes no load along it. Put the load on its nodes.",
)


class LoadSet:
    """Every array that is given has one row a load case. Many sets may share one structure."""

    def __init__(self, structure: Structure, cases: Sequence[LoadCase | str]) -> None:
        """A case that is given by its name alone is of no known kind."""
        self.structure = structure
        self.cases = tuple(case if isinstance(case, str) else case.name for case in cases)
        self.kinds = {case.name: case for case in cases if isinstance(case, LoadCase)}
        self.nodal = np.zeros((len(cases), len(structure.xyz), 6))
        self.floors = np.zeros((len(cases), len(structure.floors), 3))
        self.points = [np.empty((0, 8))]
        """Rows of member, case, whether local, whether projected, distance and force."""
        self.lines = [np.empty((0, 12))]
        """Likewise, with two distances and the load at each."""
        self.terms: list[SpanLoads] = []
        """What is already on the elements."""

    def line(
        self,
        member: str,
        w: ArrayLike,
        w_end: ArrayLike | None = None,
        start: float = 0.0,
        end: float | None = None,
    ) -> None:
        """(cases, 3) for each mm of the member, from `w` at `start` to `w_end` at `end`."""
        end = self.structure.lengths[self.structure.members[member]] if end is None else end
        if not start < end:
            raise ValueError(f"a line load on {member} must end beyond its start")
        values = np.hstack([w, w if w_end is None else w_end])
        self.lines.append(self._rows(member, (start, end), values))

    def point(self, member: str, at: float, force: ArrayLike) -> None:
        """(cases, 3) at a distance from the member's start."""
        self.points.append(self._rows(member, (at,), np.asarray(force)))

    def node(self, name: str, load: ArrayLike) -> None:
        """(cases, 6): the forces, then the moments."""
        self.nodal[:, self.structure.nodes[name]] += np.asarray(load)

    def floor(self, name: str, load: ArrayLike) -> None:
        """(cases, 3): along X and Y and about Z, at the rigid floor's centre."""
        self.floors[:, self.structure.floors[name]] += np.asarray(load)

    def own_weight(self, factors: ArrayLike) -> None:
        """(cases,): the share of the members' weight in each."""
        structure, model, shares = self.structure, self.structure.model, np.asarray(factors)
        members, owner = structure.framework.members, structure.member_of
        weights = np.array([profile.weight for profile in structure.profiles])[owner]
        truss = np.array([member.is_truss for member in members], bool)[owner]
        halves, beams = (weights * model.lengths / 2)[truss, None], np.flatnonzero(~truss)
        w = -weights[beams, None] * model.axes[beams, :, 2]
        for case in np.flatnonzero(shares):
            np.subtract.at(
                self.nodal[case, :, 2], model.elements.nodes[truss], shares[case] * halves
            )
            self.terms.append(SpanLoads.uniform(beams, np.full(len(beams), case), shares[case] * w))

    def on_elements(self) -> Loads:
        """As the solver takes them: cut at the elements' ends, all at once."""
        spans = SpanLoads.joined(self._point_terms(), self._line_terms(), *self.terms)
        return Loads(self.nodal.copy(), spans, self.floors.copy())

    def _rows(self, member: str, distances: tuple[float, ...], values: Floats) -> Floats:
        index, cases = self.structure.members[member], np.flatnonzero(values.any(axis=1))
        if len(values) != len(self.cases):
            raise ValueError(f"a load on {member} must have one row a load case")
        if min(distances) < -NEAR or max(distances) > self.structure.lengths[index] + NEAR:
            raise ValueError(f"a load on {member} must lie between its ends")
        if len(cases) and (given := self.structure.framework.members[index]).tension_only:
            raise InputError(Problem(ON_SLACK, given.blame()))
        rows = np.empty((len(cases), 4 + len(distances) + values.shape[1]))
        rows[:, : -values.shape[1]] = index, 0, False, False, *distances
        rows[:, 1], rows[:, -values.shape[1] :] = cases, values[cases]
        return rows

    def _by_element(self, rows: Floats) -> tuple[Floats, Indices]:
        """Each row once for each element of its member, with that element."""
        first, members = self.structure.first_elements, rows[:, 0].astype(np.intp)
        row, element = expand(first[members], np.diff(first)[members])
        return rows.take(row, axis=0), element

    def _in_axes(self, rows: Floats, element: Indices, vectors: Floats) -> Floats:
        """`vectors` are (rows, any, 3)."""
        axes = self.structure.model.axes.take(element, axis=0)
        if rows[:, 3].any():
            seen = np.where(rows[:, 3:4] > 0, np.sqrt(np.maximum(1 - axes[:, 2] ** 2, 0)), 1.0)
            axes *= seen[:, None]
        axes[rows[:, 2] > 0] = np.eye(3)
        return vectors @ axes.transpose(0, 2, 1)

    def _point_terms(self) -> SpanLoads:
        structure = self.structure
        rows, element = self._by_element(np.concatenate(self.points))
        if not len(rows):
            return SpanLoads.none()
        at, L = rows[:, 4] - structure.offsets[element], structure.model.lengths[element]
        is_first = np.isin(element, structure.first_elements)
        is_last = np.isin(element + 1, structure.first_elements)
        own = (is_first | (at > 1e-6)) & (is_last | (at <= L + 1e-6))
        at = np.where(at > L - 1e-6, L, at)
        force = self._in_axes(rows, element, rows[:, None, 5:])[:, 0]
        return SpanLoads.points(element[own], rows[own, 1].astype(np.intp), at[own], force[own])

    def _line_terms(self) -> SpanLoads:
        structure = self.structure
        rows, element = self._by_element(np.concatenate(self.lines))
        extent = rows[:, 4:6] - structure.offsets[element, None]
        L = structure.model.lengths[element, None]
        inside = np.where(extent < 1e-6, 0.0, np.where(extent > L - 1e-6, L, extent))
        w = self._in_axes(rows, element, rows[:, 6:].reshape(-1, 2, 3))
        if (rise := w[:, 1:] - w[:, :1]).any():
            w = w[:, :1] + ((inside - extent[:, :1]) / np.diff(extent))[:, :, None] * rise
        own = np.flatnonzero(inside[:, 1] > inside[:, 0])
        case, inside, w = rows[:, 1].astype(np.intp), inside.take(own, axis=0), w.take(own, axis=0)
        terms = SpanLoads.lines(element[own], case[own], inside, w)
        # What ends a load at the end of its element acts on nothing.
        return terms.select(np.flatnonzero(terms.position < structure.model.lengths[terms.element]))
