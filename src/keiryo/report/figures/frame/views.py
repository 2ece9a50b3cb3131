"""Which plans and elevations show a frame, and each on paper.

A view has its lines and supports.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from keiryo.analysis.frame import Structure
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures
from keiryo.calc.text import Text, Words, join
from keiryo.frame.model import Flags, Floats, Indices
from keiryo.project.blocks.frame import Direction, EndForce, GridLines
from keiryo.report.figures.drawing import SMALL, Drawing, caption_width
from keiryo.report.figures.style import CENTRE_LINE, GREY, INK, LIGHT, PALE, THIN, WHITE, Pen
from keiryo.rules.members import Role

Lines: TypeAlias = Mapping[Words, float] | Mapping[str, float]
"""Named lines or levels, and where they are."""

_ON = 10.0
"""mm from a line or a level."""
_MOST_FOUND = 24
"""Lines or levels, where the input names none."""
_LINE = Text("{name} 通り", "line {name}")
_PLAN = Text("{name} 伏図", "plan of {name}")
_TURN, _TILT = np.radians(28), np.radians(24)


@dataclass(frozen=True, eq=False)
class View:
    name: Words
    basis: Floats
    """(2, 3): the directions that point right and up on the paper."""
    members: Indices
    walls: Indices
    across: Lines = field(default_factory=dict)
    """The named lines that it meets from left to right."""
    up: Lines = field(default_factory=dict)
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


def for_forces(structure: Structure, levels: Lines | None = None) -> list[View]:
    """The elevations, with other `levels` if given, and plans of the members that are in none."""
    shown = [
        replace(view, up=view.up if levels is None else levels) for view in elevations(structure)
    ]
    seen = np.concatenate([np.empty(0, np.intp), *(view.members for view in shown)])
    rest = (replace(v.without(seen), name=_PLAN.format(name=v.name)) for v in plans(structure))
    return [*shown, *(view for view in rest if len(view.members))] or [whole(structure)]


def covering(structure: Structure, levels: Lines | None = None) -> list[list[View]]:
    """Views that show every member, by their shape. One that adds no member is left out."""
    views, seen, kept = for_forces(structure, levels), set[int](), []
    for view in sorted(views, key=lambda view: -len(view.members)):
        if len(view.walls) or not seen.issuperset(view.members.tolist()):
            kept.append(view)
            seen.update(view.members.tolist())
    shown = (view for view in views if view in kept)
    return list(grouped(shown, partial(shape_of, structure)).values())


def shape_of(structure: Structure, view: View) -> Hashable:
    """Equal for views that have the same marks in the same places, in the same order."""
    frame = structure.framework
    nodes = np.append(structure.ends[view.members], structure.wall_corners[view.walls])
    marks = [frame.members[i].mark or frame.members[i].id for i in view.members]
    marks += [frame.walls[i].mark or frame.walls[i].id for i in view.walls]
    places = view.flat(structure.xyz[nodes.astype(np.intp)]).round().astype(int)
    return view.basis.tobytes(), places.tobytes(), tuple(marks)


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


WIDE, HALF, THIRD = 170.0, 84.0, 55.0
_MOST_PARTS = {THIRD: 5, HALF: 24}
_MEMBER, _BRACE = Pen(width=0.35), Pen(width=0.18)
_TALLEST = 190.0
_ROOM = 24.0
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
    """By default it takes the least share of the page that leaves room for the lettering."""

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
        typical = float(np.median(np.linalg.norm(sides[: len(view.members) or None], axis=1)))
        room = (_ROOM if len(view.members) else _ROOM / 2) / max(typical, 1.0)
        scales = {w: float(((w - _MARGIN, 0.55 * w) / extent).min()) for w in _MOST_PARTS}
        roomy = (w for w in scales if scales[w] >= 0.5 * room and len(sides) <= _MOST_PARTS[w])
        self.width = width or next(roomy, WIDE)
        most = float(((self.width - _MARGIN, _TALLEST) / extent).min())
        self.scale = min(scales.get(self.width, most), max(room, 25 / extent[1]))
        self.drawing = Drawing(self.width, _TALLEST, self.scale)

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
            self.drawing.polygon(corners, THIN, PALE, opacity=0.5)  # a moment may lie under it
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
        draw, reach = self.drawing, 7.0 if dimensions else 1.5
        for axis, named in enumerate((self.view.across, self.view.up)):
            lines = self._within(named, axis)
            out = np.eye(2)[1 - axis]
            for name, at in lines.items():
                start, end = self.low.copy(), self.high.copy()
                start[axis] = end[axis] = at
                if dimensions:
                    draw.line([start, end], CENTRE_LINE)
                shift = -(reach + 2.5 - axis) * out
                draw.label(start, name, toward=-out, shift=shift, colour=GREY)
            if dimensions:
                own = np.round(self.view.flat(self.structure.xyz[self.nodes])[:, axis])
                self._dimensions([*lines.values()] or own.tolist(), axis)

    def letter_member(
        self, index: int, name: Words, *values: Words, colour: str = INK, side: float = 0
    ) -> None:
        """Member `index` of the view. A diagonal is lettered off its middle, where braces cross.

        A short one has its values on a second line. A `side` of 1 is its left and −1 its right;
        by default the lettering is above it.
        """
        along, ends = self.directions[index], self.ends[index]
        # A space alone is too narrow to tell C1 8.36 from C18.36.
        named = join((name, ":" * bool(values)), "")
        lines = [join((named, *values), " ")]
        length = self.scale * float(np.linalg.norm(ends[1] - ends[0]))
        if values and SMALL * caption_width(lines[0], "ja") > 0.7 * length:
            lines = [join((named, *values[:-1]), " "), join(values[-1:])]
        if along.any():
            share = 0.27 if min(np.abs(along)) > 0.2 else 0.5
            above = side * np.sign(along @ (1, 1e-3)) or 1
            self.drawing.label_along(ends, *lines, side=above, share=share, colour=colour)

    def letter_wall(self, index: int, *lines: Words, colour: str = INK) -> None:
        self.drawing.label_inside(self.corners[index], *lines, colour=colour)

    def _within(self, lines: Lines, axis: int) -> dict[Words, float]:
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
