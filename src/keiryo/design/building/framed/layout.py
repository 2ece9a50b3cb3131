"""Places the columns, beams and braces of a framed building."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from keiryo.calc.errors import InputError, KeyPath, Problems
from keiryo.calc.text import Text
from keiryo.design.building.clashes import Footprint, refuse_clashes
from keiryo.design.building.framed.sticks import Joint, Meetings, Stick, meetings
from keiryo.design.building.geometry import Level
from keiryo.design.building.job import Job
from keiryo.design.building.plan import TOLERANCE, Point, Run, stations, within
from keiryo.design.building.structure import Point3
from keiryo.project.blocks.building.framing import Braces, Columns, DeckBraces, Ends, Pattern
from keiryo.project.blocks.building.places import Axis
from keiryo.rules.members import Role

_UP: Point3 = (0, 0, 1)

_TWICE = Text("{name} が {other} と重なっています。", "{name} overlaps a member of {other}.")
_LOOSE_END = Text(
    "{name} の端部 {place} に柱もはりもありません。", "No column or beam meets {name} at {place}."
)
_OUTSIDE = Text(
    "{name} は {storey} の床・屋根の範囲の外にあります。",
    "{name} lies outside the floors and roofs of {storey}.",
)
_NO_COLUMNS = Text("{storey} に柱がありません。", "{storey} has no columns.")


def lay_out_frame(job: Job) -> tuple[list[Stick], Meetings]:
    problems = Problems()
    sticks = [s for level in job.geometry.levels for s in _Storey(job, level).place(problems)]
    problems.raise_any()
    for level in job.geometry.levels:
        own = (stick for stick in sticks if stick.level == level.index)
        parts = [_footprint(job, stick) for stick in own if stick.role is not Role.BRACE]
        refuse_clashes(job, level.id, parts, problems)
    problems.raise_any()
    met = meetings(sticks)
    seen: dict[frozenset[Point3], Stick] = {}
    for stick in sticks:
        if (first := seen.setdefault(frozenset((stick.start, stick.end)), stick)) is not stick:
            other = f"{first.path[0]}[{first.path[1]}]"
            problems.add(_TWICE.format(name=stick.id, other=other), *stick.path)
        for end in _ends_to_hold(stick):
            if all(other is stick for other in met[end]):
                place = job.geometry.grid.point_name(end[:2])
                problems.add(_LOOSE_END.format(name=stick.id, place=place), *stick.path)
    problems.raise_any()
    return sticks, met


def _footprint(job: Job, stick: Stick) -> Footprint:
    section, (start, end) = job.marks[stick.mark].section, stick.plan
    if stick.role is Role.COLUMN:
        return Footprint.of_column(stick.path, start, section)
    axis = int(start[0] == end[0])
    return Footprint(
        stick.path, Run(axis, start[1 - axis], (start[axis], end[axis])), section.width
    )


def _ends_to_hold(stick: Stick) -> list[Point3]:
    """A beam that is not pinned may be a cantilever, and only a column stands on its own."""
    free = {Role.BEAM: set(Joint) - {Joint.PINNED}, Role.COLUMN: {Joint.BASE}}.get(stick.role, ())
    ends = zip((stick.start, stick.end), stick.joints, strict=True)
    return [end for end, joint in ends if joint not in free]


class _Storey:
    def __init__(self, job: Job, level: Level) -> None:
        self._job, self._grid, self._level = job, job.geometry.grid, level
        self._columns: list[Point] = []
        self._beams: list[Run] = []

    def place(self, problems: Problems) -> list[Stick]:
        building, grid, level = self._job.building, self._grid, self._level
        sticks: list[Stick] = []
        for index, columns in enumerate(building.columns):
            with problems.at("columns", index):
                if self._has(columns.storey):
                    sticks += self._place_columns(columns, ("columns", index))
        if not any(self._has_quietly(columns.storey) for columns in building.columns):
            problems.add(_NO_COLUMNS.format(storey=level.id), "columns")
        for index, beams in enumerate(building.beams):
            with problems.at("beams", index):
                for run in grid.runs(beams) if self._has(beams.storey) else ():
                    sticks += self._place_beam(beams.mark, run, ("beams", index))
        for index, braces in enumerate(building.braces):
            with problems.at("braces", index):
                for run in grid.runs(braces) if self._has(braces.storey) else ():
                    sticks += self._place_braces(braces, run, ("braces", index))
        for index, crosses in enumerate(building.deck_braces):
            with problems.at("deck_braces", index):
                if self._has(crosses.storey):
                    sticks += self._place_crosses(crosses, ("deck_braces", index))
        return sticks

    def _place_columns(self, columns: Columns, path: KeyPath) -> Iterator[Stick]:
        level, design = self._level, self._job.marks[columns.mark].design
        head = Joint.PINNED if design.ends is Ends.PINNED else Joint.RIGID
        foot = head if level.index else Joint.BASE
        depth: Point3 = (1, 0, 0) if columns.depth_along is Axis.X else (0, 1, 0)
        for point in self._grid.points(columns):
            self._columns.append(point)
            name = f"{level.id}/{self._grid.point_name(point)}"
            ends = (*point, level.bottom), self._head(point)
            yield Stick(
                name, columns.mark, Role.COLUMN, level.index, *ends, depth, path, (foot, head), True
            )

    def _place_beam(self, mark: str, run: Run, path: KeyPath) -> Iterator[Stick]:
        """It is divided at columns, at beams listed before it, and at ridges."""
        level, design, axis = self._level, self._job.marks[mark].design, run.axis
        crossing = (
            b for b in self._beams if b.axis != axis and within(run.at, b.extent, -TOLERANCE)
        )
        columns = [point[axis] for point in self._columns if run.contains(point)]
        supports = [*columns, *(beam.at for beam in crossing)]
        ridges = level.ridges(run)
        own = Joint.RIGID if design.ends is Ends.RIGID else Joint.PINNED

        def joint(along: float) -> Joint:
            if not within(along, run.extent, -TOLERANCE):
                return own
            is_held = any(abs(along - support) <= TOLERANCE for support in supports)
            if any(abs(along - ridge) <= TOLERANCE for ridge in ridges):
                return (
                    own
                    if is_held and own is Joint.PINNED and not design.continuous
                    else Joint.RIDGE
                )
            return Joint.THROUGH if design.continuous else own

        self._beams.append(run)
        for extent in pairwise(stations([*supports, *ridges], run.extent)):
            part = run.part(extent)
            name = f"{level.id}/{self._grid.run_name(part)}"
            ends = self._on_surface(name, *part.ends)
            joints = joint(extent[0]), joint(extent[1])
            yield Stick(name, mark, Role.BEAM, level.index, *ends, _UP, path, joints)

    def _place_braces(self, braces: Braces, run: Run, path: KeyPath) -> Iterator[Stick]:
        level, grid, axis = self._level, self._grid, run.axis
        near, far = run.ends
        if grid.position(braces.start, axis) > grid.position(braces.end, axis):
            near, far = far, near
        rising, falling = [(near, far)], [(far, near)]
        diagonals = {Pattern.RISING: rising, Pattern.FALLING: falling}.get(braces.pattern)
        joints = Joint.PINNED, Joint.PINNED
        for foot, head in diagonals or rising + falling:
            way = "^".join(grid.name(point[axis], axis) for point in (foot, head))
            name = f"{level.id}/{grid.name(run.at, 1 - axis)}/{way}"
            ends = (*foot, level.bottom), self._head(head)
            yield Stick(name, braces.mark, Role.BRACE, level.index, *ends, _UP, path, joints, True)

    def _place_crosses(self, braces: DeckBraces, path: KeyPath) -> Iterator[Stick]:
        """A bay that a ridge runs through has a cross on each slope."""
        level, grid = self._level, self._grid
        bay = grid.rectangle(braces.x, braces.y)
        decks = [deck for deck in level.decks if deck.bay.overlaps(bay)]
        ridges = ([at for deck in decks for at in deck.ridge_lines(axis)] for axis in (0, 1))
        for part in bay.divided(*ridges):
            a, b, c, d = part.corners
            for start, end in ((a, c), (d, b)):
                name = f"{level.id}/{grid.point_name(start)}~{grid.point_name(end)}"
                ends = self._on_surface(name, start, end)
                joints = Joint.PINNED, Joint.PINNED
                yield Stick(name, braces.mark, Role.BRACE, level.index, *ends, _UP, path, joints)

    def _head(self, point: Point) -> Point3:
        """A column stops at the floor of a storey above it, and otherwise at the highest roof."""
        level = self._level
        roofs = [deck.height(point) for deck in level.decks if deck.bay.contains(point)]
        if self._job.geometry.plan_above(level.index).contains(point):
            return (*point, level.top)
        return (*point, max(roofs, default=level.surface(point)))

    def _on_surface(self, name: str, start: Point, end: Point) -> tuple[Point3, Point3]:
        level = self._level
        centre = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        deck = level.deck_at(centre)
        if deck is None and not level.plan.contains(centre):
            raise InputError(_OUTSIDE.format(name=name, storey=level.id))
        z0, z1 = (deck.height(point) if deck else level.top for point in (start, end))
        return (*start, z0), (*end, z1)

    def _has(self, storeys: Sequence[str]) -> bool:
        return self._level.index in self._grid.levels(storeys)

    def _has_quietly(self, storeys: Sequence[str]) -> bool:
        return not storeys or self._level.id in storeys
