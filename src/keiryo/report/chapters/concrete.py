"""The concrete and the bars of foundations and footings."""

from collections.abc import Iterable, Iterator

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.design import Outcome
from keiryo.project.blocks.reinforcement import Reinforced
from keiryo.report.document import Block, Column, Inline, Number, Table
from keiryo.rules.foundations import concrete as law

_CONCRETE, _BARS = Text("コンクリート", "Concrete"), Text("鉄筋", "Bars")


def concrete_table(outcomes: Iterable[Outcome]) -> list[Block]:
    """None if nothing is of concrete."""
    alike = grouped(_uses(outcomes), lambda use: (use[1].Fc, use[1].bar_grade, use[1].cover))
    rows: list[list[Inline]] = [
        [join(dict.fromkeys(name for name, _ in uses)), Fc, grade.label, grade.F, cover]
        for (Fc, grade, cover), uses in alike.items()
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
    for Fc, grade in dict.fromkeys((own.Fc or 0, own.bar_grade) for _, own in _uses(outcomes)):
        for term, is_long in ((TERMS["長期"], True), (TERMS["短期"], False)):
            stresses = (
                *(stress(Fc, is_long) for stress in (law.compression, law.shear_stress)),
                *(law.bond_stress(Fc, is_top, is_long) for is_top in (True, False)),
                *(stress(grade.F, is_long) for stress in (law.bar_stress, law.stirrup_stress)),
            )
            name = f"Fc {Fc:g}, {grade.value}"
            rows.append([name, term, *(Number(float(stress)) for stress in stresses)])
    bond = Text("付着（上端筋）", "Bond, top"), Text("付着（その他）", "Bond, others")
    columns = [
        Column(TERMS["材料"]),
        Column(TERMS["期間"], align="center"),
        *(Column(kind, group=_CONCRETE) for kind in (TERMS["圧縮"], TERMS["せん断"], *bond)),
        *(Column(kind, group=_BARS) for kind in (TERMS["引張"], Text("せん断補強", "Stirrups"))),
    ]
    caption = Text("コンクリートと鉄筋の許容応力度（N/mm²）", "Their allowable stresses (N/mm²)")
    return Table(columns, rows, caption)


def _uses(outcomes: Iterable[Outcome]) -> list[tuple[Words, Reinforced]]:
    return [use for outcome in outcomes for use in _uses_in(outcome) if use[1].Fc]


def _uses_in(outcome: Outcome) -> Iterator[tuple[Words, Reinforced]]:
    """The packages are imported late, since most reports need neither."""
    if outcome.block == "footings":
        from keiryo.design.footings import FootingsOutcome

        if isinstance(outcome, FootingsOutcome):
            yield from ((own.demand.design.id, own.demand.design) for own in outcome.footings)
    elif outcome.block == "building":
        from keiryo.design.building import FoundationOutcome

        if isinstance(outcome, FoundationOutcome) and (block := outcome.forces.model.block).type:
            yield block.type.label, block
