"""What the point loads on a foundation beam are made of."""

from collections.abc import Iterator, Sequence

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN, METRE
from keiryo.design.building import PointTerm
from keiryo.model import WallFace
from keiryo.report.chapters.building.common import SHARES, kilo
from keiryo.report.chapters.building.titles import TAKEDOWN
from keiryo.report.document import Block, Cell, Column, Inline, Number, Paragraph, See, Table

_TITLE = Text("{id} の集中荷重 P の内訳　{case}", "Make-up of the loads P on {id}, {case}")
_CARRIED = Text("{id} の鉛直力", "Vertical force of {id}")
_OVERTURNED = Text("{wall} の転倒 Nv（{id} を経由）", "Overturning Nv of {wall}, through {id}")
_TIPPING = Text(
    "{id} の水平力の偶力　{Q:.2f} × {z:g} / {L:g}",
    "Couple of the shear of {id}: {Q:.2f} × {z:g} / {L:g}",
)
_VERTICAL_KEY = (
    Text("柱の鉛直力と線荷重 w は", "The posts' vertical forces and the line loads w combine "),
    See(TAKEDOWN),
    Text("の各ケースの和である。", ". "),
)
_OVERTURNING_KEY = (
    Text(
        "Nv = Q h / L は上階の壁の分も加え、Q は",
        "Nv = Q h / L is added for every storey, with Q in ",
    ),
    See(SHARES),
    Text("による。", ". "),
)
_TIPPING_KEY = Text(
    "偶力は、壁の脚部の水平力（kN）× 底面からの高さ（m）/ 壁の長さ（m）である。",
    "A couple is the shear at a wall's foot (kN) × its height above the underside (m) / its "
    "length (m).",
)


def point_load_blocks(terms: Sequence[PointTerm], beam: str, case: str) -> Iterator[Block]:
    rows: list[list[Cell | Inline]] = []
    for x, own in grouped(terms, lambda term: term.x).items():
        lines: list[list[Cell | Inline]] = [[_name(term), kilo(term.load)] for term in own]
        lines[0].insert(0, Cell(Number(x, 0), rows=len(own)))
        lines[0].append(Cell(kilo(sum(term.load for term in own)), rows=len(own)))
        rows += lines
    columns = [Column(symbol("x"), "mm"), Column(Text("内訳", "Make-up"))]
    columns += Column(TERMS["荷重"], "kN"), Column(symbol("P"), "kN")
    if rows:
        yield Table(columns, rows, _TITLE.format(id=beam, case=case))
    key: list[Inline] = [*_VERTICAL_KEY]
    key += _OVERTURNING_KEY * any(term.overturned for term in terms)
    key += [_TIPPING_KEY] * any(term.tipping for term in terms)
    yield Paragraph(tuple(key), small=True)


def _name(term: PointTerm) -> Text:
    source, wall = (
        Text("外壁", "the outer wall") if isinstance(own, WallFace) else own and own.id
        for own in (term.source, term.overturned)
    )
    if term.tipping:
        Q, z, L = term.tipping
        return _TIPPING.format(id=source, Q=Q / KN, z=z / METRE, L=L / METRE)
    return _OVERTURNED.format(wall=wall, id=source) if wall else _CARRIED.format(id=source)
