"""The report's account of a `frame` block: its model, loads and combinations."""

from collections.abc import Iterator, Sequence

import numpy as np

from keiryo.analysis.frame import Structure
from keiryo.calc.grouping import grouped
from keiryo.calc.names import compound
from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.design.frame import FrameOutcome
from keiryo.project.blocks.frame import (
    SPRINGS,
    Direction,
    FrameLoad,
    FrameMember,
    PinnedEnds,
    Support,
)
from keiryo.report.document import Block, Column, Facts, Figure, Inline, Number, Paragraph, Table
from keiryo.report.figures.frame import drawings, views
from keiryo.report.figures.frame.layout import figures_of
from keiryo.report.parts import CASE, SUBJECT
from keiryo.report.rows import in_rows
from keiryo.report.selection import some_of
from keiryo.rules import frames
from keiryo.rules.loads.cases import Kind
from keiryo.rules.routes import brace_share_factor

_MOST_LISTED = 200
"""Nodes, members or loads. More are left to the drawings and the input file."""

_PLAN, _ELEVATION = (
    Text("伏図　{names}", "Plan, {names}"),
    Text("軸組図　{names}", "Elevation, {names}"),
)
LOADS = Text("架構の荷重", "Loads on the frame")
NODE, MEMBER = Text("節点", "Node"), Text("部材", "Member")
_HELD: dict[bool | None, Words] = {
    True: Text("（交点は面外に拘束される）", ", with every joint held out of it"),
    False: Text("（交点は面外に拘束されない）", ", with no joint held out of it"),
    None: "",
}
_SIGNS = Text(
    "○ はピン接合、細線はトラス材を表す。部材の y 軸は断面のせいの方向で、回転角 0 では上向き"
    "（鉛直材では X 方向）とする。",
    "A ring is a pin, and a thin line a truss member. A member's y axis is along its depth; "
    "unturned, it points up, or along X in a vertical member.",
)

_MOST_DRAWN = 150

_TOO_MANY = Text(
    "荷重は {count} 件あるため個々には示さない。合計は支点反力の節に示す。",
    "The {count} loads are too many to list. Their sums stand with the reactions.",
)
_OWN_WEIGHT = Text("部材の自重をケース G に加える。", "The members' own weight is added to case G.")
_LOADING = Text("荷重図　{case}", "Loads, {case}")
_LOADING_KEY = Text(
    "赤は集中荷重（kN）、青は分布荷重である。", "Forces (kN) are red, line loads blue."
)
_STATED = Text("設計者が指定した荷重ケース", "Load cases as the designer states them")
_NONE = Text("作用しない", "does not act")
_COMBINATIONS = Text("荷重の組合せ", "Load combinations")
_SIZES: dict[str, tuple[Words, str]] = {
    "F": (Text("集中荷重", "force"), "kN"),
    "M": (Text("モーメント", "moment"), "kN·m"),
    "at": (Text("位置", "at"), "mm"),
    "w": (Text("線荷重", "line load"), "kN/m"),
    "w_end": (Text("終点で", "ending as"), "kN/m"),
    "start": (Text("始点", "from"), "mm"),
    "end": (Text("終点", "to"), "mm"),
    "p": (Text("面荷重", "area load"), "N/m²"),
    "pressure": (Text("面に垂直な圧力", "normal pressure"), "N/m²"),
}


def model_blocks(outcome: FrameOutcome) -> list[Block]:
    structure = outcome.analysis.structure
    blocks: list[Block] = [
        Paragraph((frames.MODEL.taken, " ", frames.MODEL)),
        Figure(drawings.overview(structure), Text("解析モデル", "The model")),
        Paragraph(_SIGNS, small=True),
        Facts(list(_facts(structure))),
        *_drawing_blocks(structure),
        *_section_blocks(structure),
    ]
    if len(structure.nodes) <= _MOST_LISTED:
        blocks.append(_node_table(structure))
    if 0 < len(structure.members) <= _MOST_LISTED:
        blocks.append(_member_table(structure))
    return blocks


def _drawing_blocks(structure: Structure) -> list[Block]:
    """The plans, and an elevation of every line."""
    return [
        block
        for shown, title in (
            (views.plans(structure), _PLAN),
            (views.elevations(structure), _ELEVATION),
        )
        for block in figures_of(((v.name, drawings.framing(structure, v)) for v in shown), title)
    ]


