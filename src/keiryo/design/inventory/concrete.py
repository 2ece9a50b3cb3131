"""The concrete and the bars of foundations and footings."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from keiryo.calc.text import Words
from keiryo.design.outcome import Outcome
from keiryo.materials.bars import BarGrade
from keiryo.project.blocks.reinforcement import Reinforced


class ConcreteUse(NamedTuple):
    part: Words
    mark: str
    Fc: float
    grade: BarGrade | None
    """None where it is plain."""
    cover: float | None


def concrete_uses(outcomes: Iterable[Outcome]) -> Iterator[ConcreteUse]:
    """Of these outcomes, and not of their parts."""
    for part, mark, block, has_bars in (each for own in outcomes for each in _parts(own)):
        if block.Fc:
            bars = (block.bar_grade, block.cover) if has_bars else (None, None)
            yield ConcreteUse(part, mark, block.Fc, *bars)


def _parts(outcome: Outcome) -> Iterator[tuple[Words, str, Reinforced, bool]]:
    """With whether each has bars. The packages are imported late: most reports need neither."""
    if outcome.block == "footings":
        from keiryo.design.footings import FootingsOutcome

        for each in outcome.footings if isinstance(outcome, FootingsOutcome) else ():
            design = each.demand.design
            has_bars = bool(design.bars or design.pedestal_bars or design.slab)
            yield design.type.label, design.id, design, has_bars
    elif outcome.block == "building":
        from keiryo.design.building import FoundationOutcome

        if isinstance(outcome, FoundationOutcome) and (block := outcome.forces.model.block).type:
            yield block.type.label, "", block, True
