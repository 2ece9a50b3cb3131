"""Places the walls, beams and columns of a steel house, storey by storey."""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from keiryo.calc.errors import InputError, KeyPath, Problems, at
from keiryo.calc.text import Text
from keiryo.design.building.clashes import Footprint, refuse_clashes
from keiryo.design.building.geometry import Level
from keiryo.design.building.grid import look_up
from keiryo.design.building.house.layout import Column, Layout, Panel, Span, Wall
from keiryo.design.building.job import Job
from keiryo.design.building.plan import (
    SQUARE_METRE,
    Interval,
    Point,
    Run,
    middle,
    stations,
    within,
)
from keiryo.project.blocks.building.framing import Ends
from keiryo.project.blocks.building.walls import Walls

_OUTSIDE_WALL = Text("開口が壁の範囲の外に出ています。", "The opening runs outside its wall.")
_OPENINGS_OVERLAP = Text(
    "開口どうしが重なるか接しています。1 つの開口にまとめるか、間に端部たて枠の幅以上の壁を残して"
    "ください。",
    "Two openings overlap or touch. Make them one, or leave between them at least the width of an "
    "end stud.",
)
_TOO_NARROW = Text(
    "開口の幅が端部たて枠の幅より狭くなっています。単位を確かめてください。",
    "An opening is narrower than an end stud. Check the units.",
)
_NO_LINTEL = Text(
    "開口のある壁には、まぐさの符号 `lintel` を入力してください。",
    "Give `lintel`, the mark of the lintels, for a wall with openings.",
)
_OUTSIDE_PLAN = Text(
    "{place} は {storey} の床・屋根の範囲の外にあります。",
    "{place} lies outside the floors and roofs of {storey}.",
)
_ALL_PINNED = Text(
    "スチールハウスの柱とはりは両端ピンで計算します。剛接合、通しばり、固定柱脚は使えません。",
    "The columns and beams of a steel house are pinned at both ends. They cannot be rigid, "
    "continuous or fixed.",
)
_NO_OUTER_WALL = Text(
    "{storey} の外周 {place} に壁がありません。外壁の重量と風圧力を受ける壁（開口を含む）を加えて"
    "ください。屋外の部分であれば、その床を `outside`、屋根を `free_standing` とします。",
    "{storey} has no wall on its outline at {place}. Add the wall, with its openings, that takes "
    "the wind there. For a part that is out of doors, make its floor `outside` or its roof "
    "`free_standing`.",
)


def lay_out_house(job: Job) -> list[Layout]:
    problems = Problems()
    for name, mark in job.marks.items():
        design = mark.design
        rigid = {
            "ends": design.ends is Ends.RIGID,
            "continuous": design.continuous,
            "base": design.base.fixity is Ends.RIGID,
        }
        for key in (key for key, asked in rigid.items() if asked):
            problems.add(_ALL_PINNED, "marks", name, key)
    layouts = [_Planner(job, level).plan(problems) for level in job.geometry.levels]
    problems.raise_any()
    for layout in layouts:
        refuse_clashes(job, layout.level.id, list(_footprints(job, layout)), problems)
        _refuse_gaps(job, layout, problems)
    problems.raise_any()
    return layouts


