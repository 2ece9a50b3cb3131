"""The panels of a raft, or the bases of strips."""

from collections.abc import Iterator, Sequence
from functools import partial

from keiryo.analysis.foundation import edge_pressure
from keiryo.calc.check import Check
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text, Words
from keiryo.design.building import CheckedBody, FoundationOutcome
from keiryo.model import FoundationModel, Segment, slab_bars
from keiryo.report.chapters.building.common import PLACE
from keiryo.report.chapters.building.foundation.common import (
    lying,
    pressure,
    result_cells,
    result_columns,
    row_of,
    to_work_out,
    traced,
    value_of,
)
from keiryo.report.document import Block, Cell, Column, Inline, Number, Paragraph, Subsection, Table
from keiryo.report.parts import SUBJECT
from keiryo.report.twins import join_twins
from keiryo.rules.foundations import beams, slabs

_OF_PANELS = slabs.TOP_FACE, slabs.BOTTOM_FACE, slabs.SHEAR, slabs.BOND
_OF_STRIPS = beams.STRIP_BENDING, beams.STRIP_SHEAR, beams.STRIP_BOND
_FACES = Text("曲げ（上面引張）", "Top in tension"), Text("曲げ（下面引張）", "Bottom in tension")
_KEY = Text(
    "幅 1 m について、項目ごとに最も厳しいケースの値を示す。ケースは最大の検定比を与える"
    "ものである。最も厳しいものについて、以下に計算を示す。",
    "For a width of 1 m, each check in its worst case. The case named is that of the greatest "
    "ratio. The worst is worked out below.",
)
_EDGES = Text("{id} の接地圧の最小〜最大（kN/m²）", "Least and most pressure along {id} (kN/m²)")
_GREATEST = Text("上表のそのケースの最大値", "the greatest of that case in the table above")
_LESS_LEAST = Text(
    "{weights} から上表の最小値を引いた値（0 以上）",
    "{weights} less the least in the table above, if that is positive",
)
_ON_PILES = Text("くいで支持するため地盤の反力は見込まない", "none, since piles carry it")
_IN_A_METRE = Text("{mesh}、幅 1000 mm 当たり", "{mesh} in a width of 1000 mm")
_FROM_BELOW = Text(
    "厚さ {t:g} − かぶり {cover:g} − 1.5 × 径 {size}",
    "thickness {t:g} − cover {cover:g} − 1.5 × bar {size}",
)
_ONE_MESH = Text("かぶり {cover:g} + 0.5 × 径 {size}", "cover {cover:g} + 0.5 × bar {size}")
_FIXED = Text(
    "X 方向の {x} 辺と Y 方向の {y} 辺を固定とした{place}の値",
    "at its {place}, with fixed edges: {x} along X, {y} along Y",
)
_ANY_EDGES = Text("最も不利な支持条件での{place}の値", "the worst edges, at its {place}")
_SPAN, _EDGE = Text("中央", "middle"), Text("端部", "edges")


def slab_sections(outcome: FoundationOutcome) -> Iterator[Subsection]:
    model = outcome.forces.model
    owners = {check: checked for checked in outcome.bodies for check in checked.slabs}
    subjects = grouped(owners, lambda check: (owners[check], check.subject))
    if not subjects:
        return
    blocks: list[Block] = [_table(outcome, list(subjects.values())), Paragraph(_KEY, small=True)]
    for checks in to_work_out(subjects.values()):
        checked = owners[checks[0]]
        if not model.piles:
            blocks.append(_edge_table(outcome, checked, checks))
        blocks += traced(checks, partial(_origins, outcome, checked))
    title = Text("べた基礎の底盤", "Slabs") if model.is_raft else Text("布基礎の底盤", "Strips")
    yield Subsection(title, blocks)


def _table(outcome: FoundationOutcome, subjects: Sequence[Sequence[Check]]) -> Table:
    is_raft = outcome.forces.model.is_raft
    sizes, rules = (("lx", "ly"), _OF_PANELS) if is_raft else (("B", "u"), _OF_STRIPS)
    rows: list[list[Cell | Inline]] = [
        [
            own[0].subject,
            *(Number(value_of(own[0], name), 0) if own[0].working else None for name in sizes),
            *result_cells(own, rules),
        ]
        for own in subjects
    ]
    columns = [Column(SUBJECT), *(Column(symbol(name), "mm") for name in sizes)]
    return Table([*columns, *result_columns(_FACES[not is_raft :])], join_twins(rows))


def _edges(model: FoundationModel, checked: CheckedBody, subject: str) -> list[Segment]:
    """Round a panel, or along the strips of one section."""
    if model.is_raft:
        return [s.segment for bay in model.slabs if bay.id == subject for s in bay.plan.sides]
    parts = (part for own in checked.body.beams for part in own.beam.parts)
    return [part.segment for part in parts if part.section.name == subject]


def _edge_table(outcome: FoundationOutcome, checked: CheckedBody, checks: Sequence[Check]) -> Table:
    grid, subject = outcome.forces.arrivals.path.model.grid, checks[0].subject
    cases = sorted({row_of(outcome, check) for check in checks})
    rows = []
    for edge in _edges(outcome.forces.model, checked, subject):
        row: list[Inline] = [grid.segment_name(edge)]
        for case in cases:
            found = edge_pressure(checked.body, checked.ground.planes[case], case, edge)
            row += ((pressure(own[0]), "〜", pressure(own[1])) if own else None for own in found)
        rows.append(row)
    ways = Text("剛体", "Rigid"), Text("格子ばり", "Grillage")
    columns = [Column(w, align="center", group=outcome.cases[c].name) for c in cases for w in ways]
    return Table([Column(PLACE), *columns], rows, _EDGES.format(id=subject))


def _origins(outcome: FoundationOutcome, checked: CheckedBody, check: Check) -> dict[str, Words]:
    model, body, row = outcome.forces.model, checked.body, row_of(outcome, check)
    block, (bottom, top) = model.block, slab_bars(model.block)
    depths = {
        top.d: _FROM_BELOW.format(t=block.thickness, cover=block.top_cover, size=top.mesh.diameter)
        if block.top_bars
        else _ONE_MESH.format(cover=block.cover, size=top.mesh.diameter),
        bottom.d: _FROM_BELOW.format(
            t=block.thickness, cover=block.cover, size=bottom.mesh.diameter
        ),
    }
    width, meshes = value_of(check, "b"), (bottom.mesh, top.mesh)
    mesh = next(own for own in meshes if own.area(width) == value_of(check, "at"))
    origins: dict[str, Words] = {
        "sigma": _GREATEST,
        "wo": lying(body, row, surely=True),
        "wd": _LESS_LEAST.format(weights=lying(body, row, surely=False)),
        "d": depths[value_of(check, "d")],
        **dict.fromkeys(("at", "psi"), _IN_A_METRE.format(mesh=str(mesh))),
    }
    if model.piles:
        origins |= {"sigma": _ON_PILES, "wd": lying(body, row, surely=False)}
    for bay in (bay for bay in model.slabs if bay.id == check.subject):
        places = (_SPAN, _EDGE) if check.rule is slabs.TOP_FACE else (_EDGE, _SPAN)
        for name, place in zip(("ku", "kd"), places, strict=True):
            origins[name] = _ANY_EDGES.format(place=place)
            if bay.fixed and not bay.unheld:
                origins[name] = _FIXED.format(x=bay.fixed[0], y=bay.fixed[1], place=place)
    return origins
