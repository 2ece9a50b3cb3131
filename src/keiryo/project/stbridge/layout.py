"""Storeys and grid lines."""

from statistics import fmean

from keiryo.calc.text import Text
from keiryo.project.stbridge.elements import StbDocument, StbElement
from keiryo.project.stbridge.nodes import Nodes, rounded
from keiryo.project.stbridge.notes import Names, Notes

_ACROSS = {0: ("y", 1), 90: ("x", -1), 180: ("y", -1), 270: ("x", 1)}
"""For lines that run at each angle: the coordinate that their distance gives, and its sign."""

_NO_HEIGHT = Text("高さのない階を除外しました。", "Storeys without a height are left out.")
_OTHER_AXES = Text(
    "X・Y に平行でない通り芯と、位置のない通り芯は取り込みません。",
    "Grid lines that are not along X or Y, or have no position, are left out.",
)


def read_storeys(document: StbDocument, notes: Notes) -> dict[str, float]:
    names, levels = Names(), {}
    for storey in document.all("story"):
        name = names.unique(storey.label("name", "id") or storey.tag)
        if (height := storey.number("height")) is None:
            notes.add(_NO_HEIGHT, name)
        else:
            levels[name] = rounded(height)
    return _ascending(levels)


def _ascending(positions: dict[str, float]) -> dict[str, float]:
    return dict(sorted(positions.items(), key=lambda item: item[1]))


def read_grid(document: StbDocument, nodes: Nodes, notes: Notes) -> dict[str, dict[str, float]]:
    found: list[tuple[StbElement, tuple[str, float] | None]] = []
    for axis in document.all("xaxis", "yaxis"):
        distance = axis.number("distance")
        found.append((axis, None if distance is None else (axis.tag[0], distance)))
    for group in document.all("parallelaxes"):
        found += [(axis, _parallel(group, axis, nodes)) for axis in group.children]
    found += [(axis, None) for axis in document.all("arcaxis", "radialaxis")]
    names = {"x": Names(), "y": Names()}
    grid: dict[str, dict[str, float]] = {"x": {}, "y": {}}
    for axis, place in found:
        name = axis.label("name", "id") or axis.tag
        if place is None:
            notes.add(_OTHER_AXES, name)
        else:
            grid[place[0]][names[place[0]].unique(name)] = rounded(place[1])
    return {direction: _ascending(lines) for direction, lines in grid.items() if lines}


def _parallel(group: StbElement, axis: StbElement, nodes: Nodes) -> tuple[str, float] | None:
    """Exporters differ on the side to which a distance counts, so the line's own nodes decide."""
    angle, distance = rounded(group.number("angle") or 0) % 360, axis.number("distance")
    if angle not in _ACROSS or distance is None:
        return None
    direction, sign = _ACROSS[int(angle)]
    origin = group.number(direction) or 0.0
    sides = (origin + sign * distance, origin - sign * distance)
    own = [nodes.points[nodes.names[id]] for id in axis.listed_nodes() if id in nodes.names]
    near = fmean(point["xy".index(direction)] for point in own) if own else sides[0]
    return direction, min(sides, key=lambda side: abs(side - near))
