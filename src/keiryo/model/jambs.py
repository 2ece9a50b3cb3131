"""The openings in the outer walls of a frame, with their posts, headers and sill rails."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from keiryo.calc.errors import InputError, Problem, Problems, spell
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines
from keiryo.model.levels import WallFace
from keiryo.model.parts import Bar, EndJoint, Layout
from keiryo.model.plan import (
    TOLERANCE,
    Interval,
    Point,
    Point3,
    Segment,
    gaps,
    is_near,
    overlap,
    within,
)
from keiryo.project.blocks.building.framing import Ends
from keiryo.project.blocks.building.model import Building
from keiryo.project.blocks.building.openings import LEAST_HEIGHT, FacadeOpenings
from keiryo.rules.members import Role

_PINNED = EndJoint.PINNED, EndJoint.PINNED

_STUD_WALLS = Text(
    "{storey} の外壁はたて枠壁です。その開口は `walls` に入力し、`storey` からこの階を外して"
    "ください。",
    "{storey} has stud walls, whose openings go under `walls`. Leave that storey out of `storey`.",
)
_OFF_THE_OUTLINE = Text(
    "{storey} の {place} に外壁はありません。`line`、`from`、`to` を外周の上にしてください。",
    "{storey} has no outer wall at {place}. Put `line`, `from` and `to` on its outline.",
)
_TOO_HIGH = Text(
    "{storey} の {place} では、まぐさがはり・屋根の下に納まりません。{most:.0f} mm 以下にして"
    "ください。",
    "At {place} in {storey} the header does not fit under the beam or the roof. Give at most "
    "{most:.0f} mm.",
)
_NO_POST = Text(
    "{storey} の {place} に柱がありません。そこに立てる方立の符号を入力してください。",
    "No column of {storey} stands at {place}. Give the mark of the post for that jamb.",
)
_NO_BEAM = Text(
    "{storey} の {place} に、方立の頭部を受けるはりがありません。その通りに `beams` を加えるか、"
    "開口を柱の位置に合わせてください。",
    "No beam of {storey} holds the head of the post at {place}. Add one to `beams` on that line, "
    "or move the jamb to a column.",
)
_TWO_POSTS = Text(
    "{storey} の {place} には、すでに方立 {mark} があります。同じ符号にしてください。",
    "The post {mark} already stands at {place} in {storey}. Give the same mark.",
)
_COLUMN_INSIDE = Text(
    "{name} が開口 {place} の中に立っています。柱を除くか、開口をその両側に分けてください。",
    "{name} stands in the opening {place}. Remove it, or make an opening on each side of it.",
)
_BRACE_ACROSS = Text(
    "筋かい {name} が開口 {place} を横切ります。筋かいか開口を別の区画に移してください。",
    "The brace {name} crosses the opening {place}. Move one of them to another bay.",
)
_OVERLAP = Text(
    "{storey} の {place} で {other} と重なっています。位置をずらすか、上下の間を {least:g} mm 以上"
    "あけてください。",
    "It overlaps {other} at {place} in {storey}. Move it aside, or leave {least:g} mm of wall "
    "between one and the other above it.",
)


@dataclass(frozen=True, eq=False)
class JambPost(Bar):
    """It stands under a beam without dividing it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Header(Bar):
    """It stands for the opening under it."""

    block: FacadeOpenings = field(repr=False)
    jambs: tuple[Bar, Bar]
    sill_rail: Bar | None

    @property
    def heights(self) -> Interval:
        """Z of the opening's foot and of its head."""
        return self.level.bottom + (self.block.sill or 0), self.start[2]

    @property
    def opening(self) -> list[Point3]:
        """Its corners."""
        return [*((*end, self.heights[0]) for end in self.line), self.end, self.start]

    @property
    def opening_area(self) -> float:
        return self.length * (self.heights[1] - self.heights[0])

    @property
    def rails(self) -> list[Bar]:
        """From the top down. The last carries the shutter or window."""
        return [self, self.sill_rail] if self.sill_rail else [self]

    def is_in_line_with(self, face: WallFace) -> bool:
        """Whether that lies in the opening, or above or below it."""
        return not face.is_step and bool(self.segment.shared_with(face.segment))


def headers(bars: Iterable[Bar]) -> list[Header]:
    return [bar for bar in bars if isinstance(bar, Header)]


def opening_at(face: WallFace, openings: Iterable[Header]) -> Header | None:
    """That which a face fills, once it is cut."""
    own = (each for each in openings if each.is_in_line_with(face))
    return next((each for each in own if each.heights[0] == face.bottom), None)


def cut_at_openings(face: WallFace, openings: Sequence[Header]) -> Iterator[WallFace]:
    """Into parts that are all wall or all opening."""
    own = [each for each in openings if each.segment.line == face.segment.line]
    jambs = [end for each in own for end in each.extent]
    # A zone of the wind may end a hair's breadth from a jamb.
    start, end = (
        next((jamb for jamb in jambs if abs(jamb - at) <= TOLERANCE), at)
        for at in face.segment.extent
    )
    if start == end:
        return
    for part in replace(face, segment=face.segment.part((start, end))).divided(jambs):
        edges = (z for each in own if each.is_in_line_with(part) for z in each.heights)
        heights = sorted({part.bottom, *edges})
        yield from (replace(part, bottom=low, tops=(high, high)) for low, high in pairwise(heights))
        yield replace(part, bottom=heights[-1])


