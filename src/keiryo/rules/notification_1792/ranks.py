"""Ranks (種別), and how a member earns one by meeting a row of conditions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from keiryo.calc.check import RATIO_DECIMALS
from keiryo.calc.choice import Choice
from keiryo.calc.clause import Clause
from keiryo.calc.notation import figures
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, Words, join


class Rank(Choice):
    """Of a member or a group. They sort from the most ductile, so `max` is the worst."""

    A = "A", "A", "FA", "BA", "WA", "SA"
    B = "B", "B", "FB", "BB", "WB", "SB"
    C = "C", "C", "FC", "BC", "WC", "SC"
    D = "D", "D", "FD", "WD", "SD"


class Failure(Choice):
    FLEXURAL = "flexural", "曲げ破壊", "曲げ", "曲げ降伏", "flexure", "bending"
    SHEAR = "shear", "せん断破壊", "せん断"
    BRITTLE = "brittle", "脆性破壊", "付着割裂破壊", "圧縮破壊", "割裂", "splitting"
    EMBEDMENT = "embedment", "めり込み", "めりこみ"
    BOLT_YIELD = "bolt-yield", "ボルトの降伏", "ボルト降伏"

    @property
    def is_sudden(self) -> bool:
        return self in (Failure.SHEAR, Failure.BRITTLE)


@dataclass(frozen=True, slots=True)
class Ranking:
    """A rank, the reason for it, and the calculation behind the reason."""

    rank: Rank
    clause: Clause | None
    reason: Words
    sheet: Sheet = field(default_factory=Sheet)


@dataclass(frozen=True, slots=True)
class RankLimit:
    """`value` is at most `bound`, or at least `bound`. The bound itself meets either."""

    symbol: str
    value: float
    bound: float
    at_least: bool = False

    @property
    def holds(self) -> bool:
        excess = round(self.value - self.bound, RATIO_DECIMALS)
        return excess >= 0 if self.at_least else excess <= 0

    def __str__(self) -> str:
        sign = ("<≥" if self.at_least else ">≤")[self.holds]
        digits = next(
            (n for n in range(3, 8) if figures(self.value, n) != figures(self.bound, n)), 3
        )
        return f"{self.symbol} = {figures(self.value, digits)} {sign} {figures(self.bound, digits)}"


_MISSES = Text("（{rank} に該当しない: {missed}）", " (not {rank}: {missed})")


def listed(conditions: Iterable[RankLimit]) -> Text:
    return join(map(str, conditions))


def first_met(
    rows: Sequence[Sequence[RankLimit]], prefix: str, clause: Clause, sheet: Sheet
) -> Ranking:
    """The rank of the first row, from A, whose conditions all hold; after the last, the next."""
    ranks = list(Rank)
    place = next((n for n, row in enumerate(rows) if all(c.holds for c in row)), len(rows))
    met = listed(rows[place] if place < len(rows) else ())
    if place == 0:
        return Ranking(Rank.A, clause, met, sheet)
    missed = listed(condition for condition in rows[place - 1] if not condition.holds)
    why_not = _MISSES.format(rank=prefix + ranks[place - 1], missed=missed)
    return Ranking(ranks[place], clause, met + why_not if met.ja else missed, sheet)
