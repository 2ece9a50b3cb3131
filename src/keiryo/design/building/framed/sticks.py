"""The members of a framed building, and where they meet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from math import dist
from typing import TypeAlias

import numpy as np
from scipy.spatial import KDTree

from keiryo.calc.errors import KeyPath
from keiryo.design.building.plan import TOLERANCE, Point, is_near
from keiryo.design.building.structure import Bar, Point3
from keiryo.rules.members import Role


class Joint(Enum):
    """How a member is held at one end."""

    PINNED = auto()
    RIGID = auto()
    THROUGH = auto()
    """It runs on, and has no connection there."""
    RIDGE = auto()
    BASE = auto()


@dataclass(frozen=True, slots=True)
class Stick(Bar):
    """Its `role` is how it was placed: column, beam or brace."""

    path: KeyPath
    joints: tuple[Joint, Joint]
    in_wall: bool = False
    """A column or a wall brace, which runs upwards from `start`."""

    @property
    def length(self) -> float:
        return dist(self.start, self.end)

    @property
    def pinned(self) -> tuple[bool, bool]:
        start, end = (j is Joint.PINNED and self.role is not Role.BRACE for j in self.joints)
        return start, end

    @property
    def plan(self) -> tuple[Point, Point]:
        return self.start[:2], self.end[:2]

    def joint_at(self, point: Point3) -> Joint:
        """At a point that lies on it."""
        ends = zip((self.start, self.end), self.joints, strict=True)
        return next((joint for end, joint in ends if is_near(end, point)), Joint.THROUGH)


Meetings: TypeAlias = Mapping[Point3, Sequence[Stick]]
"""For each end of a member, the columns and beams that end there or pass through."""


def meetings(sticks: Sequence[Stick]) -> Meetings:
    frame = [stick for stick in sticks if stick.role is not Role.BRACE]
    starts = np.array([stick.start for stick in frame], dtype=float)
    ways = np.array([stick.end for stick in frame]) - starts
    points = list(dict.fromkeys(end for stick in sticks for end in (stick.start, stick.end)))
    xyz, reach = np.array(points, dtype=float), np.linalg.norm(ways, axis=1) / 2 + 2 * TOLERANCE
    found: dict[Point3, list[Stick]] = {point: [] for point in points}
    around = KDTree(xyz).query_ball_point(starts + ways / 2, reach)
    for stick, start, way, near in zip(frame, starts, ways, around, strict=True):
        offsets = xyz[near] - start
        shares = np.clip(offsets @ way / (way @ way), 0, 1)
        for index in np.flatnonzero(
            np.abs(offsets - shares[:, None] * way).max(axis=1) <= TOLERANCE
        ):
            found[points[near[index]]].append(stick)
    return found
