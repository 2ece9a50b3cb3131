"""A section from a DXF drawing: its outline or, where thicknesses are given, its centre lines."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.affinity import scale as scaled

from keiryo.calc.errors import InputError, suggest
from keiryo.calc.text import Text
from keiryo.sections.dxf.region import NoOutlineError, find_metal
from keiryo.sections.dxf.sketch import Sketch, Stroke, fold, read_sketch
from keiryo.sections.dxf.units import DrawingUnit, check_plausible, header_unit
from keiryo.sections.geometry import Point
from keiryo.sections.joining import TOLERANCE, CentreLine
from keiryo.sections.profiles.measures import (
    LEAST_SLENDERNESS,
    is_convex,
    mean_thickness,
    rings_of,
    slenderness,
)

# An alloy's temper, as in A6063S-T5, is no thickness.
_LAYER_THICKNESS = re.compile(
    r"(?<![0-9]{4}[-_ ])(?<![0-9]{4}s[-_ ])(?<![a-z])t[=_-]?([0-9]+(?:[._][0-9]+)?)(?:mm)?$"
)
_AXIS_LAYER = re.compile("中心|芯|(?<![a-z])(cent(er|re)|axis|axes)")
_SAME_THICKNESS = 0.15
_WIDEST_PEN = 0.5
"""mm. On an outline, a polyline this narrow has the width of a pen, and not of a wall."""
_USUAL_SCALES = (0.1, 5.0)
"""Of a drawing that is not full size. A dimension style's factor beyond these changes the unit."""

_EMPTY = Text(
    "モデル空間の表示画層に、実線の線分・ポリライン・曲線がありません。",
    "The visible layers of model space have no line, polyline or curve that is drawn solid.",
)
_NO_THICKNESS = Text(
    "画層「{layer}」の線の板厚が分かりません。t か layers を指定するか、ポリラインに幅を付けるか、"
    "画層名を t2.0 のようにしてください。",
    "The lines on layer '{layer}' have no thickness. Give 't' or 'layers', give the polylines a"
    " width, or name the layer like t2.0.",
)
_AXIS_OR_WALL = Text(
    "画層「{layer}」の実線が、板厚の中心線か図の基準線か分かりません。"
    "基準線なら一点鎖線にするか削除し、"
    "板なら画層名を t2.0 のようにするか `layers` に挙げてください。",
    "The solid lines on layer '{layer}' may be walls or axes. Make axes chain lines, or delete"
    " them; for walls, name the layer like t2.0, or list it in `layers`.",
)
_NO_LAYER = Text("画層「{layer}」に線がありません。", "There is no line on layer '{layer}'.")
_IS_OUTLINE = Text(
    "板厚 {given:g} mm が指定されていますが、この図は厚さ約 {found:.2g} mm の板の外形線に見えます。"
    "外形線なら板厚の指定を外すか、その画層を `outline_layers`（--layer）で指定してください。"
    "中心線なら `lines` で入力してください。",
    "A thickness of {given:g} mm is given, but this looks like the outline of walls about"
    " {found:.2g} mm thick. For an outline, leave the thickness out, or name its layer with"
    " `outline_layers` (--layer). If these are centre lines, give them as `lines`.",
)
_NOT_FULL_SIZE = Text(
    "寸法値が図形の長さの {scale:.3g} 倍です。原寸に直して保存してください"
    "（図形のほうが正しければ、`units`（--units）を指定してください）。",
    "The dimensions state {scale:.3g} times the lengths drawn. Save the drawing at full size or,"
    " if the lines are right, state their unit with `units` (--units).",
)


@dataclass(frozen=True, slots=True)
class Drawn:
    """In mm: the outer boundary and the voids, or else centre lines."""

    unit: DrawingUnit
    outline: tuple[tuple[Point, ...], ...] = ()
    lines: tuple[CentreLine, ...] = ()


def read_drawing(
    path: Path,
    t: float | None = None,
    layers: Mapping[str, float] | None = None,
    unit: DrawingUnit | None = None,
    outline_layers: Collection[str] = (),
) -> Drawn:
    """Centre lines if every line has a thickness, and otherwise an outline.

    A line's thickness is its polyline width, else its layer's in `layers`, else that in its layer's
    name (``t2.0``), else `t`. With `layers` or `outline_layers`, only those layers are read.
    """
    try:
        sketch = read_sketch(path, outline_layers or layers or ())
        reader = _DrawingReader(
            sketch, unit or header_unit(sketch.header_unit), is_stated=bool(unit)
        )
        if outline_layers:
            return reader.outline(reader.metal(_chosen(sketch, outline_layers)))
        thicknesses = {fold(layer): value for layer, value in (layers or {}).items()}
        return reader.either(_chosen(sketch, layers or ()), thicknesses, t)
    except InputError as error:
        raise InputError(*(replace(p, place=str(path)) for p in error.problems)) from None


def _chosen(sketch: Sketch, layers: Collection[str]) -> list[Stroke]:
    """Broken lines count only where there are no others: some draw centre lines as chain lines."""
    present = {fold(stroke.layer): stroke.layer for stroke in sketch.strokes}
    for layer in layers:
        if fold(layer) not in present:
            raise InputError(_NO_LAYER.format(layer=layer) + suggest(layer, present.values()))
    groups = [[s for s in sketch.strokes if fold(s.layer) == name] for name in map(fold, layers)]
    groups = groups or [[stroke for stroke in sketch.strokes if stroke.shown]]
    strokes = [s for group in groups for s in [s for s in group if not s.broken] or group]
    if not strokes:
        raise InputError(_EMPTY)
    return strokes