def _section_blocks(structure: Structure) -> list[Block]:
    """A row for each mark or section, and for each kind of wall."""
    frame = structure.block
    alike = grouped(
        range(len(frame.members)), lambda i: (frame.members[i].mark, structure.profiles[i])
    )
    rows: list[list[Inline]] = []
    for (mark, p), indices in alike.items():
        member, ids = frame.members[indices[0]], [frame.members[index].id for index in indices]
        plain = frame.properties.get(member.section)
        name = (
            p.section.name
            if p.section
            else f"{member.section}\n{plain.note if plain else ''}".strip()
        )
        weight = structure.weight(indices) / 1e3
        sizes = Number(p.E, 0), p.A, p.Ix / 1e4, p.Iy / 1e4, p.J / 1e4, Number(weight, 2)
        rows.append([mark or some_of(ids), name, member.material, Number(len(ids), 0), *sizes])
    columns: list[Column | Inline] = [
        SUBJECT,
        Text("断面", "Section"),
        Text("材料", "Material"),
        Text("本数", "Count"),
        Column(symbol("E"), "N/mm²"),
        Column(symbol("A"), "mm²"),
        *(Column(symbol(name), "cm⁴") for name in ("Ix", "Iy", "J")),
        Column(Text("自重", "Weight"), "kN"),
    ]
    walls: list[list[Inline]] = [
        [some_of([wall.id for wall in own]), mark, stiffness, shear]
        for (mark, stiffness, shear), own in grouped(
            frame.walls, lambda wall: (wall.mark, wall.stiffness, wall.allowable_shear)
        ).items()
    ]
    wall_columns: list[Column | Inline] = [
        Text("壁", "Wall"),
        SUBJECT,
        Column(Text("せん断剛性", "Stiffness"), "kN/mm"),
        Column(Text("短期許容せん断力", "Short-term shear"), "kN"),
    ]
    tables = (
        Table(columns, rows, Text("部材断面表", "Sections")),
        Table(wall_columns, walls, Text("壁", "Walls")),
    )
    return [table for table in tables if table.rows]


def _facts(structure: Structure) -> Iterator[tuple[Inline, Inline]]:
    frame = structure.block
    counts = Text(
        "節点 {nodes}、部材 {members}、壁 {walls}",
        "{nodes} nodes, {members} members, {walls} walls",
    )
    sizes = {"nodes": len(frame.nodes), "members": len(frame.members), "walls": len(frame.walls)}
    yield Text("規模", "Size"), counts.format(**sizes)
    if frame.plane:
        yield Text("平面架構", "Plane frame"), frame.plane.label + _HELD[frame.held_out_of_plane]
    supports = frame.supports_in_detail
    for held, names in grouped(supports, lambda name: _held(supports[name])).items():
        yield Text("支点（{held}）", "Supports, {held}").format(held=held), some_of(names)
    for given, floor in zip(frame.rigid_floors, structure.model.floors, strict=True):
        place = f"{given.id}: Z = {structure.xyz[floor.nodes[0], 2]:.0f}, "
        centre = Text("重心 ({x:.0f}, {y:.0f})", "centre ({x:.0f}, {y:.0f})")
        yield (
            Text("剛床", "Rigid floor"),
            place + centre.format(x=floor.centre[0], y=floor.centre[1]),
        )


def _held(support: Support) -> Text:
    parts: list[Words] = [support.type.label] if support.type.held else []
    if support.exposed:
        parts = [
            Text("露出柱脚", "exposed base"),
            *parts * (support.held >= set(support.type.held)),
        ]
    if support.fix:
        parts.append(Text("拘束 ", "fixed ") + " ".join(d.upper() for d in support.fix))
    parts += [
        f"k{direction} = {figures(spring)} {'kN·m/rad' if len(direction) > 1 else 'kN/mm'}"
        for direction, spring in zip(Direction, support.springs, strict=True)
        if spring
    ]
    return join(parts or [support.type.label])


