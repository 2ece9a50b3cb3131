"""Drawings as DXF at real size in mm, in the form that Japanese CAD programs read.

That is release 2000 in Shift JIS with CR LF, and only lines, circles, solids and one-line text.
"""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from math import ceil

import ezdxf
import numpy as np
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS
from ezdxf.units import MM
from numpy.typing import NDArray

from keiryo.calc.text import Language, Text, join
from keiryo.report.figures import style
from keiryo.report.figures.building.sets import View
from keiryo.report.figures.drawing import Printed
from keiryo.report.figures.shapes import LINE_HEIGHT, Label, Polyline, on_paper
from keiryo.report.figures.style import Layer
from keiryo.report.formats.output import Output
from keiryo.report.provenance import marked_dxf

_Points = NDArray[np.float64]

_ENCODING, _STYLE = "cp932", "GOTHIC"
_CAPITAL = 0.75
"""A CAD program takes the height of text as that of a capital, which is this much of its size."""
_TITLE_SIZE, _GAP = 4.0, 20.0
"""In mm on paper."""
_STEP = 1000
"""In mm: each drawing is moved by a multiple of this, so its coordinates can still be read."""
_RED, _YELLOW, _GREEN, _CYAN, _BLUE, _MAGENTA, _BLACK, _GREY = range(1, 9)
_OF_LAYERS = {
    Layer.GRID: _GREY,
    Layer.WALL: _GREY,
    Layer.BEAM: _GREEN,
    Layer.BRACE: _BLUE,
    Layer.OPENING: _CYAN,
    Layer.DECK: _GREY,
    Layer.HOLD_DOWN: _RED,
    Layer.ANCHOR: _BLUE,
    Layer.LOAD: _MAGENTA,
}
_OF_INKS = {
    style.RED: _RED,
    style.AMBER: _YELLOW,
    style.GREEN: _GREEN,
    style.BLUE: _BLUE,
    style.PURPLE: _MAGENTA,
}
_LINE_TYPES = {style.DASHED: "DASHED", style.DOTTED: "DOT", style.CHAIN: "CENTER"}
_CODES = re.compile(r"%{2,}|[\\^]")
"""What starts a control code. Programs differ in their escapes, so full-width forms stand in."""
_FULL_WIDTH = str.maketrans("%\\^", "％＼＾")
_MISSING = Text(
    "DXF に書けない文字 {characters} を「〓」に置き換えました。",
    "DXF cannot hold {characters}, written as 〓.",
)


def dxf(rows: Sequence[Sequence[View]], language: Language) -> Output:
    """The rows run down the sheet. The first drawing keeps the coordinates of the model."""
    with _timeless():
        writer = _Writer(language)
        for sheet, origin in _laid_out(rows, language):
            writer.add(sheet, origin)
        return writer.output()