@dataclass(frozen=True, slots=True)
class _DrawingReader:
    sketch: Sketch
    unit: DrawingUnit
    is_stated: bool

    @property
    def tolerance(self) -> float:
        return TOLERANCE / self.unit.millimetres

    def either(self, strokes: list[Stroke], layers: Mapping[str, float], t: float | None) -> Drawn:
        walls = self._without_dimensions(strokes)
        thicknesses = [self._thickness(stroke, layers) or t or 0.0 for stroke in walls]
        if not all(thicknesses):
            try:
                return self.outline(self.metal(strokes))
            except NoOutlineError:
                if not any(thicknesses):
                    raise
                layer = walls[thicknesses.index(0.0)].layer
                raise InputError(_NO_THICKNESS.format(layer=layer)) from None
        if (metal := self._evident_outline(walls)) is None:
            self._check_no_axes(walls, layers)
            return self._centre_lines(walls, thicknesses)
        drawn = self.outline(metal)
        given, found = median(thicknesses), mean_thickness(metal) * self.unit.millimetres
        is_pen = t is None and all(w.width for w in walls) and given <= min(_WIDEST_PEN, found / 2)
        if not (is_pen or math.isclose(given, found, rel_tol=_SAME_THICKNESS)):
            raise InputError(_IS_OUTLINE.format(given=given, found=found))
        return drawn

    def metal(self, strokes: Sequence[Stroke]) -> Polygon:
        return find_metal(self.sketch, strokes, self.tolerance)

    def outline(self, metal: Polygon) -> Drawn:
        self._check_size(metal, mean_thickness(metal))
        scale = self.unit.millimetres
        return Drawn(self.unit, tuple(rings_of(scaled(metal, scale, scale, origin=(0, 0)))))

    def _centre_lines(self, strokes: list[Stroke], thicknesses: list[float]) -> Drawn:
        self._check_size(shapely.MultiLineString([stroke.points for stroke in strokes]))
        scale = self.unit.millimetres
        lines = (
            CentreLine(tuple((x * scale, y * scale) for x, y in one.points[:: 1 + one.is_arc]), t)
            for one, t in zip(strokes, thicknesses, strict=True)
        )
        return Drawn(self.unit, lines=tuple(lines))

    def _thickness(self, stroke: Stroke, layers: Mapping[str, float]) -> float | None:
        named = _LAYER_THICKNESS.search(fold(stroke.layer))
        by_name = float(named[1].replace("_", ".")) if named else None
        width = round(stroke.width * self.unit.millimetres, 6)
        return width or layers.get(fold(stroke.layer)) or by_name

    def _check_no_axes(self, strokes: list[Stroke], layers: Mapping[str, float]) -> None:
        """A layer called 中心線 holds the walls if it is alone; beside others, it may hold axes."""
        central = [stroke for stroke in strokes if _AXIS_LAYER.search(fold(stroke.layer))]
        for stroke in central if len(central) < len(strokes) else ():
            if not self._thickness(stroke, layers):
                raise InputError(_AXIS_OR_WALL.format(layer=stroke.layer))

    def _without_dimensions(self, strokes: list[Stroke]) -> list[Stroke]:
        """Those saved as plain lines: marked at both ends, with their extension lines."""
        marks = shapely.MultiPoint(self.sketch.marks)
        tips = []
        for stroke in strokes if self.sketch.marks else ():
            ends = shapely.points([stroke.points[0], stroke.points[-1]])
            is_marked = shapely.dwithin(ends, marks, self.tolerance).all()
            if is_marked and self.sketch.states_length_of(stroke):
                tips += list(ends)
        lines = [LineString(stroke.points) for stroke in strokes]
        reaches = shapely.dwithin(lines, shapely.MultiPoint(tips), self.tolerance)
        return [one for one, near in zip(strokes, reaches, strict=True) if not near] or strokes

    def _evident_outline(self, strokes: list[Stroke]) -> Polygon | None:
        """Lines that bound a thin sheet, and have no branches, are hardly the walls of a tube."""
        with suppress(InputError):
            metal = self.metal(strokes)
            lines = np.array([LineString(stroke.points) for stroke in strokes])
            touching = lines[shapely.dwithin(lines, metal, self.tolerance)]
            is_plain = shapely.covers(metal.boundary.buffer(self.tolerance), touching).all()
            is_sheet = slenderness(metal) > 2 * LEAST_SLENDERNESS and not is_convex(metal)
            return metal if is_plain and is_sheet else None
        return None

    def _check_size(
        self, shape: Polygon | shapely.MultiLineString, thickness: float | None = None
    ) -> None:
        if self.is_stated:
            return
        left, bottom, right, top = shape.bounds
        size = max(right - left, top - bottom)
        check_plausible(self.unit, size, thickness)
        dimensions = self.sketch.dimensions
        scales = [d.scale for d in dimensions if shape.distance(shapely.Point(d.at)) < size / 20]
        scale = median(scales or [1.0])
        if _USUAL_SCALES[0] <= scale <= _USUAL_SCALES[1] and abs(scale - 1) > 0.1:
            raise InputError(_NOT_FULL_SIZE.format(scale=scale))
