"""Tables of what a family of sections can carry or span, as makers publish them.

Each cell is a purlin or a column, put through the same checks as in a project. The greatest load or
span that passes is found for many cells at once.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from math import floor, log, sqrt
from typing import Any

from keiryo.analysis.loads.grades import grade_notices
from keiryo.calc.check import Check, Status, governing
from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem, Problems, suggest
from keiryo.calc.notice import Notice
from keiryo.calc.term import Term
from keiryo.calc.text import Language, Text, say
from keiryo.calc.units import KN
from keiryo.design.members import Demand, InternalForces, check_demands
from keiryo.design.outcome import Outcome
from keiryo.design.purlins.check import check_beams, check_loaded
from keiryo.design.purlins.demand import BeamDemand
from keiryo.design.purlins.loading import derive_loading
from keiryo.design.sizing.candidates import Candidate
from keiryo.design.verdicts import Case
from keiryo.project.blocks.members import STITCHES
from keiryo.project.blocks.purlins import Purlin
from keiryo.project.context import Context, Progress
from keiryo.project.load import Source, load_mapping
from keiryo.rules.mechanics import BENDING_SHEAR, BENDING_SHEAR_Y
from keiryo.rules.members import Role
from keiryo.rules.notification_1641 import detailing
from keiryo.rules.notification_1641.detailing import PIECES
from keiryo.sections.catalogue import catalogue
from keiryo.sections.names import family_prefix
from keiryo.version import JSON_VERSION

_WITH_SHEAR = (BENDING_SHEAR, BENDING_SHEAR_Y)
_FORECASTS = 6
"""After this many tries a cell is bisected, which always ends."""


@dataclass(frozen=True, slots=True)
class Scale:
    """The values tried are whole steps from `least` to `most`."""

    step: float
    least: float
    most: float
    first: float
    power: float
    """How the ratio is first taken to grow with the value."""


@dataclass(frozen=True, slots=True, eq=False)
class Cell:
    value: float | None
    """None if not even the least passes."""
    governing: Check | None
    """What keeps the value from being greater; None if it is the greatest that is tried."""
    outcome: Outcome
    """At `value`, or else at the least."""


class _Bracket:
    """One cell's search, in steps. Only a value that was checked and passed is ever kept."""

    def __init__(self, scale: Scale) -> None:
        self._scale = scale
        self._least, self._most = round(scale.least / scale.step), round(scale.most / scale.step)
        self._low, self._high = self._least - 1, self._most + 1
        self._passed: Outcome | None = None
        self._failed = Outcome()
        self._ratios: list[tuple[int, float]] = []
        self.next: int | None = round(scale.first / scale.step)

    def record(self, steps: int, outcome: Outcome) -> None:
        worst = governing(outcome.checks)
        if worst.status in (Status.NG, Status.UNCHECKED):
            self._high, self._failed = steps, outcome
        else:
            self._low, self._passed = steps, outcome
        ratio = None if worst.rule.detailing else worst.ratio
        self.next = self._following(steps, ratio) if self._high - self._low > 1 else None

    def cell(self) -> Cell:
        beyond = self._failed.checks
        if self._passed is None:
            return Cell(None, governing(beyond), self._failed)
        failed = [check for check in beyond if check.status is Status.NG]
        # Bending with shear fails along with its bending term, which says more.
        simple = [check for check in failed if check.rule not in _WITH_SHEAR]
        limiting = governing(simple or beyond) if beyond else None
        return Cell(round(self._low * self._scale.step, 9), limiting, self._passed)

    def _following(self, steps: int, ratio: float | None) -> int:
        if ratio and ratio < 1e9 and len(self._ratios) < _FORECASTS:
            self._ratios.append((steps, ratio))
            guess = floor(steps / ratio ** (1 / self._power()) + 1e-9)
        elif self._passed is None:
            guess = self._least
        else:
            guess = round(sqrt(self._low * self._high))
        return min(max(guess, self._low + 1), self._high - 1)

    def _power(self) -> float:
        if len(self._ratios) < 2:
            return self._scale.power
        (x1, r1), (x2, r2) = self._ratios[-2:]
        return min(max(log(r2 / r1) / log(x2 / x1), 1), 4)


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


