"""The sections in use: their properties, and drawings and widths of what is effective.

The effective widths stand in one table, in place of a working in every member.
"""

from collections.abc import Iterator, Sequence

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Step
from keiryo.calc.text import Text, join
from keiryo.design.members import Action, Batch, effective_shares
from keiryo.report.chapters.buckling import ACTIONS, curve_blocks
from keiryo.report.document import (
    Block,
    Calculation,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    SideBySide,
    Subsection,
    Table,
)
from keiryo.report.figures.section import INEFFECTIVE, SOFTENED, section_drawing
from keiryo.report.parts import filled_table, side_by_side
from keiryo.sections import section as sections

_WHOLE = Text("：全断面有効", ": fully effective")
_WHOLE_UNDER = Text("全断面が有効：{actions}", "Fully effective under: {actions}")
_FROM_DIMENSIONS = Text(
    "断面性能は寸法から算定した全断面の値である。x0、y0 は図心から見たせん断中心の位置を表す。",
    "Gross properties, computed from the dimensions. x0 and y0 place the shear centre from the "
    "centroid.",
)
_NOT_ALL_DRAWN = Text("図は最初の {count} 種類について示す。", "Only the first {count} are drawn.")
_FOUND = Text("{name}：外形線から求めた板要素", "{name}: the plates found in its outline")
_NO_WIDTHS = Text("有効幅による低減はない。", "No plate is reduced to an effective width.")
_BENDING = {"A": "mm²", "Ix": "mm⁴", "Iy": "mm⁴", "Zx": "mm³", "Zy": "mm³", "ix": "mm", "iy": "mm"}
_TORSION = {"Ixy": "mm⁴", "i_min": "mm", "J": "mm⁴", "Cw": "mm⁶", "x0": "mm", "y0": "mm"}
_DECIMALS = {"A": 1, "J": 1} | dict.fromkeys(("ix", "iy", "i_min", "x0", "y0"), 2)
_ACROSS = 3
_MOST_DRAWN = 60

_WIDTHS = Text("板要素の有効幅", "Effective widths of the plates")
_EXAMPLE = Text("最も大きく低減される板要素の計算", "Working for the plate that loses most")
_WHOLE_EXAMPLE = Text("有効幅の計算例", "Working for one plate")
_GIVEN = {"b": "mm", "t": "mm", "k": ""}
_DERIVED = {"sigma_p": ("N/mm²", 1), "lambda_p": ("", 3), "be": ("mm", 1)}


def section_blocks(batches: Sequence[Batch]) -> list[Block]:
    used = list(dict.fromkeys(batch.section for batch in batches))
    notes = dict.fromkeys(note for section in used for note in section.notes)
    properties: list[Block] = [
        Paragraph(_FROM_DIMENSIONS),
        _table(used, _BENDING, Text("断面性能", "Section properties")),
        _table(used, _TORSION, Text("主軸とねじりに関する断面性能", "Principal axes and torsion")),
        *(Paragraph(note, small=True) for note in notes),
        *(_found_walls(section) for section in used if section.from_outline),
    ]
    alike = list(grouped(batches, lambda b: (b.section, b.material, b.rules, b.weld)).values())
    drawings: list[Block] = [
        _effective(group, drawn=index < _MOST_DRAWN) for index, group in enumerate(alike)
    ]
    if len(alike) > _MOST_DRAWN:
        drawings.insert(0, Paragraph(_NOT_ALL_DRAWN.format(count=_MOST_DRAWN), small=True))
    return [
        Subsection(Text("断面性能", "Section properties"), properties),
        Subsection(Text("断面図と有効断面", "Drawings and effective sections"), drawings),
        *curve_blocks(batches),
    ]


def effective_figure(
    batch: Batch, width: float, height: float, action: Action | None = None
) -> Figure:
    """The section as reduced under `action`; by default, under the first that reduces it."""
    action = action or max(batch.voids, key=lambda one: bool(batch.voids[one]), default=None)
    voids = batch.voids[action] if action else ()
    shading = SOFTENED if batch.material.is_aluminium else INEFFECTIVE
    drawing = section_drawing(batch.section, voids, shading=shading, width=width, height=height)
    if action is None or batch.material.is_aluminium:
        return Figure(drawing)
    return Figure(drawing, ACTIONS[action] + ("" if voids else _WHOLE))


