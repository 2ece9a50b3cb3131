"""Turns the names of grid lines and storeys into coordinates, and back."""

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import TypeVar

from keiryo.calc.errors import InputError, at, suggest
from keiryo.calc.notation import figures
from keiryo.calc.text import Text
from keiryo.calc.units import METRE, parse_quantity
from keiryo.model.plan import TOLERANCE, Interval, Plan, Point, Segment, within
from keiryo.project.blocks.building.framing import Columns
from keiryo.project.blocks.building.model import Building
from keiryo.project.blocks.building.places import AlongLines

T = TypeVar("T")

_OFFSET = re.compile(r"(.+?) *([+-]) *([\d.].*)")
_LEAST_BARE = 20.0
"""A smaller offset or coordinate without its unit may be in metres."""
_BEYOND_THE_GRID = 4_000.0
"""How far outside its outermost lines a building may reach."""
_RANGE = re.compile(r" *(?:\.\.|~|〜|～) *")

_UNKNOWN_LINE = Text("通り「{name}」は grid にありません。", "There is no line '{name}' in `grid`.")
_OTHER_AXIS = Text(
    "「{name}」は grid.{given} の通りです。ここには grid.{wanted} の通りか座標を入力してください。",
    "'{name}' is a line of grid.{given}. Give a line of grid.{wanted} or a coordinate here.",
)
_NO_LENGTH = Text(
    "「{start}」と「{end}」は同じ位置です。", "'{start}' and '{end}' are the same position."
)
_NO_LINES = Text("「{text}」の範囲に通りがありません。", "No grid line lies in '{text}'.")
_METRES = Text(
    "「{text}」の {value:g} は m とも mm とも読めます。「{value:g}m」または「{value:g}mm」のように"
    "単位を付けてください。",
    "In '{text}', {value:g} could be m or mm. Write its unit, as {value:g}m or {value:g}mm.",
)
_UNKNOWN = Text("「{name}」は {key} にありません。", "There is no '{name}' in `{key}`.")


def look_up(name: str, known: Mapping[str, T], key: str) -> T:
    if name not in known:
        raise InputError(_UNKNOWN.format(name=name, key=key) + suggest(name, known))
    return known[name]


