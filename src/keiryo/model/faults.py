"""Finds what cannot stand as it is placed, or would count twice."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial

import numpy as np
import shapely

from keiryo.calc.errors import InputError, Problems, spell
from keiryo.calc.text import Text
from keiryo.model.grid import GridLines
from keiryo.model.marks import ResolvedMark
from keiryo.model.parts import Bar, Bearer, EndJoint, Layout, Panel
from keiryo.model.plan import TOLERANCE, Point3
from keiryo.model.supports import Meetings
from keiryo.project.blocks.building.model import Building
from keiryo.project.limits import exceeded
from keiryo.rules.members import Role

MOST_MEMBERS = 25_000
_SHORTEST = 10.0
"""In mm. A shorter member is a slip, and so stiff that round-off would spoil the balance."""

_CLASH = Text(
    "{storey} の {place} で、{other} と重なっています。",
    "It overlaps {other} at {place} in {storey}.",
)
_ON_A_WALL = Text(
    "{name} はラーメンまたは筋かいのある架構の部材で、たて枠壁には載せられません。{place} に柱を"
    "加えてください。単純支持の部材であれば、符号の `ends`、`continuous` を外します。",
    "{name} is part of a rigid or braced frame, and cannot rest on a stud wall. Add a column at "
    "{place}. If it is meant to bear simply, take `ends` and `continuous` off its mark.",
)
_ABOVE_THE_EAVES = Text(
    "{name} は {place} で {storey} の軒の高さにありません。たて枠壁のある階の架構は、軒の高さで"
    "屋根面とつながる必要があります。位置を変えるか、屋根を `ceiling` か `trusses` として"
    "ください。",
    "At {place}, {name} does not end at the level of the eaves of {storey}. Among stud walls a "
    "frame must meet the roof at that level. Move it, or give the roof a `ceiling` or `trusses`.",
)
_NOT_OPEN = Text(
    "`open` は、たて枠壁がなく、上に階があり、屋根がすべて `free_standing` の階に使います。",
    "Only a storey with no stud walls and another on top of it can be `open`, and any roof on it "
    "must be `free_standing`.",
)
_NO_FRAMED_STOREY = Text(
    "外壁のある軸組の階がないため、このキーは使われません。たて枠壁の重量は `wall_types` に入力"
    "します。",
    "No framed storey has outer walls, so this key is not used. The weight of stud walls goes in "
    "`wall_types`.",
)
_NO_PODIUM_FACADE = Text(
    "{storey} にはたて枠壁がありません。その外壁 `facade` を入力するか、ピロティであれば階に "
    "`open: true` を加えてください。",
    "{storey} has no stud walls. Give `facade`, its outer walls, or give the storey `open: true` "
    "if it has none.",
)
_NO_STUD_WALLS = Text(
    "{storey} に壁がありません。軸組だけの階は、たて枠壁のある階より下に置いてください。",
    "{storey} has no walls. A storey that is only a frame must stand below those with stud walls.",
)
_NO_OUTER_WALL = Text(
    "{storey} の外周 {place} に壁がありません。外壁の重量と風圧力を受ける壁（開口を含む）を加えて"
    "ください。屋外の部分であれば、その床を `outside`、屋根を `free_standing` とします。",
    "{storey} has no wall on its outline at {place}. Add the wall, with its openings, that takes "
    "the wind there. For a part that is out of doors, make its floor `outside` or its roof "
    "`free_standing`.",
)
_NO_WALLS = Text(
    "{storey} に {axis} 方向の耐力壁がありません。`allowable_shear` と `stiffness` のある壁を"
    "加えてください。",
    "{storey} has no shear wall along {axis}. Add a wall whose type has `allowable_shear` and "
    "`stiffness`.",
)
_FREE_TO_TURN = Text(
    "{storey} の耐力壁はねじれに抵抗できません。離れた 2 つ以上の通りに配置してください。",
    "The shear walls of {storey} cannot resist torsion. Place them on two or more lines apart.",
)
_DETACHED = Text(
    "{storey} の床・屋根が離れた部分に分かれており、互いに水平力を伝えられません。"
    "床・屋根でつなぐか、別々のプロジェクトとしてください。",
    "The floors and roofs of {storey} lie apart, and cannot share their shear. Join them with a "
    "floor or a roof, or make each a project of its own.",
)
_TWICE = Text("{name} が {other} と重なっています。", "{name} overlaps a member of {other}.")
_STUB = Text(
    "{name} の長さが {length:.1f} mm しかありません。端部と柱・はりの位置をそろえてください。",
    "{name} is only {length:.1f} mm long. Line up its end with the column or beam beside it.",
)
_LOOSE_END = Text(
    "{name} の端部 {place} に柱もはりもありません。", "No column or beam meets {name} at {place}."
)
_LOOSE_BEAM = _LOOSE_END + Text(
    "他の建築物の壁が支えるのであれば、`existing_walls` に入力してください。",
    " If the wall of another building holds it, give that under `existing_walls`.",
)
_MISSED = Text(
    "{name} の端部 {place} が、そこにある柱やはりと違う高さにあります。"
    "屋根の範囲と勾配を確かめるか、段差に柱を加えてください。",
    "At {place}, {name} ends at another height than the column or beam there. Check the extent "
    "and slope of the roofs, or add a column at the step.",
)
_NO_COLUMNS = Text("{storey} に柱がありません。", "{storey} has no columns.")
_NO_FACADE = Text(
    "外壁 `facade` を入力してください。壁がなければ屋根を `free_standing` とします。",
    "Give `facade`, the outer walls. A roof with no walls under it is `free_standing`.",
)
_NOTHING_ENCLOSED = Text(
    "屋根がすべて独立上家のため、外壁を置く場所がありません。壁のある建物では `free_standing` を"
    "外し、大きな開口があれば `open_sided: true` とします。",
    "Every roof is free-standing, so the walls have no place. For a building with walls remove "
    "`free_standing`, and give `open_sided: true` if it has large openings.",
)


def refuse_too_many_members(building: Building, grid: GridLines) -> None:
    """Before any work is spent on them. A beam or brace counts once in every bay that it spans."""
    count = 0
    # A place that cannot be read is reported with the others, when the members are placed.
    for columns in building.columns:
        with suppress(InputError):
            count += len(grid.points(columns)) * len(grid.levels(columns.storey))
    for placed in (*building.beams, *building.braces):
        with suppress(InputError):
            segments = grid.segments(placed)
            bays = len(segments[0].divided(grid.lines[segments[0].axis].values()))
            count += len(segments) * bays * len(grid.levels(placed.storey))
    if count > MOST_MEMBERS:
        raise InputError(
            exceeded("架構の部材の数", "the number of members in the frame", MOST_MEMBERS)
        )


def find_clashes(
    layout: Layout, grid: GridLines, marks: Mapping[str, ResolvedMark], problems: Problems
) -> None:
    """Parts may cross, and a column may stand in a wall."""

    def width(part: Bearer) -> float:
        if isinstance(part, Panel):
            return marks[part.type.stud].section.depth
        section = marks[part.mark].section
        return min(section.width, section.depth) if part.is_upright else section.width

    columns = [bar for bar in layout.members if bar.role is Role.COLUMN]
    for parts in (layout.bearers, columns):
        widths = {part: width(part) for part in parts}
        for first, second in _neighbours(parts, max(widths.values(), default=0)):
            apart = (widths[first] + widths[second]) / 2 - TOLERANCE
            one, other = first.segment, second.segment
            shared = one.shared_with(other, apart)
            offset = max(abs(a - b) for a, b in zip(one.centre, other.centre, strict=True))
            if shared or (not one.length and offset <= apart):
                place = grid.segment_name(one.part(shared or one.extent))
                names = {"storey": layout.level.id, "other": spell(first.entry[1:])}
                problems.add(_CLASH.format(place=place, **names), *second.entry)


def find_house_faults(layouts: Sequence[Layout], grid: GridLines, problems: Problems) -> None:
    """Of the storeys with stud walls."""
    for layout in layouts:
        if len(layout.level.covered.parts) > 1:
            problems.add(_DETACHED.format(storey=layout.level.id), "building", "storeys")
        for message in list(_gaps(layout, grid)) or _lack_of_bracing(layout):
            problems.add(message, "building", "walls")


def find_frame_faults(
    layouts: Sequence[Layout],
    met: Meetings,
    held: Collection[Point3],
    grid: GridLines,
    problems: Problems,
) -> None:
    """An existing wall holds the points `held`."""
    seen: dict[frozenset[Point3], Bar] = {}
    for layout, bar in ((own, bar) for own in layouts for bar in own.frame):
        if (first := seen.setdefault(frozenset(bar.corners), bar)) is not bar:
            problems.add(_TWICE.format(name=bar.id, other=spell(first.entry[1:])), *bar.entry)
        if bar.length < _SHORTEST:
            problems.add(_STUB.format(name=bar.id, length=bar.length), *bar.entry)
        find = _end_fault if layout.is_framed else partial(_end_fault_among_walls, layouts)
        for end, joint in zip(bar.corners, bar.joints or (), strict=True):
            if end not in held and (message := find(layout, bar, end, joint, met[end])):
                names = {"name": bar.id, "storey": layout.level.id}
                problems.add(message.format(place=grid.point_name(end[:2]), **names), *bar.entry)


def find_facade_faults(building: Building, layouts: Sequence[Layout], problems: Problems) -> None:
    for storey, layout in zip(building.storeys, layouts, strict=True):
        has_rooms = any(deck.roof and deck.encloses for deck in layout.level.decks)
        if storey.open and (has_rooms or not layout.is_framed or layout is layouts[-1]):
            problems.add(_NOT_OPEN, *storey.entry, "open")
    clad = [own.level.id for own in layouts if own.is_framed and own.level.enclosed]
    if building.facade and not clad:
        message = _NO_FRAMED_STOREY if building.walls else _NOTHING_ENCLOSED
        problems.add(message, "building", "facade")
    if clad and not (building.facade or building.indoor):
        message = _NO_PODIUM_FACADE.format(storey=clad[0]) if building.walls else _NO_FACADE
        problems.add(message, "building", "facade")


def find_bare_storeys(building: Building, layouts: Sequence[Layout], problems: Problems) -> None:
    """Those of a frame that no entry gives a column."""
    for storey in (layout.level.id for layout in layouts if layout.is_framed):
        if not any(storey in (block.storey or [storey]) for block in building.columns):
            problems.add(_NO_COLUMNS.format(storey=storey), "building", "columns")


def _neighbours(parts: Sequence[Bearer], reach: float) -> Iterator[tuple[Bearer, Bearer]]:
    """Pairs whose segments come within `reach`, each in the order entered."""
    bounds = [(*part.segment.ends[0], *part.segment.ends[1]) for part in parts]
    boxes = shapely.box(*(np.reshape(bounds, (-1, 4)) + reach * np.array([-1, -1, 1, 1]) / 2).T)
    for first, second in sorted(shapely.STRtree(boxes).query(boxes).T.tolist()):
        if first < second:
            yield parts[first], parts[second]


def _gaps(layout: Layout, grid: GridLines) -> Iterator[Text]:
    """Where an upper storey overhangs, beams stand in for the wall that is set back."""
    for side in layout.level.enclosed.sides:
        for gap in layout.lines.gaps(side.segment):
            yield _NO_OUTER_WALL.format(storey=layout.level.id, place=grid.segment_name(gap))


def _lack_of_bracing(layout: Layout) -> list[Text]:
    """Braces count, and so do the columns of rigid frames."""
    storey, lines = layout.level.id, {wall.segment.line for wall in layout.shear_walls}
    if layout.frame and not layout.panels:
        return [_NO_STUD_WALLS.format(storey=storey)]
    for bar in (bar for bar in layout.frame if bar.is_upright):
        is_brace = bar.role is Role.BRACE
        lines |= {bar.segment.line} if is_brace else {(0, bar.foot[1]), (1, bar.foot[0])}
    bare = [name for axis, name in enumerate("XY") if all(own != axis for own, _ in lines)]
    if bare or len(lines) > 2:
        return [_NO_WALLS.format(storey=storey, axis=name) for name in bare]
    return [_FREE_TO_TURN.format(storey=storey)]


def _end_fault(
    layout: Layout, bar: Bar, end: Point3, joint: EndJoint, met: Sequence[Bar]
) -> Text | None:
    """A beam that is not pinned may be a cantilever, and only a column stands on its own."""
    is_alone = all(other is bar for other in met)
    if bar.role is not Role.BEAM:
        return _LOOSE_END if is_alone and joint is not EndJoint.BASE else None
    misses_column = end[:2] in layout.columns and all(other.role is Role.BEAM for other in met)
    if misses_column or (is_alone and len(layout.lines.at(end[:2])) > 1):
        return _MISSED
    return _LOOSE_BEAM if is_alone and joint is EndJoint.PINNED else None


def _end_fault_among_walls(
    layouts: Sequence[Layout],
    layout: Layout,
    bar: Bar,
    end: Point3,
    joint: EndJoint,
    met: Sequence[Bar],
) -> Text | None:
    """The rigid floor holds the head of a column, but a stud wall carries no part of a frame."""
    level, point = layout.level, end[:2]
    is_foot = bar.is_upright and end == bar.start
    if not is_foot and abs(end[2] - level.top) > TOLERANCE:
        return _ABOVE_THE_EAVES
    if joint is EndJoint.BASE or (bar.role is Role.COLUMN and not is_foot):
        return None
    # What only starts there, as the column above does, cannot carry it.
    under = layouts[level.index - 1] if is_foot and level.index else layout
    others = [other for other in met if other is not bar and other.level is under.level]
    if not any(other.is_upright or end not in other.corners for other in others):
        if under.panels_at(point) and (level.index or not is_foot):
            return _ON_A_WALL
        if not others and (bar.is_upright or joint is EndJoint.PINNED):
            return _LOOSE_END
    return None