@contextmanager
def _timeless() -> Iterator[None]:
    """Without a time of day or a random id, the same input gives the same file."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _laid_out(
    rows: Sequence[Sequence[View]], language: Language
) -> Iterator[tuple[Printed, _Points]]:
    foot = None
    for row in filter(None, rows):
        sheets = [_titled(view, language) for view in row]
        lows = np.array([own.corner / own.scale for own in sheets])
        highs = np.array([(own.corner + own.size + _GAP) / own.scale for own in sheets])
        y = 0 if foot is None else -_rounded_up(highs[:, 1].max() - foot)
        steps = map(_rounded_up, highs[:-1, 0] - lows[1:, 0])
        for sheet, x in zip(sheets, np.cumsum([0, *steps]), strict=True):
            yield sheet, np.array([x, y], float)
        foot = y + lows[:, 1].min()


def _titled(view: View, language: Language) -> Printed:
    scale, shapes, corner, size = view.drawing.printed(language)
    if not view.title:
        return Printed(scale, shapes, corner, size)
    room = np.array([0, 2 * _TITLE_SIZE])
    spot = np.array([(0, 0, corner[0] + size[0] / 2, corner[1] - _TITLE_SIZE)])
    title = Label(spot, view.caption, _TITLE_SIZE, "middle", 0, style.INK, False, Layer.TITLE)
    spread = np.array([max(np.ptp(title.extent(language)[:, 2]) - size[0], 0), 0])
    return Printed(scale, [*shapes, title], corner - room - spread / 2, size + room + spread)


def _rounded_up(length: float) -> int:
    return _STEP * ceil(length / _STEP)


class _Writer:
    def __init__(self, language: Language) -> None:
        self._language, self._missing = language, set[str]()
        self._corners: list[_Points] = []
        self._file = file = new("R2000", units=MM)
        self._space = file.modelspace()
        file.encoding = _ENCODING
        file.styles.add(_STYLE, font="msgothic.ttc")
        for dash, name in _LINE_TYPES.items():
            strokes = (length * (-1) ** number for number, length in enumerate(dash))
            file.linetypes.add(name, [sum(dash), *strokes])
        for layer in Layer:
            file.layers.add(layer.name, color=_OF_LAYERS.get(layer, _BLACK))

    def add(self, sheet: Printed, origin: _Points) -> None:
        scale = sheet.scale
        self._corners += (origin + (sheet.corner + end * sheet.size) / scale for end in (0, 1))
        for shape in sheet.shapes:
            if isinstance(shape, Label):
                self._write(shape, origin + on_paper(shape.extent(self._language), scale) / scale)
            elif shape.pen or shape.is_sign:
                for run in shape.runs:
                    self._draw(shape, (origin + on_paper(run, scale) / scale).round(3), scale)

    def output(self) -> Output:
        low, high = np.min(self._corners, axis=0), np.max(self._corners, axis=0)
        self._space.reset_extents((*low, 0), (*high, 0))
        self._space.reset_limits(low, high)
        self._file.set_modelspace_vport(float((high - low).max()), (low + high) / 2)
        stream = io.StringIO(newline="\r\n")
        self._file.write(stream)
        data, missing = marked_dxf(stream.getvalue().encode(_ENCODING)), sorted(self._missing)
        return Output(data, (_MISSING.format(characters=join(missing)),) if missing else ())

    def _draw(self, shape: Polyline, points: _Points, scale: float) -> None:
        look = _look(shape, scale)
        if shape.is_sign and len(points) >= 8:
            centre = points.mean(axis=0)
            self._space.add_circle(centre, float(np.hypot(*(points[0] - centre))), look)
        elif shape.is_sign and shape.fill not in (None, style.WHITE):
            for second, third in pairwise(points[1:]):
                self._space.add_solid([points[0], second, third], look)
        elif len(points) == 2:
            self._space.add_line(points[0], points[1], look)
        elif len(points) > 2:
            self._space.add_lwpolyline(points, "xy", close=shape.closed, dxfattribs=look)

    def _write(self, label: Label, corners: _Points) -> None:
        if not (words := label.words(self._language).strip()):
            return
        up = (corners[3] - corners[0]) / LINE_HEIGHT
        start, end = corners[:2] + up * (LINE_HEIGHT - _CAPITAL) / 2
        look = {"layer": label.layer.name, "style": _STYLE}
        text = self._space.add_text(
            self._plain(words),
            height=round(_CAPITAL * float(np.hypot(*up)), 3),
            rotation=label.angle,
            dxfattribs=look,
        )
        if label.anchor == "middle":
            text.set_placement((start + end) / 2, align=TextEntityAlignment.CENTER)
        text.dxf.insert = start  # for a program that knows no alignment

    def _plain(self, words: str) -> str:
        inert = _CODES.sub(lambda code: code[0].translate(_FULL_WIDTH), words)
        return "".join(map(self._character, inert))

    def _character(self, character: str) -> str:
        if character.encode(_ENCODING, "ignore").decode(_ENCODING):
            return character
        if ord(character) <= 0xFFFF:
            return f"\\U+{ord(character):04X}"
        self._missing.add(character)
        return "〓"


def _look(shape: Polyline, scale: float) -> dict[str, str | float]:
    """Colours go by layer, but for the signs of a key and the bars of a section."""
    look: dict[str, str | float] = {"layer": shape.layer.name}
    ink = shape.fill if shape.is_sign else shape.pen.colour if shape.pen else None
    if (colour := _OF_INKS.get(ink or "")) and colour != _OF_LAYERS.get(shape.layer):
        look["color"] = colour
    if pen := shape.pen:
        look["lineweight"] = min(VALID_DXF_LINEWEIGHTS, key=lambda own: abs(own - 100 * pen.width))
        if pen.dash:
            look |= {"linetype": _LINE_TYPES[pen.dash], "ltscale": round(1 / scale, 3)}
    return look
