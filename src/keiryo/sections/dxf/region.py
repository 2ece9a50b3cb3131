"""Which face of a drawing is the metal, among frames, title blocks and other views.

The metal is the most slender face. Whatever could equally be it, or be part of it, is refused.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Polygon

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections.dxf.linework import faces, gaps, in_loops, snapped, without_hatching
from keiryo.sections.dxf.sketch import Sketch, Stroke
from keiryo.sections.geometry import Array, Point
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
