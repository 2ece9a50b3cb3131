"""The plan of the foundation, the sections of its beams, and the plans of the loads on it."""

from collections.abc import Iterator

from keiryo.analysis.foundation import section_lengths, standing_loads
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text, Words
from keiryo.calc.units import METRE
from keiryo.design.building import FoundationOutcome
from keiryo.model import BuildingModel, FoundationModel, stem_bars
from keiryo.report.chapters.building.drawings import figures_of
from keiryo.report.document import (
    Block,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.figures.building.sets import View, plan_parts
from keiryo.report.figures.foundation.plans import foundation_scale, reaction_plan
from keiryo.report.figures.foundation.views import detail_views, plan_view
from keiryo.report.parts import SUBJECT
from keiryo.report.rows import in_rows

TOP_BARS, BOTTOM_BARS = Text("上端筋", "Top bars"), Text("下端筋", "Bottom bars")
SECTIONS = Text("基礎ばりの断面", "Sections of the beams")

_WITH_SECTIONS = Text("基礎伏図・基礎断面図", "Foundation plan and sections")
_WITH_LOADS = Text("基礎伏図・基礎反力図", "Foundation plan and loads")
_LOADS = Text("基礎反力図", "Loads on the foundation")
_OF_BEAMS = Text(
    "濃い網掛けは立上り、薄い網掛けは底盤である。一体の基礎を FD と呼び、基礎ばりは "
    "FG/Y1/X1~X2 のように位置で呼ぶ。",
    "Stems are dark and bases light. What hangs together is FD, and a beam is named by its "
    "position, as in FG/Y1/X1~X2.",
)
_OF_STRIPS = Text("符号の / の後は底盤の幅である。", "After a mark comes the width of its strip.")
_OF_GAPS = Text(
    "赤枠は開口（FO）で、白抜きのものははりが切れている。",
    "Openings (FO) are outlined in red, and left white where the beam is cut.",
)
_OF_COLUMNS = Text("■は柱を示す。", "Black squares are columns.")
_OF_FOOTINGS = Text(
    "柱ごとの基礎は F1/X1/Y1 のように符号と位置で呼ぶ。",
    "A footing is named by its mark and position, as in F1/X1/Y1.",
)
_OF_PILES = Text("○はくい（{count} 本）を示す。", "Circles are its {count} piles.")
_PEDESTAL = Text("柱型は {a:g} × {b:g} mm である。", "Pedestals are {a:g} × {b:g} mm.")
_SECTION_KEY = Text(
    "D は全せい、dt は縁から主筋の重心までの距離で、かぶり厚さ、あばら筋（下端は底盤の鉄筋との"
    "太い方）の径、主筋の径の半分の和である。1 段に並ばない主筋は次の段に置き、その重心をとる。"
    "主筋のあきは 32 mm と径の 1.5 倍の大きい方とし、配筋に必要な幅は、両側のかぶり厚さ、あばら筋、"
    "1 段の主筋とそのあきの和である。"
    "長さは、その断面の区間の通り芯での合計である。",
    "D is the whole depth. dt runs from a face to the centre of its bars: the cover, the stirrup "
    "(below, the bar of the base if that is thicker) and half a bar. Bars that do not fit one "
    "layer go in the next, and dt is their mean. Bars are 32 mm or 1.5 diameters apart, and the "
    "width for bars is both covers, the stirrups and one layer with its gaps. The length is of all "
    "its stretches, between axes.",
)
_LONG = Text("基礎反力図（長期）", "Loads on the foundation, long term")
_SHORT = Text("基礎反力図（短期の最大と最小）", "Loads on the foundation, short-term extremes")
_REACTION_KEY = Text(
    "上部構造が基礎に加える鉛直力を、下向きを正として示す。基礎と 1 階床の重量は含まず、安全側の"
    "割増しを含む。点は集中荷重（kN）で、短期は最大と最小を並べ、引抜きのあるものを赤字とする。",
    "The vertical forces that the structure puts on the foundation, positive downwards. They have "
    "what is added for safety, but not the foundation or the ground floor. Dots are point loads "
    "(kN). The short term has the most and the least, in red if either pulls. ",
)
_LINE_LOADS = Text(
    "青い線は壁の線荷重（kN/m）で、区間の平均を示す。",
    "Blue lines are the loads of walls (kN/m), the mean of each stretch. ",
)
_AT_COLUMNS = Text(
    "柱脚のせん断力と曲げモーメントは「応力計算」の反力に示す。",
    "The shears and moments at the feet of columns are with the reactions under 'Forces'.",
)


def drawing_sections(outcome: FoundationOutcome) -> Iterator[Subsection]:
    model, building = outcome.forces.model, outcome.forces.arrivals.path.model
    loads = standing_loads(outcome.forces)
    figures = [
        Figure(part.drawing, part.title)
        for long, title in ((True, _LONG), (False, _SHORT))
        for part in plan_parts(
            building, View(title, reaction_plan(building, model, loads, long=long))
        )
    ]
    key = [_REACTION_KEY, *[_LINE_LOADS] * any(load.place.length for load in loads)]
    key += [_AT_COLUMNS] * bool(building.frame)
    if model.beams:
        table: list[Block] = [_section_table(outcome), Paragraph(_SECTION_KEY, small=True)]
        yield Subsection(_WITH_SECTIONS, [*foundation_blocks(building, model), *table])
        yield Subsection(_LOADS, [*in_rows(figures), Paragraph(tuple(key), small=True)])
    else:
        plan = plan_view(building, model, foundation_scale(building, model))
        rows = in_rows([Figure(plan.drawing, plan.caption), *figures])
        yield Subsection(_WITH_LOADS, [*rows, Paragraph((*_plan_key(model), *key), small=True)])


def foundation_blocks(building: BuildingModel, model: FoundationModel) -> list[Block]:
    """The plan, with the sections of the beams and their openings."""
    plan = plan_view(building, model, foundation_scale(building, model))
    views = *plan_parts(building, plan), *detail_views(model)
    return [*figures_of(views), Paragraph(tuple(_plan_key(model)), small=True)]


def _plan_key(model: FoundationModel) -> Iterator[Words]:
    size = model.block.pedestal or (0, 0)
    sentences = {
        _OF_BEAMS: model.beams,
        _OF_STRIPS: model.beams and not model.is_raft,
        _OF_GAPS: model.gaps,
        _OF_PILES.format(count=len(model.piles)): model.piles,
        _OF_COLUMNS: model.columns or model.footings,
        _PEDESTAL.format(a=size[0], b=size[1]): model.pedestals,
        _OF_FOOTINGS: model.footings,
    }
    return (sentence + Text("", " ") for sentence, applies in sentences.items() if applies)


def _section_table(outcome: FoundationOutcome) -> Table:
    rows: list[list[Inline]] = []
    for section, length in section_lengths(outcome.forces).items():
        stem = section.stem
        bars = stem_bars(stem, outcome.forces.model.block)
        row: list[Inline] = [section.name, Number(stem.width, 0), Number(section.depth, 0)]
        for face in (bars.top, bars.bottom):
            row += [str(face.bars), Number(face.bars.area, 1), Number(face.centre, 1)]
        ends = Text("フック付", "hooked") if stem.hooked else Text("フックなし", "no hooks")
        ends = Text("閉鎖形", "closed") if stem.closed else ends
        rows.append([*row, (f"{bars.stirrups} ", ends), Number(length / METRE, 2)])
    columns = [Column(SUBJECT), Column(symbol("b"), "mm"), Column(symbol("D"), "mm")]
    for face_name in (TOP_BARS, BOTTOM_BARS):
        columns.append(Column(Text("配筋", "Bars"), group=face_name))
        columns += (Column(symbol(s), u, group=face_name) for s, u in (("at", "mm²"), ("dt", "mm")))
    columns += [Column(Text("あばら筋", "Stirrups")), Column(TERMS["長さ"], "m")]
    return Table(columns, rows, SECTIONS)
