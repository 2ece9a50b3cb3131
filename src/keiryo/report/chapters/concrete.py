"""The concrete and the bars of foundations and footings."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.design import Outcome
from keiryo.materials.bars import BarGrade
from keiryo.project.blocks.reinforcement import Reinforced
from keiryo.report.document import Block, Column, Inline, Table
from keiryo.rules.foundations import concrete as law

_CONCRETE, _BARS = Text("コンクリート", "Concrete"), Text("鉄筋", "Bars")


class _Use(NamedTuple):
    name: Words
    Fc: float
    grade: BarGrade | None
    """None where it is plain."""
    cover: float | None


def concrete_table(outcomes: Iterable[Outcome]) -> list[Block]:
    """None if nothing is of concrete."""
    rows: list[list[Inline]] = [
        [
            join(dict.fromkeys(use.name for use in uses)),
            *((Fc, grade.label, grade.F, cover) if grade else (Fc, None, None, None)),
        ]
        for (Fc, grade, cover), uses in grouped(_uses(outcomes), lambda use: use[1:]).items()
    ]
    columns = [
        Column(TERMS["部位"]),
        Column((_CONCRETE, " ", symbol("Fc")), "N/mm²"),
        Column(_BARS, align="center"),
        Column((_BARS, " ", symbol("F")), "N/mm²"),
        Column(Text("底面のかぶり厚さ", "Cover below"), "mm"),
    ]
    return [Table(columns, rows, Text("基礎の材料", "Materials of the foundation"))] if rows else []


def concrete_stresses(outcomes: Iterable[Outcome]) -> Table:
    rows: list[list[Inline]] = []
    for Fc, grade in dict.fromkeys((use.Fc, use.grade) for use in _uses(outcomes)):
        for term, is_long in ((TERMS["長期"], True), (TERMS["短期"], False)):
            stresses = [law.compression(Fc, is_long), law.shear_stress(Fc, is_long)]
            if grade:
                stresses += (law.bond_stress(Fc, is_top, is_long) for is_top in (True, False))
                stresses += (own(grade.F, is_long) for own in (law.bar_stress, law.stirrup_stress))
            name = f"Fc {Fc:g}" + (f", {grade.value}" if grade else "")
            rows.append([name, term, *map(float, stresses), *[None] * (0 if grade else 4)])
    bond = Text("付着（上端筋）", "Bond, top"), Text("付着（その他）", "Bond, others")
    columns = [
        Column(TERMS["材料"]),
        Column(TERMS["期間"], align="center"),
        *(Column(kind, group=_CONCRETE) for kind in (TERMS["圧縮"], TERMS["せん断"], *bond)),
        *(Column(kind, group=_BARS) for kind in (TERMS["引張"], Text("せん断補強", "Stirrups"))),
    ]
    caption = Text(
        "コンクリートと鉄筋の許容応力度（N/mm²）", "Stresses of concrete and bars (N/mm²)"
    )
    return Table(columns, rows, caption)


def _uses(outcomes: Iterable[Outcome]) -> Iterator[_Use]:
    for name, block, has_bars in (part for outcome in outcomes for part in _parts(outcome)):
        if block.Fc:
            bars = (block.bar_grade, block.cover) if has_bars else (None, None)
            yield _Use(name, block.Fc, *bars)


def _parts(outcome: Outcome) -> Iterator[tuple[Words, Reinforced, bool]]:
    """With whether each has bars. The packages are imported late: most reports need neither."""
    if outcome.block == "footings":
        from keiryo.design.footings import FootingsOutcome

        for each in outcome.footings if isinstance(outcome, FootingsOutcome) else ():
            design = each.demand.design
            yield design.id, design, bool(design.bars or design.pedestal_bars or design.slab)
    elif outcome.block == "building":
        from keiryo.design.building import FoundationOutcome

        if isinstance(outcome, FoundationOutcome) and (block := outcome.forces.model.block).type:
            yield block.type.label, block, True
