"""What rests on what: the edges of the support graph, and the meetings of a frame's members.

A point load that lands within a panel is carried by a post there, of the wall type's end stud.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from typing import TypeAlias

import numpy as np
import shapely

from keiryo.calc.errors import KeyPath, Problems
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines
from keiryo.model.parts import SEAT, Bar, Bearer, Layout, Panel, Post
from keiryo.model.plan import TOLERANCE, Point, Point3, Segment
from keiryo.rules.members import Role

_NOTHING_BELOW = Text(
    "{place} の荷重を受ける壁・はり・柱が {storey} にありません。"
    "`walls`、`beams` または `columns` に加えてください。",
    "No wall, beam or column of {storey} carries the load at {place}. Add one to `walls`, `beams` "
    "or `columns`.",
)
_CIRCULAR = Text(
    "{storey} のはりが互いに支え合っています。端部に壁か柱を置いてください。",
    "Beams of {storey} rest on one another in a circle. Put a wall or a column under an end.",
)

Meetings: TypeAlias = Mapping[Point3, Sequence[Bar]]
"""For each end of a frame's members, the columns and beams that end there or pass through."""
_Place: TypeAlias = tuple[int, Point]
"""That of a post: the axis of its wall, and its point."""


@dataclass(frozen=True, eq=False)
class Supports:
    """What holds the parts that bear simply. The lowest storey's feet stand on the ground."""

    ends: Mapping[Bar, Sequence[Bar]]
    """What is under both seats of a beam, which is listed before any beam that it rests on."""
    feet: Mapping[Bar, Bar]
    """The post, column or beam under a post, a column or a strut."""
    posts: Mapping[tuple[Panel, Point], Post]
    """Those at the ends of each panel."""

    def needs_struts(self, beam: Bar) -> bool:
        """Whether an end lies above its post or column, or at another height than its beam."""
        return any(
            beam.head(seat) - holder.end[2] > SEAT
            if holder.is_upright
            else abs(beam.head(seat) - holder.head(seat)) > SEAT
            for seat, holder in zip(beam.seats, self.ends[beam], strict=True)
        )


def find_supports(
    layouts: Sequence[Layout], grid: GridLines, problems: Problems
) -> tuple[list[Layout], Supports]:
    """The layouts with their posts, from the top down."""
    ends: dict[Bar, Sequence[Bar]] = {}
    feet: dict[Bar, Bar] = {}
    posts: dict[tuple[Panel, Point], Post] = {}
    done: list[Layout] = []
    for layout in reversed(layouts):
        storey, above = _Storey(layout, grid, problems), done[0] if done else None
        standing = storey.under_storey(above) if above else {}
        standing |= storey.under_struts()
        resting = storey.under_beams()
        made = storey.posts()
        feet |= {bar: _resolved(holder, made) for bar, holder in standing.items()}
        ends |= {beam: [_resolved(one, made) for one in own] for beam, own in resting.items()}
        posts |= {(panel, post.foot): post for post in made.values() for panel in post.panels}
        done.insert(0, replace(layout, posts=list(made.values())))
    return done, Supports(ends, feet, posts)


def find_meetings(bars: Sequence[Bar]) -> Meetings:
    frame = [bar for bar in bars if bar.role is not Role.BRACE]
    found: dict[Point3, list[Bar]] = {end: [] for bar in bars for end in bar.corners}
    if not frame:
        return found
    points, lines = list(found), np.array([bar.corners for bar in frame], float)
    xyz = np.array(points, float)
    boxes = shapely.box(*lines[:, :, :2].min(axis=1).T - 1, *lines[:, :, :2].max(axis=1).T + 1)
    member, point = shapely.STRtree(np.asarray(shapely.points(xyz[:, :2]))).query(boxes)
    offsets, ways = xyz[point] - lines[member, 0], lines[member, 1] - lines[member, 0]
    shares = np.clip((offsets * ways).sum(axis=1) / (ways * ways).sum(axis=1), 0, 1)
    meets = np.abs(offsets - shares[:, None] * ways).max(axis=1) <= TOLERANCE
    for index, at in zip(member[meets].tolist(), point[meets].tolist(), strict=True):
        found[points[at]].append(frame[index])
    return found


def _resolved(holder: Bar | _Place, posts: Mapping[_Place, Post]) -> Bar:
    return holder if isinstance(holder, Bar) else posts[holder]


