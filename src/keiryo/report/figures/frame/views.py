"""Which plans and elevations show a frame, and which members each holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from keiryo.analysis.frame import Structure
from keiryo.calc.notation import figures
from keiryo.calc.text import Text, Words
from keiryo.frame.model import Flags, Floats, Indices
from keiryo.project.blocks.frame import GridLines
from keiryo.rules.members import Role

_ON = 10.0
"""mm from a line or a level."""
_MOST_FOUND = 24
"""Lines or levels, where the input names none."""
_LINE = Text("{name} 通り", "line {name}")
_TURN, _TILT = np.radians(28), np.radians(24)


@dataclass(frozen=True, eq=False)
class View:
    name: Words
    basis: Floats
    """(2, 3): the directions that point right and up on the paper."""
    members: Indices
    walls: Indices
    across: Mapping[str, float] = field(default_factory=dict)
    """The named lines that it meets from left to right."""
    up: Mapping[str, float] = field(default_factory=dict)
    background: Indices = field(default_factory=lambda: np.empty(0, np.intp))
    """Members that are drawn only to show where the others are."""

    def without(self, members: Indices) -> "View":
        hidden = np.isin(self.members, members)
        return replace(self, members=self.members[~hidden], background=self.members[hidden])

    @property
    def is_plan(self) -> bool:
        return not self.basis[:, 2].any()

    def flat(self, xyz: Floats) -> Floats:
        return xyz @ self.basis.T


def whole(structure: Structure) -> View:
    """An axonometric view; a plane frame is seen square on."""
    right = np.array([np.cos(_TURN), -np.sin(_TURN), 0.0])
    up = np.array([-right[1] * np.sin(_TILT), right[0] * np.sin(_TILT), np.cos(_TILT)])
    basis = np.array([right, up])
    for axis in (0, 1):
        if np.ptp(structure.xyz[:, axis]) < _ON:
            basis = np.eye(3)[[1 - axis, 2]]
    return View("", basis, np.arange(len(structure.ends)), np.arange(len(structure.walls)))


def elevations(structure: Structure) -> list[View]:
    """One for each grid line, or else for each plane that holds a column and another member."""
    frame, ends = structure.framework, structure.xyz[structure.ends]
    grid, corners = frame.grid or GridLines(), structure.xyz[structure.wall_corners]
    rises = np.abs(structure.axes[:, 2, 2]) > 0.2
    views = []
    for axis, lines, across in ((1, grid.y, grid.x), (0, grid.x, grid.y)):
        named: dict[Words, float] = {_LINE.format(name=name): at for name, at in lines.items()}
        places = np.concatenate([ends[rises, 0, axis], corners[:, 0, axis]])
        if np.ptp(structure.xyz[:, axis]) < _ON:
            places = structure.xyz[:1, axis]
        for name, at in (named or _found("XY"[axis], places)).items():
            members, walls = _lying(ends, axis, at), _lying(corners, axis, at)
            seen = np.concatenate([ends[members].reshape(-1, 3), corners[walls].reshape(-1, 3)])
            if len(seen) and (np.ptp(seen[:, 1 - axis]) > _ON or len(seen) == ends.size // 3):
                own = np.flatnonzero(members), np.flatnonzero(walls)
                views.append(View(name, np.eye(3)[[1 - axis, 2]], *own, across, frame.storeys))
    return views


def plans(structure: Structure) -> list[View]:
    """One for each level, with the sloping members that rise from it."""
    frame, ends = structure.framework, structure.xyz[structure.ends]
    grid, spans = frame.grid or GridLines(), np.diff(ends, axis=1)[:, 0]
    heights = ends[:, :, 2].min(axis=1)
    rise = np.abs(structure.axes[:, 2, 2])
    lying = (rise < 0.02) | ((rise < 0.75) & ~_braces_a_wall(structure, spans))
    named: dict[Words, float] = dict(frame.storeys.items())
    levels = named or _found("Z", heights[rise < 0.02]) or _found("Z", heights[lying])
    if not named and (np.ptp(structure.xyz[:, :2], axis=0) < _ON).any():
        return []
    names = sorted(levels, key=levels.__getitem__)
    if not named and lying.any():
        lying_at = {name: lying & (np.abs(heights - levels[name]) < _ON) for name in names}
        wide = [n for n in names if (np.ptp(ends[lying_at[n]], axis=(0, 1))[:2] > _ON).all()]
        names = wide[:1] if (rise[lying] > 0.02).all() else wide or names[:1]
    level = np.maximum(np.searchsorted([levels[n] for n in names], heights + _ON) - 1, 0)
    return [
        View(name, np.eye(3)[:2], members, np.empty(0, np.intp), grid.x, grid.y)
        for index, name in enumerate(names)
        if len(members := np.flatnonzero(lying & (level == index)))
    ]


def _braces_a_wall(structure: Structure, spans: Floats) -> Flags:
    braces = [m.is_truss or m.role is Role.BRACE for m in structure.framework.members]
    square: Flags = (np.abs(spans[:, :2]) < _ON).any(axis=1) & np.array(braces, bool)
    return square


def _lying(points: Floats, axis: int, at: float) -> Flags:
    lying: Flags = np.asarray((np.abs(points[:, :, axis] - at) < _ON).all(axis=1))
    return lying


def _found(axis: str, places: Floats) -> dict[Words, float]:
    places = np.unique(np.round(places))
    places = places[np.diff(places, prepend=-np.inf) > _ON][:_MOST_FOUND]
    return {f"{axis} = {figures(at + 0.0, 7)}": at for at in places.tolist()}