class Kind(Choice):
    LOAD = "load", "許容荷重表"
    SPAN = "span", "許容スパン表"
    COLUMN = "column", "許容圧縮力表"
    SITE = "site", "許容スパン表（敷地の荷重）"


_PLAIN_BEAM = {
    "id": "table",
    "span": 3000,
    "spacing": 1000,
    "slope": 0,
    "dead": 0,
    "self_weight": False,
    "snow": False,
    "pressure": 0,
    "suction": 0,
    "bearing_length": 50,
    "fixings_elsewhere": True,
}
_LEAST_STITCHES = {
    "screw_diameter": detailing.LEAST_SCREW_DIAMETER,
    "screw_spacing": detailing.GREATEST_SCREW_SPACING,
    "screw_rows": detailing.LEAST_WEB_ROWS,
}
_AT_EDGES = Text(
    "表の間隔は一般部のものです。周辺部と隅角部では {spacing:g} mm 以下とします。",
    "The spacings are those of the field. At edges and corners they are {spacing:g} mm at most.",
)
_FOLLOWS = Text(
    "`{key}` はスパンの {share:.3g} 倍とします。", "`{key}` is {share:.3g} times the span."
)
_FIXINGS_APART = Text(
    "`screws` と `fixing` のうち、入力のない接合は別途検討してください。",
    "Whichever of `screws` and `fixing` is not given must be checked apart.",
)
_AT_WORST = Text(
    "`{key}` の指定がないため、最も不利な場合（{meaning}）の値です。",
    "`{key}` is not given, so the values are those at its worst ({meaning}).",
)
_NO_PURLINS = Text("このプロジェクトに `purlins` がありません。", "The project has no `purlins`.")
_NO_SUCH_PURLIN = Text("符号「{name}」はありません。", "There is no purlin '{name}'.")


@dataclass(frozen=True, slots=True)
class Request:
    kind: Kind
    sections: Sequence[str]
    """Families, or names of sections."""
    columns: Sequence[float]
    """Spans, loads, lengths or spacings, as `kind` has them."""
    keys: Mapping[str, Any] = field(default_factory=dict)
    """Those of a purlin, such as its material and sheathing."""
    source: Source | None = None
    """A project whose sections, materials and overrides hold. `Kind.SITE` takes its purlin."""
    purlin: str | None = None
    """Its id; the first by default."""


