"""What holds the heads of a house's walls and columns sideways, and so how far they span."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

from keiryo.calc.check import Check, Status, declared, elsewhere, locate, unchecked
from keiryo.calc.errors import KeyPath
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.model import (
    Bar,
    BuildingModel,
    Layout,
    Lintel,
    Panel,
    Point,
    Post,
    Segment,
    Wall,
    WallPart,
    merged,
)
from keiryo.project.blocks.building.walls import Walls
from keiryo.project.context import Context
from keiryo.rules.members import Role
from keiryo.rules.shear_walls import HELD_HEAD, WIND_BEAM
from keiryo.rules.wall_framing import WIND_BEAM_ENDS

_BY_A_WIND_BEAM = Text("耐風ばりによる", "By a wind beam")
_FREE = Text(
    "床も耐風ばりも上階の壁もなく、頭部が支持されていません。",
    "No floor, wind beam or wall above holds its head.",
)
_FREE_FOOT = Text(
    "吹抜けのはりの上にあり、脚部が面外に支持されていません。床を加えるか、そのはりを下階の壁の"
    "開口のまぐさとして入力してください。",
    "It stands on a beam in a void, where nothing holds its foot sideways. Add a floor, or give "
    "that beam as the lintel of an opening in a wall below.",
)
_FREE_END = Text(
    "{place} で耐風ばりの端を支える床も直交壁もありません。壁をそこまで延ばして同じ耐風ばりを"
    "続けるか、直交壁を加えてください。",
    "No floor or cross wall holds the end of the wind beam at {place}. Run the wall on to one with "
    "the same wind beam, or add a cross wall.",
)
_FREE_COLUMN = Text(
    "頭部が横に支持されていません。床か、床に届く両方向のはりを加えてください。",
    "Nothing holds its head sideways. Add a floor, or beams to a floor in both directions.",
)


@dataclass(frozen=True, order=True, slots=True)
class StudSpan:
    length: float
    """Between supports."""
    loose: tuple[KeyPath, ...] = ()
    """The entries of the walls past whose heads it runs."""
    foot: float = 0.0
    """Z of its lower support."""

    @property
    def top(self) -> float:
        return self.foot + self.length


@dataclass(frozen=True, eq=False)
class Heads:
    context: Context
    model: BuildingModel
    _spans: dict[Panel | Bar, StudSpan] = field(default_factory=dict, init=False)
    _points: dict[WallPart, list[Point]] = field(default_factory=dict, init=False)

    def of_studs(self, part: WallPart) -> StudSpan:
        """That of the longest. At an opening, from the lowest support to the highest."""
        if part not in self._spans:
            spans = [self._of_stud(part, point, part.height) for point in self._samples(part)]
            self._spans[part] = max(spans) if isinstance(part, Panel) else _envelope(spans)
        return self._spans[part]

    def holds_head(self, part: WallPart) -> bool:
        """Whether a floor, a roof or a wind beam runs all along its top."""
        index, axis = part.level.index, part.segment.axis
        return not any(self._loose_wall(index, point, axis) for point in self._samples(part))

    def wind_beams(self, layout: Layout) -> Iterator[tuple[str, Segment]]:
        """The mark and the place of each span that is held at both ends."""
        spans = self._wind_beam_spans(layout)
        return ((mark, span) for mark, span in spans if not _free_ends(layout, span))

    def of_upright(self, bar: Bar) -> StudSpan:
        """A column too runs on through each level at which nothing holds it."""
        if bar not in self._spans:
            self._spans[bar] = (
                self._of_stud(bar.panels[0], bar.foot, bar.length)
                if isinstance(bar, Post)
                else self._of_column(bar)
            )
        return self._spans[bar]

    def _of_column(self, bar: Bar) -> StudSpan:
        below = above = bar
        while (other := self._column(below, -1)) and not self._is_column_held(other):
            below = other
        while not self._is_column_held(above) and (other := self._column(above, 1)):
            above = other
        passed = product(range(below.level.index, above.level.index), (0, 1))
        walls = filter(None, (self._wall_at(level, bar.foot, axis) for level, axis in passed))
        loose = tuple(block.entry for wall in walls for block in wall.blocks)
        return StudSpan(above.end[2] - below.start[2], loose, below.start[2])

    def _of_stud(self, panel: WallPart, point: Point, own: float) -> StudSpan:
        """A stud, of length `own` within its storey, runs on through each level that is loose."""
        axis, first = panel.segment.axis, panel.level.index
        last = first
        loose: list[Walls] = []
        while first and (wall := self._loose_wall(first - 1, point, axis)):
            first -= 1
            loose += wall.blocks
        while (wall := self._loose_wall(last, point, axis)) and self._wall_at(
            last + 1, point, axis
        ):
            last += 1
            loose += wall.blocks
        foot, top = self.model.levels[first], self.model.levels[last]
        head = panel.level.bottom + own if top is panel.level else top.head(point)
        return StudSpan(head - foot.bottom, tuple(block.entry for block in loose), foot.bottom)

    def checks(self) -> Iterator[Check]:
        """Of the walls that need a wind beam, or are said to have one; and of free columns."""
        for column in (bar for bar in self.model.bars if bar.role is Role.COLUMN):
            if not (column.joints or self._is_column_held(column) or self._column(column, 1)):
                yield from locate([unchecked(column.id, HELD_HEAD, _FREE_COLUMN)], column.entry)
        for layout in self.model.layouts:
            for part in (part for part in layout.bearers if isinstance(part, Panel | Lintel)):
                yield from locate(self._checks_of(part), part.entry)
            for mark, span in self._wind_beam_spans(layout):
                wall, _ = next(layout.lines.along(span))
                for end in _free_ends(layout, span):
                    why = _FREE_END.format(place=self.model.grid.point_name(end))
                    yield from locate([unchecked(mark, WIND_BEAM_ENDS, why)], wall.entry)

    def _checks_of(self, part: WallPart) -> Iterator[Check]:
        """A lintel that nothing holds spans between its jambs, so only a panel can be free."""
        said, index, axis = part.wall.blocks[0].wind_beam, part.level.index, part.segment.axis
        points = self._samples(part)
        bare = [point for point in points if not self._is_held(index, point, axis)]
        if bare and said is True:
            yield elsewhere(part.id, HELD_HEAD, _BY_A_WIND_BEAM)
        if isinstance(part, Lintel):
            return
        if index and any(self._stands_free(index, point, axis) for point in points):
            yield unchecked(part.id, HELD_HEAD, _FREE_FOOT)
        if not (said or all(self._wall_at(index + 1, point, axis) for point in bare)):
            check = declared(
                part.id, HELD_HEAD, None if said is None else False, WIND_BEAM.key, _FREE
            )
            if check.status is Status.UNCHECKED:
                check.note = _FREE + Text("", " ") + check.note
            yield check

    def _wind_beam_spans(self, layout: Layout) -> Iterator[tuple[str, Segment]]:
        """Walls that meet in line and name one mark have one beam, whatever their types."""
        walls = dict.fromkeys(part.wall for part in layout.bearers if part.wall)
        alike = grouped(walls, lambda wall: (wall.blocks[0].wind_beam, wall.segment.line))
        for (mark, (axis, at)), own in alike.items():
            if not isinstance(mark, str):
                continue
            crossings = (wall.segment.at for wall in walls if wall.segment.axis != axis)
            stops = [*layout.level.decked.lines(axis), *crossings]
            for extent in merged(wall.segment.extent for wall in own):
                whole = Segment(axis, at, extent)
                held = (stop for stop in stops if _holds_beam(layout, whole.point(stop), axis))
                spans = whole.divided(held)
                yield from ((mark, s) for s in spans if not layout.level.decked.contains(s.centre))

    def _loose_wall(self, level: int, point: Point, axis: int) -> Wall | None:
        """The wall whose head is there, if nothing holds it."""
        wall = None if self._is_held(level, point, axis) else self._wall_at(level, point, axis)
        return wall if wall and not self.context.assume(WIND_BEAM, *wall.blocks) else None

    def _is_held(self, level: int, point: Point, axis: int) -> bool:
        """By a floor, a roof or a cross wall."""
        layout = self.model.layouts[level]
        return layout.level.decked.contains(point) or bool(layout.panels_at(point, 1 - axis))

    def _stands_free(self, level: int, point: Point, axis: int) -> bool:
        """On a beam in a void, which is checked under gravity alone."""
        return not (self._is_held(level - 1, point, axis) or self._wall_at(level - 1, point, axis))

    def _is_column_held(self, column: Bar) -> bool:
        """By a floor or a roof, by walls or beams both ways, or by a wall and its wind beam."""
        layout, point = self.model.layouts[column.level.index], column.foot
        if any(deck.outline.contains(point) for deck in layout.level.decks):
            return True
        walls = filter(None, (self._wall_at(layout.level.index, point, axis) for axis in (0, 1)))
        return all(_is_strutted(layout, point, axis) for axis in (0, 1)) or any(
            self.context.assume(WIND_BEAM, *wall.blocks) for wall in walls
        )

    def _column(self, column: Bar, storeys_up: int) -> Bar | None:
        index, layouts = column.level.index + storeys_up, self.model.layouts
        return layouts[index].columns.get(column.foot) if 0 <= index < len(layouts) else None

    def _wall_at(self, level: int, point: Point, axis: int) -> Wall | None:
        parts = (
            part
            for own in self.model.layouts[level : level + 1]
            for part in own.lines.at(point, axis)
        )
        return next((part.wall for part in parts if part.wall), None)

    def _samples(self, part: WallPart) -> list[Point]:
        """One in each stretch along which the floors and walls of all storeys stay the same."""
        if part not in self._points:
            own = part.segment
            along = (other for layout in self.model.layouts for other, _ in layout.lines.along(own))
            ends = (end for other in along if other.wall for end in other.wall.segment.extent)
            stretches = own.divided([*self._edges[own.axis], *ends])
            self._points[part] = [stretch.centre for stretch in stretches]
        return self._points[part]

    @cached_property
    def _edges(self) -> list[set[float]]:
        """Along each axis: where a floor ends or a wall crosses."""
        model = self.model
        edges = [
            {at for level in model.levels for at in level.decked.lines(axis)} for axis in (0, 1)
        ]
        for panel in model.panels:
            edges[1 - panel.segment.axis].add(panel.segment.at)
        return edges


def _envelope(spans: Sequence[StudSpan]) -> StudSpan:
    foot, top = min(span.foot for span in spans), max(span.top for span in spans)
    loose = dict.fromkeys(entry for span in spans for entry in span.loose)
    return StudSpan(top - foot, tuple(loose), foot)


def _free_ends(layout: Layout, span: Segment) -> list[Point]:
    return [end for end in span.ends if not _holds_beam(layout, end, span.axis)]


def _holds_beam(layout: Layout, point: Point, axis: int) -> bool:
    """A floor does, and so does a cross wall that resists shear or leads to a floor."""
    decked = layout.level.decked
    walls = [part.wall.segment for part in layout.lines.at(point, 1 - axis) if part.wall]
    if decked.contains(point) or any(wall in layout.wall_lines for wall in walls):
        return True
    stretches = (own for wall in walls for own in wall.divided(decked.lines(wall.axis)))
    return any(decked.contains(end) for own in stretches for end in own.ends)


def _is_strutted(layout: Layout, point: Point, axis: int) -> bool:
    """Whether the beams in line along `axis` lead from there to a floor, or to a wall in line."""
    reached = pending = set(layout.lines.at(point, axis))
    while pending:
        ends = [end for part in pending for end in part.segment.ends]
        if any(isinstance(p, Panel) for p in pending) or any(
            map(layout.level.decked.contains, ends)
        ):
            return True
        pending = {part for end in ends for part in layout.lines.at(end, axis)} - reached
        reached = reached | pending
    return False
