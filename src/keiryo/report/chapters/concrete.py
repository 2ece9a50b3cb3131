"""The allowable stresses of the concrete and the bars of foundations and footings."""

from collections.abc import Iterable

from keiryo.calc.text import TERMS, Text
from keiryo.design import Outcome
from keiryo.design.inventory import concrete_uses
from keiryo.report.document import Block, Cell, Column, Inline, Table
from keiryo.rules.foundations import concrete as law

_STRESSES = Text("コンクリートと鉄筋の許容応力度（N/mm²）", "Stresses of concrete and bars (N/mm²)")

_CONCRETE, _BARS = Text("コンクリート", "Concrete"), Text("鉄筋", "Bars")
_COVER = Text("\n底面のかぶり厚さ {cover:g} mm", "\ncover below {cover:g} mm")


def concrete_stresses(outcomes: Iterable[Outcome]) -> list[Block]:
    """None if nothing is of concrete."""
    rows: list[list[Cell | Inline]] = []
    kinds = dict.fromkeys(use[2:] for use in concrete_uses(outcomes))
    has_bars = any(grade for _, grade, _ in kinds)
    for Fc, grade, cover in kinds:
        name = f"Fc {Fc:g}" + (f", {grade.value}" + _COVER.format(cover=cover) if grade else "")
        for term, is_long in ((TERMS["長期"], True), (TERMS["短期"], False)):
            stresses = [law.compression(Fc, is_long), law.shear_stress(Fc, is_long)]
            if grade:
                stresses += (law.bond_stress(Fc, is_top, is_long) for is_top in (True, False))
                stresses += (own(grade.F, is_long) for own in (law.bar_stress, law.stirrup_stress))
            head = [Cell(name, rows=2)] * is_long
            rows.append(
                [*head, term, *map(float, stresses), *[None] * (4 if has_bars and not grade else 0)]
            )
    bond = Text("付着（上端筋）", "Bond, top"), Text("付着（その他）", "Bond, others")
    columns = [
        Column(TERMS["材料"]),
        Column(TERMS["長期・短期"], align="center"),
        *(Column(kind, group=_CONCRETE) for kind in (TERMS["圧縮"], TERMS["せん断"], *bond)),
        *(Column(kind, group=_BARS) for kind in (TERMS["引張"], Text("せん断補強", "Stirrups"))),
    ]
    return [Table(columns if has_bars else columns[:-4], rows, _STRESSES)] if rows else []
