"""部材断面表: the marks with their joints, the wall types, and the openings of a framed wall."""

from collections.abc import Callable, Iterator

from keiryo.calc.text import Text, Words, join
from keiryo.design.building import BuildingOutcome
from keiryo.model import ResolvedMark, headers
from keiryo.project.blocks.building.framing import Base, Connection, Ends
from keiryo.project.blocks.building.walls import WallType
from keiryo.report.chapters.building.common import MEMBERS, PLACE, STOREY
from keiryo.report.document import (
    Block,
    Column,
    Inline,
    Number,
    Paragraph,
    Table,
)
from keiryo.report.parts import SUBJECT
from keiryo.rules.facade_openings import OPENINGS

_CHECKED_AS = Text("{kind}（{role}として検定）", "{kind} (checked as {role})")
_RATED = Text("許容耐力による", "rated")


def schedule_blocks(outcome: BuildingOutcome) -> list[Block]:
    blocks: list[Block] = [_marks(outcome)]
    if outcome.model.panels:
        blocks.append(_wall_types(outcome))
    if headers(outcome.model.bars):
        blocks += [_openings(outcome), Paragraph((OPENINGS.taken, " ", OPENINGS), small=True)]
    return blocks


def _marks(outcome: BuildingOutcome) -> Table:
    roles: dict[str, dict[Words, None]] = {}
    for name, role in outcome.placed_as:
        roles.setdefault(name, {})[role.label] = None
    fixtures = {own.mark: own.kind for own in outcome.model.fixtures}
    on_foundation = {bar.mark for bar in outcome.model.bars if bar.is_on_base}

    def row(mark: ResolvedMark) -> list[Inline]:
        design, role = mark.design, join(roles.get(mark.name, ()))
        kind = fixtures.get(mark.name)
        return [
            mark.name,
            _CHECKED_AS.format(kind=kind, role=role) if kind else role,
            mark.section.name,
            mark.material.name,
            design.sheathing.label,
            _connection(design.connection) if design.connection else None,
            _base(design.base) if mark.name in on_foundation else None,
        ]

    columns: list[Inline] = [
        SUBJECT,
        Text("部位", "Role"),
        Text("断面", "Section"),
        Text("材料", "Material"),
        Text("面材", "Sheathing"),
        Text("接合部", "Connection"),
        Text("柱脚", "Base"),
    ]
    return Table(columns, list(map(row, outcome.model.marks.values())), MEMBERS)


def _openings(outcome: BuildingOutcome) -> Table:
    rows: list[list[Inline]] = [
        [
            own.level.id,
            outcome.model.grid.segment_name(own.segment),
            *(Number(size, 0) for size in (own.length, own.block.sill or 0, own.block.head)),
            own.mark,
            own.sill_rail.mark if own.sill_rail else None,
            join(jamb.mark for jamb in own.jambs),
            Number(own.block.weight, 0),
        ]
        for own in headers(outcome.model.bars)
    ]
    columns: list[Inline] = [
        STOREY,
        PLACE,
        Text("幅 mm", "Width, mm"),
        Text("下端 mm", "Sill, mm"),
        Text("上端 mm", "Head, mm"),
        Text("まぐさ", "Header"),
        Text("窓台", "Sill rail"),
        Text("両脇の柱・方立", "Jambs"),
        Text("建具の重量 N/m²", "Weight, N/m²"),
    ]
    return Table(columns, rows, Text("外壁の開口", "Openings in the outer walls"))


def _connection(connection: Connection) -> Words:
    if joint := connection.joint:
        count = f" {joint.count}" if joint.count else ""
        return joint.type.label + count + (f"-φ{joint.d:g}" if joint.d else "")
    return Text("全強接合", "full strength") if connection.full_strength else _RATED


def _base(base: Base) -> Words:
    def parts() -> Iterator[Words]:
        yield Text("固定", "fixed") if base.fixity is Ends.RIGID else Text("ピン", "pinned")
        if base.stiffness:
            yield f"{base.stiffness:g} kN·m/rad"
        if base.anchors:
            yield f"{base.anchors.count}-M{base.anchors.d:g}"
        if plate := base.plate:
            yield f"PL-{plate.thickness:g}×{plate.size[0]:g}×{plate.size[1]:g}"
        if base.embedment:
            yield Text("埋込み {d:g}", "set {d:g} deep").format(d=base.embedment)
        if base.rating:
            yield _RATED

    return join(parts())


def _boards(kind: WallType) -> Inline:
    if (boards := kind.boards) is None:
        return None
    pitches = f" @{boards.edge_pitch:g}/{boards.field_pitch:g}"
    return boards.board.label, f" {boards.thickness:g} mm\n", boards.fastener.label, pitches


_WALL_ROWS: dict[Words, Callable[[WallType], Inline]] = {
    Text("たて枠", "Studs"): lambda kind: f"{kind.stud} @{kind.spacing:g}",
    Text("端部たて枠", "End studs"): lambda kind: kind.end_stud,
    Text("開口上枠", "Headers"): lambda kind: kind.header,
    Text("窓台", "Window sills"): lambda kind: kind.sill,
    Text("上枠", "Top track"): lambda kind: kind.top_track,
    Text("壁材と接合材", "Boards"): _boards,
    Text("許容せん断耐力 kN/m", "Allowable shear, kN/m"): lambda kind: kind.allowable_shear,
    Text("せん断剛性 kN/m/rad", "Stiffness, kN/m/rad"): lambda kind: kind.stiffness,
    Text("骨格曲線（rad, kN/m）", "Skeleton (rad, kN/m)"): lambda kind: (
        "\n".join(f"1/{1 / angle:.4g}, {shear:g}" for angle, shear in kind.skeleton) or None
    ),
    "Ds": lambda kind: kind.Ds,
    Text("出典", "Source"): lambda kind: kind.source or None,
    Text("ホールダウン", "Hold-down"): lambda kind: (
        f"{kind.hold_down.name} {kind.hold_down.tension:g} kN" if kind.hold_down else None
    ),
    Text("アンカーボルト", "Anchors"): lambda kind: (
        f"M{kind.anchors.d:g} @{kind.anchors.spacing:g}" if kind.anchors else None
    ),
}


def _wall_types(outcome: BuildingOutcome) -> Table:
    used = {wall.mark for wall in outcome.model.panels}
    kinds = {name: kind for name, kind in outcome.model.block.wall_types.items() if name in used}
    rows: list[list[Inline]] = [
        [name, *map(show, kinds.values())] for name, show in _WALL_ROWS.items()
    ]
    columns = [Column(SUBJECT), *(Column(name, align="center") for name in kinds)]
    return Table(columns, [row for row in rows if any(row[1:])], Text("壁の仕様", "Wall types"))
