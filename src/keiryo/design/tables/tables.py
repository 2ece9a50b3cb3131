"""Each cell of a table is a purlin or a column, put through the same checks as in a project."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from keiryo.calc.check import Check
from keiryo.calc.notice import Notice
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.members import Demand, InternalForces, check_demands
from keiryo.design.outcome import Outcome
from keiryo.design.purlins.check import check_beams, check_loaded
from keiryo.design.purlins.demand import BeamDemand
from keiryo.design.purlins.loading import derive_loading
from keiryo.design.sizing.candidates import Candidate
from keiryo.design.tables.limit import Cell, Scale, greatest
from keiryo.design.verdicts import Case
from keiryo.project.blocks.members import STITCHES
from keiryo.project.blocks.purlins import Purlin
from keiryo.project.context import Context
from keiryo.rules.members import Role
from keiryo.rules.notification_1641.detailing import PIECES


@dataclass(frozen=True, slots=True)
class Quantity:
    label: Text
    unit: str
    decimals: int = 0

    @property
    def title(self) -> Text:
        return self.label + f" ({self.unit})"


@dataclass(frozen=True, slots=True, eq=False)
class Row:
    section: Candidate
    cells: Sequence[Cell]


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    name: str
    """For JSON."""
    condition: Text
    given: Quantity
    columns: Sequence[float]
    found: Quantity
    rows: Sequence[Row]

    def curves(self, together: int) -> list[Sequence[Row]]:
        """The rows that make a curve, in groups of so many to a chart."""
        rows = [row for row in self.rows if sum(bool(cell.value) for cell in row.cells) > 1]
        return [rows[start : start + together] for start in range(0, len(rows), together)]


SPAN = Quantity(Text("スパン", "Span"), "mm")
SPACING = Quantity(Text("間隔", "Spacing"), "mm")
LENGTH = Quantity(Text("座屈長さ", "Buckling length"), "mm")
LOAD = Quantity(Text("等分布荷重", "Even load"), "kN/m", 2)
MOST_LOAD = Quantity(Text("許容等分布荷重", "Allowable load"), "kN/m", 2)
MOST_SPAN = Quantity(Text("許容スパン", "Allowable span"), "mm")
MOST_THRUST = Quantity(Text("許容圧縮力", "Allowable compression"), "kN", 1)

_LOADS = Scale(step=0.01, least=0.01, most=10_000, first=1, power=1)
_SPANS = Scale(step=10, least=300, most=20_000, first=3_000, power=2.5)
_THRUSTS = Scale(step=0.1, least=0.1, most=100_000, first=10, power=1)
_CONDITIONS = {
    "long": (Text("長期", "Long term"), "dead"),
    "short": (Text("短期", "Short term"), "pressure"),
    "uplift": (Text("短期（吹上げ）", "Short term, uplift"), "suction"),
}
"""With the key of a purlin that takes the load."""

_NO_MAIN_COLUMN = Text(
    "板厚 2.3 mm 未満の単材は、加力実験によらなければ主要な柱に使えません（告示1641 第六 四）。",
    "A single piece under 2.3 mm may be a main column only if load tests back it (1641 第六 四).",
)

_Cells = Callable[[Candidate], list[Cell]]


def lengths_that_follow(model: Purlin) -> dict[str, float]:
    """Each buckling length given as the span or more, over the span: it grows with the span."""
    given = {key: getattr(model, key) or 0 for key in ("lkx", "lky", "lt", "lb")}
    span = max(model.lengths)
    return {key: length / span for key, length in given.items() if length >= span}


@dataclass(eq=False)
class Tabulator:
    """`model` holds what all cells share. Its section, span and perhaps its loads are replaced."""

    context: Context
    model: Purlin
    sections: Sequence[Candidate]
    basis: list[Outcome] = field(default_factory=list)
    """What the tables rest on besides their cells' checks."""

    def loads(self, spans: Sequence[float]) -> list[Table]:
        """The load that each span can carry, its own weight included."""

        def cells(key: str) -> _Cells:
            return self._beams(len(spans), _LOADS, lambda s, i, w: self._under(s, key, w, spans[i]))

        return [
            Table(name, label, SPAN, spans, MOST_LOAD, self._rows(cells(key)))
            for name, (label, key) in _CONDITIONS.items()
        ]

    def spans(self, loads: Sequence[float]) -> list[Table]:
        def cells(key: str) -> _Cells:
            return self._beams(len(loads), _SPANS, lambda s, i, l: self._under(s, key, loads[i], l))

        return [
            Table(name, label, LOAD, loads, MOST_SPAN, self._rows(cells(key)))
            for name, (label, key) in _CONDITIONS.items()
        ]

    def spans_on_site(self, spacings: Sequence[float]) -> list[Table]:
        """Under the model's own loads, with its spans made equal."""
        edge, count = self.model.edge_spacing, len(self.model.lengths)
        following = lengths_that_follow(self.model)

        def beam(section: Candidate, index: int, span: float) -> BeamDemand:
            grown = {key: share * span for key, share in following.items()}
            design = self._design(
                section, edge_spacing=edge and min(edge, spacings[index]), **grown
            )
            return replace(BeamDemand.of(design), lengths=(span,) * count, spacing=spacings[index])

        rows = self._rows(self._beams(len(spacings), _SPANS, beam))
        condition = Text("すべての荷重の組合せ", "All load combinations")
        return [Table("site", condition, SPACING, spacings, MOST_SPAN, rows)]

    def thrusts(self, lengths: Sequence[float]) -> list[Table]:
        def cells(term: Term) -> _Cells:
            return lambda section: greatest(
                len(lengths),
                _THRUSTS,
                lambda tries: self._columns(section, term, [(lengths[i], N) for i, N in tries]),
            )

        return [
            Table(
                term.value,
                _CONDITIONS[term][0],
                LENGTH,
                lengths,
                MOST_THRUST,
                self._rows(cells(term)),
            )
            for term in (Term.LONG, Term.SHORT)
        ]

    def _rows(self, cells: _Cells) -> list[Row]:
        rows: list[Row] = []
        for section in self.sections:
            self.context.progress(len(rows), len(self.sections))
            rows.append(Row(section, cells(section)))
        return rows

    def _design(self, section: Candidate, **keys: float | None) -> Purlin:
        """Pairs and single pieces share a table, but only pairs have stitches."""
        keys |= dict.fromkeys(() if section.section.built_up else STITCHES)
        return self.model.model_copy(update={**keys, "section": section.name})

    def _under(self, section: Candidate, key: str, load: float, span: float) -> BeamDemand:
        """At a spacing of 1 m, kN/m is kN/m²."""
        beam = BeamDemand.of(self._design(section))
        loads: dict[str, Any] = {key: load * KN}
        return replace(beam, lengths=(span,) * len(beam.lengths), **loads)

    def _beams(
        self, count: int, scale: Scale, beam: Callable[[Candidate, int, float], BeamDemand]
    ) -> _Cells:
        context, route = self.context, self.context.project.route
        sample = check_beams(context, [beam(self.sections[0], 0, scale.first)])
        self.basis.append(replace(sample, checks=(), parts=()))

        def check(section: Candidate, tries: Sequence[tuple[int, float]]) -> list[Outcome]:
            beams = (replace(beam(section, index, value), id=str(index)) for index, value in tries)
            loaded = [(each, derive_loading(context, each, route)) for each in beams]
            checked = check_loaded(context, loaded, route, brief=True)
            return [Outcome(checks=each.checks, notices=each.notices) for each in checked]

        return lambda section: greatest(count, scale, lambda tries: check(section, tries))

    def _columns(
        self, section: Candidate, term: Term, tries: Sequence[tuple[float, float]]
    ) -> list[Outcome]:
        design, cases = self._design(section), [Case("N", term)]
        members = [
            Demand(design, section.name, Role.COLUMN, length, InternalForces.of(cases, N=N * KN))
            for length, N in tries
        ]
        outcome = check_demands(self.context, members)
        return [_as_column(each.checks, outcome.notices) for each in outcome.members]


def _as_column(checks: Sequence[Check], notices: Sequence[Notice]) -> Outcome:
    """A thin single piece has its capacity as a stud, though it may not be a main column."""
    barred = [Notice(_NO_MAIN_COLUMN, (c.subject,), True) for c in checks if c.rule is PIECES]
    return Outcome(checks=[c for c in checks if c.rule is not PIECES], notices=[*notices, *barred])
