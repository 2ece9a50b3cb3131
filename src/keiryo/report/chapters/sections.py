"""The sections in use: their properties, and small drawings of what is effective."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Step
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.design.members import Action, Batch, effective_shares
from keiryo.report.chapters.buckling import ACTIONS, curve_blocks
from keiryo.report.chapters.widths import (
    is_tabulated,
    plate_table,
    shown_plates,
    width_examples,
    width_table,
)
from keiryo.report.document import (
    Block,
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
from keiryo.sections.reduction import Void
from keiryo.sections.section import STUBS_UNLISTED, Section, Shape

_WHOLE = Text("：全断面有効", ": fully effective")
_FROM_DIMENSIONS = Text(
    "寸法から算定した全断面の値である。r は曲げ部の内半径、x0、y0 は図心から見たせん断中心の位置"
    "を表す。",
    "Gross properties, computed from the dimensions. r is the inner radius of the bends; x0 and y0 "
    "place the shear centre from the centroid. ",
)
_KEY = Text("●は図心、◇はせん断中心。", "● is the centroid and ◇ the shear centre. ")
_KEY_TO_VOIDS = Text(
    "赤は無効部分で、図示した断面は、図のない応力状態では全断面が有効である。",
    "Red is ineffective; under an action that is not drawn, the whole section is effective. ",
)
_KEY_TO_WELDS = Text(
    "アルミニウム合金の赤は溶接軟化域。", "In aluminium, red is softened by welds. "
)
_KEY_TO_PLATES = Text("青の数字は板の番号。", "Blue numbers are those of the plates. ")
_KEY_TO_SUBSCRIPTS = Text(
    "アルミニウム合金の検定の添字はこの番号で、同じ板を別の条件で検定するときは a、b を付ける。"
    "曲げを受けるウェブの b は、板の幅と圧縮域の幅の 2 倍の大きい方とする。",
    "They are the subscripts in the checks of aluminium, with a or b for a plate that is checked "
    "again. A web in bending takes its width, or twice that in compression if that is more. ",
)
_KEY_TO_WALLS = Text(
    "緑は外形線から求めた板の中心線と端。",
    "Green are the walls found in an outline, and their ends. ",
)
_NOT_ALL_DRAWN = Text("図は {count} 種類の断面について示す。", "Only {count} sections are drawn.")
_UNITS = {"A": "mm²", "Ix": "mm⁴", "Iy": "mm⁴", "Zx": "mm³", "Zy": "mm³", "ix": "mm", "iy": "mm"}
_UNITS |= {"Ixy": "mm⁴", "i_min": "mm", "J": "mm⁴", "Cw": "10⁶ mm⁶", "x0": "mm", "y0": "mm"}
_DECIMALS = {"A": 1, "J": None} | dict.fromkeys(("ix", "iy", "i_min", "x0", "y0"), 2)
_MOST_DRAWN = 12


class _Frame(NamedTuple):
    """How many drawings stand in a row, and the size of each in mm."""

    across: int
    width: float
    height: float


_SMALL, _LARGE = _Frame(4, 36, 38), _Frame(2, 84, 70)


def section_blocks(batches: Sequence[Batch]) -> list[Block]:
    used = list(dict.fromkeys(batch.section for batch in batches))
    notes = dict.fromkeys(note for section in used for note in section.notes)
    named = _by_name(batches)
    blocks: list[Block] = [
        *_properties(used),
        Paragraph((_FROM_DIMENSIONS, *notes), small=True),
        *_drawings(named, [*plate_table(named), *width_table(named)]),
        *width_examples(batches),
    ]
    return [Subsection(TERMS["断面性能"], blocks), *curve_blocks(batches)]


def width_steps(batch: Batch) -> list[Step]:
    """The lines that the table of effective widths stands for."""
    names = [f"be{number}" for number in effective_shares(batch)]
    return list(filter(is_tabulated, batch.sheet.steps(*names))) if names else []


def effective_figure(batch: Batch, width: float, height: float) -> Figure:
    """With its key, as reduced under the first action that reduces it."""
    action = max(batch.voids, key=lambda one: bool(batch.voids[one]), default=None)
    voids = batch.voids[action] if action else ()
    shading = SOFTENED if batch.material.is_aluminium else INEFFECTIVE
    drawing = section_drawing(batch.section, voids, shading=shading, width=width, height=height)
    if action is None or batch.material.is_aluminium:
        return Figure(drawing)
    return Figure(drawing, ACTIONS[action] + ("" if voids else _WHOLE))


def _by_name(batches: Sequence[Batch]) -> dict[Words, list[Batch]]:
    """Those of one section and material. A name says only as much as tells it from the others."""
    alike = grouped(batches, lambda b: (b.section, b.material, b.rules, b.weld)).values()
    named: dict[Words, list[Batch]] = {}
    for name, namesakes in grouped(alike, lambda own: own[0].section.name).items():
        traits = [_traits(own[0]) for own in namesakes]
        telling = [i for i, column in enumerate(zip(*traits, strict=True)) if len(set(column)) > 1]
        for own, its in zip(namesakes, traits, strict=True):
            named.setdefault(join([name, *(its[i] for i in telling)], " "), []).extend(own)
    return named


def _traits(batch: Batch) -> tuple[Words, ...]:
    weld = Text("溶接", "welds: ") + batch.weld.label
    return batch.material.name, f"t = {batch.section.thickness:.4g}", batch.rules, weld


def _properties(used: Sequence[Section]) -> Iterator[Table]:
    """Without what is nil in every section. Inclined axes need a second table."""
    names = [n for n in _UNITS if any(round(getattr(s.properties, n), 2) for s in used)]
    if "Ixy" not in names:
        yield _table(used, ["t", "r", *(name for name in names if name != "i_min")])
        return
    yield _table(used, ["t", "r", *names[: names.index("Ixy")]])
    yield _table(used, names[names.index("Ixy") :])


def _table(used: Sequence[Section], names: Sequence[str]) -> Table:
    columns = [
        Column(Text("断面", "Section")),
        *(Column(symbol(name), _UNITS.get(name, "mm"), "right") for name in names),
    ]
    rows = [[section.name, *(_property(section, name) for name in names)] for section in used]
    return filled_table(columns, rows, "")


def _property(section: Section, name: str) -> Inline:
    match name:
        case "t":
            return Number(section.thickness, 2)
        case "r":
            return None if section.sharp or section.solid else Number(section.inner_radius, 1)
        case "Cw":
            return Number(section.properties.Cw / 1e6)
    return Number(getattr(section.properties, name), _DECIMALS.get(name, 0))


def _drawings(named: Mapping[Words, Sequence[Batch]], tables: Sequence[Block]) -> list[Block]:
    """With `tables` beside a lone drawing, and else below. A solid bar needs no drawing."""
    shaped = [(name, own) for name, own in named.items() if not own[0].section.solid]
    # A name does not tell where a free shape's plates are, so those are drawn first.
    drawn = sorted(shaped, key=lambda each: each[1][0].section.shape is not Shape.FREE)[
        :_MOST_DRAWN
    ]
    by_frame = {
        frame: [figure for name, batches in own for figure in _views(name, batches, frame)]
        for frame, own in grouped(drawn, lambda each: _frame_of(each[1][0].section)).items()
    }
    words = [*_key([batch for _, batches in drawn for batch in batches])]
    words += [_NOT_ALL_DRAWN.format(count=_MOST_DRAWN)] * (len(shaped) > len(drawn))
    key = [Paragraph(tuple(words), small=True)] * bool(drawn)
    if [len(figures) for figures in by_frame.values()] == [1] and tables:
        ((frame, lone),) = by_frame.items()
        return [SideBySide([lone, [*tables, *key]], (1, frame.across - 1))]
    rows = (side_by_side(figures, frame.across) for frame, figures in by_frame.items())
    return [*(row for own in rows for row in own), *key, *tables]


def _frame_of(section: Section) -> _Frame:
    """A free shape has too many plates for a small drawing."""
    return _LARGE if section.shape is Shape.FREE else _SMALL


def _views(name: Words, batches: Sequence[Batch], frame: _Frame) -> Iterator[Figure]:
    """One for each action that reduces it, or else one of the whole."""
    first = batches[0]
    voids = {action: own for batch in batches for action, own in batch.voids.items() if own}
    views: list[tuple[Words, Sequence[Void]]]
    views = [(join([name, ACTIONS[a]], "\n"), voids[a]) for a in Action if a in voids]
    if first.material.is_aluminium or not views:
        views = [(name, next(iter(voids.values()), ()))]
    section, numbers, (_, width, height) = first.section, shown_plates(batches), frame
    for caption, own in views:
        drawing = section_drawing(
            section, own, width=width, height=height, numbers=numbers, keyed=False
        )
        yield Figure(drawing, caption)


def _key(batches: Sequence[Batch]) -> Iterator[Text]:
    reduced = [batch.material for batch in batches if any(batch.voids.values())]
    outlines = [batch.section for batch in batches if batch.section.from_outline]
    yield _KEY
    if any(not material.is_aluminium for material in reduced):
        yield _KEY_TO_VOIDS
    if any(material.is_aluminium for material in reduced):
        yield _KEY_TO_WELDS
    if any(shown_plates([batch]) for batch in batches):
        yield _KEY_TO_PLATES
    if any(batch.material.is_aluminium for batch in batches):
        yield _KEY_TO_SUBSCRIPTS
    if outlines:
        yield _KEY_TO_WALLS
    if any(len(section.listed_plates) < len(section.plates) for section in outlines):
        yield STUBS_UNLISTED
