"""The footings under a building's columns, and the piles under its beams."""

from collections.abc import Iterator, Sequence
from functools import partial

from keiryo.analysis.foundation import ByCase
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import Text, join
from keiryo.calc.units import KN, KN_M3, METRE
from keiryo.design.building import FoundationOutcome
from keiryo.design.footings import CheckedFooting
from keiryo.model import SQUARE_METRE
from keiryo.report.chapters.building.common import REACTIONS
from keiryo.report.chapters.building.foundation.common import REST_KEY, build_up_rows, is_off
from keiryo.report.chapters.building.titles import STOREY_WEIGHTS
from keiryo.report.chapters.footings import footing_sections
from keiryo.report.document import Block, Cell, Column, Inline, Paragraph, See, Subsection, Table
from keiryo.report.parts import CASE, SUBJECT, calculation

_SHAKEN = Text(
    "地震時は、次の重量に k を乗じた水平力を地盤面に加える。重量は底面積 × 根入れ深さ × 単位重量"
    "（入力がなければ、安全側に鉄筋コンクリートの値）とする。",
    "An earthquake adds k times these weights at ground level. Each is the base's area × depth × "
    "unit weight, by default that of reinforced concrete, on the safe side. ",
)
_WITH_WALLS = (
    Text("これに 1 階の下半分の重量（", "To it is added the lower half of the lowest storey ("),
    See(STOREY_WEIGHTS),
    Text("）を基礎の数で除して加える。", "), over the number of footings. "),
)
_WEIGHT = Text("{mark}：{product} = {weight:.2f} kN", "{mark}: {product} = {weight:.2f} kN")
_ON_PILES = Text(
    "基礎ばりの下のくいは、組合せごとに格子ばりの反力が最大のものを検定する。水平力は、"
    "一体の基礎のくいが均等に負担する。",
    "Of the piles under the beams, that with the greatest thrust in the grillage is checked in "
    "each combination. The piles of one foundation share its horizontal force evenly.",
)
_FORCES = Text("{mark} の地盤面の力", "Forces on {mark} at ground level")
_FROM = Text("各ケースは柱脚の反力（", "Each case is the reverse of a reaction (")
_AT_GROUND = Text(
    " にないケースも同じ解析による）の向きを逆にした値で、{moved}網掛けの組合せはその和である。",
    " shows some of them){moved}. The shaded combinations are their sums. ",
)
_MOVED = Text(
    "モーメントには Q × {base:g} mm を加える。", ", with Q × {base:g} mm added to the moment"
)
_ALONG = Text("L：{axis} 方向", "L along {axis}")
_UNITS = {"N": "kN", "Qx": "kN", "Q": "kN", "My": "kN·m", "Mx": "kN·m"}
_WAYS = {"Qx": " (B)", "Q": " (L)", "My": " (B)", "Mx": " (L)"}


def column_sections(outcome: FoundationOutcome) -> Iterator[Subsection]:
    model = outcome.forces.model
    origin = partial(_by_case, outcome, ByCase(outcome.forces)) if model.footings else None
    if blocks := footing_sections(outcome.footings, origin):
        title = Text("柱下の基礎", "Footings") if model.footings else Text("くい", "Piles")
        said = [Paragraph(_ON_PILES)] if model.piles else []
        yield Subsection(title, [*said, *_shaking(outcome), *blocks])


def _shaking(outcome: FoundationOutcome) -> Iterator[Block]:
    forces, weights = outcome.forces, []
    shared = f" + {forces.arrivals.path.grounded.weight / KN:.2f}/{len(forces.model.footings)}"
    for mark, own in {
        each.design.id: forces.shaken(each) for each in forces.model.footings
    }.items():
        factors = own.area / SQUARE_METRE, own.depth / METRE, own.unit_weight / KN_M3
        product = " × ".join(map(figures, factors)) + shared * bool(own.walls)
        weights.append(_WEIGHT.format(mark=mark, product=product, weight=own.weight / KN))
    if weights:
        walls = () if forces.bodies else _WITH_WALLS
        yield Paragraph((_SHAKEN, *walls, join(weights)), small=True)
        yield calculation(forces.shaking, "k")


def _by_case(
    outcome: FoundationOutcome, by_case: ByCase, rows: Sequence[tuple[CheckedFooting, int]]
) -> tuple[Table, Inline] | None:
    """None for the piles under beams, whose thrust is the grillage's."""
    placed = {each.id: each for each in outcome.forces.model.footings}
    if rows[0][0].demand.id not in placed:
        return None
    lines: list[list[Cell | Inline]] = []
    has_rests = False
    for name, own in grouped(rows, lambda pair: pair[0].demand.id).items():
        found = by_case.on_footing(placed[name], chosen := [row for _, row in own])
        first, *others = build_up_rows(found, [outcome.cases[row].name for row in chosen])
        label = name, "\n", _ALONG.format(axis="XY"[placed[name].axis])
        lines += [[Cell(label, rows=1 + len(others)), *first], *others]
        has_rests |= is_off(found.rests)
    columns = [Column((symbol(name), _WAYS.get(name, "")), unit) for name, unit in _UNITS.items()]
    table = Table(
        [SUBJECT, CASE, *columns], lines, _FORCES.format(mark=rows[0][0].demand.design.id)
    )
    base = outcome.forces.model.base_height
    moved = _AT_GROUND.format(moved=_MOVED.format(base=base) if base else "")
    return table, (_FROM, See(REACTIONS), moved, *[REST_KEY] * has_rests)