class _Storey:
    def __init__(self, layout: Layout, grid: GridLines, problems: Problems) -> None:
        self._layout, self._grid, self._problems = layout, grid, problems
        self._places = {(p.segment.axis, end) for p in layout.panels for end in p.segment.ends}
        self._struts = {bar.foot: bar for bar in layout.roof if bar.is_upright}

    def under_storey(self, above: Layout) -> dict[Bar, Bar | _Place]:
        """What holds its posts and columns. Its walls too must stand on something."""
        for part in (part for part in above.bearers if part.wall):
            if self._layout.lines.gaps(part.segment):
                self._refuse(part.segment, part.entry)
        axes: dict[Bar, int] = {post: post.panels[0].segment.axis for post in above.posts}
        found = {bar: self._under(bar, bar.foot, axes.get(bar)) for bar in above.uprights}
        return {bar: holder for bar, holder in found.items() if holder}

    def under_struts(self) -> dict[Bar, Bar | _Place]:
        found = {bar: self._under(bar, bar.foot, None) for bar in self._struts.values()}
        return {bar: holder for bar, holder in found.items() if holder}

    def under_beams(self) -> dict[Bar, list[Bar | _Place]]:
        roof = [bar for bar in self._layout.roof if not bar.is_upright]
        holders = {beam: [self._under_roof(beam, seat) for seat in beam.seats] for beam in roof}
        for beam in (beam for beam in self._layout.beams if not beam.joints):
            holders[beam] = [self._under(beam, seat, beam.segment.axis) for seat in beam.seats]
        found = {beam: [holder for holder in own if holder] for beam, own in holders.items()}
        order: TopologicalSorter[Bar] = TopologicalSorter(dict.fromkeys(found, ()))
        for beam, own in found.items():
            for holder in (holder for holder in own if holder in found):
                order.add(holder, beam)
        try:
            return {beam: found[beam] for beam in order.static_order()}
        except CycleError:
            self._problems.add(_CIRCULAR.format(storey=self._layout.level.id), "building", "beams")
            return found

    def posts(self) -> dict[_Place, Post]:
        level, made = self._layout.level, {}
        places = sorted(self._places, key=lambda at: (at[0], at[1][1 - at[0]], at[1][at[0]]))
        for number, (axis, point) in enumerate(places, 1):
            panels = sorted(self._layout.panels_at(point, axis), key=_precedence)
            own, top = panels[0], max(panel.head(point) for panel in panels)
            placed = f"{level.id}-P{number}", level, own.entry, own.instance, own.type.end_stud
            ends = (*point, level.bottom), (*point, top)
            depth = float(axis), 1.0 - axis, 0.0
            made[axis, point] = Post(
                *placed, Role.STUD, *ends, depth, is_upright=True, panels=tuple(panels)
            )
        return made

    def _under_roof(self, beam: Bar, seat: Point) -> Bar | _Place | None:
        """A strut, else what stands there, else another member of the roof."""
        layout = self._layout
        others = (bar for bar in layout.roof if bar is not beam and not bar.is_upright)
        other = next((bar for bar in others if bar.passes(seat)), None)
        if other and not (layout.lines.at(seat) or seat in layout.columns):
            return other
        return self._struts.get(seat) or self._under(beam, seat, None)

    def _under(self, part: Bar, point: Point, axis: int | None) -> Bar | _Place | None:
        """A column, else a panel, else a beam; of those along `axis` if there is a choice."""
        if column := self._layout.columns.get(point):
            return column

        def preference(bearer: Bearer) -> tuple[bool, bool, float, str]:
            segment = bearer.segment
            return isinstance(bearer, Bar), segment.axis != axis, -segment.length, bearer.mark

        # Simple beams that only end at the same point do not hold one another.
        stands = part.is_upright or part in self._layout.roof
        found = [
            bearer
            for bearer in self._layout.lines.at(point)
            if stands
            or isinstance(bearer, Panel)
            or bearer.joints
            or (bearer is not part and bearer.passes(point))
        ]
        if not found:
            self._refuse(Segment.between(point, point), part.entry)
            return None
        if isinstance(holder := min(found, key=preference), Bar):
            return holder
        self._places.add(place := (holder.segment.axis, point))
        return place

    def _refuse(self, place: Segment, entry: KeyPath) -> None:
        name, storey = self._grid.segment_name(place), self._layout.level.id
        self._problems.add(_NOTHING_BELOW.format(place=name, storey=storey), *entry)


def _precedence(panel: Panel) -> tuple[bool, float, str]:
    """Where two panels meet, the shear wall's end stud stands; of two, that held down less."""
    held = panel.type.hold_down
    return not panel.resists_shear, held.tension if held else 0.0, panel.mark
