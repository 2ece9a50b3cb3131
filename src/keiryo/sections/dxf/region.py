"""Which face of a drawing is the metal, among frames, title blocks and other views.

The metal is the most slender face. Whatever could equally be it, or be part of it, is refused.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree
from shapely import LineString, Polygon

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections.dxf.sketch import Sketch, Stroke
from keiryo.sections.geometry import Array, Point, heading_of
from keiryo.sections.places import place, refusal_at
from keiryo.sections.profiles.measures import (
    LEAST_SLENDERNESS,
    is_convex,
    mean_thickness,
    slenderness,
    thickest_place,
)

_WIDEST_GAP = 100  # In tolerances.
_LEAST_RIVAL = 0.15  # Of the metal's size.
_AS_THIN = 3.0
_LEAST_SHEET = (3400, 5000)  # In tolerances: the frame of an A4 sheet.
_LEAST_HATCHING = 8
_ROUNDING = 1 / 50
"""Of the tolerance: ends this close were drawn as one point."""


class NoOutlineError(InputError):
    """Nothing in the drawing is the closed outline of a thin-walled section."""


_NO_OUTLINE = Text(
    "薄肉断面の閉じた外形線が見つかりません。外形線なら実線で閉じ、"
    "板厚の中心線なら板厚（`t`、--thickness）を指定してください。",
    "There is no closed outline of a thin-walled section. Close the outline with solid lines or,"
    " if these are centre lines, give their thickness (`t`, or --thickness).",
)
_GAP = Text(
    "外形線が {at} で途切れています。線の端をつないでください。",
    "The outline has a gap at {at}. Join its ends.",
)
_NAME_LAYER = Text(
    "余分な線を消すか、外形線の画層を `outline_layers`（--layer）で指定してください。",
    " Delete the other lines, or name the outline's layer with `outline_layers` (--layer).",
)
_SEVERAL = Text(
    "断面らしい図形が {at} と {other} の 2 か所にあります。",
    "There is a section at {at}, and another at {other}.",
)
_DIVIDED = Text(
    "{at} の領域が断面に接しており、断面の一部かどうか分かりません。",
    "The area at {at} adjoins the section, and may or may not be part of it.",
)
_STRAY = Text(
    "{at} の線が板の中にあります。中空部なら閉じ、すき間なら幅を持たせてください。",
    "The line at {at} lies in the metal. If it is a void, close it; if a seam, give it a width.",
)
_ALONGSIDE = Text(
    "{at} の線は外形線のようですが、閉じていません。",
    "The line at {at} looks like part of the outline, but is not closed.",
)


def find_metal(sketch: Sketch, strokes: Sequence[Stroke], tolerance: float) -> Polygon:
    drawn = snapped(strokes, tolerance)
    lines = without_hatching(list(drawn.values()))
    dimensions = {line for stroke, line in drawn.items() if sketch.states_length_of(stroke)}
    plain = in_loops([line for line in lines if line not in dimensions])
    labels = shapely.MultiPoint([label.at for label in sketch.labels])
    paper = _Paper(shapely.STRtree(lines), labels, tolerance)
    errors = []
    # Lines that merely cross count last: they are mostly annotation, but may be untrimmed corners.
    for chosen in (plain, in_loops(lines), lines):
        try:
            metal = paper.most_slender(faces(chosen, tolerance))
            _check_strays(metal, lines, plain, tolerance)
        except InputError as error:
            errors.append(error)
        else:
            _check_gaps(metal, lines, tolerance)
            return metal
    _check_gaps(Polygon(), lines, tolerance)
    raise min(errors, key=lambda error: isinstance(error, NoOutlineError))


@dataclass(frozen=True, slots=True)
class _Paper:
    lines: shapely.STRtree
    labels: shapely.MultiPoint
    tolerance: float

    def most_slender(self, found: list[Polygon]) -> Polygon:
        slender = [face for face in found if slenderness(face) >= LEAST_SLENDERNESS]
        shaped = [face for face in slender if not is_convex(face)]
        tree = shapely.STRtree(shaped)
        shaped = [face for face in shaped if not self._surrounds(face, tree)]
        if not shaped and len(found) == 1:
            shaped = slender  # A flat bar, which beside anything else could be a side view.
        if not shaped:
            raise NoOutlineError(_NO_OUTLINE)
        metal = max(shaped, key=slenderness)
        shapely.prepare(metal)
        for face in self._others(metal, found):
            if metal.intersects(face) and metal.intersection(face).length > self.tolerance:
                if mean_thickness(face) < _AS_THIN * mean_thickness(metal):
                    raise refusal_at(_DIVIDED + _NAME_LAYER, thickest_place(face))
            elif _rivals(face, metal) and face in shaped:
                other = place(thickest_place(face))
                raise refusal_at(_SEVERAL + _NAME_LAYER, thickest_place(metal), other=other)
        return metal

    def _surrounds(self, face: Polygon, shaped: shapely.STRtree) -> bool:
        """Whether it is the paper around a section, or the margin within a double frame."""
        if not face.interiors:
            return False
        whole, t = Polygon(face.exterior), mean_thickness(face)
        inside = [one for one in shaped.geometries[shaped.query(whole, "contains")] if one != face]
        if any(mean_thickness(one) < t and one.intersects(face) for one in inside):
            return True
        if whole.area < 0.9999 * face.envelope.area:
            return False
        within = whole - face.buffer(t)
        if (_sides(face) > np.multiply(_LEAST_SHEET, self.tolerance)).all():
            return bool(self.lines.query(within, "contains").size)
        # An insert in a tube fits snugly; a frame stands clear, and holds words as well.
        framed = any(within.contains(one) and _rivals(one, face) for one in inside)
        return framed and within.intersects(self.labels)

    def _others(self, metal: Polygon, found: list[Polygon]) -> Iterator[Polygon]:
        """The faces that are no void of the metal, nothing around it, and no cell of a table."""
        voids = [Polygon(ring) for ring in metal.interiors]
        for face in found:
            whole = Polygon(face.exterior)
            is_cell = mean_thickness(face) > mean_thickness(metal) and face.intersects(self.labels)
            is_around = face.intersects(metal) and whole.contains(metal)
            if not (is_cell or is_around or any(map(whole.equals, voids))):
                yield face


def _sides(face: Polygon) -> Array:
    """Of the rectangle around it, the shorter first."""
    return np.sort(np.ptp(np.reshape(face.bounds, (2, 2)), axis=0))


def _rivals(face: Polygon, metal: Polygon) -> bool:
    """Whether a face is too large and too slender to be lettering, a symbol or spare paper."""
    is_large = metal.is_empty or _sides(face)[1] > _LEAST_RIVAL * _sides(metal)[1]
    return bool(is_large) and slenderness(face) >= 2 * LEAST_SLENDERNESS and not is_convex(face)


def _check_strays(
    metal: Polygon, lines: list[LineString], looped: list[LineString], tolerance: float
) -> None:
    """A void that failed to close would count as metal, and a seam as a closed cell."""
    core = metal.buffer(-tolerance)
    shapely.prepare(core)
    strays = [line for line in lines if core.contains(line)]
    strays += [line for line in looped if core.intersects(line)]
    if strays:
        raise refusal_at(_STRAY + _NAME_LAYER, _middle(strays[0]))
    # What was found may be only the void of an outline that failed to close.
    margin = metal.buffer(mean_thickness(metal)) - Polygon(metal.exterior).buffer(tolerance)
    alongside = shapely.intersection(lines, margin)
    lengths = shapely.length(alongside)
    if lengths.sum() > metal.exterior.length / 2:
        raise refusal_at(_ALONGSIDE + _NAME_LAYER, _middle(alongside[lengths.argmax()]))


def _middle(line: LineString) -> Point:
    middle = line.interpolate(0.5, normalized=True)
    return middle.x, middle.y


def _check_gaps(metal: Polygon, lines: list[LineString], tolerance: float) -> None:
    """Refuse if closing a small gap would give another section, which may be the one meant."""
    bridges = gaps(lines, _WIDEST_GAP * tolerance)
    closed = faces(in_loops(lines + bridges), tolerance) if bridges else []
    for face in sorted(closed, key=slenderness, reverse=True):
        if _rivals(face, metal) and not Polygon(face.exterior).intersection(metal).area:
            for middle in shapely.centroid(bridges):
                if face.boundary.distance(middle) < tolerance:
                    raise refusal_at(_GAP, (middle.x, middle.y))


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
