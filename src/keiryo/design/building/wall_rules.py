"""What 平13国交告1641 第三 and 第五 prescribe for the sills and walls of a house."""

from collections.abc import Iterable, Iterator
from dataclasses import fields

from keiryo.calc.check import Check, missing
from keiryo.calc.errors import KeyPath
from keiryo.calc.grouping import grouped
from keiryo.model import SQUARE_METRE, BuildingModel, Panel, Plan
from keiryo.project.blocks.building.walls import Boards
from keiryo.rules.notification_1641 import walls as law
from keiryo.rules.notification_1641.building import Compartment, wall_lines
from keiryo.rules.routes import Statements


def wall_rules(model: BuildingModel, said: Statements) -> Iterator[Check]:
    sill = model.block.sill
    size = (sill.depth, sill.width) if sill else None
    yield from _about(("building", "sill"), law.sill(size, said))
    lowest = model.anchored.shear_walls if model.anchored else ()
    for name, (wall, *_) in grouped(lowest, lambda wall: wall.mark).items():
        yield from _about(wall.key("anchors"), _anchors(name, wall, said))
    for name, walls in grouped(model.shear_walls, lambda wall: wall.mark).items():
        yield from _about(walls[0].type.entry, law.wall_build(_build(name, walls), said))
    rooms = [
        Compartment(layout.level.id, room.area / SQUARE_METRE, _longest_run(room), is_closed)
        for layout in model.layouts
        for room, is_closed in layout.rooms
    ]
    yield from _about(("building", "walls"), wall_lines(rooms, said))


def _longest_run(room: Plan) -> float:
    """The greatest distance straight across it, along X or Y."""
    return max(high - low for axis in (0, 1) for low, high in room.all_chords(axis))


def _about(entry: KeyPath, checks: Iterable[Check]) -> Iterator[Check]:
    """A declaration keeps its own entry."""
    for check in checks:
        check.entry = check.entry or entry
        yield check


def _anchors(name: str, wall: Panel, said: Statements) -> list[Check]:
    anchors = wall.type.anchors
    if anchors is None:
        return [missing(name, law.ANCHOR_SPACING.rule, wall.key("anchors"))]
    size = anchors.d, anchors.length, anchors.spacing
    return law.sill_anchors(name, *size, said, calculated=anchors.shear is not None)


def _boarded(boards: Boards) -> law.BoardedWall:
    return law.BoardedWall(*(getattr(boards, own.name) for own in fields(law.BoardedWall)))


def _build(name: str, walls: list[Panel]) -> law.WallBuild:
    kind = walls[0].type
    held = kind.hold_down
    return law.WallBuild(
        name,
        min(wall.segment.length for wall in walls),
        kind.spacing,
        _boarded(kind.boards) if kind.boards else None,
        held.plate if held else None,
        held.screws if held else None,
        held.bolt if held else None,
        kind.tested,
    )