def _node_table(structure: Structure) -> Table:
    """Three nodes to a row."""
    cells: list[list[Inline]] = [
        [name, *(Number(value, 0) for value in xyz)] for name, xyz in structure.block.nodes.items()
    ]
    height = -(-len(cells) // 3)
    across = -(-len(cells) // height)
    cells += [[""] * 4] * (across * height - len(cells))
    rows = [[cell for node in cells[row::height] for cell in node] for row in range(height)]
    columns: list[Column | Inline] = [NODE, *(Column(axis, "mm", "right") for axis in "XYZ")]
    return Table(columns * across, rows, Text("節点座標", "Nodes"))


def _member_table(structure: Structure) -> Table:
    rows: list[list[Inline]] = [
        [m.id, m.mark or m.section, m.role.label, m.start, m.end, Number(length, 0), _ends(m)]
        for m, length in zip(structure.block.members, structure.lengths, strict=True)
    ]
    columns: list[Column | Inline] = [
        MEMBER,
        Text("符号・断面", "Mark or section"),
        Text("部位", "Role"),
        Text("始端", "From"),
        Text("終端", "To"),
        Column(Text("長さ", "Length"), "mm"),
        Text("材端条件など", "Ends and turn"),
    ]
    return Table(columns, rows, Text("部材", "Members"))


def _ends(member: FrameMember) -> Text:
    parts: list[Words] = []
    if member.is_truss:
        parts.append(
            Text("引張専用", "tension only") if member.tension_only else Text("トラス", "truss")
        )
    elif member.ends is not PinnedEnds.RIGID:
        parts.append(member.ends.label)
    ends = Text("始端 ", "from: "), Text("終端 ", "to: ")
    for end, released in zip(ends, (member.release_from, member.release_to), strict=True):
        parts += [end + " ".join(released) + Text(" 解放", " released")] * bool(released)
    for name, (side, moment) in SPRINGS.items():
        if (spring := getattr(member, name)) is not None:
            parts.append(ends[side] + f"{moment} {figures(spring)} kN·m/rad")
    if member.depth_along:
        parts.append(Text("せい ", "depth along ") + member.depth_along.label)
    if member.angle:
        parts.append(Text("回転 ", "turned ") + f"{figures(member.angle)}°")
    return join(parts or [PinnedEnds.RIGID.label])


def load_blocks(outcome: FrameOutcome) -> list[Block]:
    analysis, frame = outcome.analysis, outcome.analysis.structure.block
    blocks: list[Block] = [Paragraph(_OWN_WEIGHT)] * frame.self_weight
    alike = grouped(frame.loads, lambda load: (load.case, _size(load), _target(load)[0]))
    if len(alike) > _MOST_LISTED:
        blocks.append(Paragraph(_TOO_MANY.format(count=len(frame.loads))))
    elif alike:
        rows: list[list[Inline]] = [
            [case, kind, some_of([_target(load)[1] for load in loads]), size]
            for (case, size, kind), loads in alike.items()
        ]
        columns = [
            CASE,
            Text("対象", "On"),
            Text("名称", "Names"),
            Text("荷重 [X, Y, Z]", "Load [X, Y, Z]"),
        ]
        blocks.append(Table(columns, rows, Text("荷重", "Loads")))
    if len(frame.members) <= _MOST_DRAWN:
        cases = enumerate(analysis.cases)
        blocks += in_rows(
            Figure(drawings.loading(analysis, i), _LOADING.format(case=case)) for i, case in cases
        )
        blocks.append(Paragraph(_LOADING_KEY, small=True))
    return [*blocks, *_case_blocks(outcome), _combination_table(outcome), *_raised(outcome)]


def _case_blocks(outcome: FrameOutcome) -> list[Block]:
    """What the engineer says of the cases."""
    analysis, stated = outcome.analysis, outcome.analysis.structure.block.cases
    rows: list[list[Inline]] = [
        [name, case.kind.label + f" {case.symbol}" if (case := analysis.kinds.get(name)) else _NONE]
        for name in stated
    ]
    return [Table([CASE, Text("種類", "Kind")], rows, _STATED)] if rows else []


def _raised(outcome: FrameOutcome) -> list[Block]:
    if (sheet := outcome.brace_factors) is None:
        return []
    rows: list[list[Inline]] = [
        [case, Number(sheet.value("beta", row), 2), Number(sheet.value("alpha_b", row), 2)]
        for row, case in enumerate(outcome.analysis.of_kind(Kind.EARTHQUAKE))
    ]
    columns: list[Inline] = [
        CASE,
        Text("筋かいの分担率 β", "Brace share β"),
        Text("割増し", "Factor"),
    ]
    return [Table(columns, rows, brace_share_factor.label)]


def _combination_table(outcome: FrameOutcome) -> Table:
    combinations = outcome.analysis.combinations
    if not outcome.analysis.structure.block.combinations:
        terms = grouped(combinations, lambda each: each.term).items()
        listed: list[list[Inline]] = [
            [term.label, join(c.name for c in own)] for term, own in terms
        ]
        return Table([TERMS["長期・短期"], Text("組合せ", "Combinations")], listed, _COMBINATIONS)
    rows: list[list[Inline]] = [
        [
            each.name,
            each.term.label,
            join(compound(f"{figures(f)} × ", case) for case, f in each.factors.items()),
        ]
        for each in combinations
    ]
    return Table(
        [Text("名称", "Name"), TERMS["長期・短期"], Text("係数", "Factors")],
        rows,
        _COMBINATIONS,
    )


def _target(load: FrameLoad) -> tuple[Text, str]:
    kinds: Sequence[tuple[Text, str | None]] = (
        (NODE, load.node),
        (MEMBER, load.member),
        (Text("荷重面", "Surface"), load.surface),
        (Text("剛床", "Floor"), load.floor),
    )
    return next((kind, name) for kind, name in kinds if name is not None)


def _size(load: FrameLoad) -> Text:
    parts: list[Words] = []
    for key, (label, unit) in _SIZES.items():
        if (value := getattr(load, key)) is not None:
            numbers = ", ".join(figures(number, 5) for number in np.atleast_1d(value))
            parts.append(
                label + (f" [{numbers}] {unit}" if np.ndim(value) else f" {numbers} {unit}")
            )
    return join([*parts, load.axes.label] if load.axes else parts)
