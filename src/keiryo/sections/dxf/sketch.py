"""What a DXF file shows, in its own unit: strokes and labels, with its blocks expanded."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from io import StringIO
from pathlib import Path
from typing import Any
from unicodedata import normalize

import numpy as np
from ezdxf.filemanagement import read, readfile
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode

from keiryo.calc.decode import decode
from keiryo.calc.errors import InputError
from keiryo.calc.files import MEGABYTE, read_file
from keiryo.calc.text import Text
from keiryo.sections.geometry import Arc, Point, along, heading_of

_MOST_BYTES = 20 * MEGABYTE
_MOST_ENTITIES = 50_000
_DEEPEST_BLOCK = 16
_FACET = math.radians(7.5)
_SAG = 5e-5  # Of a spline's size.

_DRAWN = ("LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE", "SPLINE", "ELLIPSE")
_UNREAD = ("MLINE", "REGION", "3DSOLID")
_SOLID_LINETYPES = ("continuous", "bylayer", "byblock", "solid", "実線")
_NOT_METAL = re.compile(
    "defpoints|add_line|補助|寸法|文字|図枠|ハッチ|通り?[芯心]|基準線|隠れ?線"
    "|(?<![a-z])(dims?|dimensions?|text|hatch|hatching|construction|hidden)(?![a-z])"
)

_NOT_DXF = Text(
    "DXF ファイルとして読めません。CAD から DXF 形式で保存し直してください（DWG・JWW "
    "は読めません）。海外の CAD では 2007 以降の形式にします。",
    "This is not a readable DXF file. Save it again from CAD as DXF (DWG and JWW are not read), of"
    " version 2007 or later on a system that is not Japanese.",
)
_TOO_MANY = Text(
    f"図形が多すぎます（上限 {_MOST_ENTITIES:,} 個、ブロックの入れ子は {_DEEPEST_BLOCK} 段）。"
    "断面だけを別のファイルに保存してください。",
    f"There are more than {_MOST_ENTITIES:,} entities, or blocks over {_DEEPEST_BLOCK} deep."
    " Save the section in a file of its own.",
)
_UNSUPPORTED = Text(
    "画層「{layer}」の {kind} は読めません。線分と円弧に分解するか、断面の画層を指定してください。",
    "Cannot read the {kind} on layer '{layer}'. Explode it to lines and arcs, or name the"
    " section's layers.",
)
_NOT_PLANE = Text(
    "画層「{layer}」の {kind} が XY 平面に平行ではありません。",
    "The {kind} on layer '{layer}' is not parallel to the XY plane.",
)


@dataclass(frozen=True, slots=True)
class Stroke:
    """One line or curve. A `width` of 0 is none."""

    points: tuple[Point, ...]
    layer: str
    width: float = 0.0
    is_arc: bool = False
    broken: bool = False
    """A chain, dashed or dotted line."""
    shown: bool = True
    """False on a layer that is off or not plotted, or is for construction or annotation."""


@dataclass(frozen=True, slots=True)
class Annotation:
    at: Point
    height: float
    number: float | None
    """What it says, if that is just a number."""


@dataclass(frozen=True, slots=True)
class Dimension:
    at: Point
    scale: float
    """The length that it states over the length drawn."""


@dataclass(frozen=True, slots=True)
class Sketch:
    strokes: list[Stroke]
    labels: list[Annotation]
    marks: list[Point]
    """Points and arrowheads, such as end a dimension line."""
    dimensions: list[Dimension]
    header_unit: int
    """$INSUNITS; 0 if there is none."""

    def states_length_of(self, stroke: Stroke) -> bool:
        """Jw_cad and others save a dimension as plain lines, with its figure beside them."""
        (x1, y1), (x2, y2) = stroke.points[0], stroke.points[-1]
        length, middle = math.hypot(x2 - x1, y2 - y1), ((x1 + x2) / 2, (y1 + y2) / 2)
        return len(stroke.points) == 2 and any(
            label.number is not None
            and math.isclose(label.number, length, rel_tol=0.01)
            and math.dist(label.at, middle) < 3 * label.height
            for label in self.labels
        )


@dataclass(frozen=True, slots=True)
class _Style:
    """As an entity appears, once it has inherited from its layer and its block."""

    layer: str = "0"
    broken: bool = False
    shown: bool = True


def read_sketch(path: Path, layers: Iterable[str] = ()) -> Sketch:
    """Geometry that cannot be read is refused if it is on `layers`, or else if it is shown."""
    data = read_file(path, _MOST_BYTES)
    try:
        document, has_unit = _document(path, data)
        # Where the file has no header, the library supplies one, in metres.
        sketch = Sketch([], [], [], [], int(document.header.get("$INSUNITS", 0)) * has_unit)
        wanted = set(map(fold, layers))
        for count, (entity, style) in enumerate(_expanded(document.modelspace(), _Style(), 0)):
            if max(count, len(sketch.strokes)) > _MOST_ENTITIES:
                raise InputError(_TOO_MANY)
            _add(sketch, entity, style, fold(style.layer) in wanted if wanted else style.shown)
    except InputError:
        raise
    except Exception:  # A damaged file makes the parser raise almost anything.
        raise InputError(_NOT_DXF) from None
    return sketch


def _document(path: Path, data: bytes) -> tuple[Any, bool]:
    """With whether it states a unit. Japanese programs write Shift_JIS whatever the header says."""
    if data.startswith(b"AutoCAD Binary DXF"):
        return readfile(path), b"$INSUNITS" in data
    try:
        text = decode(data, path.name)
    except InputError:
        raise InputError(_NOT_DXF) from None
    trimmed = "".join(line.rstrip(" \t") + "\n" for line in text.split("\n"))
    return read(StringIO(trimmed)), "$INSUNITS" in text


def _expanded(entities: Iterable[Any], block: _Style, depth: int) -> Iterator[tuple[Any, _Style]]:
    if depth > _DEEPEST_BLOCK:
        raise InputError(_TOO_MANY)
    for entity in entities:
        if not entity.dxf.is_supported("layer") or entity.dxf.get("invisible"):
            continue
        style = _style(entity, block)
        yield entity, style
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _expanded(copy.virtual_entities(), style, depth + 1)


def _style(entity: Any, block: _Style) -> _Style:
    document = entity.doc
    name = block.layer if entity.dxf.layer == "0" else entity.dxf.layer
    layer = document.layers.get(name) if document.layers.has_entry(name) else None
    linetype = fold(entity.dxf.linetype)
    if linetype == "bylayer" and layer is not None:
        linetype = fold(layer.dxf.linetype)
    broken = block.broken if linetype == "byblock" else _is_broken(document, linetype)
    name = decode_mif_to_unicode(decode_dxf_unicode(name))
    hidden = layer is not None and (layer.is_off() or layer.is_frozen() or not layer.dxf.plot)
    return _Style(name, broken, block.shown and not hidden and not _NOT_METAL.search(fold(name)))


def _is_broken(document: Any, linetype: str) -> bool:
    """By its pattern, where the file has one: exporters give a solid line many names."""
    if linetype in _SOLID_LINETYPES or not document.linetypes.has_entry(linetype):
        return decode_dxf_unicode(linetype) not in _SOLID_LINETYPES
    dashes = document.linetypes.get(linetype).pattern_tags.tags
    return any(tag.code == 49 and tag.value < 0 for tag in dashes)


def _add(sketch: Sketch, entity: Any, style: _Style, is_wanted: bool) -> None:
    kind, data = entity.dxftype(), entity.dxf
    if kind in ("TEXT", "MTEXT"):
        sketch.labels.append(_label(entity))
    elif kind == "POINT":
        sketch.marks.append((data.location.x, data.location.y))
    elif kind == "SOLID":
        sketch.marks.extend((point.x, point.y) for point in entity.wcs_vertices())
    elif kind == "INSERT":
        sketch.marks.append((data.insert.x, data.insert.y))
    elif kind == "DIMENSION":
        sketch.dimensions.extend(_dimension(entity))
    elif kind in _DRAWN + _UNREAD:
        try:
            sketch.strokes.extend(_strokes(entity, style))
        except InputError:
            if is_wanted and not style.broken:
                raise


def _number(text: str) -> float | None:
    plain = fold(text).strip().replace(",", "")
    return float(plain) if re.fullmatch(r"[0-9]+(\.[0-9]+)?", plain) else None


def _label(text: Any) -> Annotation:
    is_line = text.dxftype() == "TEXT"
    at = text.get_placement()[1] if is_line else text.dxf.insert
    height = text.dxf.height if is_line else text.dxf.char_height
    return Annotation((at.x, at.y), height, _number(text.plain_text()))


def _dimension(entity: Any) -> Iterator[Dimension]:
    is_linear = entity.dimtype in (0, 1) and entity.dxf.hasattr("defpoint2")
    if is_linear and (drawn := entity.get_measurement()):
        stated = _number(entity.dxf.text)
        scale = stated / drawn if stated else entity.override().get("dimlfac", 1.0)
        yield Dimension((entity.dxf.defpoint2.x, entity.dxf.defpoint2.y), scale)


def _strokes(entity: Any, style: _Style) -> Iterator[Stroke]:
    kind = entity.dxftype()
    if kind in _UNREAD or (
        kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline)
    ):
        raise InputError(_UNSUPPORTED.format(kind=kind, layer=style.layer))
    plain = Stroke((), style.layer, broken=style.broken, shown=style.shown)
    for points, width, is_arc in _runs(entity):
        if not np.isfinite([tuple(point) for point in points]).all():
            raise InputError(_NOT_DXF)
        if np.ptp([point.z for point in points]) > 1e-6 * (1 + points[0].distance(points[-1])):
            raise InputError(_NOT_PLANE.format(kind=kind, layer=style.layer))
        flat = tuple((point.x, point.y) for point in points)
        if len(set(flat)) > 1:
            yield replace(plain, points=flat, width=width, is_arc=is_arc)


def _runs(entity: Any) -> Iterator[tuple[list[Any], float, bool]]:
    """Each piece of an entity: its points in the world, its width, and whether it is an arc."""
    kind, data = entity.dxftype(), entity.dxf
    # A mirrored entity keeps its own coordinates and flips its normal.
    to_world = entity.ocs().points_to_wcs
    if kind == "LINE":
        yield [data.start, data.end], 0.0, False
    elif kind == "SPLINE":
        size = np.ptp(np.array(entity.construction_tool().control_points), axis=0).max()
        yield list(entity.flattening(_SAG * size or 1.0)), 0.0, False
    elif kind == "ELLIPSE":
        sweep = entity.construction_tool().param_span
        yield list(entity.vertices(entity.params(_chord_count(sweep) + 1))), 0.0, True
    elif kind in ("ARC", "CIRCLE"):
        start, end = (data.start_angle, data.end_angle) if kind == "ARC" else (0, 0)
        sweep = math.radians((end - start) % 360 or 360)
        arc = Arc((data.center.x, data.center.y), abs(data.radius), math.radians(start), sweep)
        yield list(to_world(arc.chords(_chord_count(sweep)))), 0.0, True
    elif kind == "POLYLINE" and entity.is_3d_polyline:
        yield from (
            ([side.dxf.start, side.dxf.end], 0.0, False) for side in entity.virtual_entities()
        )
    else:
        vertices, width = _vertices(entity)
        following = vertices[1:] + vertices[: entity.is_closed]
        for (x, y, first, last, bulge), after in zip(vertices, following, strict=False):
            points = list(to_world(_bulged((x, y), after[:2], bulge)))
            # A tapered wall takes its thinner end.
            yield points, min(first, last) or first or last or width, len(points) > 2


def _vertices(polyline: Any) -> tuple[list[Any], float]:
    data = polyline.dxf
    if polyline.dxftype() == "LWPOLYLINE":
        return [tuple(map(float, v)) for v in polyline.get_points("xyseb")], data.const_width
    vertices = [v.format("xyseb") for v in polyline.vertices if not v.dxf.flags & 16]
    return vertices, min(data.default_start_width, data.default_end_width)


def _bulged(start: Point, end: Point, bulge: float) -> list[Point]:
    if abs(bulge) < 1e-6 or start == end:
        return [start, end]
    sweep, half = 4 * math.atan(bulge), math.dist(start, end) / 2
    centre = along(start, heading_of(start, end), half, half / math.tan(sweep / 2))
    arc = Arc(centre, math.dist(centre, start), heading_of(centre, start), sweep)
    return [start, *arc.chords(_chord_count(sweep))[1:-1], end]


def _chord_count(sweep: float) -> int:
    """Even: an outline needs them all, and a centre line takes every other point."""
    return 2 * max(1, math.ceil(abs(sweep) / _FACET - 1e-6))


def fold(layer: str) -> str:
    return normalize("NFKC", layer).casefold()
