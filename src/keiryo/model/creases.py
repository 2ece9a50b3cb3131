"""The ridges, hips and valleys of a roof: the lines on which its faces meet."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from keiryo.model.plan import TOLERANCE, Point, Segment, merged
from keiryo.model.roofs import Face


@dataclass(frozen=True, slots=True)
class Crease:
    """From its foot to its head, if it rises."""

    start: Point
    end: Point

    @property
    def is_ridge(self) -> bool:
        return self.start[0] == self.end[0] or self.start[1] == self.end[1]

    def crossing(self, line: Segment) -> float | None:
        """Where along the line it passes through it."""
        near, far = (point[1 - line.axis] - line.at for point in (self.start, self.end))
        if near == far or near * far > 0:
            return None
        start, end = self.start[line.axis], self.end[line.axis]
        return start + (end - start) * near / (near - far)


def find_creases(faces: Sequence[Face]) -> list[Crease]:
    """Ridges first."""
    found = [crease for pair in combinations(faces, 2) for crease in _between(*pair)]
    return sorted(found, key=lambda crease: (not crease.is_ridge, crease.start[::-1], crease.end))


def _between(one: Face, other: Face) -> list[Crease]:
    """Where both have an edge on the line in which their planes meet."""
    axis = 1 - one.fall

    def edges(face: Face) -> list[tuple[Point, Point]]:
        def is_on_both(point: Point) -> bool:
            return abs(one.height(point) - other.height(point)) <= 2 * TOLERANCE * abs(one.gradient)

        return [(a, b) for a, b in face.plan.edges if is_on_both(a) and is_on_both(b)]

    if (one.fall, one.downhill) == (other.fall, other.downhill) or not (own := edges(one)):
        return []
    theirs = edges(other)
    corners = {point[axis]: point for edge in (*own, *theirs) for point in edge}
    spans = [[(min(a[axis], b[axis]), max(a[axis], b[axis])) for a, b in e] for e in (own, theirs)]
    shared = ((max(a[0], b[0]), min(a[1], b[1])) for a in spans[0] for b in spans[1])
    ends = ((corners[low], corners[high]) for low, high in merged(s for s in shared if s[0] < s[1]))
    return [Crease(*sorted(pair, key=one.height)) for pair in ends]