def _table(used: Sequence[sections.Section], units: dict[str, str], caption: Text) -> Table:
    columns = [
        Column(Text("断面", "Section")),
        Column(symbol("t"), "mm"),
        *(Column(symbol(name), unit) for name, unit in units.items()),
    ]
    rows: list[list[Inline]] = [
        [
            s.name,
            Number(s.thickness, 2),
            *(Number(getattr(s.properties, name), _DECIMALS.get(name, 0)) for name in units),
        ]
        for s in used
    ]
    return Table(columns, rows, caption)


def _found_walls(section: sections.Section) -> Subsection:
    """For the engineer to confirm: local buckling rests on this reading of the outline."""
    columns = [
        Column(Text("板", "Plate")),
        Column(Text("支持条件", "Support")),
        Column(symbol("b"), "mm"),
        Column(symbol("t"), "mm"),
    ]
    rows: list[list[Inline]] = [
        [str(number), plate.support.label, Number(plate.flat_width, 1), Number(plate.thickness, 2)]
        for number, plate in enumerate(section.listed_plates, 1)
    ]
    figure = Figure(section_drawing(section, width=95, height=105, numbered=True))
    table: list[Block] = [Table(columns, rows)]
    if len(rows) < len(section.plates):
        table.append(Paragraph(sections.STUBS_UNLISTED, small=True))
    return Subsection(_FOUND.format(name=section.name), [SideBySide([[figure], table], (58, 42))])


def _effective(batches: Sequence[Batch], *, drawn: bool) -> Subsection:
    """Of one section in one material, under each action that any of its members meets."""
    first = batches[0]
    by_action = {action: batch for batch in batches for action in batch.voids}
    # Sheathing changes the widths of an angle.
    distinct = {(batch.design.sheathing, *batch.voids): batch for batch in batches}
    widths = _width_blocks(list(distinct.values()), worked=drawn)
    title = f"{first.section.name}　{first.material.name}"
    if not drawn:
        return Subsection(title, widths or [Paragraph(_NO_WIDTHS, small=True)])
    views = [(by_action[action], action) for action in Action if action in by_action]
    if first.material.is_aluminium:
        views = views[:1]
    # One drawing of the whole section is enough.
    views = [(batch, action) for batch, action in views if batch.voids[action]] or views[:1]
    figures = [effective_figure(batch, 54, 58, action) for batch, action in views]
    figures = figures or [effective_figure(first, 54, 58)]
    drawn_actions = [action for _, action in views]
    whole = [ACTIONS[a] for a, b in by_action.items() if not b.voids[a] and a not in drawn_actions]
    remarks = [Paragraph(_WHOLE_UNDER.format(actions=join(whole)), small=True)] * bool(whole)
    if len(figures) == 1 and widths:
        beside = SideBySide([figures, [widths[0], *remarks]], (33, 67))
        return Subsection(title, [beside, *widths[1:]])
    return Subsection(title, [*side_by_side(figures, _ACROSS), *remarks, *widths])


def width_steps(batch: Batch) -> list[Step]:
    """The lines that `_width_blocks` stands for."""
    names = [f"be{number}" for number in effective_shares(batch)]
    return [step for step in batch.sheet.steps(*names) if step.name != "F"] if names else []


def _width_blocks(batches: Sequence[Batch], *, worked: bool) -> list[Block]:
    """For batches of one section and material. If `worked`, one plate is shown in full."""
    plates = {
        (*_width_row(batch, number), Number(share, 2)): (share, batch, number)
        for batch in batches
        for number, share in effective_shares(batch).items()
    }
    if not plates:
        return []
    columns = [
        Column(Text("板要素", "Plate")),
        *(Column(symbol(name), unit, "right") for name, unit in _GIVEN.items()),
        *(Column(symbol(name), unit, "right") for name, (unit, _) in _DERIVED.items()),
        Column((symbol("be"), "/", symbol("b")), align="right"),
    ]
    table = filled_table(columns, list(plates), _WIDTHS)
    share, batch, number = min(plates.values(), key=lambda plate: plate[0])
    title = _EXAMPLE if share < 1 else _WHOLE_EXAMPLE
    example = Calculation(batch.sheet.steps(f"be{number}"), title)
    return [table, example] if worked else [table]


def _width_row(batch: Batch, number: int) -> Iterator[Inline]:
    sheet = batch.sheet
    steps = sheet.steps(f"be{number}")
    yield steps[-1].note
    for name in _GIVEN:
        yield Number(sheet.value(f"{name}{number}")) if f"{name}{number}" in sheet else None
    for name, (_, decimals) in _DERIVED.items():
        # A shape outside the table has its local eigenvalue, sigma_L, in place of sigma_p.
        found = (step for step in steps if step.name.startswith(name.replace("sigma_p", "sigma")))
        yield next((Number(step.value, decimals) for step in found), None)
