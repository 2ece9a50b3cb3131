"""Places the stud walls of a storey. Entries of one type that meet in line are one wall."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from keiryo.calc.errors import Problems, at
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines, look_up
from keiryo.model.levels import Level
from keiryo.model.marks import ResolvedMark
from keiryo.model.openings import Lintel, Opening, read_openings
from keiryo.model.parts import Bar, Panel, Wall
from keiryo.model.plan import TOLERANCE, Point, Segment, merged, within
from keiryo.project.blocks.building.model import Building
from keiryo.project.blocks.building.walls import Walls, WallType
from keiryo.rules.members import Role

_UNLIKE = Text(
    "{place} で接する 2 つの開口の `sill` か `head` が異なります。同じ高さとするか、間に壁を残して"
    "ください。",
    "The two openings that meet at {place} differ in `sill` or `head`. Give both the same "
    "heights, or leave some wall between them.",
)
_NO_LINTEL = Text(
    "開口のある壁には、まぐさの符号 `lintel` を入力してください。",
    "Give `lintel`, the mark of the lintels, for a wall with openings.",
)
_OUTSIDE_PLAN = Text(
    "{place} は {storey} の床・屋根の範囲の外にあります。",
    "{place} lies outside the floors and roofs of {storey}.",
)


@dataclass(frozen=True, eq=False)
class _Entry:
    """One line of an entry of `walls`."""

    block: Walls
    instance: int
    type: WallType
    segment: Segment
    openings: Sequence[Opening]

    def opening_at(self, along: float) -> Opening | None:
        return next((each for each in self.openings if within(along, each.extent, 0)), None)


class WallPlacer:
    """Reads the walls of one storey, and then cuts them into panels and lintels."""

    def __init__(self, building: Building, grid: GridLines, level: Level) -> None:
        self._building, self._grid, self._level = building, grid, level
        self._entries: list[_Entry] = []

    def read(self, marks: Mapping[str, ResolvedMark], problems: Problems) -> None:
        grid, level = self._grid, self._level
        for block in self._building.walls:
            with problems.at(*block.entry):
                segments = grid.segments(block) if grid.has(block.storey, level.index) else ()
                for instance, segment in enumerate(segments):
                    with at("type"):
                        kind = look_up(block.type, self._building.wall_types, "wall_types")
                    stud = marks[kind.end_stud].section.width if kind.end_stud in marks else 0
                    openings = read_openings(block, segment, grid, level, stud)
                    self._entries.append(_Entry(block, instance, kind, segment, openings))
                    if openings and block.lintel is None:
                        problems.add(_NO_LINTEL, *block.entry)
                    if not level.covered.covers(segment):
                        place = grid.segment_name(segment)
                        problems.add(
                            _OUTSIDE_PLAN.format(place=place, storey=level.id), *block.entry
                        )
        for before, after in (pair for group in self._groups() for pair in pairwise(group)):
            cut = after.segment.extent[0]
            one, other = before.opening_at(cut), after.opening_at(cut)
            if one and other and (one.sill, one.head) != (other.sill, other.head):
                place = grid.point_name(after.segment.point(cut))
                problems.add(_UNLIKE.format(place=place), *after.block.entry, "openings")

    def place(self, columns: Sequence[Point]) -> tuple[list[Panel], list[Bar]]:
        """Numbered in the order of the entries in which they start."""
        order = {entry: index for index, entry in enumerate(self._entries)}
        pieces = [piece for group in self._groups() for piece in self._pieces(group, columns)]
        panels: list[Panel] = []
        lintels: list[Bar] = []
        level = self._level
        for entry, wall, segment in sorted(pieces, key=lambda piece: order[piece[0]]):
            source = entry.block.entry
            opening = entry.opening_at(segment.extent[0] + TOLERANCE / 2)
            if opening is None:
                name = f"{level.id}-W{len(panels) + 1}"
                panels.append(Panel(name, level, source, entry.instance, segment, wall))
                continue
            name, mark = f"{level.id}-B{len(lintels) + 1}", entry.block.lintel or ""
            placed = name, level, source, entry.instance, mark, Role.BEAM
            ends = level.ends_under_head(segment)
            lintels.append(Lintel(*placed, *ends, wall=wall, opening=opening))
        return panels, lintels

    def _groups(self) -> Iterator[list[_Entry]]:
        alike: dict[object, list[_Entry]] = {}
        for entry in self._entries:
            key = entry.segment.line, entry.block.type, entry.block.wind_beam
            alike.setdefault(key, []).append(entry)
        for entries in alike.values():
            first, *others = sorted(entries, key=lambda entry: entry.segment)
            group = [first]
            for entry in others:
                if entry.segment.extent[0] != group[-1].segment.extent[1]:
                    yield group
                    group = []
                group.append(entry)
            yield group

    def _pieces(
        self, group: Sequence[_Entry], columns: Sequence[Point]
    ) -> Iterator[tuple[_Entry, Wall, Segment]]:
        whole = group[0].segment.part((group[0].segment.extent[0], group[-1].segment.extent[1]))
        wall = Wall(self._level, whole, group[0].type, tuple(entry.block for entry in group))
        openings = merged(opening.extent for entry in group for opening in entry.openings)
        cuts = [end for opening in openings for end in opening]
        # A lintel ends over whatever stands in its opening, and where its mark changes.
        stops = [foot[whole.axis] for foot in columns if whole.contains(foot)]
        stops += self._cross_walls(whole)
        pairs = pairwise(group)
        stops += (b.segment.extent[0] for a, b in pairs if a.block.lintel != b.block.lintel)
        cuts += (at for at in stops if any(within(at, opening, 0) for opening in openings))
        for near, far in pairwise(self._level.heads(whole)):
            step = far.segment.extent[0]
            is_solid = not any(within(step, opening) for opening in openings)
            if is_solid and abs(near.tops[1] - far.tops[0]) > TOLERANCE:
                cuts.append(step)
        for part in whole.divided(cuts):
            yield next(e for e in group if e.segment.extent[1] > part.extent[0]), wall, part

    def _cross_walls(self, wall: Segment) -> list[float]:
        """Where others meet its line, unless in an opening of their own."""
        across = (entry for entry in self._entries if entry.segment.axis != wall.axis)
        meeting = (entry for entry in across if within(wall.at, entry.segment.extent, 0))
        return [entry.segment.at for entry in meeting if not entry.opening_at(wall.at)]
