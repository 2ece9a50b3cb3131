"""Places the columns, beams and braces of a storey."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count, pairwise, product

from keiryo.calc.errors import InputError, Problem, Problems
from keiryo.calc.text import Text
from keiryo.model.framed import Framed, is_stiff
from keiryo.model.grid import GridLines
from keiryo.model.levels import Level
from keiryo.model.parts import Bar, EndJoint, Panel, Run
from keiryo.model.plan import TOLERANCE, Point, Point3, Segment, stations, within
from keiryo.model.trimmers import trimmers
from keiryo.project.blocks.building.framing import (
    Beams,
    Braces,
    Columns,
    DeckBraces,
    Ends,
    FreeEnd,
    Pattern,
)
from keiryo.project.blocks.building.model import Building
from keiryo.project.blocks.building.places import Axis
from keiryo.rules.members import Role

_PINNED = EndJoint.PINNED, EndJoint.PINNED
_ONE_JOINT = 20.0
"""Heights closer than this, in mm, are the same joint: typed slopes seldom meet exactly."""

_OUTSIDE = Text(
    "{name} は {storey} の床・屋根の範囲の外にあります。つなぎ材であれば、両端に柱を"
    "加えてください。",
    "{name} lies outside the floors and roofs of {storey}. If it is a tie, put a column at each "
    "end.",
)
_NO_ROOT = Text(
    "片持ちばりには、根元と控えの 2 点の支持が必要です。はりを、壁・柱・先に入力したはりの上を"
    "越えて控えまで延ばしてください。",
    "A cantilever needs two supports, at its root and at its tail. Run the beam back over a wall, "
    "a column or a beam that is listed before it.",
)
_IN_A_FRAME = Text(
    "骨組のはりは、符号を `ends: rigid` とすれば片持ちになります。このキーを削除してください。",
    "A beam of a frame cantilevers where its mark has `ends: rigid`. Remove this key.",
)
_RIGID_ALREADY = Text(
    "たて枠壁のある {storey} の床・屋根は剛床とするため、水平ブレースに力は生じず、検定できません。"
    "`storey` からこの階を外してください。",
    "On top of {storey}, which has stud walls, floors and roofs are rigid, so these braces would "
    "take nothing and go unchecked. Leave that storey out of `storey`.",
)


class MemberPlacer:
    """Members that bear simply are numbered. A frame's are named by place."""

    def __init__(self, building: Building, grid: GridLines, level: Level, framed: Framed) -> None:
        self._building, self._grid, self._level, self._framed = building, grid, level, framed
        self._columns: dict[tuple[int, float], list[float]] = {}
        self._beams: list[Segment] = []
        self._simple: list[Segment] = []

    def columns(self, problems: Problems) -> list[Bar]:
        found: list[Bar] = []
        numbers = count(1)
        for block in self._building.columns:
            with problems.at(*block.entry):
                points = self._grid.points(block) if self._has(block.storey) else ()
                for instance, point in enumerate(points):
                    found.append(self._column(block, instance, point, numbers))
        return found

    def beams(
        self, panels: Sequence[Panel], lintels: Sequence[Bar], problems: Problems
    ) -> list[Bar]:
        """After the columns. Those of a house are numbered on from its `lintels`."""
        found: list[Bar] = []
        simple = partial(self._simple_beams, panels, count(len(lintels) + 1))
        self._simple += (lintel.segment for lintel in lintels)

        def place(run: Run) -> Iterator[Bar]:
            for part, is_framed in self._parts(run):
                yield from (self._frame_beams if is_framed else simple)(part)

        for block in self._building.beams:
            with problems.at(*block.entry):
                segments = self._grid.segments(block) if self._has(block.storey) else ()
                for instance, segment in enumerate(segments):
                    free = self._free_ends(block, segment.axis)
                    found += place(Run(block.entry, instance, block.mark, segment, free))
        for run in trimmers(self._level, [*panels, *lintels, *found], self._grid, problems):
            found += place(run)
        return found

    def braces(self, problems: Problems) -> list[Bar]:
        found: list[Bar] = []
        for block in self._building.braces:
            with problems.at(*block.entry):
                segments = self._grid.segments(block) if self._has(block.storey) else ()
                for instance, segment in enumerate(segments):
                    found += self._wall_braces(block, instance, segment)
        for crosses in self._building.deck_braces:
            with problems.at(*crosses.entry):
                found += self._deck_braces(crosses) if self._has(crosses.storey) else ()
        return found

    def _column(self, block: Columns, instance: int, point: Point, numbers: Iterator[int]) -> Bar:
        level = self._level
        for axis in (0, 1):
            self._columns.setdefault((axis, point[1 - axis]), []).append(point[axis])
        if self._framed.is_whole or point in self._framed.columns:
            design = self._building.marks.get(block.mark)
            head = EndJoint.PINNED if design and design.ends is Ends.PINNED else EndJoint.RIGID
            name, top = f"{level.id}/{self._grid.point_name(point)}", self._head(point)
            joints = head if level.index else EndJoint.BASE, head
        else:
            name, top, joints = f"{level.id}-C{next(numbers)}", (*point, level.head(point)), None
        depth: Point3 = (1, 0, 0) if block.depth_along is Axis.X else (0, 1, 0)
        placed = name, level, block.entry, instance, block.mark, Role.COLUMN
        return Bar(*placed, (*point, level.bottom), top, depth, joints, is_upright=True)

    def _parts(self, run: Run) -> list[tuple[Run, bool]]:
        """With whether each belongs to the frame."""
        spans = run.segment.divided(self._columns.get(run.segment.line, ()))
        is_framed = self._framed.is_whole or is_stiff(self._building.marks.get(run.mark))
        if is_framed or not any(span in self._framed.beams for span in spans):
            return [(run, is_framed)]
        return [(run._replace(segment=span), span in self._framed.beams) for span in spans]

    def _simple_beams(
        self, panels: Sequence[Panel], numbers: Iterator[int], run: Run
    ) -> Iterator[Bar]:
        """It is cut over each column and cross wall, but for that which a cantilever passes."""
        level, segment = self._level, run.segment
        across = (panel.segment for panel in panels if panel.segment.axis != segment.axis)
        walls = [wall.at for wall in across if within(segment.at, wall.extent)]
        supports = [*walls, *self._columns.get(segment.line, ())]
        beams = (beam for beam in (*self._simple, *self._beams) if beam.axis != segment.axis)
        roots = [*supports, *(beam.at for beam in beams if within(segment.at, beam.extent))]
        self._simple.append(segment)
        for part, seats in _spans(segment, supports, roots, run.free):
            placed = f"{level.id}-B{next(numbers)}", level, run.entry, run.instance, run.mark
            bears_at = None if seats == part else seats.ends
            yield Bar(*placed, Role.BEAM, *level.ends_under_head(part), bears_at=bears_at)

    def _frame_beams(self, run: Run) -> Iterator[Bar]:
        """It is divided at columns, at beams listed before it, and where the roof bends."""
        level, segment, design = self._level, run.segment, self._building.marks.get(run.mark)
        if any(run.free):
            raise InputError(Problem(_IN_A_FRAME, ("cantilever",)))
        across = (beam for beam in self._beams if beam.axis != segment.axis)
        supports = [beam.at for beam in across if within(segment.at, beam.extent, -TOLERANCE)]
        supports += self._columns.get(segment.line, ())
        ridges = level.ridges(segment) + [at for at in level.bends(segment) if at not in supports]
        # Among stud walls a frame is level, and stays under the ceiling.
        ridges = ridges if self._framed.is_whole else []
        runs_on = design and design.continuous
        own = EndJoint.RIGID if design and design.ends is Ends.RIGID else EndJoint.PINNED

        def joint(along: float) -> EndJoint:
            if along in segment.extent:
                return own
            if along in ridges:
                is_hinged = along in supports and own is EndJoint.PINNED and not runs_on
                return own if is_hinged else EndJoint.RIDGE
            return EndJoint.THROUGH if runs_on else own

        self._beams.append(segment)
        for part in segment.divided([*supports, *ridges]):
            name = f"{level.id}/{self._grid.segment_name(part)}"
            ends, (start, end) = self._on_surface(name, *part.ends), part.extent
            placed = name, level, run.entry, run.instance, run.mark, Role.BEAM
            yield Bar(*placed, *ends, joints=(joint(start), joint(end)))

    def _wall_braces(self, block: Braces, instance: int, segment: Segment) -> Iterator[Bar]:
        level, grid, axis = self._level, self._grid, segment.axis
        near, far = segment.ends
        if grid.position(block.start, axis) > grid.position(block.end, axis):
            near, far = far, near
        rising, falling = [(near, far)], [(far, near)]
        diagonals = {Pattern.RISING: rising, Pattern.FALLING: falling}.get(block.pattern)
        for foot, head in diagonals or rising + falling:
            way = "^".join(grid.name(point[axis], axis) for point in (foot, head))
            name = f"{level.id}/{grid.name(segment.at, 1 - axis)}/{way}"
            placed = name, level, block.entry, instance, block.mark, Role.BRACE
            ends = (*foot, level.bottom), self._head(head)
            yield Bar(*placed, *ends, joints=_PINNED, is_upright=True)

    def _deck_braces(self, block: DeckBraces) -> Iterator[Bar]:
        """A bay that a ridge runs through has a cross on each slope."""
        level, grid = self._level, self._grid
        if not self._framed.is_whole:
            raise InputError(_RIGID_ALREADY.format(storey=level.id))
        bay = grid.rectangle(block.x, block.y)
        ridges = [ridge for deck in level.decks if deck.bay & bay for ridge in deck.ridges]
        xs, ys = (
            stations((ridge.at for ridge in ridges if ridge.axis != axis), bay.bounds[axis])
            for axis in (0, 1)
        )
        for (left, right), (low, high) in product(pairwise(xs), pairwise(ys)):
            for start, end in (((left, low), (right, high)), ((left, high), (right, low))):
                name = f"{level.id}/{grid.point_name(start)}~{grid.point_name(end)}"
                placed = name, level, block.entry, 0, block.mark, Role.BRACE
                yield Bar(*placed, *self._on_surface(name, start, end), joints=_PINNED)

    def _free_ends(self, block: Beams, axis: int) -> tuple[bool, bool]:
        start, end = (
            block.cantilever in (own, FreeEnd.BOTH) for own in (FreeEnd.START, FreeEnd.END)
        )
        is_forwards = self._grid.position(block.start, axis) < self._grid.position(block.end, axis)
        return (start, end) if is_forwards else (end, start)

    def _head(self, point: Point) -> Point3:
        """A column stops at the floor of a storey above it, and otherwise at the highest roof."""
        level = self._level
        if not self._framed.is_whole:
            return (*point, level.head(point))
        if level.sheltered.contains(point):
            return (*point, level.top)
        roofs = [deck.height(point) for deck in level.decks if deck.bay.contains(point)]
        return (*point, max(roofs) if roofs else level.surface(point))

    def _on_surface(self, name: str, start: Point, end: Point) -> tuple[Point3, Point3]:
        level = self._level
        centre = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        deck = level.deck_at(centre)
        is_tie = all(map(self._is_held, (start, end)))
        if deck is None and not (level.plan.contains(centre) or is_tie):
            raise InputError(_OUTSIDE.format(name=name, storey=level.id))
        if not self._framed.is_whole:
            return self._head(start), self._head(end)

        def under_it(point: Point) -> Point3:
            z, head = deck.height(point) if deck else level.top, self._head(point)
            return head if abs(z - head[2]) < _ONE_JOINT else (*point, z)

        return under_it(start), under_it(end)

    def _is_held(self, point: Point) -> bool:
        """By a column, or by a beam that is placed already and runs on past it."""
        passing = (beam.contains(point) and point not in beam.ends for beam in self._beams)
        return point[0] in self._columns.get((0, point[1]), ()) or any(passing)

    def _has(self, storeys: Sequence[str]) -> bool:
        return self._grid.has(storeys, self._level.index)


def _spans(
    beam: Segment, supports: Sequence[float], roots: Sequence[float], free: tuple[bool, bool]
) -> Iterator[tuple[Segment, Segment]]:
    """Each length of a beam, and the part of it between its seats."""
    places = stations(roots, beam.extent)
    held = places[free[0] : len(places) - free[1]]
    if len(held) < 2:
        raise InputError(Problem(_NO_ROOT, ("cantilever",)))
    tips = {held[0]: places[0], held[-1]: places[-1]}
    for span in beam.part((held[0], held[-1])).divided(supports):
        start, end = (tips.get(at, at) for at in span.extent)
        yield beam.part((start, end)), span
