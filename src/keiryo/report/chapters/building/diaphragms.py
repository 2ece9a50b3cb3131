"""The floors and roofs of a building in their own plane."""

from collections.abc import Iterator, Sequence
from functools import partial

from keiryo.calc.check import governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text
from keiryo.calc.units import KN_M
from keiryo.design.building import BuildingOutcome, CheckedLevel, Slice
from keiryo.model import BuildingModel, Segment
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import kilo, symbol_columns
from keiryo.report.document import (
    Block,
    Cell,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    See,
    Subsection,
    Table,
)
from keiryo.report.figures.building import plans_across
from keiryo.report.figures.diaphragms import shear_plan
from keiryo.report.parts import CASE, named_working, side_by_side, verdict_table

_KEY: Inline = (
    Text(
        "床と屋根を、壁のある通りで支持されるはりとして解く。図はせん断力図（kN）で、色を付けた範"
        "囲がせん断力を負担し、太線は下階の壁、橙色の線は上階の耐力壁を示す。表は、単位長さ当たり"
        "のせん断力、弦材または集力材の軸力が最大となるケースの値である。F は各通りと各区間に作用"
        "する水平力である。地震力は、",
        "Floors and roofs are beams on the wall lines. Each figure is a shear diagram (kN): the "
        "tinted decks carry it, thick lines are the walls below, and orange ones the shear walls "
        "above. The tables have the cases with the greatest shear per unit length, chord force or "
        "collector force. F is the load on a line or a stretch: the level's seismic force in ",
    ),
    See(titles.STOREY_SHEARS),
    Text(
        "のその階の水平力を重量 W で配分した k W とし、風圧力は、",
        " shared by weight, k W, or the wind on its part of the faces in ",
    ),
    See(titles.WIND_AREAS),
    Text(
        "のうちその範囲が受ける力とする。R は下階の壁のせん断力から上階の壁のせん断力を引いた値（"
        "ねじれによる減少を含む）である。せん断力 Q は端から F − R を累加した値（吹抜けで分かれる"
        "区間では、並ぶ区間の和）で、Q1 は区間の始端、Q2 は終端の値である。q = Q / D、D はせん断力"
        "を負担する奥行、M は区間の最大の曲げモーメントである。T は、区間では弦材の軸力、通りでは"
        "集力材の軸力で、後者は床のせん断力と壁の反力の差を通りに沿って累加した最大値である。",
        ". R is the shear of the walls below less that of the walls above, with any relief by "
        "torsion. The shear adds up F − R from one end: Q1 at a stretch's start and Q2 at its "
        "end. q = Q / D with the depth D that carries it, and M is the greatest moment in a "
        "stretch. T is the force in a stretch's chords, or in a line's collector, which adds up "
        "the deck's shear less the walls' along that line.",
    ),
)
_TITLE = Text("{storey} の上の水平構面", "Diaphragm on top of {storey}")
_ALONG = Text("{axis} 方向{gap}{case}", "Along {axis}{gap}{case}")
_WORST = Text("各項目で最も厳しいものの計算を示す。", "The working of the worst of each follows.")
_LEAST_PRINTED = 5.0
"""In N: a line with less has only zeros."""


def diaphragm_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    found = outcome.strength.diaphragms
    if not found.checks:
        return
    blocks: list[Block] = [Paragraph(_KEY, small=True)] if found.levels else []
    for ways in reversed(grouped(found.levels, lambda way: way.forces.level).values()):
        blocks += _level_blocks(outcome.model, ways)
    kinds = grouped(found.checks, lambda c: (c.subject, c.rule, None if c.case else c))
    blocks.append(verdict_table(map(governing, kinds.values())))
    if worked := grouped((c for c in found.checks if c.working), lambda check: check.rule):
        worst = map(governing, worked.values())
        blocks += [Paragraph(_WORST), *map(named_working, worst)]
    yield Subsection(Text("水平構面", "Diaphragms"), blocks)


def _level_blocks(model: BuildingModel, ways: Sequence[CheckedLevel]) -> Iterator[Block]:
    """Of one level, along X and along Y."""
    title, figures = _TITLE.format(storey=ways[0].forces.level.id), []
    rows: list[list[Cell | Inline]] = []
    for way in ways:
        for number, case in enumerate(way.governing):
            along = partial(_ALONG.format, axis="XY"[way.forces.axis], case=way.cases[case].name)
            if number == 0:
                drawing = shear_plan(model, way.forces, way.shear[..., case])
                figures.append(Figure(drawing, title + "　" + along(gap="　")))
            is_shaken = way.is_shaken(case)
            own = [_row(model, each, is_shaken) for each in way.slices(case) if _acts(each)]
            k = ("\n", symbol("k"), " = ", way.coefficient) if is_shaken else ""
            own[0].insert(0, Cell((along(gap="\n"), k), rows=len(own)))
            rows += own
    yield from side_by_side(figures, plans_across(model))
    columns = [Column(CASE), Column(Text("通り・区間", "Line or stretch"))]
    columns += symbol_columns(W="kN", F="kN", R="kN", Q1="kN", Q2="kN")
    columns += symbol_columns(D="mm", q="kN/m", M="kN·m", T="kN")
    yield Table(columns, rows, title)


def _acts(own: Slice) -> bool:
    sizes = own.load, own.held or 0, own.tie or 0
    return bool(own.strip) or max(map(abs, sizes)) >= _LEAST_PRINTED


def _row(model: BuildingModel, own: Slice, is_shaken: bool) -> list[Cell | Inline]:
    def in_kn(force: float | None) -> Inline:
        return None if force is None else kilo(force)

    place, strip = model.grid.segment_name(own.place), own.strip
    if strip:
        across = Segment(1 - own.place.axis, 0, strip.chords)
        place = f"{_stretch(model, own.place)} × {_stretch(model, across)}"
    forces = own.weight if is_shaken else None, own.load, own.held, *(own.shears or (None, None))
    return [
        place,
        *map(in_kn, forces),
        Number(strip.depth, 0) if strip else None,
        None if own.flow is None else Number(own.flow, 2),
        None if own.moment is None else Number(own.moment / KN_M, 2),
        in_kn(own.tie),
    ]


def _stretch(model: BuildingModel, segment: Segment) -> str:
    return "~".join(model.grid.name(at, segment.axis) for at in segment.extent)