def place_openings(
    building: Building, grid: GridLines, layout: Layout, problems: Problems
) -> list[Bar]:
    """Their members, once all the others of the storey are placed."""
    placer = _Placer(building, grid, layout)
    for block in building.facade.openings if building.facade else ():
        with problems.at(*block.entry):
            segments = grid.segments(block) if grid.has(block.storey, layout.level.index) else ()
            for instance, segment in enumerate(segments):
                placer.add(block, instance, segment)
    for header in headers(placer.rails):
        for message in _obstacles(header, [*layout.members, *placer.posts.values()], grid):
            problems.add(message, *header.entry)
    return [*placer.posts.values(), *placer.rails]


class _Placer:
    def __init__(self, building: Building, grid: GridLines, layout: Layout) -> None:
        self._marks, self._grid, self._layout = building.marks, grid, layout
        self._level = layout.level
        self.posts: dict[Point, Bar] = {}
        self.rails: list[Bar] = []

    def add(self, block: FacadeOpenings, instance: int, segment: Segment) -> None:
        level = self._level
        self._refuse_unless_in_a_wall(segment)
        self._refuse_overlaps(block, segment)
        near, far = (self._jamb(block, instance, end, segment.axis) for end in segment.ends)
        most = min(near.end[2], far.end[2], *self._tops(segment)) - level.bottom - LEAST_HEIGHT
        if block.head > most:
            raise self._fault(_TOO_HIGH, segment, "head", most=most // 1)

        def rail(mark: str, height: float) -> Bar:
            name = f"{level.id}/{self._grid.segment_name(segment)}@{height:g}"
            start, end = ((*point, level.bottom + height) for point in segment.ends)
            placed = name, level, block.entry, instance, mark, Role.GIRT
            return Bar(*placed, start, end, joints=_PINNED)

        sill = rail(block.sill_rail or block.header, block.sill) if block.sill else None
        head = vars(rail(block.header, block.head))
        self.rails += Header(**head, block=block, jambs=(near, far), sill_rail=sill).rails

    def _jamb(self, block: FacadeOpenings, instance: int, point: Point, axis: int) -> Bar:
        level, place = self._level, Segment.between(point, point)
        if column := self._layout.columns.get(point):
            return column
        if post := self.posts.get(point):
            if block.post not in (None, post.mark):
                raise self._fault(_TWO_POSTS, place, "post", mark=post.mark)
            return post
        if block.post is None:
            raise self._fault(_NO_POST, place, "post")
        design = self._marks.get(block.post)
        head = EndJoint.RIGID if design and design.ends is Ends.RIGID else EndJoint.PINNED
        name, joints = self._grid.point_name(point), (head if level.index else EndJoint.BASE, head)
        placed = f"{level.id}/{name}", level, block.entry, instance, block.post, Role.COLUMN
        ends = (*point, level.bottom), self._under_beam(point, axis)
        across = float(axis), 1.0 - axis, 0.0
        self.posts[point] = JambPost(*placed, *ends, across, joints, is_upright=True)
        return self.posts[point]

    def _under_beam(self, point: Point, axis: int) -> Point3:
        """The joint that is there already, if there is one."""
        beams = self._layout.lines.at(point, axis) or self._layout.lines.at(point)
        if not beams:
            raise self._fault(_NO_BEAM, Segment.between(point, point))
        top = (*point, min(beam.head(point) for beam in beams))
        joints = (end for bar in self._layout.members for end in bar.corners)
        return next((end for end in joints if is_near(end, top)), top)

    def _tops(self, segment: Segment) -> Iterator[float]:
        """Of the wall along it, and of the beams in that wall."""
        for face in self._level.wall_faces([segment.extent] * 2):
            yield from face.tops if not face.is_step and segment.shared_with(face.segment) else ()
        for beam, part in self._layout.lines.along(segment):
            yield from map(beam.head, part.ends)

    def _refuse_unless_in_a_wall(self, segment: Segment) -> None:
        if not self._layout.is_framed:
            raise self._fault(_STUD_WALLS, segment, "storey")
        sides = [side.segment for side in self._level.enclosed.sides]
        if outside := gaps(segment, sides):
            raise self._fault(_OFF_THE_OUTLINE, outside[0])

    def _refuse_overlaps(self, block: FacadeOpenings, segment: Segment) -> None:
        for other in headers(self.rails):
            shared, theirs = segment.shared_with(other.segment), other.block
            apart = max((block.sill or 0) - theirs.head, (theirs.sill or 0) - block.head)
            if shared and apart < LEAST_HEIGHT:
                name = spell(other.entry[1:])
                raise self._fault(_OVERLAP, segment.part(shared), other=name, least=LEAST_HEIGHT)

    def _fault(self, message: Text, place: Segment, *keys: str, **values: object) -> InputError:
        names = {"storey": self._level.id, "place": self._grid.segment_name(place)}
        return InputError(Problem(message.format(**names, **values), keys))


def _obstacles(header: Header, bars: Iterable[Bar], grid: GridLines) -> Iterator[Text]:
    segment = header.segment
    axis, place = segment.axis, grid.segment_name(segment)
    for bar in bars:
        if not (bar.is_upright and bar.start[1 - axis] == segment.at == bar.end[1 - axis]):
            continue
        if bar.role is Role.BRACE and _crosses(bar, header):
            yield _BRACE_ACROSS.format(name=bar.id, place=place)
        elif bar.role is Role.COLUMN and within(bar.start[axis], segment.extent, -TOLERANCE):
            yield _COLUMN_INSIDE.format(name=bar.id, place=place)


def _crosses(brace: Bar, header: Header) -> bool:
    shared = brace.segment.shared_with(header.segment)
    if shared is None:
        return False
    low, high = sorted(map(brace.head, header.segment.part(shared).ends))
    return overlap((low, high), header.heights) is not None
