"""Where the wall of another building holds the beams of this one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np

from keiryo.calc.errors import InputError, Problems
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines
from keiryo.model.parts import Bar, Layout, Lines
from keiryo.model.plan import TOLERANCE, Point, Point3, Segment, merged
from keiryo.project.blocks.building.existing import ExistingWalls
from keiryo.project.blocks.building.model import Building

_NEAR_A_JOINT = 10.0
"""In mm. A fixing that falls so near the end of a member is at that end."""

_HOLDS_NOTHING = Text(
    "{storey} の {place} には、この壁で終わるはりも、壁に沿うはりもありません。"
    "`beams` を加えるか、`storey` と位置を直してください。",
    "At {place} no beam of {storey} ends on this wall or lies along it. Add one to `beams`, or "
    "mend its `storey` and place.",
)
_NO_FIXINGS = Text(
    "{name} はこの壁に沿っています。固定金物 `fixings` とその間隔を入力してください。",
    "{name} lies along this wall. Give its `fixings`, with their spacing.",
)
_TWICE = Text(
    "{place} で別の既存壁と重なっています。", "It overlaps another existing wall at {place}."
)


@dataclass(frozen=True, eq=False)
class WallHold:
    """A point at which an existing wall holds a beam, as a pin would."""

    id: str
    wall: ExistingWalls
    segment: Segment
    """Of that wall."""
    bar: Bar
    point: Point3

    @property
    def is_fixing(self) -> bool:
        """Of a ledger. Otherwise the beam ends there, on its mark's connection."""
        return self.bar.segment.axis == self.segment.axis


def find_holds(
    building: Building, grid: GridLines, layouts: Sequence[Layout], problems: Problems
) -> list[WallHold]:
    holds: list[WallHold] = []
    for layout in layouts if building.existing_walls else ():
        walls: dict[Segment, ExistingWalls] = {}
        for block in building.existing_walls:
            with problems.at(*block.entry):
                if grid.has(block.storey, layout.level.index):
                    for segment in grid.segments(block):
                        _refuse_unless_useful(layout, grid, block, segment, list(walls))
                        walls[segment] = block
        holds += _holds_of(layout, grid, walls)
    return holds


def _refuse_unless_useful(
    layout: Layout, grid: GridLines, block: ExistingWalls, wall: Segment, others: Sequence[Segment]
) -> None:
    place, ledgers = grid.segment_name(wall), [bar for bar, _ in layout.lines.along(wall)]
    if any(map(wall.shared_with, others)):
        raise InputError(_TWICE.format(place=place))
    ends = (end for beam in layout.beams for end in beam.segment.ends)
    if not (ledgers or any(map(wall.contains, ends))):
        raise InputError(_HOLDS_NOTHING.format(storey=layout.level.id, place=place))
    if ledgers and block.fixings is None:
        raise InputError(_NO_FIXINGS.format(name=ledgers[0].id))


def _holds_of(
    layout: Layout, grid: GridLines, walls: dict[Segment, ExistingWalls]
) -> list[WallHold]:
    """A beam that meets a ledger or a column rests on that."""
    found: dict[Point3, WallHold] = {}
    beams = Lines(layout.beams)

    def add(wall: Segment, bar: Bar, point: Point) -> None:
        end = next((end for end in bar.corners if end[:2] == point), None)
        at, name = end or (*point, bar.head(point)), f"{layout.level.id}/{grid.point_name(point)}"
        found.setdefault(at, WallHold(f"{name}/wall", walls[wall], wall, bar, at))

    for wall, point in _fixings(beams, walls):
        add(wall, beams.at(point, wall.axis)[0], point)
    for wall in walls:
        for beam in (beam for beam in layout.beams if beam.segment.axis != wall.axis):
            for end in filter(wall.contains, beam.segment.ends):
                if end not in layout.columns and not beams.at(end, wall.axis):
                    add(wall, beam, end)
    return sorted(found.values(), key=lambda hold: (hold.segment, hold.point))


def _fixings(
    beams: Lines[Bar], walls: dict[Segment, ExistingWalls]
) -> Iterator[tuple[Segment, Point]]:
    """Evenly along each run of ledger, however that and its wall are cut into entries."""
    fixed = {wall: block.fixings for wall, block in walls.items() if block.fixings}
    for (_, fixings), alike in grouped(fixed, lambda wall: (wall.line, fixed[wall])).items():
        along = [pair for wall in alike for pair in beams.along(wall)]
        joints = [at for bar, _ in along for at in bar.segment.extent]
        for start, end in merged(shared.extent for _, shared in along):
            spaces = ceil((end - start - TOLERANCE / 100) / fixings.spacing)
            for at in np.linspace(start, end, spaces + 1).tolist():
                near = (own for own in joints if start <= own <= end)
                at = next((own for own in near if abs(own - at) < _NEAR_A_JOINT), at)
                point = alike[0].point(at)
                yield next(wall for wall in alike if wall.contains(point)), point