class GridLines:
    """`lines[0]` gives X coordinates by name, and `lines[1]` Y coordinates."""

    def __init__(self, building: Building) -> None:
        self._known: tuple[list[float], list[float]] = [], []
        self.lines = [
            {name: self.snap(value, axis) for name, value in named.items()}
            for axis, named in enumerate((building.grid.x, building.grid.y))
        ]
        self.storeys = {storey.id: index for index, storey in enumerate(building.storeys)}

    def snap(self, value: float, axis: int) -> float:
        """The first position that was met within the tolerance of `value`."""
        known = self._known[axis]
        index = bisect_left(known, value - TOLERANCE)
        if index == len(known) or known[index] > value + TOLERANCE:
            known.insert(index, value)
        return known[index]

    def position(self, text: str, axis: int) -> float:
        """A line, a line with an offset, or a coordinate, measured along `axis`."""
        name, offset = self._split(text)
        if name in self.lines[axis]:
            return self._measured(self.lines[axis][name], offset, axis, text)
        if name in self.lines[1 - axis]:
            raise InputError(_OTHER_AXIS.format(name=name, given="yx"[axis], wanted="xy"[axis]))
        if re.match(r"[+-]?[\d.]", text):
            return self._measured(0, text, axis, text)
        raise InputError(_UNKNOWN_LINE.format(name=name) + suggest(name, self.lines[axis]))

    def positions(self, texts: Sequence[str], axis: int) -> list[float]:
        found = []
        for text in texts:
            ends = [text] if text in self.lines[axis] else _RANGE.split(text, maxsplit=1)
            if len(ends) == 1:
                found.append(self.position(text, axis))
            else:
                extent = self.extent(ends, axis)
                if not (inside := [v for v in self.lines[axis].values() if within(v, extent)]):
                    raise InputError(_NO_LINES.format(text=text))
                found += sorted(inside)
        return found

    def extent(self, ends: Sequence[str], axis: int) -> Interval:
        low, high = sorted(self.position(end, axis) for end in ends)
        if high - low <= TOLERANCE:
            raise InputError(_NO_LENGTH.format(start=ends[0], end=ends[1]))
        return low, high

    def rectangle(self, x: Sequence[str] | None, y: Sequence[str] | None) -> Plan:
        """An extent that is not given is that of the whole grid."""
        extents = []
        for axis, ends in enumerate((x, y)):
            lines = self.lines[axis]
            with at("xy"[axis]):
                outermost = min(lines, key=lines.__getitem__), max(lines, key=lines.__getitem__)
                extents.append(self.extent(ends or outermost, axis))
        return Plan.box(*extents)

    def axis_of(self, text: str) -> int:
        """The axis along which the named line is measured: 0 for X1."""
        name = self._split(text if self._is_line(text) else _RANGE.split(text)[0])[0]
        if not self._is_line(name):
            known = [*self.lines[0], *self.lines[1]]
            raise InputError(_UNKNOWN_LINE.format(name=name) + suggest(name, known))
        return int(name in self.lines[1])

    def segments(self, placed: AlongLines) -> list[Segment]:
        with at("line"):
            across = self.axis_of(placed.line[0])
            lines = self.positions(placed.line, across)
        for key, end in (("from", placed.start), ("to", placed.end)):
            with at(key):
                self.position(end, 1 - across)
        extent = self.extent((placed.start, placed.end), 1 - across)
        return [Segment(1 - across, line, extent) for line in lines]

    def points(self, columns: Columns) -> list[Point]:
        with at("x"):
            xs = self.positions(columns.x, 0)
        with at("y"):
            ys = self.positions(columns.y, 1)
        return [(x, y) for y in ys for x in xs]

    def levels(self, names: Sequence[str]) -> list[int]:
        """The indices of the named storeys; of all if none is named."""
        with at("storey"):
            return [look_up(name, self.storeys, "storeys") for name in names or self.storeys]

    def has(self, names: Sequence[str], level: int) -> bool:
        return level in self.levels(names)

    def name(self, value: float, axis: int) -> str:
        """A position as the nearest line before it and an offset, such as X2+455."""
        lines = self.lines[axis]
        before = [name for name in lines if lines[name] <= value + TOLERANCE]
        name = max(before, key=lines.__getitem__) if before else min(lines, key=lines.__getitem__)
        offset = value - lines[name]
        if abs(offset) <= TOLERANCE:
            return name
        return f"{name}{'+' if offset > 0 else '-'}{figures(round(abs(offset)))}"

    def point_name(self, point: Point) -> str:
        return f"{self.name(point[0], 0)}/{self.name(point[1], 1)}"

    def segment_name(self, segment: Segment) -> str:
        """Such as Y1/X1~X2, or the name of a point if it has no length."""
        if not segment.length:
            return self.point_name(segment.centre)
        start, end = (self.name(along, segment.axis) for along in segment.extent)
        return f"{self.name(segment.at, 1 - segment.axis)}/{start}~{end}"

    def line_name(self, start: Point, end: Point) -> str:
        """The same, or such as X1/Y1~X2/Y2 if it is skew."""
        if start[0] == end[0] or start[1] == end[1]:
            return self.segment_name(Segment.between(start, end))
        return f"{self.point_name(start)}~{self.point_name(end)}"

    def _is_line(self, name: str) -> bool:
        return name in self.lines[0] or name in self.lines[1]

    def _split(self, text: str) -> tuple[str, str]:
        match = None if self._is_line(text) else _OFFSET.fullmatch(text)
        return (match[1], match[2] + match[3]) if match else (text, "0")

    def _measured(self, origin: float, offset: str, axis: int, text: str) -> float:
        """A small bare offset is mm only if it can be: in half millimetres, and no place in m."""
        value, lines = parse_quantity(offset, "mm"), self.lines[axis].values()
        if 0 < abs(value) < _LEAST_BARE and not offset[-1].isalpha():
            reach = min(lines) - _BEYOND_THE_GRID, max(lines) + _BEYOND_THE_GRID
            if value % 0.5 or within(origin + value * METRE, reach):
                raise InputError(_METRES.format(text=text, value=abs(value)))
        return self.snap(origin + value, axis)
