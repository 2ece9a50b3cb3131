"""The load combinations of 令第82条第二号."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

from keiryo.calc.clause import Basis, Clause
from keiryo.calc.names import compound
from keiryo.calc.term import Term
from keiryo.calc.text import Name, Text
from keiryo.rules.documents import ORDER
from keiryo.rules.loads.cases import Kind, LoadCase, parse_case

COMBINATIONS = ORDER.clause("第82条 第二号", "荷重の組合せ", "Load combinations")
EXTREME = ORDER.clause("第82条の5 第二号", "極めて稀な積雪・暴風", "Extreme snow and wind")
WITHOUT_LIVE_LOAD = COMBINATIONS.reading(
    Basis.PRACTICE,
    "積載荷重を除いた組合せ",
    "Combinations without the live load",
    Text(
        "積載荷重を 0 とした組合せを、風圧力と地震力のそれぞれに加える。突出部分のある建築物では、"
        "鉛直荷重だけの組合せにも加える。",
        "Each wind and earthquake combination is repeated with no live load; in a building with "
        "projecting parts, so is each vertical one.",
    ),
    why=Text(
        "転倒や引抜きの検討では積載荷重を実況に応じて減らすため、安全側に 0 とした。",
        "Against overturning and uplift the live load is to be reduced to what is there. None is "
        "on the safe side.",
    ),
)

LONG_TERM_SNOW = 0.7
"""The share of the snow load that is long-term in a heavy-snow area."""
COMPANION_SNOW = 0.35
"""The share that acts with wind or earthquake there."""
EXTREME_SNOW = 1.4
EXTREME_WIND = 1.6

_MINUS = Name("-", Text("−", "−"))


@dataclass(frozen=True, slots=True)
class Combination:
    name: str
    factors: Mapping[str, float]
    term: Term
    uplift: bool = False
    """The live load is left out, under the clause `WITHOUT_LIVE_LOAD`."""
    kinds: Mapping[str, LoadCase] = field(default_factory=dict, compare=False, repr=False)
    """What its cases are. One that is not here is what its name says, if anything."""

    @property
    def cases(self) -> dict[LoadCase, float]:
        """Those of a known kind that act in it, with their factors."""
        acting = ((self.kinds.get(n) or parse_case(n), f) for n, f in self.factors.items() if f)
        return {case: factor for case, factor in acting if case}

    @property
    def lateral(self) -> LoadCase | None:
        """Its wind or earthquake; the first, if it has several."""
        return next((case for case in self.cases if case.kind.is_lateral), None)

    @property
    def is_patterned(self) -> bool:
        """Whether a part of some case stands in for the whole."""
        return any(case.part_of for case in self.cases)

    def factor(self, kind: Kind) -> float:
        """The greatest in size on a case of that kind, with its sign; 0 if none acts."""
        return max((f for case, f in self.cases.items() if case.kind is kind), key=abs, default=0.0)

    @property
    def clause(self) -> Clause:
        if self.uplift:
            return WITHOUT_LIVE_LOAD
        return EXTREME if self.term is Term.ULTIMATE else COMBINATIONS


def combinations(
    cases: Iterable[LoadCase | str],
    *,
    heavy_snow: bool = False,
    one_way: Collection[str] = (),
    extreme: bool = False,
    cantilevers: bool = False,
    companion_snow: float = COMPANION_SNOW,
) -> list[Combination]:
    """Every combination of the cases present, long-term ones first.

    Dead, live and snow cases of one kind act together. Wind and earthquake cases act one at a time
    and in both senses, unless they have a sense or are listed in `one_way`. If `extreme`, those of
    the limit strength calculation follow, against the material strength.

    Each is repeated with every part of a live or snow case in place of the whole. With wind or
    earthquake, only one of the two is replaced at a time. If there are `cantilevers`, which
    live load may hold down or relieve, it is left out of the vertical combinations too.
    """
    present = list(dict.fromkeys(map(_typed, cases)))
    kinds = {case.name: case for case in present}
    dead, lives, snows = (_layouts(present, kind) for kind in (Kind.DEAD, Kind.LIVE, Kind.SNOW))
    found: dict[tuple[tuple[str, float], ...], Combination] = {}

    def add(term: Term, live: float, snow: float, lateral: Mapping[str, float]) -> None:
        for on_floors, on_roofs in product(lives if live else lives[:1], snows if snow else [[]]):
            if lateral and snow and on_floors is not lives[0] and on_roofs is not snows[0]:
                continue
            weights = ((dead[0], 1), (on_floors, live), (on_roofs, snow))
            acting = {name: f for names, f in weights for name in names if f} | dict(lateral)
            if acting and (key := tuple(acting.items())) not in found:
                found[key] = Combination(name_of(acting), acting, term, not live, kinds)

    def add_lateral(term: Term, kind: Kind, size: float, shares: tuple[float, ...]) -> None:
        for live, case in product((1, 0), (case for case in present if case.kind is kind)):
            senses = (1,) if case.sense or case.name in one_way else (1, -1)
            for sense, snow in product(senses, shares):
                add(term, live, snow, {case.name: sense * size})

    companion = companion_snow if heavy_snow else 0
    occupancies = (1, 0) if cantilevers else (1,)
    for live, snow in product(occupancies, (0, LONG_TERM_SNOW) if heavy_snow else (0,)):
        add(Term.LONG, live, snow, {})
    for live in occupancies:
        add(Term.SHORT, live, 1, {})
    add_lateral(Term.SHORT, Kind.WIND, 1, (0, companion))
    add_lateral(Term.SHORT, Kind.EARTHQUAKE, 1, (companion,))
    if extreme:
        for live in occupancies:
            add(Term.ULTIMATE, live, EXTREME_SNOW, {})
        add_lateral(Term.ULTIMATE, Kind.WIND, EXTREME_WIND, (0, companion))
    return list(found.values())


def _layouts(cases: Sequence[LoadCase], kind: Kind) -> list[list[str]]:
    """The names of the whole cases of a kind; then those, with each part in place of its whole."""
    wholes = [case.name for case in cases if case.kind is kind and not case.part_of]
    parts = (case for case in cases if case.kind is kind and case.part_of)
    return [wholes, *([p.name if name == p.part_of else name for name in wholes] for p in parts)]


def _typed(case: LoadCase | str) -> LoadCase:
    typed = parse_case(case) if isinstance(case, str) else case
    if typed is None:
        raise ValueError(f"not a load case of the Order: {case}")
    return typed


def name_of(factors: Mapping[str, float]) -> Name:
    """A combination as the sum of its cases."""
    parts: list[str] = []
    for case, factor in factors.items():
        size = "" if abs(factor) == 1 else f"{abs(factor):.3g}"
        parts += _MINUS if factor < 0 else "+" * bool(parts), size, _as_term(case)
    return compound(*parts)


def _as_term(case: str) -> str:
    """In brackets if it holds a sign. A label holds none, so it needs none."""
    if not any(sign in case for sign in "+-−"):
        return case
    return Name(f"({case})", case.label) if isinstance(case, Name) else f"({case})"
