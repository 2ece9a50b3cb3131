"""Which plans and elevations show a frame, and each on paper.

A view has its lines and supports, and lettering that does not collide.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from math import atan2, degrees

import numpy as np

from keiryo.analysis.frame import Structure
from keiryo.calc.notation import figures
from keiryo.calc.text import Text, Words
from keiryo.frame.model import Flags, Floats, Indices
from keiryo.project.blocks.frame import Direction, EndForce, GridLines
from keiryo.report.figures.drawing import Drawing, caption_width
from keiryo.report.figures.style import CENTRE_LINE, GREY, INK, LIGHT, PALE, THIN, WHITE, Pen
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
    # A header lies between the levels, and the elevation of its grid line shows it.
    girts = np.array([member.role is Role.GIRT for member in frame.members], bool)
    for axis, lines in enumerate((grid.x, grid.y)):
        for at in lines.values():
            lying &= ~(girts & _lying(ends, axis, at))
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


WIDE, HALF = 170.0, 84.0
TYPE = 2.0
_MEMBER, _BRACE = Pen(width=0.35), Pen(width=0.18)
_TALLEST = 190.0
_ROOM = 30.0
"""mm on paper that a typical member needs for its lettering."""
_MARGIN = 18.0

_FIXED = [(-1.6, 0), (1.6, 0), (1.6, -1.0), (-1.6, -1.0)]
_PINNED = [(0, 0), (1.2, -2.0), (-1.2, -2.0)]
_ROLLING = [(-1.5, -2.6), (1.5, -2.6)]
_SPRING = [
    (0, 0),
    (0, -0.4),
    (0.9, -0.8),
    (-0.9, -1.4),
    (0.9, -2.0),
    (0, -2.4),
    (-1.3, -2.4),
    (1.3, -2.4),
]


class Canvas:
    """By default it takes half the page's width, if that leaves room for the lettering."""

    def __init__(self, structure: Structure, view: View, width: float | None = None) -> None:
        self.structure, self.view = structure, view
        self.ends: Floats = view.flat(structure.xyz[structure.ends[view.members]])
        self.corners: Floats = view.flat(structure.xyz[structure.wall_corners[view.walls]])
        self._background = view.flat(structure.xyz[structure.ends[view.background]])
        points = np.vstack([p.reshape(-1, 2) for p in (self.ends, self.corners, self._background)])
        self.low, self.high = points.min(axis=0), points.max(axis=0)
        extent = np.maximum(self.high - self.low, 1.0)
        sides = np.vstack(
            [np.diff(self.ends, axis=1)[:, 0], self.corners[:, 2] - self.corners[:, 0]]
        )
        typical = float(np.median(np.linalg.norm(sides, axis=1)))
        half = float(((HALF - _MARGIN, 65.0) / extent).min())
        room = _ROOM if len(view.members) else _ROOM / 2
        self.width = width or (HALF if half * typical >= 0.65 * room else WIDE)
        most = float(((self.width - _MARGIN, _TALLEST) / extent).min())
        wanted = max(room / max(typical, 1.0), 70 / extent[1])
        self.scale = half if self.width == HALF else min(most, wanted)
        self.drawing = Drawing(self.width, _TALLEST, self.scale)
        self._boxes = np.empty((0, 4))
        self._lettered: dict[Words, list[Floats]] = {}

    @cached_property
    def directions(self) -> Floats:
        """Of each member on paper."""
        spans = self.ends[:, 1] - self.ends[:, 0]
        directions: Floats = spans / np.maximum(np.linalg.norm(spans, axis=1, keepdims=True), 1e-9)
        return directions

    @cached_property
    def nodes(self) -> Indices:
        structure, view = self.structure, self.view
        elements = structure.model.elements.nodes[np.isin(structure.member_of, view.members)]
        return np.union1d(elements, structure.wall_corners[view.walls])

    def frame(self, colours: Sequence[str] | None = None, pen: Pen | None = None) -> None:
        """Walls, members, pins and supports. `colours` has one for each member in the view."""
        members = [self.structure.framework.members[index] for index in self.view.members]
        self.drawing.lines(self._background, Pen(LIGHT))
        for corners in self.corners:
            self.drawing.polygon(corners, THIN, PALE)
        runs: dict[Pen, list[Floats]] = {}
        for index, (member, ends) in enumerate(zip(members, self.ends, strict=True)):
            own = pen or (_BRACE if member.is_truss else _MEMBER)
            runs.setdefault(Pen(colours[index], 2 * own.width) if colours else own, []).append(ends)
        for own, lines in runs.items():
            self.drawing.lines(lines, own)
        if pen is None and self.scale * np.ptp(self.ends, axis=1).max(initial=0) > 12:
            for member, ends, along in zip(members, self.ends, self.directions, strict=True):
                for end, released, sense in zip(ends, member.releases, (1, -1), strict=True):
                    if EndForce.MX in released and not member.is_truss:
                        self.drawing.dot(end, 0.5, WHITE, THIN, shift=1.3 * sense * along)
        if self.view.is_plan:
            self._columns()
        else:
            self._supports()

    def axes(self, *, dimensions: bool = False) -> None:
        """The named lines, or with `dimensions` the spacing of the nodes where there are none."""
        draw, reach = self.drawing, 7.0 if dimensions else 3.0
        for axis, named in enumerate((self.view.across, self.view.up)):
            lines = self._within(named, axis)
            out = np.eye(2)[1 - axis]
            for name, at in lines.items():
                start, end = self.low.copy(), self.high.copy()
                start[axis] = end[axis] = at
                if dimensions:
                    draw.line([start, end], CENTRE_LINE)
                shift = -(reach + 4 - 1.5 * axis) * out
                draw.text(
                    start,
                    name,
                    shift=shift,
                    size=TYPE,
                    anchor="end" if axis else "middle",
                    colour=GREY,
                )
            if dimensions:
                own = np.round(self.view.flat(self.structure.xyz[self.nodes])[:, axis])
                self._dimensions([*lines.values()] or own.tolist(), axis)

    def letter(
        self,
        at: Floats,
        caption: Words,
        along: Floats,
        side: float = 1,
        colour: str = INK,
        *,
        end: int = 0,
    ) -> None:
        """Beside a member that runs `along`: on its left for a `side` of 1, and as near as fits.

        The lettering starts at `at` for an `end` of 1, ends there for −1, and is else centred.
        At a joint, equal values are lettered once.
        Where there is no room it is left out, so the important should be lettered first.
        """
        near = self._lettered.setdefault(caption, [])
        if end and any(np.hypot(*(at - other)) * self.scale < 8 for other in near):
            return
        near.append(at)
        length = TYPE * max(caption_width(caption, "ja"), caption_width(caption, "en"))
        left = np.array([-along[1], along[0]])
        half = (np.abs(along) * length + np.abs(left) * TYPE) / 2
        if min(np.abs(along)) > 0.2:
            half *= 0.7
        base = end * (length / 2 + 1.2) * along
        slides = (0, 1, 2) if end else (0, 1, -1, 2, -2)
        shifts = np.array(
            [
                base + (end or 1) * slide * (length / 2 + 1) * along + side * out * TYPE * left
                for slide in slides
                for out in (0.8, -0.8, 1.9)
            ]
        )
        centres = at * self.scale + shifts
        gaps = np.abs(centres[:, None] - self._boxes[:, :2]) - self._boxes[:, 2:] - half
        for index in np.flatnonzero((gaps.max(axis=2) > 0).all(axis=1))[:1]:
            angle = (degrees(atan2(along[1], along[0])) + 89.9) % 180 - 89.9
            self._boxes = np.vstack([self._boxes, [*centres[index], *half]])
            self.drawing.text(
                at,
                caption,
                shift=shifts[index],
                size=TYPE,
                angle=round(angle, 1),
                colour=colour,
                halo=True,
            )

    def letter_member(self, index: int, caption: Words, colour: str = INK, side: float = 1) -> None:
        """Member `index` of the view. A diagonal is lettered off its middle, where braces cross."""
        along = self.directions[index]
        share = 0.3 if min(np.abs(along)) > 0.2 else 0.5
        start, end = self.ends[index]
        if along.any():
            upper = 1 if along @ (1, 1e-3) > 0 else -1
            self.letter(start + share * (end - start), caption, along, side * upper, colour)

    def letter_wall(self, index: int, caption: Words, colour: str = INK) -> None:
        self.letter(self.corners[index].mean(axis=0), caption, np.array([1.0, 0.0]), 1, colour)

    def _within(self, lines: Mapping[str, float], axis: int) -> dict[str, float]:
        return {n: at for n, at in lines.items() if self.low[axis] - 10 < at < self.high[axis] + 10}

    def _dimensions(self, places: list[float], axis: int) -> None:
        kept = [float(self.low[axis])]
        for at in sorted(places):
            if min(at - kept[-1], self.high[axis] - at) * self.scale > 7:
                kept.append(at)
        for pair in pairwise([*kept, self.high[axis]]):
            start, end = self.low.copy(), self.low.copy()
            start[axis], end[axis] = pair
            if (pair[1] - pair[0]) * self.scale > 3:
                self.drawing.dimension(start, end, (-7.5, 5.0)[axis], f"{pair[1] - pair[0]:.0f}")

    def _columns(self) -> None:
        structure = self.structure
        standing = np.abs(structure.model.axes[:, 2, 2]) > 0.95
        for node in np.intersect1d(self.nodes, structure.model.elements.nodes[standing]):
            square = 0.6 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
            self.drawing.glyph(self.view.flat(structure.xyz[node]), square, None, INK)

    def _supports(self) -> None:
        z, draw = self.structure.xyz[self.nodes, 2], self.drawing
        # In a model of walls alone, the upper supports only stand for the studs.
        shown = set(self.nodes[(z == z.min()) | bool(self.structure.members)].tolist())
        for name, support in self.structure.supports.items():
            if (node := self.structure.nodes[name]) not in shown:
                continue
            at, held = self.view.flat(self.structure.xyz[node]), support.held
            turning = Direction.RX if abs(self.view.basis[0, 1]) > 0.9 else Direction.RY
            sliding = Direction.Y if turning is Direction.RX else Direction.X
            if turning in held and sliding in held:
                draw.glyph(at, _FIXED, THIN, GREY)
            elif any(support.springs):
                draw.glyph(at, _SPRING, Pen(width=0.2), closed=False)
            elif held:
                draw.glyph(at, _PINNED, Pen(width=0.2), WHITE)
                if sliding not in held:
                    draw.glyph(at, _ROLLING, Pen(width=0.2), closed=False)
