"""Load cases as arrays.

A load along an element is a sum of Macaulay terms c⟨z − a⟩ⁿ/n!, with n = −1 for a point load,
0 for a step and 1 for a ramp. Shear, moment and deflection are then integrals of one form.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from keiryo.frame.model import Flags, Floats, Indices

_FACTORIALS = np.array([1.0, 1.0, 2.0, 6.0, 24.0, 120.0])


@dataclass(frozen=True, eq=False)
class SpanLoads:
    """One entry a term. Its `value` has the element's x, y and z components."""

    element: Indices
    case: Indices
    position: Floats
    order: Indices
    value: Floats

    @classmethod
    def none(cls) -> Self:
        return cls.uniform(np.empty(0, np.intp), np.empty(0, np.intp), np.empty((0, 3)))

    @classmethod
    def points(cls, element: Indices, case: Indices, at: Floats, force: Floats) -> Self:
        return cls(element, case, at, np.full(len(at), -1), force)

    @classmethod
    def uniform(cls, element: Indices, case: Indices, w: Floats) -> Self:
        """Over the whole length."""
        return cls(element, case, np.zeros(len(w)), np.zeros(len(w), np.intp), w)

    @classmethod
    def lines(cls, element: Indices, case: Indices, extent: Floats, w: Floats) -> Self:
        """Varying straight from `w[:, 0]` at `extent[:, 0]` to `w[:, 1]` at `extent[:, 1]`."""
        start, end = extent.T
        slope = (w[:, 1] - w[:, 0]) / (end - start)[:, None]
        terms = cls(
            np.tile(element, 4),
            np.tile(case, 4),
            np.concatenate([start, end, start, end]),
            np.repeat([0, 0, 1, 1], len(start)),
            np.concatenate([w[:, 0], -w[:, 1], slope, -slope]),
        )
        return terms.select(np.flatnonzero(np.abs(terms.value) @ np.ones(3)))

    @classmethod
    def joined(cls, *parts: Self) -> Self:
        return cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))

    def select(self, terms: Indices) -> Self:
        return type(self)(*(getattr(self, f.name).take(terms, axis=0) for f in fields(self)))


@dataclass(frozen=True, eq=False)
class Loads:
    nodal: Floats
    """(cases, nodes, 6), in global axes."""
    spans: SpanLoads
    floors: Floats
    """(cases, floors, 3): along X and Y and about Z, at each floor's centre."""

    def __len__(self) -> int:
        return len(self.nodal)

    @cached_property
    def spanning(self) -> Indices:
        """The cases that have span loads. Most have none, and cost nothing along the elements."""
        return np.flatnonzero(np.bincount(self.spans.case))

    def of_cases(self, cases: Indices) -> Self:
        """With the span loads of those cases alone."""
        return replace(
            self, spans=self.spans.select(np.flatnonzero(np.isin(self.spans.case, cases)))
        )

    def integrals(
        self, times: tuple[int, ...], element: Indices, position: Floats, after: Flags | bool = True
    ) -> Floats:
        """(times, spanning cases, points, 3): the loads integrated that often up to each point.

        `element` must ascend. A point load at the very point counts if the point is `after` it.
        """
        spans = self.spans
        first = np.searchsorted(element, spans.element)
        term, point = expand(first, np.searchsorted(element, spans.element, "right") - first)
        past = position[point] - spans.position[term]
        acts = (past > 0) | ((past == 0) & np.broadcast_to(after, position.shape)[point])
        term, point, past = term[acts], point[acts], past[acts]
        slots = np.searchsorted(self.spanning, spans.case)[term] * len(position) + point
        order = spans.order[term]
        values = {axis: own[term] for axis, own in enumerate(spans.value.T) if own.any()}
        sums = np.zeros((len(times), len(self.spanning) * len(position), 3))
        for index, count in enumerate(times):
            power = order + count
            shape = past**power / _FACTORIALS[power]
            for axis, value in values.items():
                sums[index, :, axis] = np.bincount(slots, shape * value, sums.shape[1])
        return sums.reshape(len(times), len(self.spanning), len(position), 3)


def expand(first: Indices, counts: Indices) -> tuple[Indices, Indices]:
    """Every (i, first[i] + k) for k below counts[i], as two arrays."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (first - np.cumsum(counts) + counts)[owners]