@dataclass(frozen=True, slots=True, eq=False)
class Tables:
    kind: Kind
    context: Context
    model: Purlin
    tables: Sequence[Table]
    notices: Sequence[Notice]
    outcomes: Sequence[Outcome]
    """Whose clauses the tables rest on."""

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What ``keiryo table --json`` prints."""
        return {
            "keiryo": JSON_VERSION,
            "kind": self.kind.value,
            "material": self.context.material(self.model.material).name,
            "tables": {table.name: _table_dict(table) for table in self.tables},
            "warnings": [
                {"message": say(notice.message, language), "subjects": list(notice.subjects)}
                for notice in self.notices
            ],
        }


def _table_dict(table: Table) -> dict[str, Any]:
    def cell(cell: Cell) -> dict[str, Any]:
        return {"value": cell.value, "check": cell.governing and cell.governing.rule.name}

    return {
        "columns": list(table.columns),
        "column_unit": table.given.unit,
        "unit": table.found.unit,
        "rows": {row.section.section.name: list(map(cell, row.cells)) for row in table.rows},
    }


def make_tables(request: Request, progress: Progress = lambda done, total: None) -> Tables:
    """The path of an input error is a key of `request.keys`, if it is about one."""
    names = _names(request.sections)
    model = _model(request, names[0])
    context = Context(request.source or load_mapping({}), progress=progress)
    problems, sections = Problems(), []
    with problems.at("material"):
        material = context.material(model.material)
    problems.raise_any()
    if material.is_aluminium and request.kind is not Kind.SITE:
        # No rule covers the crippling of an aluminium web, so the table is for cleated supports.
        model = model.model_copy(update={"web_stiffener": True})
    for name in names:
        with problems.at():
            sections.append(Candidate.of(context, name, material, model.thickness_factor))
    problems.raise_any()
    tabulator = Tabulator(context, model, sections)
    tabulate = {
        Kind.LOAD: tabulator.loads,
        Kind.SPAN: tabulator.spans,
        Kind.COLUMN: tabulator.thrusts,
        Kind.SITE: tabulator.spans_on_site,
    }
    with _as_keys():
        tables = tabulate[request.kind](request.columns)
    rows = [row for table in tables for row in table.rows]
    checks = (check for row in rows for cell in row.cells for check in cell.outcome.checks)
    applied = Outcome(checks=[check for check in checks if check.status is not Status.WAIVED])
    notices = [
        *(_of_site(model) if request.kind is Kind.SITE else ()),
        *(grade_notices(context) if request.kind is Kind.SITE else ()),
        *(Notice(_AT_WORST.format(key=f.key, meaning=f.meaning)) for f in context.assumptions.open),
        *_notices(rows),
    ]
    return Tables(request.kind, context, model, tables, notices, [*tabulator.basis, applied])


def _of_site(model: Purlin) -> Iterator[Notice]:
    """What the spans hold for, beyond the spacing that heads their column."""
    if model.edge_spacing:
        yield Notice(_AT_EDGES.format(spacing=model.edge_spacing), prominent=True)
    for key, share in lengths_that_follow(model).items():
        yield Notice(_FOLLOWS.format(key=key, share=share))
    if not (model.screws and model.fixing):
        yield Notice(_FIXINGS_APART)


def _notices(rows: Sequence[Row]) -> list[Notice]:
    """What the signer must see, with the sections that it concerns. Mere advice is left out."""
    sections: dict[Text, dict[str, None]] = {}
    for row in rows:
        for notice in (n for cell in row.cells if cell.value for n in cell.outcome.notices):
            if notice.prominent:
                own = sections.setdefault(notice.message, {})
                own.update({row.section.section.name: None} if notice.subjects else {})
    return [Notice(message, tuple(names), prominent=True) for message, names in sections.items()]


def _names(items: Sequence[str]) -> list[str]:
    groups = (catalogue(item) if family_prefix(item) else (item,) for item in items)
    return list(dict.fromkeys(name for group in groups for name in group))


def _model(request: Request, section: str) -> Purlin:
    """Read as a project's would be, with the same spellings and the same errors."""
    if request.kind is Kind.SITE and request.source:
        base = {**_purlin_of(request.source, request.purlin), "fixings_elsewhere": True}
    else:
        base = _PLAIN_BEAM | _LEAST_STITCHES
        base["material"] = "STKR400" if section.startswith("BOX") else "SSC400"
    own = request.source.data if request.source else {}
    defined = {key: own[key] for key in ("sections", "materials") if key in own}
    entry = {**base, **request.keys, "section": section}
    with _as_keys():
        return load_mapping({**defined, "purlins": [entry]}).project.purlins[0]


@contextmanager
def _as_keys() -> Iterator[None]:
    """The model is no entry of the user's file, so an error names its key alone."""
    try:
        yield
    except InputError as error:
        keyed = (
            Problem(p.message, p.path[2 * (p.path[:1] != ("site",)) :]) for p in error.problems
        )
        raise InputError(*keyed) from None


def _purlin_of(source: Source, name: str | None) -> Mapping[str, Any]:
    """As it was written, with its units."""
    by_id = {p.id: source.data["purlins"][i] for i, p in enumerate(source.project.purlins)}
    if not by_id:
        raise InputError(Problem(_NO_PURLINS, place=source.name))
    if name is not None and name not in by_id:
        raise InputError(_NO_SUCH_PURLIN.format(name=name) + suggest(name, by_id))
    entry: Mapping[str, Any] = by_id[name or next(iter(by_id))]
    return entry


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


def greatest(
    count: int, scale: Scale, check: Callable[[Sequence[tuple[int, float]]], list[Outcome]]
) -> list[Cell]:
    """`check` is given pairs of a cell's index and a value, and returns the outcome of each."""
    brackets = [_Bracket(scale) for _ in range(count)]
    while tries := [(index, b.next) for index, b in enumerate(brackets) if b.next is not None]:
        found = check([(index, round(steps * scale.step, 9)) for index, steps in tries])
        for (index, steps), outcome in zip(tries, found, strict=True):
            brackets[index].record(steps, outcome)
    return [bracket.cell() for bracket in brackets]
