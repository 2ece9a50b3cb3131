"""The edges of the support graph: what one part hands to another, in every load case."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from keiryo.frame.model import Floats
from keiryo.model import Bar, Deck, Fixture, Level, Panel, Point3, WallFace, WallHold

STATICS, DESIGN = 0, 1
"""The two sets of forces. Statics balance; those for design have what is added for safety."""
DOWN = np.array([0, 0, -1.0])

Node: TypeAlias = Deck | WallFace | Level | Panel | Bar | Fixture[Any] | WallHold
"""A level stands for its floors and roofs as one rigid diaphragm."""


@dataclass(frozen=True, eq=False, slots=True)
class Transfer:
    """A load from `start` to `end`, or at a point. Arrays are (sets, cases, XYZ), in N and mm."""

    source: Node
    target: Node | None
    """None for the ground."""
    start: Point3
    end: Point3
    force: Floats
    taper: Floats | None = None
    """Over its length, the line load is `force` less this at the start and plus this at the end."""
    couple: Floats | None = None
    width: float | None = None
    """The tributary width, if it comes from a surface."""

    @property
    def is_point(self) -> bool:
        return self.start == self.end

    @property
    def ends(self) -> Floats:
        """The line load at the start and at the end, times the length."""
        taper = 0 if self.taper is None else self.taper
        return np.array([self.force - taper, self.force + taper])

    def moment_about(self, point: ArrayLike) -> Floats:
        start, end = np.subtract([self.start, self.end], point)
        moment = cross((start + end) / 2, self.force)
        if self.taper is not None:
            moment += cross((end - start) / 6, self.taper)
        return moment if self.couple is None else moment + self.couple


def cross(arm: Floats, forces: Floats) -> Floats:
    """One arm with any number of forces; NumPy's own is slow on small arrays."""
    x, y, z = arm.tolist()
    moments: Floats = forces @ np.array([[0, z, -y], [-z, 0, x], [y, -x, 0]])
    return moments


def wrench(point: ArrayLike, forces: Floats) -> Floats:
    """Forces at a point, with their moments about the origin after them."""
    return np.concatenate([forces, cross(np.asarray(point, float), forces)], axis=-1)


def resultant(transfers: Iterable[Transfer], about: ArrayLike = (0, 0, 0)) -> Floats:
    """(sets, cases, 6)"""
    each = [np.concatenate([one.force, one.moment_about(about)], axis=-1) for one in transfers]
    total: Floats = np.sum(each, axis=0)
    return total


def both(forces: Floats) -> Floats:
    """As two sets, where nothing is added for safety."""
    return np.array([forces, forces])
