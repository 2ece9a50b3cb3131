"""What 平13国交告1641 第三 and 第五 prescribe for the sills and walls of a house."""

from collections.abc import Iterable, Iterator

from keiryo.calc.check import Check, missing
from keiryo.calc.errors import KeyPath
from keiryo.design.building.house.house import House
from keiryo.design.building.house.layout import Layout, Panel
from keiryo.design.building.plan import SQUARE_METRE, Region
from keiryo.rules.notification_1641 import walls as law
from keiryo.rules.notification_1641.building import Compartment, wall_lines
from keiryo.rules.routes import Statements


def enclosed_regions(layout: Layout) -> list[Region]:
    return layout.level.enclosed.regions(layout.wall_lines)


def house_rules(house: House, said: Statements) -> Iterator[Check]:
    sill = house.job.building.sill
    size = (sill.depth, sill.width) if sill else None
    yield from _about(("building", "sill"), law.sill(size, said))
    for name, (wall, *_) in _by_type(house.layouts[0].shear_walls).items():
        yield from _about(wall.key("anchors"), _anchors(name, wall, said))
    every = [wall for layout in house.layouts for wall in layout.shear_walls]
    for name, walls in _by_type(every).items():
        yield from _about(walls[0].type.entry, law.wall_build(_build(name, walls), said))
    enclosures = [
        Compartment(layout.level.id, region.area / SQUARE_METRE, region.longest_run, region.closed)
        for layout in house.layouts
        for region in enclosed_regions(layout)
    ]
    yield from _about(("building", "walls"), wall_lines(enclosures, said))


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


def _by_type(walls: list[Panel]) -> dict[str, list[Panel]]:
    groups: dict[str, list[Panel]] = {}
    for wall in walls:
        groups.setdefault(wall.type_name, []).append(wall)
    return groups


def _build(name: str, walls: list[Panel]) -> law.WallBuild:
    kind = walls[0].type
    held = kind.hold_down
    return law.WallBuild(
        name,
        min(wall.run.length for wall in walls),
        kind.spacing,
        law.BoardedWall(**dict(kind.boards)) if kind.boards else None,
        held.plate if held else None,
        held.screws if held else None,
        held.bolt if held else None,
        kind.tested,
    )