class _Planner:
    """Numbers the parts of one storey as it places them."""

    def __init__(self, job: Job, level: Level) -> None:
        self._job, self._grid, self._level = job, job.geometry.grid, level
        self._numbers = {letter: count(1) for letter in "WBC"}
        self._panels: list[Panel] = []
        self._spans: list[Span] = []
        self._columns: list[Column] = []

    def plan(self, problems: Problems) -> Layout:
        building, grid, level = self._job.building, self._grid, self._level
        for index, wall in enumerate(building.walls):
            with problems.at("walls", index):
                for run in grid.runs(wall) if self._has(wall.storey) else ():
                    self._place_wall(wall, run, ("walls", index))
        for index, column in enumerate(building.columns):
            with problems.at("columns", index):
                for point in grid.points(column) if self._has(column.storey) else ():
                    height = level.head(point) - level.bottom
                    made = Column(self._id("C"), ("columns", index), column.mark, point, height)
                    self._columns.append(made)
        for index, beam in enumerate(building.beams):
            with problems.at("beams", index):
                for run in grid.runs(beam) if self._has(beam.storey) else ():
                    self._place_beam(beam.mark, run, ("beams", index))
        return Layout(level, self._panels, self._spans, self._columns)

    def _place_wall(self, wall: Walls, line: Run, path: KeyPath) -> None:
        with at("type"):
            kind = look_up(wall.type, self._job.building.wall_types, "wall_types")
        openings = self._grid.openings(wall, line.axis)
        with at("openings"):
            _check_openings(openings, line, self._job.marks[kind.end_stud].section.width)
        if not all(map(self._is_covered, (*line.ends, line.centre))):
            place = self._grid.run_name(line)
            raise InputError(_OUTSIDE_PLAN.format(place=place, storey=self._level.id))
        for extent in pairwise(stations((end for gap in openings for end in gap), line.extent)):
            run = line.part(extent)
            where = path, self._level, run, self._wall(wall.type, run)
            if not any(within(middle(extent), gap, 0) for gap in openings):
                self._panels.append(Panel(self._id("W"), *where, wall.type, kind, line))
            elif wall.lintel is None:
                raise InputError(_NO_LINTEL)
            else:
                self._spans.append(Span(self._id("B"), *where, wall.lintel))

    def _place_beam(self, mark: str, run: Run, path: KeyPath) -> None:
        """It is cut over each column and cross wall."""
        across = (p.run for p in self._panels if p.run.axis != run.axis)
        walls = [wall.at for wall in across if within(run.at, wall.extent)]
        columns = [c.point[run.axis] for c in self._columns if run.contains(c.point)]
        for extent in pairwise(stations([*walls, *columns], run.extent)):
            self._spans.append(Span(self._id("B"), path, self._level, run.part(extent), None, mark))

    def _wall(self, kind: str, run: Run) -> Wall:
        """Inner walls too are taken to rise to the roof, as the struts on them do."""
        level = self._level
        stretches = level.stretches(run)
        area = sum(part.length * (level.surface(part.centre) - level.bottom) for part in stretches)
        height = max(area / run.length, level.height)
        return Wall(height, self._job.surfaces.walls[kind].total * height / SQUARE_METRE)

    def _is_covered(self, point: Point) -> bool:
        level = self._level
        return level.plan.contains(point) or any(deck.bay.contains(point) for deck in level.decks)

    def _has(self, storeys: Sequence[str]) -> bool:
        return self._level.index in self._grid.levels(storeys)

    def _id(self, letter: str) -> str:
        return f"{self._level.id}-{letter}{next(self._numbers[letter])}"


def _check_openings(openings: Sequence[Interval], line: Run, stud: float) -> None:
    if not all(within(end, line.extent) for gap in openings for end in gap):
        raise InputError(_OUTSIDE_WALL)
    if any(end - start < stud for start, end in openings):
        raise InputError(_TOO_NARROW)
    if any(second[0] - first[1] < stud for first, second in pairwise(openings)):
        raise InputError(_OPENINGS_OVERLAP)


def _footprints(job: Job, layout: Layout) -> Iterator[Footprint]:
    for panel in layout.panels:
        yield Footprint(panel.path, panel.run, job.marks[panel.type.stud].section.depth)
    for span in layout.spans:
        yield Footprint(span.path, span.run, job.marks[span.mark].section.width)
    for column in layout.columns:
        yield Footprint.of_column(column.path, column.point, job.marks[column.mark].section)


def _refuse_gaps(job: Job, layout: Layout, problems: Problems) -> None:
    """Where an upper storey overhangs, beams stand in for the wall that is set back."""
    for side in layout.level.sides:
        run = side.run
        parts = [part for piece in layout.pieces if (part := piece.run.shared_with(run))]
        for gap in pairwise(stations((end for part in parts for end in part), run.extent)):
            if not any(within(middle(gap), part, 0) for part in parts):
                place = job.geometry.grid.run_name(run.part(gap))
                problems.add(_NO_OUTER_WALL.format(storey=layout.level.id, place=place), "walls")
