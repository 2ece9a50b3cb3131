"""Loose strokes joined end to end, and the faces that they enclose."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree
from shapely import LineString, Polygon

from keiryo.sections.dxf.sketch import Stroke
from keiryo.sections.geometry import Point, heading_of

_LEAST_HATCHING = 8
_ROUNDING = 1 / 50
"""Of the tolerance: ends this close were drawn as one point."""


def snapped(strokes: Sequence[Stroke], tolerance: float) -> dict[Stroke, LineString]:
    """Each stroke once, with loose ends moved onto their neighbours.

    Ends that already have a partner stay apart, so that a narrow slit is not closed.
    """
    once = list({min(s.points, s.points[::-1]): s for s in strokes}.values())
    ends = np.array([(s.points[0], s.points[-1]) for s in once]).reshape(-1, 2)
    tree = KDTree(ends)
    distance, nearest = tree.query(ends, k=[2])
    loose = np.flatnonzero((distance[:, 0] > _ROUNDING * tolerance) & (distance[:, 0] < tolerance))
    exact = tree.query_pairs(_ROUNDING * tolerance, output_type="ndarray")
    i, j = np.vstack([exact, np.column_stack([loose, nearest[loose, 0]])]).T
    _, group = connected_components(coo_array((np.ones(len(i)), (i, j)), (len(ends),) * 2))
    moved = ends[np.unique(group, return_index=True)[1]][group].reshape(-1, 2, 2)
    lines = (LineString([a, *s.points[1:-1], b]) for s, (a, b) in zip(once, moved, strict=True))
    unique = {
        LineString(line.normalize().coords): stroke
        for stroke, line in zip(once, lines, strict=True)
    }
    return {stroke: line for line, stroke in unique.items() if line.length}


def _ends(lines: Sequence[LineString]) -> list[tuple[Point, Point]]:
    first, last = (shapely.get_coordinates(shapely.get_point(lines, i)).tolist() for i in (0, -1))
    return [((a[0], a[1]), (b[0], b[1])) for a, b in zip(first, last, strict=True)]


def in_loops(lines: Sequence[LineString]) -> list[LineString]:
    """Without those that lead nowhere, such as axes, leaders and hatching."""
    ends = _ends(lines)
    meeting: dict[Point, list[int]] = defaultdict(list)
    for index, pair in enumerate(ends):
        for end in pair:
            meeting[end].append(index)
    pending = list(meeting)
    while pending:
        if len(here := meeting[pending.pop()]) == 1:
            index = here[0]
            for end in ends[index]:
                meeting[end].remove(index)
                pending.append(end)
    return [lines[index] for index in sorted({i for here in meeting.values() for i in here})]


def without_hatching(lines: Sequence[LineString]) -> list[LineString]:
    """Hatching saved as plain lines is many of one slant, with ends that continue nowhere."""
    ends = _ends(lines)
    counts = Counter(end for pair in ends for end in pair)
    slants = [
        round(math.degrees(heading_of(*pair))) % 180 if len(line.coords) == 2 else 0
        for line, pair in zip(lines, ends, strict=True)
    ]
    chained = [counts[a] == counts[b] == 2 for a, b in ends]
    loose = Counter(
        s for s, (a, b) in zip(slants, ends, strict=True) if counts[a] == counts[b] == 1
    )
    return [
        line
        for line, slant, is_side in zip(lines, slants, chained, strict=True)
        if is_side or slant % 90 == 0 or loose[slant] < _LEAST_HATCHING
    ]


def gaps(lines: Sequence[LineString], widest: float) -> list[LineString]:
    """A line across each gap between two loose ends."""
    counts = Counter(end for pair in _ends(lines) for end in pair)
    loose = [end for end, count in counts.items() if count == 1]
    if len(loose) < 2:
        return []
    distance, nearest = (column[:, 0] for column in KDTree(loose).query(loose, k=[2]))
    return [
        LineString([loose[i], loose[j]])
        for i, j in enumerate(nearest)
        if i < j and nearest[j] == i and distance[i] < widest
    ]


def faces(lines: Sequence[LineString], tolerance: float) -> list[Polygon]:
    noded = shapely.union_all(lines, grid_size=_ROUNDING * tolerance / 100)
    return list(shapely.get_parts(shapely.polygonize([noded])))
