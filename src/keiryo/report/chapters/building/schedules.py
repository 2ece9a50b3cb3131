"""部材断面表: the marks, their joints, the wall types, and the openings of a framed wall."""

from collections.abc import Callable, Iterator
from operator import attrgetter

from keiryo.calc.grouping import grouped
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.design.building import (
    WALL_PARTS,
    BuildingOutcome,
    fittings,
    mark_roles,
    surfaces,
    wall_types,
)
from keiryo.materials.names import as_written
from keiryo.model import BuildingModel, ResolvedMark, headers
from keiryo.project.blocks.building.walls import WallType
from keiryo.project.fields import Block as Entry
from keiryo.report.chapters.building.common import MEMBERS, PLACE, STOREY
from keiryo.report.chapters.building.specifications import specification
from keiryo.report.chapters.materials import MATERIAL_LIST
from keiryo.report.document import Block, Cell, Column, Inline, Number, Paragraph, See, Table
from keiryo.report.parts import SUBJECT, filled_table
from keiryo.rules.facade_openings import OPENINGS
from keiryo.rules.members import Sheathing

JOINTS = Text("接合部の仕様", "Joints")
WALL_TYPES = Text("壁の仕様", "Wall types")

_ELSEWHERE = (
    Text("寸法は mm。断面の形状と板の寸法は", "Lengths are mm. For the shapes and plates see "),
    See(TERMS["断面性能"]),
    Text("、規格と出典は", ", and for standards and sources "),
    See(MATERIAL_LIST),
    Text("に示す。", "."),
)
_DETAILS = Text("仕様", "Details")
_SHEATHED = Text("面材 {faces}", "boards: {faces}")
_STITCHED = Text("つづりねじ {screws}", "stitched {screws}")
_HOLES = Text("孔 {holes}", "holes {holes}")
_STIFFENED = Text("ウェブ補強", "web stiffeners")
_RODS = Text("つなぎ材 {count} 本", "{count} sag rods")
_IN_LINE = Text("根太・たるきの直下", "under the joists and rafters")


def schedule_blocks(outcome: BuildingOutcome) -> list[Block]:
    model = outcome.model
    blocks: list[Block] = [_marks(outcome), Paragraph(_ELSEWHERE, small=True), *_joints(model)]
    if model.panels:
        blocks.append(_wall_types(model))
    if headers(model.bars):
        blocks += [_openings(outcome), Paragraph((OPENINGS.taken, " ", OPENINGS), small=True)]
    return blocks


def _marks(outcome: BuildingOutcome) -> Table:
    model, roles = outcome.model, mark_roles(outcome)
    rows: list[list[Inline]] = [
        [name, join(roles[name]), mark.section.name, _grade(mark), _build(model, mark)]
        for name, mark in model.marks.items()
    ]
    titles = SUBJECT, TERMS["部位"], Text("断面", "Section"), TERMS["材料"], _DETAILS
    return filled_table(list(map(Column, titles)), rows, MEMBERS)


def _grade(mark: ResolvedMark) -> str:
    return as_written(mark.material, mark.design.material)


def _build(model: BuildingModel, mark: ResolvedMark) -> Words | None:
    """How it is spaced, held, built up and pierced."""
    design = mark.design

    def parts() -> Iterator[Words]:
        for framing in (own.framing for _, own in surfaces(model)):
            if framing and framing.mark == mark.name:
                yield f"@{framing.spacing:g}"
                yield from [_RODS.format(count=framing.sag_rods)] * bool(framing.sag_rods)
        if design.sheathing is not Sheathing.NONE:
            yield _SHEATHED.format(faces=design.sheathing.label)
        if design.screw_diameter and design.screw_spacing:
            rows = f"{design.screw_rows}-" if design.screw_rows else ""
            screws = f"{rows}φ{design.screw_diameter:g} @{design.screw_spacing:g}"
            yield _STITCHED.format(screws=screws)
        if design.holes and design.hole_diameter:
            yield _HOLES.format(holes=f"{design.holes}-φ{design.hole_diameter:g}")
        if design.web_stiffener:
            yield _STIFFENED

    return join(found) if (found := dict.fromkeys(parts())) else None


def _joints(model: BuildingModel) -> list[Block]:
    """Those that are alike share a row."""
    alike = grouped(fittings(model), lambda own: (own.place, specification(own.block)))
    rows: list[list[Inline]] = [
        [join(dict.fromkeys(each.subject for each in own)), place, said]
        for (place, said), own in alike.items()
    ]
    columns = [
        Column(SUBJECT, width=18),
        Column(TERMS["部位"], width=32),
        Column(_DETAILS, width=124),
    ]
    return [Table(columns, rows, JOINTS)] if rows else []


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


def _specified(block: Entry | None) -> Words | None:
    return specification(block) if block else None


def _studs(kind: WallType) -> Words:
    return join([f"{kind.stud} @{kind.spacing:g}", *[_IN_LINE] * kind.in_line])


def _skeleton(kind: WallType) -> Words:
    return ", ".join(f"(1/{1 / angle:.4g}, {shear:g})" for angle, shear in kind.skeleton)


def _rated(value: float | None, unit: str) -> Words | None:
    return f"{value:g} {unit}".strip() if value else None


_WALL_ROWS: dict[Words, Callable[[WallType], Words | None]] = {
    **{part: attrgetter(key) for key, part in WALL_PARTS.items()},
    WALL_PARTS["stud"]: _studs,
    Text("上下枠", "Tracks"): attrgetter("track_section"),
    Text("上下枠の接合", "Screws of the tracks"): lambda kind: _specified(kind.track),
    Text("上下枠の支圧", "Bearing on the tracks"): lambda kind: _specified(kind.bearing),
    Text("たて枠端部の短期許容引張力", "Short-term pull on a stud's end"): lambda kind: _rated(
        kind.stud_tension, "kN"
    ),
    Text("妻壁の振れ止めの短期許容耐力", "Short-term strength of gable ties"): lambda kind: _rated(
        kind.gable_ties, "kN/m"
    ),
    Text("壁材と接合材", "Boards"): lambda kind: _specified(kind.boards),
    Text("短期許容せん断耐力", "Short-term allowable shear"): lambda kind: _rated(
        kind.allowable_shear, "kN/m"
    ),
    Text("せん断剛性", "Stiffness"): lambda kind: _rated(kind.stiffness, "kN/m/rad"),
    Text("骨格曲線（rad, kN/m）", "Skeleton (rad, kN/m)"): _skeleton,
    "Ds": lambda kind: _rated(kind.Ds, ""),
    Text("耐力の出典", "Source of its strength"): attrgetter("source"),
    Text("ホールダウン", "Hold-down"): lambda kind: _specified(kind.hold_down),
    Text("アンカーボルト", "Anchors"): lambda kind: _specified(kind.anchors),
}


def _wall_types(model: BuildingModel) -> Table:
    """Types that are alike in an item share its row."""
    kinds = wall_types(model)
    rows: list[list[Cell | Inline]] = []
    for item, show in _WALL_ROWS.items():
        said = {name: words for name, kind in kinds.items() if (words := show(kind))}
        alike = grouped(said, said.__getitem__)
        for index, (words, names) in enumerate(alike.items()):
            rows.append([*([] if index else [Cell(item, rows=len(alike))]), join(names), words])
    columns = [
        Column(Text("項目", "Item"), width=46),
        Column(SUBJECT, width=20),
        Column(_DETAILS, width=108),
    ]
    return Table(columns, rows, WALL_TYPES)
